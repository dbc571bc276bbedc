//! What the site's programs share. The page, its engine and the JavaScript API are separate
//! WebAssembly modules.

pub mod messages;
pub mod protocol;

use hubcheck::Day;
use wasm_split_helpers::SplitLoaderError;

pub fn today() -> Day {
    let now = js_sys::Date::new_0();
    Day::new(
        now.get_full_year() as u16,
        now.get_month() as u8 + 1,
        now.get_date() as u8,
    )
    .expect("the clock gives a real day")
}

/// A part of a program could not be fetched.
///
/// Whatever can be reached only through a function marked `#[wasm_split(PART)]` is cut out into a
/// file of its own, and is fetched when that function is first called.
pub struct MissingPart;

impl From<SplitLoaderError> for MissingPart {
    fn from(_: SplitLoaderError) -> Self {
        Self
    }
}

impl From<MissingPart> for String {
    fn from(_: MissingPart) -> Self {
        "A part of Hubcheck could not be loaded. Check the connection and try again, or reload the page.".to_owned()
    }
}

impl From<MissingPart> for hubcheck::Error {
    fn from(missing: MissingPart) -> Self {
        String::from(missing).into()
    }
}
