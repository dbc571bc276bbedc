//! Whatever the user does, the recipe makes the same sheet again, and saving it again loses
//! nothing.

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction, Recipe, Replacement, Scope, Search, Stage, column_name},
    profile::FieldId,
    rules::Strength,
    sheet::{ColumnId, RowNumber},
    view::{self, GuessItem, Guesses, Tick, Ticks},
};
use proptest::{collection::vec, prelude::*, sample::Index};

use crate::fixtures::{Table, cells, compound, config, csv, guess_items, open};

const COLUMNS: [(&str, &[&str]); 11] = [
    (
        "Title",
        &[
            "Photograph of houses, 1901",
            "Letter to a  miner",
            "Map of Butte",
            "Title",
            "Caf\u{C3}\u{A9}",
            "",
        ],
    ),
    ("Begin date", &["1900", "1901"]),
    ("End date", &["1910", ""]),
    (
        "Date",
        &["July 4, 1896", "circa 1900", "3/4/1905", "1950", ""],
    ),
    ("Type", &["Photo", "Text; Film", "image", ""]),
    (
        "File Name",
        &[
            "a.jpg",
            "scans/b.pdf",
            "c.tif",
            "e_p1.jpg",
            "e_p2.jpg",
            "f.jpg; g.jpg",
        ],
    ),
    ("Keywords", &["Houses|Barns", "Miners; Miners", "n/a", ""]),
    ("Keywords", &["Housses", " Mills ", ""]),
    ("Rights", &["Public domain", "", ""]),
    ("Taken By", &["Ann Lee", "", ""]),
    ("Public?", &["Yes", "Yes", "Yes", "No"]),
];
const TEXTS: [&str; 6] = [
    "",
    "Image",
    "circa 1920",
    "Barns;  Sheds",
    "d.jpg",
    "http://rightsstatements.org/vocab/InC/1.0/",
];
const KINDS_OF_MOVE: usize = 48;

/// The kind of thing that the user does, and the choices within that.
type Move = (usize, [Index; 4]);

fn sheets() -> impl Strategy<Value = Table> {
    let row = |picks: [Index; 11]| {
        COLUMNS
            .iter()
            .zip(picks)
            .map(|((_, texts), pick)| (*pick.get(texts)).to_owned())
            .collect()
    };
    let header = || COLUMNS.iter().map(|(name, _)| (*name).to_owned()).collect();
    vec(any::<[Index; 11]>(), 2..7).prop_map(move |rows| {
        [header()]
            .into_iter()
            .chain(rows.into_iter().map(row))
            .collect()
    })
}

fn pick<T: Clone>(index: Index, items: &[T]) -> Option<T> {
    (!items.is_empty()).then(|| index.get(items).clone())
}

fn review(file: &mut OpenFile, picks: [Index; 4]) {
    let (items, mut ticks) = (guess_items(file), Ticks::default());
    for (index, tick) in
        picks
            .into_iter()
            .zip([Tick::Off, Tick::Off, Tick::On, Tick::Edited("Text".into())])
    {
        match pick(index, &items) {
            Some(GuessItem::Heading(heading)) => ticks.set(heading.group, None, tick),
            Some(GuessItem::Line(line)) => ticks.set(line.group, Some(line.id), tick),
            _ => {}
        }
    }
    let actions = Guesses::of(file.checked(), file.draft()).actions(&ticks, file.draft());
    file.settle(Stage::Guesses, "Review", actions);
}

fn on_problem(file: &OpenFile, kind: usize, [which, how, ..]: [Index; 4]) -> Option<Action> {
    let first = pick(which, &view::problems(file.checked()))?
        .values
        .remove(0)
        .first;
    let typed = Replacement {
        text: pick(how, &TEXTS)?.to_owned(),
        move_to: None,
    };
    let with = first
        .offers
        .first()
        .map_or(typed, |offer| offer.with.clone());
    Some(match kind {
        0 => Action::Replace {
            group: first.group,
            value: Some(first.value),
            row: None,
            with,
        },
        1 => Action::Replace {
            group: first.group,
            value: Some(first.value),
            row: Some(first.row),
            with,
        },
        2 => Action::TakeSuggestions(first.group),
        3 => Action::FixSafely(Some(first.group)),
        _ => Action::Accept {
            group: first.group,
            value: first.value,
        },
    })
}

fn action(file: &OpenFile, (kind, picks @ [a, b, c, d]): Move) -> Option<Action> {
    let sheet = file.sheet();
    let rows: Vec<RowNumber> = sheet.rows().map(|row| sheet.number(row)).collect();
    let (row, text) = (pick(a, &rows)?, pick(c, &TEXTS)?.to_owned());
    let [column, other] = [b, d].map(|index| ColumnId(index.index(sheet.header().len()) as u16));
    let [name, other_name] = [column, other].map(|column| column_name(sheet.header(), column));
    let id = FieldId(d.index(file.profile().fields.len()) as u16);
    let (field, columns) = (
        file.profile().field(id).name.clone(),
        [column.min(other), column.max(other)],
    );
    let asked = || {
        pick(b, &view::questions(file.checked(), file.draft()))
            .map(|it| file.profile().field(it.field).name.clone())
    };
    Some(match kind {
        0..5 => return on_problem(file, kind, picks),
        5 => Action::Type {
            row,
            column,
            cells: vec![vec![text]],
        },
        6 => Action::TypeIn {
            rows: vec![*rows.last()?],
            column,
            cells: vec![vec![text]; 3],
        },
        7 => Action::SameAsLast { row, column: None },
        8 => Action::Clear {
            rows: vec![row],
            columns,
        },
        9 => Action::CopyDown { rows, columns },
        10 => Action::SetValue {
            rows,
            columns,
            old: None,
            new: text,
        },
        11 => {
            let record = view::record(file.checked(), file.draft(), row, None)?;
            let changed: Vec<_> = record
                .cells
                .into_iter()
                .filter(|cell| !cell.earlier.is_empty())
                .collect();
            let cell = pick(b, &changed)?;
            Action::PutBack {
                row,
                column: cell.column,
                to: pick(c, &cell.earlier)?.was,
            }
        }
        12 | 13 => Action::FixSafely(None),
        14 => Action::Follow(pick(a, &view::safe_groups(file.checked(), file.draft()))?.otherwise?),
        15 => Action::Fill { field: id, text },
        16 => Action::DeleteRows(vec![row]),
        17 => Action::AddRow(Some(row)),
        18 => Action::RestoreRows(None),
        19 => Action::LeaveOut(row),
        20 => Action::BringBack,
        21 => Action::Follow(Instruction::LeaveOutWithheld),
        22 => Action::Match {
            column,
            field: (c.index(3) > 0).then_some(id),
        },
        23 => Action::Page {
            row,
            is_page: c.index(2) == 0,
        },
        24 => Action::NoPages,
        25 => Action::Follow(Instruction::Answer {
            field: asked()?,
            text,
            only: pick(a, &[None, Some(Scope::Undated)])?,
        }),
        26 => Action::Follow(Instruction::Sort {
            column: name,
            backwards: true,
        }),
        27 => Action::Follow(Instruction::FindAndReplace(Search {
            find: "o".into(),
            with: text,
            ..Search::default()
        })),
        28 => Action::Follow(pick(
            a,
            &[
                Instruction::FillDown {
                    column: name.clone(),
                },
                Instruction::Split {
                    column: name,
                    at: " ".into(),
                },
            ],
        )?),
        29 => Action::Follow(Instruction::Join {
            column: name,
            into: other_name,
            between: "; ".into(),
        }),
        30 => Action::Follow(Instruction::Move {
            column: name,
            containing: String::new(),
            field,
        }),
        31 => {
            let catalogue = Instruction::Catalogue {
                name: pick(b, &file.profile().catalogues)?.name,
            };
            Action::Follow(pick(
                a,
                &[
                    catalogue,
                    Instruction::JoinContinuedRows,
                    Instruction::DeleteFilledDownRows,
                ],
            )?)
        }
        40 => Action::TakeOffers(
            view::offer_views(file.checked())
                .iter()
                .map(|offer| offer.first_row)
                .collect(),
        ),
        41..=44 => Action::Group(vec![row, pick(b, &rows)?]),
        45 => Action::MovePage {
            row,
            to: c.index(3),
        },
        46 => Action::TakeOut(row),
        47 => Action::Ungroup(row),
        _ => {
            let decided: Vec<_> = view::decided(file.draft())
                .into_iter()
                .filter(|it| it.can_take_back)
                .collect();
            Action::TakeBack(pick(a, &decided)?.place)
        }
    })
}

fn make(file: &mut OpenFile, one @ (kind, picks): Move) {
    match kind {
        34 | 35 => review(file, picks),
        36 => drop(file.take_proposals(*picks[0].get(&[Strength::Suggestion, Strength::Idea]))),
        37 => drop(file.settle(*picks[0].get(&Stage::ALL), "Skip", Vec::new())),
        38 => drop(file.undo()),
        39 => drop(file.redo()),
        // Some cannot be done, such as copying from above the first record.
        _ => drop(action(file, one).map(|action| file.act(action))),
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn a_recipe_makes_the_same_sheet_and_the_same_recipe(
        is_hub: bool, sheet in sheets(), moves in vec((0..KINDS_OF_MOVE, any::<[Index; 4]>()), 1..14)
    ) {
        let [mut file, mut again] = [(); 2].map(|()| open(if is_hub { "big-sky" } else { "dublin-core" }, csv(&sheet)));
        moves.into_iter().for_each(|one| make(&mut file, one));
        let saved = file.recipe().to_toml();
        again.follow(&Recipe::parse(&saved).unwrap());
        prop_assert_eq!(cells(again.sheet()), cells(file.sheet()), "{}", saved);
        prop_assert_eq!(compound(&again), compound(&file), "{}", saved);
        prop_assert_eq!(again.overview().header, file.overview().header, "{}", saved);
        prop_assert_eq!(again.recipe().to_toml(), saved);

        while file.undo().is_some() {}
        prop_assert!(file.draft().decisions().all().is_empty());
        prop_assert_eq!(cells(file.sheet()), cells(open("big-sky", csv(&sheet)).sheet()));
    }
}
