//! Where rules put what they find.
//!
//! A whole sheet is checked for [`Mark`]s alone. Messages and fixes cost far more, so a rule passes them as closures,
//! which run only when a row is checked again in order to show or mend it.

use std::ops::Range;

use super::{Accepted, Cell, Context, Rule, Severity};
use crate::{profile::FieldId, sheet::ColumnId, spelling::range_in};

/// A finding without its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark {
    pub rule: &'static Rule,
    pub severity: Severity,
    pub has_safe_fix: bool,
    pub column: Option<ColumnId>,
    pub field: Option<FieldId>,
    part: (u32, u32),
}

impl Mark {
    /// The faulty part of the cell.
    pub fn part(&self) -> Range<usize> {
        self.part.0 as usize..self.part.1 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remedy {
    pub safe: bool,
    /// What takes the faulty part's place, or goes to the other field.
    pub text: String,
    pub move_to: Option<FieldId>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Words {
    pub message: String,
    pub remedies: Vec<Remedy>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    Marks,
    SafeFixes,
    Everything,
}

const MOST_SUGGESTIONS: usize = 5;

pub(crate) struct Notes<'a> {
    pub context: &'a Context,
    detail: Detail,
    pub marks: Vec<Mark>,
    /// One for each mark, unless only marks are wanted.
    pub words: Vec<Words>,
}

impl<'a> Notes<'a> {
    pub fn new(context: &'a Context, detail: Detail) -> Self {
        Self { context, detail, marks: Vec::new(), words: Vec::new() }
    }

    /// Flags a part of a cell, which must be a slice of its text.
    pub fn flag(&mut self, rule: &'static Rule, cell: &Cell<'_>, part: &str) -> Flag<'_> {
        self.flag_at(rule, Some(cell.column), Some(cell.id), cell.text, range_in(cell.text, part))
    }

    pub fn flag_at(
        &mut self,
        rule: &'static Rule,
        column: Option<ColumnId>,
        field: Option<FieldId>,
        text: &str,
        part: Range<usize>,
    ) -> Flag<'_> {
        let context = self.context;
        let is_accepted = || {
            let field = field.map(|id| context.profile.field(id).name.clone()).unwrap_or_default();
            context.accepted.contains(&Accepted {
                rule: rule.name.to_owned(),
                field,
                value: text[part.clone()].to_owned(),
            })
        };
        let stands =
            |severity: &Severity| context.accepted.is_empty() || *severity == Severity::Error || !is_accepted();
        let Some(severity) = context.severity(rule).filter(stands) else {
            return Flag { mark: None, words: None, detail: Detail::Marks };
        };
        self.marks.push(Mark {
            rule,
            severity,
            has_safe_fix: false,
            column,
            field,
            part: (part.start as u32, part.end as u32),
        });
        if self.detail > Detail::Marks {
            self.words.push(Words::default());
        }
        Flag { mark: self.marks.last_mut(), words: self.words.last_mut(), detail: self.detail }
    }
}

/// A finding being made.
pub(crate) struct Flag<'a> {
    mark: Option<&'a mut Mark>,
    words: Option<&'a mut Words>,
    detail: Detail,
}

/// Keeps the code for words out of the rules' own. A browser is slow to optimise a large function, and slow to enter it.
#[cold]
#[inline(never)]
fn apart(words: &mut Words, write: impl FnOnce(&mut Words)) {
    write(words);
}

impl Flag<'_> {
    fn with_words(mut self, needed: Detail, write: impl FnOnce(&mut Words)) -> Self {
        if let Some(words) = self.words.as_deref_mut().filter(|_| self.detail >= needed) {
            apart(words, write);
        }
        self
    }

    fn remedy(mut self, safe: bool, move_to: Option<FieldId>, text: impl FnOnce() -> String) -> Self {
        if let Some(mark) = &mut self.mark {
            mark.has_safe_fix |= safe;
        }
        let needed = if safe { Detail::SafeFixes } else { Detail::Everything };
        self.with_words(needed, |words| words.remedies.push(Remedy { safe, text: text(), move_to }))
    }

    /// A replacement that cannot change the meaning.
    pub fn safe<T: Into<String>>(self, text: impl FnOnce() -> T) -> Self {
        self.remedy(true, None, || text().into())
    }

    /// A replacement, if there is one, that is safe or not as the rule has found.
    pub fn offer(self, safe: bool, text: Option<impl Into<String>>) -> Self {
        match text {
            Some(text) => self.remedy(safe, None, || text.into()),
            None => self,
        }
    }

    pub fn move_to(self, safe: bool, field: FieldId, text: &str) -> Self {
        self.remedy(safe, Some(field), || text.to_owned())
    }

    /// Replacements that a person must confirm, likeliest first.
    pub fn suggest<T: Into<String>, I: IntoIterator<Item = T>>(self, texts: impl FnOnce() -> I) -> Self {
        self.with_words(Detail::Everything, |words| {
            for text in texts().into_iter().map(Into::into) {
                if words.remedies.len() < MOST_SUGGESTIONS && words.remedies.iter().all(|remedy| remedy.text != text) {
                    words.remedies.push(Remedy { safe: false, text, move_to: None });
                }
            }
        })
    }

    pub fn say(self, message: impl FnOnce() -> String) {
        self.with_words(Detail::Everything, |words| words.message = message());
    }

    /// Says what is wrong, then what to type: the replacements offered so far, or else the advice.
    pub fn say_or(self, problem: impl FnOnce() -> String, advice: impl FnOnce() -> String) {
        self.with_words(Detail::Everything, |words| {
            let offered = words.remedies.iter().filter(|remedy| remedy.move_to.is_none());
            let texts: Vec<String> =
                offered.clone().take(3).map(|remedy| crate::wording::quote(&remedy.text)).collect();
            let advice = match offered.map(|remedy| remedy.safe).next() {
                Some(true) => format!("Use {}.", texts[0]),
                Some(false) => format!("Did you mean {}?", crate::wording::series(&texts, "or")),
                None => advice(),
            };
            words.message = format!("{} {advice}", problem());
        });
    }
}
