//! Which statement a text names or hints at.

use std::sync::LazyLock;

use super::{
    claim::{Claim, claim_in, is_denied_or_doubted, leanings},
    restriction::{Restriction, restriction_in, stated_in},
    text::{RightsText, spaced_words},
};
use crate::{
    text::{WordList, scan, word_list, words},
    vocabulary::rights::{self, Statement},
};

static NARROWING: WordList = word_list!("rights", "narrowing");
static EUROPEANA: WordList = word_list!("rights", "europeana");

/// The conditions of a licence besides attribution, in the order of its kind: their letters and
/// their word.
const CONDITIONS: [(&str, &str); 3] = [
    ("nc", "noncommercial"),
    ("sa", "sharealike"),
    ("nd", "noderivs"),
];

/// A statement whose name a text holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub statement: Statement,
    /// Whether the name is all of the text, with no mark of doubt.
    pub is_whole: bool,
}

/// What follows the word for attribution, if the text names a licence.
fn after_attribution(spaced: &str) -> Option<&str> {
    let openings = [
        " cc by ",
        " creative commons attribution ",
        " cc attribution ",
    ];
    if let Some((_, rest)) = openings
        .iter()
        .find_map(|opening| scan::split_once(spaced, opening))
    {
        return Some(rest);
    }
    // The bare word needs a version or a condition after it: "Attribution required" names no
    // licence.
    spaced
        .strip_prefix(" attribution ")
        .filter(|rest| rest.contains(" 0 ") || rest.starts_with(['n', 's']))
}

fn licence_named(spaced: &str) -> Option<Statement> {
    let rest = after_attribution(spaced)?;
    let is_condition = |word: &&str| {
        CONDITIONS
            .iter()
            .any(|(short, long)| word == short || word == long)
    };
    let given: Vec<&str> = rest.split(' ').take_while(is_condition).collect();
    let mut kind = "by".to_owned();
    for (short, _) in CONDITIONS
        .iter()
        .filter(|(short, long)| given.contains(short) || given.contains(long))
    {
        kind = format!("{kind}-{short}");
    }
    let version = rest
        .split(' ')
        .skip(given.len())
        .take(2)
        .collect::<Vec<_>>()
        .join(".");
    let port = (rest.contains("0 united states") || rest.contains("0 us ")).then_some("us");
    rights::licence(&kind, &version, port).or_else(|| rights::licence(&kind, "4.0", None))
}

/// The statement whose name the text holds, unless it denies or doubts that.
pub fn named_in(text: &str) -> Option<Named> {
    statement_named(&RightsText::new(text))
}

fn statement_named(text: &RightsText<'_>) -> Option<Named> {
    static NAMES: LazyLock<Vec<(Statement, String)>> = LazyLock::new(|| {
        rights::standard()
            .map(|statement| (statement, spaced_words(&statement.name())))
            .collect()
    });
    let (written, spaced) = (text.written, text.spaced());
    if let Some((statement, name)) = NAMES
        .iter()
        .filter(|(_, name)| text.says(name))
        .max_by_key(|(_, name)| name.len())
    {
        let is_plain = |c: char| c.is_alphanumeric() || c.is_whitespace() || "-–—.,:()".contains(c);
        let is_whole = spaced == name && written.chars().all(is_plain) && !written.contains("..");
        return (!is_denied_or_doubted(text, name)).then_some(Named {
            statement: *statement,
            is_whole,
        });
    }
    let (statement, opening) = if text.says(" cc0 ") {
        (rights::ZERO, " cc0 ")
    } else if text.says(" public domain mark ") {
        (rights::MARK, " public domain mark ")
    } else {
        (
            licence_named(spaced)?,
            if text.says(" cc ") {
                " cc "
            } else {
                " creative commons "
            },
        )
    };
    // These have names of many lengths, but none of more than ten words.
    (!is_denied_or_doubted(text, opening)).then_some(Named {
        statement,
        is_whole: words(spaced).count() <= 10,
    })
}

/// The statement that the text surely means by naming it. Within a sentence, "in copyright" is more
/// often plain English.
fn meant_by_name(text: &RightsText<'_>) -> Option<Statement> {
    let named = statement_named(text)?;
    let is_capitalised =
        text.written.contains("In Copyright") || text.written.contains("IN COPYRIGHT");
    (named.is_whole || named.statement.kind() != "InC" || is_capitalised).then_some(named.statement)
}

/// Whether the statement tells a visitor that nothing restricts the item's use.
fn is_unrestricted(statement: Statement) -> bool {
    matches!(statement, Statement::Tool { .. }) || ["NoC-US", "NKC"].contains(&statement.kind())
}

fn reserves_all_rights(text: &RightsText<'_>) -> bool {
    text.says(" all rights reserved ")
}

fn has_condition(licence: Statement, letters: &str) -> bool {
    licence.kind().split('-').any(|own| own == letters)
}

/// Whether the text forbids commerce or changes, and the licence does not.
fn adds_condition(text: &RightsText<'_>, licence: Statement) -> bool {
    let is_added = |(short, long): &(&str, &str)| {
        [short, long]
            .iter()
            .any(|word| text.says(&format!(" {word} ")))
            && !has_condition(licence, short)
    };
    CONDITIONS.iter().any(is_added)
        || stated_in(text) == Some(Restriction::Commerce) && !has_condition(licence, "nc")
}

/// Whether the text grants less than the licence that it names: for a part of the item only, or on
/// further conditions.
fn narrows_licence(text: &RightsText<'_>, licence: Statement) -> bool {
    let is_limited = match restriction_in(text) {
        Some(Restriction::Commerce) => false,
        Some(_) => true,
        None => words(text.spaced()).any(|word| NARROWING.has(word)),
    };
    is_limited || adds_condition(text, licence)
}

/// The kinds of statement that say no more than the text, which names this one. `None` if that one
/// does.
fn instead_of_named(text: &RightsText<'_>, named: Statement) -> Option<&'static [&'static str]> {
    match named {
        _ if !named.is_standard() && reserves_all_rights(text) => Some(&["InC"]),
        Statement::Licence { .. } => narrows_licence(text, named).then_some(&["InC"]),
        Statement::Tool { .. } if text.says(" except ") => Some(&[]),
        _ => restriction_in(text)
            .filter(|_| is_unrestricted(named))
            .map(Restriction::kinds),
    }
}

/// The statement that has taken the place of one of Europeana's own.
fn after_europeana(text: &str) -> Option<Statement> {
    let (_, path) = text.split_once("europeana.eu/")?;
    let name = path
        .split_once("rights/")?
        .1
        .split(['/', '.', ' '])
        .next()?;
    rights::by_kind(EUROPEANA.value_of(name)?)
}

/// The statements that free text may be getting at. Only a person can tell. None drops a
/// restriction that the text has.
pub fn hinted_by(written: &str, this_year: u16) -> Vec<Statement> {
    let text = &RightsText::new(written);
    let of_kinds = |kinds: &[&str]| {
        kinds
            .iter()
            .filter_map(|kind| rights::by_kind(kind))
            .collect()
    };
    if let Some(named) = meant_by_name(text)
        .or_else(|| rights::by_kind(written.trim()))
        .or_else(|| after_europeana(written))
    {
        return instead_of_named(text, named).map_or(vec![named], of_kinds);
    }
    let restricted = || restriction_in(text).map(Restriction::kinds);
    let kinds: &[&str] = match claim_in(text, this_year) {
        None => &[],
        // The mark is for the whole world.
        Some(Claim::Free) if text.says(" united states ") => restricted().unwrap_or(&["NoC-US"]),
        Some(Claim::Free) => restricted().unwrap_or(&["NoC-US", "mark"]),
        Some(Claim::NoneKnown) => restricted().unwrap_or(&["NKC"]),
        Some(Claim::Undetermined) => &["UND", "CNE"],
        Some(Claim::Protected) if text.says(" educational ") => &["InC", "InC-EDU"],
        Some(Claim::Protected) => &["InC"],
        Some(Claim::Unsure) => &["CNE"],
    };
    of_kinds(kinds)
}

/// Whether the words restrict an item's use, where the statement leaves that use free. A label of
/// Local Contexts is made to stand beside any statement, and so does not count.
pub fn restricts_what_is_free(text: &RightsText<'_>, linked: Statement) -> bool {
    let is_restricted = match linked {
        Statement::Licence { .. } => adds_condition(text, linked),
        _ => is_unrestricted(linked) && stated_in(text).is_some(),
    };
    is_restricted && !super::has_label(text.written)
}

/// Whether the words around an address say the opposite of its statement.
pub fn contradicts(text: &RightsText<'_>, linked: Statement, this_year: u16) -> bool {
    if let Some(named) = meant_by_name(text) {
        let is_narrower =
            || instead_of_named(text, named).is_some_and(|kinds| kinds.contains(&linked.kind()));
        return !agree(named, linked) && !is_narrower()
            || gives_other_version(text.written, named, linked);
    }
    match claim_in(text, this_year) {
        // A licence can be for the scan of an original that is free, and an owner can give a work
        // away.
        Some(Claim::Free | Claim::NoneKnown) => linked.is_standard() && linked.claims_copyright(),
        Some(Claim::Protected) => {
            linked.denies_copyright() && (linked != rights::ZERO || reserves_all_rights(text))
        }
        _ => false,
    }
}

/// Whether the words say that the item is free, or that it is protected.
pub fn settles(text: &str, this_year: u16) -> bool {
    is_settled(&RightsText::new(text), this_year)
}

fn is_settled(text: &RightsText<'_>, this_year: u16) -> bool {
    matches!(
        claim_in(text, this_year),
        Some(Claim::Free | Claim::NoneKnown | Claim::Protected)
    )
}

/// Whether the words say what the rights are, where the statement says that nobody has looked or
/// could tell.
pub fn settles_what_is_open(text: &RightsText<'_>, linked: Statement, this_year: u16) -> bool {
    ["CNE", "UND"].contains(&linked.kind())
        && meant_by_name(text).is_none()
        && is_settled(text, this_year)
}

/// Whether the words lean another way than the statement, so that it should not join them unseen.
/// Any terms of use are at odds with a licence, which gives its own.
pub fn leans_against(text: &RightsText<'_>, linked: Statement, this_year: u16) -> bool {
    if is_unrestricted(linked) && restriction_in(text).is_some() {
        return true;
    } else if meant_by_name(text).is_some() {
        return contradicts(text, linked, this_year);
    }
    let is_against = |claim: Claim| match claim {
        Claim::Protected => linked.denies_copyright(),
        Claim::Free | Claim::NoneKnown => linked.claims_copyright(),
        Claim::Undetermined => linked.claims_copyright() || linked.denies_copyright(),
        Claim::Unsure => false,
    };
    let is_grant = matches!(linked, Statement::Licence { .. });
    is_grant && text.written.contains(char::is_alphabetic)
        || leanings(text, this_year).into_iter().any(is_against)
}

/// Whether the words plainly say that someone has the copyright.
pub fn claims_copyright(text: &str, this_year: u16) -> bool {
    let may_say_so = text.contains('©') || text.contains("opyright") || text.contains("(c)");
    may_say_so && claim_in(&RightsText::new(text), this_year) == Some(Claim::Protected)
}

/// A licence that is named without its version is taken for the latest, which is no statement of
/// the text's.
fn gives_other_version(text: &str, named: Statement, linked: Statement) -> bool {
    let (
        Statement::Licence { version: named, .. },
        Statement::Licence {
            version: linked, ..
        },
    ) = (named, linked)
    else {
        return false;
    };
    text.contains(named) && !text.contains(linked)
}

/// Whether a text that names one statement can stand beside the address of another.
fn agree(named: Statement, linked: Statement) -> bool {
    match (named.is_standard(), linked.is_standard()) {
        _ if named.kind() == linked.kind() => true,
        (true, true) => named.kind() == "InC" && linked.claims_copyright(),
        (false, false) => false,
        _ => {
            named.claims_copyright() && linked.claims_copyright()
                || named.denies_copyright() && linked.denies_copyright()
        }
    }
}
