//! Names of people, organizations and meetings. A sheet does not say which is which, so this goes
//! by their shape.

mod order;
mod person;
mod punctuation;
pub mod roles;
mod several;

pub use order::{
    Certainty, comes_before_surname, inversion, inverted, is_forename, is_in_natural_order,
    is_rank, is_translated, may_be_surname,
};
pub use person::Person;
pub use punctuation::tidied;
pub use several::several;

use crate::{
    text::{WordList, fold, scan, trim, word_list, words},
    vocabulary::{
        english::{self, Usage},
        name_words::is_given_name,
        peoples,
    },
};

static ORGANIZATIONS: WordList = word_list!("names", "organizations");
static MEETINGS: WordList = word_list!("names", "meetings");
static EVENTS: WordList = word_list!("names", "events");
static FEATURES: WordList = word_list!("names", "features");
static BODY_OPENINGS: WordList = word_list!("names", "body_openings");
static CREDITS: WordList = word_list!("names", "credits");

/// With more words that have a capital, a heading is a body's name.
const MOST_WORDS_IN_TOPIC: usize = 4;

/// Whether the name is surely an organization's.
fn is_organization(name: &str) -> bool {
    let mut words = words(scan::split_once(name, ",").map_or(name, |(first, _)| first));
    scan::split_once(name, " & ").is_some()
        || words.clone().count() > 1 && words.any(|word| ORGANIZATIONS.has_in_any_case(word))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bearer {
    Person,
    Organization,
    Meeting,
}

/// What follows a name after a comma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addition {
    Dates,
    /// `Jr.`, `Sir`.
    Title,
    Role,
}

pub struct Name<'a> {
    pub bearer: Bearer,
    pub name: String,
    /// `(Charles Marion)`, after `Russell, Charles M.`
    pub fuller_form: Option<String>,
    pub additions: Vec<(Addition, &'a str)>,
}

fn bearer(text: &str) -> Bearer {
    let mut first_words = scan::split(scan::split(text, ", ").next().unwrap_or(text), " ");
    // Without a comma, only a short name is likely to be a nickname or a name in natural order.
    let is_long = first_words.clone().count() > 4;
    if first_words.any(|word| MEETINGS.has(word)) {
        Bearer::Meeting
    } else if is_long || is_organization(text) {
        Bearer::Organization
    } else {
        Bearer::Person
    }
}

/// What a part after a comma adds, unless it belongs to the name. After the first comma it can be
/// the forenames.
fn addition(part: &str, bearer: Bearer, is_first: bool) -> Option<Addition> {
    let is_person = bearer == Bearer::Person;
    let has_year = part
        .split(|c: char| !c.is_ascii_digit())
        .any(|digits| digits.len() >= 3);
    if has_year && !part.contains('(') {
        return is_person.then_some(Addition::Dates);
    }
    let is_lower_case =
        part.starts_with(char::is_lowercase) && !(is_first && part.contains(char::is_uppercase));
    let is_phrase = is_person && !is_first && part.contains(' ') && !part.contains(['.', '(']);
    if is_lower_case || is_phrase {
        Some(Addition::Role)
    } else {
        (is_person && !is_first).then_some(Addition::Title)
    }
}

/// A name in the form of a catalogue's heading, cut at its commas.
pub fn parse(text: &str) -> Name<'_> {
    parse_as(text, bearer(text))
}

pub fn parse_as(text: &str, bearer: Bearer) -> Name<'_> {
    let mut parts = scan::split(text, ", ");
    let (mut name, mut additions) = (String::with_capacity(text.len()), Vec::new());
    name.extend(parts.next());
    for (index, part) in parts.enumerate() {
        match addition(part, bearer, index == 0) {
            Some(addition) => additions.push((addition, part)),
            None => name.extend([", ", part]),
        }
    }
    let opening = (bearer == Bearer::Person && name.ends_with(')'))
        .then(|| name.find(" ("))
        .flatten()
        .filter(|at| name[..*at].contains(", "));
    let fuller_form = opening.map(|at| name.split_off(at).trim_start().to_owned());
    Name {
        bearer,
        name,
        fuller_form,
        additions,
    }
}

/// `J.` or `J.R.`
fn is_initials(word: &str) -> bool {
    word.ends_with('.')
        && word
            .split_terminator('.')
            .all(|letter| letter.chars().count() == 1)
}

/// Whose name a subject heading is, if its shape leaves little doubt that it is one. Topics have
/// small letters after their first word, and events have dates but no forename.
pub fn bearer_of_heading(heading: &str) -> Option<Bearer> {
    let (name, additions) = heading.split_once(", ").unwrap_or((heading, ""));
    let unqualified = heading.split(" (").next().unwrap_or(heading);
    let mut later_words = words(unqualified).skip(1);
    let names_body = later_words
        .clone()
        .any(|word| word.starts_with(char::is_uppercase) && ORGANIZATIONS.has_in_any_case(word));
    if later_words.any(|word| MEETINGS.has(word)) {
        return Some(Bearer::Meeting);
    } else if words(unqualified).any(|word| EVENTS.has(word)) && !names_body {
        return None;
    }
    let forename = additions.split([' ', ',']).next().unwrap_or_default();
    let has_life_dates = life_dates(heading).next().is_some() || heading.ends_with('-');
    if (has_life_dates || is_initials(forename) || is_given_name(forename))
        && !is_organization(name)
    {
        Some(Bearer::Person)
    } else if names_body
        || words(name)
            .next()
            .is_some_and(|first| BODY_OPENINGS.has(first))
            && name.contains(" of ")
    {
        Some(Bearer::Organization)
    } else {
        is_in_natural_order(heading).then_some(Bearer::Person)
    }
}

/// Whether a subject heading has the shape of a person's, a body's or a place's name. Capitals
/// alone do not give it that: `Great Depression` is made of everyday words, and an event needs its
/// years.
pub fn is_proper_name(heading: &str) -> bool {
    let capitalised = || words(heading).filter(|word| word.starts_with(char::is_uppercase));
    let has_later_capital = words(heading)
        .skip(1)
        .any(|word| word.starts_with(char::is_uppercase));
    let is_qualified = heading
        .split_once(" (")
        .is_some_and(|(_, qualifier)| qualifier.starts_with(char::is_uppercase));
    let is_subordinate = heading.contains(". ") && has_later_capital;
    let is_surname_first = heading.split_once(", ").is_some_and(|(_, rest)| {
        rest.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit())
    });
    if bearer_of_heading(heading).is_some()
        || is_qualified
        || is_subordinate
        || is_surname_first
        || heading.ends_with(" family")
    {
        return true;
    }
    // `American` and `Irish` describe a topic.
    let is_name_word = |word: &str| {
        let is_nationality = word.len() > 4
            && ["an", "ans", "ish", "ese"]
                .iter()
                .any(|end| word.ends_with(end))
            && english::is_word(&fold(word));
        !english::is_everyday(word) && !is_nationality && !order::is_numeral(word)
    };
    let is_of_thing = heading
        .rsplit(' ')
        .next()
        .is_some_and(|last| order::THINGS.has(last))
        || capitalised().any(|word| FEATURES.has(word));
    let is_of_person = capitalised().all(is_translated)
        || capitalised()
            .next()
            .is_some_and(|first| order::RANKS.has(first));
    let is_event = words(heading).any(|word| EVENTS.has(word));
    let is_lone_name = english::usage(&fold(heading)) == Some(Usage::Name)
        && is_name_word(heading)
        && !peoples::has(&fold(heading));
    is_lone_name
        || capitalised().count() > MOST_WORDS_IN_TOPIC
        || has_later_capital
            && !is_event
            && (is_of_thing || is_of_person || capitalised().any(is_name_word))
}

/// `Author (aut): Cope, Thomas` as the role's words and the name.
pub fn split_label(text: &str) -> Option<(&str, &str)> {
    let (label, name) = scan::split_once(text, ": ")?;
    let role = trim(label.split('(').next()?);
    let is_role = words(role).count() <= 3
        && words(role)
            .skip(1)
            .all(|word| word.starts_with(char::is_lowercase));
    let is_closed = label.matches('(').count() == label.matches(')').count();
    (is_role && is_closed && !role.contains([',', '.']) && name.starts_with(char::is_uppercase))
        .then_some((role, name))
}

/// `Photo by Edna Hollis` as the role that those words give, if any, and the name.
pub fn split_credit(text: &str) -> Option<(Option<&'static str>, &str)> {
    if let Some(name) = text
        .strip_prefix("by ")
        .or_else(|| text.strip_prefix("By "))
    {
        return name.starts_with(char::is_uppercase).then_some((None, name));
    }
    let (credit, name) = scan::split_once(text, " by ")?;
    Some((Some(CREDITS.value_of(&credit.to_lowercase())?), name))
}

/// Two years with a dash between them. All three texts are slices of the name.
pub struct LifeDates<'a> {
    pub born: &'a str,
    pub died: &'a str,
    pub written: &'a str,
}

impl LifeDates<'_> {
    pub fn years_lived(&self) -> i16 {
        let [born, died] =
            [self.born, self.died].map(|year| year.parse::<i16>().unwrap_or_default());
        died - born
    }
}

pub fn life_dates(name: &str) -> impl Iterator<Item = LifeDates<'_>> {
    let is_digit = |c: char| c.is_ascii_digit();
    let dashes = name
        .bytes()
        .any(|byte| byte.is_ascii_digit())
        .then(|| name.match_indices(['-', '–']));
    dashes.into_iter().flatten().filter_map(move |(at, dash)| {
        let (before, after) = (name[..at].trim_end(), name[at + dash.len()..].trim_start());
        let (start, rest) = (
            before.trim_end_matches(is_digit).len(),
            after.trim_start_matches(is_digit).len(),
        );
        let (born, died) = (&before[start..], &after[..after.len() - rest]);
        // An ORCID or an ISNI has more such groups.
        let is_code = name[..start].trim_end_matches('-').ends_with(is_digit)
            || name[name.len() - rest..]
                .trim_start_matches('-')
                .starts_with(is_digit);
        (born.len() == 4 && died.len() == 4 && !is_code).then(|| LifeDates {
            born,
            died,
            written: &name[start..name.len() - rest],
        })
    })
}

/// Of two years with a dash between them, the one that has three or five digits where the other is
/// a modern year.
pub fn mistyped_year(name: &str) -> Option<&str> {
    const MODERN: std::ops::Range<u16> = 1200..2100;
    let mut spans = name
        .split([' ', ',', '(', ')'])
        .filter_map(|word| word.trim_end_matches('.').split_once(['-', '–']));
    let is_modern = |year: &str| year.parse().is_ok_and(|year| MODERN.contains(&year));
    let is_odd =
        |year: &str| matches!(year.len(), 3 | 5) && year.bytes().all(|byte| byte.is_ascii_digit());
    spans
        .find_map(|(born, died)| {
            [(born, died), (died, born)]
                .into_iter()
                .find(|(one, other)| is_odd(one) && is_modern(other))
        })
        .map(|(odd, _)| odd)
}

/// Whether the name's years count down, as those before the common era do.
pub fn is_ancient(name: &str) -> bool {
    ["B.C", " BC", "B.P", " BP"]
        .iter()
        .any(|era| name.contains(era))
}

/// The parts after the name that have the shape of a MARC relator code, each with its full stop if
/// it has one.
pub fn role_codes(name: &str) -> impl Iterator<Item = &str> {
    let additions = name.split([',', '(', ')']).skip(1).map(trim);
    let is_code =
        |code: &str| code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_lowercase());
    additions.filter(move |part| is_code(part.trim_end_matches('.')))
}
