//! OAI-PMH's pages, copies and other replies, and the formats that wrap a description.

use std::io::BufReader;

use hubcheck::work::sheet::{self, ReadOptions, collections};

use crate::{
    feeds::{not_carried, records},
    fixtures::{cells, flagged, found, open, read, refusal, under, zip},
};

fn wrapped(id: &str, header: &str, metadata: &str) -> String {
    format!(
        "<record><header><identifier>{id}</identifier>{header}</header><metadata>{metadata}</metadata></record>"
    )
}

fn dated(id: &str, datestamp: &str, title: &str) -> String {
    wrapped(
        id,
        &format!("<datestamp>{datestamp}</datestamp>"),
        &format!("<dc><dc:title>{title}</dc:title></dc>"),
    )
}

fn deletion(id: &str, datestamp: &str) -> String {
    format!(
        "<record><header status='deleted'><identifier>{id}</identifier><datestamp>{datestamp}</datestamp></header></record>"
    )
}

/// A record for each letter, which is its title too.
fn lettered(letters: &str) -> String {
    letters
        .chars()
        .map(|letter| dated(&letter.to_string(), "2020-01-01", &letter.to_string()))
        .collect()
}

fn in_set(set: &str, letters: &str) -> String {
    lettered(letters).replace("</header>", &format!("<setSpec>{set}</setSpec></header>"))
}

fn reply(request: &str, body: &str) -> String {
    format!("<OAI-PMH><request {request}>https://example.org/oai</request>{body}</OAI-PMH>")
}

fn page(request: &str, records: &str, counts: &str, token: &str) -> String {
    let list = format!(
        "<ListRecords>{records}<resumptionToken {counts}>{token}</resumptionToken></ListRecords>"
    );
    reply(&format!("verb='ListRecords' {request}"), &list)
}

const FIRST: &str = "metadataPrefix='oai_dc'";

fn after(token: &str) -> String {
    format!("resumptionToken='{token}'")
}

fn whole(records: &str) -> String {
    page(FIRST, records, "", "")
}

fn zipped(pages: &[&String]) -> Vec<u8> {
    let names: Vec<String> = (0..pages.len())
        .map(|place| format!("{place}.xml"))
        .collect();
    zip(&names
        .iter()
        .zip(pages)
        .map(|(name, page)| (&**name, &***page))
        .collect::<Vec<_>>())
}

fn titles(pages: &[&String]) -> String {
    under(&open("dublin-core", zipped(pages)), "dc:title").join(" ")
}

fn gap(pages: &[&String]) -> Option<String> {
    read(zipped(pages)).reading.feed.unwrap().gap
}

fn gathered(files: &[(&str, &String)]) -> Vec<Vec<usize>> {
    let paths: Vec<String> = files.iter().map(|(path, _)| (*path).to_owned()).collect();
    let all = collections(&paths, |index| Some(files[index].1.clone().into_bytes()));
    all.into_iter()
        .map(|collection| collection.members)
        .collect()
}

fn chain() -> [String; 3] {
    [
        page(FIRST, &lettered("ab"), "", "t/1"),
        page(&after("t%2F1"), &lettered("cd"), "", "t2"),
        page(&after("t2"), &lettered("e"), "", ""),
    ]
}

/// Pages that do not repeat their request.
fn counted(cursors: [usize; 3], size: &str) -> [String; 3] {
    let counts = cursors.map(|cursor| format!("cursor='{cursor}' {size}"));
    [
        page("", &lettered("ab"), &counts[0], "x"),
        page(
            "",
            &(lettered("c") + &deletion("d", "2020-01-01")),
            &counts[1],
            "y",
        ),
        page("", &lettered("e"), &counts[2], ""),
    ]
}

#[test]
fn pages_go_by_token_or_cursor_whatever_their_names() {
    let [a, b, c] = &chain();
    assert_eq!(
        (titles(&[c, a, b]), gap(&[c, a, b])),
        ("a b c d e".into(), None)
    );
    assert_eq!(
        gathered(&[("oai (1).xml", b), ("oai (2).xml", c), ("oai.xml", a)]),
        [[2, 0, 1]]
    );
    let [a, b, c] = &counted([0, 2, 4], "");
    assert_eq!(
        (titles(&[c, b, a]), gap(&[c, b, a])),
        ("a b c e".into(), None)
    );
    assert_eq!(
        gathered(&[("1.xml", c), ("2.xml", b), ("3.xml", a)]),
        [[2, 1, 0]]
    );
    let [a, b, c] = &[
        page(FIRST, &lettered("a"), "", "x"),
        page("", &lettered("b"), "", "y"),
        page("", &lettered("c"), "", ""),
    ];
    assert_eq!(
        gathered(&[("oai (1).xml", b), ("oai (2).xml", c), ("oai.xml", a)]),
        [[2, 0, 1]]
    );
    assert_eq!(gap(&[b, c, a]), None);
}

#[test]
fn two_harvests_in_a_folder_stay_apart() {
    for later in [after("100"), String::new()] {
        let first = |set: &str, letters| {
            page(
                &format!("{FIRST} set='{set}'"),
                &in_set(set, letters),
                "",
                "100",
            )
        };
        let last =
            |set: &str, letters| page(&later, &in_set(&format!("{set}:part"), letters), "", "");
        let (x1, x2, y1, y2) = (
            first("x", "a"),
            last("x", "b"),
            first("y", "c"),
            last("y", "d"),
        );
        assert_eq!(
            gathered(&[
                ("1.xml", &x1),
                ("2.xml", &y1),
                ("3.xml", &x2),
                ("4.xml", &y2)
            ]),
            [[0, 2], [1, 3]]
        );
        assert!(gap(&[&x1, &y1, &y2]).is_some());
    }
}

#[test]
fn a_missing_page_is_seen() {
    let kinds = [
        chain(),
        counted([0, 2, 4], ""),
        counted([0, 2, 4], "completeListSize='5'"),
        counted([1, 3, 5], "completeListSize='5'"),
    ];
    for [a, b, c] in &kinds {
        assert_eq!(gap(&[a, b, c]), None, "{c}");
        for pages in [&[a, b][..], &[a, c], &[b, c], &[a], &[b], &[c], &[a, a, c]] {
            assert!(gap(pages).is_some(), "{pages:?}");
        }
    }
    let [a, _, c] = &kinds[2];
    assert!(
        gap(&[a, c]).unwrap().ends_with(
            "a page is missing. The repository counts 5 records, and these pages hold 3."
        )
    );
}

#[test]
fn estimates_and_odd_cursors_raise_no_alarm_on_a_whole_harvest() {
    let first = page(
        FIRST,
        &lettered("ab"),
        "cursor='2' completeListSize='90'",
        "t",
    );
    assert_eq!(
        gap(&[
            &first,
            &page(
                &after("t"),
                &lettered("c"),
                "cursor='50' completeListSize='90'",
                ""
            )
        ]),
        None
    );
    assert_eq!(
        gap(&counted([0, 2, 4], "completeListSize='90'").each_ref()),
        None
    );
    assert_eq!(
        gap(&counted([2, 4, 5], "completeListSize='5'").each_ref()),
        None
    );
    assert_eq!(
        gap(&[&page(FIRST, &lettered("ab"), "completeListSize='2'", "t")]),
        None
    );
}

#[test]
fn a_harvest_may_end_in_nothing_but_not_in_an_error() {
    let [a, b, c] = &chain();
    let error =
        |request: &str, code: &str| reply(request, &format!("<error code='{code}'>Sorry</error>"));
    let asked = format!("verb='ListRecords' {}", after("t2"));
    for end in [
        page(&after("t2"), "", "", ""),
        error(&asked, "noRecordsMatch"),
        error("", "noRecordsMatch"),
    ] {
        assert_eq!(gap(&[&end, a, b]), None, "{end}");
        assert!(gap(&[b, &end]).is_some());
        assert_eq!(
            gathered(&[("0.xml", &end), ("1.xml", a), ("2.xml", b)]),
            [[1, 2, 0]]
        );
    }
    for failed in [
        error(&asked, "badResumptionToken"),
        error("", "badResumptionToken"),
    ] {
        assert!(
            gap(&[a, b, &failed])
                .unwrap()
                .contains("\"Sorry\" (badResumptionToken)")
        );
        assert_eq!(
            gathered(&[("0.xml", &failed), ("1.xml", a), ("2.xml", b)]),
            [[1, 2, 0]]
        );
        assert_eq!(gap(&[a, b, &failed, c]), None, "a second try mends it");
    }
}

#[test]
fn tokens_that_repeat_are_followed_once() {
    let [a, b, c] = &[
        page(FIRST, &lettered("a"), "", "t"),
        page(&after("t"), &lettered("b"), "", "t"),
        page(&after("t"), &lettered("c"), "", ""),
    ];
    assert_eq!(
        (titles(&[a, b, c]), gap(&[a, b, c])),
        ("a b c".into(), None)
    );
    assert!(gap(&[a, b]).is_some() && gap(&[b, b]).is_some());
}

#[test]
fn a_page_that_was_saved_twice_is_no_second_copy() {
    let [a, b, c] = &chain();
    let again = a.replace("t/1", "another session");
    let file = open("dublin-core", zipped(&[a, &again, b, b, c]));
    assert_eq!(
        (under(&file, "dc:title").join(" "), flagged(&file)),
        ("a b c d e".into(), vec![])
    );
    assert_eq!(
        file.report().reading,
        "Read as XML: Dublin Core, from 5 files."
    );
}

#[test]
fn the_later_copy_or_deletion_wins() {
    let harvest = |first: &str, second: &str| {
        let pages = [
            page(&after("t"), second, "", ""),
            page(FIRST, &(lettered("z") + first), "", "t"),
        ];
        open("dublin-core", zipped(&pages.each_ref()))
    };
    let (old, new) = (
        dated("a", "2020-01-01", "old"),
        dated("a", "2021-01-01T10:00:00Z", "new"),
    );
    for (first, second, wanted) in [
        (&old, &new, "z new"),
        (&new, &old, "z new"),
        (&new, &dated("a", "2021-01-01", "newer"), "z newer"),
        (&old, &deletion("a", "2020-01-01"), "z"),
        (&new, &deletion("a", "2020-06-01"), "z new"),
        (&deletion("a", "2020-06-01"), &new, "z new"),
    ] {
        assert_eq!(under(&harvest(first, second), "dc:title").join(" "), wanted);
    }
    assert!(
        harvest(&old, &new)
            .report()
            .reading
            .ends_with("Left out 1 earlier copy of a record that was sent again.")
    );
    let sent = |day: &str, title| {
        whole(&dated("a", "2020-01-01", title)).replace(
            "<request",
            &format!("<responseDate>{day}</responseDate><request"),
        )
    };
    assert_eq!(
        titles(&[&sent("2024-02-02", "new"), &sent("2024-02-01", "old")]),
        "new"
    );
}

#[test]
fn a_records_pages_go_with_it() {
    let album = |datestamp: &str, title: &str| {
        let values = format!(
            "<dc><title>{title}</title><structure><page><pagetitle>{title} page</pagetitle></page></structure></dc>"
        );
        wrapped("a", &format!("<datestamp>{datestamp}</datestamp>"), &values)
    };
    assert_eq!(
        records(whole(&(album("2021", "New") + &album("2020", "Old")))),
        ["title=New page", "title=New | OAI identifier=a"]
    );
}

#[test]
fn different_records_with_one_identifier_are_kept_and_named() {
    let file = open(
        "dublin-core",
        whole(
            &[
                dated("oai:a", "2020", "Barn"),
                dated("oai:a", "2020", "Mill"),
                dated("oai:a", "2020", "Barn"),
            ]
            .concat(),
        ),
    );
    assert_eq!(under(&file, "dc:title"), ["Barn", "Mill"]);
    assert!(
        found(&file, "oai-identifier-shared")[0]
            .1
            .contains("\"oai:a\"")
    );
}

#[test]
fn other_replies_are_no_records() {
    let described = "<description><dc><dc:title>A set</dc:title></dc></description><resumptionToken>t</resumptionToken>";
    for verb in [
        "ListSets",
        "Identify",
        "ListMetadataFormats",
        "ListIdentifiers",
    ] {
        let other = reply(
            &format!("verb='{verb}'"),
            &format!("<{verb}>{described}</{verb}>"),
        );
        assert!(refusal(&*other).contains(verb) && refusal(&*other).contains("verb=ListRecords"));
        let list = whole(&lettered("ab"));
        assert_eq!(
            (titles(&[&other, &list]), gap(&[&other, &list])),
            ("a b".into(), None)
        );
        assert_eq!(gathered(&[("a.xml", &other), ("b.xml", &list)]), [[1, 0]]);
    }
    let list = |format: &str| {
        format!(
            "<ListRecords metadataPrefix='{format}'>{}</ListRecords>",
            lettered("a")
        )
    };
    let fixed = format!(
        "<Repository><Identify>{described}</Identify>{}{}</Repository>",
        list("oai_dc"),
        list("other")
    );
    assert_eq!(records(fixed), ["dc:title=a | OAI identifier=a"]);
}

fn mods(title: &str) -> String {
    format!("<mods><titleInfo><title>{title}</title></titleInfo></mods>")
}

#[test]
fn one_oai_record_is_one_record_and_the_rest_of_it_is_named() {
    let about = whole(&lettered("a").replace(
        "</record>",
        "<about><provenance><dc><title>x</title></dc></provenance></about></record>",
    ));
    assert_eq!(
        (records(&*about).len(), not_carried(&about)),
        (1, vec!["about/provenance".to_owned()])
    );
    let both = mods("Barn") + &mods("Door");
    for (metadata, left) in [
        (
            format!("<modsCollection>{both}</modsCollection>"),
            "modsCollection/mods",
        ),
        (
            format!(
                "<DIDL><Item><Descriptor>{}</Descriptor><Item>{}</Item></Item></DIDL>",
                mods("Barn"),
                mods("Door")
            ),
            "Item/Item",
        ),
        (
            "<thesis><dc:title>Barn</dc:title><degree><name>MA</name></degree></thesis>".to_owned(),
            "degree",
        ),
    ] {
        let xml = whole(&wrapped("a", "", &metadata));
        assert_eq!(records(&*xml), ["dc:title=Barn | OAI identifier=a"]);
        assert_eq!(not_carried(&xml), [left]);
    }
}

#[test]
fn a_stray_character_or_a_formats_name_leaves_a_record_as_it_is() {
    let stray = whole(&wrapped(
        "a",
        "",
        "<dc><dc:title>Barn</dc:title>><dc:date>1900</dc:date></dc>",
    ));
    assert_eq!(
        records(&*stray),
        ["dc:title=Barn | dc:date=1900 | OAI identifier=a"]
    );
    assert_eq!(not_carried(&stray), ["dc"]);
    assert_eq!(
        records("<photo><title>Barn</title><ead>MC 12</ead></photo>"),
        ["title=Barn | ead=MC 12"]
    );
}

#[test]
fn a_mets_item_has_the_description_that_its_top_division_names() {
    let section = |id: &str, data: &str| {
        format!(
            "<dmdSec ID='{id}'><mdWrap MDTYPE='OTHER'><xmlData>{data}</xmlData></mdWrap></dmdSec>"
        )
    };
    let sections = [
        section("a", &mods("Article")),
        section("b", &mods("Issue")),
        section("c", "<dc:title>Plain</dc:title>"),
        section("d", "<lido><a/></lido>"),
    ];
    let mets = |map: &str| {
        format!(
            "<mets>{}<structMap TYPE='PHYSICAL'><div/></structMap><structMap TYPE='LOGICAL'>{map}</structMap></mets>",
            sections.concat()
        )
    };
    for (map, wanted) in [
        ("<div DMDID='b'><div DMDID='a'/></div>", "Issue"),
        ("<div DMDID='d c b'/>", "Issue"),
        ("<div DMDID='c'/>", "Plain"),
        (
            "<div><div><div DMDID='a'/></div><div DMDID='b'/></div>",
            "Issue",
        ),
        ("<div DMDID='a'><mptr/><div DMDID='b'/></div>", "Issue"),
        ("<div/>", "Article"),
    ] {
        assert_eq!(records(mets(map)), [format!("dc:title={wanted}")], "{map}");
        assert_eq!(records(whole(&wrapped("a", "", &mets(map)))).len(), 1);
    }
    assert_eq!(
        not_carried(&mets("<div DMDID='b'/>")),
        ["mets/dmdSec", "mets/structMap"]
    );
    assert!(refusal(mets("<div DMDID='d'/>")).contains("METS that describes its item in LIDO"));
}

const EDM: &str = "<rdf:RDF>
  <skos:Concept rdf:about='http://example.org/barns'><skos:prefLabel xml:lang='de'>Scheunen</skos:prefLabel><skos:prefLabel>Barns</skos:prefLabel></skos:Concept>
  <edm:Agent rdf:about='#lee'><skos:prefLabel>Lee, Ann</skos:prefLabel></edm:Agent>
  <edm:ProvidedCHO rdf:about='#1'><dc:title>Barn</dc:title><dc:creator rdf:resource='#lee'/><dc:subject rdf:resource='http://example.org/barns'/>
    <dc:date><edm:TimeSpan><edm:begin>1900</edm:begin><edm:end>1910</edm:end></edm:TimeSpan></dc:date><edm:type>IMAGE</edm:type></edm:ProvidedCHO>
  <edm:WebResource rdf:about='http://example.org/1.jpg'><dc:creator>Scanner</dc:creator></edm:WebResource>
  <ore:Aggregation><edm:aggregatedCHO rdf:resource='#1'/><edm:dataProvider>Elk Library</edm:dataProvider><edm:isShownAt rdf:resource='http://example.org/1'/>
    <edm:object rdf:resource='http://example.org/1.jpg'/><edm:rights rdf:resource='http://rightsstatements.org/vocab/CNE/1.0/'/></ore:Aggregation></rdf:RDF>";

#[test]
fn an_edm_item_is_one_record_with_its_aggregation_and_labels() {
    let wanted = "dc:title=Barn | dc:creator=Lee, Ann | dc:subject=Barns | dc:subject URI=http://example.org/barns | dc:date=1900-1910 | \
        dc:type=Image | Contributing institution=Elk Library | Item URL=http://example.org/1 | Preview=http://example.org/1.jpg | \
        edm:rights=http://rightsstatements.org/vocab/CNE/1.0/";
    assert_eq!(records(EDM), [wanted]);
    assert_eq!(
        records(whole(&wrapped("a", "", EDM))),
        [format!("{wanted} | OAI identifier=a")]
    );
    assert_eq!(
        not_carried(EDM),
        [
            "Concept/prefLabel",
            "WebResource/creator",
            "ProvidedCHO/@rdf:about"
        ]
    );
    let nested = "<ore:Aggregation><edm:aggregatedCHO><dpla:SourceResource><dcterms:title>Barn</dcterms:title>\
        <dc:rights>http://example.org/r</dc:rights><dc:type rdf:resource='http://purl.org/dc/dcmitype/Text'/></dpla:SourceResource></edm:aggregatedCHO>\
        <edm:preview><edm:WebResource rdf:about='http://example.org/t.jpg'/></edm:preview><edm:rights rdf:resource='http://example.org/r'/></ore:Aggregation>";
    assert_eq!(
        records(nested),
        [
            "dc:title=Barn | dc:type=Text | Preview=http://example.org/t.jpg | edm:rights=http://example.org/r"
        ]
    );
}

#[test]
fn the_nodes_of_a_graph_are_gathered_by_what_they_describe() {
    let graph = "<rdf:RDF><rdf:Description rdf:nodeID='n'><rdf:value>Farms</rdf:value></rdf:Description><cc:Work><cc:license>CC0</cc:license></cc:Work>
        <rdf:Description rdf:about='#1'><dc:title>Barn</dc:title></rdf:Description>
        <rdf:Description rdf:about='#2'><dc:title>Mill</dc:title></rdf:Description>
        <rdf:Description rdf:about='#1'><dc:subject rdf:nodeID='n'/></rdf:Description></rdf:RDF>";
    assert_eq!(
        records(graph),
        ["dc:title=Barn | dc:subject=Farms", "dc:title=Mill"]
    );
    assert_eq!(
        records(whole(&wrapped("a", "", graph))),
        ["dc:title=Barn | dc:subject=Farms | OAI identifier=a"]
    );
    let sheet = read(graph);
    assert_eq!(sheet.origin(sheet.rows().last().unwrap()).unwrap().line, 3);
}

#[test]
fn a_format_that_would_be_misread_is_named_and_refused() {
    for (xml, format) in [
        (
            "<ead><archdesc><dc><title>Papers</title></dc></archdesc></ead>",
            "EAD",
        ),
        (
            "<lido:lidoWrap><lido:lido><a>1</a></lido:lido></lido:lidoWrap>",
            "LIDO",
        ),
        (
            "<resource><identifier>1</identifier><creators><creator><creatorName>Lee</creatorName></creator></creators></resource>",
            "DataCite",
        ),
        (
            "<entry><title>Barn</title><updated>2020</updated><triples><Description><a>1</a></Description></triples></entry>",
            "ORE",
        ),
        (
            "<pbcoreDescriptionDocument><pbcoreTitle>Barn</pbcoreTitle></pbcoreDescriptionDocument>",
            "PBCore",
        ),
    ] {
        assert!(refusal(xml).contains(format), "{}", refusal(xml));
        assert!(
            refusal(whole(&wrapped("a", "", xml))).contains(format),
            "{format}"
        );
        let mixed = whole(&(wrapped("a", "", xml) + &lettered("b")));
        assert!(
            records(&*mixed).len() == 2 && not_carried(&mixed)[0].contains(format),
            "{format}"
        );
    }
    assert!(
        refusal(whole(&wrapped(
            "a",
            "",
            "<doc><field name='title'>Barn</field></doc>"
        )))
        .contains("<doc>")
    );
    let unknown = "<own><who><name>Lee</name></who><where><name>Ohio</name></where></own>";
    assert!(refusal(whole(&wrapped("a", "", unknown))).contains("the format <own>"));
}

#[test]
fn a_stream_gives_what_its_bytes_give() {
    let pasted = format!(
        "<all>{}</all>",
        chain().iter().rev().cloned().collect::<String>()
    );
    let copies = whole(
        &[
            dated("a", "2021", "new"),
            lettered("ab"),
            deletion("b", "2022"),
        ]
        .concat(),
    );
    for xml in [
        pasted,
        copies,
        EDM.to_owned(),
        reply("verb='Identify'", "<Identify/>"),
        "<TEI><text>a</text></TEI>".to_owned(),
    ] {
        let streamed =
            sheet::read_if_xml(&mut BufReader::new(xml.as_bytes()), &ReadOptions::default())
                .unwrap();
        let whole = sheet::read(xml.clone().into_bytes(), &ReadOptions::default());
        let [streamed, whole] = [streamed, whole]
            .map(|read| read.map(|sheet| (cells(&sheet), sheet.reading.feed.clone())));
        assert_eq!(streamed, whole);
    }
}

#[test]
fn a_whole_chain_that_falls_short_of_the_count_says_so() {
    let sheet = read(zipped(
        &counted([0, 2, 4], "completeListSize='90'").each_ref(),
    ));
    assert!(
        sheet
            .reading
            .describe()
            .ends_with("The repository counts 90 records, but sent fewer.")
    );
}
