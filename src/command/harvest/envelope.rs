//! What a page says around its records, even if they are not well-formed.

use std::fmt;

use foldhash::HashMap;
use hubcheck::work::text::wording::{excerpt, quote};

use super::{
    encoding::decode,
    fault::{self, Fault},
    pieces::{Piece, Pieces, attribute, unescaped},
};

const ROOT: &str = "OAI-PMH";
const LIST: &str = "ListRecords";
const TOKEN: &str = "resumptionToken";

#[derive(Default)]
pub struct Record {
    pub identifier: String,
    pub is_deleted: bool,
}

/// One of OAI-PMH's errors.
pub struct Refusal {
    pub code: String,
    text: String,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = if self.code.is_empty() {
            "an error".to_owned()
        } else {
            excerpt(&self.code, 40)
        };
        match self.text.trim() {
            "" => write!(f, "{code}"),
            text => write!(f, "{code} (\"{}\")", excerpt(text, 200)),
        }
    }
}

#[derive(Default)]
pub struct Envelope {
    pub records: Vec<Record>,
    /// For the next page.
    pub token: Option<String>,
    /// Its `completeListSize`.
    pub size: Option<usize>,
    pub refusal: Option<Refusal>,
    pub fault: Option<Fault>,
}

impl Envelope {
    /// Fails, with a sentence that lacks its full stop, unless this is a whole answer to
    /// ListRecords.
    pub fn of(bytes: &[u8]) -> Result<Self, String> {
        let (text, broken_encoding) = decode(bytes);
        let fault = fault::first(&text, broken_encoding);
        let mut scan = Scan {
            envelope: Self {
                fault,
                ..Self::default()
            },
            ..Scan::default()
        };
        let mut pieces = Pieces::of(&text)
            .skip_while(|piece| !matches!(piece, Piece::Open(ROOT, _)))
            .peekable();
        if pieces.peek().is_none() {
            return Err(not_oai(&text));
        }
        for piece in pieces {
            match piece {
                Piece::Open(name, attributes) => scan.open(name, attributes),
                Piece::Close(name) => scan.close(name),
                Piece::Text(text) => scan
                    .text_wanted()
                    .into_iter()
                    .for_each(|wanted| *wanted += &unescaped(text)),
                Piece::Verbatim(text) => scan
                    .text_wanted()
                    .into_iter()
                    .for_each(|wanted| *wanted += text),
                Piece::Comment => {}
            }
            if scan.path.is_empty() {
                return scan.finish();
            }
        }
        Err("The reply is cut off".to_owned())
    }
}

fn not_oai(text: &str) -> String {
    let is_html =
        |piece| matches!(piece, Piece::Open(name, _) if name.eq_ignore_ascii_case("html"));
    match text.trim() {
        "" => "The reply is empty".to_owned(),
        _ if Pieces::of(text).any(is_html) => "The reply is an HTML page, not OAI-PMH".to_owned(),
        text => format!("The reply is not OAI-PMH: it starts {}", quote(text)),
    }
}

#[derive(Default)]
struct Scan<'a> {
    envelope: Envelope,
    has_list: bool,
    /// The open elements, from the root, and how many of them have each name.
    path: Vec<&'a str>,
    open_names: HashMap<&'a str, usize>,
}

impl<'a> Scan<'a> {
    /// A record may have an element of this name. But where tags do not pair up, depth says
    /// nothing.
    fn is_at_token(&self) -> bool {
        self.path.last() == Some(&TOKEN) && (self.path.len() <= 3 || self.envelope.fault.is_some())
    }

    fn open(&mut self, name: &'a str, attributes: &str) {
        self.path.push(name);
        *self.open_names.entry(name).or_default() += 1;
        let is_at_token = self.is_at_token();
        let (envelope, value) = (&mut self.envelope, |name| {
            attribute(attributes, name).unwrap_or_default()
        });
        match self.path[..] {
            [_, LIST] => self.has_list = true,
            [_, LIST, "record"] => envelope.records.push(Record::default()),
            [_, LIST, "record", "header"] if value("status") == "deleted" => {
                envelope
                    .records
                    .last_mut()
                    .into_iter()
                    .for_each(|record| record.is_deleted = true);
            }
            // Of several errors, one that could pass for the list's end must not hide another.
            [_, "error"] if envelope.refusal.is_none() || value("code") != "noRecordsMatch" => {
                envelope.refusal = Some(Refusal {
                    code: value("code").to_owned(),
                    text: String::new(),
                });
            }
            _ if is_at_token => {
                envelope.token = Some(String::new());
                // Repositories that do not know the size write 0 or -1.
                envelope.size = value("completeListSize")
                    .parse()
                    .ok()
                    .filter(|size| *size > 0);
            }
            _ => {}
        }
    }

    /// Also closes whatever was left open within it. A tag that closes nothing is passed over.
    fn close(&mut self, name: &str) {
        if self.open_names.get(name).is_none_or(|open| *open == 0) {
            return;
        }
        while let Some(closed) = self.path.pop() {
            self.open_names.entry(closed).and_modify(|open| *open -= 1);
            if closed == name {
                break;
            }
        }
    }

    /// Where the text at this place belongs.
    fn text_wanted(&mut self) -> Option<&mut String> {
        match self.path[..] {
            [_, LIST, "record", "header", "identifier"] => {
                Some(&mut self.envelope.records.last_mut()?.identifier)
            }
            [_, "error"] => Some(&mut self.envelope.refusal.as_mut()?.text),
            _ if self.is_at_token() => self.envelope.token.as_mut(),
            _ => None,
        }
    }

    fn finish(self) -> Result<Envelope, String> {
        if !self.has_list && self.envelope.refusal.is_none() {
            return Err("The reply is OAI-PMH, but is not a list of records".to_owned());
        }
        let token = self
            .envelope
            .token
            .as_deref()
            .map(str::trim)
            .filter(|token| !token.is_empty())
            .map(str::to_owned);
        Ok(Envelope {
            token,
            ..self.envelope
        })
    }
}
