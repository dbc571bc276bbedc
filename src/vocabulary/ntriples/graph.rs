//! The few statements that matter, kept as the lines stream by.

use foldhash::HashMap;
use oxrdf::{Literal, NamedOrBlankNode, Term, Triple};

use super::{
    history::History,
    membership::Membership,
    node::{Id, Node},
};

#[derive(Default)]
pub struct Graph {
    pub(super) preferred: Vec<(Id, Box<str>)>,
    pub(super) variants: Vec<(Id, Box<str>)>,
    /// MADS and SKOS-XL put a label on a node of its own.
    pub(super) preferred_nodes: Vec<(Id, Id)>,
    pub(super) variant_nodes: Vec<(Id, Id)>,
    pub(super) node_labels: HashMap<Id, Box<str>>,
    pub(super) codes: HashMap<Id, Box<str>>,
    pub(super) membership: Membership,
    pub(super) history: History,
}

/// A literal with no stated language counts as English.
fn is_english(literal: &Literal) -> bool {
    literal.language().is_none_or(|tag| {
        tag.split('-')
            .next()
            .unwrap_or(tag)
            .eq_ignore_ascii_case("en")
    })
}

impl Graph {
    pub fn add(&mut self, triple: &Triple) {
        let subject = match &triple.subject {
            NamedOrBlankNode::NamedNode(node) => Node::named(node.as_str()),
            NamedOrBlankNode::BlankNode(node) => Node::blank(node.as_str()),
        };
        let property = Node::named(triple.predicate.as_str()).last_part();
        match &triple.object {
            Term::NamedNode(node) => self.add_link(subject, property, Node::named(node.as_str())),
            Term::BlankNode(node) => self.add_link(subject, property, Node::blank(node.as_str())),
            Term::Literal(literal) => {
                self.history.add_text(subject, property, literal.value());
                if is_english(literal) {
                    self.add_label(subject, property, literal.value());
                }
            }
        }
    }

    fn add_label(&mut self, subject: Node<'_>, property: &str, text: &str) {
        let labelled = || (subject.id(), Box::from(text));
        match property {
            "variantLabel" | "literalForm" => self.node_labels.extend([labelled()]),
            // A blank node's label is a piece of another heading, not a term.
            _ if subject.is_blank => {}
            "authoritativeLabel" | "prefLabel" => {
                self.membership.add_labelled(subject);
                self.preferred.push(labelled());
            }
            "altLabel" => self.variants.push(labelled()),
            "deprecatedLabel" => self.node_labels.extend([labelled()]),
            "code" | "notation" => self.codes.extend([labelled()]),
            _ => {}
        }
    }

    fn add_link(&mut self, subject: Node<'_>, property: &str, object: Node<'_>) {
        match property {
            "prefLabel" | "hasVariant" | "altLabel" if subject.is_blank => {}
            "prefLabel" => {
                self.membership.add_labelled(subject);
                self.preferred_nodes.push((subject.id(), object.id()));
            }
            "hasVariant" | "altLabel" => self.variant_nodes.push((subject.id(), object.id())),
            _ => {
                self.membership.add_link(subject, property, object);
                self.history.add_link(subject, property, object);
            }
        }
    }
}
