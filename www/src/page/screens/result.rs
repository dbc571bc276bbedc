//! An open file: the verdict, the views, and the selected record beside them.

use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::{columns, grid, media, problems, record, rows, verdict},
    state::{App, Tab},
    widgets::{icon, tabs, when},
};

const TABS: [(Tab, &str); 5] = [
    (Tab::Rows, "Rows"),
    (Tab::Problems, "Problems"),
    (Tab::Sheet, "Sheet"),
    (Tab::Columns, "Columns"),
    (Tab::Media, "Media files"),
];

fn history(app: App, name: &'static str, label: Signal<Option<String>>, press: Callback<()>) -> AnyView {
    // A disabled button would drop the keyboard's focus after the last step.
    view! {
        <button
            type="button"
            class="quiet"
            aria-disabled=move || label.with(Option::is_none).to_string()
            title=move || label.get().map(|label| format!("{name}: {label}"))
            on:click=move |_| {
                if app.work.with_untracked(Option::is_some) {
                    press.run(())
                }
            }
        >
            {icon(&name.to_lowercase())}
            {name}
        </button>
    }
    .into_any()
}

pub fn screen(app: App) -> AnyView {
    let chosen = Signal::derive(move || TABS.iter().position(|(tab, _)| *tab == app.tab.get()).unwrap_or_default());
    // The views hold fields by their place in the profile, so another profile needs them drawn afresh.
    let profile = Memo::new(move |_| app.profile.get());
    let view = Memo::new(move |_| app.tab.get());
    let panel = when(
        move || profile.with(|_| Some(view.get())),
        move |tab| match tab {
            Tab::Rows => rows::view(app),
            Tab::Problems => problems::view(app),
            Tab::Sheet => grid::view(app),
            Tab::Columns => columns::view(app),
            Tab::Media => media::view(app),
        },
    );
    let label = move |undo: bool| {
        Signal::derive(move || app.about(|file| if undo { file.undo.clone() } else { file.redo.clone() }))
    };
    view! {
        {verdict::panel(app)}
        <div class="workspace" class:wide=move || view.get() == Tab::Sheet>
            <section class="views" aria-label="Findings">
                <div class="history">
                    {history(app, "Undo", label(true), Callback::new(move |()| app.change(app.client.undo())))}
                    {history(app, "Redo", label(false), Callback::new(move |()| app.change(app.client.redo())))}
                </div>
                {tabs(
                    "view",
                    "Views",
                    TABS.map(|(_, name)| name).into(),
                    chosen,
                    Callback::new(move |index: usize| app.tab.set(TABS[index].0)),
                    panel,
                )}
            </section>
            {when(move || profile.with(|_| Some(())), move |()| record::panel(app))}
        </div>
    }
    .into_any()
}
