//! What part a word mostly plays in the names of FAST. `scripts/lib/words.js` counts that.

use std::sync::LazyLock;

use foldhash::HashSet;

use crate::text::fold;

type Words = LazyLock<HashSet<&'static str>>;

/// The first line is the credit.
fn read(file: &'static str) -> HashSet<&'static str> {
    file.lines().skip(1).collect()
}

pub fn is_given_name(word: &str) -> bool {
    static WORDS: Words =
        LazyLock::new(|| read(include_str!("../../schemas/lists/given-names.txt")));
    WORDS.contains(&*word.to_lowercase())
}

/// `Lumber` or `Chapel`, which hardly anyone is called.
pub fn is_body_word(word: &str) -> bool {
    static WORDS: Words =
        LazyLock::new(|| read(include_str!("../../schemas/lists/body-words.txt")));
    WORDS.contains(&*word.to_lowercase())
}

/// `García`, which before another surname is seldom a middle name.
pub fn is_first_surname(word: &str) -> bool {
    // Its accent is often left off.
    static WORDS: LazyLock<HashSet<String>> = LazyLock::new(|| {
        read(include_str!("../../schemas/lists/first-surnames.txt"))
            .into_iter()
            .map(fold)
            .collect()
    });
    WORDS.contains(&fold(word))
}
