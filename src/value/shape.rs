//! What a text plainly is, whatever column it stands in. Each test errs towards no.

use super::{
    contact,
    date::{self, Interpretation},
    file_name, media_type, quantity, url,
};
use crate::text::{WordList, word_list, words};

static FLAGS: WordList = word_list!("shapes", "flags");
static AUTHORITY_HOSTS: WordList = word_list!("shapes", "authority_hosts");
static STREETS: WordList = word_list!("shapes", "streets");
static POST_BOXES: WordList = word_list!("shapes", "post_boxes");
static CONTAINERS: WordList = word_list!("shapes", "containers");
static STOREROOMS: WordList = word_list!("shapes", "storerooms");
static GIFTS: WordList = word_list!("shapes", "gifts");
static RIGHTS: WordList = word_list!("shapes", "rights");
static RIGHTS_CODES: WordList = word_list!("shapes", "rights_codes");
static ROLES: WordList = word_list!("shapes", "roles");
static FORMS_OF_ADDRESS: WordList = word_list!("names", "titles");
static CITATION_MARKS: WordList = word_list!("shapes", "citation_marks");
static MATERIALS: WordList = word_list!("shapes", "materials");
static MATERIAL_JOINTS: WordList = word_list!("shapes", "material_joints");

/// Any year is let pass: the sheet's own are judged by a rule.
pub const LAST_YEAR: u16 = 2099;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Two or three capitals, such as `US`.
    Abbreviation,
    /// Words with a day's date among them, as a newspaper's citation has.
    Citation,
    /// `p7` or `ms_0042`.
    Code,
    Contact,
    /// JSON, or the key by which a database knows a record.
    Data,
    Date,
    FileName,
    /// `yes` or `no`.
    Flag,
    /// `Mrs.` with no name.
    FormOfAddress,
    /// `Gift of Edna Hollis`.
    Gift,
    Material,
    MediaType,
    Money,
    Number,
    PostalAddress,
    /// The address of an entry in a list of names, places or terms.
    Reference,
    Rights,
    /// `photographer` with no name.
    Role,
    Sentences,
    /// `Box 3` or `Display case H`.
    Shelf,
    Size,
    Thumbnail,
    WebAddress,
}

fn has_digit(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
}

fn is_data(text: &str) -> bool {
    const PARTS_OF_UUID: [usize; 5] = [8, 4, 4, 4, 12];
    let is_uuid = || text.split('-').map(str::len).eq(PARTS_OF_UUID) && !text.contains(' ');
    text.trim_start_matches(['[', ' ']).starts_with('{') && text.contains("\":")
        || text.len() == 36 && is_uuid()
}

fn is_reference(text: &str) -> bool {
    url::is_url(text)
        && text
            .split('/')
            .nth(2)
            .is_some_and(|host| AUTHORITY_HOSTS.occurs_in(host))
}

/// A year alone, or anything fuller. Other counts are no dates.
pub fn is_date(text: &str) -> bool {
    let is_other_number = quantity::is_count(text) && !matches!(text.len(), 4 | 8);
    has_digit(text)
        && !is_other_number
        && match date::understand(text, LAST_YEAR, false) {
            Interpretation::Sure(when) => (1000..=LAST_YEAR).contains(&when.start.year),
            Interpretation::Guesses(_) => true,
            _ => false,
        }
}

fn is_path(text: &str) -> bool {
    text.starts_with('/') && file_name::extension(text).is_some()
}

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
}

fn is_money(text: &str) -> bool {
    text.strip_prefix(['$', '£', '€'])
        .is_some_and(|sum| is_number(&sum.trim_matches([' ', '?', '+']).replace(',', "")))
}

/// `3M` and `U2` are names.
fn is_code(text: &str) -> bool {
    let digits = || text.bytes().filter(u8::is_ascii_digit).count();
    has_digit(text)
        && !text.contains([' ', ','])
        && !text.contains("--")
        && text.contains(char::is_alphabetic)
        && (text.starts_with(char::is_lowercase)
            || text.contains('_')
            || digits() * 2 >= text.len() && digits() >= 3)
}

/// A street's name can hold a unit too, as in `8 Mile Road`, so a size has two sides or nothing but
/// its unit.
fn is_size(text: &str) -> bool {
    const MOST_WORDS: usize = 16;
    if !text.starts_with(|c: char| c.is_ascii_digit())
        || words(text).count() > MOST_WORDS
        || file_name::is_of_media(text)
    {
        return false;
    }
    let is_measured = quantity::is_size_of_original(text) || quantity::is_size_of_file(text);
    let has_name =
        || words(text).any(|word| word.len() > 3 && word.starts_with(char::is_uppercase));
    quantity::is_bare_size(text) || is_measured && !has_name()
}

/// A firm can be named for its address, as `10 Main Street Studio` is, so no long word may follow
/// the street.
fn is_postal_address(text: &str) -> bool {
    let mut line = words(text.split(',').next().unwrap_or(text));
    let has_house_number = line.next().is_some_and(quantity::is_count);
    let names_street = has_house_number
        && line
            .by_ref()
            .take(4)
            .any(|word| STREETS.has_in_any_case(word));
    names_street && line.all(|word| word.len() <= 5) || POST_BOXES.opening_of(text).is_some()
}

fn is_shelf(text: &str) -> bool {
    let is_mark = |word: &str| word.len() <= 5 && has_digit(word);
    let opens_with_container = || {
        let mut words = words(text);
        words
            .next()
            .is_some_and(|word| CONTAINERS.has_in_any_case(word))
            && words.next().is_some_and(is_mark)
    };
    STOREROOMS.opening_of(text).is_some() || opens_with_container()
}

/// A long name of a body has few words in small letters besides `of` and `the`.
fn are_sentences(text: &str) -> bool {
    const SHORTEST: usize = 60;
    const FEWEST_PLAIN_WORDS: usize = 7;
    let is_plain = |word: &&str| word.len() > 3 && word.starts_with(char::is_lowercase);
    text.len() >= SHORTEST
        && !text.contains("://")
        && words(text).filter(is_plain).count() >= FEWEST_PLAIN_WORDS
}

fn is_citation(text: &str) -> bool {
    let is_day = |word: &str| {
        word.matches('/').count() == 2 && is_date(word.trim_matches(|c: char| !c.is_numeric()))
    };
    let is_marked = || CITATION_MARKS.occurs_in(text);
    has_digit(text) && text.contains(' ') && (text.split(' ').any(is_day) || is_marked())
}

fn is_material(text: &str) -> bool {
    let mut words = words(text)
        .filter(|word| !MATERIAL_JOINTS.has(word))
        .peekable();
    words.peek().is_some() && words.all(|word| MATERIALS.has_in_any_case(word))
}

impl Shape {
    /// `text` is one value, trimmed.
    pub fn fits(self, text: &str) -> bool {
        match self {
            Self::Abbreviation => {
                (2..=3).contains(&text.len())
                    && text.bytes().all(|byte| byte.is_ascii_uppercase())
                    && !RIGHTS_CODES.has(text)
            }
            Self::Citation => is_citation(text),
            Self::Code => is_code(text),
            Self::Contact => contact::find_all(text)
                .iter()
                .any(|found| found.written == text),
            Self::Data => is_data(text),
            Self::Date => is_date(text),
            Self::FileName => !url::is_url(text) && (file_name::is_of_media(text) || is_path(text)),
            Self::Flag => FLAGS.has_in_any_case(text),
            Self::FormOfAddress => FORMS_OF_ADDRESS.has(text),
            Self::Gift => GIFTS.opening_of(text).is_some(),
            Self::Material => is_material(text),
            Self::MediaType => {
                text.contains('/') && !text.contains(' ') && media_type::parse(text).is_some()
            }
            Self::Money => is_money(text),
            Self::Number => is_number(text),
            Self::PostalAddress => has_digit(text) && is_postal_address(text),
            Self::Reference => is_reference(text),
            Self::Rights => RIGHTS.opening_of(text).is_some(),
            Self::Role => ROLES.has_in_any_case(text),
            Self::Sentences => are_sentences(text),
            Self::Shelf => is_shelf(text),
            Self::Size => is_size(text),
            Self::Thumbnail => file_name::is_thumbnail(text),
            Self::WebAddress => {
                url::is_url(text) && !is_reference(text) || text.starts_with("www.")
            }
        }
    }

    /// To follow "is".
    pub fn words(self) -> &'static str {
        match self {
            Self::Abbreviation => "an abbreviation",
            Self::Citation => "a citation",
            Self::Code => "a code",
            Self::Contact => "a way to reach someone",
            Self::Data => "a program's data",
            Self::Date => "a date",
            Self::FileName => "a file's name",
            Self::Flag => "a yes or a no",
            Self::FormOfAddress => "a form of address",
            Self::Gift => "a note on how the item came",
            Self::Material => "a material",
            Self::MediaType => "a file's format",
            Self::Money => "a sum of money",
            Self::Number => "a number",
            Self::PostalAddress => "a postal address",
            Self::Reference | Self::WebAddress => "a web address",
            Self::Rights => "about rights",
            Self::Role => "a role",
            Self::Sentences => "a description",
            Self::Shelf => "where the item is kept",
            Self::Size => "a size",
            Self::Thumbnail => "a thumbnail",
        }
    }
}
