//! Media types and the file extensions that go with them.

use std::sync::LazyLock;

use foldhash::HashMap;

pub const TOP_LEVEL: [&str; 10] = [
    "application",
    "audio",
    "font",
    "haptics",
    "image",
    "message",
    "model",
    "multipart",
    "text",
    "video",
];

/// Spellings in wide use that can only mean one registered type.
const MISSPELLINGS: [(&str, &str); 9] = [
    (
        "image/jpeg",
        "image/jpg image/pjpeg image/jpe image/jepg image/jpgs image/jpegs image/jfif",
    ),
    ("image/tiff", "image/tif image/x-tiff image/x-tif"),
    (
        "image/jp2",
        "image/jpeg2000 image/jpg2 image/jpeg2 image/jpg2000 image/jp2000",
    ),
    ("image/png", "image/x-png"),
    ("image/svg+xml", "image/svg"),
    (
        "audio/mpeg",
        "audio/mp3 audio/mpeg3 audio/x-mp3 audio/x-mpeg audio/mpg",
    ),
    ("video/quicktime", "video/mov"),
    ("application/pdf", "image/pdf text/pdf application/x-pdf"),
    ("text/plain", "text/txt"),
];

/// The type that people mean by an extension that several types claim.
const USUAL: [(&str, &str); 12] = [
    ("mp4", "video/mp4"),
    ("mpg4", "video/mp4"),
    ("mp3", "audio/mpeg"),
    ("m4a", "audio/mp4"),
    ("wav", "audio/wav"),
    ("xml", "application/xml"),
    ("rtf", "application/rtf"),
    ("bmp", "image/bmp"),
    ("jpm", "image/jpm"),
    ("jfif", "image/jpeg"),
    ("jpeg2000", "image/jp2"),
    ("webm", "video/webm"),
];

/// Extensions that files of a type have, though the list gives them to a kindred type or to none.
const FURTHER_EXTENSIONS: [(&str, &str); 24] = [
    ("image/jpeg", "mpo"),
    ("image/tiff", "dng nef arw pef"),
    ("image/jp2", "jpx jpf j2k j2c jpc"),
    ("image/heic", "heif hif heics"),
    ("image/heif", "heic hif heics heifs"),
    ("image/avif", "avifs"),
    ("image/jxr", "wdp hdp"),
    ("image/openraster", "ora"),
    ("image/x-canon-cr2", "cr2"),
    ("image/x-canon-cr3", "cr3"),
    ("audio/mp4", "mov"),
    ("audio/3gpp", "3gp 3ga"),
    ("audio/3gpp2", "3g2"),
    ("audio/wav", "bwf rf64"),
    ("audio/matroska", "mka mkv"),
    ("audio/x-ms-wma", "asf"),
    ("video/mp4", "m4v f4v"),
    ("video/mpeg", "vob"),
    ("video/matroska", "mkv"),
    ("video/ogg", "ogg ogm"),
    ("video/x-ms-wmv", "asf"),
    ("video/x-ms-asf", "wmv wma"),
    ("application/ogg", "ogg oga ogv"),
    ("application/vnd.ms-asf", "asf wmv wma"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MediaType {
    pub name: &'static str,
    pub registered: bool,
    extensions: &'static str,
}

impl MediaType {
    pub fn extensions(self) -> impl Iterator<Item = &'static str> {
        self.extensions.split_terminator(' ')
    }

    pub fn has_extension(self, extension: &str) -> bool {
        self.extensions
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(extension))
    }
}

struct Table {
    all: Vec<MediaType>,
    by_name: HashMap<&'static str, usize>,
    by_extension: HashMap<&'static str, usize>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let media_type = |line: &'static str| {
        let mut cells = line.split('\t');
        let mut next = || cells.next().unwrap_or_default();
        MediaType {
            name: next(),
            registered: next() == "iana",
            extensions: next(),
        }
    };
    let lines = include_str!("../../schemas/lists/media-types.tsv").lines();
    let all: Vec<MediaType> = lines
        .filter(|line| !line.starts_with('#'))
        .map(media_type)
        .collect();
    let by_name: HashMap<_, _> = all
        .iter()
        .enumerate()
        .map(|(index, known)| (known.name, index))
        .collect();
    let mut by_extension: HashMap<_, _> = USUAL
        .iter()
        .map(|(extension, name)| (*extension, by_name[name]))
        .collect();
    for registered in [true, false] {
        for (index, known) in all
            .iter()
            .enumerate()
            .filter(|(_, known)| known.registered == registered)
        {
            for extension in known.extensions.split_terminator(' ') {
                by_extension.entry(extension).or_insert(index);
            }
        }
    }
    Table {
        all,
        by_name,
        by_extension,
    }
});

fn look_up(map: &HashMap<&'static str, usize>, text: &str) -> Option<MediaType> {
    map.get(text)
        .or_else(|| map.get(text.to_ascii_lowercase().as_str()))
        .map(|index| TABLE.all[*index])
}

pub fn all() -> &'static [MediaType] {
    &TABLE.all
}

pub fn find(text: &str) -> Option<MediaType> {
    look_up(&TABLE.by_name, text)
}

pub fn by_extension(extension: &str) -> Option<MediaType> {
    look_up(&TABLE.by_extension, extension)
}

/// Whether files of the type have this extension too, beside those that the list gives it.
pub fn has_further_extension(name: &str, extension: &str) -> bool {
    let further = FURTHER_EXTENSIONS
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name));
    further.is_some_and(|(_, extensions)| {
        extensions
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(extension))
    })
}

/// The registered type that the text is a known misspelling of.
pub fn misspelling_of(text: &str) -> Option<&'static str> {
    let fits = |wrong: &str| {
        wrong
            .split(' ')
            .any(|wrong| wrong.eq_ignore_ascii_case(text))
    };
    MISSPELLINGS
        .iter()
        .find(|(_, wrong)| fits(wrong))
        .map(|(right, _)| *right)
}
