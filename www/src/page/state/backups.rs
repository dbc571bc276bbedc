//! The page's own copies of work: that of the open file, and any edited work that the browser has
//! not stored.

use hubcheck_www::messages::{Backup, SavedWork, Source};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct Backups(RwSignal<Vec<Backup>, LocalStorage>);

fn is_at_risk(backup: &Backup) -> bool {
    backup.about.steps > 0 && !backup.is_stored()
}

impl Backups {
    pub fn new() -> Self {
        Self(RwSignal::new_local(Vec::new()))
    }

    /// Takes the engine's latest word on the work that had this id.
    pub fn keep(self, work: &str, mut latest: Backup) {
        self.0.update(|backups| {
            if let Some(index) = backups.iter().position(|backup| backup.about.id == work) {
                let mut earlier_steps = backups.remove(index).steps;
                earlier_steps.truncate(std::mem::take(&mut latest.steps_left_out));
                latest.steps.splice(0..0, earlier_steps);
            }
            // Without its first steps, it is work that the user has just had erased.
            if latest.steps_left_out == 0 {
                backups.push(latest);
            }
        });
    }

    /// Lets go of one piece of work, or with no id of all.
    pub fn discard(self, work: Option<&str>) {
        self.0.update(|backups| {
            backups.retain(|backup| work.is_some_and(|work| backup.about.id != work))
        });
    }

    /// Lets go of the copies that are no longer needed, and gives those of closed work that is not
    /// stored yet.
    pub fn prune(self, open: Option<&str>) -> Vec<Backup> {
        let is_open = |backup: &Backup| Some(backup.about.id.as_str()) == open;
        self.0
            .update(|backups| backups.retain(|backup| is_open(backup) || is_at_risk(backup)));
        self.0.with_untracked(|backups| {
            backups
                .iter()
                .filter(|backup| !is_open(backup))
                .cloned()
                .collect()
        })
    }

    /// The edited work that would be lost with this page.
    pub fn at_risk(self) -> Vec<SavedWork> {
        self.0.with(|backups| {
            backups
                .iter()
                .filter(|backup| is_at_risk(backup))
                .map(|backup| backup.about.clone())
                .collect()
        })
    }

    pub fn is_stored(self, work: &str) -> bool {
        self.0.with(|backups| {
            backups
                .iter()
                .any(|backup| backup.about.id == work && backup.is_stored())
        })
    }

    /// Gives the source its work, if the browser's storage does not have that as it is now.
    pub fn complete(self, source: Source) -> Source {
        let is_needed = |backup: &&Backup| {
            Some(&backup.about.id) == source.work.as_ref() && !backup.is_stored()
        };
        Source {
            backup: self
                .0
                .with_untracked(|backups| backups.iter().find(is_needed).cloned()),
            ..source
        }
    }
}
