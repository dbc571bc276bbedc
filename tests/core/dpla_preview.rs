//! What DPLA gets by each hub's own mapping, in the preview and in the XML downloads.

use crate::fixtures::{exported, exported_text, found, one, open};
use crate::hubs::{STATEMENT, at_dpla, full_record, shown, values_of};

#[test]
fn the_preview_for_big_sky_is_what_dpla_reads_of_its_mods() {
    let file = one(
        "big-sky",
        &[
            ("Contributing Institution", "Sagebrush Museum"),
            ("Publisher (Original)", "Elk Press"),
            ("Digital Collection", "Views; Barns"),
            ("Physical Collection", "Hollis papers"),
            ("Language", "eng"),
            ("Contributors", "Roe, Sam, illustrator"),
            ("Physical Dimensions", "Postcard size"),
            ("Format-Extent", "109,568 bytes"),
        ],
    );
    let outcome = at_dpla(&file);
    for (label, values) in [
        ("Publisher", &["Elk Press"][..]),
        ("Contributing institution", &["Sagebrush Museum"]),
        ("Format", &["photographs"]),
        ("Collection", &["Views"]),
        ("Extent", &["109,568 bytes"]),
        ("Language", &[]),
        ("Contributor", &[]),
    ] {
        assert_eq!(shown(&outcome, label), values, "{label}");
    }
    let unread = [
        "Language",
        "Contributors",
        "Physical Collection",
        "Digital Format",
        "Digitization Specifications",
    ];
    assert_eq!(
        (outcome.unread, outcome.missing),
        (unread.map(str::to_owned).to_vec(), vec![])
    );
    assert!(outcome.basis.contains("MtMapping") && outcome.basis.contains("2026-07-31"));
}

#[test]
fn each_other_hub_has_its_own_mapping() {
    let ohio = at_dpla(&one(
        "ohio",
        &[
            ("Format", "photographs; image/jpeg; 8 x 10 in.; Text"),
            ("Temporal Coverage", "1910s"),
        ],
    ));
    assert_eq!(
        [shown(&ohio, "Format"), shown(&ohio, "Extent"), ohio.unread],
        [["photographs"], ["8 x 10 in."], ["Temporal Coverage"]]
    );

    let oklahoma = at_dpla(&one(
        "oklahoma",
        &[
            ("Medium", "maps"),
            ("Rights Holder", "Hollis, Edna"),
            ("Source", "Box 2"),
        ],
    ));
    assert_eq!(shown(&oklahoma, "Format"), ["maps"]);
    assert_eq!(oklahoma.unread, ["Format", "Rights Holder", "Source"]);

    let west = at_dpla(&one(
        "mountain-west",
        &[
            ("Description", &"word ".repeat(300)),
            ("Publisher", "Juniper Library"),
        ],
    ));
    assert_eq!(
        (
            shown(&west, "Description")[0].len(),
            shown(&west, "Format").len()
        ),
        (999, 0)
    );
    assert_eq!(west.unread, ["Identifier", "Publisher"]);

    let twice = one(
        "pa-digital",
        &[
            ("Standardized Rights Statement", STATEMENT),
            ("Rights", &format!("Credit us. {STATEMENT}")),
        ],
    );
    assert_eq!(
        (at_dpla(&twice).rejections, twice.tally().ready),
        (vec![], 1),
        "DPLA takes the second for words"
    );
}

#[test]
fn each_hubs_xml_has_its_values_where_its_mapping_reads_them() {
    let has = |hub: &str, format: &str, wanted: &[&str]| {
        let xml: String = exported_text(&full_record(hub), format)
            .lines()
            .map(str::trim)
            .collect();
        wanted
            .iter()
            .for_each(|wanted| assert!(xml.contains(wanted), "{hub}: {wanted} in {xml}"));
        xml
    };
    has(
        "ohio",
        "qdc",
        &[
            "<edm:rights>http:",
            "<dc:rights>Please",
            "<edm:isShownAt>",
            "<edm:preview>",
            "<edm:dataProvider>",
            "<dc:date>",
        ],
    );
    has(
        "pa-digital",
        "qdc",
        &[
            "<oai_dc:dc ",
            "<edm:rights>http:",
            "<dcterms:rights>Please",
            "<dcterms:date>",
            "<dcterms:format>photo",
        ],
    );
    let oklahoma = has(
        "oklahoma",
        "mods",
        &[
            ">photographs</genre>",
            "<dateCreated>",
            "<relatedItem type=\"host\"",
        ],
    );
    assert_eq!(
        oklahoma.matches("<name ").count(),
        2,
        "every other name would be a creator's"
    );
}

#[test]
fn a_role_is_a_role_term_that_does_not_mislead_dpla() {
    let name = |hub: &str, field: &str, text: &str| {
        let xml: String = exported_text(&one(hub, &[(field, text)]), "mods")
            .lines()
            .map(str::trim)
            .collect();
        xml.split(&format!("displayLabel=\"{field}\">"))
            .nth(1)
            .unwrap()
            .split("</name>")
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        name(
            "big-sky",
            "Contributors",
            "Roe, Sam, 1880-1950, author of screenplay, editor"
        ),
        "<namePart>Roe, Sam, 1880-1950</namePart><role><roleTerm type=\"text\">author of screenplay</roleTerm></role>\
         <role><roleTerm type=\"text\">editor</roleTerm></role><role><roleTerm>contributor</roleTerm></role>"
    );
    assert!(
        name("dublin-core", "Contributor", "Roe, Sam, ill.")
            .starts_with("<namePart>Roe, Sam</namePart><role>")
    );
    for whole in [
        "Velde, Jan, follower of",
        "Thomas, bishop of York",
        "Brueghel, Pieter, the younger",
    ] {
        assert!(name("big-sky", "Contributors", whole).contains(&format!(">{whole}<")));
    }
    assert_eq!(
        name("oklahoma", "Contributor", "Roe, Sam, editor"),
        "<namePart>Roe, Sam</namePart><role><roleTerm valueURI=\"http://id.loc.gov/vocabulary/relators/edt\"></roleTerm></role>\
         <role><roleTerm>contributor</roleTerm></role>"
    );
    let file = one(
        "big-sky",
        &[(
            "Creator",
            "Lee, Ann, photographer; Roe, Sam, cover designer and editor",
        )],
    );
    assert_eq!(
        shown(&at_dpla(&file), "Creator"),
        ["Lee, Ann", "Roe, Sam, cover designer and editor"]
    );
    assert_eq!(
        values_of(&open("big-sky", exported(&file, "mods")), "Creator"),
        values_of(&file, "Creator")
    );
}

#[test]
fn a_hub_can_want_an_unknown_name_left_out() {
    let placeholders = |hub, field, text| found(&one(hub, &[(field, text)]), "placeholder").len();
    for text in [
        "Unknown",
        "[photographer unknown]",
        "Creator not identified",
    ] {
        assert_eq!(
            [
                placeholders("oklahoma", "Creator", text),
                placeholders("big-sky", "Creator", text)
            ],
            [1, 0],
            "{text}"
        );
    }
    assert_eq!(
        ["[s.n.]", "Unknown Soldier Press"].map(|text| placeholders(
            "pa-digital",
            "Publisher",
            text
        )),
        [1, 0]
    );
}

#[test]
fn the_preview_has_what_a_mapping_takes_from_the_pages() {
    let sheet = "Title,Identifier,Parent,Subject\nDiary,d1,,Farms\nPage 1,p1,d1,Cows; Farms\n";
    let [oklahoma, ohio] = ["oklahoma", "ohio"].map(|hub| at_dpla(&open(hub, sheet)));
    assert_eq!(
        [shown(&oklahoma, "Subject"), shown(&oklahoma, "Relation")].concat(),
        ["Farms", "Cows", "Page 1"]
    );
    assert_eq!(shown(&ohio, "Subject"), ["Farms"]);
}

#[test]
fn the_preview_has_a_date_once_that_two_elements_give() {
    let file = open(
        "pa-digital",
        "dc:title,dcterms:created,dcterms:issued\nMill,1936,1936\n",
    );
    assert_eq!(shown(&at_dpla(&file), "Date"), ["1936"]);
}
