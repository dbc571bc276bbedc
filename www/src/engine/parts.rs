//! Functions of the core that the start screen does without.
//!
//! Each `#[wasm_split(PART)]` function is cut out into the file of that part, which is fetched when
//! the function is first called. So it is `async` to its callers, and has two `Result`s: the outer
//! one for the fetch, and the inner one for the function itself.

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
use hubcheck_www::MissingPart;
use wasm_split_helpers::wasm_split;

/// As a part of its own, the lists arrive before the rest of `check` and are unpacked while that is
/// on its way. That takes about 40 ms off a first visit.
#[wasm_split(words, fallible)]
pub fn unpack_word_lists() -> Result<(), MissingPart> {
    Library::unpack_word_lists();
    Ok(())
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
fn read_any(
    bytes: Vec<u8>,
    options: &ReadOptions,
) -> Result<Result<Sheet, ReadError>, MissingPart> {
    Ok(sheet::read(bytes, options))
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

/// Reads a sheet. The other formats' readers are fetched only if it is not UTF-8 text.
pub async fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Sheet, Error> {
    Ok(match sheet::read_if_utf_8(bytes, options) {
        Ok(read) => read?,
        Err(bytes) => read_any(bytes, options).await??,
    })
}

/// Reads a term list. The readers of source forms are fetched only if it is not a `.terms` file.
pub async fn read_list(id: &str, bytes: &[u8]) -> Result<TermList, Error> {
    Ok(match vocabulary::read_if_stored(bytes) {
        Some(read) => read?,
        None => import_list(id, bytes).await??,
    })
}
