//! Values that Excel has taken for dates or numbers.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    sheet::CellKind,
    text::{scan, trim},
    value::{
        Kind,
        date::{Day, MONTH_NAMES},
    },
};

static DAMAGE: Fault = Fault {
    name: "spreadsheet-damage",
    topic: Topic::Accidents,
    severity: Severity::Warning,
    headline: "Changed by Excel",
    why: "Excel changes anything that looks like a date, and rounds long numbers, so that the \
          original is lost. Format the column \
          as Text before typing in it.",
    example: "The identifier 1-2 shown as 2-Jan, or a barcode as 1.23E+15.",
};

/// Excel keeps this many digits, and makes the rest zeros.
const DIGITS_KEPT: usize = 15;
/// Of `1.234567890123456E+15`.
const LONGEST_DAMAGED: usize = 22;

pub struct SpreadsheetDamage;

impl Rule for SpreadsheetDamage {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&DAMAGE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_cell(context, |_| true, judge)
    }
}

fn is_digits(text: &str, most: usize) -> bool {
    (1..=most).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `2-Jan` or `Jan-02`.
fn is_short_date(text: &str) -> bool {
    let is_month =
        |text: &str| text.len() == 3 && MONTH_NAMES.iter().any(|month| month.starts_with(text));
    text.split_once(['-', '+'])
        .is_some_and(|(a, b)| is_digits(a, 2) && is_month(b) || is_month(a) && is_digits(b, 2))
}

/// `1.23E+15`.
fn is_scientific(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once("E+") else {
        return false;
    };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, "0"));
    is_digits(whole, 1)
        && is_digits(fraction, DIGITS_KEPT)
        && exponent.len() == 2
        && is_digits(exponent, 2)
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let (text, context) = (trim(cell.text), flags.context);
    let is_suspect =
        || cell.field.kind == Kind::Date && context.columns.habits(cell.column).has_years_as_days;
    if (cell.kind == CellKind::Date || is_suspect())
        && let Some(year) = text
            .parse::<Day>()
            .ok()
            .and_then(|day| day.typed_year(context.today.year))
    {
        return flags
            .raise(&DAMAGE, cell, text)
            .suggest(|| [year.to_string()])
            .say_or(
                || {
                    format!(
                        "{} may be a year that Excel turned into a day.",
                        named(cell, text)
                    )
                },
                || format!("Check whether {year} was meant."),
            );
    }
    let is_code = matches!(cell.field.kind, Kind::Identifier | Kind::FileName);
    let ends_in_zeros =
        || text.len() > DIGITS_KEPT && text.bytes().skip(DIGITS_KEPT).all(|byte| byte == b'0');
    let became = match cell.kind {
        CellKind::YearlessDate => "a date",
        CellKind::Date if is_code => "a date",
        CellKind::Number if is_code && ends_in_zeros() => "a rounded number",
        _ if cell.field.kind == Kind::Date || text.len() > LONGEST_DAMAGED => return,
        _ if scan::find(text.as_bytes(), [b'-', b'+']).is_none() => return,
        _ if is_short_date(text) => "a date",
        _ if is_scientific(text) => "a rounded number",
        _ => return,
    };
    flags.raise(&DAMAGE, cell, text).say(|| {
        format!(
            "{} looks as if Excel turned it into {became}. Type the original value again.",
            named(cell, text)
        )
    });
}
