//! The open file, and keeping it in the browser.
//!
//! Each piece of work is stored under `work/ID/` (its record), `file/ID/` (the bytes) and `step/ID/N` (each step, so
//! that an edit writes only itself). Column choices are under `columns/HASH/`, by profile and header.

use hubcheck::{
    Error,
    check::Submission,
    columns::Choices,
    edit::Saved,
    order::Order,
    sheet::ReadOptions,
    spelling::{letters, stable_hash},
};
use hubcheck_www::protocol::{Opened, SavedWork, Source};
use js_sys::{Date, Math, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};

use crate::{host::Host, parts, site::Library};

/// Files that were only looked at make way for newer ones. Edited ones stay until the user forgets them.
const MOST_UNEDITED: usize = 3;

pub struct Work {
    pub submission: Submission,
    pub record: Saved,
    pub bytes: Uint8Array,
    /// How many steps the store has as they are now. `None` until it has the file.
    stored_steps: Option<usize>,
    stored_choices: Choices,
    last_saved: f64,
}

fn json(value: &impl serde::Serialize) -> JsValue {
    serde_json::to_string(value).unwrap_or_default().into()
}

/// Growing WebAssembly's memory is slow, and the allocator does it in small steps. So it is grown once, for the check too.
fn copy_in(bytes: &Uint8Array) -> Vec<u8> {
    let mut room = Vec::<u8>::new();
    if room.try_reserve_exact(bytes.length() as usize * 2).is_ok() {
        drop(std::hint::black_box(room));
    }
    bytes.to_vec()
}

pub fn keys_of(id: &str) -> Vec<String> {
    ["work", "file", "step"].map(|kind| format!("{kind}/{id}/")).into()
}

fn choices_key(submission: &Submission) -> String {
    let header: Vec<String> = submission.sheet().header_as_read().iter().map(|name| letters(name)).collect();
    format!("columns/{:016x}/", stable_hash(&format!("{}\t{}", submission.profile().id, header.join("\t"))))
}

async fn texts(host: &Host, prefix: &str) -> Result<Vec<String>, Error> {
    Ok(host.stored(prefix).await?.iter().filter_map(JsValue::as_string).collect())
}

/// Newest first.
pub async fn saved_work(host: &Host) -> Vec<SavedWork> {
    let records =
        texts(host, "work/").await.unwrap_or_default().into_iter().filter_map(|text| Saved::from_json(&text).ok());
    let mut all: Vec<SavedWork> = records
        .map(|own| SavedWork { id: own.id, name: own.name, verdict: own.verdict, steps: own.steps, saved: own.saved })
        .collect();
    all.order_by(|a, b| b.saved.total_cmp(&a.saved));
    all
}

impl Work {
    pub async fn open(
        library: &mut Library,
        source: &Source,
        profile: Option<&str>,
        options: ReadOptions,
    ) -> Result<Self, Error> {
        let host = library.host.clone();
        host.progress("Reading the file", -1.0);
        library.forget_failures();
        let saved = match &source.work {
            Some(id) => texts(&host, &format!("work/{id}/")).await.unwrap_or_default().pop(),
            None => None,
        };
        let (mut submission, record, bytes, stored_steps) = if let Some(text) = saved {
            let record = Saved::from_json(&text)?;
            let file = host.stored(&format!("file/{}/", record.id)).await?.pop();
            let bytes: Uint8Array =
                file.and_then(|file| file.dyn_into().ok()).ok_or("The saved copy of the file is gone.")?;
            let steps = texts(&host, &format!("step/{}/", record.id)).await?;
            let sheet = parts::read(copy_in(&bytes), &record.read_as).await?;
            (record.resume(&library.checker, sheet, &steps)?, record.clone(), bytes, Some(record.steps))
        } else {
            let bytes = host.bytes(&source.data.0).await?;
            let profile = profile.map(|id| library.checker.profiles.get(id)).transpose()?;
            let sheet = parts::read(copy_in(&bytes), &options).await?;
            let mut submission = library.checker.submit(&source.name, sheet, profile)?;
            if let Some(choices) = remembered(&host, &submission).await {
                submission.set_choices(choices);
            }
            let id = format!("{:x}{:08x}", Date::now() as u64, (Math::random() * f64::from(u32::MAX)) as u32);
            let record = Saved::new(id, &submission, options);
            (submission, record, bytes, None)
        };
        library.check(&mut submission).await;
        Ok(Self {
            last_saved: record.saved,
            stored_choices: submission.settings().columns.clone(),
            submission,
            record,
            bytes,
            stored_steps,
        })
    }

    pub async fn choose_profile(&mut self, library: &mut Library, id: &str) -> Result<(), Error> {
        self.submission.set_profile(library.checker.profiles.get(id)?);
        if self.submission.steps().0.len() == 0 {
            self.record.choices = remembered(&library.host, &self.submission).await.unwrap_or_default();
            self.submission.set_choices(self.record.choices.clone());
            self.stored_choices = self.record.choices.clone();
        }
        library.check(&mut self.submission).await;
        Ok(())
    }

    pub fn opened(&self) -> Opened {
        let (overview, profile) = (self.submission.overview(), self.submission.profile().as_ref().clone());
        Opened { work: self.record.id.clone(), overview, profile, options: self.record.options.clone() }
    }

    /// A new step takes the place of those that had been undone.
    pub fn stepped(&mut self) {
        self.stored_steps = self.stored_steps.map(|stored| stored.min(self.submission.steps().1.saturating_sub(1)));
    }

    pub async fn save(&mut self, host: &Host) -> Result<(), Error> {
        self.record.update(&self.submission, Date::now());
        let id = &self.record.id;
        let (mut erase, mut put) = (Vec::new(), vec![(format!("work/{id}/"), json(&self.record))]);
        // Another tab may have erased this work or changed it. Then it is stored whole again, as this tab has it.
        let stored = texts(host, &format!("work/{id}/")).await?.pop().and_then(|text| Saved::from_json(&text).ok());
        let stored_steps = self.stored_steps.filter(|_| stored.is_some_and(|stored| stored.saved == self.last_saved));
        if stored_steps.is_none() {
            put.push((format!("file/{id}/"), self.bytes.clone().into()));
            let unedited =
                saved_work(host).await.into_iter().filter(|other| other.steps == 0 && other.id != *id).enumerate();
            let outdated =
                unedited.filter(|(newer, other)| newer + 1 >= MOST_UNEDITED || other.name == self.record.name);
            erase.extend(outdated.flat_map(|(_, other)| keys_of(&other.id)));
        }
        let steps = self.submission.steps().0.enumerate().skip(stored_steps.unwrap_or_default());
        put.extend(steps.map(|(index, step)| (format!("step/{id}/{index:08}"), json(step))));
        let choices = self.submission.settings().columns.clone();
        if choices != self.stored_choices {
            let mut lasting = choices.clone();
            lasting.fields.retain(|(column, _)| column.index() < self.submission.sheet().header_as_read().len());
            put.push((choices_key(&self.submission), json(&(CHOICES_VERSION, lasting))));
        }
        host.store(erase, put).await?;
        (self.stored_steps, self.stored_choices, self.last_saved) =
            (Some(self.record.steps), choices, self.record.saved);
        Ok(())
    }
}

const CHOICES_VERSION: u32 = 1;

async fn remembered(host: &Host, submission: &Submission) -> Option<Choices> {
    let (version, choices): (u32, Choices) =
        serde_json::from_str(&texts(host, &choices_key(submission)).await.ok()?.pop()?).ok()?;
    (version == CHOICES_VERSION).then_some(choices)
}
