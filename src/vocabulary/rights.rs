//! The twelve rights statements and the Creative Commons licences, and how to find their addresses in text.

use std::ops::Range;

use crate::spelling::{fold, words};

/// Each statement's id and name.
const STATEMENTS: [(&str, &str); 12] = [
    ("InC", "In Copyright"),
    ("InC-EDU", "In Copyright - Educational Use Permitted"),
    ("InC-NC", "In Copyright - Non-Commercial Use Permitted"),
    ("InC-OW-EU", "In Copyright - EU Orphan Work"),
    ("InC-RUU", "In Copyright - Rights-holder(s) Unlocatable or Unidentifiable"),
    ("NoC-US", "No Copyright - United States"),
    ("NoC-CR", "No Copyright - Contractual Restrictions"),
    ("NoC-NC", "No Copyright - Non-Commercial Use Only"),
    ("NoC-OKLR", "No Copyright - Other Known Legal Restrictions"),
    ("NKC", "No Known Copyright"),
    ("CNE", "Copyright Not Evaluated"),
    ("UND", "Copyright Undetermined"),
];

const MAIN_LICENCES: &str = "by by-sa by-nd by-nc by-nc-sa by-nc-nd";

/// Kinds, version, and the jurisdictions that version was ported to (`-` for the unported licence).
const LICENCES: [(&str, &str, &str); 12] = [
    (MAIN_LICENCES, "4.0", "-"),
    (
        MAIN_LICENCES,
        "3.0",
        "- am at au az br ca ch cl cn cr cz de ec ee eg es fr ge gr gt hk hr ie igo it lu nl no nz ph pl pr pt ro rs sg \
         th tw ug us ve vn za",
    ),
    (
        MAIN_LICENCES,
        "2.5",
        "- ar au bg br ca ch cn co dk es hr hu il in it mk mt mx my nl pe pl pt scotland se si tw za",
    ),
    (MAIN_LICENCES, "2.1", "au ca es jp"),
    (MAIN_LICENCES, "2.0", "- at au be br ca cl de es fr hr it jp kr nl pl tw uk za"),
    ("nc nc-sa nd nd-nc sa", "2.0", "jp"),
    ("devnations", "2.0", "-"),
    ("by by-sa by-nd by-nc by-nc-sa by-nd-nc", "1.0", "- fi il nl"),
    ("nc nc-sa nd nd-nc sa", "1.0", "- fi nl"),
    ("sampling", "1.0", "- br tw"),
    ("sampling+", "1.0", "- br de tw"),
    ("nc-sampling+", "1.0", "- tw"),
];

/// Kind, jurisdiction and name of the public domain tools, all at version 1.0.
const TOOLS: [(&str, &str, &str); 3] = [
    ("mark", "-", "Public Domain Mark 1.0"),
    ("zero", "-", "CC0 1.0 Public Domain Dedication"),
    ("certification", "us", "Public Domain Certification 1.0"),
];

/// A rights statement, licence or public domain tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    Standard { id: &'static str, name: &'static str },
    Licence { kind: &'static str, version: &'static str, port: &'static str },
    Tool { kind: &'static str, port: &'static str, name: &'static str },
}

impl Statement {
    pub fn uri(self) -> String {
        let ported = |port| if port == "-" { String::new() } else { format!("{port}/") };
        match self {
            Self::Standard { id, .. } => ["http://rightsstatements.org/vocab/", id, "/1.0/"].concat(),
            Self::Licence { kind, version, port } => {
                format!("https://creativecommons.org/licenses/{kind}/{version}/{}", ported(port))
            }
            Self::Tool { kind, port, .. } => {
                format!("https://creativecommons.org/publicdomain/{kind}/1.0/{}", ported(port))
            }
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Standard { name, .. } | Self::Tool { name, .. } => name.to_owned(),
            Self::Licence { kind, version, port } => {
                format!("CC {kind} {version} {port}").trim_end_matches(" -").to_uppercase()
            }
        }
    }

    /// The statement's id or the licence's kind, which a name in text can be compared with.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Standard { id, .. } => id,
            Self::Licence { kind, .. } => {
                if kind == "by-nd-nc" {
                    "by-nc-nd"
                } else {
                    kind
                }
            }
            Self::Tool { kind, .. } => kind,
        }
    }
}

/// What a cataloguer chooses from today.
pub fn current() -> impl Iterator<Item = Statement> {
    let standard = STATEMENTS.iter().map(|&(id, name)| Statement::Standard { id, name });
    let licences =
        MAIN_LICENCES.split_ascii_whitespace().map(|kind| Statement::Licence { kind, version: "4.0", port: "-" });
    standard.chain(licences).chain(TOOLS[..2].iter().map(|&(kind, port, name)| Statement::Tool { kind, port, name }))
}

pub fn licence(kind: &str, version: &str, port: &str) -> Option<Statement> {
    LICENCES.iter().filter(|(_, own, _)| *own == version).find_map(|&(kinds, version, ports)| {
        let kind = kinds.split(' ').find(|own| *own == kind)?;
        Some(Statement::Licence { kind, version, port: ports.split(' ').find(|own| *own == port)? })
    })
}

/// The statement at an address, however that is spelt.
fn statement_at(address: &str) -> Option<Statement> {
    let lower = address.to_ascii_lowercase();
    let (host, path) = lower.split(['?', '#']).next()?.split_once(".org/")?;
    let mut steps: Vec<&str> = path.split('/').filter(|step| !step.is_empty()).collect();
    steps.pop_if(|last| ["deed", "legalcode", "rdf", "index"].iter().any(|page| last.starts_with(page)));
    match (host.ends_with("creativecommons"), steps.as_slice()) {
        (false, ["vocab" | "page" | "data", id] | ["vocab" | "page" | "data", id, "1.0" | "1"]) => {
            current().take(STATEMENTS.len()).find(|statement| statement.kind().eq_ignore_ascii_case(id))
        }
        (true, ["licenses" | "licences" | "license", kind, version, port @ ..]) if port.len() < 2 => {
            licence(kind, version, port.first().unwrap_or(&"-"))
        }
        (true, ["publicdomain", kind, "1.0", port @ ..]) if port.len() < 2 => {
            let tool = TOOLS.iter().find(|tool| tool.0 == *kind && tool.1 == *port.first().unwrap_or(&"-"));
            tool.map(|&(kind, port, name)| Statement::Tool { kind, port, name })
        }
        _ => None,
    }
}

/// Text that sets out to be the address of a statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    pub range: Range<usize>,
    pub statement: Option<Statement>,
}

impl Address {
    /// The right spelling. Creative Commons answers to both schemes, so the writer's stays.
    pub fn proper(&self, text: &str) -> Option<String> {
        let uri = self.statement?.uri();
        let plain = text[self.range.clone()].get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("http:"));
        Some(if plain { uri.replacen("https:", "http:", 1) } else { uri })
    }

    /// Whether DPLA's ingest takes this spelling: it mends the scheme, `/page/`, a query and the final slash.
    pub fn survives_harvest(&self, text: &str) -> bool {
        let plain = |uri: &str| uri.replacen("https:", "http:", 1).trim_end_matches('/').to_owned();
        let written = text[self.range.clone()].split('?').next().unwrap_or_default().replacen("/page/", "/vocab/", 1);
        self.statement.is_some_and(|statement| plain(&statement.uri()) == plain(&written))
    }
}

fn ends_address(c: char) -> bool {
    c.is_whitespace() || c.is_control() || !c.is_ascii() || ";|<>\"'()[],".contains(c)
}

/// Every address at RightsStatements.org or Creative Commons in the text.
pub fn addresses(text: &str) -> Vec<Address> {
    let mut found: Vec<Address> = Vec::new();
    let lower = text.to_ascii_lowercase();
    for (dot, _) in lower.match_indices(".org") {
        let taken = found.last().map_or(0, |address| address.range.end);
        let hosts = ["rightsstatements", "creativecommons", "rightstatements", "rightsstatement"];
        let host = hosts.iter().find_map(|host| lower[..dot].strip_suffix(host));
        let Some(before) = host.filter(|before| before.len() >= taken) else { continue };
        // Part of another host's name or of a path, as in `wiki.creativecommons.org`.
        let before = before.strip_suffix("www.").unwrap_or(before);
        let start = ["https://", "http://", "https:/", "http:/", "http//"]
            .iter()
            .find_map(|scheme| before.strip_suffix(scheme));
        if start.is_none() && before.ends_with(|c: char| c.is_alphanumeric() || "./-".contains(c)) {
            continue;
        }
        let start = start.unwrap_or(before).len().max(taken);
        let end_from = |from: usize| text[from..].find(ends_address).map_or(text.len(), |length| from + length);
        let read = |end: usize| {
            let written = text[start..end].trim_end_matches(['.', ':']);
            let whole: String = written.split_whitespace().collect();
            // A full stop after the bare address is taken for a part of it; in a sentence it is punctuation.
            let alone = text[..start].trim().is_empty() && text[end..].trim().is_empty();
            Address { range: start..if alone { end } else { start + written.len() }, statement: statement_at(&whole) }
        };
        let mut end = end_from(dot);
        let mut address = read(end);
        // A stray space can break an address, so the next words are tried as its rest.
        for _ in 0..3 {
            let rest = text[end..].trim_start();
            if rest.len() == text.len() - end || rest.is_empty() {
                break;
            }
            end = end_from(text.len() - rest.len());
            let longer = read(end);
            let goes_on = rest.starts_with(['/', '.']) || rest.starts_with("1.0");
            let is_rest = address.statement.is_none() || goes_on && !text[address.range.clone()].ends_with("0/");
            if longer.statement.is_some() && is_rest {
                address = longer;
            }
        }
        // The bare name of a site is a mention, not an address.
        if address.statement.is_some() || text[dot + 4..address.range.end.max(dot + 4)].len() > 1 {
            found.push(address);
        }
    }
    found
}

/// The words alone, between single spaces, with the variants of a word made one.
fn plain_words(text: &str) -> String {
    let folded = fold(text);
    let spaced = format!(" {} ", words(&folded).collect::<Vec<_>>().join(" "));
    let same = [("non commercial", "noncommercial"), ("share alike", "sharealike"), (" cc 0 ", " cc0 ")];
    let derivatives =
        ["no derivative works", "no derivatives", "noderivatives", "no derivs"].map(|word| (word, "noderivs"));
    same.iter().chain(&derivatives).fold(spaced, |text, (from, to)| text.replace(from, to))
}

/// The statement whose name the text holds, and whether the name is all of the text.
pub fn named_in(text: &str) -> Option<(Statement, bool)> {
    let plain = plain_words(text);
    let standard = current().take(STATEMENTS.len()).map(|statement| (statement, plain_words(&statement.name())));
    if let Some((statement, name)) =
        standard.filter(|(_, name)| plain.contains(name)).max_by_key(|(_, name)| name.len())
    {
        let denied = ["not", "longer"].iter().any(|word| plain.contains(&format!(" {word}{name}")));
        return (!denied).then_some((statement, plain == name));
    }
    let whole = plain.split(' ').count() <= 12;
    let tool = |kind| current().find(|statement| statement.kind() == kind).map(|statement| (statement, whole));
    if plain.contains(" cc0 ") {
        return tool("zero");
    } else if plain.contains(" public domain mark ") {
        return tool("mark");
    }
    let (_, after) = [" cc by ", " creative commons attribution ", " cc attribution "]
        .iter()
        .find_map(|start| plain.split_once(start))
        .or_else(|| {
            plain
                .strip_prefix(" attribution ")
                .filter(|rest| rest.contains(" 0 ") || rest.starts_with(['n', 's']))
                .map(|rest| ("", rest))
        })?;
    let terms = [("nc", "noncommercial"), ("sa", "sharealike"), ("nd", "noderivs")];
    let is_term = |word: &&str| terms.iter().any(|(short, long)| word == short || word == long);
    let given: Vec<&str> = after.split(' ').take_while(is_term).collect();
    let kind = terms.iter().filter(|(short, long)| given.contains(short) || given.contains(long));
    let kind = kind.fold("by".to_owned(), |kind, (short, _)| format!("{kind}-{short}"));
    let version = after.split(' ').skip(given.len()).take(2).collect::<Vec<_>>().join(".");
    let port = if after.contains("0 united states") || after.contains("0 us ") { "us" } else { "-" };
    licence(&kind, &version, port).or_else(|| licence(&kind, "4.0", "-")).map(|statement| (statement, whole))
}

/// The statements that free text may be getting at. Only a person can tell.
pub fn hinted_by(text: &str) -> Vec<Statement> {
    if let Some((statement, _)) = named_in(text) {
        return vec![statement];
    }
    let hints = [
        ("public domain|no copyright restrictions|out of copyright|not in copyright", "NoC-US mark"),
        ("no known|unaware of any copyright|know of no copyright", "NKC"),
        ("not evaluated|not been evaluated", "CNE"),
        ("undetermined|unknown", "UND CNE"),
        ("educational", "InC-EDU InC"),
        ("all rights reserved|copyright|copyrighted", "InC"),
    ];
    let plain = plain_words(&text.replace('©', " copyright "));
    let hint =
        hints.iter().find(|(phrases, _)| phrases.split('|').any(|phrase| plain.contains(&format!(" {phrase} "))));
    let kinds = hint.map_or(text.trim(), |(_, kinds)| kinds);
    let by_kind = |kind: &str| current().find(|statement| statement.kind().eq_ignore_ascii_case(kind));
    if hint.is_some() { kinds.split(' ').filter_map(by_kind).collect() } else { by_kind(kinds).into_iter().collect() }
}
