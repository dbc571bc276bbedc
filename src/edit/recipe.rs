//! The decisions made for one file, to make again for the next: a recipe.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    Action, Draft, Instruction, column_name, find_column,
    recipe_steps::{WrittenStep, checked_step},
};
use crate::{
    columns::{Choices, Columns, How, Records},
    profile::Profile,
    sheet::ColumnId,
    text::{Error, is_blank, toml},
    value::file_name::{base_name, stem},
};

const VERSION: u32 = 2;
const PREAMBLE: &str =
    "# A Hubcheck recipe. Drop it on an open file, or give it to the command with --recipe.\n";

/// A recipe, as its TOML file has it. `Step` is [`Instruction`] except while the file is being
/// written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe<Step = Instruction> {
    recipe_version: u32,
    pub name: String,
    /// The id of the guideline.
    pub profile: String,
    /// The headers that have no field, and that nobody has said should have none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub undecided: Vec<String>,
    /// Every other header, with the field that it has before the first step. An empty field means
    /// that the column is left out.
    #[serde(default)]
    pub columns: BTreeMap<String, String>,
    #[serde(
        default = "Vec::new",
        rename = "step",
        skip_serializing_if = "Vec::is_empty"
    )]
    pub steps: Vec<Step>,
}

impl Recipe {
    /// Makes a recipe of a draft's `decisions`, from which the caller may have dropped those that
    /// were taken back. `name` is the file's name.
    pub fn of(name: &str, draft: &Draft, profile: &Profile, decisions: Vec<Instruction>) -> Self {
        let (header, first) = (draft.sheet().header_as_read(), draft.first_choices());
        let (mut choices, mut table) = (
            Choices {
                catalogue: None,
                ..first.clone()
            },
            BTreeMap::new(),
        );
        let mut decisions = decisions.into_iter().peekable();
        while let Some(Instruction::Match { column, field }) =
            decisions.next_if(|decision| matches!(decision, Instruction::Match { .. }))
        {
            let found = find_column(header, &column);
            if let Some(column) = found {
                choices.choose(
                    column,
                    Some(field.clone()).filter(|field| !field.is_empty()),
                );
            }
            table.insert(
                found.map_or(column, |column| column_name(header, column)),
                field,
            );
        }
        let (columns, mut undecided) = (
            Columns::new(header, draft.samples(), profile, &choices),
            Vec::new(),
        );
        for column in columns
            .all()
            .filter(|column| !columns.of(*column).how.needs_no_field())
        {
            let name = column_name(header, column);
            match columns
                .field(column)
                .map(|id| profile.field(id).name.clone())
            {
                _ if table.contains_key(&name) => {}
                None if columns.of(column).how != How::Chosen => undecided.push(name),
                field => _ = table.insert(name, field.unwrap_or_default()),
            }
        }
        let catalogue = first
            .catalogue
            .clone()
            .map(|name| Instruction::Catalogue { name });
        Self {
            recipe_version: VERSION,
            name: stem(base_name(name)).to_owned(),
            profile: profile.id.clone(),
            undecided,
            columns: table,
            steps: catalogue.into_iter().chain(decisions).collect(),
        }
    }

    /// Whether a TOML text is meant as a recipe, rather than as a profile.
    pub fn is_in(text: &str) -> bool {
        text.lines().any(|line| {
            line.trim_start_matches(['\u{FEFF}', ' '])
                .starts_with("recipe_version")
        })
    }

    pub fn parse(text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{FEFF}');
        let written: ::toml::Table = toml::parse(text)?;
        // The version is tested first. A newer format may have steps that this program lacks, and
        // then the version is the cause to report.
        match written
            .get("recipe_version")
            .and_then(::toml::Value::as_integer)
        {
            None => {
                return Err(format!(
                    "This file is not a recipe. A recipe begins with: recipe_version = {VERSION}"
                )
                .into());
            }
            Some(version) if !(1..=i64::from(VERSION)).contains(&version) => {
                return Err(format!(
                    "This Hubcheck reads recipes up to version {VERSION}, not {version}."
                )
                .into());
            }
            Some(_) => {}
        }
        let recipe: Self = toml::parse(text)?;
        let tables = written
            .get("step")
            .and_then(::toml::Value::as_array)
            .into_iter()
            .flatten();
        let steps = (1..)
            .zip(tables.filter_map(::toml::Value::as_table))
            .zip(recipe.steps);
        Ok(Self {
            steps: steps
                .map(|((number, table), step)| checked_step(number, table, step))
                .collect(),
            ..recipe
        })
    }

    pub fn to_toml(&self) -> String {
        let Self {
            name,
            profile,
            undecided,
            columns,
            ..
        } = self.clone();
        let steps = self.steps.iter().map(WrittenStep::of).collect();
        let written = Recipe {
            recipe_version: self.recipe_version,
            name,
            profile,
            undecided,
            columns,
            steps,
        };
        format!(
            "{PREAMBLE}{}",
            ::toml::to_string(&written).unwrap_or_default()
        )
    }

    /// The recipe's answers, as `Field: text`. They are true of one collection, and may be false of
    /// another.
    pub fn answers(&self) -> Vec<String> {
        let answer = |step: &Instruction| match step {
            Instruction::Answer { field, text, .. } | Instruction::Fill { field, text }
                if !text.is_empty() =>
            {
                Some(format!("{field}: {text}"))
            }
            _ => None,
        };
        self.steps.iter().filter_map(answer).collect()
    }

    fn headers(&self) -> impl Iterator<Item = &String> {
        self.columns.keys().chain(&self.undecided)
    }

    /// Whether the recipe was made for a file with nearly these columns: at least four in five must
    /// agree.
    pub fn fits(&self, header: &[String], columns: &Columns) -> bool {
        let known = self
            .headers()
            .filter(|name| find_column(header, name).is_some())
            .count();
        let own = (0..)
            .map(ColumnId)
            .zip(header)
            .filter(|(column, name)| !is_blank(name) && !columns.of(*column).how.needs_no_field());
        known > 0 && known * 5 >= self.headers().count().max(own.count()) * 4
    }

    /// The action that makes those of the recipe's column matches which are not in force yet.
    pub fn matches(
        &self,
        Records {
            sheet,
            profile,
            columns,
            ..
        }: Records<'_>,
    ) -> Action {
        let differing = |(name, field_name): (&String, &String)| {
            let column = find_column(sheet.header(), name)?;
            let field = if field_name.is_empty() {
                None
            } else {
                Some(profile.find(field_name)?)
            };
            let found = columns.of(column);
            // Version 1 has no word for an undecided column, and lists it as left out.
            let is_settled =
                field.is_some() || found.how == How::Chosen || self.recipe_version == 1;
            (found.field != field || !found.proposed().is_empty() || !is_settled)
                .then_some((column, field))
        };
        Action::MatchAll(self.columns.iter().filter_map(differing).collect())
    }

    /// The recipe's column matches that cannot be made in this file. Each comes with the reason,
    /// unless the recipe leaves that column out anyway.
    pub fn misses(
        &self,
        Records { sheet, profile, .. }: Records<'_>,
    ) -> Vec<(Instruction, Option<String>)> {
        let miss = |(column, field): (&String, &String)| {
            let cause = match find_column(sheet.header(), column) {
                None if field.is_empty() => None,
                None => Some(format!(
                    "The sheet has no column \"{column}\" to read as {field}."
                )),
                Some(_) if field.is_empty() || profile.find(field).is_some() => return None,
                Some(_) => Some(no_such_field(profile, field)),
            };
            Some((
                Instruction::Match {
                    column: column.clone(),
                    field: field.clone(),
                },
                cause,
            ))
        };
        self.columns.iter().filter_map(miss).collect()
    }

    /// A sentence for each filled column that has no field and that the recipe does not know.
    pub fn news(&self, Records { sheet, columns, .. }: Records<'_>) -> Vec<String> {
        let known: Vec<ColumnId> = self
            .headers()
            .filter_map(|name| find_column(sheet.header(), name))
            .collect();
        let is_new = |column: &ColumnId| {
            !known.contains(column)
                && columns.of(*column).how >= How::Private
                && sheet.has_text(*column)
        };
        let new = sheet
            .columns()
            .filter(is_new)
            .map(|column| column_name(sheet.header(), column));
        new.map(|name| format!("The recipe does not mention the column \"{name}\"."))
            .collect()
    }
}

pub(super) fn no_such_field(profile: &Profile, name: &str) -> String {
    let hint = crate::text::nearest(name, profile.fields.iter().map(|field| field.name.as_str()));
    let hint = hint
        .first()
        .map(|meant| format!(" Did you mean \"{meant}\"?"))
        .unwrap_or_default();
    format!(
        "The guideline {} has no field \"{name}\".{hint}",
        profile.id
    )
}
