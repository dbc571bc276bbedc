//! From a file to its facts.

use std::io::{Read, Seek};

use super::{Damage, Facts, formats, source::Source};

/// No header is longer, but for the index of a film of many hours.
const MOST_READ: u64 = 96 << 20;

type Reader = fn(&mut Source<'_>, &mut Facts) -> Result<(), Damage>;

/// The kinds whose headers are read. No file of these kinds is without its signature, but for MP3.
const READERS: [(&str, Reader); 8] = [
    ("image/jpeg", formats::jpeg::read),
    ("image/tiff", formats::tiff::read),
    ("image/png", formats::png::read),
    ("image/jp2", formats::jp2::read),
    ("application/pdf", formats::pdf::read),
    ("audio/wav", formats::sound::read_wav),
    ("audio/mpeg", formats::sound::read_mp3),
    ("video/mp4", formats::mp4::read),
];

/// The one type that stands for those which share a container or differ only in name.
fn family(media_type: &str) -> &str {
    match media_type {
        "audio/mp4" | "audio/m4a" | "audio/x-m4a" | "video/quicktime" | "video/x-m4v" | "application/mp4" => {
            "video/mp4"
        }
        "audio/x-wav" | "audio/wave" | "audio/vnd.wave" => "audio/wav",
        "image/jpx" | "image/j2c" => "image/jp2",
        other => other,
    }
}

pub fn agrees(one: &str, other: &str) -> bool {
    family(one) == family(other)
}

/// Whether a file of this type would surely be known by its content.
pub fn is_told_by_content(media_type: &str) -> bool {
    media_type != "audio/mpeg"
        && media_type != "video/quicktime"
        && READERS.iter().any(|(name, _)| agrees(name, media_type))
}

fn true_type(start: &[u8]) -> Option<&'static str> {
    let has = |text: &[u8]| memchr::memmem::find(&start[..start.len().min(1024)], text).is_some();
    Some(match (start, infer::get(start).map(|kind| kind.mime_type())) {
        ([b'I', b'I', b'+', 0, ..] | [b'M', b'M', 0, b'+', ..], _) => "image/tiff",
        ([b'R', b'F', b'6', b'4', ..], _) | (_, Some("audio/x-wav")) => "audio/wav",
        ([0xFF, 0x4F, 0xFF, 0x51, ..] | [0, 0, 0, 12, b'j', b'P', b' ', b' ', ..], _) => "image/jp2",
        ([0xFF, 0xFA | 0xE2 | 0xE3, ..], None) => "audio/mpeg",
        (_, Some("audio/m4a" | "video/x-m4v")) | ([_, _, _, _, b'f', b't', b'y', b'p', ..], None) => "video/mp4",
        (_, Some("text/xml") | None) if has(b"<svg") => "image/svg+xml",
        (_, None) if has(b"%PDF-") => "application/pdf",
        (_, Some("audio/x-flac")) => "audio/flac",
        // Many kinds of document are a ZIP file, a compound file or XML, and their start does not say which.
        (_, Some(known)) if known.starts_with("application/") && known != "application/pdf" || known == "text/xml" => {
            return None;
        }
        (_, known) => known?,
    })
}

/// A reader that meets a damaged file can panic, so the caller runs this where that ends only the one file.
pub fn inspect(file: &mut (impl Read + Seek)) -> Facts {
    let Ok(mut source) = Source::new(file, MOST_READ) else { return Facts::unreadable(0) };
    let start = source.piece(0, 8192);
    let media_type = true_type(&start);
    let mut facts = Facts { bytes: source.length, media_type: media_type.map(str::to_owned), ..Facts::default() };
    let read = match READERS.iter().find(|(name, _)| media_type.is_some_and(|found| agrees(name, found))) {
        _ if source.length == 0 => Err(Damage::Empty),
        _ if start.is_empty() => Err(Damage::Unreadable),
        Some((_, reader)) => reader(source.at(0), &mut facts),
        None => Ok(()),
    };
    facts.damage = if facts.is_absurd() { Some(Damage::Absurd) } else { read.err() };
    facts
}

impl Facts {
    pub fn unreadable(bytes: u64) -> Self {
        Self { bytes, damage: Some(Damage::Unreadable), ..Self::default() }
    }

    fn is_absurd(&self) -> bool {
        const LONGEST_SIDE: u32 = 1_000_000;
        /// Deflate packs a blank sheet of one bit a pixel about 8,000 to a byte.
        const MOST_PER_BYTE: u64 = 10_000;
        const ALWAYS_PLAUSIBLE: u64 = 300_000_000;
        self.pixels.is_some_and(|[width, height]| {
            let most = ALWAYS_PLAUSIBLE.max(self.bytes.saturating_mul(MOST_PER_BYTE));
            width.max(height) > LONGEST_SIDE || !(1..=most).contains(&(u64::from(width) * u64::from(height)))
        })
    }
}
