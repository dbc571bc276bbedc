//! What the end of a title or a file's name says about its place in an item: `p2`, `(verso)`,
//! `page 3 of 4`.

use std::ops::RangeInclusive;

use crate::text::{WordList, fold, word_list, words};

static PAGE_WORDS: WordList = word_list!("items", "page_titles");
static NUMBERED: WordList = word_list!("items", "numbered");
static PARTS: WordList = word_list!("items", "parts");

/// A camera's `P1010023` is no page.
const MOST_DIGITS: usize = 4;
/// How many pages `pp. 2-9` can stand for.
const LONGEST_RANGE: u32 = 100;

/// Whether the title names a page and nothing more, or ends in a page's number.
pub fn is_page_title(title: &str) -> bool {
    let folded = fold(title);
    let is_numeral = |word: &str| {
        word.bytes().all(|byte| b"ivxl".contains(&byte))
            || word.starts_with(|c: char| c.is_ascii_digit())
    };
    let is_page_word =
        |word: &str| PAGE_WORDS.has(word.trim_end_matches(|c: char| c.is_ascii_digit()));
    let words: Vec<&str> = words(&folded).collect();
    let numbered = matches!(words[..], [.., "page" | "p", number] | ["page", number, ..] if is_numeral(number));
    numbered
        || words
            .iter()
            .all(|word| is_page_word(word) || is_numeral(word))
}

/// `Page 3`, `Page 3a` or `Page 3-4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Numbered {
    word: &'static str,
    number: u32,
    last: u32,
    letter: Option<char>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageMark<'a> {
    /// What stands before the mark, and names the item.
    pub base: &'a str,
    number: Option<Numbered>,
    /// `back`.
    part: Option<&'static str>,
}

/// The text before its last run of letters or of digits, and that run.
fn last_run(text: &str) -> (&str, &str) {
    let text = text.trim_end_matches(|c: char| !c.is_alphanumeric());
    let is_number = text.ends_with(|c: char| c.is_ascii_digit());
    text.split_at(
        text.trim_end_matches(|c: char| {
            if is_number {
                c.is_ascii_digit()
            } else {
                c.is_alphabetic()
            }
        })
        .len(),
    )
}

/// Its words may be run together, as in `backcover`.
fn without_phrase<'a>(text: &'a str, phrase: &str) -> Option<&'a str> {
    let without_word = |text: &'a str, word: &str| {
        let (before, last) = last_run(text);
        last.bytes()
            .map(|byte| byte | 0x20)
            .eq(word.bytes().filter(|byte| *byte != b' '))
            .then_some(before)
    };
    phrase
        .rsplit(' ')
        .try_fold(text, without_word)
        .or_else(|| without_word(text, phrase))
}

/// The text before the longest name of a part that it ends in, and that name. `last` is the text's
/// last run.
fn without_part<'a>(text: &'a str, last: &str) -> Option<(&'a str, &'static str)> {
    let may_end_so = |part: &&str| {
        part.bytes()
            .rev()
            .filter(|byte| *byte != b' ')
            .zip(last.bytes().rev())
            .all(|(own, other)| own == other | 0x20)
    };
    let found = PARTS
        .iter()
        .filter(may_end_so)
        .filter_map(|part| Some((without_phrase(text, part)?, part)));
    found.max_by_key(|(_, part)| part.len())
}

/// `page 2` for `page 2 of 4`.
fn without_total(text: &str) -> Option<&str> {
    let (before, total) = last_run(text);
    let (rest, word) = last_run(before);
    (word == "of" && total.starts_with(char::is_numeric)).then_some(rest)
}

fn small_number(digits: &str) -> Option<u32> {
    Some(digits)
        .filter(|digits| digits.len() <= MOST_DIGITS)?
        .parse()
        .ok()
}

/// The text before a word for a page, and that word as a title has it.
fn without_page_word(text: &str) -> Option<(&str, &'static str)> {
    match last_run(text) {
        // Archives number their photographs so.
        (_, "P") => None,
        (rest, word) => Some((rest, NUMBERED.value_of(&word.to_ascii_lowercase())?)),
    }
}

fn without_range(text: &str) -> Option<(&str, Numbered)> {
    let (before, last) = last_run(text);
    let (before, first) = last_run(before.strip_suffix(['-', '–'])?);
    let (number, last, (rest, word)) = (
        small_number(first)?,
        small_number(last)?,
        without_page_word(before)?,
    );
    (number + 1..number + LONGEST_RANGE)
        .contains(&last)
        .then_some((
            rest,
            Numbered {
                word,
                number,
                last,
                letter: None,
            },
        ))
}

fn without_number(text: &str) -> Option<(&str, Numbered)> {
    let counted = without_total(text);
    let (before_letter, last) = last_run(counted.unwrap_or(text));
    let letter = last.chars().next().filter(|c| {
        last.len() == 1 && c.is_alphabetic() && before_letter.ends_with(char::is_numeric)
    });
    let (before, digits) = if letter.is_some() {
        last_run(before_letter)
    } else {
        (before_letter, last)
    };
    let number = small_number(digits)?;
    // A bare `1 of 2` is a part of something, though perhaps of a set of photographs.
    let (rest, word) = without_page_word(before)
        .or_else(|| Some((before, NUMBERED.value_of("part")?)).filter(|_| counted.is_some()))?;
    Some((
        rest,
        Numbered {
            word,
            number,
            last: number,
            letter,
        },
    ))
}

fn as_base(text: &str) -> &str {
    text.trim_end_matches(|c: char| c.is_whitespace() || ",;:._-–—([".contains(c))
}

fn place_of(part: &str) -> usize {
    PARTS
        .iter()
        .position(|known| known == part)
        .unwrap_or_default()
}

/// The name without a final number that no word explains, as in `photo_2` and `scan012b`.
pub fn without_bare_number(text: &str) -> Option<&str> {
    let (before, last) = last_run(text);
    let is_side = ["a", "b", "r", "v"]
        .iter()
        .any(|side| last.eq_ignore_ascii_case(side));
    (last.starts_with(|c: char| c.is_ascii_digit())
        || is_side && last_run(before).1.starts_with(char::is_numeric))
    .then_some(before)
}

/// Whether the title is a mark and nothing more, such as `Page 2` or `Back`.
pub fn is_bare_mark(title: &str) -> bool {
    PageMark::of(title).is_some_and(|mark| mark.base.is_empty())
}

impl<'a> PageMark<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let (_, last) = last_run(text);
        let part = last
            .starts_with(char::is_alphabetic)
            .then(|| without_part(text, last))
            .flatten();
        // Most titles end in some other word, and most names in a long number.
        if part.is_none() && last.len() > 1 && small_number(last).is_none() {
            return None;
        }
        let (rest, part) = part.map_or((text, None), |(rest, part)| (rest, Some(part)));
        let numbered = without_range(rest).or_else(|| without_number(rest));
        let (rest, number) = numbered.map_or((rest, None), |(rest, number)| (rest, Some(number)));
        (part.is_some() || number.is_some()).then_some(Self {
            base: as_base(rest),
            number,
            part,
        })
    }

    /// For a side that something other than the name's last word tells.
    pub fn of_side(base: &'a str, side: &'static str) -> Self {
        Self {
            base,
            number: None,
            part: Some(side),
        }
    }

    /// The mark of a name that ends in a side's initial, as `card_f` and `12v` do, and the other
    /// side's initial. Such a letter can mean anything, so it counts only where the other side is
    /// there too.
    pub fn of_initial(text: &'a str) -> Option<(Self, char)> {
        let (before, last) = last_run(text);
        let sides = [
            ("front", 'b'),
            ("back", 'f'),
            ("recto", 'v'),
            ("verso", 'r'),
        ];
        let (side, other) = sides
            .into_iter()
            .find(|(side, _)| last.eq_ignore_ascii_case(&side[..1]))?;
        Some((Self::of_side(as_base(before), side), other))
    }

    pub fn numbers(&self) -> Option<RangeInclusive<u32>> {
        self.number.map(|numbered| numbered.number..=numbered.last)
    }

    /// Whether an item begins with it, as with `Page 1`, `Front` or `Cover`.
    pub fn is_first(&self) -> bool {
        self.number.map_or(
            self.part.is_some_and(|part| place_of(part) < place_of("#")),
            |it| it.number <= 1,
        )
    }

    /// Sorts a cover before page 1, and the back of page 1 before page 2.
    pub fn order(&self) -> (usize, u32, Option<char>, usize) {
        let part = self.part.map(place_of).unwrap_or_default();
        self.number
            .map_or((part, 0, None, 0), |Numbered { number, letter, .. }| {
                (place_of("#"), number, letter, part)
            })
    }

    /// Whether it has the number of a page, and not of a sheet or a part, which are as often items.
    pub fn is_of_page(&self) -> bool {
        self.number
            .is_some_and(|numbered| Some(numbered.word) == NUMBERED.value_of("page"))
    }

    /// `Page 3`, `Front` or `Page 3, back`.
    pub fn title(&self) -> String {
        let numbered = self.number.map(
            |Numbered {
                 word,
                 number,
                 last,
                 letter,
             }| match last > number {
                true => format!("{word} {number}-{last}"),
                false => format!("{word} {number}{}", String::from_iter(letter)),
            },
        );
        match (numbered, self.part.unwrap_or_default()) {
            (Some(numbered), "") => numbered,
            (Some(numbered), part) => format!("{numbered}, {part}"),
            (None, part) => {
                let is_capital =
                    |at: usize| at == 0 || at + 1 == part.len() && part[..at].ends_with(' ');
                part.char_indices()
                    .map(|(at, c)| {
                        if is_capital(at) {
                            c.to_ascii_uppercase()
                        } else {
                            c
                        }
                    })
                    .collect()
            }
        }
    }
}
