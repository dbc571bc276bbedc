//! Reading XLSX. calamine does not tell which rows are hidden, and takes no limit on what a part
//! unpacks to.

mod parts;
mod sheet;
mod text;

use std::sync::Arc;

use foldhash::HashMap;
use parts::{MAX_LISTED, Relationship, relationships};
use sheet::SheetReader;
use text::Runs;

use super::{FileFormat, Reader};
use crate::{
    sheet::{
        error::{MAX_CELLS, ReadError},
        grid::{CellKind, Grid, Span},
        workbook::{
            self, Tab, Workbook,
            number_format::NumberFormat,
            package::Package,
            xml::{Flow, Node, attribute, is_true, number},
        },
    },
    value::date::DateSystem,
};

const FORMAT: FileFormat = FileFormat {
    id: "xlsx",
    names: &["XLSX"],
    words: "an Excel workbook",
    extensions: &["xlsx", "xlsm"],
};

pub const READER: Reader = Reader {
    format: FORMAT,
    recognises: |content| {
        content.has_part("xl/workbook.xml") || content.has_part("[Content_Types].xml")
    },
    read: |bytes, options| {
        workbook::read(&mut Xlsx::open(Package::open(&bytes)?)?, FORMAT, options)
    },
};

/// What the cells of all sheets refer to.
struct Shared {
    system: DateSystem,
    text: Arc<String>,
    strings: Vec<Span>,
    /// The number format of each cell style.
    formats: Vec<Arc<NumberFormat>>,
}

struct Xlsx<'a> {
    package: Package<'a>,
    tabs: Vec<Tab>,
    /// Each tab's part.
    parts: Vec<String>,
    shared: Shared,
}

/// The part of this kind. Some writers point to parts that they had no need to write, and some do
/// not point to theirs.
fn part_of(
    package: &Package<'_>,
    known: &[Relationship],
    kind: &str,
    usual_name: &str,
) -> Option<String> {
    let listed = known
        .iter()
        .filter(|relationship| relationship.kind == kind)
        .map(|relationship| relationship.target.as_str());
    listed
        .chain([usual_name])
        .find(|part| package.has(part))
        .map(str::to_owned)
}

fn read_strings(package: &mut Package<'_>, part: &str) -> Result<(String, Vec<Span>), ReadError> {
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

fn read_formats(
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

impl<'a> Xlsx<'a> {
    fn open(mut package: Package<'a>) -> Result<Self, ReadError> {
        let of_package = relationships(&mut package, "").unwrap_or_default();
        let main = part_of(&package, &of_package, "officeDocument", "xl/workbook.xml")
            .ok_or(ReadError::damaged("it lists no sheet"))?;
        let known = relationships(&mut package, &main)?;
        let by_id: HashMap<&str, &Relationship> = known
            .iter()
            .map(|known| (known.id.as_str(), known))
            .collect();
        let (mut tabs, mut parts, mut system) = (Vec::new(), Vec::new(), DateSystem::From1900);
        package.walk(&main, |node| {
            match node {
                Node::Open("workbookPr", tag)
                    if attribute(tag, "date1904").is_some_and(|on| is_true(&on)) =>
                {
                    system = DateSystem::From1904
                }
                Node::Open("sheet", tag) => {
                    let part = match attribute(tag, "id").and_then(|id| by_id.get(id.as_str())) {
                        Some(known) => (known.kind == "worksheet").then(|| known.target.clone()),
                        None => by_id
                            .is_empty()
                            .then(|| format!("xl/worksheets/sheet{}.xml", tabs.len() + 1)),
                    };
                    let hidden = attribute(tag, "state")
                        .is_some_and(|state| state.to_lowercase().ends_with("hidden"));
                    tabs.extend(part.is_some().then(|| Tab {
                        name: attribute(tag, "name").unwrap_or_default(),
                        hidden,
                    }));
                    parts.extend(part);
                }
                _ => {}
            }
            Ok(if tabs.len() < MAX_LISTED {
                Flow::Continue
            } else {
                Flow::Stop
            })
        })?;
        if tabs.is_empty() {
            return Err(ReadError::damaged("it lists no sheet"));
        }
        let strings = part_of(&package, &known, "sharedStrings", "xl/sharedStrings.xml");
        let (text, strings) = strings
            .map(|part| read_strings(&mut package, &part))
            .transpose()?
            .unwrap_or_default();
        let styles = part_of(&package, &known, "styles", "xl/styles.xml");
        let formats = styles
            .map(|part| read_formats(&mut package, &part))
            .transpose()?
            .unwrap_or_default();
        Ok(Self {
            package,
            tabs,
            parts,
            shared: Shared {
                system,
                text: Arc::new(text),
                strings,
                formats,
            },
        })
    }
}

impl Workbook for Xlsx<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn grid(&mut self, tab: usize, most: usize) -> Result<Grid, ReadError> {
        let (mut reader, part) = (SheetReader::new(&self.shared), &self.parts[tab]);
        self.package.walk(part, |node| {
            reader.take(&node)?;
            Ok(if reader.grid.lines.len() < most {
                Flow::Continue
            } else {
                Flow::Stop
            })
        })?;
        let known = if reader.has_links() {
            relationships(&mut self.package, part)?
        } else {
            Vec::new()
        };
        reader.finish(&known)
    }
}
