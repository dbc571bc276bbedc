//! A value's language and its authority address, from the file through editing to the downloads.

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction},
    export::Options,
    sheet::{ColumnId, RowNumber},
};

use crate::{
    feeds::records,
    fixtures::{cells, exported, exported_text, follow, member, open, rows_with},
};

const BARNS: &str = "http://id.loc.gov/authorities/subjects/sh1";
const MILLS: &str = "http://id.loc.gov/authorities/subjects/sh2";

fn subjects(values: &str, addresses: &str) -> OpenFile {
    open(
        "dublin-core",
        format!("Title,Subject,Subject URI\nA barn,\"{values}\",\"{addresses}\"\n"),
    )
}

fn retype(file: &mut OpenFile, text: &str) -> String {
    file.act(Action::Type {
        row: RowNumber(2),
        column: ColumnId(1),
        cells: vec![vec![text.into()]],
    })
    .unwrap();
    cells(file.sheet())[1][2].clone()
}

fn remarks(file: &OpenFile, format: &str, hub_columns: bool) -> String {
    file.export(
        format,
        &Options {
            hub_columns,
            ..Options::default()
        },
    )
    .unwrap()
    .remarks
    .join(" ")
}

#[test]
fn xml_gives_a_column_for_each_language_and_one_for_addresses() {
    let xml = format!(
        "<oai_dc:dc><dc:title xml:lang='fr'>Grange</dc:title><dc:title xml:lang='cro'>Ashe</dc:title><dc:title>Barn</dc:title>\
         <dc:subject>Hay</dc:subject><dc:subject rdf:resource='{BARNS}'>Barns</dc:subject></oai_dc:dc>"
    );
    let wanted = format!(
        "dc:title[fr]=Grange | dc:title 2[cro]=Ashe | dc:title 3=Barn | dc:subject=Hay; Barns | dc:subject URI=-; {BARNS}"
    );
    assert_eq!(records(xml), [wanted]);
    let dim = format!(
        "<dim><field mdschema='dc' element='subject' lang='en_US' authority='{BARNS}'>Barns</field></dim>"
    );
    assert_eq!(
        records(dim),
        [format!(
            "dc.subject[en_US]=Barns | dc.subject URI[en_US]={BARNS}"
        )]
    );
}

#[test]
fn a_language_that_is_none_and_other_attributes_are_named() {
    let file = open(
        "dublin-core",
        "<dc><dc:title xml:lang='x-default' status='draft'>Barn</dc:title></dc>",
    );
    let named = file.sheet().reading.feed.clone().unwrap().not_carried;
    assert_eq!(
        named,
        [
            ("title/@status".to_owned(), 1),
            ("title/@xml:lang".to_owned(), 1)
        ]
    );
}

#[test]
fn both_reach_each_download_that_has_a_place_and_are_read_back() {
    let sheet = format!(
        "title[es],Description,Description language,Creator,creator_valueURI,Subject,Subject - Authority - Identifier\n\
         Granero,Un granero rojo.,Spanish,\"Lee, Ann\",http://viaf.org/viaf/1,Hay; Barns,; {BARNS}\n"
    );
    let file = open("dublin-core", sheet);
    assert_eq!(rows_with(&file, "unknown-column"), [0; 0]);
    let mods = exported_text(&file, "mods");
    for wanted in [
        "<titleInfo displayLabel=\"Title\" xml:lang=\"es\">",
        "xml:lang=\"es\">Un granero rojo.<",
        "<name displayLabel=\"Creator\" valueURI=\"http://viaf.org/viaf/1\">",
        "<topic>Hay<",
        &format!("<topic valueURI=\"{BARNS}\">Barns<"),
    ] {
        assert!(mods.contains(wanted), "{wanted} in {mods}");
    }
    let dspace = member(&exported(&file, "dspace"), "item_000002/dublin_core.xml");
    assert!(
        dspace.contains("language=\"es\">Granero<")
            && dspace.contains(&format!("authority=\"{BARNS}\"")),
        "{dspace}"
    );
    for format in ["qdc", "mods", "dspace", "csv"] {
        assert_eq!(
            exported_text(&open("dublin-core", exported(&file, format)), "mods"),
            mods,
            "{format}"
        );
        assert_eq!(remarks(&file, format, false), "", "{format}");
    }
}

#[test]
fn a_download_with_no_place_for_them_says_so() {
    let file = open(
        "big-sky",
        format!("title[es],Subject (LCSH),Subject (LCSH) URI\nGranero,Barns,{BARNS}\n"),
    );
    let (address, language) = (
        "addresses in \"Subject (LCSH) URI\"",
        "language tags given by \"title[es]\"",
    );
    let simple = remarks(&file, "oai_dc", false);
    assert!(
        simple.contains(address) && !simple.contains(language),
        "{simple}"
    );
    assert!(exported_text(&file, "oai_dc").contains("<dc:title xml:lang=\"es\">Granero<"));
    for said in [
        remarks(&file, "marcxml", false),
        remarks(&file, "csv", true),
    ] {
        assert!(said.contains(address) && said.contains(language), "{said}");
    }
    let ohio = open(
        "ohio",
        format!("Title,Subject,Subject URI\nBarn,Barns,{BARNS}\n"),
    );
    assert!(
        !exported_text(&ohio, "qdc").contains(BARNS)
            && remarks(&ohio, "qdc", false).contains("Subject URI")
    );
}

#[test]
fn addresses_that_do_not_say_which_is_whose_go_to_no_value() {
    for addresses in [
        BARNS.to_owned(),
        format!("{BARNS};"),
        format!("{BARNS}; {MILLS}; {MILLS}"),
        format!("{BARNS}; ask"),
    ] {
        let file = subjects("Hay; Barns", &addresses);
        assert!(
            !exported_text(&file, "mods").contains("valueURI"),
            "{addresses}"
        );
        assert!(
            remarks(&file, "mods", false).contains("which address goes with which value: C2."),
            "{addresses}"
        );
    }
}

#[test]
fn an_address_follows_its_value_and_goes_when_that_changes() {
    let mut file = subjects("Barns; Mills", &format!("{BARNS}|{MILLS}"));
    assert_eq!(
        retype(&mut file, "barns.;  Mills"),
        format!("{BARNS}|{MILLS}")
    );
    assert_eq!(
        retype(&mut file, "Mills; Hay; Barns"),
        format!("{MILLS}; -; {BARNS}")
    );
    assert_eq!(retype(&mut file, "Mills; Stables"), format!("{MILLS}; -"));
    file.undo();
    assert_eq!(cells(file.sheet())[1][2], format!("{MILLS}; -; {BARNS}"));
    assert_eq!(retype(&mut file, "Sheds"), "");
    assert_eq!(
        retype(&mut file, "Barns"),
        BARNS,
        "a value that is put back has its address again"
    );

    let mut again = subjects("Barns; Mills", &format!("{BARNS}|{MILLS}"));
    again.follow(&file.recipe());
    assert_eq!(cells(again.sheet()), cells(file.sheet()));
}

#[test]
fn removing_a_value_does_not_pair_the_rest_by_chance() {
    assert_eq!(retype(&mut subjects("Barns; Hay", BARNS), "Hay"), "");
    assert_eq!(
        retype(
            &mut subjects("Barns, Mills", &format!("{BARNS}; {MILLS}")),
            "Barns; Mills"
        ),
        format!("{BARNS}; {MILLS}")
    );
}

#[test]
fn a_fix_that_keeps_the_name_or_the_meaning_keeps_the_address() {
    let english = "http://id.loc.gov/vocabulary/iso639-2/eng";
    let sheet = format!(
        "Title,Creator,Creator URI,Language,Language URI\nBarn,Ann Lee,http://viaf.org/viaf/1,English,{english}\n"
    );
    let mut file = open("big-sky", sheet);
    file.act(Action::FixSafely(None)).unwrap();
    retype(&mut file, "Lee, Ann");
    assert_eq!(
        cells(file.sheet())[1],
        ["Barn", "Lee, Ann", "http://viaf.org/viaf/1", "eng", english]
    );
}

#[test]
fn a_link_or_a_field_of_its_own_is_not_taken_for_a_partner() {
    let sheet = "Title,Creator,Creator URL,Rights,Rights URI,Title[old],Subject[aat],Creator[aut],Date [ca],dc.identifier[doi]\n\
        Barn,\"Lee, Ann\",https://example.org/ann,Ask us.,http://rightsstatements.org/vocab/InC/1.0/,Shed,barns,Roe,1900,10.1/a\n";
    for profile in ["ohio", "dublin-core"] {
        let mods = exported_text(&open(profile, sheet), "mods");
        assert!(
            !mods.contains("valueURI") && !mods.contains("xml:lang") && mods.contains("vocab/InC"),
            "{mods}"
        );
    }
}

#[test]
fn repeated_pairs_go_together_in_their_order() {
    let file = open(
        "dublin-core",
        format!("Title,Subject,Subject,Subject URI,Subject URI\nA,Barns,Mills,{BARNS},{MILLS}\n"),
    );
    let mods = exported_text(&file, "mods");
    assert!(
        mods.contains(&format!("{BARNS}\">Barns<")) && mods.contains(&format!("{MILLS}\">Mills<")),
        "{mods}"
    );
}

#[test]
fn an_address_moves_with_its_value_and_goes_to_no_other() {
    let ohio = "http://id.loc.gov/authorities/names/n1";
    let sheet = format!("Title,Subject,Subject URI\nA,Barns; Ohio,{BARNS}; {ohio}\nB,,{MILLS}\n");
    let mut file = open("dublin-core", &*sheet);
    let (column, field) = ("Subject".to_owned(), "Spatial Coverage".to_owned());
    follow(
        &mut file,
        Instruction::Move {
            column: column.clone(),
            containing: "Ohio".into(),
            field,
        },
    );
    follow(&mut file, Instruction::FillDown { column });
    let mods = exported_text(&file, "mods");
    assert!(
        mods.contains(&format!("<geographic valueURI=\"{ohio}\">Ohio<")) && !mods.contains(MILLS),
        "{mods}"
    );
    (0..2).for_each(|_| drop(file.undo()));
    assert_eq!(
        cells(file.sheet()),
        cells(open("dublin-core", sheet).sheet())
    );
}

#[test]
fn an_authority_that_dspace_is_not_sure_of_is_no_address() {
    let dim = format!(
        "<dim><field mdschema='dc' element='subject' authority='{BARNS}' confidence='100'>Mills</field></dim>"
    );
    assert_eq!(records(dim), ["dc.subject=Mills"]);
}

#[test]
fn a_well_known_tag_is_a_language_in_capitals_too() {
    let mods = exported_text(
        &open(
            "dublin-core",
            "TITLE [ES],DESCRIPTION [MT]\nGranero,A barn.\n",
        ),
        "mods",
    );
    assert_eq!(mods.matches("xml:lang").count(), 1, "{mods}");
    assert!(mods.contains("xml:lang=\"es\""));
}
