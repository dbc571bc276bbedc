//! A data dictionary as a table, with what each of its columns says.

use serde::{Deserialize, Serialize};

use super::{
    Role,
    entry::Entry,
    mapping,
    roles::{Column, recognise},
};
use crate::text::{WordList, is_blank, markup::plain_text, squeeze, word_list, wording::excerpt};

static NOTHING: WordList = word_list!("dictionaries", "nothing");

const MOST_VALUES_SHOWN: usize = 5;

/// A cell as one line, without HTML, Markdown's code marks, or the address of a link that is the
/// whole cell.
pub(super) fn plain(cell: &str) -> String {
    let link = cell
        .strip_prefix('[')
        .filter(|_| cell.ends_with(')'))
        .and_then(|link| link.split_once("]("));
    // Tags that are all that a cell has are its meaning, as in `<titleInfo>`.
    let text =
        Some(plain_text(link.map_or(cell, |(words, _)| words))).filter(|text| !is_blank(text));
    squeeze(&text.as_deref().unwrap_or(cell).replace('`', "")).into_owned()
}

fn says_something(cell: &str) -> bool {
    !is_blank(cell) && !NOTHING.has_in_any_case(cell.trim())
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dictionary {
    /// It gives the profile its first name.
    pub file_name: String,
    pub headings: Vec<String>,
    /// One for each heading. The user can change them.
    pub roles: Vec<Option<Role>>,
    /// Whether the file has a column for each field, so that these are its rows.
    pub is_turned: bool,
    /// Each with the number of the row, line or column where it starts.
    pub(super) rows: Vec<(u32, Vec<String>)>,
    pub(super) may_have_broken_rows: bool,
}

impl Dictionary {
    pub(super) fn new(headings: Vec<String>, rows: Vec<(u32, Vec<String>)>) -> Self {
        let table = Self {
            headings,
            rows,
            ..Self::default()
        };
        let column = |(index, heading)| Column {
            heading,
            cells: table.column(index).map(plain).collect(),
        };
        let columns: Vec<Column<'_>> = table
            .headings
            .iter()
            .map(String::as_str)
            .enumerate()
            .map(column)
            .collect();
        Self {
            roles: recognise(&columns),
            ..table
        }
    }

    fn column(&self, index: usize) -> impl Iterator<Item = &str> {
        let cells = self
            .rows
            .iter()
            .filter_map(move |(_, cells)| cells.get(index));
        cells
            .map(|cell| cell.trim())
            .filter(|cell| says_something(cell))
    }

    /// The first few unlike values of a column, to show beside its heading.
    pub fn values(&self, index: usize) -> Vec<String> {
        let mut values = Vec::new();
        for value in self.column(index).map(|cell| excerpt(&squeeze(cell), 60)) {
            if values.len() < MOST_VALUES_SHOWN && !values.contains(&value) {
                values.push(value);
            }
        }
        values
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&Some(role))
    }

    pub fn has_names(&self) -> bool {
        self.has(Role::Name) || self.has(Role::Mapping)
    }

    /// The same table, with its rows as columns.
    pub fn turned(&self) -> Self {
        let lines = || {
            [&self.headings]
                .into_iter()
                .chain(self.rows.iter().map(|(_, cells)| cells))
        };
        let column = |index: usize| {
            lines()
                .map(|cells| cells.get(index).cloned().unwrap_or_default())
                .collect()
        };
        let rows = (1..self.headings.len())
            .map(|index| (index as u32 + 1, column(index)))
            .collect();
        let (file_name, may_have_broken_rows) = (self.file_name.clone(), self.may_have_broken_rows);
        Self {
            file_name,
            is_turned: !self.is_turned,
            may_have_broken_rows,
            ..Self::new(column(0), rows)
        }
    }

    /// The unlike roles that its headings name.
    fn headed_roles(&self) -> Vec<Role> {
        let is_headed = |role: &Role| {
            let mut columns = self.headings.iter().zip(&self.roles);
            columns.any(|(heading, of_column)| {
                *of_column == Some(*role) && Role::hinted_by(heading).is_some()
            })
        };
        Role::ALL
            .into_iter()
            .map(|(role, ..)| role)
            .filter(is_headed)
            .collect()
    }

    /// For choosing among the ways to read a file. Each part counts for more than all that follow
    /// it.
    pub(super) fn likelihood(&self) -> impl Ord + use<> {
        // Read the wrong way, headings such as Description and Type pass for fields.
        const MOST_BY_CHANCE: usize = 2;
        let (headed, names) = (
            self.headed_roles(),
            if self.has(Role::Name) {
                Role::Name
            } else {
                Role::Mapping
            },
        );
        // Any sheet of records would pass for a dictionary once it is turned.
        let is_possible =
            !self.is_turned || headed.iter().any(|role| role.is_only_in_dictionaries());
        let has_real_headings = !self
            .headings
            .iter()
            .any(|heading| mapping::is_prefixed(heading));
        let usual_names = self
            .entries()
            .filter(|entry| mapping::by_name(&entry.text(names)).is_some())
            .count();
        (
            is_possible,
            has_real_headings,
            usual_names > MOST_BY_CHANCE,
            headed.len(),
            !self.is_turned,
        )
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.rows.iter().map(|(row, cells)| Entry {
            dictionary: self,
            row: *row,
            cells,
        })
    }

    pub(super) fn cells_with<'a>(
        &'a self,
        role: Role,
        cells: &'a [String],
    ) -> impl Iterator<Item = &'a str> {
        let with_role = self
            .roles
            .iter()
            .zip(cells)
            .filter(move |(of_column, _)| **of_column == Some(role));
        with_role
            .map(|(_, cell)| cell.trim())
            .filter(|cell| says_something(cell))
    }

    /// Joins what a page break cut off to the entry before it. Such a piece lacks the columns that
    /// all entries fill.
    pub(super) fn with_whole_rows(&self) -> Self {
        if !self.may_have_broken_rows {
            return self.clone();
        }
        let flags = [Role::Mandatory, Role::Repeatable, Role::Public];
        let (has_flags, mut rows) = (
            flags.iter().all(|role| self.has(*role)),
            Vec::<(u32, Vec<String>)>::new(),
        );
        for (row, cells) in &self.rows {
            let lacks = |roles: &[Role]| {
                roles
                    .iter()
                    .all(|role| self.cells_with(*role, cells).next().is_none())
            };
            let is_piece = has_flags && lacks(&flags)
                || lacks(&[Role::Name, Role::Mapping, Role::Label, Role::Shape]);
            match rows.last_mut() {
                _ if cells
                    .iter()
                    .all(|cell| cell.trim().trim_matches('-').is_empty()) => {}
                Some((_, whole)) if is_piece => {
                    for (start, rest) in whole
                        .iter_mut()
                        .zip(cells)
                        .filter(|(_, rest)| !is_blank(rest))
                    {
                        *start = [
                            start.as_str(),
                            if start.ends_with('-') { "" } else { " " },
                            rest,
                        ]
                        .concat();
                    }
                }
                _ => rows.push((*row, cells.clone())),
            }
        }
        Self {
            rows,
            ..self.clone()
        }
    }
}
