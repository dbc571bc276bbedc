//! A reader for each kind of file. It fills in what it can, and calls a file damaged only where
//! that is sure.

pub mod flac;
pub mod gif;
pub mod heif;
pub mod jp2;
pub mod jpeg;
pub mod mp4;
pub mod pdf;
mod pdf_scan;
pub mod png;
pub mod sound;
pub mod streams;
pub mod tiff;
pub mod webp;
