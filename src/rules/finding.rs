//! One thing that is wrong, whichever rule found it.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Fault, Topic, registry::QUALIFIED_DATE};
use crate::{
    profile::{FieldId, Severity},
    sheet::ColumnId,
    text::{
        invisible_difference,
        wording::{count, quote, series},
    },
};

const MOST_IN_MESSAGE: usize = 3;

/// Its row is known to whoever holds it, so that equal cells can share their findings.
#[derive(Clone, Debug)]
pub struct Finding {
    pub fault: &'static Fault,
    pub severity: Severity,
    pub has_safe_fix: bool,
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    pub(super) part: Range<u32>,
    /// Only when it was asked for in [`super::Detail`]. A large sheet has a great many findings,
    /// and few are shown.
    pub(super) words: Option<Box<Words>>,
}

#[derive(Clone, Debug, Default)]
pub struct Words {
    pub message: String,
    /// Likeliest first.
    pub remedies: Vec<Remedy>,
    /// For a finding about the file: the fields that could be added, or that its column could be.
    pub fields: Vec<FieldId>,
    /// How many further findings of the cell are not shown.
    pub more: usize,
    /// What the message is to end with if no replacement is left. `None` once the message is whole.
    pub(super) advice: Option<String>,
}

impl Words {
    pub(super) fn add(&mut self, remedy: Remedy) {
        let is_same = |known: &Remedy| known.text == remedy.text && known.move_to == remedy.move_to;
        if remedy.safe {
            self.remedies.retain(|known| !is_same(known));
            self.remedies.insert(0, remedy);
        } else if let Some(known) = self.remedies.iter_mut().find(|known| is_same(known)) {
            // With another reason for it, it stands even if it is no likely slip.
            known.near.take_if(|_| remedy.near.is_none());
            known.strength = known.strength.min(remedy.strength);
        } else {
            self.remedies.push(remedy);
        }
    }

    fn what_to_type(&self) -> Option<String> {
        let replacements: Vec<&Remedy> = self
            .remedies
            .iter()
            .filter(|remedy| remedy.move_to.is_none() && remedy.source.is_none())
            .collect();
        let texts: Vec<String> = replacements
            .iter()
            .take(MOST_IN_MESSAGE)
            .map(|remedy| quote(&remedy.text))
            .collect();
        Some(match replacements.first()? {
            Remedy { safe: true, .. } => format!("Use {}.", texts[0]),
            Remedy { safe: false, .. } => format!("Did you mean {}?", series(&texts, "or")),
        })
    }

    /// Ends the message, now that the remedies are settled. `value` is the faulty text.
    pub(crate) fn conclude(&mut self, value: &str) {
        let derived = self.remedies.first().and_then(|first| {
            let verb = if first.is_idea() { "may be" } else { "is" };
            Some(format!(
                "Going by {}, it {verb} {}.",
                first.source?,
                quote(&first.text)
            ))
        });
        let what_to_type = self
            .advice
            .take()
            .and_then(|advice| self.what_to_type().or(derived.is_none().then_some(advice)));
        let is_quoted = |text: &str| what_to_type.is_some() || self.message.contains(&quote(text));
        let difference = self.remedies.first().and_then(|first| {
            invisible_difference(value, &first.text).filter(|_| is_quoted(&first.text))
        });
        let more = (self.more > 0).then(|| {
            format!(
                "This cell has {} besides those shown.",
                count(self.more, "more finding")
            )
        });
        for sentence in [what_to_type, derived, difference, more]
            .into_iter()
            .flatten()
            .filter(|sentence| !sentence.is_empty())
        {
            self.message.extend([" ", &sentence]);
        }
    }
}

/// How far a guess can be trusted. Recipes hold these, so their names never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Strength {
    /// It follows from the record, and its kind is right 19 times in 20.
    Suggestion,
    /// It may help.
    Idea,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    /// Only [`super::meaning`] decides this.
    pub(super) safe: bool,
    /// Of one that is not safe.
    pub strength: Strength,
    /// What takes the faulty part's place, or goes to the other field.
    pub text: String,
    pub move_to: Option<FieldId>,
    /// The spelling that the faulty part is taken for a slip for.
    pub near: Option<String>,
    /// For one that comes from elsewhere in the record: `the file name`.
    pub source: Option<&'static str>,
}

impl Remedy {
    pub fn suggestion(text: String) -> Self {
        Self {
            safe: false,
            strength: Strength::Suggestion,
            text,
            move_to: None,
            near: None,
            source: None,
        }
    }

    pub fn is_idea(&self) -> bool {
        !self.safe && self.strength == Strength::Idea
    }

    pub fn is_safe(&self) -> bool {
        self.safe
    }
}

impl Finding {
    /// The faulty part of the cell.
    pub fn part(&self) -> Range<usize> {
        self.part.start as usize..self.part.end as usize
    }

    pub fn words(&self) -> &Words {
        static NONE: Words = Words {
            message: String::new(),
            remedies: Vec::new(),
            fields: Vec::new(),
            more: 0,
            advice: None,
        };
        self.words.as_deref().unwrap_or(&NONE)
    }

    pub(crate) fn words_mut(&mut self) -> &mut Words {
        self.words.get_or_insert_default()
    }

    pub fn is_about_empty_field(&self) -> bool {
        super::registry::is_about_empty_field(self.fault)
    }

    /// Garbled letters, HTML, a program's marks, or an estimate that passes for exact. A record is
    /// ready with them, but no hub wants them.
    pub fn is_worth_mending(&self) -> bool {
        self.severity == Severity::Warning
            && (self.fault.topic == Topic::Characters || self.fault.name == QUALIFIED_DATE.name)
    }

    pub fn safe_remedy(&self) -> Option<&Remedy> {
        self.words().remedies.iter().find(|remedy| remedy.safe)
    }

    /// Whether the two, of one row, are the same but for their words.
    pub fn is(&self, other: &Self) -> bool {
        (self.fault, self.column, self.field, &self.part)
            == (other.fault, other.column, other.field, &other.part)
    }
}
