//! Data dictionaries and DCTAP to profiles, and back.

use hubcheck::work::{
    profile::{Imported, Obligation, import, to_dctap},
    value::Kind,
};

use crate::fixtures::{EXAMPLE, LIBRARY};

fn imported(text: &str) -> Imported {
    import("uploads/County History.txt", text.into()).unwrap()
}

fn outline(imported: &Imported) -> Vec<String> {
    imported
        .profile
        .fields
        .iter()
        .map(|field| {
            format!("{} {:?} {:?} {} {}", field.name, field.obligation, field.kind, field.dc, field.repeatable)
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
        (imported.profile.id.as_str(), &imported.profile.fields[3].lists[0], imported.profile.fields[4].public),
        ("county-history", &"tgm".to_owned(), false)
    );
    assert!(
        imported.doubts[0].starts_with("Row 11, \"Donor\": \"Giver\" is no Dublin Core term")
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
        ["Name Required Prose title true", "Place Optional Text coverage.spatial false"]
    );
    assert_eq!(imported(text).doubts, ["The column \"Colour\" is not understood, and is left out."]);
    let fields = "Field,Definition,Required\ntitle,Title of the object,Date required\ndate,Date,Required\n";
    assert_eq!(imported(fields).profile.fields.len(), 2);
    let blocks = "Element Name\tTitle\nIs Field Required?\tRequired\nElement Name\tCreator\nIs Field Required?\tRequired, if applicable\n";
    assert_eq!(
        outline(&imported(blocks)),
        ["Title Required Prose title true", "Creator IfApplicable Name creator true"]
    );
}

#[test]
fn dctap_constraints_become_rules() {
    let imported = imported(
        "shapeID,propertyID,propertyLabel,mandatory,valueConstraint,valueConstraintType\n\
         Book,dct:identifier,ISBN,TRUE,^\\d{13}$,pattern\n,dct:medium,Binding,FALSE,cloth paper,picklist\n\
         ,dct:extent,Pages,FALSE,1,minInclusive\nAuthor,foaf:name,Name,TRUE,,\n",
    );
    let [isbn, binding, _] = &imported.profile.fields[..] else { panic!("{imported:?}") };
    assert_eq!(
        (isbn.pattern.as_deref(), isbn.obligation, &binding.terms),
        (Some("^\\d{13}$"), Obligation::Required, &vec!["cloth".to_owned(), "paper".to_owned()])
    );
    assert!(
        imported.doubts[0].contains("minInclusive") && imported.doubts[1].contains("describes Author"),
        "{:?}",
        imported.doubts
    );
}

#[test]
fn a_profile_keeps_its_obligations_through_dctap() {
    let original = LIBRARY.profiles.get("big-sky").unwrap();
    let again = import("big-sky.csv", to_dctap(&original)).unwrap().profile;
    assert_eq!((&again.name, &again.one_of), (&original.name, &original.one_of));
    for (field, again) in original.fields.iter().zip(&again.fields) {
        assert_eq!(
            (&field.name, field.obligation, field.repeatable, field.public, &field.dc),
            (&again.name, again.obligation, again.repeatable, again.public, &again.dc)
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
