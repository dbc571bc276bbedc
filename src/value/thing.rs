//! Whether a text could be a field's kind of thing. The matching of columns and the rules share
//! this one test.
//!
//! No list has every name or place, so a text passes unless it is plainly something else.

use serde::Deserialize;

use super::shape::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Thing {
    /// Of a person or a body.
    Name,
    /// An institution or a publisher.
    Body,
    Place,
    Date,
    Size,
    Genre,
    Rights,
    File,
    /// A title, a subject, or the name of a collection.
    Words,
}

impl Thing {
    /// Where two fit a text, the first names it better.
    fn ruled_out_by(self) -> &'static [Shape] {
        use Shape::*;
        match self {
            Self::Name | Self::Body => &[
                Data,
                Reference,
                WebAddress,
                Date,
                Number,
                Money,
                Size,
                Contact,
                FileName,
                MediaType,
                Code,
                Flag,
                Role,
                PostalAddress,
                Shelf,
                Rights,
                Gift,
                Citation,
                Sentences,
            ],
            Self::Place => &[
                Data, Reference, WebAddress, Date, Money, Size, Contact, FileName, MediaType, Code,
                Flag, Shelf, Rights, Gift, Sentences,
            ],
            Self::Date => &[
                WebAddress,
                Money,
                Size,
                FileName,
                MediaType,
                Flag,
                PostalAddress,
                Shelf,
                Gift,
            ],
            Self::Size => &[
                WebAddress, Money, FileName, MediaType, Flag, Shelf, Rights, Gift,
            ],
            Self::Genre => &[
                Data, Reference, WebAddress, Date, Number, Money, Size, FileName, MediaType, Code,
                Flag, Material, Sentences,
            ],
            Self::Rights => &[
                Date,
                Number,
                Money,
                Size,
                FileName,
                MediaType,
                Flag,
                Abbreviation,
                Shelf,
            ],
            Self::Words => &[Data, Money, FormOfAddress],
            Self::File => &[Thumbnail, Flag, Size, MediaType],
        }
    }

    /// What the value plainly is instead. `None` if it could be this thing.
    pub fn misfit(self, value: &str) -> Option<Shape> {
        self.ruled_out_by()
            .iter()
            .copied()
            .find(|shape| shape.fits(value))
    }

    /// To follow "not".
    pub fn words(self) -> &'static str {
        match self {
            Self::Name => "a name",
            Self::Body => "the name of an organization",
            Self::Place => "a place",
            Self::Date => "a date",
            Self::Size => "a size",
            Self::Genre => "a kind of item",
            Self::Rights => "a statement of rights",
            Self::File => "the item's own file",
            Self::Words => "words for visitors",
        }
    }
}
