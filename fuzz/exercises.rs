//! What each fuzz target does with its bytes. The tests replay past failures through the same
//! functions.

use std::sync::LazyLock;

use hubcheck::work::{
    Library,
    edit::Action,
    internals::{
        sheet::CsvWriter,
        value::{
            date::{self, DateForm, Interpretation, When},
            rights,
        },
    },
    sheet::{ReadOptions, Zip},
    view,
};

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut library = Library::new("2026-06-15".parse().unwrap());
    for id in ["tgm", "lcsh"] {
        library
            .add_list(id, include_bytes!("../tests/fixtures/lists/tgm.tsv"))
            .unwrap();
    }
    library
});

/// Any file at all.
pub fn sheet(bytes: &[u8]) {
    let _ = hubcheck::work::sheet::read(bytes.to_vec(), &ReadOptions::default());
}

/// Records in XML, within a root that gets them past the sniffing.
pub fn feed(bytes: &[u8]) {
    let xml = [b"<?xml version='1.0'?><OAI-PMH>", bytes, b"</OAI-PMH>"].concat();
    let Ok(sheet) = hubcheck::work::sheet::read(xml, &ReadOptions::default()) else {
        return;
    };
    assert!(sheet.rows().all(|row| sheet.origin(row).is_some()));
}

/// The XML inside workbooks, which a checksum would shield from changes to the file. A form feed
/// ends each part.
pub fn workbook(bytes: &[u8]) {
    let parts = [
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels",
        "xl/styles.xml",
        "xl/sharedStrings.xml",
        "xl/worksheets/sheet1.xml",
        "content.xml",
    ];
    let members: Vec<(&str, &[u8])> = parts
        .into_iter()
        .zip(bytes.split(|byte| *byte == b'\x0C'))
        .collect();
    for members in members.chunks(5) {
        let mut zip = Zip::default();
        members
            .iter()
            .for_each(|(name, content)| zip.add(name, content).unwrap());
        sheet(&zip.finish().unwrap());
    }
}

/// The date and rights parsers by themselves, which is far quicker than [`value`]. What they offer,
/// they must accept.
pub fn parsers(bytes: &[u8]) {
    let Ok(text) = std::str::from_utf8(&bytes[..bytes.len().min(200)]) else {
        return;
    };
    let forms = [
        DateForm::American,
        DateForm::Month,
        DateForm::Year,
        DateForm::Years,
    ];
    let _ = (
        date::is_extended(text),
        When::written_in(text, &forms),
        rights::hinted_by(text, 2026),
    );
    for month_first in [false, true] {
        let meant = match date::understand(text, 2026, month_first) {
            Interpretation::Sure(when) | Interpretation::Estimate(Some(when)) => vec![when],
            Interpretation::Guesses(guesses) => guesses,
            _ => Vec::new(),
        };
        for when in meant {
            assert!(
                when.write(&forms)
                    .is_none_or(|written| When::written_in(&written, &forms) == Some(when))
            );
            assert!(
                when.write(&[DateForm::Extended])
                    .is_some_and(|written| date::is_extended(&written))
            );
        }
    }
    for address in rights::addresses(text) {
        let _ = address.survives_harvest();
        if let Some(proper) = address.proper() {
            assert_eq!(
                rights::addresses(&proper),
                [rights::Address {
                    written: &proper,
                    ..address
                }]
            );
        }
    }
}

/// One text as a date, as rights and as every other kind of value: checked, previewed and fixed.
pub fn value(bytes: &[u8]) {
    let Ok(text) = std::str::from_utf8(&bytes[..bytes.len().min(200)]) else {
        return;
    };
    let sheets = [
        (
            "big-sky",
            "Title,Date Original,Rights Management,Contributors,Language,Type,Digital Format,File Name,Subject (LCSH),Subject (TGM)",
        ),
        ("dpla", "Date,Rights,Item URL,Language"),
        (
            "uo-president",
            "Date of Original,Date-Digital,LC Subject,Number of pages",
        ),
        (
            "altai",
            "Measurements,Object Orientation,Monument Type,Period",
        ),
    ];
    for (profile, header) in sheets {
        let mut csv = CsvWriter::new(false);
        csv.row(header.split(','));
        csv.row(header.split(',').map(|_| text));
        let Ok(file) = LIBRARY.open(
            "fuzz.csv",
            csv.finish(),
            &ReadOptions::default(),
            Some(profile),
        ) else {
            return;
        };
        let mut file = file.check(&LIBRARY, &mut |_| {});
        let _ = (
            view::safe_groups(file.checked(), file.draft()),
            view::collection(file.checked()),
            view::record(
                file.checked(),
                file.draft(),
                hubcheck::work::sheet::RowNumber(2),
                None,
            ),
            file.report(),
        );
        file.act(Action::FixSafely(None)).unwrap();
        assert_eq!(
            file.act(Action::FixSafely(None)).unwrap(),
            None,
            "safe fixes must settle at once"
        );
    }
}

/// A data dictionary, a link, a profile or a term list.
pub fn profile(bytes: &[u8]) {
    let _ = hubcheck::work::profile::import("fuzz.txt", bytes.to_vec());
    let _ = hubcheck::work::profile::from_link(&String::from_utf8_lossy(bytes), &LIBRARY.profiles);
    let _ = LIBRARY.profiles.parse(&String::from_utf8_lossy(bytes));
    let _ = hubcheck::work::vocabulary::import("lcsh", bytes).map(|list| list.near("Houses").len());
}
