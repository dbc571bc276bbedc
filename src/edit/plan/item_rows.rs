//! What goes in an item's row and in its pages' rows, when they are joined or parted.

use foldhash::HashSet;

use super::{Plan, linking::Linking};
use crate::{
    columns::{Records, files_by_page, shared_title_column},
    edit::Grouped,
    media::{Fact, own_stem},
    profile::Field,
    rules::derive::{fact_for, files_of},
    sheet::{ColumnId, RowId, RowNumber},
    text::{is_blank, trim, wording::count},
    value::{
        Kind,
        file_name::{is_picture, is_pointer},
        page_mark::{PageMark, is_bare_mark},
    },
};

/// Whether an item and its pages can say the same in the column. They never share a name, a file or
/// a size.
fn is_shared(records: Records<'_>, column: ColumnId) -> bool {
    let is_own = |field: &Field| {
        field.unique
            || matches!(field.kind, Kind::Identifier | Kind::FileName)
            || matches!(
                field.fact(),
                Some(Fact::Bytes | Fact::Extent | Fact::Pages | Fact::Duration)
            )
    };
    let Records { columns, items, .. } = records;
    let mut own_columns = columns
        .own
        .all()
        .chain(columns.title)
        .chain(columns.system_file_name);
    !records.field_of(column).is_some_and(is_own)
        && !own_columns.any(|own| own == column)
        && !columns.of_files.contains(&column)
        && !items.is_linking(column)
}

fn the_same<'a>(mut texts: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    texts
        .next()
        .filter(|first| !is_blank(first) && texts.all(|text| trim(text) == trim(first)))
}

/// What a new item gets in a column: the text that all its pages share, or, in a field that takes
/// several values, every value that any page has. Hubs do not harvest pages, so a subject that only
/// a page had could not be found.
fn gathered(records: Records<'_>, pages: &[RowId], column: ColumnId) -> Option<String> {
    let same = the_same(pages.iter().map(|page| records.sheet.text(*page, column)));
    same.map(str::to_owned).or_else(|| {
        let id = records.columns.field(column)?;
        let (field, mut seen) = (records.profile.field(id), HashSet::default());
        let is_list = field.repeatable
            && !field.kind.is_prose()
            && field.fact().is_none_or(|fact| fact == Fact::Type);
        let values = pages
            .iter()
            .flat_map(|page| records.get(*page).cell(column, id).values());
        is_list.then(|| {
            values
                .filter(|value| seen.insert(*value))
                .collect::<Vec<_>>()
                .join("; ")
        })
    })
}

/// A title for the item that these pages make: the document title that they share, or else their
/// own common title without its page marks.
fn title_of_whole<'a>(records: Records<'a>, pages: &[RowId]) -> Option<&'a str> {
    let column = shared_title_column(records.sheet.header(), records.columns, records.profile);
    let without_mark = |title| PageMark::of(title).map_or(title, |mark| mark.base);
    let shared = column
        .and_then(|column| the_same(pages.iter().map(|page| records.sheet.text(*page, column))));
    shared.or_else(|| the_same(pages.iter().map(|page| without_mark(records.title(*page)))))
}

/// A title for a page, such as `Back` for `card_back.jpg`, or else `Page 2`. A recording or a PDF
/// gets `Part 2`. `place` counts from 1.
fn page_title(file: Option<&str>, place: usize) -> String {
    let word = if file.is_none_or(is_picture) {
        "Page"
    } else {
        "Part"
    };
    file.and_then(|name| PageMark::of(own_stem(name)))
        .map_or_else(|| format!("{word} {place}"), |mark| mark.title())
}

/// The cell's text for the new number of pages, if it gave the former number. Any size in bytes is
/// dropped, since only the files could tell the new one.
fn recounted(field: &Field, text: &str, [former, now]: [usize; 2]) -> Option<String> {
    let in_words = |pages: usize| match field.fact()? {
        Fact::Pages => Some(pages.to_string()),
        Fact::Extent => Some(count(pages, "page")),
        _ => None,
    };
    let said = text.split_once(" bytes; ").map_or(text, |(_, pages)| pages);
    let renewed = in_words(now)
        .filter(|_| former != now && in_words(former).is_some_and(|former| former == said))?;
    Some(if now == 0 { String::new() } else { renewed })
}

impl Plan<'_> {
    /// Fills a new item's row from its pages. Nothing is taken from a withheld page, unless all the
    /// pages are withheld, in which case the item is too.
    pub(super) fn describe_new_item(&mut self, item: RowNumber, pages: &[RowId]) {
        let records = self.checked.records;
        let public: Vec<RowId> = pages
            .iter()
            .copied()
            .filter(|page| !self.checked.is_withheld(*page))
            .collect();
        let pages = if public.is_empty() {
            &pages[..1]
        } else {
            &public
        };
        for column in self
            .sheet
            .columns()
            .filter(|column| is_shared(records, *column))
        {
            self.set_cell(
                item,
                column,
                &gathered(records, pages, column).unwrap_or_default(),
            );
        }
        if let Some((column, title)) = records.columns.title.zip(title_of_whole(records, pages)) {
            self.set_cell(item, column, title);
        }
    }

    pub(super) fn has_own_file(&self, item: RowId) -> bool {
        files_by_page(&self.checked.records.get(item))
            .iter()
            .flatten()
            .any(|name| !is_pointer(name))
    }

    /// Moves each of the item's files to a row of its own.
    pub(super) fn make_pages_of_files(
        &mut self,
        item: RowId,
        linking: &mut Linking,
    ) -> Vec<RowNumber> {
        let (record, columns) = (self.checked.records.get(item), self.checked.records.columns);
        let Some(&first_column) = columns.of_files.first().filter(|_| self.has_own_file(item))
        else {
            return Vec::new();
        };
        let mut pages = Vec::new();
        for names in files_by_page(&record) {
            let page = self.add_linked_row(linking);
            pages.push(page);
            self.set_cell(page, first_column, &names.join("; "));
            columns.title.into_iter().for_each(|it| {
                self.set_cell(page, it, &page_title(names.first().copied(), pages.len()))
            });
            let master = columns.own.master.filter(|_| pages.len() == 1);
            columns
                .own
                .folder
                .into_iter()
                .chain(master)
                .for_each(|it| self.set_cell(page, it, record.text(it)));
        }
        let moved = columns
            .of_files
            .iter()
            .copied()
            .chain(columns.own.folder)
            .chain(columns.own.master);
        self.set(item, moved.map(|column| (column, String::new())));
        pages
    }

    /// Titles a page for its position. A title is replaced only if it is the one that Hubcheck gave
    /// the page for its former position.
    pub(super) fn title_page(&mut self, page: RowId, place: usize) {
        let records = self.checked.records;
        let Some(column) = records.columns.title else {
            return;
        };
        let (title, file) = (
            records.title(page),
            records.get(page).file_names().next().map(|(_, name)| name),
        );
        let former = records
            .items
            .number(self.sheet, page)
            .and_then(|number| usize::try_from(number).ok());
        let is_given = self.draft.is_changed(page, column)
            && former.is_some_and(|former| title == page_title(file, former));
        if title.is_empty() || is_given {
            self.set(page, [(column, page_title(file, place))]);
        }
    }

    /// Updates what an item's row says of its files, such as their size. A new item gets all those
    /// facts. In an existing item, a cell changes only if it still says what the former pages gave.
    pub(super) fn renew_facts(&mut self, item: RowNumber, group: &Grouped<RowId>) {
        let (records, folder) = (self.checked.records, self.context().folder.clone());
        let fact_of = |field: &Field, rows: Vec<RowId>| {
            let folder = folder.as_deref()?;
            fact_for(
                field,
                &files_of(rows.into_iter().map(|row| records.get(row)), folder)?,
                folder,
            )
        };
        for (id, field) in self
            .profile
            .each_field()
            .filter(|(_, field)| field.fact().is_some_and(|it| !it.is_written()))
        {
            let Some(&column) = records.columns.holding(id).first() else {
                continue;
            };
            let now = fact_of(field, group.rows().collect());
            let renewed = group.item.map_or(now.clone(), |item| {
                let (text, former) = (
                    self.sheet.text(item, column),
                    records.items.pages_of(item).len(),
                );
                match fact_of(field, records.items.with_pages(item).collect()) {
                    Some(former) if former == text => Some(now.unwrap_or_default()),
                    _ => recounted(field, text, [former, group.pages.len()]).filter(|_| former > 0),
                }
            });
            renewed
                .into_iter()
                .for_each(|text| self.set_cell(item, column, &text));
        }
    }

    /// For a page that leaves its item. If it has no title beyond a mark such as `Page 2`, it takes
    /// the item's description with it. A row with a real title may have been taken for a page by
    /// mistake, and that description would be false of it.
    pub(super) fn part_from(&mut self, item: RowId, page: RowId) {
        let title = self.checked.records.title(page);
        if title.is_empty() || is_bare_mark(title) {
            self.hand_down(item, page);
        }
    }

    /// Fills the empty cells of a page that becomes an item from its former item. The title
    /// `Page 2` becomes `Ranch diary, Page 2`.
    pub(super) fn hand_down(&mut self, item: RowId, page: RowId) {
        let (sheet, records) = (self.sheet, self.checked.records);
        let lacked = sheet
            .columns()
            .filter(|column| is_shared(records, *column) && is_blank(sheet.text(page, *column)));
        self.set(
            page,
            lacked.map(|column| (column, sheet.text(item, column).to_owned())),
        );
        let title = match (records.title(item), records.title(page)) {
            (_, own) if !own.is_empty() && !is_bare_mark(own) => return,
            (whole, own)
                if whole.is_empty()
                    || own.is_empty()
                    || records.items.pages_of(item).len() == 1 =>
            {
                whole.to_owned()
            }
            (whole, own) => format!("{whole}, {own}"),
        };
        self.set(page, records.columns.title.map(|column| (column, title)));
    }
}
