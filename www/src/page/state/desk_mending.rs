//! Making the safe fixes, or following a recipe, in several of the desk's files at once.

use hubcheck::work::text::wording::count;
use hubcheck_www::{
    messages::{Mended, RecipeFile, Remedy},
    protocol::Ask,
};
use leptos::prelude::*;

use super::{Desk, DeskFile, Hub, Keeping, Opening, Tasks, Typing};
use crate::platform::Client;

#[derive(Clone, Copy)]
pub struct DeskMending {
    client: Client,
    tasks: Tasks,
    hub: Hub,
    typing: Typing,
    keeping: Keeping,
    opening: Opening,
    desk: Desk,
    pub is_asking: RwSignal<bool>,
    /// A recipe that the user has just handed over.
    pub given: RwSignal<Option<RecipeFile>>,
    /// How the last run went, and what there is to say of single files.
    pub outcome: RwSignal<Option<(String, Vec<String>)>>,
}

impl DeskMending {
    pub(super) fn new() -> Self {
        let (is_asking, given, outcome) = Default::default();
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            hub: Hub::get(),
            typing: Typing::get(),
            keeping: Keeping::get(),
            opening: Opening::get(),
            desk: Desk::get(),
            is_asking,
            given,
            outcome,
        }
    }

    pub fn offer(self, recipe: RecipeFile) {
        self.given.set(Some(recipe));
        self.is_asking.set(true);
    }

    async fn mend(self, file: &DeskFile, remedy: Remedy) -> Result<Mended, String> {
        let source = self.keeping.with_latest_work(file.source()).await;
        let mended = self
            .client
            .mend(
                source,
                self.hub.wanted.get_untracked(),
                remedy,
                self.typing.typed_in(),
            )
            .await?;
        if let Some(stored) = mended.stored.clone() {
            self.desk.give_work(
                &file.entry.id,
                stored.backup.about.id.clone(),
                stored.failure.clone(),
            );
            self.keeping.take_note_of(stored);
        }
        Ok(mended)
    }

    pub fn run(self, files: Vec<DeskFile>, remedy: Remedy) {
        self.is_asking.set(false);
        self.outcome.set(None);
        // The open file may be one of them, and would go on from how it was before.
        self.opening.close();
        self.tasks.run(async move {
            let (mut changed, mut remarks) = (0, Vec::new());
            for file in &files {
                let mended = self.mend(file, remedy.clone()).await?;
                changed += usize::from(mended.stored.is_some());
                remarks.extend(
                    mended
                        .remarks
                        .iter()
                        .map(|remark| format!("{}: {remark}", file.entry.name)),
                );
            }
            let done = match remedy {
                Remedy::SafeFixes {
                    with_likely_matches: false,
                } => "Made safe fixes".to_owned(),
                Remedy::SafeFixes {
                    with_likely_matches: true,
                } => "Took likely matches or made safe fixes".to_owned(),
                Remedy::Recipe(recipe) => format!("Followed the recipe {}", recipe.name),
            };
            let sentence = match changed {
                0 => "No file was changed.".to_owned(),
                _ => format!(
                    "{done} in {changed} of {}. Open a file to see its changes or undo them.",
                    count(files.len(), "file")
                ),
            };
            self.outcome.set(Some((sentence, remarks)));
            self.desk.check_changed();
            Ok(())
        });
    }
}
