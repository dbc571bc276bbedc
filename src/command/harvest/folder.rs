//! The folder of one harvest: its pages, and a hidden note of what was asked for.

use std::{
    collections::BTreeMap,
    fs::{self, File, TryLockError},
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use hubcheck::{Error, work::text::stable_hash};
use serde::{Deserialize, Serialize};

use super::request::Request;
use crate::files::about;

/// `hubcheck check` passes over names that start with a full stop.
const NOTE: &str = ".hubcheck-harvest";
const UNFINISHED: &str = ".hubcheck-page";
/// What Windows leaves in a folder that was looked at.
const SYSTEM_FILES: [&str; 2] = ["Thumbs.db", "desktop.ini"];
const VERSION: u32 = 1;
/// A longer number would not sort in order.
const LAST_PAGE: usize = 999_999;
const USE_ANOTHER: &str = "Harvest into a new or empty folder.";

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Note {
    version: u32,
    repository: String,
    /// The address's own query can hold a key, and the folder may be handed on.
    query_hash: String,
    selection: BTreeMap<String, String>,
}

pub struct Folder {
    path: PathBuf,
    note: Note,
    /// The note's file, locked against another run. It is written with the first page, so that a
    /// mistyped request does not claim the folder.
    claim: Option<File>,
    /// How many pages it held when it was opened.
    pub pages_found: usize,
}

fn page_name(page: usize) -> String {
    format!("page-{page:06}.xml")
}

fn page_number(name: &str) -> Option<usize> {
    let page = name
        .strip_prefix("page-")?
        .strip_suffix(".xml")?
        .parse()
        .ok()?;
    (page > 0 && page_name(page) == name).then_some(page)
}

/// In order, without hidden files.
fn names_in(path: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(path)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| !name.starts_with('.') && !SYSTEM_FILES.contains(&name.as_str()));
    names.sort();
    Ok(names)
}

impl Folder {
    /// Refuses a folder that holds anything but the first pages of this same request.
    pub fn open(path: &Path, request: &Request) -> Result<Self, Error> {
        let names = fs::create_dir_all(path)
            .and_then(|()| names_in(path))
            .map_err(|error| about(path, error))?;
        let has_note = path.join(NOTE).is_file();
        if let Some(name) = names
            .iter()
            .find(|name| !has_note || page_number(name).is_none())
        {
            return Err(about(
                path,
                format!(
                    "The folder holds {name}, which is not a page of this harvest. {USE_ANOTHER}"
                ),
            ));
        }
        let note = Note {
            version: VERSION,
            repository: request.repository(),
            query_hash: format!("{:016x}", stable_hash(request.own_query.as_bytes())),
            selection: request.selection.clone(),
        };
        let mut folder = Self {
            path: path.to_owned(),
            note,
            claim: None,
            pages_found: names.len(),
        };
        if !names.is_empty() {
            folder.claim = Some(folder.same_note().map_err(|error| about(path, error))?);
        }
        match (1..)
            .zip(&names)
            .find(|(page, name)| page_name(*page) != **name)
        {
            Some((page, _)) => {
                let advice = "Put it back, or delete the later pages to have them fetched again.";
                Err(about(
                    &folder.page(page),
                    format!("This page is missing. {advice}"),
                ))
            }
            None => Ok(folder),
        }
    }

    pub fn page(&self, page: usize) -> PathBuf {
        self.path.join(page_name(page))
    }

    fn locked_note(&self) -> io::Result<File> {
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(self.path.join(NOTE))?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(io::Error::other(
                "Another harvest is running in this folder.",
            )),
            // Some network drives have no locks.
            _ => Ok(file),
        }
    }

    fn same_note(&self) -> io::Result<File> {
        let (mut file, mut text) = (self.locked_note()?, String::new());
        file.read_to_string(&mut text)?;
        let found: Note = toml::from_str(&text).unwrap_or_default();
        let cause = match found.version {
            VERSION if found == self.note => return Ok(file),
            VERSION => {
                let selection: Vec<_> = found
                    .selection
                    .iter()
                    .map(|(name, value)| format!("{name}={value}"))
                    .collect();
                format!(
                    "The folder holds a different harvest, of {} with {}.",
                    found.repository,
                    selection.join(", ")
                )
            }
            0 => format!("Its file {NOTE} is damaged."),
            _ => "A newer Hubcheck began the harvest in this folder.".to_owned(),
        };
        Err(io::Error::other(format!("{cause} {USE_ANOTHER}")))
    }

    fn new_note(&self) -> io::Result<File> {
        let mut file = self.locked_note()?;
        if self.page(1).exists() {
            return Err(io::Error::other(
                "Another harvest has started in this folder since this one did.",
            ));
        }
        file.set_len(0)?;
        file.write_all(
            toml::to_string(&self.note)
                .map_err(io::Error::other)?
                .as_bytes(),
        )?;
        file.sync_all()?;
        Ok(file)
    }

    /// A page has its name only once all of it is on the disk.
    pub fn save(&mut self, page: usize, bytes: &[u8]) -> Result<(), Error> {
        if page > LAST_PAGE {
            return Err(about(
                &self.path,
                "The list has a million pages. Harvest it by set or by date.",
            ));
        }
        if self.claim.is_none() {
            self.claim = Some(self.new_note().map_err(|error| about(&self.path, error))?);
        }
        let (unfinished, path) = (self.path.join(UNFINISHED), self.page(page));
        let written = File::create(&unfinished)
            .and_then(|mut file| file.write_all(bytes).and(file.sync_all()));
        written
            .and_then(|()| fs::rename(&unfinished, &path))
            .map_err(|error| about(&path, error))
    }
}
