//! The parts of a screen, each with one job.

pub mod columns;
mod comparison;
mod downloads;
pub mod grid;
mod keeping;
pub mod media;
mod previews;
pub mod problems;
pub mod profile_files;
pub mod profile_form;
mod reading;
pub mod record;
mod record_form;
pub mod rows;
pub mod verdict;
pub mod way;
