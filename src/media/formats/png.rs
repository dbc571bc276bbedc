//! PNG.

use memchr::memmem;
use png::{ColorType, Decoder, Info, Unit};

use crate::media::{
    Damage, Facts,
    notes::{Notes, Occasion},
    source::Source,
};

const TAIL: usize = 32 << 10;
const INCHES_IN_A_METRE: f64 = 39.370_078_7;

fn read_text(keyword: &str, text: &str, notes: &mut Notes) {
    match keyword.to_ascii_lowercase().as_str() {
        "title" => notes.title(text),
        "description" | "caption" => notes.caption(text),
        "creation time" => notes.day(Occasion::Created, text),
        "software" => notes.program(text),
        "source" => notes.device("", text),
        "xml:com.adobe.xmp" => notes.read_xmp(text.as_bytes()),
        _ => {}
    }
}

fn read_details(info: &Info<'_>, notes: &mut Notes) {
    if let Some(density) = info
        .pixel_dims
        .filter(|density| density.unit == Unit::Meter)
    {
        notes.resolution(f64::from(density.xppu) / INCHES_IN_A_METRE);
    }
    for chunk in info.utf8_text.iter().filter(|chunk| !chunk.compressed) {
        read_text(&chunk.keyword, &chunk.get_text().unwrap_or_default(), notes);
    }
    info.uncompressed_latin1_text
        .iter()
        .for_each(|chunk| read_text(&chunk.keyword, &chunk.text, notes));
    info.exif_metadata
        .iter()
        .for_each(|exif| notes.read_exif(exif));
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let end = source.end_before_zeros();
    let is_whole = memmem::find(&source.before(end, TAIL), b"IEND").is_some();
    let damage = if is_whole {
        Damage::Unreadable
    } else {
        Damage::CutOff
    };
    let mut decoder = Decoder::new(source.at(0));
    let header = decoder.read_header_info().map_err(|_| damage)?;
    (facts.pixels, facts.bit_depth) = (
        Some([header.width, header.height]),
        Some(header.bit_depth as u8),
    );
    facts.channels = Some(
        if matches!(header.color_type, ColorType::Rgb | ColorType::Rgba) {
            3
        } else {
            1
        },
    );
    facts.is_indexed = header.color_type == ColorType::Indexed;
    read_details(decoder.read_info().map_err(|_| damage)?.info(), notes);
    if is_whole { Ok(()) } else { Err(damage) }
}
