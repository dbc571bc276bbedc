//! Fields that depend on one another.

use super::{Context, Notes, Record, RowCheck, presence::holds};
use crate::{
    profile::FieldId,
    spelling::{squeeze, trim},
    wording::quote,
};

rules! {
    SAME_AS = "same-as", Error, "Differs from the field that it repeats",
        "The guideline has this field say exactly what another does.",
        "A Title that is not the Identifier, where the two must be equal.";
    ONLY_WHEN = "only-when", Warning, "Filled where it does not apply",
        "The guideline uses this field for one kind of record only.",
        "A Subject on a record that is no petroglyph.";
    TITLE_IS_DESCRIPTION = "title-equals-description", Notice, "The description repeats the title",
        "A description that adds something helps people to find the item.",
        "Main Street as both Title and Description.";
    SHORT_TITLE = "short-title", Notice, "A very short title",
        "One or two characters say nothing in a list of search results.",
        "12 as a Title.";
    SHORT_DESCRIPTION = "short-description", Notice, "A very short description",
        "A word or two gives a search little to find.",
        "Photo as a Description.";
}

/// Fewer bytes than this are no sentence in any script.
const SHORTEST_DESCRIPTION: usize = 8;

fn check_same(field: FieldId, other: FieldId, record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    let Some((cell, source)) = context.filled(record, field).next().zip(context.filled(record, other).next()) else {
        return;
    };
    let wanted = squeeze(source.text);
    if squeeze(cell.text) != wanted {
        let message =
            || format!("{} must be the same as {}. Use {}.", cell.with(cell.text), source.field.name, quote(&wanted));
        out.flag(&SAME_AS, &cell, cell.text).suggest(|| [wanted.as_ref()]).say(message);
    }
}

fn check_brevity(title: Option<FieldId>, description: Option<FieldId>, record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    let [title, description] =
        [title, description].map(|field| context.filled(record, field?).next().map(|cell| (cell, trim(cell.text))));
    if let Some((cell, text)) = title.filter(|(_, text)| text.len() <= 2) {
        out.flag(&SHORT_TITLE, &cell, text).say(|| format!("{} is very short. Say what the item is.", cell.with(text)));
    }
    let Some((cell, text)) = description else { return };
    if title.is_some_and(|(_, title)| title.eq_ignore_ascii_case(text)) {
        out.flag(&TITLE_IS_DESCRIPTION, &cell, text)
            .say(|| format!("{} repeats the title. Add what the title leaves out.", cell.with(text)));
    } else if text.len() < SHORTEST_DESCRIPTION {
        out.flag(&SHORT_DESCRIPTION, &cell, text)
            .say(|| format!("{} is very short. Say what the item shows.", cell.with(text)));
    }
}

pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let profile = &context.profile;
    let title = profile.mapped_to("title");
    // Several fields can map to the description; the one so called is the account of the item.
    let description = profile
        .mapped_to("description")
        .filter(|id| profile.field(*id).name.eq_ignore_ascii_case(&profile.field(*id).dc));
    let mut checks = vec![RowCheck::new(move |record, out| {
        if !record.is_page {
            check_brevity(title, description, record, out);
        }
    })];
    for (id, field) in profile.each_field() {
        if let Some(other) = field.same_as.as_ref().and_then(|name| profile.find(name)) {
            checks.push(RowCheck::new(move |record, out| {
                if !record.is_page {
                    check_same(id, other, record, out);
                }
            }));
        }
        if let Some(condition) = field.only_when.clone() {
            checks.push(RowCheck::new(move |record, out| {
                let context = out.context;
                if let Some(cell) =
                    context.filled(record, id).next().filter(|_| !record.is_page && !holds(&condition, context, record))
                {
                    let message = || {
                        format!(
                            "{} is only for records where {condition}. Empty it, or correct that field.",
                            cell.with(cell.text)
                        )
                    };
                    out.flag(&ONLY_WHEN, &cell, cell.text).suggest(|| [""]).say(message);
                }
            }));
        }
    }
    checks
}
