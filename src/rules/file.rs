//! Findings about a column or the whole file. Each is said once, however many rows it touches.

use super::{Context, Rule, presence};
use crate::{
    columns::How,
    order::Order,
    profile::FieldId,
    report::Finding,
    sheet::{ColumnId, Sheet},
    spelling::{is_blank, letters},
    vocabulary::catalog,
    wording::{count, quote, series, some_of},
};

rules! {
    MISSING_COLUMN = "missing-column", Error, "A required column is missing",
        "No record can be ready without it. If the sheet has the column under another name, match it in Columns.",
        "A sheet with no Title column.";
    WANTED_COLUMN = "wanted-column", Warning, "A wanted column is missing",
        "The guideline asks for this field where it is known, and the sheet has no place for it.",
        "A sheet with no Creator column.";
    MISTYPED_COLUMN = "mistyped-column", Warning, "A column's name looks mistyped",
        "The column is not checked until its name is corrected or it is matched.",
        "Descripton for Description.";
    UNKNOWN_COLUMN = "unknown-column", Notice, "A column is not in the guideline",
        "The column is kept as it is, but it is not checked and does not reach Dublin Core.",
        "A column of shelf notes.";
    REPEATED_COLUMN = "repeated-column", Notice, "Two columns have the same name",
        "They are read as one field, with a value from each.",
        "Two columns called date.";
    UNREADABLE = "unreadable", Error, "The file cannot be read",
        "Only a spreadsheet can be checked: CSV, TSV, XLSX, XLS or ODS, whole and without a password.",
        "A PDF of the sheet.";
    NO_RECORDS = "no-records", Error, "The sheet has no records",
        "There are column names but nothing under them. The records may be on another sheet.",
        "A template that is not yet filled in.";
    HIDDEN_ROWS = "hidden-rows", Notice, "Hidden rows",
        "Rows that the workbook hides are still sent to the hub, so they are checked like the rest.",
        "Rows hidden by a filter.";
    READING = "uncertain-reading", Warning, "The file can be read in more than one way",
        "The file does not say how it was saved, and its content leaves a doubt.",
        "Accents that fit two encodings.";
    MISSING_LIST = "missing-list", Notice, "A term list is not available",
        "The terms in this column have not been checked. Whoever hosts Hubcheck can add the list.",
        "A site that was built without the Thesaurus for Graphic Materials.";
}

/// A finding, and the fields that could be added or that its column could be matched to.
pub(crate) struct FileFinding {
    pub finding: Finding,
    pub column: Option<ColumnId>,
    pub fields: Vec<FieldId>,
}

struct Findings<'a> {
    context: &'a Context,
    all: Vec<FileFinding>,
}

impl Findings<'_> {
    fn add(
        &mut self,
        rule: &Rule,
        column: Option<ColumnId>,
        field: Option<FieldId>,
        fields: &[FieldId],
        message: String,
    ) {
        let Some(severity) = self.context.severity(rule) else { return };
        let field = field.map(|field| self.context.profile.field(field).name.clone());
        let finding =
            Finding { column: column.map(|column| column.to_string()), field, ..Finding::new(rule, severity, message) };
        self.all.push(FileFinding { finding, column, fields: fields.to_vec() });
    }

    fn names(&self, fields: &[FieldId], conjunction: &str) -> String {
        series(&fields.iter().map(|field| &self.context.profile.field(*field).name).collect::<Vec<_>>(), conjunction)
    }

    fn missing_columns(&mut self) {
        let context = self.context;
        for demand in presence::demands(&context.profile) {
            let severity = context.severity(demand.rule);
            if demand.fields.iter().any(|field| context.columns.has(*field)) || severity.is_none() {
                continue;
            }
            let (names, which) =
                (self.names(&demand.fields, "or"), if demand.fields.len() > 1 { "one of them" } else { "it" });
            let (rule, need) = match severity {
                Some(super::Severity::Error) => (&MISSING_COLUMN, format!("Every record needs {which}")),
                _ => (&WANTED_COLUMN, format!("The guideline asks for {which} where it is known")),
            };
            let message = format!("There is no {names} column. {need}: add the column, or match one of yours to it.");
            self.add(rule, None, Some(demand.fields[0]), &demand.fields, message);
        }
    }

    fn unmatched(&mut self, sheet: &Sheet, column: ColumnId) {
        let (found, name) = (self.context.columns.of(column), sheet.name(column));
        let others = self.names(&found.others, "or");
        if found.typo {
            let message = format!("Column {column}, {}, is not checked. Did you mean {others}?", quote(name));
            self.add(&MISTYPED_COLUMN, Some(column), None, &found.others, message);
        } else if !is_blank(name) {
            let hint = if others.is_empty() { String::new() } else { format!(" If it is {others}, match it to that.") };
            let message = format!(
                "Column {column}, {}, is not in the guideline. It is kept, but not checked.{hint}",
                quote(name)
            );
            self.add(&UNKNOWN_COLUMN, Some(column), None, &found.others, message);
        } else if !sheet.is_past_header(column) && is_filled(self.context, sheet, column) {
            let message = format!("Column {column} has no name. What it holds is kept, but not checked.");
            self.add(&UNKNOWN_COLUMN, Some(column), None, &[], message);
        }
    }

    fn repeated(&mut self, sheet: &Sheet, column: ColumnId, field: FieldId) {
        let earlier = self.context.columns.holding(field).iter().take_while(|other| **other < column);
        let Some(first) = earlier.copied().find(|other| letters(sheet.name(*other)) == letters(sheet.name(column)))
        else {
            return;
        };
        let own = self.context.profile.field(field);
        let outcome = if own.repeatable { "with a value from each" } else { "so a row may fill only one of them" };
        let message = format!(
            "Columns {first} and {column} are both called {}. They are read as one field, {}, {outcome}.",
            quote(sheet.name(first).trim()),
            own.name
        );
        self.add(&REPEATED_COLUMN, Some(column), Some(field), &[], message);
    }
}

fn is_filled(context: &Context, sheet: &Sheet, column: ColumnId) -> bool {
    *context.filled[column.index()].get_or_init(|| sheet.has_text(column))
}

/// The ids of the lists that filled columns need, each with the first such column.
pub(crate) fn lists_needed(context: &Context, sheet: &Sheet) -> Vec<(String, ColumnId, FieldId)> {
    let mut needed: Vec<(String, ColumnId, FieldId)> = Vec::new();
    for (id, field) in context.profile.each_field().filter(|(_, field)| field.roles || !field.lists.is_empty()) {
        let Some(&column) = context.columns.holding(id).iter().find(|column| is_filled(context, sheet, **column))
        else {
            continue;
        };
        for list in field.lists.iter().map(String::as_str).chain(field.roles.then_some(catalog::RELATORS)) {
            if needed.iter().all(|(own, ..)| own != list) {
                needed.push((list.to_owned(), column, id));
            }
        }
    }
    needed
}

#[inline(never)]
pub(crate) fn check(context: &Context, sheet: &Sheet) -> Vec<FileFinding> {
    let mut out = Findings { context, all: Vec::new() };
    if sheet.rows().next().is_none() {
        out.add(
            &NO_RECORDS,
            None,
            None,
            &[],
            format!("There are no records below the column names in row {}.", sheet.reading.header_row),
        );
    }
    out.missing_columns();
    for doubt in &sheet.reading.doubts {
        out.add(&READING, None, None, &[], doubt.clone());
    }
    for column in sheet.columns() {
        match context.columns.of(column) {
            found if found.how == How::Unmatched => out.unmatched(sheet, column),
            found => found.field.into_iter().for_each(|field| out.repeated(sheet, column, field)),
        }
    }
    let hidden: Vec<_> = sheet.rows().filter(|row| sheet.is_hidden(*row)).map(|row| sheet.number(row)).collect();
    if !hidden.is_empty() {
        let (how_many, which) = (count(hidden.len(), "row"), some_of(hidden.iter().take(8), hidden.len()));
        out.add(
            &HIDDEN_ROWS,
            None,
            None,
            &[],
            format!("The workbook hides {how_many}: {which}. Hidden rows are checked and exported like the rest."),
        );
    }
    for (id, column, field) in
        lists_needed(context, sheet).into_iter().filter(|(id, ..)| context.lists.get(id).is_none())
    {
        let (list, name) = (catalog::short_name(&id), out.names(&[field], ""));
        out.add(
            &MISSING_LIST,
            Some(column),
            Some(field),
            &[],
            format!("{name} was not checked against {list}, because that list is not available here."),
        );
    }
    out.all.order_by_key(|one| one.finding.severity);
    out.all
}
