//! Titles from their parts, and which of a record's titles is its main one.

use super::{
    children::{filled, untaken},
    marks::Marked,
    punctuation::{add, without_last_mark},
};
use crate::sheet::feed::{rows::Rows, tree::Element};

/// Ranks a title's claim to be the main one, where lower is better.
fn rank(info: Element<'_>) -> u8 {
    let is_typed = !info.peek("type").is_empty() || !info.peek("otherType").is_empty();
    2 * u8::from(is_typed) + u8::from(info.peek("usage") != "primary")
}

/// The best title of a record or of a related item. One with only a uniform or a translated title
/// still has a title.
pub fn best(record: Element<'_>) -> Option<Element<'_>> {
    untaken(record, "titleInfo")
        .filter(|info| info.all().any(Element::is_left))
        .min_by_key(|info| rank(*info))
}

/// What tells a record's main titles from its others.
pub struct Main<'a> {
    best: Option<Element<'a>>,
    rank: u8,
    /// The name of the group that links the main title to its forms in other scripts or languages.
    group: String,
}

impl<'a> Main<'a> {
    pub fn of(record: Element<'a>) -> Self {
        let best = best(record);
        Self {
            best,
            rank: best.map_or(0, rank),
            group: best
                .map(|info| info.peek("altRepGroup"))
                .unwrap_or_default()
                .into(),
        }
    }

    fn has(&self, info: Element<'a>) -> bool {
        let is_same_title = || !self.group.is_empty() && info.peek("altRepGroup") == self.group;
        match rank(info) {
            0 => true,
            1 => self.rank == 1 || is_same_title(),
            _ => self.best.is_some_and(|best| best.is(info)),
        }
    }
}

/// Takes the title and its language.
pub fn take_text(info: Element<'_>) -> Marked<'_> {
    if info.is_left() && info.children().next().is_none() {
        return Marked {
            text: info.take(),
            language: info.language(),
            ..Marked::default()
        };
    }
    let Some(first) = filled(info, "title")
        .next()
        .or_else(|| info.children().find(|part| part.is_left()))
    else {
        return Marked::default();
    };
    let mut text = String::new();
    filled(info, "nonSort").for_each(|article| add(&mut text, " ", &article.take()));
    // An elided article runs into its noun, and so does an opening bracket.
    let mut joint = if text.ends_with(['\'', '’', '-', '[', '(', '"', '“', '¿', '¡']) {
        ""
    } else {
        " "
    };
    for title in filled(info, "title") {
        add(
            &mut text,
            std::mem::replace(&mut joint, ". "),
            &title.take(),
        );
    }
    filled(info, "subTitle").for_each(|subtitle| add(&mut text, ": ", &subtitle.take()));
    for part in info
        .children()
        .filter(|part| part.is_left() && ["partNumber", "partName"].contains(&part.name()))
    {
        add(&mut text, ". ", &part.take());
    }
    text.truncate(without_last_mark(&text).len());
    Marked {
        text: text.into(),
        language: first.language(),
        ..Marked::default()
    }
}

/// Takes the title with its language and its authority address.
pub fn take(info: Element<'_>) -> Marked<'_> {
    let mut title = take_text(info);
    if !title.text.is_empty() {
        title.take_address(info, "valueURI");
    }
    title
}

pub fn read<'a>(info: Element<'a>, main: &Main<'a>, rows: &mut Rows) {
    let is_main = main.has(info);
    info.attribute_if("usage", |_| is_main);
    info.attribute_if("type", |kind| !is_main && kind == "alternative");
    info.attribute_if("supplied", |supplied| supplied == "no");
    take(info).put(
        if is_main {
            "dc:title"
        } else {
            "dcterms:alternative"
        },
        rows,
    );
}
