//! Edits, and taking them back.

use hubcheck::work::{
    OpenFile,
    check::GroupKey,
    edit::{Action, Replacement},
    sheet::{ColumnId, RowNumber},
    view::{self, GridEdit, Place},
};

use crate::fixtures::{EXAMPLE, LIBRARY, cells, exported_text, open, open_with, read, rows_with};

fn group(file: &OpenFile, rule: &str) -> GroupKey {
    view::problems(file.checked())
        .into_iter()
        .find(|problem| problem.group.rule == rule)
        .unwrap()
        .group
}

fn column(file: &OpenFile, index: usize) -> Vec<String> {
    cells(file.sheet())
        .into_iter()
        .map(|mut row| row.remove(index))
        .collect()
}

#[test]
fn a_bulk_fix_is_one_step() {
    let mut file = open("big-sky", EXAMPLE);
    let before = file.report();
    assert_eq!(
        file.act(Action::FixSafely(None)).unwrap().as_deref(),
        Some("Fix 13 cells")
    );
    assert_eq!((file.tally().safe_fixes, file.tally().ready), (0, 22));
    file.undo();
    assert_eq!(
        (file.report(), cells(file.sheet())),
        (before, cells(&read(EXAMPLE)))
    );
    file.redo().unwrap();
    assert_eq!(file.tally().ready, 22);
}

#[test]
fn a_suggestion_is_taken_for_one_cell_or_for_all_with_the_value() {
    let mut file = open(
        "dublin-core",
        "Title,Type\nBarn,Photo; Text; Photo\nMill,Photo\nShop,Photo\nBank,Film\n",
    );
    let with = Replacement {
        text: "Image".to_owned(),
        move_to: None,
    };
    let replace = |file: &OpenFile, row| Action::Replace {
        group: group(file, "type"),
        value: Some("Photo".to_owned()),
        row,
        with: with.clone(),
    };
    file.act(replace(&file, Some(RowNumber(3)))).unwrap();
    assert_eq!(
        column(&file, 1)[1..],
        ["Photo; Text; Photo", "Image", "Photo", "Film"]
    );
    file.act(replace(&file, None)).unwrap();
    file.act(Action::TakeSuggestions(group(&file, "type")))
        .unwrap();
    assert_eq!(
        column(&file, 1)[1..],
        ["Image; Text; Image", "Image", "Image", "MovingImage"]
    );
}

#[test]
fn moving_an_estimate_adds_its_column() {
    let mut file = open("big-sky", "Title,Date Original\nBarn,circa 1900\n");
    file.act(Action::FixSafely(None)).unwrap();
    assert_eq!(
        (column(&file, 1), column(&file, 2)),
        (
            vec!["Date Original".into(), String::new()],
            vec!["Date (unknown or estimated)".into(), "circa 1900".into()]
        )
    );
    file.undo();
    assert_eq!(file.sheet().header().len(), 2);
}

#[test]
fn a_safe_fix_that_would_add_an_error_is_left() {
    let mut library = LIBRARY.clone();
    let field = "[[field]]\nname = \"Date\"\npattern = \"[A-Z].*\"\n";
    library
        .profiles
        .add(&format!(
            "version = 1\nid = \"own\"\nname = \"Own\"\nextends = \"dublin-core\"\n{field}"
        ))
        .unwrap();
    let mut file = open_with(&library, "own", "Title,Date\nRed  barn,May 1900\n");
    file.act(Action::FixSafely(None)).unwrap();
    assert_eq!(cells(file.sheet())[1], ["Red barn", "May 1900"]);
}

#[test]
fn filling_adds_the_column_and_spares_filled_cells() {
    let mut file = open("dublin-core", "Title,Creator\nBarn,Lee\nMill, \n");
    for name in ["Creator", "Publisher"] {
        file.act(Action::Fill {
            field: file.profile().find(name).unwrap(),
            text: "Museum".to_owned(),
        })
        .unwrap();
    }
    assert_eq!(
        exported_text(&file, "csv"),
        "Title,Creator,Publisher\r\nBarn,Lee,Museum\r\nMill,Museum,Museum\r\n"
    );
    assert!(
        exported_text(&file, "changes").contains("Fill Creator in 1 cell,3,B,Creator, ,Museum\r\n")
    );
}

#[test]
fn accepting_silences_one_value_and_never_an_error() {
    let mut file = open(
        "big-sky",
        "Subject (TGM),Type\nRodeo clowns,Photo\nRodeo queens,Photo\nRodeo clowns; Houses,Photo\n",
    );
    file.act(Action::Accept {
        group: group(&file, "term-unknown"),
        value: "Rodeo clowns".to_owned(),
    })
    .unwrap();
    file.act(Action::Accept {
        group: group(&file, "type"),
        value: "Photo".to_owned(),
    })
    .unwrap();
    assert_eq!(
        (rows_with(&file, "term-unknown"), rows_with(&file, "type")),
        (vec![3], vec![2, 3, 4])
    );
}

#[test]
fn an_unchanged_cell_is_judged_again_when_its_field_gains_a_column() {
    let mut file = open("big-sky", "Geographic Coverage,Zzz\nSpringfield,Illinois\n");
    assert_eq!(rows_with(&file, "place-ambiguous"), [2]);
    file.act(Action::Match {
        column: ColumnId(1),
        field: file.profile().find("Geographic Coverage"),
    })
    .unwrap();
    assert!(rows_with(&file, "place-ambiguous").is_empty());
    file.undo().unwrap();
    assert_eq!(rows_with(&file, "place-ambiguous"), [2]);
}

#[test]
fn deleting_a_row_keeps_the_others_numbers() {
    let mut file = open(
        "dublin-core",
        "Title,Identifier,Date\nBarn,1,\nMill,1,\nShop,2,May 1900\n",
    );
    file.act(Action::DeleteRows(vec![RowNumber(2)])).unwrap();
    assert_eq!(
        (
            file.tally().records,
            rows_with(&file, "unique"),
            rows_with(&file, "date-format")
        ),
        (2, vec![], vec![4])
    );
}

#[test]
fn a_copied_block_pastes_back_and_adds_rows_but_no_columns() {
    let mut file = open(
        "dublin-core",
        "Title,Description\n\"\"\"Barn\"\"\",\"two\nlines\"\n=1+2,\nMill,x\nShop,y\n",
    );
    let paste = |file: &OpenFile, line, column| {
        let grid = view::Grid::new(file.checked(), file.draft(), &Default::default());
        grid.action(GridEdit::Paste(
            Place { line, column },
            grid.copy(0..2, 0..2),
        ))
    };
    assert!(
        file.act(paste(&file, 3, 1))
            .unwrap_err()
            .to_string()
            .contains("does not fit at B5")
    );
    assert_eq!(
        file.act(paste(&file, 3, 0)).unwrap().unwrap(),
        "Paste into 3 cells, adding 1 row"
    );
    assert_eq!(cells(file.sheet())[1..3], cells(file.sheet())[4..]);
}

#[test]
fn one_value_among_several_is_replaced_added_or_removed() {
    let mut file = open(
        "dublin-core",
        "Title,Subject\nBarn,Barns; Red barns\nMill,Mills;Barns\nShop,\n",
    );
    let mut set = |old: Option<&str>, new: &str| {
        let (rows, columns) = ([2, 3, 4].map(RowNumber).into(), [ColumnId(1); 2]);
        file.act(Action::SetValue {
            rows,
            columns,
            old: old.map(Into::into),
            new: new.into(),
        })
        .unwrap();
        column(&file, 1)[1..].join("/")
    };
    assert_eq!(
        set(Some("Barns"), "Sheds"),
        "Sheds; Red barns/Mills; Sheds/"
    );
    assert_eq!(
        set(None, "Mills"),
        "Sheds; Red barns; Mills/Mills; Sheds/Mills"
    );
    assert_eq!(set(Some("Sheds"), ""), "Red barns; Mills/Mills/Mills");
}

#[test]
fn copying_down_takes_the_first_line_or_the_one_above() {
    let mut file = open(
        "dublin-core",
        "Title,Creator\nBarn,Lee\nMill,Kim\nShop,\nDam,Ng\n",
    );
    let mut copy_down = |lines: [usize; 2]| {
        let edit = GridEdit::CopyDown(lines.map(|line| Place { line, column: 1 }));
        file.act(view::Grid::new(file.checked(), file.draft(), &Default::default()).action(edit))
            .unwrap();
        column(&file, 1)[1..].join("/")
    };
    assert_eq!(copy_down([0, 0]), "Lee/Kim//Ng");
    assert_eq!(copy_down([2, 2]), "Lee/Kim/Kim/Ng");
    assert_eq!(copy_down([0, 3]), "Lee/Lee/Lee/Lee");
}
