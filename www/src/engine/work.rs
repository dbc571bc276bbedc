//! The open file, together with what is kept of it.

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
    site::{Supplies, Wait},
    storage::{Kept, new_id},
    work_file,
};

/// A longer sheet gets its verdict first, and the rest of its findings with the lists.
const MOST_ROWS_CHECKED_AT_ONCE: usize = 20_000;

pub struct Work {
    pub file: OpenFile,
    pub kept: Kept,
    remembered_choices: Choices,
    /// The id of the profile that the work was saved with, if that is gone.
    lost_profile: Option<String>,
    /// The grid's last filter, and the rows that it turned away.
    pub filtered: Option<(Filter, Hidden)>,
    /// Those of the file as it is now, once they have been asked for.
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

async fn kept_of(host: &Host, source: &Source) -> Result<Option<Kept>, Error> {
    match (&source.backup, &source.work) {
        (Some(backup), _) => Kept::from_backup(host, backup).await.map(Some),
        (None, Some(id)) => Kept::load(host, id).await,
        (None, None) => Ok(None),
    }
}

pub fn folder_of(json: &str) -> Result<Folder, Error> {
    Ok(Folder::from_browser(
        serde_json::from_str(json).map_err(|error| error.to_string())?,
    ))
}

impl Work {
    /// With no profile, the headers choose.
    pub async fn open(
        supplies: &mut Supplies,
        source: &Source,
        profile: Option<&str>,
        options: ReadOptions,
        wait: Wait,
    ) -> Result<Self, Error> {
        let host = supplies.host.clone();
        host.progress("Reading the file", -1.0);
        supplies.forget_failures();
        if let Some(kept) = kept_of(&host, source).await? {
            let profile = (!source.keeps_profile).then(|| profile.unwrap_or_default());
            supplies.vouch_for(profile.or(Some(&kept.record.profile)))?;
            return Self::resume(supplies, kept, profile, wait).await;
        }
        let bytes = host.bytes(&source.data.0).await?;
        if work_file::is_in(&bytes) {
            let kept = work_file::read(supplies, &bytes.to_vec()).await?;
            supplies.vouch_for(Some(&kept.record.profile))?;
            return Self::resume(supplies, kept, None, wait).await;
        }
        supplies.vouch_for(profile)?;
        let profile = profile
            .map(|id| supplies.library.profiles.get(id))
            .transpose()?;
        let mut file = supplies.library.take(
            &source.name,
            parts::read(copy_in(&bytes), &options).await?,
            profile,
        )?;
        file.draft.start_with(choices::recall(&host, &file).await);
        let mut record = Saved::new(new_id(), &file, options);
        record.file_size = Some(bytes.length());
        let kept = Kept::new(record, bytes);
        Ok(Self::checked(supplies, file, kept, wait).await)
    }

    /// With no profile, it stays with its own.
    async fn resume(
        supplies: &mut Supplies,
        kept: Kept,
        profile: Option<&str>,
        wait: Wait,
    ) -> Result<Self, Error> {
        let mut record = kept.record.clone();
        record.profile = profile.map_or(record.profile, str::to_owned);
        let sheet = parts::read(copy_in(&kept.bytes), &record.read_as).await?;
        let file = parts::resume(&record, &supplies.library, sheet, &kept.step_texts()).await??;
        Ok(Self::checked(supplies, file, kept, wait).await)
    }

    async fn checked(
        supplies: &mut Supplies,
        mut file: Unchecked,
        mut kept: Kept,
        wait: Wait,
    ) -> Self {
        file.is_for_verdict =
            wait == Wait::ForVerdict && file.draft.sheet().rows_read() > MOST_ROWS_CHECKED_AT_ONCE;
        let file = supplies.check(file, wait).await;
        supplies.keep_if_linked(file.profile()).await;
        let is_lost = |id: &String| !id.is_empty() && supplies.library.profiles.get(id).is_err();
        let lost_profile = Some(kept.record.profile.clone()).filter(is_lost);
        if kept.record.profile != file.profile().id {
            kept.update(&file);
        }
        Self {
            remembered_choices: file.draft().settings().columns.clone(),
            lost_profile,
            file,
            kept,
            filtered: None,
            guesses: None,
        }
    }

    /// The edits stay.
    pub async fn with_profile(self, supplies: &mut Supplies, profile: Arc<Profile>) -> Self {
        let (mut file, mut kept) = (
            Unchecked {
                profile,
                ..self.file.into_unchecked()
            },
            self.kept,
        );
        if file.draft.steps().next().is_none() {
            kept.record.choices = choices::recall(&supplies.host, &file).await;
            file.draft.start_with(kept.record.choices.clone());
        }
        Self::checked(supplies, file, kept, Wait::ForVerdict).await
    }

    pub async fn with_folder(self, supplies: &mut Supplies, folder: Option<Folder>) -> Self {
        let file = Unchecked {
            folder: folder.map(Arc::new),
            ..self.file.into_unchecked()
        };
        Self {
            file: supplies.check(file, Wait::ForVerdict).await,
            filtered: None,
            guesses: None,
            ..self
        }
    }

    /// Checked again, if it was not checked in full, or anything has become of these lists or of
    /// those that it lacks. An edit can fill a column that needs one.
    pub async fn with_lists(
        self,
        supplies: &mut Supplies,
        mut ids: Vec<String>,
        wait: Wait,
    ) -> Self {
        ids.extend(self.file.lists_lacking());
        supplies.provide(&ids, self.file.profile(), wait).await;
        if !self.file.is_checked_for_verdict()
            && ids
                .iter()
                .all(|id| self.file.lists().agrees_with(&supplies.library.lists, id))
        {
            return self;
        }
        Self {
            file: supplies.check(self.file.into_unchecked(), wait).await,
            guesses: None,
            ..self
        }
    }

    pub fn opened(&self) -> Opened {
        let Saved { id, options, .. } = self.kept.record.clone();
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
            .inspect(|_| self.kept.drop_steps_from(steps_before)))
    }

    /// For what the file does as one step.
    pub fn act_with(&mut self, act: impl FnOnce(&mut OpenFile) -> Outcome) -> Outcome {
        let steps_before = self.file.draft().steps_done();
        let outcome = act(&mut self.file);
        if outcome.label.is_some() {
            self.kept.drop_steps_from(steps_before);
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

    /// `label` is what was done, if anything.
    pub fn changed(&mut self, label: Option<String>) -> Changed {
        let done = label.map(|label| {
            self.guesses = None;
            self.kept.update(&self.file);
            (label, self.kept.backup())
        });
        Changed {
            overview: self.file.overview(),
            done,
            unapplied: Vec::new(),
        }
    }

    pub async fn save(&mut self, host: &Host, typed_in: &[String]) -> Stored {
        let (stored, choices) = (
            self.kept.save(host, typed_in).await,
            &self.file.draft().settings().columns,
        );
        if *choices != self.remembered_choices && choices::remember(host, &self.file).await.is_ok()
        {
            self.remembered_choices = choices.clone();
        }
        stored
    }
}
