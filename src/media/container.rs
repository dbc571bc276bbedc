//! The parts of files that are made of named parts. The formats' own readers do not tell whether
//! the last is whole.

use std::ops::Range;

use super::source::Source;

/// A file with more at one level is not looked through.
const MOST_PARTS: usize = 1000;

pub struct Part {
    pub name: [u8; 4],
    /// As the file claims.
    pub content: Range<u64>,
}

/// What is left of a part whose fields are read in turn.
pub struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn bytes(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    /// With its highest byte first.
    pub fn number(&mut self, width: usize) -> Option<u64> {
        Some(
            self.bytes(width)?
                .iter()
                .fold(0, |number, byte| number << 8 | u64::from(*byte)),
        )
    }
}

pub fn find(parts: &[Part], name: &[u8; 4]) -> Option<Range<u64>> {
    parts
        .iter()
        .find(|part| part.name == *name)
        .map(|part| part.content.clone())
}

/// `next` gives the part at a place, and where the one after it starts.
fn parts(within: Range<u64>, mut next: impl FnMut(u64) -> Option<(Part, u64)>) -> Vec<Part> {
    let (mut parts, mut start) = (Vec::new(), within.start);
    while start < within.end && parts.len() < MOST_PARTS {
        let Some((part, after)) =
            next(start).filter(|(part, _)| part.name.iter().all(|byte| *byte >= b' '))
        else {
            break;
        };
        parts.push(part);
        start = after;
    }
    parts
}

/// The boxes of MP4, HEIF and JPEG 2000.
pub fn boxes(source: &mut Source<'_>, within: Range<u64>) -> Vec<Part> {
    parts(within.clone(), |start| {
        let header = source.piece(start, 16);
        let (length, name) = (
            u32::from_be_bytes(*header.first_chunk()?),
            *header.get(4..)?.first_chunk()?,
        );
        let (header_length, length) = match length {
            0 => (8, within.end - start),
            1 => (16, u64::from_be_bytes(*header.get(8..)?.first_chunk()?)),
            _ => (8, length.into()),
        };
        let end = start
            .checked_add(length)
            .filter(|_| length >= header_length)?;
        Some((
            Part {
                name,
                content: start + header_length..end,
            },
            end,
        ))
    })
}

/// The chunks of WAV and WebP.
pub fn chunks(source: &mut Source<'_>) -> Vec<Part> {
    let end = source.length;
    parts(12..end, |start| {
        let header = source.piece(start, 8);
        let length = match u32::from_le_bytes(*header.get(4..)?.first_chunk()?) {
            // A program that writes to a pipe cannot go back to give the length.
            0x7FFF_F000.. if start + 8 + 0x7FFF_F000 > end => end - start - 8,
            length => length.into(),
        };
        Some((
            Part {
                name: *header.first_chunk()?,
                content: start + 8..start + 8 + length,
            },
            start + 8 + length + length % 2,
        ))
    })
}
