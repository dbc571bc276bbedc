//! What programs and people have written into a file: Exif, XMP and IPTC.

use exif::{In, Tag, Value};

use super::{
    notes::{Notes, Occasion},
    xmp,
};

/// The tags of Exif that are about the making of a picture. TIFF has them too.
pub const DATES: [(Tag, Occasion); 3] = [
    (Tag::DateTimeDigitized, Occasion::Digitized),
    (Tag::DateTimeOriginal, Occasion::Taken),
    (Tag::DateTime, Occasion::Saved),
];
pub const EXPOSURE: [Tag; 5] = [
    Tag::ExposureTime,
    Tag::FNumber,
    Tag::FocalLength,
    Tag::ShutterSpeedValue,
    Tag::ApertureValue,
];

/// Exif's FileSource is 1 for a scanner of film, 2 for one of paper, and 3 for a camera.
pub fn is_scanner(file_source: &[u8]) -> bool {
    matches!(file_source, [1 | 2, ..])
}

/// Old programs write Windows-1252 where UTF-8 or ASCII is due.
pub fn decoded(bytes: &[u8]) -> String {
    let bytes = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
    String::from_utf8(bytes.to_vec())
        .unwrap_or_else(|_| encoding_rs::WINDOWS_1252.decode(bytes).0.into_owned())
}

impl Notes {
    pub fn read_exif(&mut self, bytes: &[u8]) {
        let bytes = bytes.strip_prefix(b"Exif\0\0").unwrap_or(bytes);
        // One faulty tag, as editors often leave, does not spoil the others.
        let read = exif::Reader::new()
            .continue_on_error(true)
            .read_raw(bytes.to_vec());
        let Ok(exif) = read.or_else(|error| error.distill_partial_result(drop)) else {
            return;
        };
        let value = |tag| exif.get_field(tag, In::PRIMARY).map(|field| &field.value);
        let text = |tag| match value(tag) {
            Some(Value::Ascii(texts)) => {
                texts.first().map(|text| decoded(text)).unwrap_or_default()
            }
            _ => String::new(),
        };
        DATES
            .into_iter()
            .for_each(|(tag, occasion)| self.day(occasion, &text(tag)));
        self.device(&text(Tag::Make), &text(Tag::Model));
        self.program(&text(Tag::Software));
        self.caption(&text(Tag::ImageDescription));
        self.has_exposure |= EXPOSURE.into_iter().any(|tag| value(tag).is_some());
        self.is_from_scanner |=
            matches!(value(Tag::FileSource), Some(Value::Undefined(kind, _)) if is_scanner(kind));
        if let Some(Value::Rational(numbers)) = value(Tag::XResolution) {
            let unit = value(Tag::ResolutionUnit).and_then(|unit| unit.get_uint(0));
            numbers
                .iter()
                .for_each(|number| self.tiff_resolution(number.to_f64(), unit));
        }
    }

    pub fn read_xmp(&mut self, bytes: &[u8]) {
        let properties = xmp::properties(bytes);
        for (name, value) in &properties {
            // Older programs write `xap` for `xmp`.
            match name.as_str() {
                "dc:title" => self.title(value),
                "dc:description" => self.caption(value),
                "exif:DateTimeDigitized" => self.day(Occasion::Digitized, value),
                "xmp:CreateDate" | "xap:CreateDate" => self.day(Occasion::Created, value),
                "exif:DateTimeOriginal" | "photoshop:DateCreated" => {
                    self.day(Occasion::Taken, value)
                }
                "xmp:CreatorTool" | "xap:CreatorTool" | "tiff:Software" => self.program(value),
                "exif:ExposureTime" | "exif:FNumber" | "exif:FocalLength" | "aux:Lens" => {
                    self.has_exposure = true
                }
                _ => {}
            }
        }
        let text = |wanted| {
            properties
                .iter()
                .find(|(name, _)| name == wanted)
                .map_or("", |(_, value)| value)
        };
        self.device(text("tiff:Make"), text("tiff:Model"));
    }

    /// Each value follows the mark 1C, its record and number, and its length.
    pub fn read_iptc(&mut self, bytes: &[u8]) {
        let Some(mut rest) = memchr::memmem::find(bytes, b"\x1C\x02").map(|start| &bytes[start..])
        else {
            return;
        };
        while let [0x1C, record, number, high, low, after @ ..] = rest {
            let Some((value, next)) =
                after.split_at_checked(u16::from_be_bytes([*high, *low]).into())
            else {
                return;
            };
            match (record, number) {
                (2, 5 | 105) => self.title(&decoded(value)),
                (2, 120) => self.caption(&decoded(value)),
                (2, 62) => self.day(Occasion::Digitized, &decoded(value)),
                (2, 65) => self.program(&decoded(value)),
                _ => {}
            }
            rest = next;
        }
    }
}
