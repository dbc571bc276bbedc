//! A guideline in a link.

use std::io::Read;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use hubcheck::work::{
    profile::{Profile, from_link, is_from_link, to_link},
    text::stable_hash,
};

use crate::fixtures::LIBRARY;

const RELEASED: &str = include_str!("../fixtures/version-1/link.txt").trim_ascii();

fn read(fragment: &str) -> Result<Profile, String> {
    from_link(fragment, &LIBRARY.profiles).map_err(|error| error.to_string())
}

fn link_of(bytes: &[u8]) -> String {
    let mut packed = Vec::new();
    flate2::read::ZlibEncoder::new(bytes, flate2::Compression::best())
        .read_to_end(&mut packed)
        .unwrap();
    format!("guideline=1.{}", URL_SAFE_NO_PAD.encode(packed))
}

#[test]
fn a_link_passes_for_no_other_guideline() {
    // It calls itself big-sky, and asks to be used for every file.
    let profile = read(RELEASED).unwrap();
    assert!(is_from_link(&profile.id) && profile.only_by_choice && !profile.fallback);
    assert_eq!(profile.name, "Prairie <b>Hub</b> (from a link)");
    assert_eq!(profile.fields[1].terms, ["Dawson", "Wibaux"]);
    assert!(!is_from_link("link-library"));
}

#[test]
fn every_built_in_guideline_travels_whole_and_keeps_its_id_when_passed_on() {
    for original in LIBRARY.profiles.all() {
        let linked = read(&to_link(&original).unwrap()).unwrap();
        assert_eq!(
            (&linked.fields, &linked.rules, &linked.one_of),
            (&original.fields, &original.rules, &original.one_of)
        );
        assert_eq!(read(&to_link(&linked).unwrap()).unwrap(), linked);
    }
}

#[test]
fn a_link_that_is_cut_short_anywhere_is_refused() {
    for end in "guideline=".len()..RELEASED.len() {
        assert!(
            read(&RELEASED[..end]).unwrap_err().contains("cut short"),
            "{end}"
        );
    }
    assert!(
        read("guideline=2.abc")
            .unwrap_err()
            .contains("newer Hubcheck")
    );
}

#[test]
fn a_link_has_a_limit_packed_and_unpacked() {
    let long = format!("guideline=1.{}", "A".repeat(40_000));
    for fragment in [link_of(&vec![b' '; 5_000_000]), long] {
        assert!(
            read(&fragment)
                .unwrap_err()
                .contains("The guideline is too large for a link")
        );
    }
    let mut profile = read(RELEASED).unwrap();
    let costly = format!("{}pattern = '(a{{999}}){{99}}'\n", profile.to_toml());
    assert!(
        read(&link_of(costly.as_bytes()))
            .unwrap_err()
            .contains("too many patterns for a link")
    );
    profile.fields[1].terms = (0..20_000_u32)
        .map(|number| format!("{:x}", stable_hash(number.to_string())))
        .collect();
    assert!(
        to_link(&profile)
            .unwrap_err()
            .to_string()
            .contains("Make a site for it")
    );
}
