//! The TIFF decoder refuses a picture with a palette. Told that it is grey, it gives the palette's indexes.

use std::io::{self, Read, Seek, SeekFrom};

use crate::media::source::Source;

const PHOTOMETRIC_INTERPRETATION: u32 = 262;
const PALETTE: u32 = 3;
const GREY: u8 = 1;

pub struct AsGrey<'s, 'f> {
    source: &'s mut Source<'f>,
    /// Of the byte that says that there is a palette.
    place: Option<u64>,
}

fn palette_mark(source: &mut Source<'_>) -> Option<u64> {
    let is_big_endian = source.piece(0, 1) == b"M";
    let mut number = |place: u64, length: usize| {
        let mut bytes = source.piece(place, length);
        if !is_big_endian {
            bytes.reverse();
        }
        bytes.into_iter().fold(0, |number, byte| number << 8 | u32::from(byte))
    };
    let directory = u64::from(number(4, 4));
    let mut entries = (0..u64::from(number(directory, 2))).map(|index| directory + 2 + 12 * index);
    let entry = entries.find(|entry| number(*entry, 2) == PHOTOMETRIC_INTERPRETATION)?;
    (number(entry + 8, 2) == PALETTE).then_some(entry + 8 + u64::from(is_big_endian))
}

impl<'s, 'f> AsGrey<'s, 'f> {
    pub fn new(source: &'s mut Source<'f>) -> Self {
        Self { place: palette_mark(source), source: source.at(0) }
    }
}

impl Read for AsGrey<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (start, length) = (self.source.stream_position()?, self.source.read(buffer)?);
        if let Some(place) = self.place.filter(|place| (start..start + length as u64).contains(place)) {
            buffer[(place - start) as usize] = GREY;
        }
        Ok(length)
    }
}

impl Seek for AsGrey<'_, '_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}
