//! The parts of an XLSX workbook that all its sheets use: the shared strings and the number
//! formats.

use std::sync::Arc;

use foldhash::HashMap;

use super::{
    parts::MAX_LISTED,
    text::{self, Runs},
};
use crate::{
    sheet::{
        error::ReadError,
        grid::{CellKind, Span},
        limits::MAX_CELLS,
        workbook::{
            number_format::NumberFormat,
            package::Package,
            xml::{Flow, Node, attribute, number},
        },
    },
    value::date::DateSystem,
};

/// What the cells of all sheets refer to.
pub(super) struct Shared {
    pub system: DateSystem,
    pub text: Arc<String>,
    pub strings: Vec<Span>,
    /// The number format of each cell style.
    pub formats: Vec<Arc<NumberFormat>>,
}

pub(super) fn read_strings(
    package: &mut Package<'_>,
    part: &str,
) -> Result<(String, Vec<Span>), ReadError> {
    let (mut joined, mut strings, mut runs) = (String::new(), Vec::new(), Runs::default());
    package.walk(part, |node| {
        match node {
            Node::Close("si") if strings.len() == MAX_CELLS => return Err(ReadError::TooManyCells),
            Node::Close("si") => {
                let start = joined.len();
                joined.push_str(&text::resolved(runs.written()));
                strings.push(Span::new(start..joined.len(), CellKind::Text));
                runs.clear();
            }
            _ => runs.take(&node)?,
        }
        Ok(Flow::Continue)
    })?;
    Ok((joined, strings))
}

pub(super) fn read_formats(
    package: &mut Package<'_>,
    part: &str,
) -> Result<Vec<Arc<NumberFormat>>, ReadError> {
    let (mut formats, mut by_id, mut in_cell_styles) = (Vec::new(), HashMap::default(), false);
    package.walk(part, |node| {
        let id = |tag| number(tag, "numFmtId").unwrap_or(0);
        match node {
            Node::Open("numFmt", tag) if by_id.len() < MAX_LISTED => {
                by_id.insert(
                    id(tag),
                    Arc::new(NumberFormat::parse(
                        &attribute(tag, "formatCode").unwrap_or_default(),
                    )),
                );
            }
            Node::Open("cellXfs", _) => in_cell_styles = true,
            Node::Open("xf", tag) if in_cell_styles && formats.len() < MAX_LISTED => {
                formats.push(
                    by_id
                        .entry(id(tag))
                        .or_insert_with(|| Arc::new(NumberFormat::built_in(id(tag))))
                        .clone(),
                );
            }
            Node::Close("cellXfs") => return Ok(Flow::Stop),
            _ => {}
        }
        Ok(Flow::Continue)
    })?;
    Ok(formats)
}
