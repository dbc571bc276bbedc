//! A workbook's link behind a cell's text, which no download carries.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{trim, wording::quote},
    value::Kind,
};

static HIDDEN_LINK: Fault = Fault {
    name: "hidden-link",
    topic: Topic::Accidents,
    severity: Severity::Notice,
    headline: "A link behind the text",
    why: "Only a cell's text goes to the hub. If the text is a link, the address that it leads to \
          is lost.",
    example: "The words Rights statement, linked to the statement's page.",
};

pub struct HiddenLink;

impl Rule for HiddenLink {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&HIDDEN_LINK]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::Links(judge)]
    }
}

fn judge(cell: &Cell<'_>, link: &str, flags: &mut Flags<'_>) {
    let text = trim(cell.text);
    let bare_link = link
        .split_once("://")
        .map_or(link, |(_, rest)| rest)
        .trim_end_matches('/');
    if text.contains(bare_link) {
        return;
    }
    let with_link = || {
        if cell.field.kind == Kind::Url {
            link.to_owned()
        } else {
            format!("{text} {link}")
        }
    };
    flags
        .raise(&HIDDEN_LINK, cell, text)
        .suggest(|| [with_link()])
        .say(|| {
            format!(
                "{} links to {}, which will be lost. If the hub needs it, put it in the text.",
                named(cell, text),
                quote(link)
            )
        });
}
