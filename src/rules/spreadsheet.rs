//! What spreadsheet programs and their files do to values.

use super::{Cell, Context, Notes, RowCheck};
use crate::{
    calendar::MONTH_NAMES,
    profile::Kind,
    sheet::CellKind,
    spelling::{is_blank, trim},
    wording::quote,
};

rules! {
    FORMULA_ERROR = "formula-error", Error, "A spreadsheet error",
        "A formula broke and left its error in place of the value.",
        "#REF!, #N/A or #NAME? in a cell.";
    DAMAGE = "spreadsheet-damage", Warning, "Changed by Excel",
        "Excel turns what looks like a date or a long number into one, and the original is gone. Format the column as \
         Text before typing in it.",
        "The identifier 1-2 shown as 2-Jan, or a barcode as 1.23E+15.";
    OPEN_QUOTE = "unclosed-quote", Error, "A quotation mark is never closed",
        "In a CSV file, other programs would read everything after it, later rows too, as one cell.",
        "A title typed as \"Main Street with no closing mark.";
    EXTRA_CELL = "extra-cell", Warning, "A value beyond the last column",
        "A comma or tab inside a value has probably pushed the row's later cells one column to the right.",
        "A row with 13 cells under 12 column names.";
}

const ERRORS: [&str; 9] = ["#REF!", "#N/A", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

/// True if the cell holds nothing else.
#[inline(never)]
pub(super) fn check_formula_error(cell: &Cell<'_>, out: &mut Notes<'_>) -> bool {
    let found = crate::bytes::places(cell.text, [b'#']).find_map(|at| {
        let error = ERRORS.iter().find(|error| cell.text[at..].starts_with(*error))?;
        let (part, after) = cell.text[at..].split_at(error.len());
        (!after.starts_with(char::is_alphanumeric)).then_some(part)
    });
    let Some(error) = found else { return false };
    out.flag(&FORMULA_ERROR, cell, error)
        .say(|| format!("{} is what a broken formula leaves. Type the value itself.", cell.with(error)));
    error == trim(cell.text)
}

fn looks_damaged(text: &str) -> Option<&'static str> {
    let digits = |text: &str, most| (1..=most).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_month = |text: &str| text.len() == 3 && MONTH_NAMES.iter().any(|month| month.starts_with(text));
    let joint = crate::bytes::find(text.as_bytes(), [b'-', b'+'])?;
    let (a, b) = (&text[..joint], &text[joint + 1..]);
    if digits(a, 2) && is_month(b) || is_month(a) && digits(b, 2) {
        return Some("a date");
    }
    let mantissa = a.strip_suffix('E').filter(|_| text.contains('+') && b.len() == 2 && digits(b, 2))?;
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, "0"));
    (digits(whole, 1) && digits(fraction, 15)).then_some("a rounded number")
}

pub(super) fn check_damage(cell: &Cell<'_>, out: &mut Notes<'_>) {
    let (text, kind) = (trim(cell.text), cell.field.kind);
    let is_code = matches!(kind, Kind::Identifier | Kind::FileName);
    let became = match cell.kind {
        CellKind::YearlessDate => Some("a date"),
        CellKind::Date if is_code => Some("a date"),
        // Excel keeps 15 digits and makes the rest zeros.
        CellKind::Number if is_code && text.len() > 15 && text.bytes().skip(15).all(|byte| byte == b'0') => {
            Some("a rounded number")
        }
        _ if kind == Kind::Date || text.len() > 22 => None,
        _ => looks_damaged(text),
    };
    if let Some(became) = became {
        let message =
            || format!("{} looks as if Excel turned it into {became}. Type the original value again.", cell.with(text));
        out.flag(&DAMAGE, cell, text).say(message);
    }
}

pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let mut checks = vec![RowCheck::new(|record, out| {
        for column in record.row.open_quotes().filter(|column| record.kind(*column) == CellKind::OpenQuote) {
            let text = record.text(column);
            out.flag_at(&OPEN_QUOTE, Some(column), out.context.columns.field(column), text, 0..text.len())
                .suggest(|| [text.replacen('"', "", 1), format!("{text}\"")])
                .say(|| {
                    format!(
                        "The quotation mark that opens {} is never closed. Close it or remove it.",
                        quote(text.trim_start_matches('"'))
                    )
                });
        }
    })];
    if !context.past_header.is_empty() {
        checks.push(RowCheck::new(|record, out| {
            let extra = out.context.past_header.iter().copied().find(|column| !is_blank(record.text(*column)));
            let Some(column) = extra else { return };
            let text = record.text(column);
            out.flag_at(&EXTRA_CELL, Some(column), None, text, 0..text.len()).say(|| {
                format!(
                    "{} stands beyond the last named column. Check that this row's values are in the right columns.",
                    quote(text)
                )
            });
        }));
    }
    checks
}
