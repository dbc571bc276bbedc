//! Sheets, lists and shortcuts that the tests share.

use std::sync::LazyLock;

use hubcheck::{
    Finding, Severity,
    work::{
        Library, OpenFile,
        edit::{Action, Instruction, Stage},
        export::Options,
        profile::{Obligation, Profile},
        sheet::{self, ReadOptions, Sheet, Zip},
        view::{GroupId, GuessHeading, GuessItem, Guesses, Ticks},
    },
};

use proptest::{prelude::ProptestConfig, test_runner::RngSeed};

pub const EXAMPLE: &[u8] = include_bytes!("../../www/assets/example.csv");

pub static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut library = Library::new("2026-06-15".parse().unwrap());
    library
        .add_list("tgm", include_bytes!("../fixtures/lists/tgm.tsv"))
        .unwrap();
    library
        .add_list("aat", include_bytes!("../fixtures/lists/aat.tsv"))
        .unwrap();
    library
        .add_list(
            "marc_relators",
            include_bytes!("../fixtures/lists/marc_relators.tsv"),
        )
        .unwrap();
    library
        .add_list("lcsh", include_bytes!("../../schemas/lists/lcsh.terms"))
        .unwrap();
    library
        .add_list("places", include_bytes!("../../schemas/lists/places.terms"))
        .unwrap();
    library
        .add_list("people", include_bytes!("../../schemas/lists/people.terms"))
        .unwrap();
    library
        .add_list(
            "spelling",
            include_bytes!("../../schemas/lists/spelling.terms"),
        )
        .unwrap();
    library.profiles.all();
    library
});

/// The seed is fixed, so a failure repeats.
pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1896),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub type Table = Vec<Vec<String>>;

pub fn table(rows: &[&[&str]]) -> Table {
    rows.iter()
        .map(|row| row.iter().map(|cell| (*cell).to_owned()).collect())
        .collect()
}

pub fn delimited(rows: &Table, separator: u8, line_end: csv::Terminator) -> String {
    let mut writer = csv::WriterBuilder::new()
        .flexible(true)
        .delimiter(separator)
        .terminator(line_end)
        .from_writer(Vec::new());
    rows.iter()
        .for_each(|row| writer.write_record(row).unwrap());
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

pub fn csv(rows: &Table) -> String {
    delimited(rows, b',', csv::Terminator::CRLF)
}

pub fn read(bytes: impl Into<Vec<u8>>) -> Sheet {
    sheet::read(bytes.into(), &ReadOptions::default()).unwrap()
}

pub fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    sheet::read(bytes.into(), &ReadOptions::default())
        .unwrap_err()
        .to_string()
}

/// The header and the records.
pub fn cells(sheet: &Sheet) -> Table {
    let rows = sheet.rows().map(|row| {
        sheet
            .columns()
            .map(|column| sheet.text(row, column).to_owned())
            .collect()
    });
    std::iter::once(sheet.header().to_vec())
        .chain(rows)
        .collect()
}

pub fn open(profile: &str, bytes: impl Into<Vec<u8>>) -> OpenFile {
    open_with(&LIBRARY, profile, bytes)
}

pub fn open_with(library: &Library, profile: &str, bytes: impl Into<Vec<u8>>) -> OpenFile {
    library
        .open(
            "sheet.csv",
            bytes.into(),
            &ReadOptions::default(),
            Some(profile),
        )
        .unwrap()
        .check(library, &mut |_| {})
}

/// A record with no error or warning, from the profile's own examples, with some cells changed.
pub fn record(profile: &Profile, changes: &[(&str, &str)]) -> Table {
    let is_first_of_group =
        |name: &String| profile.one_of.iter().any(|group| group.fields[0] == *name);
    let cell = |field: &hubcheck::work::profile::Field| match changes
        .iter()
        .find(|(name, _)| *name == field.name)
    {
        Some((_, value)) => (*value).to_owned(),
        None if matches!(field.obligation, Obligation::Optional)
            && !is_first_of_group(&field.name) =>
        {
            String::new()
        }
        None if matches!(field.obligation, Obligation::System | Obligation::Retired) => {
            String::new()
        }
        None if field.kind == hubcheck::work::value::Kind::MediaType => "image/jpeg".to_owned(),
        None => field.examples[0].clone(),
    };
    assert!(
        changes.iter().all(|(name, _)| profile.find(name).is_some()),
        "no such field in {changes:?}"
    );
    vec![
        profile
            .fields
            .iter()
            .map(|field| field.name.clone())
            .collect(),
        profile.fields.iter().map(cell).collect(),
    ]
}

pub fn one(profile: &str, changes: &[(&str, &str)]) -> OpenFile {
    open(
        profile,
        csv(&record(&LIBRARY.profiles.get(profile).unwrap(), changes)),
    )
}

/// The errors and warnings.
pub fn flagged(file: &OpenFile) -> Vec<Finding> {
    file.report()
        .findings
        .into_iter()
        .filter(|finding| finding.severity != Severity::Notice)
        .collect()
}

/// Each finding of one rule, as its row and its message.
pub fn found(file: &OpenFile, rule: &str) -> Vec<(Option<u32>, String)> {
    file.report()
        .findings
        .into_iter()
        .filter(|finding| finding.rule == rule)
        .map(|finding| (finding.row, finding.message))
        .collect()
}

pub fn rows_with(file: &OpenFile, rule: &str) -> Vec<u32> {
    found(file, rule)
        .into_iter()
        .filter_map(|(row, _)| row)
        .collect()
}

pub fn exported(file: &OpenFile, format: &str) -> Vec<u8> {
    file.export(format, &Options::default())
        .unwrap()
        .content
        .into_bytes()
        .unwrap()
}

pub fn exported_text(file: &OpenFile, format: &str) -> String {
    String::from_utf8(exported(file, format)).unwrap()
}

pub fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = Zip::default();
    members
        .iter()
        .for_each(|(name, text)| zip.add(name, text.as_bytes()).unwrap());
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
    zip(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &content),
    ])
}

pub fn ods_rows(rows: &Table) -> String {
    let cell = |text: &String| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>"#,
            quick_xml::escape::escape(text.as_str())
        )
    };
    rows.iter()
        .map(|row| {
            format!(
                "<table:table-row>{}</table:table-row>",
                row.iter().map(cell).collect::<String>()
            )
        })
        .collect()
}

/// Does it as one step, and gives the step's label.
pub fn follow(file: &mut OpenFile, instruction: Instruction) -> String {
    file.act(Action::Follow(instruction))
        .unwrap()
        .expect("something changes")
}

/// The cells under a header.
pub fn under(file: &OpenFile, name: &str) -> Vec<String> {
    let index = file
        .sheet()
        .header()
        .iter()
        .position(|header| header == name)
        .unwrap_or_else(|| panic!("no {name}"));
    cells(file.sheet())
        .into_iter()
        .skip(1)
        .map(|mut row| row.remove(index))
        .collect()
}

/// The whole review of guesses, with every group unfolded.
pub fn guess_items(file: &OpenFile) -> Vec<GuessItem> {
    let guesses = Guesses::of(file.checked(), file.draft());
    let items = |unfolded: &[GroupId]| {
        guesses
            .page(file.checked(), &Ticks::default(), unfolded, 0..usize::MAX)
            .items
    };
    let folded = items(&[]).into_iter().filter_map(|(_, item)| match item {
        GuessItem::More { group, .. } => Some(group),
        _ => None,
    });
    items(&folded.collect::<Vec<_>>())
        .into_iter()
        .map(|(_, item)| item)
        .collect()
}

pub fn guess_headings(file: &OpenFile) -> Vec<GuessHeading> {
    let heading = |item| {
        if let GuessItem::Heading(heading) = item {
            Some(heading)
        } else {
            None
        }
    };
    guess_items(file).into_iter().filter_map(heading).collect()
}

/// Applies the review of guesses with these ticks.
pub fn review(file: &mut OpenFile, ticks: &Ticks) {
    let actions = Guesses::of(file.checked(), file.draft()).actions(ticks, file.draft());
    assert_eq!(
        file.settle(Stage::Guesses, "Review", actions).unapplied,
        [""; 0]
    );
}

/// Each item that has pages, as its row and theirs in order.
pub fn compound(file: &OpenFile) -> Vec<(u32, Vec<u32>)> {
    let number = |row: &_| file.sheet().number(*row).0;
    file.checked()
        .records
        .items
        .compound()
        .map(|(item, pages)| (number(&item), pages.iter().map(number).collect()))
        .collect()
}

/// Every item in the order of the list, by its title or else its file, with its pages in brackets.
pub fn outline(file: &OpenFile) -> Vec<String> {
    let records = file.checked().records;
    let name = |row| match records.title(row) {
        "" => records
            .get(row)
            .file_names()
            .next()
            .map_or("", |(_, name)| name),
        title => title,
    };
    let rows = records
        .items
        .in_reading_order(file.sheet().rows().collect());
    let line = |row| match records.items.pages_of(row) {
        [] => name(row).to_owned(),
        pages => format!(
            "{} [{}]",
            name(row),
            pages
                .iter()
                .map(|page| name(*page))
                .collect::<Vec<_>>()
                .join(" | ")
        ),
    };
    rows.into_iter()
        .filter(|row| !records.is_page(*row))
        .map(line)
        .collect()
}
