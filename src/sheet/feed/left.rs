//! The parts of the records that are in no column, counted by their paths.

use foldhash::HashMap;

use super::tree::Element;
use crate::text::{CompactSort, WordList, word_list, wording::excerpt};

static IDLE_ATTRIBUTES: WordList = word_list!("feeds", "idle_attributes");

const MOST_PATHS_NAMED: usize = 500;
const STEPS_NAMED: usize = 3;

#[derive(Default)]
pub struct Left {
    counts: HashMap<String, usize>,
    path: String,
}

/// DSpace's xoai calls all its elements the same, and names them in an attribute.
fn write_xoai_path(field: Element<'_>, path: &mut String) {
    let outer = std::iter::successors(Some(field), |inner| {
        inner.parent().filter(|outer| outer.name() == "element")
    });
    path.extend([
        &outer.last().unwrap_or(field).peek("name"),
        "/",
        &field.peek("name"),
    ]);
}

fn attributes_left(element: Element<'_>) -> impl Iterator<Item = &str> {
    element
        .attributes_left()
        .filter(|name| !IDLE_ATTRIBUTES.has(name))
}

fn has_anything_left(part: Element<'_>) -> bool {
    part.all()
        .any(|element| element.is_left() || attributes_left(element).next().is_some())
}

impl Left {
    pub fn count(&mut self, path: &str) {
        if let Some(count) = self.counts.get_mut(path) {
            *count += 1;
        } else if self.counts.len() < MOST_PATHS_NAMED {
            self.counts.insert(excerpt(path, 120), 1);
        }
    }

    /// Counts the texts and attributes that nothing has taken. An element's attributes are not
    /// counted if its whole text is reported already.
    pub fn count_within(&mut self, record: Element<'_>) {
        let mut path = std::mem::take(&mut self.path);
        for element in record.all() {
            let mut attributes = attributes_left(element).peekable();
            if !element.is_left() && (attributes.peek().is_none() || element.is_wholly_left()) {
                continue;
            }
            path.clear();
            if element.name() == "field"
                && element
                    .parent()
                    .is_some_and(|parent| parent.name() == "element")
            {
                write_xoai_path(element, &mut path);
            } else {
                element.write_path(record, STEPS_NAMED, &mut path);
            }
            if element.is_left() {
                self.count(&path);
            } else {
                let length = path.len();
                for name in attributes {
                    path.truncate(length);
                    path.extend(["/@", name]);
                    self.count(&path);
                }
            }
        }
        self.path = path;
    }

    /// Reports a part as a whole, and marks it as taken so that no reader uses it.
    pub fn set_aside(&mut self, part: Element<'_>) {
        if has_anything_left(part) {
            self.count(part.name());
        }
        part.dismiss();
    }

    /// Counts what a wrapper holds besides its records, each part as a whole. `records` must be in
    /// document order, and those within the wrapper are removed from its front.
    pub fn count_around(&mut self, wrapper: Element<'_>, records: &mut &[Element<'_>]) {
        if let Some((_, later)) = records
            .split_first()
            .filter(|(record, _)| record.holds(wrapper))
        {
            *records = later;
            return;
        }
        attributes_left(wrapper)
            .for_each(|name| self.count(&format!("{}/@{name}", wrapper.name())));
        for part in wrapper.children() {
            if records.first().is_some_and(|record| part.holds(*record)) {
                self.count_around(part, records);
            } else if ["about", "header"].contains(&part.name()) && !part.is_value() {
                for inner in part.children().filter(|inner| has_anything_left(*inner)) {
                    self.count(&format!("{}/{}", part.name(), inner.name()));
                }
            } else if has_anything_left(part) {
                let above = wrapper.parent().is_some() || wrapper.name() != "record";
                self.count(&if above {
                    format!("{}/{}", wrapper.name(), part.name())
                } else {
                    part.name().to_owned()
                });
            }
        }
    }

    /// The paths with their counts. Elements come before attributes, and the commonest first.
    pub fn finish(self) -> Vec<(String, usize)> {
        let mut all = Vec::from_iter(self.counts);
        all.compact_sort_by_key(|(path, times)| {
            (path.contains('@'), std::cmp::Reverse(*times), path.clone())
        });
        all
    }
}
