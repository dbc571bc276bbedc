//! Changing the open file, and seeing that no change is lost.

use gloo::timers::future::TimeoutFuture;
use hubcheck::work::edit::Action;
use hubcheck_www::{
    messages::{Changed, Stored},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{App, Screen, app::Task, saved_source};
use crate::platform::{STOPPED, browser};

impl App {
    pub fn act(self, action: Action) {
        self.change(self.client.act(action));
    }

    pub fn change(self, asked: impl Future<Output = Result<Changed, String>> + 'static) {
        self.change_boxed(Box::pin(asked));
    }

    fn change_boxed(self, asked: Task<Changed>) {
        // The engine would get to it only when it has the other file.
        if self.files_opening.get_value() > 0 {
            return self.error.set(Some("That change was not made, because another file was being opened.".to_owned()));
        }
        self.changes_asked.update_value(|count| *count += 1);
        self.run(async move {
            let answer = asked.await;
            self.changes_asked.update_value(|count| *count -= 1);
            let Changed { overview, done, unapplied } = answer?;
            self.unapplied.set(unapplied);
            self.overview.set(Some(overview));
            if let Some((label, backup)) = done {
                self.backups.keep(&backup.about.id.clone(), backup);
                self.done.set(Some(label));
                self.save();
                self.ask_for_lasting_storage();
            }
            Ok(())
        });
    }

    /// Firefox puts the question to the user, so it is asked once, and only when there is something to lose.
    fn ask_for_lasting_storage(self) {
        if self.is_storage_lasting.get_untracked().is_none() {
            self.is_storage_lasting.set(Some(false));
            spawn_local(async move {
                self.is_storage_lasting.set(Some(browser::ask_for_lasting_storage().await.is_truthy()));
            });
        }
    }

    /// Nothing can be changed before the screens have come, and fetching the code that saves would hold them up.
    pub fn screens_have_come(self) {
        if !self.has_screens.get_value() {
            self.has_screens.set_value(true);
            self.save();
        }
    }

    /// Stores the open work, and any closed work that is not stored yet.
    pub(super) fn save(self) {
        if !self.has_screens.get_value() {
            return;
        }
        spawn_local(async move {
            // The views get their answers first.
            TimeoutFuture::new(0).await;
            if self.work.with_untracked(Option::is_some) {
                match self.client.save().await {
                    Ok(stored) => self.take_note_of(stored),
                    Err(cause) if cause == STOPPED => return,
                    Err(cause) => self.unsaved.set(Some(cause)),
                }
            }
            self.save_closed_work().await;
        });
    }

    pub(super) async fn save_closed_work(self) {
        // The engine may have some of this work open again by now, and then saves it itself.
        if self.files_opening.get_value() > 0 || self.is_saving_closed_work.get_value() {
            return;
        }
        self.is_saving_closed_work.set_value(true);
        for backup in self.backups.prune(self.work.get_untracked().as_deref()) {
            if let Ok(stored) = self.client.save_backup(backup).await {
                self.take_note_of(stored);
            }
        }
        self.is_saving_closed_work.set_value(false);
    }

    fn take_note_of(self, Stored { work, backup, failure }: Stored) {
        let (id, is_open) = (backup.about.id.clone(), self.work.get_untracked().as_ref() == Some(&work));
        self.backups.keep(&work, backup);
        if is_open {
            self.unsaved.set(failure);
        }
        if id != work {
            self.desk.rename_work(self, &work, &id);
            if is_open {
                self.work.set(Some(id));
                self.has_forked.set(true);
            }
        }
    }

    /// Whether leaving the page now would lose changes.
    pub fn would_lose_work(self) -> bool {
        self.changes_asked.get_value() > 0 || !untrack(|| self.backups.at_risk()).is_empty()
    }

    /// Erases one piece of work, or with no id all of it.
    pub fn forget(self, work: Option<String>, has_changes: bool) {
        let question = "Erase this work and your changes from this browser? Your original file and any downloads stay as they are.";
        if has_changes && !browser::confirm(question) {
            return;
        }
        if work.is_none() || work == self.work.get_untracked() {
            self.close();
        }
        self.desk.remove(self, |file| work.is_none() || file.entry.work == work);
        self.backups.discard(work.as_deref());
        self.run(async move {
            let erased = self.client.forget(work.clone()).await;
            // A save that was under way has answered by now.
            self.backups.discard(work.as_deref());
            self.go(Screen::Start);
            self.done.set(erased.is_ok().then(|| "Erased from this browser".to_owned()));
            erased
        });
    }

    /// Ends the worker whatever it is doing, and gives the next one what it needs.
    pub(super) fn replace_worker(self) -> impl Future<Output = Result<(), String>> {
        self.client.stop();
        self.close();
        async move {
            // The calls that were cut short end first.
            TimeoutFuture::new(0).await;
            self.save_closed_work().await;
            self.load_site().await
        }
    }

    /// Gives up the task under way. The open file comes back as it was last shown.
    pub fn cancel(self) {
        if self.is_reading_folder.get_value() {
            return browser::cancel_folder();
        }
        let open = self.work.get_untracked().map(|id| self.backups.complete(saved_source(id)));
        let replaced = self.replace_worker();
        self.run(async move {
            replaced.await?;
            self.desk.resume(self, None);
            match open {
                Some(source) => self.open(source, None).await,
                None => Ok(()),
            }
        });
    }

    /// Work that killed the worker may do so again, so the user decides whether to open it.
    pub fn recover(self, explanation: &'static str) {
        let replaced = self.replace_worker();
        self.run(async move {
            self.error.set(Some(explanation.to_owned()));
            replaced.await?;
            self.desk.resume(self, Some("The checker stopped while reading it. It may be too large for this browser."));
            Ok(())
        });
    }
}
