//! The plan of a hub's own site. It outlasts a reload, until the site has been downloaded.

use hubcheck::work::SitePlan;
use hubcheck_www::{messages::Source, protocol::Ask};
use leptos::prelude::*;

use super::{Hub, Typing};
use crate::platform::Client;

const NAME: &str = "site";
/// A plan with a large logo or term list would crowd out what else is being typed. Its files are
/// still on the disk.
const MOST_BYTES_KEPT: usize = 1_000_000;

#[derive(Clone, Copy)]
pub struct SiteMaker {
    client: Client,
    hub: Hub,
    typing: Typing,
    /// `None` until it has been filled in from the running site.
    pub plan: RwSignal<Option<SitePlan>>,
}

impl SiteMaker {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            hub: Hub::get(),
            typing: Typing::get(),
            plan: RwSignal::default(),
        }
    }

    fn kept(self) -> Option<SitePlan> {
        serde_json::from_str(&self.typing.read(&Typing::key_outside_work(NAME))?).ok()
    }

    fn keep(self) {
        let json = self
            .plan
            .with_untracked(|plan| serde_json::to_string(plan.as_ref()?).ok());
        self.typing.write(
            &Typing::key_outside_work(NAME),
            json.filter(|json| json.len() <= MOST_BYTES_KEPT),
        );
    }

    /// The next visit starts from the site that is running then.
    pub fn was_downloaded(self) {
        self.typing.write(&Typing::key_outside_work(NAME), None);
    }

    /// With no files, it only catches up with the guidelines that the browser keeps.
    pub async fn take(self, files: Vec<Source>) -> Result<(), String> {
        let (before, has_files) = (
            self.plan.get_untracked().or_else(|| self.kept()),
            !files.is_empty(),
        );
        let mut plan = self
            .client
            .plan_site(before.clone(), self.hub.wanted.get_untracked(), files)
            .await?;
        // What was typed meanwhile stays.
        if let Some((before, now)) = before.zip(self.plan.get_untracked()) {
            if now.name != before.name {
                plan.name = now.name;
            }
            if now.contact != before.contact {
                plan.contact = now.contact;
            }
        }
        self.plan.set(Some(plan));
        if has_files {
            self.keep();
        }
        Ok(())
    }

    pub fn read<T: Default>(self, part: impl FnOnce(&SitePlan) -> T) -> T {
        self.plan
            .with(|plan| plan.as_ref().map(part).unwrap_or_default())
    }

    pub fn change(self, change: impl FnOnce(&mut SitePlan)) {
        self.plan.update(|plan| _ = plan.as_mut().map(change));
        self.keep();
    }
}
