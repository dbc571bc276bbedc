//! The engine: the core as WebAssembly, in the page's worker.

mod answers;
mod choices;
mod desk;
mod desk_storage;
mod desk_work;
mod dispatch;
mod host;
mod parts;
mod recipes;
mod site;
mod site_making;
mod storage;
mod work;
mod work_file;

use std::{cell::RefCell, rc::Rc};

use answers::State;
use host::Host;
use wasm_bindgen::prelude::*;

/// wasm-bindgen runs this when the module is loaded.
fn main() {
    console_error_panic_hook::set_once();
}

/// A failure to fetch the lists shows when a file is checked.
#[wasm_bindgen(js_name = unpackWordLists)]
pub async fn unpack_word_lists() {
    let _ = parts::unpack_word_lists().await;
}

/// The engine as `js/worker.js` sees it. The worker makes one call at a time, and the state is
/// taken out of the cell while a call runs.
#[wasm_bindgen]
pub struct Engine(Rc<RefCell<Option<State>>>);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(host: Host) -> Self {
        Self(Rc::new(RefCell::new(Some(State::new(host)))))
    }

    pub async fn call(&self, name: String, arguments: JsValue) -> Result<JsValue, String> {
        let mut state = self.0.take().ok_or("The engine is busy.")?;
        let answer = dispatch::answer(&mut state, &name, &arguments).await;
        self.0.replace(Some(state));
        answer
    }
}
