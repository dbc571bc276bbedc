//! The page. It shows what the engine says and passes on what the user does; no rule lives here.

mod about;
mod app;
mod browser;
mod client;
mod columns;
mod desk;
mod downloads;
mod editor;
mod grid;
mod grid_state;
mod guidelines;
mod media;
mod previews;
mod problems;
mod profile_form;
mod reading;
mod record;
mod remarks;
mod result;
mod rows;
mod safe_fixes;
mod screens;
mod shell;
mod start;
mod widgets;

fn main() {
    leptos::mount::mount_to_body(shell::shell);
    if let Some(notice) = leptos::prelude::document().get_element_by_id("loading") {
        notice.remove();
    }
}
