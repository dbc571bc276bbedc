//! Items of several files: the pages of one, and the rows that could become one.

use serde::{Deserialize, Serialize};

use super::{
    Scan,
    media::{first_scan, scans},
    rows::title,
};
use crate::{
    check::Checked,
    columns::{Basis, Offer, files_by_page, offers},
    profile::Severity,
    sheet::{RowId, RowNumber},
    text::wording::{count, excerpt},
    value::file_name::base_name,
};

const MOST_SHOWN: usize = 8;
const LONGEST_NAME: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PageView {
    pub row: RowNumber,
    /// The page's title, or else the name of its file.
    pub name: String,
    pub scan: Option<Scan>,
    pub has_error: bool,
}

/// An item that has pages.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ItemView {
    pub row: RowNumber,
    pub title: Option<String>,
    pub pages: Vec<PageView>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct OfferView {
    /// The offer's first row, by which `Action::TakeOffers` names it.
    pub first_row: RowNumber,
    /// A heading such as `Ranch diary: 12 pages`.
    pub heading: String,
    pub reason: String,
    pub is_likely: bool,
    /// The first few pages. `more` counts the rest.
    pub pages: Vec<PageView>,
    pub more: usize,
}

fn page_view(checked: Checked<'_>, row: RowId) -> PageView {
    let file = checked
        .records
        .get(row)
        .file_names()
        .next()
        .map(|(_, name)| base_name(name));
    let name = Some(checked.records.title(row))
        .filter(|title| !title.is_empty())
        .or(file)
        .unwrap_or("No title");
    PageView {
        row: checked.records.sheet.number(row),
        name: excerpt(name, LONGEST_NAME),
        scan: first_scan(checked, row),
        has_error: checked.has(row, Severity::Error),
    }
}

/// The item that this row describes or is a page of. `None` if that item has no pages.
pub(super) fn item_view(checked: Checked<'_>, row: RowId) -> Option<ItemView> {
    let (records, item) = (checked.records, checked.records.items.head(row));
    let pages: Vec<PageView> = records
        .items
        .pages_of(item)
        .iter()
        .map(|page| page_view(checked, *page))
        .collect();
    (!pages.is_empty()).then(|| ItemView {
        row: records.sheet.number(item),
        title: title(records, item),
        pages,
    })
}

fn offer_view(checked: Checked<'_>, offer: &Offer) -> OfferView {
    let (records, first) = (checked.records, offer.first_row());
    let own_files = offer
        .item
        .map(|item| (item, files_by_page(&records.get(item))))
        .into_iter()
        .flat_map(|(item, files)| {
            let scans = scans(checked, item);
            files.into_iter().map(move |names| {
                let name = base_name(names[0]);
                let scan = scans
                    .iter()
                    .find(|scan| base_name(&scan.path) == name)
                    .cloned();
                PageView {
                    row: records.sheet.number(item),
                    name: excerpt(name, LONGEST_NAME),
                    scan,
                    has_error: false,
                }
            })
        });
    let own_files: Vec<PageView> = own_files.collect();
    let total = own_files.len() + offer.pages.len();
    let pages = own_files
        .into_iter()
        .chain(offer.pages.iter().map(|page| page_view(checked, *page)))
        .take(MOST_SHOWN);
    let name = match (offer.name.as_str(), offer.basis) {
        ("", Basis::SeveralFiles) => format!("Row {}", records.sheet.number(first)),
        ("", _) => "Numbered files".to_owned(),
        (name, _) => excerpt(name, LONGEST_NAME),
    };
    OfferView {
        first_row: records.sheet.number(first),
        heading: format!("{name}: {}", count(total, "page")),
        reason: offer.reason(),
        is_likely: offer.is_likely,
        pages: pages.collect(),
        more: total.saturating_sub(MOST_SHOWN),
    }
}

pub fn offer_views(checked: Checked<'_>) -> Vec<OfferView> {
    offers(checked.records)
        .iter()
        .map(|offer| offer_view(checked, offer))
        .collect()
}

/// The first items that have pages, and how many more there are. They are given as `OfferView`s so
/// that the page can draw them as it draws offers.
pub fn item_lines(checked: Checked<'_>) -> (Vec<OfferView>, usize) {
    const MOST_LISTED: usize = 200;
    let records = checked.records;
    let line = |(item, pages): (RowId, &[RowId])| OfferView {
        first_row: records.sheet.number(item),
        heading: excerpt(
            title(records, item).as_deref().unwrap_or("No title"),
            LONGEST_NAME,
        ),
        reason: format!(
            "Row {}, with {}",
            records.sheet.number(item),
            count(pages.len(), "page")
        ),
        is_likely: true,
        pages: pages
            .iter()
            .take(MOST_SHOWN)
            .map(|page| page_view(checked, *page))
            .collect(),
        more: pages.len().saturating_sub(MOST_SHOWN),
    };
    let lines = records
        .items
        .compound()
        .take(MOST_LISTED)
        .map(line)
        .collect();
    (lines, records.items.compound().skip(MOST_LISTED).count())
}
