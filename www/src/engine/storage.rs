//! Keeping work in the browser, where other tabs keep theirs.
//!
//! Each piece of work is stored under `work/ID/` (its record), `file/ID/` (the bytes) and
//! `step/ID/N` (each step, so that an edit writes only itself).

use hubcheck::{
    Error,
    work::{OpenFile, Saved},
};
use hubcheck_www::messages::{Backup, EarlierWork, Js, SavedWork, Stored};
use js_sys::{Array, Date, Math, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

use crate::host::{Host, Transaction};

/// Files that were only looked at make way for newer ones. Edited ones stay until the user forgets
/// them.
const MOST_UNEDITED: usize = 3;
const MOST_TRIES: usize = 5;

pub fn new_id() -> String {
    format!(
        "{:x}{:08x}",
        Date::now() as u64,
        (Math::random() * f64::from(u32::MAX)) as u32
    )
}

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

fn record_key(id: &str) -> String {
    format!("work/{id}/")
}

pub fn keys_of(id: &str) -> Vec<String> {
    ["work", "file", "step", "recipe"]
        .map(|kind| format!("{kind}/{id}/"))
        .into()
}

/// Each stored record that can be read, with its text. Newest first.
async fn records(host: &Host) -> Result<Vec<(Saved, String)>, Error> {
    let texts = host.stored_texts("work/").await?.into_iter();
    let mut records: Vec<_> = texts
        .filter_map(|text| Some((Saved::from_json(&text).ok()?, text)))
        .collect();
    records.sort_unstable_by(|(a, _), (b, _)| b.saved.total_cmp(&a.saved));
    Ok(records)
}

fn about(record: &Saved) -> SavedWork {
    let Saved {
        id,
        name,
        profile,
        verdict,
        steps,
        last_step,
        saved,
        ..
    } = record.clone();
    SavedWork {
        id,
        name,
        profile,
        verdict,
        steps,
        last_step,
        saved,
    }
}

/// Whether the work has an edit, or text that was typed and not entered yet. `typed_in` has the ids
/// of the work with such text.
fn is_touched(record: &Saved, typed_in: &[String]) -> bool {
    record.steps > 0 || typed_in.contains(&record.id)
}

pub async fn saved_work(host: &Host) -> Vec<SavedWork> {
    records(host)
        .await
        .unwrap_or_default()
        .iter()
        .map(|(record, _)| about(record))
        .collect()
}

/// A piece of work in the form in which it is stored. It also tracks how many of the steps have
/// been written to storage, and how many have been sent to the page as a backup.
pub struct StoredWork {
    pub record: Saved,
    pub bytes: Uint8Array,
    /// Each step, as JSON.
    steps: Vec<JsValue>,
    /// The record as this tab last read or wrote it in storage.
    stored_as: Option<Saved>,
    steps_stored: usize,
    steps_sent: usize,
    blob: Option<Blob>,
}

impl StoredWork {
    pub fn new(record: Saved, bytes: Uint8Array) -> Self {
        Self {
            record,
            bytes,
            steps: Vec::new(),
            stored_as: None,
            steps_stored: 0,
            steps_sent: 0,
            blob: None,
        }
    }

    pub fn with_steps(record: Saved, bytes: Uint8Array, steps: Vec<String>) -> Self {
        Self {
            steps: steps.into_iter().map(JsValue::from).collect(),
            ..Self::new(record, bytes)
        }
    }

    /// `None` if there is no such work.
    pub async fn load(host: &Host, id: &str) -> Result<Option<Self>, Error> {
        let Some(text) = host
            .stored_texts(&record_key(id))
            .await
            .unwrap_or_default()
            .pop()
        else {
            return Ok(None);
        };
        let record = Saved::from_json(&text)?;
        let file = host.stored(&format!("file/{id}/")).await?.pop();
        let bytes = file
            .and_then(|file| file.dyn_into().ok())
            .ok_or("The saved copy of the file is gone.")?;
        let mut steps = host.stored(&format!("step/{id}/")).await?;
        steps.truncate(record.steps);
        Ok(Some(Self {
            steps_stored: steps.len(),
            steps,
            stored_as: Some(record.clone()),
            ..Self::new(record, bytes)
        }))
    }

    /// Restores the work from the page's backup, which must have all the steps.
    pub async fn from_backup(host: &Host, backup: &Backup) -> Result<Self, Error> {
        Ok(Self {
            steps: backup.steps.iter().map(|step| step.0.clone()).collect(),
            stored_as: backup
                .stored_as
                .as_deref()
                .map(Saved::from_json)
                .transpose()?,
            blob: backup.file.0.clone().dyn_into().ok(),
            ..Self::new(
                Saved::from_json(&backup.record)?,
                host.bytes(&backup.file.0).await?,
            )
        })
    }

    pub fn step_texts(&self) -> Vec<String> {
        self.steps.iter().filter_map(JsValue::as_string).collect()
    }

    /// Forgets the steps from this one on, as a new step takes the place of those that had been
    /// undone.
    pub fn drop_steps_from(&mut self, index: usize) {
        self.steps.truncate(index);
        (self.steps_stored, self.steps_sent) =
            (self.steps_stored.min(index), self.steps_sent.min(index));
    }

    /// Brings the record and the steps up to date after a change to the file.
    pub fn update(&mut self, file: &OpenFile) {
        // The time always advances, so that no two states of a piece of work have equal records.
        self.record
            .update(file, Date::now().max(self.record.saved + 1.0));
        let new_steps = file.draft().steps().skip(self.steps.len());
        self.steps
            .extend(new_steps.map(|step| JsValue::from(json(step))));
    }

    /// A backup for the page, with only the steps that it has not been sent yet.
    pub fn backup(&mut self) -> Backup {
        self.blob = self
            .blob
            .take()
            .or_else(|| Blob::new_with_u8_array_sequence(&Array::of1(&self.bytes)).ok());
        let steps_left_out = std::mem::replace(&mut self.steps_sent, self.steps.len());
        Backup {
            about: about(&self.record),
            record: json(&self.record),
            stored_as: self.stored_as.as_ref().map(json),
            file: Js(self.blob.clone().into()),
            steps_left_out,
            steps: self.steps[steps_left_out..]
                .iter()
                .cloned()
                .map(Js)
                .collect(),
        }
    }

    async fn is_on_same_file(&self, host: &Host, other: &Saved) -> bool {
        if other
            .file_size
            .is_some_and(|size| size != self.bytes.length())
        {
            return false;
        }
        let stored = host
            .stored(&format!("file/{}/", other.id))
            .await
            .unwrap_or_default()
            .pop();
        stored
            .and_then(|file| file.dyn_into::<Uint8Array>().ok())
            .is_some_and(|file| file.to_vec() == self.bytes.to_vec())
    }

    /// Other work that has been touched, and is on the same file or on one of the same name. Newest
    /// first.
    pub async fn earlier_work(&self, host: &Host, typed_in: &[String]) -> Vec<EarlierWork> {
        let mut earlier = Vec::new();
        for (other, _) in records(host).await.unwrap_or_default() {
            let is_namesake = other.name == self.record.name;
            if other.id != self.record.id
                && is_touched(&other, typed_in)
                && (is_namesake || other.file_size.is_some())
            {
                let is_same_file = self.is_on_same_file(host, &other).await;
                earlier.extend((is_namesake || is_same_file).then(|| EarlierWork {
                    work: about(&other),
                    is_same_file,
                }));
            }
        }
        earlier
    }

    /// Adds to the transaction the erasing of unedited work that this work displaces: the oldest,
    /// and any on a file of the same name.
    fn make_way(
        &self,
        stored: &[(Saved, String)],
        typed_in: &[String],
        transaction: &mut Transaction,
    ) {
        let unedited = stored
            .iter()
            .filter(|(other, _)| !is_touched(other, typed_in));
        for (newer, (other, text)) in unedited.enumerate() {
            if newer + 1 >= MOST_UNEDITED || other.name == self.record.name {
                transaction
                    .expected
                    .push((record_key(&other.id), text.into()));
                transaction.erase.extend(keys_of(&other.id));
            }
        }
    }

    /// Makes one attempt to store the work. Gives false if another tab stored something meanwhile.
    async fn try_to_store(&mut self, host: &Host, typed_in: &[String]) -> Result<bool, Error> {
        let (stored, mut record) = (records(host).await?, self.record.clone());
        let (mut transaction, mut steps_stored) = (Transaction::default(), self.steps_stored);
        match stored.iter().find(|(other, _)| other.id == record.id) {
            Some((same, _)) if *same == record => return Ok(true),
            Some((earlier, text)) if Some(earlier) == self.stored_as.as_ref() => {
                transaction
                    .expected
                    .push((record_key(&record.id), text.into()));
            }
            of_other_tab => {
                // What another tab has made of this work stays, and this tab's goes on as separate
                // work.
                if of_other_tab.is_some() {
                    record.id = new_id();
                }
                steps_stored = 0;
                transaction
                    .expected
                    .push((record_key(&record.id), JsValue::UNDEFINED));
                transaction
                    .put
                    .push((format!("file/{}/", record.id), self.bytes.clone().into()));
                self.make_way(&stored, typed_in, &mut transaction);
            }
        }
        transaction
            .put
            .push((record_key(&record.id), json(&record).into()));
        let steps = self.steps.iter().enumerate().skip(steps_stored);
        transaction.put.extend(
            steps.map(|(index, step)| (format!("step/{}/{index:08}", record.id), step.clone())),
        );
        let is_stored = host.store(transaction).await?;
        if is_stored {
            self.record = record;
        }
        Ok(is_stored)
    }

    async fn store(&mut self, host: &Host, typed_in: &[String]) -> Result<(), Error> {
        // Merely opening work writes nothing, so that it never gets in the way of a tab that is
        // editing it.
        if self.stored_as.as_ref() == Some(&self.record) {
            return Ok(());
        }
        for _ in 0..MOST_TRIES {
            if self.try_to_store(host, typed_in).await? {
                (self.stored_as, self.steps_stored) = (Some(self.record.clone()), self.steps.len());
                return Ok(());
            }
        }
        Err("Another tab is using this browser's storage.".into())
    }

    pub async fn save(&mut self, host: &Host, typed_in: &[String]) -> Stored {
        let work = self.record.id.clone();
        let failure = self
            .store(host, typed_in)
            .await
            .err()
            .map(|error| error.to_string());
        Stored {
            work,
            backup: self.backup(),
            failure,
        }
    }
}
