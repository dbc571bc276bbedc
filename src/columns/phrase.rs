//! The meanings that a header's words point to.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::{decorations::undecorated, meanings::MEANINGS};
use crate::text::{WordList, fold, letters, slips, word_list, words};

static QUALIFIERS: WordList = word_list!("headers", "qualifiers");
static FILLERS: WordList = word_list!("headers", "fillers");
static HOUSEKEEPING: WordList = word_list!("headers", "housekeeping");
static THUMBNAILS: WordList = word_list!("headers", "thumbnails");
static PLACE_PARTS: WordList = word_list!("headers", "place_parts");
static MODULE_CODES: WordList = word_list!("headers", "module_codes");
static COUNTS: WordList = word_list!("headers", "counts");
static UNSPACED_PREFIXES: WordList = word_list!("headers", "unspaced_prefixes");

fn singular(word: &str) -> &str {
    word.strip_suffix('s').unwrap_or(word)
}

fn telling_words(folded: &str) -> impl Iterator<Item = &str> {
    words(folded)
        .filter(|word| !["of", "the", "s"].contains(word))
        .map(singular)
}

/// The words in order of the alphabet and in the singular: `TGM Subjects` and `Subject (TGM)`
/// agree.
#[inline(never)]
pub(super) fn word_set(text: &str) -> String {
    let folded = fold(text);
    let mut set: Vec<&str> = telling_words(&folded).collect();
    set.sort_unstable();
    set.join(" ")
}

/// The letters alone, with no digit or plural: `dateCreated2` and `date created` agree.
fn run_together(text: &str) -> String {
    singular(&letters(text).replace(|c: char| c.is_ascii_digit(), "")).to_owned()
}

/// Folded, with a space where a capital or a digit starts a word, and no digits.
pub(super) fn spaced(header: &str) -> String {
    let mut spaced = String::new();
    for c in header.chars() {
        spaced.extend((c.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '));
        spaced.push(if c.is_ascii_digit() { ' ' } else { c });
    }
    fold(&spaced)
}

/// How much of a header points to a meaning, and how plainly. The greater the surer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Strength {
    /// Some of its words.
    Partial,
    Likely,
    Sure,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Clue {
    pub meaning: usize,
    pub strength: Strength,
}

struct Phrase {
    words: Vec<String>,
    run_together: String,
    clue: Clue,
}

struct Phrases {
    all: Vec<Phrase>,
    /// Under their letters, and under their set of words.
    whole: HashMap<String, Vec<Clue>>,
}

static PHRASES: LazyLock<Phrases> = LazyLock::new(|| {
    let mut phrases = Phrases {
        all: Vec::new(),
        whole: HashMap::default(),
    };
    for (meaning, entry) in MEANINGS.iter().enumerate() {
        let sure = entry
            .names
            .iter()
            .chain(&entry.sure)
            .map(|text| (text, Strength::Sure));
        for (text, strength) in sure.chain(entry.likely.iter().map(|text| (text, Strength::Likely)))
        {
            let (clue, run_together) = (Clue { meaning, strength }, run_together(text));
            let in_any_order = COUNTS.opening_of(text).is_none().then(|| word_set(text));
            for key in in_any_order.into_iter().chain([run_together.clone()]) {
                phrases.whole.entry(key).or_default().push(clue);
            }
            phrases.all.push(Phrase {
                words: telling_words(text).map(str::to_owned).collect(),
                run_together,
                clue,
            });
        }
    }
    phrases
});

/// What a header comes to.
pub(super) enum Reading {
    /// Likeliest first. None, if its words are not known.
    Clues(Vec<Clue>),
    /// It is about another column, or about the upkeep of the record.
    NoField,
}

/// `245`, `245$a`, `MARC 260 $c` or `650_0`.
fn as_marc(header: &str) -> Option<Vec<Clue>> {
    let key = letters(header);
    let (tag, rest) = key
        .strip_prefix("marc")
        .unwrap_or(&key)
        .split_at_checked(3)?;
    let subfield = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    if !tag.bytes().all(|byte| byte.is_ascii_digit())
        || subfield.len() > 1
        || key.len() == 4 && subfield.is_empty() && header.len() == 4
    {
        return None;
    }
    let meaning = MEANINGS
        .iter()
        .position(|meaning| meaning.marc.contains(&format!("{tag}{subfield}")));
    Some(
        meaning
            .map(|meaning| Clue {
                meaning,
                strength: Strength::Sure,
            })
            .into_iter()
            .collect(),
    )
}

/// The name without codes such as `ph1:`, and without prefixes that a converter has run into it.
fn without_codes(name: &str) -> String {
    let is_code = |step: &&str| {
        step.trim_end_matches(|c: char| c.is_ascii_digit()).len() <= 2 && name.contains(':')
    };
    let name = name
        .split(':')
        .skip_while(is_code)
        .collect::<Vec<_>>()
        .join(" ");
    let key = run_together(&name);
    UNSPACED_PREFIXES
        .iter()
        .find_map(|prefix| key.strip_prefix(prefix))
        .map_or(name, str::to_owned)
}

fn whole(header: &str, name: &str) -> Option<Vec<Clue>> {
    let undecorated = without_codes(name);
    let keys = [
        run_together(header),
        word_set(&spaced(header)),
        run_together(&undecorated),
        word_set(&spaced(&undecorated)),
    ];
    keys.iter().find_map(|key| PHRASES.whole.get(key)).cloned()
}

/// The meanings of which the header is a sure name, whatever the guideline and the values.
pub(super) fn sure_meanings(header: &str) -> impl Iterator<Item = &'static str> + use<> {
    let clues = whole(header, &undecorated(header).name)
        .into_iter()
        .flatten();
    clues
        .filter(|clue| clue.strength == Strength::Sure)
        .map(|clue| MEANINGS[clue.meaning].id.as_str())
}

fn weakened(phrases: impl Iterator<Item = &'static Phrase>, strength: Strength) -> Vec<Clue> {
    phrases
        .map(|phrase| Clue {
            strength: strength.min(phrase.clue.strength),
            ..phrase.clue
        })
        .collect()
}

/// A long phrase with a slip in it, or at the end of a path whose steps are run together.
fn nearly_whole(name: &str) -> Vec<Clue> {
    const SHORTEST: usize = 8;
    let (key, is_path) = (run_together(name), name.matches('.').count() >= 2);
    let fits = |phrase: &&Phrase| {
        let known = &phrase.run_together;
        // A letter more at the end makes another word, as in `directory`.
        let is_slip =
            || !key.starts_with(known) && slips(key.as_bytes(), known.as_bytes(), 1).is_some();
        known.len() >= SHORTEST && (is_slip() || is_path && key.ends_with(known))
    };
    let longest = PHRASES
        .all
        .iter()
        .filter(fits)
        .map(|phrase| phrase.run_together.len())
        .max();
    weakened(
        PHRASES
            .all
            .iter()
            .filter(fits)
            .filter(|phrase| Some(phrase.run_together.len()) == longest),
        Strength::Likely,
    )
}

/// The longest sure phrases among the header's words, and of those the ones with its main word.
fn partial(words: &[&str], main_word: &str) -> Vec<Clue> {
    let weight = |phrase: &Phrase| {
        let is_among = phrase
            .words
            .iter()
            .all(|word| words.contains(&word.as_str()));
        let weight = 4 * phrase.words.len()
            + 2 * usize::from(phrase.words.iter().any(|word| word == main_word));
        is_among.then_some(weight + usize::from(phrase.clue.strength == Strength::Sure))
    };
    // A lone word that only may mean something means nothing among others.
    let telling = || {
        PHRASES
            .all
            .iter()
            .filter(|phrase| phrase.clue.strength == Strength::Sure || phrase.words.len() > 1)
    };
    let Some(most) = telling().filter_map(weight).max() else {
        return Vec::new();
    };
    weakened(
        telling().filter(|phrase| weight(phrase) == Some(most)),
        Strength::Partial,
    )
}

/// `ti1:type`: the code stands for an element, and the word for one of its attributes.
fn is_coded_attribute(name: &str) -> bool {
    name.rsplit_once(':')
        .is_some_and(|(code, word)| code.ends_with(char::is_numeric) && QUALIFIERS.has(word))
}

/// `IPTC:City` without its scheme, `CreCity` without its code, or
/// `Date (when the picture was taken)` without its advice.
fn without_asides(header: &str) -> Option<Vec<Clue>> {
    const SHORTEST_ADVICE: usize = 4;
    let is_scheme =
        |scheme: &str| scheme.len() > 2 && scheme.bytes().all(|byte| byte.is_ascii_uppercase());
    let unprefixed = header
        .split_once(':')
        .filter(|(scheme, _)| is_scheme(scheme))
        .map(|(_, name)| name);
    let unadvised = header
        .split_once(['(', '\n'])
        .filter(|(_, advice)| words(advice).count() >= SHORTEST_ADVICE);
    let name = unprefixed
        .or(without_module_code(header))
        .or(unadvised.map(|(name, _)| name))?;
    whole(name, &undecorated(name).name)
}

fn without_module_code(header: &str) -> Option<&str> {
    MODULE_CODES
        .iter()
        .find_map(|code| header.strip_prefix(code))
        .filter(|name| name.starts_with(char::is_uppercase))
}

/// `City` or `State`.
pub(super) fn names_part_of_place(header: &str) -> bool {
    PLACE_PARTS.has(&letters(
        &undecorated(without_module_code(header).unwrap_or(header)).name,
    ))
}

/// `Photo Type` or `Where Taken`, by the words that are left.
fn without_fillers(name: &str) -> Option<Vec<Clue>> {
    let spaced = spaced(name);
    let rest: Vec<&str> = words(&spaced)
        .filter(|word| !FILLERS.has(singular(word)))
        .collect();
    PHRASES.whole.get(&word_set(&rest.join(" "))).cloned()
}

/// `Town/City`, by what both may mean.
fn of_alternatives(name: &str) -> Option<Vec<Clue>> {
    let (first, second) = name.split_once('/')?;
    let (first, second) = (whole(first, first)?, whole(second, second)?);
    let shared: Vec<Clue> = first
        .into_iter()
        .filter(|clue| second.iter().any(|other| other.meaning == clue.meaning))
        .collect();
    (!shared.is_empty()).then_some(shared)
}

/// `Type.typeOfResource`, where the second step says all that the first does.
fn by_last_step(name: &str) -> Option<Vec<Clue>> {
    let (first, last) = name.split_once('.')?;
    whole(last, last).filter(|_| last.contains(first))
}

pub(super) fn read(header: &str) -> Reading {
    let name = undecorated(header).name;
    if is_coded_attribute(&name) || THUMBNAILS.occurs_in(&letters(header)) {
        return Reading::NoField;
    } else if COUNTS
        .opening_of(&spaced(&name).replace('_', " "))
        .is_some()
    {
        // Here the order of the words matters: `Number of items` is no `Item number`.
        return PHRASES
            .whole
            .get(&run_together(&name))
            .cloned()
            .map_or(Reading::NoField, Reading::Clues);
    } else if let Some(clues) = as_marc(header).or_else(|| whole(header, &name)) {
        return Reading::Clues(clues);
    }
    if let Some(clues) = without_asides(header)
        .or_else(|| without_fillers(&name))
        .or_else(|| of_alternatives(&name))
        .or_else(|| by_last_step(&name))
    {
        let at_most_likely = |clue: Clue| Clue {
            strength: clue.strength.min(Strength::Likely),
            ..clue
        };
        return Reading::Clues(clues.into_iter().map(at_most_likely).collect());
    }
    let spaced_header = spaced(header);
    let all_words: Vec<&str> = telling_words(&spaced_header).collect();
    let kept = letters(&name);
    let words: Vec<&str> = all_words
        .iter()
        .copied()
        .filter(|word| kept.contains(word) && word.len() > 1)
        .collect();
    let is_qualifier = |word: &&str| QUALIFIERS.iter().any(|known| singular(known) == *word);
    let qualifies = name.contains('@')
        || words.len() > 1 && (words.last().is_some_and(is_qualifier) || words[0] == "uri");
    if qualifies
        || words
            .iter()
            .any(|word| HOUSEKEEPING.iter().any(|known| singular(known) == *word))
    {
        return Reading::NoField;
    }
    // `Scanning Date` ends in its main word. `Date of Scan` and `Date - Scanned` start with it.
    let starts_with_main_word = [" of ", " - ", "(", ".", "_", ","]
        .iter()
        .any(|mark| name.contains(mark));
    let main_word = if starts_with_main_word {
        words.first()
    } else {
        words.last()
    };
    let near = nearly_whole(&name);
    Reading::Clues(if near.is_empty() {
        partial(&words, main_word.unwrap_or(&""))
    } else {
        near
    })
}
