//! The screen in view, and its place in the browser's history.

use hubcheck::work::edit::Stage;
use leptos::{prelude::*, task::spawn_local};

use super::{Current, Hub, Tasks};
use crate::platform::browser;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Start,
    Result,
    Step(Stage),
    Desk,
    Guidelines,
    HubSite,
    About,
}

impl Screen {
    fn all() -> impl Iterator<Item = Self> {
        [
            Self::Start,
            Self::Result,
            Self::Desk,
            Self::Guidelines,
            Self::HubSite,
            Self::About,
        ]
        .into_iter()
        .chain(Stage::ALL.map(Self::Step))
    }

    pub fn is_of_file(self) -> bool {
        matches!(self, Self::Result | Self::Step(_))
    }
}

#[derive(Clone, Copy)]
pub struct Navigation {
    tasks: Tasks,
    hub: Hub,
    current: Current,
    pub screen: RwSignal<Screen>,
    /// Tells the shell that screens besides the first are about to be needed.
    pub needs_screens: RwSignal<bool>,
}

impl Navigation {
    pub(super) fn new() -> Self {
        let (screen, needs_screens) = (RwSignal::new(Screen::Start), RwSignal::new(false));
        Self {
            tasks: Tasks::get(),
            hub: Hub::get(),
            current: Current::get(),
            screen,
            needs_screens,
        }
    }

    /// An entry of the history: the screen, and the id of its work if it shows any. The address
    /// stays as it is.
    fn entry(self, screen: Screen) -> String {
        let work = self
            .current
            .work
            .get_untracked()
            .filter(|_| screen.is_of_file());
        format!("{screen:?}/{}", work.unwrap_or_default())
    }

    /// The screen and the work of the entry that the browser is at.
    pub fn entry_in_view() -> (Screen, Option<String>) {
        let entry = browser::history_entry().unwrap_or_default();
        let (name, work) = entry.split_once('/').unwrap_or_default();
        let screen = Screen::all()
            .find(|screen| format!("{screen:?}") == name)
            .unwrap_or(Screen::Start);
        (
            screen,
            Some(work.to_owned()).filter(|work| !work.is_empty()),
        )
    }

    /// Back will lead to the screen that is in view now.
    pub fn go(self, screen: Screen) {
        browser::push_history(&self.entry(screen));
        self.show(screen);
    }

    /// In the place of the screen that is in view now.
    pub fn stay_at(self, screen: Screen) {
        browser::replace_history(&self.entry(screen));
        self.show(screen);
    }

    fn show(self, screen: Screen) {
        browser::end_typing();
        self.tasks.error.set(None);
        self.screen.set(screen);
        browser::show_top();
        if screen == Screen::Start {
            spawn_local(async move { drop(self.hub.load_site().await) });
        } else {
            self.needs_screens.set(true);
        }
    }

    /// Makes the history's entry name the screen and the work that are in view.
    pub fn renew_entry(self) {
        browser::replace_history(&self.entry(self.screen.get_untracked()));
    }
}
