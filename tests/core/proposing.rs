//! What is made of other people's columns.

use hubcheck::work::{edit::Instruction, rules::Strength, view};

use crate::fixtures::{LIBRARY, csv, follow, found, open, open_with, under};

/// `Creator` for a sure match, `Creator?` for a first proposal, and nothing for neither.
fn outcome(profile: &str, header: &str, values: &[&str]) -> String {
    let rows = values
        .iter()
        .zip(1..)
        .map(|(value, number)| vec![format!("Item number {number}"), (*value).to_owned()]);
    let table = [vec!["Title".to_owned(), header.to_owned()]]
        .into_iter()
        .chain(rows)
        .collect();
    let column = open(profile, csv(&table)).report().columns.remove(1);
    column
        .field
        .or(column.proposed.first().map(|first| format!("{first}?")))
        .unwrap_or_default()
}

const NAMES: &[&str] = &[
    "Lee, Ann",
    "Doe, John, 1880-1950",
    "Roe, J. R.",
    "Kim, Mary",
];
const DATES: &[&str] = &["1901", "1902-03-04", "May 1903", "1904"];
const FILES: &[&str] = &["a1.tif", "a2.tif", "a3.jpg", "a4.pdf"];
const CODES: &[&str] = &["naf", "naf", "local", "naf"];
const GENRES: &[&str] = &["Photographs", "Postcards", "Letters", "Maps"];

#[test]
fn headers_of_other_systems_are_known_under_any_profile() {
    for (header, values, wanted) in [
        ("Photographer", NAMES, "Creator"),
        ("100$a", NAMES, "Creator"),
        ("origination", NAMES, "Creator"),
        ("mods_originInfo_dateCreated", DATES, "Date Original"),
        ("field_edtf_date_issued", DATES, "Date Original"),
        ("Date Scanned", DATES, "Date Digitized"),
        ("IMAGEFILE", FILES, "File Name"),
        ("scopecontent", &["A barn in the snow."], "Description"),
    ] {
        assert_eq!(outcome("big-sky", header, values), wanted, "{header}");
    }
    let mut library = LIBRARY.clone();
    let fields = "[[field]]\nname = \"Made by\"\ndc = \"creator\"\n[[field]]\nname = \"Called\"\ndc = \"title\"\n";
    library
        .profiles
        .add(&format!(
            "version = 1\nid = \"own\"\nname = \"Own\"\n{fields}"
        ))
        .unwrap();
    let columns = open_with(&library, "own", "unittitle,Artist\nBarn,Lee\n")
        .report()
        .columns;
    assert_eq!(
        columns
            .iter()
            .map(|column| column.field.as_deref())
            .collect::<Vec<_>>(),
        [Some("Called"), Some("Made by")]
    );
}

#[test]
fn values_speak_where_the_header_does_not() {
    for (values, wanted) in [
        (NAMES, "Creator?"),
        (DATES, "Date Original?"),
        (FILES, "File Name?"),
        (&["1", "2", "3", "4"], ""),
    ] {
        assert_eq!(outcome("big-sky", "col7", values), wanted);
    }
    let topics = [
        "Streets; Wagons",
        "Threshing; Tractors",
        "Cattle--Feeding",
        "Parades; Bands",
    ];
    assert_eq!(outcome("big-sky", "col7", &topics), "Subject (Keyword)?");
    assert!(outcome("big-sky", "Resource Type", GENRES).starts_with("Genre"));
}

#[test]
fn a_column_about_another_is_never_the_field() {
    for (header, values) in [
        ("Creator 1 - Authority", CODES),
        ("Creator Role", &["photographer", "author"][..]),
        (
            "Subject URI",
            &["http://id.loc.gov/authorities/subjects/sh1"][..],
        ),
        ("Date Modified", DATES),
        ("su1:p1:type", &["topic", "name"][..]),
        ("Directory", &["box1", "box2"][..]),
    ] {
        assert_eq!(outcome("big-sky", header, values), "", "{header}");
    }
}

#[test]
fn start_and_end_dates_make_one_range() {
    let mut file = open(
        "big-sky",
        "Title,Begin date,End date\nBarn,1900,1910\nMill,1901,\nShop,1902,1902\n",
    );
    assert_eq!(
        view::column_matches(file.checked(), file.draft())[1]
            .range_end
            .as_deref(),
        Some("End date")
    );
    file.take_proposals(Strength::Idea).unwrap();
    assert_eq!(under(&file, "Date Original"), ["1900-1910", "1901", "1902"]);
}

#[test]
fn leftover_rows_are_named_and_joined_or_deleted() {
    let sheet = "Title,Creator,Subject,Publisher\nBarn,Lee,Barns,Elk\n,,Horses,\n,,Fences,\nMill,Kim,Mills,Elk\n,,,Elk\n";
    let mut file = open("dublin-core", sheet);
    assert!(
        found(&file, "continued-row")[0]
            .1
            .starts_with("Rows 3 and 4 have no title")
    );
    follow(&mut file, Instruction::JoinContinuedRows);
    assert_eq!(
        follow(&mut file, Instruction::DeleteFilledDownRows),
        "Delete 1 row"
    );
    assert_eq!(under(&file, "Subject"), ["Barns; Horses; Fences", "Mills"]);
}

#[test]
fn a_name_is_found_among_codes_and_advice() {
    let places = &["Bozeman", "Butte", "Ismay", "Helena"][..];
    for (header, values, wanted) in [
        ("Creator[2071405]", NAMES, "Creator"),
        ("IPTC:City", places, "Geographic Coverage?"),
        ("placeAccessPoints", places, "Geographic Coverage"),
        (
            "Location (the town or county that the picture shows, as on a map of today)",
            places,
            "Geographic Coverage?",
        ),
    ] {
        assert_eq!(outcome("big-sky", header, values), wanted, "{header}");
    }
}

#[test]
fn a_header_in_everyday_words_gives_a_proposal() {
    let (towns, sizes) = (
        &["Havre", "Scobey", "Red Lodge"][..],
        &["5x7", "8 x 10", "3 1/2 x 5 1/2"][..],
    );
    for (header, values, wanted) in [
        (
            "Taken By",
            &["Ole Olsen", "Hileman Studio", "unknown"][..],
            "Creator?",
        ),
        ("Edited by", NAMES, "Contributors?"),
        ("Scanned by", NAMES, ""),
        ("Donated by", NAMES, ""),
        ("When Scanned", DATES, "Date Digitized?"),
        ("Scanned", &["yes", "no", "yes", "yes"][..], ""),
        ("Where Taken", towns, "Geographic Coverage?"),
        ("Town/City", towns, "Geographic Coverage?"),
        (
            "Photo Type",
            &["photographs", "postcards"][..],
            "Genre (Short List)?",
        ),
        ("Primary Language", &["English", "Crow"][..], "Language?"),
        ("Image Name", FILES, "File Name?"),
        (
            "Restrictions",
            &["Public domain", "In copyright"][..],
            "Rights Management?",
        ),
        ("Restrictions", &["Staff only", "Closed until 2040"][..], ""),
        ("Size", sizes, "Physical Dimensions"),
        ("Size", &["640x480", "3000 x 2400"][..], "Format-Extent?"),
    ] {
        assert_eq!(outcome("big-sky", header, values), wanted, "{header}");
    }
}

#[test]
fn a_row_that_speaks_of_a_field_is_not_the_header() {
    let sheet = "Field,Label,Definition,Mapping,Example,Required\n\
        pages,,How many leaves are bound in it,none,12,no\n\
        title,Item Title,A name for the object,dc:title,Name of a place,yes\n";
    assert_eq!(open("big-sky", sheet).report().records, 2);
    let sheet = "Collection:,Hollis Papers,\nShelf,Weight,Colour\nA1,2,red\n";
    assert_eq!(open("big-sky", sheet).report().records, 1);
}

#[test]
fn a_header_can_be_of_coded_names_advice_or_questions() {
    let advice = "(give it in a few plain words, as a visitor to the site would say it)";
    for header in [
        "Title[2071407],Subject[2071426],Place[2071433]".to_owned(),
        format!("\"Title {advice}\",\"Subject {advice}\",\"Place {advice}\""),
        "What is it?,What is it about?,Where was it made?".to_owned(),
    ] {
        assert_eq!(
            open(
                "big-sky",
                format!("{header}\nMain Street,Barns,Butte\nOld mill,Mills,Ismay\n")
            )
            .report()
            .records,
            2,
            "{header}"
        );
    }
}
