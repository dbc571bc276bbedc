//! The site with its guidelines, and which of them the user's files are for.

use hubcheck::work::profile::{LINK_KEY, Profile};
use hubcheck_www::{
    messages::{Site, Visit},
    protocol::Ask,
};
use leptos::prelude::*;

use crate::platform::{Client, browser, first_screen};

/// What is remembered of a user who has said that they have no hub. No profile has this id.
const NO_HUB: &str = "(none)";

#[derive(Clone, Copy)]
pub struct Hub {
    client: Client,
    pub site: RwSignal<Site>,
    /// The profile for the next file. With none, the file's columns say, or else the user is asked.
    pub wanted: RwSignal<Option<String>>,
    /// Counts the times that the user has kept or removed a guideline.
    revision: StoredValue<u32>,
}

impl Hub {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            site: RwSignal::default(),
            wanted: RwSignal::default(),
            revision: StoredValue::default(),
        }
    }

    pub async fn load_site(self) -> Result<(), String> {
        let was_incomplete = self.site.with_untracked(|site| site.is_incomplete);
        let visit = Visit {
            is_hubs_own_site: browser::is_hubs_own_site(),
            link: Self::link_in_address(),
        };
        self.site.set(self.client.site(visit).await?);
        // The host may be back by now, with the guideline that the site starts with.
        if was_incomplete && self.wanted.with_untracked(Option::is_none) {
            let _ = self.choose_as_addressed();
        }
        Ok(())
    }

    /// After the user has kept or removed a guideline.
    pub async fn revise(self) -> Result<(), String> {
        self.revision.update_value(|revision| *revision += 1);
        self.load_site().await
    }

    /// A file that is checked while this stays the same gets the same guideline.
    pub(super) fn basis(self) -> (Option<String>, u32) {
        (self.wanted.get_untracked(), self.revision.get_value())
    }

    /// The fragment, if it carries a guideline.
    pub fn link_in_address() -> Option<String> {
        Some(browser::url_fragment()).filter(|fragment| fragment.starts_with(LINK_KEY))
    }

    /// Whether the browser keeps a guideline with this id.
    pub fn is_own(self, id: &str) -> bool {
        self.site.with_untracked(|site| {
            site.profiles
                .iter()
                .any(|entry| entry.id == id && entry.is_own)
        })
    }

    pub fn name_of(self, id: &str) -> Option<String> {
        self.site.with_untracked(|site| {
            site.profiles
                .iter()
                .find(|entry| entry.id == id)
                .map(|entry| entry.name.clone())
        })
    }

    /// The user's own answer, which holds for later visits too. An empty one takes that back.
    pub fn choose(self, id: String) {
        browser::remember_hub(&id);
        self.wanted.set(Some(id).filter(|id| !id.is_empty()));
    }

    /// The user is not asked again, but a file's own columns can still name a guideline.
    pub fn choose_none(self) {
        browser::remember_hub(NO_HUB);
    }

    pub fn has_chosen_none(self) -> bool {
        browser::remembered_hub().as_deref() == Some(NO_HUB)
    }

    /// Someone who changes a file's guideline from the one that their answer gave it has corrected
    /// that answer.
    pub(super) fn correct(self, from: &Profile, to: String) {
        let is_by_answer = match self.wanted.get_untracked() {
            Some(wanted) => wanted == from.id && browser::remembered_hub() == Some(wanted),
            None => from.fallback && self.has_chosen_none(),
        };
        if is_by_answer && to != from.id {
            self.choose(to);
        }
    }

    /// The user's choice on the first screen comes before any other.
    pub fn choose_at_start(self) -> Result<(), String> {
        first_screen::chosen_guideline().map_or_else(
            || self.choose_as_addressed(),
            |chosen| {
                self.choose(chosen);
                Ok(())
            },
        )
    }

    /// The guideline that the link carries or names comes first, then the site's, and the one from
    /// an earlier visit.
    pub fn choose_as_addressed(self) -> Result<(), String> {
        let Site {
            linked,
            default_profile,
            is_incomplete,
            ..
        } = self.site.get_untracked();
        if let Some(linked) = linked {
            self.wanted.set(linked.clone().ok());
            return linked
                .map(drop)
                .map_err(|cause| format!("The guideline in this link could not be read. {cause}"));
        }
        let (named, is_known) = (browser::url_parameter("profile"), |id: &String| {
            self.name_of(id).is_some()
        });
        // No other guideline stands in for one that is missing.
        let meant = named
            .clone()
            .or(default_profile)
            .or_else(browser::remembered_hub);
        self.wanted
            .set(meant.filter(|id| is_known(id) && !is_incomplete));
        match named.filter(|id| !is_known(id) && !is_incomplete) {
            Some(id) => Err(format!(
                "The link names a guideline, \"{id}\", that this site does not have. Choose one from the list."
            )),
            None => Ok(()),
        }
    }
}
