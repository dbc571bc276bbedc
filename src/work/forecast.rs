//! Trying the quick steps on a file that is then thrown away, to see what they leave.

use super::{Library, OpenFile};
use crate::{
    edit::{Action, Instruction},
    report::{Outlook, Verdict},
    rules::Strength,
    view::{self, Trial},
};

impl OpenFile {
    /// The ids of the term lists that the columns would need once their likely matches were taken.
    pub fn lists_for_likely_matches(&self) -> Vec<String> {
        let fields = self
            .checked()
            .records
            .columns
            .likely()
            .map(|(_, field)| self.profile().field(field));
        fields.flat_map(|field| field.lists.clone()).collect()
    }

    fn with_likely_matches(mut self, library: &Library) -> Self {
        // A pair of dates that cannot be joined stays unmatched, as it would for the user.
        self.take_matches(Strength::Suggestion);
        let has_more_lists = self
            .lists_lacking()
            .iter()
            .any(|id| library.lists.get(id).is_some());
        if has_more_lists {
            self.into_unchecked().check(library, &mut |_| {})
        } else {
            self
        }
    }

    /// The verdict as the file stands, with an outlook of what the quick steps would leave. The
    /// caller must have loaded [`Self::lists_for_likely_matches`] into the library.
    pub fn into_forecast(self, library: &Library) -> Verdict {
        let (verdict, likely_matches) = (
            self.verdict(),
            self.checked().records.columns.likely().count(),
        );
        if verdict.no_records.is_some() {
            return verdict;
        } else if !verdict.tally.has_errors() {
            return Verdict {
                outlook: Some(Outlook {
                    ready: verdict.tally.items(),
                    ..Outlook::default()
                }),
                ..verdict
            };
        }
        let mut file = self.with_likely_matches(library);
        let safe_fixes = file.tally().safe_fixes;
        let is_fixed = matches!(
            file.act(Action::Follow(Instruction::SafeFixes { only: None })),
            Ok(Some(_))
        );
        let outlook = Outlook {
            likely_matches,
            safe_fixes: if is_fixed { safe_fixes } else { 0 },
            ..view::outlook(file.checked())
        };
        Verdict {
            outlook: Some(outlook),
            ..verdict
        }
    }

    /// What a draft of a guideline makes of the file. The caller must have loaded
    /// [`Self::lists_for_likely_matches`] into the library.
    pub fn into_trial(self, library: &Library) -> Trial {
        let likely_matches = self.checked().records.columns.likely().count();
        Trial {
            likely_matches,
            ..view::trial(self.with_likely_matches(library).checked())
        }
    }
}
