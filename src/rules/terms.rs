//! Values that come from a list: the profile's own, a thesaurus, or subject headings.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::{Cell, Notes, values::rejoined};
use crate::{
    bytes::same,
    profile::{Field, OtherTerms},
    spelling::{fold, nearest, plural, same_but_for_case, slips, squeeze, trim, words},
    vocabulary::{Term, TermList, catalog},
    wording::{quote, series, some_of},
};

rules! {
    NOT_ALLOWED = "term-not-allowed", Error, "Not one of the allowed values",
        "The guideline gives a closed list for this field.",
        "Done as Cataloging Status, which takes Cataloged or Uncat.";
    UNKNOWN = "term-unknown", Warning, "Not in the list",
        "Records come together in a search only when they use the very same term.",
        "Ranchs for Ranches.";
    VARIANT = "term-variant", Warning, "The list prefers another term",
        "The thesaurus knows this word, but files everything about it under another.",
        "Cars becomes Automobiles.";
    CASE = "term-spelling", Notice, "A term in another case or form",
        "The term is right, but a computer sorts it apart from the list's own spelling.",
        "still image becomes StillImage.";
    NEAR_HEADING = "heading-misspelt", Warning, "Nearly a subject heading",
        "The heading is a letter or two from a real one, so it is probably a slip.",
        "Copper mines and minning.";
    UNKNOWN_HEADING = "heading-unknown", Notice, "Not among the subject headings",
        "The list holds no names of people, organizations or towns, so those are fine. A topic should be a heading.",
        "Conrad (Mont.) is fine; Old mining stuff is not.";
    SUBDIVISION = "subdivision-separator", Notice, "Another mark before a subdivision",
        "The guideline writes subdivisions one way, so that equal headings sort together.",
        "Railroads--Trains becomes Railroads -- Trains.";
}

pub(super) fn flag_case(cell: &Cell<'_>, value: &str, right: &str, out: &mut Notes<'_>) {
    out.flag(&CASE, cell, value)
        .safe(|| right)
        .say(|| format!("{} is written {} in the list. Use that.", cell.with(value), quote(right)));
}

/// What the profile says to use for a local spelling.
pub(super) fn local_spelling<'a>(field: &'a Field, text: &str) -> Option<&'a str> {
    field.use_instead.iter().find(|(local, _)| same_but_for_case(local, text)).map(|(_, right)| right.as_str())
}

/// The marks between a heading's parts, with the spaces around them. A dash between digits joins years.
#[inline(never)]
fn joints(heading: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, c) in heading.char_indices() {
        let length = match c {
            '-' if heading[at..].starts_with("--") && !heading[at..].starts_with("---") => 2,
            '–' | '—' => c.len_utf8(),
            _ => continue,
        };
        let (before, after) = (heading[..at].trim_end(), heading[at + length..].trim_start());
        let in_years =
            c == '–' && before.ends_with(|c: char| c.is_ascii_digit()) && !after.starts_with(char::is_alphabetic);
        if !in_years
            && !before.is_empty()
            && !after.is_empty()
            && found.last().is_none_or(|last| last.end <= before.len())
        {
            found.push(before.len()..heading.len() - after.len());
        }
    }
    found
}

/// A main heading and its subdivisions.
pub(crate) fn heading_parts(heading: &str) -> Vec<&str> {
    let mut start = 0;
    let ends = joints(heading).into_iter().chain(std::iter::once(heading.len()..heading.len()));
    ends.map(|joint| &heading[std::mem::replace(&mut start, joint.end)..joint.start]).collect()
}

fn judge(cell: &Cell<'_>, part: &str, term: Term<'_>, list: &str, out: &mut Notes<'_>) {
    if !term.is_preferred() {
        out.flag(&VARIANT, cell, part).suggest(|| term.use_instead()).say(|| {
            let preferred: Vec<String> = term.use_instead().take(4).map(quote).collect();
            format!(
                "{} is not the term that {} uses. Use {}.",
                cell.with(part),
                catalog::short_name(list),
                series(&preferred, "or")
            )
        });
    } else if term.text() != part && !squeeze(part).replace('–', "-").nfc().eq(term.text().chars()) {
        flag_case(cell, part, term.text(), out);
    }
}

fn preferred(term: Term<'_>) -> impl Iterator<Item = &str> {
    term.use_instead().chain(term.is_preferred().then(|| term.text()))
}

/// Whether a near heading shows the text to be a slip. Names are not in the list, and many are a letter from a heading.
fn is_slip(text: &str, heading: &str, list: &TermList) -> bool {
    let (text, heading) = (fold(text), fold(heading));
    let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
    let qualifier = |text: &str| text.split_once('(').map(|(_, qualifier)| qualifier.to_owned());
    let is_long_topic =
        text.len() >= 16 && !text.contains(['(', ',']) && slips(text.as_bytes(), heading.as_bytes(), 1).is_some();
    let mut own_words = words(&text).filter(|word| !words(&heading).any(|other| other == *word)).peekable();
    let same_place = qualifier(&text).is_none()
        || qualifier(&text) == qualifier(&heading)
        || text.split('(').next() == heading.split('(').next();
    digits(&text) == digits(&heading)
        && same_place
        && (plural(&text) == heading
            || is_long_topic
            || own_words.peek().is_none()
            || own_words.any(|word| !list.has_word(word)))
}

fn flag_heading(cell: &Cell<'_>, main: &str, (id, list): (&str, &TermList), out: &mut Notes<'_>) {
    let (near, name) = (list.near(main), catalog::short_name(id));
    let offers = || near.iter().copied().flat_map(preferred);
    if near.first().is_some_and(|heading| is_slip(main, heading.text(), list)) {
        out.flag(&NEAR_HEADING, cell, main)
            .suggest(offers)
            .say_or(|| format!("{} is not a heading in {name}.", cell.with(main)), String::new);
    } else {
        out.flag(&UNKNOWN_HEADING, cell, main).suggest(offers).say(|| {
            format!(
                "{} is not a heading in {name}. That is fine for a name or a place; look up a topic at id.loc.gov.",
                cell.with(main)
            )
        });
    }
}

pub(super) fn check(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let (context, field) = (out.context, cell.field);
    if let Some(wanted) = &field.subdivision_separator {
        for joint in joints(value).into_iter().map(|joint| &value[joint]).filter(|joint| joint != wanted) {
            let message = || format!("{} needs \"{wanted}\" before each subdivision.", cell.with(value));
            out.flag(&SUBDIVISION, cell, joint).safe(|| wanted).say(message);
        }
    }
    let is_listed = |id: &String| context.lists.get(id).is_some_and(|list| list.has_exactly(value));
    if field.terms.is_empty() && field.lists.is_empty()
        || field.terms.iter().any(|term| same(term, value))
        || field.lists.iter().any(is_listed)
    {
        return;
    }
    check_unlisted(cell, value, out);
}

/// For a value that is in no list just as it stands.
#[inline(never)]
fn check_unlisted(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let (context, field, text) = (out.context, cell.field, squeeze(value));
    if let Some(right) = field
        .terms
        .iter()
        .map(String::as_str)
        .find(|term| same_but_for_case(term, &text))
        .or(local_spelling(field, &text))
    {
        if right != text {
            flag_case(cell, value, right, out);
        }
        return;
    }
    let lists = || field.lists.iter().filter_map(|id| Some((id.as_str(), context.lists.get(id)?)));
    let find = |part: &str| {
        lists().filter_map(|(id, list)| Some((id, list.find(part)?))).min_by_key(|(_, term)| !term.is_preferred())
    };
    if let Some((id, term)) = find(value) {
        return judge(cell, value, term, id, out);
    }
    let main = heading_parts(value)[0];
    let headings = lists().find(|(_, list)| list.about.subdivided);
    // Catalogues end a heading with a full stop.
    let unstopped = main.strip_suffix('.').filter(|_| headings.is_some()).map(trim);
    if let Some((part, (id, term))) =
        [Some(main), unstopped].into_iter().flatten().find_map(|part| Some((part, find(part)?)))
    {
        return judge(cell, part, term, id, out);
    }
    // A list that is missing may hold the term; the report says which could not be checked.
    if field.other_terms == OtherTerms::Allowed || lists().count() < field.lists.len() {
        return;
    } else if let Some(headings) = headings.filter(|_| field.other_terms != OtherTerms::Error) {
        return flag_heading(cell, main, headings, out);
    }
    let own = || field.terms.iter().map(String::as_str);
    let offers = || {
        let known = |piece: &str| {
            own()
                .find(|term| same_but_for_case(term, piece))
                .or(find(piece).and_then(|(_, term)| preferred(term).next()))
                .map(str::to_owned)
        };
        let several = rejoined(main, &[","], known).filter(|_| field.repeatable);
        let own_near = own().filter(|term| fold(term) == plural(&fold(main))).chain(nearest(main, own()));
        let near = lists().flat_map(|(_, list)| list.near(main)).flat_map(preferred);
        several.into_iter().chain(own_near.chain(near).map(str::to_owned)).collect::<Vec<_>>()
    };
    let names: Vec<&str> = field.lists.iter().map(|id| catalog::short_name(id)).collect();
    let list = if field.terms.is_empty() { series(&names, "or") } else { "the guideline's list".to_owned() };
    let rule = if field.other_terms == OtherTerms::Error { &NOT_ALLOWED } else { &UNKNOWN };
    out.flag(rule, cell, main).suggest(offers).say_or(
        || format!("{} is not in {list}.", cell.with(main)),
        || match field.terms.len() {
            0 => format!("Choose one of its terms{}.", cell.such_as()),
            count => format!("The list has {}.", some_of(own().take(6).map(quote), count)),
        },
    );
}
