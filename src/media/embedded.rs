//! What programs and people have written into a file: Exif, XMP and IPTC.

use exif::{In, Tag, Value};
use quick_xml::{Reader, escape::unescape, events::Event};

use super::Facts;
use crate::{
    text::{WordList, fold, squeeze, without_controls, word_list},
    value::{date::Day, file_name},
    vocabulary::media_types,
};

static IDLE_TEXTS: WordList = word_list!("media", "idle_texts");
static IDLE_OPENINGS: WordList = word_list!("media", "idle_openings");

const LONGEST: usize = 2000;

/// Old programs write Windows-1252 where UTF-8 or ASCII is due.
pub fn decoded(bytes: &[u8]) -> String {
    let bytes = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
    String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned())
}

/// Unless it is what a program fills in by itself.
fn worth_having(text: &str) -> Option<String> {
    let text = squeeze(&without_controls(text)).into_owned();
    let folded = fold(&text);
    let is_file_name =
        file_name::extension(&text).and_then(media_types::by_extension).is_some() || file_name::looks_like_stem(&text);
    let is_idle = IDLE_TEXTS.has(&folded) || IDLE_OPENINGS.iter().any(|opening| folded.starts_with(opening));
    (text.contains(char::is_alphabetic) && text.len() <= LONGEST && !is_file_name && !is_idle).then_some(text)
}

/// Each of these keeps what it was first given.
impl Facts {
    pub(super) fn offer_title(&mut self, text: &str) {
        self.title = self.title.take().or_else(|| worth_having(text));
    }

    pub(super) fn offer_caption(&mut self, text: &str) {
        self.caption = self.caption.take().or_else(|| worth_having(text));
    }

    pub(super) fn offer_device(&mut self, maker: &str, model: &str) {
        let is_repeated = maker.split_whitespace().next().is_some_and(|first| fold(model).starts_with(&fold(first)));
        let name = if is_repeated { model.to_owned() } else { format!("{maker} {model}") };
        self.device = self.device.take().or_else(|| worth_having(&name));
    }

    /// Any form that starts with year, month and day. A clock that was never set shows a year that is too early.
    pub(super) fn offer_day(&mut self, text: &str) {
        const FIRST_YEAR: u16 = 1981;
        let digits: String = text.chars().take(12).filter(char::is_ascii_digit).take(8).collect();
        let day = || {
            Day::new(digits.get(..4)?.parse().ok()?, digits.get(4..6)?.parse().ok()?, digits.get(6..8)?.parse().ok()?)
        };
        self.captured =
            self.captured.take().or_else(|| day().filter(|day| day.year >= FIRST_YEAR).map(|day| day.to_string()));
    }

    pub(super) fn offer_resolution(&mut self, per_inch: f64) {
        self.resolution = self.resolution.or((2.0..1e6).contains(&per_inch).then_some(per_inch.round() as u32));
    }

    /// `unit` is TIFF's: 2 for the inch and 3 for the centimetre.
    pub(super) fn offer_tiff_resolution(&mut self, per_unit: f64, unit: Option<u32>) {
        match unit {
            None | Some(2) => self.offer_resolution(per_unit),
            Some(3) => self.offer_resolution(per_unit * 2.54),
            _ => {}
        }
    }

    pub(super) fn read_exif(&mut self, bytes: &[u8]) {
        let Ok(exif) = exif::Reader::new().read_raw(bytes.to_vec()) else { return };
        let value = |tag| exif.get_field(tag, In::PRIMARY).map(|field| &field.value);
        let text = |tag| match value(tag) {
            Some(Value::Ascii(texts)) => texts.first().map(|text| decoded(text)).unwrap_or_default(),
            _ => String::new(),
        };
        [Tag::DateTimeDigitized, Tag::DateTimeOriginal, Tag::DateTime]
            .into_iter()
            .for_each(|tag| self.offer_day(&text(tag)));
        self.offer_device(&text(Tag::Make), &text(Tag::Model));
        self.offer_caption(&text(Tag::ImageDescription));
        if let Some(Value::Rational(numbers)) = value(Tag::XResolution) {
            let unit = value(Tag::ResolutionUnit).and_then(|unit| unit.get_uint(0));
            numbers.iter().for_each(|number| self.offer_tiff_resolution(number.to_f64(), unit));
        }
    }

    pub(super) fn read_xmp(&mut self, bytes: &[u8]) {
        let text = String::from_utf8_lossy(bytes);
        let (mut reader, mut property) = (Reader::from_str(&text), String::new());
        while let Ok(event) = reader.read_event() {
            match event {
                Event::Start(tag) if tag.name().as_ref() as &str == "rdf:li" && !property.is_empty() => {
                    let Ok(written) = reader.read_text(tag.name()) else { return };
                    let value = unescape(&written).unwrap_or_default();
                    if property == "dc:title" { self.offer_title(&value) } else { self.offer_caption(&value) }
                }
                Event::Start(tag) if ["dc:title", "dc:description"].contains(&tag.name().as_ref()) => {
                    property = (tag.name().as_ref() as &str).to_owned()
                }
                Event::End(tag) if tag.name().as_ref() as &str == property => property.clear(),
                Event::Eof => return,
                _ => {}
            }
        }
    }

    /// Each value follows the mark 1C, its record and number, and its length.
    pub(super) fn read_iptc(&mut self, bytes: &[u8]) {
        let Some(mut rest) = memchr::memmem::find(bytes, b"\x1C\x02").map(|start| &bytes[start..]) else { return };
        while let [0x1C, record, number, high, low, after @ ..] = rest {
            let Some((value, next)) = after.split_at_checked(u16::from_be_bytes([*high, *low]).into()) else { return };
            match (record, number) {
                (2, 5 | 105) => self.offer_title(&decoded(value)),
                (2, 120) => self.offer_caption(&decoded(value)),
                _ => {}
            }
            rest = next;
        }
    }
}
