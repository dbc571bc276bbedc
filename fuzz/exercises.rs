//! What each fuzz target does with its bytes. The tests replay past failures through the same functions.

use std::sync::LazyLock;

use hubcheck::{
    Checker,
    dates::{self, Meaning, When},
    edit::Action,
    export::{CsvWriter, Zip},
    profile::DateForm,
    sheet::ReadOptions,
    vocabulary::rights,
};

static CHECKER: LazyLock<Checker> = LazyLock::new(|| {
    let mut checker = Checker::new("2026-06-15".parse().unwrap());
    for id in ["tgm", "lcsh"] {
        checker.add_list(id, include_bytes!("../tests/fixtures/lists/tgm.tsv")).unwrap();
    }
    checker
});

/// Any file at all.
pub fn sheet(bytes: &[u8]) {
    let _ = hubcheck::sheet::read(bytes.to_vec(), &ReadOptions::default());
}

/// The XML inside workbooks, which a checksum would shield from changes to the file. A form feed ends each part.
pub fn workbook(bytes: &[u8]) {
    let parts = [
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels",
        "xl/styles.xml",
        "xl/sharedStrings.xml",
        "xl/worksheets/sheet1.xml",
        "content.xml",
    ];
    let members: Vec<(&str, &[u8])> = parts.into_iter().zip(bytes.split(|byte| *byte == b'\x0C')).collect();
    for members in members.chunks(5) {
        let mut zip = Zip::default();
        members.iter().for_each(|(name, content)| zip.add(name, content).unwrap());
        sheet(&zip.finish().unwrap());
    }
}

/// The date and rights parsers by themselves, which is far quicker than [`value`]. What they offer, they must accept.
pub fn parsers(bytes: &[u8]) {
    let Ok(text) = std::str::from_utf8(&bytes[..bytes.len().min(200)]) else { return };
    let forms = [DateForm::American, DateForm::Month, DateForm::Year, DateForm::Years];
    let _ = (dates::is_extended(text), When::written_in(text, &forms), rights::hinted_by(text));
    for month_first in [false, true] {
        let meant = match dates::understand(text, 2026, month_first) {
            Meaning::Sure(when) | Meaning::Estimate(Some(when)) => vec![when],
            Meaning::Guesses(all) => all,
            _ => Vec::new(),
        };
        for when in meant {
            assert!(when.write(&forms).is_none_or(|written| When::written_in(&written, &forms) == Some(when)));
            assert!(when.write(&[DateForm::Extended]).is_some_and(|written| dates::is_extended(&written)));
        }
    }
    for address in rights::addresses(text) {
        let _ = address.survives_harvest(text);
        if let Some(proper) = address.proper(text) {
            assert_eq!(rights::addresses(&proper), [rights::Address { range: 0..proper.len(), ..address }]);
        }
    }
}

/// One text as a date, as rights and as every other kind of value: checked, previewed and fixed.
pub fn value(bytes: &[u8]) {
    let Ok(text) = std::str::from_utf8(&bytes[..bytes.len().min(200)]) else { return };
    let sheets = [
        (
            "big-sky",
            "Title,Date Original,Rights Management,Contributors,Language,Type,Digital Format,File Name,Subject (LCSH),Subject (TGM)",
        ),
        ("dpla", "Date,Rights,Item URL,Language"),
        ("uo-president", "Date of Original,Date-Digital,LC Subject,Number of pages"),
        ("altai", "Measurements,Object Orientation,Monument Type,Period"),
    ];
    for (profile, header) in sheets {
        let mut csv = CsvWriter::new(false);
        csv.row(header.split(','));
        csv.row(header.split(',').map(|_| text));
        let Ok(mut file) = CHECKER.open("fuzz.csv", csv.finish(), &ReadOptions::default(), Some(profile)) else {
            return;
        };
        file.check(&CHECKER.lists, &mut |_| {});
        let _ = (
            file.safe_groups(),
            file.collection(),
            file.record_view(hubcheck::sheet::RowNumber(2), None),
            file.report(),
        );
        file.act(Action::FixSafely(None)).unwrap();
        assert_eq!(file.act(Action::FixSafely(None)).unwrap(), None, "safe fixes must settle at once");
    }
}

/// A data dictionary, a profile or a term list.
pub fn profile(bytes: &[u8]) {
    let _ = hubcheck::profile::import("fuzz.txt", bytes.to_vec());
    let _ = CHECKER.profiles.parse(&String::from_utf8_lossy(bytes));
    let _ = hubcheck::vocabulary::import("lcsh", bytes).map(|list| list.near("Houses").len());
}
