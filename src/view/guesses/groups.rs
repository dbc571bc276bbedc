//! Every guess about a file, in groups by what it comes from and what it becomes.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::{GroupId, LineId, Ticks};
use crate::{
    check::Checked,
    edit::{
        Action, Draft, FEWEST_ALIKE, Guess, GuessKind, Guesser, RecordKeys, Ruling, Standing,
        review, taken_guesses,
    },
    rules::faults,
    text::{CompactSort, stable_hash},
};

pub(super) struct Group {
    pub id: GroupId,
    pub kind: GuessKind,
    pub standing: Standing,
    /// The group's heading, such as `Genre, from the title`.
    pub headline: String,
    pub reason: String,
    /// The text that all the group's guesses propose. `None` if they differ.
    pub becomes: Option<String>,
    /// In the order of the sheet.
    pub guesses: Vec<(LineId, Guess)>,
}

impl Group {
    pub fn is_ticked_at_first(&self) -> bool {
        matches!(self.standing, Standing::Suggested | Standing::Taken)
    }

    pub fn ruling<'a>(&self, line: LineId, ticks: &'a Ticks) -> Ruling<'a> {
        let at_first = if self.is_ticked_at_first() {
            Ruling::Ticked
        } else {
            Ruling::Unticked
        };
        ticks
            .get(self.id, Some(line))
            .map_or(at_first, |tick| tick.ruling())
    }
}

/// A hash cut to `bits` bits, because a JavaScript number holds only 53.
fn short_hash(text: String, bits: u32) -> u64 {
    stable_hash(text) & ((1 << bits) - 1)
}

/// The headline of the guess's group, and the reason shown under it.
fn words(checked: Checked<'_>, kind: &GuessKind, guess: &Guess) -> (String, String) {
    let field = &checked.records.profile.field(guess.field).name;
    let from = guess
        .source
        .map(|source| format!(", from {source}"))
        .unwrap_or_default();
    match faults().into_iter().find(|fault| fault.name == kind.rule) {
        None => (
            format!("{field}{from}"),
            format!(
                "{field} was empty, so it was guessed{}.",
                from.trim_start_matches(',')
            ),
        ),
        Some(fault) => {
            let moved = if *field == kind.field {
                String::new()
            } else {
                format!(", moved to {field}")
            };
            (
                format!("{}{moved}", fault.headline_about(&kind.field)),
                fault.why.to_owned(),
            )
        }
    }
}

fn groups_of(checked: Checked<'_>, kind: &GuessKind, guesses: Vec<Guess>) -> Vec<Group> {
    let origin = |guess: &Guess| (guess.standing, guess.field, guess.source);
    let mut alike = HashMap::default();
    for guess in &guesses {
        *alike
            .entry((origin(guess), guess.after.clone()))
            .or_insert(0) += 1;
    }
    let (mut groups, mut places) = (Vec::<Group>::new(), HashMap::default());
    for guess in guesses {
        // Guesses that propose the same text get a group of their own, unless they only copy a
        // value from elsewhere in the record.
        let is_common = guess.before != guess.after
            && alike[&(origin(&guess), guess.after.clone())] >= FEWEST_ALIKE;
        let becomes = is_common.then(|| guess.after.clone());
        let place = *places
            .entry((origin(&guess), becomes.clone()))
            .or_insert_with(|| {
                let ((headline, reason), standing) = (words(checked, kind, &guess), guess.standing);
                let id = GroupId(short_hash(
                    format!("{headline} {standing:?} {becomes:?} {:?}", guess.source),
                    48,
                ));
                groups.push(Group {
                    id,
                    kind: kind.clone(),
                    standing,
                    headline,
                    reason,
                    becomes,
                    guesses: Vec::new(),
                });
                groups.len() - 1
            });
        let row = u64::from(checked.records.sheet.number(guess.row).0);
        let line = LineId(row << 20 | short_hash(format!("{}\t{}", guess.before, guess.after), 20));
        groups[place].guesses.push((line, guess));
    }
    groups.compact_sort_by_key(|group| (group.becomes.is_none(), Reverse(group.guesses.len())));
    groups
}

/// All of a file's guesses. Finding them takes a while in a long sheet, so the engine keeps this
/// until the file changes.
pub struct Guesses {
    /// Each kind once, in the order in which they are to be taken.
    kinds: Vec<GuessKind>,
    pub(super) groups: Vec<Group>,
}

impl Guesses {
    pub fn of(checked: Checked<'_>, draft: &Draft) -> Self {
        let (mut kinds, mut groups) = (Vec::new(), Vec::new());
        for (kind, guesses) in Guesser::new(checked, draft)
            .waiting()
            .into_iter()
            .chain(taken_guesses(checked, draft))
        {
            groups.extend(groups_of(checked, &kind, guesses));
            if !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        groups.compact_sort_by_key(|group| group.standing);
        Self { kinds, groups }
    }

    /// The actions that take, edit or refuse guesses until the file agrees with the ticks.
    pub fn actions(&self, ticks: &Ticks, draft: &Draft) -> Vec<Action> {
        let (keys, mut actions) = (RecordKeys::of(draft), Vec::new());
        for kind in &self.kinds {
            let mut rulings = Vec::new();
            for group in self.groups.iter().filter(|group| group.kind == *kind) {
                rulings.extend(
                    group
                        .guesses
                        .iter()
                        .map(|(line, guess)| (guess, group.ruling(*line, ticks))),
                );
            }
            actions.extend(review(kind, &rulings, &keys));
        }
        actions
    }
}
