//! Pages whose item is not there, and items that lack a page.

use std::ops::RangeInclusive;

use crate::{
    columns::{AbsentPages, Link, Records},
    media::own_stem,
    profile::Severity,
    rules::{Check, Context, Fault, RowFault, RowsJudge, Rule, Topic},
    sheet::{ColumnId, RowId},
    text::{
        CompactSort, trim,
        wording::{quote, some_of},
    },
    value::page_mark::PageMark,
};

static MISSING_PARENT: Fault = Fault {
    name: "missing-parent",
    topic: Topic::BetweenRows,
    severity: Severity::Warning,
    headline: "A page whose item is not in the sheet",
    why: "The row cannot be joined to its item, so the hub would publish it as an item by itself.",
    example: "diary_01 as the parent, where the diary's id is diary_1.",
};

static PARENT_CYCLE: Fault = Fault {
    name: "parent-cycle",
    topic: Topic::BetweenRows,
    severity: Severity::Error,
    headline: "Rows that are each other's parents",
    why: "A page names its item as its parent. These rows name each other, so none of them can be \
          the item.",
    example: "The diary's parent is its page, and the page's parent is the diary.",
};

static PAGE_GAP: Fault = Fault {
    name: "page-gap",
    topic: Topic::BetweenRows,
    severity: Severity::Warning,
    headline: "A page number is skipped or repeated",
    why: "A page may not have been scanned, or may have no row.",
    example: "Pages 1, 2 and 4.",
};

pub struct PageLinks;

impl Rule for PageLinks {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSING_PARENT, &PARENT_CYCLE, &PAGE_GAP]
    }

    fn checks(&self, Context { columns, items, .. }: &Context) -> Vec<Check> {
        let read = [items.columns.item, items.columns.order, columns.title]
            .into_iter()
            .flatten();
        vec![Check::Rows(
            read.chain(columns.of_files.iter().copied()).collect(),
            Box::new(Self),
        )]
    }
}

fn broken_link(records: Records<'_>, row: RowId, link: Link) -> RowFault {
    let column = records
        .items
        .columns
        .item
        .filter(|column| !trim(records.sheet.text(row, *column)).is_empty());
    let said = |column| {
        format!(
            "{} {}",
            trim(records.sheet.name(column)),
            quote(records.sheet.text(row, column))
        )
    };
    let (fault, message) = match (link, column.map(said)) {
        (Link::Circular, said) => (
            &PARENT_CYCLE,
            format!(
                "{} makes this row its own parent, directly or through other rows. Remove the \
                 parent from the row that describes the whole item.",
                said.unwrap_or_else(|| "The link to this row's parent".to_owned())
            ),
        ),
        (_, Some(said)) => (
            &MISSING_PARENT,
            format!(
                "{said} names no item in this sheet, so this row is not treated as a page. \
                 Correct the cell, or empty it."
            ),
        ),
        (_, None) => (
            &MISSING_PARENT,
            "This row was a page of an item that has been deleted, so it counts as an item."
                .to_owned(),
        ),
    };
    RowFault {
        row,
        fault,
        column,
        message,
    }
}

/// Pages with their numbers, and how many of the item's pages have none.
struct Numbering {
    column: Option<ColumnId>,
    pages: Vec<(i64, RowId)>,
    unnumbered: usize,
}

impl Numbering {
    fn of(
        column: Option<ColumnId>,
        rows: &[RowId],
        numbers: impl Fn(RowId) -> Option<RangeInclusive<i64>>,
    ) -> Self {
        let numbered: Vec<_> = rows
            .iter()
            .filter_map(|row| Some((numbers(*row)?, *row)))
            .collect();
        let unnumbered = rows.len() - numbered.len();
        let mut pages: Vec<(i64, RowId)> = numbered
            .into_iter()
            .flat_map(|(numbers, row)| numbers.map(move |number| (number, row)))
            .collect();
        pages.compact_sort();
        Self {
            column,
            unnumbered,
            pages,
        }
    }

    /// Numbers may go up in tens, or in twos for spreads. Each page without a number may fill a
    /// gap.
    fn gaps(&self) -> Vec<RowFault> {
        let steps = || {
            self.pages
                .windows(2)
                .map(|pair| (pair[1].0.saturating_sub(pair[0].0), pair))
        };
        let usual = steps()
            .map(|(step, _)| step)
            .filter(|step| *step > 0)
            .min()
            .unwrap_or(1);
        // Two pages alone show no habit.
        let usual = if self.pages.len() == 2 && usual < 5 {
            1
        } else {
            usual
        };
        let gaps = steps().filter(|(step, _)| usual < 5 && *step > usual + self.unnumbered as i64);
        let fault = |(_, pair): (i64, &[(i64, RowId)])| RowFault {
            row: pair[1].1,
            fault: &PAGE_GAP,
            column: self.column,
            message: format!(
                "This item goes from page {} to page {}. Add what is missing, or number the pages again.",
                pair[0].0, pair[1].0
            ),
        };
        gaps.map(fault).collect()
    }

    fn repeats(&self, records: Records<'_>) -> Vec<RowFault> {
        let fault = |pair: &[(i64, RowId)]| RowFault {
            row: pair[1].1,
            fault: &PAGE_GAP,
            column: self.column,
            message: format!(
                "Row {} is page {} of this item too. Give each page its own number.",
                records.sheet.number(pair[0].1),
                pair[0].0
            ),
        };
        self.pages
            .windows(2)
            .filter(|pair| pair[0].0 == pair[1].0)
            .map(fault)
            .collect()
    }
}

/// By the column of page numbers, or else by the titles, or else by the files' names.
fn gaps(records: Records<'_>, pages: &[RowId]) -> Vec<RowFault> {
    let marked = |text: &str| {
        PageMark::of(text)?
            .numbers()
            .map(|it| i64::from(*it.start())..=i64::from(*it.end()))
    };
    let given = Numbering::of(records.items.columns.order, pages, |row| {
        records.items.number(records.sheet, row).map(|it| it..=it)
    });
    let titled = Numbering::of(records.columns.title, pages, |row| {
        marked(records.title(row))
    });
    let of_file = |row| marked(own_stem(records.get(row).file_names().next()?.1));
    let named = Numbering::of(records.columns.of_files.first().copied(), pages, of_file);
    let first_gaps = [&given, &titled, &named]
        .into_iter()
        .map(Numbering::gaps)
        .find(|gaps| !gaps.is_empty());
    given
        .repeats(records)
        .into_iter()
        .chain(first_gaps.unwrap_or_default())
        .collect()
}

fn lacking_pages(
    records: Records<'_>,
    AbsentPages {
        item,
        column,
        names,
    }: &AbsentPages,
) -> RowFault {
    let (header, which) = (
        trim(records.sheet.name(*column)),
        some_of(names.iter().take(3).map(|it| quote(it)), names.len()),
    );
    let message = format!(
        "{header} names {which}, but the sheet has no such row. Add the missing row, or remove \
         the name."
    );
    RowFault {
        row: *item,
        fault: &PAGE_GAP,
        column: Some(*column),
        message,
    }
}

impl RowsJudge for PageLinks {
    fn judge(&self, records: Records<'_>) -> Vec<RowFault> {
        let broken = records
            .items
            .broken(records.sheet)
            .map(|(row, link)| broken_link(records, row, link));
        let lacking = records
            .items
            .absent_pages()
            .iter()
            .map(|absent| lacking_pages(records, absent));
        broken
            .chain(lacking)
            .chain(
                records
                    .items
                    .compound()
                    .flat_map(|(_, pages)| gaps(records, pages)),
            )
            .collect()
    }
}
