//! The open file, together with its stored form.

use hubcheck::{
    Error,
    work::{
        OpenFile, Outcome, Saved, Unchecked,
        columns::Choices,
        edit::Action,
        media::Folder,
        profile::Profile,
        sheet::ReadOptions,
        view::{Filter, Grid, Guesses, Hidden},
    },
};
use hubcheck_www::messages::{Changed, Opened, Source, Stored};
use js_sys::Uint8Array;
use std::sync::Arc;

use crate::{
    choices,
    host::Host,
    parts,
    site::{Resources, Wait},
    storage::{StoredWork, new_id},
    work_file,
};

/// A sheet with more rows gets its verdict first. Its other findings come later, when the term
/// lists have been loaded.
const MOST_ROWS_CHECKED_AT_ONCE: usize = 20_000;

pub struct Work {
    pub file: OpenFile,
    pub stored_work: StoredWork,
    remembered_choices: Choices,
    /// The id of the profile that the work was saved with, if that is gone.
    lost_profile: Option<String>,
    /// The grid's last filter, and the rows that it turned away.
    pub filtered: Option<(Filter, Hidden)>,
    /// The guesses for the file as it is now, kept from when they were first asked for.
    guesses: Option<Guesses>,
}

/// Growing WebAssembly's memory is slow, and the allocator does it in small steps. So it is grown
/// once, for the check too.
fn copy_in(bytes: &Uint8Array) -> Vec<u8> {
    let mut room = Vec::<u8>::new();
    if room.try_reserve_exact(bytes.length() as usize * 2).is_ok() {
        drop(std::hint::black_box(room));
    }
    bytes.to_vec()
}

async fn stored_work_of(host: &Host, source: &Source) -> Result<Option<StoredWork>, Error> {
    match (&source.backup, &source.work) {
        (Some(backup), _) => StoredWork::from_backup(host, backup).await.map(Some),
        (None, Some(id)) => StoredWork::load(host, id).await,
        (None, None) => Ok(None),
    }
}

pub fn folder_of(json: &str) -> Result<Folder, Error> {
    Ok(Folder::from_browser(
        serde_json::from_str(json).map_err(|error| error.to_string())?,
    ))
}

impl Work {
    /// Opens a file, a downloaded copy of work, or saved work. If no profile is given, the headers
    /// choose one.
    pub async fn open(
        resources: &mut Resources,
        source: &Source,
        profile: Option<&str>,
        options: ReadOptions,
        wait: Wait,
    ) -> Result<Self, Error> {
        let host = resources.host.clone();
        host.progress("Reading the file", -1.0);
        resources.forget_failures();
        if let Some(stored_work) = stored_work_of(&host, source).await? {
            let profile = (!source.keeps_profile).then(|| profile.unwrap_or_default());
            resources.vouch_for(profile.or(Some(&stored_work.record.profile)))?;
            return Self::resume(resources, stored_work, profile, wait).await;
        }
        let bytes = host.bytes(&source.data.0).await?;
        if work_file::is_in(&bytes) {
            let stored_work = work_file::read(resources, &bytes.to_vec()).await?;
            resources.vouch_for(Some(&stored_work.record.profile))?;
            return Self::resume(resources, stored_work, None, wait).await;
        }
        resources.vouch_for(profile)?;
        let profile = profile
            .map(|id| resources.library.profiles.get(id))
            .transpose()?;
        let mut file = resources.library.take(
            &source.name,
            parts::read(copy_in(&bytes), &options).await?,
            profile,
        )?;
        file.draft.start_with(choices::recall(&host, &file).await);
        let mut record = Saved::new(new_id(), &file, options);
        record.file_size = Some(bytes.length());
        let stored_work = StoredWork::new(record, bytes);
        Ok(Self::checked(resources, file, stored_work, wait).await)
    }

    /// Opens saved work. If no profile is given, it keeps the one that it was saved with.
    async fn resume(
        resources: &mut Resources,
        stored_work: StoredWork,
        profile: Option<&str>,
        wait: Wait,
    ) -> Result<Self, Error> {
        let mut record = stored_work.record.clone();
        record.profile = profile.map_or(record.profile, str::to_owned);
        let sheet = parts::read(copy_in(&stored_work.bytes), &record.read_as).await?;
        let file = parts::resume(
            &record,
            &resources.library,
            sheet,
            &stored_work.step_texts(),
        )
        .await??;
        Ok(Self::checked(resources, file, stored_work, wait).await)
    }

    async fn checked(
        resources: &mut Resources,
        mut file: Unchecked,
        mut stored_work: StoredWork,
        wait: Wait,
    ) -> Self {
        file.is_for_verdict =
            wait == Wait::ForVerdict && file.draft.sheet().rows_read() > MOST_ROWS_CHECKED_AT_ONCE;
        let file = resources.check(file, wait).await;
        resources.keep_if_linked(file.profile()).await;
        let is_lost = |id: &String| !id.is_empty() && resources.library.profiles.get(id).is_err();
        let lost_profile = Some(stored_work.record.profile.clone()).filter(is_lost);
        if stored_work.record.profile != file.profile().id {
            stored_work.update(&file);
        }
        Self {
            remembered_choices: file.draft().settings().columns.clone(),
            lost_profile,
            file,
            stored_work,
            filtered: None,
            guesses: None,
        }
    }

    /// Checks the file again with another profile, keeping the edits.
    pub async fn with_profile(self, resources: &mut Resources, profile: Arc<Profile>) -> Self {
        let (mut file, mut stored_work) = (
            Unchecked {
                profile,
                ..self.file.into_unchecked()
            },
            self.stored_work,
        );
        if file.draft.steps().next().is_none() {
            stored_work.record.choices = choices::recall(&resources.host, &file).await;
            file.draft.start_with(stored_work.record.choices.clone());
        }
        Self::checked(resources, file, stored_work, Wait::ForVerdict).await
    }

    pub async fn with_folder(self, resources: &mut Resources, folder: Option<Folder>) -> Self {
        let file = Unchecked {
            folder: folder.map(Arc::new),
            ..self.file.into_unchecked()
        };
        Self {
            file: resources.check(file, Wait::ForVerdict).await,
            filtered: None,
            guesses: None,
            ..self
        }
    }

    /// Loads the lists in `ids`, and any that the file lacks, since an edit can fill a column that
    /// needs one. The file is checked again if any of those lists has changed, or if it has only
    /// been checked for its verdict.
    pub async fn with_lists(
        self,
        resources: &mut Resources,
        mut ids: Vec<String>,
        wait: Wait,
    ) -> Self {
        ids.extend(self.file.lists_lacking());
        resources.provide(&ids, self.file.profile(), wait).await;
        if !self.file.is_checked_for_verdict()
            && ids
                .iter()
                .all(|id| self.file.lists().agrees_with(&resources.library.lists, id))
        {
            return self;
        }
        Self {
            file: resources.check(self.file.into_unchecked(), wait).await,
            guesses: None,
            ..self
        }
    }

    pub fn opened(&self) -> Opened {
        let Saved { id, options, .. } = self.stored_work.record.clone();
        Opened {
            work: id,
            overview: self.file.overview(),
            profile: self.file.profile().as_ref().clone(),
            options,
            lost_profile: self.lost_profile.clone(),
        }
    }

    pub fn act(&mut self, action: Action) -> Result<Option<String>, Error> {
        let steps_before = self.file.draft().steps_done();
        Ok(self
            .file
            .act(action)?
            .inspect(|_| self.stored_work.drop_steps_from(steps_before)))
    }

    /// Runs a method of `OpenFile` that makes at most one step, and keeps the stored steps in line
    /// with it.
    pub fn act_with(&mut self, act: impl FnOnce(&mut OpenFile) -> Outcome) -> Outcome {
        let steps_before = self.file.draft().steps_done();
        let outcome = act(&mut self.file);
        if outcome.label.is_some() {
            self.stored_work.drop_steps_from(steps_before);
        }
        outcome
    }

    pub fn grid(&mut self, filter: Filter) -> Grid<'_> {
        if filter == Filter::default() {
            return Grid::new(self.file.checked(), self.file.draft(), &Hidden::default());
        }
        self.filtered.take_if(|(last, _)| *last != filter);
        let (_, hidden) = self
            .filtered
            .get_or_insert_with(|| (filter.clone(), Hidden::by(self.file.checked(), &filter)));
        Grid::new(self.file.checked(), self.file.draft(), hidden)
    }

    pub fn guesses(&mut self) -> (&Guesses, &OpenFile) {
        (
            self.guesses
                .get_or_insert_with(|| Guesses::of(self.file.checked(), self.file.draft())),
            &self.file,
        )
    }

    /// What to tell the page after a call. `label` says what was done, and is `None` if nothing
    /// changed.
    pub fn changed(&mut self, label: Option<String>) -> Changed {
        let done = label.map(|label| {
            self.guesses = None;
            self.stored_work.update(&self.file);
            (label, self.stored_work.backup())
        });
        Changed {
            overview: self.file.overview(),
            done,
            unapplied: Vec::new(),
        }
    }

    pub async fn save(&mut self, host: &Host, typed_in: &[String]) -> Stored {
        let (stored, choices) = (
            self.stored_work.save(host, typed_in).await,
            &self.file.draft().settings().columns,
        );
        if *choices != self.remembered_choices && choices::remember(host, &self.file).await.is_ok()
        {
            self.remembered_choices = choices.clone();
        }
        stored
    }
}
