//! Terms from a publisher's N-Triples, in MADS, SKOS or SKOS-XL.
//!
//! Not all that has a label is a term: a dump also labels its scheme, its cancelled records, and
//! whatever its records mention in other lists. Statements come in any order, so nothing is judged
//! until all have been read.

mod graph;
mod history;
mod membership;
mod node;
mod terms;

pub(super) use graph::Graph;
use oxrdf::Triple;
use oxttl::{NTriplesParser, TurtleSyntaxError};
pub(super) use terms::entries;

/// Publishers' addresses do not always keep to the standard, and no harm comes of that here.
pub(super) fn parse(line: &str) -> Option<Result<Triple, TurtleSyntaxError>> {
    NTriplesParser::new().lenient().for_slice(line).next()
}

pub(super) fn is_triple(line: &str) -> bool {
    parse(line).is_some_and(|triple| triple.is_ok())
}
