//! One record as a tree. Each element remembers whether a reader has "taken" its text and
//! attributes for a column. Whatever is "left" at the end is reported to the user as not carried.

use std::{borrow::Cow, cell::Cell, ops::Range};

use quick_xml::events::BytesStart;

use crate::{
    sheet::workbook::xml::{attributes_as_written, without_prefix},
    text::{range_in, scan, xml_path::Step},
    value::language,
};

/// An attribute, as positions in the tree's `tags`.
struct Attribute {
    prefix: usize,
    name: Range<usize>,
    value: Range<usize>,
    has_entity: bool,
}

impl Attribute {
    #[inline]
    fn is_named(&self, name: &str, tags: &str) -> bool {
        self.name.len() == name.len()
            && scan::same_bytes(&tags.as_bytes()[self.name.clone()], name.as_bytes())
    }
}

struct Node {
    /// Where the prefix starts in the tree's `tags`. The local name follows it.
    prefix: usize,
    name: Range<usize>,
    /// A range in the tree's `attributes`.
    attributes: Range<usize>,
    /// All the text within it.
    text: Range<usize>,
    parent: usize,
    /// The index after its last descendant.
    end: usize,
    has_own_text: bool,
    is_taken: Cell<bool>,
    /// One bit for each of the first 32 attributes, set once that attribute has been taken.
    attributes_taken: Cell<u32>,
    /// The nearest element that may give a language, itself included.
    language_from: Option<u32>,
}

/// The elements of one record, in document order.
#[derive(Default)]
pub struct Tree {
    nodes: Vec<Node>,
    attributes: Vec<Attribute>,
    tags: String,
    text: String,
    open: Vec<usize>,
}

impl Tree {
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.attributes.clear();
        self.tags.clear();
        self.text.clear();
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        size_of_val(&*self.nodes)
            + size_of_val(&*self.attributes)
            + self.tags.len()
            + self.text.len()
    }

    /// Notes the attributes that stand in `tags` from this place on.
    fn add_attributes(&mut self, from: usize) -> Range<usize> {
        let (first, tags) = (self.attributes.len(), &*self.tags);
        self.attributes
            .extend(
                attributes_as_written(&tags[from..]).map(|(name, value)| Attribute {
                    prefix: range_in(tags, name).start,
                    name: range_in(tags, without_prefix(name)),
                    value: range_in(tags, value.trim_ascii()),
                    has_entity: scan::find(value.as_bytes(), [b'&']).is_some(),
                }),
            );
        first..self.attributes.len()
    }

    #[inline]
    pub fn open(&mut self, tag: &BytesStart<'_>) {
        let (prefix, whole) = (self.tags.len(), tag.name());
        let whole: &str = whole.as_ref();
        let name = prefix
            + whole
                .bytes()
                .position(|byte| byte == b':')
                .map_or(0, |colon| colon + 1)..prefix + whole.len();
        self.tags.push_str(tag);
        let (parent, text) = (
            self.open.last().copied().unwrap_or_default(),
            self.text.len()..self.text.len(),
        );
        let attributes = self.add_attributes(name.end);
        let language_from = match self.attributes[attributes.clone()]
            .iter()
            .any(|it| it.is_named("lang", &self.tags))
        {
            true => Some(self.nodes.len() as u32),
            false => self
                .nodes
                .get(parent)
                .and_then(|parent| parent.language_from),
        };
        self.open.push(self.nodes.len());
        self.nodes.push(Node {
            prefix,
            name,
            attributes,
            text,
            parent,
            end: 0,
            has_own_text: false,
            is_taken: Cell::new(false),
            attributes_taken: Cell::new(0),
            language_from,
        });
    }

    #[inline]
    pub fn add_text(&mut self, text: &str) {
        let Some(&index) = self.open.last() else {
            return;
        };
        let node = &mut self.nodes[index];
        node.has_own_text = node.has_own_text || !text.trim_ascii_start().is_empty();
        self.text.push_str(text);
    }

    #[inline]
    pub fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            (self.nodes[index].text.end, self.nodes[index].end) =
                (self.text.len(), self.nodes.len());
        }
    }

    /// The tree must have been opened and closed.
    pub fn root(&self) -> Element<'_> {
        Element {
            tree: self,
            index: 0,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    tree: &'a Tree,
    index: usize,
}

/// Trims the text and joins its indented lines, because a line break with indentation after it only
/// lays out the XML.
fn without_layout(text: &str) -> Cow<'_, str> {
    let text = text.trim_ascii();
    if scan::find(text.as_bytes(), [b'\n', b'\r']).is_none() {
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

    /// The element's name without its prefix. Namespaces are ignored, because in real feeds they
    /// are too often misspelt or absent.
    #[inline]
    pub fn name(self) -> &'a str {
        &self.tree.tags[self.node().name.clone()]
    }

    pub fn name_as_written(self) -> &'a str {
        &self.tree.tags[self.node().prefix..self.node().name.end]
    }

    /// The element's attributes, each with its bit in `attributes_taken`.
    #[inline]
    fn attributes(self) -> impl Iterator<Item = (u32, &'a Attribute)> {
        let bits = (0..).map(|place| 1_u32.checked_shl(place).unwrap_or(0));
        bits.zip(&self.tree.attributes[self.node().attributes.clone()])
    }

    #[inline]
    fn find_attribute(self, name: &str) -> (u32, Cow<'a, str>) {
        let Some((bit, found)) = self
            .attributes()
            .find(|(_, it)| it.is_named(name, &self.tree.tags))
        else {
            return (0, "".into());
        };
        let value = &self.tree.tags[found.value.clone()];
        let unescaped = found
            .has_entity
            .then(|| quick_xml::escape::unescape(value).ok())
            .flatten();
        (bit, unescaped.unwrap_or(value.into()))
    }

    /// Takes an attribute and returns its value, which is empty if there is no such attribute. Use
    /// it when the columns will keep the attribute's meaning.
    #[inline]
    pub fn attribute(self, name: &str) -> Cow<'a, str> {
        let (bit, value) = self.find_attribute(name);
        self.node().attributes_taken.update(|taken| taken | bit);
        value
    }

    /// Returns an attribute's value without taking it, so that it can still be reported as not
    /// carried.
    #[inline]
    pub fn peek(self, name: &str) -> Cow<'a, str> {
        self.find_attribute(name).1
    }

    /// Takes the attribute only if its value passes the test.
    #[inline]
    pub fn attribute_if(self, name: &str, passes: impl Fn(&str) -> bool) -> Option<Cow<'a, str>> {
        let (bit, value) = self.find_attribute(name);
        passes(&value).then(|| {
            self.node().attributes_taken.update(|taken| taken | bit);
            value
        })
    }

    /// The names, as written, of the filled attributes that nothing has taken. Namespace
    /// declarations and `schemaLocation` are left out.
    pub fn attributes_left(self) -> impl Iterator<Item = &'a str> {
        let is_of_xml =
            |name: &str| name.starts_with("xmlns") || without_prefix(name) == "schemaLocation";
        let taken = self.node().attributes_taken.get();
        let left = self
            .attributes()
            .filter(move |(bit, it)| taken & bit == 0 && !it.value.is_empty());
        left.map(move |(_, it)| &self.tree.tags[it.prefix..it.name.end])
            .filter(move |name| !is_of_xml(name))
    }

    /// The language tag in the `xml:lang` or `lang` of this element or of one around it. It is
    /// empty if there is no valid tag.
    pub fn language(self) -> Cow<'a, str> {
        let Some(index) = self.node().language_from else {
            return "".into();
        };
        Self {
            index: index as usize,
            ..self
        }
        .attribute_if("lang", language::is_tag)
        .unwrap_or_default()
    }

    /// Whether the two are one element of the record.
    pub fn is(self, other: Self) -> bool {
        self.index == other.index
    }

    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self {
            index: self.node().parent,
            ..self
        })
    }

    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within =
            move |index: usize| (index < self.node().end).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| {
            within(child.node().end)
        })
    }

    /// The elements after it that have the same parent.
    pub fn later_siblings(self) -> impl Iterator<Item = Self> + Clone {
        let end = self.parent().map_or(0, |parent| parent.node().end);
        let within = move |index: usize| (index < end).then_some(Self { index, ..self });
        std::iter::successors(within(self.node().end), move |sibling| {
            within(sibling.node().end)
        })
    }

    pub fn named(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(move |child| {
            child.node().name.len() == name.len() && scan::same(child.name(), name)
        })
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.named(name).next()
    }

    /// The element itself and all its descendants.
    pub fn all(self) -> impl Iterator<Item = Self> {
        (self.index..self.node().end).map(move |index| Self { index, ..self })
    }

    /// Whether the other is this element or within it.
    pub fn holds(self, other: Self) -> bool {
        (self.index..self.node().end).contains(&other.index)
    }

    /// How many lines below an earlier element it starts, not counting those within comments.
    pub fn lines_after(self, earlier: Self) -> u32 {
        let tags = self
            .tree
            .tags
            .get(earlier.node().prefix..self.node().prefix);
        let text = self
            .tree
            .text
            .get(earlier.node().text.start..self.node().text.start);
        tags.into_iter()
            .chain(text)
            .map(|part| super::lines::breaks_in(part.as_bytes()))
            .sum()
    }

    /// A hash of the whole tree that it is in.
    pub fn fingerprint(self) -> u64 {
        std::hash::BuildHasher::hash_one(
            &foldhash::quality::FixedState::default(),
            (&self.tree.tags, &self.tree.text),
        )
    }

    /// Whether it is one value: it has no elements within it, or only markup within its text.
    pub fn is_value(self) -> bool {
        self.node().has_own_text || self.node().end == self.index + 1
    }

    pub fn is_taken(self) -> bool {
        self.node().is_taken.get()
    }

    /// Whether it has text that nothing has taken.
    pub fn is_left(self) -> bool {
        self.node().has_own_text && !self.node().is_taken.get()
    }

    /// Whether it has text within it, and nothing has taken any.
    pub fn is_wholly_left(self) -> bool {
        let mut texts = self
            .all()
            .filter(|element| element.node().has_own_text)
            .peekable();
        texts.peek().is_some() && texts.all(Self::is_left)
    }

    /// The text with all its white space, for a value such as a MARC leader in which positions
    /// matter.
    pub fn text_as_written(self) -> &'a str {
        &self.tree.text[self.node().text.clone()]
    }

    pub fn text(self) -> Cow<'a, str> {
        without_layout(self.text_as_written())
    }

    /// Marks the element as taken, with all its descendants and attributes. Use it for what does
    /// not describe the record, or what a column says in another way.
    pub fn dismiss(self) {
        for node in self.all().map(Self::node) {
            node.is_taken.set(true);
            node.attributes_taken.set(u32::MAX);
        }
    }

    /// Returns the element's text, and marks it as taken for a column.
    pub fn take(self) -> Cow<'a, str> {
        self.all()
            .for_each(|element| element.node().is_taken.set(true));
        self.text()
    }

    /// The texts of its children of this name that have any.
    pub fn take_all(self, name: &'static str) -> impl Iterator<Item = Cow<'a, str>> {
        self.named(name)
            .map(Self::take)
            .filter(|text| !text.is_empty())
    }

    /// Whether the path leads to it from just below the record. If so, the attributes on that path
    /// are taken.
    pub fn is_at(self, path: &[Step<'_>], record: Self) -> bool {
        let Some((last, above)) = path.split_last() else {
            return self.index == record.index;
        };
        let fits = scan::same(self.name(), last.name)
            && last
                .attributes
                .iter()
                .all(|(name, value)| self.peek(name).eq_ignore_ascii_case(value))
            && self
                .parent()
                .is_some_and(|parent| parent.is_at(above, record));
        last.attributes
            .iter()
            .filter(|_| fits)
            .for_each(|(name, _)| _ = self.attribute(name));
        fits
    }

    /// Writes the first `most` names on the path from the record down to this element, and returns
    /// the path's full length.
    pub fn write_path(self, record: Self, most: usize, path: &mut String) -> usize {
        let above = self.parent().filter(|parent| parent.index > record.index);
        let steps = above.map_or(0, |parent| parent.write_path(record, most, path));
        if steps < most && !path.ends_with("extension") {
            path.extend([if steps > 0 { "/" } else { "" }, self.name()]);
        }
        steps + 1
    }
}
