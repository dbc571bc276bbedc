//! The page. It shows what the engine says and passes on what the user does; no rule lives here.

// The layers, lowest first. Each uses only those before it.
mod platform;

mod state;

mod widgets;

mod panels;

mod screens;

mod shell;

use leptos::prelude::document;
use wasm_bindgen::JsCast;

fn main() {
    console_error_panic_hook::set_once();
    // It is drawn out of sight, since the first screen of index.html stays until the engine has
    // answered.
    let Ok(drawn) = document().create_element("div") else {
        return;
    };
    leptos::mount::mount_to(drawn.clone().unchecked_into(), || shell::shell(drawn)).forget();
}
