//! MP4 and QuickTime.

use lofty::file::FileType;
use re_mp4::{MvhdBox, ReadBox, TkhdBox};

use super::sound::read_sound;
use crate::media::{
    Damage, Facts,
    container::{Part, boxes, find},
    notes::{Notes, Occasion},
    source::Source,
};

/// From 1904, where MP4 counts from, to 1970.
const SECONDS_TO_UNIX_TIME: u64 = 2_082_844_800;

fn day_of(seconds: u64) -> Option<String> {
    let days = i64::try_from(seconds.checked_sub(SECONDS_TO_UNIX_TIME)? / 86_400).ok()?;
    Some(
        jiff::civil::date(1970, 1, 1)
            .checked_add(jiff::Span::new().try_days(days).ok()?)
            .ok()?
            .to_string(),
    )
}

/// Only for boxes of a fixed length: the reader of a whole movie loads every table, and never ends
/// on some damaged ones.
fn read_box<B: for<'s, 'f> ReadBox<&'s mut Source<'f>>>(
    source: &mut Source<'_>,
    parts: &[Part],
    name: &[u8; 4],
) -> Option<B> {
    let place = find(parts, name)?;
    B::read_box(source.at(place.start), place.end - place.start + 8).ok()
}

/// `None` unless it is a track of pictures.
fn pixels_of(source: &mut Source<'_>, track: &Part) -> Option<[u32; 2]> {
    let parts = boxes(source, track.content.clone());
    let handler = find(&boxes(source, find(&parts, b"mdia")?), b"hdlr")?;
    let header: TkhdBox = read_box(source, &parts, b"tkhd")
        .filter(|_| source.piece(handler.start + 8, 4) == b"vide")?;
    Some([header.width.value().into(), header.height.value().into()])
}

fn read_movie(
    source: &mut Source<'_>,
    parts: &[Part],
    facts: &mut Facts,
    notes: &mut Notes,
) -> Option<()> {
    let header: MvhdBox = read_box(source, parts, b"mvhd")?;
    facts.milliseconds = header
        .duration
        .saturating_mul(1000)
        .checked_div(header.timescale.into())
        .filter(|length| *length > 0);
    notes.day(
        Occasion::Created,
        &day_of(header.creation_time).unwrap_or_default(),
    );
    let pixels = parts
        .iter()
        .filter(|part| part.name == *b"trak")
        .find_map(|track| pixels_of(source, track));
    match (pixels, facts.media_type.as_deref()) {
        // The pictures of a file that is branded as sound are those of its chapters.
        (_, Some("audio/mp4")) => {}
        (Some(pixels), _) => facts.pixels = Some(pixels).filter(|pixels| *pixels != [0; 2]),
        (None, Some("video/3gpp")) => facts.media_type = Some("audio/3gpp".to_owned()),
        (None, Some("video/3gpp2")) => facts.media_type = Some("audio/3gpp2".to_owned()),
        (None, _) => facts.media_type = Some("audio/mp4".to_owned()),
    }
    Some(())
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let parts = boxes(source, 0..source.length);
    let is_cut = parts
        .iter()
        .any(|part| [b"mdat", b"moov"].contains(&&part.name) && part.content.end > source.length);
    let place = find(&parts, b"moov")
        .filter(|_| !is_cut)
        .ok_or(Damage::CutOff)?;
    let movie = boxes(source, place);
    read_movie(source, &movie, facts, notes);
    read_sound(source, FileType::Mp4, facts, notes);
    Ok(())
}
