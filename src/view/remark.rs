//! One finding in a row, with what can be done about it.

use serde::{Deserialize, Serialize};

use crate::{
    check::{Checked, GroupKey},
    edit::Replacement,
    profile::{Profile, Severity},
    rules::{BELONG_TOGETHER, Fault, Finding, MISSPELT_WORD, Remedy, WITHHELD},
    sheet::{RowId, RowNumber},
    text::{
        squeeze,
        wording::{excerpt, quote},
    },
    value::rights,
};

/// A longer text would not fit on a button.
const LONGEST_LABEL: usize = 70;

/// The answer to "Why?".
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Reason {
    pub why: String,
    pub example: String,
}

impl Reason {
    pub(super) fn of(fault: &Fault) -> Self {
        Self {
            why: fault.why.to_owned(),
            example: fault.example.to_owned(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub safe: bool,
    pub is_idea: bool,
    /// Whether the offer depends on the rest of its record, and so does not hold for the same text
    /// in other records.
    pub is_derived: bool,
    pub with: Replacement,
}

impl Offer {
    fn new(part: &str, remedy: &Remedy, profile: &Profile) -> Self {
        let added = remedy.text.strip_prefix(part).filter(|_| !part.is_empty());
        let added_statement = added.and_then(|added| rights::addresses(added).first()?.statement);
        let label = if let Some(source) = remedy.source {
            let place = remedy
                .move_to
                .map(|field| format!(" as {}", profile.field(field).name))
                .unwrap_or_default();
            format!(
                "Use {}{place}, from {source}",
                quote(&excerpt(&remedy.text, LONGEST_LABEL / 2))
            )
        } else if let Some(field) = remedy.move_to {
            format!("Move to {}", profile.field(field).name)
        } else if let Some(statement) = added_statement {
            format!("Add the address of {}", statement.name())
        } else if remedy.text.is_empty() {
            "Remove".to_owned()
        } else if remedy.text.chars().count() > LONGEST_LABEL || remedy.text == squeeze(part) {
            "Correct it".to_owned()
        } else {
            format!("Use {}", quote(&remedy.text))
        };
        Self {
            label,
            safe: remedy.is_safe(),
            is_idea: remedy.is_idea(),
            is_derived: remedy.source.is_some(),
            with: Replacement {
                text: remedy.text.clone(),
                move_to: remedy.move_to,
            },
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Remark {
    pub group: GroupKey,
    pub row: RowNumber,
    pub severity: Severity,
    pub message: String,
    pub reason: Reason,
    /// The faulty part of the cell.
    pub value: String,
    pub offers: Vec<Offer>,
    /// Whether accepting it adds a word to the file's dictionary.
    pub is_about_word: bool,
    /// Whether it asks if the record is to be left out or made public.
    pub is_about_withholding: bool,
    /// Whether it asks if the row is one item with others.
    pub is_about_belonging: bool,
}

impl Remark {
    /// `finding` must already have been worded, as by `Checked::worded`.
    pub(super) fn new(checked: Checked<'_>, row: RowId, finding: &Finding) -> Self {
        let (part, words) = (checked.part(row, finding), finding.words());
        Self {
            group: GroupKey::of(finding),
            row: checked.records.sheet.number(row),
            severity: finding.severity,
            message: words.message.clone(),
            reason: Reason::of(finding.fault),
            value: part.to_owned(),
            is_about_word: *finding.fault == MISSPELT_WORD,
            is_about_withholding: *finding.fault == WITHHELD,
            is_about_belonging: *finding.fault == BELONG_TOGETHER,
            offers: words
                .remedies
                .iter()
                .map(|remedy| Offer::new(part, remedy, checked.records.profile))
                .collect(),
        }
    }

    pub(super) fn all_in(checked: Checked<'_>, row: RowId) -> Vec<Self> {
        checked
            .worded(row)
            .iter()
            .map(|finding| Self::new(checked, row, finding))
            .collect()
    }
}
