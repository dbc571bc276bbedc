//! The parts of the engine that the start screen does without.

use std::pin::Pin;

use hubcheck::{Error, export::workbook::Workbook};
use hubcheck_www::{MissingPart, protocol};
use wasm_bindgen::JsValue;
use wasm_split_helpers::wasm_split;

use crate::answers::State;

type Answering<'a> = Pin<Box<dyn Future<Output = Option<Result<JsValue, String>>> + 'a>>;
type Dispatch = for<'a> fn(&'a mut State, &'a str, &'a JsValue) -> Answering<'a>;

#[wasm_split(files, fallible)]
pub fn dispatch() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, arguments| Box::pin(protocol::dispatch_later(state, name, arguments)))
}

#[wasm_split(workbooks, fallible)]
pub fn write(workbook: &Workbook) -> Result<Result<Vec<u8>, Error>, MissingPart> {
    Ok(workbook.write())
}
