//! Values that come from a list: the profile's own, a thesaurus, or subject headings.

use std::sync::Arc;

use super::headings::{
    NEAR_HEADING, UNKNOWN_HEADING, flag_everyday_name, flag_heading, judge_subdivisions,
};
use crate::{
    columns::Cell,
    profile::{Field, OtherTerms, Severity},
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    text::{
        composed, fold, nearest, plural, same_but_for_case, scan, squeeze, trim,
        wording::{quote, series, some_of},
    },
    value::{genre, heading, rejoined, shape::Shape},
    vocabulary::{Term, TermList, catalog},
};

static NOT_ALLOWED: Fault = Fault {
    name: "term-not-allowed",
    topic: Topic::Terms,
    severity: Severity::Error,
    headline: "Not one of the allowed values",
    why: "The guideline lists the values that this field may have, and allows no others.",
    example: "Done as Cataloging Status, which takes Cataloged or Uncat.",
};

static UNKNOWN: Fault = Fault {
    name: "term-unknown",
    topic: Topic::Terms,
    severity: Severity::Warning,
    headline: "Not in the list",
    why: "Records come together in a search only when they use the very same term.",
    example: "Ranchs for Ranches.",
};

static VARIANT: Fault = Fault {
    name: "term-variant",
    topic: Topic::Terms,
    severity: Severity::Warning,
    headline: "The list prefers another term",
    why: "The thesaurus knows this word, but files everything about it under another.",
    example: "Cars becomes Automobiles.",
};

static SPELLING: Fault = Fault {
    name: "term-spelling",
    topic: Topic::Terms,
    severity: Severity::Notice,
    headline: "A term in another case or form",
    why: "The term is right, but a computer treats it as a different one unless it is written \
          exactly as in the list.",
    example: "still image becomes StillImage.",
};

pub struct Terms;

impl Rule for Terms {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![
            &NOT_ALLOWED,
            &UNKNOWN,
            &VARIANT,
            &SPELLING,
            &NEAR_HEADING,
            &UNKNOWN_HEADING,
        ]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let check = |(id, field): (_, &Field)| {
            let lists = FieldLists::of(field, context);
            let has_terms =
                !lists.0.is_empty() || !field.terms.is_empty() || !field.use_instead.is_empty();
            has_terms.then(|| {
                Check::Value(
                    id,
                    Box::new(move |cell, value, flags| judge(cell, value, &lists, flags)),
                )
            })
        };
        context
            .fields()
            .filter(|(_, field)| !field.terms.is_empty() || !field.lists.is_empty())
            .filter_map(check)
            .collect()
    }
}

/// Those of a field's lists that are at hand, each with the name that messages give it.
struct FieldLists(Vec<(String, Arc<TermList>)>);

impl FieldLists {
    fn of(field: &Field, context: &Context) -> Self {
        let at_hand = |id: &String| {
            Some((
                catalog::short_name(id).to_owned(),
                context.lists.get(id)?.clone(),
            ))
        };
        Self(field.lists.iter().filter_map(at_hand).collect())
    }

    /// The term and its list's name. One that is preferred in any list comes before a variant.
    fn find(&self, text: &str) -> Option<(Term<'_>, &str)> {
        let found = self
            .0
            .iter()
            .filter_map(|(name, list)| Some((list.find(text)?, name.as_str())));
        found.min_by_key(|(term, _)| !term.is_preferred())
    }

    fn of_headings(&self) -> Option<&(String, Arc<TermList>)> {
        self.0.iter().find(|(_, list)| list.about.subdivided)
    }
}

/// For a value that is right but for its case or form.
pub(super) fn flag_spelling(cell: &Cell<'_>, value: &str, right: &str, flags: &mut Flags<'_>) {
    flags
        .raise(&SPELLING, cell, value)
        .propose(Some(right))
        .say(|| {
            format!(
                "{} is written {} in the list. Use that.",
                named(cell, value),
                quote(right)
            )
        });
}

/// In a thesaurus, `drawing` is what someone does, and `drawings` what a collection has. False if
/// the value is no such word.
fn flag_activity(cell: &Cell<'_>, value: &str, lists: &FieldLists, flags: &mut Flags<'_>) -> bool {
    let is_genre =
        value.ends_with("ing") && flags.context.columns.meaning("genre").contains(&cell.id);
    let things = is_genre
        .then(|| lists.find(&plural(value)))
        .flatten()
        .filter(|(term, _)| term.is_preferred());
    let Some((things, list)) = things else {
        return false;
    };
    flags
        .raise(&VARIANT, cell, value)
        .suggest(|| [things.text()])
        .say(|| {
            format!(
                "{} is an activity in {list}. For the things that it makes, use {}.",
                named(cell, value),
                quote(things.text())
            )
        });
    true
}

fn judge(cell: &Cell<'_>, value: &str, lists: &FieldLists, flags: &mut Flags<'_>) {
    if flag_activity(cell, value, lists, flags) {
        return;
    }
    let is_listed = cell.field.terms.iter().any(|term| scan::same(term, value))
        || lists.0.iter().any(|(_, list)| list.has_exactly(value));
    if !is_listed {
        judge_closely(cell, value, lists, flags);
    }
}

fn guideline_term<'a>(field: &'a Field, text: &str) -> Option<&'a str> {
    field
        .terms
        .iter()
        .map(String::as_str)
        .find(|term| same_but_for_case(term, text))
}

/// For a value that is in no list just as it stands.
#[inline(never)]
fn judge_closely(cell: &Cell<'_>, value: &str, lists: &FieldLists, flags: &mut Flags<'_>) {
    let (field, text) = (cell.field, squeeze(value));
    if let Some(right) = guideline_term(field, &text).or_else(|| field.instead_of(&text)) {
        if right != text {
            flag_spelling(cell, value, right, flags);
        }
        return;
    }
    if lists.0.is_empty() && !field.lists.is_empty() {
        return;
    }
    let main = heading::parts(value)[0];
    if let Some((name, headings)) = lists.of_headings() {
        judge_subdivisions(cell, value, headings, name, flags);
        // This comes first, or the American "Civil War" would be taken for the heading on civil war
        // in general.
        if field.other_terms == OtherTerms::Warning
            && !heading::is_set_abroad(value)
            && flag_everyday_name(cell, main, headings, name, flags)
        {
            return;
        }
    }
    // Catalogues end a heading with a full stop.
    let unstopped = main
        .strip_suffix('.')
        .filter(|_| lists.of_headings().is_some())
        .map(trim);
    let readings = [
        Some(value),
        Some(heading::main_part(value)).filter(|longer| *longer != value && *longer != main),
        Some(main).filter(|main| *main != value),
        unstopped,
    ];
    if let Some((part, (term, list))) = readings
        .into_iter()
        .flatten()
        .find_map(|part| Some((part, lists.find(part)?)))
    {
        return judge_term(cell, part, term, list, flags);
    }
    // A list that is missing may hold the term; the report says which could not be checked.
    let lacks_a_list = lists.0.len() < field.lists.len();
    match (field.other_terms, lists.of_headings()) {
        _ if lacks_a_list => {}
        (OtherTerms::Allowed, _) => {}
        // Another rule says that an address is no term.
        (OtherTerms::Warning, _) if Shape::Reference.fits(value) && value.starts_with("http") => {}
        (OtherTerms::Warning, Some((name, headings))) => {
            flag_heading(cell, main, headings, name, flags)
        }
        (OtherTerms::Warning, None) => flag_unlisted(&UNKNOWN, cell, main, lists, flags),
        (OtherTerms::Error, _) => flag_unlisted(&NOT_ALLOWED, cell, main, lists, flags),
    }
}

/// The terms to use for a variant. In a catalogue, a slide is `slides (photographs)`, and not
/// `slides (landforms)`.
fn likeliest(variant: Term<'_>) -> Vec<&str> {
    let genre_of = |term: &str| {
        term.split_once(" (")
            .and_then(|(_, rest)| genre::of_term(rest.strip_suffix(')')?))
    };
    let mut terms: Vec<&str> = variant.use_instead().collect();
    let in_plural = plural(&fold(variant.text()));
    let signs: [&dyn Fn(&&str) -> bool; 2] =
        [&|term| fold(term).starts_with(&in_plural), &|term| {
            genre_of(term).is_some()
        }];
    for sign in signs {
        if terms.iter().any(sign) {
            terms.retain(sign);
        }
    }
    terms
}

fn judge_term(cell: &Cell<'_>, part: &str, term: Term<'_>, list: &str, flags: &mut Flags<'_>) {
    let differs_visibly = || composed(&squeeze(part).replace('–', "-")) != term.text();
    if !term.is_preferred() {
        // A variant that joins two things stands for both of its terms. Any other stands for one of
        // them.
        let means_all = cell.field.repeatable && part.contains(" & ");
        let together = || means_all.then(|| term.use_instead().collect::<Vec<_>>().join("; "));
        flags
            .raise(&VARIANT, cell, part)
            .suggest(together)
            .suggest(|| likeliest(term))
            .say(|| {
                let preferred: Vec<String> =
                    likeliest(term).into_iter().take(4).map(quote).collect();
                let choice = series(&preferred, if means_all { "and" } else { "or" });
                format!(
                    "{} is not the term that {list} uses. Use {choice}.",
                    named(cell, part)
                )
            });
    } else if term.text() != part && differs_visibly() {
        flag_spelling(cell, part, term.text(), flags);
    }
}

/// A term that a text is near, with each term to use for it.
pub(super) fn near_matches<'a>(
    terms: impl IntoIterator<Item = Term<'a>>,
) -> impl Iterator<Item = (&'a str, &'a str)> {
    terms.into_iter().flat_map(|term| {
        term.preferred()
            .map(move |preferred| (term.text(), preferred))
    })
}

/// The listed terms that the text runs together.
fn as_several(field: &Field, text: &str, lists: &FieldLists) -> Option<String> {
    let listed = |piece: &str| {
        guideline_term(field, piece)
            .or_else(|| lists.find(piece)?.0.preferred().next())
            .map(str::to_owned)
    };
    let joints: [&[&str]; 2] = [&[","], &[",", "/", " & ", " and "]];
    let joined = joints
        .into_iter()
        .filter(|_| field.repeatable)
        .find_map(|joints| rejoined(text, joints, listed))?;
    // Two words can lead to one term.
    let mut terms: Vec<&str> = joined.split("; ").collect();
    terms.dedup();
    Some(terms.join("; "))
}

/// The listed terms that the text may be the singular of, or a slip for.
fn near_terms<'a>(field: &'a Field, text: &str, lists: &'a FieldLists) -> Vec<(&'a str, &'a str)> {
    let (terms, in_plural) = (
        || field.terms.iter().map(String::as_str),
        plural(&fold(text)),
    );
    let in_guideline = terms()
        .filter(|term| fold(term) == in_plural)
        .chain(nearest(text, terms()));
    in_guideline
        .map(|term| (term, term))
        .chain(near_matches(
            lists.0.iter().flat_map(|(_, list)| list.near(text)),
        ))
        .collect()
}

fn flag_unlisted(
    fault: &'static Fault,
    cell: &Cell<'_>,
    text: &str,
    lists: &FieldLists,
    flags: &mut Flags<'_>,
) {
    let field = cell.field;
    let flag = flags
        .raise(fault, cell, text)
        .suggest_near(|| near_terms(field, text, lists))
        .suggest(|| as_several(field, text, lists))
        .suggest(|| {
            guideline_term(field, text.split(" (").next()?)
                .or_else(|| guideline_term(field, genre::of_term(text)?))
        });
    if field.terms.is_empty() {
        let names = || {
            series(
                &lists.0.iter().map(|(name, _)| name).collect::<Vec<_>>(),
                "or",
            )
        };
        flag.say_or(
            || format!("{} is not in {}.", named(cell, text), names()),
            || format!("Choose one of its terms{}.", such_as(field)),
        );
    } else {
        let first_terms = field.terms.iter().take(6).map(|term| quote(term));
        flag.say_or(
            || format!("{} is not in the guideline's list.", named(cell, text)),
            || format!("The list has {}.", some_of(first_terms, field.terms.len())),
        );
    }
}
