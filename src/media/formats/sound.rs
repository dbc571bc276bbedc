//! WAV and MP3, and the sound and tags of FLAC and MP4.

use lofty::{
    config::ParseOptions,
    file::{AudioFile, FileType, TaggedFileExt},
    probe::Probe,
    tag::ItemKey,
};
use memchr::memmem;

use crate::media::{
    Damage, Facts,
    container::{chunks, find},
    embedded::decoded,
    notes::{Notes, Occasion},
    source::Source,
};

/// A file that this cannot read may still play, so it is not called damaged.
pub fn read_sound(source: &mut Source<'_>, kind: FileType, facts: &mut Facts, notes: &mut Notes) {
    let options = || ParseOptions::new().read_cover_art(false);
    let mut attempts = [
        options(),
        options().read_properties(false),
        options().read_tags(false),
    ]
    .into_iter();
    let Some(file) = attempts.find_map(|options| {
        Probe::with_file_type(source.at(0), kind)
            .options(options)
            .read()
            .ok()
    }) else {
        return;
    };
    let sound = file.properties();
    facts.milliseconds = facts
        .milliseconds
        .or(u64::try_from(sound.duration().as_millis())
            .ok()
            .filter(|length| *length > 0));
    (facts.sample_rate, facts.channels) = (
        sound.sample_rate().filter(|rate| *rate > 0),
        sound.channels(),
    );
    facts.bit_depth = sound
        .bit_depth()
        .filter(|_| matches!(kind, FileType::Wav | FileType::Flac));
    for tag in file.tags() {
        notes.title(tag.get_string(ItemKey::TrackTitle).unwrap_or_default());
        notes.program(tag.get_string(ItemKey::EncoderSoftware).unwrap_or_default());
        let descriptions = [ItemKey::Description, ItemKey::Comment]
            .map(|key| tag.get_string(key).unwrap_or_default());
        descriptions
            .into_iter()
            .for_each(|text| notes.caption(text));
    }
}

pub fn read_wav(
    source: &mut Source<'_>,
    facts: &mut Facts,
    notes: &mut Notes,
) -> Result<(), Damage> {
    let parts = chunks(source);
    if find(&parts, b"data").is_none_or(|data| data.end > source.length) {
        return Err(Damage::CutOff);
    }
    // Broadcast WAV: a description, the recorder, a reference and the day, each in a fixed place.
    if let Some(about) = find(&parts, b"bext")
        .map(|place| source.piece(place.start, 330))
        .filter(|about| about.len() == 330)
    {
        notes.caption(&decoded(&about[..256]));
        notes.device("", &decoded(&about[256..288]));
        notes.day(Occasion::Digitized, &decoded(&about[320..]));
    }
    read_sound(source, FileType::Wav, facts, notes);
    // Compressed sound states a depth of 0, for which the reader makes one up.
    if find(&parts, b"fmt ").is_some_and(|format| source.piece(format.start + 14, 2) == [0, 0]) {
        facts.bit_depth = None;
    }
    Ok(())
}

/// Where the sound starts, after any ID3 tag.
pub fn after_id3(source: &mut Source<'_>) -> u64 {
    match source.piece(0, 10)[..] {
        [b'I', b'D', b'3', _, _, _, a, b, c, d] => {
            10 + [a, b, c, d]
                .into_iter()
                .fold(0, |size, byte| size << 7 | u64::from(byte & 0x7F))
        }
        _ => 0,
    }
}

/// How many bytes of sound the first frame announces, if it does.
fn announced_end(source: &mut Source<'_>, start: u64) -> Option<u64> {
    let frame = source.piece(start, 64);
    let mark = memmem::find(&frame, b"Xing").or_else(|| memmem::find(&frame, b"Info"));
    let Some(&[_, flags, _, bytes, ..]) = mark.map(|mark| frame[mark..].as_chunks::<4>().0) else {
        return Some(start);
    };
    (flags[3] & 3 == 3).then(|| u64::from(u32::from_be_bytes(bytes)).max(start))
}

pub fn read_mp3(
    source: &mut Source<'_>,
    facts: &mut Facts,
    notes: &mut Notes,
) -> Result<(), Damage> {
    /// Even a silent frame starts with a mark, and none is this long.
    const LONGER_THAN_A_FRAME: u64 = 4096;
    let start = after_id3(source);
    let end = announced_end(source, start).unwrap_or(0);
    let ends_in_zeros =
        end > start && source.end_before_zeros() + LONGER_THAN_A_FRAME < end.min(source.length);
    // Some encoders count the tags too, which may have been removed since.
    if end > source.length + source.length / 50 || ends_in_zeros {
        return Err(Damage::CutOff);
    }
    read_sound(source, FileType::Mpeg, facts, notes);
    Ok(())
}
