//! What the core leaves to its shell: the clock, and finding profiles and term lists.

use std::{
    env,
    panic::resume_unwind,
    path::{Path, PathBuf},
    sync::Arc,
    thread,
};

use hubcheck::{
    Day, Error,
    work::{
        Library, OpenFile,
        columns::Choices,
        edit::{Action, Instruction, Recipe},
        media::Folder,
        profile::Profile,
        report::Verdict,
        rules::Strength,
        sheet::{Sheet, decode_text},
        text::{letters, wording::series},
        view::{OfferView, offer_views},
        vocabulary::{TermList, import},
    },
};

use crate::{
    arguments::{Grouping, Matching, Withheld},
    files::{about, read, tell},
    media::read_folder,
};

const BUILT_IN_LISTS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/lists.rs"));
/// A suggestion can open another, as a format does a type. Real sheets settle in a few rounds.
const MOST_ROUNDS: usize = 12;
const LIST_ENDINGS: [&str; 7] = ["terms", "tsv", "tsv.gz", "nt", "nt.gz", "txt", "txt.gz"];

/// Tells of each offer, whether or not it is taken.
fn group(file: &mut OpenFile, grouping: Grouping) -> Result<(), Error> {
    if grouping == Grouping::None {
        return Ok(());
    }
    let doubtful = grouping == Grouping::All;
    for OfferView {
        heading,
        reason,
        is_likely,
        ..
    } in offer_views(file.checked())
    {
        tell(&match is_likely || doubtful {
            true => format!("Made one item of {heading}. {reason}"),
            false => format!(
                "Did not make one item of {heading}. {reason} If they are one, give --group all."
            ),
        });
    }
    file.decide(Instruction::GroupPages { doubtful })
}

pub struct Shell {
    pub library: Library,
    /// Where to look for a term list before those built in.
    folders: Vec<PathBuf>,
    recipe: Option<Recipe>,
    pub folder: Option<Arc<Folder>>,
}

impl Shell {
    pub fn new(vocabularies: Option<PathBuf>) -> Self {
        let now = jiff::ZonedDateTime::now().date();
        let today = Day::new(now.year() as u16, now.month() as u8, now.day() as u8)
            .expect("the clock gives a real day");
        let folders = vocabularies
            .into_iter()
            .chain(env::var_os("HUBCHECK_VOCABULARIES").map(PathBuf::from));
        Self {
            library: Library::new(today),
            folders: folders.collect(),
            recipe: None,
            folder: None,
        }
    }

    /// A profile's own term lists may lie beside its file.
    pub fn profile(&mut self, id_or_path: &str) -> Result<Arc<Profile>, Error> {
        let path = Path::new(id_or_path);
        if !id_or_path.contains(['.', '/', '\\'])
            && (self.library.profiles.get(id_or_path).is_ok() || !path.is_file())
        {
            return self.library.profiles.get(id_or_path);
        }
        let text = decode_text(read(path)?).map_err(|error| about(path, error))?;
        self.folders.extend(path.parent().map(Path::to_owned));
        self.library
            .profiles
            .add(&text)
            .map_err(|error| about(path, error))
    }

    /// The same choices, with the recipe and the folder read, and the profile loaded and named by
    /// its id.
    pub fn resolve(&mut self, matching: &Matching) -> Result<Matching, Error> {
        let recipe = |path: &PathBuf| {
            decode_text(read(path)?)
                .map_err(Error::from)
                .and_then(|text| Recipe::parse(&text))
                .map_err(|error| about(path, error))
        };
        self.recipe = matching.recipe.as_ref().map(recipe).transpose()?;
        self.folder = matching
            .media
            .as_deref()
            .map(read_folder)
            .transpose()?
            .map(Arc::new);
        let wanted = matching
            .profile
            .clone()
            .or_else(|| Some(self.recipe.as_ref()?.profile.clone()));
        let Some(profile) = wanted
            .as_ref()
            .map(|given| self.profile(given))
            .transpose()?
        else {
            return Ok(matching.clone());
        };
        let names: Vec<String> = profile
            .catalogues
            .iter()
            .map(|catalogue| catalogue.name.clone())
            .collect();
        match &matching.catalogue {
            Some(name) if names.iter().all(|known| letters(known) != letters(name)) => {
                let choices = if names.is_empty() {
                    "It has none".to_owned()
                } else {
                    format!("Choose {}", series(&names, "or"))
                };
                Err(format!(
                    "The profile {} has no catalogue \"{name}\". {choices}.",
                    profile.id
                )
                .into())
            }
            _ => Ok(Matching {
                profile: Some(profile.id.clone()),
                ..matching.clone()
            }),
        }
    }

    /// A list that is nowhere is no error: the report says that it is missing.
    fn read_list(&self, id: &str) -> Option<Result<TermList, Error>> {
        let mut paths = self
            .folders
            .iter()
            .flat_map(|folder| LIST_ENDINGS.map(|ending| folder.join(format!("{id}.{ending}"))));
        if let Some(path) = paths.find(|path| path.is_file()) {
            return Some(
                read(&path)
                    .and_then(|bytes| import(id, &bytes[..]).map_err(|error| about(&path, error))),
            );
        }
        let (_, bytes) = BUILT_IN_LISTS
            .iter()
            .find(|(built_in, _)| *built_in == id)?;
        Some(import(id, *bytes).map_err(Error::from))
    }

    /// Side by side, as the large ones take a tenth of a second each.
    fn load_lists(&mut self, ids: &[String]) -> Result<(), Error> {
        let lists: Vec<_> = thread::scope(|scope| {
            let readers: Vec<_> = ids
                .iter()
                .map(|id| scope.spawn(|| self.read_list(id)))
                .collect();
            readers
                .into_iter()
                .map(|reader| reader.join().unwrap_or_else(|panic| resume_unwind(panic)))
                .collect()
        });
        for (id, list) in ids
            .iter()
            .zip(lists)
            .filter_map(|(id, list)| Some((id, list?)))
        {
            self.library.lists.add(id, list?);
        }
        Ok(())
    }

    /// Checks a sheet. `matching` has been through [`Self::resolve`].
    pub fn open(
        &mut self,
        name: &str,
        sheet: Sheet,
        matching: &Matching,
    ) -> Result<OpenFile, Error> {
        let profile = matching
            .profile
            .as_deref()
            .map(|id| self.library.profiles.get(id))
            .transpose()?;
        let mut file = self.library.take(name, sheet, profile)?;
        file.folder = self.folder.clone();
        file.draft.start_with(Choices {
            catalogue: matching.catalogue.clone(),
            ..Choices::default()
        });
        self.load_lists(&file.lists_lacking(&self.library.lists))?;
        let mut file = file.check(&self.library, &mut |_| {});
        if matching.no_pages {
            file.act(Action::NoPages)?;
        }
        if matching.put_back {
            file.act(Action::RestoreRows(None))?;
        }
        self.mend(file, matching)
    }

    /// The file's verdict, with what the quick steps would leave.
    pub fn forecast(&mut self, file: OpenFile) -> Verdict {
        let mut ids = file.lists_for_likely_matches();
        ids.retain(|id| self.library.lists.get(id).is_none());
        if let Err(error) = self.load_lists(&ids) {
            tell(&error.to_string());
        }
        file.into_forecast(&self.library)
    }

    /// Checks again if these lists, or those that the columns now need, were not at hand.
    fn with_lists(&mut self, file: OpenFile, mut ids: Vec<String>) -> Result<OpenFile, Error> {
        ids.extend(file.lists_lacking());
        ids.retain(|id| self.library.lists.get(id).is_none());
        ids.sort_unstable();
        ids.dedup();
        self.load_lists(&ids)?;
        let has_more = ids.iter().any(|id| self.library.lists.get(id).is_some());
        Ok(if has_more {
            file.into_unchecked().check(&self.library, &mut |_| {})
        } else {
            file
        })
    }

    fn mend(&mut self, mut file: OpenFile, matching: &Matching) -> Result<OpenFile, Error> {
        if let Some(recipe) = self.recipe.clone() {
            let lists = file.lists_for(&recipe);
            file = self.with_lists(file, lists)?;
            file.follow(&recipe)
                .unapplied
                .iter()
                .for_each(|remark| tell(&format!("{}: {remark}", file.name())));
        }
        for (column, field) in matching.matches.iter().cloned() {
            file.act(Action::Follow(Instruction::Match { column, field }))?;
        }
        match matching.withheld {
            Some(Withheld::LeaveOut) => file.decide(Instruction::LeaveOutWithheld)?,
            Some(Withheld::Public) => _ = file.act(Action::Release(None))?,
            None => {}
        }
        if matching.suggestions || matching.ideas {
            file.take_proposals(if matching.ideas {
                Strength::Idea
            } else {
                Strength::Suggestion
            })?;
        }
        if let Some(grouping) = matching.group {
            group(&mut file, grouping)?;
        }
        file = self.mend_cells(file, matching)?;
        let answer = |(field, text)| Instruction::Answer {
            field,
            text,
            only: None,
        };
        let answers: Vec<Instruction> = matching.answers.iter().cloned().map(answer).collect();
        for answer in &answers {
            file.decide(answer.clone())?;
        }
        // An answer can open a suggestion, as a genre does a type.
        if !answers.is_empty() && (matching.suggestions || matching.ideas) {
            file = self.mend_cells(file, matching)?;
        }
        let spared = answers.iter().filter_map(|answer| file.spared_by(answer));
        spared.for_each(|remark| tell(&format!("{}: {remark}", file.name())));
        self.with_lists(file, Vec::new())
    }

    /// Takes what is asked for in rounds, the surest first.
    fn mend_cells(&mut self, mut file: OpenFile, matching: &Matching) -> Result<OpenFile, Error> {
        for _ in 0..MOST_ROUNDS {
            file = self.with_lists(file, Vec::new())?;
            if matching.fix {
                file.decide(Instruction::SafeFixes { only: None })?;
            }
            let has_changed = (matching.suggestions || matching.ideas)
                && file.take_guesses(Strength::Suggestion)
                || matching.ideas && file.take_guesses(Strength::Idea);
            if !has_changed {
                break;
            }
        }
        Ok(file)
    }
}
