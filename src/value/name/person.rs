//! A person's name with the surname first, in its parts.

use super::{Addition, Bearer, parse};
use crate::{
    text::{fold, range_in, scan, slips, words},
    value::slip::is_slip_in_surname,
    vocabulary::{english, name_words::is_given_name},
};

#[derive(Clone, Debug)]
pub struct Person<'a> {
    /// The text up to any role.
    pub heading: &'a str,
    /// Surname and forenames, without a fuller form.
    pub name: &'a str,
    /// As they are written.
    pub dates: Option<&'a str>,
    /// Folded.
    pub surname: String,
    forenames: Vec<String>,
    /// `Jr.` or `Mrs.`, which make another person.
    titles: Vec<String>,
}

impl<'a> Person<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let parsed = parse(text);
        let name = text
            .get(..parsed.name.len())
            .filter(|name| *name == parsed.name && parsed.bearer == Bearer::Person)?;
        let (surname, forenames) = scan::split_once(name, ", ")
            .filter(|(_, forenames)| !forenames.contains(char::is_numeric))?;
        let of_kind = |wanted| {
            parsed
                .additions
                .iter()
                .filter(move |(kind, _)| *kind == wanted)
                .map(|(_, part)| *part)
        };
        let heading = of_kind(Addition::Role).next().map_or(text, |role| {
            text[..range_in(text, role).start].trim_end_matches([',', ' '])
        });
        Some(Self {
            heading,
            name,
            dates: of_kind(Addition::Dates)
                .next()
                .map(|dates| dates.trim_end_matches('.')),
            surname: fold(surname),
            forenames: words(&fold(forenames)).map(str::to_owned).collect(),
            titles: of_kind(Addition::Title).map(fold).collect(),
        })
    }

    /// The years of `1864-1926` or `1936-`.
    pub fn years(&self) -> Option<(u16, Option<u16>)> {
        let year = |text: &str| text.parse().ok().filter(|_| text.len() == 4);
        let (born, died) = self.dates?.split_once(['-', '–'])?;
        Some((
            year(born)?,
            if died.is_empty() {
                None
            } else {
                Some(year(died)?)
            },
        ))
    }

    /// Whether this says less of what can only be the same person: an initial for a middle name, or
    /// no dates.
    pub fn is_short_for(&self, other: &Self) -> bool {
        if self.forenames.len() != other.forenames.len() {
            return false;
        }
        let shortens = |(short, long): (&String, &String)| {
            short == long || short.len() == 1 && long.starts_with(short.as_str())
        };
        let is_telling = self.forenames.len() > 1
            || self.forenames.first().is_some_and(|first| first.len() > 1)
                && self.forenames == other.forenames;
        let has_same_dates = self.dates.is_none_or(|dates| {
            let more = other.dates.and_then(|fuller| fuller.strip_prefix(dates));
            more.is_some_and(|more| more.bytes().all(|byte| byte.is_ascii_digit()))
        });
        is_telling
            && (&self.surname, &self.titles) == (&other.surname, &other.titles)
            && self.forenames.iter().zip(&other.forenames).all(shortens)
            && has_same_dates
            && (&self.forenames, self.dates) != (&other.forenames, other.dates)
    }

    /// Whether the two are the same but for a plain slip in one word, which makes it no name that
    /// is known.
    pub fn is_slip_from(&self, other: &Self) -> bool {
        let pairs = [(&self.surname, &other.surname)]
            .into_iter()
            .chain(self.forenames.iter().zip(&other.forenames));
        let [(typed, meant)] = pairs
            .filter(|(typed, meant)| typed != meant)
            .collect::<Vec<_>>()[..]
        else {
            return false;
        };
        // The same dates vouch for any slip.
        let is_one_slip =
            || self.dates.is_some() && slips(typed.as_bytes(), meant.as_bytes(), 1).is_some();
        (self.forenames.len(), &self.titles, self.dates)
            == (other.forenames.len(), &other.titles, other.dates)
            && self.forenames.iter().map(String::len).sum::<usize>() > 1
            && typed.len() > 1
            && !english::is_word(typed)
            && !is_given_name(typed)
            && (is_slip_in_surname(typed, meant) || is_one_slip())
    }

    /// Folded.
    pub fn forenames(&self) -> &[String] {
        &self.forenames
    }
}
