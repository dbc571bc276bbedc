//! A field's place in MODS: its `mods` key, or else what its Dublin Core term comes to.

use super::Field;
use crate::{
    text::{
        WordList, word_list,
        xml_path::{self, Step},
    },
    value::Kind,
};

static DEFAULTS: WordList = word_list!("mods", "defaults");
static ELEMENTS: WordList = word_list!("mods", "elements");

/// A value that is neither hidden nor mapped is still worth having.
const UNMAPPED: &str = "note";

impl Field {
    /// `None` for a field that is left out.
    pub fn mods_path(&self) -> Option<&str> {
        let (term, kind) = (
            self.term(),
            match self.kind {
                Kind::Url => "url",
                Kind::MediaType => "media-type",
                // A list of the guideline's own can be of DCMI types.
                Kind::Text if !self.terms.iter().any(|term| term == "Text") => "text",
                _ => "",
            },
        );
        let [element, refinement] = [
            term.and_then(|term| term.element),
            term.and_then(|term| term.refinement),
        ]
        .map(Option::unwrap_or_default);
        let default = || {
            [&format!("{kind} {element}"), refinement, element, kind]
                .into_iter()
                .find_map(|key| DEFAULTS.value_of(key))
        };
        Some(self.mods.as_deref().or_else(default).unwrap_or(UNMAPPED))
            .filter(|path| self.public && *path != "none")
    }
}

fn children_of(name: &str) -> Option<&'static str> {
    ELEMENTS.value_of(if name == "relatedItem" { "mods" } else { name })
}

/// Gives the last of the names.
fn follow<'a>(
    mut parent: &'a str,
    names: impl IntoIterator<Item = &'a str>,
) -> Result<&'a str, String> {
    for name in names {
        if !children_of(parent)
            .is_some_and(|children| children.split(' ').any(|child| child == name))
        {
            return Err(format!(
                "In MODS, {parent} has no {name} that a field can fill."
            ));
        }
        parent = name;
    }
    Ok(parent)
}

fn require_text(name: &str) -> Result<(), String> {
    children_of(name).map_or(Ok(()), |children| {
        Err(format!(
            "In MODS, {name} holds no text. Add one of these to the path: {children}."
        ))
    })
}

/// The elements must be those of MODS. Attributes are the profile's business.
pub(super) fn validate(path: &str) -> Result<(), String> {
    if path == "none" {
        return Ok(());
    }
    let steps: Vec<Step<'_>> = xml_path::parse(path).ok_or_else(|| {
        format!(
            "\"{path}\" is not a MODS path. Give one such as \"note[@type='content']\" or \
             \"subject/topic\", or \"none\"."
        )
    })?;
    require_text(follow("mods", steps.iter().map(|step| step.name))?)?;
    let mut fixed = steps
        .iter()
        .flat_map(|step| step.children.iter().map(|(path, _)| (step.name, path)));
    fixed.try_for_each(|(parent, path)| require_text(follow(parent, path.split('/'))?))
}
