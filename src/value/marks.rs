//! Marks that other programs leave in a cell, and the text without them.

use super::{Kind, shape::Shape, values};
use crate::text::{WordList, escapes, scan, trim, word_list};

static NOTHINGS: WordList = word_list!("marks", "nothings");
static ISLANDORA_VOCABULARIES: WordList = word_list!("marks", "islandora_vocabularies");
static ANNOTATIONS: WordList = word_list!("marks", "annotations");
static SEPARATORS: WordList = word_list!("marks", "separators");
static SEPARATORS_IN_PROSE: WordList = word_list!("marks", "separators_in_prose");

/// Of `[object Object]`.
const LONGEST_NOTHING: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    WordForNothing,
    ListBrackets,
    TextFormula,
    Escape,
    Separator,
    AuthorityKey,
    TypedRelation,
    Subfield,
    Annotation,
}

type Remover = fn(&str, Kind) -> Option<String>;

/// From the outside in, as one program can wrap what another wrote.
const REMOVERS: [(Mark, Remover); 9] = [
    (Mark::WordForNothing, |text, _| {
        is_word_for_nothing(text).then(String::new)
    }),
    (Mark::ListBrackets, |text, _| {
        Some(list_items(text)?.join("; "))
    }),
    (Mark::TextFormula, |text, _| {
        Some(text.strip_prefix("=\"")?.strip_suffix('"')?.to_owned())
            .filter(|text| !text.contains('"'))
    }),
    (Mark::Escape, unescaped),
    (Mark::Separator, with_semicolons),
    (Mark::AuthorityKey, |text, kind| {
        in_each_value(text, kind, without_authority)
    }),
    (Mark::TypedRelation, |text, kind| {
        in_each_value(text, kind, without_relation)
    }),
    (Mark::Subfield, without_subfields),
    (Mark::Annotation, without_annotations),
];

/// `NULL`, `NaN` or `[]`, spelt just as a program does.
pub fn is_word_for_nothing(text: &str) -> bool {
    text.len() <= LONGEST_NOTHING && NOTHINGS.has(text)
}

/// The items of `["a", "b"]`, `['a']`, `{"a"}` or `c("a")`.
fn list_items(text: &str) -> Option<Vec<&str>> {
    let brackets = [("[", "]"), ("{", "}"), ("c(", ")")];
    let mut rest = brackets
        .iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))?
        .trim();
    let mut items = Vec::new();
    while !rest.is_empty() {
        let quote = rest.chars().next().filter(|c| ['"', '\''].contains(c))?;
        let (end, _) = rest
            .match_indices(quote)
            .skip(1)
            .find(|(at, _)| !rest[..*at].ends_with('\\'))?;
        items.push(&rest[1..end]);
        rest = rest[end + 1..].trim_start();
        if !rest.is_empty() {
            rest = rest.strip_prefix(',')?.trim_start();
        }
    }
    Some(items)
}

fn unescaped(text: &str, kind: Kind) -> Option<String> {
    let is_path = kind.is_exact() || text.contains(":\\") || text.contains("\\\\");
    let from_workbook = escapes::of_workbook(text);
    let plain = if is_path {
        from_workbook
    } else {
        escapes::of_program(&from_workbook).into()
    };
    (plain != text).then(|| trim(&plain.replace("\r\n", "\n").replace('\r', "\n")).to_owned())
}

fn with_semicolons(text: &str, kind: Kind) -> Option<String> {
    let known = if kind.is_prose() {
        &SEPARATORS_IN_PROSE
    } else {
        &SEPARATORS
    };
    let separator = known
        .iter()
        .find(|separator| text.contains(separator) && !text.contains("://"))?;
    let pieces: Vec<&str> = text
        .split(separator)
        .map(trim)
        .filter(|piece| piece.contains(char::is_alphanumeric))
        .collect();
    (pieces.len() > 1).then(|| pieces.join("; "))
}

fn in_each_value(text: &str, kind: Kind, clean: fn(&str) -> Option<&str>) -> Option<String> {
    let has_any = text.contains(':') && values(text, kind).any(|value| clean(value).is_some());
    has_any.then(|| {
        values(text, kind)
            .map(|value| clean(value).unwrap_or(value))
            .collect::<Vec<_>>()
            .join("; ")
    })
}

/// DSpace writes a value, its key in an authority file, and its confidence in that.
fn without_authority(value: &str) -> Option<&str> {
    let (keyed, confidence) = value.rsplit_once("::")?;
    let (bare, _) = keyed.split_once("::")?;
    (confidence
        .parse::<i16>()
        .is_ok_and(|level| (-1..=600).contains(&level))
        && !bare.is_empty())
    .then_some(bare)
}

/// Islandora writes `relators:pht:person:Name`, `relators:pht:Name` or `person:Name`.
fn without_relation(value: &str) -> Option<&str> {
    let related = value
        .strip_prefix("relators:")
        .and_then(|rest| rest.split_once(':'))
        .map(|(_, rest)| rest);
    let typed = related
        .unwrap_or(value)
        .split_once(':')
        .filter(|(vocabulary, _)| ISLANDORA_VOCABULARIES.has(vocabulary));
    typed
        .map(|(_, name)| name)
        .or(related)
        .filter(|name| !name.is_empty() && !name.starts_with(' '))
}

/// `Lee, Ann, $d 1880-1950` or `Barns $z Montana`, as a catalogue shows MARC.
fn without_subfields(text: &str, kind: Kind) -> Option<String> {
    const SUBDIVISIONS: [u8; 4] = *b"vxyz";
    let mut pieces = text.strip_prefix("$a ").unwrap_or(text).split(" $");
    let mut plain = pieces.next()?.to_owned();
    for piece in pieces {
        let [code @ b'a'..=b'z', b' ', ..] = piece.as_bytes() else {
            return None;
        };
        plain.extend([
            if SUBDIVISIONS.contains(code) {
                "--"
            } else {
                " "
            },
            &piece[2..],
        ]);
    }
    (plain != text && matches!(kind, Kind::Text | Kind::Name)).then_some(plain)
}

/// `Lee, Ann | Role: Artist`, or a term with its authority's address after it.
fn without_annotations(text: &str, kind: Kind) -> Option<String> {
    let all: Vec<&str> = values(text, kind)
        .filter(|_| matches!(kind, Kind::Text | Kind::Name))
        .collect();
    let is_labelled = |value: &str| {
        value
            .split_once(": ")
            .is_some_and(|(label, _)| ANNOTATIONS.has_in_any_case(label))
    };
    let is_annotation = |value: &&str| is_labelled(value) || Shape::Reference.fits(value);
    let kept: Vec<&str> = all
        .iter()
        .copied()
        .filter(|value| !is_annotation(value))
        .collect();
    (kept.len() < all.len() && kept.first() == all.first()).then(|| kept.join("; "))
}

/// A quick look that clears most cells.
#[inline]
fn may_have_marks(text: &str, kind: Kind) -> bool {
    let bytes = text.as_bytes();
    let is_wrapped = matches!(bytes.last(), Some(b']' | b'}' | b'"')) || text.starts_with("c(");
    let has_odd_byte = match kind {
        Kind::Prose | Kind::Rights => scan::find(bytes, [b'_', b'\\', b'|', b'^']).is_some(),
        Kind::FileName | Kind::Identifier | Kind::Url => {
            scan::find(bytes, [b'x', b'^', b'~']).is_some()
        }
        _ => scan::find(
            bytes,
            [b'_', b'\\', b':', b'^', b'~', b'@', b'$', 0xA2, 0xA6],
        )
        .is_some(),
    };
    is_wrapped || has_odd_byte || is_word_for_nothing(text)
}

/// The outermost mark in a trimmed text, and the text without any.
pub fn cleaned(text: &str, kind: Kind) -> Option<(Mark, String)> {
    if !may_have_marks(text, kind) {
        return None;
    }
    let mut cleaned: Option<(Mark, String)> = None;
    for (mark, remove) in REMOVERS {
        let (first_mark, so_far) = cleaned
            .as_ref()
            .map_or((mark, text), |(first, so_far)| (*first, so_far));
        if let Some(cleaner) = remove(so_far, kind) {
            cleaned = Some((first_mark, cleaner));
        }
    }
    cleaned
}
