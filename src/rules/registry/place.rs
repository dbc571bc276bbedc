//! Places that disagree with the list of places. One that the list lacks is normal.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{
        range_in,
        wording::{quote, some_of},
    },
    value::place::{Coordinates, Doubt, Place, coordinates, doubt_about, states_with},
    vocabulary::{
        catalog::PLACES,
        gazetteer::{Gazetteer, Size},
        states,
    },
};

static MISSPELT: Fault = Fault {
    name: "place-misspelt",
    topic: Topic::Places,
    severity: Severity::Warning,
    headline: "A misspelt place",
    why: "The name differs by a letter or two from a known place in the same state or country. A \
          search for that place would miss this record.",
    example: "Bilings, Montana.",
};

static MISPLACED: Fault = Fault {
    name: "place-misplaced",
    topic: Topic::Places,
    severity: Severity::Warning,
    headline: "In another county or state",
    why: "The list of places has this one in another county or state. Borders change and the list \
          lacks some small places, so your value can still be right.",
    example: "Billings, Gallatin County, Montana.",
};

static ELSEWHERE: Fault = Fault {
    name: "place-elsewhere",
    topic: Topic::Places,
    severity: Severity::Notice,
    headline: "A town of another state",
    why: "The list of places has no town of this name in this state, but has one in a \
          neighbouring state, or a large city elsewhere. If you mean a small place of the same \
          name, leave it.",
    example: "Spokane, Idaho.",
};

static AMBIGUOUS: Fault = Fault {
    name: "place-ambiguous",
    topic: Topic::Places,
    severity: Severity::Notice,
    headline: "A place that needs its state",
    why: "Several states have a place of this name, so a visitor cannot tell which one is meant.",
    example: "Springfield becomes Springfield, Illinois.",
};

static COORDINATES: Fault = Fault {
    name: "coordinates",
    topic: Topic::Places,
    severity: Severity::Warning,
    headline: "Swapped or impossible coordinates",
    why: "The latitude comes first, and is between -90 and 90.",
    example: "-108.50, 45.78 becomes 45.78, -108.50.",
};

pub struct Places;

impl Rule for Places {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSPELT, &MISPLACED, &ELSEWHERE, &AMBIGUOUS, &COORDINATES]
    }

    fn only_suggests(&self) -> bool {
        true
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let mut checks = Check::each_value(context, |field| field.holds_places(), judge);
        // With several columns, the state can be in another.
        let in_one_column = context
            .fields_where(|field| field.holds_places())
            .into_iter()
            .filter(|id| context.columns.holding(*id).len() == 1 && context.looks_for(&AMBIGUOUS));
        checks.extend(in_one_column.map(|id| Check::Values(id, Box::new(judge_together))));
        checks
    }
}

fn gazetteer(context: &Context) -> Option<Gazetteer<'_>> {
    context.lists.get(PLACES).map(|list| Gazetteer(list))
}

/// Whether this rule has a doubt about the place.
pub(super) fn is_in_doubt(value: &str, context: &Context) -> bool {
    gazetteer(context)
        .is_some_and(|gazetteer| doubt_about(&Place::parse(value, gazetteer), gazetteer).is_some())
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    match (coordinates(value), gazetteer(flags.context)) {
        (Some(Coordinates::Swapped(right)), _) => flags
            .raise(&COORDINATES, cell, value)
            .suggest(|| [right])
            .say_or(
                || format!("{} seems to have the longitude first.", named(cell, value)),
                String::new,
            ),
        (Some(Coordinates::OffTheEarth), _) => flags.raise(&COORDINATES, cell, value).say(|| {
            format!(
                "{} is not a point on the earth. The latitude must be from -90 to 90, and the \
                 longitude from -180 to 180.",
                named(cell, value)
            )
        }),
        (None, Some(gazetteer)) => {
            if let Some(doubt) = doubt_about(&Place::parse(value, gazetteer), gazetteer) {
                flag(cell, value, doubt, flags);
            }
        }
        _ => {}
    }
}

fn flag(cell: &Cell<'_>, value: &str, doubt: Doubt<'_>, flags: &mut Flags<'_>) {
    let place = || named(cell, value);
    match doubt {
        Doubt::Misspelt { part, meant } => flags
            .raise(&MISSPELT, cell, part)
            .suggest(|| [meant])
            .say_or(|| format!("{} is not in the list of places.", place()), String::new),
        Doubt::WrongCounty { part, town, right } => flags
            .raise(&MISPLACED, cell, part)
            .suggest(|| [right])
            .say(|| format!("{} may have the wrong county. {town} is in {right}.", place())),
        Doubt::Elsewhere { part, name, state } => {
            flags.raise(&ELSEWHERE, cell, part).offer_ideas(|| [states::written_like(state, part)]).say(|| {
                format!("{} may have the wrong state. The best-known {} is in {state}. If you mean a smaller place of that name, leave it.", place(), quote(name))
            })
        }
        Doubt::WrongState { part, name, right } => {
            let written = || right.iter().map(|state| states::written_like(state, part));
            flags.raise(&MISPLACED, cell, part).suggest(written).say(|| {
                format!(
                    "{} may have the wrong state. The list has {} only in {}.",
                    place(),
                    quote(name),
                    some_of(right.iter().take(4), right.len())
                )
            })
        }
    }
}

/// The state goes between the place and its nation, in the order and with the marks that the value
/// has.
fn with_state(value: &str, name: &str, state: &str) -> String {
    let (before, after) = (
        &value[..range_in(value, name).start],
        &value[range_in(value, name).end..],
    );
    let joint = ["--", " > ", ", "]
        .into_iter()
        .find(|joint| before.ends_with(joint));
    match (
        joint,
        after
            .strip_prefix(" (")
            .filter(|rest| rest.starts_with(char::is_uppercase)),
    ) {
        (Some(joint), _) => format!("{before}{state}{joint}{name}{after}"),
        (None, Some(nation)) => format!("{before}{name} ({state}, {nation}"),
        (None, None) => format!("{before}{name}, {state}{after}"),
    }
}

/// Another of the cell's values can give the state.
fn judge_together(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let Some(gazetteer) = gazetteer(flags.context) else {
        return;
    };
    let mut places = Vec::new();
    for value in cell.values() {
        let place = Place::parse(value, gazetteer);
        if place.region.is_some() {
            return;
        }
        places.push((value, place));
    }
    for (value, place) in &places {
        let (states, Some(name)) = (
            states_with(place, gazetteer),
            place.county.or(place.locals.first().copied()),
        ) else {
            continue;
        };
        if states.is_empty() {
            continue;
        }
        // The list lacks many small places, so the sheet's own state is likelier than a small
        // namesake elsewhere.
        let home = flags
            .context
            .usual_words
            .state
            .filter(|home| states.contains(home) || !is_city(name, gazetteer));
        let choices = || home.into_iter().chain(states.iter().copied());
        flags.raise(&AMBIGUOUS, cell, value).offer_ideas(|| choices().map(|state| with_state(value, name, state))).say(
            || {
                let (here, all) = (named(cell, value), some_of(states.iter().take(3), states.len()));
                match home {
                    Some(home) => {
                        format!("{here} is the name of places in several states. Add its state, which may be {home}.")
                    }
                    None => format!("{here} is the name of a place in {all}. Add its state."),
                }
            },
        );
    }
}

fn is_city(name: &str, gazetteer: Gazetteer<'_>) -> bool {
    gazetteer
        .named(name)
        .iter()
        .any(|listed| listed.size() >= Some(Size::City))
}
