//! The `hubcheck` command: files in, the same reports as the page out.

mod arguments;
mod check;
mod files;
mod harvest;
mod inputs;
mod media;
mod reference;
mod shell;

use std::{fs::File, io::BufReader, path::Path, process::ExitCode};

use arguments::{
    Arguments, Command, Compare, ComparisonFormat, Export, Input, Matching, ProfileCommand,
};
use clap::Parser;
use files::{tell, write_out};
use hubcheck::{
    Error, Finding,
    work::{
        OpenFile, export, profile,
        rules::{Topic, faults},
        sheet,
        text::wording::count,
        value::Kind,
        view, vocabulary,
    },
};
use inputs::one_sheet;
use serde_json::json;
use shell::Shell;

/// With Linux's own, a large sheet takes a quarter longer, mostly in being given its memory a small
/// page at a time.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const FOUND_ERRORS: u8 = 1;
const FAILED: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    ExitCode::from(
        run(arguments.command, &mut Shell::new(arguments.vocabularies)).unwrap_or_else(|error| {
            tell(&error.to_string());
            FAILED
        }),
    )
}

fn run(command: Command, shell: &mut Shell) -> Result<u8, Error> {
    match command {
        Command::Check(arguments) => return check::run(&arguments, shell),
        Command::Compare(arguments) => return compare(&arguments, shell),
        Command::Read { file, input } => read(&file, &input)?,
        Command::Export(arguments) => export(arguments, shell)?,
        Command::Harvest(arguments) => harvest::run(&arguments)?,
        Command::Start {
            folder,
            profile,
            output,
            suggestions,
            group,
        } => {
            let wanted = Matching {
                profile: Some(profile),
                suggestions,
                group: Some(group),
                ..Matching::default()
            };
            start(&folder, wanted, output.as_deref(), shell)?
        }
        Command::Facts { folder } => write_out(
            None,
            format!("{}\n", json!(media::read_folder(&folder)?.files)).as_bytes(),
        )?,
        Command::Template { profile, output } => write_out(
            Some(&output),
            &export::template(shell.profile(&profile)?.as_ref()).write()?,
        )?,
        Command::Vocabulary {
            file,
            id,
            edition,
            output,
        } => vocabulary(&file, id, edition, &output)?,
        Command::Profile(command) => profile(command, shell)?,
        Command::Rules => write_out(None, reference::rules().as_bytes())?,
    }
    Ok(0)
}

fn compare(arguments: &Compare, shell: &mut Shell) -> Result<u8, Error> {
    let mut open = |path: &Path, profile: Option<String>| {
        let matching = shell.resolve(&Matching {
            profile,
            ..Matching::default()
        })?;
        shell.open(
            &path.display().to_string(),
            one_sheet(path, &arguments.input.options())?,
            &matching,
        )
    };
    let later = open(&arguments.new, arguments.profile.clone())?;
    let comparison = later.compare_with(&open(&arguments.old, Some(later.profile().id.clone()))?);
    let bytes = match arguments.format {
        ComparisonFormat::Text => files::for_terminal(&comparison.summary()).into_bytes(),
        ComparisonFormat::Json => format!("{}\n", json!(comparison)).into_bytes(),
        ComparisonFormat::Csv => comparison.to_csv(),
        ComparisonFormat::Note => comparison.note.into_bytes(),
    };
    write_out(arguments.output.as_deref(), &bytes)?;
    Ok(if later.tally().has_errors() {
        FOUND_ERRORS
    } else {
        0
    })
}

fn read(file: &Path, input: &Input) -> Result<(), Error> {
    let sheet = one_sheet(file, &input.options())?;
    let row = |row| json!({"row": sheet.number(row), "cells": sheet.columns().map(|column| sheet.text(row, column)).collect::<Vec<_>>()});
    let mut table = json!(sheet.reading);
    table["header"] = json!(sheet.header());
    table["rows"] = sheet.rows().map(row).collect();
    write_out(None, format!("{table}\n").as_bytes())
}

fn has_extension(path: Option<&Path>, extensions: &[&str]) -> bool {
    path.and_then(Path::extension)
        .is_some_and(|found| extensions.iter().any(|it| found.eq_ignore_ascii_case(it)))
}

/// Which rows with content an export lacks without the user having asked, and how to have them.
fn rows_left_out(file: &OpenFile, lacks_pages: bool) -> Vec<String> {
    let (first, total) = (
        view::left_out(file.sheet()),
        file.sheet().reading.set_aside.len(),
    );
    let mut remarks: Vec<String> = first
        .iter()
        .map(|left| format!("Left out row {} ({}).", left.row, left.why))
        .collect();
    remarks.extend(
        (total > first.len())
            .then(|| format!("Left out {}.", count(total - first.len(), "more row"))),
    );
    remarks
        .extend((total > 0).then(|| "To export such rows as records, give --put-back.".to_owned()));
    if lacks_pages && file.tally().pages > 0 {
        remarks.push("To give each page a record of its own, give --with-pages.".to_owned());
    }
    if file.tally().withheld > 0 {
        remarks.push(
            "To decide about withheld records, give --withheld leave-out or --withheld public."
                .to_owned(),
        );
    }
    remarks
}

fn export(arguments: Export, shell: &mut Shell) -> Result<(), Error> {
    let Export {
        file,
        matching,
        input,
        hub_columns,
        to,
        output,
        only_ready,
        with_pages,
        bom,
        name,
        base_url,
        contact,
    } = arguments;
    let format = export::Format::find(&to);
    let needs_repository =
        format.is_some_and(|format| format.section == export::Section::Repository);
    if needs_repository
        && [&name, &base_url, &contact]
            .iter()
            .any(|given| given.is_none())
    {
        eprintln!(
            "hubcheck: Give --name, --base-url and --contact before publishing this. Until then \
             the file has placeholders for those that are missing."
        );
    }
    let matching = shell.resolve(&matching)?;
    let opened = shell.open(
        &file.display().to_string(),
        one_sheet(&file, &input.options())?,
        &matching,
    );
    let open_file = opened.map_err(|error| files::about(&file, error))?;
    let repository = export::Repository {
        name: name.unwrap_or_else(|| "Unnamed repository".to_owned()),
        base_url: base_url
            .unwrap_or_else(|| "https://gateway.example.net/oai/example.org/oai.xml".to_owned()),
        contact: contact.unwrap_or_else(|| "nobody@example.org".to_owned()),
    };
    let as_one_text = output.is_none() || has_extension(output.as_deref(), &["txt", "tsv", "tab"]);
    let options = export::Options {
        only_ready,
        hub_columns,
        with_pages,
        as_one_text,
        byte_order_mark: bom,
        repository,
    };
    let export = open_file.export(&to, &options)?;
    let is_of_records = format.is_some_and(|format| {
        matches!(
            format.section,
            export::Section::Records | export::Section::Repository
        )
    });
    let has_pages_left_out = is_of_records && !with_pages;
    let remarks = [
        open_file.sheet().reading.doubts.clone(),
        export.remarks,
        rows_left_out(&open_file, has_pages_left_out),
    ];
    remarks.iter().flatten().for_each(|remark| tell(remark));
    write_out(output.as_deref(), &export.content.into_bytes()?)
}

fn start(
    folder: &Path,
    wanted: Matching,
    output: Option<&Path>,
    shell: &mut Shell,
) -> Result<(), Error> {
    let matching = shell.resolve(&Matching {
        media: Some(folder.to_owned()),
        ..wanted
    })?;
    let (files, profile) = (
        shell.folder.clone().unwrap_or_default(),
        shell.profile(matching.profile.as_deref().unwrap_or_default())?,
    );
    let bytes =
        export::start_sheet(&files, &profile).map_err(|error| files::about(folder, error))?;
    let options = sheet::ReadOptions {
        header_row: Some(sheet::RowNumber(1)),
        separator: Some(','),
        keep_all_rows: true,
        ..Default::default()
    };
    let file = shell.open(
        &folder.display().to_string(),
        sheet::read(bytes, &options)?,
        &matching,
    )?;
    let is_about_file = |finding: &Finding| {
        let is_name = |name: &String| {
            profile
                .find(name)
                .is_some_and(|id| profile.field(id).kind == Kind::FileName)
        };
        finding.row.is_some() && finding.field.as_ref().is_some_and(is_name)
            || faults()
                .iter()
                .any(|fault| fault.name == finding.rule && fault.topic == Topic::Media)
    };
    file.report()
        .findings
        .into_iter()
        .filter(is_about_file)
        .for_each(|finding| tell(&finding.message));
    let is_workbook = has_extension(output, &["xlsx"]);
    let options = export::Options {
        byte_order_mark: output.is_some(),
        ..Default::default()
    };
    write_out(
        output,
        &file
            .export(if is_workbook { "xlsx" } else { "csv" }, &options)?
            .content
            .into_bytes()?,
    )
}

fn vocabulary(
    file: &Path,
    id: Option<String>,
    edition: Option<String>,
    output: &Path,
) -> Result<(), Error> {
    let id = id
        .or_else(|| Some(output.file_name()?.to_str()?.split('.').next()?.to_owned()))
        .unwrap_or_default();
    let source = File::open(file).map_err(|error| files::about(file, error))?;
    let mut list = vocabulary::import(&id, BufReader::new(source))
        .map_err(|error| files::about(file, error))?;
    list.about.edition = edition.unwrap_or(list.about.edition);
    let mut stored = Vec::new();
    list.write(&mut stored).map_err(|error| error.to_string())?;
    eprintln!(
        "{id}: {}, edition {}",
        count(list.about.terms, "term"),
        list.about.edition
    );
    write_out(Some(output), &stored)
}

fn profile(command: ProfileCommand, shell: &mut Shell) -> Result<(), Error> {
    match command {
        ProfileCommand::List => {
            let lines: String = shell
                .library
                .profiles
                .all()
                .iter()
                .map(|profile| format!("{:<16}{}\n", profile.id, profile.name))
                .collect();
            write_out(None, lines.as_bytes())
        }
        ProfileCommand::Show {
            profile,
            dctap,
            output,
        } => {
            let profile = shell.profile(&profile)?;
            write_out(
                output.as_deref(),
                &if dctap {
                    profile::to_dctap(&profile)
                } else {
                    profile.to_toml().into_bytes()
                },
            )
        }
        ProfileCommand::Import { file, output } => {
            let name = output.as_ref().unwrap_or(&file).display().to_string();
            let imported = profile::import(&name, files::read(&file)?)
                .map_err(|error| files::about(&file, error))?;
            imported
                .doubts
                .iter()
                .for_each(|doubt| eprintln!("{}", files::for_terminal(doubt)));
            write_out(output.as_deref(), imported.profile.to_toml().as_bytes())
        }
        ProfileCommand::Schema => write_out(
            None,
            format!("{:#}\n", schemars::schema_for!(profile::Profile).as_value()).as_bytes(),
        ),
    }
}
