//! Subject headings that the list lacks. The rule for terms calls on this.

use super::terms::near_matches;
use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Context, Fault, Flags, Strength, Topic, phrases::named},
    text::{
        wording::{quote, series},
        words,
    },
    value::{
        heading, name,
        spelling::{SHORTEST_WORD, WordUse, usual_word_meant},
    },
    vocabulary::{TermList, english},
};

pub(super) static NEAR_HEADING: Fault = Fault {
    name: "heading-misspelt",
    topic: Topic::Terms,
    severity: Severity::Warning,
    headline: "Nearly a subject heading",
    why: "The heading differs from a real one by a letter or two, so it is probably a typing \
          mistake.",
    example: "Copper mines and minning.",
};

pub(super) static UNKNOWN_HEADING: Fault = Fault {
    name: "heading-unknown",
    topic: Topic::Terms,
    severity: Severity::Notice,
    headline: "Not among the subject headings",
    why: "A topic must be worded as in the list of subject headings. Names of people and places \
          are accepted without being in the list, if they are written as a catalogue writes them.",
    example: "World War II becomes World War, 1939-1945. Conrad (Mont.) is fine as it is.",
};

/// False if the text is no everyday name of a heading.
pub(super) fn flag_everyday_name(
    cell: &Cell<'_>,
    main: &str,
    headings: &TermList,
    list: &str,
    flags: &mut Flags<'_>,
) -> bool {
    let filed = heading::filed_under(main.trim_end_matches('.'), headings);
    if filed.is_empty() {
        return false;
    }
    // What a people is called is not for a program to settle.
    let is_of_people = heading::names_people(main);
    let strength = if is_of_people {
        Strength::Idea
    } else {
        Strength::Suggestion
    };
    flags
        .raise(&UNKNOWN_HEADING, cell, main)
        .offer(strength, || filed.iter().copied())
        .say(|| {
            let choice = series(
                &filed
                    .iter()
                    .map(|heading| quote(heading))
                    .collect::<Vec<_>>(),
                "or",
            );
            let kept = if is_of_people {
                " The name that you have can stay as a keyword."
            } else {
                ""
            };
            format!(
                "{} is not a heading in {list}, which files it under {choice}.{kept}",
                named(cell, main)
            )
        });
    true
}

pub(super) fn flag_heading(
    cell: &Cell<'_>,
    main: &str,
    headings: &TermList,
    list: &str,
    flags: &mut Flags<'_>,
) {
    let mut meant = headings
        .near(main)
        .into_iter()
        .filter(|near| heading::is_slip_for(main, near.text(), headings))
        .peekable();
    let fault = match meant.peek() {
        Some(_) => &NEAR_HEADING,
        None if heading::is_place(main)
            || !heading::names_people(main) && name::is_proper_name(main) =>
        {
            return;
        }
        None => &UNKNOWN_HEADING,
    };
    let flag = flags
        .raise(fault, cell, main)
        .suggest_near(|| near_matches(meant));
    flag.offer_ideas(|| heading::with_qualifier(main, headings))
        .say_or(
            || format!("{} is not a heading in {list}.", named(cell, main)),
            || "Look it up at id.loc.gov, or make it a keyword.".to_owned(),
        );
}

/// A town is in no list of subdivisions, but the sheet's other records can have it.
fn slip_for_usual_word<'a>(
    part: &'a str,
    headings: &TermList,
    context: &Context,
) -> Option<(&'a str, String)> {
    let is_usual = |word: &str| context.usual_words.has(word);
    words(part)
        .filter(|word| {
            word.len() >= SHORTEST_WORD && word.bytes().all(|byte| byte.is_ascii_alphabetic())
        })
        .find_map(|word| {
            let folded = Some(word.to_ascii_lowercase()).filter(|word| {
                !is_usual(word) && !headings.has_word(word) && !english::is_word(word)
            })?;
            Some((
                word,
                format!(
                    "{}{}",
                    &word[..1],
                    &usual_word_meant(&folded, WordUse::Capitalised, is_usual)?[1..]
                ),
            ))
        })
}

pub(super) fn judge_subdivisions(
    cell: &Cell<'_>,
    value: &str,
    headings: &TermList,
    list: &str,
    flags: &mut Flags<'_>,
) {
    for pair in heading::parts(value).windows(2) {
        let part = pair[1].trim_end_matches('.');
        if let Some(meant) = heading::subdivision_meant(part, pair[0], headings) {
            flags
                .raise(&NEAR_HEADING, cell, part)
                .suggest(|| [meant])
                .say_or(
                    || {
                        format!(
                            "{} has a subdivision that {list} lacks.",
                            named(cell, value)
                        )
                    },
                    String::new,
                );
        } else if let Some((word, meant)) = slip_for_usual_word(part, headings, flags.context) {
            flags
                .raise(&NEAR_HEADING, cell, word)
                .suggest(|| [&meant])
                .say(|| {
                    format!(
                        "{} has {}, where the sheet mostly has {}.",
                        named(cell, value),
                        quote(word),
                        quote(&meant)
                    )
                });
        }
    }
}
