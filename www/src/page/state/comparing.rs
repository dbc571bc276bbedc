//! The open file against an earlier one.

use hubcheck::work::report::Comparison;
use hubcheck_www::{
    messages::{Download, Source},
    protocol::Ask,
};
use leptos::prelude::*;

use super::Tasks;
use crate::platform::Client;

/// With the same as a table to download.
pub type Compared = Result<(Comparison, Download), String>;

#[derive(Clone, Copy)]
pub struct Comparing {
    client: Client,
    tasks: Tasks,
    /// Whether a file that is handed over is an earlier version of the open one.
    pub is_on: RwSignal<bool>,
    pub outcome: RwSignal<Option<Compared>>,
}

impl Comparing {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            tasks: Tasks::get(),
            is_on: RwSignal::default(),
            outcome: RwSignal::default(),
        }
    }

    pub fn begin(self) {
        self.outcome.set(None);
        self.tasks.error.set(None);
        self.is_on.set(true);
    }

    pub(super) async fn compare(self, earlier: Source) {
        let name = earlier.name.clone();
        let compared = self.client.compare(earlier).await;
        self.outcome.set(Some(
            compared.map_err(|cause| format!("{name} could not be opened. {cause}")),
        ));
    }
}
