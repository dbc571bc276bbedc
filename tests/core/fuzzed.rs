//! Inputs that once broke something under fuzzing, and the fuzzer's own seed, through the fuzz
//! targets.

use std::fs;

#[path = "../../fuzz/exercises.rs"]
mod exercises;

#[test]
fn past_failures_no_longer_panic() {
    exercises::workbook(include_bytes!("../../fuzz/workbook-parts.xml"));
    exercises::feed(include_bytes!("../../fuzz/feed-records.xml"));
    let targets = [
        ("sheet", exercises::sheet as fn(&[u8])),
        ("workbook", exercises::workbook),
        ("feed", exercises::feed),
        ("parsers", exercises::parsers),
        ("value", exercises::value),
        ("profile", exercises::profile),
    ];
    let mut replayed = 0;
    for (name, target) in targets {
        for entry in fs::read_dir(format!("tests/fixtures/fuzzed/{name}"))
            .into_iter()
            .flatten()
        {
            target(&fs::read(entry.unwrap().path()).unwrap());
            replayed += 1;
        }
    }
    assert!(replayed > 0);
}
