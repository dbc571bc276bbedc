//! The two ways to get a guideline to partners: a link, or a site.

use hubcheck::work::profile::{LINK_KEY, Profile};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::Client,
    state::{Navigation, Screen, Tasks},
    widgets::{button, dialog, text, unique_id},
};

const NAMED: &str = "This link opens the site with the guideline chosen.";
const CARRIED: &str = "The whole guideline is inside this link, so nothing has to be hosted. If \
    you change the guideline, send a new link. It is long, so in an e-mail or web page, put it \
    behind words such as “Check your file”.";

#[component]
fn LinkBox(link: String) -> impl IntoView {
    let (tasks, id, copied) = (Tasks::get(), unique_id(), link.clone());
    view! {
        {text("", if link.contains(LINK_KEY) { CARRIED } else { NAMED })}
        <div class="field">
            <label for=id.clone()>"Link"</label>
            <input id=id type="text" readonly value=link />
        </div>
        <div class="dialog-foot">{button("primary", "Copy the link", move || tasks.copy(copied.clone(), "the link"))}</div>
    }
}

/// The button, and the dialog that it opens.
#[component]
pub fn LinkForPartners(profile: StoredValue<Profile>, class: &'static str) -> impl IntoView {
    let (client, tasks, is_open, link) = (
        Client::get(),
        Tasks::get(),
        RwSignal::new(false),
        RwSignal::new(String::new()),
    );
    let ask = move || {
        let asked = client.link_to(profile.get_value());
        tasks.run(async move {
            link.try_set(asked.await?);
            is_open.try_set(true);
            Ok(())
        });
    };
    view! {
        {button(class, "Get a link for partners", ask)}
        {dialog("A link for partners", is_open, move || view! { <LinkBox link=link.get_untracked() /> }.into_any())}
    }
}

/// For a guideline that so far is only in this browser.
#[component]
pub fn Sharing(profile: StoredValue<Profile>) -> impl IntoView {
    let navigation = Navigation::get();
    view! {
        <div class="note sharing unprinted">
            <p>"Only this browser has this guideline. For partners to use it, make a site of your own, or send them a link."</p>
            <div class="row">
                {button("primary", "Make my hub’s site", move || navigation.go(Screen::HubSite))}
                <LinkForPartners profile class="" />
            </div>
        </div>
    }
}
