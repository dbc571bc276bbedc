//! A cell's or a shared string's text.

use std::borrow::Cow;

use crate::{
    sheet::{ReadError, delimited::unix_lines, workbook::xml::Node},
    text::escapes,
};

/// Gathers the text from its runs, without the phonetic guides.
#[derive(Default)]
pub struct Runs {
    written: String,
    in_run: bool,
    in_guide: bool,
}

impl Runs {
    #[inline]
    pub fn take(&mut self, node: &Node<'_>) -> Result<(), ReadError> {
        match node {
            Node::Open("t", _) => self.in_run = !self.in_guide,
            Node::Close("t") => self.in_run = false,
            Node::Open("rPh", _) => self.in_guide = true,
            Node::Close("rPh") => self.in_guide = false,
            Node::Text(text) if self.in_run => push(&mut self.written, text)?,
            _ => {}
        }
        Ok(())
    }

    pub fn written(&self) -> &str {
        &self.written
    }

    pub fn clear(&mut self) {
        self.written.clear();
    }
}

pub fn push(written: &mut String, text: &str) -> Result<(), ReadError> {
    if written.len() > 32 << 20 {
        return Err(ReadError::damaged("one cell holds over 32 MB"));
    }
    written.push_str(text);
    Ok(())
}

/// Resolves escapes such as `_x000D_`. Line ends are normalised before that too, so that `_x000D_`
/// and the line end after it make only one break.
pub fn resolved(written: &str) -> Cow<'_, str> {
    let text = unix_lines(written);
    if text.contains("_x") {
        unix_lines(&escapes::in_xlsx(&text)).into_owned().into()
    } else {
        text
    }
}
