//! The WebAssembly half of the JavaScript API. `api/index.js` is the half that callers see.

use hubcheck::{
    Error, Report,
    work::{self, Library, sheet::ReadOptions},
};
use hubcheck_www::today;
use js_sys::Reflect;
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// wasm-bindgen runs this when the module is loaded.
fn main() {
    console_error_panic_hook::set_once();
}

/// A plain JavaScript `Error`, with the error's kind in its `kind` property.
fn js_error(error: Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    let kind = serde_wasm_bindgen::to_value(&error.kind()).unwrap_or_default();
    // Setting a property of a new object cannot fail.
    let _ = Reflect::set(&thrown, &"kind".into(), &kind);
    thrown.into()
}

#[wasm_bindgen]
pub struct Api(Library);

/// A file that has been read and waits for its term lists.
#[wasm_bindgen]
pub struct Unchecked {
    file: work::Unchecked,
    lists_lacking: Vec<String>,
}

#[wasm_bindgen]
impl Unchecked {
    #[wasm_bindgen(js_name = listsLacking)]
    pub fn lists_lacking(&self) -> Vec<String> {
        self.lists_lacking.clone()
    }
}

impl Default for Api {
    fn default() -> Self {
        Self::new()
    }
}

#[wasm_bindgen]
impl Api {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self(Library::new(today()))
    }

    #[wasm_bindgen(js_name = addProfile)]
    pub fn add_profile(&mut self, toml: &str) -> Result<String, JsValue> {
        self.0.add_profile(toml).map_err(js_error)
    }

    #[wasm_bindgen(js_name = addList)]
    pub fn add_list(&mut self, id: &str, bytes: &[u8]) -> Result<(), JsValue> {
        self.0.add_list(id, bytes).map_err(js_error)
    }

    pub fn open(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        profile: Option<String>,
    ) -> Result<Unchecked, JsValue> {
        self.0.today = today();
        let file = self
            .0
            .open(name, bytes, &ReadOptions::default(), profile.as_deref())
            .map_err(js_error)?;
        Ok(Unchecked {
            lists_lacking: file.lists_lacking(&self.0.lists),
            file,
        })
    }

    pub fn report(&self, unchecked: Unchecked) -> Result<JsValue, JsValue> {
        let file = unchecked.file.check(&self.0, &mut |_| {});
        Report::new(vec![file.report()])
            .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
            .map_err(|error| js_error(error.to_string().into()))
    }
}
