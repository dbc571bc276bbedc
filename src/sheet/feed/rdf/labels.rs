//! The words for a node that an item refers to, such as a concept, an agent, a place or a span of
//! time.

use std::borrow::Cow;

use foldhash::HashMap;

use crate::{
    sheet::feed::tree::Element,
    text::{WordList, word_list},
};

static LABELS: WordList = word_list!("feeds", "rdf_labels");

/// The longest label that is copied to every reference. A huge one could fill the memory.
const LONGEST_SHARED: usize = 2000;

#[derive(Clone, Copy)]
pub enum Label<'a> {
    Words(Element<'a>),
    /// A time span's beginning and end, of which it has at least one.
    Span(Option<Element<'a>>, Option<Element<'a>>),
}

impl<'a> Label<'a> {
    /// The node's label. If it has several, the one in English or in no language is preferred.
    fn of(node: Element<'a>) -> Option<Self> {
        let filled = |name: &'static str| {
            node.named(name)
                .filter(|label| label.is_value() && !label.text().is_empty())
        };
        let is_foreign = |label: &Element<'_>| {
            !["", "en", "eng"].contains(&label.peek("lang").split('-').next().unwrap_or(""))
        };
        let words = LABELS
            .iter()
            .find_map(|name| filled(name).min_by_key(is_foreign));
        let (begin, end) = (filled("begin").next(), filled("end").next());
        words
            .map(Self::Words)
            .or(begin.or(end).map(|_| Self::Span(begin, end)))
    }

    fn length(self) -> usize {
        match self {
            Self::Words(words) => words.text_as_written().len(),
            Self::Span(begin, end) => begin
                .iter()
                .chain(&end)
                .map(|part| part.text_as_written().len())
                .sum(),
        }
    }

    /// Its text, and the element that has its language.
    pub fn take(self, or_else: Element<'a>) -> (Cow<'a, str>, Element<'a>) {
        let (begin, end) = match self {
            Self::Words(words) => return (words.take(), words),
            Self::Span(begin, end) => (
                begin.map_or("..".into(), Element::take),
                end.map_or("..".into(), Element::take),
            ),
        };
        let between = if begin.len() == 4 && end.len() == 4 {
            '-'
        } else {
            '/'
        };
        (
            if begin == end {
                begin
            } else {
                format!("{begin}{between}{end}").into()
            },
            or_else,
        )
    }
}

/// A node's address, or the name that it has within the document. Empty if it has neither.
pub fn key(node: Element<'_>) -> Cow<'_, str> {
    Some(node.peek("about"))
        .filter(|about| !about.is_empty())
        .unwrap_or_else(|| node.peek("nodeID"))
}

/// The key of the node that a property refers to or holds.
pub fn key_of(property: Element<'_>) -> Cow<'_, str> {
    match property.children().next().filter(|_| !property.is_value()) {
        Some(node) => key(node),
        None => Some(property.peek("resource"))
            .filter(|address| !address.is_empty())
            .unwrap_or_else(|| key(property)),
    }
}

pub struct Labels<'a>(HashMap<Cow<'a, str>, (Element<'a>, Label<'a>)>);

impl<'a> Labels<'a> {
    pub fn within(graph: Element<'a>) -> Self {
        let mut labels = HashMap::default();
        for node in graph
            .all()
            .filter(|node| !node.is_value() && !key(*node).is_empty())
        {
            if let Some(label) = Label::of(node).filter(|label| label.length() <= LONGEST_SHARED) {
                labels.entry(key(node)).or_insert((node, label));
            }
        }
        Self(labels)
    }

    /// The label of the node that the property holds or refers to. With `parseType="Resource"`, the
    /// property is the node.
    pub fn of(&self, property: Element<'a>) -> Option<Label<'a>> {
        let held = property
            .children()
            .next()
            .and_then(Label::of)
            .or_else(|| Label::of(property));
        held.or_else(|| {
            let (node, label) = self.0.get(&*key_of(property))?;
            _ = (
                node.attribute("about"),
                node.attribute("nodeID"),
                property.attribute("nodeID"),
            );
            Some(*label)
        })
    }
}
