//! A record's files, against the folder that the user has given.

use foldhash::HashSet;

use crate::{
    columns::{FOLDER_COLUMN, Record},
    media::{Damage, Fact, File, Folder, Found, agrees, is_told_by_content},
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, flags::Flag, phrases::named},
    sheet::{ColumnId, Sheet, is_sheet_name},
    text::{
        trim,
        wording::{count, quote, some_of},
    },
    value::{Kind, file_name, media_type},
    vocabulary::media_types::by_extension,
};

static MISSING: Fault = Fault {
    name: "media-missing",
    topic: Topic::Media,
    severity: Severity::Error,
    headline: "No such file in the folder",
    why: "The import finds each file by its exact name, with its capitals and its extension.",
    example: "barn_1.jpg, where the folder has Barn_001.JPG.",
};

static AMBIGUOUS: Fault = Fault {
    name: "media-ambiguous",
    topic: Topic::Media,
    severity: Severity::Warning,
    headline: "Several folders have a file of this name",
    why: "The record does not say which of those files it means, so none of them is checked or \
          shown.",
    example: "page1.png, where the folders diary and letter each have one.",
};

static DAMAGED: Fault = Fault {
    name: "media-damaged",
    topic: Topic::Media,
    severity: Severity::Error,
    headline: "An empty, cut-off or damaged file",
    why: "Visitors would see nothing, or only a part. The usual cause is that copying the file \
          was interrupted.",
    example: "A JPEG of 0 bytes.",
};

static CONTENT: Fault = Fault {
    name: "media-content",
    topic: Topic::Media,
    severity: Severity::Warning,
    headline: "A file is not what it is said to be",
    why: "Changing a file's extension does not convert it, and many programs then refuse it.",
    example: "A PNG that is called barn.jpg.",
};

static COPY: Fault = Fault {
    name: "media-copy",
    topic: Topic::Media,
    severity: Severity::Warning,
    headline: "Two files with the same content",
    why: "One scan may have been saved under two names, so that another is missing.",
    example: "barn_1.tif and barn_2.tif, byte for byte the same.",
};

static RESOLUTION: Fault = Fault {
    name: "media-resolution",
    topic: Topic::Media,
    severity: Severity::Warning,
    headline: "A scan below the guideline's resolution",
    why: "Small print and faces are lost. A file that does not state its resolution is left alone.",
    example: "72 ppi, where the guideline asks for 300.",
};

static UNLISTED: Fault = Fault {
    name: "media-unlisted",
    topic: Topic::Media,
    severity: Severity::Notice,
    headline: "Files that no record names",
    why: "A file with no record is not imported.",
    example: "barn_41.jpg, scanned after the sheet was made.",
};

pub struct MediaFile;

impl Rule for MediaFile {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![
            &MISSING,
            &AMBIGUOUS,
            &DAMAGED,
            &CONTENT,
            &COPY,
            &RESOLUTION,
            &UNLISTED,
        ]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let Some(folder) = context.folder.clone() else {
            return Vec::new();
        };
        let formats = context.fields_where(|field| field.kind == Kind::MediaType);
        let read = formats
            .iter()
            .flat_map(|field| context.columns.filling(*field))
            .chain(context.columns.of_files.iter().copied())
            .chain(context.columns.own.folder);
        let (read, judge) = (
            read.collect(),
            move |record: &Record<'_>, flags: &mut Flags<'_>| {
                judge(record, &folder, &formats, flags)
            },
        );
        vec![
            Check::Record(read, Box::new(judge)),
            Check::File(judge_unlisted),
        ]
    }
}

/// One of a record's file names.
struct Named<'a> {
    record: &'a Record<'a>,
    column: ColumnId,
    name: &'a str,
}

impl<'a> Named<'a> {
    /// A column with no field can be faulted only whole.
    fn raise<'f>(&self, fault: &'static Fault, flags: &'f mut Flags<'_>) -> Flag<'f>
    where
        'a: 'f,
    {
        match self.record.columns.field(self.column) {
            Some(id) => flags.raise(fault, &self.record.cell(self.column, id), self.name),
            None => flags.raise_at(
                fault,
                Some(self.column),
                None,
                self.record.text(self.column),
            ),
        }
    }

    fn flag_missing(&self, folder: &Folder, flags: &mut Flags<'_>) {
        let is_replaceable = self.record.columns.field(self.column).is_some()
            || trim(self.record.text(self.column)) == self.name;
        let folders = &self.name[..self.name.len() - file_name::base_name(self.name).len()];
        let near = || {
            folder
                .near(self.name)
                .into_iter()
                .filter(|_| is_replaceable)
                .map(|file| format!("{folders}{}", file.name()))
        };
        self.raise(&MISSING, flags).suggest(near).say_or(
            || format!("The folder has no file {}.", quote(self.name)),
            || "Correct the name, or add the file.".to_owned(),
        );
    }

    /// Tells of damage in the file or in another copy of its page. False if the file itself is
    /// damaged.
    fn judge_damage(&self, file: &File, folder: &Folder, flags: &mut Flags<'_>) -> bool {
        let has_copies = folder.versions(file).nth(1).is_some();
        for File { facts, path, .. } in folder.versions(file) {
            let Some(damage) = facts.damage else { continue };
            let name = quote(if has_copies { path } else { self.name });
            let what = match (damage, facts.pixels) {
                (Damage::Empty, _) => "is empty".to_owned(),
                (Damage::CutOff, _) => "is cut off before its end".to_owned(),
                (Damage::Absurd, Some([width, height])) => {
                    format!("claims {width} x {height} pixels, which it cannot hold")
                }
                (Damage::Absurd | Damage::Unreadable, _) => {
                    "is damaged, or could not be read".to_owned()
                }
            };
            self.raise(&DAMAGED, flags)
                .say(|| format!("The file {name} {what}. Copy or make it again."));
        }
        file.facts.damage.is_none()
    }

    fn judge_file(&self, file: &File, folder: &Folder, flags: &mut Flags<'_>) {
        if !self.judge_damage(file, folder, flags) {
            return;
        }
        let (facts, name) = (&file.facts, quote(self.name));
        if let Some(extension) = belied_extension(file) {
            let what = facts
                .format_name()
                .unwrap_or_else(|| "something else".to_owned());
            self.raise(&CONTENT, flags).say(|| {
                format!(
                    "The file {name} ends in .{extension}, but is {what}. Convert it, or rename it."
                )
            });
        }
        let is_other_page = |other: &&File| {
            folder
                .versions(file)
                .all(|version| version.path != other.path)
        };
        if let Some(other) = file
            .copy_of
            .and_then(|index| folder.files.get(index))
            .filter(is_other_page)
        {
            self.raise(&COPY, flags).say(|| {
                format!(
                    "The file {name} has the same content as {}. Check that each is the right one.",
                    quote(other.name())
                )
            });
        }
        // An access copy is small on purpose.
        let best = folder.master(file).unwrap_or(file);
        let name = quote(best.name());
        if let Some((has, least)) = best
            .facts
            .resolution
            .zip(self.record.profile.least_resolution)
            .filter(|(has, least)| has < least)
        {
            self.raise(&RESOLUTION, flags)
                .say(|| format!("The file {name} has {has} ppi, and the guideline asks for {least}. Scan it again."));
        }
    }
}

/// A camera's raw file is a TIFF under another extension, so only the extensions of well-known
/// kinds are held to them.
fn belied_extension(file: &File) -> Option<&str> {
    let extension = file_name::extension(&file.path)?;
    let claimed = by_extension(extension)?.name;
    let is_belied = match file.facts.media_type.as_deref() {
        Some(found) => {
            !agrees(claimed, found)
                && (is_told_by_content(claimed)
                    || is_told_by_content(found)
                        && found != "image/tiff"
                        && media_type::parse(extension).is_some())
        }
        None => is_told_by_content(claimed),
    };
    is_belied.then_some(extension)
}

/// Where the format does not even fit the extension, another rule has said so.
fn judge_format(record: &Record<'_>, file: &File, formats: &[FieldId], flags: &mut Flags<'_>) {
    let Some(found) = file
        .facts
        .in_words(Fact::Type)
        .filter(|_| belied_extension(file).is_some())
    else {
        return;
    };
    let mut given = record.values_of(formats);
    let (Some((cell, value)), None) = (given.next(), given.next()) else {
        return;
    };
    let fits_extension =
        media_type::may_have_extension(value, file_name::extension(&file.path).unwrap_or_default());
    if fits_extension && media_type::parse(value).is_some_and(|format| !agrees(format, &found)) {
        flags
            .raise(&CONTENT, &cell, value)
            .suggest(|| [found])
            .say_or(
                || {
                    format!(
                        "{} is not what the file {} holds.",
                        named(&cell, value),
                        quote(file.name())
                    )
                },
                String::new,
            );
    }
}

fn judge(record: &Record<'_>, folder: &Folder, formats: &[FieldId], flags: &mut Flags<'_>) {
    for (column, name) in record.file_names() {
        let named = Named {
            record,
            column,
            name,
        };
        match folder.find(&record.path_of(name)) {
            Found::Nothing => named.flag_missing(folder, flags),
            Found::One(file) => {
                named.judge_file(file, folder, flags);
                judge_format(record, file, formats, flags);
            }
            Found::Several(folders) => named.raise(&AMBIGUOUS, flags).say(|| {
                format!(
                    "{} have a file {}. Type the name of the right folder in a column called \
                     {FOLDER_COLUMN}.",
                    count(folders, "folder"),
                    quote(name)
                )
            }),
        }
    }
}

/// The files of the pages that no record names. The sheet itself often lies among them.
pub fn unlisted<'a>(sheet: &Sheet, context: &'a Context) -> Vec<&'a File> {
    let (Some(folder), records) = (&context.folder, context.records(sheet)) else {
        return Vec::new();
    };
    let (mut paths, mut doubtful_names) = (HashSet::default(), HashSet::default());
    for record in sheet.rows().map(|row| records.get(row)) {
        for (_, name) in record.file_names() {
            match folder.find(&record.path_of(name)) {
                Found::One(file) => {
                    paths.extend(folder.versions(file).map(|version| &version.path))
                }
                _ => _ = doubtful_names.insert(file_name::base_name(name)),
            }
        }
    }
    let is_listed =
        |file: &File| paths.contains(&file.path) || doubtful_names.contains(file.name());
    folder
        .files
        .iter()
        .filter(|file| !is_listed(file) && !is_sheet_name(&file.path))
        .collect()
}

fn judge_unlisted(sheet: &Sheet, flags: &mut Flags<'_>) {
    let files = unlisted(sheet, flags.context);
    if !files.is_empty() {
        let names = some_of(
            files.iter().take(5).map(|file| quote(file.name())),
            files.len(),
        );
        flags.raise_at(&UNLISTED, None, None, "").say(|| {
            format!(
                "The folder has {} that no record names: {names}.",
                count(files.len(), "file")
            )
        });
    }
}
