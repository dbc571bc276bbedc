//! Every rule has a case that raises it, and one nearly the same that does not.

use hubcheck::{
    FileReport,
    work::{Desk, Library, report, rules::faults},
};

use crate::{
    fixtures::{LIBRARY, ods, ods_rows, open, open_with, table},
    media::{faulty_folder, folder, with_folder},
};

/// A rule's name, and the reports with and without its fault.
type Case = (&'static str, [FileReport; 2]);

/// The sheet with one side of each `«…¦…»`, and with `\n` and `\xHH` as the bytes that they stand
/// for.
fn sheet(written: &str, side: usize) -> Vec<u8> {
    let pieces = written.split(['«', '»']).enumerate();
    let text: String = pieces
        .map(|(index, piece)| {
            if index % 2 == 0 {
                piece
            } else {
                piece.split('¦').nth(side).unwrap()
            }
        })
        .collect();
    let text = text.replace("\\n", "\n") + "\n";
    let mut pieces = text.split("\\x");
    let mut bytes = pieces.next().unwrap().as_bytes().to_vec();
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

fn written_case(line: &'static str) -> Case {
    let [rule, profile, written] = line.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{line}")
    };
    let library = if rule == "missing-list" {
        &Library::new(LIBRARY.today)
    } else {
        &*LIBRARY
    };
    (
        rule,
        [0, 1].map(|side| open_with(library, profile, sheet(written, side)).report()),
    )
}

/// The faults that no single text file can have.
fn other_cases() -> [Case; 6] {
    let read = |bytes: &[u8]| match LIBRARY.open("a", bytes.to_vec(), &Default::default(), None) {
        Ok(file) => file.check(&LIBRARY, &mut |_| {}).report(),
        Err(error) => report::unreadable("a", &error.to_string()),
    };
    let with_last_row = |visibility: &str| {
        let last = ods_rows(&table(&[&["Mill"]])).replacen(
            "-row>",
            &format!("-row table:visibility=\"{visibility}\">"),
            1,
        );
        read(&ods(&(ods_rows(&table(&[&["Title"], &["Barn"]])) + &last)))
    };
    let beside = |identifier: &str| {
        let mut desk = Desk::default();
        let files = ["a1", identifier].map(|identifier| {
            open(
                "dublin-core",
                format!("Title,Identifier\nBarn,{identifier}\n"),
            )
        });
        files
            .iter()
            .enumerate()
            .for_each(|(number, file)| desk.add(number, file));
        desk.report(vec![files[0].report()]).files.remove(0)
    };
    let linked = |text: &str| {
        read(
            format!(
                r#"<table><tr><td>Title<tr><td><a href="https://example.org/1">{text}</a></table>"#
            )
            .as_bytes(),
        )
    };
    let mut library = LIBRARY.clone();
    let review = "[[review]]\nwords = [\"old\", \"old maid\"]\nnote = \"Say what is meant.\"";
    library
        .profiles
        .add(&format!(
            "version = 1\nid = \"own\"\nname = \"Own\"\nextends = \"dublin-core\"\n{review}"
        ))
        .unwrap();
    let reviewed =
        |title: &str| open_with(&library, "own", format!("Title,Date\n{title},1900\n")).report();
    let among_namesakes = |name: &str| {
        let files = folder(&["a/1.txt", "b/1.txt"].map(|path| (path, path.into())));
        with_folder(
            open("dublin-core", format!("Title,File Name\nBarn,{name}\n")),
            files,
        )
        .report()
    };
    [
        ("media-ambiguous", ["1.txt", "a/1.txt"].map(among_namesakes)),
        (
            "review-word",
            ["An Old Maid", "A golden maiden"].map(reviewed),
        ),
        ("hidden-link", ["Barn", "Barn, example.org/1"].map(linked)),
        ("unreadable", [read(b"%PDF-1.4"), read(b"Title\nPDF-1.4\n")]),
        ("hidden-rows", ["filter", "visible"].map(with_last_row)),
        ("unique-across-files", ["A1", "a2"].map(beside)),
    ]
}

fn media_cases() -> [Case; 6] {
    let mut library = LIBRARY.clone();
    library
        .profiles
        .add("version = 1\nid = \"own\"\nname = \"Own\"\nextends = \"dublin-core\"\nleast_resolution = 300")
        .unwrap();
    let naming = |names: &str| {
        with_folder(
            open_with(&library, "own", format!("Title,File Name\nBarn,{names}\n")),
            faulty_folder(),
        )
        .report()
    };
    [
        ("media-missing", ["Barn.jpg", "barn.jpg"]),
        ("media-damaged", ["empty.jpg", "barn.jpg"]),
        ("media-content", ["dam.jpg", "barn.jpg"]),
        ("media-copy", ["a.tif", "barn.jpg"]),
        ("media-resolution", ["dam.jpg", "barn.jpg"]),
        (
            "media-unlisted",
            ["barn.jpg", "barn.jpg; a.tif; b.tif; dam.jpg; empty.jpg"],
        ),
    ]
    .map(|(rule, names)| (rule, names.map(naming)))
}

#[test]
fn every_rule_is_raised_by_one_case_and_not_by_its_twin() {
    let written = include_str!("rules.tsv")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(written_case);
    let cases: Vec<Case> = written.chain(other_cases()).chain(media_cases()).collect();
    let mut failures = Vec::new();
    for (rule, reports) in &cases {
        let raised = reports
            .each_ref()
            .map(|report| report.findings.iter().any(|finding| finding.rule == *rule));
        if raised != [true, false] {
            failures.push(format!("{rule}: raised by its two sheets: {raised:?}"));
        }
    }
    for fault in faults()
        .into_iter()
        .filter(|fault| cases.iter().all(|(rule, _)| *rule != fault.name))
    {
        failures.push(format!("{}: add a case to rules.tsv", fault.name));
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}
