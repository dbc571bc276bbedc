//! Reading XLSX. calamine does not tell which rows are hidden, and takes no limit on what a part unpacks to.

use std::{borrow::Cow, sync::Arc};

use super::{FileFormat, Reader};
use crate::{
    sheet::{
        delimited::unix_lines,
        error::{MAX_CELLS, ReadError},
        grid::{CellKind, Grid, Span},
        workbook::{
            self, Tab, Workbook,
            number_format::{NumberFormat, iso_date},
            package::{Flow, Node, Package, attribute, attributes},
        },
    },
    value::date::DateSystem,
};

const FORMAT: FileFormat =
    FileFormat { id: "xlsx", names: &["XLSX"], words: "an Excel workbook", extensions: &["xlsx", "xlsm"] };

pub const READER: Reader = Reader {
    format: FORMAT,
    recognises: |content| content.has_part("xl/workbook.xml") || content.has_part("[Content_Types].xml"),
    read: |bytes, options| workbook::read(&mut Xlsx::open(Package::open(&bytes)?)?, FORMAT, options),
};

struct Xlsx<'a> {
    package: Package<'a>,
    tabs: Vec<Tab>,
    /// Each tab's part.
    parts: Vec<String>,
    system: DateSystem,
    shared_text: Arc<String>,
    shared: Vec<Span>,
    /// The number format of each cell style.
    formats: Vec<Arc<NumberFormat>>,
}

struct Relationship {
    id: String,
    kind: String,
    part: String,
}

/// The parts that a part points to. The package's own are those of the part with no name.
fn relationships(package: &mut Package<'_>, part: &str) -> Result<Vec<Relationship>, ReadError> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut found = Vec::new();
    package.walk(&format!("{folder}_rels/{name}.rels"), |node| {
        if let Node::Open("Relationship", tag) = node {
            let [id, kind, target] = ["Id", "Type", "Target"].map(|name| attribute(tag, name).unwrap_or_default());
            let part = target
                .strip_prefix('/')
                .map_or_else(|| format!("{folder}{}", target.trim_start_matches("./")), str::to_owned);
            found.push(Relationship { id, kind, part });
        }
        Ok(if found.len() < MAX_LISTED { Flow::Continue } else { Flow::Stop })
    })?;
    Ok(found)
}

/// More sheets or styles than Excel itself allows.
const MAX_LISTED: usize = 100_000;

impl<'a> Xlsx<'a> {
    pub fn open(mut package: Package<'a>) -> Result<Self, ReadError> {
        let main = relationships(&mut package, "")
            .unwrap_or_default()
            .into_iter()
            .find(|link| link.kind.ends_with("/officeDocument"));
        let main = main.map_or_else(|| "xl/workbook.xml".to_owned(), |link| link.part);
        let links = relationships(&mut package, &main)?;
        let sheets: foldhash::HashMap<&str, &str> = links
            .iter()
            .filter(|link| link.kind.ends_with("/worksheet"))
            .map(|link| (link.id.as_str(), link.part.as_str()))
            .collect();
        let (mut tabs, mut parts, mut system) = (Vec::new(), Vec::new(), DateSystem::From1900);
        package.walk(&main, |node| {
            match node {
                Node::Open("workbookPr", tag) if attribute(tag, "date1904").is_some_and(|on| is_true(&on)) => {
                    system = DateSystem::From1904
                }
                Node::Open("sheet", tag) => {
                    if let Some(part) = attribute(tag, "id").and_then(|id| sheets.get(id.as_str())) {
                        let hidden = attribute(tag, "state").is_some_and(|state| state != "visible");
                        tabs.push(Tab { name: attribute(tag, "name").unwrap_or_default(), hidden });
                        parts.push((*part).to_owned());
                    }
                }
                _ => {}
            }
            Ok(if tabs.len() < MAX_LISTED { Flow::Continue } else { Flow::Stop })
        })?;
        if tabs.is_empty() {
            return Err(ReadError::damaged("it lists no sheet"));
        }
        let mut book =
            Self { package, tabs, parts, system, shared_text: Arc::default(), shared: Vec::new(), formats: Vec::new() };
        for link in &links {
            // Some writers point to parts that they had no need to write. A cell that does need one says so later.
            match link.kind.rsplit('/').next().filter(|_| book.package.has(&link.part)) {
                Some("sharedStrings") if book.shared.is_empty() => book.read_shared_strings(&link.part)?,
                Some("styles") if book.formats.is_empty() => book.read_styles(&link.part)?,
                _ => {}
            }
        }
        Ok(book)
    }

    fn read_shared_strings(&mut self, part: &str) -> Result<(), ReadError> {
        let (mut joined, mut text) = (String::new(), CellText::default());
        self.package.walk(part, |node| {
            if let Node::Close("si") = node {
                if self.shared.len() == MAX_CELLS {
                    return Err(ReadError::TooManyCells);
                }
                let start = joined.len();
                joined.push_str(&text.resolved());
                self.shared.push(Span::new(start..joined.len(), CellKind::Text));
                text.written.clear();
            } else {
                text.take(&node)?;
            }
            Ok(Flow::Continue)
        })?;
        self.shared_text = Arc::new(joined);
        Ok(())
    }

    fn read_styles(&mut self, part: &str) -> Result<(), ReadError> {
        let (mut by_id, mut in_cell_styles) = (foldhash::HashMap::default(), false);
        self.package.walk(part, |node| {
            let id = |tag| attribute(tag, "numFmtId").and_then(|id| id.parse::<u16>().ok()).unwrap_or(0);
            match node {
                Node::Open("numFmt", tag) => {
                    by_id.insert(
                        id(tag),
                        Arc::new(NumberFormat::parse(&attribute(tag, "formatCode").unwrap_or_default())),
                    );
                }
                Node::Open("cellXfs", _) => in_cell_styles = true,
                Node::Open("xf", tag) if in_cell_styles && self.formats.len() < MAX_LISTED => {
                    let id = id(tag);
                    self.formats.push(by_id.entry(id).or_insert_with(|| Arc::new(NumberFormat::built_in(id))).clone());
                }
                Node::Close("cellXfs") => return Ok(Flow::Stop),
                _ => {}
            }
            Ok(Flow::Continue)
        })
    }
}

fn is_true(value: &str) -> bool {
    matches!(value, "1" | "true")
}

/// Gathers a cell's value from its runs, without the phonetic guides.
#[derive(Default)]
struct CellText {
    written: String,
    in_value: bool,
    in_guide: bool,
}

impl CellText {
    #[inline]
    fn take(&mut self, node: &Node<'_>) -> Result<(), ReadError> {
        match node {
            Node::Open("t" | "v", _) => self.in_value = !self.in_guide,
            Node::Close("t" | "v") => self.in_value = false,
            Node::Open("rPh", _) => self.in_guide = true,
            Node::Close("rPh") => self.in_guide = false,
            Node::Text(_) if self.written.len() > 32 << 20 => {
                return Err(ReadError::damaged("one cell holds over 32 MB"));
            }
            Node::Text(text) if self.in_value => self.written.push_str(text),
            _ => {}
        }
        Ok(())
    }

    /// The text with `_x000D_` escapes resolved.
    fn resolved(&self) -> Cow<'_, str> {
        if !self.written.contains("_x") {
            return unix_lines(&self.written);
        }
        let (mut resolved, mut rest) = (String::new(), self.written.as_str());
        while let Some(at) = rest.find("_x") {
            let code =
                rest.get(at + 2..at + 7).and_then(|code| code.strip_suffix('_')).filter(|code| !code.starts_with('+'));
            let (c, length) =
                code.and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?)).map_or(('_', 1), |c| (c, 7));
            resolved.push_str(&rest[..at]);
            resolved.push(c);
            rest = &rest[at + length..];
        }
        unix_lines(&(resolved + rest)).into_owned().into()
    }
}

#[derive(Clone, Copy)]
enum Stored {
    Number,
    Shared,
    Boolean,
    IsoDate,
    Text,
}

/// The column of an address such as `AB12`.
fn column_of(address: &str) -> Option<usize> {
    let letters = address.bytes().take_while(u8::is_ascii_alphabetic).take(4);
    letters.fold(0_usize, |n, letter| n * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1).checked_sub(1)
}

impl Workbook for Xlsx<'_> {
    fn tabs(&self) -> &[Tab] {
        &self.tabs
    }

    fn grid(&mut self, tab: usize, most: usize) -> Result<Grid, ReadError> {
        let mut grid = Grid::over(self.shared_text.clone());
        let (mut row, mut number, mut hidden) = (Vec::new(), 0_u32, false);
        let (mut column, mut stored, mut style, mut text) = (0, Stored::Number, 0, CellText::default());
        let mut formula = String::new();
        let mut in_formula = false;
        self.package.walk(&self.parts[tab], |node| {
            match node {
                Node::Open("row", tag) => {
                    (number, hidden, column) = (number.saturating_add(1), false, 0);
                    for (name, value) in attributes(tag) {
                        match name {
                            "r" => number = value.parse().unwrap_or(number),
                            "hidden" => hidden = is_true(value),
                            _ => {}
                        }
                    }
                }
                Node::Open("c", tag) => {
                    (stored, style) = (Stored::Number, 0);
                    text.written.clear();
                    formula.clear();
                    for (name, value) in attributes(tag) {
                        match (name, value) {
                            ("r", address) => column = column_of(address).unwrap_or(column),
                            ("s", index) => style = index.parse().unwrap_or(0),
                            ("t", "n") => {}
                            ("t", "s") => stored = Stored::Shared,
                            ("t", "b") => stored = Stored::Boolean,
                            ("t", "d") => stored = Stored::IsoDate,
                            ("t", _) => stored = Stored::Text,
                            _ => {}
                        }
                    }
                }
                Node::Open("f", _) => in_formula = true,
                Node::Close("f") => in_formula = false,
                Node::Text(part) if in_formula && formula.len() < 8192 => formula.push_str(part),
                Node::Close("c") => {
                    let value = text.written.trim_ascii();
                    let format = self.formats.get(style).map_or(&NumberFormat::General, |format| format);
                    let span = match stored {
                        // No program has worked this formula out. Showing it beats showing nothing.
                        Stored::Number if value.is_empty() && !formula.is_empty() => {
                            grid.add(&format!("={formula}"), CellKind::Text)?
                        }
                        _ if text.written.is_empty() => Span::default(),
                        Stored::Shared => {
                            *value.parse().ok().and_then(|index: usize| self.shared.get(index)).ok_or_else(|| {
                                ReadError::damaged(format!("the text of a cell in row {number} is missing"))
                            })?
                        }
                        Stored::Boolean => grid.add(if is_true(value) { "TRUE" } else { "FALSE" }, CellKind::Text)?,
                        Stored::IsoDate => grid.add(&iso_date(value, format.date_parts()), CellKind::Date)?,
                        Stored::Number => {
                            let (shown, kind) = format.show(value, self.system);
                            grid.add(&shown, kind)?
                        }
                        Stored::Text => grid.add(&text.resolved(), CellKind::Text)?,
                    };
                    if !span.range().is_empty() {
                        grid.place(&mut row, number, column, span)?;
                    }
                    column += 1;
                }
                Node::Close("row") => {
                    grid.push(number, hidden, &row)?;
                    row.clear();
                }
                _ => text.take(&node)?,
            }
            Ok(if grid.lines.len() < most { Flow::Continue } else { Flow::Stop })
        })?;
        grid.lines.sort_by_key(|line| line.number);
        Ok(grid)
    }
}
