//! What the user is looking at in the open file.

use hubcheck::work::{
    sheet::{ColumnId, RowNumber},
    view::{Filter, PageView, RecordView, Scan},
};
use leptos::prelude::*;

use crate::platform::browser::reveal;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Rows,
    Problems,
    Sheet,
    Collection,
    Media,
}

/// What is shown of the selected record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Part {
    #[default]
    DublinCore,
    Edit,
    Public,
    Dpla,
    Mods,
    Marc,
    Mappings,
}

#[derive(Clone, Copy, Default)]
pub struct Viewing {
    pub tab: RwSignal<Tab>,
    pub part: RwSignal<Part>,
    pub filter: RwSignal<Filter>,
    /// The headline of the problem that the filter keeps to.
    pub filtered_problem: RwSignal<String>,
    pub selected: RwSignal<Option<RowNumber>>,
    pub record: RwSignal<Option<RecordView>>,
    /// The page of the selected item that the user has leafed to.
    pub leaf: RwSignal<Option<RowNumber>>,
    /// The items whose pages the user has unfolded in the list of rows.
    pub unfolded: RwSignal<Vec<RowNumber>>,
    /// The box of the record's form that is to have the focus, once it has been drawn.
    pub cell_to_focus: RwSignal<Option<(RowNumber, ColumnId)>>,
    /// By column, in pixels: the widths that the user has given.
    pub widths: RwSignal<Vec<Option<usize>>>,
}

impl Viewing {
    pub(super) fn new() -> Self {
        Self::default()
    }

    pub fn show_rows(self, filter: Filter) {
        self.filter.set(filter);
        self.tab.set(Tab::Rows);
        reveal("view", true);
    }

    /// The page in view, with its place in its item: the selected row, or else the one leafed to,
    /// or else the first.
    pub fn page(self) -> Option<(usize, PageView)> {
        self.record.with(|record| {
            let (record, leaf) = (record.as_ref()?, self.leaf.get());
            let pages = &record.item.as_ref()?.pages;
            let place_of = |row| pages.iter().position(|page| Some(page.row) == row);
            let place = place_of(Some(record.number))
                .or(place_of(leaf))
                .unwrap_or_default();
            Some((place, pages.get(place)?.clone()))
        })
    }

    /// The files to show for the selected record. An item's own come first, until the user leafs
    /// through its pages.
    pub fn scans(self) -> Option<Vec<Scan>> {
        let (own, is_page) = self
            .record
            .with(|record| record.as_ref().map(|it| (it.scans.clone(), it.is_page)))?;
        let is_leafed_to = |page: &PageView| own.is_empty() || self.leaf.get() == Some(page.row);
        let page = self
            .page()
            .map(|(_, page)| page)
            .filter(|page| !is_page && is_leafed_to(page));
        Some(page.map_or(own.clone(), |page| Vec::from_iter(page.scan)))
    }

    pub(super) fn reset(self) {
        self.record.set(None);
        self.leaf.set(None);
        self.unfolded.set(Vec::new());
        self.cell_to_focus.set(None);
        self.tab.set(Tab::default());
        self.part.set(Part::default());
        self.widths.set(Vec::new());
    }
}
