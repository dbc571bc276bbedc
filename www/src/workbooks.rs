//! The XLSX writer, as a module of its own that is loaded when a workbook is first asked for.

use hubcheck::export::workbook::Workbook;
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn write(description: &str) -> Result<Vec<u8>, JsError> {
    Ok(serde_json::from_str::<Workbook>(description)?.write()?)
}
