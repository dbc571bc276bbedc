//! Terms from a publisher's N-Triples, in MADS, SKOS or SKOS-XL.

use foldhash::HashMap;
use oxrdf::{Literal, Term, Triple};
use oxttl::{NTriplesParser, TurtleSyntaxError};

use super::entry::Entry;

/// A concept's address, and a text or the node that holds one.
type Labelled = (String, String);

/// The few statements that matter, kept as the lines stream by.
#[derive(Default)]
pub(super) struct Graph {
    preferred: Vec<Labelled>,
    variants: Vec<Labelled>,
    /// MADS and SKOS-XL put a label on a node of its own.
    preferred_nodes: Vec<Labelled>,
    variant_nodes: Vec<Labelled>,
    node_labels: HashMap<String, String>,
    codes: HashMap<String, String>,
}

/// Publishers' addresses do not always keep to the standard, and no harm comes of that here.
fn parse(line: &str) -> Option<Result<Triple, TurtleSyntaxError>> {
    NTriplesParser::new().lenient().for_slice(line).next()
}

pub(super) fn is_triple(line: &str) -> bool {
    parse(line).is_some_and(|triple| triple.is_ok())
}

/// A literal with no stated language counts as English.
fn is_english(literal: &Literal) -> bool {
    literal.language().is_none_or(|tag| tag.split('-').next().unwrap_or(tag).eq_ignore_ascii_case("en"))
}

impl Graph {
    /// Takes in one line.
    pub fn add(&mut self, line: &str) -> Result<(), TurtleSyntaxError> {
        let Some(Triple { subject, predicate, object }) = parse(line).transpose()? else { return Ok(()) };
        let property = predicate.as_str().rsplit(['#', '/']).next().unwrap_or_default();
        let with = |text: String| (subject.to_string(), text);
        match &object {
            Term::Literal(literal) if is_english(literal) => {
                let labelled = || with(literal.value().to_owned());
                match property {
                    // A blank node's label is a piece of another heading, not a term.
                    "authoritativeLabel" | "prefLabel" if subject.is_named_node() => self.preferred.push(labelled()),
                    "altLabel" => self.variants.push(labelled()),
                    "variantLabel" | "literalForm" => self.node_labels.extend([labelled()]),
                    "code" | "notation" => self.codes.extend([labelled()]),
                    _ => {}
                }
            }
            Term::Literal(_) => {}
            node if property == "prefLabel" => self.preferred_nodes.push(with(node.to_string())),
            node if matches!(property, "hasVariant" | "altLabel") => self.variant_nodes.push(with(node.to_string())),
            _ => {}
        }
        Ok(())
    }

    pub fn entries(mut self) -> Vec<Entry> {
        let label = |(concept, node): Labelled| Some((concept, self.node_labels.get(&node)?.clone()));
        self.preferred.extend(self.preferred_nodes.into_iter().filter_map(label));
        self.variants.extend(self.variant_nodes.into_iter().filter_map(label));

        // Backwards, so that a concept with several names goes by its first.
        let names: HashMap<&str, &str> =
            self.preferred.iter().rev().map(|(concept, text)| (concept.as_str(), text.as_str())).collect();
        let code = |concept: &str| self.codes.get(concept).map_or("", String::as_str);
        let terms = self.preferred.iter().map(|(concept, text)| Entry::new(text, code(concept), ""));
        let variants =
            self.variants.iter().filter_map(|(concept, text)| Some(Entry::new(text, "", names.get(concept.as_str())?)));
        terms.chain(variants).collect()
    }
}
