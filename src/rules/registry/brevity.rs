//! Titles and descriptions that say too little.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::trim,
    value::placeholder::is_placeholder,
};

pub static TITLE_IS_DESCRIPTION: Fault = Fault {
    name: "title-equals-description",
    topic: Topic::BetweenFields,
    severity: Severity::Notice,
    headline: "The description repeats the title",
    why: "A description that adds something helps people to find the item.",
    example: "Main Street as both Title and Description.",
};

static SHORT_TITLE: Fault = Fault {
    name: "short-title",
    topic: Topic::BetweenFields,
    severity: Severity::Notice,
    headline: "A very short title",
    why: "One or two characters say nothing in a list of search results.",
    example: "12 as a Title.",
};

static SHORT_DESCRIPTION: Fault = Fault {
    name: "short-description",
    topic: Topic::BetweenFields,
    severity: Severity::Notice,
    headline: "A very short description",
    why: "A word or two gives a search little to find.",
    example: "Photo as a Description.",
};

const SHORTEST_TITLE: usize = 3;
/// Fewer bytes than this are no sentence in any script.
const SHORTEST_DESCRIPTION: usize = 8;

pub struct Brevity;

impl Rule for Brevity {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&TITLE_IS_DESCRIPTION, &SHORT_TITLE, &SHORT_DESCRIPTION]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let profile = &context.profile;
        let title = profile.mapped_to("title");
        // Several fields can map to the description; the one so called is the account of the item.
        let is_so_called = |id: &FieldId| {
            profile
                .field(*id)
                .name
                .eq_ignore_ascii_case(&profile.field(*id).dc)
        };
        let description = profile.mapped_to("description").filter(is_so_called);
        let read: Vec<FieldId> = title.into_iter().chain(description).collect();
        vec![Check::record(context, &read, move |record, flags| {
            judge(record, title, description, flags)
        })]
    }
}

fn judge(
    record: &Record<'_>,
    title: Option<FieldId>,
    description: Option<FieldId>,
    flags: &mut Flags<'_>,
) {
    if record.is_page {
        return;
    }
    // Other rules speak of what only stands in for a value.
    let is_value = |text: &str| {
        text.len() >= SHORTEST_DESCRIPTION || !is_placeholder(text) && !text.starts_with('#')
    };
    let first_cell = |field: Option<FieldId>| {
        record
            .filled(field?)
            .next()
            .map(|cell| (cell, trim(cell.text)))
            .filter(|(_, text)| is_value(text))
    };
    let title = first_cell(title);
    if let Some((cell, text)) = title.filter(|(_, text)| text.len() < SHORTEST_TITLE) {
        flags.raise(&SHORT_TITLE, &cell, text).say(|| {
            format!(
                "{} is very short. Say what the item is.",
                named(&cell, text)
            )
        });
    }
    let Some((cell, text)) = first_cell(description) else {
        return;
    };
    if title.is_some_and(|(_, title)| title.eq_ignore_ascii_case(text)) {
        flags.raise(&TITLE_IS_DESCRIPTION, &cell, text).say(|| {
            format!(
                "{} repeats the title. Add what the title leaves out.",
                named(&cell, text)
            )
        });
    } else if text.len() < SHORTEST_DESCRIPTION {
        flags.raise(&SHORT_DESCRIPTION, &cell, text).say(|| {
            format!(
                "{} is very short. Say what the item shows.",
                named(&cell, text)
            )
        });
    }
}
