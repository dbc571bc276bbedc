//! The engine's answers to the page's calls. Each hands over to the core.

use std::ops::Range;

use hubcheck::{
    Error, FileReport, Report,
    check::Submission,
    edit::Action,
    export::{self, Content, Format, Options, Zip},
    profile::{self, FieldId, Imported, Profile},
    report,
    sheet::{self, ColumnId, ReadOptions, RowNumber},
    triage::{self, Register, Verdict},
    view::{
        Collection, Completion, Count, Filter, GridRow, MediaCheck, Overview, Place, Problem, RecordView, RowsPage,
        SafeGroup,
    },
    vocabulary::catalog,
};
use hubcheck_www::protocol::{
    Answer, Changed, Download, GridEdit, Js, Opened, ProfileEntry, ProfileFile, Site, Source,
};
use js_sys::Uint8Array;

use crate::{
    host::Host,
    parts,
    site::{Library, profile_key},
    work::{Work, keys_of, saved_work},
};

const MOST_SHARED_SHOWN: usize = 200;
const NO_FILE: &str = "No file is open.";

pub struct State {
    library: Library,
    work: Option<Work>,
    register: Register,
}

fn js_bytes(bytes: &[u8]) -> Js {
    Js(Uint8Array::from(bytes).into())
}

impl State {
    pub fn new(host: Host) -> Self {
        Self { library: Library::new(host), work: None, register: Register::default() }
    }

    fn file(&self) -> Result<&Submission, Error> {
        Ok(&self.work.as_ref().ok_or(NO_FILE)?.submission)
    }

    /// An edit can fill a column that needs a list not loaded yet.
    async fn change(
        &mut self,
        change: impl FnOnce(&mut Work) -> Result<Option<String>, Error>,
    ) -> Result<Changed, Error> {
        let work = self.work.as_mut().ok_or(NO_FILE)?;
        let label = change(work)?;
        if self.library.supply(&work.submission).await {
            self.library.check(&mut work.submission).await;
        }
        Ok(Changed { overview: work.submission.overview(), label })
    }
}

async fn download(name: String, content: Content, remarks: Vec<String>) -> Result<Download, Error> {
    let bytes = match content {
        Content::Bytes(bytes) => bytes,
        Content::Workbook(workbook) => parts::write(&workbook).await??,
    };
    Ok(Download { name, data: js_bytes(&bytes), remarks })
}

impl Answer for State {
    async fn site(&mut self) -> Result<Site, Error> {
        let library = &mut self.library;
        library.load().await;
        let entry = |own: &Profile| ProfileEntry {
            id: own.id.clone(),
            name: own.name.clone(),
            is_own: library.own.contains(&own.id),
        };
        let configuration = library.configuration.clone();
        if let Some(logo) = &configuration.logo {
            // Fetching keeps a copy for use offline.
            library.host.file(logo).await;
        }
        Ok(Site {
            name: configuration.name,
            logo: configuration.logo,
            contact: configuration.contact,
            default_profile: configuration.default_profile,
            profiles: library.checker.profiles.all().iter().map(|own| entry(own)).collect(),
            saved: saved_work(&library.host).await,
            credits: catalog::all().to_vec(),
            faults: library.faults.clone(),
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
        let checker = &self.library.checker;
        let sheet = sheet::read_if_utf_8(sheet.into_bytes(), &ReadOptions::default()).map_err(|_| NO_FILE)??;
        checker.submit("", sheet, None)?.check(&checker.lists, &mut |_| {});
        Ok(())
    }

    async fn get_ready(&mut self) -> Result<(), Error> {
        Ok(())
    }

    async fn open(&mut self, source: Source, profile: Option<String>, options: ReadOptions) -> Result<Opened, Error> {
        let work = Work::open(&mut self.library, &source, profile.as_deref(), options).await?;
        Ok(self.work.insert(work).opened())
    }

    async fn read_again(&mut self, options: ReadOptions) -> Result<Opened, Error> {
        let work = self.work.as_ref().ok_or(NO_FILE)?;
        let source = Source { name: work.record.name.clone(), data: Js(work.bytes.clone().into()), work: None };
        self.open(source, Some(work.submission.profile().id.clone()), options).await
    }

    async fn choose_profile(&mut self, id: String) -> Result<Opened, Error> {
        let work = self.work.as_mut().ok_or(NO_FILE)?;
        work.choose_profile(&mut self.library, &id).await?;
        Ok(work.opened())
    }

    async fn save(&mut self) -> Result<(), Error> {
        self.work.as_mut().ok_or(NO_FILE)?.save(&self.library.host).await
    }

    async fn forget(&mut self, work: Option<String>) -> Result<(), Error> {
        self.work.take_if(|open| work.as_ref().is_none_or(|id| *id == open.record.id));
        let everything = || ["work/", "file/", "step/", "columns/"].map(str::to_owned).into();
        self.library.host.store(work.as_deref().map_or_else(everything, keys_of), Vec::new()).await
    }

    async fn act(&mut self, action: Action) -> Result<Changed, Error> {
        self.change(|work| Ok(work.submission.act(action)?.inspect(|_| work.stepped()))).await
    }

    async fn edit_grid(&mut self, edit: GridEdit) -> Result<Changed, Error> {
        let file = self.file()?;
        let row = |place: Place| file.number_at(place.line).ok_or("There is no such row.");
        let column = |place: Place| ColumnId(place.column as u16);
        let action = match edit {
            GridEdit::Type(place, text) => {
                Action::Type { row: row(place)?, column: column(place), cells: vec![vec![text]] }
            }
            GridEdit::Paste(place, text) => {
                Action::Type { row: row(place)?, column: column(place), cells: sheet::pasted_cells(&text) }
            }
            GridEdit::Clear([first, last]) => {
                Action::Clear { rows: [row(first)?, row(last)?], columns: [column(first), column(last)] }
            }
        };
        self.act(action).await
    }

    async fn undo(&mut self) -> Result<Changed, Error> {
        let Overview { undo, .. } = self.file()?.overview();
        self.change(|work| {
            work.submission.undo();
            Ok(undo.map(|label| format!("Undo: {label}")))
        })
        .await
    }

    async fn redo(&mut self) -> Result<Changed, Error> {
        let Overview { redo, .. } = self.file()?.overview();
        self.change(|work| work.submission.redo().map(|()| redo)).await
    }

    async fn rows(&mut self, filter: Filter, offset: usize, count: usize) -> Result<RowsPage, Error> {
        Ok(self.file()?.rows(&filter, offset, count))
    }

    async fn problems(&mut self) -> Result<Vec<Problem>, Error> {
        Ok(self.file()?.problems())
    }

    async fn safe_groups(&mut self) -> Result<Vec<SafeGroup>, Error> {
        Ok(self.file()?.safe_groups())
    }

    async fn record(&mut self, row: RowNumber) -> Result<Option<RecordView>, Error> {
        let file = self.file()?;
        let other = file.profile().compare_with.as_ref().and_then(|id| self.library.checker.profiles.get(id).ok());
        Ok(file.record_view(row, other.as_deref()))
    }

    async fn grid(&mut self, lines: Range<usize>, columns: Range<usize>) -> Result<Vec<GridRow>, Error> {
        Ok(self.file()?.grid(lines, columns))
    }

    async fn copy(&mut self, lines: Range<usize>, columns: Range<usize>) -> Result<String, Error> {
        Ok(self.file()?.copy(lines, columns))
    }

    async fn number_at(&mut self, line: usize) -> Result<Option<RowNumber>, Error> {
        Ok(self.file()?.number_at(line))
    }

    async fn line_of(&mut self, row: RowNumber) -> Result<usize, Error> {
        Ok(self.file()?.line_of(row))
    }

    async fn next_problem(&mut self, from: Place, backwards: bool) -> Result<Option<Place>, Error> {
        Ok(self.file()?.next_problem(from, backwards))
    }

    async fn complete(&mut self, field: FieldId, cell: String) -> Result<Vec<Completion>, Error> {
        let lists = self.file()?.profile().fields.get(usize::from(field.0)).map(|field| field.lists.clone());
        for id in lists.iter().flatten().filter(|_| !cell.is_empty()) {
            self.library.fetch_list(id).await;
        }
        Ok(self.file()?.complete(field, &cell, &self.library.checker.lists))
    }

    async fn collection(&mut self) -> Result<Collection, Error> {
        Ok(self.file()?.collection())
    }

    async fn field_values(&mut self, field: FieldId) -> Result<(usize, Vec<Count>), Error> {
        Ok(self.file()?.field_values(field))
    }

    async fn compare_media(&mut self, paths: Vec<String>) -> Result<MediaCheck, Error> {
        self.file()?.compare_media(&paths)
    }

    async fn export(&mut self, format: Format, options: Options) -> Result<Download, Error> {
        let export = self.file()?.export(format, &options)?;
        download(format.file_name(&self.file()?.name), export.content, export.remarks).await
    }

    async fn note(&mut self) -> Result<String, Error> {
        Ok(self.file()?.note_for_partner())
    }

    async fn gather(&mut self, files: Vec<Source>, from_folder: bool) -> Result<Vec<Source>, Error> {
        let mut sheets = Vec::new();
        for file in files {
            let is_zip = file.name.to_lowercase().ends_with(".zip");
            let bytes = if is_zip {
                self.library.host.bytes(&file.data.0).await.map(|bytes| bytes.to_vec()).ok()
            } else {
                None
            };
            // What cannot be unpacked stays on the list, where opening it names the cause.
            let Some(members) = bytes.as_deref().and_then(triage::unpack) else {
                sheets.extend((!from_folder || is_zip || triage::is_sheet_name(&file.name)).then_some(file));
                continue;
            };
            for (name, bytes) in members {
                let data = bytes
                    .map_or_else(|error| Js(js_sys::Error::new(&error.to_string()).into()), |bytes| js_bytes(&bytes));
                sheets.push(Source { name: format!("{}/{name}", file.name), data, work: None });
            }
        }
        Ok(sheets)
    }

    async fn triage(
        &mut self,
        number: usize,
        source: Source,
        profile: Option<String>,
        first: bool,
    ) -> Result<Verdict, Error> {
        if first {
            self.register = Register::default();
        }
        Ok(match Work::open(&mut self.library, &source, profile.as_deref(), ReadOptions::default()).await {
            Ok(work) => {
                self.register.add(number, &work.submission);
                work.submission.verdict()
            }
            Err(error) => Verdict::unreadable(&source.name, &error.to_string()),
        })
    }

    async fn shared(&mut self) -> Result<(usize, Vec<String>), Error> {
        Ok((
            self.register.shared().count(),
            self.register.shared().take(MOST_SHARED_SHOWN).map(|one| one.describe()).collect(),
        ))
    }

    async fn desk_table(&mut self, verdicts: Vec<Verdict>) -> Result<Download, Error> {
        download("hubcheck-files.csv".to_owned(), Content::Bytes(triage::to_csv(&verdicts)), Vec::new()).await
    }

    async fn desk_reports(&mut self, sources: Vec<Source>, profile: Option<String>) -> Result<Download, Error> {
        let (mut zip, mut reports, mut verdicts) = (Zip::default(), Vec::new(), Vec::new());
        for source in &sources {
            let (report, verdict) =
                match Work::open(&mut self.library, source, profile.as_deref(), ReadOptions::default()).await {
                    Ok(work) => (work.submission.report(), work.submission.verdict()),
                    Err(error) => (
                        FileReport::unreadable(&source.name, &error.to_string()),
                        Verdict::unreadable(&source.name, &error.to_string()),
                    ),
                };
            reports.push(report);
            verdicts.push(verdict);
        }
        let all = Report::new(reports).with_shared(&self.register);
        for ((file, verdict), number) in all.files.iter().zip(&verdicts).zip(1..) {
            let name = format!("{number:02}-{}", Format::FindingsHtml.file_name(&file.name));
            zip.add(&name, report::to_html(&Report::new(vec![file.clone()])).as_bytes())?;
            zip.add(&name.replace("-report.html", "-note.txt"), verdict.note.as_bytes())?;
        }
        zip.add("files.csv", &triage::to_csv(&verdicts))?;
        zip.add("findings.csv", &report::to_csv(&all))?;
        zip.add("findings.json", all.to_json().as_bytes())?;
        download("hubcheck-reports.zip".to_owned(), Content::Bytes(zip.finish()?), Vec::new()).await
    }

    async fn profile(&mut self, id: String) -> Result<Profile, Error> {
        Ok(self.library.checker.profiles.get(&id)?.as_ref().clone())
    }

    async fn import_profile(&mut self, source: Source) -> Result<Imported, Error> {
        let bytes = self.library.host.bytes(&source.data.0).await?.to_vec();
        if source.name.to_lowercase().ends_with(".toml") {
            return Ok(Imported {
                profile: self.library.checker.profiles.parse(&sheet::decode_text(bytes)?)?,
                doubts: Vec::new(),
            });
        }
        profile::import(&source.name, bytes)
    }

    async fn keep_profile(&mut self, profile: Profile) -> Result<(), Error> {
        let (text, library) = (profile.to_toml(), &mut self.library);
        // The lines of a text that the user has never seen would only confuse.
        library.checker.profiles.parse(&text).map_err(|error| error.cause)?;
        library.host.store(Vec::new(), vec![(profile_key(&profile.id), text.into())]).await
    }

    async fn drop_profile(&mut self, id: String) -> Result<(), Error> {
        self.library.host.store(vec![profile_key(&id)], Vec::new()).await
    }

    async fn profile_file(&mut self, profile: Profile, file: ProfileFile) -> Result<Download, Error> {
        self.library.checker.profiles.parse(&profile.to_toml()).map_err(|error| error.cause)?;
        let (ending, content) = match file {
            ProfileFile::Toml => (".toml", Content::Bytes(profile.to_toml().into_bytes())),
            ProfileFile::Dctap => ("-dctap.csv", Content::Bytes(profile::dctap::to_dctap(&profile))),
            ProfileFile::Template => ("-template.xlsx", Content::Workbook(export::template(&profile))),
        };
        download(format!("{}{ending}", profile.id), content, Vec::new()).await
    }

    async fn fetch_lists(&mut self) -> Result<Vec<String>, Error> {
        self.library.forget_failures();
        let published = catalog::all().iter().filter(|list| list.built_in.is_none()).map(|list| list.id.clone());
        let mut lacking = Vec::new();
        for id in published.chain(self.library.configuration.lists.clone().into_keys()) {
            if !self.library.fetch_list(&id).await {
                lacking.push(catalog::short_name(&id).to_owned());
            }
        }
        Ok(lacking)
    }
}
