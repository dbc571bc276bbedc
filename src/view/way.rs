//! The way to ready: the list of steps that the page shows, from "Your columns" to "Hand it in".
//!
//! [`way`] works the list out afresh after every edit. For each step it finds the *matters* that
//! wait there, which are names such as `Rights` (a field to fill) or `Date: date-format` (a fault
//! to mend). Any step but the last is done when it has no matters.
//!
//! When the user skips a step, the decision stores the matters that were waiting then. The step
//! counts as skipped only while it has no others, so a new problem opens it again. Recipes hold
//! those names, so the way that they are spelled must not change.

use serde::{Deserialize, Serialize};

use super::needs::{FieldFault, Needs};
use crate::{
    check::Checked,
    edit::{Decisions, Draft, Stage, column_name},
    profile::{FieldId, Profile},
    rules::{BELONG_TOGETHER, CONTINUED_ROW, FILL_DOWN, MISFIT},
    text::wording::{count, some_of},
};

/// How many of the fields to be answered are named in the step's sentence.
const MOST_FIELDS_NAMED: usize = 3;

/// How far the user has come with one step.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct StepStatus {
    pub stage: Stage,
    /// What there is to do, in a sentence. `None` if the step is done.
    pub to_do: Option<String>,
    /// The names of the columns, fields or faults that wait in this step.
    pub matters: Vec<String>,
    /// Whether the user has skipped every one of the matters.
    pub is_skipped: bool,
    /// Whether some of the step's questions have been answered.
    pub is_begun: bool,
    /// How many records this step makes ready, once the steps before it are done.
    pub makes_ready: usize,
}

impl StepStatus {
    /// Whether the step is neither done nor skipped.
    pub fn is_open(&self) -> bool {
        self.to_do.is_some() && !self.is_skipped
    }
}

/// The status of all the steps.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Way {
    /// One for each of [`Stage::ALL`], in that order.
    pub steps: Vec<StepStatus>,
    /// Whether the sheet has pages, or rows that may be pages. Otherwise that step is not shown.
    pub has_items_step: bool,
    /// Whether the numbers are estimates, because they come from a sample of the rows, or because
    /// some columns still wait for a match and so have not been checked.
    pub is_rough: bool,
    /// The fields to ask about at the start, because no record has a guess for them.
    pub asked_first: Vec<FieldId>,
    /// Whether all that is left has to be mended record by record.
    pub is_rest_by_hand: bool,
}

impl Way {
    pub fn step(&self, stage: Stage) -> &StepStatus {
        &self.steps[stage as usize]
    }

    /// The steps to show. Until the way is known, they are the ones that every sheet has.
    pub fn stages(way: Option<&Self>) -> Vec<Stage> {
        let has_items_step = way.is_some_and(|way| way.has_items_step);
        Stage::ALL
            .into_iter()
            .filter(|stage| *stage != Stage::Items || has_items_step)
            .collect()
    }

    /// The first step that is neither done nor skipped.
    pub fn next(&self) -> &StepStatus {
        let first_open = self.steps.iter().find(|step| step.is_open());
        first_open.unwrap_or(self.step(Stage::HandIn))
    }
}

/// Works out the status of each step from the file's findings and the user's decisions.
pub fn way(checked: Checked<'_>, draft: &Draft) -> Way {
    let needs = Needs::of(checked, draft);
    let mut steps = Vec::new();
    for stage in Stage::ALL {
        let waiting = waiting_in(stage, checked, &needs);
        steps.push(status_of(stage, waiting, &needs, draft.decisions()));
    }

    let tally = &checked.findings.tally;
    let may_have_pages = !steps[Stage::Items as usize].matters.is_empty();
    let has_unmatched_columns = checked.records.columns.proposals().next().is_some();
    let has_questions = !needs.asked_first.is_empty() || !needs.asked_last.is_empty();
    Way {
        steps,
        has_items_step: tally.pages > 0 || may_have_pages,
        is_rough: needs.is_of_some_rows() || has_unmatched_columns,
        is_rest_by_hand: !has_questions && tally.withheld == 0 && !tally.blocked,
        asked_first: needs.asked_first,
    }
}

/// What waits in a step, whether or not the user has skipped it.
struct Waiting {
    /// What to tell the user, if the step turns out not to be done.
    sentence: String,
    matters: Vec<String>,
}

fn waiting_in(stage: Stage, checked: Checked<'_>, needs: &Needs<'_>) -> Waiting {
    let profile = checked.records.profile;
    match stage {
        Stage::Columns => columns_to_match(checked, needs),
        Stage::Items => rows_to_group(checked),
        Stage::Collection => questions_to_answer(profile, needs),
        Stage::Tidy => safe_fixes_to_apply(profile, needs),
        Stage::Guesses => guesses_to_review(profile, needs),
        Stage::Rest => records_to_mend(checked, needs),
        Stage::HandIn => file_to_hand_in(checked),
    }
}

/// Sets what waits in a step against what the user has skipped and answered.
fn status_of(
    stage: Stage,
    waiting: Waiting,
    needs: &Needs<'_>,
    decisions: &Decisions,
) -> StepStatus {
    let Waiting { sentence, matters } = waiting;
    let skipped = decisions.skipped_in(stage);
    let is_skipped = !matters.is_empty() && matters.iter().all(|matter| skipped.contains(matter));
    let is_done = match stage {
        // Passing over the offers to group rows is an answer: each row is an item of its own.
        Stage::Items => matters.is_empty() || is_skipped,
        // The way ends here, so this step always has something to say.
        Stage::HandIn => false,
        _ => matters.is_empty(),
    };
    StepStatus {
        stage,
        to_do: (!is_done).then_some(sentence),
        matters,
        is_skipped,
        is_begun: stage == Stage::Collection && has_answers(decisions),
        makes_ready: needs.made_ready_by(stage),
    }
}

fn has_answers(decisions: &Decisions) -> bool {
    decisions
        .all()
        .iter()
        .any(|decision| decision.answered_field().is_some())
}

/// The columns that have a proposed field, and the findings which suggest that the sheet's columns
/// or rows have been misunderstood.
fn columns_to_match(checked: Checked<'_>, needs: &Needs<'_>) -> Waiting {
    let records = checked.records;
    let mut columns = Vec::new();
    for (column, _) in records.columns.proposals() {
        // A match that is only possible stops waiting once the user has passed over it.
        if records.columns.of(column).is_likely() || needs.awaits_match(column) {
            columns.push(column_name(records.sheet.header(), column));
        }
    }

    let mut doubts = Vec::new();
    for finding in &checked.findings.of_file {
        if [&MISFIT, &CONTINUED_ROW, &FILL_DOWN].contains(&finding.fault) {
            doubts.push(FieldFault::of(finding));
        }
    }
    let has_misfit = doubts.iter().any(|doubt| doubt.rule == MISFIT.name);

    let sentence = match columns.len() {
        0 if has_misfit => "One of your columns may be going to the wrong field.".to_owned(),
        0 => "Some rows may not be real records.".to_owned(),
        1 => "One of your columns may be a field that the hub wants.".to_owned(),
        several => format!("{several} of your columns may be fields that the hub wants."),
    };
    let mut matters = columns;
    matters.extend(fault_names(records.profile, &doubts));
    Waiting { sentence, matters }
}

/// All the offers to group rows are one matter, because there can be thousands of them.
fn rows_to_group(checked: Checked<'_>) -> Waiting {
    let mut matters = Vec::new();
    if checked
        .findings
        .of_several_rows()
        .any(|finding| *finding.fault == BELONG_TOGETHER)
    {
        matters.push(BELONG_TOGETHER.name.to_owned());
    }
    Waiting {
        sentence: "Some of your files may be the pages of one item.".to_owned(),
        matters,
    }
}

fn questions_to_answer(profile: &Profile, needs: &Needs<'_>) -> Waiting {
    let fields = field_names(profile, &needs.asked_first);
    let named = some_of(fields.iter().take(MOST_FIELDS_NAMED), fields.len());
    Waiting {
        sentence: format!("You can fill in {named} with one answer each."),
        matters: fields,
    }
}

fn safe_fixes_to_apply(profile: &Profile, needs: &Needs<'_>) -> Waiting {
    let fixes = needs.safe_fixes();
    Waiting {
        sentence: format!(
            "{} can be fixed with no change of meaning.",
            count(fixes.count, "problem")
        ),
        matters: fault_names(profile, &fixes.faults),
    }
}

fn guesses_to_review(profile: &Profile, needs: &Needs<'_>) -> Waiting {
    Waiting {
        sentence: "Hubcheck has guesses for empty and faulty cells.".to_owned(),
        matters: field_names(profile, &needs.suggested),
    }
}

/// Whatever the earlier steps leave: the last questions, and the errors to be mended by hand.
fn records_to_mend(checked: Checked<'_>, needs: &Needs<'_>) -> Waiting {
    let tally = &checked.findings.tally;
    let sentence = if tally.withheld > 0 {
        format!(
            "Your sheet keeps {} from the public.",
            count(tally.withheld, "record")
        )
    } else if !needs.asked_last.is_empty() {
        "Some records still lack a value that you can fill in with one answer.".to_owned()
    } else if tally.blocked {
        "The sheet lacks something that every record needs.".to_owned()
    } else if needs.waiting == 1 {
        "1 record is left to mend.".to_owned()
    } else {
        format!(
            "{} are left to mend one by one.",
            count(needs.waiting, "record")
        )
    };

    let profile = checked.records.profile;
    let mut matters = field_names(profile, &needs.asked_last);
    matters.extend(fault_names(profile, &needs.by_hand));
    // This keeps the step open while any error stands, even one that an earlier step could mend.
    if tally.has_errors() && tally.records > 0 {
        matters.push("errors".to_owned());
    }
    Waiting { sentence, matters }
}

/// The sentence always names the guideline, because a file is only ready for a particular hub.
fn file_to_hand_in(checked: Checked<'_>) -> Waiting {
    let tally = &checked.findings.tally;
    let profile = checked.records.profile;
    let sentence = match tally.has_errors() {
        false if profile.fallback => {
            format!(
                "The file passes a general {} check. A hub will ask for more.",
                profile.name
            )
        }
        false => format!("The file is ready for {}.", profile.name),
        true if tally.ready_items == 0 => format!("No record is ready for {} yet.", profile.name),
        true => format!("Part of the file is ready for {}.", profile.name),
    };
    Waiting {
        sentence,
        matters: Vec::new(),
    }
}

fn field_names<'a>(
    profile: &Profile,
    fields: impl IntoIterator<Item = &'a FieldId>,
) -> Vec<String> {
    let name_of = |id: &FieldId| profile.field(*id).name.clone();
    fields.into_iter().map(name_of).collect()
}

/// Names such as `Date: date-format`. A fault that belongs to no field has the rule's name alone.
fn fault_names<'a>(
    profile: &Profile,
    faults: impl IntoIterator<Item = &'a FieldFault>,
) -> Vec<String> {
    let name_of = |fault: &FieldFault| match fault.field {
        Some(id) => format!("{}: {}", profile.field(id).name, fault.rule),
        None => fault.rule.to_owned(),
    };
    faults.into_iter().map(name_of).collect()
}
