//! What the keys and buttons do to the grid's cells.

use hubcheck::work::{
    sheet::{ColumnId, RowNumber},
    view::{GridEdit, Place},
};
use hubcheck_www::protocol::Ask;
use leptos::{prelude::*, task::spawn_local};

use super::state::Grid;
use crate::{
    platform::{Client, browser},
    state::{Editing, Tasks, Typing},
    widgets::editor::Ending,
};

#[derive(Clone, Copy)]
pub struct Commands {
    client: Client,
    tasks: Tasks,
    editing: Editing,
    typing: Typing,
    pub grid: Grid,
    /// The cell being typed in, and its text so far.
    pub typed_in: RwSignal<Option<Place>>,
    pub draft: RwSignal<String>,
    /// That cell's row, once the engine has said which it is.
    typed_row: RwSignal<Option<RowNumber>>,
    /// After Escape, Tab leaves the grid.
    lets_go: StoredValue<bool>,
    /// The cell that Tab last led to, and the column where that run of Tabs began. Enter goes back
    /// to that column.
    tabbed: StoredValue<Option<(Place, usize)>>,
}

impl Commands {
    pub fn new(grid: Grid) -> Self {
        let (client, tasks, editing, typing) =
            (Client::get(), Tasks::get(), Editing::get(), Typing::get());
        let (typed_in, draft, typed_row, lets_go, tabbed) = Default::default();
        let commands = Self {
            client,
            tasks,
            editing,
            typing,
            grid,
            typed_in,
            draft,
            typed_row,
            lets_go,
            tabbed,
        };
        Effect::new(move || {
            if let Some((place, row)) = typed_in.get().zip(typed_row.get()) {
                typing.keep_cell(Some((row, ColumnId(place.column as u16), draft.get())));
            }
        });
        commands
    }

    pub fn change(self, edit: GridEdit) {
        self.editing.change(
            self.client
                .edit_grid(self.grid.filter.get_untracked(), edit),
        );
    }

    pub fn go_to_problem(self, backwards: bool) {
        let asked = self.client.next_problem(
            self.grid.filter.get_untracked(),
            self.grid.active.get_untracked(),
            backwards,
        );
        spawn_local(async move {
            match asked.await {
                Ok(Some(place)) if !self.draft.is_disposed() => {
                    self.grid.go(place);
                    self.grid.focus();
                }
                _ => self
                    .tasks
                    .done
                    .set(Some("No cell has a problem".to_owned())),
            }
        });
    }

    fn begin_typing(self, place: Place, text: String) {
        self.grid.go(place);
        self.draft.set(text);
        self.typed_in.set(Some(place));
        let asked = self
            .client
            .number_at(self.grid.filter.get_untracked(), place.line);
        spawn_local(async move {
            let row = asked.await.ok().flatten();
            if self.typed_in.try_get_untracked() == Some(Some(place)) {
                self.typed_row.set(row);
            }
        });
    }

    /// Opens the editor on what the active cell holds.
    pub fn edit(self) {
        let (place, filter) = (
            self.grid.active.get_untracked(),
            self.grid.filter.get_untracked(),
        );
        spawn_local(async move {
            let Ok(Some(row)) = self.client.number_at(filter, place.line).await else {
                return;
            };
            let record = self.client.record(row).await.ok().flatten();
            let cell = record.and_then(|record| record.cells.into_iter().nth(place.column));
            if let Some(cell) = cell.filter(|_| self.typed_in.try_get_untracked() == Some(None)) {
                self.begin_typing(place, cell.text);
            }
        });
    }

    fn start_of_run(self, at: Place) -> usize {
        self.tabbed
            .get_value()
            .filter(|(reached, _)| *reached == at)
            .map_or(at.column, |(_, start)| start)
    }

    fn tab(self, from: Place, to: Place) {
        self.tabbed.set_value(Some((to, self.start_of_run(from))));
        self.grid.go(to);
    }

    pub fn end_typing(self, ending: Ending) -> bool {
        let Some(place) = self.typed_in.try_update(Option::take).flatten() else {
            return false;
        };
        self.typed_row.set(None);
        if ending == Ending::Escape {
            self.typing.keep_cell(None);
        } else {
            self.change(GridEdit::Type(place, self.draft.get_untracked()));
            self.typing.cell_was_entered();
        }
        match ending {
            Ending::Left => return false,
            Ending::Escape => {}
            Ending::Enter => self.grid.go(Place {
                line: place.line + 1,
                column: self.start_of_run(place),
            }),
            Ending::Tab { backwards } => self.tab(
                place,
                self.grid.neighbour(place, backwards).unwrap_or(place),
            ),
        }
        self.grid.focus();
        true
    }

    pub fn delete_rows(self) {
        let block = self.grid.block();
        self.change(GridEdit::DeleteRows(block));
        self.grid.go(block[0]);
        self.grid.focus();
    }

    /// Cutting empties the cells only once they are on the clipboard.
    fn copy(self, then: Option<GridEdit>) {
        let ((lines, columns), filter) = (
            untrack(|| self.grid.selection()),
            self.grid.filter.get_untracked(),
        );
        self.tasks.run(async move {
            let text = self.client.copy(filter.clone(), lines, columns).await?;
            if !browser::copy_text(&text).await.is_truthy() {
                return Err("The browser did not allow copying.".to_owned());
            }
            match then {
                Some(edit) => self.editing.change(self.client.edit_grid(filter, edit)),
                None => self.tasks.done.set(Some("Copied".to_owned())),
            }
            Ok(())
        });
    }

    pub fn paste(self, text: String) {
        let (lines, columns) = untrack(|| self.grid.selection());
        // One value fills the whole selection.
        let single = Some(text.trim_end_matches(['\r', '\n']))
            .filter(|value| !value.contains(['\t', '\n', '\r']));
        let text = single.map_or(text.clone(), |value| {
            vec![vec![value; columns.len()].join("\t"); lines.len()].join("\n")
        });
        self.change(GridEdit::Paste(self.grid.block()[0], text));
    }

    /// Where a key moves to. `is_far` is for Ctrl.
    fn destination(self, key: &str, is_far: bool) -> Option<Place> {
        let (at, last, page) = (
            self.grid.active.get_untracked(),
            self.grid.last_cell(),
            untrack(|| self.grid.lines_in_room()),
        );
        let step = if is_far { last.line + last.column } else { 1 };
        Some(match key {
            "ArrowDown" => Place {
                line: at.line + step,
                ..at
            },
            "ArrowUp" => Place {
                line: at.line.saturating_sub(step),
                ..at
            },
            "ArrowRight" => Place {
                column: at.column + step,
                ..at
            },
            "ArrowLeft" => Place {
                column: at.column.saturating_sub(step),
                ..at
            },
            "PageDown" => Place {
                line: at.line + page,
                ..at
            },
            "PageUp" => Place {
                line: at.line.saturating_sub(page),
                ..at
            },
            "Home" if is_far => Place::default(),
            "End" if is_far => last,
            "Home" => Place { column: 0, ..at },
            "End" => Place {
                column: last.column,
                ..at
            },
            _ => return None,
        })
    }

    pub fn key(self, event: &web_sys::KeyboardEvent) {
        let (grid, key, shift) = (self.grid, event.key(), event.shift_key());
        let (at, anchor, is_typing) = (
            grid.active.get_untracked(),
            grid.anchor.get_untracked(),
            self.typed_in.get_untracked().is_some(),
        );
        // AltGr, which types many accents, is reported as Ctrl and Alt.
        let command = event.meta_key() || event.ctrl_key() && !event.alt_key();
        let lets_go = self.lets_go.get_value();
        self.lets_go
            .set_value(key == "Escape" || key == "Shift" && lets_go);
        match (key.as_str(), self.destination(&key, command)) {
            // Alt and an arrow key is the browser's Back or Forward.
            (_, Some(_)) if event.alt_key() => return,
            (_, Some(to)) if shift => grid.extend_to(to),
            (_, Some(to)) => grid.go(to),
            // Quick typing can outrun the editor's opening.
            ("Enter", _) if is_typing => _ = self.end_typing(Ending::Enter),
            ("Tab", _) if is_typing => _ = self.end_typing(Ending::Tab { backwards: shift }),
            ("Tab", _) => match grid.neighbour(at, shift).filter(|_| !lets_go) {
                Some(next) => self.tab(at, next),
                None => return,
            },
            ("F8", _) => self.go_to_problem(shift),
            ("Enter" | "F2", _) => self.edit(),
            ("Delete" | "Backspace", _) => self.change(GridEdit::Clear(grid.block())),
            ("c", _) if command => self.copy(None),
            ("x", _) if command => self.copy(Some(GridEdit::Clear(grid.block()))),
            ("d", _) if command => self.change(GridEdit::CopyDown(grid.block())),
            ("-", _) if command && untrack(|| grid.has_whole_rows_selected()) => self.delete_rows(),
            ("a", _) if command => grid.select_all(),
            (" ", _) if command => grid.select_columns(anchor.column, at.column),
            (" ", _) if shift && !is_typing => grid.select_rows(anchor.line, at.line),
            _ if !command && key.chars().count() == 1 && grid.extent.get_untracked().line > 0 => {
                self.begin_typing(
                    at,
                    if is_typing {
                        self.draft.get_untracked()
                    } else {
                        String::new()
                    } + &key,
                );
            }
            _ => return,
        }
        event.prevent_default();
    }
}
