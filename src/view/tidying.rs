//! The safe fixes: those that wait, and those that have been made.

use serde::{Deserialize, Serialize};

use super::problems::{around_change, by_value};
use crate::{
    check::{Checked, Group},
    edit::{Draft, Faults, Instruction, Refusals, mended},
    profile::Field,
    rules::Finding,
    sheet::RowId,
    text::{CompactSort, squeeze, with_stray_spaces_shown},
};

const MOST_SAMPLES: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SafeGroup {
    pub headline: String,
    pub count: usize,
    /// Before and after, for the commonest values.
    pub samples: Vec<[String; 2]>,
    pub is_made: bool,
    pub is_refused: bool,
    /// The instruction that refuses these fixes, or that makes them if they are refused. `None` for
    /// fixes that belong to no field.
    pub otherwise: Option<Instruction>,
}

fn shown(before: &str, after: &str) -> [String; 2] {
    let before = if squeeze(before) == squeeze(after) {
        with_stray_spaces_shown(before)
    } else {
        before.to_owned()
    };
    around_change(&before, after)
}

fn with_move([before, after]: [String; 2], moved_to: Option<&Field>) -> [String; 2] {
    [
        before,
        moved_to.map_or(after, |field| format!("(moved to {})", field.name)),
    ]
}

/// The cell before and after its safe fix.
fn sample(checked: Checked<'_>, row: RowId, finding: &Finding) -> Option<[String; 2]> {
    let (records, finding) = (checked.records, checked.in_words(row, finding));
    let remedy = finding.safe_remedy()?;
    let after = mended(&records.get(row), &finding, remedy)
        .into_iter()
        .next()?
        .text;
    Some(with_move(
        shown(records.sheet.text(row, finding.column?), &after),
        remedy.move_to.map(|id| records.profile.field(id)),
    ))
}

fn waiting<'a>(checked: Checked<'a>, group: &Group<'a>, is_refused: bool) -> SafeGroup {
    let commonest = by_value(checked, group).into_iter().take(MOST_SAMPLES);
    let (first, profile) = (group.first(), checked.records.profile);
    let otherwise = |field: String| match (first.fault.name.to_owned(), is_refused) {
        (rule, true) => Instruction::SafeFixes {
            only: Some(Faults {
                rule,
                field,
                column: None,
            }),
        },
        (rule, false) => Instruction::RefuseFixes { field, rule },
    };
    SafeGroup {
        headline: group.headline(checked.records),
        count: group.findings.len(),
        samples: commonest
            .filter_map(|occurrence| sample(checked, occurrence.row, occurrence.finding))
            .collect(),
        is_made: false,
        is_refused,
        otherwise: first
            .field
            .map(|id| otherwise(profile.field(id).name.clone())),
    }
}

/// The safe fixes that have been made. They are grouped by field and not by rule, since one change
/// to a cell often holds the fixes of several rules.
fn made(checked: Checked<'_>, draft: &Draft) -> Vec<SafeGroup> {
    let mut groups: Vec<SafeGroup> = Vec::new();
    for (_, column, change, moved_to) in draft.safe_fixes_made() {
        let Some(field) = checked.records.field_of(column) else {
            continue;
        };
        let place = groups
            .iter()
            .position(|group| group.headline == field.name)
            .unwrap_or_else(|| {
                let otherwise = Some(Instruction::RefuseFixes {
                    field: field.name.clone(),
                    rule: String::new(),
                });
                let (headline, samples) = (field.name.clone(), Vec::new());
                groups.push(SafeGroup {
                    headline,
                    count: 0,
                    samples,
                    is_made: true,
                    is_refused: false,
                    otherwise,
                });
                groups.len() - 1
            });
        let SafeGroup { count, samples, .. } = &mut groups[place];
        *count += 1;
        if samples.len() < MOST_SAMPLES {
            let sample = with_move(
                shown(change.was, change.became),
                moved_to.and_then(|to| checked.records.field_of(to)),
            );
            samples.extend((!samples.contains(&sample)).then_some(sample));
        }
    }
    groups
}

/// The safe fixes in groups: first those that wait, then the refused ones, then those that have
/// been made.
pub fn safe_groups(checked: Checked<'_>, draft: &Draft) -> Vec<SafeGroup> {
    let (refusals, mut groups) = (Refusals::of(draft), Vec::new());
    for group in Group::all_in(checked) {
        let safe = group
            .findings
            .into_iter()
            .filter(|(_, finding)| finding.has_safe_fix);
        let (refused, wanted) = safe
            .partition(|(row, finding)| refusals.has_fix(*row, finding, checked.records.profile));
        for (findings, is_refused) in [(wanted, false), (refused, true)] {
            let group = Group { findings };
            groups
                .extend((!group.findings.is_empty()).then(|| waiting(checked, &group, is_refused)));
        }
    }
    groups.compact_sort_by_key(|group| group.is_refused);
    groups.extend(made(checked, draft));
    groups
}
