//! Making a guideline: from a dictionary's columns, through its form, to files and links.

mod conditions;
pub mod dictionary;
mod editor;
mod field_details;
mod fields;
pub mod files;
pub mod form;
mod groups;
mod rules;
pub mod sharing;
mod trial;
