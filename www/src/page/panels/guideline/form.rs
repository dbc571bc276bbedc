//! Reviewing and adjusting a profile.

use hubcheck::work::{
    profile::{Profile, id_for},
    text::wording::count,
};
use hubcheck_www::{messages::GuidelineDraft, protocol::Ask};
use leptos::prelude::*;

use super::{fields::Fields, files::FilesMenu, groups::Groups, rules::Rules, trial::TrialPanel};
use crate::{
    platform::{
        Client,
        browser::{confirm, show_top},
    },
    state::{Current, Hub, Opening, ProfileDraft, Tasks},
    widgets::{Tabs, bullets, button, input, text, when},
};

const TABS: [&str; 3] = ["Fields", "One of several", "Rules"];
/// More than these are folded away at first, so that the fields are in view.
const MOST_DOUBTS_UNFOLDED: usize = 3;

/// Without the groups that have no field yet.
pub(super) fn finished(mut profile: Profile) -> Profile {
    profile.one_of.retain(|group| !group.fields.is_empty());
    profile
}

#[component]
fn Doubts(doubts: Vec<String>) -> impl IntoView {
    (!doubts.is_empty()).then(|| {
        view! {
            <details class="note warning" open=doubts.len() <= MOST_DOUBTS_UNFOLDED>
                <summary>
                    <strong>{format!("{} that Hubcheck assumed or left out", count(doubts.len(), "thing"))}</strong>
                </summary>
                {bullets("", doubts.clone())}
            </details>
        }
    })
}

/// Keeps the guideline in the browser, and chooses it. `adjusts` is the id that it had if it was
/// kept before.
fn keeper(profile: RwSignal<Profile>, adjusts: Option<String>) -> impl Fn() {
    let (client, tasks, hub, open_file) = (Client::get(), Tasks::get(), Hub::get(), Current::get());
    let (opening, draft) = (Opening::get(), ProfileDraft::get());
    move || {
        let profile = finished(profile.get_untracked());
        if profile.name.trim().is_empty() {
            return tasks.error.set(Some(
                "Give the guideline a name. Partners will see it in the verdict.".to_owned(),
            ));
        }
        let id = profile.id.clone();
        let question = format!(
            "Replace your guideline {}, which has the same id?",
            hub.name_of(&id).unwrap_or_default()
        );
        if hub.is_own(&id) && adjusts.as_ref() != Some(&id) && !confirm(&question) {
            return;
        }
        tasks.run(async move {
            client.keep_profile(profile).await?;
            hub.revise().await?;
            if untrack(|| open_file.about(|file| file.profile == id || opening.needs_hub.get())) {
                opening.choose_profile(id.clone()).await?;
            }
            hub.choose(id);
            draft.open(None);
            show_top();
            tasks.done.set(Some(
                "Kept in this browser, and chosen for your next file".to_owned(),
            ));
            Ok(())
        });
    }
}

#[component]
pub fn ProfileForm(opened: GuidelineDraft) -> impl IntoView {
    let (draft, doubts, has_dictionary) = (
        ProfileDraft::get(),
        opened.doubts.clone(),
        opened.dictionary.is_some(),
    );
    let (profile, tab) = (RwSignal::new(opened.profile.clone()), RwSignal::new(0));
    let keep = keeper(profile, opened.adjusts.clone());
    let opened = StoredValue::new(opened);
    Effect::new(move || {
        draft.keep(Some(&GuidelineDraft {
            profile: profile.get(),
            ..opened.get_value()
        }))
    });
    // A new guideline's id follows its name, until the user types another.
    let rename = move |name: String| {
        profile.update(|profile| {
            if has_dictionary && profile.id == id_for(&profile.name) {
                profile.id = id_for(&name);
            }
            profile.name = name;
        });
    };
    let back = move || {
        if confirm(
            "Go back to the dictionary’s columns? The guideline will be made again, and your \
             changes to it will be lost.",
        ) {
            draft.open(Some(GuidelineDraft {
                is_at_columns: true,
                ..opened.get_value()
            }));
        }
    };
    let panel = move |tab| match tab {
        0 => view! { <Fields profile /> }.into_any(),
        1 => view! { <Groups profile /> }.into_any(),
        _ => view! { <Rules profile /> }.into_any(),
    };
    let (name, id) = (
        move || profile.with(|it| it.name.clone()),
        move || profile.with(|it| it.id.clone()),
    );
    view! {
        <h1>"Review your guideline"</h1>
        {text("lead", "Look over each field and change what is not right. Press a field’s name to \
            see its date forms, term lists and conditions.")}
        <Doubts doubts />
        <div class="with-side">
            <div class="card form-card">
                <div class="form-grid">
                    {input("Name", "text", Signal::derive(name), rename)}
                    {input("Short id, in lower case with hyphens", "text", Signal::derive(id), move |id| profile.update(|it| it.id = id))}
                </div>
                <Tabs
                    id="guideline-parts"
                    label="Parts of the guideline"
                    names=Signal::stored(TABS.to_vec())
                    chosen=tab.into()
                    choose=Callback::new(move |chosen| tab.set(chosen))
                >
                    {when(move || Some(tab.get()), panel)}
                </Tabs>
            </div>
            <div class="beside">
                <div class="card actions">
                    {button("primary", "Keep this guideline", keep)}
                    <div class="row">
                        {has_dictionary.then(|| button("link", "Back to the columns", back))}
                        {button("link", "Discard", move || draft.open(None))}
                        <FilesMenu profile=Callback::new(move |()| finished(profile.get_untracked())) />
                    </div>
                </div>
                <TrialPanel profile />
            </div>
        </div>
    }
}
