//! The grid's position and selection.
//!
//! The grid moves a whole row or column at a time, as spreadsheet programs do. The scroll bars only
//! say where it is, so a million rows need no element a million rows tall.

use std::ops::Range;

use hubcheck::work::view::{Filter, Place};
use hubcheck_www::protocol::Ask;
use leptos::{html, prelude::*};

use super::layout::{Layout, NARROWEST, Slot, fitted};
use crate::state::{Current, Viewing};

/// In pixels, as in `styles/6-grid.css`.
pub const ROW: usize = 26;
pub const HEAD: usize = 28;
pub const GUTTER: usize = 60;
/// How far the scroll bar goes for one column.
const COLUMN_STEP: usize = 120;
/// Browsers cannot lay out much more than twice this.
const TALLEST: usize = 8_000_000;

#[derive(Clone, Copy)]
pub struct Grid {
    pub element: NodeRef<html::Div>,
    pub filter: RwSignal<Filter>,
    /// The room that it has, in pixels.
    pub size: RwSignal<(usize, usize)>,
    /// How many lines and columns there are.
    pub extent: Memo<Place>,
    own_widths: RwSignal<Vec<Option<usize>>>,
    layout: Memo<Layout>,
    /// The columns in sight.
    pub slots: Memo<Vec<Slot>>,
    /// The cell at the top left.
    pub first: RwSignal<Place>,
    pub active: RwSignal<Place>,
    /// The selection's other corner.
    pub anchor: RwSignal<Place>,
}

/// Each column is fitted to its content once, so that typing does not move the others.
fn fitted_widths(current: Current) -> Memo<Vec<usize>> {
    let characters = current.watch(|client| Box::pin(client.text_widths()));
    Memo::new(move |known: Option<&Vec<usize>>| {
        let (mut widths, characters) = (
            known.cloned().unwrap_or_default(),
            characters.get().unwrap_or_default(),
        );
        current.about(|file| {
            widths.truncate(file.header.len());
            for (column, (length, (name, _))) in characters
                .into_iter()
                .zip(&file.header)
                .enumerate()
                .skip(widths.len())
            {
                widths.push(fitted(
                    length,
                    name,
                    file.title_column
                        .is_some_and(|title| title.index() == column),
                ));
            }
        });
        widths
    })
}

impl Grid {
    pub fn new() -> Self {
        let (current, own_widths, filter) = (
            Current::get(),
            Viewing::get().widths,
            RwSignal::new(Filter::default()),
        );
        let passing = current.watch(move |client| Box::pin(client.grid_lines(filter.get())));
        let extent = Memo::new(move |_| {
            let lines = passing.get().filter(|_| filter.get() != Filter::default());
            current.about(|file| Place {
                line: lines.unwrap_or(file.tally.records),
                column: file.header.len(),
            })
        });
        let ([first, active, anchor], size) = (
            [(); 3].map(|()| RwSignal::<Place>::default()),
            RwSignal::new((0, 0)),
        );
        let fitted = fitted_widths(current);
        let layout = Memo::new(move |_| {
            let own = own_widths.get().into_iter().chain(std::iter::repeat(None));
            Layout {
                widths: fitted
                    .get()
                    .into_iter()
                    .zip(own)
                    .map(|(fitted, own)| own.unwrap_or(fitted))
                    .collect(),
                title: current.about(|file| file.title_column.map(|title| title.index())),
                room: usize::saturating_sub(size.get().0, GUTTER),
            }
        });
        let slots = Memo::new(move |_| layout.with(|layout| layout.slots(first.get().column)));
        Self {
            element: NodeRef::new(),
            filter,
            size,
            extent,
            own_widths,
            layout,
            slots,
            first,
            active,
            anchor,
        }
    }

    pub fn slot(self, column: usize) -> Option<Slot> {
        self.slots
            .with(|slots| slots.iter().find(|slot| slot.column == column).copied())
    }

    pub fn width(self, column: usize) -> usize {
        self.layout
            .with_untracked(|layout| layout.widths.get(column).copied().unwrap_or_default())
    }

    /// With no width, the column fits its content again.
    pub fn resize(self, column: usize, width: Option<usize>) {
        self.own_widths.update(|widths| {
            widths.resize(widths.len().max(column + 1), None);
            widths[column] = width.map(|width| width.max(NARROWEST));
        });
    }

    /// How many whole lines fit.
    pub fn lines_in_room(self) -> usize {
        (self.size.get().1.saturating_sub(HEAD) / ROW).max(1)
    }

    /// The furthest that `first` can go.
    fn last_first(self) -> Place {
        Place {
            line: self.extent.get().line.saturating_sub(self.lines_in_room()),
            column: self.layout.with(Layout::last_first),
        }
    }

    /// How far the scroll bars go, across and down.
    pub fn travel(self) -> (usize, usize) {
        let last = self.last_first();
        (last.column * COLUMN_STEP, (last.line * ROW).min(TALLEST))
    }

    pub fn selection(self) -> (Range<usize>, Range<usize>) {
        let (a, b) = (self.active.get(), self.anchor.get());
        (
            a.line.min(b.line)..a.line.max(b.line) + 1,
            a.column.min(b.column)..a.column.max(b.column) + 1,
        )
    }

    /// The selection's first and last cells.
    pub fn block(self) -> [Place; 2] {
        let (lines, columns) = untrack(|| self.selection());
        [
            Place {
                line: lines.start,
                column: columns.start,
            },
            Place {
                line: lines.end - 1,
                column: columns.end - 1,
            },
        ]
    }

    pub fn has_whole_rows_selected(self) -> bool {
        self.selection().1.len() == self.extent.get().column
    }

    pub fn last_cell(self) -> Place {
        let Place { line, column } = self.extent.get_untracked();
        Place {
            line: line.saturating_sub(1),
            column: column.saturating_sub(1),
        }
    }

    /// The rows from one line to another, without scrolling.
    pub fn select_rows(self, from: usize, to: usize) {
        self.anchor.set(Place {
            line: from,
            ..self.last_cell()
        });
        self.active.set(Place {
            line: to,
            column: 0,
        });
    }

    pub fn select_columns(self, from: usize, to: usize) {
        self.anchor.set(Place {
            column: from,
            ..self.last_cell()
        });
        self.active.set(Place {
            line: 0,
            column: to,
        });
    }

    pub fn select_all(self) {
        self.select_columns(self.last_cell().column, 0);
    }

    /// Takes the size and the position from the element.
    pub fn measure(self) {
        let Some(element) = self.element.try_get_untracked().flatten() else {
            return;
        };
        let size = (
            element.client_width() as usize,
            element.client_height() as usize,
        );
        if size != self.size.get_untracked() {
            self.size.set(size);
        }
        let (last, (across, down)) = untrack(|| (self.last_first(), self.travel()));
        let step = |scrolled: f64, travel: usize, last: usize| {
            ((scrolled / travel.max(1) as f64 * last as f64).round() as usize).min(last)
        };
        let first = Place {
            line: step(element.scroll_top().into(), down, last.line),
            column: step(element.scroll_left().into(), across, last.column),
        };
        if first != self.first.get_untracked() {
            self.first.set(first);
        }
    }

    pub fn focus(self) {
        self.element.get_untracked().map(|element| element.focus());
    }

    /// Moves the selection's active corner, and scrolls to it.
    pub fn extend_to(self, to: Place) {
        let (room, first, last, (across, down)) = untrack(|| {
            (
                self.lines_in_room(),
                self.first.get(),
                self.last_first(),
                self.travel(),
            )
        });
        let to = Place {
            line: to.line.min(self.last_cell().line),
            column: to.column.min(self.last_cell().column),
        };
        self.active.set(to);
        let line = first
            .line
            .clamp((to.line + 1).saturating_sub(room), to.line);
        let column = self
            .layout
            .with_untracked(|layout| layout.first_for(to.column, first.column));
        let scrolled = |to: usize, last: usize, travel: usize| {
            (to as f64 / last.max(1) as f64 * travel as f64).round()
        };
        if let Some(element) = self.element.get_untracked() {
            element.scroll_to_with_x_and_y(
                scrolled(column, last.column, across),
                scrolled(line, last.line, down),
            );
            self.measure();
        }
    }

    pub fn go(self, to: Place) {
        self.extend_to(to);
        self.anchor.set(self.active.get_untracked());
    }

    /// The cell after this one in reading order, or before it. `None` past either end of the sheet.
    pub fn neighbour(self, at: Place, backwards: bool) -> Option<Place> {
        let Place {
            line: lines,
            column: columns,
        } = self.extent.get_untracked();
        let index =
            (at.line * columns + at.column).checked_add_signed(if backwards { -1 } else { 1 })?;
        (index < lines * columns).then(|| Place {
            line: index / columns,
            column: index % columns,
        })
    }
}
