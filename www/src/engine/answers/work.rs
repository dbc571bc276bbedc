//! Viewing, changing and keeping the open file, the desk and the user's profiles.

use hubcheck::{
    Error,
    work::{
        Desk, DeskEntry, WorkFile,
        edit::{Action, Recipe},
        export,
        profile::{FieldId, Profile},
        report::Verdict,
        sheet::{ReadOptions, RowNumber},
        view::{
            self, Collection, Completion, Count, Filter, MediaCheck, Overview, Problem, RecordView,
            RowView, RowsPage, Spot,
        },
        vocabulary::catalog,
    },
};
use hubcheck_www::{
    messages::{
        Backup, Changed, DeskFiles, Download, EarlierWork, Guide, Js, Mended, Opened, RecipeFile,
        Remedy, Source, Stored,
    },
    protocol::{CheckCalls, WorkCalls},
};

use super::{NO_FILE, State};
use crate::{
    desk_storage, desk_work, recipes,
    site::{Wait, profile_key},
    storage::StoredWork,
    work::{Work, folder_of},
    work_file,
};

const MOST_SHARED_SHOWN: usize = 200;

impl WorkCalls for State {
    async fn read_again(&mut self, options: ReadOptions) -> Result<Opened, Error> {
        let Work {
            file, stored_work, ..
        } = self.work()?;
        let source = Source {
            name: file.name().to_owned(),
            data: Js(stored_work.bytes.clone().into()),
            ..Source::default()
        };
        let profile = file.profile().id.clone();
        self.open(source, Some(profile), options).await
    }

    async fn choose_profile(&mut self, id: String) -> Result<Opened, Error> {
        let profile = self.resources.library.profiles.get(&id)?;
        let work = self
            .work
            .take()
            .ok_or(NO_FILE)?
            .with_profile(&mut self.resources, profile)
            .await;
        Ok(self.work.insert(work).opened())
    }

    async fn save(&mut self, typed_in: Vec<String>) -> Result<Stored, Error> {
        Ok(self
            .work
            .as_mut()
            .ok_or(NO_FILE)?
            .save(&self.resources.host, &typed_in)
            .await)
    }

    async fn save_backup(&mut self, backup: Backup) -> Result<Stored, Error> {
        let host = &self.resources.host;
        Ok(StoredWork::from_backup(host, &backup)
            .await?
            .save(host, &[])
            .await)
    }

    async fn work_file(&mut self) -> Result<Download, Error> {
        let work = self.work.as_ref().ok_or(NO_FILE)?;
        let bytes = work_file::write(&self.resources, &work.stored_work, work.file.profile())?;
        Ok(Download::of(
            export::file_name(self.file()?.name(), WorkFile::ENDING),
            &bytes,
        ))
    }

    async fn earlier_work(&mut self, typed_in: Vec<String>) -> Result<Vec<EarlierWork>, Error> {
        Ok(self
            .work
            .as_ref()
            .ok_or(NO_FILE)?
            .stored_work
            .earlier_work(&self.resources.host, &typed_in)
            .await)
    }

    async fn act(&mut self, action: Action) -> Result<Changed, Error> {
        let label = self.work()?.act(action)?;
        self.changed(label).await
    }

    async fn undo(&mut self) -> Result<Changed, Error> {
        let label = self.work()?.file.undo();
        self.changed(label).await
    }

    async fn redo(&mut self) -> Result<Changed, Error> {
        let label = self.work()?.file.redo()?;
        self.changed(label).await
    }

    async fn rows(
        &mut self,
        filter: Filter,
        offset: usize,
        count: usize,
    ) -> Result<RowsPage, Error> {
        Ok(view::rows(self.file()?.checked(), &filter, offset, count))
    }

    async fn page_rows(&mut self, item: RowNumber, filter: Filter) -> Result<Vec<RowView>, Error> {
        Ok(view::page_rows(self.file()?.checked(), item, &filter))
    }

    async fn problems(&mut self) -> Result<Vec<Problem>, Error> {
        Ok(view::problems(self.file()?.checked()))
    }

    async fn record(&mut self, row: RowNumber) -> Result<Option<RecordView>, Error> {
        let file = self.file()?;
        let other = file
            .profile()
            .compare_with
            .as_ref()
            .and_then(|id| self.resources.library.profiles.get(id).ok());
        Ok(view::record(
            file.checked(),
            file.draft(),
            row,
            other.as_deref(),
        ))
    }

    async fn complete(&mut self, field: FieldId, cell: String) -> Result<Vec<Completion>, Error> {
        let field = self
            .file()?
            .profile()
            .fields
            .get(field.index())
            .cloned()
            .ok_or("There is no such field.")?;
        if !cell.is_empty() {
            let profile = self.file()?.profile().clone();
            self.resources
                .provide(&field.lists, &profile, Wait::ForAll)
                .await;
        }
        Ok(view::complete(&field, &cell, &self.resources.library.lists))
    }

    async fn collection(&mut self) -> Result<Collection, Error> {
        Ok(view::collection(self.file()?.checked()))
    }

    async fn field_values(&mut self, field: FieldId) -> Result<(usize, Vec<Count>), Error> {
        Ok(view::field_values(self.file()?.checked(), field))
    }

    async fn use_folder(&mut self, files: Option<String>) -> Result<Overview, Error> {
        let folder = files.as_deref().map(folder_of).transpose()?;
        let work = self
            .work
            .take()
            .ok_or(NO_FILE)?
            .with_folder(&mut self.resources, folder)
            .await;
        Ok(self.work.insert(work).file.overview())
    }

    async fn media_check(&mut self) -> Result<MediaCheck, Error> {
        view::media_check(self.file()?.checked())
    }

    async fn note(&mut self) -> Result<String, Error> {
        let note = self
            .with_lists(Vec::new(), Wait::ForAll)
            .await?
            .file
            .note_for_partner();
        Ok(self.resources.with_link(note, self.file()?.profile()).await)
    }

    async fn finish_checking(&mut self) -> Result<Overview, Error> {
        Ok(self
            .with_lists(Vec::new(), Wait::ForVerdict)
            .await?
            .file
            .overview())
    }

    async fn spots(&mut self, row: Option<RowNumber>) -> Result<Vec<Spot>, Error> {
        Ok(view::spots(self.file()?.checked(), row))
    }

    async fn offered_recipe(&mut self) -> Result<Option<RecipeFile>, Error> {
        Ok(recipes::offered(&self.resources, self.file()?).await)
    }

    async fn read_recipe(&mut self, source: Source) -> Result<Option<RecipeFile>, Error> {
        let text =
            String::from_utf8_lossy(&self.resources.host.bytes(&source.data.0).await?.to_vec())
                .into_owned();
        Recipe::is_in(&text)
            .then(|| Ok(recipes::recipe_file(&self.resources, text, false)?.1))
            .transpose()
    }

    async fn follow(&mut self, recipe: RecipeFile) -> Result<Changed, Error> {
        let recipe = Recipe::parse(&recipe.toml)?;
        let lists = self.file()?.lists_for(&recipe);
        self.with_lists(lists, Wait::ForAll).await?;
        self.changed_by(|file| file.follow(&recipe)).await
    }

    async fn triage(
        &mut self,
        number: usize,
        source: Source,
        profile: Option<String>,
        first: bool,
    ) -> Result<Verdict, Error> {
        if first {
            self.desk = Desk::default();
        }
        Ok(
            match Work::open(
                &mut self.resources,
                &source,
                profile.as_deref(),
                ReadOptions::default(),
                Wait::ForAll,
            )
            .await
            {
                Ok(work) => {
                    self.desk.add(number, &work.file);
                    desk_work::verdict(&mut self.resources, work.file).await
                }
                Err(error) => Verdict::unreadable(&source.name, &error.to_string()),
            },
        )
    }

    async fn add_to_desk(&mut self, sources: Vec<Source>) -> Result<DeskFiles, Error> {
        Ok(desk_storage::add(&self.resources.host, sources).await)
    }

    async fn keep_entries(&mut self, entries: Vec<DeskEntry>) -> Result<(), Error> {
        desk_storage::keep(&self.resources.host, &entries).await
    }

    async fn leave_desk(&mut self, ids: Vec<String>) -> Result<(), Error> {
        desk_storage::remove(&self.resources.host, &ids).await
    }

    async fn mend(
        &mut self,
        source: Source,
        profile: Option<String>,
        remedy: Remedy,
        typed_in: Vec<String>,
    ) -> Result<Mended, Error> {
        let mended = desk_work::mend(&mut self.resources, source, profile, remedy, &typed_in).await;
        Ok(mended.unwrap_or_else(|error| Mended {
            stored: None,
            remarks: vec![error.to_string()],
        }))
    }

    async fn recipes(&mut self) -> Result<Vec<RecipeFile>, Error> {
        Ok(recipes::all(&self.resources)
            .await
            .into_iter()
            .map(|(_, file)| file)
            .collect())
    }

    async fn shared(&mut self) -> Result<(usize, Vec<String>), Error> {
        Ok(self.desk.shared_values(MOST_SHARED_SHOWN))
    }

    async fn guide(&mut self, profile: String) -> Result<Guide, Error> {
        let profile = self
            .resources
            .library
            .profiles
            .get(&profile)?
            .as_ref()
            .clone();
        Ok(Guide {
            rule_changes: view::rule_changes(&profile),
            profile,
        })
    }

    async fn keep_profile(&mut self, profile: Profile) -> Result<(), Error> {
        self.resources
            .host
            .put(profile_key(&profile.id), self.tested(&profile)?)
            .await
    }

    async fn link_to(&mut self, profile: Profile) -> Result<String, Error> {
        self.tested(&profile)?;
        self.resources.link_to(&profile).await
    }

    async fn drop_profile(&mut self, id: String) -> Result<(), Error> {
        self.resources.host.erase(vec![profile_key(&id)]).await
    }

    async fn fetch_lists(&mut self) -> Result<Vec<String>, Error> {
        self.resources.forget_failures();
        let published = catalog::all()
            .iter()
            .filter(|list| list.built_in.is_none())
            .map(|list| list.id.clone());
        let mut lacking = Vec::new();
        for id in published.chain(self.resources.configuration.lists.clone().into_keys()) {
            if !self.resources.fetch_list(&id).await {
                lacking.push(catalog::short_name(&id).to_owned());
            }
        }
        Ok(lacking)
    }
}
