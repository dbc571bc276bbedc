//! A record's own picture, player or PDF. `js/scan-view.js` draws it.

use hubcheck::work::view::Scan;
use leptos::prelude::*;

use super::{button, dialog, each};

/// `size` is `thumbnail`, `record` or `large`.
pub fn scan_view(scan: &Scan, size: &'static str) -> AnyView {
    view! { <scan-view path=scan.path.clone() size=size aria-hidden=(size == "thumbnail").then_some("true")></scan-view> }.into_any()
}

/// Each with its facts, and larger on request.
pub fn scans(scans: Vec<Scan>) -> AnyView {
    let figure = |scan: Scan| {
        let (is_large, shown) = (RwSignal::new(false), scan.clone());
        view! {
            <figure class="scan">
                {scan_view(&scan, "record")} <figcaption>
                    <span>{scan.about}</span>
                    {button("link", "Larger", move || is_large.set(true))}
                </figcaption>
            </figure>
            <div class="enlarged">{dialog("The item", is_large, move || scan_view(&shown, "large"))}</div>
        }
        .into_any()
    };
    each(scans, figure).into_any()
}
