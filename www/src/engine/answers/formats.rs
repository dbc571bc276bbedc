//! The calls that read or write other formats.

use hubcheck::{
    Error,
    work::{
        DeskEntry, Fit, desk_table,
        export::{self, Content, Format, Options},
        report::{Comparison, Verdict},
        sheet::ReadOptions,
    },
};
use hubcheck_www::{
    messages::{Download, Js, Source},
    protocol::FormatCalls,
};
use js_sys::Uint8Array;

use super::State;
use crate::{desk, parts, recipes, site::Wait, work::folder_of};

pub(super) async fn download(
    name: String,
    content: Content,
    remarks: Vec<String>,
) -> Result<Download, Error> {
    let bytes = match content {
        Content::Bytes(bytes) => bytes,
        Content::Workbook(workbook) => parts::write(&workbook).await??,
    };
    Ok(Download {
        remarks,
        ..Download::of(name, &bytes)
    })
}

impl FormatCalls for State {
    async fn export(&mut self, format: String, options: Options) -> Result<Download, Error> {
        let format = Format::find(&format).ok_or("There is no such format.")?;
        self.with_lists(Vec::new(), Wait::ForAll).await?;
        let file = self.file()?;
        let export = file.export(format.id, &options)?;
        if let Some(work) = &self.work {
            recipes::remember(&self.resources.host, &work.stored_work.record.id, file).await;
        }
        let name = export::file_name(file.name(), export.ending.unwrap_or(format.ending));
        download(name, export.content, export.remarks).await
    }

    async fn gather(
        &mut self,
        files: Vec<Source>,
        from_folder: bool,
    ) -> Result<Vec<Source>, Error> {
        Ok(desk::gather(&self.resources.host, files, from_folder).await)
    }

    async fn desk_table(&mut self, files: Vec<(Verdict, DeskEntry)>) -> Result<Download, Error> {
        Ok(Download::of(
            "hubcheck-files.csv".to_owned(),
            &desk_table(&files),
        ))
    }

    async fn desk_reports(
        &mut self,
        files: Vec<(Source, DeskEntry)>,
        profile: Option<String>,
    ) -> Result<Download, Error> {
        let zip = desk::reports(&mut self.resources, &files, profile.as_deref()).await?;
        Ok(Download::of("hubcheck-reports.zip".to_owned(), &zip))
    }

    async fn desk_sheets(
        &mut self,
        files: Vec<Source>,
        profile: Option<String>,
    ) -> Result<Download, Error> {
        let zip = desk::sheets(&mut self.resources, &files, profile.as_deref()).await?;
        Ok(Download::of("hubcheck-mended.zip".to_owned(), &zip))
    }

    async fn compare(&mut self, earlier: Source) -> Result<(Comparison, Download), Error> {
        let profile = self
            .with_lists(Vec::new(), Wait::ForAll)
            .await?
            .file
            .profile()
            .clone();
        let sheet = parts::read(
            self.resources.host.bytes(&earlier.data.0).await?.to_vec(),
            &ReadOptions::default(),
        )
        .await?;
        let mut earlier = self
            .resources
            .library
            .take(&earlier.name, sheet, Some(profile))?;
        self.file()?.share_matches(&mut earlier);
        let earlier = self.resources.check(earlier, Wait::ForAll).await;
        let (comparison, name) = (
            self.file()?.compare_with(&earlier),
            export::file_name(self.file()?.name(), "compared.csv"),
        );
        let table = Download::of(name, &comparison.to_csv());
        let note = self
            .resources
            .with_link(comparison.note.clone(), self.file()?.profile())
            .await;
        Ok((Comparison { note, ..comparison }, table))
    }

    async fn sheet_of_scans(
        &mut self,
        sheets: Vec<Source>,
        scans: Vec<String>,
    ) -> Result<Option<usize>, Error> {
        let general = self.resources.library.general_profile();
        let mut fits = Vec::new();
        for source in sheets {
            let sheet = parts::read(
                self.resources.host.bytes(&source.data.0).await?.to_vec(),
                &ReadOptions::default(),
            )
            .await;
            fits.push(sheet.map_or(Fit::NamesNone, |sheet| Fit::of(&sheet, &scans, &general)));
        }
        Ok(Fit::best(&fits))
    }

    async fn start_sheet(
        &mut self,
        files: String,
        profile: Option<String>,
    ) -> Result<(Js, String), Error> {
        let library = &self.resources.library;
        let profile = match profile {
            Some(id) => library.profiles.get(&id)?,
            None => library.general_profile(),
        };
        Ok((
            Js(Uint8Array::from(&export::start_sheet(&folder_of(&files)?, &profile)?[..]).into()),
            profile.id.clone(),
        ))
    }
}
