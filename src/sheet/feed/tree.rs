//! One record's elements, which remember whether their text has been taken for a column.

use std::{borrow::Cow, cell::Cell, ops::Range};

use quick_xml::events::BytesStart;

use crate::{sheet::workbook::xml::attributes_in, text::xml_path::Step};

struct Node {
    /// Places in `tags`: the prefix, the local name and the attributes lie end to end.
    prefix: usize,
    name: Range<usize>,
    attributes_end: usize,
    /// All the text within it.
    text: Range<usize>,
    parent: usize,
    /// The index after its last descendant.
    end: usize,
    has_own_text: bool,
    is_taken: Cell<bool>,
}

/// In document order.
#[derive(Default)]
pub struct Tree {
    nodes: Vec<Node>,
    tags: String,
    text: String,
    open: Vec<usize>,
}

impl Tree {
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.tags.clear();
        self.text.clear();
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        self.nodes.len() * size_of::<Node>() + self.tags.len() + self.text.len()
    }

    #[inline]
    pub fn open(&mut self, tag: &BytesStart<'_>) {
        let (prefix, whole) = (self.tags.len(), tag.name());
        let whole: &str = whole.as_ref();
        let name =
            prefix + whole.bytes().position(|byte| byte == b':').map_or(0, |colon| colon + 1)..prefix + whole.len();
        self.tags.push_str(tag);
        let (parent, text) = (self.open.last().copied().unwrap_or_default(), self.text.len()..self.text.len());
        self.open.push(self.nodes.len());
        let (attributes_end, is_taken) = (self.tags.len(), Cell::new(false));
        self.nodes.push(Node { prefix, name, attributes_end, text, parent, end: 0, has_own_text: false, is_taken });
    }

    #[inline]
    pub fn add_text(&mut self, text: &str) {
        let Some(&index) = self.open.last() else { return };
        let node = &mut self.nodes[index];
        node.has_own_text = node.has_own_text || !text.trim_ascii_start().is_empty();
        self.text.push_str(text);
    }

    #[inline]
    pub fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            (self.nodes[index].text.end, self.nodes[index].end) = (self.text.len(), self.nodes.len());
        }
    }

    /// The tree must have been opened and closed.
    pub fn root(&self) -> Element<'_> {
        Element { tree: self, index: 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    tree: &'a Tree,
    index: usize,
}

/// A line break with indentation after it only lays out the XML.
fn without_layout(text: &str) -> Cow<'_, str> {
    let text = text.trim_ascii();
    if memchr::memchr2(b'\n', b'\r', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut kept = String::new();
    for line in text.replace("\r\n", "\n").split(['\n', '\r']) {
        if line.starts_with([' ', '\t']) && !line.trim_ascii().is_empty() && !kept.ends_with('\n') {
            kept.truncate(kept.trim_ascii_end().len());
            kept.push(' ');
        } else if !kept.is_empty() {
            kept.push('\n');
        }
        kept.push_str(line.trim_ascii_start());
    }
    kept.into()
}

impl<'a> Element<'a> {
    #[inline]
    fn node(self) -> &'a Node {
        &self.tree.nodes[self.index]
    }

    /// Without its prefix: real feeds' namespaces are too often misspelt or absent to go by.
    #[inline]
    pub fn name(self) -> &'a str {
        &self.tree.tags[self.node().name.clone()]
    }

    pub fn name_as_written(self) -> &'a str {
        &self.tree.tags[self.node().prefix..self.node().name.end]
    }

    /// Empty if it has no such attribute.
    pub fn attribute(self, name: &str) -> Cow<'a, str> {
        let mut attributes = attributes_in(&self.tree.tags[self.node().name.end..self.node().attributes_end]);
        let value = attributes.find(|(key, _)| *key == name).map_or("", |(_, value)| value.trim_ascii());
        quick_xml::escape::unescape(value).unwrap_or(value.into())
    }

    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: self.node().parent, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index: usize| (index < self.node().end).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.node().end))
    }

    pub fn named(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.named(name).next()
    }

    /// Itself and all within it.
    pub fn all(self) -> impl Iterator<Item = Self> {
        (self.index..self.node().end).map(move |index| Self { index, ..self })
    }

    /// Whether it is one value: it has no elements within it, or only markup within its text.
    pub fn is_value(self) -> bool {
        self.node().has_own_text || self.node().end == self.index + 1
    }

    /// Whether it has text that nothing has taken.
    pub fn is_left(self) -> bool {
        self.node().has_own_text && !self.node().is_taken.get()
    }

    pub fn text(self) -> Cow<'a, str> {
        without_layout(&self.tree.text[self.node().text.clone()])
    }

    /// For what is no part of the record's description, or is said by a column in another way.
    pub fn dismiss(self) {
        self.all().for_each(|element| element.node().is_taken.set(true));
    }

    /// Its text, which will go into a column.
    pub fn take(self) -> Cow<'a, str> {
        self.dismiss();
        self.text()
    }

    /// The texts of its children of this name that have any.
    pub fn take_all(self, name: &'static str) -> impl Iterator<Item = Cow<'a, str>> {
        self.named(name).map(Self::take).filter(|text| !text.is_empty())
    }

    /// Whether the path leads to it from just below the record.
    pub fn is_at(self, path: &[Step<'_>], record: Self) -> bool {
        let Some((last, above)) = path.split_last() else { return self.index == record.index };
        self.name() == last.name
            && last.attributes.iter().all(|(name, value)| self.attribute(name).eq_ignore_ascii_case(value))
            && self.parent().is_some_and(|parent| parent.is_at(above, record))
    }

    /// The first few names on the way to it from just below the record.
    pub fn write_path(self, record: Self, most: usize, path: &mut String) -> usize {
        let above = self.parent().filter(|parent| parent.index > record.index);
        let steps = above.map_or(0, |parent| parent.write_path(record, most, path));
        if steps < most && !path.ends_with("extension") {
            path.extend([if steps > 0 { "/" } else { "" }, self.name()]);
        }
        steps + 1
    }
}
