//! The files that can be made of a profile.

use hubcheck::work::profile::Profile;
use hubcheck_www::{messages::ProfileFile, protocol::Ask};
use leptos::prelude::*;

use crate::{
    platform::Client,
    state::Tasks,
    widgets::{button, each},
};

pub fn file_buttons(profile: impl Fn() -> Profile + Copy + 'static) -> Vec<AnyView> {
    let (client, tasks) = (Client::get(), Tasks::get());
    let files = [
        (ProfileFile::Template, "Blank Excel template"),
        (ProfileFile::Toml, "Download as TOML"),
        (ProfileFile::Dctap, "Download as DCTAP"),
    ];
    each(files, |(file, label)| button("", label, move || tasks.download(client.profile_file(profile(), file.clone()))))
}
