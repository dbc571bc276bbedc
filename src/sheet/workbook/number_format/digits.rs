//! Formats numbers that are not dates. Only [`general`] is ever given a negative value.

use super::code::{Piece, literals};
use crate::text::wording::group_thousands;

/// A number with no format: whole if it is whole, else to Excel's 15 significant digits, and never
/// with an exponent.
pub fn general(value: f64) -> String {
    let rounded = if value.fract() == 0.0 {
        value
    } else {
        format!("{value:.14e}").parse().unwrap_or(value)
    };
    (rounded + 0.0).to_string()
}

fn zeros(pieces: &[Piece]) -> usize {
    pieces
        .iter()
        .filter(|piece| **piece == Piece::Code('0'))
        .count()
}

/// Spreadsheets round halves away from zero; formatting alone would round them to even.
fn rounded(value: f64, places: usize) -> String {
    let scale = 10_f64.powi(places as i32);
    let scaled = general(value * scale)
        .parse::<f64>()
        .ok()
        .filter(|scaled| *scaled < 1e15);
    format!(
        "{:.places$}",
        scaled.map_or(value, |scaled| scaled.round() / scale)
    )
}

/// Fills the format's digit places from the right. Any digits that are left over go before the
/// first place.
fn whole_part(digits: &str, pieces: &[Piece]) -> String {
    let first = pieces
        .iter()
        .position(|piece| piece.is_place())
        .unwrap_or(pieces.len());
    let last = pieces
        .iter()
        .rposition(|piece| piece.is_place())
        .unwrap_or(first);
    let mut digits = format!(
        "{:0>width$}",
        digits.trim_start_matches('0'),
        width = zeros(pieces)
    );
    if pieces[first..last].contains(&Piece::Code(',')) {
        digits = group_thousands(&digits);
    }
    let reversed: Vec<char> = pieces[first..]
        .iter()
        .rev()
        .filter_map(|piece| {
            if piece.is_place() {
                digits.pop()
            } else {
                piece.shown()
            }
        })
        .collect();
    literals(&pieces[..first])
        .chars()
        .chain(digits.chars())
        .chain(reversed.into_iter().rev())
        .collect()
}

pub fn decimal(value: f64, pieces: &[Piece]) -> String {
    let after_places = pieces
        .iter()
        .rposition(|piece| piece.is_place())
        .map_or(&[][..], |last| &pieces[last + 1..]);
    // Each comma after the last place divides by a thousand.
    let thousands = after_places
        .iter()
        .take_while(|piece| **piece == Piece::Code(','))
        .count();
    let percent = if pieces.contains(&Piece::Code('%')) {
        100.0
    } else {
        1.0
    };
    let (before, after) = pieces.split_at(
        pieces
            .iter()
            .position(|piece| *piece == Piece::Code('.'))
            .unwrap_or(pieces.len()),
    );
    let places = after
        .iter()
        .filter(|piece| piece.is_place())
        .count()
        .min(30);
    let text = rounded(value * percent / 1000_f64.powi(thousands as i32), places);
    let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
    let mut decimals = decimals[..decimals
        .trim_end_matches('0')
        .len()
        .max(zeros(after))
        .min(decimals.len())]
        .chars();
    let mut shown = whole_part(whole, before);
    shown.extend(after.iter().filter_map(|piece| {
        if piece.is_place() {
            decimals.next()
        } else {
            piece.shown()
        }
    }));
    shown
}

/// Where the slash of `# ?/?` or `# ?/4` is.
pub fn slash_of_fraction(pieces: &[Piece]) -> Option<usize> {
    let is_below = |piece: Piece| piece.is_place() || matches!(piece, Piece::Code('1'..='9'));
    pieces
        .windows(3)
        .position(|three| three[0].is_place() && three[1] == Piece::Code('/') && is_below(three[2]))
        .map(|at| at + 1)
}

/// The denominator that the format gives. If it gives only a number of places, this is the
/// denominator of that size which comes nearest to the value.
fn denominator(part: f64, below: &[Piece]) -> f64 {
    let written: String = below
        .iter()
        .filter_map(|piece| {
            if let Piece::Code(c) = piece {
                Some(*c)
            } else {
                None
            }
        })
        .collect();
    let miss = |below: &f64| (part - (part * below).round() / below).abs();
    let nearest = || {
        (1..10_u32.pow(below.len().min(3) as u32))
            .map(f64::from)
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
    };
    written
        .parse()
        .ok()
        .filter(|fixed| *fixed > 0.0)
        .or_else(nearest)
        .unwrap_or(1.0)
}

pub fn fraction(value: f64, pieces: &[Piece], slash: usize) -> String {
    let first = pieces
        .iter()
        .position(|piece| piece.is_place())
        .unwrap_or_default();
    let end = slash
        + 1
        + pieces[slash + 1..]
            .iter()
            .take_while(|piece| piece.is_place() || matches!(piece, Piece::Code('1'..='9')))
            .count();
    let has_whole_part = pieces[first..slash].iter().any(|piece| !piece.is_place());
    let below = denominator(value.fract(), &pieces[slash + 1..end]);
    let in_parts = (value * below).round();
    let (whole, above) = ((in_parts / below).floor(), in_parts % below);
    let number = match (whole > 0.0, above > 0.0) {
        _ if !has_whole_part => format!("{in_parts}/{below}"),
        (true, true) => format!("{whole} {above}/{below}"),
        (false, true) => format!("{above}/{below}"),
        (_, false) => general(whole),
    };
    [literals(&pieces[..first]), number, literals(&pieces[end..])].concat()
}
