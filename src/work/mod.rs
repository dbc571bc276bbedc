//! One open file, or a desk of them: the only module that the page and the command call.
//!
//! Its submodules name what the shells may have of each lower layer. Nothing else of those can be
//! reached from outside.

mod checker;
mod configuration;
mod deciding;
mod desk;
mod forecast;
mod hub_site;
mod library;
mod open_file;
mod saved;
mod scans_sheet;
mod triage;
mod unchecked;
mod work_file;

pub use checker::Checker;
pub use configuration::Configuration;
pub use deciding::Outcome;
pub use desk::Desk;
pub use hub_site::{GivenFile, Release, SiteGuideline, SitePlan};
pub use library::Library;
pub use open_file::OpenFile;
pub use saved::Saved;
pub use scans_sheet::Fit;
pub use triage::{DeskEntry, Standing, desk_table};
pub use unchecked::Unchecked;
pub use work_file::WorkFile;

pub mod text {
    pub use crate::text::{hash, letters, stable_hash, wording};
}

pub mod vocabulary {
    pub use crate::vocabulary::{
        ListError, Lists, TermList, catalog, dcmi, import, read_if_stored,
    };
}

pub mod value {
    pub use crate::value::{Kind, date, dcmi_type, genre, heading, language::LanguageForm, rights};
}

pub mod media {
    pub use crate::media::{
        Damage, Fact, Facts, File, Folder, Picture, confirm_copies, find_copies, inspect,
        is_media_name, is_scan_name, likely_copies, picture,
    };
}

pub mod sheet {
    pub use crate::sheet::{
        Collection, ColumnId, CsvWriter, MAX_FILE_BYTES, ReadError, ReadOptions, Reading,
        RowNumber, Sheet, Zip, bundle, collections, decode_text, format_names, formula_guard,
        is_sheet_name, is_xml_name, read, read_if_utf_8, read_if_xml, unpack,
    };
}

pub mod profile {
    pub use crate::profile::{
        Condition, DcTerm, Dictionary, Field, FieldId, Imported, LINK_KEY, Level, Obligation,
        OneOf, OtherTerms, Profile, Profiles, RightsUri, Role, from_link, id_for, import,
        is_from_link, name_without_origin, to_dctap, to_link,
    };
}

pub mod columns {
    pub use crate::columns::{Choices, Columns, Ground, How, Mark, suggest_profile};
}

pub mod rules {
    pub use crate::rules::{
        Fault, Strength, Topic,
        derive::{derive, derive_alone},
        faults, list_can_raise_error,
    };
}

pub mod check {
    pub use crate::check::{Checked, GroupKey, Tally};
}

pub mod edit {
    pub use crate::edit::{
        Action, Draft, Faults, Instruction, Recipe, Replacement, Scope, Search, Stage, Standing,
        column_name,
    };
}

pub mod crosswalk {
    pub use crate::crosswalk::{dpla, marc};
}

pub mod report {
    pub use crate::report::{
        Comparison, Entry, Outlook, Problems, Verdict, describe_lists, note_with_link, to_csv,
        to_html, unreadable,
    };
}

pub mod export {
    pub use crate::export::{
        Content, FORMATS, Format, Options, Repository, Section, Workbook, file_name, start_sheet,
        template,
    };
}

pub mod view {
    pub use crate::view::*;
}
