//! What each column of a data dictionary says, told from its heading and from its cells. The cells
//! outvote the heading.

use serde::{Deserialize, Serialize};

use super::{demands, mapping, schemes};
use crate::text::{WordList, fold, letters, word_list, words};

static HEADINGS: WordList = word_list!("dictionaries", "headings");
static HEADING_WORDS: WordList = word_list!("dictionaries", "heading_words");
static OTHERS: WordList = word_list!("dictionaries", "others");

/// Bytes. Longer cells are sentences.
const LONGEST_NAME: usize = 40;
const LONGEST_SCHEME: usize = 120;

/// What a column says about each field. A draft in the browser holds these, so their names never
/// change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Name,
    Label,
    Help,
    Example,
    Obligation,
    Mandatory,
    Cardinality,
    Repeatable,
    Most,
    Mapping,
    Mods,
    Marc,
    Scheme,
    Terms,
    Public,
    Hidden,
    Searchable,
    OneOf,
    Constraint,
    ConstraintType,
    NodeType,
    Shape,
    ShapeLabel,
}

impl Role {
    /// Each with its key in the word lists, and its words in a menu.
    pub const ALL: [(Self, &str, &str); 23] = [
        (Self::Name, "name", "The field’s name"),
        (Self::Label, "label", "Another name for it"),
        (Self::Help, "help", "Its definition, or notes"),
        (Self::Example, "example", "An example"),
        (
            Self::Obligation,
            "obligation",
            "Required, recommended or optional",
        ),
        (Self::Mandatory, "mandatory", "Required: yes or no"),
        (
            Self::Cardinality,
            "cardinality",
            "Cardinality, such as 0..1",
        ),
        (Self::Repeatable, "repeatable", "Repeatable: yes or no"),
        (Self::Most, "most", "The most values that it can have"),
        (Self::Mapping, "mapping", "Its Dublin Core term"),
        (Self::Mods, "mods", "Its MODS path"),
        (Self::Marc, "marc", "Its MARC field"),
        (Self::Scheme, "scheme", "Its vocabulary or encoding"),
        (Self::Terms, "terms", "A list of its allowed values"),
        (Self::Public, "public", "Public: yes or no"),
        (Self::Hidden, "hidden", "Hidden: yes or no"),
        (Self::Searchable, "searchable", "Searchable: yes or no"),
        (Self::OneOf, "one-of", "A group of which one is required"),
        (Self::Constraint, "constraint", "DCTAP: value constraint"),
        (
            Self::ConstraintType,
            "constraint-type",
            "DCTAP: type of constraint",
        ),
        (Self::NodeType, "node-type", "DCTAP: node type"),
        (Self::Shape, "shape", "DCTAP: shape"),
        (Self::ShapeLabel, "shape-label", "DCTAP: the shape’s label"),
    ];

    /// A sheet of records has names, descriptions and types too.
    pub(super) fn is_only_in_dictionaries(self) -> bool {
        use Role::{Cardinality, Mandatory, Mapping, Mods, Obligation, Repeatable};
        matches!(
            self,
            Mapping | Mods | Obligation | Mandatory | Cardinality | Repeatable
        )
    }

    /// The role of the first line of `list` that has a word which passes the test.
    fn listed_in(list: &WordList, is_it: impl Fn(&str) -> bool) -> Option<Self> {
        let mut lines = list.iter().filter_map(|line| line.split_once('='));
        let (key, _) = lines.find(|(_, words)| words.split(' ').any(&is_it))?;
        Self::ALL
            .into_iter()
            .find(|(_, known, _)| *known == key)
            .map(|(role, ..)| role)
    }

    /// For a heading that is known as a whole, such as `Field Name`.
    pub(super) fn of_heading(heading: &str) -> Option<Self> {
        let key = letters(heading);
        Self::listed_in(&HEADINGS, |known| known == key)
    }

    /// The same, or else by one of its words, as in `Notes and best practices`.
    pub(super) fn hinted_by(heading: &str) -> Option<Self> {
        let folded = fold(heading);
        let is_short = words(&folded).count() <= 6;
        let by_word = || {
            Self::listed_in(&HEADING_WORDS, |known| {
                is_short && words(&folded).any(|word| word == known)
            })
        };
        Self::of_heading(heading).or_else(by_word)
    }
}

/// A column's heading, and those of its cells that say something.
pub(super) struct Column<'a> {
    pub heading: &'a str,
    pub cells: Vec<String>,
}

impl Column<'_> {
    fn has_share(&self, percent: usize, passes: impl Fn(&str) -> bool) -> bool {
        let passing = self.cells.iter().filter(|cell| passes(cell)).count();
        passing > 0 && passing * 100 >= percent * self.cells.len()
    }

    fn could_be_names(&self) -> bool {
        let is_unique = |cell: &str| self.cells.iter().filter(|other| *other == cell).count() == 1;
        self.has_share(60, |cell| {
            cell.len() <= 2 * LONGEST_NAME && cell.contains(char::is_alphabetic) && is_unique(cell)
        })
    }

    /// The roles whose cells look like nothing else.
    fn plain_from_cells(&self) -> Option<Role> {
        let has_codes = self.has_share(100, demands::is_code)
            && self.has_share(1, |cell| cell.eq_ignore_ascii_case("m"));
        let is_range = |cell: &str| cell.len() > 1 && demands::cardinality(cell).is_some();
        if self.has_share(70, |cell| demands::cardinality(cell).is_some())
            && self.has_share(1, is_range)
        {
            Some(Role::Cardinality)
        } else if self.has_share(40, mapping::is_prefixed) {
            Some(Role::Mapping)
        } else if self.has_share(40, mapping::looks_like_mods) {
            Some(Role::Mods)
        } else if self.has_share(70, |cell| {
            cell.len() <= LONGEST_NAME && demands::names_obligation(cell)
        }) || has_codes
        {
            Some(Role::Obligation)
        } else {
            None
        }
    }

    /// Whether the cells bear out what one word of the heading hints at.
    fn agrees_with(&self, role: Role) -> bool {
        match role {
            Role::Label => self.could_be_names(),
            Role::Mapping => self.has_share(60, |cell| mapping::dublin_core(cell).is_some()),
            Role::Marc => self.has_share(50, |cell| mapping::marc(cell).is_some()),
            Role::Obligation => self.has_share(50, |cell| demands::obligation(cell).is_some()),
            Role::Repeatable => self.has_share(50, |cell| demands::repeats(cell).is_some()),
            Role::Public | Role::Hidden | Role::Searchable => {
                self.has_share(50, |cell| demands::yes_or_no(cell).is_some())
            }
            _ => !self.cells.is_empty(),
        }
    }

    /// For a column whose heading says nothing.
    fn likely_from_cells(&self) -> Option<Role> {
        if self.has_share(40, |cell| {
            cell.len() <= LONGEST_SCHEME && schemes::names_any(cell)
        }) {
            Some(Role::Scheme)
        } else if self.has_share(70, |cell| mapping::marc(cell).is_some()) {
            Some(Role::Marc)
        } else {
            self.has_share(70, |cell| {
                cell.len() > LONGEST_NAME / 2 && cell.ends_with('.')
            })
            .then_some(Role::Help)
        }
    }

    fn role(&self) -> Option<Role> {
        let hinted = || Role::hinted_by(self.heading).filter(|role| self.agrees_with(*role));
        match (Role::of_heading(self.heading), self.plain_from_cells()) {
            // A sheet's columns can be headed `dc.title`, and a constraint or an example can be
            // anything.
            (known @ Some(Role::Name | Role::Constraint | Role::Example | Role::Mandatory), _) => {
                known
            }
            (known, plain) => plain
                .or(known)
                .or_else(hinted)
                .or_else(|| self.likely_from_cells()),
        }
    }
}

/// The column to take the names from when no heading says `Field` or the like: the fullest that
/// could hold them, or else the first.
fn column_of_names(columns: &[Column<'_>], roles: &[Option<Role>]) -> Option<usize> {
    let has_usual_names = |column: &Column<'_>| {
        column.could_be_names() && column.has_share(25, |cell| mapping::by_name(cell).is_some())
    };
    let has_prefixes = |column: &Column<'_>| column.has_share(40, mapping::is_prefixed);
    let is_dictionary = roles
        .iter()
        .flatten()
        .any(|role| role.is_only_in_dictionaries());
    let is_candidate = |index: &usize| match roles[*index] {
        // Beside `dcterms:title`, a bare `title` under "Property" is the field's name.
        Some(Role::Mapping) => !has_prefixes(&columns[*index]) && columns.iter().any(has_prefixes),
        Some(Role::Label) if is_dictionary => true,
        Some(Role::Label) | None => has_usual_names(&columns[*index]),
        Some(_) => false,
    };
    let is_first_free = is_dictionary && roles[0].is_none() && columns[0].could_be_names();
    let fullest = (0..columns.len())
        .rev()
        .filter(is_candidate)
        .max_by_key(|index| columns[*index].cells.len());
    fullest.or(is_first_free.then_some(0))
}

pub(super) fn recognise(columns: &[Column<'_>]) -> Vec<Option<Role>> {
    let mut roles: Vec<Option<Role>> = columns.iter().map(Column::role).collect();
    // A crosswalk has only Dublin Core terms and other systems' names for them.
    let is_crosswalk = roles.first() == Some(&Some(Role::Mapping))
        && roles
            .iter()
            .flatten()
            .all(|role| matches!(role, Role::Mapping | Role::Label | Role::Help));
    if is_crosswalk
        && columns
            .iter()
            .filter(|column| column.could_be_names())
            .count()
            > 3
    {
        roles
            .iter_mut()
            .for_each(|role| _ = role.take_if(|role| *role == Role::Label));
    } else if let Some(index) =
        column_of_names(columns, &roles).filter(|_| !roles.contains(&Some(Role::Name)))
    {
        roles[index] = Some(Role::Name);
    }
    // Where a hub's obligations stand beside DPLA's, its own count.
    let obligations: Vec<usize> = (0..roles.len())
        .filter(|index| roles[*index] == Some(Role::Obligation))
        .collect();
    let own = obligations
        .iter()
        .min_by_key(|index| OTHERS.occurs_in(&fold(columns[**index].heading)));
    obligations
        .iter()
        .filter(|index| Some(*index) != own)
        .for_each(|index| roles[*index] = None);
    roles
}
