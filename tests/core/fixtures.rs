//! Sheets, lists and shortcuts that the tests share.

use std::sync::LazyLock;

use hubcheck::{
    Checker, Finding, Severity,
    check::Submission,
    export::{Format, Options, Zip},
    profile::{Obligation, Profile},
    sheet::{self, ReadOptions, Sheet},
};

pub const EXAMPLE: &[u8] = include_bytes!("../../www/assets/example.csv");

pub static CHECKER: LazyLock<Checker> = LazyLock::new(|| {
    let mut checker = Checker::new("2026-06-15".parse().unwrap());
    checker.add_list("tgm", include_bytes!("../fixtures/lists/tgm.tsv")).unwrap();
    checker.add_list("aat", include_bytes!("../fixtures/lists/aat.tsv")).unwrap();
    checker.add_list("marc_relators", include_bytes!("../fixtures/lists/marc_relators.tsv")).unwrap();
    checker.add_list("lcsh", include_bytes!("../../schemas/lists/lcsh.terms")).unwrap();
    checker.profiles.all();
    checker
});

pub type Table = Vec<Vec<String>>;

pub fn table(rows: &[&[&str]]) -> Table {
    rows.iter().map(|row| row.iter().map(|cell| (*cell).to_owned()).collect()).collect()
}

pub fn delimited(rows: &Table, separator: u8, line_end: csv::Terminator) -> String {
    let mut writer =
        csv::WriterBuilder::new().flexible(true).delimiter(separator).terminator(line_end).from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).unwrap());
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

pub fn csv(rows: &Table) -> String {
    delimited(rows, b',', csv::Terminator::CRLF)
}

pub fn read(bytes: impl Into<Vec<u8>>) -> Sheet {
    sheet::read(bytes.into(), &ReadOptions::default()).unwrap()
}

pub fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    sheet::read(bytes.into(), &ReadOptions::default()).unwrap_err().to_string()
}

/// The header and the records.
pub fn cells(sheet: &Sheet) -> Table {
    let rows = sheet.rows().map(|row| sheet.columns().map(|column| sheet.text(row, column).to_owned()).collect());
    std::iter::once(sheet.header().to_vec()).chain(rows).collect()
}

pub fn open(profile: &str, bytes: impl Into<Vec<u8>>) -> Submission {
    open_with(&CHECKER, profile, bytes)
}

pub fn open_with(checker: &Checker, profile: &str, bytes: impl Into<Vec<u8>>) -> Submission {
    let mut file = checker.open("sheet.csv", bytes.into(), &ReadOptions::default(), Some(profile)).unwrap();
    file.check(&checker.lists, &mut |_| {});
    file
}

/// A record with no error or warning, from the profile's own examples, with some cells changed.
pub fn record(profile: &Profile, changes: &[(&str, &str)]) -> Table {
    let is_first_of_group = |name: &String| profile.one_of.iter().any(|group| group.fields[0] == *name);
    let cell = |field: &hubcheck::profile::Field| match changes.iter().find(|(name, _)| *name == field.name) {
        Some((_, value)) => (*value).to_owned(),
        None if matches!(field.obligation, Obligation::Optional) && !is_first_of_group(&field.name) => String::new(),
        None if matches!(field.obligation, Obligation::System | Obligation::Retired) => String::new(),
        None if field.kind == hubcheck::profile::Kind::MediaType => "image/jpeg".to_owned(),
        None => field.examples[0].clone(),
    };
    assert!(changes.iter().all(|(name, _)| profile.find(name).is_some()), "no such field in {changes:?}");
    vec![profile.fields.iter().map(|field| field.name.clone()).collect(), profile.fields.iter().map(cell).collect()]
}

pub fn one(profile: &str, changes: &[(&str, &str)]) -> Submission {
    open(profile, csv(&record(&CHECKER.profiles.get(profile).unwrap(), changes)))
}

/// The errors and warnings.
pub fn flagged(file: &Submission) -> Vec<Finding> {
    file.report().findings.into_iter().filter(|finding| finding.severity != Severity::Notice).collect()
}

/// Each finding of one rule, as its row and its message.
pub fn found(file: &Submission, rule: &str) -> Vec<(Option<u32>, String)> {
    file.report()
        .findings
        .into_iter()
        .filter(|finding| finding.rule == rule)
        .map(|finding| (finding.row, finding.message))
        .collect()
}

pub fn rows_with(file: &Submission, rule: &str) -> Vec<u32> {
    found(file, rule).into_iter().filter_map(|(row, _)| row).collect()
}

pub fn exported(file: &Submission, format: Format) -> Vec<u8> {
    file.export(format, &Options::default()).unwrap().content.into_bytes().unwrap()
}

pub fn exported_text(file: &Submission, format: Format) -> String {
    String::from_utf8(exported(file, format)).unwrap()
}

pub fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = Zip::default();
    members.iter().for_each(|(name, text)| zip.add(name, text.as_bytes()).unwrap());
    zip.finish().unwrap()
}

pub fn member(archive: &[u8], name: &str) -> String {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(archive)).unwrap();
    std::io::read_to_string(archive.by_name(name).unwrap()).unwrap()
}

/// An OpenDocument workbook whose one table holds this XML.
pub fn ods(rows: &str) -> Vec<u8> {
    let namespaces = ["office", "table", "text"]
        .map(|name| format!(r#"xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0""#))
        .join(" ");
    let content = format!(
        r#"<office:document-content {namespaces}><office:body><office:spreadsheet><table:table table:name="Records">{rows}</table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    zip(&[("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", &content)])
}

pub fn ods_rows(rows: &Table) -> String {
    let cell = |text: &String| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>"#,
            quick_xml::escape::escape(text.as_str())
        )
    };
    rows.iter()
        .map(|row| format!("<table:table-row>{}</table:table-row>", row.iter().map(cell).collect::<String>()))
        .collect()
}
