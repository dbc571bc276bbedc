//! One reader for every form that a term list comes in. The content decides which it is.

use std::io::{self, BufRead, BufReader, Read};

use flate2::{CrcReader, bufread::MultiGzDecoder};

use super::{
    ListError,
    catalog::{self, Published},
    entry::Entry,
    ntriples::{self, Graph},
    stored,
    term_list::{About, TermList},
};
use crate::text::{Texts, fold, is_blank};

/// Reads N-Triples, TSV with a `term` column, one term a line, or the stored form; gzipped or not.
pub fn import(id: &str, mut source: impl BufRead) -> Result<TermList, ListError> {
    let is_gzipped = source.fill_buf()?.starts_with(&[0x1f, 0x8b]);
    let unpacked: Box<dyn Read + '_> = if is_gzipped {
        Box::new(MultiGzDecoder::new(source))
    } else {
        Box::new(source)
    };
    let mut source = BufReader::new(CrcReader::new(unpacked));
    let mut start = String::new();
    source.read_line(&mut start)?;
    if start.starts_with(stored::MAGIC) {
        source.read_to_string(&mut start)?;
        return stored::read(&start);
    }
    let first_line = start
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches(['\r', '\n'])
        .to_owned();
    let entries = entries(
        id,
        std::iter::once(Ok(first_line)).chain(source.by_ref().lines()),
    )?;
    let published = catalog::find(id).cloned().unwrap_or_default();
    let checksum = format!("{:08x}", source.get_ref().crc().sum());
    let edition = published
        .editions
        .get(&checksum)
        .cloned()
        .unwrap_or_else(|| format!("checksum {checksum}"));
    assemble(entries, &published, edition)
}

/// A line's number, from 1, and its text.
type Line = (usize, String);

fn entries(
    id: &str,
    lines: impl Iterator<Item = io::Result<String>>,
) -> Result<Vec<Entry>, ListError> {
    let says_something = |line: &io::Result<Line>| !matches!(line, Ok((_, text)) if is_blank(text) || text.starts_with('#'));
    let mut lines = lines
        .zip(1..)
        .map(|(text, number)| Ok((number, text?)))
        .filter(says_something);
    let first = lines.next().ok_or(ListError::Empty)??;
    let names: Vec<String> = first.1.split('\t').map(fold).collect();
    if ntriples::is_triple(&first.1) {
        from_triples(id, std::iter::once(Ok(first)).chain(lines))
    } else if ["<", "@prefix", "{", "[{"]
        .iter()
        .any(|start| first.1.starts_with(start))
    {
        Err(ListError::OtherSyntax)
    } else if names.iter().any(|name| name == "term") {
        lines.map(|line| Ok(from_row(&names, &line?.1))).collect()
    } else {
        from_plain_lines(std::iter::once(Ok(first)).chain(lines))
    }
}

fn from_triples(
    id: &str,
    lines: impl Iterator<Item = io::Result<Line>>,
) -> Result<Vec<Entry>, ListError> {
    let mut graph = Graph::default();
    for line in lines {
        let (number, text) = line?;
        if let Some(triple) = ntriples::parse(&text) {
            graph.add(&triple.map_err(|_| ListError::Damaged(number))?);
        }
    }
    Ok(ntriples::entries(graph, id))
}

fn from_row(names: &[String], row: &str) -> Entry {
    let cell = |wanted| {
        names
            .iter()
            .zip(row.split('\t'))
            .find(|(name, _)| *name == wanted)
            .map_or("", |(_, cell)| cell)
    };
    let preferred = if cell("status") == "unranked" {
        ""
    } else {
        cell("preferred")
    };
    Entry::new(cell("term"), cell("code"), preferred)
}

fn from_plain_lines(
    lines: impl Iterator<Item = io::Result<Line>>,
) -> Result<Vec<Entry>, ListError> {
    let mut entries = Vec::new();
    for line in lines {
        // An old Mac's lines end in a carriage return alone.
        for text in line?.1.split('\r') {
            entries.push(Entry::new(text.split('\t').next().unwrap_or(text), "", ""));
        }
    }
    Ok(entries)
}

/// `mines` for `mines (extracting complexes)`.
fn without_qualifier(term: &str) -> Option<&str> {
    term.strip_suffix(')')?
        .split_once(" (")
        .map(|(bare, _)| bare)
}

fn assemble(
    mut entries: Vec<Entry>,
    published: &Published,
    edition: String,
) -> Result<TermList, ListError> {
    entries.retain(|entry| !entry.term.is_empty());
    entries.sort();
    entries.dedup();
    let terms = entries
        .iter()
        .filter(|entry| entry.preferred.is_empty())
        .count();
    if terms == 0 {
        return Err(ListError::Empty);
    }
    let mut implied = Vec::new();
    for entry in &entries {
        if published.optional_qualifiers {
            implied.extend(
                without_qualifier(&entry.term).map(|bare| Entry::new(bare, "", &entry.preferred)),
            );
        }
        // The parts of a variant or a cancelled heading need not be headings.
        let has_good_parts = published.subdivided && entry.preferred.is_empty();
        if let Some((before, _)) = entry.term.rsplit_once("--").filter(|_| has_good_parts) {
            implied.extend(before.split("--").map(|part| Entry::new(part, "", "")));
        }
    }
    entries.extend(implied);
    entries.sort();

    let mut lines = Texts::default();
    for same in entries.chunk_by(|a, b| a.term == b.term) {
        // A term that is preferred for anything is a good term.
        let mut instead: Vec<&str> = same.iter().map(|entry| entry.preferred.as_str()).collect();
        instead.dedup();
        let instead = if instead[0].is_empty() {
            String::new()
        } else {
            instead.join("\t")
        };
        let code = same
            .iter()
            .map(|entry| entry.code.as_str())
            .find(|code| !code.is_empty())
            .unwrap_or_default();
        lines.push(format!("{}\t{code}\t{instead}", same[0].term).trim_end_matches('\t'));
    }
    Ok(TermList::new(
        About {
            edition,
            terms,
            subdivided: published.subdivided,
        },
        lines,
    ))
}
