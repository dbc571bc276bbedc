//! What a dictionary's words say about a field. Nothing is assumed without a word or an example for it.

use crate::{
    dates::Point,
    profile::{DateForm, DcTerm, Field, Kind, LanguageForm, Obligation},
    spelling::{fold, letters, words},
    vocabulary::{dcmi, languages, media_types},
};

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    match words(&fold(text)).next()? {
        "yes" | "y" | "true" | "1" | "x" | "repeatable" => Some(true),
        "no" | "n" | "false" | "0" | "not" | "non" => Some(false),
        _ => None,
    }
}

/// Whether a field is required and whether it repeats, from `0...1`, `{1..n}` or `1-*`.
pub(super) fn cardinality(text: &str) -> Option<(bool, bool)> {
    let bounds: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric() && c != '*').filter(|bound| !bound.is_empty()).collect();
    match bounds[..] {
        [least @ ("0" | "1"), most] => Some((least == "1", most != "1")),
        _ => None,
    }
}

pub(super) fn obligation(text: &str) -> Option<Obligation> {
    let folded = fold(text);
    let says = |any: &[&str]| words(&folded).any(|word| any.contains(&word));
    let named = Obligation::ALL.into_iter().find(|own| fold(own.words()) == folded);
    let required = yes_or_no(text).or(cardinality(text).map(|(required, _)| required)).or(says(&[
        "required",
        "mandatory",
        "m",
        "r",
    ])
    .then_some(true));
    named.or(match required {
        _ if says(&["suggested", "recommended", "desirable"]) => Some(Obligation::Recommended),
        Some(true) if says(&["if", "when", "only", "where"]) => Some(Obligation::IfApplicable),
        Some(true) => Some(Obligation::Required),
        Some(false) => Some(Obligation::Optional),
        None => (folded.is_empty() || says(&["optional", "o"])).then_some(Obligation::Optional),
    })
}

/// The profile's spelling of `Relation-Is Part Of`, `dcterms:spatial` or a term's address.
pub(super) fn mapping(text: &str) -> Option<String> {
    let text = text
        .trim_start_matches("Current mapping:")
        .split([';', ','])
        .next()?
        .split("MIG")
        .next()?
        .trim()
        .trim_end_matches('.');
    let lower = text.to_ascii_lowercase();
    if ["", "none", "na", "n/a", "-"].contains(&lower.as_str()) || lower.starts_with("local:") {
        return Some("none".to_owned());
    }
    let starts =
        ["http://purl.org/dc/terms/", "http://purl.org/dc/elements/1.1/", "dcterms:", "dcterms.", "dct:", "dc:", "dc."];
    let name = starts.iter().find_map(|start| lower.split_once(start)).map_or(lower.as_str(), |(_, name)| name).trim();
    let (element, qualifier) =
        name.split_once(['-', '.', '_', ' ']).map_or((name, String::new()), |(element, rest)| (element, letters(rest)));
    let dotted = format!(
        "{}.{qualifier}",
        element.strip_suffix("s").filter(|one| dcmi::ELEMENTS.contains(one)).unwrap_or(element)
    );
    [dotted.trim_end_matches('.'), &letters(name)].into_iter().find_map(|text| {
        let term = DcTerm::parse(text).ok()??;
        let proper =
            term.refinement.filter(|refinement| term.qualifier.is_some_and(|own| own.eq_ignore_ascii_case(refinement)));
        Some(DcTerm { qualifier: proper.or(term.qualifier), ..term }.to_string())
    })
}

/// Sets the kind, lists and the like from the name, the mapping, the help, the example and any named scheme.
pub(super) fn details(field: &mut Field, scheme: &str) {
    let (name, example) = (fold(&field.name), field.examples.first().cloned().unwrap_or_default());
    let prose = fold(&format!("{} {scheme} {example}", field.help));
    let says = |any: &[&str]| any.iter().any(|phrase| prose.contains(phrase));
    let called = |any: &[&str]| words(&name).any(|word| any.contains(&word)) || any.contains(&letters(&name).as_str());
    let dc = field.dc.clone();
    let (element, sample) =
        (dc.split('.').next().unwrap_or_default(), example.split([' ', ';']).next().unwrap_or_default());

    if says(&["no longer used"]) {
        field.obligation = Obligation::Retired;
    } else if says(&["automatically", "auto-fill"]) {
        field.obligation = Obligation::System;
    }
    let is_date = element == "date" || called(&["date"]);
    field.kind = match () {
        () if is_date && (says(&["yyy", "8601", "w3cdt", "edtf", "xsd:date"]) || Point::iso(&example).is_some()) => {
            Kind::Date
        }
        () if element == "type" && (says(&["dcmi"]) || dcmi::find_type(sample).is_some()) => Kind::Type,
        () if element == "format" && (says(&["mime", "media type"]) || media_types::find(sample).is_some()) => {
            Kind::MediaType
        }
        () if element == "language" && (says(&["639", "spelled out"]) || languages::by_code(sample).is_some()) => {
            Kind::Language
        }
        () if called(&["filename"]) => Kind::FileName,
        () if dc == "identifier" || called(&["objectid"]) => Kind::Identifier,
        () if called(&["url"]) || prose.starts_with("url ") => Kind::Url,
        () if name.starts_with("number of") => Kind::Number,
        () if element == "rights" && says(&["rightsstatements.org"]) => Kind::Rights,
        () if matches!(element, "creator" | "contributor") => Kind::Name,
        () if matches!(element, "title" | "description" | "rights")
            || dc.ends_with("extent")
            || dc.ends_with("Citation") =>
        {
            Kind::Prose
        }
        () if called(&[
            "title",
            "note",
            "notes",
            "history",
            "citation",
            "text",
            "method",
            "transcription",
            "specifications",
            "dimensions",
            "measurements",
            "size",
        ]) =>
        {
            Kind::Prose
        }
        () => Kind::Text,
    };
    match field.kind {
        Kind::Date if says(&["mm/dd/yyyy"]) => field.date_forms = vec![DateForm::AmericanShort],
        Kind::Date if says(&["edtf"]) => {
            field.date_forms = vec![DateForm::Day, DateForm::Month, DateForm::Year, DateForm::Extended]
        }
        Kind::Date if says(&["yyyy-yyyy"]) => {
            field.date_forms = vec![DateForm::Day, DateForm::Month, DateForm::Year, DateForm::Years]
        }
        Kind::Language if says(&["spelled out"]) => field.language_form = LanguageForm::Name,
        Kind::Language if says(&["639-3"]) => field.language_form = LanguageForm::Part3,
        Kind::Language if says(&["639-2"]) => field.language_form = LanguageForm::Part2,
        Kind::Identifier | Kind::FileName => field.unique = true,
        Kind::Text if element == "subject" || called(&["subject", "genre"]) => {
            let lists = [
                ("tgm", "graphic materials"),
                ("lcsh", "congress subject headings"),
                ("aat", "architecture thesaurus"),
            ];
            let first_mention = |(id, title): &(&str, &str)| {
                if called(&[id]) { Some(0) } else { prose.find(&format!(" {id}")).or(prose.find(title)) }
            };
            field.lists.extend(
                lists.iter().filter_map(|list| Some((first_mention(list)?, list.0))).min().map(|(_, id)| id.to_owned()),
            );
        }
        _ => {}
    }
    field.uncertain_dates = field.kind == Kind::Date && says(&["question mark"]);
    let stated = ["Supply prefix", "Current prefix supplied", "Current prefix"]
        .iter()
        .find_map(|words| field.help.split_once(words));
    field.prefix =
        stated.and_then(|(_, rest)| rest.trim_start_matches([':', ' ']).split('.').next()).map(str::to_owned);
    // Copying runs a list of examples together, and a message should not quote that.
    let is_run_together = matches!(field.kind, Kind::Type | Kind::MediaType | Kind::Date) && example.contains(' ');
    if is_run_together {
        field.examples = vec![sample.to_owned()];
    } else if !field.lists.is_empty() && !example.contains(';') && example.matches(' ').count() > 2 {
        field.examples.clear();
    }
}
