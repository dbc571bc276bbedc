//! Putting files into the plan of a site: a logo, guidelines, recipes, or an earlier site with all of those.

use super::{Content, GivenFile, Lacking, Logo, Part, SiteGuideline, SitePlan, SiteRecipe};
use crate::{
    edit::Recipe,
    profile::{Profile, Profiles},
    sheet::{decode_text, files_in_zip},
    text::Error,
    value::file_name::base_name,
    vocabulary::{self, catalog},
    work::Configuration,
};

/// Every visit fetches the logo before the page starts.
const MOST_LOGO_BYTES: usize = 1_000_000;

fn logo(bytes: &[u8]) -> Result<Logo, Error> {
    let is_svg = || String::from_utf8_lossy(&bytes[..bytes.len().min(2000)]).contains("<svg");
    let (ending, media_type) = match infer::get(bytes).map(|kind| (kind.extension(), kind.mime_type())) {
        Some(kind @ ("png" | "jpg" | "gif" | "webp" | "avif" | "ico", _)) => kind,
        _ if is_svg() => ("svg", "image/svg+xml"),
        _ => return Err("It is no guideline or recipe in TOML, and no logo in SVG, PNG, JPEG, GIF or WebP.".into()),
    };
    if bytes.len() > MOST_LOGO_BYTES {
        return Err("A logo can have at most 1 MB, since every visit fetches it. Save a smaller copy.".into());
    }
    Ok(Logo { ending: ending.to_owned(), media_type: media_type.to_owned(), content: Content::of(bytes) })
}

fn part_of(path: &str, bytes: &[u8]) -> Part {
    match path.to_lowercase().ends_with(".toml") {
        true if Recipe::is_in(&String::from_utf8_lossy(bytes)) => Part::Recipe,
        true => Part::Guideline,
        false => Part::Logo,
    }
}

fn with_archives_unpacked(given: Vec<GivenFile>) -> Result<Vec<GivenFile>, Error> {
    let mut files = Vec::new();
    for (path, bytes) in given {
        if path.to_lowercase().ends_with(".zip") {
            files.extend(files_in_zip(&bytes, SitePlan::may_need).map_err(|error| format!("{path}: {error}"))?);
        } else {
            files.push((path, bytes));
        }
    }
    Ok(files)
}

/// The place of the file with this path, or else of one with its name, as files that are chosen one by one have no folder.
fn place_of(path: &str, files: &[GivenFile]) -> Option<usize> {
    let ending = format!("/{}", path.trim_start_matches("./"));
    let whole = files.iter().position(|(given, _)| format!("/{given}").ends_with(&ending));
    whole.or_else(|| files.iter().position(|(given, _)| base_name(given) == base_name(path)))
}

impl SitePlan {
    /// False for the files of an earlier site that are Hubcheck's own, and for those that a system hides in a folder.
    pub fn may_need(path: &str) -> bool {
        let is_release = |part: &str| {
            part.strip_prefix("app-")
                .is_some_and(|hash| hash.len() == 12 && hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
        };
        !path.split('/').any(|part| is_release(part) || part.starts_with("._") || part == ".git")
    }

    /// The built-in profiles of `known`, and the plan's guidelines that pass the test.
    pub(super) fn profiles(&self, known: &Profiles, is_wanted: fn(&SiteGuideline) -> bool) -> Result<Profiles, Error> {
        let mut profiles = known.clone();
        profiles.clear();
        for guideline in self.guidelines.iter().filter(|guideline| is_wanted(guideline)) {
            profiles.add(&guideline.toml).map_err(|error| format!("{}: {}", guideline.name, error.cause))?;
        }
        Ok(profiles)
    }

    /// It takes the place of one with the same id, unless that is the browser's own and this is not.
    fn add_guideline(&mut self, profile: &Profile, toml: String, is_own: bool) {
        let (id, name) = (profile.id.clone(), profile.name.clone());
        match self.guidelines.iter_mut().find(|other| other.id == id) {
            Some(other) if other.is_own && !is_own => other.is_included = true,
            Some(other) => *other = SiteGuideline { id, name, is_own, toml, is_included: other.is_included },
            None => {
                self.guidelines.push(SiteGuideline { id, name, is_own, toml, is_included: true });
                let own_lists =
                    profile.fields.iter().flat_map(|field| &field.lists).filter(|id| catalog::find(id).is_none());
                own_lists.for_each(|id| self.expect_list(id, format!("lists/{id}.terms")));
            }
        }
    }

    fn expect_list(&mut self, id: &str, path: String) {
        let part = Part::List(id.to_owned());
        if self.lists.iter().all(|(known, _)| known != id) && self.lacking.iter().all(|file| file.part != part) {
            self.lacking.push(Lacking { path, part });
        }
    }

    /// Brings the plan up to date with the guidelines that the browser keeps. A first one becomes the site's usual one.
    pub fn use_own_guidelines(&mut self, own: &[&Profile]) {
        let was_empty = self.guidelines.is_empty();
        self.guidelines.retain(|guideline| !guideline.is_own || own.iter().any(|profile| profile.id == guideline.id));
        own.iter().for_each(|profile| self.add_guideline(profile, profile.to_toml(), true));
        if let ([only], true) = (own, was_empty) {
            self.default_profile.get_or_insert_with(|| only.id.clone());
        }
    }

    fn add(&mut self, part: Part, bytes: Vec<u8>, known: &Profiles) -> Result<(), Error> {
        match part {
            Part::Logo => self.logo = Some(logo(&bytes)?),
            Part::Guideline => {
                let toml = decode_text(bytes)?;
                self.add_guideline(&self.profiles(known, |_| true)?.parse(&toml)?, toml, false);
            }
            Part::Recipe => {
                let toml = decode_text(bytes)?;
                let Recipe { name, profile, steps, .. } = Recipe::parse(&toml)?;
                let record_changes = steps.iter().filter(|step| !step.records().is_empty()).count();
                self.recipes.retain(|other| other.toml != toml);
                self.recipes.push(SiteRecipe { name, profile, record_changes, toml });
            }
            Part::List(id) => {
                vocabulary::import(&id, &bytes[..])?;
                self.lists.push((id, Content::of(&bytes)));
            }
        }
        Ok(())
    }

    /// All that the configuration names is lacking until its file comes. Of the plan so far, the browser's guidelines stay.
    fn start_from(&mut self, earlier: Configuration) {
        let Configuration { name, logo, contact, default_profile, profiles, recipes, lists, .. } = earlier;
        let files = [(Vec::from_iter(logo), Part::Logo), (profiles, Part::Guideline), (recipes, Part::Recipe)];
        let lacking = |(paths, part): (Vec<String>, Part)| {
            paths.into_iter().map(move |path| Lacking { path, part: part.clone() })
        };
        self.guidelines.retain(|guideline| guideline.is_own);
        *self = Self {
            name: name.unwrap_or_default(),
            contact: contact.unwrap_or_default(),
            guidelines: std::mem::take(&mut self.guidelines),
            default_profile,
            lacking: files.into_iter().flat_map(lacking).collect(),
            ..Self::default()
        };
        lists.into_iter().for_each(|(id, path)| self.expect_list(&id, path));
    }

    /// The plan with these files too. Beside a configuration, only the files that it names are taken.
    pub fn with(mut self, given: Vec<GivenFile>, known: &Profiles) -> Result<Self, Error> {
        let mut files = with_archives_unpacked(given)?;
        files.sort_by_key(|(path, _)| path.matches('/').count());
        let about = |path: &str, error: Error| Error::from(format!("{path} could not be used. {error}"));
        let configuration = place_of(Configuration::FILE, &files).map(|place| files.remove(place));
        if let Some((path, bytes)) = &configuration {
            self.start_from(Configuration::parse(&String::from_utf8_lossy(bytes)).map_err(|error| about(path, error))?);
        }
        // A guideline can add to what is lacking.
        let next = |lacking: &[Lacking], files: &[GivenFile]| {
            lacking.iter().enumerate().find_map(|(index, file)| Some((index, place_of(&file.path, files)?)))
        };
        while let Some((index, place)) = next(&self.lacking, &files) {
            let (part, (path, bytes)) = (self.lacking.remove(index).part, files.remove(place));
            self.add(part, bytes, known).map_err(|error| about(&path, error))?;
        }
        for (path, bytes) in files.into_iter().filter(|_| configuration.is_none()) {
            self.add(part_of(&path, &bytes), bytes, known).map_err(|error| about(&path, error))?;
        }
        Ok(self)
    }
}
