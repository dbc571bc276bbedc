//! What a proposed match rests on, and so how far it can be trusted.

/// The reason for proposing a field. The likely reasons come first. `benches/guesses.rs` counts how
/// often each is right on real sheets, and docs/guesses.md has the figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ground {
    /// The header means the field, but the guideline has several that it could be.
    Header,
    /// The header can mean the field, and the values look like it.
    HeaderAndValues,
    /// The header is a mistyping of the field's name.
    Slip,
    /// The other columns settle it: the sheet has no other date, or has the other parts of a place.
    WholeSheet,
    /// The header can mean the field, and the values say nothing.
    LooseHeader,
    /// A part of the header points to the field.
    PartOfHeader,
    /// The header says nothing, and the values look like the field.
    Values,
    /// The values are the web addresses of files, which may have other names on the partner's disk.
    Addresses,
    /// The field already has a good column.
    SecondColumn,
    /// The column is called just `Notes` or the like, and may be meant for staff.
    Notes,
}

impl Ground {
    /// A likely match is taken with the suggestions. Any other is only possible, and is taken with
    /// the ideas.
    pub fn is_likely(self) -> bool {
        self <= Self::WholeSheet
    }
}
