//! What the user has turned down, so that no later step for the whole sheet does it after all.

use foldhash::{HashMap, HashSet};

use super::{Draft, Guess, GuessKind, Instruction, RecordKeys, find_column};
use crate::{
    profile::Profile,
    rules::Finding,
    sheet::{ColumnId, RowId},
};

#[derive(Default)]
struct OfKind {
    /// The texts that are refused in every record.
    texts: HashSet<String>,
    /// By record: the checksums of the guesses that are refused. `None` stands for all.
    single: HashMap<RowId, Vec<Option<u32>>>,
}

#[derive(Default)]
pub struct Refusals {
    guesses: HashMap<GuessKind, OfKind>,
    /// Fields and rules whose safe fixes are not to be made. An empty rule stands for all.
    fixes: Vec<(String, String)>,
    /// The cells that have been put back, and are still so.
    cells: HashSet<(RowId, ColumnId)>,
}

impl Refusals {
    pub fn of(draft: &Draft) -> Self {
        let (mut refusals, keys, sheet) = (Self::default(), RecordKeys::of(draft), draft.sheet());
        for (_, decision) in draft.decisions().standing() {
            match decision {
                Instruction::Refuse {
                    of,
                    becoming,
                    guesses,
                } => {
                    let of_kind = refusals.guesses.entry(of.clone()).or_default();
                    of_kind.texts.extend(becoming.clone());
                    for (row, guess) in guesses
                        .iter()
                        .filter_map(|guess| Some((keys.find(guess.record)?, guess)))
                    {
                        of_kind.single.entry(row).or_default().push(guess.checksum);
                    }
                }
                Instruction::RefuseFixes { field, rule } => {
                    refusals.fixes.push((field.clone(), rule.clone()))
                }
                Instruction::SafeFixes { only: Some(of) } => {
                    refusals
                        .fixes
                        .retain(|(field, rule)| (field, rule) != (&of.field, &of.rule));
                }
                Instruction::PutBack { cells } => {
                    refusals.cells.extend(cells.iter().filter_map(|cell| {
                        let (row, column) = (
                            keys.find(cell.record)?,
                            find_column(sheet.header(), &cell.column)?,
                        );
                        (sheet.text(row, column) == cell.text).then_some((row, column))
                    }))
                }
                _ => {}
            }
        }
        refusals
    }

    fn has_cell(&self, row: RowId, column: Option<ColumnId>) -> bool {
        column.is_some_and(|column| self.cells.contains(&(row, column)))
    }

    pub(super) fn has_guess(
        &self,
        kind: &GuessKind,
        guess: &Guess,
        cell: Option<ColumnId>,
    ) -> bool {
        let is_refused = |of_kind: &OfKind| {
            let mut single = of_kind.single.get(&guess.row).into_iter().flatten();
            of_kind.texts.contains(&guess.after)
                || single.any(|it| it.is_none() || *it == guess.checksum())
        };
        self.has_cell(guess.row, cell) || self.guesses.get(kind).is_some_and(is_refused)
    }

    /// Whether the finding's safe fix is to be left out when all are made.
    pub fn has_fix(&self, row: RowId, finding: &Finding, profile: &Profile) -> bool {
        let is_of = |(field, rule): &(String, String)| {
            finding
                .field
                .is_some_and(|id| profile.field(id).name == *field)
                && (rule.is_empty() || rule == finding.fault.name)
        };
        self.has_cell(row, finding.column) || self.fixes.iter().any(is_of)
    }
}
