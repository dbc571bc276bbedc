//! Whether an upload could find a file by its name.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::{
        Kind,
        file_name::{
            base_name, count_listed, each_listed, extension, is_address, is_of_media,
            is_stock_name, name_at, without_label,
        },
    },
};

static FILE_NAME: Fault = Fault {
    name: "file-name",
    topic: Topic::Formats,
    severity: Severity::Error,
    headline: "Not a usable file name",
    why: "The upload finds each file by its name, which needs its extension and cannot hold folders or any of \\ / : \
          * ? \" < > |.",
    example: "scan_001 for scan_001.jpg.",
};

pub struct FileName;

impl Rule for FileName {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&FILE_NAME]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::FileName, judge)
    }
}

fn forbidden_character(cell: &Cell<'_>, name: &str) -> Option<char> {
    let is_forbidden = |byte: &u8| {
        matches!(byte, b'*' | b'?' | b'"' | b'<' | b'>' | b'|')
            || !cell.field.folders && matches!(byte, b'\\' | b'/' | b':')
    };
    let has_stray_pipe =
        cell.text.len() != name.len() && cell.values().nth(1).is_none() && cell.text.contains('|');
    name.bytes()
        .find(is_forbidden)
        .map(char::from)
        .or(has_stray_pipe.then_some('|'))
}

/// The file's own name, if the text is the path or the address of just one file that has a name to
/// tell it by.
fn name_alone(text: &str) -> Option<String> {
    let name = if is_address(text) {
        name_at(text)
    } else {
        base_name(without_label(text)).to_owned()
    };
    let is_named = !is_address(text) || is_of_media(&name) && !is_stock_name(&name);
    (is_named && !name.is_empty() && count_listed(text) <= 1).then_some(name)
}

fn judge(cell: &Cell<'_>, name: &str, flags: &mut Flags<'_>) {
    if cell.field.folders && is_address(name) {
        return;
    }
    if !cell.field.repeatable && count_listed(name) > 1 {
        let each = || each_listed(name).into_iter().filter_map(name_alone);
        flags.raise(&FILE_NAME, cell, name).offer_ideas(each).say(|| {
            format!(
                "{} lists {} files, but may hold only one. Make the files the pages of one item, or keep one.",
                named(cell, name),
                count_listed(name)
            )
        });
    } else if let Some(found) = forbidden_character(cell, name) {
        // Without their folders, two files of one name could no longer be told apart.
        let needs_folders = flags.context.columns.habits(cell.column).needs_folders;
        let alone = || name_alone(name).filter(|alone| alone != name && !needs_folders);
        // The file itself would have to be renamed too.
        let renamed = || Some(name_alone(name)?.replace([':', '*', '?', '"', '<', '>', '|'], "_"));
        flags
            .raise(&FILE_NAME, cell, name)
            .suggest(alone)
            .offer_ideas(renamed)
            .say(|| {
                let problem = match is_address(name) {
                    true => "is a web address".to_owned(),
                    false => format!(
                        "has the character {found} in it, which is not allowed in a file name"
                    ),
                };
                format!(
                    "{} {problem}. Type only the file's own name.",
                    named(cell, name)
                )
            });
    } else if extension(name).is_none() {
        flags.raise(&FILE_NAME, cell, name).say(|| {
            format!(
                "{} has no extension. Add the ending that the file has, such as .jpg or .pdf.",
                named(cell, name)
            )
        });
    }
}
