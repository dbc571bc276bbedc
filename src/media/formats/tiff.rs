//! TIFF. The facts are those of its first page.

use std::{io::ErrorKind, ops::Range};

use tiff::{
    TiffError, TiffFormatError,
    decoder::{Decoder, IfdDecoder, ifd::Value},
    tags::Tag,
};

use crate::media::{
    Damage, Facts,
    embedded::{DATES, EXPOSURE, decoded, is_scanner},
    notes::Notes,
    source::Source,
};

const MOST_PAGES: u32 = 10_000;
const XMP: u16 = 700;
const IPTC: u16 = 33_723;

fn damage(error: &TiffError) -> Result<(), Damage> {
    match error {
        TiffError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => {
            Err(Damage::CutOff)
        }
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
    let length = tags
        .find_tag_bytes(Tag::from_u16_exhaustive(number), &mut buffer, 0)
        .ok()
        .flatten();
    buffer.truncate(length.unwrap_or_default());
    buffer
}

fn text(tags: &mut IfdDecoder<'_>, tag: Tag) -> String {
    tags.find_entry(tag)
        .map(|_| decoded(&bytes(tags, tag.to_u16())))
        .unwrap_or_default()
}

fn number(tags: &mut IfdDecoder<'_>, tag: Tag) -> Option<u32> {
    tags.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

fn read_page(tags: &mut IfdDecoder<'_>, facts: &mut Facts, notes: &mut Notes) {
    facts.bit_depth = u8::try_from(number(tags, Tag::BitsPerSample).unwrap_or(1)).ok();
    let colours = number(tags, Tag::PhotometricInterpretation);
    facts.is_indexed = colours == Some(3);
    facts.channels = colours.map(|colours| match colours {
        0 | 1 | 3 | 4 => 1,
        5 => 4,
        _ => 3,
    });
    if let Ok(Some(Value::Rational(above, below))) = tags.find_tag(Tag::XResolution) {
        notes.tiff_resolution(
            f64::from(above) / f64::from(below),
            number(tags, Tag::ResolutionUnit),
        );
    }
    notes.read_xmp(&bytes(tags, XMP));
    notes.read_iptc(&bytes(tags, IPTC));
    notes.caption(&text(tags, Tag::ImageDescription));
    notes.device(&text(tags, Tag::Make), &text(tags, Tag::Model));
    notes.program(&text(tags, Tag::Software));
    read_making(tags, notes);
}

/// These tags stand among the page's own, or in its directory of Exif.
fn read_making(tags: &mut IfdDecoder<'_>, notes: &mut Notes) {
    let in_tiff = |tag: exif::Tag| Tag::from_u16_exhaustive(tag.number());
    DATES
        .into_iter()
        .for_each(|(tag, occasion)| notes.day(occasion, &text(tags, in_tiff(tag))));
    notes.has_exposure |= EXPOSURE
        .into_iter()
        .any(|tag| tags.find_entry(in_tiff(tag)).is_some());
    notes.is_from_scanner |= is_scanner(&bytes(tags, exif::Tag::FileSource.number()));
}

/// The page's last strip or tile.
fn last_chunk(tags: &mut IfdDecoder<'_>) -> Range<u64> {
    let mut list = |tags_of_either: [Tag; 2]| {
        tags_of_either
            .into_iter()
            .find_map(|tag| tags.find_tag_unsigned_vec::<u64>(tag).ok()?)
            .unwrap_or_default()
    };
    let (starts, lengths) = (
        list([Tag::StripOffsets, Tag::TileOffsets]),
        list([Tag::StripByteCounts, Tag::TileByteCounts]),
    );
    let chunks = starts
        .into_iter()
        .zip(lengths)
        .map(|(start, length)| start..start.saturating_add(length));
    chunks.max_by_key(|chunk| chunk.end).unwrap_or_default()
}

/// Whether the page's strips or tiles cannot be all zeros. Without compression, zeros are just
/// black.
fn is_never_zeros(tags: &mut IfdDecoder<'_>) -> bool {
    const FAX_LZW_JPEG_AND_DEFLATE: [u32; 7] = [2, 3, 4, 5, 7, 8, 32_946];
    number(tags, Tag::Compression)
        .is_some_and(|compression| FAX_LZW_JPEG_AND_DEFLATE.contains(&compression))
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let filled = source.end_before_zeros();
    let mut decoder = match Decoder::new(source.at(0)) {
        Ok(decoder) => decoder,
        Err(error) => return damage(&error),
    };
    facts.pixels = decoder.dimensions().ok().map(Into::into);
    read_page(&mut decoder.image_ifd(), facts, notes);
    let exif = decoder
        .get_tag(Tag::ExifDirectory)
        .and_then(Value::into_ifd_pointer);
    if let Ok(exif) = exif.and_then(|pointer| decoder.read_directory(pointer)) {
        read_making(&mut decoder.read_directory_tags(&exif), notes);
    }
    let mut pages = 0;
    for _ in 0..MOST_PAGES {
        let last = last_chunk(&mut decoder.image_ifd());
        let is_unfilled =
            !last.is_empty() && last.start >= filled && is_never_zeros(&mut decoder.image_ifd());
        if last.end > facts.bytes || is_unfilled {
            return Err(Damage::CutOff);
        }
        // A smaller copy of a page is no page.
        pages += u32::from(
            number(&mut decoder.image_ifd(), Tag::NewSubfileType).is_none_or(|kind| kind & 1 == 0),
        );
        if !decoder.more_images() {
            facts.pages = Some(pages.max(1));
            break;
        } else if let Err(error) = decoder.next_image() {
            return damage(&error).or_else(|damage| {
                if damage == Damage::CutOff {
                    Err(damage)
                } else {
                    Ok(())
                }
            });
        }
    }
    Ok(())
}
