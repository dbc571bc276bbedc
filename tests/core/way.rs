//! From someone else's sheet to ready: questions, suggestions, and the hub's columns.

use hubcheck::work::{
    OpenFile,
    edit::{Instruction, Scope, Stage},
    export::Options,
    rules::Strength,
    view,
};

use crate::fixtures::{cells, follow, open, read, under};

const IN_COPYRIGHT: &str = "http://rightsstatements.org/vocab/InC/1.0/";
const FREE: &str = "http://rightsstatements.org/vocab/NoC-US/1.0/";
const SHEET: &str = "Title,Shelf,col3,Copyright\n\"Photograph of houses, 1901\",3,scans/a.jpg,Public domain\n\
    Letter to a miner,4,b.pdf,\n\"Postcard of automobiles, May 1975\",5,c.tif,Copyright Prairie Museum\n";

fn answer(file: &mut OpenFile, field: &str, text: &str, only: Option<Scope>) {
    follow(
        file,
        Instruction::Answer {
            field: field.into(),
            text: text.into(),
            only,
        },
    );
}

fn next(file: &OpenFile) -> Stage {
    file.way().next().stage
}

#[test]
fn the_way_leads_to_a_sheet_that_is_ready_in_the_hubs_columns() {
    let mut file = open("big-sky", SHEET);
    assert_eq!(
        (next(&file), file.tally().coverage().unwrap().as_str()),
        (Stage::Columns, "2 of 4 columns checked")
    );
    file.take_proposals(Strength::Idea).unwrap();
    assert_eq!(next(&file), Stage::Collection);
    answer(
        &mut file,
        "Contributing Institution",
        "Prairie Museum",
        None,
    );
    answer(&mut file, "Digital Collection", "Prairie life", None);
    answer(
        &mut file,
        "Rights Management",
        "http://rightsstatements.org/vocab/CNE/1.0/",
        None,
    );
    assert_eq!(
        next(&file),
        Stage::Collection,
        "two records say what their rights are"
    );
    answer(&mut file, "Rights Management", IN_COPYRIGHT, None);
    answer(&mut file, "Rights Management", FREE, None);
    assert_eq!(next(&file), Stage::Guesses);
    while file.take_guesses(Strength::Suggestion) || file.take_guesses(Strength::Idea) {}
    assert_eq!(under(&file, "col3"), ["a.jpg", "b.pdf", "c.tif"]);
    assert_eq!(
        under(&file, "Digital Format"),
        ["image/jpeg", "application/pdf", "image/tiff"]
    );
    assert_eq!(under(&file, "Type"), ["Image", "Text", "Image"]);
    assert_eq!(under(&file, "Date Original"), ["1901", "", "1975-05"]);
    assert_eq!(
        under(&file, "Subject (TGM)"),
        ["Houses", "Miners", "Automobiles"]
    );
    assert_eq!(
        next(&file),
        Stage::Collection,
        "a date that nothing suggests is asked for now"
    );
    answer(&mut file, "Date (unknown or estimated)", "unknown", None);
    assert_eq!(
        under(&file, "Date (unknown or estimated)"),
        ["", "unknown", ""]
    );
    assert_eq!((next(&file), file.tally().ready), (Stage::HandIn, 3));

    let export = file
        .export(
            "csv",
            &Options {
                hub_columns: true,
                ..Options::default()
            },
        )
        .unwrap();
    assert!(export.remarks[0].contains("\"Shelf\""));
    let bytes = export.content.into_bytes().unwrap();
    assert_eq!(
        cells(&read(bytes.clone()))[0][..3],
        ["Title", "Alternative Title", "Description"]
    );
    let again = open("big-sky", bytes);
    assert_eq!((again.tally().ready, again.tally().coverage()), (3, None));
}

#[test]
fn rights_are_answered_by_their_words_or_by_date_and_never_against_their_words() {
    let mut file = open(
        "big-sky",
        "Title,Date,Rights\nBarn,1901,Public domain\nMill,1975,\nShop,,Public domain\nBank,1890,\n",
    );
    let question = view::questions(file.checked(), file.draft()).pop().unwrap();
    let groups: Vec<_> = question
        .groups
        .iter()
        .map(|group| (group.words.as_str(), group.records))
        .collect();
    assert!(
        groups.contains(&("that say \"Public domain\"", 2))
            && groups.contains(&("dated before 1931", 2)),
        "{groups:?}"
    );
    assert!(
        question.statements.len() == 8
            && question.statements.iter().any(|choice| choice.uri == FREE)
    );
    answer(
        &mut file,
        "Rights Management",
        FREE,
        Some(Scope::DatedBefore(1931)),
    );
    answer(&mut file, "Rights Management", IN_COPYRIGHT, None);
    assert_eq!(
        under(&file, "Rights"),
        [
            &format!("Public domain {FREE}"),
            IN_COPYRIGHT,
            "Public domain",
            FREE
        ]
    );
}

#[test]
fn no_suggestion_about_rights_is_taken_for_all() {
    let mut file = open("big-sky", "Title,Rights\nBarn,Public domain\n");
    while file.take_guesses(Strength::Suggestion) || file.take_guesses(Strength::Idea) {}
    assert_eq!(under(&file, "Rights"), ["Public domain"]);
}

#[test]
fn unknown_columns_are_one_line_and_the_printed_report_groups_its_findings() {
    let rows: String = (0..300)
        .map(|number| format!("Item {number},May 1900,a,b,c\n"))
        .collect();
    let file = open("dublin-core", format!("Title,Date,qq1,qq2,qq3\n{rows}"));
    let problems = file.overview().file_problems;
    assert!(
        problems.len() == 1
            && problems[0]
                .message
                .starts_with("3 columns are not in the guideline")
    );
    assert!(
        crate::fixtures::exported_text(&file, "findings-html")
            .matches("<tr")
            .count()
            < 20
    );
}

#[test]
fn a_check_for_the_verdict_finds_every_error() {
    let library = &crate::fixtures::LIBRARY;
    for profile in library.profiles.all() {
        let check = |is_for_verdict| {
            let bytes = include_bytes!("../../www/assets/example.csv").to_vec();
            let file = library
                .open("", bytes, &Default::default(), Some(&profile.id))
                .unwrap();
            hubcheck::work::Unchecked {
                is_for_verdict,
                ..file
            }
            .check(library, &mut |_| {})
        };
        let errors = |file: &hubcheck::work::OpenFile| {
            file.report()
                .findings
                .into_iter()
                .filter(|found| found.severity == hubcheck::Severity::Error)
                .collect::<Vec<_>>()
        };
        let (first, full) = (check(true), check(false));
        assert_eq!(errors(&first), errors(&full), "{}", profile.id);
        assert_eq!(first.overview().still_to_check, ["for warnings"]);
        assert_eq!(
            first.into_unchecked().check(library, &mut |_| {}).tally(),
            full.tally()
        );
    }
}

#[test]
fn a_word_of_another_language_suggests_no_subject() {
    let mut library = hubcheck::work::Library::clone(&crate::fixtures::LIBRARY);
    library
        .add_list("tgm", "Premieres\nCafés\n".as_bytes())
        .unwrap();
    let sheet = "Title,Subject (TGM)\nLa première cataracte,\nA premiere in town,\nTwo cafés,\n";
    let mut file = crate::fixtures::open_with(&library, "big-sky", sheet);
    file.take_guesses(Strength::Idea);
    assert_eq!(under(&file, "Subject (TGM)"), ["", "Premieres", "Cafés"]);
}

#[test]
fn a_value_from_the_record_takes_the_place_of_the_guidelines_example() {
    let file = open("big-sky", "Title,Description\nBarn,\n");
    let findings = file.report().findings;
    let empty = findings
        .iter()
        .find(|found| found.rule == "required")
        .unwrap();
    assert_eq!(
        empty.message,
        r#"Description is empty, and every record needs it. Going by the title, it is "Barn"."#
    );
}

#[test]
fn the_preview_of_safe_fixes_shows_stray_spaces() {
    let file = open(
        "dublin-core",
        "Title,Date\n\" Red  barn\u{A0}door \",1900\n",
    );
    assert_eq!(
        view::safe_groups(file.checked(), file.draft())[0].samples,
        [["␣Red ␣barn␣door␣", "Red barn door"]]
    );
}
