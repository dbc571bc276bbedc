//! One record's values on their way into columns.

use foldhash::HashSet;

use crate::sheet::feed::rows::{Marks, Rows};

/// MARC says many things twice, in a code and in words, or in two thesauri. A column gets each text
/// once.
pub struct Row<'a> {
    rows: &'a mut Rows,
    seen: HashSet<(&'static str, String)>,
    filled: HashSet<&'static str>,
}

impl<'a> Row<'a> {
    pub fn new(rows: &'a mut Rows) -> Self {
        Self {
            rows,
            seen: HashSet::default(),
            filled: HashSet::default(),
        }
    }

    pub fn has(&self, column: &'static str) -> bool {
        self.filled.contains(column)
    }

    pub fn put(&mut self, column: &'static str, text: &str) {
        self.put_with_address(column, text, "");
    }

    pub fn put_with_address(&mut self, column: &'static str, text: &str, address: &str) {
        // A repeat is kept if it brings an address that would otherwise be lost.
        if !text.is_empty() && self.seen.insert((column, format!("{text}{address}"))) {
            self.seen.insert((column, text.to_owned()));
            self.filled.insert(column);
            self.rows.put_whole(
                column,
                text,
                Marks {
                    address,
                    ..Marks::default()
                },
            );
        }
    }
}
