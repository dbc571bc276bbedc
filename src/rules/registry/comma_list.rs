//! Keywords with commas between them.

use crate::{
    columns::Cell,
    profile::{Field, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::scan,
    value::{Kind, heading, name},
};

static COMMA_LIST: Fault = Fault {
    name: "comma-list",
    topic: Topic::SeveralValues,
    severity: Severity::Notice,
    headline: "Commas between keywords",
    why: "The hub splits values at semicolons. With commas it would take them for one long keyword.",
    example: "Football, Women, Stadiums becomes Football; Women; Stadiums.",
};

/// Two pieces are as likely a name, or a town and its state.
const FEWEST_PIECES: usize = 3;
const MOST_WORDS_IN_PIECE: usize = 4;

pub struct CommaList;

impl Rule for CommaList {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&COMMA_LIST]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let holds_keywords = |field: &Field| {
            field.dc == "subject"
                && field.kind == Kind::Text
                && field.lists.is_empty()
                && field.repeatable
        };
        Check::each_cell(context, holds_keywords, judge)
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let text = cell.text.trim();
    if scan::find(text.as_bytes(), [b',']).is_none()
        || text.contains([';', '|', '\n', '('])
        || text.contains("--")
    {
        return;
    }
    let pieces: Vec<&str> = text
        .split(',')
        .map(str::trim)
        .filter(|piece| !piece.is_empty())
        .collect();
    let is_keyword = |piece: &&str| {
        piece.split(' ').count() <= MOST_WORDS_IN_PIECE
            && !piece.contains(|c: char| c.is_numeric() || c == '.')
            && !piece.starts_with("and ")
            && !piece.starts_with('&')
            && *piece != "etc"
            && !name::is_rank(piece)
    };
    let is_one_thing = || {
        pieces.len() == FEWEST_PIECES
            && (heading::is_place(pieces[2]) || name::bearer_of_heading(text).is_some())
    };
    if pieces.len() >= FEWEST_PIECES && pieces.iter().all(is_keyword) && !is_one_thing() {
        flags
            .raise(&COMMA_LIST, cell, text)
            .suggest(|| [pieces.join("; ")])
            .say(|| {
                format!(
                    "{} looks like several keywords. If so, put semicolons between them.",
                    named(cell, text)
                )
            });
    }
}
