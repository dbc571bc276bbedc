//! What "Fix all safe problems" would do, before it does it.

use hubcheck::{
    check::GroupKey,
    edit::Action,
    view::SafeGroup,
    wording::{count, number},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    app::App,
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
            .filter(move |one| skipped.with(|skipped| !skipped.contains(&one.group)))
    };
    let item = move |one: SafeGroup| {
        let (key, same_key) = (one.group.clone(), one.group);
        let wanted = Signal::derive(move || skipped.with(|skipped| !skipped.contains(&key)));
        let want = move |on: bool| {
            skipped.update(
                |skipped| if on { skipped.retain(|own| *own != same_key) } else { skipped.push(same_key.clone()) },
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
                {checkbox(format!("{} ({})", one.headline, number(one.count)), false, wanted, want)}
                <ul class="samples">{each(one.samples, sample)}</ul>
            </li>
        }
        .into_any()
    };
    let apply = move |_| {
        // With every group chosen, the fixes that one fix uncovers are made too.
        app.act(Action::FixSafely(
            skipped.with(|skipped| !skipped.is_empty()).then(|| chosen().map(|one| one.group).collect()),
        ));
        open.set(false);
    };
    view! {
        {text("", "These changes cannot alter what a record means. You can undo them all in one step.")}
        {when(move || groups.get(), move |all| view! { <ul class="safe-groups">{each(all, item)}</ul> }.into_any())}
        <div class="dialog-foot">
            <button type="button" class="primary" disabled=move || chosen().next().is_none() on:click=apply>
                {move || format!("Apply {}", count(chosen().map(|one| one.count).sum(), "fix"))}
            </button>
        </div>
    }
    .into_any()
}
