//! Going along the way to ready.

use hubcheck::{
    Severity,
    work::{
        edit::{Action, Stage},
        view::{Filter, Show, StepStatus, Ticks, Way},
    },
};
use hubcheck_www::{messages::Changed, protocol::Ask};
use leptos::prelude::*;

use super::{
    Current, Editing, Navigation, Part, Screen, Tab, Tasks, Typing, Viewing, tasks::Task,
    typing::Keepable,
};
use crate::platform::{Client, browser::reveal};

#[derive(Clone, Copy)]
pub struct Steps {
    client: Client,
    tasks: Tasks,
    current: Current,
    viewing: Viewing,
    typing: Typing,
    navigation: Navigation,
    editing: Editing,
    /// A second press while the first is being carried out would skip what the first has opened.
    pub is_settling: RwSignal<bool>,
    /// Counts the times that the step in view has to start afresh, as when it has been applied and
    /// has more to do.
    pub applied: RwSignal<u32>,
}

/// The first step that waits from this one on. But the last two come only once nothing before them
/// waits.
fn step_after(way: &Way, stage: Stage) -> Stage {
    let is_ahead =
        |step: &&StepStatus| (stage..Stage::Rest).contains(&step.stage) && step.is_open();
    way.steps.iter().find(is_ahead).unwrap_or(way.next()).stage
}

impl Steps {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            current: Current::get(),
            viewing: Viewing::get(),
            typing: Typing::get(),
            navigation: Navigation::get(),
            editing: Editing::get(),
            is_settling: RwSignal::new(false),
            applied: RwSignal::new(0),
        }
    }

    pub fn open(self, stage: Stage) {
        self.navigation.go(Screen::Step(stage));
    }

    /// Fields go by their place in the guideline, so what is chosen under one means nothing under
    /// another.
    fn names_in(self, stage: Stage) -> String {
        format!(
            "{stage:?}/{}/",
            self.current
                .profile
                .with_untracked(|profile| profile.id.clone())
        )
    }

    /// Something that is chosen in a step, kept until the step is applied.
    pub fn kept<T: Keepable>(self, stage: Stage, name: &str, start: T) -> RwSignal<T> {
        self.typing.kept(&(self.names_in(stage) + name), start)
    }

    /// Whether something has been chosen in the step, and has been neither applied nor given up.
    pub fn has_unapplied(self, stage: Stage) -> bool {
        self.applied.track();
        self.typing.has(&self.names_in(stage))
    }

    pub fn give_up_unapplied(self, stage: Stage) {
        self.typing.forget(&self.names_in(stage));
        self.applied.update(|times| *times += 1);
    }

    /// `spent` are the names of what has been chosen for it.
    fn move_on(self, stage: Stage, asked: Task<Changed>, spent: Option<String>) {
        if self.is_settling.get_untracked() {
            return;
        }
        self.is_settling.set(true);
        let (changed, from) = (
            self.editing.changed(asked, "Done"),
            self.navigation.screen.get_untracked(),
        );
        let settled = async move {
            changed.await?;
            spent.iter().for_each(|names| self.typing.forget(names));
            let way = self.client.way().await?;
            if self.navigation.screen.get_untracked() == from {
                let next = step_after(&way, stage);
                self.applied
                    .update(|times| *times += u32::from(next == stage));
                self.open(next);
            }
            Ok(())
        };
        self.tasks.run(async move {
            let outcome = settled.await;
            self.is_settling.set(false);
            outcome
        });
    }

    /// Does these as one step, and goes on to the next that waits.
    pub fn settle(self, stage: Stage, label: String, actions: Vec<Action>) {
        // The last questions are those of the collection, asked again.
        let spent = self.names_in(if stage == Stage::Rest {
            Stage::Collection
        } else {
            stage
        });
        self.move_on(
            stage,
            Box::pin(self.client.settle(stage, label, actions)),
            Some(spent),
        );
    }

    pub fn settle_guesses(self, label: String, ticks: Ticks) {
        let asked = Box::pin(self.client.settle_guesses(label, ticks));
        self.move_on(Stage::Guesses, asked, Some(self.names_in(Stage::Guesses)));
    }

    /// What has been typed in it stays.
    pub fn skip(self, stage: Stage) {
        self.move_on(
            stage,
            Box::pin(
                self.client
                    .settle(stage, format!("Skip “{}”", stage.title()), Vec::new()),
            ),
            None,
        );
    }

    /// Opens the form at the next record's first error, going round at the end.
    pub fn mend_next(self) {
        let filter = Filter {
            show: Show::With(Severity::Error),
            ..Filter::default()
        };
        let is_mending = self.viewing.filter.get_untracked() == filter;
        let after = self.viewing.selected.get_untracked().filter(|_| is_mending);
        self.tasks.run(async move {
            let mut next = None;
            if let Some(mut row) = after {
                row.0 += 1;
                next = self
                    .client
                    .number_at(
                        filter.clone(),
                        self.client.line_of(filter.clone(), row).await?,
                    )
                    .await?;
            }
            let next = if next.is_some() {
                next
            } else {
                self.client.number_at(filter.clone(), 0).await?
            };
            if self.navigation.screen.get_untracked() != Screen::Result {
                self.navigation.go(Screen::Result);
            }
            let Some(row) = next else {
                self.viewing.tab.set(Tab::Problems);
                return Ok(());
            };
            self.viewing.filter.set(filter);
            self.viewing.tab.set(Tab::Rows);
            self.viewing.selected.set(next);
            self.viewing.part.set(Part::Edit);
            let remarks = self
                .client
                .record(row)
                .await?
                .map(|record| record.remarks)
                .unwrap_or_default();
            match remarks.first().and_then(|worst| worst.group.column) {
                Some(column) => self.viewing.cell_to_focus.set(Some((row, column))),
                None => reveal("record", true),
            }
            Ok(())
        });
    }
}
