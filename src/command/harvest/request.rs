//! What is asked of the repository, and the address of each page.

use std::{collections::BTreeMap, net::IpAddr};

use hubcheck::{Error, work::text::wording::quote};
use percent_encoding::{
    AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode,
};
use ureq::http::Uri;

use crate::arguments::Harvest;

/// All but RFC 3986's unreserved characters.
const IN_VALUE: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');
/// What a browser would encode in a typed address.
const IN_ADDRESS: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>');
const PREFIX: &str = "metadataPrefix";

pub struct Request {
    /// Up to the question mark.
    base: Uri,
    /// The parts of the address's query that are not OAI-PMH's, each with an `&` after it. Every
    /// request has them.
    pub own_query: String,
    /// The format, set and dates, by their names in OAI-PMH.
    pub selection: BTreeMap<String, String>,
}

impl Request {
    /// An address that was copied from a browser has a request in it, which counts where no flag
    /// says otherwise.
    pub fn new(arguments: &Harvest) -> Result<Self, Error> {
        let typed = arguments.url.trim().split('#').next().unwrap_or_default();
        let url = utf8_percent_encode(typed, IN_ADDRESS).to_string();
        let (base, query) = url.split_once('?').unwrap_or((&url, ""));
        let is_web =
            |uri: &Uri| matches!(uri.scheme_str(), Some("http" | "https")) && uri.host().is_some();
        let Some(base) = base.parse().ok().filter(is_web) else {
            return Err(format!(
                "{} is not an address that starts with https:// or http://.",
                quote(typed)
            )
            .into());
        };
        let mut selection = BTreeMap::from([(PREFIX.to_owned(), "oai_dc".to_owned())]);
        let mut own_query = String::new();
        for part in query.split('&').filter(|part| !part.is_empty()) {
            match part.split_once('=').unwrap_or((part, "")) {
                ("verb" | "resumptionToken" | "identifier", _)
                | (PREFIX | "set" | "from" | "until", "") => {}
                (name @ (PREFIX | "set" | "from" | "until"), value) => {
                    selection.insert(
                        name.to_owned(),
                        percent_decode_str(value).decode_utf8_lossy().into_owned(),
                    );
                }
                _ => own_query.extend([part, "&"]),
            }
        }
        let Harvest {
            prefix,
            set,
            from,
            until,
            ..
        } = arguments;
        for (name, flag) in [
            (PREFIX, prefix),
            ("set", set),
            ("from", from),
            ("until", until),
        ] {
            selection.extend(flag.clone().map(|value| (name.to_owned(), value)));
        }
        Ok(Self {
            base,
            own_query,
            selection,
        })
    }

    /// A token stands for the whole selection, and OAI-PMH forbids sending both.
    pub fn url(&self, token: Option<&str>) -> String {
        let argument =
            |name: &str, value: &str| format!("&{name}={}", utf8_percent_encode(value, IN_VALUE));
        let arguments = match token {
            Some(token) => argument("resumptionToken", token),
            None => self
                .selection
                .iter()
                .map(|(name, value)| argument(name, value))
                .collect(),
        };
        format!(
            "{}?{}verb=ListRecords{arguments}",
            self.base, self.own_query
        )
    }

    /// The address without its password and query, either of which can be a secret.
    pub fn repository(&self) -> String {
        let authority = self
            .base
            .authority()
            .map_or("", |authority| authority.as_str());
        let host = authority.rsplit('@').next().unwrap_or_default();
        format!(
            "{}://{host}{}",
            self.base.scheme_str().unwrap_or_default(),
            self.base.path()
        )
    }

    pub fn is_to_this_computer(&self) -> bool {
        let host = self
            .base
            .host()
            .unwrap_or_default()
            .trim_matches(['[', ']']);
        host.eq_ignore_ascii_case("localhost")
            || host
                .parse()
                .is_ok_and(|address: IpAddr| address.is_loopback())
    }
}
