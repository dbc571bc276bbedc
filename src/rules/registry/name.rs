//! The dates, roles and order of people's names.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::wording::quote,
    value::{Kind, name},
    vocabulary::catalog::RELATORS,
};

static LIFE_DATES: Fault = Fault {
    name: "life-dates",
    topic: Topic::Names,
    severity: Severity::Warning,
    headline: "Life dates run backwards",
    why: "The year of birth comes first, and then the year of death.",
    example: "Shakespeare, William, 1616-1564.",
};

static ROLE_CODE: Fault = Fault {
    name: "role-code",
    topic: Topic::Names,
    severity: Severity::Warning,
    headline: "A code in place of a role",
    why: "Visitors do not know the MARC codes for roles, so the guideline spells them out.",
    example: "pht becomes photographer.",
};

static ORDER: Fault = Fault {
    name: "name-order",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "A name with the surname last",
    why: "People's names are filed by surname. Organizations and nicknames stay as they are.",
    example: "Evelyn Cameron becomes Cameron, Evelyn.",
};

pub struct Name;

impl Rule for Name {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&LIFE_DATES, &ROLE_CODE, &ORDER]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(
            context,
            |field| field.kind == Kind::Name,
            |cell, value, flags| {
                judge_dates(cell, value, flags);
                judge_roles(cell, value, flags);
                judge_order(cell, value, flags);
            },
        )
    }
}

fn judge_dates(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    for dates in name::life_dates(value).filter(|dates| dates.born > dates.died && !name::is_ancient(value)) {
        flags.raise(&LIFE_DATES, cell, dates.written).suggest(|| [format!("{}-{}", dates.died, dates.born)]).say(
            || format!("{} has the year of death before the year of birth. Check both years.", named(cell, value)),
        );
    }
}

fn judge_roles(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(relators) = cell.field.roles.then(|| flags.context.lists.get(RELATORS)).flatten() else { return };
    for code in name::role_codes(value) {
        let Some(role) =
            relators.terms().find(|term| term.code() == Some(code.trim_end_matches('.')) && term.is_preferred())
        else {
            continue;
        };
        let role = role.text().to_lowercase();
        flags.raise(&ROLE_CODE, cell, code).suggest(|| [&role]).say(|| {
            format!("{} gives the role as a code. Write {} for {}.", named(cell, value), quote(&role), quote(code))
        });
    }
}

fn judge_order(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(inverted) = cell.field.inverted.then(|| name::inverted(value)).flatten() else { return };
    flags.raise(&ORDER, cell, value).suggest(|| [&inverted]).say(|| {
        format!("{} has the surname last. If this is a person, write {}.", named(cell, value), quote(&inverted))
    });
}
