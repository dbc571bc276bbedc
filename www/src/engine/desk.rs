//! Many files at once: finding the sheets among them, and reporting on them all.

use hubcheck::{
    Error, Report,
    work::{
        Desk,
        export::file_name,
        report::{self, Verdict},
        sheet::{ReadOptions, Zip, is_sheet_name, unpack},
    },
};
use hubcheck_www::messages::{Js, Source};
use js_sys::Uint8Array;

use crate::{
    host::Host,
    site::{Supplies, Wait},
    work::Work,
};

/// The sheets among the files, with archives unpacked.
pub async fn gather(host: &Host, files: Vec<Source>, from_folder: bool) -> Vec<Source> {
    let mut sheets = Vec::new();
    for file in files {
        let is_zip = file.name.to_lowercase().ends_with(".zip");
        let bytes = if is_zip { host.bytes(&file.data.0).await.map(|bytes| bytes.to_vec()).ok() } else { None };
        // What cannot be unpacked stays on the list, where opening it names the cause.
        let Some(members) = bytes.as_deref().and_then(unpack) else {
            sheets.extend((!from_folder || is_zip || is_sheet_name(&file.name)).then_some(file));
            continue;
        };
        for (name, bytes) in members {
            let data = match bytes {
                Ok(bytes) => Uint8Array::from(bytes.as_slice()).into(),
                Err(error) => js_sys::Error::new(&error.to_string()).into(),
            };
            sheets.push(Source { name: format!("{}/{name}", file.name), data: Js(data), ..Source::default() });
        }
    }
    sheets
}

/// A ZIP file with a report and a note for each file, and tables of them all.
pub async fn reports(supplies: &mut Supplies, sources: &[Source], profile: Option<&str>) -> Result<Vec<u8>, Error> {
    let (mut zip, mut desk, mut reports, mut verdicts) = (Zip::default(), Desk::default(), Vec::new(), Vec::new());
    for (number, source) in sources.iter().enumerate() {
        match Work::open(supplies, source, profile, ReadOptions::default(), Wait::ForAll).await {
            Ok(Work { file, .. }) => {
                desk.add(number, &file);
                reports.push(file.report());
                verdicts.push(file.verdict());
            }
            Err(error) => {
                reports.push(report::unreadable(&source.name, &error.to_string()));
                verdicts.push(Verdict::unreadable(&source.name, &error.to_string()));
            }
        }
    }
    let whole = desk.report(reports);
    for ((file, verdict), number) in whole.files.iter().zip(&verdicts).zip(1..) {
        let name = |ending| format!("{number:02}-{}", file_name(&file.name, ending));
        zip.add(&name("report.html"), report::to_html(&Report::new(vec![file.clone()])).as_bytes())?;
        zip.add(&name("note.txt"), verdict.note.as_bytes())?;
    }
    zip.add("files.csv", &report::verdicts_to_csv(&verdicts))?;
    zip.add("findings.csv", &report::to_csv(&whole))?;
    zip.add("findings.json", whole.to_json().as_bytes())?;
    zip.finish()
}
