//! A TIFF as its decoder can take it. The decoder refuses a picture with a palette, and turns round
//! one in which zero is white. Told that zero is black, it gives the samples as they are. It also
//! knows only one order of bits.

use std::io::{self, Read, Seek, SeekFrom};

use crate::media::source::Source;

const PHOTOMETRIC_INTERPRETATION: u32 = 262;
const ZERO_IS_WHITE: u32 = 0;
const ZERO_IS_BLACK: u8 = 1;
const PALETTE: u32 = 3;

pub struct Adapter<'s, 'f> {
    source: &'s mut Source<'f>,
    /// The place of the byte that is replaced, and what it says.
    replaced: Option<(u64, u32)>,
    /// To be set once the tags have been read, as it holds only for the picture's own bytes.
    pub reverses_bits: bool,
}

fn mark_to_replace(source: &mut Source<'_>) -> Option<(u64, u32)> {
    let is_big_endian = match source.piece(0, 4)[..] {
        [b'M', b'M', 0, 42] => true,
        [b'I', b'I', 42, 0] => false,
        _ => return None,
    };
    let mut number = |place: u64, length: usize| {
        let mut bytes = source.piece(place, length);
        if !is_big_endian {
            bytes.reverse();
        }
        bytes
            .into_iter()
            .fold(0, |number, byte| number << 8 | u32::from(byte))
    };
    let directory = u64::from(number(4, 4));
    let mut entries = (0..u64::from(number(directory, 2))).map(|index| directory + 2 + 12 * index);
    let entry = entries.find(|entry| number(*entry, 2) == PHOTOMETRIC_INTERPRETATION)?;
    // The value has two bytes or, against the rules, four.
    let length = if number(entry + 2, 2) == 4 { 4 } else { 2 };
    let (kind, lowest_byte) = (
        number(entry + 8, length),
        if is_big_endian { length as u64 - 1 } else { 0 },
    );
    [ZERO_IS_WHITE, PALETTE]
        .contains(&kind)
        .then_some((entry + 8 + lowest_byte, kind))
}

impl<'s, 'f> Adapter<'s, 'f> {
    pub fn new(source: &'s mut Source<'f>) -> Self {
        Self {
            replaced: mark_to_replace(source),
            source: source.at(0),
            reverses_bits: false,
        }
    }

    /// Whether zero is white, though the decoder is told otherwise.
    pub fn hides_that_zero_is_white(&self) -> bool {
        self.replaced.is_some_and(|(_, kind)| kind == ZERO_IS_WHITE)
    }
}

impl Read for Adapter<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (start, length) = (self.source.stream_position()?, self.source.read(buffer)?);
        if self.reverses_bits {
            buffer[..length]
                .iter_mut()
                .for_each(|byte| *byte = byte.reverse_bits());
        } else if let Some((place, _)) = self
            .replaced
            .filter(|(place, _)| (start..start + length as u64).contains(place))
        {
            buffer[(place - start) as usize] = ZERO_IS_BLACK;
        }
        Ok(length)
    }
}

impl Seek for Adapter<'_, '_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }
}
