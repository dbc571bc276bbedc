//! WebP. It has the container of WAV, and the size is in the first bytes of the first chunk, so no
//! decoder is needed.

use crate::media::{
    Damage, Facts,
    container::{Part, chunks, find},
    notes::Notes,
    source::Source,
};

fn pixels_of(source: &mut Source<'_>, first: &Part) -> Option<[u32; 2]> {
    const FOURTEEN_BITS: u32 = 0x3FFF;
    match (&first.name, &source.piece(first.content.start, 10)[..]) {
        (b"VP8X", &[_, _, _, _, a, b, c, d, e, f]) => {
            Some([[a, b, c, 0], [d, e, f, 0]].map(|side| u32::from_le_bytes(side) + 1))
        }
        (b"VP8L", &[0x2F, a, b, c, d, ..]) => Some(
            [0, 14].map(|shift| (u32::from_le_bytes([a, b, c, d]) >> shift & FOURTEEN_BITS) + 1),
        ),
        (b"VP8 ", &[_, _, _, 0x9D, 0x01, 0x2A, a, b, c, d]) => {
            Some([[a, b, 0, 0], [c, d, 0, 0]].map(|side| u32::from_le_bytes(side) & FOURTEEN_BITS))
        }
        _ => None,
    }
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let announced = source
        .piece(4, 4)
        .first_chunk()
        .map_or(0, |length| u32::from_le_bytes(*length));
    // The last byte may be only padding, which some programs count and do not write.
    if u64::from(announced) + 7 > source.length {
        return Err(Damage::CutOff);
    }
    let parts = chunks(source);
    facts.pixels = Some(
        parts
            .first()
            .and_then(|first| pixels_of(source, first))
            .ok_or(Damage::Unreadable)?,
    );
    (facts.bit_depth, facts.channels) = (Some(8), Some(3));
    notes.read_xmp(&source.note(find(&parts, b"XMP ").unwrap_or_default()));
    notes.read_exif(&source.note(find(&parts, b"EXIF").unwrap_or_default()));
    Ok(())
}
