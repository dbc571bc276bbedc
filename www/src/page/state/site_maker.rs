//! The plan of a hub's own site. It lasts for this visit, as its files are still on the user's disk.

use hubcheck::work::SitePlan;
use hubcheck_www::{messages::Source, protocol::Ask};
use leptos::prelude::*;

use super::Hub;
use crate::platform::Client;

#[derive(Clone, Copy)]
pub struct SiteMaker {
    client: Client,
    hub: Hub,
    /// `None` until it has been filled in from the running site.
    pub plan: RwSignal<Option<SitePlan>>,
}

impl SiteMaker {
    pub(super) fn new() -> Self {
        Self { client: Client::get(), hub: Hub::get(), plan: RwSignal::default() }
    }

    /// With no files, it only catches up with the guidelines that the browser keeps.
    pub async fn take(self, files: Vec<Source>) -> Result<(), String> {
        let before = self.plan.get_untracked();
        let mut plan = self.client.plan_site(before.clone(), self.hub.wanted.get_untracked(), files).await?;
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
        Ok(())
    }

    pub fn read<T: Default>(self, part: impl FnOnce(&SitePlan) -> T) -> T {
        self.plan.with(|plan| plan.as_ref().map(part).unwrap_or_default())
    }

    pub fn change(self, change: impl FnOnce(&mut SitePlan)) {
        self.plan.update(|plan| _ = plan.as_mut().map(change));
    }
}
