//! Nothing is lost unnamed, and nothing private gets out. Each value of a random sheet has a mark
//! of its own, which is followed through reading, matching, fixing, suggesting and each download.

use std::io::Cursor;

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction, column_name},
    export::{FORMATS, Format, Options, Repository, Section},
    rules::Strength,
};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select, subsequence},
};

use crate::fixtures::{Table, config, csv, exported_text, open};

/// Headers, each with the ways of writing a cell. `#` stands for a word of its own, and `@` for a
/// year of its own.
const COLUMNS: &[(&str, &[&str])] = &[
    (
        "Title",
        &[
            "Barn at #",
            " Photograph  of #, @",
            "#; #",
            "<i>#</i> &amp; #",
            "Caf\u{C3}\u{A9} #\u{3}#",
        ],
    ),
    (
        "Caption",
        &[
            "A view of #.",
            "#\n#",
            "<p>#</p><p>#</p>",
            "<a href=\"https://example.org/#\">#</a>",
        ],
    ),
    ("Description", &["The mill at #. It burned in @.", ""]),
    (
        "Photographer",
        &[
            "#, Ann",
            "Ann #",
            "#, Ann|#, Bo",
            "Photo by Ann #",
            "#; photographer; #; photographer",
        ],
    ),
    (
        "Date",
        &[
            "@",
            "July 4, @",
            "circa @",
            "@; @",
            "@ or @",
            "@, printed @",
            "# @",
            "",
        ],
    ),
    ("Date Created", &["@", "[@?]", ""]),
    (
        "Scan",
        &[
            "#.jpg",
            "#.pdf; #.pdf",
            "scans/#.jpg, scans/#.jpg",
            "https://example.org/#/full/full/0/default.jpg",
        ],
    ),
    (
        "Filename",
        &["#.tif", "#.tif #.tif", "#.pdf|#.pdf", "#", ""],
    ),
    (
        "Keywords",
        &["#; #", "#, #, #", "#|#", "#--#", "# -- #; Houses"],
    ),
    ("Location", &["#, Mont.", "# County; #", "Box 3; #", ""]),
    (
        "Physical Collection",
        &["# Papers; Box 3; Folder 3; # Box; Folder 3"],
    ),
    ("Identifier", &["#", "#; #", "https://example.org/# (#)"]),
    ("Type", &["Text", "photograph", "Text; #", "#"]),
    ("Format", &["jpg", "image/jpeg; #", "#"]),
    ("Language", &["English", "English, #", "eng; #"]),
    (
        "Rights",
        &[
            "Ask the # Museum.",
            "# rightsstatements.org/vocab/InC/1.0",
            "In Copyright; #",
        ],
    ),
    ("Notes", &["Torn at #.", ""]),
    ("Shelf mark", &["#"]),
    ("qq", &["#", "#; #"]),
    ("", &["#"]),
    (PRIVATE, &["#, Ann"]),
    (GATE, &["Yes", "Yes", "No"]),
];
const PRIVATE: &str = "Lender name";
const GATE: &str = "Public?";

#[derive(Clone, Debug)]
struct Marked {
    table: Table,
    /// Each with its row and its header.
    marks: Vec<(u32, &'static str, String)>,
    withheld: Vec<u32>,
}

fn marked(columns: &[(&'static str, &[&str])], picks: &[Vec<Index>]) -> Marked {
    let header = columns.iter().map(|(name, _)| (*name).to_owned()).collect();
    let mut sheet = Marked {
        table: vec![header],
        marks: Vec::new(),
        withheld: Vec::new(),
    };
    for (row, picks) in (2..).zip(picks) {
        let mut cells = Vec::new();
        for (&(name, ways), pick) in columns.iter().zip(picks) {
            let mut cell = String::new();
            for c in pick.get(ways).chars() {
                let number = sheet.marks.len();
                let [first, second] =
                    [number / 26, number % 26].map(|letter| char::from(b'a' + letter as u8));
                let mark = match c {
                    '#' => format!("Zq{first}{second}xo"),
                    '@' => (1500 + number).to_string(),
                    _ => {
                        cell.push(c);
                        continue;
                    }
                };
                cell.push_str(&mark);
                sheet.marks.push((row, name, mark.to_lowercase()));
            }
            sheet
                .withheld
                .extend((name == GATE && cell == "No").then_some(row));
            cells.push(cell);
        }
        sheet.table.push(cells);
    }
    sheet
}

fn sheets() -> impl Strategy<Value = Marked> {
    let others = subsequence(COLUMNS[1..].to_vec(), 3..12).prop_shuffle();
    (others, vec(vec(any::<Index>(), 12), 1..6))
        .prop_map(|(others, picks)| marked(&[&COLUMNS[..1], &others].concat(), &picks))
}

fn profiles() -> impl Strategy<Value = &'static str> {
    select(vec![
        "big-sky",
        "altai",
        "western-waters",
        "uo-president",
        "dpla",
        "dublin-core",
        "ohio",
    ])
}

fn mended(profile: &str, sheet: &Marked, weakest: Strength) -> OpenFile {
    let mut file = open(profile, csv(&sheet.table));
    file.take_proposals(weakest).unwrap();
    for _ in 0..6 {
        file.act(Action::FixSafely(None)).unwrap();
        if !file.take_guesses(Strength::Suggestion) && !file.take_guesses(weakest) {
            break;
        }
    }
    file
}

/// The columns of the row that hold the mark now.
fn holders(file: &OpenFile, row: u32, mark: &str) -> Vec<String> {
    let sheet = file.sheet();
    let row = sheet.find(hubcheck::work::sheet::RowNumber(row)).unwrap();
    let holding = sheet
        .columns()
        .filter(|column| sheet.text(row, *column).to_lowercase().contains(mark));
    holding
        .map(|column| column_name(sheet.header(), column))
        .collect()
}

/// A download's text in small letters, and its remarks. `None` if it is refused.
fn download(file: &OpenFile, format: &Format, options: &Options) -> Option<(String, Vec<String>)> {
    let export = file.export(format.id, options).ok()?;
    let bytes = export.content.into_bytes().unwrap();
    let text = match zip::ZipArchive::new(Cursor::new(&bytes)) {
        Ok(mut zip) => (0..zip.len())
            .map(|at| std::io::read_to_string(zip.by_index(at).unwrap()).unwrap())
            .collect(),
        Err(_) => String::from_utf8_lossy(&bytes).into_owned(),
    };
    Some((text.to_lowercase(), export.remarks))
}

fn names_row(remark: &str, row: u32) -> bool {
    let numbers = remark
        .split_once(": row")
        .map_or("", |(_, numbers)| numbers);
    remark.starts_with("Left out")
        && numbers
            .split(|c: char| !c.is_numeric())
            .any(|number| number == row.to_string())
}

fn names_column(remark: &str, name: &str) -> bool {
    remark.starts_with("Left out") && remark.contains(&format!("\"{name}\""))
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn no_safe_fix_or_suggestion_drops_a_value(profile in profiles(), sheet in sheets()) {
        let file = mended(profile, &sheet, Strength::Suggestion);
        for (row, header, mark) in &sheet.marks {
            prop_assert!(!holders(&file, *row, mark).is_empty(), "{mark} under {header}: {}", exported_text(&file, "changes"));
        }
    }

    #[test]
    fn what_an_idea_drops_is_in_the_list_of_changes(profile in profiles(), sheet in sheets()) {
        let file = mended(profile, &sheet, Strength::Idea);
        for (row, header, mark) in sheet.marks.iter().filter(|(row, _, mark)| holders(&file, *row, mark).is_empty()) {
            prop_assert!(exported_text(&file, "changes").to_lowercase().contains(mark), "{mark} under {header}, row {row}");
        }
    }

    #[test]
    fn a_download_has_each_value_or_names_it_and_has_no_secret(
        profile in profiles(), sheet in sheets(), hub_columns: bool, only_ready in prop::bool::weighted(0.2), leaves_out: bool
    ) {
        let mut file = mended(profile, &sheet, Strength::Idea);
        if leaves_out {
            file.act(Action::Follow(Instruction::LeaveOutWithheld)).unwrap();
        }
        let repository = Repository { name: "Ours".into(), base_url: "https://example.org/oai/example.org/a.xml".into(), contact: "a@example.org".into() };
        let options = Options { hub_columns, only_ready, repository, ..Options::default() };
        for format in FORMATS.iter().filter(|format| format.holds_records()) {
            let Some((text, remarks)) = download(&file, format, &options) else {
                let has_none = sheet.withheld.len() == sheet.table.len() - 1 || only_ready && file.tally().ready == 0;
                prop_assert!(has_none || !["csv", "xlsx", "oai_dc", "qdc"].contains(&format.id), "{} is refused", format.id);
                continue;
            };
            let is_public = hub_columns && format.id != "marked-xlsx" || format.section != Section::Sheet;
            for (row, header, mark) in &sheet.marks {
                let columns = holders(&file, *row, mark);
                let is_named = |remark: &String| names_row(remark, *row) || columns.iter().any(|name| names_column(remark, name));
                let is_accounted_for = columns.is_empty() || text.contains(mark) || remarks.iter().any(is_named);
                prop_assert!(is_accounted_for, "{} lacks {mark} of {columns:?}: {remarks:?}", format.id);
                let is_secret = mark.starts_with('z') && (sheet.withheld.contains(row) || *header == PRIVATE);
                prop_assert!(!(is_public && is_secret && text.contains(mark)), "{} has {mark} of {header}", format.id);
            }
        }
    }
}
