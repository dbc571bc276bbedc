//! Which nodes of a graph describe an item.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{
    dublin_core_name,
    labels::{key, key_of},
};
use crate::{sheet::feed::tree::Element, text::CompactSort};

pub struct Item<'a> {
    /// The nodes that describe the item. There is at least one.
    pub descriptions: Vec<Element<'a>>,
    /// In EDM, these say who provides the item, where it is shown and under what rights.
    pub aggregations: Vec<Element<'a>>,
    pub is_edm: bool,
}

/// A class is a node's name, or else the end of the address in its `rdf:type`.
fn is_a(node: Element<'_>, class: &str) -> bool {
    let is_class =
        |kind: Element<'_>| kind.peek("resource").rsplit(['/', '#']).next() == Some(class);
    node.name() == class || node.name() == "Description" && node.named("type").any(is_class)
}

fn has_title(node: Element<'_>) -> bool {
    node.child("title").is_some()
}

/// The items, and the place of each that has a key.
struct Gathered<'a> {
    items: Vec<Item<'a>>,
    by_key: HashMap<Cow<'a, str>, usize>,
}

impl<'a> Gathered<'a> {
    /// Nodes with the same key describe the same thing.
    fn of(nodes: impl Iterator<Item = Element<'a>>, is_edm: bool) -> Self {
        let (mut items, mut by_key) = (Vec::<Item<'a>>::new(), HashMap::default());
        for node in nodes {
            let place = if key(node).is_empty() {
                items.len()
            } else {
                *by_key.entry(key(node)).or_insert(items.len())
            };
            match items.get_mut(place) {
                Some(item) => item.descriptions.push(node),
                None => items.push(Item {
                    descriptions: vec![node],
                    aggregations: Vec::new(),
                    is_edm,
                }),
            }
        }
        Self { items, by_key }
    }

    /// The item that a node's link leads to. If the graph has only one item, a missing or broken
    /// link leads there too.
    fn linked(&mut self, link: Option<Element<'a>>) -> Option<&mut Item<'a>> {
        let place = link.and_then(|link| self.by_key.get(&*key_of(link)).copied());
        link.into_iter()
            .for_each(|link| _ = link.attribute("resource"));
        let only = (self.items.len() == 1).then_some(0);
        self.items.get_mut(place.or(only)?)
    }
}

fn edm_items(graph: Element<'_>) -> Vec<Item<'_>> {
    let is_item = |node: &Element<'_>| is_a(*node, "ProvidedCHO") || is_a(*node, "SourceResource");
    // An item within another's `isPartOf` or `hasPart` is only referred to.
    let is_own = |node: &Element<'_>| {
        node.holds(graph)
            || node
                .parent()
                .is_some_and(|above| above.holds(graph) || above.name() == "aggregatedCHO")
    };
    let mut found = Gathered::of(graph.all().filter(is_item).filter(is_own), true);
    for item in &mut found.items {
        let around = item.descriptions[0]
            .parent()
            .filter(|link| link.name() == "aggregatedCHO");
        item.aggregations.extend(around.and_then(Element::parent));
    }
    for node in graph.children().filter(|node| !is_item(node)) {
        let link = node.child("aggregatedCHO");
        if is_a(node, "Aggregation") && link.is_none_or(Element::is_value) {
            found
                .linked(link)
                .into_iter()
                .for_each(|item| item.aggregations.push(node));
        } else if is_a(node, "Proxy")
            && node
                .child("europeanaProxy")
                .is_none_or(|mark| mark.text() != "true")
        {
            // Europeana keeps the provider's description in one proxy, and its own additions in
            // another.
            node.named("europeanaProxy").for_each(Element::dismiss);
            found
                .linked(node.child("proxyFor"))
                .into_iter()
                .for_each(|item| item.descriptions.push(node));
        } else if let Some(place) = found
            .by_key
            .get(&*key(node))
            .filter(|_| node.name() == "Description")
        {
            found.items[*place].descriptions.push(node);
        }
    }
    found
        .items
        .iter()
        .flat_map(|item| &item.aggregations)
        .for_each(|node| _ = node.attribute("about"));
    found.items
}

/// Finds the items of a graph that is not EDM. If `is_one`, only the likeliest is kept, preferring
/// one that has a title and that nothing refers to.
fn plain_items(graph: Element<'_>, is_one: bool) -> Vec<Item<'_>> {
    let is_reference = |property: &Element<'_>| {
        property
            .parent()
            .is_some_and(|node| key(node) != key_of(*property))
    };
    let properties = graph
        .all()
        .filter(|part| part.is_value())
        .filter(is_reference);
    let referred_to: HashSet<Cow<'_, str>> = properties
        .map(key_of)
        .filter(|key| !key.is_empty())
        .collect();
    let is_described = |node: Element<'_>| {
        node.name() == "Description"
            || node
                .children()
                .any(|part| dublin_core_name(part.name()).is_some())
    };
    let rank = |item: &Item<'_>| {
        (
            !item.descriptions.iter().copied().any(has_title),
            referred_to.contains(&*key(item.descriptions[0])),
        )
    };
    let mut items = Gathered::of(
        graph
            .children()
            .filter(|node| !node.is_value() && is_described(*node)),
        false,
    )
    .items;
    // Where some items have titles, an untitled node of another class is about something else, such
    // as the file itself.
    let titled: HashSet<&str> = items
        .iter()
        .filter(|item| !rank(item).0)
        .map(|item| item.descriptions[0].name())
        .collect();
    items.retain(|item| {
        rank(item) != (true, true)
            && (titled.is_empty() || titled.contains(item.descriptions[0].name()))
    });
    if is_one && !items.is_empty() {
        items.compact_sort_by_key(rank);
        // Nodes with no key, no title and no reference to them can only be saying more of the
        // record's item.
        let is_more = |item: &Item<'_>| key(item.descriptions[0]).is_empty() && rank(item).0;
        let others = items.split_off(1).into_iter().filter(is_more);
        items[0].descriptions.extend(
            others
                .filter(|item| item.descriptions[0].name() == "Description")
                .flat_map(|item| item.descriptions),
        );
    }
    items
}

/// Finds the items in an `rdf:RDF`, or in a node of EDM that stands by itself. `is_one` says that
/// the graph is one OAI record, and so has at most one item.
pub fn items(graph: Element<'_>, is_one: bool) -> Vec<Item<'_>> {
    let mut items = edm_items(graph);
    if items.is_empty() && graph.name() == "RDF" {
        return plain_items(graph, is_one);
    }
    if is_one {
        items.compact_sort_by_key(|item| item.aggregations.is_empty());
        items.truncate(1);
    }
    items
}
