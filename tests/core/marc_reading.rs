//! MARCXML as a sheet. Fields are written as cataloguers show them: `245 10$aBarns :$ba view.`

use crate::{
    feeds::{not_carried, records},
    fixtures::{exported_text, open},
};

fn field(line: &str) -> String {
    let (tag, rest) = (&line[..3], &line[4..]);
    if tag == "LDR" {
        return format!("<leader>{rest}</leader>");
    } else if tag.starts_with("00") {
        return format!("<controlfield tag='{tag}'>{rest}</controlfield>");
    }
    let subfield =
        |part: &str| format!("<subfield code='{}'>{}</subfield>", &part[..1], &part[1..]);
    let subfields: String = rest
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .split('$')
        .skip(1)
        .map(subfield)
        .collect();
    format!(
        "<datafield tag='{tag}' ind1='{}' ind2='{}'>{subfields}</datafield>",
        &rest[..1],
        &rest[1..2]
    )
}

/// A record with a control number, and the fields that ` | ` separates.
fn xml(fields: &str) -> String {
    let fields: String = fields.split(" | ").map(field).collect();
    format!(
        "<collection><record>{}{fields}<datafield/></record></collection>",
        field("001 7")
    )
}

/// Each case is some fields, and the cells that they fill.
#[track_caller]
fn assert_read(cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (fields, wanted) in cases {
        let record = records(xml(fields)).concat();
        let found = record
            .split(" | ")
            .filter(|cell| *cell != "Control number=7")
            .collect::<Vec<_>>()
            .join(" | ");
        if found != *wanted {
            faults.push(format!("{fields}\n  gives {found}\n  not   {wanted}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn general(dates: &str, details: &str, language: &str) -> String {
    format!("008 240105{dates}mtu{details:>17}{language} d")
}

#[test]
fn what_is_left_is_named_by_tag_and_subfield() {
    let record = xml(
        "005 2024 | 245 10$aBarns$h[graphic] /$cby Ann Lee. | 650 #7$aBarns$2fast$0(OCoLC)1 | 999 ##$aX",
    );
    assert_eq!(
        not_carried(&record),
        ["005", "245$c", "245$h", "650$0", "650$2", "999$a"]
    );
}

#[test]
fn what_is_private_has_private_columns() {
    assert_read(&[
        ("561 0#$aBought.", "Private note=Bought."),
        (
            "561 1#$aBought. | 561 ##$aSold.",
            "Provenance=Bought. | Provenance 2=Sold.",
        ),
        (
            "542 0#$dLee, Ann$fAll rights reserved",
            "Private note=Lee, Ann All rights reserved",
        ),
        (
            "361 0#$aLee | 541 0#$aRoe | 583 0#$aMend",
            "Private note=Lee | Private note 2=Roe | Private note 3=Mend",
        ),
        (
            "856 40$uhttp://a.org/1$xAsk Sam",
            "Private note=Ask Sam | Item URL=http://a.org/1",
        ),
        (
            "880 ##$6561-01$aКуплено | 561 0#$6880-01$aBought",
            "Private note=Bought | Private note 2=Куплено",
        ),
        (
            "561 0#$aBought | 880 ##$6561-04$aКуплено",
            "Private note=Bought | Private note 2=Куплено",
        ),
        ("880 0#$6561-00$aКуплено", "Private note=Куплено"),
    ]);
}

#[test]
fn nothing_private_is_downloaded() {
    let record = xml(
        "245 00$aOld mill. | 541 ##$aSecret donor | 542 0#$fSecret rights | 561 0#$aSecret price",
    );
    for profile in ["dublin-core", "big-sky"] {
        for format in ["oai_dc", "qdc", "mods"] {
            let text = exported_text(&open(profile, record.clone()), format);
            assert!(
                text.contains("Old mill") && !text.contains("Secret"),
                "{text}"
            );
        }
    }
}

#[test]
fn every_type_of_coded_date_is_read() {
    for (dates, wanted) in [
        ("s1910    ", "dc:date=1910"),
        ("s19uu    ", "dc:date=19XX"),
        ("e19100504", "dc:date=1910-05-04"),
        ("e191005uu", "dc:date=1910-05"),
        ("q19001919", "dc:date=1900-1919"),
        ("q18uu1919", "dc:date=18XX/1919"),
        ("quuuu1919", "dc:date=../1919"),
        ("i19101910", "dc:date=1910"),
        ("k19001950", "dc:date=1900-1950"),
        ("m19119999", "dc:date=1911/.."),
        ("c19119999", "dc:date=1911/.."),
        ("d1911195u", "dc:date=1911/195X"),
        ("u1911uuuu", "dc:date=1911/.."),
        ("r19701850", "dc:date=1970 | dcterms:created=1850"),
        ("p19821967", "dc:date=1982 | dcterms:created=1967"),
        ("t19981997", "dc:date=1998 | dcterms:dateCopyrighted=1997"),
        ("nuuuuuuuu", ""),
        ("b        ", ""),
        ("|||||||||", ""),
    ] {
        assert_read(&[(&general(dates, "", "und"), wanted)]);
    }
    assert_read(&[
        ("046 ##$ak$b300$d201", "dc:date=-0299/-0200"),
        ("046 ##$k19100504$l1912", "dcterms:created=1910-05-04/1912"),
        ("046 ##$ax$c1693", ""),
    ]);
}

#[test]
fn fixed_fields_keep_their_places() {
    const WANTED: &str = "dc:date=1910 | dc:language=eng | dc:type=Image";
    assert_read(&[
        (
            "LDR      ngm a22     7a 4500 | 008       s1910    mtunnn            sneng d",
            WANTED,
        ),
        (
            "LDR #####ngm#a22#####7a#4500 | 008 240105s1910####mtunnn############sneng#d",
            WANTED,
        ),
        (
            "LDR ^^^^^ngm^a22^^^^^7a^4500 | 008 240105s1910\\\\\\\\mtunnn^^^^^^^^^^^^sneng^^",
            WANTED,
        ),
        (
            "LDR \n   00000ngm a2200000 a 4500\n  | 008 \n   240105s1910    mtunnn            sneng  \n ",
            WANTED,
        ),
        ("LDR nkm a22 7a 4500 | 008 240105s1910 mtu eng d", WANTED),
        ("LDR é | 008 240105sééééééé", ""),
    ]);
}

#[test]
fn the_type_goes_by_the_leader_and_the_coded_fields() {
    for (kind, details, more, wanted) in [
        ("gm", "fn", "", "Image"),
        ("gm", "tn", "", "Image"),
        ("gm", "vl", "", "MovingImage"),
        ("gm", "", " | 007 gs", "Image"),
        ("mm", "a        ", "", "Dataset"),
        ("mm", "b        ", "", "Software"),
        (
            "mm",
            "",
            " | 336 ##$acomputer dataset$2rdacontent",
            "Dataset",
        ),
        ("mm", "", " | 006 a", "Text"),
        ("om", "", "", "Collection"),
        ("kc", "", "", "Image; Collection"),
        ("am", "", " | 336 ##$bsti | 336 ##$btxt", "Text"),
        ("am", "", " | 336 ##$astill image", "Image"),
        ("am", "", " | 655 #7$aStillImage$2local", "StillImage"),
    ] {
        let fields = format!(
            "LDR 00000n{kind} a2200000 a 4500 | {}{more}",
            general("nuuuuuuuu", details, "|||")
        );
        assert_read(&[(&fields, &format!("dc:type={wanted}"))]);
    }
}

#[test]
fn only_the_items_own_languages_are_read() {
    let coded = |language: &str| general("nuuuuuuuu", "", language);
    assert_read(&[
        (
            &format!("{} | 041 1#$aengfre$hger$bspa", coded("eng")),
            "dc:language=eng; fre",
        ),
        (
            &format!("{} | 041 0#$arus$dlat", coded("mul")),
            "dc:language=rus; lat",
        ),
        (&coded("zxx"), ""),
        ("041 07$aen-US$2rfc5646", "dc:language=en-US"),
        ("041 0#$aFrench", "dc:language=French"),
    ]);
}

#[test]
fn imprints_go_by_their_indicators() {
    assert_read(&[
        ("260 ##$a[S.l. :$bs.n.,$c1910?]", "dc:date=1910?"),
        (
            "260 ##$a[Butte, Mont. :$bElk Press],$c[n.d.]",
            "Place of publication=Butte, Mont. | dc:publisher=Elk Press",
        ),
        (
            "264 #1$b[publisher not identified],$c[date of publication not identified]",
            "",
        ),
        (
            "264 #1$c1998. | 264 #4$c©1997",
            "dc:date=1998 | dcterms:dateCopyrighted=1997",
        ),
        (
            "264 #0$c1900 | 264 #1$c1950.",
            "dc:date=1950 | dcterms:created=1900",
        ),
        (
            "264 #0$bLee Studio,$c1900.",
            "Production details=Lee Studio | dc:date=1900",
        ),
        (
            "264 #1$c1952. | 264 #2$bJobbers,$c1957.",
            "Distribution details=Jobbers, 1957 | dc:date=1952",
        ),
        (
            "260 ##$bElk :$bDistributed by Roe",
            "dc:publisher=Elk | Distribution details=Distributed by Roe",
        ),
        (
            "260 ##$c1952$e(Butte :$fLee)",
            "Manufacture details=Butte : Lee | dc:date=1952",
        ),
        (
            &format!("{} | 260 ##$c1910-11.", general("m19101911", "", "und")),
            "dc:date=1910-1911",
        ),
        (
            &format!("{} | 260 ##$cMCMX.", general("s1910    ", "", "und")),
            "dc:date=1910",
        ),
    ]);
}

#[test]
fn transcribed_dates_become_searchable() {
    for (text, wanted) in [
        ("[1920]", "dc:date=[1920]"),
        ("[ca. 1920].", "dc:date=1920~"),
        ("[191-?]", "dc:date=191X?"),
        ("[19--]", "dc:date=19XX"),
        ("1911-", "dc:date=1911/.."),
        ("1911-<1915>", "dc:date=1911/.."),
        ("1898-99.", "dc:date=1898-1899"),
        ("[between 1900 and 1919]", "dc:date=1900-1919"),
        ("[1971 or 1972]", "dc:date=[1971,1972]"),
        ("[not after 1850]", "dc:date=../1850"),
        ("1967 [i.e. 1968]", "dc:date=1968"),
        ("5698 [1938]", "dc:date=1938"),
        ("1910-05-04", "dc:date=1910-05-04"),
        ("c1997.", "dcterms:dateCopyrighted=1997"),
        (
            "1998, c1997.",
            "dc:date=1998 | dcterms:dateCopyrighted=1997",
        ),
        (
            "[1998, c1997]",
            "dc:date=[1998] | dcterms:dateCopyrighted=1997",
        ),
    ] {
        assert_read(&[(&format!("260 ##$c{text}"), wanted)]);
    }
}

#[test]
fn titles_lose_only_the_catalogues_punctuation() {
    for (subfields, wanted) in [
        ("$aBarns :$ba view /$cby Ann Lee.", "Barns : a view"),
        (
            "$aMain Street$h[graphic] :$blooking west.",
            "Main Street : looking west",
        ),
        (
            "$aMain Street$h[graphic] =$bRue principale.",
            "Main Street = Rue principale",
        ),
        (
            "$aReport$h[microform].$nPart 2,$pMines.",
            "Report. Part 2, Mines",
        ),
        (
            "$aReport$bmines$nPart 2$pGold",
            "Report : mines. Part 2, Gold",
        ),
        ("$a[Old mill /$cAnn Lee].", "[Old mill]"),
        ("$aLee & Co.", "Lee & Co."),
        ("$aMade in the U.S.A.", "Made in the U.S.A."),
        ("$aAnd then ...", "And then ..."),
        ("$aWorld War I.", "World War I"),
        ("$aNoah's Ark.", "Noah's Ark"),
        ("$aSalem, Mass.", "Salem, Mass."),
        ("$aAn old inn.", "An old inn"),
        ("$aWho goes there?", "Who goes there?"),
        ("$a<<Der>> Wald", "Der Wald"),
    ] {
        assert_read(&[(&format!("245 00{subfields}"), &format!("dc:title={wanted}"))]);
    }
}

#[test]
fn the_original_script_stands_beside_the_romanised() {
    assert_read(&[
        (
            "880 00$6245-01/(2/r$a\u{200F}ספר הגן.\u{200F} | 245 00$6880-01$aSefer.",
            "dc:title=Sefer | dcterms:alternative=ספר הגן",
        ),
        (
            "700 1#$6880-02$aSu, Cong.$4cmp | 880 1#$6700-02$a苏聪.",
            "dc:creator=Su, Cong, composer; 苏聪",
        ),
        ("880 00$6245-00$a茶の本", "dc:title=茶の本"),
        (
            "880 ##$6260-00$b岩波書店,$c1950.",
            "dc:publisher=岩波書店 | dc:date=1950",
        ),
        (
            "880 #0$6650-00$a茶道$x歴史. | 880 ##$6500-00$a写本.",
            "dc:subject=茶道--歴史 | dc:description=写本.",
        ),
    ]);
}

#[test]
fn names_keep_their_qualifiers_and_roles() {
    assert_read(&[
        (
            "100 1#$aLee, Ann B.,$d1880-1950.",
            "dc:creator=Lee, Ann B., 1880-1950",
        ),
        (
            "100 1#$aLee, Ed. | 700 1#$aRoe, Sam I.",
            "dc:creator=Lee, Ed | dc:contributor=Roe, Sam I.",
        ),
        (
            "100 1#$aVelde, Jan,$jFollower of$0http://a.org/1",
            "dc:creator=Velde, Jan, Follower of",
        ),
        (
            "100 1#$aLee, Ann$d1950-$0(uri) http://a.org/1",
            "dc:creator=Lee, Ann, 1950- | dc:creator URI=http://a.org/1",
        ),
        (
            "100 1#$aLee, Ann,$eed. and tr.",
            "dc:contributor=Lee, Ann, editor, translator",
        ),
        (
            "700 1#$aRoe, Sam,$ephotographer.$4pht",
            "dc:creator=Roe, Sam, photographer",
        ),
        (
            "700 1#$aRoe, Sam.$4http://id.loc.gov/vocabulary/relators/ill",
            "dc:contributor=Roe, Sam, illustrator",
        ),
        (
            "111 2#$aMining Congress.$eBoard,$jauthor.",
            "dc:creator=Mining Congress. Board, author",
        ),
        (
            "710 1#$aMontana$bLegislature",
            "dc:contributor=Montana. Legislature",
        ),
        (
            "700 1#$aRoe, Sam,$eformer owner.",
            "Provenance=Roe, Sam, former owner",
        ),
        (
            "700 12$aRoe, Sam.$tPoems.",
            "dcterms:hasPart=Roe, Sam. Poems",
        ),
        (
            "700 1#$iBased on:$aRoe, Sam.$tPoems.",
            "dc:relation=Based on: Roe, Sam. Poems",
        ),
    ]);
}

#[test]
fn headings_have_all_their_parts() {
    assert_read(&[
        (
            "650 #0$aIndians of North America$xArt.",
            "Subject (LCSH)=Indians of North America--Art",
        ),
        (
            "630 00$aBible.$pGenesis.$lLatin$vIllustrations.",
            "Subject (LCSH)=Bible. Genesis. Latin--Illustrations",
        ),
        (
            "600 10$aLee, Ann,$d1950-$vPortraits,$edepicted.",
            "Subject (LCSH)=Lee, Ann, 1950---Portraits",
        ),
        (
            "650 #7$aBarns.$2lctgm | 650 #2$aLung.",
            "Subject (TGM)=Barns | dc:subject=Lung",
        ),
        (
            "651 #7$aMontana$zButte.$2fast | 648 #7$a1900-1999",
            "dcterms:spatial=Montana--Butte | dcterms:temporal=1900-1999",
        ),
        (
            "651 #0$aButte (Mont.)$xHistory.",
            "Subject (LCSH)=Butte (Mont.)--History",
        ),
        (
            "655 #7$aPostcards$y1900-1910.$2gmgpc",
            "Genre=Postcards--1900-1910",
        ),
        (
            "653 ##$abarns$amills | 653 #5$aButte",
            "dc:subject=barns; mills | dcterms:spatial=Butte",
        ),
        (
            "752 ##$aUnited States$bMontana$dButte.",
            "dcterms:spatial=United States--Montana--Butte",
        ),
        (
            "650 #4$aBarns$zOhio.$0http://a.org/1",
            "dc:subject=Barns--Ohio | dc:subject URI=http://a.org/1",
        ),
        (
            "650 #4$aBarns$0http://a.org/1$zOhio.",
            "dc:subject=Barns--Ohio",
        ),
        (
            "650 #4$aBarns$zOhio.$0http://a.org/1$0http://a.org/2",
            "dc:subject=Barns--Ohio",
        ),
    ]);
}

#[test]
fn links_go_by_their_indicator_and_label() {
    assert_read(&[
        (
            "856 42$uhttp://a.org/2 | 856 40$uhttp://a.org/1/",
            "Item URL=http://a.org/1/ | dc:relation=http://a.org/2",
        ),
        ("856 41$uhttp://a.org/2", "Item URL=http://a.org/2"),
        (
            "856 41$uhttp://a.org/2 | 856 40$uhttp://a.org/1",
            "Item URL=http://a.org/1 | dcterms:hasFormat=http://a.org/2",
        ),
        (
            "856 41$3Table of contents only$uhttp://a.org/2$qtext/html",
            "dc:relation=http://a.org/2",
        ),
        (
            "856 42$3Finding aid$uhttp://a.org/2",
            "dcterms:isReferencedBy=http://a.org/2",
        ),
        (
            "856 40$zThumbnail$uhttp://a.org/2.jpg",
            "Preview=http://a.org/2.jpg",
        ),
        ("856 0#$umailto:lee@a.org", ""),
    ]);
}

#[test]
fn notes_series_and_related_items_have_their_columns() {
    assert_read(&[
        (
            "520 3#$aOn mills. | 500 ##$3Page 2$aTorn.",
            "dcterms:abstract=On mills. | dc:description=Page 2: Torn.",
        ),
        (
            "540 ##$aFree to use.$uhttp://a.org/terms",
            "dc:rights=Free to use. | dc:rights 2=http://a.org/terms",
        ),
        (
            "490 1#$aViews,$x0000-0000 ;$vno. 3 | 830 #0$aViews ;$vno. 3.",
            "dcterms:isPartOf=Views, no. 3",
        ),
        (
            "773 0#$tLee papers.$w(OCoLC)1 | 780 00$tMiner",
            "dcterms:isPartOf=Lee papers | dcterms:replaces=Miner",
        ),
        (
            "533 ##$aMicrofilm.$cFilm Co.,$d1970.",
            "Reproduction details=Microfilm. Film Co., 1970.",
        ),
        (
            "533 ##$aDigital copy.$d2009.",
            "Date digitized=2009 | Reproduction details=Digital copy. 2009.",
        ),
        (
            "534 ##$pOriginal:$cButte, 1900.",
            "dc:source=Original: Butte, 1900.",
        ),
        ("852 ##$aMtHi$hPN1$i.L4", "Call number=PN1 .L4"),
        ("020 ##$a0000000000 :$cFree", "Standard number=0000000000"),
    ]);
}

#[test]
fn other_records_are_not_taken_for_items() {
    assert_read(&[
        (
            "LDR 00000nz  a2200000n  4500 | 100 1#$aLee, Ann",
            "MARC format=authority",
        ),
        (
            "LDR 00000ny  a2200000n  4500 | 852 ##$aButte Library",
            "MARC format=holdings",
        ),
        (
            "LDR 00000dam a2200000 a 4500",
            "dc:type=Text | Record status=deleted",
        ),
    ]);
}

#[test]
fn a_donor_with_another_role_is_not_published_as_the_donor() {
    assert_read(&[
        (
            "700 1#$aPay, Al,$eformer owner,$edonor.",
            "Private donor=Pay, Al",
        ),
        (
            "700 1#$aPay, Al,$ecollector,$edonor.",
            "Private donor=Pay, Al | dc:contributor=Pay, Al, collector",
        ),
    ]);
}

#[test]
fn a_year_of_another_calendar_gives_way_to_the_coded_one() {
    let hijri = format!("{} | 260 ##$c1312.", general("s1894    ", "", "   "));
    assert_read(&[(&hijri, "Year in another calendar=1312 | dc:date=1894")]);
}

#[test]
fn a_semicolon_or_an_abbreviation_stays_in_its_value() {
    let file = open(
        "dublin-core",
        xml("245 00$aMill. | 710 2#$aLee; Sons. | 651 #0$aFargo, N. Dak."),
    );
    let text = exported_text(&file, "oai_dc");
    assert!(
        text.contains(">Lee; Sons<") && text.contains(">Fargo, N. Dak.<"),
        "{text}"
    );
}

#[test]
fn the_items_page_is_told_from_its_file_and_its_thumbnail() {
    assert_read(&[
        (
            "856 40$uhttp://a.org/1.pdf | 856 40$uhttp://a.org/1",
            "File URL=http://a.org/1.pdf | Item URL=http://a.org/1",
        ),
        ("856 40$uhttp://a.org/1.pdf", "Item URL=http://a.org/1.pdf"),
        (
            "856 41$uhttp://a.org/1$zClick the thumbnail to see it",
            "Item URL=http://a.org/1",
        ),
    ]);
}

#[test]
fn coded_years_that_the_imprint_lacks_are_kept() {
    let fields = format!(
        "{} | 260 ##$c1920. | 710 2#$aUniv. of Ill.",
        general("q19151925", "", "   ")
    );
    assert_read(&[(
        &fields,
        "dc:contributor=Univ. of Ill. | dc:date=1920 | Coded years=1915-1925",
    )]);
}
