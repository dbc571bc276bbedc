//! Whether a rights statement fits the rest of its record.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{WordList, fold, word_list, wording::quote},
    value::{
        Kind,
        date::{Interpretation, Point, When, understand},
        rights,
    },
    vocabulary::rights::MARK,
};

static NEEDS_LINK: Fault = Fault {
    name: "rights-need-link",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "A statement without the link that it needs",
    why: "This statement says that use is restricted, so it needs a link to a page that explains \
          the restrictions.",
    example: "No Copyright - Contractual Restrictions, with no other address.",
};

static DATE: Fault = Fault {
    name: "rights-date",
    topic: Topic::Rights,
    severity: Severity::Notice,
    headline: "Rights that do not fit the date",
    why: "A recent work is usually in copyright, and a very old one usually is not. There are \
          exceptions, such as works of a government.",
    example: "No Copyright - United States for an item of 2009.",
};

pub struct RightsFit;

impl Rule for RightsFit {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&NEEDS_LINK, &DATE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let rights = context.fields_where(|field| field.kind == Kind::Rights);
        let [dates, makers] =
            ["date", "creator"].map(|meaning| context.columns.meaning(meaning).to_vec());
        let read = [&dates[..], &makers, &rights].concat();
        let mut checks = vec![Check::record(context, &rights.clone(), {
            let rights = rights.clone();
            move |record, flags| judge_link(record, &rights, flags)
        })];
        let fields = Fields {
            rights,
            dates,
            makers,
        };
        checks.push(Check::record(context, &read, move |record, flags| {
            judge_date(record, &fields, flags)
        }));
        checks
    }
}

static GOVERNMENT: WordList = word_list!("values", "government_words");

/// From this year on, a work in the United States has copyright from its making.
const FIRST_YEAR_OF_AUTOMATIC_COPYRIGHT: u16 = 1978;
/// No maker has lived long enough after so many years for the copyright to last.
const LONGEST_COPYRIGHT: u16 = 160;

struct Fields {
    rights: Vec<FieldId>,
    dates: Vec<FieldId>,
    makers: Vec<FieldId>,
}

fn judge_link(record: &Record<'_>, fields: &[FieldId], flags: &mut Flags<'_>) {
    let links = || {
        record
            .values_of(fields)
            .map(|(_, text)| text.matches("http").count())
            .sum::<usize>()
    };
    for (cell, text) in record.values_of(fields) {
        for (written, statement) in rights::addresses(text)
            .into_iter()
            .filter_map(|address| Some((address.written, address.statement?)))
        {
            if ["NoC-CR", "NoC-OKLR"].contains(&statement.kind()) && links() <= 1 {
                flags.raise(&NEEDS_LINK, &cell, written).say(|| {
                    format!(
                        "{} needs a link to a page that explains the restrictions. Add its \
                         address to {}.",
                        quote(&statement.name()),
                        cell.field.name
                    )
                });
            }
        }
    }
}

fn sure_years(date: &str, this_year: u16) -> Option<(u16, u16)> {
    if let Some(point) = Point::iso(date) {
        return Some((point.year, point.year));
    }
    let Interpretation::Sure(When { start, end }) = understand(date, this_year, false) else {
        return None;
    };
    Some((start.year, end.year))
}

fn judge_date(record: &Record<'_>, fields: &Fields, flags: &mut Flags<'_>) {
    let this_year = flags.context.today.year;
    let Some((_, date)) = fields
        .dates
        .iter()
        .find_map(|field| record.values(*field).next())
    else {
        return;
    };
    let Some((first, last)) = sure_years(date, this_year) else {
        return;
    };
    let (is_recent, is_old) = (
        (FIRST_YEAR_OF_AUTOMATIC_COPYRIGHT..=this_year).contains(&first),
        last + LONGEST_COPYRIGHT < this_year,
    );
    if !is_recent && !is_old {
        return;
    }
    let is_governments = || {
        record
            .values_of(&fields.rights)
            .chain(record.values_of(&fields.makers))
            .any(|(_, text)| GOVERNMENT.occurs_in(&fold(text)))
    };
    for (cell, text) in record.values_of(&fields.rights) {
        let misfit = rights::addresses(text).into_iter().find_map(|address| {
            let statement = address.statement?;
            let is_free = statement.kind() == "NoC-US" || statement == MARK;
            (is_recent && is_free && !is_governments()
                || is_old && statement.kind().starts_with("InC"))
            .then_some((address.written, statement))
        });
        if let Some((written, statement)) = misfit {
            flags.raise(&DATE, &cell, written).say(|| {
                format!(
                    "{} is unusual for an item of {date}. Check the statement and the date.",
                    quote(&statement.name())
                )
            });
        }
    }
}
