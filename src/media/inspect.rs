//! From a file to its facts.

use std::io::{Read, Seek};

use super::{
    Damage, Facts, formats,
    kind::{agrees, true_type},
    notes::Notes,
    source::Source,
};

/// No header is longer, but for the index of a film of many hours.
const MOST_READ: u64 = 96 << 20;

type Reader = fn(&mut Source<'_>, &mut Facts, &mut Notes) -> Result<(), Damage>;

/// The kinds whose headers are read. No file of these kinds is without its signature, but for MP3.
/// The rules ask about these, and would link every reader if they looked in [`READERS`].
const KINDS_READ: [&str; 13] = [
    "image/jpeg",
    "image/tiff",
    "image/png",
    "image/jp2",
    "image/gif",
    "image/webp",
    "image/heif",
    "image/avif",
    "application/pdf",
    "audio/wav",
    "audio/mpeg",
    "audio/flac",
    "video/mp4",
];

const READERS: [(&str, Reader); 13] = [
    ("image/jpeg", formats::jpeg::read),
    ("image/tiff", formats::tiff::read),
    ("image/png", formats::png::read),
    ("image/jp2", formats::jp2::read),
    ("image/gif", formats::gif::read),
    ("image/webp", formats::webp::read),
    ("image/heif", formats::heif::read),
    ("image/avif", formats::heif::read),
    ("application/pdf", formats::pdf::read),
    ("audio/wav", formats::sound::read_wav),
    ("audio/mpeg", formats::sound::read_mp3),
    ("audio/flac", formats::flac::read),
    ("video/mp4", formats::mp4::read),
];

/// Whether a file of this type would surely be known by its content.
pub fn is_told_by_content(media_type: &str) -> bool {
    media_type != "audio/mpeg"
        && media_type != "video/quicktime"
        && KINDS_READ.iter().any(|name| agrees(name, media_type))
}

/// A reader that meets a damaged file can panic, so the caller runs this where that ends only the
/// one file.
pub fn inspect(file: &mut (impl Read + Seek)) -> Facts {
    let Ok(mut source) = Source::new(file, MOST_READ) else {
        return Facts::unreadable(0);
    };
    let start = source.piece(0, 8192);
    let media_type = true_type(&mut source, &start);
    let mut notes = Notes::default();
    let mut facts = Facts {
        bytes: source.length,
        media_type: media_type.map(str::to_owned),
        ..Facts::default()
    };
    let read = match READERS
        .iter()
        .find(|(name, _)| media_type.is_some_and(|found| agrees(name, found)))
    {
        _ if source.length == 0 => Err(Damage::Empty),
        _ if start.is_empty() => Err(Damage::Unreadable),
        Some((_, reader)) => reader(source.at(0), &mut facts, &mut notes),
        None => Ok(()),
    };
    notes.settle(&mut facts);
    // A header says 0 where the figure does not apply, as for the depth of compressed sound.
    (facts.bit_depth, facts.channels) = (
        facts.bit_depth.filter(|bits| *bits > 0),
        facts.channels.filter(|count| *count > 0),
    );
    facts.damage = if facts.is_absurd() {
        Some(Damage::Absurd)
    } else {
        read.err()
    };
    facts
}

impl Facts {
    pub fn unreadable(bytes: u64) -> Self {
        Self {
            bytes,
            damage: Some(Damage::Unreadable),
            ..Self::default()
        }
    }

    fn is_absurd(&self) -> bool {
        const LONGEST_SIDE: u32 = 1_000_000;
        /// Deflate packs a blank sheet of one bit a pixel about 8,000 to a byte.
        const MOST_PER_BYTE: u64 = 10_000;
        const ALWAYS_PLAUSIBLE: u64 = 300_000_000;
        self.pixels.is_some_and(|[width, height]| {
            let most = ALWAYS_PLAUSIBLE.max(self.bytes.saturating_mul(MOST_PER_BYTE));
            width.max(height) > LONGEST_SIDE
                || !(1..=most).contains(&(u64::from(width) * u64::from(height)))
        })
    }
}

#[test]
fn each_kind_that_is_read_has_its_reader() {
    assert_eq!(READERS.map(|(kind, _)| kind), KINDS_READ);
}
