//! Data dictionaries and DCTAP to profiles, and back.

use hubcheck::work::{
    profile::{
        Dictionary, Field, Imported, Obligation, OtherTerms, RightsUri, Role, import, to_dctap,
    },
    value::{DateForm, Kind, LanguageForm},
};

use crate::fixtures::{EXAMPLE, LIBRARY, flagged, open_with};

fn imported(text: &str) -> Imported {
    import("uploads/County History.txt", text.into()).unwrap()
}

fn outline(imported: &Imported) -> Vec<String> {
    imported
        .profile
        .fields
        .iter()
        .map(|field| {
            format!(
                "{} {:?} {:?} {} {}",
                field.name, field.obligation, field.kind, field.dc, field.repeatable
            )
        })
        .collect()
}

#[test]
fn a_table_with_broken_rows_is_put_together() {
    let imported = imported(include_str!("../fixtures/dictionary.txt"));
    let fields = [
        "Title Required Prose title false",
        "Photo Date Required Date date false",
        "Parent Collection Optional Text relation.isPartOf true",
        "Topics Recommended Text subject true",
        "Format Required MediaType format false",
        "Old Number Retired Text none false",
        "Donor Optional Text none false",
    ];
    assert_eq!(outline(&imported), fields);
    assert_eq!(
        (
            imported.profile.id.as_str(),
            &imported.profile.fields[3].lists[0],
            imported.profile.fields[4].public
        ),
        ("county-history", &"tgm".to_owned(), false)
    );
    assert!(
        imported.doubts[0].starts_with("Row 11, \"Donor\": \"Giver\" is not a Dublin Core term")
            && imported.doubts[1].contains("\"Ask first\""),
        "{:?}",
        imported.doubts
    );
}

#[test]
fn obligations_are_read_in_every_notation() {
    let text = "Label,Element,Cardinality,Colour\nName,dcterms:title,{1..n},red\nPlace,dcterms:spatial,0...1,blue\n";
    assert_eq!(
        outline(&imported(text)),
        [
            "Name Required Prose title true",
            "Place Optional Text coverage.spatial false"
        ]
    );
    assert_eq!(imported(text).doubts, ["Hubcheck did not use \"Colour\"."]);
    let fields =
        "Field,Definition,Required\ntitle,Title of the object,Date required\ndate,Date,Required\n";
    assert_eq!(imported(fields).profile.fields.len(), 2);
    let blocks = "Element Name\tTitle\nIs Field Required?\tRequired\nElement Name\tCreator\nIs Field Required?\tRequired, if applicable\n";
    assert_eq!(
        outline(&imported(blocks)),
        [
            "Title Required Prose title true",
            "Creator IfApplicable Name creator true"
        ]
    );
}

#[test]
fn dctap_constraints_become_rules() {
    let imported = imported(
        "shapeID,propertyID,propertyLabel,mandatory,valueConstraint,valueConstraintType\n\
         Book,dct:identifier,ISBN,TRUE,^\\d{13}$,pattern\n,dct:medium,Binding,FALSE,cloth paper,picklist\n\
         ,dct:extent,Pages,FALSE,1,minInclusive\nAuthor,foaf:name,Name,TRUE,,\n",
    );
    let [isbn, binding, _] = &imported.profile.fields[..] else {
        panic!("{imported:?}")
    };
    assert_eq!(
        (isbn.pattern.as_deref(), isbn.obligation, &binding.terms),
        (
            Some("^\\d{13}$"),
            Obligation::Required,
            &vec!["cloth".to_owned(), "paper".to_owned()]
        )
    );
    assert!(
        imported.doubts[0].contains("minInclusive") && imported.doubts[1].contains("shape Author"),
        "{:?}",
        imported.doubts
    );
}

#[test]
fn a_profile_keeps_its_obligations_through_dctap() {
    let original = LIBRARY.profiles.get("big-sky").unwrap();
    let again = import("big-sky.csv", to_dctap(&original)).unwrap().profile;
    assert_eq!(
        (&again.name, &again.one_of),
        (&original.name, &original.one_of)
    );
    for (field, again) in original.fields.iter().zip(&again.fields) {
        assert_eq!(
            (
                &field.name,
                field.obligation,
                field.repeatable,
                field.public,
                &field.dc
            ),
            (
                &again.name,
                again.obligation,
                again.repeatable,
                again.public,
                &again.dc
            )
        );
    }
    assert_eq!(again.fields[6].kind, Kind::Type);
}

#[test]
fn a_sheet_of_records_is_no_dictionary() {
    assert!(
        import("photos.csv", EXAMPLE.to_vec())
            .unwrap_err()
            .to_string()
            .contains("does not look like a data dictionary")
    );
}

const APPLICATION_PROFILE: &str = include_str!("../fixtures/application-profile.csv");

fn field_of(headings: &str, cells: &str) -> Field {
    imported(&format!("Field,{headings}\nThing,{cells}\n"))
        .profile
        .fields
        .remove(0)
}

#[test]
fn columns_are_known_by_their_cells_whatever_their_headings() {
    use Role::*;
    let roles = Dictionary::read("a.csv", APPLICATION_PROFILE.into())
        .unwrap()
        .roles;
    assert_eq!(
        roles[..7],
        [Name, Help, Obligation, Cardinality, Mapping, Mods, Scheme].map(Some)
    );
    assert_eq!(roles[7], None);
}

#[test]
fn an_application_profile_gives_kinds_lists_and_mappings() {
    let imported = imported(APPLICATION_PROFILE);
    let fields = [
        "Title Required Prose title false",
        "Maker Recommended Name creator true",
        "When Required Date date.created false",
        "Kind Required Type type true",
        "Tongue IfApplicable Language language true",
        "About Recommended Text subject true",
        "Form Optional Text type true",
        "File type Optional MediaType format false",
        "Use Required Rights rights false",
        "County Optional Text coverage.spatial false",
    ];
    assert_eq!(outline(&imported), fields);
    let [_, maker, when, _, tongue, about, form, _, rights, county] = &imported.profile.fields[..]
    else {
        panic!()
    };
    assert!(when.date_forms.contains(&DateForm::Extended));
    assert_eq!(tongue.language_form, LanguageForm::Part3);
    assert_eq!(
        (about.lists.join(" "), about.other_terms),
        ("lcsh tgm".to_owned(), OtherTerms::Warning)
    );
    assert_eq!(
        (form.lists.join(" "), form.other_terms),
        ("aat".to_owned(), OtherTerms::Allowed)
    );
    assert_eq!(
        (
            rights.rights_uri,
            rights.qdc.as_deref(),
            rights.mods.as_deref()
        ),
        (
            RightsUri::Alone,
            Some("edm:rights"),
            Some("accessCondition[@type='use and reproduction']")
        )
    );
    assert_eq!(county.terms, ["Dawson", "Prairie", "Wibaux"]);
    // Without its role, the path would make the creator a nameless agent.
    assert_eq!(maker.mods, None);
    let doubts = imported.doubts.join("\n");
    assert!(
        doubts.contains("not one plain MODS path") && doubts.contains("does not have LCNAF"),
        "{doubts}"
    );
}

#[test]
fn the_user_can_say_what_a_column_is() {
    let text = "Campo,Obligatorio,Valores\nColor,yes,\"rojo\nazul\"\nTalla,no,\n";
    let mut dictionary = Dictionary::read("a.csv", text.into()).unwrap();
    assert!(dictionary.import().is_err());
    dictionary.roles = vec![Some(Role::Name), Some(Role::Mandatory), Some(Role::Terms)];
    let imported = dictionary.import().unwrap();
    assert_eq!(
        outline(&imported),
        [
            "Color Required Text none true",
            "Talla Optional Text none true"
        ]
    );
    assert_eq!(imported.profile.fields[0].terms, ["rojo", "azul"]);
}

#[test]
fn a_cardinality_is_read_in_every_notation() {
    let cases = [
        (
            ["{1}", "1..1", "1...1", "[1,1]", "exactly one"],
            Obligation::Required,
            false,
        ),
        (
            ["{1,n}", "1..*", "1-n", "1+", "one or more"],
            Obligation::Required,
            true,
        ),
        (
            ["{0,1}", "0..1", "0-1", "0 or 1", "zero or one"],
            Obligation::Optional,
            false,
        ),
        (
            ["{0,n}", "0..*", "{0,}", "0..∞", "0 to many"],
            Obligation::Optional,
            true,
        ),
    ];
    for (notations, obligation, repeatable) in cases {
        for notation in notations {
            let field = field_of("Cardinality", &format!("\"{notation}\""));
            assert_eq!(
                (field.obligation, field.repeatable),
                (obligation, repeatable),
                "{notation}"
            );
        }
    }
    assert!(
        field_of("Required", "1").repeatable,
        "a 1 for yes is no cardinality"
    );
    assert!(!field_of("Min,Max", "1,1").repeatable);
    assert!(!field_of("Repeatable", "NR").repeatable);
}

#[test]
fn an_obligation_is_never_stricter_than_the_dictionary_says() {
    let cases = [
        ("MUST (Required)", Obligation::Required),
        ("SHOULD", Obligation::Recommended),
        ("MAY", Obligation::Optional),
        ("Not required", Obligation::Optional),
        ("Mandatory (if applicable)", Obligation::IfApplicable),
        ("MA", Obligation::IfApplicable),
        ("Required (Derived)", Obligation::System),
        ("Required if Type is Text", Obligation::Optional),
        ("Conditional", Obligation::Optional),
    ];
    for (words, obligation) in cases {
        assert_eq!(
            field_of("Obligation", words).obligation,
            obligation,
            "{words}"
        );
    }
    let letters = imported("Field,Level\nTitle,M\nCreator,R\nSource,O\n");
    let obligations: Vec<_> = letters
        .profile
        .fields
        .iter()
        .map(|field| field.obligation)
        .collect();
    assert_eq!(
        obligations,
        [
            Obligation::Required,
            Obligation::Recommended,
            Obligation::Optional
        ]
    );
    assert_eq!(
        field_of("Required by DPLA,Required by us", "Required,Optional").obligation,
        Obligation::Optional
    );
}

#[test]
fn a_field_that_the_dictionary_hides_is_not_public() {
    for (heading, cell, is_public) in [
        ("Hidden", "x", false),
        ("Hide", "Staff only", false),
        ("Hidden", "No", true),
        ("Visibility", "Internal", false),
        ("Public Field", "No", false),
        ("Visibility", "Public", true),
    ] {
        assert_eq!(
            field_of(heading, cell).public,
            is_public,
            "{heading}: {cell}"
        );
    }
}

#[test]
fn mods_paths_give_dublin_core_terms_where_the_dictionary_has_none() {
    let text = "Field,XPath\nHeading,/mods:mods/mods:titleInfo/mods:title\nOther,titleInfo[@type='alternative']/title\n\
                Where,<subject><geographic>\nSeries,relatedItem[@type=\"host\"]/titleInfo/title\n";
    let fields = imported(text).profile.fields;
    let terms: Vec<&str> = fields.iter().map(|field| field.dc.as_str()).collect();
    assert_eq!(
        terms,
        [
            "title",
            "title.alternative",
            "coverage.spatial",
            "relation.isPartOf"
        ]
    );
    assert_eq!(fields[2].mods.as_deref(), Some("subject/geographic"));
}

#[test]
fn a_form_that_is_not_given_is_assumed_widely_and_named() {
    let imported = imported(
        "Field,DC,Required,Scheme\nMade,dc:date,no,\nShown,dc:date,no,Free text\nLanguage,dc:language,no,\n",
    );
    let kinds: Vec<Kind> = imported
        .profile
        .fields
        .iter()
        .map(|field| field.kind)
        .collect();
    assert_eq!(
        (kinds, imported.doubts.len()),
        (vec![Kind::Date, Kind::Text, Kind::Language], 2)
    );
    assert!(
        imported.profile.fields[0]
            .date_forms
            .contains(&DateForm::Years)
    );
    let mut library = LIBRARY.clone();
    library.profiles.add(&imported.profile.to_toml()).unwrap();
    let file = open_with(&library, "county-history", "Made,Language\ncirca 1900,en\n");
    assert_eq!(
        (file.tally().ready, flagged(&file).len()),
        (1, 2),
        "{}",
        file.summary()
    );
}

#[test]
fn a_dictionary_can_have_a_column_for_each_field() {
    let text = "Local Field Name,Title,Description,Creator,Type,File Name\nDublin Core,dc:title,dc:description,dc:creator,dc:type,None\n\
                Required,Yes,No,No,Yes,Yes\n";
    let dictionary = Dictionary::read("a.csv", text.into()).unwrap();
    assert!(dictionary.is_turned);
    assert_eq!(
        outline(&dictionary.import().unwrap())[..2],
        [
            "Title Required Prose title true",
            "Description Optional Prose description true"
        ]
    );
    assert_eq!(dictionary.turned().headings[1], "Title");
}

#[test]
fn a_renamed_or_removed_field_leaves_the_profile_sound() {
    let mut profile = LIBRARY
        .profiles
        .parse(include_str!("../fixtures/version-1/profile.toml"))
        .unwrap();
    let county = profile.find("County").unwrap().index();
    assert!(profile.rename_field(county, " title ").is_err() && profile.add_field("?").is_err());
    profile.rename_field(county, "Parish").unwrap();
    assert_eq!(profile.one_of[0].fields, ["Subject", "Parish"]);
    for index in 0..profile.fields.len() {
        let (mut renamed, mut shorter) = (profile.clone(), profile.clone());
        renamed.rename_field(index, "Something else").unwrap();
        shorter.remove_field(index);
        for changed in [renamed, shorter] {
            LIBRARY.profiles.parse(&changed.to_toml()).unwrap();
        }
    }
}

#[test]
fn a_fields_name_and_its_mods_path_count_too() {
    let text = "Field,Required,MODS\nDate (Free Text),no,\nStaff Notes,no,\nSystem ID,Required [automated],\n\
                Issued,no,originInfo/dateIssued[@encoding='edtf']\nBy,no,name[role/roleTerm/text()='Creator']/namePart\n";
    let imported = imported(text);
    let [shown, notes, id, issued, by] = &imported.profile.fields[..] else {
        panic!()
    };
    assert_eq!(
        (shown.kind == Kind::Date, notes.public, id.obligation),
        (false, false, Obligation::System)
    );
    assert!(issued.date_forms.contains(&DateForm::Extended) && imported.profile.rules.is_empty());
    assert_eq!(
        (by.dc.as_str(), by.mods.as_deref()),
        ("creator", Some("name[role/roleTerm='Creator']/namePart"))
    );
    assert_eq!(imported.doubts.len(), 1, "{:?}", imported.doubts);
}

#[test]
fn a_description_does_not_go_to_a_file_name_that_is_mapped_to_it() {
    let mut library = LIBRARY.clone();
    let profile = imported("Field,DC\nTitle,dc:title\nFilename,dc:description\n").profile;
    library.profiles.add(&profile.to_toml()).unwrap();
    let file = open_with(
        &library,
        &profile.id,
        "Title,Description\nRed barn,A barn with a hay door.\n",
    );
    assert_eq!(file.tally().columns_checked, Some((1, 2)));
}
