//! Seeing, refusing and later changing decisions.

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction, Stage, Standing},
    rules::Strength,
    sheet::{ColumnId, RowNumber},
    view::{self, GuessHeading, GuessItem, GuessLine, Tick, Ticks},
};

use crate::fixtures::{cells, follow, guess_headings, guess_items, open, read, review, under};

const SCANS: &str = "Title,File Name\nBarn,a.jpg\nMill,b.jpg\nShop,c.jpg\nDeed,d.pdf\nWill,e.pdf\nLease,f.pdf\nDam,g.tif\n";

fn heading(file: &OpenFile, becomes: &str) -> GuessHeading {
    guess_headings(file)
        .into_iter()
        .find(|heading| heading.becomes.as_deref() == Some(becomes))
        .unwrap()
}

fn line(file: &OpenFile, row: u32, guess: &str) -> GuessLine {
    let is_it = |item| match item {
        GuessItem::Line(line) if line.row == RowNumber(row) && line.guess == guess => Some(line),
        _ => None,
    };
    guess_items(file).into_iter().find_map(is_it).unwrap()
}

fn formats(file: &OpenFile) -> String {
    under(file, "Digital Format")
        .join(" ")
        .replace("image/", "")
        .replace("application/", "")
}

fn type_in(file: &mut OpenFile, row: u32, column: u16, text: &str) {
    file.act(Action::Type {
        row: RowNumber(row),
        column: ColumnId(column),
        cells: vec![vec![text.into()]],
    })
    .unwrap();
}

fn answer(field: &str, text: &str) -> Instruction {
    Instruction::Answer {
        field: field.into(),
        text: text.into(),
        only: None,
    }
}

/// What the cell held before each change, and why it changed.
fn earlier(file: &OpenFile, row: u32, column: usize) -> Vec<[String; 2]> {
    let cell = view::record(file.checked(), file.draft(), RowNumber(row), None)
        .unwrap()
        .cells
        .remove(column);
    cell.earlier
        .into_iter()
        .map(|earlier| [earlier.was, earlier.why])
        .collect()
}

#[test]
fn guesses_are_grouped_by_what_they_come_from_and_what_they_become() {
    let file = open("big-sky", SCANS);
    let of_format = guess_headings(&file)
        .into_iter()
        .filter(|it| it.headline == "Digital Format, from the file name");
    let groups: Vec<_> = of_format
        .map(|heading| (heading.becomes.unwrap_or_default(), heading.lines))
        .collect();
    assert_eq!(
        groups,
        [
            ("image/jpeg".into(), 3),
            ("application/pdf".into(), 3),
            (String::new(), 1)
        ]
    );
    let GuessLine {
        title,
        change,
        is_ticked,
        ..
    } = line(&file, 8, "image/tiff");
    assert_eq!(
        (title.unwrap().as_str(), change, is_ticked),
        ("Dam", ["g.tif".into(), "image/tiff".into()], true)
    );
}

#[test]
fn a_refused_guess_stays_refused_and_a_refused_group_does_next_month_too() {
    let (mut file, mut ticks) = (open("big-sky", SCANS), Ticks::default());
    let [mill, shop] = [3, 4].map(|row| line(&file, row, "image/jpeg"));
    ticks.set(heading(&file, "application/pdf").group, None, Tick::Off);
    ticks.set(mill.group, Some(mill.id), Tick::Off);
    ticks.set(shop.group, Some(shop.id), Tick::Edited("image/png".into()));
    review(&mut file, &ticks);
    assert_eq!(formats(&file), "jpeg  png    tiff");

    follow(
        &mut file,
        Instruction::Sort {
            column: "Title".into(),
            backwards: false,
        },
    );
    review(&mut file, &Ticks::default());
    while file.take_guesses(Strength::Suggestion) {}
    assert_eq!(formats(&file), "jpeg tiff    png ");
    assert_eq!(
        heading(&file, "application/pdf").standing,
        Standing::Refused
    );

    assert!(
        !file.recipe().to_toml().contains("jpeg"),
        "a single refusal does not quote its record"
    );
    let mut next = open(
        "big-sky",
        "Title,File Name\nNote,h.pdf\nSilo,i.jpg\nMill,b.jpg\n",
    );
    next.follow(&file.recipe());
    assert_eq!(
        (under(&next, "Title").join(" "), formats(&next)),
        ("Mill Note Silo".into(), "  jpeg".into())
    );
}

#[test]
fn a_taken_guess_can_be_refused_later_and_a_refused_one_taken() {
    let mut file = open("big-sky", SCANS);
    review(&mut file, &Ticks::default());
    type_in(&mut file, 5, 0, "Old deed");
    let mut ticks = Ticks::default();
    ticks.set(heading(&file, "application/pdf").group, None, Tick::Off);
    review(&mut file, &ticks);
    assert_eq!(
        (formats(&file).as_str(), under(&file, "Title")[3].as_str()),
        ("jpeg jpeg jpeg    tiff", "Old deed")
    );

    let mut next = open("big-sky", "Title,File Name\nNote,h.pdf\nSilo,i.jpg\n");
    next.follow(&file.recipe());
    assert_eq!(formats(&next), " jpeg");

    let (will, mut ticks) = (line(&file, 6, "application/pdf"), Ticks::default());
    ticks.set(will.group, Some(will.id), Tick::On);
    review(&mut file, &ticks);
    assert_eq!(formats(&file), "jpeg jpeg jpeg  pdf  tiff");
}

#[test]
fn an_idea_is_taken_only_where_it_is_ticked() {
    let sheet = "Title\n\"Barn, 1901\"\n\"Mill, 1902\"\n";
    let (mut file, mut ticks) = (open("big-sky", sheet), Ticks::default());
    let idea = line(&file, 3, "1902");
    assert!(!idea.is_ticked);
    ticks.set(idea.group, Some(idea.id), Tick::On);
    review(&mut file, &ticks);
    assert_eq!(under(&file, "Date Original"), ["", "1902"]);
}

#[test]
fn a_changed_answer_takes_the_first_ones_place_and_spares_what_was_typed() {
    let mut file = open("big-sky", "Title\nBarn\nMill\n");
    follow(&mut file, answer("Contributing Institution", "Museum"));
    follow(&mut file, answer("Digital Collection", "Farms"));
    type_in(&mut file, 3, 1, "Library");
    let given = view::answers(file.checked(), file.draft()).remove(0);
    assert_eq!(
        (given.text.as_str(), given.whom.as_str()),
        ("Museum", "1 record")
    );
    let changed = answer("Contributing Institution", "Prairie Museum");
    file.act_all(
        "Change",
        vec![
            Action::TakeBack(given.place),
            Action::Follow(changed.clone()),
        ],
    );
    assert_eq!(
        under(&file, "Contributing Institution"),
        ["Prairie Museum", "Library"]
    );
    assert_eq!(
        file.recipe().steps[..2],
        [changed, answer("Digital Collection", "Farms")]
    );
    assert!(!file.recipe().to_toml().contains("take-back"));
}

#[test]
fn a_changed_cell_says_what_was_there_and_why_and_goes_back_alone() {
    let mut file = open(
        "big-sky",
        "Title,Date Original,File Name\nRed  barn,\"July 4, 1896\",a.jpg\n",
    );
    file.act(Action::FixSafely(None)).unwrap();
    file.take_guesses(Strength::Suggestion);
    type_in(&mut file, 2, 0, "Red barn at dusk");
    assert_eq!(
        earlier(&file, 2, 0),
        [
            ["Red  barn", "Tidied, with no change of meaning"],
            ["Red barn", "Changed by you"]
        ]
    );
    let format = file
        .sheet()
        .header()
        .iter()
        .position(|name| name == "Digital Format")
        .unwrap();
    assert_eq!(
        earlier(&file, 2, format),
        [["", "Guessed from the file name"]]
    );

    file.act(Action::PutBack {
        row: RowNumber(2),
        column: ColumnId(1),
        to: "July 4, 1896".into(),
    })
    .unwrap();
    assert_eq!(
        file.act(Action::FixSafely(None)).unwrap(),
        None,
        "a cell that was put back stays so"
    );
    assert_eq!(
        cells(file.sheet())[1][..2],
        ["Red barn at dusk", "July 4, 1896"]
    );
    assert!(earlier(&file, 2, 1).is_empty() && formats(&file) == "jpeg");
}

#[test]
fn a_moved_value_goes_back_at_both_ends() {
    for (column, to) in [(1, "circa 1900"), (2, "")] {
        let mut file = open("big-sky", "Title,Date Original\nRed  barn,circa 1900\n");
        file.act(Action::FixSafely(None)).unwrap();
        let label = file
            .act(Action::PutBack {
                row: RowNumber(2),
                column: ColumnId(column),
                to: to.into(),
            })
            .unwrap();
        assert_eq!(label.unwrap(), "Put back B2 and C2");
        assert_eq!(cells(file.sheet())[1], ["Red barn", "circa 1900", ""]);
    }
}

#[test]
fn safe_fixes_can_be_refused_before_and_after_they_are_made() {
    let sheet = "Title,Date\nRed  barn,May 1900\n";
    let mut file = open("dublin-core", sheet);
    let otherwise = |file: &OpenFile, start: &str| {
        let mut groups = view::safe_groups(file.checked(), file.draft()).into_iter();
        groups
            .find(|group| group.headline.starts_with(start))
            .unwrap()
            .otherwise
            .unwrap()
    };
    for _ in 0..2 {
        let refusal = otherwise(&file, "Date");
        follow(&mut file, refusal);
        file.act(Action::FixSafely(None)).unwrap();
        assert_eq!(cells(file.sheet())[1], ["Red barn", "May 1900"]);
        assert_eq!(file.way().step(Stage::Tidy).to_do, None);
        let after_all = otherwise(&file, "Date");
        follow(&mut file, after_all);
        assert_eq!(under(&file, "Date"), ["1900-05"]);
    }
}

#[test]
fn a_tool_or_a_deletion_is_taken_back_while_later_work_stays() {
    let sheet = "Title,Creator\nBarn,Lee\nMill,\nShop,\n";
    let mut file = open("dublin-core", sheet);
    follow(
        &mut file,
        Instruction::FillDown {
            column: "Creator".into(),
        },
    );
    file.act(Action::DeleteRows(vec![RowNumber(2)])).unwrap();
    type_in(&mut file, 4, 1, "Kim");
    for words in ["Fill down in Creator", "Delete row 2"] {
        let place = view::decided(file.draft())
            .into_iter()
            .find(|it| it.words == words)
            .unwrap()
            .place;
        file.act(Action::TakeBack(place)).unwrap();
    }
    assert_eq!(
        cells(file.sheet()),
        cells(&read("Title,Creator\nBarn,Lee\nMill,\nShop,Kim\n"))
    );
}

#[test]
fn every_step_can_be_skipped_until_it_has_something_new() {
    let mut file = open(
        "big-sky",
        "Title,Begin date,End date,File Name\nRed  barn,1900,1910,a.jpg\n",
    );
    let mut visited = Vec::new();
    while let stage @ (Stage::Columns
    | Stage::Collection
    | Stage::Tidy
    | Stage::Guesses
    | Stage::Rest) = file.way().next().stage
    {
        assert!(!visited.contains(&stage), "{stage:?} came again");
        visited.push(stage);
        file.settle(stage, "Skip", Vec::new());
    }
    assert_eq!(visited, hubcheck::work::view::Way::stages(None)[..5]);
    assert!(file.way().step(Stage::Tidy).is_skipped);
    type_in(&mut file, 2, 3, " a.jpg");
    assert_eq!(file.way().next().stage, Stage::Tidy);
}

#[test]
fn a_question_about_one_record_names_it() {
    let file = open("big-sky", "Title,Digital Collection\nBarn,Farms\nMill,\n");
    let named: Vec<_> = view::questions(file.checked(), file.draft())
        .into_iter()
        .filter_map(|it| it.named)
        .collect();
    assert_eq!(named, ["row 3, \"Mill\""]);
}

#[test]
fn handing_in_tells_what_is_public_what_stays_and_what_was_guessed() {
    let sheet = "Title,File Name,Donor phone,Shelf,Public?\nBarn,a.jpg,406-555-0101,3,Yes\nMill,b.jpg,,4,No\n";
    let mut file = open("big-sky", sheet);
    follow(
        &mut file,
        Instruction::Derive {
            field: "Digital Format".into(),
            strength: None,
        },
    );
    file.act(Action::AddRow(None)).unwrap();
    file.act(Action::DeleteRows(vec![RowNumber(4)])).unwrap();
    let view = view::handing_in(file.checked(), file.draft());
    assert_eq!(
        (view.records, view.not_ready, view.deleted, view.guessed),
        (1, 1, 1, vec![("Digital Format".into(), 1)])
    );
    assert!(
        view.shown.contains(&("Title".into(), 1)) && view.other_columns.contains(&"Shelf".into())
    );
    assert!(view.private_columns.contains(&"Donor phone".into()));
}

#[test]
fn a_moved_value_is_one_fix_under_the_field_that_it_came_from() {
    let mut file = open("big-sky", "Title,Date Original\nBarn,circa 1900\n");
    file.act(Action::FixSafely(None)).unwrap();
    assert_eq!(
        earlier(&file, 2, 2),
        [[
            "",
            "Tidied, with no change of meaning. Moved here from Date Original"
        ]]
    );
    let [made] = &view::safe_groups(file.checked(), file.draft())[..] else {
        panic!("it is listed twice")
    };
    assert_eq!(
        made.samples,
        [["circa 1900", "(moved to Date (unknown or estimated))"]]
    );
    file.settle(
        Stage::Tidy,
        "Untick",
        vec![
            Action::Follow(made.otherwise.clone().unwrap()),
            Action::FixSafely(None),
        ],
    );
    assert_eq!(cells(file.sheet())[1], ["Barn", "circa 1900", ""]);
}

#[test]
fn a_faulty_value_is_not_offered_as_an_answer() {
    let file = open(
        "big-sky",
        "Title,Digital Format\nBarn,image/jpg\nMill,image/tiff\nShop,\n",
    );
    let offered: Vec<_> = view::questions(file.checked(), file.draft())
        .into_iter()
        .flat_map(|it| it.choices)
        .collect();
    assert!(
        offered.contains(&"image/tiff".into()) && !offered.contains(&"image/jpg".into()),
        "{offered:?}"
    );
}
