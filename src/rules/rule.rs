//! The one trait that every rule has, and the things that a rule can ask to read.

use super::{Context, Fault, Flags};
use crate::{
    columns::{Cell, Record, Records},
    profile::{Field, FieldId},
    sheet::{ColumnId, RowId, RowNumber, Sheet},
};

pub trait Rule: Sync {
    /// The faults that it can find.
    fn faults(&self) -> Vec<&'static Fault>;

    /// What it reads of a sheet with these columns, and how it judges that. None, if it has no
    /// business there.
    fn checks(&self, context: &Context) -> Vec<Check>;

    /// Whether it never proposes a fix that could be safe. Worth saying only for a rule that is
    /// slow.
    fn only_suggests(&self) -> bool {
        false
    }

    /// Whether it can set [`Flags::is_no_value`], which keeps other rules from the cell.
    fn finds_non_values(&self) -> bool {
        false
    }
}

pub type CellJudge = Box<dyn Fn(&Cell<'_>, &mut Flags<'_>) + Send + Sync>;
pub type ValueJudge = Box<dyn Fn(&Cell<'_>, &str, &mut Flags<'_>) + Send + Sync>;
pub type RecordJudge = Box<dyn Fn(&Record<'_>, &mut Flags<'_>) + Send + Sync>;
pub type LinkJudge = fn(&Cell<'_>, &str, &mut Flags<'_>);
pub type FileJudge = fn(&Sheet, &mut Flags<'_>);
/// Given a column's distinct cells and how often each occurs: how to judge its cells, unless all
/// are sound.
pub type Survey = fn(&[(&str, usize)]) -> Option<CellJudge>;

/// Something to read, and its judge. A judge must read nothing else, as its findings are kept until
/// that changes.
///
/// A cell meets the first four kinds in this order. The sheet's columns may decide whether there is
/// such a check, but not what it finds.
pub enum Check {
    /// A field's cells that hold anything but plain words: accents, markup, stray spaces.
    Characters(FieldId, CellJudge),
    /// A field's cells that show something.
    Cell(FieldId, CellJudge),
    /// Each value in a field's cells.
    Value(FieldId, ValueJudge),
    /// A cell's values together.
    Values(FieldId, CellJudge),
    /// Each cell that has a link behind its text, and the link.
    Links(LinkJudge),
    /// These columns of a record, and whether it is a page, has pages or has been made public.
    Record(Vec<ColumnId>, RecordJudge),
    /// A column as a whole.
    Column(ColumnId, FieldId, Survey),
    /// The records that are the same as another in some way.
    Repeats(Box<dyn Sameness>),
    /// These columns of all records together, and which rows are pages of which.
    Rows(Vec<ColumnId>, Box<dyn RowsJudge>),
    /// The header, the reading, and which columns are filled.
    File(FileJudge),
}

/// Judges all the records together.
pub trait RowsJudge: Send + Sync {
    /// Is shown each record first, and after an edit only the changed ones.
    fn see(&mut self, _: RowId, _: &Record<'_>) {}

    fn judge(&self, records: Records<'_>) -> Vec<RowFault>;
}

impl Check {
    pub(super) fn characters(
        context: &Context,
        judge: impl Fn(&Cell<'_>, &mut Flags<'_>) + Copy + Send + Sync + 'static,
    ) -> Vec<Self> {
        context
            .fields()
            .map(|(id, _)| Self::Characters(id, Box::new(judge)))
            .collect()
    }

    /// For the cells of every field that is wanted.
    pub(super) fn each_cell(
        context: &Context,
        wanted: impl Fn(&Field) -> bool,
        judge: impl Fn(&Cell<'_>, &mut Flags<'_>) + Copy + Send + Sync + 'static,
    ) -> Vec<Self> {
        context
            .fields_where(wanted)
            .into_iter()
            .map(|id| Self::Cell(id, Box::new(judge)))
            .collect()
    }

    /// For the values of every field that is wanted.
    pub(super) fn each_value(
        context: &Context,
        wanted: impl Fn(&Field) -> bool,
        judge: impl Fn(&Cell<'_>, &str, &mut Flags<'_>) + Copy + Send + Sync + 'static,
    ) -> Vec<Self> {
        context
            .fields_where(wanted)
            .into_iter()
            .map(|id| Self::Value(id, Box::new(judge)))
            .collect()
    }

    /// For these fields of each record.
    pub(super) fn record(
        context: &Context,
        fields: &[FieldId],
        judge: impl Fn(&Record<'_>, &mut Flags<'_>) + Send + Sync + 'static,
    ) -> Self {
        Self::Record(
            fields
                .iter()
                .flat_map(|field| context.columns.filling(*field))
                .collect(),
            Box::new(judge),
        )
    }
}

/// A way in which two records can be the same.
pub trait Sameness: Send + Sync {
    fn reads(&self, column: ColumnId) -> bool;

    /// What the records must share.
    fn identity(&self, record: &Record<'_>) -> String;

    /// A cheap number in which records of one identity agree. `None` for a record that takes no
    /// part.
    fn summary(&self, record: &Record<'_>) -> Option<u64>;

    fn judge(&self, record: &Record<'_>, repeat: Repeat<'_>, flags: &mut Flags<'_>);
}

/// A record's row, among all the rows that are the same.
#[derive(Clone, Copy)]
pub struct Repeat<'a> {
    pub row: RowNumber,
    /// At least two, in order.
    pub rows: &'a [RowNumber],
}

impl Repeat<'_> {
    pub fn is_first(self) -> bool {
        self.row == self.rows[0]
    }
}

/// What is wrong with a row in the light of others.
pub struct RowFault {
    pub row: RowId,
    pub(super) fault: &'static Fault,
    pub(super) column: Option<ColumnId>,
    pub(super) message: String,
}

impl RowFault {
    pub fn raise(&self, records: Records<'_>, flags: &mut Flags<'_>) {
        let text = self
            .column
            .map_or("", |column| records.sheet.text(self.row, column));
        let field = self.column.and_then(|column| records.columns.field(column));
        flags
            .raise_at(self.fault, self.column, field, text)
            .say(|| self.message.clone());
    }
}
