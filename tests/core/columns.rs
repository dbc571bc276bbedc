//! Headers to fields, and CONTENTdm's exports.

use hubcheck::work::{
    columns::Choices,
    edit::Action,
    internals::columns::{Columns, How, suggest_profile},
    sheet::{ColumnId, RowNumber},
};

use crate::fixtures::{LIBRARY, flagged, found, open, rows_with};

fn matched(profile: &str, catalogue: Option<&str>, header: &[&str]) -> Vec<String> {
    let (profile, header) = (
        LIBRARY.profiles.get(profile).unwrap(),
        header
            .iter()
            .map(|name| (*name).to_owned())
            .collect::<Vec<_>>(),
    );
    let columns = Columns::new(
        &header,
        &[],
        &profile,
        &Choices {
            catalogue: catalogue.map(str::to_owned),
            ..Choices::default()
        },
    );
    let name = |column| match columns.of(ColumnId(column)) {
        found if found.how == How::System => "(system)".to_owned(),
        found => found
            .field
            .map(|field| profile.field(field).name.clone())
            .unwrap_or_default(),
    };
    (0..header.len() as u16).map(name).collect()
}

#[test]
fn headers_match_in_the_forms_that_programs_write() {
    for (field, headers) in [
        (
            "Title",
            &[
                " TITLE ",
                "dc.title",
                "dcterms.title",
                "dc.title[en_US]",
                "dc:title",
                "Title (DC)",
                "Title_1",
                "Title *",
                "item - DublinCore - Title - text",
                "ti1:title",
            ][..],
        ),
        (
            "Creator",
            &[
                "Dublin Core : Creator",
                "Creator 2",
                "creators",
                "dc.contributor.author",
            ],
        ),
        ("Publisher", &["field_publisher"]),
        (
            "Subject (LCSH)",
            &[
                "subject (lcsh)",
                "subject-lcsh",
                "LCSH Subjects",
                "dc.subject.lcsh",
            ],
        ),
        (
            "Spatial Coverage",
            &[
                "dcterms:spatial",
                "Coverage-Spatial",
                "http://purl.org/dc/terms/spatial",
            ],
        ),
        ("Date Issued", &["dc.date.issued", "issued"]),
        ("Date", &["Date (YYYY-MM-DD)"]),
        (
            "",
            &[
                "Contact Information",
                "Genre Authority Source",
                "Descripton",
                "Field Notes",
                "Date (accessioned)",
                "ti1:type",
                "Data",
            ],
        ),
    ] {
        for header in headers {
            assert_eq!(matched("dublin-core", None, &[header]), [field], "{header}");
        }
    }
}

#[test]
fn a_parenthesis_is_dropped_only_where_that_is_unambiguous() {
    let header = [
        "Title",
        "Title (of work)",
        "Creation Date",
        "creation date (of original image)",
        "Author",
        "Location",
    ];
    let fields = [
        "Title",
        "Title (of work)",
        "Creation Date",
        "Creation date (of original image)",
        "Author (of work)",
        "",
    ];
    assert_eq!(matched("ebmp", None, &header), fields);
}

#[test]
fn a_typo_is_suggested_and_other_columns_are_reported_once() {
    let file = open(
        "dublin-core",
        "Title,Descripton,Shelf notes,collectionid\nBarn,Red,a,1\nMill,Old,b,1\n",
    );
    assert_eq!(
        found(&file, "mistyped-column"),
        [(
            None,
            "Column B, \"Descripton\", is not checked. Did you mean Description?".to_owned()
        )]
    );
    assert_eq!(found(&file, "unknown-column").len(), 2);
}

#[test]
fn repeated_columns_are_one_field() {
    let file = open("big-sky", "id,date, date\n1,1900,\n2,1900,1901\n");
    assert!(found(&file, "repeated-column")[0].1.starts_with(
        "Columns B and C are both called \"date\". They are read as one field, Date Original"
    ));
    assert_eq!(rows_with(&file, "not-repeatable"), [3]);
    assert_eq!(
        rows_with(
            &open("dublin-core", "Title_1,Title_2,Creator\n,Barn,Lee\n,,Lee\n"),
            "required"
        ),
        [3]
    );
    assert_eq!(
        matched("big-sky", None, &["Date", "Date Original"]),
        ["", "Date Original"]
    );
}

#[test]
fn a_missing_column_is_one_finding_and_no_record_is_ready() {
    let report = open("dublin-core", "Creator,Date\nLee,1900\nKim,1901\n").report();
    assert_eq!(
        (
            report.records,
            report.ready,
            report.findings.len(),
            report.findings[0].row
        ),
        (2, 0, 1, None)
    );
}

#[test]
fn a_catalogue_decides_what_object_name_is() {
    let header = ["Object Name", "Print Size", "Other Name"];
    assert_eq!(
        matched("big-sky", Some("PastPerfect Photos"), &header),
        ["Genre (Short List)", "Physical Dimensions", ""]
    );
    assert_eq!(
        matched("big-sky", Some("PastPerfect Objects"), &header),
        ["Title", "Physical Dimensions", "Alternative Title"]
    );
    assert_eq!(
        matched("big-sky", None, &header),
        ["", "Physical Dimensions", ""]
    );
}

#[test]
fn the_headers_suggest_the_profile() {
    let all = LIBRARY.profiles.all();
    for id in [
        "big-sky",
        "altai",
        "western-waters",
        "uo-president",
        "ebmp",
        "dublin-core",
    ] {
        let header: Vec<String> = LIBRARY
            .profiles
            .get(id)
            .unwrap()
            .fields
            .iter()
            .map(|field| field.name.clone())
            .collect();
        assert_eq!(suggest_profile(&header, &all).unwrap().id, id);
    }
    assert_eq!(
        suggest_profile(
            &["title", "description", "type", "rights"].map(str::to_owned),
            &all
        )
        .unwrap()
        .id,
        "dublin-core"
    );
}

const SYSTEM: &str = "OCLC number\tDate created\tDate modified\tReference URL\tCONTENTdm number\tCONTENTdm file name\tCONTENTdm file path";

fn export() -> String {
    let rows = [
        ("Depot\tA depot.\tLee\t1900", "1.jp2"),
        ("Page 1\t\t\t", "2.jp2"),
        ("Back cover\t\t\t", "3.jp2"),
        ("Diary\tA diary.\tLee\t1901", "4.cpd"),
    ];
    let rows = rows.map(|(own, file)| {
        format!("{own}\t\t2010-01-01\t2010-01-01\thttp://example.org/{file}\t1\t{file}\t/x/{file}")
    });
    format!(
        "Title\tDescription\tCreator\tDate Created\t{SYSTEM}\n{}\n",
        rows.join("\n")
    )
}

#[test]
fn system_columns_are_set_aside_and_supply_the_file_name() {
    let header: Vec<&str> = ["Date Created"]
        .into_iter()
        .chain(SYSTEM.split('\t'))
        .collect();
    assert_eq!(
        matched("dublin-core", None, &header)[..3],
        ["Date Created", "(system)", "(system)"]
    );
    assert!(
        flagged(&open("big-sky", export()))
            .iter()
            .all(|finding| finding.field.as_deref() != Some("File Name"))
    );
}

#[test]
fn pages_stand_under_their_parent_and_need_no_item_fields() {
    let mut file = open("big-sky", export());
    assert_eq!(crate::fixtures::compound(&file), [(5, vec![3, 4])]);
    assert_eq!(rows_with(&file, "required"), [0; 0]);
    file.act(Action::Page {
        row: RowNumber(3),
        is_page: false,
    })
    .unwrap();
    assert_eq!(rows_with(&file, "required"), [3]);
    file.act(Action::NoPages).unwrap();
    assert_eq!(rows_with(&file, "required"), [3, 4]);
}

#[test]
fn the_headers_that_were_released_as_aliases_still_match() {
    let mut lost = Vec::new();
    for line in include_str!("../fixtures/version-1/aliases.tsv")
        .lines()
        .skip(1)
    {
        let [profile, field, headers @ ..] = &line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let is_lost = |header: &&&str| matched(profile, None, &[header]) != [*field];
        lost.extend(
            headers
                .iter()
                .filter(is_lost)
                .map(|header| (*header, *field, matched(profile, None, &[header]))),
        );
    }
    // A note may be meant for staff, so it is only proposed. Big Sky has two fields for an extent,
    // so its values decide.
    assert_eq!(
        lost,
        [("Note", "Description"), ("Extent", "Format-Extent")].map(|(header, field)| (
            header,
            field,
            vec![String::new()]
        ))
    );
    assert_eq!(
        open("big-sky", "Title,Extent\nBarn,2048 KB\n")
            .report()
            .columns[1]
            .field
            .as_deref(),
        Some("Format-Extent")
    );
}
