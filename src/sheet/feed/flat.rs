//! Records whose children are their values: Dublin Core, and the exports of CONTENTdm and
//! PastPerfect.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{
    names::Name,
    rows::{Marks, Rows},
    stamps,
    tree::Element,
};
use crate::{
    text::{WordList, markup::ends_in_entity, word_list},
    value::{authority, variety::Variety},
    vocabulary::dcmi,
};

static STRUCTURED: WordList = word_list!("feeds", "structured_types");
static OWN_LINKS: WordList = word_list!("feeds", "own_links");
static OTHER_LINKS: WordList = word_list!("feeds", "other_links");
static CONTENTDM: WordList = word_list!("feeds", "contentdm");

/// The usual name of a Dublin Core term, whatever its prefix is here.
pub fn dublin_core_name(name: &str) -> Option<String> {
    let element = dcmi::ELEMENTS
        .iter()
        .find(|element| element.eq_ignore_ascii_case(name));
    let refinement = || dcmi::refinements().find(|(_, term)| term.eq_ignore_ascii_case(name));
    element
        .map(|element| format!("dc:{element}"))
        .or_else(|| refinement().map(|(_, term)| format!("dcterms:{term}")))
}

/// Whether the element stands in a Dublin Core record, whatever its own prefix is. Islandora writes
/// the item's address as an `identifier` without one.
fn is_in_dublin_core(element: Element<'_>) -> bool {
    element.parent().is_some_and(|record| {
        record.name_as_written().ends_with(":dc") || record.name() == "qualifieddc"
    })
}

/// Qualified Dublin Core gives a term's address in an element of its own, just after the term's.
fn address_after(element: Element<'_>) -> Option<Element<'_>> {
    let is_address = |element: Element<'_>| element.peek("type").ends_with(":URI");
    let takes_address =
        || dcmi::takes_authority(element.name()) && !authority::is_address(&element.text());
    let next = element.later_siblings().next()?;
    (next.name() == element.name() && is_address(next) && element.is_left() && takes_address())
        .then_some(next)
}

/// The address of the element's value in a list of names or terms. Empty if it has none.
fn address_of(element: Element<'_>) -> Cow<'_, str> {
    let in_attribute = ["resource", "valueURI"]
        .iter()
        .find_map(|name| element.attribute_if(name, authority::is_address));
    in_attribute
        .or_else(|| address_after(element).map(Element::take))
        .unwrap_or_default()
}

/// The link to the item's own page in its repository, if it is not the record's first link. A
/// cataloguer's link to a finding aid or a DOI often comes before it.
fn own_link(record: Element<'_>) -> Option<Element<'_>> {
    let is_link = |identifier: &Element<'_>| {
        let text = identifier.text();
        text.starts_with("http")
            && Variety::among(Variety::all_of("identifier"), &text) == Variety::Link
    };
    record.named("identifier").nth(1)?;
    let links = record.named("identifier").filter(is_link).enumerate();
    let (place, best) = links.min_by_key(|(_, link)| {
        (
            OTHER_LINKS.occurs_in(&link.text()),
            !OWN_LINKS.occurs_in(&link.text()),
        )
    })?;
    (place > 0).then_some(best)
}

/// The reader of flat records. It remembers the column for each element's name.
#[derive(Default)]
pub struct Flat {
    names: HashMap<String, Name>,
    pub is_contentdm: bool,
    pub is_dublin_core: bool,
}

impl Flat {
    fn name(&mut self, element: Element<'_>, rows: &mut Rows) -> Name {
        let written = element.name_as_written();
        if let Some(name) = self.names.get(written) {
            return *name;
        }
        let (of_contentdm, term) = (
            CONTENTDM.value_of(written),
            dublin_core_name(element.name()),
        );
        let term =
            term.filter(|_| written.contains(':') || !rows.is_plain && is_in_dublin_core(element));
        self.is_contentdm |=
            of_contentdm.is_some() || written.to_ascii_lowercase().starts_with("contentdm");
        self.is_dublin_core |= term.is_some();
        let name = rows.name(of_contentdm.or(term.as_deref()).unwrap_or(written));
        *self.names.entry(written.to_owned()).or_insert(name)
    }

    /// Reads a value into the column of its own element. If that element only wraps the value of a
    /// Dublin Core term, the term names the column.
    fn read_value(&mut self, element: Element<'_>, named_by: Element<'_>, rows: &mut Rows) {
        if element.is_value() {
            let address = if element.is_left() && !rows.is_plain {
                address_of(element)
            } else {
                "".into()
            };
            let text = Some(element.take())
                .filter(|text| !text.is_empty())
                .unwrap_or_else(|| element.attribute("resource"));
            if !rows.is_plain
                && text.contains(';')
                && STRUCTURED
                    .iter()
                    .any(|kind| element.peek("type").ends_with(kind))
            {
                return rows.put_whole(
                    &dublin_core_name(element.name()).unwrap_or(element.name().to_owned()),
                    &text,
                    Marks::default(),
                );
            }
            let name = self.name(named_by, rows);
            rows.joins_values |= self.is_contentdm
                || text
                    .strip_suffix(';')
                    .is_some_and(|open| !ends_in_entity(open));
            return rows.put_as(
                name,
                &text,
                Marks {
                    language: &element.language(),
                    address: &address,
                },
            );
        }
        let is_term = dublin_core_name(named_by.name()).is_some();
        element
            .children()
            .for_each(|child| self.read_value(child, if is_term { named_by } else { child }, rows));
    }

    pub fn read(&mut self, record: Element<'_>, rows: &mut Rows) {
        if !rows.is_plain {
            stamps::set_aside(record, rows);
        }
        if let Some(link) = own_link(record).filter(|_| !rows.is_plain) {
            self.read_value(link, link, rows);
        }
        let is_part = |child: &Element<'_>| {
            !["structure", "header", "about"].contains(&child.name()) || child.is_value()
        };
        for element in record
            .children()
            .filter(|child| is_part(child) && !child.is_taken())
        {
            self.read_value(element, element, rows);
        }
    }

    /// Reads one of the pages in a compound object's `structure`.
    pub fn read_page(&mut self, page: Element<'_>, rows: &mut Rows) {
        let described = page.child("pagemetadata");
        let own_title = described
            .and_then(|described| described.child("title"))
            .filter(|title| title.is_left());
        match (page.child("pagetitle"), own_title) {
            (Some(title), None) => rows.put("title", &title.take()),
            (Some(title), Some(own_title)) if title.text() == own_title.text() => title.dismiss(),
            _ => {}
        }
        described
            .into_iter()
            .for_each(|described| self.read(described, rows));
        page.take_all("pageptr")
            .for_each(|number| rows.put("CONTENTdm number", &number));
        page.take_all("pagetext")
            .for_each(|text| rows.put("Transcription", &text));
    }
}
