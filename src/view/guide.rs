//! What a guideline's page says beyond its fields.

use crate::{profile::Profile, rules::find_fault};

/// Where the profile differs from the usual rules: `A date in another form: error`.
pub fn rule_changes(profile: &Profile) -> Vec<String> {
    let changes = profile.rules.iter().filter_map(|(name, level)| Some((find_fault(name)?, level.severity())));
    let described = changes.map(|(fault, severity)| {
        format!("{}: {}", fault.headline, severity.map_or("not checked", |severity| severity.name()))
    });
    described.collect()
}
