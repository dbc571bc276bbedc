//! All that is known of a sheet's columns under one guideline, looked up by column or by field.

use super::{
    Choices, Habits, How, Mark, Match, OwnColumns, Pair, Sample, contentdm, gates, matching,
    meanings::FieldsByMeaning, pairs, phrase, privacy::Wording,
};
use crate::{
    profile::{FieldId, Profile},
    sheet::{ColumnId, Sheet},
    text::letters,
    value::{Kind, language, thing::Thing, withholding::Gate},
};

/// The header of the column that is added for file names, when the guideline has no such field.
pub const FILE_COLUMN: &str = "File Name";

#[derive(Clone, Debug, Default)]
pub struct Columns {
    matches: Vec<Match>,
    by_field: Vec<Vec<ColumnId>>,
    by_meaning: FieldsByMeaning,
    /// For each field, the system column that supplies it when its own cells are empty.
    stand_ins: Vec<Option<ColumnId>>,
    /// For each field, the kind of thing that it holds.
    things: Vec<Option<Thing>>,
    /// The habits of each column that the file came with.
    habits: Vec<Habits>,
    /// Each column whose header has a sure meaning, with the id of that meaning.
    called: Vec<(ColumnId, &'static str)>,
    /// The columns that can withhold a record from the public.
    pub gates: Vec<(ColumnId, Gate)>,
    pub pairs: Vec<Pair>,
    /// For each column, the language that its header gives.
    languages: Vec<Option<String>>,
    /// The first column of the field for titles.
    pub title: Option<ColumnId>,
    pub own: OwnColumns,
    pub is_contentdm: bool,
    /// The column in which CONTENTdm gives its own name for each row's file.
    pub system_file_name: Option<ColumnId>,
    /// The columns that name the records' files, even where the guideline has no field for that.
    pub of_files: Vec<ColumnId>,
    /// The columns to the right of every name that the file gives, unless the user has said what
    /// they are.
    pub past_header: Vec<ColumnId>,
}

impl Columns {
    /// Matches a sheet's columns. `samples` must have been taken from the sheet as it was read.
    pub fn of_sheet(
        sheet: &Sheet,
        samples: &[Sample],
        profile: &Profile,
        choices: &Choices,
    ) -> Self {
        let columns = Self::new(sheet.header(), samples, profile, choices);
        let is_unclaimed = |column: &ColumnId| {
            sheet.is_past_header(*column) && columns.of(*column).how != How::Chosen
        };
        Self {
            past_header: sheet.columns().filter(is_unclaimed).collect(),
            ..columns
        }
    }

    /// Matches the columns of a header. If `samples` is empty, no field is proposed.
    pub fn new(
        header: &[String],
        samples: &[Sample],
        profile: &Profile,
        choices: &Choices,
    ) -> Self {
        let (system, by_meaning) = (
            contentdm::system_columns(header),
            FieldsByMeaning::of(profile),
        );
        let wordings = Wording::all_of(header);
        let mut matches =
            matching::match_all(header, &wordings, samples, profile, &by_meaning, choices);
        let pairs = pairs::pair_up(header, samples, &mut matches, profile);
        let mut by_field = vec![Vec::new(); profile.fields.len()];
        for (column, found) in (0..).map(ColumnId).zip(&matches) {
            found
                .field
                .into_iter()
                .for_each(|field| by_field[field.index()].push(column));
        }
        let system_column = |name: &str| {
            system
                .iter()
                .copied()
                .find(|column| letters(&header[column.index()]) == letters(name))
        };
        let system_file_name = contentdm::file_column(header);
        let stand_ins = profile
            .fields
            .iter()
            .map(|field| match &field.contentdm_column {
                Some(name) => system_column(name),
                None => system_file_name.filter(|_| field.kind == Kind::FileName),
            });
        let is_of_files = |column: &ColumnId| match matches[column.index()].field {
            Some(id) => profile.field(id).kind == Kind::FileName,
            None => [&letters(FILE_COLUMN), "file"]
                .contains(&letters(&header[column.index()]).trim_end_matches(char::is_numeric)),
        };
        let called = |(column, name): (ColumnId, &String)| {
            phrase::sure_meanings(name).map(move |id| (column, id))
        };
        Self {
            called: (0..).map(ColumnId).zip(header).flat_map(called).collect(),
            things: profile
                .each_field()
                .map(|(id, field)| by_meaning.thing_of(id, field))
                .collect(),
            habits: samples.iter().map(|sample| sample.habits).collect(),
            gates: gates::gates(&wordings, samples, &matches, profile),
            of_files: (0..matches.len() as u16)
                .map(ColumnId)
                .filter(is_of_files)
                .collect(),
            title: profile
                .mapped_to("title")
                .and_then(|id| by_field[id.index()].first().copied()),
            languages: header
                .iter()
                .map(|name| language::of_header(name).map(str::to_owned))
                .collect(),
            pairs,
            matches,
            by_field,
            by_meaning,
            stand_ins: stand_ins.collect(),
            own: OwnColumns::of(header),
            is_contentdm: !system.is_empty(),
            system_file_name,
            past_header: Vec::new(),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = ColumnId> + use<> {
        (0..self.matches.len() as u16).map(ColumnId)
    }

    /// The columns that have a field, left to right.
    pub fn matched(&self) -> impl Iterator<Item = (ColumnId, FieldId)> {
        self.all()
            .filter_map(|column| Some((column, self.field(column)?)))
    }

    /// The columns for which a field is proposed, each with the best such field.
    pub fn proposals(&self) -> impl Iterator<Item = (ColumnId, FieldId)> {
        self.all()
            .filter_map(|column| Some((column, *self.of(column).proposed().first()?)))
    }

    /// The proposals that are likely, rather than only possible.
    pub fn likely(&self) -> impl Iterator<Item = (ColumnId, FieldId)> {
        self.proposals()
            .filter(|(column, _)| self.of(*column).is_likely())
    }

    /// The kind of thing that the field holds, if there is a test for that.
    pub fn thing(&self, field: FieldId) -> Option<Thing> {
        self.things[field.index()]
    }

    /// The column that gives the addresses, or the language, of this column's values.
    pub fn marks_of(&self, column: ColumnId, mark: Mark) -> Option<ColumnId> {
        self.pairs
            .iter()
            .find(|pair| pair.values == column && pair.mark == mark)
            .map(|pair| pair.marks)
    }

    /// The language that the column's header gives its values.
    pub fn language(&self, column: ColumnId) -> Option<&str> {
        self.languages.get(column.index())?.as_deref()
    }

    pub fn habits(&self, column: ColumnId) -> Habits {
        self.habits.get(column.index()).copied().unwrap_or_default()
    }

    /// The profile's fields for a meaning of `schemas/words/meanings.toml`, whether or not the
    /// sheet has them.
    pub fn meaning(&self, id: &str) -> &[FieldId] {
        self.by_meaning.with_id(id)
    }

    /// The columns whose header surely has this meaning, even if the guideline has no field for it.
    pub fn called(&self, id: &'static str) -> impl Iterator<Item = ColumnId> + use<'_> {
        self.called
            .iter()
            .filter(move |(_, meaning)| *meaning == id)
            .map(|(column, _)| *column)
    }

    pub fn of(&self, column: ColumnId) -> &Match {
        &self.matches[column.index()]
    }

    #[inline]
    pub fn field(&self, column: ColumnId) -> Option<FieldId> {
        self.matches.get(column.index())?.field
    }

    /// The columns that are matched to the field, from left to right.
    #[inline]
    pub fn holding(&self, field: FieldId) -> &[ColumnId] {
        &self.by_field[field.index()]
    }

    /// The system column that supplies a field's value when the field's own cells are empty.
    pub fn stand_in(&self, field: FieldId) -> Option<ColumnId> {
        self.stand_ins[field.index()]
    }

    /// Every column that can fill a field.
    pub fn filling(&self, field: FieldId) -> impl Iterator<Item = ColumnId> + use<'_> {
        self.holding(field)
            .iter()
            .copied()
            .chain(self.stand_in(field))
    }

    pub fn has(&self, field: FieldId) -> bool {
        self.filling(field).next().is_some()
    }
}
