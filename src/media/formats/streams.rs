//! Whether an ASF, Ogg or Matroska file holds a film or only sound. One mark of each stream says
//! so, and nothing else of these containers is read.

use std::ops::Range;

use memchr::memmem;

use crate::media::{container::Fields, source::Source};

const MOST_PARTS: usize = 256;

/// A stream's kind is an identifier of 16 bytes, which nothing else in the header has by chance.
pub fn of_asf(source: &mut Source<'_>) -> &'static str {
    const SOUND: &[u8] = b"\x40\x9E\x69\xF8\x4D\x5B\xCF\x11\xA8\xFD\x00\x80\x5F\x5C\x44\x2B";
    const FILM: &[u8] = b"\xC0\xEF\x19\xBC\x4D\x5B\xCF\x11\xA8\xFD\x00\x80\x5F\x5C\x44\x2B";
    /// A picture of the album's cover can come before the streams.
    const LONGEST_HEADER: u64 = 8 << 20;
    let length = source
        .piece(16, 8)
        .first_chunk()
        .map_or(0, |length| u64::from_le_bytes(*length));
    let header = source.piece(0, length.min(LONGEST_HEADER) as usize);
    match [FILM, SOUND].map(|kind| memmem::find(&header, kind).is_some()) {
        [true, _] => "video/x-ms-wmv",
        [false, true] => "audio/x-ms-wma",
        [false, false] => "application/vnd.ms-asf",
    }
}

/// The file starts with one page for each stream, which names its coding.
pub fn of_ogg(source: &mut Source<'_>) -> &'static str {
    const FILMS: [&[u8]; 5] = [b"\x80theora", b"\x80daala", b"BBCD", b"OVP80", b"\x01video"];
    const SOUNDS: [&[u8]; 5] = [b"\x01vorbis", b"OpusHead", b"Speex", b"\x7FFLAC", b"fLaC"];
    let (mut start, mut found) = (0, "application/ogg");
    for _ in 0..MOST_PARTS {
        let page = source.piece(start, 300);
        let ([b'O', b'g', b'g', b'S', _, 2, ..], Some(&[count, ref rest @ ..])) =
            (&page[..], page.get(26..))
        else {
            break;
        };
        let Some((lengths, content)) = rest.split_at_checked(count.into()) else {
            break;
        };
        if FILMS.iter().any(|name| content.starts_with(name)) {
            return "video/ogg";
        } else if SOUNDS.iter().any(|name| content.starts_with(name)) {
            found = "audio/ogg";
        }
        start +=
            27 + u64::from(count) + lengths.iter().map(|length| u64::from(*length)).sum::<u64>();
    }
    found
}

/// The name and the content of Matroska's element at a place. A number has one more byte than it
/// has leading zero bits.
fn element(source: &mut Source<'_>, start: u64) -> Option<(u64, Range<u64>)> {
    let header = source.piece(start, 16);
    let mut fields = Fields(&header);
    let mut next = || {
        let width = Some(fields.0.first()?.leading_zeros() + 1).filter(|width| *width <= 8)?;
        Some((fields.number(width as usize)?, u64::from(width)))
    };
    let ((name, name_width), (length, length_width)) = (next()?, next()?);
    let content = start + name_width + length_width;
    Some((name, content..content + (length ^ 1 << (7 * length_width))))
}

/// The contents of the elements that have this name, up to the first of the recording itself.
fn elements(source: &mut Source<'_>, mut within: Range<u64>, wanted: u64) -> Vec<Range<u64>> {
    const CLUSTER: u64 = 0x1F43_B675;
    let mut found = Vec::new();
    while found.len() < MOST_PARTS && !within.is_empty() {
        let Some((name, content)) =
            element(source, within.start).filter(|(name, _)| *name != CLUSTER)
        else {
            break;
        };
        within.start = content.end;
        found.push((name, content));
    }
    found
        .into_iter()
        .filter(|(name, _)| *name == wanted)
        .map(|(_, content)| content)
        .collect()
}

/// WebM is Matroska too.
pub fn is_matroska_sound(source: &mut Source<'_>) -> bool {
    const SEGMENT: u64 = 0x1853_8067;
    const TRACKS: u64 = 0x1654_AE6B;
    const TRACK: u64 = 0xAE;
    const TRACK_KIND: u64 = 0x83;
    const FILM: u8 = 1;
    const SOUND: u8 = 2;
    let whole = 0..source.length;
    let segment = elements(source, whole, SEGMENT)
        .into_iter()
        .next()
        .unwrap_or_default();
    let tracks = elements(source, segment, TRACKS)
        .into_iter()
        .next()
        .unwrap_or_default();
    let mut kinds = Vec::new();
    for track in elements(source, tracks, TRACK) {
        let kind = elements(source, track, TRACK_KIND).pop();
        kinds.extend(
            kind.map(|kind| source.piece(kind.end - 1, 1))
                .unwrap_or_default(),
        );
    }
    kinds.contains(&SOUND) && !kinds.contains(&FILM)
}
