//! MODS as it is read. Each case is the inside of a record, and its columns.

use hubcheck::work::edit::Action;

use crate::{
    feeds::{not_carried, records},
    fixtures::{exported, flagged, open},
};

fn record(inside: &str) -> String {
    format!("<mods><titleInfo><title>Old mill</title></titleInfo>{inside}</mods>")
}

fn columns(inside: &str) -> String {
    records(record(inside))
        .remove(0)
        .trim_start_matches("dc:title=Old mill")
        .trim_start_matches(" | ")
        .to_owned()
}

/// Shows every case that differs. What is named as not carried follows a `#`.
fn assert_read<T: AsRef<str>>(cases: &[(T, &str)]) {
    let mut faults = String::new();
    for (inside, wanted) in cases {
        let inside = inside.as_ref();
        let named: String = not_carried(&record(inside))
            .iter()
            .map(|path| format!(" # {path}"))
            .collect();
        let found = columns(inside) + &named;
        if found.trim() != *wanted {
            faults += &format!("{inside}\n   gives {found}\n   not   {wanted}\n");
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn what_is_private_has_a_private_column() {
    assert_read(&[
        (
            "<abstract shareable='no'>Bought text</abstract>",
            "Private abstract=Bought text",
        ),
        (
            "<tableOfContents shareable='no'>One</tableOfContents>",
            "Private tableOfContents=One",
        ),
        (
            "<note type='nonPublic'>a</note><note displayLabel='Staff note'>b</note>",
            "Private note=a | Private note 2=b",
        ),
        (
            "<note type='acquisition'>Paid $40</note>",
            "Private note=Paid $40",
        ),
        (
            "<note>Seen <i shareable='no'>at home</i></note>",
            "Private note=Seen at home",
        ),
        (
            "<physicalDescription><note type='internal'>Mould</note></physicalDescription>",
            "Private note=Mould",
        ),
        (
            "<subject><topic>Mills</topic><topic shareable='no'>Debt</topic></subject>",
            "dc:subject=Mills | Private topic=Debt",
        ),
        (
            "<location><url shareable='no'>https://example.org/1</url></location>",
            "Private url=https://example.org/1",
        ),
        (
            "<originInfo eventType='acquisition'><dateOther>1990</dateOther></originInfo>",
            "Private originInfo=1990",
        ),
        (
            "<note type='administrative history'>Founded early.</note>",
            "dc:description=Founded early. # note/@type",
        ),
    ]);
}

#[test]
fn what_is_private_is_in_no_download() {
    let xml = record(
        "<abstract shareable='no'>A walnut summary of the mill.</abstract><note type='donor'>A walnut gift.</note>\
         <tableOfContents shareable='no'>Walnut one -- Walnut two</tableOfContents>\
         <subject shareable='no'><topic>Walnut societies</topic></subject>\
         <accessCondition shareable='no' xlink:href='https://example.org/walnut'/>\
         <name><namePart>Walnut, Ann</namePart><role><roleTerm type='code'>dnr</roleTerm></role></name>",
    );
    let formats = ["oai_dc", "qdc", "mods", "marcxml"];
    // Plain Dublin Core has no mapping to MARC.
    for (profile, formats) in [("dublin-core", &formats[..3]), ("big-sky", &formats[..])] {
        let mut file = open(profile, &*xml);
        file.act(Action::FixSafely(None)).unwrap();
        let columns = file.report().columns;
        assert!(
            columns[1..]
                .iter()
                .all(|column| column.field.is_none() && column.proposed.is_empty()),
            "{columns:?}"
        );
        for format in formats {
            let text = String::from_utf8(exported(&file, format))
                .unwrap()
                .to_lowercase();
            assert!(
                text.contains("old mill") && !text.contains("walnut"),
                "{text}"
            );
        }
        let mut zip =
            zip::ZipArchive::new(std::io::Cursor::new(exported(&file, "dspace"))).unwrap();
        for index in 0..zip.len() {
            assert!(
                !std::io::read_to_string(zip.by_index(index).unwrap())
                    .unwrap()
                    .to_lowercase()
                    .contains("walnut")
            );
        }
    }
}

#[test]
fn a_name_is_made_of_its_parts() {
    let name = |kind: &str, parts: &[(&str, &str)]| {
        let part = |(kind, text): &(&str, &str)| match *kind {
            "shown" => format!("<displayForm>{text}</displayForm>"),
            _ => format!("<namePart type='{kind}'>{text}</namePart>"),
        };
        format!(
            "<name type='{kind}'>{}</name>",
            parts.iter().map(part).collect::<String>()
        )
    };
    let person = |parts: &[(&str, &str)]| name("personal", parts);
    assert_read(&[
        (
            person(&[("given", "Ann"), ("given", "B."), ("family", "Lee")]),
            "dc:creator=Lee, Ann B.",
        ),
        (
            person(&[
                ("", "Lee, A.,"),
                ("given", "(Ann),"),
                ("date", "1880-1950,"),
            ]),
            "dc:creator=Lee, A. (Ann), 1880-1950",
        ),
        (
            person(&[("", "Lee, A."), ("given", "Ann")]),
            "dc:creator=Lee, A. (Ann)",
        ),
        (
            person(&[("", "Lee, Ann"), ("family", "Lee"), ("given", "Ann")]),
            "dc:creator=Lee, Ann",
        ),
        (
            person(&[
                ("date", "1880-"),
                ("termsOfAddress", "Mrs."),
                ("", "Lee, Ann"),
            ]),
            "dc:creator=Lee, Ann, Mrs., 1880-",
        ),
        (
            person(&[("", "Olav"), ("termsOfAddress", "V, King of Norway")]),
            "dc:creator=Olav V, King of Norway",
        ),
        (
            person(&[("shown", "Lee, Ann"), ("date", "1951-")]),
            "dc:creator=Lee, Ann, 1951-",
        ),
        (
            person(&[("shown", "Dr. Ann Lee"), ("termsOfAddress", "Dr.")]),
            "dc:creator=Dr. Ann Lee",
        ),
        (
            person(&[("shown", "Ann Lee"), ("family", "Lee")]),
            "dc:creator=Ann Lee",
        ),
        (
            person(&[("shown", "Aunt Nan"), ("", "Lee, Ann")]),
            "dc:creator=Lee, Ann # name/displayForm",
        ),
        (person(&[("date", "1951-")]), "# name/namePart"),
        (
            name(
                "corporate",
                &[("", "Ohio."), ("", "Senate"), ("", "Library")],
            ),
            "dc:creator=Ohio. Senate. Library",
        ),
        (
            name(
                "conference",
                &[
                    ("", "Mill Congress"),
                    ("", "(2nd :"),
                    ("date", "1900"),
                    ("", "Akron)"),
                ],
            ),
            "dc:creator=Mill Congress (2nd : 1900 : Akron)",
        ),
        ("<name><etal/></name>".to_owned(), "Et al.=et al."),
    ]);
}

#[test]
fn roles_choose_a_names_column() {
    let name = |roles: &[&str]| {
        let roles: String = roles
            .iter()
            .map(|terms| format!("<role>{terms}</role>"))
            .collect();
        format!("<name><namePart>Roe, Sam</namePart>{roles}</name>")
    };
    let text =
        |role: &str| format!("<roleTerm type='text' authority='marcrelator'>{role}</roleTerm>");
    let code = |role: &str| format!("<roleTerm type='code'>{role}</roleTerm>");
    assert_read(&[
        (name(&[&text("Creator")]), "dc:creator=Roe, Sam"),
        (
            name(&[&code("pht")]),
            "dc:creator=Roe, Sam # name/role/roleTerm",
        ),
        (
            name(&[&code("ill"), &text("Editor."), &text("ed.")]),
            "dc:contributor=Roe, Sam, illustrator, editor",
        ),
        (
            name(&[&(code("egr") + &text("Engraver"))]),
            "dc:contributor=Roe, Sam, engraver",
        ),
        (
            name(&["<roleTerm valueURI='http://id.loc.gov/vocabulary/relators/trl'/>"]),
            "dc:contributor=Roe, Sam, translator",
        ),
        (
            name(&[&code("zzz")]),
            "dc:contributor=Roe, Sam # name/role/roleTerm",
        ),
        (name(&[&code("rps")]), "Holding institution=Roe, Sam"),
        (
            name(&[&code("fmo")]).replace("<name>", "<name usage='primary'>"),
            "Provenance=Roe, Sam, former owner",
        ),
        (name(&[&text("donor")]), "Private donor=Roe, Sam, donor"),
        (
            name(&[&code("cre"), &code("cph")]),
            "dc:creator=Roe, Sam | dcterms:rightsHolder=Roe, Sam",
        ),
    ]);
}

/// Each date is its attributes and its text.
fn created(dates: &[(&str, &str)]) -> String {
    let date = |(attributes, text): &(&str, &str)| {
        format!("<dateCreated {attributes}>{text}</dateCreated>")
    };
    format!(
        "<originInfo>{}</originInfo>",
        dates.iter().map(date).collect::<String>()
    )
}

const START: &str = "point='start'";
const END: &str = "point='end'";

#[test]
fn dates_and_ranges_come_in_forms_that_raise_no_alarm() {
    let cases = [
        (
            created(&[(END, "1915"), (START, "1905")]),
            "dcterms:created=1905-1915",
        ),
        (
            created(&[(START, "1905")]) + &created(&[(END, "1915-06")]),
            "dcterms:created=1905/1915-06",
        ),
        (
            created(&[("keyDate='yes'", "1905"), (END, "1915")]),
            "dcterms:created=1905-1915",
        ),
        (created(&[(START, "1911")]), "dcterms:created=1911/.."),
        (
            created(&[("", "1950-"), (START, "1950"), (END, "9999")]),
            "dcterms:created=1950/..",
        ),
        (
            created(&[(START, "uuuu"), (END, "1950")]),
            "dcterms:created=../1950",
        ),
        (
            created(&[("encoding='marc'", "uuuu")]),
            "# originInfo/dateCreated",
        ),
        (
            created(&[("encoding='marc'", "19uu")]),
            "dcterms:created=19XX",
        ),
        (
            created(&[("encoding='iso8601'", "19100503")]),
            "dcterms:created=1910-05-03",
        ),
        (
            created(&[("encoding='iso8601'", "19100503T101500")]),
            "dcterms:created=1910-05-03T10:15:00",
        ),
        (
            created(&[(START, "1900"), (END, "1900"), ("", "1900.")]),
            "dcterms:created=1900",
        ),
        (
            created(&[("keyDate='yes'", "1900"), (START, "1900"), (END, "1910")]),
            "dcterms:created=1900-1910",
        ),
        (
            created(&[(START, "1900"), (START, "1900"), (END, "1910")]),
            "dcterms:created=1900-1910",
        ),
        (
            created(&[("", "1910"), ("qualifier='questionable'", "1910")]),
            "dcterms:created=1910?",
        ),
        (
            created(&[("qualifier='approximate'", "1910-05")]),
            "dcterms:created=1910-05~",
        ),
        (
            created(&[
                ("point='start' qualifier='approximate'", "1910"),
                (END, "1919"),
            ]),
            "dcterms:created=1910~/1919",
        ),
        (
            created(&[
                ("point='start' qualifier='inferred'", "1910"),
                (END, "1919"),
            ]),
            "dcterms:created=1910-1919 # originInfo/dateCreated/@qualifier",
        ),
        (
            created(&[
                ("calendar='Hijri'", "1312"),
                ("calendar='Gregorian'", "1894"),
            ]),
            "dcterms:created=1894 # originInfo/dateCreated",
        ),
    ];
    assert_read(&cases);
    for (inside, _) in cases {
        let findings = flagged(&open("dublin-core", record(&inside)));
        assert!(
            findings
                .iter()
                .all(|finding| !finding.rule.starts_with("date")),
            "{findings:?}"
        );
    }
}

#[test]
fn estimates_and_other_calendars_say_so() {
    assert_read(&[
        (
            created(&[("qualifier='approximate'", "1920")]),
            "dcterms:created=circa 1920",
        ),
        (
            created(&[("qualifier='inferred'", "1920")]),
            "dcterms:created=[1920]",
        ),
        (
            created(&[("calendar='Hijri'", "1312")]),
            "dcterms:created=1312 (Hijri calendar)",
        ),
        (
            "<originInfo><dateOther type='Hebrew'>5660</dateOther></originInfo>".into(),
            "dc:date=5660 (Hebrew calendar)",
        ),
        (
            created(&[(START, "1900"), (START, "1920"), (END, "1930")]),
            "dcterms:created=1900/.. | dcterms:created 2=1920-1930",
        ),
    ]);
}

#[test]
fn only_the_items_own_events_give_its_date_and_publisher() {
    let event =
        |kind: &str, inside: &str| format!("<originInfo eventType='{kind}'>{inside}</originInfo>");
    let issued = event("publication", "<dateOther>1910</dateOther>");
    assert_read(&[
        (
            event(
                "digitization",
                "<dateIssued>2019</dateIssued><publisher>Scan Co</publisher>",
            ),
            "Date digitized=2019 | Digitized by=Scan Co",
        ),
        (
            issued.clone()
                + &event(
                    "distribution",
                    "<publisher>Jobbers,</publisher><dateIssued>1912</dateIssued>",
                ),
            "dcterms:issued=1910 | dc:contributor=Jobbers, distributor # originInfo/dateIssued",
        ),
        (
            event("manufacture", "<dateIssued>1912</dateIssued>"),
            "dc:date=1912",
        ),
        (
            event(
                "publication",
                "<agent><namePart>Fox Press</namePart></agent>",
            ),
            "dc:publisher=Fox Press",
        ),
        (
            event(
                "publication",
                "<agent><namePart>Fox Press</namePart><role><roleTerm>prt</roleTerm></role></agent>",
            ),
            "dc:contributor=Fox Press, printer",
        ),
        (
            event("", "<dateOther type='issueDate'>1910</dateOther>"),
            "dcterms:issued=1910",
        ),
        (
            event("", "<dateOther type='ingested'>2019</dateOther>"),
            "# originInfo/dateOther",
        ),
        (
            event("", "<displayDate>Spring 1910</displayDate>"),
            "dc:date=Spring 1910",
        ),
        (
            event("", "<displayDate>Spring 1910</displayDate>") + &issued,
            "dcterms:issued=1910 # originInfo/displayDate",
        ),
    ]);
}

#[test]
fn a_value_keeps_its_language_and_its_own_address() {
    assert_read(&[
        (
            "<subject authority='lcsh' valueURI='http://example.org/1'><topic>Mills</topic><geographic>Ohio</geographic></subject>",
            "Subject (LCSH)=Mills--Ohio | Subject (LCSH) URI=http://example.org/1",
        ),
        (
            "<subject authority='lcsh'><topic valueURI='http://example.org/1'>Mills</topic><genre>Maps</genre></subject>",
            "Subject (LCSH)=Mills--Maps # subject/topic/@valueURI",
        ),
        (
            "<subject><topic>red</topic><topic authority='aat' valueURI='http://example.org/1'>mills</topic></subject>",
            "dc:subject=red | Subject (AAT)=mills | Subject (AAT) URI=http://example.org/1",
        ),
        (
            "<subject valueURI='http://example.org/1'><hierarchicalGeographic><city>Akron</city><state>Ohio</state></hierarchicalGeographic></subject>",
            "dcterms:spatial=Ohio--Akron | dcterms:spatial URI=http://example.org/1",
        ),
        (
            "<subject authority='lcsh'><name><namePart>Lee, Ann</namePart></name><titleInfo><title>Poems</title></titleInfo></subject>",
            "Subject (LCSH)=Lee, Ann. Poems",
        ),
        (
            "<subject><temporal point='end'>1918</temporal><temporal point='start'>1914</temporal></subject>",
            "dcterms:temporal=1914-1918",
        ),
        (
            "<genre valueURI='http://example.org/1' lang='fre'>cartes</genre>",
            "Genre[fre]=cartes | Genre URI[fre]=http://example.org/1",
        ),
        (
            "<genre valueURI='300027590'>maps</genre>",
            "Genre=maps # genre/@valueURI",
        ),
        (
            "<name><namePart>Lee, Ann</namePart><nameIdentifier type='orcid'>https://example.org/1</nameIdentifier></name>",
            "dc:creator=Lee, Ann | dc:creator URI=https://example.org/1",
        ),
        (
            "<titleInfo type='alternative' xml:lang='fr'><nonSort>L'</nonSort><title>usine /</title></titleInfo>",
            "dcterms:alternative[fr]=L'usine",
        ),
        (
            "<abstract xml:lang='es'>Un molino.</abstract>",
            "dcterms:abstract[es]=Un molino.",
        ),
    ]);
}

#[test]
fn a_statements_address_is_a_value_of_its_own() {
    const IN_COPYRIGHT: &str = "http://rightsstatements.org/vocab/InC/1.0/";
    const BY: &str = "https://creativecommons.org/licenses/by/4.0/";
    let condition = |attributes: &str, text: &str| {
        format!("<accessCondition {attributes}>{text}</accessCondition>")
    };
    let (linked, alone) = (
        format!("xlink:href='{IN_COPYRIGHT}'"),
        format!("dc:rights={IN_COPYRIGHT}"),
    );
    let beside = |address: &str, words: &str| {
        format!("dc:rights (statement)={address} | dc:rights (other)={words}")
    };
    assert_read(&[
        (
            condition(&format!("valueURI='{IN_COPYRIGHT}'"), "In Copyright"),
            &alone,
        ),
        (condition(&linked, IN_COPYRIGHT), &alone),
        (
            condition("", &format!("{IN_COPYRIGHT}; {BY}")),
            &format!("{alone} | dc:rights 2={BY}"),
        ),
        (
            condition("", &format!("In Copyright ({IN_COPYRIGHT})")),
            &alone,
        ),
        (
            condition(&linked, "Ask first."),
            &beside(IN_COPYRIGHT, "Ask first."),
        ),
        (
            condition("", &format!("Ask first. {IN_COPYRIGHT}")),
            &beside(IN_COPYRIGHT, "Ask first."),
        ),
        (
            condition("", &format!("See {IN_COPYRIGHT} first.")),
            &beside(IN_COPYRIGHT, "See [In Copyright] first."),
        ),
        (
            condition(&linked, "No Known Copyright"),
            &beside(IN_COPYRIGHT, "No Known Copyright"),
        ),
        (
            condition(&format!("href='{BY}'"), "CC BY 4.0"),
            &format!("dc:rights={BY}"),
        ),
        (
            condition(&format!("href='{BY}'"), "CC BY 4.0 except maps"),
            &beside(BY, "CC BY 4.0 except maps"),
        ),
        (
            condition("type='restrictionOnAccess'", "By appointment."),
            "dcterms:accessRights=By appointment.",
        ),
        (
            condition("type='restriction on use'", "Ask first."),
            "dc:rights=Ask first. # accessCondition/@type",
        ),
    ]);
}

#[test]
fn links_places_and_related_items_go_by_their_kind() {
    assert_read(&[
        (
            "<location><url>https://example.org/0</url><url note='iiif-manifest'>https://example.org/m</url></location>\
             <location><url access='raw object'>https://example.org/r</url><url usage='primary'>https://example.org/1</url></location>",
            "Other link=https://example.org/0 | IIIF manifest=https://example.org/m | File URL=https://example.org/r | \
             Item URL=https://example.org/1",
        ),
        (
            "<location><url>https://example.org/1/manifest.json</url></location>",
            "IIIF manifest=https://example.org/1/manifest.json",
        ),
        (
            "<location><physicalLocation type='collection'>Lee papers</physicalLocation><physicalLocation>Akron Library</physicalLocation>\
             <holdingSimple><copyInformation><shelfLocator>MS 4</shelfLocator></copyInformation></holdingSimple></location>",
            "Physical collection=Lee papers | Holding institution=Akron Library | Call number=MS 4",
        ),
        (
            "<relatedItem type='series'><titleInfo><nonSort>The</nonSort><title>mills</title><partNumber>4</partNumber></titleInfo></relatedItem>",
            "dcterms:isPartOf=The mills. 4",
        ),
        (
            "<relatedItem type='otherFormat' xlink:href='https://example.org/2'/>",
            "dcterms:hasFormat=https://example.org/2",
        ),
        (
            "<relatedItem otherType='Finding Aid'><location><url>https://example.org/2</url></location></relatedItem>",
            "dcterms:isReferencedBy=https://example.org/2",
        ),
        (
            "<relatedItem otherType='sequel'><titleInfo><title>New mill</title></titleInfo></relatedItem>",
            "dc:relation=New mill # relatedItem/@otherType",
        ),
    ]);
}

#[test]
fn types_forms_notes_and_languages() {
    assert_read(&[
        (
            "<typeOfResource>still image</typeOfResource>",
            "dc:type=StillImage",
        ),
        (
            "<typeOfResource>Moving Image</typeOfResource>",
            "dc:type=Moving Image",
        ),
        (
            "<typeOfResource>sound recording-nonmusical</typeOfResource>",
            "dc:type=Sound",
        ),
        (
            "<typeOfResource collection='yes'>cartographic</typeOfResource>",
            "dc:type=Collection; Image",
        ),
        ("<typeOfResource>quilt</typeOfResource>", "dc:type=quilt"),
        (
            "<physicalDescription><form>image/jpeg</form><form>black/white</form><extent unit='pages'>12</extent>\
             <note type='digitization'>600 ppi</note></physicalDescription>",
            "dc:format=image/jpeg | Genre=black/white | dcterms:extent=12 pages | Digitization specifications=600 ppi",
        ),
        (
            "<note type='ownership'>Akron Library</note>",
            "Contributing institution=Akron Library",
        ),
        (
            "<note type='ownership'>Formerly Ann Lee's.</note>",
            "Provenance=Formerly Ann Lee's.",
        ),
        (
            "<language><languageTerm type='code'>eng</languageTerm><languageTerm>English</languageTerm><languageTerm>Welsh</languageTerm></language>",
            "dc:language=eng; Welsh",
        ),
        (
            "<language><languageTerm valueURI='http://id.loc.gov/vocabulary/iso639-2/fre'>French</languageTerm></language>",
            "dc:language=fre",
        ),
        (
            "<language objectPart='translation'><languageTerm>ger</languageTerm></language>",
            "# language/languageTerm",
        ),
        ("<identifier type='doi'/>", ""),
    ]);
}

#[test]
fn hubchecks_own_values_come_back_with_their_roles_and_marks() {
    const LABELLED: &str = "Written by Hubcheck. Each displayLabel is a field of the guideline.";
    let own = |inside: &str| {
        format!("{inside}<recordInfo><recordOrigin>{LABELLED}</recordOrigin></recordInfo>")
    };
    assert_read(&[
        (
            own(
                "<name displayLabel='Contributor' valueURI='http://example.org/1'><namePart>Roe, Sam</namePart>\
                 <role><roleTerm>contributor</roleTerm></role><role><roleTerm type='text'>illustrator</roleTerm></role>\
                 <role><roleTerm type='text'>editor</roleTerm></role></name>",
            ),
            "Contributor=Roe, Sam, illustrator, editor | Contributor URI=http://example.org/1",
        ),
        (
            own(
                "<subject displayLabel='Subject' xml:lang='fr'><topic valueURI='http://example.org/1'>Moulins</topic></subject>",
            ),
            "Subject[fr]=Moulins | Subject URI[fr]=http://example.org/1",
        ),
        (
            own("<note displayLabel='Donor'>Lee Fund</note><note type='staff'>Torn</note>"),
            "Donor=Lee Fund | Private note=Torn",
        ),
    ]);
}

#[test]
fn a_record_with_very_many_parts_is_read_in_linear_time() {
    let many = |part: &str| part.repeat(20_000);
    let xml = record(&format!(
        "<name><namePart>Roe</namePart>{}</name><originInfo>{}</originInfo><location>{}</location>{}",
        many("<role><roleTerm>ill</roleTerm></role>"),
        many("<dateCreated point='start'>1900</dateCreated>"),
        many("<url>https://example.org/1</url>"),
        many("<originInfo><dateIssued>1901</dateIssued></originInfo>"),
    ));
    let wanted = "dc:title=Old mill | dc:contributor=Roe, illustrator | dcterms:created=1900/.. | dcterms:issued=1901 | \
                  Item URL=https://example.org/1";
    assert_eq!(records(xml), [wanted]);
}

#[test]
fn beside_a_marked_creator_a_name_without_a_role_is_a_contributor() {
    let (plain, marked) = (
        "<name><namePart>Roe</namePart></name>",
        "<name usage='primary'><namePart>Lee</namePart></name>",
    );
    assert_eq!(records(format!("<mods>{plain}</mods>")), ["dc:creator=Roe"]);
    assert_eq!(
        records(format!("<mods>{plain}{marked}</mods>")),
        ["dc:contributor=Roe | dc:creator=Lee"]
    );
}

#[test]
fn a_qualifier_an_event_or_a_part_changes_what_a_value_says() {
    let role = |term: &str| format!("<role><roleTerm>{term}</roleTerm></role>");
    let donor = format!(
        "<name><namePart>Pay, Al</namePart>{}{}</name>",
        role("former owner"),
        role("donor")
    );
    for (parts, wanted) in [
        (
            "<name valueURI='https://example.org/n1'><namePart>Velde, Jan</namePart><displayForm>Workshop of Jan Velde</displayForm></name>",
            "dc:creator=Workshop of Jan Velde",
        ),
        (
            "<originInfo eventType='reproduction'><dateIssued>2019</dateIssued></originInfo>",
            "Date digitized=2019",
        ),
        (
            "<originInfo eventType='copyright'><dateIssued>1997</dateIssued></originInfo>",
            "dcterms:dateCopyrighted=1997",
        ),
        (
            "<language objectPart='summary'><languageTerm>fre</languageTerm></language><language><languageTerm>eng</languageTerm></language>",
            "dc:language=eng",
        ),
        (
            "<subject><name><namePart>Lee, Ann</namePart></name><titleInfo><title>Barns</title></titleInfo></subject>",
            "dc:subject=Lee, Ann. Barns",
        ),
        ("<note type='appraisal'>$400</note>", "Private note=$400"),
        (
            "<typeOfResource>mixed material</typeOfResource>",
            "dc:type=mixed material",
        ),
        (
            "<typeOfResource collection='yes'>mixed material</typeOfResource>",
            "dc:type=Collection",
        ),
        (
            "<originInfo><dateCreated point='start' keyDate='yes'>1936-07-19</dateCreated></originInfo>",
            "dcterms:created=1936-07-19",
        ),
        (
            "<relatedItem type='original'><originInfo><dateIssued>1910</dateIssued></originInfo></relatedItem>",
            "dcterms:created=1910",
        ),
        (
            "<location><url>a.tiff</url><url>http://a.org/1.pdf</url><url>http://a.org/1</url></location>",
            "Other link=a.tiff | Other link 2=http://a.org/1.pdf | Item URL=http://a.org/1",
        ),
        (&donor, "Private donor=Pay, Al, former owner, donor"),
    ] {
        assert_eq!(records(format!("<mods>{parts}</mods>")), [wanted]);
    }
}
