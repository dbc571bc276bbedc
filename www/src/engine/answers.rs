//! The engine's answers to the page's calls. Each hands over to the core.

use std::ops::Range;

use hubcheck::{
    Error,
    work::{
        Desk, DeskEntry, OpenFile, Outcome,
        columns::suggest_profile,
        desk_table,
        edit::{Action, Instruction, Recipe},
        export::{self, Content, Format, Options},
        profile::{self, FieldId, Imported, Profile},
        report::{Comparison, Verdict},
        sheet::{self, ReadOptions, RowNumber},
        view::{
            self, Collection, Completion, Count, Filter, GridEdit, GridRow, MediaCheck, Overview, Place, Preview,
            Problem, Proposal, Question, RecordView, RowsPage, SafeGroup, Spot, Suggested, Way,
        },
        vocabulary::catalog,
    },
};
use hubcheck_www::{
    messages::{
        Backup, Changed, DeskFiles, Download, Guide, Js, Opened, ProfileEntry, ProfileFile, RecipeFile, Site, Source,
        Stored,
    },
    protocol::Answer,
};
use js_sys::Uint8Array;

use crate::{
    desk, desk_storage,
    host::Host,
    parts, recipes,
    site::{Supplies, Wait, profile_key},
    storage::{Kept, keys_of, saved_work},
    work::{Work, folder_of},
};

const MOST_SHARED_SHOWN: usize = 200;
const NO_FILE: &str = "No file is open.";

pub struct State {
    supplies: Supplies,
    work: Option<Work>,
    desk: Desk,
}

impl State {
    pub fn new(host: Host) -> Self {
        Self { supplies: Supplies::new(host), work: None, desk: Desk::default() }
    }

    fn work(&mut self) -> Result<&mut Work, Error> {
        Ok(self.work.as_mut().ok_or(NO_FILE)?)
    }

    fn file(&self) -> Result<&OpenFile, Error> {
        Ok(&self.work.as_ref().ok_or(NO_FILE)?.file)
    }

    /// `label` is what has just been done, if anything. Rows may have moved, so the grid is filtered afresh.
    async fn changed(&mut self, label: Option<String>) -> Result<Changed, Error> {
        self.work()?.filtered = None;
        self.changed_in_place(label).await
    }

    async fn changed_by(&mut self, act: impl FnOnce(&mut OpenFile) -> Outcome) -> Result<Changed, Error> {
        let Outcome { label, unapplied } = self.work()?.act_with(act);
        Ok(Changed { unapplied, ..self.changed(label).await? })
    }

    async fn changed_in_place(&mut self, label: Option<String>) -> Result<Changed, Error> {
        Ok(self.with_lists(Vec::new(), Wait::ForVerdict).await?.changed(label))
    }

    async fn with_lists(&mut self, ids: Vec<String>, wait: Wait) -> Result<&mut Work, Error> {
        let work = self.work.take().ok_or(NO_FILE)?.with_lists(&mut self.supplies, ids, wait).await;
        Ok(self.work.insert(work))
    }

    /// The profile's TOML, if it is sound. The lines of a text that the user has never seen would only confuse.
    fn tested(&self, profile: &Profile) -> Result<String, Error> {
        let text = profile.to_toml();
        self.supplies.library.profiles.parse(&text).map_err(|error| error.cause)?;
        Ok(text)
    }
}

async fn download(name: String, content: Content, remarks: Vec<String>) -> Result<Download, Error> {
    let bytes = match content {
        Content::Bytes(bytes) => bytes,
        Content::Workbook(workbook) => parts::write(&workbook).await??,
    };
    Ok(Download { name, data: Js(Uint8Array::from(bytes.as_slice()).into()), remarks })
}

impl Answer for State {
    async fn site(&mut self) -> Result<Site, Error> {
        let supplies = &mut self.supplies;
        supplies.load().await;
        let entry = |profile: &Profile| ProfileEntry {
            id: profile.id.clone(),
            name: profile.name.clone(),
            group: profile.group.clone(),
            is_own: supplies.users_profiles.contains(&profile.id),
        };
        let configuration = supplies.configuration.clone();
        if let Some(logo) = &configuration.logo {
            // Fetching keeps a copy for use offline.
            supplies.host.file(logo).await;
        }
        Ok(Site {
            name: configuration.name,
            logo: configuration.logo,
            contact: configuration.contact,
            default_profile: configuration.default_profile,
            profiles: supplies.library.profiles.all().iter().map(|profile| entry(profile)).collect(),
            saved: saved_work(&supplies.host).await,
            desk_files: desk_storage::entries(&supplies.host).await.len(),
            credits: catalog::all().to_vec(),
            faults: supplies.faults.clone(),
        })
    }

    async fn warm_up(&mut self) -> Result<(), Error> {
        const ROWS: usize = 1500;
        let (header, rows) = include_str!("../../assets/example.csv").split_once('\n').unwrap_or_default();
        let numbered = rows
            .lines()
            .cycle()
            .zip(0..ROWS)
            .map(|(row, number)| row.replacen(' ', &format!(" {number} "), 1).replace('_', &number.to_string()));
        let sheet = std::iter::once(header.to_owned()).chain(numbered).collect::<Vec<_>>().join("\n");
        let library = &self.supplies.library;
        let sheet = sheet::read_if_utf_8(sheet.into_bytes(), &ReadOptions::default()).map_err(|_| NO_FILE)??;
        library.take("", sheet, None)?.check(library, &mut |_| {});
        Ok(())
    }

    async fn get_ready(&mut self) -> Result<(), Error> {
        Ok(())
    }

    async fn open(&mut self, source: Source, profile: Option<String>, options: ReadOptions) -> Result<Opened, Error> {
        let work = Work::open(&mut self.supplies, &source, profile.as_deref(), options, Wait::ForVerdict).await?;
        Ok(self.work.insert(work).opened())
    }

    async fn read_again(&mut self, options: ReadOptions) -> Result<Opened, Error> {
        let Work { file, kept, .. } = self.work()?;
        let source = Source { name: file.name().to_owned(), data: Js(kept.bytes.clone().into()), ..Source::default() };
        let profile = file.profile().id.clone();
        self.open(source, Some(profile), options).await
    }

    async fn choose_profile(&mut self, id: String) -> Result<Opened, Error> {
        let profile = self.supplies.library.profiles.get(&id)?;
        let work = self.work.take().ok_or(NO_FILE)?.with_profile(&mut self.supplies, profile).await;
        Ok(self.work.insert(work).opened())
    }

    async fn save(&mut self) -> Result<Stored, Error> {
        Ok(self.work.as_mut().ok_or(NO_FILE)?.save(&self.supplies.host).await)
    }

    async fn save_backup(&mut self, backup: Backup) -> Result<Stored, Error> {
        let host = &self.supplies.host;
        Ok(Kept::from_backup(host, &backup).await?.save(host).await)
    }

    async fn forget(&mut self, work: Option<String>) -> Result<(), Error> {
        self.work.take_if(|open| work.as_ref().is_none_or(|id| *id == open.kept.record.id));
        let everything = || {
            ["work/", "file/", "step/", "columns/", "recipe/"]
                .into_iter()
                .chain(desk_storage::PREFIXES)
                .map(str::to_owned)
                .collect()
        };
        let on_desk = desk_storage::entries(&self.supplies.host)
            .await
            .into_iter()
            .filter(|entry| entry.work.is_some() && entry.work == work);
        desk_storage::remove(&self.supplies.host, &on_desk.map(|entry| entry.id).collect::<Vec<_>>()).await?;
        self.supplies.host.erase(work.as_deref().map_or_else(everything, keys_of)).await
    }

    async fn act(&mut self, action: Action) -> Result<Changed, Error> {
        let label = self.work()?.act(action)?;
        self.changed(label).await
    }

    async fn act_all(&mut self, label: String, actions: Vec<Action>) -> Result<Changed, Error> {
        self.changed_by(|file| file.act_all(&label, actions)).await
    }

    async fn edit_grid(&mut self, filter: Filter, edit: GridEdit) -> Result<Changed, Error> {
        let action = self.work()?.grid(filter).action(edit);
        let label = self.work()?.act(action)?;
        self.changed_in_place(label).await
    }

    async fn undo(&mut self) -> Result<Changed, Error> {
        let label = self.work()?.file.undo();
        self.changed(label.map(|label| format!("Undo: {label}"))).await
    }

    async fn redo(&mut self) -> Result<Changed, Error> {
        let label = self.work()?.file.redo()?;
        self.changed(label).await
    }

    async fn rows(&mut self, filter: Filter, offset: usize, count: usize) -> Result<RowsPage, Error> {
        Ok(view::rows(self.file()?.checked(), &filter, offset, count))
    }

    async fn problems(&mut self) -> Result<Vec<Problem>, Error> {
        Ok(view::problems(self.file()?.checked()))
    }

    async fn safe_groups(&mut self) -> Result<Vec<SafeGroup>, Error> {
        Ok(view::safe_groups(self.file()?.checked()))
    }

    async fn record(&mut self, row: RowNumber) -> Result<Option<RecordView>, Error> {
        let file = self.file()?;
        let other = file.profile().compare_with.as_ref().and_then(|id| self.supplies.library.profiles.get(id).ok());
        Ok(view::record(file.checked(), row, other.as_deref()))
    }

    async fn grid_lines(&mut self, filter: Filter) -> Result<usize, Error> {
        Ok(self.work()?.grid(filter).lines())
    }

    async fn grid(
        &mut self,
        filter: Filter,
        lines: Range<usize>,
        columns: Range<usize>,
    ) -> Result<Vec<GridRow>, Error> {
        Ok(self.work()?.grid(filter).block(lines, columns))
    }

    async fn copy(&mut self, filter: Filter, lines: Range<usize>, columns: Range<usize>) -> Result<String, Error> {
        Ok(self.work()?.grid(filter).copy(lines, columns))
    }

    async fn number_at(&mut self, filter: Filter, line: usize) -> Result<Option<RowNumber>, Error> {
        Ok(self.work()?.grid(filter).number_at(line))
    }

    async fn line_of(&mut self, filter: Filter, row: RowNumber) -> Result<usize, Error> {
        Ok(self.work()?.grid(filter).line_of(row))
    }

    async fn next_problem(&mut self, filter: Filter, from: Place, backwards: bool) -> Result<Option<Place>, Error> {
        Ok(self.work()?.grid(filter).next_problem(from, backwards))
    }

    async fn complete(&mut self, field: FieldId, cell: String) -> Result<Vec<Completion>, Error> {
        let field = self.file()?.profile().fields.get(field.index()).cloned().ok_or("There is no such field.")?;
        if !cell.is_empty() {
            let profile = self.file()?.profile().clone();
            self.supplies.provide(&field.lists, &profile, Wait::ForAll).await;
        }
        Ok(view::complete(&field, &cell, &self.supplies.library.lists))
    }

    async fn collection(&mut self) -> Result<Collection, Error> {
        Ok(view::collection(self.file()?.checked()))
    }

    async fn field_values(&mut self, field: FieldId) -> Result<(usize, Vec<Count>), Error> {
        Ok(view::field_values(self.file()?.checked(), field))
    }

    async fn use_folder(&mut self, files: Option<String>) -> Result<Overview, Error> {
        let folder = files.as_deref().map(folder_of).transpose()?;
        let work = self.work.take().ok_or(NO_FILE)?.with_folder(&mut self.supplies, folder).await;
        Ok(self.work.insert(work).file.overview())
    }

    async fn media_check(&mut self) -> Result<MediaCheck, Error> {
        view::media_check(self.file()?.checked())
    }

    async fn start_sheet(&mut self, files: String, profile: Option<String>) -> Result<(Js, String), Error> {
        let profiles = &self.supplies.library.profiles;
        let profile = profile
            .map_or_else(|| Ok(suggest_profile(&[], &profiles.all()).unwrap_or_default()), |id| profiles.get(&id))?;
        Ok((Js(Uint8Array::from(&export::start_sheet(&folder_of(&files)?, &profile)?[..]).into()), profile.id.clone()))
    }

    async fn export(&mut self, format: String, options: Options) -> Result<Download, Error> {
        let format = Format::find(&format).ok_or("There is no such format.")?;
        self.with_lists(Vec::new(), Wait::ForAll).await?;
        let file = self.file()?;
        let export = file.export(format.id, &options)?;
        if let Some(work) = &self.work {
            recipes::remember(&self.supplies.host, &work.kept.record.id, file).await;
        }
        download(export::file_name(file.name(), format.ending), export.content, export.remarks).await
    }

    async fn note(&mut self) -> Result<String, Error> {
        Ok(self.with_lists(Vec::new(), Wait::ForAll).await?.file.note_for_partner())
    }

    async fn finish_checking(&mut self) -> Result<Overview, Error> {
        Ok(self.with_lists(Vec::new(), Wait::ForVerdict).await?.file.overview())
    }

    async fn spots(&mut self, row: Option<RowNumber>) -> Result<Vec<Spot>, Error> {
        Ok(view::spots(self.file()?.checked(), row))
    }

    async fn way(&mut self) -> Result<Way, Error> {
        Ok(view::way(self.file()?.checked()))
    }

    async fn proposals(&mut self) -> Result<Vec<Proposal>, Error> {
        Ok(view::proposals(self.file()?.checked(), self.file()?.draft()))
    }

    async fn questions(&mut self) -> Result<Vec<Question>, Error> {
        Ok(view::questions(self.file()?.checked()))
    }

    async fn suggestions(&mut self) -> Result<Vec<Suggested>, Error> {
        Ok(view::suggestions(self.file()?.checked()))
    }

    async fn preview(&mut self, instruction: Instruction) -> Result<Preview, Error> {
        view::preview(self.file()?.checked(), self.file()?.draft(), instruction)
    }

    async fn offered_recipe(&mut self) -> Result<Option<RecipeFile>, Error> {
        Ok(recipes::offered(&self.supplies, self.file()?).await)
    }

    async fn read_recipe(&mut self, source: Source) -> Result<Option<RecipeFile>, Error> {
        let text = String::from_utf8_lossy(&self.supplies.host.bytes(&source.data.0).await?.to_vec()).into_owned();
        Recipe::is_in(&text).then(|| Ok(recipes::recipe_file(&self.supplies, text, false)?.1)).transpose()
    }

    async fn follow(&mut self, recipe: RecipeFile) -> Result<Changed, Error> {
        let recipe = Recipe::parse(&recipe.toml)?;
        let lists = self.file()?.lists_for(&recipe);
        self.with_lists(lists, Wait::ForAll).await?;
        self.changed_by(|file| file.follow(&recipe)).await
    }

    async fn gather(&mut self, files: Vec<Source>, from_folder: bool) -> Result<Vec<Source>, Error> {
        Ok(desk::gather(&self.supplies.host, files, from_folder).await)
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
            match Work::open(&mut self.supplies, &source, profile.as_deref(), ReadOptions::default(), Wait::ForAll)
                .await
            {
                Ok(work) => {
                    self.desk.add(number, &work.file);
                    work.file.verdict()
                }
                Err(error) => Verdict::unreadable(&source.name, &error.to_string()),
            },
        )
    }

    async fn add_to_desk(&mut self, sources: Vec<Source>) -> Result<DeskFiles, Error> {
        Ok(desk_storage::add(&self.supplies.host, sources).await)
    }

    async fn keep_entries(&mut self, entries: Vec<DeskEntry>) -> Result<(), Error> {
        desk_storage::keep(&self.supplies.host, &entries).await
    }

    async fn leave_desk(&mut self, ids: Vec<String>) -> Result<(), Error> {
        desk_storage::remove(&self.supplies.host, &ids).await
    }

    async fn compare(&mut self, earlier: Source) -> Result<(Comparison, Download), Error> {
        let profile = self.with_lists(Vec::new(), Wait::ForAll).await?.file.profile().clone();
        let sheet =
            parts::read(self.supplies.host.bytes(&earlier.data.0).await?.to_vec(), &ReadOptions::default()).await?;
        let mut earlier = self.supplies.library.take(&earlier.name, sheet, Some(profile))?;
        self.file()?.share_matches(&mut earlier);
        let earlier = self.supplies.check(earlier, Wait::ForAll).await;
        let (comparison, name) =
            (self.file()?.compare_with(&earlier), export::file_name(self.file()?.name(), "compared.csv"));
        let table = download(name, Content::Bytes(comparison.to_csv()), Vec::new()).await?;
        Ok((comparison, table))
    }

    async fn shared(&mut self) -> Result<(usize, Vec<String>), Error> {
        Ok(self.desk.shared_values(MOST_SHARED_SHOWN))
    }

    async fn desk_table(&mut self, files: Vec<(Verdict, DeskEntry)>) -> Result<Download, Error> {
        download("hubcheck-files.csv".to_owned(), Content::Bytes(desk_table(&files)), Vec::new()).await
    }

    async fn desk_reports(
        &mut self,
        files: Vec<(Source, DeskEntry)>,
        profile: Option<String>,
    ) -> Result<Download, Error> {
        let zip = desk::reports(&mut self.supplies, &files, profile.as_deref()).await?;
        download("hubcheck-reports.zip".to_owned(), Content::Bytes(zip), Vec::new()).await
    }

    async fn guide(&mut self, profile: String) -> Result<Guide, Error> {
        let profile = self.supplies.library.profiles.get(&profile)?.as_ref().clone();
        Ok(Guide { rule_changes: view::rule_changes(&profile), profile })
    }

    async fn import_profile(&mut self, source: Source) -> Result<Imported, Error> {
        let bytes = self.supplies.host.bytes(&source.data.0).await?.to_vec();
        if source.name.to_lowercase().ends_with(".toml") {
            let profile = self.supplies.library.profiles.parse(&sheet::decode_text(bytes)?)?;
            return Ok(Imported { profile, doubts: Vec::new() });
        }
        profile::import(&source.name, bytes)
    }

    async fn keep_profile(&mut self, profile: Profile) -> Result<(), Error> {
        self.supplies.host.put(profile_key(&profile.id), self.tested(&profile)?).await
    }

    async fn drop_profile(&mut self, id: String) -> Result<(), Error> {
        self.supplies.host.erase(vec![profile_key(&id)]).await
    }

    async fn profile_file(&mut self, profile: Profile, file: ProfileFile) -> Result<Download, Error> {
        let text = self.tested(&profile)?;
        let (ending, content) = match file {
            ProfileFile::Toml => (".toml", Content::Bytes(text.into_bytes())),
            ProfileFile::Dctap => ("-dctap.csv", Content::Bytes(profile::to_dctap(&profile))),
            ProfileFile::Template => ("-template.xlsx", Content::Workbook(export::template(&profile))),
        };
        download(format!("{}{ending}", profile.id), content, Vec::new()).await
    }

    async fn fetch_lists(&mut self) -> Result<Vec<String>, Error> {
        self.supplies.forget_failures();
        let published = catalog::all().iter().filter(|list| list.built_in.is_none()).map(|list| list.id.clone());
        let mut lacking = Vec::new();
        for id in published.chain(self.supplies.configuration.lists.clone().into_keys()) {
            if !self.supplies.fetch_list(&id).await {
                lacking.push(catalog::short_name(&id).to_owned());
            }
        }
        Ok(lacking)
    }
}
