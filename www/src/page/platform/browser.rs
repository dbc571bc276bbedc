//! The page's side of `js/browser.js`.

use hubcheck_www::{MissingPart, messages::Source};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./browser.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub(super) fn start_worker() -> Result<web_sys::Worker, JsValue>;

    #[wasm_bindgen(js_name = askForLastingStorage)]
    pub async fn ask_for_lasting_storage() -> JsValue;

    #[wasm_bindgen(catch, js_name = fetchAsset)]
    pub async fn fetch_asset(name: &str) -> Result<JsValue, JsValue>;

    /// Empty if it cannot be had.
    #[wasm_bindgen(js_name = fetchText)]
    pub async fn fetch_text(name: &str) -> JsValue;

    #[wasm_bindgen(js_name = filesOf)]
    fn files_promised(from: &JsValue) -> js_sys::Promise;

    #[wasm_bindgen(js_name = pickFolder)]
    fn folder_promised() -> js_sys::Promise;

    #[wasm_bindgen(js_name = saveFile)]
    pub fn save_file(name: &str, bytes: &JsValue);

    #[wasm_bindgen(js_name = copyText)]
    pub async fn copy_text(text: &str) -> JsValue;

    #[wasm_bindgen(js_name = dateInWords)]
    pub fn date_in_words(time: f64) -> String;

    #[wasm_bindgen(js_name = urlParameter)]
    pub fn url_parameter(name: &str) -> Option<String>;

    #[wasm_bindgen(js_name = urlFragment)]
    pub fn url_fragment() -> String;

    #[wasm_bindgen(js_name = dropFragment)]
    pub fn drop_fragment();

    #[wasm_bindgen(js_name = isHubsOwnSite)]
    pub fn is_hubs_own_site() -> bool;

    #[wasm_bindgen(js_name = endTyping)]
    pub fn end_typing();

    #[wasm_bindgen(catch, js_name = readFolder)]
    async fn folder_read(files: JsValue, progress: &JsValue) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(js_name = cancelFolder)]
    pub fn cancel_folder();

    pub fn reveal(id: &str, focus: bool);

    #[wasm_bindgen(js_name = showTop)]
    pub fn show_top();

    #[wasm_bindgen(js_name = rememberedHub)]
    pub fn remembered_hub() -> Option<String>;

    #[wasm_bindgen(js_name = rememberHub)]
    pub fn remember_hub(id: &str);

    #[wasm_bindgen(js_name = historyEntry)]
    pub fn history_entry() -> Option<String>;

    #[wasm_bindgen(js_name = pushHistory)]
    pub fn push_history(entry: &str);

    #[wasm_bindgen(js_name = replaceHistory)]
    pub fn replace_history(entry: &str);

    #[wasm_bindgen(js_name = scrollTo)]
    pub fn scroll_to(element: &web_sys::Element);
}

/// The files with their facts, as JSON for the engine. `None` if the user has cancelled.
pub async fn read_folder(
    files: &[Source],
    progress: impl Fn(String, f64) + 'static,
) -> Result<Option<String>, String> {
    let files = serde_wasm_bindgen::to_value(files).map_err(|error| error.to_string())?;
    let read = folder_read(
        files,
        &Closure::<dyn Fn(String, f64)>::new(progress).into_js_value(),
    )
    .await;
    Ok(read.map_err(|_| MissingPart)?.as_string())
}

/// A browser that cannot ask counts as a no.
pub fn confirm(question: &str) -> bool {
    window().confirm_with_message(question).unwrap_or_default()
}

/// Files that the user is handing over. A drop must be taken while its event lasts, and can be
/// awaited later.
pub struct Handover(pub(super) js_sys::Promise);

impl Handover {
    /// From a file input or a drop's data.
    pub fn from(source: &JsValue) -> Self {
        Self(files_promised(source))
    }

    pub fn pick_folder() -> Self {
        Self(folder_promised())
    }

    /// The files, and whether they came in a folder.
    pub async fn files(self) -> Result<(Vec<Source>, bool), String> {
        let listed = wasm_bindgen_futures::JsFuture::from(self.0)
            .await
            .map_err(|_| "The folder could not be read.")?;
        serde_wasm_bindgen::from_value(listed).map_err(|error| error.to_string())
    }
}
