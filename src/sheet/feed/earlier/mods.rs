//! MODS records, in the columns that earlier saved work has.

use std::{borrow::Cow, sync::LazyLock};

use foldhash::HashMap;

use super::super::{rows::Rows, tree::Element};
use crate::text::{
    WordList, word_list,
    xml_path::{self, Step},
};

/// The `recordOrigin` of the records that Hubcheck writes.
const LABELLED: &str = "Written by Hubcheck. Each displayLabel is a field of the guideline.";

static PLAIN: WordList = word_list!("earlier-feeds", "mods");
static DATES: WordList = word_list!("earlier-feeds", "mods_dates");
static THESAURI: WordList = word_list!("earlier-feeds", "thesauri");
static CREATOR_ROLES: WordList = word_list!("earlier-feeds", "creator_roles");
static HOLDER_ROLES: WordList = word_list!("earlier-feeds", "holder_roles");

type PathAndColumn = (Vec<Step<'static>>, &'static str);

/// The paths and their columns, keyed by the last name in the path.
static PATHS: LazyLock<HashMap<&str, Vec<PathAndColumn>>> = LazyLock::new(|| {
    let mut paths = HashMap::<_, Vec<_>>::default();
    for (path, column) in PLAIN.iter().filter_map(|entry| entry.rsplit_once('=')) {
        let steps = xml_path::parse(path).expect("the file is tested");
        paths
            .entry(steps[steps.len() - 1].name)
            .or_default()
            .push((steps, column));
    }
    paths
});

fn add(text: &mut String, joint: &str, part: &str) {
    let is_marked = text.ends_with(|c: char| joint.starts_with(c) && c != ' ');
    text.extend([
        if text.is_empty() {
            ""
        } else if is_marked {
            &joint[1..]
        } else {
            joint
        },
        part,
    ]);
}

fn title(info: Element<'_>) -> String {
    let mut title = String::new();
    for (name, joint) in [
        ("nonSort", " "),
        ("title", " "),
        ("subTitle", ": "),
        ("partNumber", ". "),
        ("partName", ". "),
    ] {
        for part in info.take_all(name) {
            // An elided article runs into its noun.
            let joint = if name == "title" && title.ends_with(['\'', '’', '-']) {
                ""
            } else {
                joint
            };
            add(&mut title, joint, &part);
        }
    }
    title
}

fn name(name: Element<'_>) -> String {
    let (mut text, is_body) = (String::new(), name.attribute("type") == "corporate");
    for kind in ["family", "", "given", "termsOfAddress", "date"] {
        let parts = name
            .named("namePart")
            .filter(|part| part.is_left() && part.attribute("type") == kind);
        for (index, part) in parts.enumerate() {
            let joint = if is_body {
                ". "
            } else if kind == "given" && index > 0 {
                " "
            } else {
                ", "
            };
            add(&mut text, joint, &part.take());
        }
    }
    if text.is_empty() {
        name.take_all("displayForm").collect()
    } else {
        text
    }
}

fn read_name(element: Element<'_>, rows: &mut Rows) {
    let roles = || {
        element
            .named("role")
            .flat_map(|role| role.named("roleTerm"))
            .filter(|role| !role.text().is_empty())
    };
    let has = |list: &WordList| {
        roles().any(|role| list.has_in_any_case(role.text().trim_end_matches('.')))
    };
    let is_creator =
        has(&CREATOR_ROLES) || roles().next().is_none() || element.attribute("usage") == "primary";
    let column = if has(&HOLDER_ROLES) {
        "Holding institution"
    } else if is_creator {
        "dc:creator"
    } else {
        "dc:contributor"
    };
    let mut text = name(element);
    for role in roles() {
        let word = role.text().trim_end_matches('.').to_lowercase();
        if ["creator", "cre", "contributor", "ctb"].contains(&&*word) || HOLDER_ROLES.has(&word) {
            role.dismiss();
        } else if !is_creator && !text.is_empty() && role.attribute("type") != "code" {
            role.dismiss();
            add(&mut text, ", ", &word);
        }
    }
    rows.put(column, &text);
}

fn heading_part(part: Element<'_>) -> Cow<'_, str> {
    match part.name() {
        "topic" | "geographic" | "temporal" | "genre" | "occupation" => part.take(),
        "name" => name(part).into(),
        "titleInfo" => title(part).into(),
        "hierarchicalGeographic" => part
            .children()
            .map(Element::take)
            .filter(|text| !text.is_empty())
            .collect::<Vec<_>>()
            .join("--")
            .into(),
        "cartographics" => part.take_all("coordinates").next().unwrap_or_default(),
        _ => "".into(),
    }
}

/// The parts of a subject from a thesaurus make one heading. Others are a list.
fn read_subject(subject: Element<'_>, rows: &mut Rows) {
    let authority = subject.attribute("authority");
    let column_of = |authority: &str| THESAURI.value_of(authority).unwrap_or("dc:subject");
    let is_heading_part = |part: &Element<'_>| {
        !["cartographics", "geographicCode", "hierarchicalGeographic"].contains(&part.name())
    };
    let is_period = || subject.children().all(|part| part.name() == "temporal");
    if !authority.is_empty()
        && subject.children().filter(is_heading_part).nth(1).is_some()
        && !is_period()
    {
        let parts: Vec<_> = subject
            .children()
            .filter(is_heading_part)
            .map(heading_part)
            .filter(|part| !part.is_empty())
            .collect();
        let is_place = subject
            .children()
            .filter(is_heading_part)
            .all(|part| part.name() == "geographic");
        rows.put(
            if is_place {
                "dcterms:spatial"
            } else {
                column_of(&authority)
            },
            &parts.join("--"),
        );
    }
    read_dates(
        subject,
        |name| (name == "temporal").then_some("dcterms:temporal"),
        rows,
    );
    for part in subject
        .children()
        .filter(|part| part.all().any(Element::is_left))
    {
        let column = match part.name() {
            "geographic" | "hierarchicalGeographic" | "cartographics" => "dcterms:spatial",
            _ if authority.is_empty() => column_of(&part.attribute("authority")),
            _ => column_of(&authority),
        };
        rows.put(column, &heading_part(part));
    }
}

fn read_dates(
    parent: Element<'_>,
    column_of: impl Fn(&str) -> Option<&'static str>,
    rows: &mut Rows,
) {
    const MOST_BETWEEN_ENDS: usize = 8;
    let mut later = parent.children();
    while let Some(date) = later.next() {
        let Some(column) = column_of(date.name()).filter(|_| date.is_left()) else {
            continue;
        };
        let is_end = |other: &Element<'_>| {
            other.name() == date.name() && other.is_left() && other.attribute("point") == "end"
        };
        let (point, first) = (date.attribute("point"), date.take());
        let end = (point == "start")
            .then(|| later.clone().take(MOST_BETWEEN_ENDS).find(is_end))
            .flatten()
            .map(Element::take);
        let text = match end {
            Some(end) if end == first => first,
            Some(end) => format!(
                "{first}{}{end}",
                if first.len() == 4 && end.len() == 4 {
                    "-"
                } else {
                    "/"
                }
            )
            .into(),
            None if point == "end" => format!("../{first}").into(),
            None => first,
        };
        let is_bare = text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b"-/".contains(&byte));
        match &*date.attribute("qualifier") {
            "approximate" if is_bare => rows.put_once(column, &format!("circa {text}")),
            "questionable" if is_bare => rows.put_once(column, &format!("{text}?")),
            "inferred" if is_bare => rows.put_once(column, &format!("[{text}]")),
            _ => rows.put_once(column, &text),
        }
    }
}

/// The terms of one element are one language, as a code and in words.
fn read_language(language: Element<'_>, rows: &mut Rows) {
    let terms = || language.named("languageTerm");
    let has_code = terms().any(|term| term.is_left() && term.attribute("type") == "code");
    for term in terms() {
        let text = term.take();
        rows.put_once(
            "dc:language",
            if has_code && term.attribute("type") != "code" {
                ""
            } else {
                &text
            },
        );
    }
}

fn read_rights(condition: Element<'_>, column: &str, rows: &mut Rows) {
    let (address, text) = (
        condition.attribute("href"),
        if condition.is_value() {
            condition.take()
        } else {
            "".into()
        },
    );
    rows.put(
        column,
        if text.contains(&*address) {
            text
        } else {
            format!("{text} {address}").into()
        }
        .trim_start(),
    );
}

/// Reads a record that Hubcheck wrote, in which each element holds one value and is labelled with
/// its field.
fn read_labelled(record: Element<'_>, rows: &mut Rows) {
    let mut rights_in_words = String::new();
    for element in record.children() {
        let (label, address) = (element.attribute("displayLabel"), element.attribute("href"));
        let value = element
            .all()
            .find(|value| value.is_left())
            .filter(|_| !label.is_empty());
        let Some(text) = value.map(Element::take) else {
            continue;
        };
        element.dismiss();
        if address.is_empty() {
            rows.put(&label, &text);
            rights_in_words = text.into_owned();
        } else if !rights_in_words.contains(&*text) {
            rows.put(&label, &text);
        }
    }
}

pub fn read(record: Element<'_>, rows: &mut Rows) {
    let mut origins = record
        .named("recordInfo")
        .flat_map(|info| info.named("recordOrigin"));
    if let Some(mark) = origins.find(|origin| origin.text() == LABELLED) {
        mark.dismiss();
        read_labelled(record, rows);
    }
    // A record with only a uniform or a translated title still has a title.
    let mut is_titled = record
        .named("titleInfo")
        .any(|info| info.attribute("type").is_empty());
    for element in record.children() {
        let is_left = || element.all().any(Element::is_left);
        match element.name() {
            "extension" | "recordInfo" | "part" => continue,
            "accessCondition" if is_left() || element.text().is_empty() => {
                let is_about_access = element
                    .attribute("type")
                    .to_lowercase()
                    .starts_with("restriction");
                read_rights(
                    element,
                    if is_about_access {
                        "dcterms:accessRights"
                    } else {
                        "dc:rights"
                    },
                    rows,
                );
            }
            _ if !is_left() => continue,
            "titleInfo" => {
                let is_main = element.attribute("type").is_empty()
                    || !std::mem::replace(&mut is_titled, true);
                rows.put(
                    if is_main {
                        "dc:title"
                    } else {
                        "dcterms:alternative"
                    },
                    &title(element),
                );
            }
            "name" => read_name(element, rows),
            "subject" => read_subject(element, rows),
            "language" => read_language(element, rows),
            "originInfo" => read_dates(element, |name| DATES.value_of(name), rows),
            _ => {}
        }
        for value in element.all().filter(|value| value.is_left()) {
            let found = PATHS
                .get(value.name())
                .and_then(|paths| paths.iter().find(|(path, _)| value.is_at(path, record)));
            if let Some((_, column)) = found.filter(|(_, column)| !column.is_empty()) {
                if value.attribute("shareable") == "no" {
                    rows.keep_private(column);
                }
                rows.put(column, &value.take());
            }
        }
    }
}
