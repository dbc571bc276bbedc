//! A record's own picture, player or PDF. `js/scan-view.js` draws it.

use hubcheck::work::view::Scan;
use leptos::prelude::*;

use super::{button, dialog, each, when};

/// `size` is `thumbnail`, `record` or `large`.
pub fn scan_view(scan: &Scan, size: &'static str) -> AnyView {
    view! { <scan-view path=scan.path.clone() size=size aria-hidden=(size == "thumbnail").then_some("true")></scan-view> }.into_any()
}

/// Each with its facts, and larger on request. The large view stays open while the files change,
/// and has `controls` below it.
pub fn scans(files: Signal<Vec<Scan>>, controls: fn() -> AnyView) -> AnyView {
    let (is_large, chosen) = (RwSignal::new(false), RwSignal::new(0));
    let files = Memo::new(move |_| files.get());
    let figure = move |(place, scan): (usize, Scan)| {
        let enlarge = move || {
            chosen.set(place);
            is_large.set(true);
        };
        view! {
            <figure class="scan">
                {scan_view(&scan, "record")} <figcaption>
                    <span>{scan.about}</span>
                    {button("link", "Larger", enlarge)}
                </figcaption>
            </figure>
        }
        .into_any()
    };
    let large = move || {
        let scan = move || files.with(|files| files.get(chosen.get()).or(files.first()).cloned());
        view! {
            {when(scan, |scan| scan_view(&scan, "large"))}
            {controls()}
        }
        .into_any()
    };
    view! {
        {when(move || Some(files.get()), move |files| each(files.into_iter().enumerate(), figure).into_any())}
        <div class="enlarged">{dialog("The item", is_large, large)}</div>
    }
    .into_any()
}
