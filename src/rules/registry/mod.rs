//! Every rule, each in its own file.

mod abbreviation;
mod belonging;
mod brevity;
mod broken_row;
mod characters;
mod comma_list;
mod constant;
mod contact;
mod date_doubt;
mod date_estimate;
mod date_form;
mod date_order;
mod dcmi_type;
mod debris;
mod direction;
mod duplicate_row;
mod estimate_field;
mod feed;
mod file_name;
mod format_agreement;
mod formula_error;
mod garbled;
mod genre_fit;
mod headers;
mod headings;
mod hidden_link;
mod hidden_rows;
mod html;
mod language;
mod leftovers;
mod marks;
mod measurement;
mod media_file;
mod media_type;
mod misfit;
mod misplaced_size;
mod missing_column;
mod missing_list;
mod name;
mod name_authority;
mod name_variants;
mod no_records;
mod not_repeatable;
mod only_when;
mod page_links;
mod pattern;
mod period;
mod place;
mod placeholder;
mod plural;
mod presence;
mod repeated_value;
mod required_when;
mod review;
mod rights;
mod rights_fit;
mod same_as;
mod separators;
mod short_rows;
mod spelling;
mod spreadsheet_damage;
mod subdivision;
mod terms;
mod title_form;
mod uncertain_reading;
mod unwanted;
mod url;
mod variant_spelling;
mod whole_number;
mod withheld;
mod wrong_field;

pub use belonging::BELONG_TOGETHER;
pub(super) use brevity::TITLE_IS_DESCRIPTION;
pub(super) use date_doubt::QUALIFIED as QUALIFIED_DATE;
pub use feed::INCOMPLETE as INCOMPLETE_HARVEST;
pub use headers::UNKNOWN_COLUMN;
pub use leftovers::{CONTINUED_ROW, FILL_DOWN};
pub use media_file::unlisted;
pub use misfit::MISFIT;
pub use missing_column::MISSING as MISSING_COLUMN;
pub use missing_list::MISSING_LIST;
pub use no_records::UNREADABLE;
pub(super) use presence::is_about_empty_field;
pub use presence::{ONE_OF, required_fields};
pub use repeated_value::{ACROSS_FILES, identifies, identity};
pub use spelling::MISSPELT as MISSPELT_WORD;
pub use withheld::WITHHELD;

use super::{Fault, Rule, Topic};
use crate::{
    columns::{Columns, ListNeed, lists_called_for},
    profile::{OtherTerms, Profile, Severity},
    sheet::Sheet,
    text::CompactSort,
    vocabulary::catalog,
};

/// The faults are listed without going through `RULES`, so that the start screen can know them and
/// fetch no rule's code.
macro_rules! registry {
    ($($rule:path,)+) => {
        pub static RULES: &[&dyn Rule] = &[$(&$rule),+];

        fn faults_by_rule() -> impl Iterator<Item = &'static Fault> {
            [$($rule.faults()),+].into_iter().flatten()
        }
    };
}

// Checks that read the same thing run in this order, and their findings of equal severity are shown
// in it.
registry! {
    // A cell's characters.
    formula_error::FormulaError,
    garbled::Garbled,
    characters::Characters,
    html::Html,
    // A cell.
    spreadsheet_damage::SpreadsheetDamage,
    unwanted::Unwanted,
    placeholder::Placeholder,
    marks::Marks,
    debris::Debris,
    title_form::TitleForm,
    abbreviation::Abbreviation,
    spelling::Spelling,
    review::Review,
    contact::Contact,
    // A value.
    misfit::Misfits,
    date_form::DateInForm,
    dcmi_type::DcmiType,
    media_type::MediaType,
    file_name::FileName,
    language::Language,
    name::Name,
    name_authority::NameAuthority,
    place::Places,
    period::Period,
    url::Url,
    whole_number::WholeNumber,
    measurement::Measurement,
    direction::Direction,
    pattern::Pattern,
    constant::Constant,
    plural::Plural,
    wrong_field::WrongField,
    misplaced_size::MisplacedSize,
    comma_list::CommaList,
    subdivision::Subdivision,
    terms::Terms,
    // A record.
    withheld::Withheld,
    presence::Presence,
    required_when::RequiredWhen,
    not_repeatable::NotRepeatable,
    separators::Separators,
    date_estimate::DateEstimate,
    estimate_field::EstimateField,
    date_doubt::DateDoubt,
    date_order::DateOrder,
    format_agreement::FormatAgreement,
    genre_fit::GenreFit,
    rights::Rights,
    rights_fit::RightsFit,
    brevity::Brevity,
    same_as::SameAs,
    only_when::OnlyWhen,
    broken_row::BrokenRow,
    hidden_link::HiddenLink,
    // Several records.
    page_links::PageLinks,
    belonging::Belonging,
    duplicate_row::DuplicateRow,
    repeated_value::RepeatedValue,
    variant_spelling::VariantSpelling,
    name_variants::NameVariants,
    // The file.
    no_records::NoRecords,
    missing_column::MissingColumn,
    uncertain_reading::UncertainReading,
    feed::Feed,
    media_file::MediaFile,
    headers::Headers,
    leftovers::Leftovers,
    hidden_rows::HiddenRows,
    short_rows::ShortRows,
    missing_list::MissingList,
}

/// Every fault once, by topic.
pub fn faults() -> Vec<&'static Fault> {
    let mut faults = Vec::new();
    for fault in faults_by_rule() {
        if !faults.contains(&fault) {
            faults.push(fault);
        }
    }
    faults.compact_sort_by_key(|fault| fault.topic);
    faults
}

pub fn find_fault(name: &str) -> Option<&'static Fault> {
    faults_by_rule().find(|fault| fault.name == name)
}

/// Whether a verdict has to wait for the list.
pub fn list_can_raise_error(profile: &Profile, id: &str) -> bool {
    let reads_lists = |fault: &Fault| {
        matches!(
            fault.topic,
            Topic::Terms | Topic::Names | Topic::Places | Topic::Spellings
        )
    };
    let mut errors = profile
        .rules
        .iter()
        .filter(|(_, level)| level.severity() == Some(Severity::Error));
    let mut closed = profile
        .fields
        .iter()
        .filter(|field| field.other_terms == OtherTerms::Error);
    errors.any(|(name, _)| find_fault(name).is_some_and(reads_lists))
        || closed.any(|field| field.lists.iter().any(|list| list == id))
}

/// Of the wanted lists, those that the columns call for, unless the profile has switched off all
/// their rules.
pub fn lists_needed(
    sheet: &Sheet,
    profile: &Profile,
    columns: &Columns,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<ListNeed> {
    let is_off = |fault: &&Fault| {
        profile
            .rules
            .get(fault.name)
            .is_some_and(|level| level.severity().is_none())
    };
    let readers = [
        (catalog::SPELLING, spelling::Spelling.faults()),
        (catalog::PEOPLE, name_authority::NameAuthority.faults()),
        (catalog::PLACES, place::Places.faults()),
    ];
    let is_unread = |id: &str| {
        readers
            .iter()
            .any(|(list, faults)| *list == id && faults.iter().all(is_off))
    };
    lists_called_for(sheet, profile, columns, |id| {
        is_wanted(id) && !is_unread(id)
    })
}
