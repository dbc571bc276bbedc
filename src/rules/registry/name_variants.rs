//! One person written in several ways within a column.

use foldhash::{HashMap, HashMapExt};

use super::{name::is_out_of_form, name_authority::is_in_doubt, spelling::has_misspelling};
use crate::{
    columns::Cell,
    profile::Severity,
    rules::{CellJudge, Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::wording::{count, quote},
    value::{Kind, name::Person, values},
};

static VARIANT: Fault = Fault {
    name: "name-variant",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "One person in several forms",
    why: "Each form becomes a separate entry when visitors browse by name.",
    example: "Huffman, L. A. beside Huffman, Laton Alton, 1854-1931.",
};

pub struct NameVariants;

impl Rule for NameVariants {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&VARIANT]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let names = context
            .columns
            .matched()
            .filter(|(_, id)| context.profile.field(*id).kind == Kind::Name);
        names
            .filter(|_| context.severity(&VARIANT).is_some())
            .map(|(column, field)| Check::Column(column, field, survey))
            .collect()
    }
}

/// Among more namesakes than this, each is compared with none.
const MOST_ALIKE: usize = 60;

type Counted<'a> = (Person<'a>, usize);

/// For a heading, the form to offer and how often that occurs.
type Better = HashMap<String, (String, usize)>;

/// Where a person has just one other among those with the same key that `is_better`.
fn compare<'a, K: Eq + std::hash::Hash>(
    people: &'a [Counted<'a>],
    key: impl Fn(&'a Person<'a>) -> K,
    is_better: fn(&Counted<'_>, &Counted<'_>) -> bool,
    found: &mut Better,
) {
    let mut groups: HashMap<K, Vec<&Counted<'_>>> = HashMap::default();
    people
        .iter()
        .for_each(|counted| groups.entry(key(&counted.0)).or_default().push(counted));
    for group in groups.values().filter(|group| group.len() <= MOST_ALIKE) {
        for person in group {
            if let [(other, times)] = group
                .iter()
                .filter(|other| is_better(person, other))
                .collect::<Vec<_>>()[..]
            {
                found.insert(
                    person.0.heading.to_owned(),
                    (other.heading.to_owned(), *times),
                );
            }
        }
    }
}

fn survey(cells: &[(&str, usize)]) -> Option<CellJudge> {
    let mut by_heading: HashMap<&str, Counted<'_>> = HashMap::with_capacity(cells.len());
    for (cell, times) in cells {
        for person in values(cell, Kind::Name).filter_map(Person::parse) {
            by_heading.entry(person.heading).or_insert((person, 0)).1 += times;
        }
    }
    by_heading.retain(|heading, _| !is_out_of_form(heading, true));
    let (people, mut better): (Vec<_>, _) = (by_heading.into_values().collect(), Better::default());
    compare(
        &people,
        |person| {
            (
                &person.surname,
                person
                    .forenames()
                    .first()
                    .and_then(|first| first.bytes().next()),
            )
        },
        |(person, _), (other, _)| person.is_short_for(other),
        &mut better,
    );
    let is_usual_spelling = |(person, times): &Counted<'_>, (other, oftener): &Counted<'_>| {
        *oftener >= 2 * times && person.is_slip_from(other)
    };
    compare(
        &people,
        |person| &person.surname,
        is_usual_spelling,
        &mut better,
    );
    compare(&people, Person::forenames, is_usual_spelling, &mut better);
    if better.is_empty() {
        None
    } else {
        Some(Box::new(move |cell, flags| judge(cell, &better, flags)))
    }
}

fn judge(cell: &Cell<'_>, better: &Better, flags: &mut Flags<'_>) {
    for heading in cell
        .values()
        .filter_map(Person::parse)
        .map(|person| person.heading)
    {
        let Some((other, times)) = better.get(heading) else {
            continue;
        };
        // Another rule has a word on one of the two.
        if is_in_doubt(other, flags.context)
            || [heading, other]
                .iter()
                .any(|name| has_misspelling(cell, name, flags.context))
        {
            continue;
        }
        flags
            .raise(&VARIANT, cell, heading)
            .suggest(|| [other])
            .say(|| {
                format!(
                    "{} may be the same person as {}, which the column has {}. If so, write both \
                     the same way.",
                    named(cell, heading),
                    quote(other),
                    count(*times, "time")
                )
            });
    }
}
