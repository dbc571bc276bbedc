//! The list of people. Its terms are life dates, and a term's code has the names of all who lived
//! then, with `|` between.
//!
//! A name without dates is not looked up: a local person is as likely to bear it as a listed one.

use super::TermList;

/// Nobody's dates are further apart.
const LONGEST_LIFE: u16 = 115;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Life {
    pub born: u16,
    pub died: u16,
}

#[derive(Clone, Copy)]
pub struct People<'a>(pub &'a TermList);

impl<'a> People<'a> {
    fn code(self, Life { born, died }: Life) -> &'a str {
        self.0
            .find_folded(&format!("{born}-{died}"))
            .and_then(|term| term.code())
            .unwrap_or_default()
    }

    pub fn who_lived(self, life: Life) -> impl Iterator<Item = &'a str> {
        self.code(life).split_terminator('|')
    }

    /// The lives of the people of just this name that begin or end in these years.
    pub fn lives_of(self, name: &str, born: u16, died: Option<u16>) -> Vec<Life> {
        let from_birth = (born..born + LONGEST_LIFE).map(|died| Life { born, died });
        let to_death = died.into_iter().flat_map(|died| {
            (died.saturating_sub(LONGEST_LIFE)..died).map(move |born| Life { born, died })
        });
        let finder = memchr::memmem::Finder::new(name);
        let has_name = |life: &Life| {
            finder.find(self.code(*life).as_bytes()).is_some()
                && self.who_lived(*life).any(|listed| listed == name)
        };
        from_birth.chain(to_death).filter(has_name).collect()
    }
}
