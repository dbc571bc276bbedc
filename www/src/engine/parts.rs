//! The parts of the engine that the start screen does without.

use std::pin::Pin;

use hubcheck::{
    Error,
    work::{
        Library, Saved, Unchecked,
        edit::Recipe,
        export::Workbook,
        profile::{self, Profile, Profiles},
        sheet::{self, ReadError, ReadOptions, Sheet},
        vocabulary::{self, ListError, TermList},
    },
};
use hubcheck_www::{MissingPart, protocol};
use wasm_bindgen::prelude::*;
use wasm_split_helpers::wasm_split;

use crate::answers::State;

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

#[wasm_split(work, fallible)]
pub fn profile_of_recipe(toml: &str) -> Result<Result<String, Error>, MissingPart> {
    Ok(Recipe::parse(toml).map(|recipe| recipe.profile))
}

#[wasm_split(work, fallible)]
pub fn resume(
    record: &Saved,
    library: &Library,
    sheet: Sheet,
    steps: &[String],
) -> Result<Result<Unchecked, Error>, MissingPart> {
    Ok(record.resume(library, sheet, steps))
}

#[wasm_split(formats, fallible)]
fn for_formats() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, given| Box::pin(protocol::dispatch_formats(state, name, given)))
}

#[wasm_split(formats, fallible)]
fn read_any(
    bytes: Vec<u8>,
    options: &ReadOptions,
) -> Result<Result<Sheet, ReadError>, MissingPart> {
    Ok(sheet::read(bytes, options))
}

#[wasm_split(hub, fallible)]
fn for_hub() -> Result<Dispatch, MissingPart> {
    Ok(|state, name, given| Box::pin(protocol::dispatch_hub(state, name, given)))
}

#[wasm_split(link, fallible)]
pub fn read_link(
    fragment: &str,
    profiles: &Profiles,
) -> Result<Result<Profile, Error>, MissingPart> {
    Ok(profile::from_link(fragment, profiles))
}

#[wasm_split(link, fallible)]
pub fn write_link(profile: &Profile) -> Result<Result<String, Error>, MissingPart> {
    Ok(profile::to_link(profile))
}

#[wasm_split(lists, fallible)]
fn import_list(id: &str, bytes: &[u8]) -> Result<Result<TermList, ListError>, MissingPart> {
    Ok(vocabulary::import(id, bytes))
}

#[wasm_split(workbooks, fallible)]
pub fn write(workbook: &Workbook) -> Result<Result<Vec<u8>, Error>, MissingPart> {
    Ok(workbook.write())
}

pub async fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Sheet, Error> {
    Ok(match sheet::read_if_utf_8(bytes, options) {
        Ok(read) => read?,
        Err(bytes) => read_any(bytes, options).await??,
    })
}

pub async fn read_list(id: &str, bytes: &[u8]) -> Result<TermList, Error> {
    Ok(match vocabulary::read_if_stored(bytes) {
        Some(read) => read?,
        None => import_list(id, bytes).await??,
    })
}

/// Fetches the part that checks a file, or else the one for working on it. A failure shows when the
/// part is used.
#[wasm_bindgen(js_name = fetchAhead)]
pub async fn fetch_ahead(is_for_check: bool) {
    let _ = if is_for_check {
        for_check().await
    } else {
        for_work().await
    };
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
