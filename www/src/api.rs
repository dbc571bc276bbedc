//! The WebAssembly half of the JavaScript API. `api/index.js` is the half that callers see.

use hubcheck::{
    Report,
    work::{self, Library, sheet::ReadOptions},
};
use hubcheck_www::today;
use serde::Serialize;
use wasm_bindgen::prelude::*;

fn main() {}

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
    pub fn add_profile(&mut self, toml: &str) -> Result<String, JsError> {
        Ok(self.0.profiles.add(toml)?.id.clone())
    }

    #[wasm_bindgen(js_name = addList)]
    pub fn add_list(&mut self, id: &str, bytes: &[u8]) -> Result<(), JsError> {
        Ok(self.0.add_list(id, bytes)?)
    }

    pub fn open(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        profile: Option<String>,
    ) -> Result<Unchecked, JsError> {
        self.0.today = today();
        let file = self
            .0
            .open(name, bytes, &ReadOptions::default(), profile.as_deref())?;
        Ok(Unchecked {
            lists_lacking: file.lists_lacking(&self.0.lists),
            file,
        })
    }

    pub fn report(&self, unchecked: Unchecked) -> Result<JsValue, JsError> {
        let file = unchecked.file.check(&self.0, &mut |_| {});
        Ok(Report::new(vec![file.report()])
            .serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    }
}
