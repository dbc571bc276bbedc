//! Characters that nobody sees.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{
        cut_short,
        garbled::{lost_in_latin_1, repair},
        is_forbidden, tidied, trim, without_controls,
        wording::{excerpt, quote},
    },
};

static SPACES: Fault = Fault {
    name: "spaces",
    topic: Topic::Characters,
    severity: Severity::Notice,
    headline: "Stray spaces",
    why: "A space at either end, a doubled one or a no-break one makes equal values look different to a computer.",
    example: "Main Street with a space after it.",
};

static CONTROL: Fault = Fault {
    name: "control-character",
    topic: Topic::Characters,
    severity: Severity::Error,
    headline: "An invisible control character",
    why: "XML cannot hold control characters, so one of them stops the hub from harvesting the record.",
    example: "A page break (U+000C) that came with text pasted from a PDF.",
};

pub struct Characters;

impl Rule for Characters {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&SPACES, &CONTROL]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::characters(context, judge)
    }
}

/// A quick look that clears most accented text: every control character and odd space starts with
/// one of these bytes.
fn is_surely_clean(text: &str) -> bool {
    // With no early way out, these are done on many bytes at once.
    let is_odd = |byte: u8| {
        (byte < b' ') | (byte == 0x7F) | (byte == 0xC2) | (byte == 0xE2) | (byte == 0xEF)
    };
    let has_odd_byte = text.bytes().fold(false, |found, byte| found | is_odd(byte));
    let has_two_spaces = text.as_bytes().windows(2).fold(false, |found, pair| {
        found | (pair[0] == b' ') & (pair[1] == b' ')
    });
    !has_odd_byte && !has_two_spaces && trim(text).len() == text.len()
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    if flags.context.takes_shortcuts && is_surely_clean(cell.text) {
        return;
    }
    // Garbled text holds no-break spaces and control characters that are really halves of letters.
    let repaired = repair(cell.text);
    let is_stray = |c: char| {
        is_forbidden(c)
            && repaired
                .as_ref()
                .is_none_or(|repaired| repaired.contains(c))
    };
    match cell.text.char_indices().find(|(_, c)| is_stray(*c)) {
        Some((at, control)) => {
            let text = without_sorting_marks(cell.text);
            let mended: String = text
                .chars()
                .map(|c| {
                    if is_stray(c) {
                        in_place_of(c)
                    } else {
                        c.into()
                    }
                })
                .collect();
            flag_control(cell, &cell.text[..at], control, &mended, flags);
        }
        None if repaired.is_none() => judge_spaces(cell, flags),
        None => {}
    }
}

/// MARC puts a pair of control characters around an article that sorting is to pass over.
fn without_sorting_marks(text: &str) -> String {
    const PAIRS: [[char; 2]; 2] = [['\u{98}', '\u{9C}'], ['\u{88}', '\u{89}']];
    let is_paired = |[start, end]: &[char; 2]| {
        let (starts, ends) = (text.match_indices(*start), text.match_indices(*end));
        starts.clone().count() == ends.clone().count()
            && starts.zip(ends).all(|(start, end)| start.0 < end.0)
    };
    PAIRS
        .into_iter()
        .filter(is_paired)
        .fold(text.to_owned(), |text, pair| text.replace(pair, ""))
}

fn in_place_of(control: char) -> String {
    without_controls(
        &lost_in_latin_1(control)
            .or(cut_short(control))
            .unwrap_or(control)
            .to_string(),
    )
}

fn flag_control(cell: &Cell<'_>, before: &str, control: char, mended: &str, flags: &mut Flags<'_>) {
    // Databases put these between a field's values.
    const PARTING: [char; 4] = ['\u{B}', '\u{1D}', '\u{1E}', '\u{1F}'];
    let as_values = || {
        (!cell.field.kind.is_prose() && cell.text.contains(PARTING))
            .then(|| without_controls(&cell.text.replace(PARTING, "; ")))
    };
    flags
        .raise(&CONTROL, cell, cell.text)
        .suggest(as_values)
        .propose(Some(mended))
        .say(|| {
            let near = &before[before.floor_char_boundary(before.len().saturating_sub(24))..];
            let place = if near.is_empty() {
                "at its start".to_owned()
            } else {
                format!("after {}", quote(near))
            };
            let (name, code) = (&cell.field.name, u32::from(control));
            format!("{name} has an invisible control character (U+{code:04X}) {place}. Remove it.")
        });
}

fn judge_spaces(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let (text, tidy) = (cell.text, tidied(cell.text));
    let fault = if tidy == text {
        return;
    } else if tidy.is_empty() {
        "holds only spaces"
    } else if trim(text) != text {
        "has a space at its start or end"
    } else if text.contains("  ") {
        "has doubled spaces"
    } else {
        "has a no-break space, a tab or an invisible space"
    };
    // Within a file's name or an identifier, even a stray space is a part of it.
    let is_exact = cell.field.kind.is_exact();
    let advice = if is_exact && trim(text) == text {
        "If the original has them too, leave them."
    } else {
        "Remove the extra ones."
    };
    let flag = flags.raise(&SPACES, cell, text);
    // Cells that were pasted into one keep a tab between their values.
    let pasted: Vec<&str> = text
        .split('\t')
        .map(trim)
        .filter(|value| !value.is_empty())
        .collect();
    let may_be_several = cell.field.repeatable && !cell.field.kind.is_prose() && pasted.len() > 1;
    let flag = if may_be_several && !pasted.iter().any(|value| value.ends_with([';', ','])) {
        flag.suggest(|| [tidied(&pasted.join("; ")), tidy])
    } else {
        flag.propose(Some(if is_exact && trim(text) != text {
            trim(text)
        } else {
            &tidy
        }))
    };
    flag.say(|| {
        format!(
            "{} \"{}\" {fault}. {advice}",
            cell.field.name,
            excerpt(text, 50)
        )
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_look_clears_nothing_that_the_rules_would_flag() {
        let texts =
            ('\0'..='\u{FFFF}').flat_map(|c| [format!("a{c} b"), format!("{c}a"), format!("a{c}")]);
        for text in texts.filter(|text| is_surely_clean(text)) {
            assert!(
                tidied(&text) == text && !text.contains(is_forbidden),
                "{text:?}"
            );
        }
        assert!(is_surely_clean("Café de la Montaña"));
    }
}
