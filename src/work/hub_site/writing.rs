//! A plan and a release of Hubcheck, put together as the files of a site.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{GivenFile, SitePlan};
use crate::{
    profile::{Profiles, id_for},
    text::{Error, is_blank, markup::escaped, squeeze, wording::quote},
    work::configuration::{Configuration, VERSION},
};

const PREAMBLE: &str = "# This hub's settings. To change them or to upgrade, give this site's ZIP file or folder to \"Make my hub's site\".\n";
const START_PAGE: &str = "index.html";
const TITLE: &str = "<title>";
/// This tag tells the page that the site has a configuration, so that a missing one is reported as
/// a fault of the host.
const MARK: &str = "<meta name=\"hubcheck-hub\" content=\"yes\" />";

/// What a release consists of. The build writes it into the release's own folder, so it never
/// describes another.
#[derive(Debug, Deserialize)]
pub struct Release {
    /// The folder of the code, and the names of the files in it.
    pub folder: String,
    pub files: Vec<String>,
    /// The paths of the term lists and their credits.
    pub lists: Vec<String>,
    /// The files beside the folder, as they were built. A host may serve newer ones, or add to
    /// them.
    texts: BTreeMap<String, String>,
}

impl Release {
    pub const FILE: &str = "release.json";

    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Ok(serde_json::from_slice(bytes)
            .map_err(|_| "The list of this site's files is damaged.")?)
    }

    /// The start page and the other texts, for a hub of this name.
    pub fn texts_for(&self, name: &str) -> Result<Vec<GivenFile>, Error> {
        let mut texts = self.texts.clone();
        let page = texts
            .get_mut(START_PAGE)
            .filter(|page| page.contains(TITLE))
            .ok_or("The release has no start page.")?;
        *page = page.replacen(
            TITLE,
            &format!("{MARK}\n    {TITLE}{} – ", escaped(&squeeze(name))),
            1,
        );
        Ok(texts
            .into_iter()
            .map(|(path, text)| (path, text.into_bytes()))
            .collect())
    }
}

fn is_contact(text: &str) -> bool {
    let is_mailbox = text
        .split_once('@')
        .is_some_and(|(user, host)| !user.is_empty() && host.contains('.'));
    !text.contains(' ')
        && (is_mailbox || text.starts_with("https://") || text.starts_with("http://"))
}

impl SitePlan {
    /// Fails if the site would start with a fault.
    fn validate(&self, known: &Profiles) -> Result<(), Error> {
        let (profiles, contact) = (
            self.profiles(known, |guideline| guideline.is_included)?,
            self.contact.trim(),
        );
        if is_blank(&self.name) {
            Err("Give your hub’s name.".into())
        } else if !contact.is_empty() && !is_contact(contact) {
            Err(format!(
                "The contact {} is not an e-mail address, or a web address that starts with https://.",
                quote(contact)
            )
            .into())
        } else if let Some(file) = self.lacking.first() {
            Err(format!(
                "The site needs {}. Add that file, or press “Do without it”.",
                file.path
            )
            .into())
        } else if let Some(id) = self
            .default_profile
            .as_ref()
            .filter(|id| profiles.get(id).is_err())
        {
            Err(format!(
                "The guideline {} is chosen for when the site opens, but it is not among the \
                 site’s guidelines.",
                quote(id)
            )
            .into())
        } else if let Some(recipe) = self
            .recipes
            .iter()
            .find(|recipe| profiles.get(&recipe.profile).is_err())
        {
            let (name, id) = (quote(&recipe.name), quote(&recipe.profile));
            Err(format!("The recipe {name} is for the guideline {id}, which is not among the site’s guidelines.")
                .into())
        } else {
            Ok(())
        }
    }

    /// The hub's own files, with the configuration that names them.
    pub fn files(&self, known: &Profiles) -> Result<Vec<GivenFile>, Error> {
        self.validate(known)?;
        let mut files = Vec::new();
        let mut add = |path: String, bytes: Vec<u8>| {
            files.push((path.clone(), bytes));
            path
        };
        let included = self
            .guidelines
            .iter()
            .filter(|guideline| guideline.is_included);
        let configuration = Configuration {
            version: VERSION,
            name: Some(squeeze(&self.name).into_owned()),
            logo: self
                .logo
                .as_ref()
                .map(|logo| add(format!("logo.{}", logo.ending), logo.content.bytes())),
            contact: Some(self.contact.trim().to_owned()).filter(|contact| !contact.is_empty()),
            default_profile: self.default_profile.clone(),
            profiles: included
                .map(|it| add(format!("profiles/{}.toml", it.id), it.toml.clone().into()))
                .collect(),
            recipes: (1..)
                .zip(&self.recipes)
                .map(|(number, it)| {
                    add(
                        format!("recipes/{number}-{}.toml", id_for(&it.name)),
                        it.toml.clone().into(),
                    )
                })
                .collect(),
            lists: (1..)
                .zip(&self.lists)
                .map(|(number, (id, list))| {
                    (
                        id.clone(),
                        add(
                            format!("lists/own/{number}-{}.txt", id_for(id)),
                            list.bytes(),
                        ),
                    )
                })
                .collect(),
        };
        let text = toml::to_string(&configuration).map_err(|error| error.to_string())?;
        files.push((
            Configuration::FILE.to_owned(),
            format!("{PREAMBLE}{text}").into_bytes(),
        ));
        Ok(files)
    }
}
