//! Downloads and previews, as the systems that take them want them.

use hubcheck::work::{
    export::{Options, Repository},
    internals::crosswalk::dpla::Outcome,
    sheet::RowNumber,
    view,
};

use crate::fixtures::{exported, member, one, open};

fn at_dpla(field: &str, text: &str) -> Outcome {
    let file = one("big-sky", &[(field, text)]);
    view::record(file.checked(), file.draft(), RowNumber(2), None)
        .unwrap()
        .dpla
}

#[test]
fn dspace_gets_only_registered_fields_and_each_values_language() {
    let file = open(
        "dublin-core",
        "dc.title[fr],Coverage,Bibliographic Citation,Access Rights\nGrange,Montana,Cit 1,Open\n",
    );
    let archive = exported(&file, "dspace");
    let [dc, terms] = ["dublin_core", "metadata_dcterms"]
        .map(|name| member(&archive, &format!("item_000002/{name}.xml")));
    assert!(
        dc.contains(r#"element="title" qualifier="none" language="fr">Grange<"#),
        "{dc}"
    );
    assert!(
        dc.contains(r#"element="identifier" qualifier="citation">Cit 1<"#)
            && !dc.contains("Montana"),
        "{dc}"
    );
    assert!(
        terms.contains(r#""coverage">Montana<"#) && terms.contains(r#""accessRights">Open<"#),
        "{terms}"
    );
}

#[test]
fn dpla_maps_the_types_that_it_knows_and_drops_the_rest() {
    let shown = |text| {
        let line = at_dpla("Type", text)
            .lines
            .into_iter()
            .find(|line| line.label == "Type")
            .unwrap();
        (!line.is_loss).then_some(line.text)
    };
    assert_eq!(
        ["Aerial photographs", "Ranch stuff"].map(shown),
        [Some("Image".to_owned()), None]
    );
}

#[test]
fn dpla_rejects_a_licence_that_it_lacks_and_an_address_given_twice() {
    let statement = "http://rightsstatements.org/vocab/InC/1.0/";
    let rejections = |text: &str| at_dpla("Rights Management", text).rejections.len();
    assert_eq!(
        rejections("http://creativecommons.org/licenses/by/2.1/jp/"),
        1
    );
    assert_eq!(
        [
            rejections(statement),
            rejections(&format!("{statement} {statement}"))
        ],
        [0, 1]
    );
}

#[test]
fn a_name_as_a_subject_is_no_topic_in_marc() {
    for (heading, tag, codes) in [
        ("Rankin, Jeannette, 1880-1973--Correspondence", "600", "adv"),
        ("Lincoln, Abraham, 1809-1865--Assassination", "600", "adx"),
        ("Mexican War, 1846-1848", "650", "a"),
        ("Daly family", "600", "a"),
        ("Anaconda Copper Mining Company--History", "610", "ax"),
        ("United States. Army", "610", "ab"),
        ("World War, 1914-1918", "650", "a"),
        ("Railroads", "650", "a"),
    ] {
        let file = open(
            "big-sky",
            format!("Title,Subject (LCSH)\nBarn,\"{heading}\"\n"),
        );
        let fields = view::record(file.checked(), file.draft(), RowNumber(2), None)
            .unwrap()
            .marc
            .unwrap()
            .fields;
        let subject = fields
            .iter()
            .find(|field| field.tag.starts_with('6'))
            .unwrap();
        let written: String = subject.subfields.iter().map(|(code, _)| code).collect();
        assert_eq!(
            (subject.tag.as_str(), written.as_str()),
            (tag, codes),
            "{heading}"
        );
    }
}

#[test]
fn a_static_repository_takes_its_identifiers_from_the_file_behind_the_gateway() {
    let export = |base_url: &str| {
        let repository = Repository {
            name: "Photos".into(),
            base_url: base_url.into(),
            contact: "desk@example.org".into(),
        };
        let file = open("dublin-core", "Title,Identifier\nBarn,a1\n");
        file.export(
            "oai-static",
            &Options {
                repository,
                ..Options::default()
            },
        )
        .unwrap()
    };
    let behind_gateway =
        export("https://gateway.example.net/cgi/gateway.cgi/museum.example.org/oai.xml");
    assert_eq!(behind_gateway.remarks, [""; 0]);
    assert!(
        String::from_utf8(behind_gateway.content.into_bytes().unwrap())
            .unwrap()
            .contains(">oai:museum.example.org:a1<")
    );
    assert!(
        export("https://museum.example.org/oai.xml").remarks[0]
            .starts_with("A gateway will refuse")
    );
}
