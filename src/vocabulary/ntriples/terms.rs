//! From all the statements to terms and their variants.

use foldhash::HashMap;

use super::{graph::Graph, node::Id};
use crate::vocabulary::entry::Entry;

/// How many records are looked at for one retired record's successors. Real chains are short, and a
/// circle must end.
const MOST_SUCCESSORS: usize = 50;

/// The entries of the list with this id. A retired record's labels become variants of its
/// successors in the list.
pub fn entries(graph: Graph, id: &str) -> Vec<Entry> {
    let Graph {
        mut preferred,
        mut variants,
        preferred_nodes,
        variant_nodes,
        node_labels,
        codes,
        membership,
        history,
    } = graph;
    let (records, retired) = (membership.records(id), history.retired());
    let label = |(record, node): (Id, Id)| Some((record, node_labels.get(&node)?.clone()));
    preferred.extend(preferred_nodes.into_iter().filter_map(label));
    variants.extend(variant_nodes.into_iter().filter_map(label));
    // id.loc.gov turns a cancelled record into a label's node.
    variants.extend(
        retired
            .keys()
            .filter_map(|record| label((*record, *record))),
    );
    preferred.retain(|(record, _)| records.contains(record));
    variants.extend(preferred.extract_if(.., |(record, _)| retired.contains_key(record)));

    // Backwards, so that a record with several names goes by its first.
    let names: HashMap<Id, &str> = preferred
        .iter()
        .rev()
        .map(|(record, text)| (*record, &**text))
        .collect();
    let code = |record: &Id| codes.get(record).map_or("", |code| &**code);
    let mut entries: Vec<Entry> = preferred
        .iter()
        .map(|(record, text)| Entry::new(text, code(record), ""))
        .collect();
    for (record, text) in variants {
        let instead = with_successors(record, &retired)
            .into_iter()
            .filter_map(|record| names.get(&record));
        entries.extend(instead.map(|name| Entry::new(&text, "", name)));
    }
    entries
}

/// The record, its successors if it is retired, and theirs in turn.
fn with_successors(record: Id, retired: &HashMap<Id, Vec<Id>>) -> Vec<Id> {
    let (mut found, mut next) = (vec![record], 0);
    while let Some(record) = found.get(next).copied() {
        for successor in retired
            .get(&record)
            .into_iter()
            .flatten()
            .take(MOST_SUCCESSORS)
        {
            if found.len() < MOST_SUCCESSORS && !found.contains(successor) {
                found.push(*successor);
            }
        }
        next += 1;
    }
    found
}
