//! Whether a record's format agrees with its type and with its file's name.

use crate::{
    columns::Record,
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::wording::{quote, series},
    value::{
        Kind, dcmi_type,
        file_name::{POINTERS, extension, is_address},
        media_type,
    },
};

static TYPE_FORMAT: Fault = Fault {
    name: "type-format",
    topic: Topic::Formats,
    severity: Severity::Warning,
    headline: "Type and format disagree",
    why: "A recording needs an audio or video format. A scanned letter is fine with the type Text \
          and an image format.",
    example: "Type Sound with the format image/jpeg.",
};

static EXTENSION: Fault = Fault {
    name: "file-extension",
    topic: Topic::Formats,
    severity: Severity::Warning,
    headline: "File name and format disagree",
    why: "Either the format or the file's name is wrong.",
    example: "letter.pdf with the format image/jpeg.",
};

/// A record with more formats than this is taken to have one for everything.
const MOST_FORMATS: usize = 12;

pub struct FormatAgreement;

impl Rule for FormatAgreement {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&TYPE_FORMAT, &EXTENSION]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let of_kind = |kind| context.fields_where(|field| field.kind == kind);
        let check = |kind, judge: Judge| {
            let (fields, formats) = (of_kind(kind), of_kind(Kind::MediaType));
            let read = [&fields[..], &formats].concat();
            (!fields.is_empty() && !formats.is_empty()).then(|| {
                Check::record(context, &read, move |record, flags| {
                    judge(record, &fields, &formats, flags)
                })
            })
        };
        [
            check(Kind::Type, judge_types),
            check(Kind::FileName, judge_files),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// Judges some fields of a record against its fields of formats.
type Judge = fn(&Record<'_>, &[FieldId], &[FieldId], &mut Flags<'_>);

/// Whether the record has a format, and none that passes the test.
fn has_none_that(record: &Record<'_>, formats: &[FieldId], fits: impl Fn(&str) -> bool) -> bool {
    let mut formats = record
        .values_of(formats)
        .take(MOST_FORMATS + 1)
        .enumerate()
        .peekable();
    formats.peek().is_some()
        && !formats.any(|(index, (_, format))| index == MOST_FORMATS || fits(format))
}

fn listed(record: &Record<'_>, formats: &[FieldId]) -> String {
    series(
        &record
            .values_of(formats)
            .map(|(_, format)| quote(format))
            .collect::<Vec<_>>(),
        "and",
    )
}

fn judge_types(record: &Record<'_>, types: &[FieldId], formats: &[FieldId], flags: &mut Flags<'_>) {
    for (cell, value) in record.values_of(types) {
        let is_recording = matches!(dcmi_type::parse(value), Some("Sound" | "MovingImage"));
        if is_recording && has_none_that(record, formats, media_type::may_play) {
            flags.raise(&TYPE_FORMAT, &cell, value).say(|| {
                let (kind, formats) = (named(&cell, value), listed(record, formats));
                format!("{kind} needs an audio or video format, but the record has {formats}. Correct one of them.")
            });
        }
    }
    let is_picture =
        |(_, value): &(_, &str)| matches!(dcmi_type::parse(value), Some("Image" | "StillImage"));
    if let Some((cell, value)) = record
        .values_of(types)
        .next()
        .filter(|_| record.values_of(types).all(|given| is_picture(&given)))
        && has_none_that(record, formats, |format| !format.starts_with("audio/"))
    {
        flags
            .raise(&TYPE_FORMAT, &cell, value)
            .suggest(|| ["Sound"])
            .say(|| {
                format!(
                    "{} does not fit the format {}. Correct one of them.",
                    named(&cell, value),
                    listed(record, formats)
                )
            });
    }
}

fn judge_files(record: &Record<'_>, files: &[FieldId], formats: &[FieldId], flags: &mut Flags<'_>) {
    for (cell, name) in record
        .values_of(files)
        .filter(|(_, name)| !is_address(name))
    {
        let Some(extension) = extension(name).filter(|extension| !POINTERS.contains(extension))
        else {
            continue;
        };
        if has_none_that(record, formats, |format| {
            media_type::may_have_extension(format, extension)
        }) {
            flags.raise(&EXTENSION, &cell, name).say(|| {
                let usual = media_type::parse(extension)
                    .map(|usual| format!(" A .{extension} file is {usual}."));
                let (name, formats) = (named(&cell, name), listed(record, formats));
                format!(
                    "{name} does not fit the format {formats}.{} Correct one of them.",
                    usual.unwrap_or_default()
                )
            });
        }
    }
}
