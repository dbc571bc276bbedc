//! The parts of a screen, each with one job.

pub mod collection;
mod comparison;
mod decisions;
mod downloads;
pub mod file_line;
pub mod grid;
pub mod history;
mod keeping;
pub mod media;
mod next_step;
pub mod notes;
mod pages;
mod previews;
pub mod problems;
pub mod profile_files;
pub mod profile_form;
mod reading;
pub mod record;
mod record_form;
pub mod rows;
pub mod saved;
pub mod steps;
pub mod verdict;
pub mod way;
pub mod which_hub;
