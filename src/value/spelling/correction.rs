//! The one word that an unknown word is likeliest meant as. Words here are in small letters.
//!
//! There are two steps. [`Candidates::of`] finds what the word could be a slip for, which is slow
//! and the same wherever the word stands. Its other methods then decide whether the slip is likely
//! for the way in which the word is used.

use super::{
    Dictionary, SHORTEST_WORD,
    passage::LONGEST_LIKE_NAME,
    slips::{Slip, cannot_be_variant_of_name, near, only_near, redoubled},
};
use crate::{
    text::{WordList, word_list},
    value::name,
    value::slip::{is_plain_slip_in_name, is_slip_in_surname, may_be_other_people},
    vocabulary::{
        english::{self, Usage},
        languages,
        name_words::is_given_name,
        peoples, states,
    },
};

static PREFIXES: WordList = word_list!("spelling", "prefixes");
static ENDINGS: WordList = word_list!("spelling", "endings");
static WELL_KNOWN: WordList = word_list!("spelling", "well_known");

const VOWELS: [char; 5] = ['a', 'e', 'i', 'o', 'u'];
/// A shorter word with a capital and a wrong or double letter is likelier a surname: Millner,
/// Carrter.
const SHORTEST_BEYOND_SURNAMES: usize = 8;

/// How a word is used in its text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum WordUse {
    /// It is in small letters.
    Small,
    Capitalised,
    /// Another spelling of it is another person's name.
    Surname,
}

pub(super) fn capitalised(word: &str) -> String {
    word[..1].to_ascii_uppercase() + &word[1..]
}

fn differs_only_in_vowels(word: &str, other: &str) -> bool {
    word.replace(VOWELS, "") == other.replace(VOWELS, "")
}

/// Whether the word is the other with an ending, as `ranchings` is.
fn is_form_of(word: &str, other: &str) -> bool {
    ENDINGS
        .iter()
        .any(|ending| word.strip_suffix(ending) == Some(other))
}

/// Whether the two can only be one name. Thiesen and Theisen are both surnames.
fn is_same_name(slip: Slip, word: &str, meant: &str, used_as: WordUse) -> bool {
    match used_as {
        WordUse::Surname => {
            cannot_be_variant_of_name(slip, word, meant) && !differs_only_in_vowels(word, meant)
        }
        _ => {
            let lacks_letter = slip == Slip::Dropped
                || word.len() < meant.len() && meant.len() >= SHORTEST_BEYOND_SURNAMES;
            cannot_be_variant_of_name(slip, word, meant)
                || lacks_letter && is_slip_in_surname(word, meant)
        }
    }
}

/// What an unknown word could be a slip for. A word of a large list is there only if it has no
/// rival.
pub(super) struct Candidates {
    /// A word that the sheet uses often.
    usual: Option<(Slip, String)>,
    everyday: Option<(Slip, String)>,
    /// A state, or a place or person that everyone knows.
    well_known: Option<String>,
    /// Any other name that English has.
    name: Option<(Slip, String)>,
    /// Whether the word is itself a forename, a people or a language, if written with a capital.
    pub is_known_name: bool,
}

impl Candidates {
    pub fn of(word: &str, dictionary: Dictionary<'_>, is_usual: impl Fn(&str) -> bool) -> Self {
        let well_known = WELL_KNOWN
            .iter()
            .chain(states::misspelt(word))
            .filter(|name| name.len().abs_diff(word.len()) <= 1)
            .map(str::to_ascii_lowercase)
            .find(|name| is_plain_slip_in_name(word, name));
        Self {
            usual: only_near(word, is_usual),
            everyday: dictionary.correction(word),
            well_known,
            name: only_near(word, english::is_word).filter(|(_, meant)| is_name(meant)),
            is_known_name: is_given_name(word)
                || peoples::has(word)
                || !languages::by_name(word).is_empty(),
        }
    }

    /// The sheet's own usual word, if the slip is likely.
    pub fn usual_word(&self, word: &str, used_as: WordUse) -> Option<String> {
        let (slip, meant) = self.usual.as_ref()?;
        is_slip_for_usual_word(*slip, word, meant, used_as).then(|| meant.clone())
    }

    /// The everyday word, for a word that was written in small letters.
    pub fn everyday_word(&self) -> Option<String> {
        self.everyday.clone().map(|(_, meant)| meant)
    }

    /// The well-known name or the everyday word, for a word that was written with a capital. The
    /// less plain the slip, the longer the word must be, since a short one is likelier a surname.
    pub fn capitalised_word(&self, word: &str, may_be_name: impl Fn() -> bool) -> Option<String> {
        if self.well_known.is_some() && !may_be_name() {
            return self.well_known.clone();
        }
        let (slip, meant) = self.everyday.clone()?;
        if cannot_be_variant_of_name(slip, word, &meant) {
            return (meant.len() >= 7 || !may_be_name()).then_some(meant);
        }
        let shortest = match slip {
            Slip::Dropped => 6,
            Slip::Telltale => 7,
            Slip::Other if differs_only_in_vowels(word, &meant) => 8,
            Slip::Other => 9,
        };
        // A rank stands before a surname just as a forename does.
        let is_likely =
            meant.len() >= shortest && (!may_be_name() || name::is_rank(&capitalised(&meant)));
        is_likely.then_some(meant)
    }

    /// The name, if the word cannot be a name of its own.
    pub fn name(&self, word: &str, used_as: WordUse) -> Option<String> {
        let (slip, meant) = self.name.clone()?;
        let is_plural = meant.strip_suffix('s').is_some_and(is_name);
        // Katlyn is as good a name as Katelyn.
        let is_own_spelling = slip == Slip::Dropped && meant.len() < SHORTEST_BEYOND_SURNAMES;
        let is_likely = is_same_name(slip, word, &meant, used_as)
            && !is_own_spelling
            && !is_plural
            && !may_be_other_people(word, &meant);
        is_likely.then_some(meant)
    }
}

fn is_name(word: &str) -> bool {
    english::usage(word) == Some(Usage::Name)
}

/// The sheet's own usual word that an unknown one is a slip for.
pub fn usual_word_meant(
    word: &str,
    used_as: WordUse,
    is_usual: impl Fn(&str) -> bool,
) -> Option<String> {
    let (slip, meant) = only_near(word, is_usual)?;
    is_slip_for_usual_word(slip, word, &meant, used_as).then_some(meant)
}

fn is_slip_for_usual_word(slip: Slip, word: &str, meant: &str, used_as: WordUse) -> bool {
    let is_likely = if used_as == WordUse::Surname || !english::is_everyday(meant) {
        is_same_name(slip, word, meant, used_as)
    } else if slip == Slip::Telltale {
        true
    } else {
        let could_be_surname = used_as != WordUse::Small
            && slip == Slip::Other
            && meant.len() < SHORTEST_BEYOND_SURNAMES;
        word.bytes().last() == meant.bytes().last() && !could_be_surname
    };
    is_likely && !is_form_of(word, meant) && !may_be_other_people(word, meant)
}

impl Dictionary<'_> {
    /// Whether it is made of known words, like `stockpen` or `unfenced`.
    fn is_coined(self, word: &str) -> bool {
        const SHORTEST_PART: usize = 4;
        let is_part = |part: &str| part.len() >= SHORTEST_PART && self.is_everyday(part);
        PREFIXES
            .iter()
            .filter_map(|prefix| word.strip_prefix(prefix))
            .any(is_part)
            || (SHORTEST_PART..word.len()).any(|at| is_part(&word[..at]) && is_part(&word[at..]))
            || ENDINGS
                .iter()
                .filter(|ending| ending.len() > 3)
                .filter_map(|ending| word.strip_suffix(ending))
                .any(is_part)
    }

    /// `tomorrow` for `tommorow`.
    fn with_other_letter_doubled(self, word: &str) -> Option<String> {
        let mut with_single_letter = redoubled(word).filter(|other| other.len() < word.len());
        with_single_letter
            .find_map(|single| redoubled(&single).find(|other| self.is_everyday(other)))
    }

    /// The everyday word that a word in small letters is a slip for, and the kind of slip. `None`
    /// if another word is about as likely, or if the word may be right as it stands.
    fn correction(self, word: &str) -> Option<(Slip, String)> {
        let near = near(word, |other| self.is_everyday(other));
        let Some((slip, meant)) = near.first().cloned() else {
            return Some((Slip::Other, self.with_other_letter_doubled(word)?));
        };
        // A letter can be added to a short word in too many ways for that to outweigh any other
        // reading.
        let least_likely_rival = if word.len() == SHORTEST_WORD && slip == Slip::Dropped {
            Slip::Other
        } else {
            slip.max(Slip::Dropped)
        };
        let has_rival = near
            .iter()
            .any(|(other_slip, other)| *other != meant && *other_slip <= least_likely_rival);
        if has_rival || is_form_of(word, &meant) || self.may_be_right(word, slip, &meant) {
            return None;
        }
        Some((slip, meant))
    }

    /// Whether an unknown word is as likely to be intended as to be this slip for `meant`.
    fn may_be_right(self, word: &str, slip: Slip, meant: &str) -> bool {
        // A word that lacks its end was probably cut off on the item itself.
        let is_cut_off = meant.starts_with(word);
        match slip {
            Slip::Telltale => false,
            Slip::Dropped => is_cut_off || meant.len() <= LONGEST_LIKE_NAME && self.is_coined(word),
            Slip::Other => {
                // A short word is as likely foreign, and so is one with another last letter:
                // `ducale`, `photographie`.
                let may_be_foreign =
                    word.len() == SHORTEST_WORD || word.bytes().last() != meant.bytes().last();
                let mut stems = ["ed", "s"]
                    .iter()
                    .filter_map(|ending| word.strip_suffix(ending));
                is_cut_off
                    || may_be_foreign
                    || self.is_coined(word)
                    || stems.any(|stem| self.is_everyday(stem))
            }
        }
    }
}
