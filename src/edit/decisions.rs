//! What the user has decided about a file: one value, which the page shows and a recipe saves.

use serde::{Deserialize, Serialize};

use super::Instruction;

/// The steps of the way to ready, in their order. Recipes hold these, so their names never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    Columns,
    /// Only a sheet that has pages, or may have, takes this one.
    Items,
    Collection,
    Tidy,
    Guesses,
    Rest,
    HandIn,
}

impl Stage {
    pub const ALL: [Self; 7] = [
        Self::Columns,
        Self::Items,
        Self::Collection,
        Self::Tidy,
        Self::Guesses,
        Self::Rest,
        Self::HandIn,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Columns => "Your columns",
            Self::Items => "What belongs together",
            Self::Collection => "About the whole collection",
            Self::Tidy => "Tidy up",
            Self::Guesses => "Is this right?",
            Self::Rest => "What is left",
            Self::HandIn => "Hand it in",
        }
    }
}

/// The user's decisions, in the order in which they were made. Following them on the file as it was
/// read gives the sheet as it is now.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decisions(Vec<Instruction>);

/// Whether the second is a new answer to the first one's question.
fn answers_again(earlier: &Instruction, later: &Instruction) -> bool {
    use Instruction::Answer;
    matches!((earlier, later), (Answer { field, only, .. }, Answer { field: again, only: same, .. })
        if field == again && only == same)
}

impl Decisions {
    pub fn all(&self) -> &[Instruction] {
        &self.0
    }

    pub(super) fn push(&mut self, decision: Instruction) {
        self.0.push(decision);
    }

    pub(super) fn pop(&mut self) {
        self.0.pop();
    }

    /// The decisions that have not been taken back, each with its index among all. A changed answer
    /// is listed where the original answer was.
    pub fn standing(&self) -> Vec<(usize, &Instruction)> {
        // A decision that is taken back leaves a gap, which a new answer to the same question
        // fills.
        let mut places: Vec<(Option<usize>, &Instruction)> = Vec::new();
        for (index, decision) in self.0.iter().enumerate() {
            if let Instruction::TakeBack { step } = decision {
                places
                    .iter_mut()
                    .filter(|(_, earlier)| **earlier == **step)
                    .for_each(|(index, _)| *index = None);
                continue;
            }
            let is_answer = matches!(decision, Instruction::Answer { .. });
            let mut gaps = places
                .iter_mut()
                .take_while(|_| is_answer)
                .filter(|(index, _)| index.is_none());
            match gaps.find(|(_, earlier)| answers_again(earlier, decision)) {
                Some(gap) => *gap = (Some(index), decision),
                None => places.push((Some(index), decision)),
            }
        }
        places
            .into_iter()
            .filter_map(|(index, decision)| Some((index?, decision)))
            .collect()
    }

    /// The matters that the user has skipped in a step. `view::way` says what a matter is.
    pub fn skipped_in(&self, stage: Stage) -> Vec<String> {
        let matters = self
            .standing()
            .into_iter()
            .filter_map(|(_, decision)| match decision {
                Instruction::Skip { step, about } if *step == stage => Some(about),
                _ => None,
            });
        matters.flatten().cloned().collect()
    }
}
