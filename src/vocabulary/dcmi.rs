//! The Dublin Core elements, their refinements, and the twelve types.

use crate::spelling::{letters, plural};

pub const ELEMENTS: [&str; 15] = [
    "title",
    "creator",
    "subject",
    "description",
    "publisher",
    "contributor",
    "date",
    "type",
    "format",
    "identifier",
    "source",
    "language",
    "relation",
    "coverage",
    "rights",
];

/// Each refinement under the element that it narrows.
const REFINEMENTS: [(&str, &str); 8] = [
    ("title", "alternative"),
    ("description", "abstract tableOfContents"),
    ("date", "created valid available issued modified dateAccepted dateCopyrighted dateSubmitted"),
    ("format", "extent medium"),
    ("identifier", "bibliographicCitation"),
    (
        "relation",
        "isVersionOf hasVersion isReplacedBy replaces isRequiredBy requires isPartOf hasPart isReferencedBy \
         references isFormatOf hasFormat conformsTo",
    ),
    ("coverage", "spatial temporal"),
    ("rights", "accessRights license"),
];

/// DCMI terms that narrow none of the fifteen elements, so that only qualified Dublin Core can hold them.
const STANDALONE: &str = "audience mediator educationLevel provenance rightsHolder instructionalMethod accrualMethod \
                          accrualPeriodicity accrualPolicy";

/// Every DCMI term beyond the elements, with the element it narrows.
pub fn refinements() -> impl Iterator<Item = (Option<&'static str>, &'static str)> {
    let narrower = REFINEMENTS.iter().flat_map(|(element, terms)| terms.split(' ').map(|term| (Some(*element), term)));
    narrower.chain(STANDALONE.split_ascii_whitespace().map(|term| (None, term)))
}

pub const TYPE_URI: &str = "http://purl.org/dc/dcmitype/";

/// Each type, and the words that people write when they mean it.
const TYPES: [(&str, &str); 12] = [
    ("Collection", "series,fonds,mixed material"),
    ("Dataset", "data,database,spreadsheet"),
    ("Event", "exhibition,performance"),
    (
        "Image",
        "photograph,photo,picture,postcard,map,drawing,painting,print,negative,slide,poster,illustration,portrait,\
         graphic,engraving,lithograph,cartographic,stereograph,artwork,art,jpg,jpeg,tif,tiff",
    ),
    ("InteractiveResource", "website,web page,game,interactive"),
    ("MovingImage", "video,film,movie,motion picture,video recording,animation,footage"),
    ("PhysicalObject", "object,artifact,artefact,realia,sculpture,specimen,three dimensional object,3d object"),
    ("Service", ""),
    ("Software", "program,computer program"),
    ("Sound", "audio,sound recording,audio recording,recording,music,oral history,interview"),
    ("StillImage", ""),
    (
        "Text",
        "book,document,letter,newspaper,manuscript,article,report,diary,pamphlet,brochure,yearbook,correspondence,\
         periodical,journal,magazine,thesis,transcript,newsletter,clipping,pdf,notated music,sheet music",
    ),
];

pub fn types() -> impl Iterator<Item = &'static str> {
    TYPES.iter().map(|(name, _)| *name)
}

/// The type that the text is the name, label or URI of.
pub fn find_type(text: &str) -> Option<&'static str> {
    if let Some(exact) = types().find(|name| *name == text) {
        return Some(exact);
    }
    let lower = text.to_ascii_lowercase().replacen("https:", "http:", 1);
    let name = [TYPE_URI, "dcmitype:", "dctype:"].iter().find_map(|start| lower.strip_prefix(start)).unwrap_or(&lower);
    let name = name.replace([' ', '\u{A0}', '_', '-'], "");
    types().find(|known| known.eq_ignore_ascii_case(&name))
}

/// The type that an everyday word points to.
pub fn type_meant_by(text: &str) -> Option<&'static str> {
    let key = letters(text);
    let fits = |word: &str| !word.is_empty() && [letters(word), letters(&plural(word))].contains(&key);
    TYPES.iter().find(|(name, words)| fits(name) || words.split(',').any(fits)).map(|(name, _)| *name)
}
