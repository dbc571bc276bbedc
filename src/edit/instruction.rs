//! One decision, in names rather than places, so that it can be repeated on another file.

use serde::{Deserialize, Serialize};

use super::{GuessKind, RecordKey, Scope, Stage};
use crate::{
    rules::Strength,
    sheet::ColumnId,
    text::letters,
    value::{language, variety::Variety},
};

/// One decision. Recipes and saved work hold these, so a variant's name and keys never change.
/// Columns are named by [`column_name`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub enum Instruction {
    /// With an empty `field`, the column is left unchecked.
    Match {
        column: String,
        field: String,
    },
    /// Joins a column of start dates and a column of end dates into one column of ranges.
    JoinDates {
        start: String,
        end: String,
        field: String,
    },
    JoinContinuedRows,
    DeleteFilledDownRows,
    /// All safe fixes, or those of one rule in one field.
    SafeFixes {
        only: Option<Faults>,
    },
    /// Leaves out the records that the sheet keeps from the public.
    LeaveOutWithheld,
    /// Each finding takes its first guess, if the guess has this strength. With no strength, any
    /// guess will do.
    TakeSuggestions {
        of: Faults,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        strength: Option<Strength>,
    },
    /// Fills a field where it is empty, from what each record says elsewhere. `strength` works as
    /// in `TakeSuggestions`.
    Derive {
        field: String,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        strength: Option<Strength>,
    },
    /// The findings with this faulty value take this text, or move it to another field.
    Mend {
        of: Faults,
        value: String,
        with: String,
        move_to: Option<String>,
    },
    /// The findings with this value are intended.
    Accept {
        of: Faults,
        value: String,
    },
    /// Fills a field where it is empty. If other fields can stand in for it, only where they are
    /// empty too.
    Answer {
        field: String,
        text: String,
        only: Option<Scope>,
    },
    /// Fills a field where it is empty, whatever other fields hold. With no text, it only adds the
    /// column.
    Fill {
        field: String,
        text: String,
    },
    FindAndReplace(Search),
    /// Each empty cell takes the value above it.
    FillDown {
        column: String,
    },
    Sort {
        column: String,
        backwards: bool,
    },
    /// The column keeps each cell's first piece, and new columns get the others.
    Split {
        column: String,
        at: String,
    },
    /// The column's text goes to the end of the other's.
    Join {
        column: String,
        into: String,
        between: String,
    },
    /// Moves the column's values that contain a text to a field. An empty text matches every value.
    Move {
        column: String,
        containing: String,
        field: String,
    },
    /// Says which of the guideline's catalogues the file was exported from. An empty name means
    /// none.
    Catalogue {
        name: String,
    },
    /// Takes just these guesses, even if they had been refused.
    TakeGuesses {
        of: GuessKind,
        guesses: Vec<GuessKey>,
    },
    /// Refuses every guess that proposes the text `becoming`, and the single `guesses`. Any that
    /// have been taken are put back.
    Refuse {
        of: GuessKind,
        becoming: Option<String>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        guesses: Vec<GuessKey>,
    },
    /// Refuses one rule's safe fixes in a field. With an empty rule, it refuses all safe fixes in
    /// the field, and puts back those that were made.
    RefuseFixes {
        field: String,
        #[serde(default, skip_serializing_if = "String::is_empty")]
        rule: String,
    },
    /// Passes over these matters of a step, such as columns or fields.
    Skip {
        step: Stage,
        about: Vec<String>,
    },
    /// Puts back what an earlier decision changed, except where that has been typed over.
    TakeBack {
        step: Box<Instruction>,
    },
    Edit {
        cells: Vec<CellText>,
    },
    /// Gives cells texts that they had before. Safe fixes and guesses then leave those cells alone.
    PutBack {
        cells: Vec<CellText>,
    },
    AddRows {
        records: Vec<RecordKey>,
    },
    DeleteRows {
        records: Vec<RecordKey>,
    },
    RestoreRows {
        records: Vec<RecordKey>,
    },
    LeaveOut {
        records: Vec<RecordKey>,
    },
    Pages {
        records: Vec<RecordKey>,
        are_pages: bool,
    },
    /// Takes the likely offers to group rows into items, and with `doubtful` the other offers too.
    GroupPages {
        #[serde(default)]
        doubtful: bool,
    },
    Group {
        items: Vec<Grouped<RecordKey>>,
    },
    /// Each page becomes an item, and takes the item's description where it has none.
    Ungroup {
        item: RecordKey,
    },
    AddColumn {
        name: String,
    },
    /// A recipe's step that has an unknown key. It is never followed, but is kept as it was written
    /// so that its author can mend it.
    Unsound {
        cause: String,
        toml: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct CellText {
    pub record: RecordKey,
    pub column: String,
    pub text: String,
}

/// An item and all its pages, in order. Any former page that is not listed becomes an item.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Grouped<Row> {
    /// The item's row. With `None`, a row is added for it. If the item had no pages, its own files
    /// become its first pages.
    pub item: Option<Row>,
    pub pages: Vec<Row>,
}

impl<Row: Copy> Grouped<Row> {
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        self.item.iter().chain(&self.pages).copied()
    }

    /// The same group with each row converted by `to`. `None` if any row cannot be converted.
    pub fn map<To>(&self, to: impl Fn(Row) -> Option<To>) -> Option<Grouped<To>> {
        let item = self.item.map_or(Some(None), |item| to(item).map(Some))?;
        Some(Grouped {
            item,
            pages: self
                .pages
                .iter()
                .map(|page| to(*page))
                .collect::<Option<_>>()?,
        })
    }
}

/// One guess of a kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GuessKey {
    pub record: RecordKey,
    /// See [`super::Guess::checksum`]. `None` matches any of the record's guesses.
    #[serde(default)]
    pub checksum: Option<u32>,
}

/// The findings of one rule in one field.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Faults {
    pub rule: String,
    pub field: String,
    /// Limits them to one column, where the field has several.
    #[serde(default)]
    pub column: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Search {
    pub find: String,
    pub with: String,
    /// The column to search in. `None` means every column.
    pub column: Option<String>,
    pub match_case: bool,
    pub whole_cell: bool,
}

impl Instruction {
    /// Whether the user typed its texts into their cells.
    pub fn is_by_hand(&self) -> bool {
        matches!(self, Self::Edit { .. })
    }

    /// Whether it applies remedies, some of which take a value from one field to another.
    pub(super) fn can_move_values(&self) -> bool {
        matches!(
            self,
            Self::SafeFixes { .. }
                | Self::TakeSuggestions { .. }
                | Self::TakeGuesses { .. }
                | Self::Mend { .. }
        )
    }

    /// Whether it is worth keeping though it changes no cell.
    pub(super) fn stands_alone(&self) -> bool {
        matches!(
            self,
            Self::Refuse { .. }
                | Self::RefuseFixes { .. }
                | Self::TakeBack { .. }
                | Self::Skip { .. }
        )
    }

    pub fn answered_field(&self) -> Option<String> {
        if let Self::Answer { field, .. } = self {
            Some(field.clone())
        } else {
            None
        }
    }

    /// Whether [`Self::TakeBack`] undoes all that it did.
    pub fn can_be_taken_back(&self) -> bool {
        match self {
            Self::Fill { text, .. } => !text.is_empty(),
            Self::Match { .. }
            | Self::Catalogue { .. }
            | Self::Sort { .. }
            | Self::LeaveOutWithheld
            | Self::LeaveOut { .. }
            | Self::AddRows { .. }
            | Self::RestoreRows { .. }
            | Self::Pages { .. }
            | Self::GroupPages { .. }
            | Self::Group { .. }
            | Self::Ungroup { .. }
            | Self::AddColumn { .. }
            | Self::TakeBack { .. } => false,
            _ => true,
        }
    }

    /// The single records that the instruction names.
    pub fn records(&self) -> Vec<RecordKey> {
        match self {
            Self::Edit { cells } | Self::PutBack { cells } => {
                cells.iter().map(|cell| cell.record).collect()
            }
            Self::TakeGuesses { guesses, .. } => guesses.iter().map(|guess| guess.record).collect(),
            Self::Group { items } => items.iter().flat_map(Grouped::rows).collect(),
            Self::Ungroup { item } => vec![*item],
            Self::AddRows { records }
            | Self::DeleteRows { records }
            | Self::RestoreRows { records }
            | Self::LeaveOut { records }
            | Self::Pages { records, .. } => records.clone(),
            _ => Vec::new(),
        }
    }
}

/// A column's header. The second of the same name is `Date #2`.
pub fn column_name(header: &[String], column: ColumnId) -> String {
    let name = header.get(column.index()).map_or("", |name| name.trim());
    match header
        .iter()
        .take(column.index())
        .filter(|earlier| earlier.trim() == name)
        .count()
    {
        0 if !name.is_empty() => name.to_owned(),
        earlier => format!("{name} #{}", earlier + 1).trim().to_owned(),
    }
}

/// `dc:type` for `dc:type (other)[en]`.
fn without_language_and_variety(header: &str) -> &str {
    let name = language::without_tag(header);
    Variety::split_off(name)
        .filter(|(_, variety)| *variety == Variety::Other)
        .map_or(name, |(name, _)| name)
}

/// Finds a column by name. An exact match comes first, then one that ignores case, spacing and
/// punctuation. The last try also ignores a header's language and variety, so that `dc:type` finds
/// `dc:type (other)[en]` in a harvest.
pub fn find_column(header: &[String], name: &str) -> Option<ColumnId> {
    let columns = || (0..header.len() as u16).map(ColumnId);
    let is_it = |column: &ColumnId| {
        name.starts_with(header[column.index()].trim()) && column_name(header, *column) == name
    };
    let key = letters(name);
    let spelt = |name_of: fn(&str) -> &str| {
        columns().find(|column| !key.is_empty() && letters(name_of(&header[column.index()])) == key)
    };
    columns()
        .find(is_it)
        .or_else(|| spelt(|name| name))
        .or_else(|| spelt(without_language_and_variety))
}
