//! From the first screen of index.html to the page's own.

use leptos::prelude::*;
use web_sys::Element;

use super::App;
use crate::platform::{browser, first_screen};

impl App {
    /// The user's choice comes before the link's, and that before the site's.
    fn choose_first_guideline(self) -> Result<(), String> {
        if let Some(chosen) = first_screen::chosen_guideline() {
            self.wanted_profile.set(Some(chosen).filter(|id| !id.is_empty()));
            return Ok(());
        }
        let linked = browser::url_parameter("profile");
        let known = linked.clone().filter(|id| self.profile_name(id).is_some());
        self.wanted_profile.set(known.clone().or(self.site.with_untracked(|site| site.default_profile.clone())));
        match linked.filter(|_| known.is_none()) {
            Some(id) => Err(format!(
                "The link names a guideline, \"{id}\", that this site does not have. Choose one from the list."
            )),
            None => Ok(()),
        }
    }

    pub fn start(self, drawn: Element) {
        self.run(async move {
            let started = self.load_site().await.and_then(|()| self.choose_first_guideline());
            first_screen::give_way(&drawn, move |files| self.receive(files));
            started
        });
        first_screen::when_file_is_coming(move || self.expect_file());
    }
}
