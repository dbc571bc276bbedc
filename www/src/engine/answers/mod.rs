//! The engine's answers to the page's calls, in a file for each group of them. Each hands over to
//! the core.

mod check;
mod formats;
mod hub;
mod sheet;
mod start;
mod steps;
mod work;

use hubcheck::{
    Error,
    work::{Desk, OpenFile, Outcome, check::Checked, edit::Draft, profile::Profile},
};
use hubcheck_www::messages::Changed;

use crate::{
    host::Host,
    site::{Resources, Wait},
    work::Work,
};

const NO_FILE: &str = "No file is open.";

pub struct State {
    resources: Resources,
    work: Option<Work>,
    desk: Desk,
}

impl State {
    pub fn new(host: Host) -> Self {
        Self {
            resources: Resources::new(host),
            work: None,
            desk: Desk::default(),
        }
    }

    fn work(&mut self) -> Result<&mut Work, Error> {
        Ok(self.work.as_mut().ok_or(NO_FILE)?)
    }

    fn file(&self) -> Result<&OpenFile, Error> {
        Ok(&self.work.as_ref().ok_or(NO_FILE)?.file)
    }

    fn view<T>(&self, of: fn(Checked<'_>, &Draft) -> T) -> Result<T, Error> {
        Ok(of(self.file()?.checked(), self.file()?.draft()))
    }

    /// The answer to a call that may have changed the file. `label` says what was done, if
    /// anything. Rows may have moved, so the grid is filtered afresh.
    async fn changed(&mut self, label: Option<String>) -> Result<Changed, Error> {
        self.work()?.filtered = None;
        self.changed_in_place(label).await
    }

    async fn changed_by(
        &mut self,
        act: impl FnOnce(&mut OpenFile) -> Outcome,
    ) -> Result<Changed, Error> {
        let Outcome { label, unapplied } = self.work()?.act_with(act);
        Ok(Changed {
            unapplied,
            ..self.changed(label).await?
        })
    }

    async fn changed_in_place(&mut self, label: Option<String>) -> Result<Changed, Error> {
        Ok(self
            .with_lists(Vec::new(), Wait::ForVerdict)
            .await?
            .changed(label))
    }

    async fn with_lists(&mut self, ids: Vec<String>, wait: Wait) -> Result<&mut Work, Error> {
        let work = self
            .work
            .take()
            .ok_or(NO_FILE)?
            .with_lists(&mut self.resources, ids, wait)
            .await;
        Ok(self.work.insert(work))
    }

    /// The profile's TOML, if the profile is valid. An error leaves out the line number, because
    /// the user has never seen this text.
    fn tested(&self, profile: &Profile) -> Result<String, Error> {
        let text = profile.to_toml();
        self.resources
            .library
            .profiles
            .parse(&text)
            .map_err(|error| error.cause)?;
        Ok(text)
    }
}
