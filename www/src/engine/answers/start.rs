//! What the start screen asks.

use hubcheck::{
    Error,
    work::{profile::Profile, vocabulary::catalog},
};
use hubcheck_www::{
    messages::{ProfileEntry, Site, Visit},
    protocol::StartCalls,
};

use super::State;
use crate::{
    desk_storage, parts,
    site::Resources,
    storage::{keys_of, saved_work},
};

async fn adopt_link(resources: &mut Resources, fragment: &str) -> Result<String, Error> {
    let profile = parts::read_link(fragment, &resources.library.profiles).await??;
    resources.adopt(&profile.to_toml())
}

impl StartCalls for State {
    async fn site(&mut self, visit: Visit) -> Result<Site, Error> {
        let resources = &mut self.resources;
        resources.load(visit.is_hubs_own_site).await;
        let linked = match visit.link {
            Some(fragment) => Some(
                adopt_link(resources, &fragment)
                    .await
                    .map_err(|error| error.to_string()),
            ),
            None => None,
        };
        let entry = |profile: &Profile| ProfileEntry {
            id: profile.id.clone(),
            name: profile.name.clone(),
            group: profile.group.clone(),
            is_own: resources.users_profiles.contains(&profile.id),
            is_built_in: resources.library.profiles.is_built_in(&profile.id),
        };
        let configuration = resources.configuration.clone();
        if let Some(logo) = &configuration.logo {
            // Fetching keeps a copy for use offline.
            resources.host.file(logo).await;
        }
        Ok(Site {
            name: configuration.name,
            logo: configuration.logo,
            contact: configuration.contact,
            default_profile: configuration.default_profile,
            profiles: resources
                .library
                .profiles
                .all()
                .iter()
                .map(|profile| entry(profile))
                .collect(),
            saved: saved_work(&resources.host).await,
            desk_files: desk_storage::entries(&resources.host).await.len(),
            credits: catalog::all().to_vec(),
            faults: resources.faults.clone(),
            is_incomplete: resources.is_incomplete,
            linked,
        })
    }

    async fn catch_up(&mut self) -> Result<(), Error> {
        Ok(())
    }

    async fn forget(&mut self, work: Option<String>) -> Result<(), Error> {
        self.work.take_if(|open| {
            work.as_ref()
                .is_none_or(|id| *id == open.stored_work.record.id)
        });
        let everything = || {
            ["work/", "file/", "step/", "columns/", "recipe/"]
                .into_iter()
                .chain(desk_storage::PREFIXES)
                .map(str::to_owned)
                .collect()
        };
        let on_desk = desk_storage::entries(&self.resources.host)
            .await
            .into_iter()
            .filter(|entry| entry.work.is_some() && entry.work == work);
        desk_storage::remove(
            &self.resources.host,
            &on_desk.map(|entry| entry.id).collect::<Vec<_>>(),
        )
        .await?;
        self.resources
            .host
            .erase(work.as_deref().map_or_else(everything, keys_of))
            .await
    }
}
