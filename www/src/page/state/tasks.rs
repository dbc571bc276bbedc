//! Running what takes a while, and telling the user how it went.

use std::pin::Pin;

use hubcheck_www::messages::Download;
use leptos::{prelude::*, task::spawn_local};

use crate::platform::{Client, STOPPED, browser};

pub type Task<T = ()> = Pin<Box<dyn Future<Output = Result<T, String>>>>;

#[derive(Clone, Copy)]
pub struct Tasks {
    client: Client,
    /// How many are under way.
    pub busy: RwSignal<u32>,
    pub error: RwSignal<Option<String>>,
    /// What has just been done.
    pub done: RwSignal<Option<String>>,
}

impl Tasks {
    pub(super) fn new() -> Self {
        Self {
            client: Client::get(),
            busy: RwSignal::default(),
            error: RwSignal::default(),
            done: RwSignal::default(),
        }
    }

    /// Runs a task, and shows its error if it has one. If it is slow, the user sees its progress
    /// and can cancel it.
    pub fn run(self, task: impl Future<Output = Result<(), String>> + 'static) {
        self.run_boxed(Box::pin(task));
    }

    fn run_boxed(self, task: Task) {
        self.error.set(None);
        self.client.progress.set(("Working".to_owned(), -1.0));
        self.busy.update(|count| *count += 1);
        spawn_local(async move {
            if let Some(error) = task.await.err().filter(|error| error != STOPPED) {
                self.error.set(Some(error));
            }
            self.busy.update(|count| *count -= 1);
        });
    }

    pub fn download(self, asked: impl Future<Output = Result<Download, String>> + 'static) {
        self.run(async move {
            asked
                .await
                .map(|file| browser::save_file(&file.name, &file.data.0))
        });
    }

    pub fn copy(self, text: String, what: &'static str) {
        self.run(async move {
            let copied = browser::copy_text(&text).await.is_truthy();
            self.done.set(copied.then(|| format!("Copied {what}")));
            if copied {
                Ok(())
            } else {
                Err("The browser did not allow copying.".to_owned())
            }
        });
    }
}
