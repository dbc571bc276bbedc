//! Counts how often each kind of guess is right on real sheets, which is what places it as a
//! suggestion or an idea.
//!
//! `cargo run --release --example guesses -- LABELS.tsv FOLDER…` takes any number of both. A table
//! of labels has the columns `file`, `column` and `fields`: the Big Sky fields that a librarian
//! would accept, with `|` between them.

use std::{
    collections::BTreeMap,
    error::Error,
    fs,
    path::{Path, PathBuf},
};

use hubcheck::work::{
    Library, OpenFile,
    columns::Choices,
    edit::Action,
    internals::{
        columns::Columns,
        rules::{derive, derive_alone},
        value::{dcmi_type, genre},
    },
    profile::FieldId,
    rules::Strength,
    sheet::ReadOptions,
    text::letters,
};

/// In a kind's share, a sheet weighs as much as it has guesses, up to this many.
const MOST_FROM_ONE_SHEET: usize = 20;

/// By file, and then by the column's letters: the fields that are right for it.
type Labels = BTreeMap<String, BTreeMap<String, Vec<String>>>;

/// By kind of guess, and then by file: how many were right, and how many there were.
#[derive(Default)]
struct Counts(BTreeMap<String, BTreeMap<String, (usize, usize)>>);

impl Counts {
    fn add(&mut self, kind: String, file: &OpenFile, is_right: bool) {
        let (right, all) = self
            .0
            .entry(kind)
            .or_default()
            .entry(file.name().to_owned())
            .or_default();
        (*right, *all) = (*right + usize::from(is_right), *all + 1);
    }

    fn print(&self) {
        println!("| Guess | Right | Sheets | Share |\n|---|---|---|---|");
        for (kind, files) in &self.0 {
            let (right, all) = files
                .values()
                .fold((0, 0), |sum, count| (sum.0 + count.0, sum.1 + count.1));
            let weight = |all: usize| all.min(MOST_FROM_ONE_SHEET) as f64;
            let weighed: f64 = files
                .values()
                .map(|&(right, all)| weight(all) * right as f64 / all as f64)
                .sum();
            let share = weighed / files.values().map(|(_, all)| weight(*all)).sum::<f64>();
            println!(
                "| {kind} | {right} of {all} | {} | {:.0}% |",
                files.len(),
                100.0 * share
            );
        }
        println!();
    }
}

fn read_labels(path: &Path, labels: &mut Labels) -> Result<(), Box<dyn Error>> {
    for line in csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .quoting(false)
        .flexible(true)
        .from_path(path)?
        .deserialize()
    {
        let mut line: BTreeMap<String, String> = line?;
        let [file, column, fields] =
            ["file", "column", "fields"].map(|key| line.remove(key).unwrap_or_default());
        labels
            .entry(file)
            .or_default()
            .insert(column, fields.split('|').map(str::to_owned).collect());
    }
    Ok(())
}

fn count_matches(file: &OpenFile, labels: &BTreeMap<String, Vec<String>>, counts: &mut Counts) {
    let columns = file.checked().records.columns;
    for column in columns.all() {
        let found = columns.of(column);
        let field = found.field.or(found.proposed().first().copied());
        let Some((field, right)) = field.zip(labels.get(&column.to_string())) else {
            continue;
        };
        let kind = match found.ground {
            Some(ground) => format!(
                "{}: {ground:?}",
                if ground.is_likely() {
                    "Likely"
                } else {
                    "Possible"
                }
            ),
            None => "Sure".to_owned(),
        };
        counts.add(
            kind,
            file,
            right.contains(&file.profile().field(field).name),
        );
    }
}

/// Takes away each column's header in turn, to count the guesses from values alone.
fn count_unnamed(file: &OpenFile, labels: &BTreeMap<String, Vec<String>>, counts: &mut Counts) {
    for (column, right) in file
        .sheet()
        .columns()
        .filter_map(|column| Some((column, labels.get(&column.to_string())?)))
    {
        let mut header = file.sheet().header().to_vec();
        header[column.index()] = "qq".to_owned();
        let columns = Columns::new(
            &header,
            file.draft().samples(),
            file.profile(),
            &Choices::default(),
        );
        if let Some(field) = columns
            .of(column)
            .proposed()
            .first()
            .map(|id| &file.profile().field(*id).name)
        {
            counts.add(
                "Possible: Values, with the header taken away".to_owned(),
                file,
                right.contains(field),
            );
        }
    }
}

/// Whether the guess says what the cataloguer said. `None` if the two cannot be compared.
fn agrees(meaning: &str, guess: &str, given: &[&str]) -> Option<bool> {
    let is_same = |value: &str| match meaning {
        "type" => dcmi_type::parse(value)
            .map(|name| name.replace("Still", "") == guess.replace("Still", "")),
        "genre" => Some(genre::can_be_both(
            genre::of_term(value)?,
            genre::of_term(guess)?,
        )),
        "date" => Some(letters(value).contains(&letters(guess)) || guess.starts_with(value)),
        _ => Some(
            guess
                .split("; ")
                .take(1)
                .any(|first| letters(first) == letters(value)),
        ),
    };
    given.iter().filter_map(|value| is_same(value)).max()
}

/// Guesses each required value that the cataloguer gave, as if it were lacking.
fn count_values(file: &OpenFile, counts: &mut Counts) {
    let checked = file.checked();
    for meaning in ["title", "date", "type", "genre", "subject"] {
        let Some(&field) = checked.records.columns.meaning(meaning).first() else {
            continue;
        };
        let fields: Vec<FieldId> = file.profile().alternatives_of(field);
        for record in file
            .sheet()
            .rows()
            .map(|row| checked.records.get(row))
            .filter(|record| !record.is_page)
        {
            let given: Vec<&str> = record.values_of(&fields).map(|(_, value)| value).collect();
            let context = &checked.findings.rulebook.context;
            let mut guesses = derive(&record, &fields, context);
            // The others are counted by themselves, whichever outranks them.
            if meaning != "subject" {
                guesses.retain(|guess| guess.source.words.contains("records"));
                guesses.extend(derive_alone(&record, &fields, context));
            }
            for guess in guesses {
                let Some(is_right) = agrees(meaning, &guess.text, &given) else {
                    continue;
                };
                counts.add(
                    format!(
                        "{:?}: {meaning} from {}",
                        guess.strength, guess.source.words
                    ),
                    file,
                    is_right,
                );
            }
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (folders, tables): (Vec<PathBuf>, _) = std::env::args()
        .skip(1)
        .map(PathBuf::from)
        .partition(|path| path.is_dir());
    let find = |name: &str| {
        folders
            .iter()
            .map(|folder| folder.join(name))
            .find(|path| path.exists())
    };
    let (mut labels, mut library) = (Labels::new(), Library::new("2026-12-31".parse()?));
    tables
        .iter()
        .try_for_each(|table| read_labels(table, &mut labels))?;
    if let Some(path) = find("tgm.tsv") {
        library.add_list("tgm", &fs::read(path)?)?;
    }
    let (mut of_matches, mut of_values) = (Counts::default(), Counts::default());
    for (name, labels) in &labels {
        let bytes = fs::read(find(name).ok_or_else(|| format!("No folder has {name}."))?)?;
        let mut file = library
            .open(name, bytes, &ReadOptions::default(), Some("big-sky"))?
            .check(&library, &mut |_| {});
        count_matches(&file, labels, &mut of_matches);
        count_unnamed(&file, labels, &mut of_matches);
        file.take_proposals(Strength::Suggestion)?;
        file.act(Action::FixSafely(None))?;
        count_values(&file, &mut of_values);
    }
    of_matches.print();
    of_values.print();
    Ok(())
}
