//! The files that can be made of a profile.

use hubcheck::work::profile::Profile;
use hubcheck_www::{messages::ProfileFile, protocol::Ask};
use leptos::prelude::*;

use crate::{
    platform::Client,
    state::Tasks,
    widgets::{Menu, each, menu_item},
};

const FILES: [(ProfileFile, &str); 3] = [
    (ProfileFile::Template, "Blank Excel template"),
    (ProfileFile::Toml, "Download as TOML"),
    (ProfileFile::Dctap, "Download as DCTAP"),
];

pub fn downloader() -> impl Fn(Profile, ProfileFile) + Copy {
    let (client, tasks) = (Client::get(), Tasks::get());
    move |profile, file| tasks.download(client.profile_file(profile, file))
}

#[component]
pub fn FilesMenu(profile: Callback<(), Profile>) -> impl IntoView {
    let download = downloader();
    let item = move |(file, label): (ProfileFile, &str)| {
        menu_item(label, move || download(profile.run(()), file.clone()))
    };
    view! { <Menu label="Downloads">{each(FILES, item)}</Menu> }
}
