//! What the user is looking at in the open file.

use hubcheck::work::{
    sheet::{ColumnId, RowNumber},
    view::{Filter, RecordView},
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

    pub(super) fn reset(self) {
        self.record.set(None);
        self.cell_to_focus.set(None);
        self.tab.set(Tab::default());
        self.part.set(Part::default());
        self.widths.set(Vec::new());
    }
}
