//! Workbooks whose every cell is text, described as plain data and written as XLSX.

use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, Format, FormatAlign, Formula, Worksheet, XlsxError,
};

use crate::{
    profile::Severity,
    sheet::ColumnId,
    text::{Error, wording::excerpt},
};

/// Excel's limit, in UTF-16 units.
pub(super) const LONGEST_CELL: usize = 32_767;
const LAST_ROW: u32 = 1_048_575;

#[derive(Clone, Debug, Default)]
pub struct Workbook {
    pub(super) tabs: Vec<Tab>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tab {
    pub name: String,
    pub hidden: bool,
    /// Each with its place from 0. The first is the header.
    pub rows: Vec<(u32, Vec<String>)>,
    pub notes: Vec<Note>,
    pub choices: Vec<Choices>,
}

/// A note on a cell, and the cell's colour.
#[derive(Clone, Debug)]
pub(super) struct Note {
    /// An index into the tab's rows.
    pub row: usize,
    pub column: u16,
    pub tint: Option<Severity>,
    pub text: String,
}

/// A drop-down on a column, from the same column of another tab.
#[derive(Clone, Debug)]
pub(super) struct Choices {
    pub column: u16,
    pub tab: String,
    pub count: usize,
    pub closed: bool,
}

fn format(is_header: bool, tint: Option<Severity>) -> Format {
    let text = Format::new()
        .set_num_format("@")
        .set_align(FormatAlign::Top);
    let text = if is_header {
        text.set_bold().set_background_color(0xE9ECEA)
    } else {
        text
    };
    match tint {
        Some(severity) => {
            text.set_background_color([0xF8CFCB, 0xFCE8B2, 0xDCE9F5][severity as usize])
        }
        None => text,
    }
}

impl Tab {
    fn write(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        sheet.set_name(&self.name)?.set_hidden(self.hidden);
        let (header, body) = (format(true, None), format(false, None));
        for (index, (row, cells)) in self.rows.iter().enumerate() {
            for (column, text) in (0..).zip(cells).filter(|(_, text)| !text.is_empty()) {
                sheet.write_string_with_format(
                    *row,
                    column,
                    text,
                    if index == 0 { &header } else { &body },
                )?;
            }
        }
        let Some((header_row, names)) = self.rows.first() else {
            return Ok(());
        };
        for column in 0..names.len() {
            let longest = self
                .rows
                .iter()
                .take(50)
                .filter_map(|(_, cells)| cells.get(column))
                .map(|text| text.chars().count())
                .max();
            sheet.set_column_width(
                column as u16,
                (longest.unwrap_or_default() + 3).clamp(14, 45) as f64,
            )?;
            sheet.set_column_format(column as u16, &body)?;
        }
        sheet.set_freeze_panes(header_row + 1, 0)?;
        for note in &self.notes {
            let (row, cells) = &self.rows[note.row];
            let text = cells
                .get(usize::from(note.column))
                .map_or("", String::as_str);
            sheet.write_string_with_format(
                *row,
                note.column,
                text,
                &format(note.row == 0, note.tint),
            )?;
            let lines: Vec<String> = note
                .text
                .lines()
                .take(12)
                .map(|line| excerpt(line, 600))
                .collect();
            let bubble = rust_xlsxwriter::Note::new(lines.join("\n"))
                .set_author("Hubcheck")
                .add_author_prefix(false)
                .set_width(380)
                .set_height(170);
            sheet.insert_note(*row, note.column, &bubble)?;
        }
        for choices in &self.choices {
            let letters = ColumnId(choices.column);
            let range = Formula::new(format!(
                "={}!${letters}$2:${letters}${}",
                choices.tab,
                choices.count + 1
            ));
            // Where other values are allowed, or several in a cell, the list only offers.
            let validation = DataValidation::new()
                .allow_list_formula(range)
                .set_error_style(DataValidationErrorStyle::Warning)
                .show_error_message(choices.closed);
            sheet.add_data_validation(
                header_row + 1,
                choices.column,
                LAST_ROW,
                choices.column,
                &validation,
            )?;
        }
        Ok(())
    }
}

impl Workbook {
    pub fn write(&self) -> Result<Vec<u8>, Error> {
        let mut book = rust_xlsxwriter::Workbook::new();
        let written = self
            .tabs
            .iter()
            .try_for_each(|tab| tab.write(book.add_worksheet()))
            .and_then(|()| book.save_to_buffer());
        Ok(written.map_err(|error| format!("The workbook could not be written: {error}"))?)
    }
}
