//! Many files at once: finding the sheets among them, and reporting on them all.

use hubcheck::{
    Error, Report,
    work::{
        Desk, DeskEntry, desk_table,
        export::{Content, Options, file_name},
        report::{self, Verdict},
        sheet::{
            Collection, ReadOptions, Zip, bundle, collections, is_sheet_name, is_xml_name, unpack,
        },
    },
};
use hubcheck_www::messages::{Js, Source};
use js_sys::Uint8Array;

use crate::{
    desk_work,
    host::Host,
    site::{Resources, Wait},
    work::Work,
};

fn as_data(bytes: Result<Vec<u8>, Error>) -> Js {
    Js(bytes.map_or_else(
        |error| js_sys::Error::new(&error.to_string()).into(),
        |bytes| Uint8Array::from(bytes.as_slice()).into(),
    ))
}

/// Joins the XML files that make up one collection, such as the pages of a harvest, into one file.
async fn bundled(host: &Host, files: Vec<Source>) -> Vec<Source> {
    let paths: Vec<String> = files.iter().map(|file| file.name.clone()).collect();
    let (mut contents, has_several) = (
        Vec::new(),
        paths
            .iter()
            .filter(|path| is_xml_name(path))
            .nth(1)
            .is_some(),
    );
    for file in &files {
        contents.push(if has_several && is_xml_name(&file.name) {
            host.bytes(&file.data.0).await.ok()
        } else {
            None
        });
    }
    let bytes_of = |index: usize| contents[index].as_ref().map(Uint8Array::to_vec);
    let source = |collection: Collection| match collection.members[..] {
        [only] => files[only].clone(),
        _ => {
            let data = as_data(bundle(&collection, &paths, |index| {
                Ok(bytes_of(index).unwrap_or_default())
            }));
            Source {
                name: collection.name,
                data,
                ..Source::default()
            }
        }
    };
    collections(&paths, bytes_of)
        .into_iter()
        .map(source)
        .collect()
}

/// The sheets and collections among the files, with archives unpacked.
pub async fn gather(host: &Host, mut files: Vec<Source>, from_folder: bool) -> Vec<Source> {
    let is_zip = |file: &Source| file.name.to_lowercase().ends_with(".zip");
    files.retain(|file| !from_folder || is_zip(file) || is_sheet_name(&file.name));
    let mut sheets = Vec::new();
    for file in bundled(host, files).await {
        let bytes = if is_zip(&file) {
            host.bytes(&file.data.0)
                .await
                .map(|bytes| bytes.to_vec())
                .ok()
        } else {
            None
        };
        // What cannot be unpacked stays on the list, where opening it names the cause.
        let Some(members) = bytes.as_deref().and_then(unpack) else {
            sheets.push(file);
            continue;
        };
        let source = |(name, bytes)| Source {
            name: format!("{}/{name}", file.name),
            data: as_data(bytes),
            ..Source::default()
        };
        sheets.extend(members.map(source));
    }
    sheets
}

/// A ZIP file with a report and a note for each file, and tables of them all.
pub async fn reports(
    resources: &mut Resources,
    files: &[(Source, DeskEntry)],
    profile: Option<&str>,
) -> Result<Vec<u8>, Error> {
    let (mut zip, mut desk, mut reports, mut verdicts) =
        (Zip::default(), Desk::default(), Vec::new(), Vec::new());
    for (number, (source, _)) in files.iter().enumerate() {
        match Work::open(
            resources,
            source,
            profile,
            ReadOptions::default(),
            Wait::ForAll,
        )
        .await
        {
            Ok(Work { file, .. }) => {
                desk.add(number, &file);
                reports.push(file.report());
                verdicts.push(desk_work::verdict(resources, file).await);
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
        zip.add(
            &name("report.html"),
            report::to_html(&Report::new(vec![file.clone()])).as_bytes(),
        )?;
        zip.add(&name("note.txt"), verdict.note.as_bytes())?;
    }
    zip.add(
        "files.csv",
        &desk_table(
            &verdicts
                .into_iter()
                .zip(files.iter().map(|(_, entry)| entry.clone()))
                .collect::<Vec<_>>(),
        ),
    )?;
    zip.add("findings.csv", &report::to_csv(&whole))?;
    zip.add("findings.json", whole.to_json().as_bytes())?;
    zip.finish()
}

/// A ZIP file with each file's corrected sheet, in its own columns, and the list of its changes.
pub async fn sheets(
    resources: &mut Resources,
    files: &[Source],
    profile: Option<&str>,
) -> Result<Vec<u8>, Error> {
    let (mut zip, options) = (
        Zip::default(),
        Options {
            byte_order_mark: true,
            ..Options::default()
        },
    );
    for (source, number) in files.iter().zip(1..) {
        let about = |error: Error| format!("{}: {error}", source.name);
        let work = Work::open(
            resources,
            source,
            profile,
            ReadOptions::default(),
            Wait::ForAll,
        )
        .await
        .map_err(about)?;
        let (name, mut remarks) = (
            |ending| format!("{number:02}-{}", file_name(&source.name, ending)),
            Vec::new(),
        );
        for (format, ending) in [("csv", "corrected.csv"), ("changes", "changes.csv")] {
            let export = work.file.export(format, &options).map_err(about)?;
            if let Content::Bytes(bytes) = export.content {
                zip.add(&name(ending), &bytes)?;
            }
            remarks.extend(export.remarks);
        }
        if !remarks.is_empty() {
            zip.add(&name("remarks.txt"), remarks.join("\n").as_bytes())?;
        }
    }
    zip.finish()
}
