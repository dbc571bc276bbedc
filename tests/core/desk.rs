//! The work that a file has left, and the note to its partner.

use hubcheck::work::{
    edit::{Action, Instruction},
    report::Verdict,
    rules::Strength,
    value::Kind,
};

use crate::fixtures::{EXAMPLE, LIBRARY, one, open};

/// Big Sky's fields under other headers. The third record has no date, and the fourth an impossible
/// one.
const OWN_COLUMNS: &str = "Headline,Description,Date,Subject,Type,Filename\n\
    Red barn at dusk,A barn with a hay door.,1900,Barns,image,a.jpg\n\
    Mill by the river,A mill with its wheel.,\"July 4, 1901\",Mills,Image,b.jpg\n\
    School in winter,A school with a bell.,,Schools,Image,c.jpg\n\
    Depot with a train,A depot at noon.,1902-13-45,Railroads,Image,d.jpg\n";

fn forecast(sheet: impl Into<Vec<u8>>) -> Verdict {
    open("big-sky", sheet).into_forecast(&LIBRARY)
}

#[test]
fn the_outlook_is_what_the_quick_steps_really_leave() {
    let verdict = forecast(OWN_COLUMNS);
    let outlook = verdict.outlook.clone().unwrap();
    assert_eq!(
        (verdict.percent_ready(), outlook.ready, outlook.left),
        (0, 2, 2),
        "{outlook:?}"
    );
    assert!(
        verdict.remaining()[0].starts_with("No Date Original or") && verdict.remaining().len() == 2
    );

    let mut file = open("big-sky", OWN_COLUMNS);
    file.take_proposals(Strength::Suggestion).unwrap();
    file.act(Action::Follow(Instruction::SafeFixes { only: None }))
        .unwrap();
    for name in &outlook.questions {
        let field = file
            .profile()
            .field(file.profile().find(name).unwrap())
            .clone();
        let text = if field.kind == Kind::MediaType {
            "image/jpeg".to_owned()
        } else {
            field.examples[0].clone()
        };
        file.decide(Instruction::Answer {
            field: field.name,
            text,
            only: None,
        })
        .unwrap();
    }
    assert_eq!(
        file.tally().ready_items,
        outlook.ready,
        "{}",
        file.summary()
    );
}

#[test]
fn files_rank_by_the_records_that_are_left() {
    let ready = one("big-sky", &[]).into_forecast(&LIBRARY);
    let quick = forecast(
        OWN_COLUMNS
            .replace(",,", ",1901,")
            .replace("1902-13-45", "1902"),
    );
    assert_eq!(quick.outlook.as_ref().unwrap().left, 0);
    let ranked = [
        ready,
        quick,
        forecast(OWN_COLUMNS),
        forecast("Title\n"),
        Verdict::unreadable("a", "Damaged."),
    ];
    assert!(
        ranked.is_sorted_by(|a, b| a.work_left() < b.work_left()),
        "{:?}",
        ranked.map(|it| it.work_left())
    );
}

#[test]
fn a_file_that_is_no_sheet_of_records_is_named_as_such() {
    let cases = [
        (
            include_str!("../fixtures/application-profile.csv"),
            "data dictionary",
        ),
        ("propertyID,repeatable\nsdo:isbn,false\n", "data dictionary"),
        ("Title,Creator,Date\n", "no rows"),
        ("Qty,Unit price\n3,4.50\n", "None of its columns"),
    ];
    for (sheet, cause) in cases {
        let verdict = forecast(sheet);
        assert!(
            verdict.outlook.is_none() && verdict.note.contains(cause),
            "{}",
            verdict.note
        );
    }
    let roles = "Title,Role\nBarn,Creator\nMill,Publisher\nShop,Contributor\nFarm,Creator\n";
    for records in [EXAMPLE, roles.as_bytes(), OWN_COLUMNS.as_bytes()] {
        assert_eq!(forecast(records).no_records, None);
    }
}

#[test]
fn no_note_gives_a_rights_statement_as_an_example() {
    for profile in LIBRARY.profiles.all() {
        for field in profile
            .fields
            .iter()
            .filter(|field| field.kind == Kind::Rights)
        {
            for value in ["", "n/a", "Ask the librarian"] {
                let note = one(&profile.id, &[(&field.name, value)]).note_for_partner();
                assert!(
                    !note.contains("rightsstatements.org/")
                        && !note.contains("creativecommons.org/"),
                    "{note}"
                );
            }
        }
    }
}

#[test]
fn a_note_says_when_it_is_about_a_changed_copy() {
    let mut file = open("big-sky", EXAMPLE);
    assert!(!file.verdict().note.contains("our copy"));
    file.act(Action::FixSafely(None)).unwrap();
    assert!(file.verdict().note.contains("changes to our copy"));
}

#[test]
fn each_type_of_record_takes_an_answer_of_its_own_for_the_genre() {
    let answers = |sheet: String| forecast(sheet).outlook.unwrap().answers;
    assert_eq!(
        answers(OWN_COLUMNS.replace("Mills,Image", "Mills,Text")),
        answers(OWN_COLUMNS.to_owned()) + 1
    );
}
