//! Shortcuts hide no finding.
//!
//! For speed, quick tests clear most texts unread, caches reuse the findings of an equal text, and
//! the first verdict on a long sheet leaves out the rules that raise no error. Each sheet here is
//! checked with all of those and with none.

use hubcheck::{
    Severity,
    work::{OpenFile, Unchecked},
};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::fixtures::{EXAMPLE, LIBRARY, config, csv, found};

const WORDS: &[&str] = &[
    "Barn",
    "automoblie",
    "recieved",
    "Photograph",
    "Automoblie",
    "LIBARY",
    "the",
    "the",
    "Jefersson's",
    "café",
    "Hollis, Edna",
    "Edna Hollis",
    "Mrs, Hollis",
    "Hollis, Jr",
    "Great_Falls",
    "Bozemen, Montana",
    "1896",
    "N/A",
    "#REF!",
    "#N/A",
    "<b>",
    "&amp;",
    "&",
    "Ã©",
    "_x000D_",
    "\\n",
    "?",
    "=1+1",
    "[sic]",
];
const COMMANDS: &[&str] = &[
    "Do not publish",
    "not for the web",
    "Keep private",
    "Staff only",
    "Don’t post online",
    "This item must not go online",
    "(online) not allowed",
    "Embargoed until 2090",
    "Barn",
    "A sign",
    "Taken from the Denver Post",
    "DoNotPublish",
    "do-not-publish",
    "Staff-only",
    "notForWeb",
    "barn_web.jpg",
    "Shall not be published",
    "Do",
    "not publish",
    "This",
    "item is not for the web",
];
const JOINTS: &[&str] = &[
    " ", " ", " ", "; ", ", ", ". ", "", "  ", "\t", "\n", "\r", "\u{A0}", "\u{200B}", "\u{2003}",
    "\u{1}", "-", " – ", "—", "/", "|", " (", ") ", "[", "] ", "\"", "“", "” ", ": ", "! ", "? ",
];
const RIGHTS: &[&str] = &[
    "http://rightsstatements.org/vocab/NoC-US/1.0/",
    "http://rightsstatements.org/vocab/noc-us/1.0/",
    "http://rightsstatements.org/vocab/InC/1.0/",
    "https://rightsstatements.org/page/inc/1.0/",
    "https://creativecommons.org/publicdomain/mark/1.0/",
    "In copyright.",
    "Public domain",
];
const DATES: &[&str] = &[
    "1790",
    "1850-03",
    "1896-07-04",
    "1995",
    "July 4, 1896",
    "circa 1900",
    "",
];
const TYPES: &[&str] = &["Image", "Sound", "Text", "Photograph"];
const FORMATS: &[&str] = &[
    "image/jpeg",
    "image/tiff",
    "audio/mpeg",
    "IMAGE/JPEG",
    "jpg",
];
const FILES: &[&str] = &[
    "a.jpg",
    "b.JPG",
    "c.tif",
    "d.mp3",
    "e.jpg; f.mp3",
    "https://example.org/g.jpg",
];

/// A header, and the pieces of its cells.
const COLUMNS: [(&str, &[&str]); 13] = [
    ("Title", WORDS),
    ("Description", COMMANDS),
    ("Alternative Title", WORDS),
    ("Derivative", COMMANDS),
    ("Creator", WORDS),
    ("Contributing Institution", WORDS),
    ("Subject (Keyword)", WORDS),
    ("Geographic Coverage", WORDS),
    ("Rights Management", RIGHTS),
    ("Date Original", DATES),
    ("Type", TYPES),
    ("Digital Format", FORMATS),
    ("File Name", FILES),
];

/// Mostly one piece, so that the caches are used, and otherwise several with odd joints.
fn cell(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    let joined = vec((select(pieces), select(JOINTS)), 1..6).prop_map(|pairs| {
        let text: Vec<&str> = pairs.into_iter().flat_map(<[&str; 2]>::from).collect();
        text[..text.len() - 1].concat()
    });
    let with_joint_around = (select(JOINTS), select(pieces), select(JOINTS))
        .prop_map(|parts| <[&str; 3]>::from(parts).concat());
    prop_oneof![3 => select(pieces).prop_map(str::to_owned), 3 => joined, 1 => with_joint_around]
}

fn sheet() -> impl Strategy<Value = Vec<u8>> {
    let row: Vec<_> = COLUMNS.iter().map(|(_, pieces)| cell(pieces)).collect();
    vec(row, 20..30).prop_map(|mut rows| {
        rows.insert(0, COLUMNS.map(|(header, _)| header.to_owned()).to_vec());
        csv(&rows).into_bytes()
    })
}

fn read(sheet: &[u8], profile: &str) -> Unchecked {
    LIBRARY
        .open("a.csv", sheet.to_vec(), &Default::default(), Some(profile))
        .unwrap()
}

/// Each stored finding of at least this severity, with the text that it points to.
fn findings(file: &OpenFile, least: Severity) -> Vec<String> {
    let checked = file.checked();
    let wanted = checked
        .all()
        .filter(|(_, finding)| finding.severity <= least);
    wanted
        .map(|(row, finding)| {
            let cell = finding
                .column
                .map(|column| checked.records.sheet.text(row, column));
            format!(
                "{row:?} {} {:?} of {cell:?}, {}",
                finding.fault.name,
                finding.part(),
                finding.has_safe_fix
            )
        })
        .collect()
}

fn assert_same(quick: Vec<String>, full: Vec<String>) {
    let missing: Vec<_> = full
        .iter()
        .filter(|finding| !quick.contains(finding))
        .collect();
    assert!(missing.is_empty(), "Shortcuts hide {missing:#?}");
    assert_eq!(quick, full);
}

fn assert_shortcuts_change_nothing(sheet: &[u8], profile: &str) -> OpenFile {
    let full = read(sheet, profile).check_without_shortcuts(&LIBRARY);
    let quick = read(sheet, profile).check(&LIBRARY, &mut |_| {});
    assert_same(
        findings(&quick, Severity::Notice),
        findings(&full, Severity::Notice),
    );
    assert_eq!(quick.tally(), full.tally());

    let for_verdict = Unchecked {
        is_for_verdict: true,
        ..read(sheet, profile)
    };
    let for_verdict = for_verdict.check(&LIBRARY, &mut |_| {});
    assert_same(
        findings(&for_verdict, Severity::Error),
        findings(&full, Severity::Error),
    );
    assert_eq!(for_verdict.tally().ready, full.tally().ready);
    quick
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn findings_are_the_same_without_shortcuts(
        sheet in sheet(),
        profile in select(&["big-sky", "big-sky", "dublin-core", "dpla"][..]),
    ) {
        assert_shortcuts_change_nothing(&sheet, profile);
    }
}

#[test]
fn the_example_fares_the_same_under_every_profile() {
    for profile in LIBRARY.profiles.all() {
        assert_shortcuts_change_nothing(EXAMPLE, &profile.id);
    }
}

#[test]
fn quick_tests_let_these_faults_through() {
    for (rule, sheet) in [
        (
            "spelling",
            "Title\nPhotograph\u{A0}of\u{A0}an\u{A0}old\u{A0}automoblie\n",
        ),
        ("withheld", "Title\nBarn (red) Do not publish\n"),
        ("withheld", "Title\nBarn – do not publish\n"),
        ("withheld", "Title\nBarn. Don't publish\n"),
        ("withheld", "Title\nBarn. Don’t publish\n"),
        ("withheld", "Title\nBarn. Don\u{301}t publish\n"),
        ("withheld", "Title\nBarn. DO NOT PUBLISH\n"),
        ("withheld", "Title\nBarn. DoNotPublish\n"),
        (
            "rights-date",
            "Title,Date,Rights\nBarn,1995,http://rightsstatements.org/vocab/noc-us/1.0/\n",
        ),
    ] {
        let file = assert_shortcuts_change_nothing(sheet.as_bytes(), "dublin-core");
        assert!(!found(&file, rule).is_empty(), "{rule} in {sheet}");
    }
}

#[test]
fn history_and_file_names_withhold_nothing() {
    for (column, text) in [
        (
            "Description",
            "A \"No Parking\" sign. Taken from the Denver Post.",
        ),
        (
            "Description",
            "Music for “Take Me Home”. Removed from display in 1985.",
        ),
        ("Description", "Manuscript of a novel—never published."),
        ("Description", "Manuscript of a novel. Never published."),
        ("Derivative", "objects/smith_012_web.jpg"),
        ("Derivative", "Issue no 4 web-ready scan"),
    ] {
        let rows = [["Title", column], ["Barn", text]].map(|row| row.map(str::to_owned).to_vec());
        let file = assert_shortcuts_change_nothing(csv(&rows.to_vec()).as_bytes(), "dublin-core");
        assert_eq!(found(&file, "withheld"), [], "{text}");
    }
}
