//! Whether an upload could find a file by its name.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::{
        Kind,
        file_name::{base_name, extension, is_address, name_at, without_label},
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
    let has_stray_pipe = cell.text.len() != name.len() && cell.values().nth(1).is_none() && cell.text.contains('|');
    name.bytes().find(is_forbidden).map(char::from).or(has_stray_pipe.then_some('|'))
}

fn judge(cell: &Cell<'_>, name: &str, flags: &mut Flags<'_>) {
    if cell.field.folders && is_address(name) {
        return;
    }
    if let Some(found) = forbidden_character(cell, name) {
        let alone = || if is_address(name) { name_at(name) } else { base_name(without_label(name)).to_owned() };
        let cleaned = || Some(alone().replace([':', '*', '?', '"', '<', '>', '|'], "_"));
        flags
            .raise(&FILE_NAME, cell, name)
            .suggest(|| cleaned().filter(|cleaned| !cleaned.is_empty() && cleaned != name))
            .say(|| {
                let problem = match is_address(name) {
                    true => "is a web address".to_owned(),
                    false => format!("has the character {found} in it, which a file name cannot"),
                };
                format!("{} {problem}. Give the name alone, as the file has it.", named(cell, name))
            });
    } else if extension(name).is_none() {
        flags
            .raise(&FILE_NAME, cell, name)
            .say(|| format!("{} has no extension. Add the file's own, such as .jpg or .pdf.", named(cell, name)));
    }
}
