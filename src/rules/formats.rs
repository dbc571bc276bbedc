//! Types, media types and file names, and whether the three agree.

use super::{Cell, Context, Notes, Record, RowCheck, row::fields_of, terms, values::rejoined};
use crate::{
    bytes,
    profile::{FieldId, Kind},
    spelling::{nearest, squeeze},
    vocabulary::{dcmi, media_types},
    wording::{quote, series},
};

rules! {
    TYPE = "type", Error, "Not a DCMI type",
        "Type takes one of twelve fixed words, by which DPLA sorts items. It drops any other. A narrower word belongs \
         in a genre field.",
        "Photograph becomes Image.";
    MEDIA_TYPE = "media-type", Error, "Not a media type",
        "A media type tells a browser how to open the file. It is a broad kind, a slash and the format.",
        "jpg becomes image/jpeg.";
    MISSPELT = "media-type-spelling", Warning, "A misspelt media type",
        "The format has a registered name, and programs know only that one.",
        "image/jpg becomes image/jpeg.";
    UNREGISTERED = "media-type-unregistered", Notice, "An unregistered media type",
        "This is fine for a format that has no registered name. Otherwise it is a slip.",
        "audio/wav.";
    FILE_NAME = "file-name", Error, "Not a usable file name",
        "The upload finds each file by its name, which needs its extension and cannot hold folders or any of \
         \\ / : * ? \" < > |.",
        "scan_001 for scan_001.jpg.";
    TYPE_FORMAT = "type-format", Warning, "Type and format disagree",
        "A recording needs an audio or video file. A scan of text, on the other hand, is rightly Text with an image \
         format.",
        "Type Sound with the format image/jpeg.";
    EXTENSION = "file-extension", Warning, "File name and format disagree",
        "Either the format or the file's name is wrong.",
        "letter.pdf with the format image/jpeg.";
}

/// Extensions that are no ordinary word, and that only one format has.
const PLAIN_EXTENSIONS: &str = "jpg jpeg jpe jp2 tif tiff png gif bmp svg webp pdf txt csv htm html xml rtf doc docx xls \
    xlsx ppt pptx odt epub zip mp3 m4a wav aif aiff flac wma mov avi mpg wmv m4v mkv jpeg2000";

#[inline(never)]
pub(super) fn check_type(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    let text = squeeze(value);
    match dcmi::find_type(&text) {
        Some(name) if name == text => {}
        Some(name) => terms::flag_case(cell, value, name, out),
        None => {
            let several = rejoined(&text, &[",", "/", " and "], |piece| dcmi::find_type(piece).map(str::to_owned));
            let sure = terms::local_spelling(cell.field, &text)
                .map(str::to_owned)
                .or(several.filter(|_| cell.field.repeatable));
            let by_word = || crate::spelling::words(&text).find_map(dcmi::type_meant_by);
            let meant = || nearest(&text, dcmi::types()).into_iter().chain(dcmi::type_meant_by(&text).or_else(by_word));
            out.flag(&TYPE, cell, value).offer(true, sure).suggest(meant).say_or(
                || format!("{} is not one of the twelve DCMI types.", cell.with(value)),
                || "Use Image, Text, Sound, MovingImage, PhysicalObject or another of them.".to_owned(),
            );
        }
    }
}

/// The registered type that the text surely means.
fn registered(text: &str) -> Option<&'static str> {
    let text = text.to_ascii_lowercase().replace('\\', "/").replace(' ', "");
    let text = ["/mediatype/", "/mediatypes/", "/media-types/"]
        .iter()
        .find_map(|step| text.rsplit_once(step))
        .map_or(text.as_str(), |(_, name)| name);
    let extension = text.trim_start_matches('.');
    let by_extension = media_types::by_extension(extension)
        .filter(|_| PLAIN_EXTENSIONS.split_ascii_whitespace().any(|plain| plain == extension));
    media_types::misspelling_of(text).or(media_types::find(text).or(by_extension).map(|found| found.name))
}

#[inline(never)]
pub(super) fn check_media_type(cell: &Cell<'_>, whole: &str, out: &mut Notes<'_>) {
    let value = whole.split(';').next().unwrap_or(whole).trim_end();
    if let Some(found) = media_types::find(value).filter(|found| found.registered) {
        if found.name != value {
            terms::flag_case(cell, value, found.name, out);
        }
        return;
    } else if let Some(right) = media_types::misspelling_of(value) {
        let message = || format!("{} is a common misspelling. Use {right}.", cell.with(value));
        return out.flag(&MISSPELT, cell, value).safe(|| right).say(message);
    }
    let (top, subtype) = value.split_once('/').unwrap_or(("", value));
    let is_token = subtype.starts_with(char::is_alphanumeric)
        && subtype.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".+-_".contains(&byte));
    let guesses = || {
        let words = value
            .rsplit(|c: char| !c.is_alphanumeric())
            .filter(|word| word.eq_ignore_ascii_case("mp4") || registered(word).is_some());
        let by_word = words.flat_map(|word| registered(word).map_or(vec!["video/mp4", "audio/mp4"], |name| vec![name]));
        let common = PLAIN_EXTENSIONS.split_ascii_whitespace().filter_map(registered);
        by_word.chain(nearest(value, common)).filter(|name| *name != value).collect::<Vec<_>>()
    };
    if is_token && !subtype.ends_with('.') && media_types::TOP_LEVEL.iter().any(|known| known.eq_ignore_ascii_case(top))
    {
        return out
            .flag(&UNREGISTERED, cell, value)
            .suggest(|| if media_types::find(value).is_some() { Vec::new() } else { guesses() })
            .say_or(
                || format!("{} is not a registered media type.", cell.with(value)),
                || "That is fine if the format has none.".to_owned(),
            );
    }
    let several = || {
        rejoined(value, &[",", " and "], |piece| registered(piece).map(str::to_owned)).filter(|_| cell.field.repeatable)
    };
    let sure = terms::local_spelling(cell.field, value)
        .or(registered(value.trim_end_matches('.')))
        .map(str::to_owned)
        .or_else(several);
    let is_sure = sure.is_some();
    out.flag(&MEDIA_TYPE, cell, value)
        .offer(true, sure)
        .suggest(|| if is_sure { Vec::new() } else { guesses() })
        .say_or(
            || format!("{} is not a media type.", cell.with(value)),
            || format!("Type the file's format{}.", cell.such_as()),
        );
}

fn is_address(name: &str) -> bool {
    bytes::find(name.as_bytes(), [b':']).is_some_and(|colon| name[colon..].starts_with("://"))
}

fn extension(name: &str) -> Option<&str> {
    let dot = name.bytes().rposition(|byte| byte == b'.')?;
    let (stem, extension) = (&name[..dot], &name[dot + 1..]);
    let fits = (1..=8).contains(&extension.len()) && extension.bytes().all(|byte| byte.is_ascii_alphanumeric());
    (fits && !stem.is_empty() && extension.bytes().any(|byte| byte.is_ascii_alphabetic())).then_some(extension)
}

#[inline(never)]
pub(super) fn check_file_name(cell: &Cell<'_>, value: &str, out: &mut Notes<'_>) {
    if cell.field.folders && is_address(value) {
        return;
    }
    let is_forbidden = |byte: &u8| {
        matches!(byte, b'*' | b'?' | b'"' | b'<' | b'>') || !cell.field.folders && matches!(byte, b'\\' | b'/' | b':')
    };
    let stray_pipe =
        (cell.text.len() != value.len() && cell.text.contains('|') && cell.values().count() == 1).then_some(b'|');
    if let Some(found) = value.bytes().find(is_forbidden).or(stray_pipe) {
        let bare = || value.rsplit(['/', '\\']).next().unwrap_or(value).replace([':', '*', '?', '"', '<', '>'], "_");
        out.flag(&FILE_NAME, cell, value)
            .suggest(|| Some(bare()).filter(|name| !name.is_empty() && name != value))
            .say(|| {
                format!(
                    "{} holds {}, which a file name cannot. Give the name alone, as the file has it.",
                    cell.with(value),
                    char::from(found)
                )
            });
    } else if extension(value).is_none() {
        out.flag(&FILE_NAME, cell, value)
            .say(|| format!("{} has no extension. Add the file's own, such as .jpg or .pdf.", cell.with(value)));
    }
}

fn all_values<'a>(
    context: &'a Context,
    record: Record<'a>,
    fields: &'a [FieldId],
) -> impl Iterator<Item = (Cell<'a>, &'a str)> {
    fields.iter().flat_map(move |field| context.values(record, *field))
}

fn listed(context: &Context, record: Record<'_>, formats: &[FieldId]) -> String {
    series(&all_values(context, record, formats).map(|(_, format)| quote(format)).collect::<Vec<_>>(), "and")
}

fn check_recordings(types: &[FieldId], formats: &[FieldId], record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    let recordings = all_values(context, record, types)
        .filter(|(_, value)| matches!(dcmi::find_type(value), Some("Sound" | "MovingImage")));
    for (cell, value) in recordings {
        let may_play = |format: &str| {
            let format = registered(format).map_or_else(|| format.to_ascii_lowercase(), str::to_owned);
            let containers =
                ["audio/", "video/", "application/ogg", "application/mp4", "application/mxf", "application/vnd.rn-"];
            !format.contains('/') || containers.iter().any(|start| format.starts_with(start))
        };
        if all_values(context, record, formats).map(|(_, format)| may_play(format)).max() == Some(false) {
            out.flag(&TYPE_FORMAT, &cell, value).say(|| {
                format!(
                    "{} needs an audio or video format, but the record has {}. Correct one of them.",
                    cell.with(value),
                    listed(context, record, formats)
                )
            });
        }
    }
}

/// Whether the row has just one file, and a format that is named for its extension.
fn is_commonplace(files: &[FieldId], formats: &[FieldId], record: Record<'_>, context: &Context) -> bool {
    let only = |fields: &[FieldId]| match (fields, fields.first().map(|field| context.columns.holding(*field))) {
        ([_], Some([column])) => record.text(*column),
        _ => "",
    };
    let usual = extension(only(files)).and_then(media_types::by_extension);
    usual.is_some_and(|usual| bytes::same(usual.name, only(formats)))
        && bytes::find(only(files).as_bytes(), [b';', b'|', b'\n', b'\r']).is_none()
}

fn check_extensions(files: &[FieldId], formats: &[FieldId], record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    for (cell, name) in all_values(context, record, files) {
        // A compound object's own file only lists its pages.
        let Some(extension) =
            extension(name).filter(|own| !["cpd", "pdfpage", "url"].contains(own) && !is_address(name))
        else {
            continue;
        };
        let fits = |(_, format): (_, &str)| {
            media_types::fits_extension(format.split(';').next().unwrap_or(format), extension) != Some(false)
        };
        if all_values(context, record, formats).map(fits).max() == Some(false) {
            out.flag(&EXTENSION, &cell, name).say(|| {
                let usual =
                    registered(extension).map(|name| format!(" A .{extension} file is {name}.")).unwrap_or_default();
                format!(
                    "{} does not fit the format {}.{usual} Correct one of them.",
                    cell.with(name),
                    listed(context, record, formats)
                )
            });
        }
    }
}

pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let [types, formats, files] = [Kind::Type, Kind::MediaType, Kind::FileName].map(|kind| fields_of(context, kind));
    if formats.is_empty() {
        return Vec::new();
    }
    let (inputs, same_formats) = ([&types[..], &formats].concat(), formats.clone());
    vec![
        RowCheck::new(move |record, out| check_recordings(&types, &formats, record, out)).reading(context, &inputs),
        RowCheck::new(move |record, out| {
            if !is_commonplace(&files, &same_formats, record, out.context) {
                check_extensions(&files, &same_formats, record, out);
            }
        }),
    ]
}
