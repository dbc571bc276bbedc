//! What free text claims about an item's copyright, read a clause at a time for denial, doubt and
//! expiry.

use super::text::{Clause, RightsText};
use crate::text::{WordList, word_list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Protected,
    Free,
    NoneKnown,
    Undetermined,
    /// It speaks of copyright, but settles nothing.
    Unsure,
}

/// Phrases, what they claim, and what they claim when denied. In a clause, the first list that fits
/// counts.
static PHRASES: [(WordList, Claim, Claim); 9] = [
    (
        word_list!("rights", "none_known"),
        Claim::NoneKnown,
        Claim::NoneKnown,
    ),
    (
        word_list!("rights", "undetermined"),
        Claim::Undetermined,
        Claim::Undetermined,
    ),
    (
        word_list!("rights", "unsettled"),
        Claim::Unsure,
        Claim::Unsure,
    ),
    (
        word_list!("rights", "expiry"),
        Claim::Free,
        Claim::Protected,
    ),
    (word_list!("rights", "free"), Claim::Free, Claim::Protected),
    (word_list!("rights", "absent"), Claim::Free, Claim::Unsure),
    (
        word_list!("rights", "protected"),
        Claim::Protected,
        Claim::Free,
    ),
    (
        word_list!("rights", "renewal"),
        Claim::Protected,
        Claim::Free,
    ),
    (
        word_list!("rights", "owned"),
        Claim::Protected,
        Claim::Unsure,
    ),
];
static TOPICS: WordList = word_list!("rights", "topics");
static HOLDING: WordList = word_list!("rights", "holding");
static DENIALS: WordList = word_list!("rights", "denials");
static DOUBTS: WordList = word_list!("rights", "doubts");
static LIMITS: WordList = word_list!("rights", "limits");
static NOT_OWNERS: WordList = word_list!("rights", "not_owners");
static LEANS_FREE: WordList = word_list!("rights", "leans_free");
static LEANS_PROTECTED: WordList = word_list!("rights", "leans_protected");
static HOME: WordList = word_list!("rights", "home");

/// In the United States, the copyright of a published work ends so many years after its notice.
pub const TERM_OF_COPYRIGHT: u16 = 95;
/// Denial reaches over so many words.
const REACH: usize = 6;

impl Clause {
    fn is_doubted(&self, before: &str) -> bool {
        self.is_question
            || before.split(' ').any(|word| DOUBTS.has(word))
            || self.before(&LIMITS).is_some()
    }

    /// `Copyright 1998` or `Copyright Prairie Museum`.
    fn is_notice(&self) -> bool {
        let next = self
            .words
            .strip_prefix(" copyright ")
            .and_then(|rest| rest.split(' ').next());
        next.is_some_and(|word| {
            !word.is_empty() && !NOT_OWNERS.has(word) && !DENIALS.has(word) && !DOUBTS.has(word)
        })
    }

    /// The words before the verb of `Copyright in this image is held by`.
    fn before_holding(&self) -> Option<&str> {
        const LONGEST_SUBJECT: usize = 8;
        let is_of_copyright = |before: &&str| {
            before
                .split(' ')
                .rev()
                .take(LONGEST_SUBJECT)
                .any(|word| ["copyright", "rights"].contains(&word))
        };
        self.before(&HOLDING)
            .map(str::trim_end)
            .filter(is_of_copyright)
    }

    /// `Public domain in Canada`, which says nothing of here.
    fn is_about_abroad(&self, before: &str) -> bool {
        const LONGEST_PHRASE: usize = 3;
        let mut later_words = self.words[before.len()..].split(' ').skip(1);
        let place = later_words
            .by_ref()
            .take(LONGEST_PHRASE)
            .any(|word| word == "in")
            .then(|| later_words.next())
            .flatten();
        place.is_some_and(|place| !place.starts_with(char::is_numeric))
            && self.before(&HOME).is_none()
    }

    /// `Copyright 1901 by Hollis`, which is copied from the item.
    fn is_outdated(&self, this_year: u16) -> bool {
        let years = self
            .words
            .split(' ')
            .filter(|word| word.len() == 4)
            .filter_map(|word| word.parse::<u16>().ok());
        years
            .max()
            .is_some_and(|year| year > 1700 && year + TERM_OF_COPYRIGHT < this_year)
    }

    /// The words before its claim, what that claims, and what it claims when denied. `None` if the
    /// clause at most mentions copyright.
    fn phrase(&self) -> Option<(&str, Claim, Claim)> {
        let is_on_topic = self.before(&TOPICS).is_some();
        let found = PHRASES
            .iter()
            .filter(|_| is_on_topic)
            .find_map(|(phrases, plain, denied)| Some((self.before(phrases)?, *plain, *denied)));
        let owned = || self.before_holding().or(self.is_notice().then_some(""));
        found.or_else(|| Some((owned()?, Claim::Protected, Claim::Unsure)))
    }

    /// What it would claim if it had no doubts.
    fn leaning(&self, this_year: u16) -> Option<Claim> {
        let (before, plain, denied) = self.phrase()?;
        Some(match if is_denied(before) { denied } else { plain } {
            Claim::Free if self.is_about_abroad(before) => Claim::Unsure,
            Claim::Protected if self.is_outdated(this_year) => Claim::Unsure,
            claim => claim,
        })
    }

    fn claim(&self, this_year: u16) -> Option<Claim> {
        let (before, plain, _) = self.phrase()?;
        let is_doubted = matches!(plain, Claim::Protected | Claim::Free) && self.is_doubted(before);
        if is_doubted {
            Some(Claim::Unsure)
        } else {
            self.leaning(this_year)
        }
    }
}

pub(super) fn is_denied(before: &str) -> bool {
    before
        .split_whitespace()
        .rev()
        .take(REACH)
        .any(|word| DENIALS.has(word))
}

/// Whether the text denies or doubts a name, which is given as spaced words.
pub(super) fn is_denied_or_doubted(text: &RightsText<'_>, name: &str) -> bool {
    text.clauses().iter().any(|clause| {
        let before = clause.words.find(name).map(|at| &clause.words[..at]);
        before.is_some_and(|before| {
            is_denied(before)
                || clause.is_question
                || before.split(' ').any(|word| DOUBTS.has(word))
        })
    })
}

fn is_on_topic(text: &RightsText<'_>) -> bool {
    text.clauses()
        .iter()
        .any(|clause| clause.before(&TOPICS).is_some())
}

pub fn speaks_of_rights(text: &str) -> bool {
    is_on_topic(&RightsText::new(text))
}

/// `None` if the text is not about copyright or use at all.
pub(super) fn claim_in(text: &RightsText<'_>, this_year: u16) -> Option<Claim> {
    let claims: Vec<Claim> = text
        .clauses()
        .iter()
        .filter_map(|clause| clause.claim(this_year))
        .collect();
    match claims.split_first() {
        Some((first, others)) if others.iter().all(|other| other == first) => Some(*first),
        Some(_)
            if claims
                .iter()
                .all(|claim| matches!(claim, Claim::Free | Claim::NoneKnown)) =>
        {
            Some(Claim::NoneKnown)
        }
        Some(_) => Some(Claim::Unsure),
        None => is_on_topic(text).then_some(Claim::Unsure),
    }
}

/// All that the text leans to, however it hedges. This is enough to ask a person, and too little to
/// find a fault.
pub(super) fn leanings(text: &RightsText<'_>, this_year: u16) -> Vec<Claim> {
    let of_clause = |clause: &Clause| {
        let affirms = |phrases| {
            clause
                .before(phrases)
                .is_some_and(|before| !is_denied(before))
        };
        let hinted = [
            (&LEANS_FREE, Claim::Free),
            (&LEANS_PROTECTED, Claim::Protected),
        ];
        let hinted = hinted
            .into_iter()
            .find(|(phrases, _)| affirms(phrases))
            .map(|(_, claim)| claim);
        clause.leaning(this_year).or(hinted)
    };
    text.clauses().iter().filter_map(of_clause).collect()
}
