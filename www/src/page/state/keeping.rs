//! Storing work in the browser, and knowing what is not stored.

use gloo::timers::future::TimeoutFuture;
use hubcheck_www::{
    messages::{Source, Stored},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{Current, Navigation, Typing, backups::Backups};
use crate::platform::{Client, STOPPED, browser};

#[derive(Clone, Copy)]
pub struct Keeping {
    client: Client,
    current: Current,
    typing: Typing,
    navigation: Navigation,
    pub backups: Backups,
    /// Why the open work is not saved.
    pub unsaved: RwSignal<Option<String>>,
    /// Whether another tab had changed the open work, so that it now goes on separately.
    pub has_forked: RwSignal<bool>,
    /// The old and the new id of each piece of work that has forked, until the desk has taken note.
    pub(super) forks: RwSignal<Vec<(String, String)>>,
    /// Whether the browser has agreed never to erase what is saved. It is asked at the first
    /// change.
    pub is_storage_lasting: RwSignal<Option<bool>>,
    /// How many changes the engine has yet to answer.
    pub(super) changes_asked: RwSignal<u32>,
    has_begun: StoredValue<bool>,
    is_saving_closed_work: StoredValue<bool>,
}

impl Keeping {
    pub(super) fn new() -> Self {
        let (
            unsaved,
            has_forked,
            forks,
            is_storage_lasting,
            changes_asked,
            has_begun,
            is_saving_closed_work,
        ) = Default::default();
        Self {
            client: Client::get(),
            current: Current::get(),
            typing: Typing::get(),
            navigation: Navigation::get(),
            backups: Backups::new(),
            unsaved,
            has_forked,
            forks,
            is_storage_lasting,
            changes_asked,
            has_begun,
            is_saving_closed_work,
        }
    }

    /// Firefox puts the question to the user, so it is asked once, and only when there is something
    /// to lose.
    pub(super) fn ask_for_lasting_storage(self) {
        if self.is_storage_lasting.get_untracked().is_none() {
            self.is_storage_lasting.set(Some(false));
            spawn_local(async move {
                self.is_storage_lasting
                    .set(Some(browser::ask_for_lasting_storage().await.is_truthy()));
            });
        }
    }

    /// Nothing can be changed before the screens have come, and fetching the code that saves would
    /// hold them up.
    pub fn screens_have_come(self) {
        if !self.has_begun.get_value() {
            self.has_begun.set_value(true);
            self.save();
        }
    }

    /// Stores the open work, and any closed work that is not stored yet.
    pub(super) fn save(self) {
        if !self.has_begun.get_value() {
            return;
        }
        spawn_local(async move {
            // The views get their answers first.
            TimeoutFuture::new(0).await;
            if self.current.work.with_untracked(Option::is_some) {
                match self.client.save(self.typing.typed_in()).await {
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
        if self.current.files_opening.get_value() > 0 || self.is_saving_closed_work.get_value() {
            return;
        }
        self.is_saving_closed_work.set_value(true);
        for backup in self
            .backups
            .prune(self.current.work.get_untracked().as_deref())
        {
            if let Ok(stored) = self.client.save_backup(backup).await {
                self.take_note_of(stored);
            }
        }
        self.is_saving_closed_work.set_value(false);
    }

    pub(super) fn take_note_of(
        self,
        Stored {
            work,
            backup,
            failure,
        }: Stored,
    ) {
        let (id, is_open) = (
            backup.about.id.clone(),
            self.current.work.get_untracked().as_ref() == Some(&work),
        );
        self.backups.keep(&work, backup);
        if is_open {
            self.unsaved.set(failure);
        }
        if id != work {
            self.forks.update(|forks| forks.push((work, id.clone())));
            if is_open {
                self.current.work.set(Some(id));
                self.has_forked.set(true);
                self.navigation.renew_entry();
            }
        }
        if untrack(|| self.is_saved()) {
            self.typing.work_was_stored();
        }
    }

    /// Whether the browser has every change that has been asked for in the open work.
    pub fn is_saved(self) -> bool {
        self.changes_asked.get() == 0
            && self
                .current
                .work
                .get()
                .is_some_and(|work| self.backups.is_stored(&work))
    }

    /// The engine answers in order, so once it has answered anything, the page has every change
    /// that was asked before.
    pub(super) async fn with_latest_work(self, source: Source) -> Source {
        let _ = self.client.catch_up().await;
        if source.backup.is_some() {
            source
        } else {
            self.backups.complete(source)
        }
    }

    /// Whether leaving the page now would lose changes.
    pub fn would_lose_work(self) -> bool {
        untrack(|| {
            self.changes_asked.get() > 0
                || self.typing.is_at_risk()
                || !self.backups.at_risk().is_empty()
        })
    }
}
