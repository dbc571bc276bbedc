//! One open file, or a desk of them: the only module that the page and the command call.
//!
//! The submodules at the end of this file list what those two shells may use of each lower layer. A
//! name belongs there only while a shell uses it. What tests, benchmarks and fuzz targets need
//! besides is in [`internals`].

mod checker;
mod configuration;
mod deciding;
mod desk;
mod forecast;
mod hub_site;
pub mod internals;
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
    pub use crate::text::{hash, letters, stable_hash};

    pub mod wording {
        pub use crate::text::wording::{count, excerpt, number, quote, series, some_of};
    }
}

pub mod vocabulary {
    pub use crate::vocabulary::{ListError, TermList, import, read_if_stored};

    pub mod catalog {
        pub use crate::vocabulary::catalog::{Published, all, find, short_name, thesauri};
    }

    pub mod dcmi {
        pub use crate::vocabulary::dcmi::{ELEMENTS, refinements};
    }
}

pub mod value {
    pub use crate::value::{Kind, date::DateForm, language::LanguageForm};
}

pub mod media {
    pub use crate::media::{
        Facts, File, Folder, confirm_copies, find_copies, inspect, is_media_name, is_scan_name,
        likely_copies, picture,
    };
}

pub mod sheet {
    pub use crate::sheet::{
        Collection, ColumnId, MAX_FILE_BYTES, ReadError, ReadOptions, Reading, RowNumber, Sheet,
        Zip, bundle, collections, decode_text, format_names, is_sheet_name, is_xml_name, read,
        read_if_utf_8, read_if_xml, unpack,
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
    pub use crate::columns::{Choices, Mark};
}

pub mod rules {
    pub use crate::rules::{Fault, Strength, Topic, faults, list_can_raise_error};
}

pub mod check {
    pub use crate::check::{Checked, GroupKey};
}

pub mod edit {
    pub use crate::edit::{
        Action, Draft, Instruction, Recipe, Replacement, Scope, Search, Stage, Standing,
        column_name,
    };
}

pub mod crosswalk {
    pub mod dpla {
        pub use crate::crosswalk::dpla::Line;
    }

    pub mod marc {
        pub use crate::crosswalk::marc::DataField;
    }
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
    // The data that the page draws.
    pub use crate::view::{
        CellView, Chart, Collection, ColumnMatch, Completion, Count, DcLine, DcView, Decided,
        Earlier, FieldUse, FileProblem, Filter, GivenAnswer, Grid, GridCell, GridEdit, GridRow,
        GroupId, GuessHeading, GuessItem, GuessLine, GuessPage, GuessTotals, Guesses, HandingIn,
        Hidden, Idea, ItemView, LeftOut, LineId, MappingPair, MediaCheck, Offer, OfferView,
        Overview, PageView, PagesInShort, Place, Placing, Preview, Problem, ProblemValue, Question,
        Reason, RecordView, Remark, RightsChoice, RightsGroup, RowView, RowsPage, RuleEntry,
        SafeGroup, Scan, Show, Spot, StepStatus, Tick, Ticks, Trial, TrialProblem, Way,
        WithheldRecord,
    };

    // The functions with which the engine makes that data.
    pub use crate::view::{
        answers, collection, column_matches, complete, decided, field_values, handing_in,
        item_lines, left_out, media_check, offer_views, page_rows, preview, problems, questions,
        record, rows, rule_changes, rule_entries, safe_groups, spots, text_widths, withheld,
    };
}
