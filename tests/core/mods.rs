//! MODS out, and the hubs whose guidelines come with it.

use crate::fixtures::{
    LIBRARY, cells, csv, exported, exported_text, flagged, one, open, open_with, record,
};

fn dense(xml: &str) -> String {
    xml.lines().map(str::trim).collect()
}

#[test]
fn written_and_read_back_every_field_keeps_its_values() {
    for profile in LIBRARY.profiles.all() {
        let examples: Vec<(&str, &str)> = profile
            .fields
            .iter()
            .map(|field| (&*field.name, &*field.examples[0]))
            .collect();
        let file = open(&profile.id, csv(&record(&profile, &examples)));
        let again = open(&profile.id, exported(&file, "mods"));
        let mut public: Vec<&String> = profile
            .fields
            .iter()
            .filter(|field| field.public)
            .map(|field| &field.name)
            .collect();
        let columns = again.report().columns;
        public.retain(|name| {
            columns
                .iter()
                .all(|column| column.field.as_ref() != Some(name))
        });
        assert_eq!(
            (
                public,
                again.sheet().reading.feed.clone().unwrap().not_carried
            ),
            (vec![], vec![]),
            "{}",
            profile.id
        );
        assert_eq!(
            exported_text(&again, "mods"),
            exported_text(&file, "mods"),
            "{}",
            profile.id
        );
    }
}

#[test]
fn big_sky_has_the_paths_that_dpla_reads() {
    let rights = "Ask first. http://rightsstatements.org/vocab/InC/1.0/";
    let file = one(
        "big-sky",
        &[
            ("Creator", "Lee, Ann"),
            ("Rights Management", rights),
            ("Title", "A <b> & c"),
            ("File Name", "secret.jpg"),
        ],
    );
    let xml = dense(&exported_text(&file, "mods"));
    for wanted in [
        "<title>A &lt;b&gt; &amp; c</title>",
        "<namePart>Lee, Ann</namePart><role><roleTerm>creator</roleTerm></role>",
        "<note type=\"content\"",
        "<note type=\"ownership\"",
        "<subject authority=\"lctgm\"",
        "type=\"local rights statements\" displayLabel=\"Rights Management\">Ask first.",
        "type=\"use and reproduction\" displayLabel=\"Rights Management\" xlink:href=\"http://rightsstatements.org/vocab/InC/1.0/\"",
    ] {
        assert!(xml.contains(wanted), "{wanted} in {xml}");
    }
    assert!(!xml.contains("secret"));
    assert!(cells(open("big-sky", xml).sheet())[1].contains(&rights.to_owned()));
}

#[test]
fn a_profile_gives_its_own_path_and_is_told_of_a_wrong_one() {
    let mut library = LIBRARY.clone();
    let profile = |path: &str| {
        format!(
            "version = 1\nid = \"own\"\nname = \"Own\"\n[[field]]\nname = \"County\"\nmods = \"{path}\"\n"
        )
    };
    library
        .profiles
        .add(&profile(
            "subject[@authority='a/b']/hierarchicalGeographic/county",
        ))
        .unwrap();
    let xml = dense(&exported_text(
        &open_with(&library, "own", "County\nDawson\n"),
        "mods",
    ));
    assert!(
        xml.contains("<subject authority=\"a/b\" displayLabel=\"County\"><hierarchicalGeographic><county>Dawson<"),
        "{xml}"
    );
    for (path, cause) in [
        ("subject/county", "subject has no county"),
        ("titleInfo", "titleInfo holds no text"),
        ("note[type]", "is not a MODS path"),
    ] {
        let error = library
            .profiles
            .parse(&profile(path))
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("Line 6") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn each_hub_holds_to_its_own_guideline() {
    let statement = "Standardized Rights Statement";
    for (hub, field, value, rules) in [
        ("mountain-west", "Type", "Image/StillImage", ""),
        ("mountain-west", "Date", "Pending", ""),
        ("mountain-west", "Language", "fre", "language"),
        ("ohio", "Language", "German; deu", ""),
        ("ohio", "Language", "ger; de", "language language"),
        ("ohio", "Type", "Dataset", "term-not-allowed"),
        (
            "ohio",
            statement,
            "https://rightsstatements.org/page/InC/1.0/",
            "rights-uri-spelling",
        ),
        (
            "ohio",
            statement,
            "Ask first. http://rightsstatements.org/vocab/InC/1.0/",
            "rights-uri-alone",
        ),
        ("ohio", statement, "In Copyright", "rights-uri-missing"),
        ("oklahoma", "Title", "[Derricks]", "brackets"),
        ("oklahoma", "Date", "1900; 1901", "not-repeatable"),
        ("pa-digital", "Identifier", "coal 8", "pattern"),
        ("pa-digital", statement, "", "one-of"),
    ] {
        let found: Vec<String> = flagged(&one(hub, &[(field, value)]))
            .into_iter()
            .map(|finding| finding.rule)
            .collect();
        assert_eq!(found.join(" "), rules, "{hub} {value}");
        assert!(
            LIBRARY
                .profiles
                .get(hub)
                .unwrap()
                .source
                .contains("not the hub's own publication")
        );
    }
}
