//! Fields that the guideline asks for, and that have no column or a wholly empty one.

use super::presence::demands;
use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::any_of},
    sheet::Sheet,
    text::wording::quote,
};

pub static MISSING: Fault = Fault {
    name: "missing-column",
    topic: Topic::File,
    severity: Severity::Error,
    headline: "A required column is missing or empty",
    why: "No record can be ready without it. If the sheet has the column under another name, match it under Your columns.",
    example: "A sheet with no Title column.",
};

static WANTED: Fault = Fault {
    name: "wanted-column",
    topic: Topic::File,
    severity: Severity::Warning,
    headline: "A wanted column is missing or empty",
    why: "The guideline asks for this field where it is known, and no record has it.",
    example: "A sheet with no Creator column.",
};

pub struct MissingColumn;

impl Rule for MissingColumn {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSING, &WANTED]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let context = flags.context;
    for demand in demands(context) {
        if !demand.is_one_finding(context) {
            continue;
        }
        let which = if demand.fields.len() > 1 {
            "one of them"
        } else {
            "it"
        };
        let (fault, need) = match context.severity(demand.fault) {
            None => continue,
            Some(Severity::Error) => (&MISSING, format!("Every record needs {which}")),
            Some(_) => (
                &WANTED,
                format!("The guideline asks for {which} where it is known"),
            ),
        };
        let empty = demand
            .fields
            .iter()
            .find_map(|field| context.columns.holding(*field).first());
        let to_add = if empty.is_some() {
            &[][..]
        } else {
            &demand.fields
        };
        flags.raise_at(fault, None, Some(demand.fields[0]), "").suggest_fields(to_add).say(|| {
            let names = any_of(&context.profile, &demand.fields);
            match context.columns.proposals().find(|(_, field)| demand.fields.contains(field)) {
                Some((column, _)) => format!(
                    "No column is matched to {names} yet. Column {column}, {}, may be it.",
                    quote(sheet.name(column))
                ),
                None if empty.is_some() => format!("No record has {names}. {need}."),
                None => format!("There is no {names} column. {need}: add the column, or match one of yours to it."),
            }
        });
    }
}
