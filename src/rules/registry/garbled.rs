//! Letters that a wrong conversion has damaged.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{garbled::repair, scan, wording::quote},
};

static GARBLED: Fault = Fault {
    name: "garbled-encoding",
    topic: Topic::Characters,
    severity: Severity::Warning,
    headline: "Garbled accents or quotes",
    why: "The text was once opened in the wrong encoding, which turned each accent or curly quote into two or three \
          odd characters.",
    example: "RÃ©gion becomes Région.",
};

static LOST: Fault = Fault {
    name: "lost-character",
    topic: Topic::Characters,
    severity: Severity::Warning,
    headline: "A character was lost",
    why: "A program met a character that it could not read and left a replacement mark. Only the original can tell \
          what it was.",
    example: "Caf\u{FFFD} for Café.",
};

pub struct Garbled;

impl Rule for Garbled {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&GARBLED, &LOST]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::characters(context, |cell, flags| {
            judge_lost(cell, flags);
            judge_garbled(cell, flags);
        })
    }
}

fn judge_lost(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let text = cell.text;
    let Some(at) = scan::places(text, [0xEF]).find(|at| text[*at..].starts_with('\u{FFFD}')) else {
        return;
    };
    let start = text[..at].rfind(' ').map_or(0, |space| space + 1);
    let word = text[start..].split(' ').next().unwrap_or_default();
    flag_lost(cell, word, flags);
}

fn flag_lost(cell: &Cell<'_>, word: &str, flags: &mut Flags<'_>) {
    flags.raise(&LOST, cell, word).say(|| {
        format!(
            "{} has lost a character in {}. Type it again from the original.",
            cell.field.name,
            quote(word)
        )
    });
}

fn judge_garbled(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let Some(repaired) = repair(cell.text) else {
        return;
    };
    // What was garbled is the mark for a lost character, which no repair brings back.
    if let Some(word) = cell
        .text
        .split(' ')
        .find(|word| repair(word).is_some_and(|word| word.contains('\u{FFFD}')))
    {
        return flag_lost(cell, word, flags);
    }
    flags
        .raise(&GARBLED, cell, cell.text)
        .suggest(|| [&repaired])
        .say(|| {
            let garbled_word = cell
                .text
                .split(' ')
                .find_map(|word| Some((word, repair(word)?)));
            let (wrong, right) = garbled_word.unwrap_or_else(|| (cell.text, repaired.clone()));
            let name = &cell.field.name;
            format!(
                "{name} has garbled characters: {}. It should probably read {}.",
                quote(wrong),
                quote(&right)
            )
        });
}
