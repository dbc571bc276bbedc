//! One reader for every form that a term list comes in. The content decides which it is.

use std::io::{self, BufRead, BufReader, Read};

use flate2::{CrcReader, bufread::MultiGzDecoder};
use unicode_normalization::UnicodeNormalization;

use super::{
    catalog::{self, Published},
    ntriples::{self, Graph},
    stored,
    term_list::{About, TermList},
};
use crate::{
    order::Order,
    spelling::{fold, is_blank, squeeze},
    texts::Texts,
};

/// Why a term list could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ListError {
    /// The bytes could not be read or unpacked, or are not UTF-8.
    #[error("The list could not be read as UTF-8 text: {0}.")]
    Unreadable(#[from] io::Error),
    /// A line does not fit the form of those before it.
    #[error("Line {0} of the list is damaged or cut short.")]
    Damaged(usize),
    /// The stored form is newer than this program.
    #[error("The list is stored in version {0} of the format, which needs a newer Hubcheck.")]
    Version(String),
    /// The file is a web page or RDF in another syntax.
    #[error("This is XML, HTML, JSON or Turtle. A list must be N-Triples, TSV, or one term a line.")]
    OtherSyntax,
    /// Nothing in the file is a term.
    #[error("The list holds no terms.")]
    Empty,
}

/// A term, and the preferred one if it is a variant. The order of the fields is the order of the stored list.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    key: String,
    term: String,
    preferred: String,
    code: String,
}

impl Entry {
    pub fn new(term: &str, code: &str, preferred: &str) -> Self {
        let tidy =
            |text: &str| if text.is_ascii() { squeeze(text).into_owned() } else { squeeze(text).nfc().collect() };
        let (term, preferred) = (tidy(term), tidy(preferred));
        let preferred = if preferred == term { String::new() } else { preferred };
        Self { key: fold(&term), term, preferred, code: tidy(code) }
    }
}

/// Reads N-Triples, TSV with a `term` column, one term a line, or the stored form; gzipped or not.
pub fn import(id: &str, mut source: impl BufRead) -> Result<TermList, ListError> {
    let gzipped = source.fill_buf()?.starts_with(&[0x1f, 0x8b]);
    let unpacked: Box<dyn Read + '_> = if gzipped { Box::new(MultiGzDecoder::new(source)) } else { Box::new(source) };
    let mut source = BufReader::new(CrcReader::new(unpacked));
    let mut first = String::new();
    source.read_line(&mut first)?;
    if first.starts_with(stored::MAGIC) {
        source.read_to_string(&mut first)?;
        return stored::read(&first);
    }
    let first = first.trim_start_matches('\u{FEFF}').trim_end_matches(['\r', '\n']).to_owned();
    let entries = entries(std::iter::once(Ok(first)).chain(source.by_ref().lines()))?;
    let published = catalog::find(id).cloned().unwrap_or_default();
    let checksum = format!("{:08x}", source.get_ref().crc().sum());
    let edition = published.editions.get(&checksum).cloned().unwrap_or_else(|| format!("checksum {checksum}"));
    assemble(entries, &published, edition)
}

fn entries(lines: impl Iterator<Item = io::Result<String>>) -> Result<Vec<Entry>, ListError> {
    enum Form {
        Triples(Graph),
        Table(Vec<String>),
        Lines,
    }
    let (mut form, mut entries) = (None, Vec::new());
    for (line, number) in lines.zip(1..) {
        let line = line?;
        if is_blank(&line) || line.starts_with('#') {
            continue;
        }
        if form.is_none() {
            let names: Vec<String> = line.split('\t').map(fold).collect();
            if ntriples::is_triple(&line) {
                form = Some(Form::Triples(Graph::default()));
            } else if ["<", "@prefix", "{", "[{"].iter().any(|start| line.starts_with(start)) {
                return Err(ListError::OtherSyntax);
            } else if names.iter().any(|name| name == "term") {
                form = Some(Form::Table(names));
                continue;
            }
        }
        match form.get_or_insert(Form::Lines) {
            Form::Triples(graph) => graph.add(&line).ok_or(ListError::Damaged(number))?,
            Form::Table(names) => {
                let cell = |name| {
                    names.iter().zip(line.split('\t')).find(|(has, _)| *has == name).map_or("", |(_, cell)| cell)
                };
                let preferred = if cell("status") == "unranked" { "" } else { cell("preferred") };
                entries.push(Entry::new(cell("term"), cell("code"), preferred));
            }
            Form::Lines => {
                entries.extend(line.split('\r').map(|line| Entry::new(line.split('\t').next().unwrap_or(line), "", "")))
            }
        }
    }
    Ok(if let Some(Form::Triples(graph)) = form { graph.entries() } else { entries })
}

/// `mines` for `mines (extracting complexes)`.
fn without_qualifier(term: &str) -> Option<&str> {
    term.strip_suffix(')')?.split_once(" (").map(|(bare, _)| bare)
}

fn assemble(mut entries: Vec<Entry>, published: &Published, edition: String) -> Result<TermList, ListError> {
    entries.retain(|entry| !entry.term.is_empty());
    entries.order();
    entries.dedup();
    let terms = entries.iter().filter(|entry| entry.preferred.is_empty()).count();
    if terms == 0 {
        return Err(ListError::Empty);
    }
    let mut implied = Vec::new();
    for entry in &entries {
        if published.optional_qualifiers {
            implied.extend(without_qualifier(&entry.term).map(|bare| Entry::new(bare, "", &entry.preferred)));
        }
        if let Some((before, _)) = entry.term.rsplit_once("--").filter(|_| published.subdivided) {
            implied.extend(before.split("--").map(|part| Entry::new(part, "", "")));
        }
    }
    entries.extend(implied);
    entries.order();

    let mut lines = Texts::default();
    for same in entries.chunk_by(|a, b| a.term == b.term) {
        // A term that is preferred for anything is a good term.
        let mut instead: Vec<&str> = same.iter().map(|entry| entry.preferred.as_str()).collect();
        instead.dedup();
        let instead = if instead[0].is_empty() { String::new() } else { instead.join("\t") };
        let code = same.iter().map(|entry| entry.code.as_str()).find(|code| !code.is_empty()).unwrap_or_default();
        lines.push_with(|out| out.push_str(format!("{}\t{code}\t{instead}", same[0].term).trim_end_matches('\t')));
    }
    Ok(TermList::new(About { edition, terms, subdivided: published.subdivided }, lines))
}
