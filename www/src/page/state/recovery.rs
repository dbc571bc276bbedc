//! Giving things up and coming back: a task, a worker, stored work, or a screen of the history.

use gloo::timers::future::TimeoutFuture;
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::{
    Current, Desk, Hub, Keeping, Navigation, Opening, Scans, Screen, Tasks, Typing, saved_source,
};
use crate::platform::{Client, browser};

#[derive(Clone, Copy)]
pub struct Recovery {
    client: Client,
    tasks: Tasks,
    hub: Hub,
    current: Current,
    typing: Typing,
    navigation: Navigation,
    keeping: Keeping,
    opening: Opening,
    scans: Scans,
    desk: Desk,
}

impl Recovery {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            hub: Hub::get(),
            current: Current::get(),
            typing: Typing::get(),
            navigation: Navigation::get(),
            keeping: Keeping::get(),
            opening: Opening::get(),
            scans: Scans::get(),
            desk: Desk::get(),
        }
    }

    /// Erases a piece of work. The user is asked first if anything of theirs would go with it.
    pub fn forget(self, work: String, has_changes: bool) {
        let question = "Erase this work and your changes from this browser? Your original file and any downloads stay as they are.";
        if !has_changes && !self.typing.typed_in().contains(&work) || browser::confirm(question) {
            self.erase(Some(work));
        }
    }

    pub fn forget_all(self) {
        if browser::confirm(
            "Erase all files and your changes from this browser? Your original files and any downloads stay as they are.",
        ) {
            self.erase(None);
        }
    }

    fn erase(self, work: Option<String>) {
        if work.is_none() || work == self.current.work.get_untracked() {
            self.opening.close();
        }
        self.desk
            .remove(|file| work.is_none() || file.entry.work == work);
        self.keeping.backups.discard(work.as_deref());
        self.typing.discard(work.as_deref());
        self.tasks.run(async move {
            let erased = self.client.forget(work.clone()).await;
            // A save that was under way has answered by now.
            self.keeping.backups.discard(work.as_deref());
            self.navigation.stay_at(Screen::Start);
            self.tasks.done.set(
                erased
                    .is_ok()
                    .then(|| "Erased from this browser".to_owned()),
            );
            erased
        });
    }

    /// Ends the worker whatever it is doing, and gives the next one what it needs.
    fn replace_worker(self) -> impl Future<Output = Result<(), String>> {
        self.client.stop();
        self.opening.close();
        async move {
            // The calls that were cut short end first.
            TimeoutFuture::new(0).await;
            self.keeping.save_closed_work().await;
            self.hub.load_site().await
        }
    }

    /// Gives up the task under way. The open file comes back as it was last shown.
    pub fn cancel(self) {
        if self.scans.is_reading.get_value() {
            return browser::cancel_folder();
        }
        let open = self
            .current
            .work
            .get_untracked()
            .map(|id| self.keeping.backups.complete(saved_source(id)));
        let screen =
            Some(self.navigation.screen.get_untracked()).filter(|screen| screen.is_of_file());
        let replaced = self.replace_worker();
        self.tasks.run(async move {
            replaced.await?;
            self.desk.resume(None);
            match open {
                Some(source) => {
                    self.opening
                        .open_instead(source, None, screen.unwrap_or(Screen::Result))
                        .await
                }
                None => Ok(()),
            }
        });
    }

    /// The files not checked yet leave the desk, unless the hub has noted something. Any work on
    /// them stays.
    pub fn cancel_desk(self) {
        let unchecked = self.desk.give_up_checking();
        let replaced = self.replace_worker();
        self.tasks.run(async move {
            replaced
                .await
                .and(self.client.leave_desk(unchecked).await)
                .and(self.hub.load_site().await)
        });
    }

    /// Work that killed the worker may do so again, so the user decides whether to open it.
    pub fn recover(self, explanation: &'static str) {
        let replaced = self.replace_worker();
        self.tasks.run(async move {
            self.tasks.error.set(Some(explanation.to_owned()));
            replaced.await?;
            self.desk.resume(Some(
                "The checker stopped while reading it. It may be too large for this browser.",
            ));
            Ok(())
        });
    }

    /// After Back or Forward. A screen whose work has been erased since gives way to the start.
    pub fn follow_history(self) {
        browser::end_typing();
        match Navigation::entry_in_view() {
            (Screen::Desk, _) if untrack(|| self.desk.is_open()) => {
                self.tasks.run(self.desk.add(Vec::new()))
            }
            (Screen::Desk, _) => self.navigation.stay_at(Screen::Start),
            (screen, Some(work)) if self.current.work.get_untracked().as_ref() != Some(&work) => {
                self.tasks.run(async move {
                    if self
                        .opening
                        .open_instead(saved_source(work), None, screen)
                        .await
                        .is_err()
                    {
                        self.navigation.stay_at(Screen::Start);
                        return Err("That file is no longer kept in this browser.".to_owned());
                    }
                    Ok(())
                })
            }
            (screen, _) => self.navigation.stay_at(screen),
        }
    }
}
