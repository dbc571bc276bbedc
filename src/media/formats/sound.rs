//! WAV and MP3, and the sound and tags of MP4.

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
    source::Source,
};

/// A file that this cannot read may still play, so it is not called damaged.
pub fn read_sound(source: &mut Source<'_>, kind: FileType, facts: &mut Facts) {
    let options = || ParseOptions::new().read_cover_art(false);
    let mut attempts = [options(), options().read_properties(false), options().read_tags(false)].into_iter();
    let Some(file) =
        attempts.find_map(|options| Probe::with_file_type(source.at(0), kind).options(options).read().ok())
    else {
        return;
    };
    let sound = file.properties();
    facts.milliseconds =
        facts.milliseconds.or(u64::try_from(sound.duration().as_millis()).ok().filter(|length| *length > 0));
    (facts.sample_rate, facts.channels) = (sound.sample_rate().filter(|rate| *rate > 0), sound.channels());
    facts.bit_depth = sound.bit_depth().filter(|_| kind == FileType::Wav);
    for tag in file.tags() {
        facts.offer_title(tag.get_string(ItemKey::TrackTitle).unwrap_or_default());
        let descriptions = [ItemKey::Description, ItemKey::Comment].map(|key| tag.get_string(key).unwrap_or_default());
        descriptions.into_iter().for_each(|text| facts.offer_caption(text));
    }
}

pub fn read_wav(source: &mut Source<'_>, facts: &mut Facts) -> Result<(), Damage> {
    let parts = chunks(source);
    if find(&parts, b"data").is_none_or(|data| data.end > source.length) {
        return Err(Damage::CutOff);
    }
    // Broadcast WAV: a description, the recorder, a reference and the day, each in a fixed place.
    if let Some(about) =
        find(&parts, b"bext").map(|place| source.piece(place.start, 330)).filter(|about| about.len() == 330)
    {
        facts.offer_caption(&decoded(&about[..256]));
        facts.offer_device("", &decoded(&about[256..288]));
        facts.offer_day(&decoded(&about[320..]));
    }
    read_sound(source, FileType::Wav, facts);
    Ok(())
}

/// How many bytes of sound the first frame announces, if it does.
fn announced_end(source: &mut Source<'_>) -> Option<u64> {
    let start = match source.piece(0, 10)[..] {
        [b'I', b'D', b'3', _, _, _, a, b, c, d] => {
            10 + [a, b, c, d].into_iter().fold(0, |size, byte| size << 7 | u64::from(byte & 0x7F))
        }
        _ => 0,
    };
    let frame = source.piece(start, 64);
    let mark = memmem::find(&frame, b"Xing").or_else(|| memmem::find(&frame, b"Info"));
    let Some(&[_, flags, _, bytes, ..]) = mark.map(|mark| frame[mark..].as_chunks::<4>().0) else { return Some(start) };
    (flags[3] & 3 == 3).then(|| u64::from(u32::from_be_bytes(bytes)).max(start))
}

pub fn read_mp3(source: &mut Source<'_>, facts: &mut Facts) -> Result<(), Damage> {
    // Some encoders count the tags too, which may have been removed since.
    if announced_end(source).is_some_and(|end| end > source.length + source.length / 50) {
        return Err(Damage::CutOff);
    }
    read_sound(source, FileType::Mpeg, facts);
    Ok(())
}
