//! Fields that must be filled, and fields that should not be.

use super::{Cell, Context, Notes, Record, RowCheck, Rule, context::such_as};
use crate::{
    profile::{Condition, FieldId, Kind, Obligation, Profile},
    sheet::ColumnId,
    spelling::{fold, is_blank, trim},
    vocabulary::dcmi,
    wording::series,
};

rules! {
    REQUIRED = "required", Error, "Required, but empty",
        "The hub sends back a record that lacks a required field. Spaces alone count as empty.",
        "A record with no Title.";
    ONE_OF = "one-of", Error, "None of these fields is filled",
        "The guideline lets you choose between several fields, but wants at least one of them.",
        "A record with neither Date Original nor Date (unknown or estimated).";
    REQUIRED_WHEN = "required-when", Error, "Required in this record, but empty",
        "Some fields are needed only when another field has a certain value.",
        "Type is Text, and Language is empty.";
    IF_APPLICABLE = "if-applicable", Warning, "Empty, but wanted if known",
        "The guideline wants this field whenever the item has such a thing and it is known.",
        "A photograph with no Creator.";
    RECOMMENDED = "recommended", Warning, "Recommended, but empty",
        "The record is accepted without it, but fewer people will find it.",
        "A record with no subject.";
    PLACEHOLDER = "placeholder", Warning, "A placeholder, not a value",
        "A placeholder fills the cell, but visitors would see it as if it were the answer.",
        "N/A, TBD or a dash as the Description.";
    RETIRED = "retired-field", Notice, "The field is no longer used",
        "The guideline keeps this field only for older records.",
        "A File Size, where the guideline has dropped that field.";
    LEAVE_EMPTY = "leave-empty", Warning, "The system fills this field",
        "What is typed here is overwritten when the item is uploaded.",
        "A Transcription that was typed into the sheet.";
}

/// Fields of which one must be filled. Most demands name just one.
pub(crate) struct Demand {
    pub fields: Vec<FieldId>,
    pub rule: &'static Rule,
}

pub(crate) fn demands(profile: &Profile) -> Vec<Demand> {
    let demand = |fields: Vec<FieldId>, obligation| {
        let rule = match obligation {
            Obligation::Required if fields.len() > 1 => &ONE_OF,
            Obligation::Required => &REQUIRED,
            Obligation::IfApplicable => &IF_APPLICABLE,
            Obligation::Recommended => &RECOMMENDED,
            _ => return None,
        };
        Some(Demand { fields, rule })
    };
    let single = profile.each_field().filter(|(_, field)| field.required_when.is_none());
    let groups = profile
        .one_of
        .iter()
        .map(|group| (group.fields.iter().filter_map(|name| profile.find(name)).collect(), group.obligation));
    single
        .map(|(id, field)| (vec![id], field.obligation))
        .chain(groups)
        .filter_map(|(fields, obligation)| demand(fields, obligation))
        .collect()
}

/// Flags an empty field at its first column, so that a fix has a cell to go in.
fn flag_empty(
    rule: &'static Rule,
    field: FieldId,
    record: Record<'_>,
    out: &mut Notes<'_>,
    message: impl FnOnce() -> String,
) {
    let context = out.context;
    let column = context.columns.holding(field).first().copied();
    let text = column.map_or("", |column| record.text(column));
    let own = context.profile.field(field);
    let repeated = own.same_as.as_ref().and_then(|name| context.values(record, context.profile.find(name)?).next());
    let known = own.constant.as_deref().or(repeated.map(|(_, value)| value)).filter(|_| column.is_some());
    out.flag_at(rule, column, Some(field), text, 0..text.len()).suggest(|| known).say(message);
}

pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let filling = |demand: &Demand| demand.fields.iter().flat_map(|field| context.columns.filling(*field)).collect();
    let mut present: Vec<(Vec<ColumnId>, Demand)> =
        demands(&context.profile).into_iter().map(|demand| (filling(&demand), demand)).collect();
    present.retain(|(columns, _)| !columns.is_empty());
    let mut checks = vec![RowCheck::new(move |record, out| {
        for (columns, demand) in &present {
            if !record.is_page && columns.iter().all(|column| is_blank(record.text(*column))) {
                let context = out.context;
                let shown =
                    demand.fields.iter().copied().find(|field| context.columns.has(*field)).unwrap_or(demand.fields[0]);
                flag_empty(demand.rule, shown, record, out, || unmet(&context.profile, demand));
            }
        }
    })];
    for (id, field) in context.profile.each_field() {
        let Some(condition) = field.required_when.clone() else { continue };
        checks.push(RowCheck::new(move |record, out| {
            let context = out.context;
            if !record.is_page && context.filled(record, id).next().is_none() && holds(&condition, context, record) {
                let field = context.profile.field(id);
                let message = || format!("{} is required when {condition}. Type one{}.", field.name, such_as(field));
                flag_empty(&REQUIRED_WHEN, id, record, out, message);
            }
        }));
    }
    checks
}

fn unmet(profile: &Profile, demand: &Demand) -> String {
    let names: Vec<&str> = demand.fields.iter().map(|field| profile.field(*field).name.as_str()).collect();
    let example = such_as(profile.field(demand.fields[0]));
    match names[..] {
        [name] if *demand.rule == REQUIRED => {
            format!("{name} is empty, and every record needs it. Type a value{example}.")
        }
        [name] if *demand.rule == IF_APPLICABLE => format!("{name} is empty. If it is known, type it{example}."),
        [name] => format!("{name} is empty. People will find the record more easily with a value{example}."),
        _ if *demand.rule == ONE_OF => format!("Every record needs {}. Fill in at least one.", series(&names, "or")),
        _ => format!("The record has no {}. Fill in one if you can.", series(&names, "or")),
    }
}

pub(super) fn holds(condition: &Condition, context: &Context, record: Record<'_>) -> bool {
    let Some(field) = context.profile.find(&condition.field) else { return false };
    context.values(record, field).any(|(cell, value)| {
        let value = dcmi::find_type(value).filter(|_| cell.field.kind == Kind::Type).unwrap_or(value);
        let number = || value.replace(',', "").split(|c: char| !c.is_ascii_digit()).next()?.parse::<u64>().ok();
        condition.is.as_ref().is_none_or(|wanted| fold(wanted) == fold(value))
            && condition.contains.as_ref().is_none_or(|wanted| fold(value).contains(&fold(wanted)))
            && condition.over.is_none_or(|least| number().is_some_and(|number| number > least.into()))
    })
}

fn is_placeholder(text: &str, unknown_counts: bool) -> bool {
    const WORDS: [&str; 19] = [
        "n/a",
        "na",
        "n.a",
        "none",
        "tbd",
        "t.b.d",
        "tba",
        "todo",
        "to do",
        "null",
        "nil",
        "xx",
        "xxx",
        "blank",
        "empty",
        "not applicable",
        "not available",
        "to be determined",
        "placeholder",
    ];
    if text.as_bytes().last().is_some_and(u8::is_ascii_digit)
        || text.len() > 16 && text.as_bytes()[0].is_ascii_alphabetic()
    {
        return false;
    }
    let core = text.trim_matches(|c: char| c.is_ascii_punctuation() || matches!(c, ' ' | '–' | '—' | '…'));
    core.is_empty()
        || WORDS.iter().any(|word| word.eq_ignore_ascii_case(core))
        || unknown_counts && core.eq_ignore_ascii_case("unknown")
}

/// Checks a cell that holds something. True if that is no value for the other rules to judge.
pub(super) fn check_filled(cell: &Cell<'_>, out: &mut Notes<'_>) -> bool {
    let (context, field, text) = (out.context, cell.field, trim(cell.text));
    if field.obligation == Obligation::Retired {
        out.flag(&RETIRED, cell, text)
            .suggest(|| [""])
            .say(|| format!("{} is no longer used. You can leave it empty.", field.name));
    }
    if field.leave_empty && !context.columns.is_contentdm {
        let message = || format!("{} is filled by the system when the item is uploaded. Leave it empty.", field.name);
        out.flag(&LEAVE_EMPTY, cell, text).suggest(|| [""]).say(message);
    }
    // In a field with a form of its own, that form's rule says more.
    if text.len() > 20
        || !matches!(field.kind, Kind::Text | Kind::Prose | Kind::Name | Kind::Identifier) && !is_free_rights(cell)
    {
        return false;
    }
    let is_required = field.obligation == Obligation::Required;
    let is_wanted = || {
        is_required
            || matches!(field.obligation, Obligation::IfApplicable | Obligation::Recommended)
            || context.profile.group_of(field).is_some()
    };
    let is_listed = || field.terms.iter().any(|term| term.eq_ignore_ascii_case(text));
    let found = is_placeholder(text, is_required && field.kind != Kind::Name) && is_wanted() && !is_listed();
    if found {
        out.flag(&PLACEHOLDER, cell, text)
            .say(|| format!("{} is a placeholder. Type the real value{}.", cell.with(text), cell.such_as()));
    }
    found && field.constant.is_none() && field.other_terms != crate::profile::OtherTerms::Error
}

fn is_free_rights(cell: &Cell<'_>) -> bool {
    cell.field.kind == Kind::Rights && cell.field.rights_uri != crate::profile::RightsUri::Required
}
