//! A recipe's steps as TOML. One that has a key which it does not take is kept as it was written,
//! and is never taken.

use serde::Serialize;
use serde_json::Value as Json;
use toml::{Table, Value};

use super::Instruction;
use crate::text::{nearest, wording::series};

/// The first key that reading did not use, and the keys that could have stood in its place.
fn unknown_key<'a>(written: &'a Table, read: &'a Json) -> Option<(&'a str, Vec<&'a str>)> {
    let known = read.as_object()?;
    written
        .iter()
        .find_map(|(key, value)| match (value, known.get(key)) {
            // An empty text or list is not written back.
            (Value::String(text), None) if text.is_empty() => None,
            (Value::Array(items), None) if items.is_empty() => None,
            (_, None) => Some((
                key.as_str(),
                known
                    .keys()
                    .map(String::as_str)
                    .filter(|key| *key != "do")
                    .collect(),
            )),
            (Value::Table(inner), Some(read)) => unknown_key(inner, read),
            (Value::Array(items), Some(Json::Array(read))) => items
                .iter()
                .zip(read)
                .find_map(|(item, read)| unknown_key(item.as_table()?, read)),
            _ => None,
        })
}

/// The step as it was `read`, or `Instruction::Unsound` if its `written` table has an unknown key.
/// `number` counts from 1.
pub(super) fn checked_step(number: usize, written: &Table, read: Instruction) -> Instruction {
    let as_json = serde_json::to_value(&read).unwrap_or_default();
    let Some((key, known)) = unknown_key(written, &as_json) else {
        return read;
    };
    let hint = match nearest(key, known.iter().copied()).first() {
        Some(meant) => format!("Did you mean \"{meant}\"?"),
        None if known.is_empty() => "This step takes no keys.".to_owned(),
        None => format!("This step takes the keys {}.", series(&known, "and")),
    };
    let name = written
        .get("do")
        .and_then(Value::as_str)
        .unwrap_or_default();
    Instruction::Unsound {
        cause: format!(
            "Step {number} ({name}) was not taken, because of its unknown key \"{key}\". {hint}"
        ),
        toml: toml::to_string(written).unwrap_or_default(),
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum WrittenStep<'a> {
    Sound(&'a Instruction),
    AsItWas(Table),
}

impl<'a> WrittenStep<'a> {
    pub fn of(step: &'a Instruction) -> Self {
        match step {
            Instruction::Unsound { toml, .. } => Self::AsItWas(toml.parse().unwrap_or_default()),
            sound => Self::Sound(sound),
        }
    }
}
