//! A MARC field with its indicators and subfields. Field 880 holds another field's text in its
//! original script, and is treated as having that field's tag.

use crate::{sheet::feed::tree::Element, text::trim, value::authority::is_address};

pub struct Subfield<'a> {
    pub code: char,
    pub text: String,
    element: Element<'a>,
}

impl Subfield<'_> {
    /// Returns the subfield's text, and marks it as taken for a column.
    pub fn take(&self) -> &str {
        self.element.dismiss();
        &self.text
    }

    /// The address in a `$0` or `$1`, which may have its source before it: `(uri) http://…`.
    pub fn address(&self) -> Option<&str> {
        let after_source = self
            .text
            .strip_prefix('(')
            .and_then(|rest| rest.split_once(')'));
        let address = after_source
            .map_or(&*self.text, |(_, rest)| rest)
            .trim()
            .trim_end_matches('.');
        is_address(address).then_some(address)
    }
}

pub struct Field<'a> {
    pub element: Element<'a>,
    pub tag: String,
    /// The two indicators. A blank one is a space, however it was written.
    pub indicators: [char; 2],
    pub is_other_script: bool,
    /// The number in `$6` that a field shares with its 880.
    pub occurrence: Option<u32>,
    subfields: Vec<Subfield<'a>>,
}

/// Marks that only steer the direction of writing, or enclose an article that sorting skips.
fn is_steering(c: char) -> bool {
    matches!(c, '\u{200E}' | '\u{200F}' | '\u{61C}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        || matches!(c, '\u{88}' | '\u{89}' | '\u{98}' | '\u{9C}')
}

fn subfield(element: Element<'_>) -> Option<Subfield<'_>> {
    let code = element.peek("code").parse().ok()?;
    let text = trim(&element.text().replace(is_steering, "")).to_owned();
    (!text.is_empty()).then_some(Subfield {
        code,
        text,
        element,
    })
}

/// The tag and the occurrence number in `245-01/(2/r`. The number 00 links to no field.
fn linkage(text: &str) -> Option<(&str, Option<u32>)> {
    let (tag, rest) = text.split_at_checked(3)?;
    let number = rest
        .trim_start_matches(['-', ' '])
        .split(|c: char| !c.is_ascii_digit())
        .next()?;
    tag.bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| (tag, number.parse().ok().filter(|number| *number > 0)))
}

impl<'a> Field<'a> {
    pub fn of(element: Element<'a>) -> Option<Self> {
        if !["controlfield", "datafield"].contains(&element.name()) {
            return None;
        }
        let indicator = |name| {
            element
                .peek(name)
                .chars()
                .next()
                .filter(char::is_ascii_digit)
                .unwrap_or(' ')
        };
        let subfields: Vec<_> = element.named("subfield").filter_map(subfield).collect();
        let link = subfields
            .iter()
            .find(|subfield| subfield.code == '6')
            .and_then(|link| linkage(link.take()));
        let written_tag = element.peek("tag");
        let is_other_script = written_tag == "880";
        let tag = link
            .filter(|_| is_other_script)
            .map_or(&*written_tag, |(tag, _)| tag)
            .to_owned();
        let occurrence = link.and_then(|(_, occurrence)| occurrence);
        let indicators = [indicator("ind1"), indicator("ind2")];
        Some(Self {
            element,
            tag,
            indicators,
            is_other_script,
            occurrence,
            subfields,
        })
    }

    /// The subfields that nothing has taken, in the record's order.
    pub fn rest(&self) -> impl Iterator<Item = &Subfield<'a>> {
        self.subfields
            .iter()
            .filter(|subfield| !subfield.element.is_taken())
    }

    /// The subfields that nothing has taken and that have one of these codes.
    pub fn coded(&self, codes: &str) -> impl Iterator<Item = &Subfield<'a>> {
        self.rest()
            .filter(move |subfield| codes.contains(subfield.code))
    }

    pub fn has(&self, codes: &str) -> bool {
        self.coded(codes).next().is_some()
    }

    /// Takes the subfields with these codes, and joins their texts with spaces.
    pub fn take(&self, codes: &str) -> String {
        self.coded(codes)
            .map(Subfield::take)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The address of the heading's authority record, or else of the thing that it names.
    pub fn take_address(&self) -> &str {
        let found = self
            .coded("0")
            .chain(self.coded("1"))
            .find(|subfield| subfield.address().is_some());
        found
            .inspect(|subfield| _ = subfield.take())
            .and_then(Subfield::address)
            .unwrap_or_default()
    }

    pub fn name_what_is_left(&self, left: &mut impl FnMut(&str)) {
        let tag = self.element.peek("tag");
        let tag = if tag.is_empty() {
            self.element.name()
        } else {
            &tag
        };
        for part in self.element.all().filter(|part| part.is_left()) {
            match &*part.peek("code") {
                "" => left(tag),
                code => left(&format!("{tag}${code}")),
            }
        }
        self.element.dismiss();
    }
}
