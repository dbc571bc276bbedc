//! Names of people and organizations.

use std::sync::LazyLock;

use foldhash::HashSet;

use super::{Cell, Notes};
use crate::{bytes, spelling::trim, vocabulary::catalog::RELATORS, wording::quote};

rules! {
    LIFE_DATES = "life-dates", Warning, "Life dates run backwards",
        "The year of birth comes first, and then the year of death.",
        "Shakespeare, William, 1616-1564.";
    ROLE_CODE = "role-code", Warning, "A code in place of a role",
        "Visitors do not know the MARC codes for roles, so the guideline spells them out.",
        "pht becomes photographer.";
    ORDER = "name-order", Notice, "A name with the surname last",
        "People's names are filed by surname. Organizations and nicknames stay as they are.",
        "Evelyn Cameron becomes Cameron, Evelyn.";
}

const ORGANIZATION_WORDS: &str = "agency administration archives army association bank board brothers bros bureau center \
    centre church club co college commission committee company corp corporation corps council county department dept \
    division foundation gallery hospital inc institute library ltd museum office photo photography press project \
    publishing railroad railway school service society sons states studio studios survey university";

/// Whether the name is surely an organization's.
pub(crate) fn is_organization(name: &str) -> bool {
    let mut words =
        name.split(',').next().unwrap_or(name).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let several = words.clone().count() > 1;
    name.contains(" & ")
        || several
            && words.any(|word| ORGANIZATION_WORDS.split_ascii_whitespace().any(|own| own.eq_ignore_ascii_case(word)))
}

/// `Cameron, Evelyn`, if the name has the shape of a person's in natural order.
fn inverted(name: &str) -> Option<String> {
    static GIVEN: LazyLock<HashSet<&str>> =
        LazyLock::new(|| include_str!("../../schemas/lists/given-names.txt").split_whitespace().collect());
    if bytes::find(name.as_bytes(), [b',', b'(']).is_some() {
        return None;
    }
    let (given, surname) = name.rsplit_once(' ')?;
    let is_initials =
        |word: &str| word.ends_with('.') && word.split_terminator('.').all(|letter| letter.chars().count() == 1);
    let words: Vec<&str> = given.split(' ').collect();
    let is_person = words.iter().any(|word| is_initials(word)) || GIVEN.contains(words[0].to_lowercase().as_str());
    let is_plain =
        words.len() <= 3 && name.split(' ').all(|word| word.starts_with(char::is_uppercase)) && !surname.ends_with('.');
    (is_person && is_plain && surname.len() > 2 && surname != "III" && !is_organization(name))
        .then(|| format!("{surname}, {given}"))
}

#[inline(never)]
pub(super) fn check(cell: &Cell<'_>, name: &str, out: &mut Notes<'_>) {
    let has_digit = name.bytes().any(|byte| byte.is_ascii_digit());
    for (at, dash) in has_digit.then_some(name).iter().flat_map(|name| name.match_indices(['-', '–'])) {
        let (before, after) = (name[..at].trim_end(), name[at + dash.len()..].trim_start());
        let digits = |c: char| c.is_ascii_digit();
        let (born, died) = (
            &before[before.trim_end_matches(digits).len()..],
            &after[..after.len() - after.trim_start_matches(digits).len()],
        );
        if born.len() == 4 && died.len() == 4 && born > died && !name.contains("B.C") && !name.contains(" BC") {
            let years = &name[before.len() - 4..name.len() - after.len() + 4];
            out.flag(&LIFE_DATES, cell, years).suggest(|| [format!("{died}-{born}")]).say(|| {
                format!("{} has the year of death before the year of birth. Check both years.", cell.with(name))
            });
        }
    }
    if let Some(relators) = out.context.lists.get(RELATORS).filter(|_| cell.field.roles) {
        let roles = name.split([',', '(', ')']).skip(1).map(|part| trim(part).trim_end_matches('.'));
        for code in roles.filter(|part| part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_lowercase())) {
            if let Some(role) = relators.terms().find(|term| term.code() == Some(code) && term.is_preferred()) {
                let role = role.text().to_lowercase();
                let message = || {
                    format!("{} gives the role as a code. Write {} for {}.", cell.with(name), quote(&role), quote(code))
                };
                out.flag(&ROLE_CODE, cell, code).suggest(|| [&role]).say(message);
            }
        }
    }
    if let Some(turned) = cell.field.inverted.then(|| inverted(name)).flatten() {
        let message =
            || format!("{} has the surname last. If this is a person, write {}.", cell.with(name), quote(&turned));
        out.flag(&ORDER, cell, name).suggest(|| [&turned]).say(message);
    }
}
