//! The page's side of `js/first-screen.js`.

use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::browser::Handover;

#[wasm_bindgen(raw_module = "./first-screen.js")]
extern "C" {
    #[wasm_bindgen(js_name = whenFileIsComing)]
    fn when_coming(prepare: JsValue);

    #[wasm_bindgen(js_name = giveWay)]
    fn give_way_to(drawn: &Element, take_files: JsValue);

    /// Empty if the user has chosen to let the headers choose.
    #[wasm_bindgen(js_name = chosenGuideline)]
    pub fn chosen_guideline() -> Option<String>;
}

pub fn when_file_is_coming(prepare: impl FnOnce() + 'static) {
    when_coming(Closure::once_into_js(prepare));
}

/// Shows the element's children as the page, and hands over the files that the user has given
/// meanwhile.
pub fn give_way(drawn: &Element, take_files: impl Fn(Handover) + 'static) {
    give_way_to(
        drawn,
        Closure::<dyn Fn(js_sys::Promise)>::new(move |files| take_files(Handover(files)))
            .into_js_value(),
    );
}
