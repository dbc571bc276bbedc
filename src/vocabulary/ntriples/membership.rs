//! Which of the things with a label are records of the list itself.

use foldhash::{HashMap, HashSet};

use super::node::{Id, Node};
use crate::text::{WordList, word_list};

static HOMES: WordList = word_list!("authorities", "homes");
static CONCEPTS: WordList = word_list!("authorities", "concepts");
static CONTAINERS: WordList = word_list!("authorities", "containers");

#[derive(Clone, Copy, Default)]
struct Signs {
    /// For what has a preferred label: the list that its address is in.
    list: Option<Id>,
    /// These two go by its class.
    is_container: bool,
    is_concept: bool,
    has_members: bool,
    is_member: bool,
    /// Whether it links to anything. What is only mentioned has just a label, a class and perhaps
    /// its scheme.
    has_links: bool,
    /// Whether something outside its list links to it.
    is_mentioned: bool,
    /// Whether a link says that it is another list's term, a body or a source.
    is_called_foreign: bool,
}

#[derive(Default)]
pub struct Membership(HashMap<Id, Signs>);

fn leads_outside(property: &str) -> bool {
    property.ends_with("ExternalAuthority")
        || property.ends_with("Match")
        || matches!(
            property,
            "sameAs"
                | "recordContentSource"
                | "creatorName"
                | "creator"
                | "contributor"
                | "publisher"
                | "source"
        )
}

impl Membership {
    fn mark(&mut self, node: Node<'_>, change: impl FnOnce(&mut Signs)) {
        if !node.is_blank {
            change(self.0.entry(node.id()).or_default());
        }
    }

    pub fn add_labelled(&mut self, node: Node<'_>) {
        self.mark(node, |signs| signs.list = Some(Id::of(node.list())));
    }

    fn add_member(&mut self, member: Node<'_>, container: Node<'_>) {
        self.mark(member, |signs| signs.is_member = true);
        self.mark(container, |signs| signs.has_members = true);
    }

    pub fn add_link(&mut self, subject: Node<'_>, property: &str, object: Node<'_>) {
        match property {
            "type" if CONTAINERS.has(object.last_part()) => {
                self.mark(subject, |signs| signs.is_container = true)
            }
            "type" if CONCEPTS.has(object.last_part()) => {
                self.mark(subject, |signs| signs.is_concept = true)
            }
            "type" | "subjectOfChange" | "elementList" => {}
            "inScheme"
            | "topConceptOf"
            | "isMemberOfMADSScheme"
            | "isTopMemberOfMADSScheme"
            | "isMemberOfMADSCollection" => self.add_member(subject, object),
            "hasTopConcept"
            | "member"
            | "hasMADSSchemeMember"
            | "hasTopMemberOfMADSScheme"
            | "hasMADSCollectionMember" => self.add_member(object, subject),
            _ => {
                self.mark(subject, |signs| signs.has_links = true);
                if subject.is_blank || subject.list() != object.list() {
                    self.mark(object, |signs| signs.is_mentioned = true);
                }
                if leads_outside(property) && subject.folder() != object.folder() {
                    self.mark(object, |signs| signs.is_called_foreign = true);
                }
            }
        }
    }

    /// The records of the list with this id, cancelled ones too.
    pub fn records(self, id: &str) -> HashSet<Id> {
        let mut records: Vec<(Id, Signs)> = self.0.into_iter().collect();
        records.retain(|(_, signs)| signs.list.is_some() && !signs.is_container);
        // Homosaurus gives its terms `hasTopConcept`, which SKOS keeps for schemes.
        records.retain(|(_, signs)| signs.is_concept || !signs.has_members);
        let home = HOMES.value_of(id).map(Id::of);
        keep_lists_with(&mut records, |signs| signs.list == home);
        records.retain(|(_, signs)| {
            signs.list == home || !signs.is_called_foreign || signs.is_member || signs.has_links
        });
        keep_lists_with(&mut records, |signs| {
            !signs.is_mentioned || signs.has_links && signs.is_member
        });
        keep_lists_with(&mut records, |signs| signs.is_member);
        records.into_iter().map(|(record, _)| record).collect()
    }
}

/// Keeps the lists in which some record has the sign. If none has, the sign tells nothing, and all
/// are kept.
fn keep_lists_with(records: &mut Vec<(Id, Signs)>, has_sign: impl Fn(&Signs) -> bool) {
    let lists: HashSet<_> = records
        .iter()
        .filter(|(_, signs)| has_sign(signs))
        .map(|(_, signs)| signs.list)
        .collect();
    records.retain(|(_, signs)| lists.is_empty() || lists.contains(&signs.list));
}
