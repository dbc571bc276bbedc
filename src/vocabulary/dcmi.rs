//! The Dublin Core elements, their refinements, and the twelve types.

/// What comes before a term's name in its address.
pub const NAMESPACES: [&str; 2] = [
    "http://purl.org/dc/terms/",
    "http://purl.org/dc/elements/1.1/",
];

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
    (
        "date",
        "created valid available issued modified dateAccepted dateCopyrighted dateSubmitted",
    ),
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

/// DCMI terms that narrow none of the fifteen elements, so that only qualified Dublin Core can hold
/// them.
const STANDALONE: &str = "audience mediator educationLevel provenance rightsHolder instructionalMethod accrualMethod \
                          accrualPeriodicity accrualPolicy";

/// Every DCMI term beyond the elements, with the element it narrows.
pub fn refinements() -> impl Iterator<Item = (Option<&'static str>, &'static str)> {
    let narrower = REFINEMENTS
        .iter()
        .flat_map(|(element, terms)| terms.split(' ').map(|term| (Some(*element), term)));
    narrower.chain(STANDALONE.split_ascii_whitespace().map(|term| (None, term)))
}

pub const TYPES: [&str; 12] = [
    "Collection",
    "Dataset",
    "Event",
    "Image",
    "InteractiveResource",
    "MovingImage",
    "PhysicalObject",
    "Service",
    "Software",
    "Sound",
    "StillImage",
    "Text",
];

/// Whether the element or refinement holds names or terms, which can have an address in a list of
/// such.
pub fn takes_authority(name: &str) -> bool {
    const HOLDERS: &str = "creator contributor publisher rightsHolder subject coverage spatial temporal type format medium language audience";
    HOLDERS.split(' ').any(|holder| holder == name)
}

/// The prefixes that hubs use in qualified Dublin Core, and their namespaces.
pub const PREFIXES: [(&str, &str); 5] = [
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("edm", "http://www.europeana.eu/schemas/edm/"),
    ("dpla", "http://dp.la/about/map/"),
    ("schema", "http://schema.org/"),
];

pub fn namespace(prefix: &str) -> Option<&'static str> {
    PREFIXES
        .iter()
        .find(|(known, _)| *known == prefix)
        .map(|(_, namespace)| *namespace)
}
