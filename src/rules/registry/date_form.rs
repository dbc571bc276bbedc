//! Whether a date is in the guideline's form, and is real.

use crate::{
    columns::{Cell, DateOrder},
    profile::{Field, Severity},
    rules::{
        Check, Context, Fault, Flags, Rule, Strength, Topic,
        meaning::{of_date, split_doubt},
        phrases::{named, such_as},
    },
    sheet::CellKind,
    text::{CompactSort, with_ascii_digits, wording::series},
    value::{
        Kind,
        date::{
            DateForm, DateSystem, Day, Interpretation, Point, When, is_doubted, is_extended,
            span_of_years, whole_date_in, years_read_as_season,
        },
        name::is_ancient,
        placeholder::is_placeholder,
    },
};

static FORMAT: Fault = Fault {
    name: "date-format",
    topic: Topic::Dates,
    severity: Severity::Error,
    headline: "A date in another form",
    why: "A search by date finds only dates in the guideline's form.",
    example: "July 4, 1896 becomes 1896-07-04.",
};

static IMPOSSIBLE: Fault = Fault {
    name: "date-impossible",
    topic: Topic::Dates,
    severity: Severity::Error,
    headline: "No such date",
    why: "The date is not on the calendar, or the range ends before it begins.",
    example: "1900-02-29, or 2000-1901.",
};

pub(super) static ESTIMATE: Fault = Fault {
    name: "date-estimate",
    topic: Topic::Dates,
    severity: Severity::Error,
    headline: "An estimate where an exact date goes",
    why: "Words such as \"circa\" cannot be searched as a date. Some guidelines have another field for them.",
    example: "circa 1904 moves to Date (unknown or estimated).",
};

static FUTURE: Fault = Fault {
    name: "date-future",
    topic: Topic::Dates,
    severity: Severity::Warning,
    headline: "A year in the future",
    why: "That year has not come yet, so a digit is probably wrong.",
    example: "2918 for 1918.",
};

/// Little was scanned before this, which tells the century of a two-digit year.
const FIRST_SCANS: u16 = 1990;
const FIRST_PAST_HIJRA: u16 = 1500;

pub struct DateInForm;

impl Rule for DateInForm {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&FORMAT, &IMPOSSIBLE, &ESTIMATE, &FUTURE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Date, judge)
    }
}

/// The date, if the field takes it as written.
pub(super) fn accepted(cell: &Cell<'_>, value: &str) -> Option<When> {
    let ((date, _), forms) = (split_doubt(cell.field, value), cell.field.date_forms());
    // A workbook's date has no form of its own, and is exported in the field's.
    let true_date = || {
        Point::iso(date)
            .map(When::from)
            .filter(|when| cell.kind == CellKind::Date && when.write(forms).is_some())
    };
    When::written_in(date, forms).or_else(true_date)
}

fn advice(field: &Field) -> String {
    let forms = field.date_forms();
    let simple_forms = forms
        .iter()
        .filter(|form| **form != DateForm::Extended || forms.len() == 1);
    let patterns: Vec<&str> = simple_forms.map(|form| form.pattern()).collect();
    format!("Write it as {}{}.", series(&patterns, "or"), such_as(field))
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    match accepted(cell, value) {
        Some(when) if when.end.year > flags.context.today.year => {
            let (day, context) = (as_day_number(cell, value, flags.context), flags.context);
            let is_habit = context.columns.habits(cell.column).has_serial_days;
            let strength = if is_habit {
                Strength::Suggestion
            } else {
                Strength::Idea
            };
            flags.raise(&FUTURE, cell, value).offer(strength, || &day).say(|| match &day {
                Some(day) => format!(
                    "{} is in the future. Check the year, or whether it is Excel's number for {day}.",
                    named(cell, value)
                ),
                None => format!("{} is in the future. Check the year.", named(cell, value)),
            });
        }
        Some(_) => {}
        None if cell.field.date_forms().contains(&DateForm::Extended) && is_extended(value) => {
            judge_season(cell, value, flags)
        }
        None => flag_other_form(cell, value, flags),
    }
}

/// Excel's numbers for the days from 1905 to 1927 have four digits, and so pass for years.
fn as_day_number(cell: &Cell<'_>, value: &str, context: &Context) -> Option<String> {
    /// A nearer year is likelier a year, such as the end of an embargo.
    const YEARS_AHEAD: u16 = 10;
    let number = value
        .parse::<u16>()
        .ok()
        .filter(|number| value.len() == 4 && *number > context.today.year + YEARS_AHEAD)?;
    When::from(Point::from(Day::from_serial(
        number.into(),
        DateSystem::From1900,
    )?))
    .write(cell.field.date_forms())
}

fn judge_season(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(years) = years_read_as_season(value) else {
        return;
    };
    flags
        .raise(&FORMAT, cell, value)
        .suggest(|| years.write(cell.field.date_forms()))
        .say_or(
            || {
                format!(
                    "{} would be read as a season or a part of {}.",
                    named(cell, value),
                    years.start.year
                )
            },
            || advice(cell.field),
        );
}

#[inline(never)]
fn flag_other_form(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let (field, forms) = (cell.field, cell.field.date_forms());
    let (date, doubt) = split_doubt(field, value);
    let problem = || format!("{} is not in a searchable form.", named(cell, value));
    let roughly = |when: &When| when.write_roughly(forms).map(|text| text + doubt);
    match of_date(field, date, flags.context.today) {
        Interpretation::Sure(when) => match when.write(forms).map(|text| text + doubt) {
            Some(exact) => flags
                .raise(&FORMAT, cell, value)
                .propose(Some(&exact))
                .say(|| format!("{} Use {exact}.", problem())),
            None => {
                let day = as_day_number(cell, value, flags.context);
                flags
                    .raise(&FORMAT, cell, value)
                    .suggest(|| roughly(&when))
                    .offer_ideas(|| day)
                    .say_or(problem, || advice(field));
            }
        },
        Interpretation::Guesses(mut guesses) => {
            if field.not_before.is_some() {
                guesses.compact_sort_by_key(|when| when.start.year < FIRST_SCANS);
            }
            let context = flags.context;
            flags
                .raise(&FORMAT, cell, value)
                .suggest(|| roughly(&only_guess(cell, date, &guesses, context)?))
                .offer_ideas(|| guesses.iter().filter_map(roughly))
                .say_or(problem, || advice(field));
        }
        Interpretation::Impossible(why) => flag_impossible(cell, value, &why, flags),
        // Where the estimate has a field to go to, another rule offers the move.
        Interpretation::Estimate(_) if field.estimates_to.is_some() => {}
        Interpretation::Estimate(when) => flag_estimate(cell, value, when, flags),
        Interpretation::Unreadable => {
            let (context, years) = (
                flags.context,
                span_of_years(value, flags.context.today.year),
            );
            let strength = if years.is_some() {
                Strength::Suggestion
            } else {
                Strength::Idea
            };
            let estimates = field
                .estimates_to
                .as_ref()
                .filter(|_| !is_placeholder(value));
            flags
                .raise(&FORMAT, cell, value)
                .offer_move(strength, || context.profile.find(estimates?))
                .offer_ideas(|| whole_date_in(value, context.today.year)?.write_roughly(forms))
                .offer_ideas(|| years?.write(forms))
                .suggest(|| is_placeholder(value).then_some(""))
                .say_or(
                    || {
                        format!(
                            "{} is {}.",
                            named(cell, value),
                            if is_ancient(value) {
                                "too early for this field"
                            } else {
                                "not a date"
                            }
                        )
                    },
                    || match estimates.filter(|_| is_ancient(value)) {
                        Some(other) => format!("Move it to {other}."),
                        None => advice(field),
                    },
                );
        }
    }
}

/// The one reading that the column's other dates and the length of the year leave, if there is just
/// one.
fn only_guess(cell: &Cell<'_>, value: &str, guesses: &[When], context: &Context) -> Option<When> {
    // `19211` is as likely a year with a digit too many, and `1890 and 1950` is two dates.
    let is_year_and_digit = value.len() == 5
        && value
            .parse()
            .is_ok_and(|number| (17_000..21_000).contains(&number));
    let is_pair = value.contains(" and ")
        && guesses
            .iter()
            .any(|when| when.end.year > when.start.year + 1);
    // Other digits often count the years of the Hijra or the Buddha.
    let is_of_other_calendar = !value.is_ascii()
        && with_ascii_digits(value) != value
        && guesses
            .iter()
            .any(|when| !(FIRST_PAST_HIJRA..=context.today.year).contains(&when.start.year));
    if is_year_and_digit && !context.columns.habits(cell.column).has_serial_days
        || is_pair
        || is_of_other_calendar
    {
        return None;
    }
    let first_number = value
        .split(['/', '-', '.'])
        .next()
        .and_then(|number| number.parse::<u8>().ok());
    let is_numeric = !value.contains(char::is_alphabetic);
    let is_in_order =
        |when: &When| match (context.columns.habits(cell.column).date_order, first_number) {
            (Some(DateOrder::MonthFirst), Some(month @ ..=12)) if is_numeric => {
                when.start.month == month
            }
            (Some(DateOrder::DayFirst), Some(day)) if is_numeric && when.start.day > 0 => {
                when.start.day == day
            }
            _ => true,
        };
    // Spreadsheets shorten only the years from 1900 on.
    let has_centuries = guesses
        .iter()
        .any(|when| when.start.year != guesses[0].start.year);
    let first_year = if cell.field.not_before.is_some() {
        FIRST_SCANS
    } else {
        1900
    };
    let is_short_year = has_centuries
        && !value
            .split(|c: char| !c.is_ascii_digit())
            .any(|digits| digits.len() == 4);
    let mut left = guesses
        .iter()
        .filter(|when| is_in_order(when) && (!is_short_year || when.start.year >= first_year));
    left.next().copied().filter(|_| left.next().is_none())
}

fn flag_impossible(cell: &Cell<'_>, value: &str, why: &str, flags: &mut Flags<'_>) {
    let swapped = || {
        let [year, day, month] = value.split('-').collect::<Vec<_>>()[..] else {
            return None;
        };
        When::from(Point::iso(&format!("{year}-{month}-{day}"))?).write(cell.field.date_forms())
    };
    let reversed = || {
        let (start, end) = value.split_once('-')?;
        Some(format!("{end}-{start}"))
            .filter(|range| When::written_in(range, cell.field.date_forms()).is_some())
    };
    flags
        .raise(&IMPOSSIBLE, cell, value)
        .offer_ideas(reversed)
        .offer_ideas(swapped)
        .say_or(
            || format!("{} is not a real date: {why}.", named(cell, value)),
            || "Check it against the item.".to_owned(),
        );
}

fn flag_estimate(cell: &Cell<'_>, value: &str, when: Option<When>, flags: &mut Flags<'_>) {
    let (field, forms) = (cell.field, cell.field.date_forms());
    // Brackets say that the cataloguer supplied the date, not that it is approximate.
    let can_be_approximate = forms.contains(&DateForm::Extended)
        && when.is_some_and(|when| when.start == when.end)
        && !value.starts_with('[');
    let mark = match (field.uncertain_dates, can_be_approximate) {
        (true, _) => "?",
        (false, true) if is_doubted(value) => "?",
        (false, true) => "~",
        (false, false) => "",
    };
    // With neither a mark nor a range, the estimate would pass for an exact date.
    let hedged = when
        .and_then(|when| when.write_roughly(forms))
        .map(|text| text + mark);
    let is_still_rough =
        !mark.is_empty() || when.is_some_and(|when| when.start.year != when.end.year);
    let strength = if is_still_rough {
        Strength::Suggestion
    } else {
        Strength::Idea
    };
    flags
        .raise(&ESTIMATE, cell, value)
        .offer(strength, || hedged)
        .say_or(
            || {
                format!(
                    "{} is an estimate, in a form that cannot be searched.",
                    named(cell, value)
                )
            },
            || advice(field),
        );
}
