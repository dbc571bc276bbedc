//! Indented XML that is well-formed whatever text it is given.

use quick_xml::{
    Writer,
    escape::partial_escape,
    events::{BytesDecl, BytesStart, BytesText, Event},
};

use crate::text::without_controls;

pub struct Xml(Writer<Vec<u8>>);

impl Xml {
    /// With no declaration.
    pub fn fragment() -> Self {
        Self(Writer::new_with_indent(Vec::new(), b' ', 2))
    }

    pub fn document() -> Self {
        let mut xml = Self::fragment();
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)));
        xml
    }

    fn write(&mut self, event: Event<'_>) {
        // Writing to memory has no way to fail.
        let _ = self.0.write_event(event);
    }

    /// An element, with whatever `content` writes inside it.
    pub fn element(
        &mut self,
        name: &str,
        attributes: &[(&str, &str)],
        content: impl FnOnce(&mut Self),
    ) {
        let mut tag = BytesStart::new(name);
        attributes
            .iter()
            .for_each(|(name, value)| tag.push_attribute((*name, &*without_controls(value))));
        self.write(Event::Start(tag.borrow()));
        content(self);
        self.write(Event::End(tag.to_end()));
    }

    /// An element that holds text alone.
    pub fn leaf(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        let text = BytesText::from_escaped(partial_escape(without_controls(text)));
        self.element(name, attributes, |xml| xml.write(Event::Text(text)));
    }

    pub fn finish(self) -> Vec<u8> {
        let mut bytes = self.0.into_inner();
        bytes.push(b'\n');
        bytes
    }
}
