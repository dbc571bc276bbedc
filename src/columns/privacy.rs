//! Recognises columns that are not for the public, such as `Donor Address` or `Insurance Value`.

use super::{
    Sample,
    decorations::undecorated,
    header_words::spaced,
    phrase::{names_part_of_place, sure_meanings},
};
use crate::{
    text::{WordList, letters, word_list, words},
    value::{contact, placeholder::is_placeholder, shape::Shape},
};

static PRIVATE_WORDS: WordList = word_list!("privacy", "private_words");
static PRIVATE_PHRASES: WordList = word_list!("privacy", "private_phrases");
static PRIVATE_HEADERS: WordList = word_list!("privacy", "private_headers");
static POSTAL_WORDS: WordList = word_list!("privacy", "postal_words");
static HARMLESS_WORDS: WordList = word_list!("privacy", "harmless_words");
static UPKEEP_WORDS: WordList = word_list!("privacy", "upkeep_words");
static KEEPER_WORDS: WordList = word_list!("privacy", "keeper_words");
static STAMPS: WordList = word_list!("privacy", "stamps");
static NOTE_WORDS: WordList = word_list!("privacy", "note_words");
static ASIDES: WordList = word_list!("privacy", "asides");

/// A word is taken for a program's prefix if at least this many headers start with it.
const FEWEST_WITH_PREFIX: usize = 3;

/// A header's words, folded.
pub(super) struct Wording {
    words: Vec<String>,
    /// The header without its decorations, such as `dc.` or `(required)`.
    bare: String,
    /// Whether the other headers show it to be private, as with the town after a home address.
    is_private_here: bool,
}

fn is_form_of(word: &str, known: &str) -> bool {
    word.strip_prefix(known)
        .is_some_and(|ending| ["", "s", "es"].contains(&ending))
}

/// Whether the text looks like a login name, such as `jsmith` or `admin`.
fn is_login(text: &str) -> bool {
    !text.contains(|c: char| c == ' ' || c.is_uppercase()) && !is_placeholder(text)
}

impl Wording {
    /// Finds the wording of each header. `metadata_creator` names the cataloguer, unless the other
    /// headers start with `metadata_` too. Then that prefix is dropped.
    pub fn all_of(header: &[String]) -> Vec<Self> {
        let of = |name: &String| Self {
            words: words(&spaced(name))
                .filter(|word| !["of", "the"].contains(word))
                .map(str::to_owned)
                .collect(),
            bare: undecorated(name).name,
            is_private_here: false,
        };
        let mut all: Vec<Self> = header.iter().map(of).collect();
        for prefix in UPKEEP_WORDS.iter() {
            let starts_so =
                |wording: &Self| wording.words.first().is_some_and(|first| first == prefix);
            let has_title = all
                .iter()
                .any(|wording| starts_so(wording) && wording.words.contains(&"title".to_owned()));
            if has_title
                && all.iter().filter(|wording| starts_so(wording)).count() >= FEWEST_WITH_PREFIX
            {
                all.iter_mut()
                    .filter(|wording| starts_so(wording))
                    .for_each(|wording| _ = wording.words.remove(0));
            }
        }
        for index in 1..all.len() {
            let follows_address = all[index - 1].is_private_here || all[index - 1].is_postal();
            all[index].is_private_here = follows_address && names_part_of_place(&header[index]);
        }
        if let Some(stamp) = all.iter().position(Self::may_be_stamp) {
            let names_creator =
                |index: usize| sure_meanings(&header[index]).any(|meaning| meaning == "creator");
            let tells = |index: usize| {
                index != stamp && (all[index].has_phrase(&STAMPS) || names_creator(index))
            };
            all[stamp].is_private_here = (0..all.len()).any(tells);
        }
        all
    }

    pub fn is_listed(word: &str, list: &WordList) -> bool {
        list.iter().any(|known| is_form_of(word, known))
    }

    /// Whether a listed word ends the header, or stands before a word that passes the test.
    pub fn has_before(&self, list: &WordList, passes: fn(&str) -> bool) -> bool {
        let is_so = |at: usize| self.words.get(at + 1).is_none_or(|next| passes(next));
        (0..self.words.len()).any(|at| Self::is_listed(&self.words[at], list) && is_so(at))
    }

    /// Whether every word passes the test, apart from what programs put around a name.
    pub fn has_only(&self, passes: fn(&str) -> bool) -> bool {
        let kept = letters(&self.bare);
        self.words
            .iter()
            .filter(|word| kept.contains(word.as_str()))
            .all(|word| passes(word))
    }

    /// Whether the header is `Created by`. That can name the item's maker, but databases also use
    /// it for the person who entered the record.
    fn may_be_stamp(&self) -> bool {
        self.words == ["created", "by"]
    }

    fn is_postal(&self) -> bool {
        self.has(&POSTAL_WORDS) && !self.has(&HARMLESS_WORDS)
    }

    pub fn has(&self, list: &WordList) -> bool {
        self.words.iter().any(|word| Self::is_listed(word, list))
    }

    pub fn has_word(&self, known: &str) -> bool {
        self.words.iter().any(|word| is_form_of(word, known))
    }

    pub fn has_phrase(&self, phrases: &WordList) -> bool {
        phrases
            .iter()
            .any(|phrase| phrase.split(' ').all(|known| self.has_word(known)))
    }

    /// Whether the header names the person who keeps the record, as `Record creator`,
    /// `metadatacreator` and `Creator of metadata` do.
    fn names_keeper(&self) -> bool {
        let is_pair = |upkeep: &str, keeper: &str| {
            UPKEEP_WORDS.has(upkeep) && Self::is_listed(keeper, &KEEPER_WORDS)
        };
        let is_run_together = |word: &String| {
            UPKEEP_WORDS.iter().any(|upkeep| {
                word.strip_prefix(upkeep)
                    .is_some_and(|rest| is_pair(upkeep, rest))
            })
        };
        self.words
            .windows(2)
            .any(|pair| is_pair(&pair[0], &pair[1]) || is_pair(&pair[1], &pair[0]))
            || self.words.iter().any(is_run_together)
            || self.words.len() <= 3 && self.has_word("by") && self.has(&UPKEEP_WORDS)
    }

    /// Whether the header is like `Notes` or `Other comments`, and does not say whom the notes are
    /// for.
    pub fn is_plain_notes(&self) -> bool {
        let mut words = words(&self.bare)
            .filter(|word| !word.starts_with(char::is_numeric))
            .peekable();
        words.peek().is_some()
            && words.all(|word| Self::is_listed(word, &NOTE_WORDS))
            && self.is_about_notes()
    }

    pub fn is_about_notes(&self) -> bool {
        ["note", "comment", "remark", "memo"]
            .iter()
            .any(|word| self.has_word(word))
    }

    /// Whether the column is about staff, donors, lenders, home addresses, value or internal notes.
    pub fn is_private(&self, sample: &Sample) -> bool {
        // The advice in a template's long header can hold any word.
        const MOST_WORDS: usize = 8;
        let has_asides = || sample.share(|note| ASIDES.opening_of(note).is_some()) >= 0.2;
        let says_so = self.has(&PRIVATE_WORDS) && !self.has(&HARMLESS_WORDS) || self.names_keeper();
        says_so && self.words.len() <= MOST_WORDS
            || self.words.len() <= 2 * MOST_WORDS && self.has_phrase(&PRIVATE_PHRASES)
            || PRIVATE_HEADERS.has(&letters(&self.bare))
            || self.is_private_here
            || self.may_be_stamp() && sample.share(is_login) > 0.5
            || self.is_plain_notes() && has_asides()
    }
}

/// Whether the header is like `Brought in by` or `Who has it`. The names under it are as likely to
/// be donors or staff as makers.
pub(super) fn asks_who(header: &str) -> bool {
    let spaced = spaced(header);
    words(&spaced).next() == Some("who") || words(&spaced).last() == Some("by")
}

/// Whether the column holds sums of money or people's contact details, whatever its header is.
pub(super) fn holds_private_values(sample: &Sample) -> bool {
    sample.share(|value| value.split(' ').take(2).any(|word| Shape::Money.fits(word))) > 0.5
        || lists_contacts(sample)
}

/// Whether most values hold an e-mail address or a telephone number, and not all the same one. One
/// that is the same in every record is the institution's own.
fn lists_contacts(sample: &Sample) -> bool {
    let mut contacts: Vec<&str> = sample
        .values
        .iter()
        .filter_map(|value| Some(contact::find_all(value).first()?.written))
        .collect();
    let is_usual = contacts.len() * 2 > sample.values.len();
    contacts.dedup();
    is_usual && contacts.len() > 1
}
