//! The pictures that browsers cannot show by themselves, decoded no larger than they are wanted.

mod palette;
mod tiff;

use std::io::{Read, Seek};

use hayro_jpeg2000::{DecodeSettings, DecoderContext, Image};

use super::source::Source;

/// JPEG 2000 is decoded from the whole file, into numbers of four bytes.
const LARGEST_JP2: u64 = 128 << 20;
const MOST_JP2_PIXELS: u64 = 10_000_000;

pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Red, green, blue and opacity, row by row.
    pub pixels: Vec<u8>,
}

fn jp2(source: &mut Source<'_>, longest: u32) -> Option<Picture> {
    let bytes = (source.length <= LARGEST_JP2).then(|| source.piece(0, source.length as usize))?;
    let settings = DecodeSettings { target_resolution: Some((longest / 2, longest / 2)), ..DecodeSettings::default() };
    let image = Image::new(&bytes, &settings)
        .ok()
        .filter(|image| u64::from(image.width()) * u64::from(image.height()) <= MOST_JP2_PIXELS)?;
    let (colours, samples) = (
        usize::from(image.color_space().num_channels()),
        image.decode(&mut DecoderContext::default()).ok()?.data_u8().ok()?,
    );
    let opaque = |pixel: &[u8]| {
        if colours < 3 { [pixel[0], pixel[0], pixel[0], 255] } else { [pixel[0], pixel[1], pixel[2], 255] }
    };
    let pixels = samples.chunks_exact((colours + usize::from(image.has_alpha())).max(1)).flat_map(opaque).collect();
    Some(Picture { width: image.width(), height: image.height(), pixels })
}

/// The first page of a TIFF, or a JPEG 2000, with about `longest` pixels on its longer side. As with [`super::inspect`],
/// the caller contains a panic.
pub fn picture(file: &mut (impl Read + Seek), longest: u32) -> Option<Picture> {
    let mut source = Source::new(file, u64::MAX).ok()?;
    match source.piece(0, 1)[..] {
        [b'I' | b'M'] => tiff::picture(&mut source, longest.max(1)),
        _ => jp2(&mut source, longest),
    }
}
