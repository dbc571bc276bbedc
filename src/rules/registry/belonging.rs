//! Rows that seem to be the pages of one item.

use crate::{
    columns::{
        Basis, Clues, Offer, Record, Records, date_column, files_by_page, offers_by,
        shared_title_column,
    },
    profile::Severity,
    rules::{Check, Context, Fault, RowFault, RowsJudge, Rule, Topic},
    sheet::{ColumnId, RowId},
    text::{
        CompactSort,
        wording::{count, quote, some_of},
    },
};

pub static BELONG_TOGETHER: Fault = Fault {
    name: "belong-together",
    topic: Topic::BetweenRows,
    severity: Severity::Notice,
    headline: "Files that may be the pages of one item",
    why: "The hub publishes each row by itself, unless it is a page. The step \"What belongs together\" makes one item \
          of such files.",
    example: "letter_p1.jpg and letter_p2.jpg, in two rows or in one cell.",
};

pub struct Belonging;

impl Rule for Belonging {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&BELONG_TOGETHER]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let columns = &context.columns;
        let shared = shared_title_column(&context.header, columns, &context.profile);
        let read: Vec<ColumnId> = [
            columns.title,
            columns.own.folder,
            columns.own.master,
            shared,
            date_column(columns),
        ]
        .into_iter()
        .flatten()
        .chain(columns.of_files.clone())
        .collect();
        vec![Check::Rows(read, Box::<Clues>::default())]
    }
}

fn message(records: Records<'_>, offer: &Offer) -> String {
    if offer.basis == Basis::SeveralFiles {
        let files = count(files_by_page(&records.get(offer.first_row())).len(), "file");
        return format!("This row names {files}, which can be made the pages of one item.");
    }
    let mut rows: Vec<_> = offer.rows().map(|row| records.sheet.number(row)).collect();
    rows.compact_sort();
    let name = if offer.name.is_empty() {
        String::new()
    } else {
        format!(", {}", quote(&offer.name))
    };
    let verb = if offer.is_likely { "seem to" } else { "may" };
    format!(
        "Rows {} {verb} be one item{name}. {}",
        some_of(rows.iter().take(4), rows.len()),
        offer.reason()
    )
}

impl RowsJudge for Clues {
    fn see(&mut self, row: RowId, record: &Record<'_>) {
        self.renew(row, record);
    }

    fn judge(&self, records: Records<'_>) -> Vec<RowFault> {
        let fault = |offer: Offer| RowFault {
            row: offer.first_row(),
            fault: &BELONG_TOGETHER,
            column: None,
            message: message(records, &offer),
        };
        offers_by(records, self).into_iter().map(fault).collect()
    }
}
