//! The way to ready: what is done, what has been skipped, and what comes next.

use serde::{Deserialize, Serialize};

use super::needs::Needs;
use crate::{
    check::Checked,
    edit::{Draft, Stage, column_name},
    profile::{FieldId, Profile},
    rules::{BELONG_TOGETHER, CONTINUED_ROW, FILL_DOWN, MISFIT},
    text::wording::{count, some_of},
};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Leg {
    pub stage: Stage,
    /// What there is to do, in a sentence. `None` if it is done.
    pub to_do: Option<String>,
    /// Names for the things that wait, such as columns or fields. A skip is for these alone.
    pub matters: Vec<String>,
    pub is_skipped: bool,
    /// Whether some of its questions have been answered.
    pub is_begun: bool,
    /// How many records become ready by it, once the steps before it are done.
    pub makes_ready: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Way {
    /// One for each step.
    pub legs: Vec<Leg>,
    /// Whether the sheet has pages, or rows that may be.
    pub has_items_step: bool,
    /// Whether the numbers rest on some of the rows, or on columns that have not been checked yet.
    pub is_rough: bool,
    /// The fields to ask about at the start, as no record has a guess for them.
    pub asked_first: Vec<FieldId>,
    /// Whether all that is left has to be mended record by record.
    pub is_rest_by_hand: bool,
}

impl Way {
    pub fn leg(&self, stage: Stage) -> &Leg {
        &self.legs[stage as usize]
    }

    /// The steps that a sheet has. Until its way is known, they are those that every sheet has.
    pub fn stages(way: Option<&Self>) -> Vec<Stage> {
        let has_items_step = way.is_some_and(|way| way.has_items_step);
        Stage::ALL
            .into_iter()
            .filter(|stage| *stage != Stage::Items || has_items_step)
            .collect()
    }

    /// The first step that is neither done nor skipped.
    pub fn next(&self) -> &Leg {
        self.legs
            .iter()
            .find(|leg| leg.to_do.is_some() && !leg.is_skipped)
            .unwrap_or(self.leg(Stage::HandIn))
    }
}

/// A sentence, and the matters that it is about. A step with no matters is done.
type Waiting = (String, Vec<String>);

fn names<'a>(profile: &Profile, fields: impl IntoIterator<Item = &'a FieldId>) -> Vec<String> {
    fields
        .into_iter()
        .map(|id| profile.field(*id).name.clone())
        .collect()
}

fn fault_name(profile: &Profile, (field, rule): &(Option<FieldId>, &str)) -> String {
    field.map_or((*rule).to_owned(), |id| {
        format!("{}: {rule}", profile.field(id).name)
    })
}

/// A possible match that the user has passed over is no longer waiting.
fn about_columns(checked: Checked<'_>, needs: &Needs<'_>) -> Waiting {
    let (sheet, columns) = (checked.records.sheet, checked.records.columns);
    let proposed = columns.proposals().map(|(column, _)| column);
    let proposed =
        proposed.filter(|column| columns.of(*column).is_likely() || needs.awaits_match(*column));
    let mut matters: Vec<String> = proposed
        .map(|column| column_name(sheet.header(), column))
        .collect();
    let doubts: Vec<_> = checked
        .findings
        .of_file
        .iter()
        .filter(|it| [&MISFIT, &CONTINUED_ROW, &FILL_DOWN].contains(&it.fault))
        .collect();
    let sentence = match matters.len() {
        0 if doubts.iter().any(|it| *it.fault == MISFIT) => {
            "One of your columns may be going to the wrong field.".to_owned()
        }
        0 => "Some rows may not be real records.".to_owned(),
        1 => "One of your columns may be a field that the hub wants.".to_owned(),
        several => format!("{several} of your columns may be fields that the hub wants."),
    };
    matters.extend(
        doubts
            .iter()
            .map(|it| fault_name(checked.records.profile, &(it.field, it.fault.name))),
    );
    (sentence, matters)
}

/// A skip is for all offers, since there can be thousands.
fn about_items(checked: Checked<'_>) -> Waiting {
    let sentence = "Some of your files may be the pages of one item.".to_owned();
    let has_offers = checked
        .findings
        .of_several_rows()
        .any(|finding| *finding.fault == BELONG_TOGETHER);
    (
        sentence,
        Vec::from_iter(has_offers.then(|| BELONG_TOGETHER.name.to_owned())),
    )
}

fn about_rest(checked: Checked<'_>, needs: &Needs<'_>) -> Waiting {
    let (tally, profile) = (&checked.findings.tally, checked.records.profile);
    let sentence = match needs.waiting {
        _ if tally.withheld > 0 => format!(
            "Your sheet keeps {} from the public.",
            count(tally.withheld, "record")
        ),
        _ if !needs.asked_last.is_empty() => {
            "Some records still lack a value that you can fill in with one answer.".to_owned()
        }
        _ if tally.blocked => "The sheet lacks something that every record needs.".to_owned(),
        1 => "1 record is left to mend.".to_owned(),
        waiting => format!("{} are left to mend one by one.", count(waiting, "record")),
    };
    let mut matters = names(profile, &needs.asked_last);
    matters.extend(needs.by_hand.iter().map(|fault| fault_name(profile, fault)));
    matters.extend((tally.has_errors() && tally.records > 0).then(|| "errors".to_owned()));
    (sentence, matters)
}

/// It never says "ready" without saying for whom.
fn about_handing_in(checked: Checked<'_>) -> String {
    let (tally, profile) = (&checked.findings.tally, checked.records.profile);
    match tally.has_errors() {
        false if profile.fallback => {
            format!(
                "The file passes a general {} check. A hub will ask for more.",
                profile.name
            )
        }
        false => format!("The file is ready for {}.", profile.name),
        true if tally.ready_items == 0 => format!("No record is ready for {} yet.", profile.name),
        true => format!("Part of the file is ready for {}.", profile.name),
    }
}

pub fn way(checked: Checked<'_>, draft: &Draft) -> Way {
    let (profile, tally, needs) = (
        checked.records.profile,
        &checked.findings.tally,
        Needs::of(checked, draft),
    );
    let (asked, (fixable, fixes)) = (names(profile, &needs.asked_first), needs.safe_fixes());
    let waiting = [
        about_columns(checked, &needs),
        about_items(checked),
        (
            format!(
                "You can fill in {} with one answer each.",
                some_of(asked.iter().take(3), asked.len())
            ),
            asked,
        ),
        (
            format!(
                "{} can be fixed with no change of meaning.",
                count(fixes, "problem")
            ),
            fixable
                .iter()
                .map(|fault| fault_name(profile, fault))
                .collect(),
        ),
        (
            "Hubcheck has guesses for empty and faulty cells.".to_owned(),
            names(profile, &needs.suggested),
        ),
        about_rest(checked, &needs),
        (about_handing_in(checked), Vec::new()),
    ];
    let has_items_step = tally.pages > 0 || !waiting[Stage::Items as usize].1.is_empty();
    let leg = |(stage, (sentence, matters)): (Stage, Waiting)| {
        let skipped = draft.decisions().skipped_in(stage);
        let is_skipped =
            !matters.is_empty() && matters.iter().all(|matter| skipped.contains(matter));
        // To pass over an offer is to say that its rows are items.
        let is_answered = is_skipped && stage == Stage::Items;
        Leg {
            stage,
            to_do: (!matters.is_empty() && !is_answered || stage == Stage::HandIn)
                .then_some(sentence),
            is_skipped,
            is_begun: stage == Stage::Collection
                && draft
                    .decisions()
                    .all()
                    .iter()
                    .any(|it| it.answered_field().is_some()),
            matters,
            makes_ready: needs.made_ready_by(stage),
        }
    };
    Way {
        legs: Stage::ALL.into_iter().zip(waiting).map(leg).collect(),
        has_items_step,
        is_rough: needs.is_of_some_rows() || checked.records.columns.proposals().next().is_some(),
        is_rest_by_hand: needs.asked_first.len() + needs.asked_last.len() + tally.withheld == 0
            && !tally.blocked,
        asked_first: needs.asked_first,
    }
}
