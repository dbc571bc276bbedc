//! What a value of a broad Dublin Core element is. One `dc:identifier` may hold a number, a link
//! and a thumbnail.

use super::{dcmi_type, file_name, media_type, rights, shape::Shape, url::is_url};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variety {
    Link,
    FileLink,
    Thumbnail,
    /// The address of a rights statement or a licence, and nothing else.
    Statement,
    DcmiType,
    MediaType,
    Size,
    Period,
    /// None of those that its element has.
    Other,
}

/// The elements whose values are told apart, each with its varieties in the order in which they are
/// tried.
const BY_ELEMENT: [(&str, &[Variety]); 7] = [
    (
        "identifier",
        &[
            Variety::Thumbnail,
            Variety::FileLink,
            Variety::Link,
            Variety::Other,
        ],
    ),
    ("description", &[Variety::Thumbnail, Variety::Other]),
    ("rights", &[Variety::Statement, Variety::Other]),
    ("license", &[Variety::Statement, Variety::Other]),
    ("type", &[Variety::DcmiType, Variety::Other]),
    (
        "format",
        &[Variety::MediaType, Variety::Size, Variety::Other],
    ),
    ("coverage", &[Variety::Period, Variety::Other]),
];

impl Variety {
    /// Empty for an element whose values are all of a kind.
    pub fn all_of(element: &str) -> &'static [Self] {
        BY_ELEMENT
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(element))
            .map_or(&[], |(_, varieties)| varieties)
    }

    /// The first of the varieties that one trimmed value is.
    pub fn among(varieties: &[Self], text: &str) -> Self {
        varieties
            .iter()
            .copied()
            .find(|variety| variety.fits(text))
            .unwrap_or(Self::Other)
    }

    fn fits(self, text: &str) -> bool {
        match self {
            Self::Link => is_url(text),
            Self::FileLink => is_url(text) && file_name::is_of_media(text),
            Self::Thumbnail => {
                text.starts_with("http")
                    && is_url(text)
                    && (file_name::is_thumbnail(text) || text.contains("thumbnail"))
            }
            Self::Statement => !text.contains(' ') && rights::addresses(text).len() == 1,
            Self::DcmiType => dcmi_type::parse(text).is_some(),
            Self::MediaType => {
                media_type::is_well_formed(media_type::without_parameters(text))
                    || media_type::parse(text).is_some()
            }
            Self::Size => Shape::Size.fits(text),
            Self::Period => Shape::Date.fits(text),
            Self::Other => true,
        }
    }

    /// As it stands in parentheses after a column's name.
    pub fn words(self) -> &'static str {
        match self {
            Self::Link => "link",
            Self::FileLink => "file link",
            Self::Thumbnail => "thumbnail",
            Self::Statement => "statement",
            Self::DcmiType => "DCMI type",
            Self::MediaType => "media type",
            Self::Size => "size",
            Self::Period => "period",
            Self::Other => "other",
        }
    }

    /// A name such as `dc:identifier (link)` without its variety, and that variety.
    pub fn split_off(name: &str) -> Option<(&str, Self)> {
        let (before, words) = name.trim_end().strip_suffix(')')?.rsplit_once('(')?;
        let element = before
            .trim_end_matches(|c: char| !c.is_alphabetic())
            .rsplit([':', '.'])
            .next()?;
        let variety = Self::all_of(element)
            .iter()
            .find(|variety| variety.words().eq_ignore_ascii_case(words))?;
        Some((before.trim_end(), *variety))
    }
}
