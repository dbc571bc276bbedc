//! What "Fix all safe problems" would do, before it does it.

use hubcheck::work::{
    check::GroupKey,
    edit::Action,
    text::wording::{count, number},
    view::SafeGroup,
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    state::App,
    widgets::{checkbox, each, text, when},
};

pub fn content(app: App, open: RwSignal<bool>) -> AnyView {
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
        let sample = |[before, after]: [String; 2]| {
            let after = if after.is_empty() { "(empty)".to_owned() } else { after };
            view! {
                <li>
                    <span class="before">{before}</span>
                    <span class="unseen">" becomes "</span>
                    <span aria-hidden="true">"→"</span>
                    <span class="after">{after}</span>
                </li>
            }
            .into_any()
        };
        view! {
            <li>
                {checkbox(format!("{} ({})", safe.headline, number(safe.count)), false, wanted, want)}
                <ul class="samples">{each(safe.samples, sample)}</ul>
            </li>
        }
        .into_any()
    };
    let apply = move |_| {
        // With every group chosen, the fixes that one fix uncovers are made too.
        app.act(Action::FixSafely(
            skipped.with(|skipped| !skipped.is_empty()).then(|| chosen().map(|safe| safe.group).collect()),
        ));
        open.set(false);
    };
    view! {
        {text("", "These changes cannot alter what a record means. You can undo them all in one step.")}
        {when(move || groups.get(), move |groups| view! { <ul class="safe-groups">{each(groups, item)}</ul> }.into_any())}
        <div class="dialog-foot">
            <button type="button" class="primary" disabled=move || chosen().next().is_none() on:click=apply>
                {move || format!("Apply {}", count(chosen().map(|safe| safe.count).sum(), "fix"))}
            </button>
        </div>
    }
    .into_any()
}
