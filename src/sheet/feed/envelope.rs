//! What an OAI-PMH reply says around its records.

use std::{borrow::Cow, hash::BuildHasher};

use foldhash::fast::FixedState;

use super::tree::Element;
use crate::text::{WordList, word_list, wording::excerpt};

static OTHER_VERBS: WordList = word_list!("feeds", "other_verbs");

/// Whether this is an OAI-PMH verb that gives no records, such as `Identify`.
pub fn is_other_verb(name: &str) -> bool {
    OTHER_VERBS.has(name)
}

/// What was asked for, as far as the reply repeats it. A page after the first seldom does.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Request {
    pub set: String,
    pub format: String,
    /// `from` and `until`.
    pub period: [String; 2],
}

impl Request {
    pub fn is_known(&self) -> bool {
        !self.set.is_empty() || !self.format.is_empty()
    }
}

#[derive(Clone)]
pub struct Refusal {
    code: String,
    words: String,
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (code, words) = (excerpt(&self.code, 40), excerpt(&self.words, 160));
        match code.is_empty() || words.is_empty() {
            true => write!(f, "\"{code}{words}\""),
            false => write!(f, "\"{words}\" ({code})"),
        }
    }
}

/// What one reply says around its records. A document that is not a reply has an envelope too,
/// which is nearly empty.
#[derive(Clone, Default)]
pub struct Envelope {
    /// The name of its file.
    pub file: String,
    /// The address that the request went to, without its scheme.
    pub repository: Option<String>,
    pub verb: String,
    pub request: Request,
    /// The `responseDate`.
    pub sent: String,
    /// The token that this page was asked for with, and the one for the next.
    pub resumes: Option<String>,
    pub token: Option<String>,
    /// How many records came before this page, if the repository counts as it should.
    pub cursor: Option<usize>,
    /// The `completeListSize`, which may be an estimate.
    pub size: Option<usize>,
    pub refusal: Option<Refusal>,
    /// A hash of each record's identifier. Deleted records count.
    pub records: Vec<u64>,
    /// The sets that all its records are in. `None` if no record names any.
    pub sets: Option<Vec<String>>,
    /// The kind of its first record that is not deleted, in words.
    pub kind: Option<&'static str>,
}

/// A repository may repeat a token as it stood in the address, with its escapes.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece
            .get(..2)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok())
        {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).replace('+', " ")
}

fn token(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| unescaped(text))
}

/// Gives `a` and `a:b` for `a:b`, because a record is also in the sets above its own.
fn with_sets_above(set: &str) -> impl Iterator<Item = &str> {
    set.match_indices(':')
        .map(|(colon, _)| &set[..colon])
        .chain([set])
}

impl Envelope {
    /// Whether it is, or stands in the place of, a page of a list of records.
    pub fn is_page(&self) -> bool {
        // The reply to a bad request repeats none of it, not even the verb.
        let is_refused = self.refusal.is_some() && self.repository.is_some();
        self.verb == "ListRecords" || self.verb.is_empty() && (is_refused || self.token.is_some())
    }

    pub fn is_reply(&self) -> bool {
        self.repository.is_some() || !self.verb.is_empty()
    }

    /// The error that the repository sent in place of a page. `noRecordsMatch` does not count,
    /// because it only says that nothing is left.
    pub fn failure(&self) -> Option<&Refusal> {
        self.refusal
            .as_ref()
            .filter(|refusal| refusal.code != "noRecordsMatch")
    }

    pub fn is_last(&self) -> bool {
        self.token.is_none() && self.failure().is_none()
    }

    fn read_request(&mut self, request: Element<'_>) {
        let text = request.text();
        let (address, query) = text.split_once('?').unwrap_or((&text, ""));
        // Some repositories give the whole address of the request, and no attributes.
        let argument = |name: &str| match request.peek(name) {
            value if !value.is_empty() => value.into_owned(),
            _ => query
                .split('&')
                .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
                .unwrap_or("")
                .to_owned(),
        };
        self.repository = Some(
            address
                .rsplit("://")
                .next()
                .unwrap_or(address)
                .trim_end_matches('/')
                .to_owned(),
        );
        self.verb = argument("verb");
        self.resumes = token(&argument("resumptionToken"));
        self.request = Request {
            set: unescaped(&argument("set")),
            format: argument("metadataPrefix"),
            period: ["from", "until"].map(argument),
        };
    }

    pub fn has_part(name: &str) -> bool {
        matches!(
            name,
            "responseDate" | "request" | "resumptionToken" | "error"
        )
    }

    pub fn read_part(&mut self, part: Element<'_>) {
        match part.name() {
            "responseDate" => self.sent = part.text().into(),
            "request" => self.read_request(part),
            "resumptionToken" => {
                self.token = token(&part.text());
                // In pages that were pasted into one list, the first cursor is the list's.
                self.cursor = self.cursor.or(part.peek("cursor").parse().ok());
                self.size = part
                    .peek("completeListSize")
                    .parse()
                    .ok()
                    .filter(|size| *size > 0)
                    .or(self.size);
            }
            _ => {
                self.refusal = Some(Refusal {
                    code: part.peek("code").into(),
                    words: part.text().into(),
                })
            }
        }
    }

    /// Notes a record of this reply, and narrows `sets` to those that it is in. `key` distinguishes
    /// the record from the others of its harvest.
    pub fn count_record(&mut self, key: impl std::hash::Hash, header: Option<Element<'_>>) {
        const MOST_SETS_COMPARED: usize = 32;
        self.records.push(FixedState::default().hash_one(key));
        let own = || {
            header
                .into_iter()
                .flat_map(|header| header.named("setSpec"))
                .map(Element::text)
        };
        let is_in = |set: &String| own().any(|own| with_sets_above(&own).any(|above| above == set));
        match &mut self.sets {
            _ if own().next().is_none() => {}
            Some(shared) => shared.retain(is_in),
            None => {
                let own: Vec<Cow<'_, str>> = own().collect();
                let all = own.iter().flat_map(|set| with_sets_above(set));
                self.sets = Some(all.take(MOST_SETS_COMPARED).map(str::to_owned).collect());
            }
        }
    }
}
