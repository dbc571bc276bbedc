//! What in a publisher's N-Triples is a term.

use hubcheck::work::vocabulary::import;

const PREFIXES: [(&str, &str); 14] = [
    ("tgm", "http://id.loc.gov/vocabulary/graphicMaterials/"),
    ("sh", "http://id.loc.gov/authorities/subjects/"),
    ("loc", "http://id.loc.gov/"),
    ("aat", "http://vocab.getty.edu/aat/"),
    ("ex", "http://example.org/"),
    ("mads", "http://www.loc.gov/mads/rdf/v1#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("xl", "http://www.w3.org/2008/05/skos-xl#"),
    ("ri", "http://id.loc.gov/ontologies/RecordInfo#"),
    ("cs", "http://purl.org/vocab/changeset/schema#"),
    ("gvp", "http://vocab.getty.edu/ontology#"),
    ("dct", "http://purl.org/dc/terms/"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
];

fn in_full(name: &str) -> String {
    let expand = |(prefix, start): &(&str, &str)| {
        Some(format!(
            "<{start}{}>",
            name.strip_prefix(&format!("{prefix}:"))?
        ))
    };
    PREFIXES
        .iter()
        .find_map(expand)
        .unwrap_or_else(|| name.to_owned())
}

/// The terms, and variants as `variant>term`, which must be the same when the statements come
/// backwards.
fn terms(id: &str, statements: &str) -> Vec<String> {
    let line = |statement: &str| {
        statement
            .trim()
            .splitn(3, ' ')
            .map(in_full)
            .collect::<Vec<_>>()
            .join(" ")
            + " .\n"
    };
    let read = |text: String| -> Vec<String> {
        let list = import(id, text.as_bytes()).unwrap();
        let terms = list.terms().map(|term| {
            [term.text()]
                .into_iter()
                .chain(term.use_instead())
                .collect::<Vec<_>>()
                .join(">")
        });
        terms.collect()
    };
    let found = read(statements.split(';').map(line).collect());
    assert_eq!(found, read(statements.rsplit(';').map(line).collect()));
    found
}

const BARNS: &str = r#"tgm:1 mads:authoritativeLabel "Barns"@en"#;

#[test]
fn what_a_record_only_mentions_is_no_term() {
    for other in [
        r#"tgm:1 mads:hasCloseExternalAuthority ex:o/1; ex:o/1 mads:authoritativeLabel "Scheune""#,
        r#"tgm:1 skos:closeMatch sh:1; sh:1 skos:prefLabel "Granges"; sh:1 skos:inScheme loc:authorities/subjects"#,
        r#"tgm:1 mads:hasBroaderAuthority sh:1; sh:1 mads:authoritativeLabel "Farms"; sh:1 skos:altLabel "Ranches""#,
        r#"tgm:1 mads:adminMetadata _:a; _:a ri:recordContentSource loc:o/dlc; loc:o/dlc skos:prefLabel "Library""#,
        r#"tgm:1 mads:componentList _:l; _:l rdf:first _:c; _:c mads:authoritativeLabel "History""#,
        r#"tgm:1 mads:componentList _:l; _:l rdf:first sh:1; sh:1 mads:authoritativeLabel "History""#,
        r#"_:c xl:prefLabel _:t; _:t xl:literalForm "History""#,
        r#"tgm:1 mads:isMemberOfMADSCollection tgm:c; tgm:c mads:authoritativeLabel "All of them""#,
        r#"tgm:s rdf:type skos:ConceptScheme; tgm:s skos:prefLabel "The thesaurus""#,
        r#"tgm:1 skos:inScheme loc:vocabulary/graphicMaterials; sh:1 skos:prefLabel "Unlinked""#,
    ] {
        for id in ["tgm", "own"] {
            assert_eq!(
                terms(id, &format!("{BARNS}; {other}")),
                ["Barns"],
                "{id}: {other}"
            );
        }
    }
}

#[test]
fn a_list_keeps_its_own_terms_however_they_are_linked() {
    let stub = format!(r#"{BARNS}; tgm:1 skos:broader tgm:2; tgm:2 skos:prefLabel "Buildings""#);
    assert_eq!(terms("tgm", &stub), ["Barns", "Buildings"]);
    let topped =
        r#"ex:1 skos:prefLabel "Barns"; ex:1 rdf:type skos:Concept; ex:1 skos:hasTopConcept ex:2"#;
    assert_eq!(terms("own", topped), ["Barns"]);
    let part = r#"sh:1 mads:authoritativeLabel "Barns"; sh:2 rdf:type mads:DeprecatedAuthority;
        sh:2 mads:componentList _:l; _:l rdf:first sh:1; sh:1 rdf:type mads:Variant; sh:1 mads:variantLabel "Barns""#;
    assert_eq!(terms("lcsh", part), ["Barns"]);
    let nested = r#"ex:a skos:prefLabel "Animals"; ex:a skos:narrower ex:a/cats; ex:a/cats skos:prefLabel "Cats";
        ex:a skos:exactMatch ex:other/1; ex:other/1 skos:prefLabel "Tiere""#;
    assert_eq!(terms("own", nested), ["Animals", "Cats"]);
    assert_eq!(
        terms("own", &format!(r#"{BARNS}; sh:1 skos:prefLabel "Silos""#)),
        ["Barns", "Silos"]
    );
}

#[test]
fn a_retired_record_is_no_term_however_it_is_marked() {
    for mark in [
        r#"tgm:2 mads:adminMetadata _:a; _:a ri:recordStatus "new"; tgm:2 mads:adminMetadata _:b; _:b ri:recordStatus "deprecated""#,
        r#"tgm:2 skos:changeNote _:a; _:a cs:changeReason "Cancelled""#,
        r#"_:a cs:subjectOfChange tgm:2; _:a cs:changeReason "deleted""#,
        "tgm:2 rdf:type mads:DeprecatedAuthority",
        "tgm:2 rdf:type gvp:ObsoleteSubject",
        r#"tgm:2 owl:deprecated "true""#,
        r#"tgm:2 mads:deletionNote "Not needed""#,
        r#"tgm:2 skos:changeNote "This authority record has been deleted because of a slip""#,
        "tgm:2 mads:useInstead sh:1",
        "tgm:2 dct:isReplacedBy tgm:3; tgm:3 dct:isReplacedBy tgm:2",
    ] {
        let statements = format!(
            r#"{BARNS}; tgm:2 skos:prefLabel "Byres"; tgm:2 skos:altLabel "Shippons"; {mark}"#
        );
        assert_eq!(terms("tgm", &statements), ["Barns"], "{mark}");
    }
}

#[test]
fn the_latest_change_says_whether_a_record_is_retired() {
    let with_revision_in = |year: u32| {
        let changes = format!(
            r#"tgm:2 mads:adminMetadata _:a; _:a ri:recordStatus "deprecated"; _:a ri:recordChangeDate "2005-01-01";
            tgm:2 mads:adminMetadata _:b; _:b ri:recordStatus "revised"; _:b ri:recordChangeDate "{year}-01-01T09:00:00""#
        );
        terms(
            "tgm",
            &format!(
                r#"{BARNS}; tgm:1 owl:deprecated "false"; tgm:2 skos:prefLabel "Byres"; {changes}"#
            ),
        )
    };
    assert_eq!(with_revision_in(2001), ["Barns"]);
    assert_eq!(with_revision_in(2010), ["Barns", "Byres"]);
}

#[test]
fn a_retired_record_leads_to_its_successors() {
    let mads = r#"sh:1 mads:authoritativeLabel "Barns"; sh:2 mads:authoritativeLabel "Stables";
        sh:3 rdf:type mads:DeprecatedAuthority; sh:3 mads:variantLabel "Byres"; sh:3 mads:useInstead sh:1;
        sh:3 mads:useInstead sh:2; sh:4 mads:authoritativeLabel "Byres--Ohio"; sh:4 mads:useInstead sh:3"#;
    assert_eq!(
        terms("lcsh", mads),
        [
            "Barns",
            "Byres>Barns>Stables",
            "Byres--Ohio>Barns>Stables",
            "Stables"
        ]
    );
    let skos = r#"sh:1 skos:prefLabel "Barns"; sh:3 xl:literalForm "Byres"; sh:3 skos:changeNote _:a;
        _:a cs:changeReason "deprecated"; sh:3 <http://www.w3.org/2000/01/rdf-schema#seeAlso> sh:1"#;
    assert_eq!(terms("lcsh", skos), ["Barns", "Byres>Barns"]);
    let getty = r#"aat:1 xl:prefLabel aat:term/1; aat:term/1 xl:literalForm "barns"@en; aat:2 skos:prefLabel "barnes";
        aat:2 rdf:type gvp:ObsoleteSubject; aat:2 dct:isReplacedBy aat:1;
        aat:3 rdf:type gvp:GuideTerm; aat:3 skos:prefLabel "<barns by form>"@en"#;
    assert_eq!(terms("aat", getty), ["barnes>barns", "barns"]);
}
