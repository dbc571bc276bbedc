//! Previews and downloads.

use hubcheck::work::{
    OpenFile,
    export::{Options, Repository, template},
    sheet::RowNumber,
    view::{self, RecordView},
};

use crate::fixtures::{EXAMPLE, LIBRARY, cells, exported, exported_text, member, one, open, read};

fn view(file: &OpenFile) -> RecordView {
    let other = file
        .profile()
        .compare_with
        .as_ref()
        .map(|id| LIBRARY.profiles.get(id).unwrap());
    view::record(file.checked(), file.draft(), RowNumber(2), other.as_deref()).unwrap()
}

fn marc(changes: &[(&str, &str)]) -> Vec<String> {
    let record = view(&one("big-sky", changes)).marc.unwrap();
    assert_eq!((record.leader.len(), record.fixed.len()), (24, 40));
    let line = |field: &hubcheck::work::crosswalk::marc::DataField| {
        let subfields: String = field
            .subfields
            .iter()
            .map(|(code, text)| format!(" ${code} {text}"))
            .collect();
        format!(
            "{} {}{subfields}",
            field.tag,
            String::from_iter(field.indicators).replace(' ', "#")
        )
    };
    [record.leader.clone(), record.fixed.clone()]
        .into_iter()
        .chain(record.fields.iter().map(line))
        .collect()
}

#[test]
fn dublin_core_has_one_element_for_each_public_mapped_value() {
    let file = one(
        "uo-president",
        &[
            ("Item Title", "Mines & <mills>\u{3}"),
            ("Alternative Title", "Secret"),
            ("Theme", "Sport; Race;"),
            ("Document Title", "Notes"),
        ],
    );
    let (simple, qualified) = (exported_text(&file, "oai_dc"), exported_text(&file, "qdc"));
    for element in [
        "<dc:title>Mines &amp; &lt;mills&gt;</dc:title>",
        "<dc:subject>Sport</dc:subject>",
        "<dc:subject>Race</dc:subject>",
        "<dc:relation>Notes</dc:relation>",
    ] {
        assert!(simple.contains(element), "{element} in {simple}");
    }
    assert!(qualified.contains("<dcterms:isPartOf>Notes</dcterms:isPartOf>"));
    let archive = member(&exported(&file, "dspace"), "item_000002/dublin_core.xml");
    assert!(
        [
            simple,
            qualified,
            archive,
            format!("{:?}", view(&file).public)
        ]
        .iter()
        .all(|text| !text.contains("Secret"))
    );
    let reasons: Vec<_> = view(&file).dublin_core[0]
        .left_out
        .iter()
        .map(|line| (line.source.clone(), line.element.clone()))
        .collect();
    assert_eq!(
        reasons[0],
        (
            "Alternative Title (C)".to_owned(),
            "Hidden from the public".to_owned()
        )
    );
}

#[test]
fn a_prefix_is_supplied_once_and_the_two_mappings_differ() {
    let changes = [
        ("Size", "size: 9 cm"),
        ("Editor", "ag"),
        ("Location (now)", "London"),
    ];
    let xml = member(
        &exported(&one("ebmp", &changes), "dspace"),
        "item_000002/dublin_core.xml",
    );
    assert!(
        xml.contains(r#"element="description" qualifier="none">Size: 9 cm<"#)
            && xml.contains(r#"element="contributor" qualifier="other">Digital editor: ag<"#),
        "{xml}"
    );
    assert!(!exported_text(&one("ebmp-mig", &changes), "qdc").contains("London"));
    let differing: Vec<_> = view(&one("ebmp", &changes))
        .compared
        .into_iter()
        .filter(|pair| pair.sides[0] != pair.sides[1])
        .map(|pair| pair.sides[1].0.clone())
        .collect();
    assert_eq!(differing, ["format.extent", "(left out)"]);
}

#[test]
fn marc_has_its_indicators_and_subfields() {
    let lines = marc(&[
        ("Title", "The mines: a history"),
        (
            "Creator",
            "Russell, Charles M. (Charles Marion), 1864-1926; Anaconda Copper Mining Company; Sundance Kid",
        ),
        (
            "Contributors",
            "Davies, Andrew W., 1936-, author of screenplay",
        ),
        ("Language", "deu; eng; cro"),
        (
            "Subject (LCSH)",
            "Copper mines and mining--Montana--Butte--History--20th century--Maps; Conrad (Mont.)",
        ),
        ("Publisher (Original)", "Elk Press"),
    ]);
    for line in [
        "00000nkm a22000003  4500",
        "260615e18960704xx nnn |     |o   inger d",
        "041 0# $a ger $a eng",
        "041 07 $a cro $2 iso639-3",
        "100 1# $a Russell, Charles M. $q (Charles Marion), $d 1864-1926",
        "245 10 $a The mines : $b a history.",
        "264 #1 $b Elk Press $c 1896-07-04",
        "533 ## $a Electronic reproduction. $c Museum of the Rockies",
        "650 #0 $a Copper mines and mining $z Montana $z Butte $x History $y 20th century $v Maps",
        "650 #7 $a Miners $2 lctgm",
        "651 #0 $a Conrad (Mont.)",
        "655 #7 $a photographs $2 aat",
        "700 0# $a Sundance Kid",
        "700 1# $a Davies, Andrew W., $d 1936- $e author of screenplay",
        "710 2# $a Anaconda Copper Mining Company",
    ] {
        assert!(
            lines.iter().any(|written| written == line),
            "{line} in {lines:#?}"
        );
    }
    assert!(
        marc(&[("Title", "The mines"), ("Creator", "")])
            .contains(&"245 04 $a The mines.".to_owned())
    );
    assert!(
        one("altai", &[])
            .export("marcxml", &Options::default())
            .is_err()
    );
}

#[test]
fn dpla_says_why_it_would_reject_and_what_it_would_show() {
    let outcome = |changes| view(&one("big-sky", changes)).dpla;
    assert_eq!(
        outcome(&[
            ("Title", ""),
            (
                "Rights Management",
                "http://www.rightsstatements.org/vocab/InC/1.0/"
            )
        ])
        .rejections
        .len(),
        2
    );
    let changes = [
        ("Language", "cro"),
        ("Date", "1908-02"),
        ("Rights", "https://rightsstatements.org/page/InC/1.0"),
    ];
    let accepted = view(&one("dpla", &changes)).dpla;
    let line = |label: &str| {
        accepted
            .lines
            .iter()
            .find(|line| line.label == label)
            .unwrap()
    };
    assert_eq!(
        (
            accepted.rejections.len(),
            line("Language").text.as_str(),
            line("Rights statement").text.as_str()
        ),
        (0, "Crow", "In Copyright")
    );
    assert!(
        line("Date")
            .remark
            .as_ref()
            .unwrap()
            .contains("not searchable")
    );
}

#[test]
fn only_ready_records_can_be_chosen() {
    let export = open("big-sky", EXAMPLE)
        .export(
            "oai_dc",
            &Options {
                only_ready: true,
                ..Options::default()
            },
        )
        .unwrap();
    assert_eq!(
        String::from_utf8(export.content.into_bytes().unwrap())
            .unwrap()
            .matches("<oai_dc:dc ")
            .count(),
        16
    );
}

#[test]
fn repository_identifiers_are_unique_and_do_not_depend_on_order() {
    let repository = Repository {
        name: "Photos".into(),
        base_url: "https://example.org/oai.xml".into(),
        contact: "desk@example.org".into(),
    };
    let identifiers = |rows: &str| {
        let options = Options {
            repository: repository.clone(),
            ..Options::default()
        };
        let xml = open("dublin-core", format!("Title,Identifier\n{rows}"))
            .export("oai-static", &options)
            .unwrap()
            .content
            .into_bytes()
            .unwrap();
        let mut identifiers: Vec<String> = String::from_utf8(xml)
            .unwrap()
            .split("oai:identifier>")
            .skip(1)
            .step_by(2)
            .map(|id| id.replace("</", ""))
            .collect();
        identifiers.sort();
        identifiers
    };
    let all = identifiers("Barn,a 1\nMill,a 1\nShop,\n");
    assert_eq!(all, identifiers("Shop,\nBarn,a 1\nMill,a 1\n"));
    assert!(
        all.contains(&"oai:example.org:a%201".to_owned())
            && all.contains(&"oai:example.org:a%201/2".to_owned()),
        "{all:?}"
    );
    assert!(
        open("big-sky", EXAMPLE)
            .export("oai-static", &Options::default())
            .is_err()
    );
}

#[test]
fn text_stays_text() {
    let file = open(
        "dublin-core",
        "Title,Description,<b>Latitude</b>\n\"=HYPERLINK(\"\"x\"\")\",<script>alert(1)</script>,-46.5\n",
    );
    let csv = exported_text(&file, "csv");
    assert!(
        csv.contains("\"'=HYPERLINK(") && csv.ends_with(",-46.5\r\n"),
        "{csv}"
    );
    assert_eq!(cells(&read(csv)), cells(file.sheet()));
    assert!(!member(&exported(&file, "xlsx"), "xl/worksheets/sheet1.xml").contains("<f>"));
    let html = exported_text(&file, "findings-html");
    assert!(html.contains("&lt;script&gt;") && !html.contains("<script") && !html.contains("<b>"));
}

#[test]
fn a_format_says_what_it_cannot_hold() {
    let file = open(
        "big-sky",
        format!(
            "File Name,Title,Size: large?,Subject (TGM)\na.jpg,\"Two\nlines\",{},\"Houses;\nMiners\"\n",
            "x".repeat(40_000)
        ),
    );
    let export = file.export("contentdm", &Options::default()).unwrap();
    assert!(
        export.remarks[1].contains("2 cells: B2 and D2"),
        "{:?}",
        export.remarks
    );
    let text = String::from_utf8(export.content.into_bytes().unwrap())
        .unwrap()
        .replace('x', "");
    assert_eq!(
        text,
        "Title\tSize large\tSubject (TGM)\tFile Name\r\nTwo lines\t\tHouses; Miners\ta.jpg"
    );
    assert!(
        file.export("xlsx", &Options::default()).unwrap().remarks[0]
            .contains("32,767 characters in a cell, so the text was cut short in 1 cell: C2")
    );
}

#[test]
fn the_marked_workbook_has_the_same_cells_and_a_note_on_each_fault() {
    let file = open("big-sky", EXAMPLE);
    let book = exported(&file, "marked-xlsx");
    let notes = member(&book, "xl/comments1.xml");
    assert!(notes.contains("ref=\"G3\"") && notes.contains("Use 1911-07-04."));
    assert_eq!(cells(&read(book)), cells(file.sheet()));
}

#[test]
fn a_template_matches_its_own_profile() {
    for profile in LIBRARY.profiles.all() {
        let book = template(&profile).write().unwrap();
        let file = open(&profile.id, book.clone());
        assert_eq!(
            file.report()
                .findings
                .iter()
                .map(|finding| finding.rule.as_str())
                .collect::<Vec<_>>(),
            ["no-records"],
            "{}",
            profile.id
        );
        assert!(
            file.sheet()
                .header()
                .iter()
                .any(|name| name.ends_with("Title *"))
        );
        assert_eq!(
            member(&book, "xl/worksheets/sheet1.xml").contains("<dataValidation "),
            !profile.id.starts_with("ebmp")
        );
    }
}
