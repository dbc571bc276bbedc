//! What the user is told about a feed: its kinds of record, and what was left out or is missing.

use serde::{Deserialize, Serialize};

use crate::text::wording::{count, number, series, some_of};

/// What reading XML found besides the records.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Feed {
    /// The kinds of record, in words.
    pub kinds: Vec<String>,
    pub files: usize,
    pub deleted: usize,
    /// The paths of the elements whose text is in no column, and how often each occurs.
    pub not_carried: Vec<(String, usize)>,
    /// A sentence that says why the harvest is incomplete, if it is.
    pub gap: Option<String>,
    /// How many records were left out because the repository sent them again with changes.
    #[serde(default)]
    pub earlier_copies: usize,
    /// The OAI identifiers that several different records share, where nothing shows which is the
    /// latest.
    #[serde(default)]
    pub shared_identifiers: Vec<String>,
    /// The verbs of replies that were among the files and give no records.
    #[serde(default)]
    pub other_replies: Vec<String>,
    /// Whether the records are in a form that repositories publish, and not in a system's own
    /// export.
    #[serde(default)]
    pub is_published: bool,
    /// The repository's count of its records, if it sent fewer though no page is missing.
    #[serde(default)]
    pub counted: Option<usize>,
}

impl Feed {
    pub fn not_carried_in_words(&self) -> Option<String> {
        const MOST_NAMED: usize = 40;
        let named = self
            .not_carried
            .iter()
            .take(MOST_NAMED)
            .map(|(path, times)| format!("{path} ({})", number(*times)));
        let names = some_of(named, self.not_carried.len());
        (!names.is_empty()).then(|| {
            format!("These parts of the XML are in no column, so they are not checked or downloaded: {names}.")
        })
    }

    pub(in crate::sheet) fn describe(&self) -> String {
        let files = if self.files > 1 {
            format!(", from {}", count(self.files, "file"))
        } else {
            String::new()
        };
        let mut left_out = Vec::new();
        if self.deleted > 0 {
            left_out.push(count(self.deleted, "deleted record"));
        }
        match self.earlier_copies {
            0 => {}
            1 => left_out.push("1 earlier copy of a record that was sent again".to_owned()),
            copies => left_out.push(format!(
                "{} earlier copies of records that were sent again",
                number(copies)
            )),
        }
        left_out.extend(
            self.other_replies
                .iter()
                .map(|verb| format!("the reply to {verb}")),
        );
        let left_out =
            (!left_out.is_empty()).then(|| format!(" Left out {}.", series(&left_out, "and")));
        // The count may be an estimate, so it is no warning.
        let counted = self.counted.map(|size| {
            format!(
                " The repository counts {}, but sent fewer.",
                count(size, "record")
            )
        });
        let remarks: String = left_out.into_iter().chain(counted).collect();
        format!(
            "Read as XML: {}{files}.{remarks}",
            series(&self.kinds, "and")
        )
    }
}
