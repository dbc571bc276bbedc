//! A person's name that is nearly that of someone in the list of people.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{fold, letters, slips, wording::quote},
    value::{Kind, name::Person},
    vocabulary::{
        catalog::PEOPLE,
        people::{Life, People},
    },
};

static AUTHORITY: Fault = Fault {
    name: "name-authority",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "Nearly a listed person",
    why: "FAST, a list of known people, has someone who differs only in one year or in a few \
          letters of the name. FAST is derived from the Library of Congress's name file, so \
          confirm the name there.",
    example: "Shakespeare, William, 1564-1661 for 1564-1616.",
};

pub struct NameAuthority;

impl Rule for NameAuthority {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&AUTHORITY]
    }

    fn only_suggests(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(
            context,
            |field| field.kind == Kind::Name && context.lists.get(PEOPLE).is_some(),
            judge,
        )
    }
}

/// The part to replace, and FAST's form of it.
fn correction<'a>(person: &Person<'a>, people: People<'_>) -> Option<(&'a str, String)> {
    let (born, died) = person.years()?;
    let (key, contemporaries) = (fold(person.name), || {
        died.into_iter()
            .flat_map(|died| people.who_lived(Life { born, died }))
    });
    let slips_from = |listed: &str| {
        let is_near_in_length = listed.len().abs_diff(key.len()) <= 4;
        is_near_in_length
            .then(|| slips(letters(listed).as_bytes(), letters(&key).as_bytes(), 1))
            .flatten()
    };
    if let Some((slips, listed)) = contemporaries()
        .filter_map(|listed| Some((slips_from(listed)?, listed)))
        .min()
    {
        return (slips > 0 && !person.name.ends_with('.'))
            .then(|| (person.name, listed.to_owned()));
    }
    let [Life { born, died }] = people.lives_of(person.name, born, died)[..] else {
        return None;
    };
    // With a year that is more than a slip away, it is a namesake.
    let (dates, listed) = (person.dates?, format!("{born}-{died}"));
    let is_slip = dates.ends_with(['-', '–'])
        || slips(letters(dates).as_bytes(), letters(&listed).as_bytes(), 1).is_some();
    is_slip.then_some((dates, listed))
}

/// Whether this rule would change the name.
pub(super) fn is_in_doubt(name: &str, context: &Context) -> bool {
    let listed = context.lists.get(PEOPLE).zip(Person::parse(name));
    listed.is_some_and(|(people, person)| correction(&person, People(people)).is_some())
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let has_dates = value.bytes().any(|byte| byte.is_ascii_digit());
    let Some(people) = flags.context.lists.get(PEOPLE).filter(|_| has_dates) else {
        return;
    };
    let Some(person) = Person::parse(value) else {
        return;
    };
    if let Some((part, listed)) = correction(&person, People(people)) {
        flags
            .raise(&AUTHORITY, cell, part)
            .suggest(|| [&listed])
            .say(|| {
                let form = quote(&person.heading.replacen(part, &listed, 1));
                format!(
                    "{} may be the person whom the FAST list of names calls {form}. If so, confirm \
                 that form at id.loc.gov.",
                    named(cell, value)
                )
            });
    }
}
