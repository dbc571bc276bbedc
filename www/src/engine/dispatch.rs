//! Passing each of the page's calls to the part of the engine that answers it.
//!
//! Each `for_PART` function gives that part's dispatcher. Nothing else leads to the part's answers,
//! so they are cut out with it and fetched when it is first called.

use std::pin::Pin;

use hubcheck_www::{MissingPart, protocol};
use wasm_bindgen::prelude::*;
use wasm_split_helpers::wasm_split;

use crate::answers::State;

/// A part's answer to a call, which is `None` if the part has no call of that name.
type Answering<'a> = Pin<Box<dyn Future<Output = Option<Result<JsValue, String>>> + 'a>>;
type Dispatch = for<'a> fn(&'a mut State, &'a str, &'a JsValue) -> Answering<'a>;

#[wasm_split(check, fallible)]
fn for_check() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, given| Box::pin(protocol::dispatch_check(state, name, given)))
}

#[wasm_split(work, fallible)]
fn for_work() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, given| {
        Box::pin(async move {
            let mut answer = protocol::dispatch_work(state, name, given).await;
            if answer.is_none() {
                answer = protocol::dispatch_sheet(state, name, given).await;
            }
            if answer.is_none() {
                answer = protocol::dispatch_steps(state, name, given).await;
            }
            answer
        })
    })
}

#[wasm_split(formats, fallible)]
fn for_formats() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, given| Box::pin(protocol::dispatch_formats(state, name, given)))
}

#[wasm_split(hub, fallible)]
fn for_hub() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, given| Box::pin(protocol::dispatch_hub(state, name, given)))
}

/// Offers the call to each part in turn.
pub async fn answer(state: &mut State, name: &str, given: &JsValue) -> Result<JsValue, String> {
    let mut answer = protocol::dispatch_start(state, name, given).await;
    if answer.is_none() {
        answer = for_check().await?(state, name, given).await;
    }
    if answer.is_none() {
        answer = for_work().await?(state, name, given).await;
    }
    if answer.is_none() {
        answer = for_formats().await?(state, name, given).await;
    }
    if answer.is_none() {
        answer = for_hub().await?(state, name, given).await;
    }
    answer.ok_or_else(|| format!("The engine has no call named {name}."))?
}
