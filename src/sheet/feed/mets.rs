//! Finds the description of the one item in a METS document. Its other descriptions are those of
//! the item's parts or of its series.

use foldhash::HashMap;

use super::tree::Element;
use crate::text::CompactSort;

/// The document's descriptive sections. METS 1 calls them `dmdSec`. METS 2 calls them `md`, and
/// keeps them together with all other metadata.
fn sections(mets: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    let is_descriptive = |part: &Element<'_>| {
        let group = part.parent().unwrap_or(*part);
        part.name() == "md"
            && [*part, group]
                .iter()
                .any(|it| it.peek("USE").eq_ignore_ascii_case("descriptive"))
    };
    mets.named("dmdSec").chain(
        mets.named("mdSec")
            .flat_map(Element::all)
            .filter(is_descriptive),
    )
}

/// The divisions that may stand for the item, the likeliest first.
fn divisions(mets: Element<'_>) -> Vec<Element<'_>> {
    let maps = || {
        mets.named("structMap").chain(
            mets.named("structSec")
                .flat_map(|section| section.named("structMap")),
        )
    };
    let Some(logical) = maps().find(|map| map.peek("TYPE").eq_ignore_ascii_case("logical")) else {
        // Below the top of any other map are only pages.
        return maps().filter_map(|map| map.child("div")).collect();
    };
    let (mut divisions, mut opened) = (Vec::from_iter(logical.named("div")), 0);
    while let Some(division) = divisions.get(opened).copied() {
        divisions.extend(division.named("div"));
        opened += 1;
    }
    // A division that points to another METS document stands for that one, as a journal does above
    // its issue.
    divisions.compact_sort_by_key(|division| division.child("mptr").is_some());
    divisions
}

/// The item's sections, which may say the same in several schemas.
fn own_sections(mets: Element<'_>) -> Option<Vec<Element<'_>>> {
    let mut by_id = HashMap::default();
    for section in sections(mets) {
        by_id.extend(section.all().map(|part| (part.peek("ID"), section)));
    }
    divisions(mets).into_iter().find_map(|division| {
        const MOST_TRIED: usize = 16;
        let ids = format!("{} {}", division.peek("DMDID"), division.peek("MDID"));
        let own: Vec<_> = ids
            .split_whitespace()
            .filter_map(|id| by_id.get(id).copied())
            .take(MOST_TRIED)
            .collect();
        (!own.is_empty()).then_some(own)
    })
}

/// The metadata that one section of a METS document wraps.
pub struct Wrapped<'a> {
    /// The `xmlData` element.
    pub data: Element<'a>,
    /// Whether it holds the parts of a MODS record directly. Some repositories leave out the `mods`
    /// element around them.
    pub is_bare_mods: bool,
}

fn wrapped_in(section: Element<'_>) -> Option<Wrapped<'_>> {
    let wrap = section.child("mdWrap")?;
    let data = wrap.child("xmlData").filter(|data| !data.is_value())?;
    let is_mods = wrap.attribute("MDTYPE") == "MODS";
    // These only describe the wrapping. Reading them keeps them from being reported as not carried.
    for packing in ["OTHERMDTYPE", "MDTYPEVERSION", "MIMETYPE", "GROUPID", "USE"] {
        _ = (wrap.attribute(packing), section.attribute(packing));
    }
    Some(Wrapped {
        data,
        is_bare_mods: is_mods && data.child("titleInfo").is_some(),
    })
}

/// The metadata that describes the item itself. If the structure map does not say which sections
/// those are, every descriptive section is given.
pub fn metadata_of_item(mets: Element<'_>) -> impl Iterator<Item = Wrapped<'_>> {
    let candidates = own_sections(mets).unwrap_or_else(|| sections(mets).collect());
    candidates.into_iter().filter_map(wrapped_in)
}
