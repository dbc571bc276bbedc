//! The open file's name, whether its work is saved, and the menu of what is seldom needed.

use hubcheck::work::edit::{Action, Stage};
use leptos::prelude::*;

use super::{
    comparison::ComparisonDialog,
    decisions::DecisionsDialog,
    keeping::{CopyDialog, SavedStatus},
    reading::ReadingDialog,
};
use crate::{
    state::{Comparing, Current, Editing, Navigation, Recovery, Screen, Tab, Viewing},
    widgets::{Menu, menu_item},
};

#[component]
fn FileMenu() -> impl IntoView {
    let (current, viewing, navigation) = (Current::get(), Viewing::get(), Navigation::get());
    let (editing, comparing, recovery) = (Editing::get(), Comparing::get(), Recovery::get());
    let [reading, copying, deciding] = [(); 3].map(|()| RwSignal::new(false));
    let show = move |tab: Tab| {
        viewing.tab.set(tab);
        navigation.go(Screen::Result);
    };
    let forget = move || {
        let has_changes = untrack(|| current.has_history());
        current
            .work
            .get_untracked()
            .into_iter()
            .for_each(|work| recovery.forget(work, has_changes));
    };
    view! {
        <Menu label="More">
            {menu_item("Download", move || navigation.go(Screen::Step(Stage::HandIn)))}
            {menu_item("Your decisions", move || deciding.set(true))} <hr />
            {menu_item("Add the folder of scans", move || show(Tab::Media))}
            {menu_item("Charts and values", move || show(Tab::Collection))}
            {menu_item("Compare with an earlier file", move || comparing.begin())}
            {menu_item("Change how it is read", move || reading.set(true))}
            {current
                .about(|file| file.tally.pages > 0)
                .then(|| menu_item("Treat every row as an item", move || editing.act(Action::NoPages)))} <hr />
            {menu_item("Keep a copy", move || copying.set(true))} {menu_item("Forget this file", forget)}
        </Menu>
        <ReadingDialog open=reading />
        <CopyDialog open=copying />
        <DecisionsDialog open=deciding />
        <ComparisonDialog />
    }
}

/// Its children stand beside the name.
#[component]
pub fn FileLine(children: Children) -> impl IntoView {
    view! { <div class="file-line">{children()}<SavedStatus /><FileMenu /></div> }
}
