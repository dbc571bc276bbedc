//! The hub's desk: many files, checked one after another.

use hubcheck::work::{DeskEntry, report::Verdict};
use hubcheck_www::{
    messages::{DeskFiles, Js, Source},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{Current, Hub, Keeping, Navigation, Opening, Screen, Tasks};
use crate::platform::Client;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum DeskOrder {
    Name,
    Records,
    Ready,
    #[default]
    WorkLeft,
    State,
}

#[derive(Clone)]
pub struct DeskFile {
    pub entry: DeskEntry,
    data: Js,
    pub verdict: Option<Verdict>,
}

impl DeskFile {
    pub fn is_noted(&self) -> bool {
        self.entry.standing != Default::default() || !self.entry.remark.is_empty()
    }

    pub(super) fn source(&self) -> Source {
        let DeskEntry {
            name,
            work,
            keeps_profile,
            ..
        } = self.entry.clone();
        Source {
            name,
            data: self.data.clone(),
            work,
            keeps_profile,
            backup: None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Desk {
    client: Client,
    tasks: Tasks,
    hub: Hub,
    current: Current,
    navigation: Navigation,
    keeping: Keeping,
    opening: Opening,
    pub files: RwSignal<Vec<DeskFile>>,
    /// The file being checked.
    pub checking: RwSignal<Option<usize>>,
    /// How many values the files share, and the first of them in words.
    pub shared: RwSignal<(usize, Vec<String>)>,
    /// What the table is sorted by, and whether it runs backwards.
    pub order: RwSignal<(DeskOrder, bool)>,
    /// Why the desk will not be there after a reload.
    pub unsaved: RwSignal<Option<String>>,
    /// Counts the passes, so that one that has been overtaken stops.
    pass: StoredValue<u32>,
    /// Whether the worker has been replaced since it checked the files.
    is_unknown_to_engine: StoredValue<bool>,
    /// The file that was last opened from here, which may have been changed since.
    opened: StoredValue<Option<usize>>,
    /// What the verdicts rest on.
    basis: StoredValue<(Option<String>, u32)>,
}

impl Desk {
    pub(super) fn new() -> Self {
        let (files, checking, shared, order, unsaved, pass, is_unknown_to_engine, opened) =
            Default::default();
        let desk = Self {
            client: Client::get(),
            tasks: Tasks::get(),
            hub: Hub::get(),
            current: Current::get(),
            navigation: Navigation::get(),
            keeping: Keeping::get(),
            opening: Opening::get(),
            files,
            checking,
            shared,
            order,
            unsaved,
            pass,
            is_unknown_to_engine,
            opened,
            basis: StoredValue::default(),
        };
        Effect::new(move || {
            desk.keeping.forks.track();
            let forks = std::mem::take(&mut *desk.keeping.forks.write_untracked());
            forks
                .iter()
                .for_each(|(old, new)| desk.rename_work(old, new));
        });
        desk
    }

    pub fn is_open(self) -> bool {
        self.files.with(|files| !files.is_empty()) || self.hub.site.with(|site| site.desk_files > 0)
    }

    /// Shows the desk, with these files besides those that it has.
    pub async fn add(self, sources: Vec<Source>) -> Result<(), String> {
        let is_only_shown = sources.is_empty();
        if !is_only_shown || self.files.with_untracked(Vec::is_empty) {
            self.navigation.needs_screens.notify();
            let DeskFiles { files, failure } = self.client.add_to_desk(sources).await?;
            if let Some((entry, _)) = files.first().filter(|_| is_only_shown) {
                self.hub.wanted.set(
                    entry
                        .profile
                        .clone()
                        .filter(|id| self.hub.name_of(id).is_some()),
                );
            }
            self.unsaved.set(failure);
            self.files.update(|present| {
                let is_new = |(entry, _): &(DeskEntry, Js)| {
                    present.iter().all(|file| file.entry.id != entry.id)
                };
                let new: Vec<_> = files.into_iter().filter(is_new).collect();
                present.extend(new.into_iter().map(|(entry, data)| DeskFile {
                    entry,
                    data,
                    verdict: None,
                }));
            });
            self.keep(|file| file.entry.profile != self.hub.wanted.get_untracked());
            self.check_all();
        }
        self.navigation.go(Screen::Desk);
        Ok(())
    }

    fn check_all(self) {
        self.opened.set_value(None);
        self.change_each(|file| file.verdict = None);
        self.check(true);
    }

    /// Stores the entries of the files that have changed.
    fn keep(self, has_changed: impl Fn(&DeskFile) -> bool) {
        let mut entries = Vec::new();
        self.files.update_untracked(|files| {
            for file in files.iter_mut().filter(|file| has_changed(file)) {
                file.entry.profile = self.hub.wanted.get_untracked();
                entries.push(file.entry.clone());
            }
        });
        if !entries.is_empty() {
            self.keeping.changes_asked.update(|count| *count += 1);
            spawn_local(async move {
                let failure = self
                    .client
                    .keep_entries(entries)
                    .await
                    .err()
                    .filter(|cause| !cause.is_empty());
                self.keeping.changes_asked.update(|count| *count -= 1);
                failure
                    .into_iter()
                    .for_each(|cause| self.unsaved.set(Some(cause)));
            });
        }
    }

    /// Changes a file's state or remark.
    pub fn note(self, id: &str, change: impl FnMut(&mut DeskEntry)) {
        self.files.update(|files| {
            files
                .iter_mut()
                .map(|file| &mut file.entry)
                .filter(|entry| entry.id == id)
                .for_each(change)
        });
        self.keep(|file| file.entry.id == id);
    }

    fn take_off(self, leaves: impl Fn(&DeskFile) -> bool) -> Vec<String> {
        let taken = self.files.try_update(|files| {
            files
                .extract_if(.., |file| leaves(file))
                .map(|file| file.entry.id)
                .collect()
        });
        taken.unwrap_or_default()
    }

    /// Any work on the files stays on the start screen.
    pub fn remove(self, leaves: impl Fn(&DeskFile) -> bool) {
        let ids = self.take_off(leaves);
        if ids.is_empty() {
            return;
        }
        self.tasks.run(async move {
            self.client
                .leave_desk(ids)
                .await
                .and(self.hub.load_site().await)
        });
        self.check_all();
        if self.files.with_untracked(Vec::is_empty) {
            self.navigation.go(Screen::Start);
        }
    }

    fn change_each(self, change: impl FnMut(&mut DeskFile)) {
        self.files.update(|files| files.iter_mut().for_each(change));
    }

    /// After the worker was replaced. If it died, `cause` is what to say of the file that it was
    /// checking.
    pub(super) fn resume(self, cause: Option<&str>) {
        if let Some((index, cause)) = self.checking.get_untracked().zip(cause) {
            self.files.update(|files| {
                files[index].verdict = Some(Verdict::unreadable(&files[index].entry.name, cause))
            });
        }
        // The new worker has to see every readable file again, to find what they share.
        self.change_each(|file| drop(file.verdict.take_if(|verdict| verdict.unreadable.is_none())));
        self.check(true);
    }

    /// The menu goes for every file, also for those that have been opened and edited.
    pub fn choose_profile(self, id: Option<String>) {
        self.hub.wanted.set(id);
        self.change_each(|file| (file.verdict, file.entry.keeps_profile) = (None, false));
        self.keep(|_| true);
        self.check(true);
    }

    /// Checks again the file that was opened from here, or all if the guideline has changed
    /// meanwhile.
    pub fn catch_up(self) {
        if self.basis.get_value() != self.hub.basis() {
            self.keep(|file| file.entry.profile != self.hub.wanted.get_untracked());
            self.check_all();
        } else if let Some(index) = self.opened.get_value() {
            self.files.update(|files| files[index].verdict = None);
            self.check_changed();
        }
    }

    /// For a file that has been mended without being opened. `failure` is why its work could not be
    /// stored.
    pub(super) fn give_work(self, id: &str, work: String, failure: Option<String>) {
        self.change_each(|file| {
            if file.entry.id == id {
                (file.entry.work, file.entry.keeps_profile, file.verdict) =
                    (Some(work.clone()), true, None);
            }
        });
        self.keep(|file| file.entry.id == id);
        failure
            .into_iter()
            .for_each(|cause| self.unsaved.set(Some(cause)));
    }

    pub(super) fn check_changed(self) {
        if self.is_unknown_to_engine.get_value() {
            self.resume(None)
        } else {
            self.check(false)
        }
    }

    fn rename_work(self, old: &str, new: &str) {
        self.change_each(|file| {
            file.entry
                .work
                .iter_mut()
                .filter(|id| *id == old)
                .for_each(|id| new.clone_into(id))
        });
        self.keep(|file| file.entry.work.as_deref() == Some(new));
    }

    fn next_unchecked(self) -> Option<(usize, Source)> {
        self.files.with_untracked(|files| {
            let index = files.iter().position(|file| file.verdict.is_none())?;
            Some((index, files[index].source()))
        })
    }

    /// Checks the files that have no verdict. With `afresh`, the engine forgets those that it has
    /// seen.
    fn check(self, mut afresh: bool) {
        self.pass.update_value(|pass| *pass += 1);
        self.is_unknown_to_engine.set_value(false);
        self.basis.set_value(self.hub.basis());
        let pass = self.pass.get_value();
        spawn_local(async move {
            while let Some((index, mut source)) = self.next_unchecked() {
                self.checking.set(Some(index));
                if source.work.is_some() {
                    source = self.keeping.with_latest_work(source).await;
                }
                if self.pass.get_value() != pass {
                    return;
                }
                let checked = self
                    .client
                    .triage(
                        index,
                        source,
                        self.hub.wanted.get_untracked(),
                        std::mem::take(&mut afresh),
                    )
                    .await;
                let Some(verdict) = checked.ok().filter(|_| self.pass.get_value() == pass) else {
                    return;
                };
                self.files
                    .update(|files| files[index].verdict = Some(verdict));
            }
            self.checking.set(None);
            self.shared
                .set(self.client.shared().await.unwrap_or_default());
        });
    }

    /// Takes off the files that have not been checked and have no note, and gives their ids. The
    /// worker is about to end.
    pub(super) fn give_up_checking(self) -> Vec<String> {
        self.checking.set(None);
        self.pass.update_value(|pass| *pass += 1);
        self.opened.set_value(None);
        self.is_unknown_to_engine.set_value(true);
        let unchecked = self.take_off(|file| file.verdict.is_none() && !file.is_noted());
        for file in self
            .files
            .write()
            .iter_mut()
            .filter(|file| file.verdict.is_none())
        {
            file.verdict = Some(Verdict::unreadable(
                &file.entry.name,
                "Checking was cancelled.",
            ));
        }
        unchecked
    }

    pub fn open(self, index: usize) {
        let source = self.files.with_untracked(|files| files[index].source());
        if source.keeps_profile && source.work == self.current.work.get_untracked() {
            self.opened.set_value(Some(index));
            return self.navigation.go(Screen::Result);
        }
        self.tasks.run(async move {
            self.opening
                .open(source, self.hub.wanted.get_untracked())
                .await?;
            self.files.update(|files| {
                if let Some(DeskFile { entry, .. }) = files.get_mut(index) {
                    (entry.work, entry.keeps_profile) = (self.current.work.get_untracked(), true);
                    self.opened.set_value(Some(index));
                }
            });
            self.keep(|file| file.entry.work == self.current.work.get_untracked());
            Ok(())
        });
    }

    /// Those of the files that have been opened or mended here.
    pub fn download_sheets(self) {
        let worked_on = self
            .files
            .get_untracked()
            .into_iter()
            .filter(|file| file.entry.work.is_some());
        let sources = worked_on
            .map(|file| self.keeping.backups.complete(file.source()))
            .collect();
        self.tasks.download(
            self.client
                .desk_sheets(sources, self.hub.wanted.get_untracked()),
        );
    }

    pub fn download_reports(self) {
        let files = self
            .files
            .get_untracked()
            .into_iter()
            .map(|file| (self.keeping.backups.complete(file.source()), file.entry))
            .collect();
        self.tasks.download(
            self.client
                .desk_reports(files, self.hub.wanted.get_untracked()),
        );
    }
}
