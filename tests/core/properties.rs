//! What must hold for any input. The seed is fixed, so a failure repeats.

use csv::Terminator;
use hubcheck::{
    Checker, Severity,
    work::{
        OpenFile,
        edit::Action,
        export::Options,
        internals::sheet::formula_guard,
        profile,
        sheet::{self, ReadOptions},
        vocabulary,
    },
};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};

use crate::fixtures::{
    EXAMPLE, LIBRARY, Table, cells, config, csv, delimited, exported, exported_text, open, read,
    record,
};

/// With a capital, a full stop, and none of a library's own words but in brackets.
fn is_plain_sentence(message: &str) -> bool {
    let message = message
        .split_once('(')
        .zip(message.rsplit_once(')'))
        .map_or(message.to_owned(), |((before, _), (_, after))| {
            format!("{before}{after}")
        });
    message.starts_with(char::is_uppercase)
        && message.ends_with('.')
        && !message.contains(['{', '_'])
        && !message.contains("::")
}

/// Tables with separators, quotes, line breaks and formulas in their cells.
fn tables() -> impl Strategy<Value = Table> {
    let row = |width| {
        vec("[a-cé東 ,;|\t\"\n='@0-9-]{0,8}", width)
            .prop_filter("a row must hold something", |row| {
                row.iter().any(|cell| cell.contains('a'))
            })
    };
    (2..6_usize)
        .prop_flat_map(move |width| vec(row(width), 1..6))
        .prop_map(|rows| {
            let header = ["Title", "Creator", "Date", "Subject", "Rights"][..rows[0].len()]
                .iter()
                .map(|name| (*name).to_owned())
                .collect();
            [vec![header], rows].concat()
        })
}

/// Cells made of the pieces that the rules look for.
fn messy_cell() -> impl Strategy<Value = String> {
    let pieces = [
        "Houses",
        "houses",
        "Cars",
        "eng",
        "English",
        "ger",
        "Text",
        "still image",
        "jpg",
        "image/jpg",
        "a.jpg",
        "A.JPG",
        "1900",
        "July 4, 1896",
        "circa 1900",
        "7/4/96",
        "19--",
        "In Copyright",
        "https://rightsstatements.org/page/InC/1.0",
        "creativecommons.org/licenses/by/4.0",
        "Railroads",
        "Ã©",
        "&amp;",
        "<p>",
        "N/A",
        "#REF!",
        "unknown",
        " ",
        "  ",
        "\u{A0}",
        "\u{3}",
        "\u{B}",
        ";",
        "; ",
        "|",
        ", ",
        "\n",
        "--",
        "–",
        "?",
        ".",
        "é",
        "2",
    ];
    vec(select(pieces.to_vec()), 0..4).prop_map(|pieces| pieces.concat())
}

fn messy_sheet() -> impl Strategy<Value = (&'static str, Table)> {
    let profiles = select(vec![
        "big-sky",
        "altai",
        "western-waters",
        "uo-president",
        "dpla",
    ]);
    (
        profiles,
        vec((0..3_usize, any::<Index>(), messy_cell()), 1..40),
    )
        .prop_map(|(profile, changes)| {
            let mut rows = record(&LIBRARY.profiles.get(profile).unwrap(), &[]);
            rows.extend([rows[1].clone(), rows[1].clone()]);
            changes
                .into_iter()
                .for_each(|(row, column, text)| *column.get_mut(&mut rows[row + 1]) = text);
            (profile, rows)
        })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn any_table_in_any_dialect_reads_back_whole(rows in tables(), separator in select(b",\t;|".to_vec()), end in 0..3_usize, utf16: bool) {
        let guarded: Table = rows.iter().map(|row| row.iter().map(|cell| formula_guard::guard(cell).into_owned()).collect()).collect();
        let text = delimited(&guarded, separator, [Terminator::CRLF, Terminator::Any(b'\n'), Terminator::Any(b'\r')][end]);
        // With CR as the line end, the csv crate leaves a cell with LF unquoted, which no reader
        // could tell from two rows.
        prop_assume!(end != 2 || !text.contains('\n'));
        let bytes = if utf16 { format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into_bytes() };
        let sheet = read(bytes);
        prop_assert!(cells(&sheet) == rows, "{:?} {}", cells(&sheet), sheet.reading.describe());
    }

    #[test]
    fn the_short_way_for_utf_8_reads_as_the_long_way_does(start in select(vec!["", "\u{FEFF}", "\u{FEFF}\u{FEFF}", "%PDF-", "PK\x03\x04", "T\0i\0t\0l\0e\0", "sep=;\n", "<html>"]), rest in "[a-cé,;\t\"\r\n\0]{0,40}") {
        let (bytes, options) = (format!("{start}{rest}").into_bytes(), Default::default());
        match hubcheck::work::sheet::read_if_utf_8(bytes.clone(), &options) {
            Ok(short) => prop_assert_eq!(format!("{short:?}"), format!("{:?}", hubcheck::work::sheet::read(bytes, &options))),
            Err(given_back) => prop_assert!(given_back == bytes && (bytes.contains(&0) || start.contains('P'))),
        }
    }

    #[test]
    fn arbitrary_bytes_are_read_or_refused_in_plain_words(start in select(vec![&b""[..], b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"\xff\xfe", b"Title,Date\n", b"Field\tDC Map\n"]), rest in vec(any::<u8>(), 0..600)) {
        let bytes = [start, &rest].concat();
        match Checker::new(LIBRARY.today).check("any", bytes.clone(), None) {
            Ok(report) => {
                prop_assert!(!start.starts_with(b"PK") && !start.starts_with(b"\xd0"), "a broken workbook was read as text");
                prop_assert!(report.ready <= report.records && report.records <= rest.len());
            }
            Err(error) => prop_assert!(is_plain_sentence(&error.to_string()), "{error}"),
        }
        let _ = (profile::import("any", bytes.clone()), vocabulary::import("any", bytes.as_slice()));
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn a_damaged_workbook_is_read_whole_or_refused_in_plain_words(older: bool, damage in vec(any::<(Index, u8)>(), 1..6)) {
        let mut bytes = if older { include_bytes!("../fixtures/small.xls").to_vec() } else { exported(&open("big-sky", EXAMPLE), "xlsx") };
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = byte);
        match sheet::read(bytes, &ReadOptions::default()) {
            // Only the newer format has checksums, so that damage to its cells cannot pass unseen.
            Ok(sheet) => prop_assert!(older || cells(&sheet) == cells(&read(EXAMPLE))),
            Err(error) => prop_assert!(is_plain_sentence(&error.to_string()), "{error}"),
        }
    }

    #[test]
    fn exported_sheets_read_back_cell_for_cell(rows in tables()) {
        let file = open("dublin-core", csv(&rows));
        for format in ["csv", "xlsx"] {
            prop_assert_eq!(cells(&read(exported(&file, format))), cells(file.sheet()));
        }
    }

    #[test]
    fn safe_fixes_settle_at_once_and_add_no_error((profile, rows) in messy_sheet()) {
        let mut file = open(profile, csv(&rows));
        let errors = |file: &OpenFile| -> Vec<_> {
            file.report().findings.into_iter().filter(|one| one.severity == Severity::Error).map(|one| (one.row, one.field, one.rule)).collect()
        };
        let before = errors(&file);
        file.act(Action::FixSafely(None)).unwrap();
        prop_assert_eq!(errors(&file).into_iter().find(|error| !before.contains(error)), None);
        prop_assert_eq!(file.act(Action::FixSafely(None)).unwrap(), None);
    }

    #[test]
    fn xml_is_well_formed_whatever_the_cells_hold(texts in vec("(\\PC|[\u{1}-\u{1F}\u{FFFE}<&\\]>]){1,12}", 29)) {
        let mut rows = record(&LIBRARY.profiles.get("big-sky").unwrap(), &[]);
        rows.push(texts);
        let file = open("big-sky", csv(&rows));
        for xml in ["oai_dc", "qdc", "marcxml"].map(|format| exported_text(&file, format)) {
            let mut reader = quick_xml::Reader::from_str(&xml);
            while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
            let is_forbidden = |c: char| c.is_control() && !c.is_ascii_whitespace() || c == '\u{FFFE}' || c == '\u{C}';
            prop_assert!(!xml.contains(is_forbidden) && !xml.contains("]]>"));
        }
        prop_assert!(file.export("dspace", &Options::default()).is_ok());
    }
}
