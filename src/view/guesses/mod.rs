//! The review of guesses as one long list, of which the page asks for the part in view.

mod groups;
mod ticks;

use std::ops::Range;

use groups::Group;
pub use groups::Guesses;
use serde::{Deserialize, Serialize};
pub use ticks::{GroupId, LineId, Tick, Ticks};

use super::{Scan, media::scans, problems::around_change, rows::title};
use crate::{
    check::Checked,
    edit::{Guess, Ruling, Standing},
    profile::FieldId,
    sheet::RowNumber,
};

/// A group with more lines than this is folded, so that it does not hide the other groups.
const MOST_UNFOLDED: usize = 6;
const LINES_WHEN_FOLDED: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GuessHeading {
    pub group: GroupId,
    pub field: FieldId,
    pub standing: Standing,
    pub headline: String,
    pub reason: String,
    /// The text that all the group's guesses propose. `None` if they differ.
    pub becomes: Option<String>,
    pub lines: usize,
    pub ticked: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GuessLine {
    pub group: GroupId,
    pub id: LineId,
    pub field: FieldId,
    pub row: RowNumber,
    pub title: Option<String>,
    pub scan: Option<Scan>,
    /// The whole text that is guessed.
    pub guess: String,
    /// Short forms of the text that the guess comes from, and of the text that it proposes or that
    /// the user has typed in its place.
    pub change: [String; 2],
    /// Whether it replaces nothing, and comes from elsewhere in the record.
    pub fills_empty_cell: bool,
    pub is_ticked: bool,
    pub is_edited: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum GuessItem {
    Heading(GuessHeading),
    Line(GuessLine),
    /// Stands for the lines that a group has folded away.
    More {
        group: GroupId,
        lines: usize,
    },
}

/// What applying the ticks would come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GuessTotals {
    pub guesses: usize,
    pub to_take: usize,
    pub to_refuse: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GuessPage {
    /// The place of each group's heading in the whole list, and then the list's length.
    pub starts: Vec<usize>,
    /// The headings and lines that were asked for, each with its index in the whole list.
    pub items: Vec<(usize, GuessItem)>,
    pub totals: GuessTotals,
}

fn heading(group: &Group, ticks: &Ticks) -> GuessHeading {
    GuessHeading {
        group: group.id,
        field: group.guesses[0].1.field,
        standing: group.standing,
        headline: group.headline.clone(),
        reason: group.reason.clone(),
        becomes: group.becomes.clone(),
        lines: group.guesses.len(),
        ticked: group
            .guesses
            .iter()
            .filter(|(line, _)| group.ruling(*line, ticks) != Ruling::Unticked)
            .count(),
    }
}

fn line(
    checked: Checked<'_>,
    group: &Group,
    (id, guess): &(LineId, Guess),
    ticks: &Ticks,
) -> GuessLine {
    let ruling = group.ruling(*id, ticks);
    let after = if let Ruling::Edited(text) = ruling {
        text
    } else {
        &guess.after
    };
    GuessLine {
        group: group.id,
        id: *id,
        field: guess.field,
        row: checked.records.sheet.number(guess.row),
        title: title(checked.records, guess.row),
        scan: scans(checked, guess.row).into_iter().next(),
        guess: guess.after.clone(),
        change: around_change(&guess.before, after),
        fills_empty_cell: group.kind.rule.is_empty(),
        is_ticked: ruling != Ruling::Unticked,
        is_edited: matches!(ruling, Ruling::Edited(_)),
    }
}

impl Guesses {
    fn totals(&self, ticks: &Ticks) -> GuessTotals {
        let mut totals = GuessTotals::default();
        for group in &self.groups {
            totals.guesses += group.guesses.len();
            for (line, _) in &group.guesses {
                match group.ruling(*line, ticks) {
                    Ruling::Unticked => totals.to_refuse += usize::from(group.is_ticked_at_first()),
                    Ruling::Ticked if group.standing == Standing::Taken => {}
                    Ruling::Ticked | Ruling::Edited(_) => totals.to_take += 1,
                }
            }
        }
        totals
    }

    /// The part of the list at `places`. `checked` must be the file that these guesses were made
    /// from.
    pub fn page(
        &self,
        checked: Checked<'_>,
        ticks: &Ticks,
        unfolded: &[GroupId],
        places: Range<usize>,
    ) -> GuessPage {
        let (mut starts, mut items, mut start) = (Vec::new(), Vec::new(), 0);
        for group in &self.groups {
            let lines = group.guesses.len();
            let is_folded = lines > MOST_UNFOLDED && !unfolded.contains(&group.id);
            let end = start
                + 1
                + if is_folded {
                    LINES_WHEN_FOLDED + 1
                } else {
                    lines
                };
            let item = |place: usize| match place - start {
                0 => GuessItem::Heading(heading(group, ticks)),
                _ if is_folded && place + 1 == end => GuessItem::More {
                    group: group.id,
                    lines,
                },
                number => GuessItem::Line(line(checked, group, &group.guesses[number - 1], ticks)),
            };
            items.extend(
                (places.start.max(start)..places.end.min(end)).map(|place| (place, item(place))),
            );
            starts.push(std::mem::replace(&mut start, end));
        }
        starts.push(start);
        GuessPage {
            starts,
            items,
            totals: self.totals(ticks),
        }
    }
}
