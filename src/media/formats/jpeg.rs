//! JPEG.

use std::io::{self, BufRead, Read, Seek};

use memchr::memmem;
use zune_jpeg::{JpegDecoder, errors::DecodeErrors, zune_core::options::DecoderOptions};

use crate::media::{Damage, Facts, notes::Notes, source::Source};

const TAIL: usize = 16 << 10;
const END: [u8; 2] = [0xFF, 0xD9];

/// Whether the file ends in something that a coded picture cannot hold: the mark of its end, or the
/// films and notes that cameras put after that. Within the picture, FF is followed by nothing but
/// zero or a few markers.
fn ends_outside_picture(source: &mut Source<'_>) -> bool {
    let tail = source.tail(TAIL);
    let coded = &tail[memmem::rfind(&tail, b"\xFF\xDA").unwrap_or(0)..];
    coded
        .windows(2)
        .any(|pair| pair[0] == 0xFF && !matches!(pair[1], 0 | 0xD0..=0xD7 | 0xDA | 0xC4 | 0xFF))
}

/// Reads through the whole picture to the mark of its end. Nothing less tells a cut from padding,
/// since a blank part of a picture can be coded as zeros too.
fn find_end(source: &mut Source<'_>) -> io::Result<()> {
    let mut bytes = [0; 2];
    source.at(2).skip_until(0xFF)?;
    loop {
        source.read_exact(&mut bytes[..1])?;
        match bytes[0] {
            0xD9 => return Ok(()),
            0xFF => continue,
            // A segment is passed over whole, as it can hold a thumbnail with an end of its own.
            0xC0..=0xCF | 0xDA.. => {
                source.read_exact(&mut bytes)?;
                source.seek_relative(u16::from_be_bytes(bytes).saturating_sub(2).into())?;
            }
            _ => {}
        }
        source.skip_until(0xFF)?;
    }
}

/// A picture that is too long to read through is judged by its last bytes before any zeros.
fn has_end(source: &mut Source<'_>) -> bool {
    let filled = source.end_before_zeros();
    let last_bytes = source.before(filled, 2);
    match find_end(source) {
        Err(error) if error.kind() == io::ErrorKind::QuotaExceeded => last_bytes == END,
        found => found.is_ok(),
    }
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let options = DecoderOptions::default()
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(&mut *source, options);
    let (decoded, info) = (decoder.decode_headers(), decoder.info());
    match (decoded, info) {
        (Ok(()), Some(info)) => {
            facts.pixels = Some([info.width.into(), info.height.into()]);
            (facts.bit_depth, facts.channels) = (Some(info.pixel_density), Some(info.components));
            info.xmp_data.iter().for_each(|xmp| notes.read_xmp(xmp));
            info.iptc_data.iter().for_each(|iptc| notes.read_iptc(iptc));
            info.exif_data.iter().for_each(|exif| notes.read_exif(exif));
        }
        (Err(DecodeErrors::ZeroError), _) => return Err(Damage::Absurd),
        // It can be of a kind that the reader lacks, such as one of 12 bits.
        _ => {}
    }
    if let [b'J', b'F', b'I', b'F', 0, _, _, unit @ (1 | 2), high, low] = source.piece(6, 10)[..] {
        notes.tiff_resolution(
            u16::from_be_bytes([high, low]).into(),
            Some(u32::from(unit) + 1),
        );
    }
    let seems_whole = if facts.pixels.is_some() {
        ends_outside_picture(source)
    } else {
        source.tail(2) == END
    };
    if seems_whole || has_end(source) {
        Ok(())
    } else {
        Err(Damage::CutOff)
    }
}
