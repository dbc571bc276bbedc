//! A TIFF's first page. Only the strips or tiles that hold a wanted row are decoded, one at a time.

use std::io::{Read, Seek, SeekFrom};

use tiff::{
    decoder::{ChunkType, Decoder, DecodingResult, Limits},
    tags::{ByteOrder, Tag},
};

use super::{
    LONGEST_SIDE, Picture, adapter::Adapter, fax::Fax, fitted, from_inks, orientation::upright,
    picked,
};
use crate::media::source::Source;

const LARGEST_CHUNK: usize = 192 << 20;
const GROUP_3_OPTIONS: u16 = 292;

#[derive(Clone, Copy, PartialEq)]
enum Colours {
    Grey,
    /// Zero is white.
    Negative,
    Rgb,
    Palette,
    Cmyk,
    YCbCr,
}

/// How a row's bytes hold its pixels.
struct Layout {
    colours: Colours,
    bits: usize,
    /// In one strip or tile.
    samples: usize,
    is_big_endian: bool,
    /// All the reds, then the greens, then the blues.
    palette: Vec<u8>,
}

impl Layout {
    /// Its eight highest bits, or all of fewer.
    fn sample(&self, row: &[u8], index: usize) -> u8 {
        let byte = |at: usize| row.get(at).copied().unwrap_or_default();
        match self.bits {
            16 => byte(2 * index + usize::from(!self.is_big_endian)),
            bits => byte(index * bits / 8) << (index * bits % 8) >> (8 - bits),
        }
    }

    fn colour(&self, [first, second, third, fourth]: [u8; 4]) -> [u8; 3] {
        let scaled = |sample: u8| (u32::from(sample) * 255 / ((1 << self.bits.min(8)) - 1)) as u8;
        match self.colours {
            Colours::Grey => [scaled(first); 3],
            Colours::Negative => [255 - scaled(first); 3],
            Colours::Rgb => [first, second, third].map(scaled),
            Colours::Palette => [0, 1, 2].map(|channel| {
                self.palette
                    .get(channel * self.palette.len() / 3 + usize::from(first))
                    .map_or(0, |value| *value)
            }),
            Colours::Cmyk => from_inks([first, second, third, fourth]),
            Colours::YCbCr => {
                let (light, blue, red) = (
                    f32::from(first),
                    f32::from(second) - 128.0,
                    f32::from(third) - 128.0,
                );
                [
                    light + 1.402 * red,
                    light - 0.344 * blue - 0.714 * red,
                    light + 1.772 * blue,
                ]
                .map(|value| value as u8)
            }
        }
    }
}

/// How the rows of a strip or tile are had.
enum Coding {
    /// As they lie, from where each strip starts. Programs write a whole scan as one such strip.
    Raw(Vec<u64>),
    /// With the start and the length of each strip or tile.
    Fax(Fax, Vec<(u64, u64)>),
    ByDecoder,
}

struct Page<'s, 'f> {
    decoder: Decoder<Adapter<'s, 'f>>,
    layout: Layout,
    coding: Coding,
    orientation: usize,
    chunk: DecodingResult,
    decoded: Option<u32>,
    row: Vec<u8>,
}

/// Its values should have sixteen bits, but some scanners write eight.
fn palette(decoder: &mut Decoder<Adapter<'_, '_>>) -> Vec<u8> {
    let values = decoder.get_tag_u16_vec(Tag::ColorMap).unwrap_or_default();
    let shift = if values.iter().any(|value| *value > 255) {
        8
    } else {
        0
    };
    values
        .into_iter()
        .map(|value| (value >> shift) as u8)
        .collect()
}

fn places(decoder: &mut Decoder<Adapter<'_, '_>>) -> Option<Vec<(u64, u64)>> {
    let (starts, lengths) = match decoder.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    Some(
        decoder
            .get_tag_u64_vec(starts)
            .ok()?
            .into_iter()
            .zip(decoder.get_tag_u64_vec(lengths).ok()?)
            .collect(),
    )
}

impl<'s, 'f> Page<'s, 'f> {
    fn open(mut decoder: Decoder<Adapter<'s, 'f>>) -> Option<Self> {
        const JPEG: usize = 7;
        let mut number = |tag| {
            decoder
                .find_tag_unsigned_vec::<u16>(tag)
                .ok()??
                .first()
                .copied()
                .map(usize::from)
        };
        let (bits, kind) = (
            number(Tag::BitsPerSample).unwrap_or(1),
            number(Tag::PhotometricInterpretation)?,
        );
        let samples = if number(Tag::PlanarConfiguration) == Some(2) {
            1
        } else {
            number(Tag::SamplesPerPixel).unwrap_or(1)
        };
        let (compression, orientation) = (
            number(Tag::Compression).unwrap_or(1),
            number(Tag::Orientation).unwrap_or(1),
        );
        let fax = Fax::new(
            compression,
            number(Tag::from_u16_exhaustive(GROUP_3_OPTIONS)).unwrap_or(0),
        );
        // A JPEG keeps its own order of bits, whatever the tag says.
        let reverses_bits = number(Tag::FillOrder) == Some(2) && compression != JPEG;
        let palette = palette(&mut decoder);
        let colours = match kind {
            _ if ![1, 2, 4, 8, 16].contains(&bits) => return None,
            _ if decoder.inner().hides_that_zero_is_white() || kind == 0 && fax.is_some() => {
                Colours::Negative
            }
            1 if !palette.is_empty() => Colours::Palette,
            0 | 1 => Colours::Grey,
            2 => Colours::Rgb,
            5 => Colours::Cmyk,
            6 => Colours::YCbCr,
            _ => return None,
        };
        // Where the decoder knows that zero is white, it turns the picture round itself.
        let is_raw = compression == 1
            && ![0, 6].contains(&kind)
            && decoder.get_chunk_type() == ChunkType::Strip;
        let coding = match fax {
            Some(_) if bits * samples != 1 => return None,
            Some(fax) => Coding::Fax(fax, places(&mut decoder)?),
            None if is_raw => Coding::Raw(decoder.get_tag_u64_vec(Tag::StripOffsets).ok()?),
            None => Coding::ByDecoder,
        };
        let is_big_endian = if is_raw {
            decoder.byte_order() == ByteOrder::BigEndian
        } else {
            cfg!(target_endian = "big")
        };
        let layout = Layout {
            colours,
            bits,
            samples,
            is_big_endian,
            palette,
        };
        decoder.inner().reverses_bits = reverses_bits;
        let chunk = DecodingResult::U8(Vec::new());
        Some(Self {
            decoder,
            layout,
            coding,
            orientation,
            chunk,
            decoded: None,
            row: Vec::new(),
        })
    }

    fn decode(&mut self, chunk: u32, rows: u32) -> Option<DecodingResult> {
        let Coding::Fax(fax, places) = &self.coding else {
            return self.decoder.read_chunk(chunk).ok();
        };
        let (&(start, length), (width, _)) =
            (places.get(chunk as usize)?, self.decoder.chunk_dimensions());
        if u64::from(width.div_ceil(8)) * u64::from(rows) > LARGEST_CHUNK as u64 {
            return None;
        }
        // Some programs leave the length of a lone strip at zero.
        let length = if length == 0 && places.len() == 1 {
            u64::MAX
        } else {
            length
        };
        let mut coded = Vec::new();
        self.decoder.inner().seek(SeekFrom::Start(start)).ok()?;
        self.decoder
            .inner()
            .take(length.min(LARGEST_CHUNK as u64))
            .read_to_end(&mut coded)
            .ok()?;
        fax.decode(&coded, width, rows).map(DecodingResult::U8)
    }

    /// Puts one row of a strip or tile into `row`.
    fn fetch(&mut self, chunk: u32, row: u32, width: u32) -> Option<()> {
        let length = (width as usize)
            .checked_mul(self.layout.samples * self.layout.bits)?
            .div_ceil(8);
        self.row
            .resize(Some(length).filter(|length| *length < LARGEST_CHUNK)?, 0);
        if let Coding::Raw(strips) = &self.coding {
            let start = strips
                .get(chunk as usize)?
                .checked_add(u64::from(row) * length as u64)?;
            self.decoder.inner().seek(SeekFrom::Start(start)).ok()?;
            return self.decoder.inner().read_exact(&mut self.row).ok();
        }
        let rows = self.decoder.chunk_data_dimensions(chunk).1.max(1);
        if self.decoded.replace(chunk) != Some(chunk) {
            self.chunk = DecodingResult::U8(Vec::new());
            self.chunk = self.decode(chunk, rows)?;
        }
        let buffer = self.chunk.as_buffer(0);
        let mut all_rows = buffer
            .as_bytes()
            .chunks((buffer.byte_len() / rows as usize).max(1));
        self.row.clear();
        self.row.extend_from_slice(all_rows.nth(row as usize)?);
        Some(())
    }
}

pub fn picture(source: &mut Source<'_>, longest: u32) -> Option<Picture> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = LARGEST_CHUNK;
    let mut page = Page::open(Decoder::new(Adapter::new(source)).ok()?.with_limits(limits))?;
    let (full_width, full_height) = page
        .decoder
        .dimensions()
        .ok()
        .filter(|(width, height)| *width.max(height) <= LONGEST_SIDE)?;
    let [width, height] = fitted([full_width, full_height], longest);
    let (columns, rows) = (picked(full_width, width), picked(full_height, height));
    let (chunk_width, chunk_height) = page.decoder.chunk_dimensions();
    let (chunk_width, chunk_height) = (
        chunk_width.clamp(1, full_width),
        chunk_height.clamp(1, full_height),
    );
    let (across, down) = (
        full_width.div_ceil(chunk_width),
        full_height.div_ceil(chunk_height),
    );
    let channels = match page.layout.colours {
        Colours::Grey | Colours::Negative | Colours::Palette => 1,
        Colours::Cmyk => 4,
        Colours::Rgb | Colours::YCbCr => 3,
    };
    let planes = if page.layout.samples == 1 {
        channels
    } else {
        1
    };
    let mut samples = vec![[0; 4]; width as usize * height as usize];
    for (plane, column) in
        (0..planes).flat_map(|plane| (0..across).map(move |column| (plane, column)))
    {
        let left = column * chunk_width;
        let [from, to] =
            [left, left + chunk_width].map(|edge| columns.partition_point(|x| *x < edge));
        for (y, shown) in rows
            .iter()
            .zip(samples.chunks_exact_mut(width as usize))
            .filter(|_| from < to)
        {
            let chunk = (plane as u32)
                .checked_mul(down)?
                .checked_add(y / chunk_height)?
                .checked_mul(across)?
                + column;
            page.fetch(chunk, y % chunk_height, chunk_width)?;
            for (x, pixel) in columns[from..to].iter().zip(&mut shown[from..to]) {
                let first = (x - left) as usize * page.layout.samples;
                (0..channels / planes).for_each(|channel| {
                    pixel[plane + channel] = page.layout.sample(&page.row, first + channel)
                });
            }
        }
    }
    for pixel in &mut samples {
        let [red, green, blue] = page.layout.colour(*pixel);
        *pixel = [red, green, blue, 255];
    }
    Some(upright(
        Picture {
            width,
            height,
            pixels: samples.into_flattened(),
        },
        page.orientation,
    ))
}
