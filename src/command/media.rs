//! A folder of scans and recordings.

use std::{fs, panic, path::Path};

use hubcheck::{
    Error,
    work::media::{Facts, File, Folder, find_copies, inspect, is_media_name},
};

use crate::{files, inputs::files_under};

fn facts_of(path: &Path) -> Facts {
    let read = || fs::File::open(path).ok().map(|mut file| inspect(&mut file));
    panic::catch_unwind(read)
        .ok()
        .flatten()
        .unwrap_or_else(|| Facts::unreadable(0))
}

pub fn read_folder(folder: &Path) -> Result<Folder, Error> {
    let mut paths = Vec::new();
    files_under(folder, &mut paths).map_err(|error| files::about(folder, error))?;
    let name = |path: &Path| {
        path.strip_prefix(folder)
            .unwrap_or(path)
            .to_string_lossy()
            .replace('\\', "/")
    };
    paths.retain(|path| path.is_file() && is_media_name(&name(path)));
    // A reader that gives up on a damaged file makes a finding, and needs no message of its own.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let facts: Vec<Facts> = paths.iter().map(|path| facts_of(path)).collect();
    panic::set_hook(usual_hook);
    let sizes: Vec<u64> = facts.iter().map(|facts| facts.bytes).collect();
    let copies = find_copies(&sizes, |index| fs::File::open(&paths[index]));
    let file = |((path, facts), copy_of): ((&std::path::PathBuf, _), _)| File {
        path: name(path),
        facts,
        copy_of,
    };
    Ok(Folder::new(
        paths.iter().zip(facts).zip(copies).map(file).collect(),
    ))
}
