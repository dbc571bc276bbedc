//! What TOML alone cannot tell about a profile: that its names refer to something and its keys fit
//! together.

use super::{DcTerm, FeedValues, Field, MarcField, Profile, compile_pattern};
use crate::{
    sheet::MAX_COLUMNS,
    text::{letters, nearest, toml::TomlError, wording::series},
    value::{Kind, date::Day},
    vocabulary::dcmi,
};

/// The first line that starts with `key`, within a field's block if one is named.
pub(super) fn line_of(text: &str, field: Option<&str>, key: &str) -> Option<usize> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let Some(field) = field else {
        return lines
            .iter()
            .position(|line| line.starts_with(key))
            .map(|index| index + 1);
    };
    let name = lines.iter().rposition(|line| {
        line.starts_with("name") && line.split(['"', '\'']).nth(1) == Some(field)
    })?;
    let start = lines[..name]
        .iter()
        .rposition(|line| line.starts_with("[["))
        .map_or(name, |header| header + 1);
    let in_block = lines[start..]
        .iter()
        .take_while(|line| !line.starts_with("[["))
        .position(|line| line.starts_with(key));
    Some(in_block.map_or(name, |offset| start + offset) + 1)
}

fn did_you_mean<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    nearest(wrong, known)
        .first()
        .map(|meant| format!(" Did you mean \"{meant}\"?"))
        .unwrap_or_default()
}

fn is_id(text: &str) -> bool {
    !text.is_empty()
        && text
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_'))
}

/// Checks what must hold before a profile is merged with the one that it extends.
pub(super) fn names(profile: &Profile, text: &str) -> Result<(), TomlError> {
    let fault = |field, key, cause| {
        Err(TomlError {
            line: line_of(text, field, key),
            cause,
        })
    };
    if !is_id(&profile.id) {
        return fault(
            None,
            "id",
            format!(
                "The id \"{}\" may hold only lower-case letters, digits and hyphens.",
                profile.id
            ),
        );
    }
    if profile.fields.len() > MAX_COLUMNS {
        return fault(
            None,
            "[[field",
            format!("A profile can have at most {MAX_COLUMNS} fields."),
        );
    }
    let keys: Vec<String> = profile
        .fields
        .iter()
        .map(|field| letters(&field.name))
        .collect();
    for (index, field) in profile.fields.iter().enumerate() {
        if keys[index].is_empty() {
            return fault(
                Some(&field.name),
                "name",
                "A field needs a name with letters or digits in it.".to_owned(),
            );
        } else if keys[..index].contains(&keys[index]) {
            return fault(
                Some(&field.name),
                "name",
                format!("There are two fields called \"{}\".", field.name),
            );
        }
    }
    Ok(())
}

pub(super) fn contents(
    profile: &Profile,
    text: &str,
    rule_names: &[&str],
) -> Result<(), TomlError> {
    if profile.fields.is_empty() {
        return Err(TomlError {
            line: None,
            cause: "The profile has no [[field]].".to_owned(),
        });
    }
    if let Some(name) = profile
        .rules
        .keys()
        .find(|name| !rule_names.contains(&name.as_str()))
    {
        let hint = did_you_mean(name, rule_names.iter().copied());
        return Err(TomlError {
            line: line_of(text, None, name),
            cause: format!("There is no rule \"{name}\".{hint}"),
        });
    }
    if profile.one_of.iter().any(|group| group.fields.is_empty()) {
        return Err(TomlError {
            line: line_of(text, None, "[[one_of"),
            cause: "A [[one_of]] group names no fields.".to_owned(),
        });
    }
    if let Some(mapping) = profile
        .dpla
        .as_ref()
        .filter(|mapping| mapping.date.parse::<Day>().is_err())
    {
        let cause = format!(
            "The date of the DPLA mapping, \"{}\", must be a full date such as 2026-07-31.",
            mapping.date
        );
        return Err(TomlError {
            line: line_of(text, None, "[dpla"),
            cause,
        });
    }
    let grouped = profile.one_of.iter().flat_map(|group| &group.fields);
    for name in grouped.chain(
        profile
            .catalogues
            .iter()
            .flat_map(|catalogue| catalogue.headers.values().flatten()),
    ) {
        let line = || {
            text.lines()
                .position(|line| line.contains(&format!("\"{name}\"")))
                .map(|index| index + 1)
        };
        refers(profile, name).map_err(|cause| TomlError {
            line: line(),
            cause,
        })?;
    }
    for field in &profile.fields {
        keys_of(profile, field).map_err(|(key, cause)| TomlError {
            line: line_of(text, Some(&field.name), key),
            cause: format!("{}: {cause}", field.name),
        })?;
    }
    Ok(())
}

fn refers(profile: &Profile, name: &str) -> Result<(), String> {
    let hint = || did_you_mean(name, profile.fields.iter().map(|field| field.name.as_str()));
    profile
        .find(name)
        .map(drop)
        .ok_or_else(|| format!("There is no field \"{name}\".{}", hint()))
}

fn qualified_element(text: &str) -> Result<(), String> {
    let is_name =
        |name: &str| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_sound = text
        .split_once(':')
        .is_some_and(|(prefix, name)| dcmi::namespace(prefix).is_some() && is_name(name));
    let prefixes = || series(&dcmi::PREFIXES.map(|(prefix, _)| prefix), "or");
    is_sound.then_some(()).ok_or_else(|| {
        format!(
            "\"{text}\" is not an element name such as \"edm:rights\". The prefix can be {}.",
            prefixes()
        )
    })
}

fn keys_of(profile: &Profile, field: &Field) -> Result<(), (&'static str, String)> {
    DcTerm::parse(&field.dc).map_err(|cause| ("dc", cause))?;
    field
        .from_feed
        .iter()
        .try_for_each(|text| FeedValues::parse(text).map(drop))
        .map_err(|cause| ("from_feed", cause))?;
    field
        .qdc
        .as_deref()
        .map(qualified_element)
        .transpose()
        .map_err(|cause| ("qdc", cause))?;
    field
        .marc
        .as_deref()
        .map(MarcField::parse)
        .transpose()
        .map_err(|cause| ("marc", cause))?;
    field
        .mods
        .as_deref()
        .map(super::mods::validate)
        .transpose()
        .map_err(|cause| ("mods", cause))?;
    if let Some(Err(error)) = field.pattern.as_deref().map(compile_pattern) {
        return Err((
            "pattern",
            format!("The pattern is not a valid regular expression: {error}."),
        ));
    }
    if let Some(id) = field.lists.iter().find(|id| !is_id(id)) {
        return Err((
            "lists",
            format!("The list id \"{id}\" may hold only lower-case letters, digits and hyphens."),
        ));
    }
    let references = [
        (
            "required_when",
            field
                .required_when
                .as_ref()
                .map(|condition| &condition.field),
        ),
        (
            "only_when",
            field.only_when.as_ref().map(|condition| &condition.field),
        ),
        (
            "belongs_in",
            field.belongs_in.as_ref().map(|other| &other.field),
        ),
        ("same_as", field.same_as.as_ref()),
        ("estimates_to", field.estimates_to.as_ref()),
        ("not_before", field.not_before.as_ref()),
    ];
    for (key, name) in references
        .into_iter()
        .filter_map(|(key, name)| Some((key, name?)))
    {
        refers(profile, name).map_err(|cause| (key, cause))?;
        if *name == field.name {
            return Err((key, format!("{key} must name another field.")));
        }
    }
    // A key that would do nothing is a mistake that nobody would notice.
    let needs = [
        (
            "date_forms",
            !field.date_forms.is_empty(),
            Kind::Date,
            "date",
        ),
        ("uncertain_dates", field.uncertain_dates, Kind::Date, "date"),
        (
            "estimates_to",
            field.estimates_to.is_some(),
            Kind::Date,
            "date",
        ),
        ("not_before", field.not_before.is_some(), Kind::Date, "date"),
        (
            "language_form",
            !super::is_default(&field.language_form),
            Kind::Language,
            "language",
        ),
        (
            "rights_uri",
            !super::is_default(&field.rights_uri),
            Kind::Rights,
            "rights",
        ),
        ("inverted", field.inverted, Kind::Name, "name"),
        ("roles", field.roles, Kind::Name, "name"),
        ("folders", field.folders, Kind::FileName, "file-name"),
    ];
    match needs
        .into_iter()
        .find(|(_, given, kind, _)| *given && field.kind != *kind)
    {
        Some((key, .., kind)) => Err((key, format!("{key} works only with kind = \"{kind}\"."))),
        None => Ok(()),
    }
}
