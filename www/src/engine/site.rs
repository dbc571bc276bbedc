//! The host's configuration, and the profiles and term lists that come with the site or with the
//! browser.

use std::collections::{BTreeMap, BTreeSet};

use hubcheck::{
    Error,
    work::{
        Configuration, Library, OpenFile, Unchecked,
        profile::{Profile, Profiles, is_from_link},
        report::note_with_link,
        rules::list_can_raise_error,
        vocabulary::catalog,
    },
};
use hubcheck_www::today;

use crate::{
    host::{Host, HostFailed},
    parts,
};

const CONFIGURATION: &str = Configuration::FILE;
const INCOMPLETE: &str = "This site’s own guideline could not be loaded, and another one would give a wrong verdict. \
                          Reload the page in a moment, or choose a guideline yourself.";

/// Which lists a check waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    /// Only the lists that can raise an error.
    ForVerdict,
    ForAll,
}

/// What the engine checks files with, and the host from which it loads more.
pub struct Resources {
    pub host: Host,
    pub library: Library,
    pub configuration: Configuration,
    pub faults: Vec<String>,
    /// Whether the profile that the site starts with may be missing, by a fault of the host or of
    /// the configuration.
    pub is_incomplete: bool,
    /// The profiles that every visitor has, without the user's own.
    published: Profiles,
    /// The ids of the user's own profiles.
    pub users_profiles: BTreeSet<String>,
    /// The recipes that the site publishes, as TOML.
    pub recipes: Vec<String>,
    /// The lists that have been asked for, and whether they came.
    asked: BTreeMap<String, bool>,
}

pub fn profile_key(id: &str) -> String {
    format!("profile/{id}/")
}

impl Resources {
    pub fn new(host: Host) -> Self {
        let (configuration, faults, is_incomplete, users_profiles, recipes, asked) =
            Default::default();
        let library = Library::new(today());
        Self {
            host,
            published: library.profiles.clone(),
            library,
            configuration,
            faults,
            is_incomplete,
            users_profiles,
            recipes,
            asked,
        }
    }

    fn lose_configuration(&mut self, cause: &str) {
        self.faults.push(format!("{CONFIGURATION}: {cause}"));
        self.is_incomplete = true;
    }

    async fn load_configuration(&mut self, must_exist: bool) {
        // Some hosts answer every unknown address with a page.
        match self
            .host
            .try_file(CONFIGURATION)
            .await
            .map(|file| file.filter(|bytes| !bytes.starts_with(b"<")))
        {
            Ok(Some(bytes)) => match Configuration::parse(&String::from_utf8_lossy(&bytes)) {
                Ok(configuration) => self.configuration = configuration,
                Err(error) => self.lose_configuration(&error.to_string()),
            },
            Ok(None) if must_exist => self
                .lose_configuration("The file is missing, or the host does not serve .toml files."),
            Ok(None) => {}
            Err(HostFailed) => self.is_incomplete = true,
        }
    }

    async fn load_profiles(&mut self) {
        for path in &self.configuration.profiles {
            let Ok(file) = self.host.try_file(path).await else {
                self.is_incomplete = true;
                return;
            };
            let text = file.ok_or(Error::from("The site has no such file."));
            let added = text.and_then(|bytes| {
                Ok(self
                    .library
                    .profiles
                    .add(&String::from_utf8_lossy(&bytes))?)
            });
            self.faults
                .extend(added.err().map(|error| format!("{path}: {error}")));
        }
        let Some(id) = &self.configuration.default_profile else {
            return;
        };
        if let Err(error) = self.library.profiles.get(id) {
            self.lose_configuration(&error.to_string());
        } else if !self.faults.is_empty() && self.library.profiles.is_built_in(id) {
            // The file that failed may be the hub's own edition of it.
            self.is_incomplete = true;
        }
    }

    /// Fails if the site did not load completely and the right profile may be among those that are
    /// missing. `id` is `None` when the headers are to choose the profile.
    pub fn vouch_for(&self, id: Option<&str>) -> Result<(), Error> {
        let is_at_hand = || id.is_some_and(|id| self.library.profiles.get(id).is_ok());
        if self.is_incomplete && !is_at_hand() {
            Err(INCOMPLETE.into())
        } else {
            Ok(())
        }
    }

    /// Makes a profile the user's own, until the site is loaded again. Gives its id.
    pub fn adopt(&mut self, text: &str) -> Result<String, Error> {
        let id = self.library.add_profile(text)?;
        self.users_profiles.insert(id.clone());
        Ok(id)
    }

    /// Stores one of the user's profiles. A failure is ignored here, because storing the work will
    /// then fail too, and the page reports that.
    pub async fn keep(&self, id: &str, text: String) {
        let _ = self.host.put(profile_key(id), text).await;
    }

    /// A link's guideline is stored once a file is checked with it, so that the work opens later
    /// without the link.
    pub async fn keep_if_linked(&self, profile: &Profile) {
        if is_from_link(&profile.id) {
            self.keep(&profile.id, profile.to_toml()).await;
        }
    }

    /// An address that opens the site with this profile chosen. If the site does not publish the
    /// profile, the address holds all of it.
    pub async fn link_to(&self, profile: &Profile) -> Result<String, Error> {
        Ok(
            match self
                .published
                .get(&profile.id)
                .is_ok_and(|known| *known == *profile)
            {
                true => format!("{}?profile={}", self.host.address(), profile.id),
                false => format!(
                    "{}#{}",
                    self.host.address(),
                    parts::write_link(profile).await??
                ),
            },
        )
    }

    /// Adds the address from [`Self::link_to`] to a note for a partner, unless the profile is too
    /// large for an address.
    pub async fn with_link(&self, note: String, profile: &Profile) -> String {
        self.link_to(profile)
            .await
            .map(|link| note_with_link(&note, &link))
            .unwrap_or(note)
    }

    /// Loads the site's configuration, profiles and recipes, and the user's own profiles. A fault
    /// in one profile does not keep the others from loading.
    pub async fn load(&mut self, must_have_configuration: bool) {
        self.library.profiles.clear();
        (
            self.faults,
            self.is_incomplete,
            self.users_profiles,
            self.recipes,
        ) = Default::default();
        self.load_configuration(must_have_configuration).await;
        self.load_profiles().await;
        self.published = self.library.profiles.clone();
        for path in if self.is_incomplete {
            Vec::new()
        } else {
            self.configuration.recipes.clone()
        } {
            match self.load_recipe(&path).await {
                Ok(toml) => self.recipes.push(toml),
                Err(error) => self.faults.push(format!("{path}: {error}")),
            }
        }
        for text in self.host.stored_texts("profile/").await.unwrap_or_default() {
            match self.library.profiles.add(&text) {
                Ok(profile) => drop(self.users_profiles.insert(profile.id.clone())),
                Err(error) => self
                    .faults
                    .push(format!("A profile kept in this browser: {error}")),
            }
        }
    }

    async fn load_recipe(&self, path: &str) -> Result<String, Error> {
        let file = self
            .host
            .try_file(path)
            .await
            .map_err(|_| "The file could not be fetched from the web server.")?;
        let bytes = file.ok_or("The site has no such file.")?;
        let toml = String::from_utf8_lossy(&bytes).into_owned();
        self.library
            .profiles
            .get(&parts::profile_of_recipe(&toml).await??)?;
        Ok(toml)
    }

    fn path_of(&self, id: &str) -> String {
        self.configuration
            .lists
            .get(id)
            .cloned()
            .unwrap_or_else(|| format!("lists/{id}.terms"))
    }

    async fn load_list(&mut self, id: &str) -> Option<()> {
        self.host
            .progress(&format!("Loading {}", catalog::short_name(id)), -1.0);
        let list = parts::read_list(id, &self.host.file(&self.path_of(id)).await?)
            .await
            .ok()?;
        self.library.lists.add(id, list);
        Some(())
    }

    /// Fetches a list whole, so that the request tells nothing about the records. True if it is at
    /// hand.
    pub async fn fetch_list(&mut self, id: &str) -> bool {
        if !self.asked.contains_key(id) {
            let came = self.load_list(id).await.is_some();
            self.library.lists.give_up(id);
            self.asked.insert(id.to_owned(), came);
        }
        self.asked[id]
    }

    /// Loads each list that the check must wait for or that has already arrived. The others are
    /// fetched later, and the check goes ahead without them.
    pub async fn provide(&mut self, ids: &[String], profile: &Profile, wait: Wait) {
        for id in ids {
            if wait == Wait::ForAll
                || list_can_raise_error(profile, id)
                || self.host.has_arrived(&self.path_of(id))
            {
                self.fetch_list(id).await;
            } else if !self.asked.contains_key(id) {
                self.library.lists.expect(id);
                self.host.expect(&self.path_of(id));
            }
        }
    }

    /// Lets the lists that did not come be asked for again.
    pub fn forget_failures(&mut self) {
        self.asked.retain(|_, came| *came);
    }

    pub async fn check(&mut self, file: Unchecked, wait: Wait) -> OpenFile {
        self.provide(
            &file.lists_lacking(&self.library.lists),
            &file.profile,
            wait,
        )
        .await;
        self.host.progress("Checking the records", 0.0);
        file.check(&self.library, &mut |share| {
            self.host.progress("Checking the records", share)
        })
    }
}
