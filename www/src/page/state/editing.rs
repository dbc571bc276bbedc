//! Changing the open file.

use hubcheck::work::edit::Action;
use hubcheck_www::{messages::Changed, protocol::Ask};
use leptos::prelude::*;

use super::{Current, Keeping, Tasks, tasks::Task};
use crate::platform::Client;

#[derive(Clone, Copy)]
pub struct Editing {
    client: Client,
    tasks: Tasks,
    current: Current,
    keeping: Keeping,
    /// What a recipe or several answers at once could not do.
    pub unapplied: RwSignal<Vec<String>>,
}

impl Editing {
    pub(super) fn new() -> Self {
        let (client, tasks, current, keeping) =
            (Client::get(), Tasks::get(), Current::get(), Keeping::get());
        Self {
            client,
            tasks,
            current,
            keeping,
            unapplied: RwSignal::default(),
        }
    }

    pub fn act(self, action: Action) {
        self.change(self.client.act(action));
    }

    pub fn undo(self) {
        self.tasks
            .run(self.changed(Box::pin(self.client.undo()), "Undone"));
    }

    pub fn redo(self) {
        self.change(self.client.redo());
    }

    pub fn change(self, asked: impl Future<Output = Result<Changed, String>> + 'static) {
        self.tasks.run(self.changed(Box::pin(asked), "Done"));
    }

    /// For a task that goes on once the change has been made. The change counts as asked for from
    /// this moment. `word` goes before the step's label, to say what has become of it.
    pub(super) fn changed(self, asked: Task<Changed>, word: &'static str) -> Task {
        // The engine would get to it only when it has the other file.
        if self.current.files_opening.get_value() > 0 {
            return Box::pin(async {
                Err("That change was not made, because another file was being opened.".to_owned())
            });
        }
        self.keeping.changes_asked.update(|count| *count += 1);
        Box::pin(async move {
            let answer = asked.await;
            self.keeping.changes_asked.update(|count| *count -= 1);
            let Changed {
                overview,
                done,
                unapplied,
            } = answer?;
            self.unapplied.set(unapplied);
            self.current.overview.set(Some(overview));
            if let Some((label, backup)) = done {
                self.keeping.backups.keep(&backup.about.id.clone(), backup);
                self.tasks.done.set(Some(format!("{word}: {label}")));
                self.keeping.ask_for_lasting_storage();
            }
            self.keeping.save();
            Ok(())
        })
    }
}
