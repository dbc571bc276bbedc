//! From a file to its first verdict.

use hubcheck::{
    Error,
    work::sheet::{self, ReadOptions},
};
use hubcheck_www::{
    messages::{Opened, Source},
    protocol::CheckCalls,
};

use super::{NO_FILE, State};
use crate::{site::Wait, work::Work};

impl CheckCalls for State {
    async fn warm_up(&mut self) -> Result<(), Error> {
        const ROWS: usize = 1500;
        if self.resources.host.has_file() {
            return Ok(());
        }
        let (header, rows) = include_str!("../../../assets/example.csv")
            .split_once('\n')
            .unwrap_or_default();
        let numbered = rows.lines().cycle().zip(0..ROWS).map(|(row, number)| {
            row.replacen(' ', &format!(" {number} "), 1)
                .replace('_', &number.to_string())
        });
        let sheet = std::iter::once(header.to_owned())
            .chain(numbered)
            .collect::<Vec<_>>()
            .join("\n");
        let library = &self.resources.library;
        let sheet = sheet::read_if_utf_8(sheet.into_bytes(), &ReadOptions::default())
            .map_err(|_| NO_FILE)??;
        library.take("", sheet, None)?.check(library, &mut |_| {});
        Ok(())
    }

    async fn open(
        &mut self,
        source: Source,
        profile: Option<String>,
        options: ReadOptions,
    ) -> Result<Opened, Error> {
        let work = Work::open(
            &mut self.resources,
            &source,
            profile.as_deref(),
            options,
            Wait::ForVerdict,
        )
        .await?;
        Ok(self.work.insert(work).opened())
    }
}
