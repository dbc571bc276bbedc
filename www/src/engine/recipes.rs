//! Recipes: those that the site publishes, and those of files that were downloaded here, under
//! `recipe/WORK/`.

use hubcheck::{
    Error,
    work::{OpenFile, edit::Recipe},
};
use hubcheck_www::messages::RecipeFile;

use crate::{host::Host, site::Resources};

pub fn recipe_file(
    resources: &Resources,
    toml: String,
    is_sites: bool,
) -> Result<(Recipe, RecipeFile), Error> {
    let recipe = Recipe::parse(&toml)?;
    resources.library.profiles.get(&recipe.profile)?;
    let file = RecipeFile {
        name: recipe.name.clone(),
        profile: recipe.profile.clone(),
        toml,
        is_sites,
        answers: recipe.answers(),
    };
    Ok((recipe, file))
}

/// Stores the file's decisions as a recipe, which is erased when its work is.
pub async fn remember(host: &Host, work: &str, file: &OpenFile) {
    if !file.draft().decisions().all().is_empty() {
        // The download itself does not depend on it.
        let _ = host
            .put(format!("recipe/{work}/"), file.recipe().to_toml())
            .await;
    }
}

/// The recipes that parse and whose profile is at hand: the user's, newest first, and then the
/// site's.
pub async fn all(resources: &Resources) -> Vec<(Recipe, RecipeFile)> {
    let users = resources
        .host
        .stored_texts("recipe/")
        .await
        .unwrap_or_default()
        .into_iter()
        .rev();
    let texts = users
        .map(|toml| (toml, false))
        .chain(resources.recipes.iter().map(|toml| (toml.clone(), true)));
    texts
        .filter_map(|(toml, is_sites)| recipe_file(resources, toml, is_sites).ok())
        .collect()
}

/// The first recipe that fits the file's columns. None is offered once the file has been edited.
pub async fn offered(resources: &Resources, file: &OpenFile) -> Option<RecipeFile> {
    let mut sound = all(resources).await.into_iter();
    let found = sound
        .find(|(recipe, _)| recipe.fits(file.sheet().header(), file.checked().records.columns));
    found
        .filter(|_| file.draft().steps_done() == 0)
        .map(|(_, file)| file)
}
