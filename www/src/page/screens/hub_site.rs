//! Make my hub's site: a few answers, and a ZIP file that any static host can serve.

use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::site_parts::{HubIdentity, OtherSiteFiles, SiteGuidelines, SiteRecipes},
    platform::{Client, browser},
    state::{SiteMaker, Tasks},
    widgets::{DropZone, button, each, shown, text},
};

const NEXT_STEPS: [&str; 3] = [
    "Unpack the ZIP file.",
    "Copy its files into one folder of your web site, or give them to whoever runs the site. To \
     upgrade, copy them over the old files.",
    "Send partners the address of that folder.",
];

#[component]
pub fn HubSiteScreen() -> impl IntoView {
    let (client, tasks, maker) = (Client::get(), Tasks::get(), SiteMaker::get());
    tasks.run(maker.take(Vec::new()));
    let download = move || {
        let asked = client.make_site(maker.plan.get_untracked().unwrap_or_default());
        tasks.run(async move {
            let site = asked.await?;
            browser::save_file(&site.name, &site.data.0);
            maker.was_downloaded();
            tasks.done.set(Some(format!("Downloaded {}", site.name)));
            Ok(())
        });
    };
    let form = move || {
        view! {
            <div class="with-side">
                <div class="card form-card site-form">
                    <HubIdentity />
                    <OtherSiteFiles />
                    <SiteGuidelines />
                    <SiteRecipes />
                </div>
                <div class="beside">
                    <div class="card actions">
                        {button("primary", "Download the site", download)}
                        <ol>{each(NEXT_STEPS, |step| view! { <li>{step}</li> }.into_any())}</ol>
                    </div>
                    <DropZone
                        invitation="Upgrading a site?"
                        formats="Drop its ZIP file, its folder or its hubcheck.toml, and its settings are filled in."
                        multiple=true
                    />
                </div>
            </div>
        }
        .into_any()
    };
    view! {
        <div class="guidelines">
            <h1>"Make my hub’s site"</h1>
            {text("lead", "You get a copy of Hubcheck with your hub’s name and guidelines. It is \
                plain files, so there is nothing to install on your server.")}
            {shown(move || maker.plan.with(Option::is_some), form)}
        </div>
    }
}
