//! Titles that are none, or that have brackets which the guideline does without.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::trim,
    value::{
        file_name::{extension, looks_like_stem},
        media_type,
    },
};

static FILE_NAME: Fault = Fault {
    name: "title-is-file-name",
    topic: Topic::OtherValues,
    severity: Severity::Warning,
    headline: "A file's name as the title",
    why: "Visitors see the title first, and a file name tells them nothing.",
    example: "IMG_0042.jpg.",
};

static BRACKETS: Fault = Fault {
    name: "brackets",
    topic: Topic::OtherValues,
    severity: Severity::Notice,
    headline: "Brackets around the whole value",
    why: "The guideline wants no brackets, even around a title that you made up. A bracket puts \
          the title out of alphabetical order.",
    example: "[Main Street] becomes Main Street.",
};

pub struct TitleForm;

impl Rule for TitleForm {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&FILE_NAME, &BRACKETS]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let mut checks = Check::each_cell(context, |field| field.unbracketed, judge_brackets);
        // In a record, since pages are often titled so.
        let title = context
            .profile
            .mapped_to("title")
            .filter(|id| context.profile.field(*id).same_as.is_none());
        checks.extend(title.map(|id| {
            Check::record(context, &[id], move |record, flags| {
                record
                    .filled(id)
                    .filter(|_| !record.is_page)
                    .for_each(|cell| judge_title(&cell, flags))
            })
        }));
        checks
    }
}

fn judge_title(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let title = trim(cell.text);
    if extension(title).and_then(media_type::parse).is_some() || looks_like_stem(title) {
        flags.raise(&FILE_NAME, cell, title).say(|| {
            format!(
                "{} is the name of a file. Say what the item is.",
                named(cell, title)
            )
        });
    }
}

fn judge_brackets(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let text = trim(cell.text);
    let inside = text
        .strip_prefix('[')
        .and_then(|rest| rest.trim_end_matches('.').strip_suffix(']'));
    if let Some(inside) =
        inside.filter(|inside| !inside.contains(['[', ']']) && !inside.starts_with(['"', '\'']))
    {
        flags
            .raise(&BRACKETS, cell, text)
            .suggest(|| [trim(inside)])
            .say(|| format!("{} needs no brackets.", named(cell, text)));
    }
}
