//! Turning the ticks and edits in the review of guesses into actions.

use std::collections::{BTreeMap, BTreeSet};

use super::{Action, Guess, GuessKey, GuessKind, Instruction, RecordKeys, Standing};
use crate::rules::Strength;

/// What the user makes of a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ruling<'a> {
    Ticked,
    Unticked,
    /// This text takes its place.
    Edited(&'a str),
}

/// A guessed text is refused in general only if the user turns it down in at least this many
/// records. Fewer refusals may be about those records, not about the text.
pub const FEWEST_ALIKE: usize = 3;

fn key_of(guess: &Guess, keys: &RecordKeys<'_>) -> GuessKey {
    GuessKey {
        record: keys.key(guess.row),
        checksum: guess.checksum(),
    }
}

/// The instructions that refuse the unticked guesses. A text that is turned down wherever it was
/// guessed is refused in general, so that a recipe refuses it in other files too.
fn refusals(
    of: &GuessKind,
    rulings: &[(&Guess, Ruling<'_>)],
    keys: &RecordKeys<'_>,
) -> Vec<Instruction> {
    let mut by_text: BTreeMap<&str, Vec<(&Guess, Ruling<'_>)>> = BTreeMap::new();
    for ruled in rulings {
        by_text.entry(&ruled.0.after).or_default().push(*ruled);
    }
    let (mut refusals, mut singly) = (Vec::new(), Vec::new());
    for (text, alike) in by_text {
        let is_new = |(guess, ruling): &&(&Guess, Ruling<'_>)| {
            *ruling != Ruling::Ticked
                && matches!(guess.standing, Standing::Suggested | Standing::Taken)
        };
        let turned_down: Vec<GuessKey> = alike
            .iter()
            .filter(is_new)
            .map(|(guess, _)| key_of(guess, keys))
            .collect();
        if turned_down.len() >= FEWEST_ALIKE
            && alike.iter().all(|(_, ruling)| *ruling != Ruling::Ticked)
        {
            refusals.push(Instruction::Refuse {
                of: of.clone(),
                becoming: Some(text.to_owned()),
                guesses: Vec::new(),
            });
        } else {
            singly.extend(turned_down);
        }
    }
    refusals.extend((!singly.is_empty()).then(|| Instruction::Refuse {
        of: of.clone(),
        becoming: None,
        guesses: singly,
    }));
    refusals
}

/// The actions that carry out the user's rulings on guesses of one kind. Only the guesses that were
/// shown are taken, even where taking one leads to another.
pub fn review(
    of: &GuessKind,
    rulings: &[(&Guess, Ruling<'_>)],
    keys: &RecordKeys<'_>,
) -> Vec<Action> {
    let (mut edits, mut ticked) = (Vec::new(), Vec::new());
    // Once a record's cell is filled, its other ideas are no longer offered. So if one idea was
    // edited, the record's ticked ideas go into the same action.
    let edited = rulings
        .iter()
        .filter(|(_, ruling)| of.rule.is_empty() && matches!(ruling, Ruling::Edited(_)));
    let edited_rows: BTreeSet<_> = edited.map(|(guess, _)| guess.row).collect();
    for (guess, ruling) in rulings {
        match ruling {
            Ruling::Ticked if edited_rows.contains(&guess.row) => {
                edits.push((key_of(guess, keys), guess.after.clone()))
            }
            Ruling::Edited(text) => edits.push((key_of(guess, keys), (*text).to_owned())),
            Ruling::Ticked if guess.standing != Standing::Taken => ticked.push(*guess),
            _ => {}
        }
    }
    let mut actions = Vec::from_iter((!edits.is_empty()).then(|| Action::EditGuesses {
        of: of.clone(),
        edits,
    }));
    actions.extend(refusals(of, rulings, keys).into_iter().map(Action::Follow));
    for is_suggestion in [true, false] {
        let chosen = ticked
            .iter()
            .filter(|guess| (guess.standing == Standing::Suggested) == is_suggestion);
        let guesses: Vec<GuessKey> = chosen.map(|guess| key_of(guess, keys)).collect();
        // Ideas are often wrong, so a recipe never takes them unseen in another file.
        let in_general = is_suggestion.then_some(Strength::Suggestion);
        actions.extend((!guesses.is_empty()).then(|| Action::TakeShown {
            of: of.clone(),
            guesses,
            in_general,
        }));
    }
    actions
}
