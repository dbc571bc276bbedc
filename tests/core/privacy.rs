//! Withheld records, private columns and personal details.

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction, Recipe},
    export::Options,
    rules::Strength,
    sheet::RowNumber,
};

use crate::fixtures::{csv, exported_text, follow, found, one, open, rows_with, table};

const SHEET: &str = "Title,Date,Public View\nFerry,1901,Yes\nSilo,1902,No\nDepot,1903,no\n";

fn is_withheld(header: &str, other: &str, value: &str) -> bool {
    let rows = table(&[&["Title", header], &["Ferry", other], &["Silo", value]]);
    let withheld = rows_with(&open("dublin-core", csv(&rows)), "withheld");
    assert!(!withheld.contains(&2), "{header}: {other}");
    withheld.contains(&3)
}

/// The text, and the remarks on one line.
fn download(file: &OpenFile, format: &str, hub_columns: bool) -> (String, String) {
    let export = file
        .export(
            format,
            &Options {
                hub_columns,
                ..Options::default()
            },
        )
        .unwrap();
    (
        String::from_utf8(export.content.into_bytes().unwrap()).unwrap(),
        export.remarks.join(" "),
    )
}

#[test]
fn a_sheet_can_withhold_a_record_in_many_ways() {
    for (header, public, private) in [
        ("Public View", "Yes", "No"),
        ("is_public", "1", "0"),
        ("OK to publish?", "y", "No, the family objects"),
        ("Put on web", "x", ""),
        ("visibility", "open", "restricted"),
        ("Visibility", "Public", "College network"),
        ("Access", "Public", "Campus only"),
        ("Suppress", "FALSE", "TRUE"),
        ("Do not publish", "", "x"),
        ("Status", "Published", "Draft"),
        ("Embargo until", "2020-01-01", "2031-01-01"),
        ("dc.date.embargo", "", "2027"),
        (
            "Staff notes",
            "Rescan the back",
            "Donor asked: do not put online",
        ),
        (
            "Description",
            "The sign says: do not post bills.",
            "DO NOT PUBLISH. A child's funeral.",
        ),
        (
            "Rights",
            "Do not publish without permission.",
            "Closed until 2040.",
        ),
        (
            "Rights",
            "Ask the library.",
            "The deed of gift prohibits online posting.",
        ),
        ("Public View", "Yes", "Pending"),
        ("Public View", "☑", "☐"),
        ("Suppress", "", "yes per donor"),
        ("Embargo", "None", "5 years"),
        ("Access", "Open for research", "Family only"),
        ("Access", "openAccess", "closedAccess"),
        ("Send to hub", "send", "skip"),
        ("Opt out", "", "The sitter wants no online display"),
        ("Copyright cleared for web", "Y", "N"),
        ("Available from", "2020-01-01", "2031-01-01"),
        ("Do not release before", "", "March 3, 2031"),
        ("moderation_state", "published", "draft"),
        ("Status", "Done", "On hold"),
        ("Memo", "", "The donor hasn't agreed to anything online yet"),
        ("Notes", "", "The embargo has been extended to 2031."),
        (
            "Rights",
            "In copyright.",
            "In copyright. Online display refused by the owner.",
        ),
        (
            "Description",
            "A plat.",
            "A map of graves. This record must be withheld from the public.",
        ),
        ("Subject", "Quilts", "Quilts; do-not-publish"),
        (
            "qq",
            "",
            "Shows the safe. We can't have this on the public site.",
        ),
        ("qq", "", "Licence expired in June; take offline."),
    ] {
        assert!(is_withheld(header, public, private), "{header}: {private}");
    }
}

#[test]
fn words_that_only_look_so_withhold_nothing() {
    for (header, other, value) in [
        ("Public domain", "Yes", "No"),
        ("Previously published", "Yes", "No"),
        ("Restrictions", "None", "No restrictions"),
        ("Access", "Open", "Embargoed until 2010"),
        ("Published", "1901", "0"),
        ("Title 2", "Private Ryan", "Restricted area"),
        ("Type", "Letter", "Draft"),
        ("Visibility", "Good", "Hazy"),
        ("Color", "Yes", "No"),
        ("Land status", "Public", "Private"),
        ("Sealed container", "No", "Yes"),
        ("Donor", "Ann Lee", "Private"),
        ("Notes", "", "Could not find the photographer online."),
        (
            "Notes",
            "",
            "Taken down from the wall before the hall opened to the public.",
        ),
        ("Notes", "", "Not the public library, but the bank."),
        ("Wheelchair access", "Yes", "No"),
        (
            "Restrictions",
            "None",
            "Do not display the original in daylight.",
        ),
        ("To do", "", "Don't forget to post this one!"),
        (
            "Description",
            "A barn.",
            "A sign reads \"Keep out. Do not post.\"",
        ),
    ] {
        assert!(!is_withheld(header, other, value), "{header}: {value}");
    }
}

#[test]
fn an_empty_cell_withholds_among_a_persons_yeses_but_not_among_a_programs_flags() {
    let withheld = |yes: &str| {
        rows_with(
            &open(
                "dublin-core",
                format!("Title,Public\nBarn,{yes}\nMill,{yes}\nSilo,\n"),
            ),
            "withheld",
        )
    };
    assert_eq!([withheld("Yes"), withheld("1")], [vec![4], vec![]]);
}

#[test]
fn a_transcript_among_the_notes_withholds_its_record_only_by_naming_the_web() {
    let letter = "Dear Sir, the paper refused to publish my letter. ".repeat(20);
    assert!(!is_withheld("Notes", "", &letter));
    assert!(is_withheld(
        "Notes",
        "",
        &format!("{letter} The family does not want this online.")
    ));
}

#[test]
fn a_withheld_record_is_only_in_a_plain_copy_and_each_download_says_so() {
    let file = open("dublin-core", SHEET);
    assert_eq!((file.tally().ready, file.tally().withheld), (1, 2));
    for (format, hub_columns) in [("oai_dc", false), ("contentdm", false), ("csv", true)] {
        let (text, remarks) = download(&file, format, hub_columns);
        assert!(text.contains("Ferry") && !text.contains("Silo"), "{format}");
        assert!(
            remarks
                .contains("Left out 2 records that the sheet keeps from the public: rows 3 and 4."),
            "{remarks}"
        );
    }
    let (text, remarks) = download(&file, "csv", false);
    assert!(
        text.contains("Silo,1902,No") && remarks.starts_with("This file still has 2 records"),
        "{remarks}"
    );
}

#[test]
fn the_user_decides_for_one_record_or_all_and_can_take_it_back() {
    let mut file = open("dublin-core", SHEET);
    file.act(Action::Release(Some(RowNumber(3)))).unwrap();
    file.act(Action::LeaveOut(RowNumber(4))).unwrap();
    assert_eq!((file.tally().records, file.tally().ready), (2, 2));
    let (text, remarks) = download(&file, "oai_dc", false);
    assert!(
        text.contains("Silo")
            && !text.contains("Depot")
            && remarks.contains("1 record as you chose: row 4")
    );
    assert!(download(&file, "csv", false).0.contains("Depot,1903,no"));
    file.act(Action::BringBack).unwrap();
    assert_eq!(rows_with(&file, "withheld"), [4]);
    while file.undo().is_some() {}
    assert_eq!(rows_with(&file, "withheld"), [3, 4]);
    file.act(Action::Release(None)).unwrap();
    assert_eq!(file.tally().ready, 3);
}

#[test]
fn a_decision_follows_its_record_through_a_sort() {
    let mut file = open("dublin-core", SHEET);
    file.act(Action::Release(Some(RowNumber(3)))).unwrap();
    follow(
        &mut file,
        Instruction::Sort {
            column: "Title".into(),
            backwards: false,
        },
    );
    let text = exported_text(&file, "oai_dc");
    assert!(text.contains("Silo") && text.contains("Ferry") && !text.contains("Depot"));

    let mut file = open("dublin-core", SHEET);
    file.act(Action::LeaveOut(RowNumber(3))).unwrap();
    follow(
        &mut file,
        Instruction::Sort {
            column: "Title".into(),
            backwards: false,
        },
    );
    assert!(
        !exported_text(&file, "oai_dc").contains("Silo")
            && exported_text(&file, "csv").contains("Silo,1902,No")
    );
}

#[test]
fn a_recipe_repeats_leaving_out_but_never_makes_a_record_public() {
    let next_month = |action: Action| {
        let (mut file, mut next) = (open("dublin-core", SHEET), open("dublin-core", SHEET));
        file.act(action).unwrap();
        next.follow(&Recipe::parse(&exported_text(&file, "recipe")).unwrap());
        (next.tally().records, next.tally().withheld)
    };
    assert_eq!(
        next_month(Action::Follow(Instruction::LeaveOutWithheld)),
        (1, 0)
    );
    assert_eq!(next_month(Action::Release(None)), (3, 2));
}

#[test]
fn a_private_column_gets_a_field_only_by_hand() {
    for (header, value) in [
        ("metadata_creator", "Quill, Orla"),
        ("Record created by", "Quill, Orla"),
        ("Donor name", "Quill, Orla"),
        ("Lender", "Quill, Orla"),
        ("Narrator address", "Quill Lane, Helena, Montana"),
        ("Notes (not for public)", "Quill wants it back in May."),
        ("Internal description", "Quill wants it back in May."),
        ("Insurance value", "Quill says $400"),
        ("Brought in by", "Quill, Orla"),
        ("qq", "$400 says Quill"),
    ] {
        let mut file = open(
            "big-sky",
            csv(&table(&[&["Title", header], &["Ferry", value]])),
        );
        assert!(file.report().columns[1].proposed.is_empty(), "{header}");
        file.take_proposals(Strength::Idea).unwrap();
        assert!(
            !download(&file, "csv", true).0.contains("Quill"),
            "{header}"
        );
        assert!(
            download(&file, "csv", false).1.contains("1 private column"),
            "{header}"
        );
        follow(
            &mut file,
            Instruction::Match {
                column: header.into(),
                field: "Description".into(),
            },
        );
        assert!(download(&file, "csv", true).0.contains("Quill"), "{header}");
    }
}

#[test]
fn created_by_is_no_creator_where_it_names_whoever_typed_the_record() {
    let is_creator = |sheet: &str| open("big-sky", sheet).report().columns[1].field.is_some();
    assert!(is_creator("Title,Created By\nBarn,Orla Quill\n"));
    assert!(!is_creator("Title,Created By\nBarn,oquill\n"));
    assert!(!is_creator(
        "Title,Created By,Photographer\nBarn,Orla Quill,Ann Lee\n"
    ));
}

#[test]
fn the_town_and_state_of_a_private_address_are_private_too() {
    let places = |address: &str| {
        let mut file = open(
            "big-sky",
            format!("Title,{address},City,State\nBarn,1 Main St,Butte,Montana\n"),
        );
        file.take_proposals(Strength::Idea).unwrap();
        file.report().columns[2..]
            .iter()
            .filter(|column| column.field.is_some())
            .count()
    };
    assert_eq!(
        ["Address", "Donor address", "Building address", "Shelf"].map(places),
        [0, 0, 2, 2]
    );
}

#[test]
fn plain_notes_are_published_only_on_a_persons_word() {
    let mut file = open("big-sky", "Title,Notes\nFerry,Torn at one corner.\n");
    file.take_proposals(Strength::Idea).unwrap();
    let column = file.report().columns.remove(1);
    assert_eq!(
        (column.field, column.proposed),
        (None, vec!["Description".to_owned()])
    );
}

#[test]
fn personal_details_are_a_warning_except_where_a_contact_belongs() {
    let warns =
        |field, text| !found(&one("big-sky", &[(field, text)]), "personal-details").is_empty();
    for text in [
        "Call Edna at (406) 555-0142.",
        "Call 406 555 0142.",
        "Edna, 406/555-0142",
        "Edna, 406-5550142",
        "Ask edna@example.org.",
        "Her SSN is 517-22-0911.",
        "+44 20 7946 0958",
    ] {
        assert!(warns("Description", text), "{text}");
    }
    for text in [
        "Negative 406-555-0142.",
        "Taken 1901-1912.",
        "See https://example.org/406-555-0142",
        "12 @ 3.50 each.",
        "See also 985.234.1001.",
        "PAc 955-201-1004",
        "Nos. 301-350 (1921)",
        "On pages 234-256 1921.",
    ] {
        assert!(!warns("Description", text), "{text}");
    }
    assert!(!warns(
        "Contributing Institution",
        "Prairie Museum, (406) 555-0142, desk@example.org"
    ));
    assert!(warns(
        "Contributing Institution",
        "Prairie Museum, SSN 517-22-0911"
    ));
}

#[test]
fn an_item_that_omeka_keeps_from_the_public_is_withheld() {
    let items =
        "<itemContainer><item itemId='1' public='1'/><item itemId='2' public='0'/></itemContainer>";
    assert_eq!(rows_with(&open("dublin-core", items), "withheld"), [3]);
}
