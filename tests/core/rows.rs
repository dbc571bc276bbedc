//! Findings between rows and between files, and the views of a whole sheet.

use hubcheck::{
    Severity,
    work::{
        Desk, Library,
        view::{self, Filter, Place, Show},
    },
};

use crate::fixtures::{EXAMPLE, LIBRARY, found, open, open_with, rows_with};

#[test]
fn a_repeated_identifier_names_the_other_row() {
    let file = open(
        "dublin-core",
        "Title,Identifier\nBarn,a1\nMill,b1\nShop, A1\n",
    );
    let messages = found(&file, "unique");
    assert!(
        messages[0].1.contains("also in row 4") && messages[1].1.contains("also in row 2"),
        "{messages:?}"
    );
    assert_eq!(file.tally().ready, 1);
}

#[test]
fn repeated_rows_and_titles_are_flagged_where_they_repeat() {
    let alike = |middle: &str| {
        format!("Barn,A long description with a {middle} in the middle of all its words\n")
    };
    let file = open(
        "dublin-core",
        format!(
            "Title,Description\n{}{}{}",
            alike("cow"),
            alike("pig"),
            alike("cow")
        ),
    );
    assert_eq!(
        (
            rows_with(&file, "duplicate-row"),
            rows_with(&file, "repeated-title")
        ),
        (vec![4], vec![3, 4])
    );
}

#[test]
fn a_sheet_large_enough_to_be_checked_in_parts_loses_no_finding() {
    let date = |index: u32| {
        if index.is_multiple_of(7) {
            "1900-02-30"
        } else {
            "May 1900"
        }
    };
    let rows: String = (0..12_000)
        .map(|index| format!("Item {index},{},{}\n", index % 11_999, date(index)))
        .collect();
    let file = open("dublin-core", format!("Title,Identifier,Date\n{rows}"));
    let (impossible, misformed): (Vec<u32>, Vec<u32>) =
        (2..12_002).partition(|row| date(row - 2) == "1900-02-30");
    assert_eq!(
        (
            rows_with(&file, "date-impossible"),
            rows_with(&file, "date-format")
        ),
        (impossible, misformed)
    );
    assert_eq!(rows_with(&file, "unique"), [2, 12_001]);
}

#[test]
fn variant_spellings_offer_the_commonest() {
    let names = [
        "Museum of The Rockies.",
        "Museum of the Rockies",
        "\"Rockies, Museum of the\"",
        "Museum of the Rockies",
        "Box 1 Folder 2",
        "Box 2 Folder 1",
    ];
    let rows: String = names
        .iter()
        .enumerate()
        .map(|(index, name)| format!("Item {index},{name}\n"))
        .collect();
    let findings = open("dublin-core", format!("Title,Publisher\n{rows}"))
        .report()
        .findings;
    let offered: Vec<_> = findings
        .iter()
        .filter(|one| one.rule != "misfit")
        .map(|one| {
            (
                one.row.unwrap(),
                one.severity,
                one.fixes[0].safe,
                one.fixes[0].edits[0].value.as_str(),
            )
        })
        .collect();
    assert_eq!(
        offered,
        [2, 4].map(|row| (row, Severity::Notice, false, "Museum of the Rockies"))
    );
}

#[test]
fn a_report_names_each_list_and_any_that_was_missing() {
    let sheet = "Title,Subject (TGM),Subject (LCSH)\nBarn,Nonsense,\n";
    let without = open_with(&Library::new(LIBRARY.today), "dublin-core", sheet).report();
    let lists: Vec<_> = without
        .lists
        .iter()
        .map(|list| (list.id.as_str(), &list.edition))
        .collect();
    assert_eq!(lists, [("spelling", &None), ("tgm", &None)]);
    assert_eq!(
        without
            .findings
            .iter()
            .map(|finding| finding.rule.as_str())
            .collect::<Vec<_>>(),
        ["missing-list"]
    );
    assert!(
        open("dublin-core", sheet).report().lists[1]
            .edition
            .as_ref()
            .unwrap()
            .starts_with("checksum")
    );
}

#[test]
fn files_that_share_an_identifier_are_found() {
    let mut desk = Desk::default();
    for (number, (name, id)) in [("a.csv", "X1"), ("b.csv", "y1"), ("c.csv", "x1")]
        .into_iter()
        .enumerate()
    {
        let bytes = format!("Title,Identifier\nBarn,{id}\n").into_bytes();
        let file = LIBRARY
            .open(name, bytes, &Default::default(), Some("dublin-core"))
            .unwrap();
        desk.add(number, &file.check(&LIBRARY, &mut |_| {}));
    }
    assert_eq!(
        desk.shared_values(9),
        (
            1,
            vec!["Identifier \"X1\" is in a.csv (row 2) and c.csv (row 2).".to_owned()]
        )
    );
    desk.add(2, &open("dublin-core", "Title,Identifier\nBarn,z1\n"));
    assert_eq!(desk.shared_values(9).0, 0);
}

#[test]
fn the_note_gives_rows_and_examples() {
    let note = open("big-sky", EXAMPLE).note_for_partner();
    assert!(note.contains("Of its 25 records, 16 are ready."), "{note}");
    assert!(
        note.contains(
            "1. Date Original: a date in another form (rows 3, 13 and 23).\n   Row 3: Date Original \"July 4, 1911\""
        ),
        "{note}"
    );
}

#[test]
fn a_visitor_searches_only_searchable_fields() {
    let file = open("big-sky", EXAMPLE);
    let total = |search: &str, as_visitor| {
        view::rows(
            file.checked(),
            &Filter {
                search: search.to_owned(),
                as_visitor,
                ..Filter::default()
            },
            0,
            5,
        )
        .total
    };
    assert_eq!(
        [
            total("FLATBED", false),
            total("flatbed", true),
            total("parade band", true)
        ],
        [24, 0, 1]
    );
    assert_eq!(
        view::rows(
            file.checked(),
            &Filter {
                show: Show::Ready,
                ..Filter::default()
            },
            99,
            5
        )
        .offset,
        15
    );
}

#[test]
fn the_next_problem_goes_round() {
    let file = open("dublin-core", "Title,Date\nBarn,May 1900\n,1900\n");
    let [first, second] = [(0, 1), (1, 0)].map(|(line, column)| Place { line, column });
    assert_eq!(
        [first, second].map(|from| view::Grid::new(
            file.checked(),
            file.draft(),
            &Default::default()
        )
        .next_problem(from, false)),
        [Some(second), Some(first)]
    );
}

#[test]
fn charts_count_dates_types_and_rights() {
    let charts = view::collection(open("big-sky", EXAMPLE).checked()).charts;
    assert!(
        charts
            .iter()
            .all(|chart| chart.bars.iter().map(|bar| bar.count).sum::<usize>() == 25),
        "{charts:?}"
    );
    assert_eq!(
        (charts[0].bars[0].label.as_str(), charts[1].bars[0].count),
        ("1900–1904", 19)
    );
}

#[test]
fn fields_complete_from_their_vocabulary() {
    let file = open("big-sky", EXAMPLE);
    let first = |field, typed| {
        view::complete(
            file.profile().field(file.profile().find(field).unwrap()),
            typed,
            &LIBRARY.lists,
        )
        .remove(0)
        .text
    };
    assert_eq!(
        first("Subject (TGM)", "Houses; hist"),
        "Houses; Historic buildings"
    );
    assert_eq!(first("Language", "germ"), "deu");
    assert_eq!(
        first("Rights Management", "no known"),
        "http://rightsstatements.org/vocab/NKC/1.0/"
    );
}
