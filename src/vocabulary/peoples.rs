//! The names of nations and peoples: those that LCSH has a heading for, and those that it lacks.

use std::sync::LazyLock;

use foldhash::HashSet;

use super::english;
use crate::text::{WordList, fold, word_list, words};

static OTHER_NAMES: WordList = word_list!("peoples", "other_names");

/// A name of one word, and the telling words of a longer one: `ventre` of Gros Ventre, but not
/// `sound` of Puget Sound Salish.
fn read() -> HashSet<String> {
    let of_lcsh = include_str!("../../schemas/lists/peoples.txt")
        .lines()
        .skip(1);
    let mut telling = HashSet::default();
    for name in of_lcsh.chain(OTHER_NAMES.iter()).map(fold) {
        let is_whole = words(&name).count() == 1;
        let is_telling = |word: &&str| is_whole || word.len() > 3 && !english::is_everyday(word);
        telling.extend(words(&name).filter(is_telling).map(str::to_owned));
    }
    telling
}

/// Whether the folded word names a nation or a people. Some, such as `crow`, are everyday words
/// too.
pub fn has(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<String>> = LazyLock::new(read);
    WORDS.contains(word)
}
