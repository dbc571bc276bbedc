//! A format code, cut into its sections and their pieces (ECMA-376, part 1, 18.8.31).

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece {
    /// A character with a meaning in the format, such as `y` or `#`, in lower case.
    Code(char),
    Literal(char),
    /// `[h]`, `[m]` or `[s]`: a unit that does not wrap round.
    Elapsed(char),
    General,
    /// `AM/PM` or `A/P`, with how many letters it shows.
    HalfOfDay(usize),
}

impl Piece {
    pub fn is_place(self) -> bool {
        matches!(self, Self::Code('0' | '#' | '?'))
    }

    /// The character that the piece shows where it does not stand for a part of the value.
    pub fn shown(self) -> Option<char> {
        match self {
            Self::Code('0' | '#' | '?' | ',' | '@') => None,
            Self::Code(c) => Some(c.to_ascii_uppercase()),
            Self::Literal(c) => Some(c),
            _ => None,
        }
    }
}

pub fn literals(pieces: &[Piece]) -> String {
    pieces.iter().filter_map(|piece| piece.shown()).collect()
}

/// A section's condition, such as `[>=100]`.
#[derive(Clone, Debug)]
pub struct Condition {
    comparison: String,
    limit: f64,
}

impl Condition {
    fn parse(text: &str) -> Option<Self> {
        let limit = text.trim_start_matches(['<', '>', '=']);
        let comparison = text[..text.len() - limit.len()].to_owned();
        Some(Self {
            limit: limit
                .trim()
                .parse()
                .ok()
                .filter(|_| !comparison.is_empty())?,
            comparison,
        })
    }

    pub fn holds(&self, value: f64) -> bool {
        self.comparison.contains(if value < self.limit {
            '<'
        } else if value > self.limit {
            '>'
        } else {
            '='
        })
    }

    pub fn is_for_negatives(&self) -> bool {
        self.limit <= 0.0 && !self.comparison.contains('>')
    }
}

#[derive(Clone, Debug, Default)]
pub struct Section {
    pub pieces: Vec<Piece>,
    pub condition: Option<Condition>,
}

impl Section {
    /// Adds a piece in square brackets, such as `[h]` or a currency. A colour or a locale adds
    /// nothing.
    fn add_bracketed(&mut self, inner: &str) {
        match inner.to_ascii_lowercase().as_str() {
            unit @ ("h" | "hh" | "m" | "mm" | "s" | "ss") => {
                self.pieces.extend(unit.chars().map(Piece::Elapsed))
            }
            _ => match inner.strip_prefix('$') {
                Some(currency) => self.pieces.extend(
                    currency
                        .chars()
                        .take_while(|c| *c != '-')
                        .map(Piece::Literal),
                ),
                None => self.condition = Condition::parse(inner).or(self.condition.take()),
            },
        }
    }
}

const WORDS: [(&str, Piece); 3] = [
    ("general", Piece::General),
    ("am/pm", Piece::HalfOfDay(2)),
    ("a/p", Piece::HalfOfDay(1)),
];
const LONGEST_CODE: usize = 255;

pub fn sections(code: &str) -> Vec<Section> {
    let (mut sections, mut section) = (Vec::new(), Section::default());
    let mut chars = code[..code.floor_char_boundary(4 * LONGEST_CODE)].chars();
    loop {
        let rest = chars.as_str();
        if let Some((word, piece)) = WORDS.iter().find(|(word, _)| {
            rest.get(..word.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(word))
        }) {
            section.pieces.push(*piece);
            chars = rest[word.len()..].chars();
            continue;
        }
        match chars.next() {
            None => break,
            Some(';') => sections.push(std::mem::take(&mut section)),
            Some('"') => section
                .pieces
                .extend(chars.by_ref().take_while(|c| *c != '"').map(Piece::Literal)),
            Some('\\') => section.pieces.extend(chars.next().map(Piece::Literal)),
            // These pad the cell with the width, or with copies, of the next character.
            Some('_' | '*') => drop(chars.next()),
            Some('[') => {
                section.add_bracketed(&chars.by_ref().take_while(|c| *c != ']').collect::<String>())
            }
            Some(c) => section.pieces.push(Piece::Code(c.to_ascii_lowercase())),
        }
    }
    sections.push(section);
    sections
}
