//! The open file, as the engine last told of it.

use hubcheck::work::{
    profile::{FieldId, Profile},
    sheet::{ColumnId, ReadOptions},
    view::Overview,
};
use leptos::{prelude::*, task::spawn_local};

use super::tasks::Task;
use crate::platform::Client;

#[derive(Clone, Copy)]
pub struct Current {
    client: Client,
    /// The id of the work on it.
    pub work: RwSignal<Option<String>>,
    pub overview: RwSignal<Option<Overview>>,
    pub profile: RwSignal<Profile>,
    pub options: RwSignal<ReadOptions>,
    /// Counts the openings, as each gets a fresh screen.
    pub openings: RwSignal<u32>,
    /// How many files the engine has yet to open.
    pub(super) files_opening: StoredValue<u32>,
}

impl Current {
    pub(super) fn new() -> Self {
        let (work, overview, profile, options, openings, files_opening) = Default::default();
        Self {
            client: Client::get(),
            work,
            overview,
            profile,
            options,
            openings,
            files_opening,
        }
    }

    /// The engine's answer about it, asked again whenever the file or anything that `ask` reads
    /// changes.
    pub fn watch<T: Send + Sync + 'static>(
        self,
        ask: impl Fn(Client) -> Task<T> + 'static,
    ) -> RwSignal<Option<T>> {
        let answer = RwSignal::new(None);
        Effect::new(move || {
            if self.overview.with(Option::is_some) {
                let asked = ask(self.client);
                spawn_local(
                    async move { drop(asked.await.map(|value| answer.try_set(Some(value)))) },
                );
            }
        });
        answer
    }

    pub fn about<T: Default>(self, read: impl FnOnce(&Overview) -> T) -> T {
        self.overview
            .with(|overview| overview.as_ref().map(read).unwrap_or_default())
    }

    /// Whether there is anything to undo or to redo.
    pub fn has_history(self) -> bool {
        self.about(|file| file.undo.is_some() || file.redo.is_some())
    }

    pub fn column_name(self, column: ColumnId) -> String {
        self.about(|file| {
            file.header
                .get(column.index())
                .map(|(name, _)| name.clone())
                .unwrap_or_default()
        })
    }

    pub fn field_name(self, field: FieldId) -> String {
        self.profile.with_untracked(|profile| {
            profile
                .fields
                .get(field.index())
                .map(|field| field.name.clone())
                .unwrap_or_default()
        })
    }
}
