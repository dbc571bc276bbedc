//! The tools for columns and rows. Each is one step to undo.

use hubcheck::work::{
    edit::{Action, Instruction, Search},
    sheet::RowNumber,
    view::{self, Filter, Grid, GridEdit, Hidden, Place},
};

use crate::fixtures::{cells, exported_text, follow, open, read, under};

const SHEET: &str =
    "Title,Place,Subject\nitem 10,\"Butte, MT\",Mines; Lee family\nItem 2,,mines\n,Havre,\n";

/// The sheet after the instruction, which one undo takes back.
fn after(instruction: Instruction) -> String {
    let mut file = open("dublin-core", SHEET);
    follow(&mut file, instruction);
    let text = exported_text(&file, "csv").replace("\r\n", "/");
    file.undo();
    assert_eq!(cells(file.sheet()), cells(&read(SHEET)));
    text
}

#[test]
fn each_tool_does_its_job() {
    let search = Search {
        find: "MINES".into(),
        with: "Mills".into(),
        ..Search::default()
    };
    let (place, title) = (|| "Place".to_owned(), || "Title".to_owned());
    for (instruction, wanted) in [
        (
            Instruction::FindAndReplace(search.clone()),
            "Mills; Lee family/Item 2,,Mills/",
        ),
        (
            Instruction::FindAndReplace(Search {
                whole_cell: true,
                ..search
            }),
            "Mines; Lee family/Item 2,,Mills/",
        ),
        (
            Instruction::FillDown { column: place() },
            "/Item 2,\"Butte, MT\",mines/,Havre,/",
        ),
        (
            Instruction::Sort {
                column: title(),
                backwards: false,
            },
            "Subject/Item 2,,mines/item 10,",
        ),
        (
            Instruction::Split {
                column: place(),
                at: ",".into(),
            },
            "Place 2/item 10,Butte,Mines; Lee family,MT/",
        ),
        (
            Instruction::Join {
                column: place(),
                into: title(),
                between: " in ".into(),
            },
            "/\"item 10 in Butte, MT\",,Mines",
        ),
        (
            Instruction::Move {
                column: "Subject".into(),
                containing: "family".into(),
                field: "Creator".into(),
            },
            ",Mines,Lee family/",
        ),
    ] {
        let text = after(instruction);
        assert!(text.contains(wanted), "{text}");
    }
}

#[test]
fn a_preview_changes_nothing() {
    let file = open("dublin-core", SHEET);
    let search = Search {
        find: "Mines".into(),
        with: "Mills".into(),
        match_case: true,
        ..Search::default()
    };
    let preview = view::preview(
        file.checked(),
        file.draft(),
        Instruction::FindAndReplace(search),
    )
    .unwrap();
    assert_eq!(
        preview.first,
        [(
            "C2".to_owned(),
            [
                "Mines; Lee family".to_owned(),
                "Mills; Lee family".to_owned()
            ]
        )]
    );
    assert_eq!((preview.cells, file.draft().steps_done()), (1, 0));
}

#[test]
fn rows_are_added_at_the_end() {
    let mut file = open("dublin-core", SHEET);
    assert_eq!(
        file.act(Action::AddRow(Some(RowNumber(3))))
            .unwrap()
            .unwrap(),
        "Copy row 3 to row 5"
    );
    file.act(Action::AddRow(None)).unwrap();
    assert_eq!(
        under(&file, "Title"),
        ["item 10", "Item 2", "", "Item 2", ""]
    );
    (0..2).for_each(|_| drop(file.undo()));
    assert_eq!(file.tally().records, 3);
}

#[test]
fn an_edit_reaches_only_the_rows_that_a_filter_shows() {
    let mut file = open(
        "dublin-core",
        "Title,Creator\nRed barn,Lee\nMill,Kim\nOld barn,Roe\n",
    );
    let hidden = Hidden::by(
        file.checked(),
        &Filter {
            search: "barn".into(),
            ..Filter::default()
        },
    );
    let paste = GridEdit::Paste(Place { line: 0, column: 0 }, "Shed\nStable".into());
    file.act(Grid::new(file.checked(), file.draft(), &hidden).action(paste))
        .unwrap();
    assert_eq!(under(&file, "Title"), ["Shed", "Mill", "Stable"]);
    assert_eq!(Grid::new(file.checked(), file.draft(), &hidden).lines(), 2);
}

#[test]
fn text_is_found_in_any_case_of_any_alphabet() {
    for (find, wanted) in [
        ("été", "«» and «», an ÉTAPE"),
        ("an", "Été «»d ÉTÉ, «» ÉTAPE"),
        ("tÉ", "É«» and É«», an ÉTAPE"),
    ] {
        let mut file = open(
            "dublin-core",
            "Title,Date\n\"Été and ÉTÉ, an ÉTAPE\",1900\n",
        );
        follow(
            &mut file,
            Instruction::FindAndReplace(Search {
                find: find.into(),
                with: "«»".into(),
                ..Search::default()
            }),
        );
        assert_eq!(under(&file, "Title"), [wanted]);
    }
}
