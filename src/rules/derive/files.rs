//! What a record's own files say.

use crate::{
    columns::Record,
    media::{Fact, Facts, Folder},
    profile::Field,
    value::{
        Kind,
        date::{Point, When},
    },
};

/// The field's fact, in the field's form.
pub fn fact_for(field: &Field, facts: &Facts) -> Option<String> {
    let text = facts.in_words(field.fact()?)?;
    if field.kind == Kind::Date { When::from(Point::iso(&text)?).write_roughly(field.date_forms()) } else { Some(text) }
}

/// Of several files, only the types can be said together.
pub(super) fn of_record(record: &Record<'_>, field: &Field, folder: &Folder) -> Option<String> {
    let fact = field.fact()?;
    let mut texts: Vec<String> = Vec::new();
    for (_, name) in record.file_names() {
        let text = fact_for(field, &folder.only(name)?.facts)?;
        texts.extend((fact != Fact::Type || !texts.contains(&text)).then_some(text));
    }
    (texts.len() == 1 || texts.len() > 1 && fact == Fact::Type && field.repeatable).then(|| texts.join("; "))
}
