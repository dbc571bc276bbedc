//! An open file: the verdict, the views, and the selected record beside them.

use hubcheck::work::edit::Action;
use leptos::prelude::*;

use crate::{
    panels::{
        collection::CollectionView, grid::SheetView, history::History, media::MediaView,
        notes::Notes, problems::ProblemsView, record::RecordPanel, rows::RowsView,
        verdict::Verdict,
    },
    state::{Current, Editing, Scans, Tab, Typing, Viewing},
    widgets::{Tabs, when},
};

const TABS: [(Tab, &str); 5] = [
    (Tab::Rows, "Rows"),
    (Tab::Problems, "Problems"),
    (Tab::Sheet, "Sheet"),
    (Tab::Media, "Scans"),
    (Tab::Collection, "Charts"),
];

/// Enters the text that was being typed in a cell when the page was left, as leaving the cell would
/// have.
fn finish_typing() {
    let (typing, editing, viewing) = (Typing::get(), Editing::get(), Viewing::get());
    Effect::new(move || {
        if let Some((row, column, text)) = typing.interrupted_cell() {
            viewing.selected.set(Some(row));
            editing.act(Action::Type {
                row,
                column,
                cells: vec![vec![text]],
            });
            typing.cell_was_entered();
        }
    });
}

#[component]
pub fn ResultScreen() -> impl IntoView {
    let (current, viewing, scans) = (Current::get(), Viewing::get(), Scans::get());
    finish_typing();
    let view = Memo::new(move |_| viewing.tab.get());
    // The last two come from the menu, and have a tab only while they are in use.
    let offered = Memo::new(move |_| {
        let is_offered = |(tab, _): &(Tab, &str)| match tab {
            Tab::Media => scans.folder().is_some() || view.get() == *tab,
            Tab::Collection => view.get() == *tab,
            _ => true,
        };
        TABS.into_iter().filter(is_offered).collect::<Vec<_>>()
    });
    let names = Signal::derive(move || offered.get().into_iter().map(|(_, name)| name).collect());
    let chosen = Signal::derive(move || {
        offered
            .get()
            .iter()
            .position(|(tab, _)| *tab == view.get())
            .unwrap_or_default()
    });
    let choose =
        Callback::new(move |index: usize| viewing.tab.set(offered.get_untracked()[index].0));
    // The views hold fields by their place in the profile, so another profile needs them drawn
    // afresh.
    let profile = Memo::new(move |_| current.profile.get());
    let panel = |tab| match tab {
        Tab::Rows => view! { <RowsView /> }.into_any(),
        Tab::Problems => view! { <ProblemsView /> }.into_any(),
        Tab::Sheet => view! { <SheetView /> }.into_any(),
        Tab::Collection => view! { <CollectionView /> }.into_any(),
        Tab::Media => view! { <MediaView /> }.into_any(),
    };
    view! {
        <Verdict />
        <Notes />
        <div class="workspace" class:wide=move || view.get() == Tab::Sheet>
            <section class="views" aria-label="Findings" data-problems>
                <History />
                <Tabs id="view" label="Views" names chosen choose>
                    {when(move || profile.with(|_| Some(view.get())), panel)}
                </Tabs>
            </section>
            {when(move || profile.with(|_| Some(())), |()| view! { <RecordPanel /> }.into_any())}
        </div>
    }
}
