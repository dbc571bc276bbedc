//! What free text says of limits on an item's use, apart from copyright.

use super::{
    claim::is_denied,
    text::{Clause, RightsText},
};
use crate::text::{WordList, word_list, words};

static RESTRICTING: WordList = word_list!("rights", "restricting");
static PERMISSIONS: WordList = word_list!("rights", "permissions");
static NEEDS: WordList = word_list!("rights", "needs");
static HINTING: WordList = word_list!("rights", "hinting");
static SUPPOSING: WordList = word_list!("rights", "supposing");
static OF_CONTRACT: WordList = word_list!("rights", "of_contract");
static OF_LAW: WordList = word_list!("rights", "of_law");
static OF_COMMERCE: WordList = word_list!("rights", "of_commerce");
static OPEN_LABELS: WordList = word_list!("rights", "open_labels");
static RESTRICTING_LABELS: WordList = word_list!("rights", "restricting_labels");

/// Where a text gives several, the first of these counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Restriction {
    /// A law other than copyright, or a community's protocol.
    Law,
    Contract,
    Commerce,
    Other,
}

impl Restriction {
    /// The statements that say that there is no copyright, but such a restriction.
    pub(super) fn kinds(self) -> &'static [&'static str] {
        match self {
            Self::Law => &["NoC-OKLR"],
            Self::Contract => &["NoC-CR"],
            Self::Commerce => &["NoC-NC", "NoC-CR"],
            Self::Other => &["NoC-CR", "NoC-OKLR"],
        }
    }
}

/// What follows `TK` or `BC` in the name or the address of each of Local Contexts' labels in the
/// text.
fn labels(text: &str) -> Vec<String> {
    let words: Vec<String> = words(text).map(str::to_lowercase).collect();
    let is_known = |word: &str| OPEN_LABELS.has(word) || RESTRICTING_LABELS.has(word);
    let name = |at: usize| match words.get(at + 1).map(String::as_str)? {
        "non" | "community" => Some(format!("{} {}", words[at + 1], words.get(at + 2)?)),
        "label" | "labels" => words
            .get(at + 2)
            .filter(|word| is_known(word))
            .cloned()
            .or(Some("label".to_owned())),
        word => Some(word.to_owned()),
    };
    let starts = (0..words.len()).filter(|at| ["tk", "bc"].contains(&&*words[*at]));
    starts
        .filter_map(name)
        .filter(|name| is_known(name))
        .collect()
}

/// Whether the text has a Traditional Knowledge or Biocultural label or notice of Local Contexts,
/// by name or by address.
pub fn has_label(text: &str) -> bool {
    let lower = text.to_lowercase();
    [
        "localcontexts",
        "local contexts",
        "traditional knowledge label",
    ]
    .iter()
    .any(|sign| lower.contains(sign))
        || !labels(text).is_empty()
}

/// `before` is the clause's words before those that restrict.
fn of_clause(clause: &Clause, before: Option<&str>) -> Option<Restriction> {
    before.filter(|before| !is_denied(before) && clause.before(&SUPPOSING).is_none())?;
    let grounds = [
        (&OF_LAW, Restriction::Law),
        (&OF_CONTRACT, Restriction::Contract),
        (&OF_COMMERCE, Restriction::Commerce),
    ];
    Some(
        grounds
            .into_iter()
            .find(|(words, _)| clause.before(words).is_some())
            .map_or(Restriction::Other, |(_, it)| it),
    )
}

/// The restriction that the text plainly states.
pub(super) fn stated_in(text: &RightsText<'_>) -> Option<Restriction> {
    let stated = |clause: &Clause| {
        of_clause(
            clause,
            clause
                .before(&RESTRICTING)
                .or_else(|| clause.before(&PERMISSIONS).and(clause.before(&NEEDS))),
        )
    };
    text.clauses().iter().filter_map(stated).min()
}

/// The same, or one that a label asks for or the words only hint at.
pub fn restriction_in(text: &RightsText<'_>) -> Option<Restriction> {
    let is_asked = labels(text.written)
        .iter()
        .any(|label| RESTRICTING_LABELS.has(label));
    let hinted = || {
        text.clauses()
            .iter()
            .filter_map(|clause| of_clause(clause, clause.before(&HINTING)))
            .min()
    };
    is_asked
        .then_some(Restriction::Law)
        .or_else(|| stated_in(text))
        .or_else(hinted)
}
