//! Every rule has a case that raises it, one nearly the same that does not, and a snapshot of its
//! messages and fixes.
//!
//! After changing a message or a case, run `INSTA_UPDATE=always cargo test --test core rules::`,
//! and read the difference in `snapshots/` before committing it.

use std::{collections::BTreeSet, fs, sync::LazyLock};

use hubcheck::{
    FileReport, Finding, Fix,
    work::{Desk, Library, OpenFile, report, rules::faults, sheet::RowNumber, view},
};

use crate::{
    fixtures::{LIBRARY, ods, ods_rows, open, open_with, table},
    media::{faulty_folder, folder, with_folder},
};

/// What one input gave.
struct Outcome {
    /// The input, as the snapshot shows it.
    input: String,
    report: FileReport,
    /// The page's view of the findings, which has the labels of their fixes.
    remarks: Vec<view::Remark>,
}

impl Outcome {
    fn of(input: String, file: &OpenFile) -> Self {
        let sheet = file.sheet();
        let records = sheet
            .rows()
            .filter_map(|row| view::record(file.checked(), file.draft(), sheet.number(row), None));
        Self {
            input,
            report: file.report(),
            remarks: records.flat_map(|record| record.remarks).collect(),
        }
    }

    fn findings_of(&self, rule: &str) -> Vec<&Finding> {
        let findings = self.report.findings.iter();
        findings.filter(|finding| finding.rule == rule).collect()
    }

    fn label(&self, finding: &Finding, fix: usize) -> &str {
        let is_it = |remark: &&view::Remark| {
            Some(remark.row) == finding.row.map(RowNumber) && remark.message == finding.message
        };
        let remark = self.remarks.iter().find(is_it);
        &remark.expect("the page shows the finding").offers[fix].label
    }

    fn describe(&self, rule: &str) -> String {
        let mut text = format!("{}\n", self.input.replace('\n', "\n  | "));
        for finding in self.findings_of(rule) {
            let severity = finding.severity.name();
            text += &format!("\n{}, {severity}: {}\n", place(finding), finding.message);
            for (index, fix) in finding.fixes.iter().enumerate() {
                text += &format!("  {}: {}\n", strength(fix), self.label(finding, index));
                for edit in &fix.edits {
                    let column = edit.column.as_deref().unwrap_or("a new column");
                    text += &format!("    {} ({column}) = {:?}\n", edit.field, edit.value);
                }
            }
        }
        text
    }
}

fn place(finding: &Finding) -> String {
    match (&finding.column, finding.row) {
        (Some(column), Some(row)) => format!("{column}{row}"),
        (Some(column), None) => format!("Column {column}"),
        (None, Some(row)) => format!("Row {row}"),
        (None, None) => "The file".to_owned(),
    }
}

fn strength(fix: &Fix) -> &'static str {
    match (fix.safe, fix.idea) {
        (true, _) => "safe",
        (false, false) => "suggestion",
        (false, true) => "idea",
    }
}

struct Case {
    rule: String,
    faulty: Outcome,
    /// Nearly the same input, without the fault. A case that only shows another message has none.
    twin: Option<Outcome>,
}

impl Case {
    fn with_twin(rule: &str, [faulty, twin]: [Outcome; 2]) -> Self {
        Self {
            rule: rule.to_owned(),
            faulty,
            twin: Some(twin),
        }
    }
}

/// The sheet with one side of each `«…¦…»`, and with `\n` as a line break.
fn one_side(written: &str, side: usize) -> String {
    let mut text = String::new();
    for (index, piece) in written.split(['«', '»']).enumerate() {
        text += match index % 2 {
            0 => piece,
            _ => piece.split('¦').nth(side).unwrap(),
        };
    }
    text.replace("\\n", "\n")
}

/// The sheet as a file, with `\xHH` as the byte that it stands for.
fn bytes(sheet: &str) -> Vec<u8> {
    let mut pieces = sheet.split("\\x");
    let mut bytes = pieces.next().unwrap().as_bytes().to_vec();
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    bytes.push(b'\n');
    bytes
}

fn written_case(line: &str) -> Case {
    let [rule, profile, written] = line.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{line}")
    };
    let library = if rule == "missing-list" {
        &Library::new(LIBRARY.today)
    } else {
        &*LIBRARY
    };
    let outcome = |side| {
        let sheet = one_side(written, side);
        let file = open_with(library, profile, bytes(&sheet));
        Outcome::of(format!("With {profile}:\n{sheet}"), &file)
    };
    Case {
        rule: rule.to_owned(),
        faulty: outcome(0),
        twin: written.contains('«').then(|| outcome(1)),
    }
}

/// A library with the profile `own`, which adds these lines to Dublin Core.
fn library_with(lines: &str) -> Library {
    let mut library = LIBRARY.clone();
    let head = "version = 1\nid = \"own\"\nname = \"Own\"\nextends = \"dublin-core\"";
    library.profiles.add(&format!("{head}\n{lines}")).unwrap();
    library
}

fn read(input: String, bytes: &[u8]) -> Outcome {
    match LIBRARY.open("a", bytes.to_vec(), &Default::default(), None) {
        Ok(file) => Outcome::of(input, &file.check(&LIBRARY, &mut |_| {})),
        Err(error) => Outcome {
            input,
            report: report::unreadable("a", &error.to_string()),
            remarks: Vec::new(),
        },
    }
}

fn holding(text: &str) -> Outcome {
    read(format!("A file that holds:\n{text}"), text.as_bytes())
}

fn linked(text: &str) -> Outcome {
    holding(&format!(
        r#"<table><tr><td>Title<tr><td><a href="https://example.org/1">{text}</a></table>"#
    ))
}

fn with_last_row(visibility: &str) -> Outcome {
    let first = ods_rows(&table(&[&["Title"], &["Barn"]]));
    let attribute = format!("-row table:visibility=\"{visibility}\">");
    let last = ods_rows(&table(&[&["Mill"]])).replacen("-row>", &attribute, 1);
    let input = format!("A workbook whose last row has visibility={visibility}:");
    read(input + "\nTitle\nBarn\nMill", &ods(&(first + &last)))
}

fn beside_another_file(identifier: &str) -> Outcome {
    let sheets = ["a1", identifier].map(|it| format!("Title,Identifier\nBarn,{it}"));
    let files = [("a.csv", &sheets[0]), ("b.csv", &sheets[1])].map(|(name, sheet)| {
        let file = LIBRARY.open(name, bytes(sheet), &Default::default(), Some("dublin-core"));
        file.unwrap().check(&LIBRARY, &mut |_| {})
    });
    let mut desk = Desk::default();
    for (number, file) in files.iter().enumerate() {
        desk.add(number, file);
    }
    Outcome {
        input: format!("Two files, checked together:\n{}", sheets.join("\n---\n")),
        report: desk.report(vec![files[0].report()]).files.remove(0),
        remarks: Vec::new(),
    }
}

fn reviewed(title: &str) -> Outcome {
    let library =
        library_with("[[review]]\nwords = [\"old\", \"old maid\"]\nnote = \"Say what is meant.\"");
    let sheet = format!("Title,Date\n{title},1900");
    let file = open_with(&library, "own", bytes(&sheet));
    let input = format!("With \"old\" and \"old maid\" to review:\n{sheet}");
    Outcome::of(input, &file)
}

fn among_namesakes(name: &str) -> Outcome {
    let files = folder(&["a/1.txt", "b/1.txt"].map(|path| (path, path.into())));
    let sheet = format!("Title,File Name\nBarn,{name}");
    let file = with_folder(open("dublin-core", bytes(&sheet)), files);
    Outcome::of(format!("With a/1.txt and b/1.txt:\n{sheet}"), &file)
}

fn with_faulty_folder(names: &str) -> Outcome {
    let library = library_with("least_resolution = 300");
    let sheet = format!("Title,File Name\nBarn,{names}");
    let file = with_folder(open_with(&library, "own", bytes(&sheet)), faulty_folder());
    let input = format!("With the folder of faulty scans, and 300 ppi wanted:\n{sheet}");
    Outcome::of(input, &file)
}

/// The faults that a line of `rules.tsv` cannot have.
fn other_cases() -> Vec<Case> {
    let of_files = [
        ("media-ambiguous", ["1.txt", "a/1.txt"].map(among_namesakes)),
        (
            "review-word",
            ["An Old Maid", "A golden maiden"].map(reviewed),
        ),
        ("hidden-link", ["Barn", "Barn, example.org/1"].map(linked)),
        ("unreadable", ["%PDF-1.4", "Title\nPDF-1.4"].map(holding)),
        ("hidden-rows", ["filter", "visible"].map(with_last_row)),
        ("unique-across-files", ["A1", "a2"].map(beside_another_file)),
    ];
    let of_scans = [
        ("media-missing", ["Barn.jpg", "barn.jpg"]),
        ("media-missing", ["silo.jpg", "barn.jpg"]),
        ("media-damaged", ["empty.jpg", "barn.jpg"]),
        ("media-content", ["dam.jpg", "barn.jpg"]),
        ("media-copy", ["a.tif", "barn.jpg"]),
        ("media-resolution", ["dam.jpg", "barn.jpg"]),
        (
            "media-unlisted",
            ["barn.jpg", "barn.jpg; a.tif; b.tif; dam.jpg; empty.jpg"],
        ),
    ]
    .map(|(rule, names)| (rule, names.map(with_faulty_folder)));
    let all = of_files.into_iter().chain(of_scans);
    all.map(|(rule, outcomes)| Case::with_twin(rule, outcomes))
        .collect()
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    // Read as the test runs, so that trying a case needs no compiling.
    let written = fs::read_to_string("tests/core/rules.tsv").unwrap();
    let lines = written.lines().filter(|line| !line.starts_with('#'));
    lines.map(written_case).chain(other_cases()).collect()
});

fn cases_of(rule: &str) -> impl Iterator<Item = &'static Case> {
    CASES.iter().filter(move |case| case.rule == rule)
}

#[test]
fn every_rule_is_raised_by_one_case_and_not_by_its_twin() {
    let mut failures = Vec::new();
    for Case { rule, faulty, twin } in CASES.iter() {
        if faulty.findings_of(rule).is_empty() {
            failures.push(format!("{rule} is not raised. {}", faulty.input));
        }
        if let Some(twin) = twin
            && !twin.findings_of(rule).is_empty()
        {
            failures.push(format!("{rule} is raised by the twin. {}", twin.input));
        }
    }
    for fault in faults() {
        if cases_of(fault.name).all(|case| case.twin.is_none()) {
            failures.push(format!("{}: add a case to rules.tsv", fault.name));
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn each_rule_s_messages_and_fixes_are_those_of_its_snapshot() {
    let mut settings = insta::Settings::clone_current();
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _in_force = settings.bind_to_scope();

    for fault in faults() {
        let described: Vec<String> = cases_of(fault.name)
            .map(|case| case.faulty.describe(fault.name))
            .collect();
        insta::assert_snapshot!(fault.name, described.join("\n\n"));
    }

    let rules: BTreeSet<&str> = faults().iter().map(|fault| fault.name).collect();
    for entry in fs::read_dir("tests/core/snapshots").unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if let Some(rule) = name.strip_suffix(".snap") {
            assert!(rules.contains(rule), "no rule has the snapshot {name}");
        }
    }
}
