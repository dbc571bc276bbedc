//! Making the same choices again.

use hubcheck::work::{
    edit::{Action, Instruction, Recipe},
    rules::Strength,
    sheet::{ColumnId, RowNumber},
};

use crate::fixtures::{cells, exported_text, follow, open, read, under};

const FIRST: &str = "Heading,Maker,Kind,Scan\nMap of Butte,Lee,Photo,a.jpg\n";

fn recipe() -> (Recipe, Vec<Vec<String>>) {
    let mut file = open("big-sky", FIRST);
    for (column, field) in [
        ("Heading", "Title"),
        ("Kind", "Type"),
        ("Scan", "File Name"),
    ] {
        follow(
            &mut file,
            Instruction::Match {
                column: column.into(),
                field: field.into(),
            },
        );
    }
    follow(
        &mut file,
        Instruction::Answer {
            field: "Digital Collection".into(),
            text: "Undone".into(),
            only: None,
        },
    );
    file.undo();
    follow(
        &mut file,
        Instruction::Answer {
            field: "Digital Collection".into(),
            text: "Maps".into(),
            only: None,
        },
    );
    file.act(Action::FixSafely(None)).unwrap();
    while file.take_guesses(Strength::Suggestion) {}
    (
        Recipe::parse(&exported_text(&file, "recipe")).unwrap(),
        cells(file.sheet()),
    )
}

#[test]
fn a_recipe_repeats_the_work_as_one_step() {
    let ((recipe, wanted), mut file) = (recipe(), open("big-sky", FIRST));
    assert!(recipe.fits(file.sheet().header(), file.checked().records.columns));
    assert!(file.follow(&recipe).unapplied.is_empty());
    assert_eq!(cells(file.sheet()), wanted);
    file.undo();
    assert_eq!(cells(file.sheet()), cells(&read(FIRST)));
}

#[test]
fn what_a_recipe_cannot_apply_is_named_and_the_rest_is_done() {
    let ((recipe, _), mut file) = (
        recipe(),
        open("big-sky", "scan,Maker,Shelf,heading\nb.tif,Kim,3,Barn\n"),
    );
    assert_eq!(
        file.follow(&recipe).unapplied,
        [
            "The sheet has no column \"Kind\" to read as Type.",
            "The recipe does not mention the column \"Shelf\"."
        ]
    );
    assert_eq!(
        (
            under(&file, "Digital Collection"),
            under(&file, "Digital Format")
        ),
        (vec!["Maps".into()], vec!["image/tiff".into()])
    );
    let other = open("big-sky", "Name,Year\nBarn,1900\n");
    assert!(!recipe.fits(other.sheet().header(), other.checked().records.columns));
}

#[test]
fn a_faulty_recipe_is_refused_with_its_cause() {
    for (text, cause) in [
        (
            "recipe_version = 3\n[[step]]\ndo = \"fly\"",
            "up to version 2, not 3",
        ),
        ("version = 1", "This file is not a recipe"),
        (
            "recipe_version = 1\nname = \"a\"\nprofile = \"b\"\n[[step]]\ndo = \"fly\"",
            "fly",
        ),
    ] {
        let error = Recipe::parse(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

fn with_step(step: &str) -> Recipe {
    Recipe::parse(&format!(
        "recipe_version = 1\nname = \"a\"\nprofile = \"dublin-core\"\n[[step]]\n{step}"
    ))
    .unwrap()
}

#[test]
fn a_step_with_an_unknown_key_is_named_and_kept_but_not_taken() {
    let sheet = "Title,Description,Date,Rights\nOld Bldg.,A Bldg.,2005,\n";
    for (step, hint) in [
        (
            "do = 'find-and-replace'\nfind = 'Bldg.'\nwith = 'B'\ncolum = 'Title'",
            r#""colum". Did you mean "column"?"#,
        ),
        (
            "do = 'answer'\nfield = 'Rights'\ntext = 'Free'\ndated-before = 1931",
            r#""dated-before". This step takes the keys field, only and text."#,
        ),
        (
            "do = 'safe-fixes'\nonly = { rule = 'a', field = 'Title', row = 2 }",
            r#""row"."#,
        ),
        (
            "do = 'leave-out-withheld'\nexcept = 2",
            r#""except". This step takes no keys."#,
        ),
    ] {
        let (recipe, mut file) = (with_step(step), open("dublin-core", sheet));
        let unapplied = file.follow(&recipe).unapplied;
        assert!(
            unapplied.len() == 1
                && unapplied[0].starts_with("Step 1 (")
                && unapplied[0].contains(hint),
            "{unapplied:?}"
        );
        assert_eq!(cells(file.sheet()), cells(&read(sheet)));
        assert_eq!(
            Recipe::parse(&exported_text(&file, "recipe"))
                .unwrap()
                .steps,
            recipe.steps
        );
    }
}

#[test]
fn steps_and_columns_that_this_file_has_no_use_for_stay_in_its_recipe() {
    let ((recipe, _), mut file) = (
        recipe(),
        open("big-sky", "Heading,Digital Collection\nBarn,Farms\n"),
    );
    file.follow(&recipe);
    assert_eq!(file.recipe().steps, recipe.steps);
    assert_eq!(file.recipe().columns["Scan"], "File Name");
}

#[test]
fn a_start_date_that_was_matched_alone_is_not_joined_with_its_end() {
    let sheet = "Title,Begin date,End date\nBarn,1900,1910\nMill,1901,1903\n";
    let mut file = open("big-sky", sheet);
    follow(
        &mut file,
        Instruction::Match {
            column: "Begin date".into(),
            field: "Date Original".into(),
        },
    );
    let mut again = open("big-sky", sheet);
    again.follow(&file.recipe());
    assert_eq!(cells(again.sheet()), cells(&read(sheet)));
}

#[test]
fn an_undecided_column_is_proposed_once_it_is_filled_but_one_that_was_left_out_is_not() {
    let mut file = open("dublin-core", "Title,Taken By,Made By\nBarn,,\n");
    follow(
        &mut file,
        Instruction::Match {
            column: "Made By".into(),
            field: String::new(),
        },
    );
    let recipe = Recipe::parse(&exported_text(&file, "recipe")).unwrap();
    let mut next = open(
        "dublin-core",
        "Title,Taken By,Made By\nMill,\"Lee, Ann\",\"Kim, Bo\"\n",
    );
    let known = |file: &hubcheck::work::OpenFile, column| {
        let found = file.checked().records.columns.of(ColumnId(column));
        found.field.is_some() || !found.proposed().is_empty()
    };
    assert!(known(&next, 1) && known(&next, 2));
    assert_eq!(next.follow(&recipe).unapplied, [""; 0]);
    assert!(known(&next, 1) && !known(&next, 2));
}

#[test]
fn an_edit_by_hand_is_repeated_only_in_the_very_same_record() {
    let mut file = open(
        "dublin-core",
        "Title,Date\nBarn,1900\nMill,1901\nShop,1902\n",
    );
    for row in [2, 3] {
        file.act(Action::Type {
            row: RowNumber(row),
            column: ColumnId(1),
            cells: vec![vec!["1950".into()]],
        })
        .unwrap();
    }
    file.act(Action::AddRow(Some(RowNumber(4)))).unwrap();
    let mut next = open(
        "dublin-core",
        "Date,Title\n1899,Dam\n1905,Mill\n1900,Barn\n",
    );
    let unapplied = next.follow(&file.recipe()).unapplied;
    assert_eq!(under(&next, "Date"), ["1899", "1905", "1950"]);
    assert_eq!(
        unapplied,
        [
            "The recipe has changes for 2 single records that it cannot find in this file. \
             A record is not found if its values have changed."
        ]
    );
}
