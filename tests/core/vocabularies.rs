//! Importing and storing term lists, and the built-in tables.

use std::io::Write;

use hubcheck::work::vocabulary::{TermList, import};

use crate::fixtures::LIBRARY;

fn list(text: &str) -> TermList {
    import("own", text.as_bytes()).unwrap()
}

fn entries(list: &TermList) -> Vec<String> {
    list.terms()
        .map(|term| {
            format!(
                "{}{}{}",
                term.text(),
                term.code()
                    .map(|code| format!("={code}"))
                    .unwrap_or_default(),
                term.use_instead()
                    .map(|one| format!(">{one}"))
                    .collect::<String>()
            )
        })
        .collect()
}

#[test]
fn every_source_form_gives_the_same_list() {
    let mads = "<x:1> <http://www.loc.gov/mads/rdf/v1#authoritativeLabel> \"Caf\\u00E9s\"@en .\n\
                <x:1> <http://www.loc.gov/mads/rdf/v1#hasVariant> _:b1 .\n\
                _:b2 <http://www.loc.gov/mads/rdf/v1#authoritativeLabel> \"A component\"@en .\n\
                _:b1 <http://www.loc.gov/mads/rdf/v1#variantLabel> \"Coffee \\\"shops\\\"\"@en .\n\
                <x:1> <http://www.loc.gov/mads/rdf/v1#code> \"caf\"^^<http://www.w3.org/2001/XMLSchema#string> .\n";
    let skos = "# a comment\n<x:1> <http://www.w3.org/2004/02/skos/core#altLabel> \"Coffee \\\"shops\\\"\" .\n\
                <x:1> <http://www.w3.org/2004/02/skos/core#prefLabel> \"Kaffeehäuser\"@de .\n\
                <x:1> <http://www.w3.org/2008/05/skos-xl#prefLabel> <x:t> .\n\
                <x:t> <http://www.w3.org/2008/05/skos-xl#literalForm> \"Cafés\"@en-us .\n\
                <x:1> <http://www.w3.org/2004/02/skos/core#notation> \"caf\" .\n";
    let tsv =
        "\u{FEFF}code\tterm\tpreferred\r\ncaf\tCafe\u{301}s\t\r\n\tCoffee \"shops\"\tCafés\r\n";
    let mut gzipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzipped.write_all(mads.as_bytes()).unwrap();
    let mut stored = Vec::new();
    list(tsv).write(&mut stored).unwrap();
    for bytes in [
        mads.into(),
        skos.into(),
        tsv.into(),
        gzipped.finish().unwrap(),
        stored,
    ] {
        assert_eq!(
            entries(&import("own", bytes.as_slice()).unwrap()),
            ["Cafés=caf", "Coffee \"shops\">Cafés"]
        );
    }
    assert_eq!(
        entries(&list("Wibaux\n\n Dawson \nWibaux\n")),
        ["Dawson", "Wibaux"]
    );
}

#[test]
fn a_faulty_list_is_refused() {
    for (text, cause) in [
        ("", "no terms"),
        ("<!doctype html>\n", "HTML"),
        ("<x:1> <x:p> \"a\" .\n<x:1> <x:p", "Line 2"),
        ("hubcheck-terms 2\n", "newer"),
    ] {
        let error = import("own", text.as_bytes()).err().unwrap().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn near_matches_find_a_slip_anywhere_in_a_term() {
    let (terms, term) = (
        list("Railroad stations\nRailroad cars\nRadio stations\n"),
        "Railroad stations",
    );
    for at in 0..term.len() - 1 {
        let (before, after) = term.split_at(at);
        for slipped in [
            format!("{before}{}", &after[1..]),
            format!("{before}x{after}"),
            format!("{before}{}{}{}", &after[1..2], &after[..1], &after[2..]),
        ] {
            assert_eq!(
                terms.near(&slipped).first().map(|near| near.text()),
                Some(term),
                "{slipped}"
            );
        }
    }
    assert_eq!(terms.near("Rodeos"), []);
}

#[test]
fn lcsh_is_whole() {
    let headings = LIBRARY.lists.get("lcsh").unwrap();
    assert!(headings.about.terms > 463_000);
    assert!(
        headings.find("Montana").is_some() && headings.find("Copper mines and mining").is_some()
    );
}
