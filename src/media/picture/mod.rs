//! The pictures that browsers cannot show by themselves, decoded no larger than they are wanted.

mod adapter;
mod fax;
mod jp2;
mod orientation;
mod tiff;

use std::io::{Read, Seek};

use super::source::Source;

/// Only a damaged file claims more.
const LONGEST_SIDE: u32 = 1_000_000;

pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Red, green, blue and opacity, row by row.
    pub pixels: Vec<u8>,
}

/// The size of a picture that is shrunk, if need be, to `longest` pixels on its longer side.
fn fitted(size: [u32; 2], longest: u32) -> [u32; 2] {
    let longer = u64::from(size[0].max(size[1]).max(longest));
    size.map(|side| ((u64::from(side) * u64::from(longest) + longer / 2) / longer).max(1) as u32)
}

/// For each of the rows or columns that are shown, the one of the full picture that stands for it.
fn picked(full: u32, shown: u32) -> Vec<u32> {
    (0..u64::from(shown))
        .map(|index| ((2 * index + 1) * u64::from(full) / (2 * u64::from(shown))) as u32)
        .collect()
}

fn from_inks([cyan, magenta, yellow, black]: [u8; 4]) -> [u8; 3] {
    [cyan, magenta, yellow].map(|ink| (u16::from(255 - ink) * u16::from(255 - black) / 255) as u8)
}

/// The first page of a TIFF, or a JPEG 2000, with at most `longest` pixels on its longer side. A
/// JPEG 2000 can come up to a third smaller, and no picture is enlarged. As with
/// [`super::inspect`], the caller contains a panic.
pub fn picture(file: &mut (impl Read + Seek), longest: u32) -> Option<Picture> {
    let mut source = Source::new(file, u64::MAX).ok()?;
    match source.piece(0, 1)[..] {
        [b'I' | b'M'] => tiff::picture(&mut source, longest.max(1)),
        _ => jp2::picture(&mut source, longest.max(1)),
    }
}
