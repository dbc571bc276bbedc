//! One decision, in names rather than places, so that it can be repeated on another file.

use serde::{Deserialize, Serialize};

use super::{GuessKind, RecordKey, Scope, Stage};
use crate::{
    rules::Strength,
    sheet::ColumnId,
    text::letters,
    value::{language, variety::Variety},
};

/// Recipes and saved work hold these, so a variant's name and keys never change. Columns go by
/// [`column_name`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub enum Instruction {
    /// With an empty `field`, the column is left unchecked.
    Match {
        column: String,
        field: String,
    },
    /// Makes one column of ranges from two of dates.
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
    /// Each finding takes its first guess, if that has the strength. With none given, any will do.
    TakeSuggestions {
        of: Faults,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        strength: Option<Strength>,
    },
    /// Fills a field where it is empty, from what each record says elsewhere. The same holds of the
    /// strength.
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
    /// Fills a field where it is empty. For one of a group, where the whole group is.
    Answer {
        field: String,
        text: String,
        only: Option<Scope>,
    },
    /// The same, whatever the group holds. With no text, it only adds the column.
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
    /// Moves the values that hold a text, which can be empty, to a field.
    Move {
        column: String,
        containing: String,
        field: String,
    },
    /// The file was exported from this catalogue of the guideline's, or with no name from none.
    Catalogue {
        name: String,
    },
    /// Takes just these guesses, even if they had been refused.
    TakeGuesses {
        of: GuessKind,
        guesses: Vec<GuessKey>,
    },
    /// Refuses a text wherever it is guessed, or single guesses. Any that have been taken are put
    /// back.
    Refuse {
        of: GuessKind,
        becoming: Option<String>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        guesses: Vec<GuessKey>,
    },
    /// Keeps one rule's safe fixes from a field. With no rule it keeps all from it, and puts back
    /// those that were made.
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
    /// The same for texts that the cells had before. Safe fixes and guesses then leave them alone.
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
    /// Makes an item of the rows that seem to be one, and with `doubtful` also of those that only
    /// may be.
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
    /// A recipe's step that cannot be trusted, as it was written. It is kept for its author to
    /// mend.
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

/// An item and all its pages, in order. Pages that it had besides become items.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Grouped<Row> {
    /// With none, a row is added for it. If it had no pages, its own files become the first.
    pub item: Option<Row>,
    pub pages: Vec<Row>,
}

impl<Row: Copy> Grouped<Row> {
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        self.item.iter().chain(&self.pages).copied()
    }

    /// `None` unless every row has its counterpart.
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
    /// See [`super::Guess::checksum`]. With none, it is any of the record's.
    #[serde(default)]
    pub checksum: Option<u32>,
}

/// The findings of one rule in one field.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Faults {
    pub rule: String,
    pub field: String,
    /// Just one of the field's several columns.
    #[serde(default)]
    pub column: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Search {
    pub find: String,
    pub with: String,
    /// With none, every column.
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

    /// The records that it changes by name.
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

/// The column of that name, or else the first whose name differs only in case, spacing and
/// punctuation. Failing that, the name can be that of an element whose values this harvest has in
/// several columns.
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
