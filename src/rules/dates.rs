//! Dates: their form, whether they are real, and their order.

use super::{Cell, Context, Notes, Record, RowCheck, row::fields_of};
use crate::{
    dates::{Meaning, Point, When, is_extended, understand},
    order::Order,
    profile::{DateForm, FieldId, Kind},
    sheet::CellKind,
    spelling::{squeeze, trim},
    wording::{quote, series},
};

rules! {
    FORMAT = "date-format", Error, "A date in another form",
        "A search by date finds only dates in the guideline's form.",
        "July 4, 1896 becomes 1896-07-04.";
    IMPOSSIBLE = "date-impossible", Error, "No such date",
        "The date is not on the calendar, or the range ends before it begins.",
        "1900-02-29, or 2000-1901.";
    ESTIMATE = "date-estimate", Error, "An estimate where an exact date goes",
        "Words such as \"circa\" cannot be searched as a date. Some guidelines have another field for them.",
        "circa 1904 moves to Date (unknown or estimated).";
    FUTURE = "date-future", Warning, "A year in the future",
        "Nothing in a collection was made in a year that has not come, so a digit is probably wrong.",
        "2918 for 1918.";
    ORDER = "date-order", Warning, "Dates in the wrong order",
        "An item cannot have been scanned before it was made.",
        "Date Original 2015 with Date Digitized 2013-10.";
}

/// The date, if the field takes it as written.
fn accepted(cell: &Cell<'_>, value: &str) -> Option<When> {
    let value = value.strip_suffix('?').filter(|_| cell.field.uncertain_dates).unwrap_or(value);
    let forms = cell.field.date_forms();
    // A workbook's date has no form of its own, and is exported in the field's.
    let true_date =
        || Point::iso(value).map(When::from).filter(|when| cell.kind == CellKind::Date && when.write(forms).is_some());
    When::written_in(value, forms).or_else(true_date)
}

fn meaning(cell: &Cell<'_>, value: &str, context: &Context) -> Meaning {
    let month_first =
        cell.field.date_forms().iter().any(|form| matches!(form, DateForm::American | DateForm::AmericanShort));
    understand(value, context.today.year, month_first)
}

fn advice(cell: &Cell<'_>) -> String {
    let forms = cell.field.date_forms();
    let letters: Vec<&str> = forms
        .iter()
        .filter(|form| **form != DateForm::Extended || forms.len() == 1)
        .map(|form| form.shown().0)
        .collect();
    format!("Write it as {}{}.", series(&letters, "or"), cell.such_as())
}

#[inline(never)]
pub(super) fn check(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let (context, forms) = (out.context, cell.field.date_forms());
    if let Some(when) = accepted(cell, value) {
        if when.end.year > context.today.year {
            out.flag(&FUTURE, cell, value).say(|| format!("{} is in the future. Check the year.", cell.with(value)));
        }
        return;
    } else if forms.contains(&DateForm::Extended) && is_extended(value) {
        return;
    }
    let (bare, mark) = match value.strip_suffix('?').filter(|_| cell.field.uncertain_dates) {
        Some(bare) => (trim(bare), "?"),
        None => (value, ""),
    };
    let off_form = || format!("{} is not in a searchable form.", cell.with(value));
    let written = |when: &When| when.write_roughly(forms).map(|text| text + mark);
    match meaning(cell, bare, context) {
        Meaning::Sure(when) => {
            let exact = when.write(forms).map(|text| text + mark);
            let flag = out.flag(&FORMAT, cell, value);
            match &exact {
                Some(exact) => flag.safe(|| exact).say(|| format!("{} Use {exact}.", off_form())),
                None => flag.suggest(|| written(&when)).say_or(off_form, || advice(cell)),
            }
        }
        Meaning::Guesses(mut guesses) => {
            if cell.field.not_before.is_some() {
                guesses.order_by_key(|when| when.start.year < 1990);
            }
            out.flag(&FORMAT, cell, value)
                .suggest(|| guesses.iter().filter_map(written))
                .say_or(off_form, || advice(cell));
        }
        Meaning::Impossible(why) => {
            let reversed = || {
                value
                    .split_once('-')
                    .map(|(a, b)| format!("{b}-{a}"))
                    .filter(|text| When::written_in(text, forms).is_some())
            };
            out.flag(&IMPOSSIBLE, cell, value).suggest(reversed).say_or(
                || format!("{} is not a real date: {why}.", cell.with(value)),
                || "Check it against the item.".to_owned(),
            );
        }
        // Where the estimate has a field to go to, the row's rule offers the move.
        Meaning::Estimate(_) if cell.field.estimates_to.is_some() => {}
        Meaning::Estimate(when) => {
            let hedged = |when: When| {
                let mark = match () {
                    () if cell.field.uncertain_dates => "?",
                    () if forms.contains(&DateForm::Extended) && when.start == when.end && !value.starts_with('[') => {
                        "~"
                    }
                    () => "",
                };
                when.write_roughly(forms).map(|text| text + mark)
            };
            let problem = || format!("{} is an estimate in words, which cannot be searched.", cell.with(value));
            out.flag(&ESTIMATE, cell, value).suggest(|| when.and_then(hedged)).say_or(problem, || advice(cell));
        }
        Meaning::Unreadable => {
            out.flag(&FORMAT, cell, value).say(|| format!("{} is not a date. {}", cell.with(value), advice(cell)))
        }
    }
}

/// The range that covers all of a cell's dates.
pub(super) fn span_of(cell: &Cell<'_>) -> Option<String> {
    let years: Vec<u16> = cell
        .values()
        .map(|value| Some(Point::iso(value)?.year))
        .collect::<Option<_>>()
        .filter(|_| cell.field.kind == Kind::Date)?;
    When::years(*years.iter().min()?, *years.iter().max()?).write(cell.field.date_forms())
}

/// The date, if the field is one cell that holds an ISO date and nothing else. Most are, and need no closer look.
fn plain_date(context: &Context, record: Record<'_>, field: FieldId) -> Option<Point> {
    let [column] = context.columns.holding(field) else { return None };
    Point::iso(record.text(*column))
}

fn check_estimate(field: FieldId, target: FieldId, record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    for (cell, value) in context.values(record, field).filter(|(cell, value)| accepted(cell, value).is_none()) {
        let Meaning::Estimate(when) = meaning(&cell, value, context) else { continue };
        let (name, taken) = (&context.profile.field(target).name, context.filled(record, target).next());
        let mut flag = out.flag(&ESTIMATE, &cell, value);
        flag = match taken {
            None => flag.move_to(cell.values().count() == 1, target, value),
            Some(other) => flag.offer(squeeze(other.text) == squeeze(value), Some("")),
        };
        flag.suggest(|| when.and_then(|when| when.write_roughly(cell.field.date_forms()))).say(|| match taken {
            None => format!("{} is an estimate. Move it to {name}.", cell.with(value)),
            Some(other) => format!(
                "{} is an estimate, and {name} already has {}. Keep the estimate there alone.",
                cell.with(value),
                quote(other.text)
            ),
        });
    }
}

fn check_order(later: FieldId, earlier: FieldId, record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    let dates =
        |field| context.values(record, field).filter_map(|(cell, value)| Some((cell, value, accepted(&cell, value)?)));
    let Some((other, original, made)) = dates(earlier).next() else { return };
    // A year in the future has a finding of its own.
    for (cell, value, _) in
        dates(later).filter(|(.., when)| when.is_before(made) && made.start.year <= context.today.year)
    {
        out.flag(&ORDER, &cell, value)
            .say(|| format!("{} is before {}. Check both dates.", cell.with(value), other.with(original)));
    }
}

pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let mut checks = Vec::new();
    for id in fields_of(context, Kind::Date) {
        let named = |name: &Option<String>| context.profile.find(name.as_ref()?);
        if let Some(target) = named(&context.profile.field(id).estimates_to) {
            checks.push(RowCheck::new(move |record, out| {
                if plain_date(out.context, record, id).is_none() {
                    check_estimate(id, target, record, out);
                }
            }));
        }
        if let Some(earlier) = named(&context.profile.field(id).not_before) {
            checks.push(RowCheck::new(move |record, out| {
                let dates = plain_date(out.context, record, id).zip(plain_date(out.context, record, earlier));
                if dates.is_none_or(|(later, earlier)| later.year <= earlier.year) {
                    check_order(id, earlier, record, out);
                }
            }));
        }
    }
    checks
}
