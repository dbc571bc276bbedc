//! A guideline that is being adjusted, and has not been kept or discarded yet.

use hubcheck_www::messages::{GuidelineDraft, Source};
use leptos::prelude::*;

use super::Typing;

const NAME: &str = "profile";

#[derive(Clone, Copy)]
pub struct ProfileDraft {
    typing: Typing,
    /// As it was when its form was opened.
    pub opened: RwSignal<Option<GuidelineDraft>>,
    /// The sheet that it is tried on. It is not stored.
    pub trial_sheet: RwSignal<Option<Source>>,
}

impl ProfileDraft {
    pub(super) fn new() -> Self {
        Self {
            typing: Typing::get(),
            opened: RwSignal::default(),
            trial_sheet: RwSignal::default(),
        }
    }

    pub fn exists(self) -> bool {
        self.typing.read(&Typing::key_outside_work(NAME)).is_some()
    }

    /// Whether its form is open, so that a sheet is for trying it on.
    pub fn is_at_form(self) -> bool {
        self.opened
            .with_untracked(|draft| draft.as_ref().is_some_and(|draft| !draft.is_at_columns))
    }

    /// With none, the draft is discarded.
    pub fn open(self, draft: Option<GuidelineDraft>) {
        self.keep(draft.as_ref());
        self.opened.set(draft);
    }

    /// Opens it as it was last changed.
    pub fn resume(self) {
        let kept = self.typing.read(&Typing::key_outside_work(NAME));
        self.opened
            .set(kept.and_then(|json| serde_json::from_str(&json).ok()));
    }

    pub fn keep(self, draft: Option<&GuidelineDraft>) {
        self.typing.write(
            &Typing::key_outside_work(NAME),
            draft.and_then(|draft| serde_json::to_string(draft).ok()),
        );
    }
}
