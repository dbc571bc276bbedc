//! What "Fix all safe problems" would do, before it does it.

use hubcheck::work::{
    check::GroupKey,
    edit::Action,
    text::wording::{count, number},
    view::{SafeGroup, Stage},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::App,
    widgets::{change, checkbox, confirm_button, each, text, when},
};

pub fn content(app: App) -> AnyView {
    let groups = app.watch(move || Box::pin(app.client.safe_groups()));
    let skipped = RwSignal::new(Vec::<GroupKey>::new());
    let chosen = move || {
        groups
            .get()
            .unwrap_or_default()
            .into_iter()
            .filter(move |safe| skipped.with(|skipped| !skipped.contains(&safe.group)))
    };
    let item = move |safe: SafeGroup| {
        let (key, same_key) = (safe.group.clone(), safe.group);
        let wanted = Signal::derive(move || skipped.with(|skipped| !skipped.contains(&key)));
        let want = move |on: bool| {
            skipped.update(
                |skipped| if on { skipped.retain(|key| *key != same_key) } else { skipped.push(same_key.clone()) },
            )
        };
        view! {
            <li>
                {checkbox(format!("{} ({})", safe.headline, number(safe.count)), false, wanted, want)}
                <ul class="samples">{each(safe.samples, |texts| change(None, texts))}</ul>
            </li>
        }
        .into_any()
    };
    let apply = move || {
        // With every group chosen, the fixes that one fix uncovers are made too.
        app.act(Action::FixSafely(
            skipped.with(|skipped| !skipped.is_empty()).then(|| chosen().map(|safe| safe.group).collect()),
        ));
        app.dialog(Stage::Tidy).set(false);
    };
    let list = move |groups: Vec<SafeGroup>| match groups.is_empty() {
        true => super::nothing_to_do("safe fixes"),
        false => view! { <ul class="safe-groups">{each(groups, item)}</ul> }.into_any(),
    };
    let label = Signal::derive(move || format!("Apply {}", count(chosen().map(|safe| safe.count).sum(), "fix")));
    view! {
        {text("", "These changes cannot alter what a record means. You can undo them all in one step.")}
        {when(move || groups.get(), list)}
        {confirm_button(label, Signal::derive(move || chosen().next().is_some()), apply)}
    }
    .into_any()
}
