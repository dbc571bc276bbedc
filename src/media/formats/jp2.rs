//! JPEG 2000. Its decoder wants the whole file and gives no resolution, so the two header boxes are
//! read here.

use crate::media::{
    Damage, Facts,
    container::{boxes, find},
    notes::Notes,
    source::Source,
};

const METRES_IN_AN_INCH: f64 = 0.0254;
const END_OF_PICTURE: [u8; 2] = [0xFF, 0xD9];
/// How the `uuid` boxes of XMP and of Exif start.
const XMP: &[u8] = b"\xBE\x7A\xCF\xCB";
const EXIF: &[u8] = b"JpgTiffExif->JP2";

fn read_header(
    source: &mut Source<'_>,
    header: std::ops::Range<u64>,
    facts: &mut Facts,
    notes: &mut Notes,
) -> Option<()> {
    let parts = boxes(source, header);
    let image = source.piece(find(&parts, b"ihdr")?.start, 11);
    let (&[height, width], &[_, components, depth]) = image.as_chunks::<4>() else {
        return None;
    };
    facts.pixels = Some([width, height].map(u32::from_be_bytes));
    (facts.bit_depth, facts.channels) = (
        (depth != 0xFF).then_some((depth & 0x7F) + 1),
        Some(if components < 3 { 1 } else { 3 }),
    );
    facts.is_indexed = find(&parts, b"pclr").is_some();
    let resolutions = boxes(source, find(&parts, b"res ")?);
    let given = source.piece(
        find(&resolutions, b"resc")
            .or(find(&resolutions, b"resd"))?
            .start,
        10,
    );
    let (&[_, _, above, below, [_, exponent]], _) = given.as_chunks::<2>() else {
        return None;
    };
    let per_metre = f64::from(u16::from_be_bytes(above)) / f64::from(u16::from_be_bytes(below))
        * 10_f64.powi(exponent.cast_signed().into());
    notes.resolution(per_metre * METRES_IN_AN_INCH);
    Some(())
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let mut end = source.length;
    // A bare stream has no boxes.
    if source.piece(0, 1) == [0] {
        let parts = boxes(source, 0..end);
        end = find(&parts, b"jp2c").ok_or(Damage::CutOff)?.end;
        read_header(
            source,
            find(&parts, b"jp2h").ok_or(Damage::Unreadable)?,
            facts,
            notes,
        );
        for note in parts
            .iter()
            .filter(|part| [b"uuid", b"xml "].contains(&&part.name))
        {
            let bytes = source.note(note.content.clone());
            match bytes.strip_prefix(EXIF) {
                Some(exif) => notes.read_exif(exif),
                None => notes.read_xmp(
                    bytes
                        .get(if bytes.starts_with(XMP) { 16 } else { 0 }..)
                        .unwrap_or_default(),
                ),
            }
        }
    }
    // A stream that does not state its length runs to the end of the file, and so takes in any
    // padding.
    if end == source.length {
        end = source.end_before_zeros();
    }
    let is_whole = end <= source.length
        && source
            .before(end, 64)
            .windows(2)
            .any(|pair| pair == END_OF_PICTURE);
    if is_whole {
        Ok(())
    } else {
        Err(Damage::CutOff)
    }
}
