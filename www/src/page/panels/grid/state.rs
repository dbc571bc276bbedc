//! The grid's position and selection, and what the keyboard does to them.
//!
//! The grid moves a whole row or column at a time, as spreadsheet programs do. The scroll bars only say where it is, so
//! a million rows need no element a million rows tall.

use std::ops::Range;

use hubcheck::work::view::{Filter, GridEdit, Place};
use hubcheck_www::protocol::Ask;
use leptos::{html, prelude::*, task::spawn_local};

use crate::{state::App, widgets::editor::Ending};

/// In pixels, as in `styles/6-grid.css`.
pub const ROW: usize = 26;
pub const COLUMN: usize = 134;
pub const HEAD: usize = 28;
pub const GUTTER: usize = 68;
/// Browsers cannot lay out much more than twice this.
const TALLEST: usize = 8_000_000;

#[derive(Clone, Copy)]
pub struct Grid {
    pub app: App,
    pub element: NodeRef<html::Div>,
    pub filter: RwSignal<Filter>,
    /// The room that it has, in pixels.
    pub size: RwSignal<(usize, usize)>,
    /// How many lines and columns there are.
    pub extent: Memo<Place>,
    /// The cell at the top left.
    pub first: RwSignal<Place>,
    pub active: RwSignal<Place>,
    /// The selection's other corner.
    pub anchor: RwSignal<Place>,
    /// The cell being typed in.
    pub editing: RwSignal<Option<Place>>,
    pub draft: RwSignal<String>,
}

impl Grid {
    pub fn new(app: App) -> Self {
        let filter = RwSignal::new(Filter::default());
        let passing = app.watch(move || Box::pin(app.client.grid_lines(filter.get())));
        let extent = Memo::new(move |_| {
            let lines = passing.get().filter(|_| filter.get() != Filter::default());
            app.about(|file| Place { line: lines.unwrap_or(file.tally.records), column: file.header.len() })
        });
        let [first, active, anchor] = [(); 3].map(|()| RwSignal::default());
        Self {
            app,
            element: NodeRef::new(),
            filter,
            size: RwSignal::default(),
            extent,
            first,
            active,
            anchor,
            editing: RwSignal::default(),
            draft: RwSignal::default(),
        }
    }

    /// How many whole lines and columns fit.
    pub fn room(self) -> Place {
        let (width, height) = self.size.get();
        Place {
            line: (height.saturating_sub(HEAD) / ROW).max(1),
            column: (width.saturating_sub(GUTTER) / COLUMN).max(1),
        }
    }

    /// The furthest that `first` can go.
    fn last_first(self) -> Place {
        let (extent, room) = (self.extent.get(), self.room());
        Place { line: extent.line.saturating_sub(room.line), column: extent.column.saturating_sub(room.column) }
    }

    /// How far the scroll bars go, across and down.
    pub fn travel(self) -> (usize, usize) {
        (self.last_first().column * COLUMN, (self.last_first().line * ROW).min(TALLEST))
    }

    pub fn in_view(self) -> (Range<usize>, Range<usize>) {
        let (first, room, extent) = (self.first.get(), self.room(), self.extent.get());
        (first.line..first.line + room.line + 1, first.column..(first.column + room.column + 1).min(extent.column))
    }

    pub fn selection(self) -> (Range<usize>, Range<usize>) {
        let (a, b) = (self.active.get(), self.anchor.get());
        (a.line.min(b.line)..a.line.max(b.line) + 1, a.column.min(b.column)..a.column.max(b.column) + 1)
    }

    /// Takes the size and the position from the element.
    pub fn measure(self) {
        let Some(element) = self.element.try_get_untracked().flatten() else { return };
        let size = (element.client_width() as usize, element.client_height() as usize);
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

    pub fn go(self, to: Place, extend: bool) {
        let (extent, room, first, last, (across, down)) =
            untrack(|| (self.extent.get(), self.room(), self.first.get(), self.last_first(), self.travel()));
        let to = Place {
            line: to.line.min(extent.line.saturating_sub(1)),
            column: to.column.min(extent.column.saturating_sub(1)),
        };
        self.active.set(to);
        if !extend {
            self.anchor.set(to);
        }
        let scrolled = |first: usize, to: usize, room: usize, last: usize, travel: usize| {
            (first.clamp((to + 1).saturating_sub(room), to) as f64 / last.max(1) as f64 * travel as f64).round()
        };
        if let Some(element) = self.element.get_untracked() {
            let (left, top) = (
                scrolled(first.column, to.column, room.column, last.column, across),
                scrolled(first.line, to.line, room.line, last.line, down),
            );
            element.scroll_to_with_x_and_y(left, top);
            self.measure();
        }
    }

    pub fn go_to_problem(self, backwards: bool) {
        spawn_local(async move {
            match self
                .app
                .client
                .next_problem(self.filter.get_untracked(), self.active.get_untracked(), backwards)
                .await
            {
                Ok(Some(place)) if !self.active.is_disposed() => {
                    self.go(place, false);
                    self.focus();
                }
                _ => self.app.done.set(Some("No cell has a problem".to_owned())),
            }
        });
    }

    /// Opens the editor on what the active cell holds.
    pub fn edit(self) {
        let (client, place, filter) = (self.app.client, self.active.get_untracked(), self.filter.get_untracked());
        spawn_local(async move {
            let Ok(Some(row)) = client.number_at(filter, place.line).await else { return };
            let cell =
                client.record(row).await.ok().flatten().and_then(|record| record.cells.into_iter().nth(place.column));
            if let Some(cell) = cell.filter(|_| self.editing.try_get_untracked() == Some(None)) {
                self.draft.set(cell.text);
                self.editing.set(Some(place));
            }
        });
    }

    fn change(self, edit: GridEdit) {
        self.app.change(self.app.client.edit_grid(self.filter.get_untracked(), edit));
    }

    pub fn end_editing(self, ending: Ending) -> bool {
        let Some(place) = self.editing.try_update(Option::take).flatten() else { return false };
        if ending != Ending::Escape {
            self.change(GridEdit::Type(place, self.draft.get_untracked()));
        }
        match ending {
            Ending::Left => return false,
            Ending::Escape => {}
            Ending::Enter => self.go(Place { line: place.line + 1, ..place }, false),
            Ending::Tab { backwards } => self.go(
                Place { column: place.column.saturating_add_signed(if backwards { -1 } else { 1 }), ..place },
                false,
            ),
        }
        self.focus();
        true
    }

    fn clear(self) {
        let (lines, columns) = untrack(|| self.selection());
        let corners = [
            Place { line: lines.start, column: columns.start },
            Place { line: lines.end - 1, column: columns.end - 1 },
        ];
        self.change(GridEdit::Clear(corners));
    }

    /// Cutting empties the cells only once they are on the clipboard.
    fn copy(self, cut: bool) {
        let (lines, columns) = untrack(|| self.selection());
        self.app.run(async move {
            let text = self.app.client.copy(self.filter.get_untracked(), lines, columns).await?;
            if !crate::platform::browser::copy_text(&text).await.is_truthy() {
                return Err("The browser did not allow copying.".to_owned());
            }
            if cut {
                self.clear()
            } else {
                self.app.done.set(Some("Copied".to_owned()))
            }
            Ok(())
        });
    }

    pub fn paste(self, text: String) {
        let (lines, columns) = untrack(|| self.selection());
        // One value fills the whole selection.
        let single = Some(text.trim_end_matches(['\r', '\n'])).filter(|value| !value.contains(['\t', '\n', '\r']));
        let text =
            single.map_or(text.clone(), |value| vec![vec![value; columns.len()].join("\t"); lines.len()].join("\n"));
        self.change(GridEdit::Paste(Place { line: lines.start, column: columns.start }, text));
    }

    pub fn key(self, event: &web_sys::KeyboardEvent) {
        let (key, at, far) = (event.key(), self.active.get_untracked(), usize::MAX / 2);
        // AltGr, which types many accents, is reported as Ctrl and Alt.
        let (command, shift) = (event.meta_key() || event.ctrl_key() && !event.alt_key(), event.shift_key());
        let (step, page) = (if command { far } else { 1 }, untrack(|| self.room().line));
        let line = |line| self.go(Place { line, ..at }, shift);
        let column = |column| self.go(Place { column, ..at }, shift);
        match key.as_str() {
            "ArrowDown" => line(at.line + step),
            "ArrowUp" => line(at.line.saturating_sub(step)),
            "ArrowRight" => column(at.column + step),
            "ArrowLeft" => column(at.column.saturating_sub(step)),
            "PageDown" => line(at.line + page),
            "PageUp" => line(at.line.saturating_sub(page)),
            "Home" if command => self.go(Place::default(), shift),
            "End" if command => self.go(Place { line: far, column: far }, shift),
            "Home" => column(0),
            "End" => column(far),
            "F8" => self.go_to_problem(shift),
            // Quick typing can outrun the editor's opening.
            "Enter" if self.editing.get_untracked().is_some() => _ = self.end_editing(Ending::Enter),
            "Enter" | "F2" => self.edit(),
            "Delete" | "Backspace" => self.clear(),
            "c" | "x" if command => self.copy(key == "x"),
            "a" if command => {
                self.anchor.set(untrack(|| Place {
                    line: self.extent.get().line.saturating_sub(1),
                    column: self.extent.get().column.saturating_sub(1),
                }));
                self.go(Place::default(), true);
            }
            _ if !command && key.chars().count() == 1 && self.extent.get_untracked().line > 0 => {
                let typed =
                    if self.editing.get_untracked().is_some() { self.draft.get_untracked() } else { String::new() };
                self.draft.set(typed + &key);
                self.go(at, false);
                self.editing.set(Some(at));
            }
            _ => return,
        }
        event.prevent_default();
    }
}
