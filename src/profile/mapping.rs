//! A field's `dc`, `from_feed` and `marc` keys, taken apart.

use std::fmt;

use crate::{text::wording::series, value::variety::Variety, vocabulary::dcmi};

/// Where a field goes in Dublin Core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DcTerm<'a> {
    /// One of the fifteen, unless the term narrows none of them.
    pub element: Option<&'static str>,
    /// The DCMI term that is narrower than the element.
    pub refinement: Option<&'static str>,
    /// As written, which is what DSpace wants.
    pub qualifier: Option<&'a str>,
}

/// DSpace's names for refinements that DCMI calls otherwise.
const DSPACE_NAMES: [(&str, &str); 4] = [
    ("copyright", "dateCopyrighted"),
    ("submitted", "dateSubmitted"),
    ("accepted", "dateAccepted"),
    ("citation", "bibliographicCitation"),
];

impl<'a> DcTerm<'a> {
    /// `Ok(None)` for `none`, for nothing, and for a `local.` element, which Dublin Core cannot
    /// hold.
    pub fn parse(text: &'a str) -> Result<Option<Self>, String> {
        let (first, qualifier) = text
            .split_once('.')
            .map_or((text, None), |(first, rest)| (first, Some(rest)));
        if ["", "none", "local"]
            .iter()
            .any(|none| first.eq_ignore_ascii_case(none))
        {
            return Ok(None);
        }
        if let Some(element) = dcmi::ELEMENTS
            .into_iter()
            .find(|element| element.eq_ignore_ascii_case(first))
        {
            let name = qualifier.unwrap_or_default();
            let name = DSPACE_NAMES
                .iter()
                .find(|(dspace, _)| *dspace == name)
                .map_or(name, |(_, dcmi)| dcmi);
            let refinement = dcmi::refinements()
                .find(|(of, term)| *of == Some(element) && term.eq_ignore_ascii_case(name));
            return Ok(Some(Self {
                element: Some(element),
                refinement: refinement.map(|(_, term)| term),
                qualifier,
            }));
        }
        match dcmi::refinements().find(|(_, term)| term.eq_ignore_ascii_case(text)) {
            Some((element, term)) => Ok(Some(Self {
                element,
                refinement: Some(term),
                qualifier: Some(term),
            })),
            None => Err(format!(
                "\"{text}\" is not a Dublin Core element. Use one such as \"title\" or \
                 \"coverage.spatial\", or \"none\"."
            )),
        }
    }

    /// The qualifier, by the name that DSpace has for it.
    pub fn dspace_qualifier(&self) -> Option<&'a str> {
        let renamed = DSPACE_NAMES
            .iter()
            .find(|(_, dcmi)| Some(*dcmi) == self.refinement);
        renamed.map(|(dspace, _)| *dspace).or(self.qualifier)
    }
}

impl fmt::Display for DcTerm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.element, self.qualifier) {
            (Some(element), Some(qualifier)) => write!(f, "{element}.{qualifier}"),
            (element, _) => f.write_str(element.or(self.refinement).unwrap_or_default()),
        }
    }
}

/// Which of an element's values a field takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    All,
    Only(Variety),
    /// Those after the first, where the first has gone to a field that holds only one.
    Further,
}

/// An entry of a field's `from_feed`.
pub struct FeedValues<'a> {
    /// `identifier`, `isPartOf` or DSpace's `identifier.uri`.
    pub element: &'a str,
    pub selection: Selection,
}

impl<'a> FeedValues<'a> {
    pub fn parse(text: &'a str) -> Result<Self, String> {
        const FURTHER: &str = "further";
        let (element, words) = text
            .split_once(" (")
            .map_or((text, None), |(element, words)| (element, Some(words)));
        DcTerm::parse(element)?
            .ok_or_else(|| format!("\"{text}\" names no Dublin Core element."))?;
        let selection = match (words, Variety::split_off(text)) {
            (None, _) => Selection::All,
            (_, Some((_, variety))) => Selection::Only(variety),
            (Some(words), _) if words.strip_suffix(')') == Some(FURTHER) => Selection::Further,
            _ => {
                let known = Variety::all_of(element)
                    .iter()
                    .map(|variety| variety.words())
                    .chain([FURTHER]);
                let known: Vec<String> = known.map(|words| format!("({words})")).collect();
                return Err(format!(
                    "\"{text}\" is not known. {element} can be followed by {}.",
                    series(&known, "or")
                ));
            }
        };
        Ok(Self { element, selection })
    }
}

/// Where a field goes in MARC.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarcField<'a> {
    pub tag: &'a str,
    pub indicators: [char; 2],
    pub code: char,
    /// Subfields that follow the value, such as the thesaurus.
    pub fixed: Vec<(char, &'a str)>,
}

impl<'a> MarcField<'a> {
    pub fn parse(text: &'a str) -> Result<Self, String> {
        let parse = || {
            let is_code = |c: &char| c.is_ascii_lowercase() || c.is_ascii_digit();
            let mut parts = text.split('$').map(str::trim);
            let (tag, indicators) = parts.next()?.split_once(' ')?;
            let indicator = |c: char| Some(c).filter(is_code).or((c == '#').then_some(' '));
            let indicators = indicators
                .chars()
                .map(indicator)
                .collect::<Option<Vec<char>>>()?
                .try_into()
                .ok()?;
            let mut subfields =
                parts.map(|part| Some((part.chars().next().filter(is_code)?, part[1..].trim())));
            let (code, _) = subfields.next()??;
            let is_tag = tag.len() == 3
                && tag.bytes().all(|byte| byte.is_ascii_digit())
                && !tag.starts_with("00");
            is_tag.then_some(Self {
                tag,
                indicators,
                code,
                fixed: subfields.collect::<Option<_>>()?,
            })
        };
        parse().ok_or_else(|| {
            format!(
                "\"{text}\" is not a MARC mapping. Give the tag, two indicators (# for blank) and \
                 a subfield: \"520 ## $a\"."
            )
        })
    }
}
