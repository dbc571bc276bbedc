//! The columns that a download of the sheet has: the user's own, or the guideline's.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{Audience, Source, marks::Carried};
use crate::{
    columns::{GROUP_COLUMN, PAGE_COLUMN, Records},
    crosswalk::output_text,
    profile::{Field, FieldId, Obligation},
    sheet::{ColumnId, RowId},
    text::{Error, letters, trim},
    value::{file_name::is_pointer, holds_nothing},
};

pub(super) struct Column<'a> {
    pub name: &'a str,
    pub field: Option<&'a Field>,
    /// The sheet's columns that make it up.
    pub sources: Vec<ColumnId>,
    /// The one that speaks where those are empty.
    stand_in: Option<ColumnId>,
    /// By row, for a column that the sheet has no cells for.
    made: Option<HashMap<RowId, usize>>,
}

impl<'a> Column<'a> {
    fn of_sheet(records: Records<'a>, id: ColumnId) -> Self {
        Self {
            name: records.sheet.name(id),
            field: records.field_of(id),
            sources: vec![id],
            stand_in: None,
            made: None,
        }
    }

    /// Whether it is one of Hubcheck's own, or one of a monograph's two.
    pub fn is_structure(&self, records: Records<'_>) -> bool {
        self.made.is_some()
            || self.field.is_none() && records.columns.own.all().any(|own| self.sources == [own])
    }
}

/// What has to stand beside the guideline's columns for the rows to be read back as the same items.
/// `rows` are in reading order.
fn structure_columns<'a>(records: Records<'a>, rows: &[RowId]) -> Vec<Column<'a>> {
    let (mut groups, mut pages) = (HashMap::default(), HashMap::default());
    let items = rows
        .chunk_by(|_, next| records.items.item_of(*next).is_some())
        .filter(|item| item.len() > 1);
    for (group, item) in (1..).zip(items) {
        groups.extend(item.iter().map(|row| (*row, group)));
        pages.extend(item[1..].iter().copied().zip(1..));
    }
    let made = |(name, made)| Column {
        name,
        field: None,
        sources: Vec::new(),
        stand_in: None,
        made: Some(made),
    };
    let links =
        (!groups.is_empty()).then(|| [(GROUP_COLUMN, groups), (PAGE_COLUMN, pages)].map(made));
    let has_namesakes = |_: &ColumnId| {
        let mut names = HashSet::default();
        !rows.iter().all(|row| {
            records
                .get(*row)
                .file_names()
                .all(|(_, name)| names.insert(name.to_lowercase()))
        })
    };
    let own = records.columns.own;
    let kept = own
        .levels
        .into_iter()
        .flatten()
        .chain(own.folder.filter(has_namesakes));
    let kept = kept
        .filter(|id| records.columns.field(*id).is_none())
        .map(|id| Column::of_sheet(records, id));
    links.into_iter().flatten().chain(kept).collect()
}

pub(super) struct Table<'a> {
    pub records: Records<'a>,
    pub columns: Vec<Column<'a>>,
    pub rows: Vec<RowId>,
    /// What it lacks.
    pub remarks: Vec<String>,
}

/// Whether a column of the same name has been added for another field, as when `Type` holds genres.
/// Read again, the two would be one field.
fn has_added_namesake(records: Records<'_>, column: ColumnId) -> bool {
    let Records { sheet, columns, .. } = records;
    let is_namesake = |other: ColumnId| {
        letters(sheet.name(other)) == letters(sheet.name(column))
            && columns.field(other) != columns.field(column)
    };
    sheet
        .columns()
        .skip(sheet.header_as_read().len().max(column.index() + 1))
        .any(is_namesake)
}

impl<'a> Table<'a> {
    pub fn as_it_is(records: Records<'a>, rows: Vec<RowId>) -> Self {
        let (sheet, mut remarks) = (records.sheet, Vec::new());
        let column = |id| {
            let (mut name, field) = (sheet.name(id), records.field_of(id));
            if let Some(field) = field.filter(|_| has_added_namesake(records, id)) {
                remarks.push(format!(
                    "Column {id} is now headed {}, because a new column has its old name.",
                    field.name
                ));
                name = &field.name;
            }
            Column {
                name,
                ..Column::of_sheet(records, id)
            }
        };
        Self {
            records,
            columns: sheet.columns().map(column).collect(),
            rows,
            remarks,
        }
    }

    /// A sheet in the guideline's columns is for the public, whomever its format is for.
    pub fn of(source: &Source<'a>, audience: Audience) -> Result<Self, Error> {
        let (records, hub_columns) = (source.checked.records, source.options.hub_columns);
        let mut rows = source.rows(if hub_columns {
            Audience::Public
        } else {
            audience
        })?;
        rows.retain(|row| {
            !hub_columns || source.options.with_pages || !records.items.is_stray(*row)
        });
        let mut remarks = source.rows_lacking(&rows);
        remarks.extend(source.links_lacking(&rows));
        // In any other sheet, the links may depend on where the rows stand.
        if hub_columns || records.columns.own.links.is_some() {
            rows = records.items.in_reading_order(rows);
        }
        if !hub_columns {
            remarks.extend(source.secrets_kept(&rows));
            let mut table = Self::as_it_is(records, rows);
            table.remarks.splice(..0, remarks);
            return Ok(table);
        }
        remarks.extend(source.columns_lacking());
        remarks.extend(source.marks_lacking(&rows, Carried::texts_of(&|_| true)));
        let is_wanted = |(id, field): &(FieldId, &Field)| {
            !matches!(field.obligation, Obligation::System | Obligation::Retired)
                || records.columns.has(*id)
        };
        let column = |(id, field): (FieldId, &'a Field)| Column {
            name: &field.name,
            field: Some(field),
            sources: records.columns.holding(id).to_vec(),
            stand_in: records.columns.stand_in(id),
            made: None,
        };
        let fields = records.profile.each_field().filter(is_wanted).map(column);
        Ok(Self {
            records,
            columns: fields.chain(structure_columns(records, &rows)).collect(),
            rows,
            remarks,
        })
    }

    /// The cells of a field's several columns become its values, each once.
    pub fn text(&self, row: RowId, column: &Column<'_>) -> Cow<'a, str> {
        let record = self.records.get(row);
        if let Some(made) = &column.made {
            return made
                .get(&row)
                .map(usize::to_string)
                .unwrap_or_default()
                .into();
        }
        if let ([only], None) = (&column.sources[..], column.stand_in) {
            return output_text(&record, *only);
        }
        let (mut joined, mut said) = (String::new(), Vec::new());
        for text in column
            .sources
            .iter()
            .map(|source| output_text(&record, *source))
            .filter(|text| !holds_nothing(text))
        {
            if !said.contains(&text) {
                let is_prose = column.field.is_some_and(|field| field.kind.is_prose());
                let is_closed =
                    joined.ends_with(';') || is_prose && joined.ends_with(['.', '!', '?', '/']);
                joined.extend([
                    if joined.is_empty() {
                        ""
                    } else if is_closed {
                        " "
                    } else {
                        "; "
                    },
                    trim(&text),
                ]);
                said.push(text);
            }
        }
        column
            .stand_in
            .filter(|stand_in| {
                joined.is_empty()
                    && (record.pages.is_empty() || !is_pointer(record.text(*stand_in)))
            })
            .map_or(Cow::Owned(joined), |stand_in| record.text(stand_in).into())
    }

    /// `G14`, in the user's sheet.
    pub fn place(&self, row: RowId, column: &Column<'_>) -> String {
        let letters = column
            .sources
            .first()
            .or(column.stand_in.as_ref())
            .map(ColumnId::to_string);
        format!(
            "{}{}",
            letters.unwrap_or_else(|| "row ".to_owned()),
            self.records.sheet.number(row)
        )
    }
}
