//! What a guideline's page says beyond its fields.

use serde::{Deserialize, Serialize};

use crate::{
    profile::{Profile, Severity},
    rules::{Fault, faults, find_fault},
    text::CompactSort,
};

/// A rule, as the form for a guideline offers it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RuleEntry {
    pub name: String,
    pub topic: String,
    pub headline: String,
    pub example: String,
    pub usual: Severity,
}

/// Every rule, in order of topic.
pub fn rule_entries() -> Vec<RuleEntry> {
    let entry = |fault: &Fault| RuleEntry {
        name: fault.name.to_owned(),
        topic: fault.topic.title().to_owned(),
        headline: fault.headline.to_owned(),
        example: fault.example.to_owned(),
        usual: fault.severity,
    };
    let mut all = faults();
    all.compact_sort_by_key(|fault| fault.topic);
    all.into_iter().map(entry).collect()
}

/// A line for each rule whose severity the profile changes, such as
/// `A date in another form: error`.
pub fn rule_changes(profile: &Profile) -> Vec<String> {
    let changes = profile
        .rules
        .iter()
        .filter_map(|(name, level)| Some((find_fault(name)?, level.severity())));
    let described = changes.map(|(fault, severity)| {
        format!(
            "{}: {}",
            fault.headline,
            severity.map_or("not checked", |severity| severity.name())
        )
    });
    described.collect()
}
