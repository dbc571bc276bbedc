//! The question of whom a file is for. No verdict is shown before it is answered.

use leptos::prelude::*;

use crate::{
    state::{Current, Hub, Navigation, Opening, Scans, Screen, Tasks},
    widgets::{button, each, grouped_profiles, text},
};

const WHY: &str = "Each hub wants different things, so a file that is ready for one may not be ready for another. Your \
                   answer is remembered in this browser, and you can change it at any time.";

#[component]
pub fn WhichHub() -> impl IntoView {
    let (tasks, hub, current) = (Tasks::get(), Hub::get(), Current::get());
    let (opening, scans, navigation) = (Opening::get(), Scans::get(), Navigation::get());
    let answer = move |id: String| {
        hub.choose(id.clone());
        tasks.run(async move {
            if !scans.start_sheet_again().await? {
                opening.choose_profile(id).await?;
                navigation.stay_at(Screen::Result);
            }
            Ok(())
        });
    };
    let answer_none = move || {
        hub.choose_none();
        opening.needs_hub.set(false);
        navigation.stay_at(Screen::Result);
    };
    let general = current.profile.with_untracked(|profile| profile.id.clone());
    let mut entries = hub.site.with_untracked(|site| site.profiles.clone());
    entries.retain(|entry| entry.id != general);
    let group = |(heading, options): (String, Vec<(String, String)>)| {
        let choices = each(options, |(id, name)| {
            button("tile", name, move || answer(id.clone()))
        });
        view! {
            <section>
                <h2>{heading}</h2>
                <div class="tiles">{choices}</div>
            </section>
        }
        .into_any()
    };
    view! {
        <div class="which-hub">
            <h1>{format!("Which hub is {} for?", untrack(|| current.about(|file| file.name.clone())))}</h1>
            {text("muted", WHY)}
            {each(grouped_profiles(entries), group)}
            <div class="row">
                {button("", "None of these: make a general check", answer_none)}
                {button("link", "Bring your hub’s own guideline", move || navigation.go(Screen::Guidelines))}
            </div>
        </div>
    }
}
