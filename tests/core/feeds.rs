//! XML as a sheet. Saved work names columns by their place, so the headers here are a stored
//! format.

use std::io::BufReader;

use hubcheck::work::{
    edit::Action,
    sheet::{self, ColumnId, ReadOptions, RowNumber, collections, unpack},
};

use crate::fixtures::{cells, exported, exported_text, found, open, read, refusal, zip};

/// Each record's filled cells, as `header=text`.
pub fn records(xml: impl Into<Vec<u8>>) -> Vec<String> {
    let table = cells(&read(xml));
    let pairs = |row: &Vec<String>| {
        let filled = table[0]
            .iter()
            .zip(row)
            .filter(|(_, text)| !text.is_empty());
        filled
            .map(|(name, text)| format!("{name}={text}"))
            .collect::<Vec<_>>()
            .join(" | ")
    };
    table[1..].iter().map(pairs).collect()
}

pub fn not_carried(xml: &str) -> Vec<String> {
    read(xml)
        .reading
        .feed
        .unwrap()
        .not_carried
        .into_iter()
        .map(|(path, _)| path)
        .collect()
}

fn record(id: &str, values: &str) -> String {
    format!(
        "\n<record><header><identifier>{id}</identifier></header><metadata><oai_dc:dc>{values}</oai_dc:dc></metadata></record>"
    )
}

fn page(request: &str, records: &str, token: &str) -> String {
    format!(
        "<OAI-PMH><request {request}>https://example.org/oai</request><ListRecords>{records}\
         <resumptionToken>{token}</resumptionToken></ListRecords></OAI-PMH>"
    )
}

const BARN: &str = "<dc:title>Barn</dc:title>";

#[test]
fn a_reply_gives_its_living_records_and_says_what_it_lacks() {
    let deleted = "\n<record><header status='deleted'><identifier>c</identifier></header><metadata><dc><title>Gone</title></dc></metadata></record>";
    let all = [
        &record("oai:a", BARN),
        deleted,
        &record(
            "oai:b",
            "<d:date>May 1900</d:date><terms:spatial>Ohio</terms:spatial>",
        ),
    ];
    let xml = page("set='x'", &all.concat(), "next");
    assert_eq!(
        records(&*xml),
        [
            "dc:title=Barn | OAI identifier=oai:a",
            "dc:date=May 1900 | dcterms:spatial=Ohio | OAI identifier=oai:b"
        ]
    );
    let report = open("dublin-core", xml).report();
    assert_eq!(
        report.reading,
        "Read as XML: Dublin Core. Left out 1 deleted record."
    );
    let said: Vec<_> = report
        .findings
        .iter()
        .map(|finding| {
            (
                &*finding.rule,
                finding.origin.as_ref().map(ToString::to_string),
            )
        })
        .collect();
    let origin = Some("oai:b, line 4".to_owned());
    assert_eq!(
        said,
        [
            ("harvest-incomplete", None),
            ("required", origin.clone()),
            ("date-format", origin)
        ]
    );
}

#[test]
fn repeated_elements_stay_apart_whatever_they_hold() {
    let values = "<dc:subject>Mills</dc:subject><dc:subject>Lee; Roe  and Co.</dc:subject><dc:subject>Dams</dc:subject>\
                  <dc:description>One; two.</dc:description><dc:description>Three.</dc:description>";
    let mut file = open(
        "dublin-core",
        page("", &record("a", &[BARN, values].concat()), ""),
    );
    assert_eq!(
        file.sheet().header(),
        [
            "dc:title",
            "dc:subject",
            "dc:subject 2",
            "dc:description",
            "dc:description 2",
            "OAI identifier"
        ]
    );
    assert!(file.act(Action::FixSafely(None)).unwrap().is_some());
    let xml = exported_text(&file, "oai_dc");
    assert!(
        [
            ">Mills<",
            ">Dams<",
            ">Lee; Roe and Co.<",
            ">One; two.<",
            ">Three.<"
        ]
        .iter()
        .all(|value| xml.contains(value)),
        "{xml}"
    );
    file.act(Action::Type {
        row: RowNumber(2),
        column: ColumnId(2),
        cells: vec![vec!["Lee; Roe; Fox".into()]],
    })
    .unwrap();
    assert!(exported_text(&file, "oai_dc").contains(">Roe<"));
}

#[test]
fn contentdm_joins_values_and_ends_them_with_a_semicolon() {
    let values = "<dc:title>Barn;</dc:title><dc:subject>Mills; Dams;</dc:subject><dc:subject>Barns</dc:subject>";
    assert_eq!(
        records(page("", &record("a", values), "")),
        ["dc:title=Barn | dc:subject=Mills; Dams; Barns | OAI identifier=a"]
    );
}

#[test]
fn mods_is_assembled_and_a_related_item_is_not_the_record() {
    let xml = r#"<m:modsCollection><m:mods>
      <relatedItem type="host"><titleInfo><title>Prairie life</title></titleInfo><name><namePart>Roe</namePart></name></relatedItem>
      <titleInfo><nonSort>The</nonSort><title>old
          barn</title><subTitle>a view</subTitle></titleInfo>
      <titleInfo type="alternative"><title>Barn</title></titleInfo>
      <name><namePart type="given">Ann</namePart><namePart type="family">Lee</namePart><namePart type="date">1880-1950</namePart></name>
      <name><namePart>Fox, Al</namePart><role><roleTerm type="text">Printer</roleTerm></role></name>
      <originInfo><dateCreated point="start">1900</dateCreated><dateCreated point="end">1910</dateCreated>
        <dateIssued qualifier="approximate">1920</dateIssued><issuance>monographic</issuance></originInfo>
      <language><languageTerm type="text">English</languageTerm><languageTerm type="code">eng</languageTerm></language>
      <subject authority="lcsh"><topic>Barns</topic><geographic>Ohio</geographic></subject>
      <subject><topic>red</topic><topic>wood</topic><geographic>Akron</geographic></subject>
      <accessCondition xlink:href="http://rightsstatements.org/vocab/CNE/1.0/"/>
      <location><url access="preview">https://example.org/t.jpg</url><url>https://example.org/1</url></location>
      <extension><a><b>x</b></a></extension></m:mods></m:modsCollection>"#;
    let wanted = "dc:title=The old barn: a view | dcterms:isPartOf=Prairie life | dcterms:alternative=Barn | \
        dc:creator=Lee, Ann, 1880-1950 | dc:contributor=Fox, Al, printer | dcterms:created=1900-1910 | dcterms:issued=circa 1920 | \
        dc:language=eng | Subject (LCSH)=Barns--Ohio | dc:subject=red; wood | dcterms:spatial=Akron | \
        dc:rights=http://rightsstatements.org/vocab/CNE/1.0/ | Preview=https://example.org/t.jpg | Item URL=https://example.org/1";
    assert_eq!(records(xml), [wanted]);
    assert_eq!(
        not_carried(xml),
        [
            "extension",
            "originInfo/issuance",
            "relatedItem/name/namePart"
        ]
    );
}

#[test]
fn each_systems_export_is_read() {
    let omeka_title = |text: &str| {
        format!(
            "<elementSetContainer><elementSet><name>Dublin Core</name><elementContainer><element><name>Title</name><description>A name</description>\
             <elementTextContainer><elementText><text>{text}</text></elementText></elementTextContainer></element></elementContainer></elementSet></elementSetContainer>"
        )
    };
    let omeka = format!(
        "<itemContainer><item itemId='7'><fileContainer><file><src>a.jpg</src>{}</file></fileContainer>{}</item></itemContainer>",
        omeka_title("Scan"),
        omeka_title("Barn")
    );
    let cases: [(&[u8], &str); 8] = [
        (b"\r\n<?xml version=\"1.0\" encoding=\"windows-1252\"?><metadata><dc-record><title>Caf\xE9</title></dc-record></metadata>", "title=Café"),
        (b"<photos><photo><title>Barn</title><who>Lee</who></photo></photos>", "title=Barn | who=Lee"),
        (b"<metadata xmlns:dc='x'><dc:title>A <i>red</i> barn &amp; <![CDATA[<table><td>]]></dc:title></metadata>", "dc:title=A red barn & <table><td>"),
        (b"<rdf:RDF><rdf:Description><dc:title><rdf:Alt><rdf:li>Barn</rdf:li></rdf:Alt></dc:title><dc:rights rdf:resource='r'/></rdf:Description></rdf:RDF>", "dc:title=Barn | dc:rights=r"),
        (b"<metadata><element name='dc'><element name='date'><element name='issued'><element name='en'><field name='value'>1900</field></element></element></element></element></metadata>", "dc.date.issued[en]=1900"),
        (b"<dim:dim><dim:field mdschema='dc' element='title'>Barn</dim:field></dim:dim>", "dc.title=Barn"),
        (b"<dublin_core><dcvalue element='date' qualifier='none'>1900</dcvalue></dublin_core>", "dc.date=1900"),
        (omeka.as_bytes(), "Dublin Core:Title=Barn | Omeka ID=7 | File URL=a.jpg"),
    ];
    cases
        .into_iter()
        .for_each(|(xml, wanted)| assert_eq!(records(xml), [wanted]));
    let utf_16: Vec<u8> = "\u{FEFF}<dc><title>Café</title></dc>"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(records(utf_16), ["title=Café"]);
    assert_eq!(
        records("<b>Title</b>,Date\nBarn,<i>1900</i>"),
        ["<b>Title</b>=Barn | Date=<i>1900</i>"]
    );
}

#[test]
fn the_standard_export_marks_its_pages() {
    let item = |title: &str, file: &str, pages: &str| {
        format!(
            "<record><title>{title}</title><cdmid>1</cdmid><cdmfile>{file}</cdmfile><viewerURL/><structure>{pages}</structure></record>"
        )
    };
    let pages = "<node><page><pagetitle>Fine view</pagetitle><pageptr>2</pageptr></page></node>";
    let file = open(
        "dublin-core",
        format!(
            "<metadata>{}{}</metadata>",
            item("Page 1", "1.jpg", ""),
            item("Album", "3.cpd", pages)
        ),
    );
    assert_eq!((file.tally().records, file.tally().pages), (3, 1));
    assert_eq!(cells(file.sheet())[2][..2], ["Fine view", "2"]);
}

#[test]
fn every_xml_download_reads_back() {
    let file = open(
        "big-sky",
        "Title,Creator,Date Original,File Name\nBarn,\"Lee, Ann\",1900,a.jpg\nMill,,1901,b.jpg\n",
    );
    for format in ["oai_dc", "qdc", "mods", "marcxml", "dspace"] {
        let again = exported_text(&open("big-sky", exported(&file, format)), "oai_dc");
        assert_eq!(
            again
                .replace("<dc:type>Text</dc:type>", "")
                .split_whitespace()
                .collect::<String>(),
            exported_text(&file, "oai_dc")
                .split_whitespace()
                .collect::<String>(),
            "{format}"
        );
    }
}

#[test]
fn broken_xml_gets_its_line_and_cause_and_nothing_is_followed() {
    let deep = format!("<dc>\n{}", "<a>".repeat(300));
    for (xml, wanted) in [
        (
            "<records>\n<dc>\n<title>Barn</titel></dc></records>",
            "line 3: <title> is closed by </titel>",
        ),
        (
            "<records>\n<dc><title>Lee & Roe</title></dc></records>",
            "line 2: an & stands by itself",
        ),
        (
            "<records>\n<dc><title>Barn</title></dc>\n<dc><tit",
            "line 3: a tag, quotation or comment is never closed",
        ),
        (
            "<records>\n<dc><title>Barn</title></dc>",
            "line 2: it ends before its elements do",
        ),
        (
            "<?xml version='1.0'?><!DOCTYPE dc [<!ENTITY e SYSTEM 'file:///etc/passwd'>]>\n<dc><title>&e;</title></dc>",
            "line 2: &e; is not one of XML's five",
        ),
        (&deep, "line 2: elements nest more than 200 deep"),
        (
            "<OAI-PMH><request>x</request><error code='noRecordsMatch'/></OAI-PMH>",
            "the repository answered \"noRecordsMatch\"",
        ),
        (
            "<ead><eadheader><eadid>1</eadid></eadheader></ead>",
            "is in EAD, which Hubcheck does not read",
        ),
    ] {
        assert!(refusal(xml).contains(wanted), "{}", refusal(xml));
    }
    assert!(
        refusal(zip(&[
            ("a.xml", "<dc><title>A</title></dc>"),
            ("b.xml", "<dc><title></dc>")
        ]))
        .starts_with("In b.xml: The XML is broken on line 1")
    );
}

#[test]
fn a_stream_is_read_as_its_bytes_are() {
    let xml = page(
        "",
        &(0..3000)
            .map(|id| record(&id.to_string(), "<dc:title>Café\nbarn</dc:title>"))
            .collect::<String>(),
        "",
    );
    let streamed = sheet::read_if_xml(&mut BufReader::new(xml.as_bytes()), &ReadOptions::default())
        .unwrap()
        .unwrap();
    assert_eq!(cells(&streamed), cells(&read(&*xml)));
    assert_eq!(
        streamed
            .origin(streamed.rows().last().unwrap())
            .unwrap()
            .line,
        6000
    );
}

#[test]
fn pages_and_single_records_are_gathered_and_other_files_stay_apart() {
    let two = [record("a", BARN), record("b", BARN)].concat();
    let files = [
        (
            "h/p10.xml",
            page("resumptionToken='2'", &record("last", ""), ""),
        ),
        ("h/p1.xml", page("set='x'", &two, "1")),
        (
            "h/p2.xml",
            page(
                "resumptionToken='1'",
                &[record("c", BARN), record("d", BARN)].concat(),
                "2",
            ),
        ),
        ("h/set-y.xml", page("set='y'", &two, "")),
        ("h/sheet.csv", "Title\nBarn".to_owned()),
        ("m/1/mods.xml", "<mods><note>a</note></mods>".to_owned()),
        ("m/2/mods.xml", "<mods><note>b</note></mods>".to_owned()),
        ("m/3/mods.xml", "<mods><note>".to_owned()),
    ];
    let paths = files.each_ref().map(|(path, _)| (*path).to_owned());
    let gathered = collections(&paths, |index| Some(files[index].1.clone().into_bytes()));
    let members: Vec<&[usize]> = gathered
        .iter()
        .map(|collection| &collection.members[..])
        .collect();
    assert_eq!(members, [&[1, 2, 0][..], &[3], &[4], &[5, 6], &[7]]);

    let all: Vec<(&str, &str)> = files.iter().map(|(path, text)| (*path, &**text)).collect();
    let (name, bytes) = unpack(&zip(&all)).unwrap().next().unwrap();
    let harvest = open("dublin-core", bytes.unwrap());
    assert_eq!(
        (
            &*name,
            harvest.tally().records,
            found(&harvest, "harvest-incomplete")
        ),
        ("h/p1.xml and 2 more files", 5, vec![])
    );
    let untitled = harvest
        .report()
        .findings
        .into_iter()
        .find(|finding| finding.rule == "required")
        .unwrap();
    assert_eq!(
        untitled.origin.unwrap().to_string(),
        "last, line 2 of p10.xml"
    );
    assert_eq!(
        found(&open("dublin-core", zip(&all[..2])), "harvest-incomplete").len(),
        1,
        "the middle page is missing"
    );
}
