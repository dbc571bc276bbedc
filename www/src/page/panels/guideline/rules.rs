//! The rules that the guideline makes stricter, milder or silent.

use hubcheck::work::{
    profile::{Level, Profile},
    view::RuleEntry,
};
use hubcheck_www::protocol::Ask;
use leptos::{prelude::*, task::spawn_local};

use crate::{
    platform::Client,
    widgets::{OptionGroup, button, choice, each, grouped_select, text, unseen, when},
};

const ABOUT: &str = "An error keeps a record from being ready. A warning or a notice does not. Every rule that is not listed here keeps its usual severity.";
const LEVELS: [(Option<Level>, &str); 5] = [
    (None, "As usual"),
    (Some(Level::Error), "Error"),
    (Some(Level::Warning), "Warning"),
    (Some(Level::Notice), "Notice"),
    (Some(Level::Off), "Not checked"),
];

/// The menu for one rule's severity.
pub fn level_menu(profile: RwSignal<Profile>, rule: String, about: &str) -> AnyView {
    let rule = StoredValue::new(rule);
    let level = move || profile.with(|profile| profile.rules.get(&rule.get_value()).copied());
    let set = move |level: Option<Level>| {
        profile.update(|profile| match level {
            Some(level) => _ = profile.rules.insert(rule.get_value(), level),
            None => _ = profile.rules.remove(&rule.get_value()),
        });
    };
    choice(unseen(format!("Severity of {about}")), LEVELS, level, set)
}

fn by_topic(entries: &[RuleEntry]) -> Vec<OptionGroup> {
    let topic = |rules: &[RuleEntry]| {
        (
            rules[0].topic.clone(),
            rules
                .iter()
                .map(|rule| (rule.name.clone(), rule.headline.clone()))
                .collect(),
        )
    };
    let first = (
        String::new(),
        vec![(String::new(), "Choose one".to_owned())],
    );
    [first]
        .into_iter()
        .chain(entries.chunk_by(|a, b| a.topic == b.topic).map(topic))
        .collect()
}

#[component]
fn RuleList(profile: RwSignal<Profile>, entries: Vec<RuleEntry>) -> impl IntoView {
    // A rule stays listed while it is as usual, so that its line does not go from under the user's
    // hand.
    let (listed, chosen) = (
        RwSignal::new(Vec::<String>::new()),
        RwSignal::new(String::new()),
    );
    let list = move |name: &String| {
        if !name.is_empty() && listed.with_untracked(|listed| !listed.contains(name)) {
            listed.update(|listed| listed.push(name.clone()));
        }
    };
    Effect::new(move || profile.with(|profile| profile.rules.keys().for_each(list)));
    let menu = grouped_select(
        "Rule".into(),
        by_topic(&entries),
        chosen.into(),
        Box::new(move |name| chosen.set(name)),
    );
    let line = move |RuleEntry {
                         name,
                         headline,
                         example,
                         usual,
                         ..
                     }: RuleEntry| {
        view! {
            <li>
                <div>
                    <strong>{headline.clone()}</strong>
                    {text("muted", format!("Usually: {}. {example}", usual.name()))}
                </div>
                {level_menu(profile, name, &headline)}
            </li>
        }
        .into_any()
    };
    let lines = move |names: Vec<String>| {
        let listed = names
            .iter()
            .filter_map(|name| entries.iter().find(|entry| entry.name == *name).cloned());
        view! { <ul class="lines">{each(listed, line)}</ul> }.into_any()
    };
    view! {
        {when(move || Some(listed.get()).filter(|names| !names.is_empty()), lines)}
        <div class="row bottom">{menu}{button("", "Change this rule", move || list(&chosen.get_untracked()))}</div>
    }
}

#[component]
pub fn Rules(profile: RwSignal<Profile>) -> impl IntoView {
    let (asked, entries) = (Client::get().rule_entries(), RwSignal::new(None));
    spawn_local(async move { drop(entries.try_set(Some(asked.await))) });
    let list = move |answer: Result<Vec<RuleEntry>, String>| match answer {
        Ok(entries) => view! { <RuleList profile entries /> }.into_any(),
        Err(cause) => text("note warning", cause),
    };
    view! {
        {text("muted", ABOUT)}
        {when(move || entries.get(), list)}
    }
}
