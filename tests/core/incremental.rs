//! After any edit, the findings that were kept up to date equal those of a fresh check.
//!
//! The seeds are fixed, so a failure repeats. `HUBCHECK_SEEDS=50` tries more of them.

use std::{cell::Cell, collections::BTreeSet, env, fmt::Debug};

use hubcheck::work::{
    OpenFile, Unchecked,
    edit::{Action, Instruction, Replacement, Search, Stage, column_name},
    profile::FieldId,
    sheet::{ColumnId, RowNumber},
    view::{self, GuessItem, Guesses, Tick, Ticks},
};

use crate::fixtures::{LIBRARY, Table, csv, guess_items, open};

/// Checks the file's draft anew, with no cache and nothing of the file's own findings.
fn fresh_check(file: &OpenFile) -> OpenFile {
    let unchecked = Unchecked {
        name: file.name().to_owned(),
        draft: file.draft().clone(),
        profile: file.profile().clone(),
        folder: None,
        is_for_verdict: false,
    };
    unchecked.check_without_shortcuts(&LIBRARY)
}

/// Declares each `Kind` of move. Its match has no wildcard, so a new `Action` does not compile
/// until it is listed here and [`Session::action`] makes one.
macro_rules! moves {
    (actions: $($action:ident)*; instructions: $($instruction:ident)*;) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        enum Kind { $($action,)* $($instruction,)* }

        impl Kind {
            const ALL: &[Self] = &[$(Self::$action,)* $(Self::$instruction,)*];

            fn of(action: &Action) -> Self {
                match action {
                    $(Action::Follow(Instruction::$instruction { .. }) => Self::$instruction,)*
                    $(Action::$action { .. } => Self::$action,)*
                }
            }
        }
    };
}

moves! {
    actions:
        Type TypeIn SameAsLast Clear CopyDown SetValue AddValue PutBack FixSafely Replace
        TakeSuggestions Accept Fill DeleteRows AddRow RestoreRows LeaveOut Release BringBack Match
        MatchAll TakeShown EditGuesses Follow Remember TakeBack Page NoPages TakeOffers Group
        MovePage TakeOut Ungroup;
    instructions:
        Split Join Move Sort FillDown FindAndReplace JoinDates JoinContinuedRows;
}

/// Each column's header, and its texts between `¦`. They repeat and nearly repeat, because the
/// rules that compare rows are the hardest to keep up to date.
const COLUMNS: [(&str, &str); 15] = [
    (
        "Title",
        "Main Street¦Main  Street¦main street¦Map of Butte, 1901¦Letter to a miner¦Houses on the \
         prarie¦Houses on the prairie¦CafÃ©¦DSC01234¦",
    ),
    (
        "Description",
        "A wagon beside the depot.¦A wagon beside the the depot.¦Main Street¦TBD¦Mr. Hollis at \
         work.¦Mr. Holis at work.¦",
    ),
    (
        "Creator",
        "Huffman, L. A.¦Huffman, L. A.¦Huffman, Laton Alton¦Huffman, L.A.¦Evelyn Cameron¦1921¦",
    ),
    (
        "Date",
        "1896¦1903-04¦1912-13¦July 4, 1896¦circa 1900¦3/4/1905¦25/4/1905¦1995¦",
    ),
    ("Begin date", "1900¦1901"),
    ("End date", "1910¦"),
    ("Type", "Image¦Image¦image¦Photograph¦Text¦Sound¦"),
    ("Format", "image/jpeg¦image/jpeg¦jpg¦application/pdf¦"),
    (
        "Subject (TGM)",
        "Houses¦Houses; Miners¦Houses; Houses¦Housez¦Cars¦Houses|Miners¦",
    ),
    (
        "Publisher",
        "Elk Press¦Elk Press¦Elk Press¦Elk press.¦Oak Press¦",
    ),
    (
        "Place",
        "Butte, Montana¦Butte, Montana¦Missula, Montana¦Lexington¦Lexington, Kentucky¦13 x 18 cm.¦",
    ),
    (
        "Rights",
        "http://rightsstatements.org/vocab/NoC-US/1.0/¦https://rightsstatements.org/page/InC/1.0/¦In \
         Copyright¦",
    ),
    ("Identifier", "a1¦A1¦a2¦a3¦a4¦a5¦a6¦a7¦a8¦"),
    (
        "File Name",
        "a.jpg¦A.JPG¦b.pdf¦c.jpg¦scan_7¦e_p1.jpg¦e_p2.jpg¦f.jpg; g.jpg¦",
    ),
    ("Public?", "Yes¦Yes¦Yes¦Yes¦Yes¦No"),
];

/// Each profile, and whether its sheet has columns that link pages to their items.
const PROFILES: [(&str, bool); 3] = [
    ("big-sky", false),
    ("dublin-core", true),
    ("western-waters", false),
];

/// Putting every finding in words takes four times as long as a check, so it is not done each time.
const STEPS_BETWEEN_REPORTS: usize = 12;

/// Repeatable choices, from a linear congruential generator.
struct Dice(Cell<u64>);

impl Dice {
    fn below(&self, limit: usize) -> usize {
        let next = self.0.get().wrapping_mul(6_364_136_223_846_793_005);
        self.0.set(next.wrapping_add(1));
        (next >> 33) as usize % limit
    }

    fn one_in(&self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    fn pick<T>(&self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items = Vec::from_iter(items);
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }

    fn shuffle<T>(&self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// One of the column's texts, or of any column's if the sheet did not start with this one.
    fn text(&self, column: usize) -> String {
        let any = &COLUMNS[self.below(COLUMNS.len())];
        let (_, texts) = COLUMNS.get(column).unwrap_or(any);
        self.pick(texts.split('¦')).unwrap().to_owned()
    }
}

fn make_sheet(dice: &Dice, has_links: bool) -> Table {
    let index_of = |name| COLUMNS.iter().position(|(it, _)| *it == name).unwrap();
    let header = Vec::from(COLUMNS.map(|(name, _)| name.to_owned()));
    let record = || Vec::from_iter((0..COLUMNS.len()).map(|column| dice.text(column)));
    let mut rows = vec![header];
    rows.extend((0..20).map(|_| record()));

    // The same record twice, and a row that only goes on with the record above.
    rows.push(rows[3].clone());
    let mut continued = vec![String::new(); COLUMNS.len()];
    continued[index_of("Subject (TGM)")] = "Ranches".to_owned();
    rows.insert(8, continued);

    // Rows that can be made the pages of one item.
    for name in ["diary", "ledger"] {
        let mut page = record();
        page[index_of("Title")] = format!("A miner's {name}");
        for number in 1..=3 {
            page[index_of("File Name")] = format!("{name}_p{number}.jpg");
            rows.push(page.clone());
        }
    }

    if has_links {
        rows[0].extend(["objectid", "parentid"].map(str::to_owned));
        for (number, row) in rows.iter_mut().enumerate().skip(1) {
            let parent = match number {
                2..=4 => "d1",
                11 | 12 => "d10",
                15 => "nowhere",
                _ => "",
            };
            row.extend([format!("d{number}"), parent.to_owned()]);
        }
    }

    // Reading leaves out a repeated header, which can be restored as a record.
    rows.insert(18, rows[0].clone());
    rows
}

/// A user at work on one sheet.
struct Session {
    file: OpenFile,
    dice: Dice,
    /// What has been done so far, for the message of a failure.
    story: Vec<String>,
}

impl Session {
    fn rows(&self) -> Vec<RowNumber> {
        let sheet = self.file.sheet();
        sheet.rows().map(|row| sheet.number(row)).collect()
    }

    fn any_column(&self) -> ColumnId {
        ColumnId(self.dice.below(self.file.sheet().header().len()) as u16)
    }

    fn any_field(&self) -> FieldId {
        FieldId(self.dice.below(self.file.profile().fields.len()) as u16)
    }

    fn any_remark(&self) -> Option<view::Remark> {
        let problem = self.dice.pick(view::problems(self.file.checked()))?;
        Some(self.dice.pick(problem.values)?.first)
    }

    fn any_withheld(&self) -> Option<RowNumber> {
        let row = self.dice.pick(self.file.checked().withheld())?;
        Some(self.file.sheet().number(row))
    }

    /// An item that has pages, and one of them.
    fn any_item_and_page(&self) -> Option<(RowNumber, RowNumber)> {
        let (sheet, items) = (self.file.sheet(), self.file.checked().records.items);
        let (item, pages) = self.dice.pick(items.compound())?;
        Some((sheet.number(item), sheet.number(*self.dice.pick(pages)?)))
    }

    /// An action of this kind from the review of guesses, after giving one line this tick.
    fn review(&self, kind: Kind, tick: Tick) -> Option<Action> {
        let (checked, draft) = (self.file.checked(), self.file.draft());
        let GuessItem::Line(line) = self.dice.pick(guess_items(&self.file))? else {
            return None;
        };
        let mut ticks = Ticks::default();
        ticks.set(line.group, Some(line.id), tick);
        let mut actions = Guesses::of(checked, draft).actions(&ticks, draft);
        actions.retain(|action| Kind::of(action) == kind);
        self.dice.pick(actions)
    }

    fn put_back(&self) -> Option<Action> {
        let (sheet, draft) = (self.file.sheet(), self.file.draft());
        let cells = sheet
            .rows()
            .flat_map(|row| sheet.columns().map(move |column| (row, column)));
        let changed = cells.filter(|(row, column)| draft.is_changed(*row, *column));
        let (row, column) = self.dice.pick(changed)?;
        let row = sheet.number(row);
        let mut record = view::record(self.file.checked(), draft, row, None)?;
        let earlier = record.cells.swap_remove(column.index()).earlier;
        let to = self.dice.pick(earlier)?.was;
        Some(Action::PutBack { row, column, to })
    }

    /// `None` if the sheet has nothing to make this move on.
    fn action(&self, kind: Kind) -> Option<Action> {
        let (dice, file) = (&self.dice, &self.file);
        let (row, other_row) = (dice.pick(self.rows())?, dice.pick(self.rows())?);
        let rows = Vec::from_iter(BTreeSet::from([row, other_row]));
        let (column, other_column, field) =
            (self.any_column(), self.any_column(), self.any_field());
        let columns = [column.min(other_column), column.max(other_column)];
        let text = dice.text(column.index());
        let header = |column| column_name(file.sheet().header(), column);
        let field_name = |field| file.profile().field(field).name.clone();

        Some(match kind {
            Kind::Type => Action::Type {
                row,
                column,
                cells: vec![vec![text]],
            },
            Kind::TypeIn => Action::TypeIn {
                cells: vec![vec![text]; rows.len()],
                rows,
                column,
            },
            Kind::SameAsLast => Action::SameAsLast {
                row,
                column: dice.one_in(2).then_some(column),
            },
            Kind::Clear => Action::Clear { rows, columns },
            Kind::CopyDown => Action::CopyDown { rows, columns },
            Kind::SetValue => Action::SetValue {
                rows: self.rows(),
                columns: [column; 2],
                old: Some(dice.text(column.index())),
                new: text,
            },
            Kind::AddValue => Action::AddValue { row, field, text },
            Kind::PutBack => self.put_back()?,
            Kind::FixSafely if dice.one_in(2) => Action::FixSafely(None),
            Kind::FixSafely => Action::FixSafely(Some(self.any_remark()?.group)),
            Kind::Replace => {
                let remark = self.any_remark()?;
                let typed = Replacement {
                    text,
                    move_to: None,
                };
                Action::Replace {
                    group: remark.group,
                    value: Some(remark.value),
                    row: dice.one_in(2).then_some(remark.row),
                    with: dice.pick(remark.offers).map_or(typed, |offer| offer.with),
                }
            }
            Kind::TakeSuggestions => Action::TakeSuggestions(self.any_remark()?.group),
            Kind::Accept => {
                let view::Remark { group, value, .. } = self.any_remark()?;
                Action::Accept { group, value }
            }
            Kind::Fill => Action::Fill { field, text },
            Kind::DeleteRows => Action::DeleteRows(rows),
            Kind::AddRow => Action::AddRow((!dice.one_in(3)).then_some(row)),
            Kind::RestoreRows => Action::RestoreRows(None),
            Kind::LeaveOut => Action::LeaveOut(self.any_withheld()?),
            Kind::Release => Action::Release(Some(self.any_withheld()?)),
            Kind::BringBack => Action::BringBack,
            Kind::Match => Action::Match {
                column,
                field: (!dice.one_in(3)).then_some(field),
            },
            Kind::MatchAll => Action::MatchAll(vec![(column, None), (other_column, Some(field))]),
            Kind::TakeShown => self.review(kind, Tick::On)?,
            Kind::EditGuesses => self.review(kind, Tick::Edited(text))?,
            Kind::Follow => {
                let question = dice.pick(view::questions(file.checked(), file.draft()))?;
                Action::Follow(Instruction::Answer {
                    field: field_name(question.field),
                    text,
                    only: None,
                })
            }
            Kind::Remember => Action::Remember(Instruction::Skip {
                step: dice.pick(Stage::ALL)?,
                about: vec![header(column)],
            }),
            Kind::TakeBack => {
                let mut decided = view::decided(file.draft());
                decided.retain(|decision| decision.can_take_back);
                Action::TakeBack(dice.pick(decided)?.place)
            }
            Kind::Page => Action::Page {
                row,
                is_page: !dice.one_in(3),
            },
            Kind::NoPages => Action::NoPages,
            Kind::TakeOffers => {
                let offer = dice.pick(view::offer_views(file.checked()))?;
                Action::TakeOffers(vec![offer.first_row])
            }
            Kind::Group => Action::Group([rows, vec![dice.pick(self.rows())?]].concat()),
            Kind::MovePage => Action::MovePage {
                row: self.any_item_and_page()?.1,
                to: dice.below(2),
            },
            Kind::TakeOut => Action::TakeOut(self.any_item_and_page()?.1),
            Kind::Ungroup => Action::Ungroup(self.any_item_and_page()?.0),
            Kind::Split => Action::Follow(Instruction::Split {
                column: header(column),
                at: ", ".to_owned(),
            }),
            Kind::Join => Action::Follow(Instruction::Join {
                column: header(column),
                into: header(other_column),
                between: "; ".to_owned(),
            }),
            Kind::Move => Action::Follow(Instruction::Move {
                column: header(column),
                containing: text,
                field: field_name(field),
            }),
            Kind::Sort => Action::Follow(Instruction::Sort {
                column: header(column),
                backwards: dice.one_in(2),
            }),
            Kind::FillDown => Action::Follow(Instruction::FillDown {
                column: header(column),
            }),
            Kind::FindAndReplace => Action::Follow(Instruction::FindAndReplace(Search {
                find: dice.text(column.index()),
                with: text,
                ..Search::default()
            })),
            Kind::JoinDates => Action::Follow(Instruction::JoinDates {
                start: "Begin date".to_owned(),
                end: "End date".to_owned(),
                field: field_name(field),
            }),
            Kind::JoinContinuedRows => Action::Follow(Instruction::JoinContinuedRows),
        })
    }

    /// Makes the move, and sometimes undoes and redoes it. False if it changed nothing.
    fn make(&mut self, kind: Kind) -> bool {
        let Some(action) = self.action(kind) else {
            return false;
        };
        assert_eq!(Kind::of(&action), kind);
        // Some are refused, such as copying from above the first record.
        if !matches!(self.file.act(action.clone()), Ok(Some(_))) {
            return false;
        }
        self.compare_after(format!("{action:?}"));
        if self.dice.one_in(5) {
            self.file.undo().expect("there is a step to undo");
            self.compare_after("Undo".to_owned());
            if !self.dice.one_in(3) {
                self.file.redo().unwrap().expect("there is a step to redo");
                self.compare_after("Redo".to_owned());
            }
        }
        true
    }

    /// Makes every move in a shuffled order, and tries again those that changed nothing. Gives the
    /// moves that never did.
    fn make_all(&mut self) -> Vec<Kind> {
        // Typing comes oftener, since that is where the least is checked again.
        let mut waiting = [Kind::ALL, &[Kind::Type; 8]].concat();
        for _ in 0..8 {
            self.dice.shuffle(&mut waiting);
            waiting.retain(|kind| !self.make(*kind));
        }
        waiting
    }

    fn assert_same<T: Debug + PartialEq>(&self, kept: &[T], fresh: &[T]) {
        let only_in = |these: &[T], those: &[T]| {
            let lacking = these.iter().filter(|item| !those.contains(item));
            format!("{:#?}", lacking.collect::<Vec<_>>())
        };
        assert!(
            kept == fresh,
            "{}\nOnly in what was kept: {}\nOnly in the fresh check: {}",
            self.story.join("\n"),
            only_in(kept, fresh),
            only_in(fresh, kept)
        );
    }

    fn compare_after(&mut self, event: String) {
        self.story.push(event);
        let (kept, fresh) = (&self.file, &fresh_check(&self.file));
        self.assert_same(&stored_findings(kept), &stored_findings(fresh));
        self.assert_same(&[kept.tally()], &[fresh.tally()]);
        if self.story.len().is_multiple_of(STEPS_BETWEEN_REPORTS) {
            let (report, fresh_report) = (kept.report(), fresh.report());
            self.assert_same(&report.findings, &fresh_report.findings);
            self.assert_same(&[report], &[fresh_report]);
            self.assert_same(&[kept.verdict()], &[fresh.verdict()]);
        }
    }
}

/// The findings as the check holds them. A report judges each row again to word it, which could
/// hide a stale one.
fn stored_findings(file: &OpenFile) -> Vec<String> {
    let findings = file.checked().all();
    let described = findings.map(|(row, finding)| {
        let place = (file.sheet().number(row), finding.column, finding.part());
        let kind = (finding.fault.name, finding.field, finding.severity);
        format!("{place:?} {kind:?} {}", finding.has_safe_fix)
    });
    let of_file = file.checked().findings.of_file.iter();
    described
        .chain(of_file.map(|finding| finding.words().message.clone()))
        .collect()
}

/// Gives the moves that changed nothing.
fn work_on_a_sheet(seed: usize) -> Vec<Kind> {
    let (profile, has_links) = PROFILES[seed % PROFILES.len()];
    let dice = Dice(Cell::new(1896 + seed as u64));
    let [this_month, next_month] = [(); 2].map(|()| csv(&make_sheet(&dice, has_links)));
    let mut session = Session {
        file: open(profile, this_month),
        dice,
        story: vec![format!("Seed {seed}, with {profile}")],
    };
    let original = session.file.report();
    let idle = session.make_all();
    let recipe = session.file.recipe();

    while session.file.undo().is_some() {}
    session.compare_after("Undo everything".to_owned());
    session.assert_same(&[session.file.report()], &[original]);

    session.file = open(profile, next_month);
    session.file.follow(&recipe);
    assert_ne!(session.file.draft().changes_made().count(), 0);
    session.compare_after("Follow the recipe in another sheet".to_owned());
    idle
}

#[test]
fn findings_after_every_kind_of_edit_equal_those_of_a_fresh_check() {
    let seeds = env::var("HUBCHECK_SEEDS").map_or(PROFILES.len(), |seeds| seeds.parse().unwrap());
    let mut never_made = Kind::ALL.to_vec();
    for seed in 0..seeds {
        let idle = work_on_a_sheet(seed);
        never_made.retain(|kind| idle.contains(kind));
    }
    assert_eq!(never_made, [], "these moves never changed anything");
}
