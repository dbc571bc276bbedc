//! The page. It shows what the engine says and passes on what the user does; no rule lives here.

// The layers, lowest first. Each uses only those before it.
mod platform;

mod state;

mod widgets;

mod panels;

mod screens;

mod shell;

fn main() {
    leptos::mount::mount_to_body(shell::shell);
    if let Some(notice) = leptos::prelude::document().get_element_by_id("loading") {
        notice.remove();
    }
}
