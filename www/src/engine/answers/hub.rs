//! Making a guideline, and a hub's site.

use std::sync::Arc;

use hubcheck::{
    Error,
    work::{
        SitePlan,
        export::{self, Content},
        profile::{self, Dictionary, Imported, Profile},
        sheet::{self, ReadOptions},
        view::{self, RuleEntry, Trial},
    },
};
use hubcheck_www::{
    messages::{Download, GuidelineDraft, ProfileFile, Source},
    protocol::HubCalls,
};

use super::{State, formats::download};
use crate::{parts, site::Wait, site_making};

impl HubCalls for State {
    async fn import_profile(&mut self, source: Source) -> Result<GuidelineDraft, Error> {
        let bytes = self.resources.host.bytes(&source.data.0).await?.to_vec();
        if source.name.to_lowercase().ends_with(".toml") {
            let profile = self
                .resources
                .library
                .profiles
                .parse(&sheet::decode_text(bytes)?)?;
            return Ok(GuidelineDraft {
                profile,
                ..GuidelineDraft::default()
            });
        }
        Dictionary::read(&source.name, bytes).map(GuidelineDraft::at_columns)
    }

    async fn turn_dictionary(&mut self, dictionary: Dictionary) -> Result<Dictionary, Error> {
        Ok(dictionary.turned())
    }

    async fn import_dictionary(&mut self, dictionary: Dictionary) -> Result<Imported, Error> {
        dictionary.import()
    }

    async fn rule_entries(&mut self) -> Result<Vec<RuleEntry>, Error> {
        Ok(view::rule_entries())
    }

    async fn try_profile(&mut self, profile: Profile, source: Source) -> Result<Trial, Error> {
        self.tested(&profile)?;
        let (resources, profile) = (&mut self.resources, Arc::new(profile));
        let sheet = parts::read(
            resources.host.bytes(&source.data.0).await?.to_vec(),
            &ReadOptions::default(),
        )
        .await?;
        let file = resources
            .library
            .take(&source.name, sheet, Some(profile.clone()))?;
        let file = resources.check(file, Wait::ForAll).await;
        resources
            .provide(&file.lists_for_likely_matches(), &profile, Wait::ForAll)
            .await;
        Ok(file.into_trial(&resources.library))
    }

    async fn plan_site(
        &mut self,
        plan: Option<SitePlan>,
        chosen: Option<String>,
        files: Vec<Source>,
    ) -> Result<SitePlan, Error> {
        site_making::plan(&self.resources, plan, chosen.as_deref(), &files).await
    }

    async fn make_site(&mut self, plan: SitePlan) -> Result<Download, Error> {
        let zip = site_making::zip(&self.resources, &plan).await?;
        Ok(Download::of(
            format!("hubcheck-{}.zip", profile::id_for(&plan.name)),
            &zip,
        ))
    }

    async fn profile_file(
        &mut self,
        profile: Profile,
        file: ProfileFile,
    ) -> Result<Download, Error> {
        let text = self.tested(&profile)?;
        let (ending, content) = match file {
            ProfileFile::Toml => (".toml", Content::Bytes(text.into_bytes())),
            ProfileFile::Dctap => ("-dctap.csv", Content::Bytes(profile::to_dctap(&profile))),
            ProfileFile::Template => (
                "-template.xlsx",
                Content::Workbook(export::template(&profile)),
            ),
        };
        download(format!("{}{ending}", profile.id), content, Vec::new()).await
    }
}
