//! Two decimal numbers as a latitude and a longitude.

use crate::vocabulary::gazetteer::Position;

#[derive(Debug, PartialEq)]
pub enum Coordinates {
    Sound(Position),
    /// The same text in the right order.
    Swapped(String),
    OffTheEarth,
}

/// `None` for any other text.
pub fn coordinates(text: &str) -> Option<Coordinates> {
    let (first, second) = text.split_once(',').or_else(|| text.split_once(' '))?;
    let (first, second) = (first.trim(), second.trim());
    let number = |text: &str| {
        let is_decimal = text.contains('.')
            && text
                .bytes()
                .all(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
        text.parse::<f32>().ok().filter(|_| is_decimal)
    };
    let (latitude, longitude) = (number(first)?, number(second)?);
    // Such a point is in Antarctica, and the other way round in North America.
    let is_likelier_swapped = latitude < -66.0 && (18.0..72.0).contains(&longitude);
    Some(match (latitude.abs(), longitude.abs()) {
        (..=90.0, ..=180.0) if !is_likelier_swapped => Coordinates::Sound(Position {
            latitude,
            longitude,
        }),
        (..=180.0, ..=90.0) => Coordinates::Swapped(format!("{second}, {first}")),
        _ => Coordinates::OffTheEarth,
    })
}
