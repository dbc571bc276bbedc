//! Suggestions, ideas and answers: what is taken unseen, and what waits for a person.

use hubcheck::work::{
    OpenFile,
    edit::{Instruction, Recipe, Scope},
    rules::Strength,
    view,
};

use crate::fixtures::{cells, csv, follow, one, open, rows_with, table, under};

const NOT_EVALUATED: &str = "http://rightsstatements.org/vocab/CNE/1.0/";
const UNDESCRIBED: &str =
    "Title,Date Original,Subject (TGM),Digital Format,File Name\n\"Houses, 1901\",,,,a.jpg\n";

fn answer(field: &str, text: &str, only: Option<Scope>) -> Instruction {
    Instruction::Answer {
        field: field.into(),
        text: text.into(),
        only,
    }
}

fn guessed(file: &OpenFile) -> [String; 3] {
    ["Digital Format", "Date Original", "Subject (TGM)"].map(|name| under(file, name).remove(0))
}

#[test]
fn subjects_and_dates_from_a_title_wait_for_the_ideas() {
    let mut file = open("big-sky", UNDESCRIBED);
    while file.take_guesses(Strength::Suggestion) {}
    assert_eq!(guessed(&file), ["image/jpeg", "", ""]);
    file.take_guesses(Strength::Idea);
    assert_eq!(guessed(&file), ["image/jpeg", "1901", "Houses"]);
}

#[test]
fn a_guess_that_drops_a_value_or_has_a_rival_is_an_idea() {
    for (field, value, is_idea) in [
        ("Title", "", true),
        ("File Name", "a.pdf; b.pdf", true),
        ("File Name", "scans/a.jpg", false),
        ("Date Original", "7/4/1896", true),
        ("Type", "Photograph", false),
        ("Date Original", "19211", true),
        ("Date Original", "1890 and 1950", true),
        ("Date Original", "1890 and 1891", false),
        ("Digital Format", "JPEG 600 ppi, 24-bit color", true),
        ("Digital Format", "image/tiff (master)", true),
        ("Digital Format", "JPEG image", false),
    ] {
        let finding = one("big-sky", &[(field, value)])
            .report()
            .findings
            .remove(0);
        assert_eq!(
            (finding.fixes[0].safe, finding.fixes[0].idea),
            (false, is_idea),
            "{value}"
        );
    }
}

#[test]
fn the_other_dates_of_a_column_say_which_comes_first() {
    let mut file = open(
        "big-sky",
        "Title,Date Original\nBarn,7/4/1896\nMill,25/12/1901\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "Date Original")[0], "1896-04-07");
}

#[test]
fn five_digits_are_a_day_among_others_of_their_kind() {
    let mut file = open(
        "big-sky",
        "Title,Date Original\nBarn,19211\nMill,21000\nSilo,12000\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "Date Original")[0], "1952-08-05");
}

#[test]
fn genres_of_two_types_suggest_neither() {
    let mut file = open(
        "big-sky",
        "Title,Type,Genre (AAT)\nBarn,,photographs; letters\nMill,,photographs; slides\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "Type"), ["", "Image"]);
}

#[test]
fn folders_stay_where_they_tell_files_apart() {
    let mut file = open(
        "big-sky",
        "Title,File Name\nBarn,barn/1.jpg\nMill,mill/1.jpg\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "File Name"), ["barn/1.jpg", "mill/1.jpg"]);
}

#[test]
fn a_step_saved_before_there_were_ideas_still_fills_its_field() {
    let steps = "[[step]]\ndo = \"derive\"\nfield = \"Date Original\"\n";
    let recipe = format!("recipe_version = 1\nname = \"Old\"\nprofile = \"big-sky\"\n{steps}");
    let mut file = open("big-sky", UNDESCRIBED);
    file.follow(&Recipe::parse(&recipe).unwrap());
    assert_eq!(guessed(&file), ["", "1901", ""]);
}

#[test]
fn an_answer_spares_the_records_that_speak_against_it_and_counts_them() {
    let mut file = open(
        "big-sky",
        "Title,Type\nBarn,Image\nMinutes,Text\nBylaws,Text\n",
    );
    let asked = |file: &OpenFile| -> Vec<(String, usize)> {
        let about_genre = view::questions(file.checked(), file.draft())
            .into_iter()
            .filter(|question| !question.whose.is_empty());
        about_genre
            .map(|question| (question.whose, question.records))
            .collect()
    };
    assert_eq!(
        asked(&file),
        [
            ("whose Type is Text".to_owned(), 2),
            ("whose Type is Image".to_owned(), 1)
        ]
    );
    let for_all = answer("Genre (Short List)", "photographs", None);
    follow(&mut file, for_all.clone());
    assert_eq!(under(&file, "Genre (Short List)"), ["photographs", "", ""]);
    assert!(
        file.spared_by(&for_all)
            .unwrap()
            .contains("not given to 2 records whose Type is Text")
    );
    assert_eq!(asked(&file), [("whose Type is Text".to_owned(), 2)]);
    follow(
        &mut file,
        answer(
            "Genre (Short List)",
            "documents",
            Some(Scope::OfType("Text".into())),
        ),
    );
    assert_eq!(
        under(&file, "Genre (Short List)"),
        ["photographs", "documents", "documents"]
    );
}

#[test]
fn records_spared_for_their_words_are_asked_about_by_those_words() {
    let mut file = open("big-sky", "Title\nBarn\nMap of Butte\n");
    follow(&mut file, answer("Genre (Short List)", "photographs", None));
    assert_eq!(under(&file, "Genre (Short List)"), ["photographs", ""]);
    let asked = view::questions(file.checked(), file.draft())
        .into_iter()
        .find(|question| question.only.is_some())
        .unwrap();
    assert_eq!(
        (asked.whose.as_str(), asked.records),
        ("whose text mentions maps", 1)
    );
    follow(
        &mut file,
        answer("Genre (Short List)", "photographs", asked.only),
    );
    assert_eq!(
        under(&file, "Genre (Short List)"),
        ["photographs", "photographs"]
    );
}

#[test]
fn records_spared_for_their_genre_are_asked_about_by_that_genre() {
    let mut file = open("big-sky", "Title,Genre (AAT)\nBarn,\nClipping,newspapers\n");
    follow(&mut file, answer("Type", "Image", None));
    let asked = view::questions(file.checked(), file.draft())
        .into_iter()
        .find(|question| question.only.is_some())
        .unwrap();
    assert_eq!(
        (asked.whose.as_str(), asked.records),
        ("whose genre is newspapers", 1)
    );
    assert_eq!(asked.choices, ["Collection", "Text"]);
    follow(&mut file, answer("Type", "StillImage", asked.only));
    assert_eq!(
        under(&file, "Type"),
        ["Image", "StillImage"],
        "the group's own answer stands"
    );
}

#[test]
fn no_answer_overrules_a_records_rights_file_or_date() {
    let sheet = "Title,Rights,File Name\n\"Barn, 1862\",Public Domain,a.mp3\nMill,,b.jpg\n";
    for (field, text, header) in [
        ("Rights Management", NOT_EVALUATED, "Rights"),
        ("Type", "Image", "Type"),
        ("Digital Format", "image/jpeg", "Digital Format"),
        (
            "Date (unknown or estimated)",
            "20th century",
            "Date (unknown or estimated)",
        ),
    ] {
        let mut file = open("big-sky", sheet);
        follow(&mut file, answer(field, text, None));
        let cells = under(&file, header);
        assert!(!cells[0].contains(text) && cells[1] == text, "{cells:?}");
    }
}

#[test]
fn an_answer_for_all_is_kept_from_words_that_lean_against_it() {
    const FREE: &str = "http://rightsstatements.org/vocab/NoC-US/1.0/";
    const IN_COPYRIGHT: &str = "http://rightsstatements.org/vocab/InC/1.0/";
    const LICENCE: &str = "https://creativecommons.org/licenses/by/4.0/";
    let is_given = |header: &str, words: &str, statement: &str, only: Option<Scope>| {
        let mut file = open(
            "big-sky",
            csv(&table(&[
                &["Title", header],
                &["Barn", words],
                &["Mill", ""],
            ])),
        );
        follow(&mut file, answer("Rights Management", statement, only));
        cells(file.sheet())[1]
            .iter()
            .any(|cell| cell.contains(statement))
    };
    for (header, words, against, beside) in [
        ("Rights", "All rights reserved", LICENCE, IN_COPYRIGHT),
        ("Rights", "No commercial use", LICENCE, IN_COPYRIGHT),
        ("Rights", "(c) 1985 Ann Lee", FREE, IN_COPYRIGHT),
        ("Rights", "(c) Ann Lee", NOT_EVALUATED, IN_COPYRIGHT),
        ("Rights", "Under copyright until 2050", FREE, IN_COPYRIGHT),
        ("Rights", "May be in copyright", FREE, NOT_EVALUATED),
        (
            "Rights",
            "Used with permission of Ann Lee",
            FREE,
            IN_COPYRIGHT,
        ),
        ("Rights", "Copyright unknown", IN_COPYRIGHT, NOT_EVALUATED),
        ("Rights", "U.S. government work", IN_COPYRIGHT, FREE),
        (
            "Rights",
            "Ask the library, a 501(c)(3) body, for copies.",
            LICENCE,
            FREE,
        ),
        ("Copyright Holder", "Ann Lee", FREE, IN_COPYRIGHT),
        ("Description", "A barn. © 1985 Ann Lee.", FREE, IN_COPYRIGHT),
    ] {
        assert!(
            !is_given(header, words, against, None) && is_given(header, words, beside, None),
            "{words}"
        );
    }
    let words = "May be in copyright";
    assert!(
        is_given("Rights", words, FREE, Some(Scope::Saying(words.into()))),
        "the group's own answer stands"
    );
    assert!(!is_given(
        "Copyright Holder",
        "Ann Lee",
        FREE,
        Some(Scope::Saying(String::new()))
    ));
    assert!(is_given(
        "Copyright Holder",
        "Ann Lee",
        FREE,
        Some(Scope::Owned)
    ));
}

#[test]
fn photographs_is_no_answer_for_a_painting_or_a_typed_text() {
    let sheet = "Title,Medium,File Name\nBarn,Oil on canvas,a.jpg\nMill,,b.docx\nSilo,Gelatin silver print,c.jpg\n";
    let mut file = open("big-sky", sheet);
    follow(&mut file, answer("Genre (Short List)", "photographs", None));
    assert_eq!(under(&file, "Genre (Short List)"), ["", "", "photographs"]);
}

#[test]
fn the_format_of_an_xml_file_is_only_an_idea() {
    let mut file = open(
        "big-sky",
        "Title,Digital Format,File Name\nBarn,,a.xml\nMill,,b.tif\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "Digital Format"), ["", "image/tiff"]);
}

#[test]
fn damaged_text_is_mended_with_the_suggestions_though_it_is_only_a_warning() {
    let mut file = open(
        "dublin-core",
        "Title,Creator\nA studentâ€™s desk,\n<p>Mines &amp; mills</p>,Ann Lee\n",
    );
    assert!(
        file.way()
            .steps
            .iter()
            .any(|step| step.stage == hubcheck::work::edit::Stage::Guesses && step.to_do.is_some())
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "Title"), ["A student’s desk", "Mines & mills"]);
    assert_eq!(under(&file, "Creator"), ["", "Ann Lee"]);
}

#[test]
fn a_range_keeps_its_end_when_its_times_of_day_are_dropped() {
    for (written, mended) in [
        ("1964-01-01 00:00:00 to 1965-12-31 00:00:00", "1964-1965"),
        ("1964-01-01T00:00:00Z/1965-12-31T23:59:59Z", "1964-1965"),
        ("1950-07-04 9:30 pm PST", "1950-07-04"),
        ("1950-07-04T09:30:00.25-0700", "1950-07-04"),
        ("1950-07-04 9:30, reprinted 1975", ""),
    ] {
        let mut file = open(
            "big-sky",
            format!("Title,Date Original\nBarn,\"{written}\"\n"),
        );
        file.take_guesses(Strength::Suggestion);
        let date = under(&file, "Date Original").remove(0);
        assert!(
            date == mended || mended.is_empty() && date == written,
            "{written} became {date}"
        );
    }
}

#[test]
fn years_that_excel_made_days_of_are_seen_in_a_text_file_too() {
    let damaged = |other: &str| {
        let sheet =
            format!("Title,Date Original\nA,1905-03-11\nB,1905-03-12\nC,1905-03-06\nD,{other}\n");
        rows_with(&open("big-sky", sheet), "spreadsheet-damage")
    };
    assert_eq!(damaged("1897-11"), [2, 3, 4]);
    assert!(damaged("1905-04-01").is_empty(), "a diary of that spring");
}

#[test]
fn the_chooser_says_that_words_point_to_a_statement_only_if_they_do() {
    for (words, hint) in [
        ("Copyright in this work is held by the author.", Some("InC")),
        (
            "The copyright interests in this item remain with the creator.",
            Some("InC"),
        ),
        ("Copyright to these letters may be held by others.", None),
        (
            "The original is held by the museum. Ask for permission.",
            None,
        ),
        (
            "Ask for permission as the original is held by the museum.",
            None,
        ),
    ] {
        let file = open("big-sky", format!("Title,Rights\nBarn,{words}\n"));
        let rights = view::questions(file.checked(), file.draft()).pop().unwrap();
        assert_eq!(rights.groups[0].hint.as_deref(), hint, "{words}");
    }
}

#[test]
fn a_role_after_a_pipe_is_offered_to_its_name() {
    let report = one("big-sky", &[("Creator", "Lee, Ann|photographer|Kim, Mary")]).report();
    let fix = &report
        .findings
        .iter()
        .find(|found| found.rule == "separator")
        .unwrap()
        .fixes[0];
    assert_eq!(
        (fix.safe, &*fix.edits[0].value),
        (false, "Lee, Ann, photographer; Kim, Mary")
    );
}

#[test]
fn a_date_that_another_column_doubts_becomes_an_estimate_with_the_suggestions() {
    let rows = "Barn,1904,yes\nMill,1904,before\nSilo,1904,questionable\nDam,1904,no\n";
    let mended = |profile, header: &str| {
        let mut file = open(
            profile,
            format!("Title,{header},date-is-approximate?\n{rows}"),
        );
        file.take_guesses(Strength::Suggestion);
        file
    };
    let unmended = open("big-sky", format!("Title,Date Original,Certainty\n{rows}"));
    let mut headings = crate::fixtures::guess_headings(&unmended).into_iter();
    assert!(headings.any(|heading| {
        heading
            .headline
            .ends_with("moved to Date (unknown or estimated)")
    }));
    let file = mended("big-sky", "Date Original");
    assert_eq!(under(&file, "Date Original"), ["", "", "", "1904"]);
    assert_eq!(
        under(&file, "Date (unknown or estimated)"),
        ["circa 1904", "before 1904", "1904?", ""]
    );
    let file = mended("dublin-core", "Date");
    assert_eq!(under(&file, "Date"), ["1904~", "1904", "1904?", "1904"]);
    assert_eq!(rows_with(&file, "date-qualified"), [3]);
}
