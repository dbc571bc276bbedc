//! TIFF. The facts are those of its first page.

use std::io::ErrorKind;

use tiff::{
    TiffError, TiffFormatError,
    decoder::{Decoder, IfdDecoder, ifd::Value},
    tags::Tag,
};

use crate::media::{Damage, Facts, embedded::decoded, source::Source};

const MOST_PAGES: u32 = 10_000;
const XMP: u16 = 700;
const IPTC: u16 = 33_723;
const DATE_TAKEN: u16 = 36_867;
const DATE_DIGITIZED: u16 = 36_868;

fn damage(error: &TiffError) -> Result<(), Damage> {
    match error {
        TiffError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => Err(Damage::CutOff),
        TiffError::FormatError(
            TiffFormatError::InvalidDimensions(..) | TiffFormatError::InconsistentSizesEncountered,
        ) => Err(Damage::Absurd),
        TiffError::FormatError(_) => Err(Damage::Unreadable),
        _ => Ok(()),
    }
}

/// As they are written, whatever type the file gives them.
fn bytes(tags: &mut IfdDecoder<'_>, number: u16) -> Vec<u8> {
    let mut buffer = vec![0; 256 << 10];
    let length = tags.find_tag_bytes(Tag::from_u16_exhaustive(number), &mut buffer, 0).ok().flatten();
    buffer.truncate(length.unwrap_or_default());
    buffer
}

fn text(tags: &mut IfdDecoder<'_>, tag: Tag) -> String {
    tags.find_entry(tag).map(|_| decoded(&bytes(tags, tag.to_u16()))).unwrap_or_default()
}

fn number(tags: &mut IfdDecoder<'_>, tag: Tag) -> Option<u32> {
    tags.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

fn read_page(tags: &mut IfdDecoder<'_>, facts: &mut Facts) {
    facts.bit_depth = u8::try_from(number(tags, Tag::BitsPerSample).unwrap_or(1)).ok();
    let colours = number(tags, Tag::PhotometricInterpretation);
    facts.is_indexed = colours == Some(3);
    facts.channels = colours.map(|colours| match colours {
        0 | 1 | 3 | 4 => 1,
        5 => 4,
        _ => 3,
    });
    if let Ok(Some(Value::Rational(above, below))) = tags.find_tag(Tag::XResolution) {
        facts.offer_tiff_resolution(f64::from(above) / f64::from(below), number(tags, Tag::ResolutionUnit));
    }
    facts.read_xmp(&bytes(tags, XMP));
    facts.read_iptc(&bytes(tags, IPTC));
    facts.offer_caption(&text(tags, Tag::ImageDescription));
    facts.offer_device(&text(tags, Tag::Make), &text(tags, Tag::Model));
}

/// Where the page's last strip or tile ends.
fn end_of_page(tags: &mut IfdDecoder<'_>) -> u64 {
    let mut list = |tags_of_either: [Tag; 2]| {
        tags_of_either.into_iter().find_map(|tag| tags.find_tag_unsigned_vec::<u64>(tag).ok()?).unwrap_or_default()
    };
    let (starts, lengths) =
        (list([Tag::StripOffsets, Tag::TileOffsets]), list([Tag::StripByteCounts, Tag::TileByteCounts]));
    starts.into_iter().zip(lengths).map(|(start, length)| start.saturating_add(length)).max().unwrap_or_default()
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts) -> Result<(), Damage> {
    let mut decoder = match Decoder::new(source) {
        Ok(decoder) => decoder,
        Err(error) => return damage(&error),
    };
    facts.pixels = decoder.dimensions().ok().map(Into::into);
    read_page(&mut decoder.image_ifd(), facts);
    let exif = decoder.get_tag(Tag::ExifDirectory).and_then(Value::into_ifd_pointer);
    if let Ok(exif) = exif.and_then(|pointer| decoder.read_directory(pointer)) {
        let mut tags = decoder.read_directory_tags(&exif);
        [DATE_DIGITIZED, DATE_TAKEN]
            .into_iter()
            .for_each(|tag| facts.offer_day(&text(&mut tags, Tag::from_u16_exhaustive(tag))));
    }
    facts.offer_day(&text(&mut decoder.image_ifd(), Tag::DateTime));
    let mut pages = 0;
    for _ in 0..MOST_PAGES {
        if end_of_page(&mut decoder.image_ifd()) > facts.bytes {
            return Err(Damage::CutOff);
        }
        // A smaller copy of a page is no page.
        pages += u32::from(number(&mut decoder.image_ifd(), Tag::NewSubfileType).is_none_or(|kind| kind & 1 == 0));
        if !decoder.more_images() {
            facts.pages = Some(pages.max(1));
            break;
        } else if let Err(error) = decoder.next_image() {
            return damage(&error).or_else(|damage| if damage == Damage::CutOff { Err(damage) } else { Ok(()) });
        }
    }
    Ok(())
}
