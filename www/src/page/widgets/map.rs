//! A small map of places, drawn from outlines that come with the site.

use hubcheck::work::{
    text::wording::{count, some_of},
    view::Spot,
};
use leptos::{prelude::*, task::spawn_local};

use super::each;
use crate::platform::browser::fetch_text;

/// The outlines' units in a degree.
const UNITS: f32 = 20.0;
/// In degrees of latitude.
const SMALLEST_HEIGHT: f32 = 8.0;
const WIDTH_TO_HEIGHT: f32 = 2.0;

/// What is in view, in the outlines' units after they have been narrowed.
struct Frame {
    /// A degree of longitude is shorter away from the equator.
    narrowing: f32,
    left: f32,
    top: f32,
    height: f32,
}

impl Frame {
    fn around(spots: &[Spot]) -> Self {
        let span = |of: fn(&Spot) -> f32| {
            spots
                .iter()
                .map(of)
                .fold((f32::MAX, f32::MIN), |(low, high), at| {
                    (low.min(at), high.max(at))
                })
        };
        let ((south, north), (west, east)) =
            (span(|spot| spot.latitude), span(|spot| spot.longitude));
        let middle = south.midpoint(north);
        // Near enough to the cosine for a sketch.
        let narrowing = (1.0 - (middle / 85.0).powi(2)).max(0.4);
        let height = (north - south)
            .max((east - west) * narrowing / WIDTH_TO_HEIGHT)
            .mul_add(1.2, 1.0)
            .max(SMALLEST_HEIGHT)
            * UNITS;
        let left = west.midpoint(east) * narrowing * UNITS - height * WIDTH_TO_HEIGHT / 2.0;
        Self {
            narrowing,
            left,
            top: -middle * UNITS - height / 2.0,
            height,
        }
    }
}

/// `choose` hears of a press on a spot.
pub fn map(spots: Vec<Spot>, choose: impl Fn(&Spot) + Copy + 'static) -> AnyView {
    let outlines = RwSignal::new(String::new());
    spawn_local(async move {
        drop(
            outlines.try_set(
                fetch_text("outlines.txt")
                    .await
                    .as_string()
                    .unwrap_or_default(),
            ),
        )
    });
    let (
        Frame {
            narrowing,
            left,
            top,
            height,
        },
        most,
    ) = (
        Frame::around(&spots),
        spots.iter().map(|spot| spot.records).max().unwrap_or(1),
    );
    let label = format!(
        "Map of {}",
        some_of(spots.iter().take(5).map(|spot| &spot.value), spots.len())
    );
    let whole = |number: f32| number.round() as i32;
    let dot = |spot: Spot| {
        let radius = height / 50.0 * (1.0 + 1.5 * (spot.records as f32 / most as f32).sqrt());
        let (x, y, words) = (
            spot.longitude * narrowing * UNITS,
            -spot.latitude * UNITS,
            format!("{}: {}", spot.value, count(spot.records, "record")),
        );
        view! {
            <circle cx=whole(x) cy=whole(y) r=whole(radius) on:click=move |_| choose(&spot)>
                {leptos::svg::title().child(words)}
            </circle>
        }
        .into_any()
    };
    let view_box = [left, top, height * WIDTH_TO_HEIGHT, height]
        .map(|number| whole(number).to_string())
        .join(" ");
    view! {
        <svg class="map" role="img" aria-label=label viewBox=view_box>
            <path d=outlines transform=format!("scale(0.{:03} 1)", whole(narrowing * 1000.0).min(999))></path>
            {each(spots, dot)}
        </svg>
    }
    .into_any()
}
