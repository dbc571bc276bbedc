//! The sheet as a workbook: corrected, or marked up.

use std::collections::BTreeMap;

use super::{Format, Section, Writer};
use crate::{
    export::{
        Audience, Content, Export, Source,
        table::Table,
        workbook::{LONGEST_CELL, Note, Tab, Workbook},
    },
    rules::Finding,
    sheet::{RowId, Sheet},
    text::{
        Error,
        wording::{count, number, some_of},
    },
};

pub const PLAIN: Writer = Writer {
    format: Format::new(
        Section::Sheet,
        "xlsx",
        "Excel workbook",
        "Every cell is text, so Excel damages nothing.",
        "corrected.xlsx",
    ),
    write: write_plain,
};

pub const MARKED: Writer = Writer {
    format: Format::new(
        Section::Sheet,
        "marked-xlsx",
        "Marked-up workbook",
        "Cells with problems are coloured and explained, for mending in Excel.",
        "marked.xlsx",
    ),
    write: write_marked,
};

/// Excel becomes unusable long before its own limit.
const MOST_NOTES: usize = 20_000;

/// As much of the text as a cell of Excel's holds.
fn fitted(text: &str) -> &str {
    let mut units = 0;
    let excess = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > LONGEST_CELL
    });
    excess.map_or(text, |(at, _)| &text[..at])
}

/// The header and the rows, each at its number in the original; and a remark if any cell was cut.
fn tab_of(table: &Table<'_>, sheet: &Sheet) -> (Tab, Vec<String>) {
    let names = table
        .columns
        .iter()
        .map(|column| fitted(column.name).to_owned())
        .collect();
    let (mut lines, mut cut) = (vec![(sheet.reading.header_row.0 - 1, names)], Vec::new());
    for &row in &table.rows {
        let cell = |column| {
            let text = table.text(row, column);
            cut.extend((fitted(&text).len() < text.len()).then(|| table.place(row, column)));
            fitted(&text).to_owned()
        };
        lines.push((
            sheet.number(row).0 - 1,
            table.columns.iter().map(cell).collect(),
        ));
    }
    let (most, how_many, which) = (
        number(LONGEST_CELL),
        count(cut.len(), "cell"),
        some_of(cut.iter().take(5), cut.len()),
    );
    let remark = format!(
        "Excel holds at most {most} characters in a cell, so the text was cut short in {how_many}: \
         {which}. The CSV download has the full text."
    );
    let remarks = table
        .remarks
        .iter()
        .cloned()
        .chain((!cut.is_empty()).then_some(remark))
        .collect();
    (
        Tab {
            name: "Records".to_owned(),
            rows: lines,
            ..Tab::default()
        },
        remarks,
    )
}

fn write_plain(source: &Source<'_>) -> Result<Export, Error> {
    let (mut tab, remarks) = tab_of(&Table::of(source, Audience::Owner)?, source.draft.sheet());
    tab.rows
        .iter_mut()
        .zip(0..)
        .for_each(|((place, _), closed_up)| *place = closed_up);
    Ok(Export {
        content: Content::Workbook(Workbook { tabs: vec![tab] }),
        remarks,
        ending: None,
    })
}

/// Adds a finding to its cell's note. `row` is an index into the tab's rows.
fn annotate(notes: &mut BTreeMap<(usize, u16), Note>, row: usize, finding: &Finding) {
    let (column, tint) = (
        finding.column.map_or(0, |column| column.0),
        Some(finding.severity),
    );
    let note = notes.entry((row, column)).or_insert(Note {
        row,
        column,
        tint,
        text: String::new(),
    });
    note.tint = note.tint.min(tint);
    note.text += &format!(
        "{}: {}\n",
        finding.severity.name().to_uppercase(),
        finding.words().message
    );
}

/// Rows keep their numbers, so that a message that names another row is still right.
fn write_marked(source: &Source<'_>) -> Result<Export, Error> {
    let (checked, sheet) = (source.checked, source.checked.records.sheet);
    let rows: Vec<RowId> = source.own_rows();
    let ((mut tab, mut remarks), mut notes) = (
        tab_of(&Table::as_it_is(checked.records, rows.clone()), sheet),
        BTreeMap::new(),
    );
    remarks.extend(
        source
            .links_lacking(&rows)
            .into_iter()
            .chain(source.secrets_kept(&rows)),
    );
    checked
        .findings
        .of_file
        .iter()
        .for_each(|finding| annotate(&mut notes, 0, finding));
    for (index, row) in (1..).zip(rows).filter(|(_, row)| sheet.has(*row)) {
        checked
            .worded(row)
            .iter()
            .for_each(|finding| annotate(&mut notes, index, finding));
        if notes.len() >= MOST_NOTES {
            let last = sheet.number(row);
            remarks.push(format!(
                "Cells are marked down to row {last} only, as Excel cannot cope with more notes."
            ));
            break;
        }
    }
    tab.notes = notes.into_values().collect();
    Ok(Export {
        content: Content::Workbook(Workbook { tabs: vec![tab] }),
        remarks,
        ending: None,
    })
}
