//! JPEG.

use memchr::memmem;
use zune_jpeg::{JpegDecoder, errors::DecodeErrors, zune_core::options::DecoderOptions};

use crate::media::{Damage, Facts, source::Source};

const TAIL: usize = 16 << 10;

/// Cameras put films and notes after the picture's end, so a file is cut off only if it stops within the coded picture.
/// There, FF is followed by nothing but zero or a few markers.
fn stops_within_picture(source: &mut Source<'_>) -> bool {
    let tail = source.tail(TAIL);
    let last_scan = memmem::rfind(&tail, b"\xFF\xDA");
    let coded = &tail[last_scan.unwrap_or(0)..];
    let mut after_marks = coded.windows(2).filter(|pair| pair[0] == 0xFF).map(|pair| pair[1]).peekable();
    after_marks.peek().is_some() && after_marks.all(|byte| matches!(byte, 0 | 0xD0..=0xD7 | 0xDA | 0xC4 | 0xFF))
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts) -> Result<(), Damage> {
    let options = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(&mut *source, options);
    let (decoded, info) = (decoder.decode_headers(), decoder.info());
    match (decoded, info) {
        (Ok(()), Some(info)) => {
            facts.pixels = Some([info.width.into(), info.height.into()]);
            (facts.bit_depth, facts.channels) = (Some(info.pixel_density), Some(info.components));
            info.xmp_data.iter().for_each(|xmp| facts.read_xmp(xmp));
            info.iptc_data.iter().for_each(|iptc| facts.read_iptc(iptc));
            info.exif_data.iter().for_each(|exif| facts.read_exif(exif));
        }
        (Err(DecodeErrors::ZeroError), _) => return Err(Damage::Absurd),
        // It can be of a kind that the reader lacks, such as one of 12 bits.
        _ if memmem::find(&source.tail(TAIL), b"\xFF\xD9").is_some() => {}
        _ => return Err(Damage::CutOff),
    }
    if let [b'J', b'F', b'I', b'F', 0, _, _, unit @ (1 | 2), high, low] = source.piece(6, 10)[..] {
        facts.offer_tiff_resolution(u16::from_be_bytes([high, low]).into(), Some(u32::from(unit) + 1));
    }
    if stops_within_picture(source) { Err(Damage::CutOff) } else { Ok(()) }
}
