//! FLAC. It states how many samples it has, and each frame states its first, so the last frames
//! show a cut.

use lofty::file::FileType;
use memchr::memchr_iter;

use super::sound::{after_id3, read_sound};
use crate::media::{Damage, Facts, container::Fields, notes::Notes, source::Source};

/// A frame is mostly a tenth of this.
const LEAST_TAIL: u64 = 128 << 10;
const MOST_BLOCKS: usize = 1000;

struct Stream {
    samples: u64,
    samples_in_frame: u64,
    longest_frame: u64,
    first_frame: u64,
}

fn stream(source: &mut Source<'_>) -> Option<Stream> {
    let mut start = after_id3(source) + 4;
    let about = source.piece(start + 6, 16);
    let mut fields = Fields(&about);
    let (samples_in_frame, _shortest_frame, longest_frame) =
        (fields.number(2)?, fields.number(3)?, fields.number(3)?);
    let samples = fields.number(8)? & ((1 << 36) - 1);
    for _ in 0..MOST_BLOCKS {
        let [kind, a, b, c] = source.piece(start, 4)[..] else {
            break;
        };
        start += 4 + u64::from(u32::from_be_bytes([0, a, b, c]));
        if kind & 0x80 != 0 {
            break;
        }
    }
    Some(Stream {
        samples,
        samples_in_frame,
        longest_frame,
        first_frame: start,
    })
}

fn checksum(bytes: &[u8]) -> u8 {
    let shifted = |sum: u8, _| sum << 1 ^ if sum & 0x80 == 0 { 0 } else { 7 };
    bytes
        .iter()
        .fold(0, |sum, byte| (0..8).fold(sum ^ byte, shifted))
}

/// The number of samples up to the end of the frame that starts here, if one does.
fn end_of_frame(bytes: &[u8], stream: &Stream) -> Option<u64> {
    let [0xFF, mark @ (0xF8 | 0xF9), sizes, _, lead, ref rest @ ..] = *bytes else {
        return None;
    };
    let mut fields = Fields(rest);
    // The frame's number is coded as UTF-8 codes a character.
    let further = fields.bytes(lead.leading_ones().saturating_sub(1) as usize)?;
    let number = further.iter().fold(
        u64::from(lead) & 0x7F >> lead.leading_ones(),
        |number, byte| number << 6 | u64::from(byte & 0x3F),
    );
    let length = match sizes >> 4 {
        0 => return None,
        1 => 192,
        code @ 2..=5 => 144 << code,
        code @ 6..=7 => fields.number(usize::from(code) - 5)? + 1,
        code => 1 << code,
    };
    let rate_width = match sizes & 15 {
        12 => 1,
        13 | 14 => 2,
        _ => 0,
    };
    fields.bytes(rate_width + 1)?;
    let first = if mark == 0xF8 {
        number * stream.samples_in_frame
    } else {
        number
    };
    (checksum(&bytes[..bytes.len() - fields.0.len()]) == 0 && first < stream.samples)
        .then_some(first + length)
}

fn is_cut_off(source: &mut Source<'_>) -> bool {
    let Some(stream) = stream(source) else {
        return true;
    };
    // A program that writes to a pipe cannot go back to give the number of samples.
    if stream.samples == 0 {
        return false;
    }
    let end = source.end_before_zeros();
    let start = end
        .saturating_sub(LEAST_TAIL.max(3 * stream.longest_frame))
        .max(stream.first_frame);
    // The header of a silent frame can be followed by zeros, and can end in one.
    let tail = source.piece(start, end.saturating_sub(start) as usize + 16);
    let ends: Vec<u64> = memchr_iter(0xFF, &tail)
        .filter_map(|at| end_of_frame(&tail[at..], &stream))
        .collect();
    // A long tag after the sound can hold what looks like a frame by chance, but not two that
    // follow each other.
    let is_sound = start == stream.first_frame
        || ends
            .windows(2)
            .any(|pair| pair[1] > pair[0] && pair[1] - pair[0] <= stream.samples_in_frame);
    is_sound && ends.iter().all(|end| *end < stream.samples)
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    read_sound(source, FileType::Flac, facts, notes);
    if is_cut_off(source) {
        Err(Damage::CutOff)
    } else {
        Ok(())
    }
}
