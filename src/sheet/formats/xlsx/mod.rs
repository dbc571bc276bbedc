//! Reading XLSX. calamine does not tell which rows are hidden, and takes no limit on what a part
//! unpacks to.

mod parts;
mod shared;
mod sheet;
mod text;

use std::sync::Arc;

use foldhash::HashMap;
use parts::{MAX_LISTED, Relationship, relationships};
use shared::{Shared, read_formats, read_strings};
use sheet::SheetReader;

use super::reader::Reader;
use crate::{
    sheet::{
        error::ReadError,
        file_format,
        grid::Grid,
        workbook::{
            self, Tab, Workbook,
            package::Package,
            xml::{Flow, Node, attribute, is_true},
        },
    },
    value::date::DateSystem,
};

pub const READER: Reader = Reader {
    format: file_format::XLSX,
    recognises: |content| {
        content.has_part("xl/workbook.xml") || content.has_part("[Content_Types].xml")
    },
    read: |bytes, options| {
        workbook::read(
            &mut Xlsx::open(Package::open(&bytes)?)?,
            file_format::XLSX,
            options,
        )
    },
};

struct Xlsx<'a> {
    package: Package<'a>,
    tabs: Vec<Tab>,
    /// Each tab's part.
    parts: Vec<String>,
    shared: Shared,
}

/// Finds the part of this kind, by the relationships or else by its usual name. Some programs list
/// parts that they did not write, and some do not list those that they did.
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
