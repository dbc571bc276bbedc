//! Whether a tab-separated text wraps cells in quotes, as spreadsheets do, or holds them as text,
//! as CONTENTdm does.
//!
//! A program that quotes cells does so because of what they hold, and does so every time. Quotes
//! that have no such reason were typed by the cataloguer.

use super::scanner::{Dialect, Quoting, Scanner};
use crate::text::letters;

/// Characters for which some programs quote a cell, and others do not.
const REASONS: [char; 3] = [',', ';', ' '];

/// Which of the [`REASONS`] a cell holds.
type Reasons = [bool; REASONS.len()];

/// What the cells say when the text is read as if it were quoted.
#[derive(Default)]
struct Evidence {
    /// How many cells only a quoting program would have written.
    for_quoting: usize,
    /// How many cells no quoting program would have written.
    against: usize,
    /// The reasons that occur in unquoted cells. Whatever wrote this text does not quote for those.
    left_bare: Reasons,
    /// The reasons in each of the remaining quoted cells, without repeats.
    quoted_for: Vec<Reasons>,
}

/// What the text as a whole is like.
struct Setting {
    is_from_contentdm: bool,
    /// Whether every line has as many tabs as the first, so that no tab can be within a cell.
    lines_are_rows: bool,
}

impl Evidence {
    fn add(&mut self, cell: &str, quoting: Quoting, setting: &Setting) {
        let reasons = || REASONS.map(|reason| cell.contains(reason));
        match quoting {
            Quoting::Bare if cell.contains('"') => self.against += 1,
            Quoting::Bare => self
                .left_bare
                .iter_mut()
                .zip(reasons())
                .for_each(|(bare, held)| *bare |= held),
            Quoting::Literal => self.against += 1,
            Quoting::Open => self.against += usize::from(setting.is_from_contentdm),
            _ if cell.contains('\t') && setting.lines_are_rows => self.against += 1,
            _ if cell.contains("\"\"") || cell.contains(['\t', '\r', '\n']) => {
                self.for_quoting += 1
            }
            _ if cell.contains('"') => self.against += 1,
            _ if cell.is_empty() || cell.trim() != cell => self.for_quoting += 1,
            _ if self.quoted_for.contains(&reasons()) => {}
            _ => self.quoted_for.push(reasons()),
        }
    }

    fn says_quoted(&self) -> bool {
        if self.for_quoting > 0 {
            return self.for_quoting >= self.against;
        }
        let has_reason = |reasons: &Reasons| {
            reasons
                .iter()
                .zip(self.left_bare)
                .any(|(held, bare)| *held && !bare)
        };
        self.against == 0 && self.quoted_for.iter().all(has_reason)
    }
}

pub fn tabs_are_quoted(text: &str) -> bool {
    if !text.contains('"') {
        return true;
    }
    let mut scanner = Scanner::new(
        text,
        0,
        Dialect {
            separator: b'\t',
            quoted: true,
        },
    );
    let mut header = Vec::new();
    scanner.next_row(&mut header);
    if header
        .iter()
        .any(|token| matches!(token.quoting, Quoting::Quoted | Quoting::Escaped))
    {
        return true;
    }
    let is_whole_row = |line: &str| line.is_empty() || line.split('\t').count() == header.len();
    let setting = Setting {
        is_from_contentdm: header
            .iter()
            .any(|token| letters(token.text(text)).starts_with("contentdm")),
        lines_are_rows: header.len() > 1 && text.split(['\r', '\n']).all(is_whole_row),
    };
    let (mut evidence, mut row) = (Evidence::default(), Vec::new());
    while scanner.next_row(&mut row) {
        row.iter()
            .for_each(|token| evidence.add(token.text(text), token.quoting, &setting));
    }
    evidence.says_quoted()
}
