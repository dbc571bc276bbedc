//! Small texts that are stored at once. A browser can refuse to keep any.

use leptos::prelude::window;
use web_sys::Storage;

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub fn get(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// With no text, the key is erased. False if the browser has refused.
pub fn set(key: &str, text: Option<&str>) -> bool {
    storage().is_some_and(|storage| {
        text.map_or_else(
            || storage.remove_item(key),
            |text| storage.set_item(key, text),
        )
        .is_ok()
    })
}

pub fn keys(prefix: &str) -> Vec<String> {
    let Some(storage) = storage() else {
        return Vec::new();
    };
    let all =
        (0..storage.length().unwrap_or_default()).filter_map(|index| storage.key(index).ok()?);
    all.filter(|key| key.starts_with(prefix)).collect()
}
