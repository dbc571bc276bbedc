//! A TIFF's first page. Only the strips or tiles that hold a wanted row are decoded, one at a time.

use std::io::{Read, Seek, SeekFrom};

use tiff::{
    decoder::{ChunkType, Decoder, DecodingResult, Limits},
    tags::{ByteOrder, Tag},
};

use super::{Picture, palette::AsGrey};
use crate::media::source::Source;

const LARGEST_CHUNK: usize = 192 << 20;
const LONGEST_SIDE: u32 = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Colours {
    Grey,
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
    palette: Vec<u16>,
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
            Colours::Rgb => [first, second, third].map(scaled),
            Colours::Palette => [0, 1, 2].map(|channel| {
                self.palette
                    .get(channel * self.palette.len() / 3 + usize::from(first))
                    .map_or(0, |value| (value >> 8) as u8)
            }),
            Colours::Cmyk => {
                [first, second, third].map(|ink| (u16::from(255 - ink) * u16::from(255 - fourth) / 255) as u8)
            }
            Colours::YCbCr => {
                let (light, blue, red) = (f32::from(first), f32::from(second) - 128.0, f32::from(third) - 128.0);
                [light + 1.402 * red, light - 0.344 * blue - 0.714 * red, light + 1.772 * blue].map(|value| value as u8)
            }
        }
    }
}

struct Page<R: Read + Seek> {
    decoder: Decoder<R>,
    layout: Layout,
    /// Where each strip starts, if its rows can be read as they lie. Programs write a whole scan as one such strip.
    raw_strips: Option<Vec<u64>>,
    chunk: DecodingResult,
    decoded: Option<u32>,
    row: Vec<u8>,
}

impl<R: Read + Seek> Page<R> {
    fn open(mut decoder: Decoder<R>) -> Option<Self> {
        let mut number = |tag| decoder.find_tag_unsigned_vec::<u16>(tag).ok()??.first().copied().map(usize::from);
        let (bits, kind) = (number(Tag::BitsPerSample).unwrap_or(1), number(Tag::PhotometricInterpretation)?);
        let samples =
            if number(Tag::PlanarConfiguration) == Some(2) { 1 } else { number(Tag::SamplesPerPixel).unwrap_or(1) };
        // The decoder turns round a picture in which zero is white, so that is left to it.
        let is_raw = number(Tag::Compression).is_none_or(|compression| compression == 1) && ![0, 6].contains(&kind);
        let palette = decoder.get_tag_u16_vec(Tag::ColorMap).unwrap_or_default();
        let colours = match kind {
            _ if ![1, 2, 4, 8, 16].contains(&bits) => return None,
            1 if !palette.is_empty() => Colours::Palette,
            0 | 1 => Colours::Grey,
            2 => Colours::Rgb,
            5 => Colours::Cmyk,
            6 => Colours::YCbCr,
            _ => return None,
        };
        let raw_strips = decoder
            .get_tag_u64_vec(Tag::StripOffsets)
            .ok()
            .filter(|_| is_raw && decoder.get_chunk_type() == ChunkType::Strip);
        let is_big_endian = if raw_strips.is_some() {
            decoder.byte_order() == ByteOrder::BigEndian
        } else {
            cfg!(target_endian = "big")
        };
        let layout = Layout { colours, bits, samples, is_big_endian, palette };
        Some(Self {
            decoder,
            layout,
            raw_strips,
            chunk: DecodingResult::U8(Vec::new()),
            decoded: None,
            row: Vec::new(),
        })
    }

    /// Puts one row of a strip or tile into `row`.
    fn fetch(&mut self, chunk: u32, row: u32, width: u32) -> Option<()> {
        let length = (width as usize).checked_mul(self.layout.samples * self.layout.bits)?.div_ceil(8);
        self.row.resize(Some(length).filter(|length| *length < LARGEST_CHUNK)?, 0);
        if let Some(strips) = &self.raw_strips {
            let start = strips.get(chunk as usize)?.checked_add(u64::from(row) * length as u64)?;
            self.decoder.inner().seek(SeekFrom::Start(start)).ok()?;
            return self.decoder.inner().read_exact(&mut self.row).ok();
        }
        if self.decoded.replace(chunk) != Some(chunk) {
            self.chunk = DecodingResult::U8(Vec::new());
            self.chunk = self.decoder.read_chunk(chunk).ok()?;
        }
        let rows = self.decoder.chunk_data_dimensions(chunk).1.max(1) as usize;
        let buffer = self.chunk.as_buffer(0);
        self.row.clear();
        self.row.extend_from_slice(buffer.as_bytes().chunks((buffer.byte_len() / rows).max(1)).nth(row as usize)?);
        Some(())
    }
}

pub fn picture(source: &mut Source<'_>, longest: u32) -> Option<Picture> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = LARGEST_CHUNK;
    let mut page = Page::open(Decoder::new(AsGrey::new(source)).ok()?.with_limits(limits))?;
    let (full_width, full_height) =
        page.decoder.dimensions().ok().filter(|(width, height)| *width.max(height) <= LONGEST_SIDE)?;
    let step = full_width.max(full_height).div_ceil(longest).max(1);
    let (width, height) = (full_width.div_ceil(step), full_height.div_ceil(step));
    let (chunk_width, chunk_height) = page.decoder.chunk_dimensions();
    let (chunk_width, chunk_height) = (chunk_width.clamp(1, full_width), chunk_height.clamp(1, full_height));
    let (across, down) = (full_width.div_ceil(chunk_width), full_height.div_ceil(chunk_height));
    let channels = match page.layout.colours {
        Colours::Grey | Colours::Palette => 1,
        Colours::Cmyk => 4,
        Colours::Rgb | Colours::YCbCr => 3,
    };
    let planes = if page.layout.samples == 1 { channels } else { 1 };
    let mut samples = vec![[0; 4]; width as usize * height as usize];
    for (plane, column) in (0..planes).flat_map(|plane| (0..across).map(move |column| (plane, column))) {
        let left = column * chunk_width;
        for y in 0..height {
            let chunk =
                (plane as u32).checked_mul(down)?.checked_add(y * step / chunk_height)?.checked_mul(across)? + column;
            page.fetch(chunk, y * step % chunk_height, chunk_width)?;
            for x in left.div_ceil(step)..(left + chunk_width).div_ceil(step).min(width) {
                let (pixel, first) =
                    (&mut samples[(y * width + x) as usize], (x * step - left) as usize * page.layout.samples);
                (0..channels / planes)
                    .for_each(|channel| pixel[plane + channel] = page.layout.sample(&page.row, first + channel));
            }
        }
    }
    for pixel in &mut samples {
        let [red, green, blue] = page.layout.colour(*pixel);
        *pixel = [red, green, blue, 255];
    }
    Some(Picture { width, height, pixels: samples.into_flattened() })
}
