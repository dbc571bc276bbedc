//! What kind of file it is, by its content.

use memchr::memmem;

use super::{
    formats::{sound::after_id3, streams},
    source::Source,
};

/// The one type that stands for those which share a container or differ only in name.
fn family(media_type: &str) -> &str {
    match media_type {
        "audio/mp4" | "audio/m4a" | "audio/x-m4a" | "video/quicktime" | "video/x-m4v"
        | "application/mp4" => "video/mp4",
        "audio/3gpp" | "audio/3gpp2" | "video/3gpp" | "video/3gpp2" => "video/mp4",
        "audio/x-wav" | "audio/wave" | "audio/vnd.wave" => "audio/wav",
        "audio/x-flac" => "audio/flac",
        "image/jpx" | "image/j2c" => "image/jp2",
        "image/heic" | "image/heic-sequence" | "image/heif-sequence" => "image/heif",
        "audio/x-ms-wma" | "video/x-ms-wmv" | "application/vnd.ms-asf" => "video/x-ms-asf",
        "audio/ogg" | "video/ogg" => "application/ogg",
        "audio/matroska" | "audio/x-matroska" | "video/x-matroska" | "audio/webm"
        | "video/webm" => "video/matroska",
        other => other,
    }
}

pub fn agrees(one: &str, other: &str) -> bool {
    family(one) == family(other)
}

/// Films, recordings and photographs share MP4's container. Its first box lists brands, the main
/// one first.
fn by_brands(start: &[u8]) -> &'static str {
    let length = start
        .first_chunk()
        .map_or(0, |length| u32::from_be_bytes(*length) as usize);
    let brands = start
        .get(8..length.max(12).min(start.len()))
        .unwrap_or_default()
        .as_chunks::<4>()
        .0;
    let has = |wanted: &[&[u8; 4]]| brands.iter().any(|brand| wanted.contains(&brand));
    match brands.first() {
        Some(b"qt  ") => "video/quicktime",
        Some(b"M4A " | b"M4B ") => "audio/mp4",
        Some([b'3', b'g', b'2', _]) => "video/3gpp2",
        Some([b'3', b'g', _, _]) => "video/3gpp",
        Some(b"crx ") => "image/x-canon-cr3",
        Some(b"heic" | b"heix" | b"heim" | b"heis") => "image/heic",
        _ if has(&[b"avif", b"avis"]) => "image/avif",
        _ if has(&[b"mif1", b"mif2", b"msf1"]) => "image/heif",
        _ => "video/mp4",
    }
}

/// Programs put MP3's tag before other kinds of sound too.
fn behind_id3(source: &mut Source<'_>) -> &'static str {
    let start = after_id3(source);
    match source.piece(start, 4)[..] {
        [b'f', b'L', b'a', b'C'] => "audio/flac",
        [0xFF, 0xF1 | 0xF9, ..] => "audio/aac",
        _ => "audio/mpeg",
    }
}

/// The registered name where there is one. `None` if the file is of no known kind.
pub fn true_type(source: &mut Source<'_>, start: &[u8]) -> Option<&'static str> {
    let has = |text: &[u8]| memmem::find(&start[..start.len().min(1024)], text).is_some();
    Some(
        match (start, infer::get(start).map(|kind| kind.mime_type())) {
            ([b'I', b'I', b'+', 0, ..] | [b'M', b'M', 0, b'+', ..], _) => "image/tiff",
            ([b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..], None) => "image/tiff",
            ([b'R', b'F', b'6', b'4', ..], _) | (_, Some("audio/x-wav")) => "audio/wav",
            ([0, 0, 0, 12, b'j', b'P', b' ', b' ', ..], _) => match start.get(20..24) {
                Some(b"mjp2") => "video/mj2",
                Some(b"jpm ") => "image/jpm",
                _ => "image/jp2",
            },
            ([0xFF, 0x4F, 0xFF, 0x51, ..], _) => "image/jp2",
            ([b'I', b'D', b'3', ..], _) => behind_id3(source),
            ([0xFF, 0xFA | 0xE2 | 0xE3, ..], None) => "audio/mpeg",
            ([_, _, _, _, b'f', b't', b'y', b'p', ..], _) => by_brands(start),
            ([b'O', b'g', b'g', b'S', ..], _) => streams::of_ogg(source),
            (_, Some("video/x-ms-wmv")) => streams::of_asf(source),
            (_, Some("video/x-matroska")) if streams::is_matroska_sound(source) => "audio/matroska",
            (_, Some("video/x-matroska")) => "video/matroska",
            (_, Some("video/webm")) if streams::is_matroska_sound(source) => "audio/webm",
            (_, Some("text/xml") | None) if has(b"<svg") => "image/svg+xml",
            (_, None) if has(b"%PDF-") => "application/pdf",
            (_, Some("audio/x-flac")) => "audio/flac",
            (_, Some("image/vnd.ms-photo")) => "image/jxr",
            // Many kinds of document are a ZIP file, a compound file or XML, and their start does
            // not say which.
            (_, Some("text/xml" | "text/x-shellscript")) => return None,
            (_, Some(known)) if known.starts_with("application/") && known != "application/pdf" => {
                return None;
            }
            (_, known) => known?,
        },
    )
}
