//! The hub's desk: many files, checked one after another.

use hubcheck::work::report::Verdict;
use hubcheck_www::{messages::Source, protocol::Ask};
use leptos::{prelude::*, task::spawn_local};

use super::{App, Screen};

#[derive(Clone)]
pub struct DeskFile {
    pub source: Source,
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Copy, Default)]
pub struct Desk {
    pub files: RwSignal<Vec<DeskFile>>,
    /// The file being checked.
    pub checking: RwSignal<Option<usize>>,
    /// How many values the files share, and the first of them in words.
    pub shared: RwSignal<(usize, Vec<String>)>,
    /// The column that the table is sorted by, and whether it runs backwards.
    pub order: RwSignal<(usize, bool)>,
    /// Counts the passes, so that one that has been overtaken stops.
    pass: StoredValue<u32>,
    /// Whether the worker has been replaced since it checked the files.
    is_unknown_to_engine: StoredValue<bool>,
    /// The file that was last opened from here, which may have been changed since.
    opened: StoredValue<Option<usize>>,
}

impl Desk {
    pub fn is_open(self) -> bool {
        self.files.with(|files| !files.is_empty())
    }

    pub(super) fn begin(self, app: App, sources: Vec<Source>) {
        self.files.set(sources.into_iter().map(|source| DeskFile { source, verdict: None }).collect());
        self.opened.set_value(None);
        self.check(app, true);
        app.go(Screen::Desk);
    }

    fn change_each(self, change: impl FnMut(&mut DeskFile)) {
        self.files.update(|files| files.iter_mut().for_each(change));
    }

    /// After the worker was replaced. If it died, `cause` is what to say of the file that it was checking.
    pub(super) fn resume(self, app: App, cause: Option<&str>) {
        if let Some((index, cause)) = self.checking.get_untracked().zip(cause) {
            self.files
                .update(|files| files[index].verdict = Some(Verdict::unreadable(&files[index].source.name, cause)));
        }
        // The new worker has to see every readable file again, to find what they share.
        self.change_each(|file| drop(file.verdict.take_if(|verdict| verdict.unreadable.is_none())));
        self.check(app, true);
    }

    /// The menu goes for every file, also for those that have been opened and edited.
    pub fn choose_profile(self, app: App, id: Option<String>) {
        app.wanted_profile.set(id);
        self.change_each(|file| (file.verdict, file.source.keeps_profile) = (None, false));
        self.check(app, true);
    }

    /// Checks again the file that was opened from here.
    pub fn catch_up(self, app: App) {
        if let Some(index) = self.opened.get_value() {
            self.files.update(|files| files[index].verdict = None);
            if self.is_unknown_to_engine.get_value() { self.resume(app, None) } else { self.check(app, false) }
        }
    }

    pub(super) fn rename_work(self, old: &str, new: &str) {
        self.change_each(|file| file.source.work.iter_mut().filter(|id| *id == old).for_each(|id| new.clone_into(id)));
    }

    fn next_unchecked(self) -> Option<(usize, Source)> {
        self.files.with_untracked(|files| {
            let index = files.iter().position(|file| file.verdict.is_none())?;
            Some((index, files[index].source.clone()))
        })
    }

    /// Checks the files that have no verdict. With `afresh`, the engine forgets those that it has seen.
    fn check(self, app: App, mut afresh: bool) {
        self.pass.update_value(|pass| *pass += 1);
        self.is_unknown_to_engine.set_value(false);
        let pass = self.pass.get_value();
        spawn_local(async move {
            while let Some((index, mut source)) = self.next_unchecked() {
                self.checking.set(Some(index));
                if source.work.is_some() {
                    source = app.with_latest_work(source).await;
                }
                if self.pass.get_value() != pass {
                    return;
                }
                let checked = app
                    .client
                    .triage(index, source, app.wanted_profile.get_untracked(), std::mem::take(&mut afresh))
                    .await;
                let Some(verdict) = checked.ok().filter(|_| self.pass.get_value() == pass) else { return };
                self.files.update(|files| files[index].verdict = Some(verdict));
            }
            self.checking.set(None);
            self.shared.set(app.client.shared().await.unwrap_or_default());
        });
    }

    /// The files not checked yet leave the desk. Any work on them stays on the start screen.
    pub fn cancel(self, app: App) {
        self.checking.set(None);
        self.pass.update_value(|pass| *pass += 1);
        self.opened.set_value(None);
        self.is_unknown_to_engine.set_value(true);
        self.files.update(|files| files.retain(|file| file.verdict.is_some()));
        app.run(app.replace_worker());
    }

    pub fn open(self, app: App, index: usize) {
        let source = self.files.with_untracked(|files| files[index].source.clone());
        if source.keeps_profile && source.work == app.work.get_untracked() {
            self.opened.set_value(Some(index));
            return app.go(Screen::Result);
        }
        app.run(async move {
            app.open(source, app.wanted_profile.get_untracked()).await?;
            self.files.update(|files| {
                if let Some(DeskFile { source, .. }) = files.get_mut(index) {
                    (source.work, source.keeps_profile) = (app.work.get_untracked(), true);
                    self.opened.set_value(Some(index));
                }
            });
            Ok(())
        });
    }

    pub fn download_reports(self, app: App) {
        let sources = self.files.get_untracked().into_iter().map(|file| app.backups.complete(file.source)).collect();
        app.download(app.client.desk_reports(sources, app.wanted_profile.get_untracked()));
    }
}
