//! Each hub accepts the feeds of its own members, and their values reach the right fields.

use std::collections::BTreeSet;

use hubcheck::work::{
    OpenFile,
    edit::{Action, Recipe},
    internals::crosswalk::dpla::Outcome,
    rules::Strength,
    sheet::RowNumber,
    view,
};

use crate::{
    feeds::records,
    fixtures::{LIBRARY, cells, csv, exported, exported_text, flagged, found, open, record},
};

pub const STATEMENT: &str = "http://rightsstatements.org/vocab/NoC-US/1.0/";

/// Each hub, with the forms in which it harvests its members or is read by DPLA.
const HUBS: [(&str, &[&str]); 5] = [
    ("big-sky", &["mods"]),
    ("mountain-west", &["qdc", "oai_dc"]),
    ("ohio", &["qdc", "oai_dc"]),
    ("oklahoma", &["mods", "qdc", "oai_dc"]),
    ("pa-digital", &["qdc", "oai_dc"]),
];

fn dublin_core(values: &[(&str, &str)]) -> String {
    let elements: String = values
        .iter()
        .map(|(name, text)| format!("<dc:{name}>{text}</dc:{name}>"))
        .collect();
    format!("<oai_dc:dc>{elements}</oai_dc:dc>")
}

/// Each field with its values.
fn fields(file: &OpenFile) -> Vec<(String, Vec<String>)> {
    view::record(file.checked(), file.draft(), RowNumber(2), None)
        .unwrap()
        .public
}

pub fn values_of(file: &OpenFile, name: &str) -> Vec<String> {
    fields(file)
        .into_iter()
        .find(|(field, _)| field == name)
        .unwrap_or_default()
        .1
}

pub fn at_dpla(file: &OpenFile) -> Outcome {
    view::record(file.checked(), file.draft(), RowNumber(2), None)
        .unwrap()
        .dpla
}

pub fn shown(outcome: &Outcome, label: &str) -> Vec<String> {
    let lines = outcome
        .lines
        .iter()
        .filter(|line| line.label == label && !line.is_dropped);
    lines.map(|line| line.text.clone()).collect()
}

/// Every field has its first example, but for those that would be at odds with another's.
pub fn full_record(hub: &str) -> OpenFile {
    let profile = LIBRARY.profiles.get(hub).unwrap();
    let is_filled = |name: &str| {
        ![
            "Date (unknown or estimated)",
            "Transcription",
            "Digital Format",
        ]
        .contains(&name)
    };
    let filled = profile.fields.iter().filter(|field| is_filled(&field.name));
    let examples: Vec<(&str, &str)> = filled
        .map(|field| (&*field.name, &*field.examples[0]))
        .collect();
    open(hub, csv(&record(&profile, &examples)))
}

#[test]
fn a_ready_record_is_read_back_ready_and_with_the_same_values() {
    for (hub, formats) in HUBS {
        let file = full_record(hub);
        assert_eq!(file.tally().ready, 1, "{hub}: {:?}", flagged(&file));
        for format in formats {
            let again = open(hub, exported(&file, format));
            assert_eq!(
                again.tally().ready,
                1,
                "{hub} {format}: {:?}",
                flagged(&again)
            );
            let lines = |file: &OpenFile| -> BTreeSet<String> {
                exported_text(file, format)
                    .lines()
                    .map(str::to_owned)
                    .collect()
            };
            assert_eq!(lines(&again), lines(&file), "{hub} {format}");
            if *format != "oai_dc" {
                assert_eq!(
                    at_dpla(&again).lines,
                    at_dpla(&file).lines,
                    "{hub} {format}"
                );
            }
        }
    }
}

#[test]
fn a_profile_says_which_of_an_elements_values_go_to_which_field() {
    let xml = dublin_core(&[
        ("title", "Breaker boys"),
        ("title", "Slate pickers"),
        (
            "identifier",
            "https://example.org/utils/getthumbnail/collection/a/id/8",
        ),
        ("identifier", "https://example.org/items/8"),
        (
            "identifier",
            "https://example.org/cgi/viewcontent.cgi?article=8",
        ),
        ("identifier", "coal_8"),
        ("rights", "Please credit the library."),
        ("rights", STATEMENT),
        ("type", "Image; Photographs;"),
        ("format", "image/jpeg"),
        ("format", "1 print : b&amp;w ; 20 x 25 cm"),
        ("coverage", "1910-1919"),
        ("coverage", "Pittston (Pa.)"),
    ]);
    let mut file = open("pa-digital", &*xml);
    let before = cells(file.sheet());
    file.act(Action::FixSafely(None)).unwrap();
    file.take_guesses(Strength::Suggestion);
    assert_eq!((file.tally().ready, cells(file.sheet())), (1, before));
    for (field, value) in [
        ("Title", "Breaker boys"),
        ("Alternate Title", "Slate pickers"),
        ("Is Shown At", "https://example.org/items/8"),
        (
            "Preview",
            "https://example.org/utils/getthumbnail/collection/a/id/8",
        ),
        ("Identifier", "coal_8"),
        ("Rights", "Please credit the library."),
        (
            "Standardized Rights Statement",
            "No Copyright - United States",
        ),
        ("Type", "Image"),
        ("Format", "Photographs"),
        ("File Format", "image/jpeg"),
        ("Extent", "1 print : b&w ; 20 x 25 cm"),
        ("Temporal Coverage", "1910-1919"),
        ("Place", "Pittston (Pa.)"),
    ] {
        assert_eq!(values_of(&file, field), [value], "{field}");
    }
    assert_eq!(
        fields(&open("pa-digital", exported(&file, "csv"))),
        fields(&file),
        "the corrected sheet is matched alike"
    );
    assert_eq!(
        values_of(&open("oklahoma", &*xml), "Identifier").len(),
        4,
        "a hub that does not tell them apart has them all"
    );
}

#[test]
fn an_element_of_one_variety_keeps_its_name_and_goes_by_its_values() {
    let xml = dublin_core(&[("title", "Dish"), ("rights", STATEMENT)]);
    assert_eq!(
        records(&*xml),
        [format!("dc:title=Dish | dc:rights={STATEMENT}")]
    );
    assert_eq!(open("ohio", xml).tally().ready, 1);
    let islandora = "<oai_dc:dc><dc:title>Dish</dc:title><dc:identifier>a1</dc:identifier><identifier>https://example.org/1</identifier></oai_dc:dc>";
    assert_eq!(
        values_of(&open("pa-digital", islandora), "Is Shown At"),
        ["https://example.org/1"]
    );
}

#[test]
fn a_statement_of_size_is_not_cut_at_its_own_semicolon() {
    let xml = dublin_core(&[
        ("title", "Map;"),
        ("format", "1 map : col. ; 35 x 96 cm."),
        ("format", "Map; image/jp2"),
    ]);
    assert_eq!(
        values_of(&open("dublin-core", xml), "Format"),
        ["1 map : col. ; 35 x 96 cm.", "Map", "image/jp2"]
    );
}

#[test]
fn a_mistake_in_these_keys_is_named_with_its_line() {
    for (key, cause) in [
        (
            "from_feed = [\"identifier (url)\"]",
            "identifier can be followed by (thumbnail), (file link), (link)",
        ),
        ("from_feed = [\"shelf\"]", "is not a Dublin Core element"),
        ("qdc = \"foo:bar\"", "The prefix can be dc, dcterms, edm"),
        ("dpla = \"maker\"", "maker"),
    ] {
        let text = format!(
            "version = 1\nid = \"own\"\nname = \"Own\"\n[[field]]\nname = \"Link\"\n{key}\n"
        );
        let error = LIBRARY.profiles.parse(&text).unwrap_err().to_string();
        assert!(
            error.starts_with("Line 6") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn the_stamps_of_a_deposit_are_no_date_of_the_item() {
    let stamp = "2016-03-02T17:20:11Z";
    let dates = |values: &[(&str, &str)]| {
        values_of(
            &open(
                "dublin-core",
                dublin_core(&[&[("title", "Mill")], values].concat()),
            ),
            "Date",
        )
    };
    assert_eq!(
        dates(&[("date", stamp), ("date", stamp), ("date", "1912")]),
        ["1912"]
    );
    assert_eq!(
        dates(&[("date", stamp), ("date", "2016-03-04T09:01:02Z")]),
        [""; 0]
    );
    assert_eq!(
        dates(&[("date", stamp), ("identifier", "http://hdl.handle.net/1/2")]),
        [""; 0]
    );
    for released in ["2018-01-01T08:00:00Z", "2018-01-01", "2016-03-02"] {
        assert_eq!(
            dates(&[("date", stamp), ("date", released), ("date", "1912")]),
            ["1912"],
            "{released}"
        );
    }
    assert_eq!(
        dates(&[("date", stamp), ("date", stamp), ("date", "2016-03-02")]),
        ["2016-03-02"]
    );
    assert_eq!(
        dates(&[
            ("date", stamp),
            ("date", stamp),
            ("date", "2016"),
            ("date", "1912")
        ]),
        ["1912"]
    );
    assert_eq!(
        dates(&[
            ("date", stamp),
            ("date", stamp),
            ("date", "2016"),
            ("date", "2015")
        ]),
        ["2016", "2015"]
    );
    assert_eq!(
        dates(&[
            ("date", "info:eu-repo/date/embargoEnd/2014-01-01"),
            ("date", "2012")
        ]),
        ["2012"]
    );
    let on_the_hour = ("date", "2016-03-02T17:00:00Z");
    assert_eq!(
        dates(&[on_the_hour, on_the_hour, ("date", "circa 1912")]),
        ["circa 1912"]
    );
    assert_eq!(
        dates(&[("date", stamp)]),
        [stamp],
        "a camera gives such a date"
    );
    assert_eq!(
        dates(&[("date", "1912-05-01T08:00:00Z"), ("date", "1913")]).len(),
        2,
        "Digital Commons pads a day"
    );
}

#[test]
fn nor_are_they_under_the_names_that_dspace_has_elsewhere() {
    let stamp = "2016-03-02T17:20:11Z";
    let qualified = format!(
        "<qualifieddc><dc:title>Mill</dc:title><t:dateAccepted>{stamp}</t:dateAccepted><t:available>{stamp}</t:available>\
         <t:created>{stamp}</t:created><t:issued>1912</t:issued></qualifieddc>"
    );
    let sheet = format!(
        "dc.title,dc.date.available,dc.date.issued,dc.description.provenance[en]\nMill,{stamp},1912,Submitted by Ann in 2016\n"
    );
    for (profile, source) in ["big-sky", "dublin-core", "pa-digital"]
        .into_iter()
        .flat_map(|id| [(id, &qualified), (id, &sheet)])
    {
        let mut file = open(profile, &**source);
        file.take_proposals(Strength::Idea).unwrap();
        let xml = exported_text(&file, "oai_dc");
        assert!(
            xml.contains("<dc:date>1912<") && !xml.contains("2016"),
            "{profile}: {xml}"
        );
    }
}

#[test]
fn no_suggestion_deletes_the_second_value_of_a_field_that_takes_one() {
    let mut file = open(
        "big-sky",
        "Title,Date Original,Date Original 2\nMill,2016,1912\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(cells(file.sheet())[1][..3], ["Mill", "2016", "1912"]);
}

#[test]
fn a_recipe_for_an_element_holds_when_a_later_harvest_has_it_in_several_columns() {
    let recipe = "recipe_version = 2\nname = \"a\"\nprofile = \"big-sky\"\n[columns]\n\"dc:type\" = \"Genre (AAT)\"\n\"dc:source\" = \"Physical Collection\"";
    let xml = "<oai_dc:dc><dc:type>Image</dc:type><dc:type>maps</dc:type><dc:source xml:lang='en'>Box 2</dc:source></oai_dc:dc>";
    let mut file = open("big-sky", xml);
    assert_eq!(
        file.follow(&Recipe::parse(recipe).unwrap()).unapplied,
        [""; 0]
    );
    assert_eq!(
        ["Type", "Genre (AAT)", "Physical Collection"].map(|name| values_of(&file, name)),
        [["Image"], ["maps"], ["Box 2"]]
    );
}

#[test]
fn the_repositorys_own_link_and_thumbnail_are_found_among_other_values() {
    let thumbnail = "https://example.org/letters/1000/thumbnail.jpg";
    for own in [
        "https://example.org/items/show/1",
        "https://example.org/node/5",
        "http://hdl.handle.net/1/2",
    ] {
        let values = [
            ("description", thumbnail),
            ("description", "A letter."),
            ("identifier", "https://doi.org/10.1/a"),
            ("identifier", own),
        ];
        let file = open("ohio", dublin_core(&values));
        let found = ["Is Shown At", "Identifier", "Preview", "Description"]
            .map(|name| values_of(&file, name));
        assert_eq!(
            found,
            [
                [own],
                ["https://doi.org/10.1/a"],
                [thumbnail],
                ["A letter."]
            ]
        );
    }
}

#[test]
fn each_records_first_title_is_its_title_in_whatever_language() {
    let title = |tag: &str, text: &str| format!("<dc:title xml:lang='{tag}'>{text}</dc:title>");
    let xml = format!(
        "<list><o:dc>{}{}</o:dc><o:dc>{}</o:dc></list>",
        title("en", "House"),
        title("es", "Hogar"),
        title("es", "Casa")
    );
    let file = open("pa-digital", xml);
    assert_eq!(
        ["Title", "Alternate Title"].map(|name| values_of(&file, name)),
        [["House"], ["Hogar"]]
    );
    assert_eq!(
        [found(&file, "required"), found(&file, "not-repeatable")],
        [vec![], vec![]]
    );
}

#[test]
fn a_sheets_plain_rights_column_of_addresses_is_the_statement() {
    let statement =
        |sheet: String| values_of(&open("ohio", sheet), "Standardized Rights Statement");
    assert_eq!(
        statement(format!("Title,Rights\nDish,{STATEMENT}\n")),
        ["No Copyright - United States"]
    );
    let both = format!(
        "Title,Rights,Rights URI\nDish,{STATEMENT},http://rightsstatements.org/vocab/InC/1.0/\n"
    );
    assert_eq!(statement(both), ["In Copyright"]);
}

#[test]
fn only_a_feed_need_not_name_its_files() {
    let lacks_name = |xml: &str| {
        flagged(&open("big-sky", xml))
            .iter()
            .any(|it| it.field.as_deref() == Some("File Name"))
    };
    assert!(!lacks_name(
        "<mods><titleInfo><title>Barn</title></titleInfo></mods>"
    ));
    assert!(
        lacks_name("<metadata><dc-record><title>Barn</title></dc-record></metadata>")
            && lacks_name("Title\nBarn\n")
    );
}

#[test]
fn other_dates_and_periods_of_dublin_core_keep_their_meaning() {
    let file = open(
        "dublin-core",
        "dc.title,dc.date.digitized,dc.date.issued\nMill,2015,1912\n",
    );
    assert!(!exported_text(&file, "oai_dc").contains("2015"));
    let period = "<o:dc><dc:title>Mill</dc:title><t:temporal xsi:type='dcterms:Period'>start=1900; end=1910;</t:temporal></o:dc>";
    assert_eq!(
        values_of(&open("dublin-core", period), "Temporal Coverage"),
        ["start=1900; end=1910;"]
    );
}

#[test]
fn a_licence_and_a_plain_column_of_links_find_their_fields() {
    let licence = "http://creativecommons.org/licenses/by/4.0/";
    let file = open(
        "ohio",
        format!("dc:title,dcterms:license,Identifier\nMill,{licence},https://example.org/1\n"),
    );
    assert_eq!(values_of(&file, "Is Shown At"), ["https://example.org/1"]);
    assert!(exported_text(&file, "qdc").contains(&format!("<edm:rights>{licence}<")));
}

#[test]
fn an_items_history_is_not_its_data_provider() {
    let xml = "<mods><titleInfo><title>Mill</title></titleInfo><note type='provenance'>Sold in 1950.</note></mods>";
    assert_eq!(values_of(&open("oklahoma", xml), "Data Provider"), [""; 0]);
    assert_eq!(
        values_of(&open("dublin-core", xml), "Provenance"),
        ["Sold in 1950."]
    );
}

#[test]
fn dspaces_notes_of_a_deposit_are_no_description() {
    let notes = [
        "Submitted by Ann Lee (ann@example.org) on 2016-03-02T17:20:11Z No. of bitstreams: 1",
        "Made available in DSpace on 2016-03-02T17:20:11Z (GMT).",
        "Submitted by the author to the state fair.",
    ];
    let file = open(
        "ohio",
        dublin_core(&notes.map(|note| ("description", note))),
    );
    assert_eq!(values_of(&file, "Description"), notes[2..]);
}
