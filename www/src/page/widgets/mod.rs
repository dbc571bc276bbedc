//! Small parts that several panels or screens use.

mod cell_box;
mod controls;
mod display;
mod earlier;
pub mod editor;
mod field_help;
mod file_problems;
mod flow;
mod frames;
pub mod ideas;
mod map;
mod menu;
mod pickers;
pub mod remarks;
mod saved_work;
mod scan;
pub mod withholding;

pub use cell_box::CellBox;
pub use controls::{
    OptionGroup, button, checkbox, choice, confirm_button, grouped_select, input, select,
    text_area, toggle, unique_id, unseen,
};
pub use display::{
    SEVERITIES, badge, bar, bullets, change, details, icon, readiness, scrolling, severity_badge,
    table, table_row, text,
};
pub use earlier::EarlierTexts;
pub use field_help::FieldHelp;
pub use file_problems::{FileProblemList, FileProblems};
pub use flow::{each, live, shown, when};
pub use frames::{Tabs, dialog, folded};
pub use map::map;
pub use menu::{Menu, menu_closer, menu_item};
pub use pickers::{DropZone, FileLink, ProfileSelect, grouped_profiles};
pub use saved_work::last_touched;
pub use scan::{scan_view, scans};
