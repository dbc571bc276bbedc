//! Putting files into the plan of a site: a logo, guidelines, recipes, or an earlier site with all
//! of those.

use super::{Content, GivenFile, Lacking, Logo, Origin, Part, SiteGuideline, SitePlan, SiteRecipe};
use crate::{
    edit::Recipe,
    profile::{Profile, Profiles},
    sheet::{decode_text, files_in_zip},
    text::{CompactSort, Error},
    value::file_name::{base_name, stem},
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
        _ => return Err("This screen takes a logo (SVG, PNG, JPEG, GIF or WebP), a guideline or recipe (TOML), or an earlier site (its ZIP file, folder or hubcheck.toml).".into()),
    };
    if bytes.len() > MOST_LOGO_BYTES {
        return Err(
            "A logo can have at most 1 MB, since every visit fetches it. Save a smaller copy."
                .into(),
        );
    }
    Ok(Logo {
        ending: ending.to_owned(),
        media_type: media_type.to_owned(),
        content: Content::of(bytes),
    })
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
            files.extend(
                files_in_zip(&bytes, SitePlan::may_need)
                    .map_err(|error| format!("{path}: {error}"))?,
            );
        } else {
            files.push((path, bytes));
        }
    }
    Ok(files)
}

/// The index of the file with this path, or else of one with the same name. Files that are chosen
/// one by one come without their folder.
fn place_of(path: &str, files: &[GivenFile]) -> Option<usize> {
    let ending = format!("/{}", path.trim_start_matches("./"));
    let whole = files
        .iter()
        .position(|(given, _)| format!("/{given}").ends_with(&ending));
    whole.or_else(|| {
        files
            .iter()
            .position(|(given, _)| base_name(given) == base_name(path))
    })
}

impl Lacking {
    /// A term list can be in any of its forms, so `counties.txt` will do for `counties.terms`.
    fn place_among(&self, files: &[GivenFile]) -> Option<usize> {
        let is_list = |(path, _): &GivenFile| {
            !path.ends_with(".toml")
                && matches!(&self.part, Part::List(id) if id == stem(base_name(path)))
        };
        place_of(&self.path, files).or_else(|| files.iter().position(is_list))
    }
}

impl SitePlan {
    /// False for the files of an earlier site that are Hubcheck's own, and for those that a system
    /// hides in a folder.
    pub fn may_need(path: &str) -> bool {
        let is_release = |part: &str| {
            part.strip_prefix("app-").is_some_and(|hash| {
                hash.len() == 12 && hash.bytes().all(|byte| byte.is_ascii_hexdigit())
            })
        };
        !path
            .split('/')
            .any(|part| is_release(part) || part.starts_with("._") || part == ".git")
    }

    /// The built-in profiles of `known`, and the plan's guidelines that pass the test.
    pub(super) fn profiles(
        &self,
        known: &Profiles,
        is_wanted: fn(&SiteGuideline) -> bool,
    ) -> Result<Profiles, Error> {
        let mut profiles = known.clone();
        profiles.clear();
        for guideline in self
            .guidelines
            .iter()
            .filter(|guideline| is_wanted(guideline))
        {
            profiles
                .add(&guideline.toml)
                .map_err(|error| format!("{}: {}", guideline.name, error.cause))?;
        }
        Ok(profiles)
    }

    /// Adds a guideline. If the plan already has one with the same id, their `Origin` decides which
    /// text is used, and the guideline stays in the site.
    fn add_guideline(
        &mut self,
        profile: &Profile,
        toml: String,
        origin: Origin,
        is_included: bool,
    ) {
        let mut new = SiteGuideline {
            id: profile.id.clone(),
            name: profile.name.clone(),
            origin,
            is_included,
            toml,
        };
        match self.guidelines.iter_mut().find(|other| other.id == new.id) {
            Some(other) if other.origin > origin => {
                other.is_included |= origin == Origin::EarlierSite;
                return;
            }
            Some(other) if other.toml == new.toml && other.origin == origin => return,
            Some(other) => {
                new.is_included |= other.is_included;
                *other = new;
            }
            None => self.guidelines.push(new),
        }
        let lists = profile.fields.iter().flat_map(|field| &field.lists);
        lists
            .filter(|id| catalog::find(id).is_none())
            .for_each(|id| self.expect_list(id, format!("lists/{id}.terms")));
    }

    fn expect_list(&mut self, id: &str, path: String) {
        let part = Part::List(id.to_owned());
        if self.lists.iter().all(|(known, _)| known != id)
            && self.lacking.iter().all(|file| file.part != part)
        {
            self.lacking.push(Lacking { path, part });
        }
    }

    /// Brings the plan up to date with the guidelines that the browser keeps. Only the one that the
    /// user has chosen is included unasked, since the others may be trials or somebody else's.
    pub fn use_own_guidelines(&mut self, own: &[&Profile], chosen: Option<&str>) {
        let is_kept = |id: &str| own.iter().any(|profile| profile.id == id);
        self.guidelines
            .retain(|guideline| guideline.origin != Origin::Browser || is_kept(&guideline.id));
        for profile in own {
            let is_new = self
                .guidelines
                .iter()
                .all(|guideline| guideline.id != profile.id);
            let is_included = is_new && chosen == Some(&profile.id);
            self.add_guideline(profile, profile.to_toml(), Origin::Browser, is_included);
            if is_included {
                self.default_profile = Some(profile.id.clone());
            }
        }
    }

    fn add(
        &mut self,
        part: Part,
        bytes: Vec<u8>,
        origin: Origin,
        known: &Profiles,
    ) -> Result<(), Error> {
        match part {
            Part::Logo => self.logo = Some(logo(&bytes)?),
            Part::Guideline => {
                let toml = decode_text(bytes)?;
                self.add_guideline(
                    &self.profiles(known, |_| true)?.parse(&toml)?,
                    toml,
                    origin,
                    true,
                );
            }
            Part::Recipe => {
                let toml = decode_text(bytes)?;
                let Recipe {
                    name,
                    profile,
                    steps,
                    ..
                } = Recipe::parse(&toml)?;
                let record_changes = steps
                    .iter()
                    .filter(|step| !step.records().is_empty())
                    .count();
                self.recipes.retain(|other| other.toml != toml);
                self.recipes.push(SiteRecipe {
                    name,
                    profile,
                    record_changes,
                    toml,
                });
            }
            Part::List(id) => {
                vocabulary::import(&id, &bytes[..])?;
                self.lists.push((id, Content::of(&bytes)));
            }
        }
        Ok(())
    }

    /// Starts again from an earlier site's configuration. Every file that it names counts as
    /// lacking until it is given. Only the user's guidelines are kept from the plan so far.
    fn start_from(&mut self, earlier: Configuration) {
        let Configuration {
            name,
            logo,
            contact,
            default_profile,
            profiles,
            recipes,
            lists,
            ..
        } = earlier;
        let files = [
            (Vec::from_iter(logo), Part::Logo),
            (profiles, Part::Guideline),
            (recipes, Part::Recipe),
        ];
        let lacking = |(paths, part): (Vec<String>, Part)| {
            paths.into_iter().map(move |path| Lacking {
                path,
                part: part.clone(),
            })
        };
        self.guidelines
            .retain(|guideline| guideline.origin != Origin::EarlierSite);
        *self = Self {
            name: name.unwrap_or_default(),
            contact: contact.unwrap_or_default(),
            guidelines: std::mem::take(&mut self.guidelines),
            default_profile,
            lacking: files.into_iter().flat_map(lacking).collect(),
            ..Self::default()
        };
        lists
            .into_iter()
            .for_each(|(id, path)| self.expect_list(&id, path));
    }

    /// Adds files to the plan. If one of them is a configuration, only the files that it names are
    /// taken.
    pub fn with(mut self, given: Vec<GivenFile>, known: &Profiles) -> Result<Self, Error> {
        let mut files = with_archives_unpacked(given)?;
        files.compact_sort_by_key(|(path, _)| path.matches('/').count());
        let about =
            |path: &str, error: Error| Error::from(format!("{path} could not be used. {error}"));
        let configuration = place_of(Configuration::FILE, &files).map(|place| files.remove(place));
        if let Some((path, bytes)) = &configuration {
            self.start_from(
                Configuration::parse(&String::from_utf8_lossy(bytes))
                    .map_err(|error| about(path, error))?,
            );
        }
        // A guideline can add to what is lacking.
        let next = |lacking: &[Lacking], files: &[GivenFile]| {
            lacking
                .iter()
                .enumerate()
                .find_map(|(index, file)| Some((index, file.place_among(files)?)))
        };
        while let Some((index, place)) = next(&self.lacking, &files) {
            let (part, (path, bytes)) = (self.lacking.remove(index).part, files.remove(place));
            self.add(part, bytes, Origin::EarlierSite, known)
                .map_err(|error| about(&path, error))?;
        }
        for (path, bytes) in files.into_iter().filter(|_| configuration.is_none()) {
            self.add(part_of(&path, &bytes), bytes, Origin::File, known)
                .map_err(|error| about(&path, error))?;
        }
        Ok(self)
    }
}
