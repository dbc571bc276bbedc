//! The built-in profiles, and what a faulty profile is told.

use hubcheck::Severity;

use crate::fixtures::{LIBRARY, flagged, found, one, open, open_with};

const START: &str = "version = 1\nid = \"own\"\nname = \"Own\"\n";

#[test]
fn each_guideline_has_all_its_fields_with_help_and_an_example() {
    for (id, fields) in [
        ("big-sky", 29),
        ("altai", 27),
        ("western-waters", 48),
        ("uo-president", 43),
        ("ebmp", 33),
        ("ebmp-mig", 33),
    ] {
        assert_eq!(
            LIBRARY.profiles.get(id).unwrap().fields.len(),
            fields,
            "{id}"
        );
    }
    for field in LIBRARY
        .profiles
        .all()
        .iter()
        .flat_map(|profile| &profile.fields)
    {
        assert!(
            !field.help.is_empty() && !field.examples.is_empty(),
            "{}",
            field.name
        );
    }
}

#[test]
fn no_example_raises_an_error_or_a_warning() {
    // These rules are about the rest of the record, or about filling the field at all.
    let beside_the_point = [
        "required-when",
        "only-when",
        "type-format",
        "file-extension",
        "date-order",
        "leave-empty",
        "rights-several",
    ];
    for profile in LIBRARY.profiles.all() {
        assert_eq!(flagged(&one(&profile.id, &[])), [], "{}", profile.id);
        for (field, example) in profile
            .fields
            .iter()
            .flat_map(|field| field.examples.iter().map(move |example| (field, example)))
        {
            let mut findings = flagged(&one(&profile.id, &[(&field.name, example)]));
            findings.retain(|finding| !beside_the_point.contains(&finding.rule.as_str()));
            assert_eq!(findings, [], "{} {}", profile.id, field.name);
        }
    }
}

#[test]
fn a_record_with_no_rights_address_collection_or_file_name_has_three_errors() {
    let sheet = "Title,Description,Contributor,Subject (TGM),Date Original,Type,Contributing Institution,Digital Format,Rights Management,Genre (Short List),Coverage-Spatial,Creator,Digitization Specifications\n\
                 Our barns,A book about barns.,\"Lee, Ann, Extension Agent;\",Houses,1989,Text,Town Library,image/jpeg,Free for study.,books,Montana,Barn Club,Scanned\n";
    let errors: Vec<_> = flagged(&open("big-sky", sheet))
        .into_iter()
        .map(|finding| (finding.severity, finding.field.unwrap(), finding.row))
        .collect();
    let error = |field: &str, row| (Severity::Error, field.to_owned(), row);
    assert_eq!(
        errors,
        [
            error("Digital Collection", None),
            error("File Name", None),
            error("Rights Management", Some(2))
        ]
    );
}

#[test]
fn a_profile_survives_being_written_out() {
    for profile in LIBRARY.profiles.all() {
        let again = LIBRARY.profiles.parse(&profile.to_toml()).unwrap();
        assert_eq!(
            (
                &again.fields,
                &again.rules,
                &again.one_of,
                &again.catalogues
            ),
            (
                &profile.fields,
                &profile.rules,
                &profile.one_of,
                &profile.catalogues
            )
        );
    }
}

#[test]
fn extending_changes_only_the_keys_given() {
    let mut library = LIBRARY.clone();
    let text = format!(
        "{START}extends = \"dublin-core\"\n[rules]\ndate-format = \"error\"\nrepeated-title = \"off\"\n[[field]]\nname = \"Date\"\nrepeatable = false\n[[field]]\nname = \"County\"\nterms = [\"Dawson\"]\n"
    );
    library.profiles.add(&text).unwrap();
    let file = open_with(
        &library,
        "own",
        "Title,Year,County,Type\nBarn,May 1910,Dawsen,Photo\nBarn,1910,Dawson,Image\n",
    );
    let rules: Vec<_> = file
        .report()
        .findings
        .into_iter()
        .map(|finding| (finding.rule, finding.severity.name()))
        .collect();
    assert_eq!(
        rules,
        [
            ("date-format".into(), "error"),
            ("term-unknown".into(), "warning"),
            ("type".into(), "warning")
        ]
    );
    assert!(found(&file, "term-unknown")[0].1.contains("\"Dawson\""));
    assert!(!library.profiles.get("own").unwrap().fallback);
}

#[test]
fn a_faulty_profile_gives_its_line_and_the_cause() {
    let field = "[[field]]\nname = \"Title\"\n";
    for (rest, start) in [
        (
            format!("{field}repeatible = true\n"),
            "Line 6: unknown key \"repeatible\". Did you mean \"repeatable\"?",
        ),
        (
            format!("{field}obligation = \"must\"\n"),
            "Line 6: unknown value \"must\"",
        ),
        (format!("{field}help = \"open\n"), "Line 6: "),
        (
            format!("{field}dc = \"titel\"\n"),
            "Line 6: Title: \"titel\" is not a Dublin Core element",
        ),
        (
            format!("{field}marc = \"245\"\n"),
            "Line 6: Title: \"245\" is not a MARC mapping",
        ),
        (
            format!("{field}pattern = \"(\"\n"),
            "Line 6: Title: The pattern is not a valid regular expression",
        ),
        (
            format!("{field}same_as = \"Titel\"\n"),
            "Line 6: Title: There is no field \"Titel\". Did you mean \"Title\"?",
        ),
        (
            format!("{field}date_forms = [\"YYYY\"]\n"),
            "Line 6: Title: date_forms works only with kind = \"date\"",
        ),
        (
            format!("{field}{field}"),
            "Line 7: There are two fields called \"Title\"",
        ),
        (
            format!("[rules]\nspace = \"off\"\n{field}"),
            "Line 5: There is no rule \"space\". Did you mean \"spaces\"?",
        ),
        (
            format!("extends = \"nothing\"\n{field}"),
            "Line 4: There is no profile \"nothing\" to extend",
        ),
        (String::new(), "The profile has no [[field]]"),
    ] {
        let error = LIBRARY
            .profiles
            .parse(&format!("{START}{rest}"))
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(start), "{error}");
    }
    let newer = LIBRARY
        .profiles
        .parse("version = 2\nshiny = true\n")
        .unwrap_err();
    assert_eq!(
        newer.to_string(),
        "Line 1: This Hubcheck reads profiles of version 1, not 2."
    );
}
