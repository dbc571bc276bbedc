//! What the core leaves to its shell: the file system, the clock, and finding term lists.

use std::{
    env,
    fmt::Display,
    fs,
    io::{self, IsTerminal, Read, Write},
    path::{Path, PathBuf},
    sync::Arc,
};

use hubcheck::{
    Checker, Day, Error,
    check::Submission,
    columns::Choices,
    edit::Action,
    profile::Profile,
    sheet::{MAX_FILE_BYTES, ReadError},
    spelling::letters,
    wording::series,
};

use crate::arguments::{Input, Matching};

const BUILT_IN_LISTS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/lists.rs"));
const LIST_ENDINGS: [&str; 7] = ["terms", "tsv", "tsv.gz", "nt", "nt.gz", "txt", "txt.gz"];

pub fn about(path: &Path, error: impl Display) -> Error {
    format!("{}: {error}", path.display()).into()
}

/// A file's bytes, or why not, without its name.
pub fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let file = fs::File::open(path).map_err(|error| error.to_string())?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    if size > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge.into());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    // A pipe has no size, and the reader refuses what is over the limit.
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    bytes(path).map_err(|error| about(path, error))
}

pub fn write_out(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    match path {
        Some(path) => fs::write(path, bytes).map_err(|error| about(path, error)),
        None if io::stdout().is_terminal() && bytes.starts_with(b"PK\x03\x04") => {
            Err("This format is not text. Name a file for it with -o.".into())
        }
        None => match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string().into()),
            _ => Ok(()),
        },
    }
}

pub struct Shell {
    pub checker: Checker,
    /// Where to look for a term list before those built in.
    folders: Vec<PathBuf>,
}

impl Shell {
    pub fn new(vocabularies: Option<PathBuf>) -> Self {
        let now = jiff::ZonedDateTime::now().date();
        let today =
            Day::new(now.year() as u16, now.month() as u8, now.day() as u8).expect("the clock gives a real day");
        let folders = vocabularies.into_iter().chain(env::var_os("HUBCHECK_VOCABULARIES").map(PathBuf::from));
        Self { checker: Checker::new(today), folders: folders.collect() }
    }

    /// A profile's own term lists may lie beside its file.
    pub fn profile(&mut self, id_or_path: &str) -> Result<Arc<Profile>, Error> {
        let path = Path::new(id_or_path);
        if !id_or_path.contains(['.', '/', '\\']) && (self.checker.profiles.get(id_or_path).is_ok() || !path.is_file())
        {
            return Ok(self.checker.profiles.get(id_or_path)?);
        }
        let text = hubcheck::sheet::decode_text(read(path)?).map_err(|error| about(path, error))?;
        self.folders.extend(path.parent().map(Path::to_owned));
        self.checker.profiles.add(&text).map_err(|error| about(path, error))
    }

    /// The same choices, with the profile loaded and named by its id.
    pub fn resolve(&mut self, matching: &Matching) -> Result<Matching, Error> {
        let Some(profile) = matching.profile.as_ref().map(|given| self.profile(given)).transpose()? else {
            return Ok(matching.clone());
        };
        let names: Vec<String> = profile.catalogues.iter().map(|catalogue| catalogue.name.clone()).collect();
        match &matching.catalogue {
            Some(name) if names.iter().all(|own| letters(own) != letters(name)) => {
                let choices = if names.is_empty() {
                    "It has none".to_owned()
                } else {
                    format!("Choose {}", series(&names, "or"))
                };
                Err(format!("The profile {} has no catalogue \"{name}\". {choices}.", profile.id).into())
            }
            _ => Ok(Matching { profile: Some(profile.id.clone()), ..matching.clone() }),
        }
    }

    fn load_list(&mut self, id: &str) -> Result<(), Error> {
        let mut paths =
            self.folders.iter().flat_map(|folder| LIST_ENDINGS.map(|ending| folder.join(format!("{id}.{ending}"))));
        match (paths.find(|path| path.is_file()), BUILT_IN_LISTS.iter().find(|(own, _)| *own == id)) {
            _ if self.checker.lists.get(id).is_some() => Ok(()),
            (Some(path), _) => self.checker.add_list(id, &read(&path)?).map_err(|error| about(&path, error)),
            (None, Some((_, bytes))) => self.checker.add_list(id, bytes),
            (None, None) => Ok(()),
        }
    }

    /// Reads and checks a file. `matching` has been through [`Self::resolve`].
    pub fn open(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        input: &Input,
        matching: &Matching,
    ) -> Result<Submission, Error> {
        let mut submission = self.checker.open(name, bytes, &input.options(), matching.profile.as_deref())?;
        if matching.catalogue.is_some() {
            submission.set_choices(Choices { catalogue: matching.catalogue.clone(), ..Choices::default() });
        }
        submission.lists_lacking().iter().try_for_each(|id| self.load_list(id))?;
        submission.check(&self.checker.lists, &mut |_| {});
        if matching.no_pages {
            submission.act(Action::NoPages)?;
        }
        Ok(submission)
    }
}
