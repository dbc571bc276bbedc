//! How many values a field holds, and what stands between them.

use super::{Cell, Context, Notes, RowCheck};
use crate::{
    profile::Kind,
    spelling::{is_blank, range_in, trim},
    wording::quote,
};

rules! {
    NOT_REPEATABLE = "not-repeatable", Error, "Several values where one is allowed",
        "The guideline gives this field one value. A semicolon or a line break starts another.",
        "1918; 1919 as Date Original.";
    SEPARATOR = "separator", Warning, "Pipes between values",
        "The hub splits values at semicolons. With pipes it would take them for one long value.",
        "Houses|Miners becomes Houses; Miners.";
    NO_VALUE = "only-separators", Warning, "Only separators",
        "The cell looks filled to a program, but holds no value.",
        "A lone semicolon.";
    REPEATED_VALUE = "repeated-value", Notice, "The same value twice in a cell",
        "Visitors would see the value twice.",
        "Houses; Houses becomes Houses.";
}

pub(super) fn check(cell: &Cell<'_>, count: usize, may_repeat: bool, out: &mut Notes<'_>) {
    let text = trim(cell.text);
    if count == 0 {
        return out
            .flag(&NO_VALUE, cell, text)
            .suggest(|| [""])
            .say(|| format!("{} holds no value. Type one or empty the cell.", cell.with(text)));
    }
    if count > 1 && !cell.field.repeatable {
        let message =
            || format!("{} holds {count} values, but may hold only one. Keep the one that fits best.", cell.with(text));
        return out
            .flag(&NOT_REPEATABLE, cell, text)
            .suggest(|| super::dates::span_of(cell))
            .suggest(|| cell.values())
            .say(message);
    }
    // In a file name a pipe is a forbidden character, which another rule reports.
    if crate::bytes::find(text.as_bytes(), [b'|']).is_some() && (count > 1 || cell.field.kind != Kind::FileName) {
        let joined = || text.split('|').filter(|piece| !is_blank(piece)).map(trim).collect::<Vec<_>>().join("; ");
        out.flag(&SEPARATOR, cell, text)
            .safe(joined)
            .say(|| format!("{} has pipes between its values. Use semicolons.", cell.with(text)));
    }
    // Comparing every pair is quick for the few values that cells have, and not worth it for a wall of them.
    if may_repeat && count <= 64 {
        let mut seen = [""; 64];
        for (index, value) in cell.values().enumerate() {
            if seen[..index].contains(&value) {
                let with_separator =
                    &cell.text[range_in(cell.text, seen[index - 1]).end..range_in(cell.text, value).end];
                let message = || format!("{} is in the cell twice. Remove one.", cell.with(value));
                out.flag(&REPEATED_VALUE, cell, with_separator).safe(String::new).say(message);
            }
            seen[index] = value;
        }
    }
}

/// A field that takes one value can have a second in another of its columns.
pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let spread =
        context.profile.each_field().filter(|(id, field)| !field.repeatable && context.columns.holding(*id).len() > 1);
    let check = |(id, _)| {
        RowCheck::new(move |record, out| {
            let mut cells = out.context.filled(record, id);
            let Some(first) = cells.next() else { return };
            for cell in cells.filter(|cell| trim(cell.text) != trim(first.text)) {
                out.flag(&NOT_REPEATABLE, &cell, cell.text).suggest(|| [""]).say(|| {
                    let (own, other) = (cell.with(cell.text), quote(first.text));
                    format!("{own} is a second value: column {} has {other}. Keep only one.", first.column)
                });
            }
        })
    };
    spread.map(check).collect()
}
