//! The host's configuration, and the profiles and term lists that come with the site or with the browser.

use std::collections::{BTreeMap, BTreeSet};

use hubcheck::{Checker, Error, check::Submission, configuration::Configuration, vocabulary::catalog};
use hubcheck_www::today;

use crate::host::Host;

const CONFIGURATION: &str = "hubcheck.toml";

pub struct Library {
    pub host: Host,
    pub checker: Checker,
    pub configuration: Configuration,
    pub faults: Vec<String>,
    /// The ids of the user's profiles.
    pub own: BTreeSet<String>,
    /// The lists that have been asked for, and whether they came.
    asked: BTreeMap<String, bool>,
}

pub fn profile_key(id: &str) -> String {
    format!("profile/{id}/")
}

impl Library {
    pub fn new(host: Host) -> Self {
        let (configuration, faults, own, asked) = Default::default();
        Self { host, checker: Checker::new(today()), configuration, faults, own, asked }
    }

    /// A fault in one profile does not keep the others from loading.
    pub async fn load(&mut self) {
        (self.checker.profiles, self.faults, self.own) = Default::default();
        // Some hosts answer every unknown address with the start page.
        if let Some(bytes) = self.host.file(CONFIGURATION).await.filter(|bytes| !bytes.starts_with(b"<")) {
            match Configuration::parse(&String::from_utf8_lossy(&bytes)) {
                Ok(configuration) => self.configuration = configuration,
                Err(error) => self.faults.push(format!("{CONFIGURATION}: {error}")),
            }
        }
        for path in &self.configuration.profiles {
            let text = self.host.file(path).await.ok_or(Error::from("The site has no such file."));
            let added = text.and_then(|bytes| self.checker.add_profile(&String::from_utf8_lossy(&bytes)));
            self.faults.extend(added.err().map(|error| format!("{path}: {error}")));
        }
        if let Some(Err(error)) = self.configuration.default_profile.as_ref().map(|id| self.checker.profiles.get(id)) {
            self.faults.push(format!("{CONFIGURATION}: {error}"));
            self.configuration.default_profile = None;
        }
        for text in self.host.stored("profile/").await.unwrap_or_default().iter().filter_map(|value| value.as_string())
        {
            match self.checker.add_profile(&text) {
                Ok(id) => drop(self.own.insert(id)),
                Err(error) => self.faults.push(format!("A profile kept in this browser: {error}")),
            }
        }
    }

    /// Fetches a list whole, so that the request tells nothing about the records. True if it is at hand.
    pub async fn fetch_list(&mut self, id: &str) -> bool {
        if !self.asked.contains_key(id) {
            self.host.progress(&format!("Loading {}", catalog::short_name(id)), -1.0);
            let path = self.configuration.lists.get(id).cloned().unwrap_or_else(|| format!("lists/{id}.terms"));
            let came = self.host.file(&path).await.is_some_and(|bytes| self.checker.add_list(id, &bytes).is_ok());
            self.asked.insert(id.to_owned(), came);
        }
        self.asked[id]
    }

    /// Lets the lists that did not come be asked for again.
    pub fn forget_failures(&mut self) {
        self.asked.retain(|_, came| *came);
    }

    /// Fetches the lists that the file lacks. True if any came, so that it needs checking again.
    pub async fn supply(&mut self, submission: &Submission) -> bool {
        let mut came = false;
        for id in submission.lists_lacking() {
            came |= self.fetch_list(&id).await;
        }
        came
    }

    pub async fn check(&mut self, submission: &mut Submission) {
        self.supply(submission).await;
        self.host.progress("Checking the records", 0.0);
        submission.check(&self.checker.lists, &mut |share| self.host.progress("Checking the records", share));
    }
}
