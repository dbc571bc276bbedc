//! Values outvote headers, in the matching of columns and in the findings.

use hubcheck::{
    Severity,
    work::{OpenFile, edit::Instruction, export::Options, rules::Strength},
};

use crate::fixtures::{csv, follow, found, open, rows_with};

const SIZES: [&str; 4] = ["13 x 18 cm.", "9 x 12 cm.", "8 x 10 in.", "4 x 5 in."];
const YEARS: [&str; 4] = ["1901", "1902", "1903", "1904"];
const PLACES: [&str; 4] = [
    "Butte (Mont.)",
    "Helena (Mont.)",
    "Havre (Mont.)",
    "Dillon (Mont.)",
];

/// Four records, with a title and these columns.
fn sheet(columns: &[(&str, [&str; 4])]) -> OpenFile {
    let header = ["Title"]
        .into_iter()
        .chain(columns.iter().map(|(name, _)| *name))
        .map(str::to_owned)
        .collect();
    let row = |at: usize| {
        [format!("Item number {at}")]
            .into_iter()
            .chain(columns.iter().map(|(_, cells)| cells[at].to_owned()))
            .collect()
    };
    open(
        "big-sky",
        csv(&[header].into_iter().chain((0..4).map(row)).collect()),
    )
}

/// The fields of these columns once the proposals are taken.
fn taken(columns: &[(&str, [&str; 4])], weakest: Strength) -> Vec<String> {
    let mut file = sheet(columns);
    file.take_proposals(weakest).unwrap();
    file.report()
        .columns
        .into_iter()
        .skip(1)
        .map(|column| column.field.unwrap_or_default())
        .collect()
}

#[test]
fn a_column_is_never_given_a_field_that_its_values_speak_against() {
    for (header, values, field) in [
        ("Coverage", SIZES, "Geographic Coverage"),
        (
            "Location",
            ["Box 1", "Box 2", "Shelf 4B", "Drawer 7"],
            "Geographic Coverage",
        ),
        (
            "Original format",
            [
                "8x10 black and white print",
                "3.5x5.5, postcard",
                "5x7 print",
                "4x5 negative",
            ],
            "Genre",
        ),
        ("Author", YEARS, "Creator"),
        (
            "Contributor",
            ["$25", "$1,000", "$40.50", "$5"],
            "Contributors",
        ),
        ("Rights.country", ["US"; 4], "Rights Management"),
        ("Copyright", ["yes", "no", "no", "yes"], "Rights Management"),
        (
            "Source",
            [
                "Ledger, 3/4/1921",
                "Times, 5/6/1922",
                "Ledger, 7/8/1923",
                "News, p. 4",
            ],
            "Contributing Institution",
        ),
        (
            "Source",
            ["Spring fair", "Spring fair", "Scanning day", "Scanning day"],
            "Contributing Institution",
        ),
        (
            "Medium",
            ["paper", "ink on paper", "linen", "paper"],
            "Genre",
        ),
        (
            "Image",
            [
                "thumbs/a.jpg",
                "thumbs/b.jpg",
                "thumbs/c.jpg",
                "thumbs/d.jpg",
            ],
            "File Name",
        ),
        (
            "Thumbnail link",
            ["a.jpg", "b.jpg", "c.jpg", "d.jpg"],
            "File Name",
        ),
        (
            "Repository",
            ["http://id.loc.gov/authorities/names/n1"; 4],
            "Contributing Institution",
        ),
        (
            "qq",
            ["29 negatives", "3 negatives", "12 slides", "4 negatives"],
            "Genre",
        ),
        ("Number of items", ["1", "1", "2", "1"], "Identifier"),
    ] {
        let column = sheet(&[(header, values)]).report().columns.remove(1);
        assert!(
            !column
                .field
                .iter()
                .chain(&column.proposed)
                .any(|name| name.starts_with(field)),
            "{column:?}"
        );
    }
    assert_eq!(
        taken(&[("Coverage", PLACES)], Strength::Suggestion),
        ["Geographic Coverage"]
    );
    assert_eq!(
        taken(&[("Source", ["Prairie Museum"; 4])], Strength::Suggestion),
        ["Contributing Institution"]
    );
}

#[test]
fn values_choose_among_the_fields_that_a_header_allows() {
    for (header, values, field) in [
        (
            "Source",
            ["Lee Collection, MS 12, State University Library"; 4],
            "Physical Collection",
        ),
        (
            "Source",
            ["Special Collections, State University Library"; 4],
            "Contributing Institution",
        ),
        (
            "Source",
            ["Lee photographs, 1890, PG 8, State Library"; 4],
            "",
        ),
        ("collection", ["p17coll70"; 4], ""),
        ("collection", ["C289"; 4], "Physical Collection"),
        ("format_original", ["Color"; 4], ""),
        (
            "Is part of",
            ["11aa2644-b4ec-11eb-81a8-b74746cb79fe"; 4],
            "",
        ),
        ("subject_loc", [r#"[{"uri":"sh1","label":"Barns"}]"#; 4], ""),
        (
            "Rights.copyrightStatus",
            ["copyrighted"; 4],
            "Rights Management",
        ),
        (
            "tag",
            ["http://id.loc.gov/authorities/subjects/sh1"; 4],
            "Subject (Keyword)",
        ),
        ("tag", ["0012_01", "0012_02", "0012_03", "0012_04"], ""),
    ] {
        assert_eq!(
            taken(&[(header, values)], Strength::Suggestion),
            [field],
            "{header}"
        );
    }
}

#[test]
fn what_a_program_adds_to_a_header_does_not_hide_it() {
    let columns = [
        ("date_t", YEARS),
        ("spatial_tesim", PLACES),
        ("PhyDimensions", SIZES),
    ];
    assert_eq!(
        taken(&columns, Strength::Suggestion),
        [
            "Date Original",
            "Geographic Coverage",
            "Physical Dimensions"
        ]
    );
    let parts = [
        ("CreCity_tab", ["Ben Avon"; 4]),
        ("CreState_tab", ["Pennsylvania"; 4]),
    ];
    assert_eq!(
        taken(&parts, Strength::Suggestion),
        ["Geographic Coverage"; 2]
    );
}

#[test]
fn a_misfit_is_a_warning_under_the_right_header_and_after_the_users_own_match() {
    let one_slip = sheet(&[(
        "Geographic Coverage",
        [PLACES[0], SIZES[0], PLACES[1], PLACES[2]],
    )]);
    assert_eq!(rows_with(&one_slip, "misfit"), [3]);

    let mut by_hand = sheet(&[("Remarks 2", SIZES)]);
    follow(
        &mut by_hand,
        Instruction::Match {
            column: "Remarks 2".into(),
            field: "Geographic Coverage".into(),
        },
    );
    for file in [sheet(&[("Geographic Coverage", SIZES)]), by_hand] {
        let [(None, message)] = &found(&file, "misfit")[..] else {
            panic!("{:?}", found(&file, "misfit"))
        };
        assert!(
            file.way().steps[0].to_do.is_some(),
            "the way does not lead past it"
        );
        assert!(
            message.contains("most of its values are not a place: \"13 x 18 cm.\" is a size"),
            "{message}"
        );
    }
}

#[test]
fn odd_names_and_places_are_no_misfits() {
    let names = [
        "3M",
        "10 Main Street Studio",
        "U.S. Army Corps of Engineers, 5th District",
        "Box, Ann",
    ];
    let places = [
        "8 Mile Road",
        "Box Elder (Mont.)",
        "29 Palms",
        "No Name (Colo.)",
    ];
    assert_eq!(
        found(
            &sheet(&[("Creator", names), ("Geographic Coverage", places)]),
            "misfit"
        ),
        []
    );
}

#[test]
fn period_is_the_date_only_in_a_sheet_with_no_other() {
    let period = (
        "Period",
        ["1860-1870", "1870-1880", "1880-1890", "1860-1870"],
    );
    assert_eq!(taken(&[period], Strength::Suggestion), ["Date Original"]);
    assert_eq!(
        taken(&[period, ("Date", YEARS)], Strength::Idea),
        ["Time Period Represented", "Date Original"]
    );
}

#[test]
fn a_field_with_a_good_column_takes_no_weak_second_one() {
    let (good, weak) = (
        ("Genre", ["photographs"; 4]),
        ("Category", ["Maps", "Letters", "Maps", "Diaries"]),
    );
    assert!(taken(&[weak], Strength::Suggestion)[0].starts_with("Genre"));
    assert_eq!(taken(&[good, weak], Strength::Suggestion)[1], "");

    let alike = (
        "Photo info",
        ["The originals were scanned on a flatbed, and copies were then added to the site."; 4],
    );
    assert_eq!(
        taken(
            &[
                ("Description", ["A barn.", "A mill.", "A dam.", "A mine."]),
                alike
            ],
            Strength::Suggestion
        )[1],
        ""
    );
}

#[test]
fn a_genre_that_the_short_list_lacks_goes_to_the_field_with_the_long_one() {
    let field_for = |term| taken(&[("genre_t", [term; 4])], Strength::Suggestion).remove(0);
    assert_eq!(field_for("oral histories (literary works)"), "Genre (AAT)");
    assert_eq!(field_for("photographs"), "Genre (Short List)");
}

#[test]
fn a_possible_match_is_taken_only_with_the_ideas() {
    let unnamed = [(
        "col7",
        [
            "Lee, Ann",
            "Doe, John, 1880-1950",
            "Roe, J. R.",
            "Kim, Mary",
        ],
    )];
    assert_eq!(
        (
            taken(&unnamed, Strength::Suggestion),
            taken(&unnamed, Strength::Idea)
        ),
        (vec![String::new()], vec!["Creator".into()])
    );
}

#[test]
fn a_download_in_the_hubs_columns_looks_no_worse_when_it_is_dropped_again() {
    let rows: String = (0..40)
        .map(|number| format!("Barn number {number},1901,b{number}.jpg\n"))
        .collect();
    for profile in ["big-sky", "altai", "western-waters", "uo-president", "dpla"] {
        let file = open(profile, format!("Title,Date,File Name\n{rows}"));
        let export = file
            .export(
                "csv",
                &Options {
                    hub_columns: true,
                    ..Options::default()
                },
            )
            .unwrap();
        let again = open(profile, export.content.into_bytes().unwrap());
        for severity in [Severity::Error, Severity::Warning] {
            let count = |file: &OpenFile| file.tally().findings[severity as usize];
            assert!(
                count(&again) <= count(&file),
                "{profile}: {} became {}",
                count(&file),
                count(&again)
            );
        }
    }
}

#[test]
fn a_column_of_forms_of_address_is_no_title() {
    let file = open(
        "big-sky",
        "Title,Creator\nMr.,Lee\nMrs.,Kim\nDr.,Ito\nMiss,Roy\n",
    );
    assert!(
        file.report()
            .findings
            .iter()
            .any(|found| found.rule == "misfit" && found.message.contains("of address"))
    );
}

#[test]
fn a_plain_copy_never_has_two_fields_under_one_name() {
    let mut file = sheet(&[("Type", ["photographs", "letters", "photographs", "maps"])]);
    file.take_proposals(Strength::Suggestion).unwrap();
    while file.take_guesses(Strength::Suggestion) {}
    let copy = file.export("csv", &Default::default()).unwrap();
    assert!(
        copy.remarks
            .iter()
            .any(|remark| remark.starts_with("Column B is now headed Genre")),
        "{:?}",
        copy.remarks
    );
    let fields = |file: &OpenFile| {
        file.report()
            .columns
            .into_iter()
            .map(|column| column.field)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        fields(&open("big-sky", copy.content.into_bytes().unwrap())),
        fields(&file)
    );
}
