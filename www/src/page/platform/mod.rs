//! The browser and the worker. This layer knows nothing of what is on the screen.

pub mod browser;
mod client;
pub mod first_screen;
pub mod local_storage;

pub use client::{Client, STOPPED};
