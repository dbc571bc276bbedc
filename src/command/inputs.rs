//! From the paths that were given to sheets.

use std::{
    fs,
    io::{self, BufReader},
    path::{Path, PathBuf},
};

use hubcheck::{
    Error,
    work::sheet::{self, Collection, ReadOptions, Sheet, is_sheet_name},
};

use crate::files;

/// The files in a folder and in those below it, in order, without the system's hidden folders.
pub fn files_under(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if !entry.file_type()?.is_dir() {
            found.push(entry.path());
        } else if !name.starts_with('.') && name != "__macosx" {
            files_under(&entry.path(), found)?;
        }
    }
    Ok(())
}

pub struct Inputs {
    paths: Vec<PathBuf>,
    names: Vec<String>,
    pub collections: Vec<Collection>,
}

impl Inputs {
    /// The files, and the sheets in the folders.
    pub fn at(given: &[PathBuf]) -> Result<Self, Error> {
        let mut paths = Vec::new();
        for path in given {
            if !path.is_dir() {
                paths.push(path.clone());
                continue;
            }
            let mut found = Vec::new();
            files_under(path, &mut found).map_err(|error| files::about(path, error))?;
            let is_wanted =
                |name: &str| is_sheet_name(name) || name.to_lowercase().ends_with(".zip");
            paths.extend(
                found.into_iter().filter(|file| {
                    is_wanted(&file.file_name().unwrap_or_default().to_string_lossy())
                }),
            );
        }
        if paths.is_empty() {
            return Err(files::about(
                &given[0],
                "There is no spreadsheet in this folder.",
            ));
        }
        let names: Vec<String> = paths
            .iter()
            .map(|path| path.display().to_string())
            .collect();
        let collections = sheet::collections(&names, |index| files::bytes(&paths[index]).ok());
        Ok(Self {
            paths,
            names,
            collections,
        })
    }

    /// `None` unless it is one XML file that need not be held whole.
    pub fn streamed(
        &self,
        collection: &Collection,
        options: &ReadOptions,
    ) -> Option<Result<Sheet, Error>> {
        let [index] = collection.members[..] else {
            return None;
        };
        // A pipe could not be read a second time.
        let file = Some(&self.paths[index])
            .filter(|path| path.is_file())
            .and_then(|path| fs::File::open(path).ok())?;
        Some(sheet::read_if_xml(&mut BufReader::new(file), options)?.map_err(Error::from))
    }

    pub fn bytes(&self, collection: &Collection) -> Result<Vec<u8>, Error> {
        sheet::bundle(collection, &self.names, |index| {
            files::bytes(&self.paths[index])
        })
    }
}

/// A file, or a folder that is one collection.
pub fn one_sheet(path: &Path, options: &ReadOptions) -> Result<Sheet, Error> {
    let inputs = Inputs::at(&[path.to_owned()])?;
    let [only] = &inputs.collections[..] else {
        return Err(files::about(
            path,
            format!(
                "The folder holds {} separate collections. Name the file or subfolder of one of \
                 them.",
                inputs.collections.len()
            ),
        ));
    };
    let read = inputs
        .streamed(only, options)
        .unwrap_or_else(|| Ok(sheet::read(inputs.bytes(only)?, options)?));
    read.map_err(|error| files::about(path, error))
}
