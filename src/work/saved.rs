//! Work as the browser keeps it: this record, the file's own bytes, and the steps taken since.

use serde::{Deserialize, Serialize};

use super::{Library, OpenFile, Unchecked};
use crate::{
    columns::Choices,
    edit::Step,
    sheet::{ReadOptions, Sheet},
    text::Error,
};

/// Version 2 has the decisions among each step's changes: see [`Step`]. Version 3 reads XML into
/// other columns.
const VERSION: u32 = 3;
const UNREADABLE: &str = "This work was saved by a newer Hubcheck, or is damaged.";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    version: u32,
    pub id: String,
    pub name: String,
    /// Milliseconds since 1970.
    pub saved: f64,
    pub profile: String,
    /// The options for reading that the user gave.
    pub options: ReadOptions,
    /// The options that reading ended up using. Steps name rows and columns by position, so the
    /// file must be read in exactly this way again, whatever a later release would make of it.
    pub read_as: ReadOptions,
    /// The column choices from before the first step.
    pub choices: Choices,
    pub steps: usize,
    pub done: usize,
    pub verdict: String,
    /// The label of the last step in force, for telling versions apart.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub last_step: Option<String>,
    /// The size of the original file, which helps to recognise it under another name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file_size: Option<u32>,
}

impl Saved {
    /// The record for a file that has just been opened.
    pub fn new(id: String, file: &Unchecked, options: ReadOptions) -> Self {
        let reading = file.draft.sheet().reading.clone();
        let read_as = ReadOptions {
            sheet: reading.sheet,
            header_row: Some(reading.header_row),
            encoding: options.encoding.clone(),
            separator: reading.separator,
            quoted: reading.quoted,
            keep_all_rows: options.keep_all_rows,
            earlier_xml: false,
        };
        let (name, choices) = (file.name.clone(), file.draft.settings().columns.clone());
        Self {
            version: VERSION,
            id,
            name,
            saved: 0.0,
            profile: String::new(),
            options,
            read_as,
            choices,
            steps: 0,
            done: 0,
            verdict: String::new(),
            last_step: None,
            file_size: None,
        }
    }

    pub fn update(&mut self, file: &OpenFile, now: f64) {
        (self.steps, self.done, self.saved) =
            (file.draft().steps().count(), file.draft().steps_done(), now);
        (self.profile, self.verdict) = (file.profile().id.clone(), file.tally().full_verdict());
        (self.version, self.last_step) = (
            VERSION,
            file.draft().next_to_undo().map(|step| step.label.clone()),
        );
    }

    pub fn from_json(text: &str) -> Result<Self, Error> {
        serde_json::from_str::<Self>(text)
            .map_err(|_| UNREADABLE)?
            .migrated()
    }

    pub(super) fn migrated(mut self) -> Result<Self, Error> {
        self.read_as.earlier_xml |= self.version < 3;
        if self.version <= VERSION {
            Ok(self)
        } else {
            Err(UNREADABLE.into())
        }
    }

    /// Restores the file as it was left, ready to be checked. `sheet` must have been read with
    /// `read_as`. If the saved profile is gone, the headers suggest another.
    pub fn resume(
        &self,
        library: &Library,
        sheet: Sheet,
        steps: &[String],
    ) -> Result<Unchecked, Error> {
        let steps: Vec<Step> = steps
            .iter()
            .take(self.steps)
            .map_while(|step| serde_json::from_str(step).ok())
            .collect();
        if steps.len() < self.steps {
            return Err("Some of the saved changes are missing or damaged.".into());
        }
        let mut file = library.take(&self.name, sheet, library.profiles.get(&self.profile).ok())?;
        file.draft.start_with(self.choices.clone());
        file.draft.resume(steps, self.done)?;
        Ok(file)
    }
}
