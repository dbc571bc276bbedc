//! A hub's site, made from the files of the site that is running.

use hubcheck::{
    Error,
    work::{Configuration, GivenFile, Release, SitePlan, profile::is_from_link, sheet::Zip},
};
use hubcheck_www::messages::Source;
use js_sys::Date;

use crate::{host::Host, site::Resources};

/// Files are fetched in three rounds: the configuration, the guidelines that it names, and the term
/// lists that those name.
const ROUNDS: usize = 3;

/// A plan made from the running site's configuration and the files that it names. A file that the
/// host does not give is listed as lacking.
async fn running_plan(resources: &Resources) -> SitePlan {
    let (mut plan, mut paths) = (SitePlan::default(), vec![Configuration::FILE.to_owned()]);
    for _ in 0..ROUNDS {
        let mut files = Vec::new();
        for path in paths {
            files.extend(resources.host.file(&path).await.map(|bytes| (path, bytes)));
        }
        // A faulty site can still be made anew.
        plan = plan
            .clone()
            .with(files, &resources.library.profiles)
            .unwrap_or(plan);
        paths = plan.lacking.iter().map(|file| file.path.clone()).collect();
    }
    plan
}

pub async fn plan(
    resources: &Resources,
    plan: Option<SitePlan>,
    chosen: Option<&str>,
    sources: &[Source],
) -> Result<SitePlan, Error> {
    let mut plan = match plan {
        Some(plan) => plan,
        None => running_plan(resources).await,
    };
    let (profiles, mut files) = (&resources.library.profiles, Vec::new());
    let ids = resources
        .users_profiles
        .iter()
        .filter(|id| !is_from_link(id));
    let own: Vec<_> = ids.filter_map(|id| profiles.get(id).ok()).collect();
    plan.use_own_guidelines(&own.iter().map(AsRef::as_ref).collect::<Vec<_>>(), chosen);
    for source in sources
        .iter()
        .filter(|source| SitePlan::may_need(&source.name))
    {
        files.push((
            source.name.clone(),
            resources.host.bytes(&source.data.0).await?.to_vec(),
        ));
    }
    plan.with(files, profiles)
}

/// Fetches all the files of the running release. It fails if one is missing, since such a site
/// would fail for a partner, much later.
async fn release_files(host: &Host, hub: &str) -> Result<Vec<GivenFile>, Error> {
    let missing = |name: &str| {
        format!(
            "The site could not be made, as {name} could not be fetched. Reload the page and try again."
        )
    };
    let release = Release::parse(
        &host
            .release_file(Release::FILE)
            .await
            .ok_or_else(|| missing(Release::FILE))?,
    )?;
    let mut files = release.texts_for(hub)?;
    let total = release.files.len() + release.lists.len();
    let show_progress =
        |done: usize| host.progress("Fetching the site’s files", done as f32 / total as f32);
    for name in &release.files {
        show_progress(files.len());
        files.push((
            format!("{}/{name}", release.folder),
            host.release_file(name).await.ok_or_else(|| missing(name))?,
        ));
    }
    for path in &release.lists {
        show_progress(files.len());
        files.push((
            path.clone(),
            host.file(path).await.ok_or_else(|| missing(path))?,
        ));
    }
    Ok(files)
}

pub async fn zip(resources: &Resources, plan: &SitePlan) -> Result<Vec<u8>, Error> {
    let mut files = plan.files(&resources.library.profiles)?;
    files.extend(release_files(&resources.host, &plan.name).await?);
    // A host tells browsers by a file's time whether it has changed.
    let now = Date::new_0();
    let time = [
        now.get_month() + 1,
        now.get_date(),
        now.get_hours(),
        now.get_minutes(),
        now.get_seconds(),
    ];
    let mut zip = Zip::dated(now.get_full_year() as u16, time.map(|part| part as u8));
    for (done, (path, bytes)) in files.iter().enumerate() {
        resources
            .host
            .progress("Packing the site", done as f32 / files.len() as f32);
        zip.add(path, bytes)?;
    }
    zip.finish()
}
