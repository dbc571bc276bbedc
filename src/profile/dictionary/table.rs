//! A data dictionary's entries, from a table or from the text that copying one out of a PDF or a web page leaves.

use crate::{
    sheet::{self, ReadOptions, Sheet},
    text::{Error, is_blank, letters, markup::plain_text, squeeze},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Name,
    Label,
    Mapping,
    Obligation,
    Mandatory,
    Cardinality,
    Repeatable,
    Public,
    Searchable,
    Help,
    Example,
    Scheme,
    Constraint,
    ConstraintType,
    NodeType,
    Shape,
    ShapeLabel,
    OneOf,
}

/// The headings that dictionaries use, as bare letters.
const HEADINGS: [(Role, &str); 18] = [
    (
        Role::Name,
        "field fieldname elementname name propertylabel column columnname header label fieldlabel portallabel",
    ),
    (Role::Label, "displayname displaylabel alias aliases othernames"),
    (
        Role::Mapping,
        "dcmap dcmapping dublincore dublincoremap dublincoremapping dublincoreelement dcelement dc mapping propertyid property mapsto",
    ),
    (Role::Obligation, "obligation status requirement"),
    (Role::Mandatory, "mandatory required isrequired isfieldrequired"),
    (Role::Cardinality, "minmax cardinality occurrence occurrences"),
    (Role::Repeatable, "repeatable isrepeatable isfieldrepeatable repeat multiple"),
    (Role::Public, "public visible display"),
    (Role::Searchable, "searchable search"),
    (Role::Help, "description definition note notes comment comments howtouse help guidelines instructions usage"),
    (Role::Example, "example examples"),
    (Role::Scheme, "scheme schemes vocabulary controlledvocabulary valuedatatype datatype"),
    (Role::Constraint, "valueconstraint"),
    (Role::ConstraintType, "valueconstrainttype"),
    (Role::NodeType, "valuenodetype"),
    (Role::Shape, "shapeid"),
    (Role::ShapeLabel, "shapelabel"),
    (Role::OneOf, "oneof"),
];

fn role(heading: &str) -> Option<Role> {
    let key = letters(heading);
    let listed = HEADINGS.iter().find(|(_, names)| names.split(' ').any(|name| name == key)).map(|(role, _)| *role);
    listed.or((key.ends_with("label") || key.ends_with("element")).then_some(Role::Label))
}

pub(super) struct Table {
    pub headings: Vec<String>,
    pub roles: Vec<Option<Role>>,
    /// Each with the row or line where it starts.
    pub entries: Vec<(u32, Vec<String>)>,
}

impl Table {
    fn new(headings: Vec<String>, entries: Vec<(u32, Vec<String>)>) -> Self {
        let mut table = Self { roles: headings.iter().map(|heading| role(heading)).collect(), headings, entries };
        // "Element" is the field's name in one dictionary and its Dublin Core term in the next.
        for index in 0..table.roles.len() {
            let terms = table
                .entries
                .iter()
                .filter(|(_, cells)| cells.get(index).is_some_and(|cell| cell.trim().starts_with("dc")));
            if table.roles[index] == Some(Role::Label) && terms.count() * 2 > table.entries.len() {
                table.roles[index] = Some(Role::Mapping);
            }
        }
        if let Some(label) =
            table.roles.iter().position(|role| *role == Some(Role::Label)).filter(|_| !table.has(Role::Name))
        {
            table.roles[label] = Role::Name.into();
        }
        table
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&Some(role))
    }

    /// The filled cells of an entry that have this role, as they are.
    pub fn raw<'a>(&'a self, cells: &'a [String], role: Role) -> impl Iterator<Item = &'a str> {
        self.roles
            .iter()
            .zip(cells)
            .filter(move |(of_column, cell)| **of_column == Some(role) && !is_blank(cell))
            .map(|(_, cell)| cell.trim())
    }

    /// The same as one line of plain text.
    pub fn text(&self, cells: &[String], role: Role) -> String {
        squeeze(&plain_text(&self.raw(cells, role).collect::<Vec<_>>().join(" "))).into_owned()
    }

    /// Joins what a page break cut off to the entry before it. Such a piece lacks the columns that all entries fill.
    fn join_broken_rows(&mut self) {
        let flags = [Role::Mandatory, Role::Repeatable, Role::Public];
        let has_flags = flags.iter().all(|role| self.has(*role));
        for (row, cells) in std::mem::take(&mut self.entries) {
            let lacks = |roles: &[Role]| roles.iter().all(|role| self.raw(&cells, *role).next().is_none());
            let is_piece = has_flags && lacks(&flags) || lacks(&[Role::Name, Role::Mapping, Role::Label, Role::Shape]);
            match self.entries.last_mut() {
                _ if cells.iter().all(|cell| cell.trim().trim_matches('-').is_empty()) => {}
                Some((_, whole)) if is_piece => {
                    whole.resize(whole.len().max(cells.len()), String::new());
                    for (start, rest) in whole.iter_mut().zip(cells).filter(|(_, rest)| !is_blank(rest)) {
                        *start = [start.as_str(), if start.ends_with('-') { "" } else { " " }, &rest].concat();
                    }
                }
                _ => self.entries.push((row, cells)),
            }
        }
    }
}

/// A small table for each field, with a heading and its value on each line.
fn from_blocks(text: &str) -> Option<Table> {
    let pairs = || text.lines().zip(1..).filter_map(|(line, number)| Some((number, line.split_once('\t')?)));
    let opens = |heading: &str| role(heading) == Some(Role::Name);
    pairs().filter(|(_, (heading, value))| opens(heading) && !value.contains('\t')).nth(1)?;
    let (mut headings, mut entries): (Vec<String>, Vec<(u32, Vec<String>)>) = Default::default();
    for (number, (heading, value)) in pairs() {
        if opens(heading) {
            entries.push((number, Vec::new()));
        }
        if entries.len() == 1 && !headings.iter().any(|known| known == heading) {
            headings.push(heading.to_owned());
        }
        if let Some(((_, cells), index)) = entries.last_mut().zip(headings.iter().position(|known| known == heading)) {
            cells.resize(cells.len().max(index + 1), String::new());
            if cells[index].is_empty() {
                cells[index] = value.to_owned();
            }
        }
    }
    Some(Table::new(headings, entries))
}

/// A cell on each line, closed by a bar; a bar before it starts a row.
fn from_bars(text: &str) -> Option<Table> {
    let lines = || text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    if !lines().all(|(line, _)| line.ends_with('|')) || lines().all(|(line, _)| line.starts_with('|')) {
        return None;
    }
    let mut rows: Vec<(u32, Vec<String>)> = Vec::new();
    for (line, number) in lines() {
        if line.len() > 1 && line.starts_with('|') {
            rows.push((number, Vec::new()));
        }
        rows.last_mut()?.1.push(line.trim_matches(['|', ' ']).to_owned());
    }
    let (_, headings) = (!rows.is_empty()).then(|| rows.remove(0))?;
    Some(Table::new(headings, rows))
}

fn from_sheet(bytes: Vec<u8>) -> Result<Table, Error> {
    // A dictionary's entries look more like column names than its own headings do, so the headings are found by their roles.
    let read = |header_row| {
        sheet::read(bytes.clone(), &ReadOptions { header_row, keep_all_rows: true, ..ReadOptions::default() })
    };
    let sheet = read(None)?;
    let roles = |sheet: &Sheet| sheet.header().iter().filter_map(|heading| role(heading)).count();
    let above = sheet.reading.set_aside.iter().take(10).filter_map(|aside| read(Some(aside.row)).ok());
    let sheet = above.filter(|other| roles(other) > roles(&sheet)).max_by_key(roles).unwrap_or(sheet.clone());
    let cells = |row| sheet.columns().map(|column| sheet.text(row, column).to_owned()).collect::<Vec<_>>();
    let entries =
        sheet.rows().map(|row| (sheet.number(row).0, cells(row))).filter(|(_, cells)| cells != sheet.header());
    let mut table = Table::new(sheet.header().to_vec(), entries.collect());
    table.join_broken_rows();
    Ok(table)
}

pub(super) fn read(bytes: Vec<u8>) -> Result<Table, Error> {
    let text = sheet::decode_text(bytes.clone()).ok();
    let table =
        text.and_then(|text| from_blocks(&text).or_else(|| from_bars(&text))).map_or_else(|| from_sheet(bytes), Ok)?;
    if table.has(Role::Name) || table.has(Role::Mapping) {
        Ok(table)
    } else {
        Err("This does not look like a data dictionary: it has no column of field names, such as \"Field Name\" or \"propertyID\".".into())
    }
}
