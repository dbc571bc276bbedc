//! Finding the addresses of rights statements in a text, however they are spelt.

use crate::{
    text::{range_in, scan},
    vocabulary::rights::{self, Statement},
};

/// The two sites, and the usual misspellings of one, without their `.org`.
const HOSTS: [&str; 4] = [
    "rightsstatements",
    "creativecommons",
    "rightstatements",
    "rightsstatement",
];
const ORG: &str = ".org";
const SCHEMES: [&str; 5] = ["https://", "http://", "https:/", "http:/", "http//"];
/// The last steps that lead to a page about a statement, in some language or format.
const PAGES: [&str; 4] = ["deed", "legalcode", "rdf", "index"];
const PAGE_PARAMETERS: [&str; 4] = ["language=", "lang=", "ref=", "utm_"];
/// Addresses that DPLA takes, though they are no licence that Creative Commons lists.
const KNOWN_TO_DPLA_ALONE: [&str; 7] = [
    "BSD/",
    "GPL/2.0/",
    "LGPL/2.1/",
    "MIT/",
    "by-nc-nd/1.0/",
    "by-nd-nc/2.0/jp/",
    "publicdomain/",
];
/// Punctuation that cannot be within an address.
const MARKS_AFTER: [char; 11] = [';', '|', '<', '>', '"', '\'', '(', ')', '[', ']', ','];
const MOST_STRAY_SPACES: usize = 3;
/// What a word processor makes of a hyphen.
const DASHES: [char; 6] = ['\u{2010}', '\u{2011}', '\u{2012}', '–', '—', '\u{2212}'];

/// Text that sets out to be the address of a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address<'a> {
    /// A slice of the text that it was found in.
    pub written: &'a str,
    pub statement: Option<Statement>,
}

impl Address<'_> {
    /// The right spelling. Creative Commons answers to both schemes, so the writer's stays.
    pub fn proper(&self) -> Option<String> {
        let uri = self.statement?.uri();
        let is_plain_http = self
            .written
            .get(..5)
            .is_some_and(|scheme| scheme.eq_ignore_ascii_case("http:"));
        Some(if is_plain_http {
            uri.replacen("https:", "http:", 1)
        } else {
            uri
        })
    }

    /// What a query or a fragment says, other than the language of the page. It can name a date or
    /// a contract.
    pub fn details(&self) -> Vec<&str> {
        let details = self
            .written
            .split(['?', '#', '&'])
            .skip(1)
            .filter(|detail| !detail.is_empty());
        details
            .filter(|detail| !PAGE_PARAMETERS.iter().any(|name| detail.starts_with(name)))
            .collect()
    }

    /// The address as DPLA's ingest mends it: its scheme, `/page/`, `/rdf`, a query and the final
    /// slash.
    fn as_harvested(&self) -> String {
        let path = self
            .written
            .split('?')
            .next()
            .unwrap_or_default()
            .replacen("/page/", "/vocab/", 1);
        let path = path.trim_end_matches('/');
        format!(
            "{}/",
            path.strip_suffix("/rdf")
                .unwrap_or(path)
                .replacen("https:", "http:", 1)
        )
    }

    /// Whether that makes it the statement's own.
    pub fn is_nearly_proper(&self) -> bool {
        self.statement.is_some_and(|statement| {
            statement.uri().replacen("https:", "http:", 1) == self.as_harvested()
        })
    }

    /// Whether DPLA's ingest takes it.
    pub fn survives_harvest(&self) -> bool {
        let Some(statement) = self.statement else {
            let harvested = self.as_harvested();
            return harvested
                .strip_prefix("http://creativecommons.org/licenses/")
                .is_some_and(|path| KNOWN_TO_DPLA_ALONE.contains(&path));
        };
        statement.is_known_to_dpla() && self.is_nearly_proper()
    }
}

fn statement_at(address: &str) -> Option<Statement> {
    let mut lower = address.to_ascii_lowercase();
    if !scan::is_plain(&lower, [b' ']) {
        lower = lower.replace(DASHES, "-").split_whitespace().collect();
    }
    lower.truncate(scan::find(lower.as_bytes(), *b"?#").unwrap_or(lower.len()));
    let (host, path) = scan::split_once(&lower, ".org/")?;
    let mut steps: Vec<&str> = scan::split(path, "/")
        .filter(|step| !step.is_empty())
        .collect();
    steps.pop_if(|last| PAGES.iter().any(|page| last.starts_with(page)));
    if !host.ends_with("creativecommons") {
        let (["vocab" | "page" | "data", id] | ["vocab" | "page" | "data", id, "1.0" | "1"]) =
            steps[..]
        else {
            return None;
        };
        return rights::by_kind(id).filter(|statement| statement.is_standard());
    }
    let port = steps.get(3).copied();
    match steps[..] {
        _ if steps.len() > 4 => None,
        ["licenses" | "licences" | "license", kind, version, ..] => {
            rights::licence(kind, version, port)
        }
        ["publicdomain", kind, "1.0", ..] => rights::tool(kind, port),
        _ => None,
    }
}

/// Where the address starts whose host follows this text. `None` if the host is a part of another's
/// name or of a path.
fn start_before_host(before_host: &str) -> Option<usize> {
    let before = before_host.strip_suffix("www.").unwrap_or(before_host);
    match SCHEMES
        .iter()
        .find_map(|scheme| before.trim_end_matches(' ').strip_suffix(scheme))
    {
        Some(before_scheme) => Some(before_scheme.len()),
        None if before.ends_with(|c: char| c.is_alphanumeric() || "./-".contains(c)) => None,
        None => Some(before.len()),
    }
}

/// The first place from `from` on that cannot be within an address.
fn end_from(text: &str, from: usize) -> usize {
    let is_end = |&(at, c): &(usize, char)| match c {
        _ if c.is_ascii_alphanumeric() => false,
        // A dash after a whole address is punctuation.
        _ if DASHES.contains(&c) => text[..from + at].ends_with(".0/"),
        _ => c.is_whitespace() || c.is_control() || !c.is_ascii() || MARKS_AFTER.contains(&c),
    };
    text[from..]
        .char_indices()
        .find(is_end)
        .map_or(text.len(), |(length, _)| from + length)
}

fn address_between(text: &str, start: usize, end: usize) -> Address<'_> {
    let unstopped = text[start..end].trim_end_matches(['.', ':']);
    // A full stop after the bare address is taken for a part of it; in a sentence it is
    // punctuation.
    let is_alone = text[..start].trim().is_empty() && text[end..].trim().is_empty();
    Address {
        written: if is_alone {
            &text[start..end]
        } else {
            unstopped
        },
        statement: statement_at(unstopped),
    }
}

/// Whether the text opens with what can only be more of an address: a word with a slash, or
/// `- RUU/1.0/`.
fn is_rest_of_address(text: &str) -> bool {
    let first =
        text.trim_start_matches(|c: char| c.is_whitespace() || c == '-' || DASHES.contains(&c));
    let word = first
        .split(|c: char| c.is_whitespace() || ";|<>".contains(c))
        .next()
        .unwrap_or_default();
    word.contains("/1.0") && !word.contains(".org")
}

/// A stray space can break an address, so the next words are tried as its rest.
fn longest_address(text: &str, start: usize, host_end: usize) -> Address<'_> {
    let mut end = end_from(text, host_end);
    let mut address = address_between(text, start, end);
    // Nothing can be missing after the version.
    if address.statement.is_some() && address.written.ends_with(".0/") {
        return address;
    }
    for _ in 0..MOST_STRAY_SPACES {
        let rest = text[end..].trim_start();
        if rest.is_empty() || !text[end..].starts_with(char::is_whitespace) {
            break;
        }
        end = end_from(text, text.len() - rest.len());
        let goes_on = (rest.starts_with(['/', '.', '0']) || rest.starts_with("1.0"))
            && !address.written.ends_with("0/");
        if is_cut_short(text, address) {
            address = address_between(text, start, end);
        } else if address.statement.is_none() || goes_on {
            let longer = address_between(text, start, end);
            if longer.statement.is_some() {
                address = longer;
            }
        }
    }
    if is_cut_short(text, address) {
        Address {
            statement: None,
            ..address
        }
    } else {
        address
    }
}

/// `…/vocab/InC` is a statement by itself, but not before `-EDU/1.0/`, whatever has come between.
fn is_cut_short(text: &str, address: Address<'_>) -> bool {
    let rest = &text[range_in(text, address.written).end..];
    !scan::contains(address.written, ".0") && is_rest_of_address(rest)
}

/// Every address at RightsStatements.org or Creative Commons in the text.
pub fn addresses(text: &str) -> Vec<Address<'_>> {
    let lower = text.to_ascii_lowercase();
    let (mut found, mut last_end) = (Vec::new(), 0);
    for dot in scan::places(&lower, [b'.']).filter(|dot| lower[*dot..].starts_with(ORG)) {
        let before_host = HOSTS
            .iter()
            .find_map(|host| lower[..dot].strip_suffix(host));
        let Some(start) = before_host
            .filter(|before| before.len() >= last_end)
            .and_then(start_before_host)
        else {
            continue;
        };
        let address = longest_address(text, start.max(last_end), dot);
        let end = range_in(text, address.written).end;
        // The bare name of a site is a mention, not an address.
        let has_path = end > dot + ORG.len() + 1;
        if address.statement.is_some() || has_path {
            found.push(address);
            last_end = end;
        }
    }
    found
}

/// The text with something else in the place of each of its addresses.
pub fn without_addresses(
    text: &str,
    addresses: &[Address<'_>],
    instead: impl Fn(&Address<'_>) -> String,
) -> String {
    let (mut rest, mut from) = (String::new(), 0);
    for address in addresses {
        let range = range_in(text, address.written);
        rest.push_str(&text[from..range.start]);
        rest.push_str(&instead(address));
        from = range.end;
    }
    rest + &text[from..]
}
