//! Links pages to items by the order of the rows. Pages stand before their item in CONTENTdm's
//! exports, and after it in most other sheets.

use super::{
    OwnColumns,
    by_parent::{MODELS, PAGES},
    headers::Headers,
    link::{Link, Links},
};
use crate::{
    columns::contentdm,
    sheet::{ColumnId, RowId, Sheet},
    text::{WordList, is_blank, letters, trim, word_list},
    value::{
        file_name::extension,
        page_mark::{PageMark, is_bare_mark, is_page_title},
        quantity::is_count,
    },
};

static CHILD_NUMBERS: WordList = word_list!("items", "child_numbers");

/// The columns by which a row is recognised as a page.
struct Looks<'a> {
    sheet: &'a Sheet,
    title: Option<ColumnId>,
    system: Vec<ColumnId>,
}

impl Looks<'_> {
    fn title(&self, row: RowId) -> &str {
        self.title
            .map_or("", |column| trim(self.sheet.text(row, column)))
    }

    fn fullness(&self, row: RowId) -> usize {
        self.sheet
            .row(row)
            .cells()
            .filter(|(column, text)| !self.system.contains(column) && !is_blank(text))
            .count()
    }

    /// A lenient test, for a row that stands where a page of the item would. It passes if the row
    /// has a page's title or the item's, or at most half as many filled cells as the item.
    fn could_be_page(&self, row: RowId, item: RowId) -> bool {
        self.title.is_some()
            && (is_page_title(self.title(row)) || self.title(row) == self.title(item))
            || self.fullness(row) * 2 <= self.fullness(item)
    }

    /// Whether the row's title is like `Page 2` or `Back`, alone or after the item's title.
    fn is_titled_as_page(&self, row: RowId, item: RowId) -> bool {
        PageMark::of(self.title(row))
            .is_some_and(|mark| mark.base.is_empty() || mark.base == self.title(item))
    }
}

pub(super) fn has_extension(name: &str, wanted: &str) -> bool {
    extension(trim(name)).is_some_and(|found| found.eq_ignore_ascii_case(wanted))
}

/// Links pages that stand before their item, going up from the bottom. Nothing marks where an
/// object's pages begin, and single items can stand above them. So rows count as pages only for as
/// long as they look like pages, and above page 1 only if their titles say so.
fn before_their_items(looks: &Looks<'_>, file: Option<ColumnId>) -> Links {
    let (sheet, mut links, mut item, mut is_above_first) = (looks.sheet, Links::new(), None, false);
    for row in sheet.rows().rev() {
        let name = file.map_or("", |column| sheet.text(row, column));
        let is_compound = has_extension(name, "cpd");
        let is_page_of = |item| {
            if is_above_first {
                is_page_title(looks.title(row)) || looks.is_titled_as_page(row, item)
            } else {
                looks.could_be_page(row, item)
            }
        };
        let seems =
            || !is_compound && (has_extension(name, "pdfpage") || item.is_some_and(is_page_of));
        match sheet.marked_as_page(row) {
            Some(true) => _ = links.insert(row, item.map_or(Link::Unknown, Link::To)),
            None if seems() => _ = links.insert(row, item.map_or(Link::Unknown, Link::To)),
            _ => {
                item = (is_compound
                    || sheet.before(row).and_then(|it| sheet.marked_as_page(it)) == Some(true))
                .then_some(row)
            }
        }
        let is_first = || PageMark::of(looks.title(row)).is_some_and(|mark| mark.is_first());
        is_above_first = links.contains_key(&row) && (is_above_first || is_first());
    }
    links
}

/// Links each page to the nearest row above it that is not a page.
fn after_their_items(sheet: &Sheet, is_page: impl Fn(RowId) -> bool) -> Links {
    let (mut links, mut item) = (Links::new(), None);
    for row in sheet.rows() {
        match item.filter(|_| is_page(row)) {
            Some(item) => _ = links.insert(row, Link::To(item)),
            None => item = Some(row).filter(|row| !is_page(*row)),
        }
    }
    links
}

/// Whether the sheet is OCLC's form for importing one object. That is tab-separated, has the file
/// names in its last column, and names a file in every row but the first.
fn is_import_form(looks: &Looks<'_>, file: ColumnId) -> bool {
    let (sheet, has_file) = (looks.sheet, |row: RowId| {
        !is_blank(looks.sheet.text(row, file))
    });
    let Some(item) = sheet.rows().next().filter(|first| !has_file(*first)) else {
        return false;
    };
    let pages = || sheet.rows().skip(1);
    sheet.reading.separator == Some('\t')
        && file.index() + 1 == sheet.header_as_read().len()
        && pages().all(has_file)
        && pages()
            .filter(|page| looks.could_be_page(*page, item))
            .count()
            * 2
            > pages().count()
}

/// Finds items that have a title but no file, and links the rows with files that follow them. Such
/// a row must be titled as a page, or must extend both the item's title and its identifier, as
/// `ms12_01` extends `ms12`.
fn after_rows_without_files(looks: &Looks<'_>, file: ColumnId, ids: &[ColumnId]) -> Links {
    let (sheet, has_file, mut links) = (
        looks.sheet,
        |row| !is_blank(looks.sheet.text(row, file)),
        Links::new(),
    );
    let extends = |row, item| {
        let goes_on = |id: &ColumnId| {
            let start = Some(trim(sheet.text(item, *id))).filter(|start| !start.is_empty());
            start
                .and_then(|start| trim(sheet.text(row, *id)).strip_prefix(start))
                .is_some_and(|rest| {
                    rest.len() > 1 && rest.starts_with(|c: char| c.is_ascii_punctuation())
                })
        };
        looks.title(row).starts_with(looks.title(item)) && ids.iter().any(goes_on)
    };
    for item in sheet
        .rows()
        .filter(|row| !has_file(*row) && !looks.title(*row).is_empty())
    {
        let below = (item.0 + 1..sheet.rows_read() as u32)
            .map(RowId)
            .filter(|row| sheet.has(*row));
        let is_page = |row: &RowId| {
            has_file(*row) && (looks.is_titled_as_page(*row, item) || extends(*row, item))
        };
        let pages: Vec<RowId> = below.take_while(is_page).collect();
        // A page that only lacks its file is not the item of the pages after it.
        let is_itself_page = is_bare_mark(looks.title(item));
        if !is_itself_page && (pages.len() > 1 || pages.iter().any(|page| extends(*page, item))) {
            links.extend(pages.into_iter().map(|page| (page, Link::To(item))));
        }
    }
    links
}

/// Finds the links. If a column of page numbers is what marks the pages, that column is returned
/// too.
pub(super) fn links(
    sheet: &Sheet,
    headers: &Headers,
    own: &OwnColumns,
) -> (Links, Option<ColumnId>) {
    let looks = Looks {
        sheet,
        title: headers.title(),
        system: contentdm::system_columns(sheet.header()),
    };
    if !looks.system.is_empty() || sheet.reading.feed.is_some() {
        return (
            before_their_items(&looks, contentdm::file_column(sheet.header())),
            None,
        );
    }
    let is_filled = |row, column| !is_blank(sheet.text(row, column));
    let file = headers
        .meaning("file")
        .into_iter()
        .find(|column| sheet.has_text(*column));
    if let Some([level, _]) = own.levels {
        let is_page = |row| {
            Some(row) != sheet.rows().next()
                && file.into_iter().chain([level]).any(|it| is_filled(row, it))
        };
        return (after_their_items(sheet, is_page), None);
    }
    let has_numbers = |column: &ColumnId| {
        sheet
            .rows()
            .all(|row| !is_filled(row, *column) || is_count(trim(sheet.text(row, *column))))
    };
    if let Some(child) = headers
        .listed(&CHILD_NUMBERS)
        .into_iter()
        .filter(|it| sheet.has_text(*it))
        .find(has_numbers)
    {
        return (
            after_their_items(sheet, |row| is_filled(row, child)),
            Some(child),
        );
    }
    let models = headers.listed(&MODELS);
    let by_model = after_their_items(sheet, |row| {
        models
            .iter()
            .any(|it| PAGES.has(&letters(sheet.text(row, *it))))
    });
    let links = match file.filter(|_| by_model.is_empty()) {
        None => by_model,
        Some(file) if is_import_form(&looks, file) => {
            after_their_items(sheet, |row| is_filled(row, file))
        }
        Some(file) => after_rows_without_files(&looks, file, &headers.meaning("identifier")),
    };
    (links, None)
}
