//! Term lists that a column needs, and that are not at hand.

use crate::{
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, lists_needed},
    sheet::Sheet,
    vocabulary::catalog,
};

pub static MISSING_LIST: Fault = Fault {
    name: "missing-list",
    topic: Topic::File,
    severity: Severity::Notice,
    headline: "A term list is not available",
    why: "The terms in this column have not been checked. Whoever hosts Hubcheck can add the list.",
    example: "A site that was built without the Thesaurus for Graphic Materials.",
};

pub struct MissingList;

impl Rule for MissingList {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSING_LIST]
    }

    fn checks(&self, _: &Context) -> Vec<Check> {
        vec![Check::File(judge)]
    }
}

fn judge(sheet: &Sheet, flags: &mut Flags<'_>) {
    let Context {
        profile,
        columns,
        lists,
        ..
    } = flags.context;
    // The report's table of lists names a missing one that the guideline does not ask for.
    let is_missed = |id: &str| {
        lists.get(id).is_none() && !lists.is_expected(id) && !catalog::BACKGROUND.contains(&id)
    };
    for needed in lists_needed(sheet, profile, columns, is_missed) {
        flags.raise_at(&MISSING_LIST, Some(needed.column), Some(needed.field), "").say(|| {
            let (field, list) = (&profile.field(needed.field).name, catalog::short_name(&needed.id));
            format!("{field} was not checked against {list}, because that list is not available here.")
        });
    }
}
