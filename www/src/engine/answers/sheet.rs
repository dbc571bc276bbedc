//! Viewing and changing the open file as a grid.

use std::ops::Range;

use hubcheck::{
    Error,
    work::{
        edit::Instruction,
        sheet::RowNumber,
        view::{self, Filter, GridEdit, GridRow, Place, Preview},
    },
};
use hubcheck_www::{messages::Changed, protocol::SheetCalls};

use super::State;

impl SheetCalls for State {
    async fn grid_lines(&mut self, filter: Filter) -> Result<usize, Error> {
        Ok(self.work()?.grid(filter).lines())
    }

    async fn grid(
        &mut self,
        filter: Filter,
        lines: Range<usize>,
        columns: Vec<usize>,
    ) -> Result<Vec<GridRow>, Error> {
        Ok(self.work()?.grid(filter).block(lines, &columns))
    }

    async fn edit_grid(&mut self, filter: Filter, edit: GridEdit) -> Result<Changed, Error> {
        let action = self.work()?.grid(filter).action(edit);
        let label = self.work()?.act(action)?;
        self.changed_in_place(label).await
    }

    async fn copy(
        &mut self,
        filter: Filter,
        lines: Range<usize>,
        columns: Range<usize>,
    ) -> Result<String, Error> {
        Ok(self.work()?.grid(filter).copy(lines, columns))
    }

    async fn number_at(&mut self, filter: Filter, line: usize) -> Result<Option<RowNumber>, Error> {
        Ok(self.work()?.grid(filter).number_at(line))
    }

    async fn line_of(&mut self, filter: Filter, row: RowNumber) -> Result<usize, Error> {
        Ok(self.work()?.grid(filter).line_of(row))
    }

    async fn next_problem(
        &mut self,
        filter: Filter,
        from: Place,
        backwards: bool,
    ) -> Result<Option<Place>, Error> {
        Ok(self.work()?.grid(filter).next_problem(from, backwards))
    }

    async fn preview(&mut self, instruction: Instruction) -> Result<Preview, Error> {
        view::preview(self.file()?.checked(), self.file()?.draft(), instruction)
    }

    async fn text_widths(&mut self) -> Result<Vec<usize>, Error> {
        Ok(view::text_widths(self.file()?.checked()))
    }
}
