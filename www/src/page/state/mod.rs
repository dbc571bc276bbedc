//! What the page knows, and the things that change it. This layer draws nothing.

mod app;
mod backups;
mod desk;
mod folder;
mod opening;
mod saving;
mod starting;

pub use app::{App, Part, Screen, Tab};
pub use desk::DeskFile;
pub use opening::saved_source;
