//! Opening and closing a file, and choosing what it is checked against.

use hubcheck::work::{sheet::ReadOptions, view::Filter};
use hubcheck_www::{
    messages::{Opened, RecipeFile, Source},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use super::{
    Comparing, Current, Editing, Hub, Keeping, Navigation, Screen, Tasks, Viewing, tasks::Task,
};
use crate::platform::{Client, STOPPED};

/// After so many rounds, the browser has optimised the code that runs for each row.
const WARM_UPS: u8 = 6;

pub fn saved_source(id: String) -> Source {
    Source {
        work: Some(id),
        keeps_profile: true,
        ..Source::default()
    }
}

#[derive(Clone, Copy)]
pub struct Opening {
    client: Client,
    tasks: Tasks,
    hub: Hub,
    current: Current,
    viewing: Viewing,
    navigation: Navigation,
    keeping: Keeping,
    editing: Editing,
    comparing: Comparing,
    /// Whether nothing has said which hub the open file is for, so that the user has to.
    pub needs_hub: RwSignal<bool>,
    /// Whether the open file has just been handed over, so that there may be earlier work on it to
    /// offer.
    pub is_fresh: RwSignal<bool>,
    /// Whether the user has turned down the recipe that was offered for it.
    pub has_declined: RwSignal<bool>,
    /// The id of the guideline that its work was saved with, if another has had to take its place.
    pub lost_profile: RwSignal<Option<String>>,
    has_warmed_up: StoredValue<bool>,
}

impl Opening {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            hub: Hub::get(),
            current: Current::get(),
            viewing: Viewing::get(),
            navigation: Navigation::get(),
            keeping: Keeping::get(),
            editing: Editing::get(),
            comparing: Comparing::get(),
            needs_hub: RwSignal::default(),
            is_fresh: RwSignal::default(),
            has_declined: RwSignal::default(),
            lost_profile: RwSignal::default(),
            has_warmed_up: StoredValue::default(),
        }
    }

    /// Fetches what opening a file needs, while the user is still choosing or dragging one. On a
    /// slow line the parts come sooner one by one, as each can be used while the next is on its
    /// way.
    pub fn expect_file(self) {
        spawn_local(async move {
            self.client.fetch_for_check().await;
            self.navigation.needs_screens.set(true);
            let _ = self.warm_up().await;
        });
    }

    /// It asks for one short round at a time, so that a file never waits for more than one.
    async fn warm_up(self) -> Result<(), String> {
        if !self.has_warmed_up.get_value() {
            self.has_warmed_up.set_value(true);
            for _ in 0..WARM_UPS {
                self.client.warm_up().await?;
            }
        }
        Ok(())
    }

    /// With no profile, the headers choose. It leaves the screen as it is.
    async fn load(self, source: Source, profile: Option<String>) -> Result<(), String> {
        let name = if source.name.is_empty() {
            "The saved work".to_owned()
        } else {
            source.name.clone()
        };
        let is_fresh = source.work.is_none();
        self.expect_file();
        let asked = async move {
            let source = if is_fresh {
                source
            } else {
                self.keeping.with_latest_work(source).await
            };
            self.client
                .open(source, profile, ReadOptions::default())
                .await
        };
        let opened = self.replace_file(Box::pin(asked)).await;
        opened.map_err(|cause| {
            if cause == STOPPED {
                cause
            } else {
                format!("{name} could not be opened. {cause}")
            }
        })?;
        let is_for_no_hub = self
            .current
            .profile
            .with_untracked(|profile| profile.fallback);
        let is_unsaid =
            self.hub.wanted.with_untracked(Option::is_none) && !self.hub.has_chosen_none();
        self.needs_hub
            .set(is_for_no_hub && is_unsaid && !untrack(|| self.current.has_history()));
        self.is_fresh.set(is_fresh);
        Ok(())
    }

    /// With no profile, the headers choose.
    pub async fn open(self, source: Source, profile: Option<String>) -> Result<(), String> {
        self.load(source, profile).await?;
        self.navigation.go(Screen::Result);
        Ok(())
    }

    /// Opens a file in the place of the screen that is in view, so that Back does not lead to that.
    pub async fn open_instead(
        self,
        source: Source,
        profile: Option<String>,
        screen: Screen,
    ) -> Result<(), String> {
        self.load(source, profile).await?;
        self.navigation.stay_at(screen);
        Ok(())
    }

    /// Reads the open file in another way. The work on it so far stays as separate work.
    pub async fn read_again(self, options: ReadOptions) -> Result<(), String> {
        self.replace_file(Box::pin(self.client.read_again(options)))
            .await?;
        self.is_fresh.set(false);
        self.navigation.stay_at(Screen::Result);
        Ok(())
    }

    async fn replace_file(self, asked: Task<Opened>) -> Result<(), String> {
        self.current.files_opening.update_value(|count| *count += 1);
        let answer = asked.await;
        self.current.files_opening.update_value(|count| *count -= 1);
        let opened = answer?;
        self.forget_views();
        self.viewing.selected.set(opened.overview.first_row);
        self.current.work.set(Some(opened.work.clone()));
        self.current.openings.update(|count| *count += 1);
        self.show(opened);
        Ok(())
    }

    pub async fn choose_profile(self, id: String) -> Result<(), String> {
        let opened = self.client.choose_profile(id.clone()).await?;
        self.current
            .profile
            .with_untracked(|from| self.hub.correct(from, id));
        self.show(opened);
        self.needs_hub.set(false);
        Ok(())
    }

    /// A recipe names the fields of its own guideline, so that is chosen first.
    pub async fn follow(self, recipe: RecipeFile) -> Result<(), String> {
        if self
            .current
            .profile
            .with_untracked(|profile| profile.id != recipe.profile)
        {
            self.show(self.client.choose_profile(recipe.profile.clone()).await?);
        }
        self.needs_hub.set(false);
        self.editing.change(self.client.follow(recipe));
        Ok(())
    }

    fn show(self, opened: Opened) {
        self.viewing.filter.set(Filter::default());
        self.lost_profile.set(opened.lost_profile);
        self.current.profile.set(opened.profile);
        self.current.options.set(opened.options);
        self.current.overview.set(Some(opened.overview));
        self.keeping.save();
    }

    fn forget_views(self) {
        self.viewing.reset();
        self.has_declined.set(false);
        self.comparing.is_on.set(false);
        self.tasks.done.set(None);
        self.keeping.unsaved.set(None);
        self.keeping.has_forked.set(false);
        self.editing.unapplied.set(Vec::new());
    }

    pub(super) fn close(self) {
        self.current.work.set(None);
        self.current.overview.set(None);
        self.forget_views();
        if self.navigation.screen.get_untracked().is_of_file() {
            self.navigation.screen.set(Screen::Start);
        }
    }
}
