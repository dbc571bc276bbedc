//! The site with its guidelines, and which of them the user's files are for.

use hubcheck::work::profile::Profile;
use hubcheck_www::{messages::Site, protocol::Ask};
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
}

impl Hub {
    pub(super) fn new() -> Self {
        Self { client: Client::get(), site: RwSignal::default(), wanted: RwSignal::default() }
    }

    pub async fn load_site(self) -> Result<(), String> {
        self.site.set(self.client.site().await?);
        Ok(())
    }

    pub fn name_of(self, id: &str) -> Option<String> {
        self.site
            .with_untracked(|site| site.profiles.iter().find(|entry| entry.id == id).map(|entry| entry.name.clone()))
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

    /// Someone who changes a file's guideline from the one that their answer gave it has corrected that answer.
    pub(super) fn correct(self, from: &Profile, to: String) {
        let is_by_answer = match self.wanted.get_untracked() {
            Some(wanted) => wanted == from.id && browser::remembered_hub() == Some(wanted),
            None => from.fallback && self.has_chosen_none(),
        };
        if is_by_answer && to != from.id {
            self.choose(to);
        }
    }

    /// The user's choice comes first, then the link's, the site's, and the one from an earlier visit.
    pub fn choose_at_start(self) -> Result<(), String> {
        if let Some(chosen) = first_screen::chosen_guideline() {
            self.choose(chosen);
            return Ok(());
        }
        let (linked, is_known) = (browser::url_parameter("profile"), |id: &String| self.name_of(id).is_some());
        let sites = self.site.with_untracked(|site| site.default_profile.clone());
        self.wanted.set([linked.clone(), sites, browser::remembered_hub()].into_iter().flatten().find(is_known));
        match linked.filter(|id| !is_known(id)) {
            Some(id) => Err(format!(
                "The link names a guideline, \"{id}\", that this site does not have. Choose one from the list."
            )),
            None => Ok(()),
        }
    }
}
