//! Questions about the whole collection, one answer to which fills a field that many records lack.

use std::{cmp::Reverse, collections::BTreeMap};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{charts::counted, rows::title};
use crate::{
    check::Checked,
    columns::{Record, Records},
    edit::{
        Answer, Draft, Guesser, Scope, genres_of, is_unanswered, names_owner, said_in, types_of,
        year_of,
    },
    profile::{FieldId, Severity},
    rules::{Context, Finding, derive::genre_in_words, required_fields},
    sheet::RowId,
    text::{
        CompactSort, squeeze, toml,
        wording::{excerpt, quote},
    },
    value::{Kind, genre, rights},
    vocabulary::{
        dcmi,
        rights::{Statement, by_kind},
    },
};

const MOST_TEXTS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Question {
    pub field: FieldId,
    /// Which records the question is about. `None` means all that lack the field.
    pub only: Option<Scope>,
    /// Those records in words, such as `whose Type is Text`. It can be empty.
    pub whose: String,
    /// How many of those records lack the field.
    pub records: usize,
    /// If only one record lacks it, that record: `row 14, "Red barn"`.
    pub named: Option<String>,
    /// How many of those records have a suggestion or an idea for the field.
    pub suggested: usize,
    /// Answers to choose from: the commonest in the other records, or the field's few terms.
    pub choices: Vec<String>,
    /// For a rights statement: the groups that can be answered one by one.
    pub groups: Vec<RightsGroup>,
    pub statements: Vec<RightsChoice>,
}

/// What a partner may know of the rights, and the statement that says it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct RightsChoice {
    pub words: String,
    pub kind: String,
    pub name: String,
    pub uri: String,
}

pub(super) fn rights_choices() -> Vec<RightsChoice> {
    #[derive(Deserialize)]
    struct File {
        choice: Vec<RightsChoice>,
    }
    let file: File = toml::parse(include_str!("../../schemas/words/rights-chooser.toml"))
        .expect("the file is tested");
    let with_statement = |choice: RightsChoice| {
        by_kind(&choice.kind).map(|statement| RightsChoice {
            name: statement.name(),
            uri: statement.uri(),
            ..choice
        })
    };
    file.choice.into_iter().filter_map(with_statement).collect()
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RightsGroup {
    /// Which records are in the group. `None` means all that lack a statement.
    pub scope: Option<Scope>,
    /// Those records in words, such as `that say "Public domain"`.
    pub words: String,
    pub records: usize,
    /// If the group has only one record, its row and title.
    pub named: Option<String>,
    /// The kind of rights statement that the records' own words point to.
    pub hint: Option<String>,
}

/// Of fields that can stand in for one another, the one that is easiest to answer. `None` if each
/// record needs its own.
pub(super) fn field_to_ask(fields: &[FieldId], records: Records<'_>) -> Option<FieldId> {
    let is_individual = |id: &FieldId| {
        let means = |meaning| records.columns.meaning(meaning).contains(id);
        records.profile.field(*id).unique || means("title") || means("description")
    };
    let difficulty = |id: &FieldId| {
        (
            !records.profile.field(*id).lists.is_empty(),
            records.profile.field(*id).kind == Kind::Date,
        )
    };
    fields
        .iter()
        .copied()
        .filter(|id| !is_individual(id))
        .min_by_key(difficulty)
}

fn rights_groups(lacking: &[Record<'_>], field: FieldId, context: &Context) -> Vec<RightsGroup> {
    let group = |scope, words: String, records| RightsGroup {
        scope,
        words,
        records,
        named: None,
        hint: None,
    };
    let mut groups = vec![group(None, "with no statement".to_owned(), lacking.len())];
    let owned = lacking
        .iter()
        .filter(|record| names_owner(record, context.today.year))
        .count();
    groups.extend((owned > 0).then(|| {
        group(
            Some(Scope::Owned),
            "with a copyright notice or holder".to_owned(),
            owned,
        )
    }));
    for text in counted(lacking.iter().map(|record| said_in(record, field).into()))
        .into_iter()
        .take(MOST_TEXTS)
    {
        let said = if text.label.is_empty() {
            "nothing about rights".to_owned()
        } else {
            quote(&excerpt(&text.label, 70))
        };
        let words = format!(
            "that {} {said}",
            if text.count == 1 { "says" } else { "say" }
        );
        // Words that settle nothing about the rights give no hint. Copyright Not Evaluated (CNE)
        // would fit them, but is hinted only if they name a statement.
        let is_meant = |statement: &Statement| {
            statement.kind() != "CNE" || rights::named_in(&text.label).is_some()
        };
        let hinted = rights::hinted_by(&text.label, context.today.year)
            .into_iter()
            .next()
            .filter(is_meant);
        let hint = hinted.map(|statement| statement.kind().to_owned());
        groups.push(RightsGroup {
            hint,
            ..group(Some(Scope::Saying(text.label)), words, text.count)
        });
    }
    // If all the records say the same, only the group that quotes their words is needed.
    if groups.len() == 2 {
        groups.remove(0);
    }
    let (limit, mut by_age) = (
        context.today.year - rights::TERM_OF_COPYRIGHT,
        HashMap::<Option<bool>, usize>::default(),
    );
    lacking.iter().for_each(|record| {
        *by_age
            .entry(year_of(record, context.today.year).map(|year| year < limit))
            .or_default() += 1
    });
    let ages = [
        (
            Some(true),
            Scope::DatedBefore(limit),
            format!("dated before {limit}"),
        ),
        (
            Some(false),
            Scope::DatedFrom(limit),
            format!("dated {limit} or later"),
        ),
        (None, Scope::Undated, "with no clear date".to_owned()),
    ];
    let by_date = ages
        .into_iter()
        .filter_map(|(age, scope, words)| Some(group(Some(scope), words, *by_age.get(&age)?)));
    groups.extend(by_date.filter(|_| by_age.len() > 1));
    groups
}

fn choices(id: FieldId, fields: &[FieldId], checked: Checked<'_>) -> Vec<String> {
    let (records, field) = (checked.records, checked.records.profile.field(id));
    match field.kind {
        Kind::Rights => Vec::new(),
        Kind::Type => dcmi::TYPES.map(str::to_owned).into(),
        _ if !field.terms.is_empty() => field.terms.clone(),
        _ if fields.len() > 1 => Vec::new(),
        _ => {
            let is_fault = |finding: &Finding| {
                finding.field == Some(id) && finding.severity != Severity::Notice
            };
            let sound = records
                .sheet
                .rows()
                .filter(|row| !checked.of_row(*row).any(is_fault));
            let all =
                sound.filter_map(|row| Some(squeeze(records.get(row).filled(id).next()?.text)));
            counted(all)
                .into_iter()
                .take(3)
                .map(|value| value.label)
                .collect()
        }
    }
}

fn question(
    checked: Checked<'_>,
    id: FieldId,
    fields: &[FieldId],
    lacking: &[Record<'_>],
) -> Question {
    let (records, context) = (checked.records, &checked.findings.rulebook.context);
    let is_rights = records.profile.field(id).kind == Kind::Rights;
    Question {
        field: id,
        only: None,
        whose: String::new(),
        records: lacking.len(),
        named: None,
        suggested: 0,
        choices: choices(id, fields, checked),
        groups: if is_rights {
            rights_groups(lacking, id, context)
        } else {
            Vec::new()
        },
        statements: if is_rights {
            rights_choices()
        } else {
            Vec::new()
        },
    }
}

/// Groups the records by `key`, with the largest group first.
fn grouped<'a>(
    records: Vec<Record<'a>>,
    key: fn(&Record<'_>) -> Option<&'static str>,
) -> Vec<(&'static str, Vec<Record<'a>>)> {
    let mut groups = BTreeMap::<&str, Vec<Record<'a>>>::new();
    for record in records {
        groups
            .entry(key(&record).unwrap_or_default())
            .or_default()
            .push(record);
    }
    let mut groups = Vec::from_iter(groups);
    groups.compact_sort_by_key(|(_, records)| Reverse(records.len()));
    groups
}

/// A genre question for each DCMI type, because no one genre fits both pictures and texts.
fn by_type(
    checked: Checked<'_>,
    id: FieldId,
    fields: &[FieldId],
    lacking: Vec<Record<'_>>,
) -> Vec<Question> {
    let groups = grouped(lacking, |record| types_of(record).first().copied());
    let is_split = groups.len() > 1;
    let ask = |(name, records): (&str, Vec<Record<'_>>)| {
        let mut question = question(checked, id, fields, &records);
        let fits = |genre| name.is_empty() || genre::can_be_of_type(genre, name);
        question
            .choices
            .retain(|choice| genre::of_term(choice).is_none_or(fits));
        question.only = is_split.then(|| Scope::OfType(name.to_owned()));
        question.whose = match name {
            "" if is_split => "with no Type".to_owned(),
            "" => String::new(),
            _ => format!("whose Type is {name}"),
        };
        question
    };
    groups.into_iter().map(ask).collect()
}

/// A genre question for each genre that the records' own words name. These are typically the
/// records that an earlier answer spared.
fn by_named_genre(
    checked: Checked<'_>,
    id: FieldId,
    fields: &[FieldId],
    lacking: Vec<Record<'_>>,
) -> Vec<Question> {
    let ask = |(genre, records): (&str, Vec<Record<'_>>)| Question {
        only: Some(Scope::Naming(genre.to_owned())),
        whose: format!("whose text mentions {genre}"),
        ..question(checked, id, fields, &records)
    };
    grouped(lacking, genre_in_words)
        .into_iter()
        .map(ask)
        .collect()
}

/// A type question for each genre, because no one type fits all genres.
fn by_genre(
    checked: Checked<'_>,
    id: FieldId,
    fields: &[FieldId],
    lacking: Vec<Record<'_>>,
) -> Vec<Question> {
    let ask = |(genre, records): (&str, Vec<Record<'_>>)| {
        let mut question = question(checked, id, fields, &records);
        question
            .choices
            .retain(|name| genre::can_be_of_type(genre, name));
        Question {
            only: Some(Scope::OfGenre(genre.to_owned())),
            whose: format!("whose genre is {genre}"),
            ..question
        }
    };
    grouped(lacking, |record| genres_of(record).first().copied())
        .into_iter()
        .map(ask)
        .collect()
}

/// The questions for one requirement, which any one of `fields` would meet.
pub(super) fn about(checked: Checked<'_>, fields: &[FieldId]) -> Vec<Question> {
    let records = checked.records;
    let all = records.sheet.rows().map(|row| records.get(row));
    let lacking: Vec<Record<'_>> = all.filter(|record| is_unanswered(record, fields)).collect();
    let Some(id) = field_to_ask(fields, records).filter(|_| !lacking.is_empty()) else {
        return Vec::new();
    };
    let means = |meaning| records.columns.meaning(meaning).contains(&id);
    if means("genre")
        && lacking
            .iter()
            .all(|record| genre_in_words(record).is_some())
    {
        by_named_genre(checked, id, fields, lacking)
    } else if means("genre") {
        by_type(checked, id, fields, lacking)
    } else if means("type") && lacking.iter().all(|record| !genres_of(record).is_empty()) {
        by_genre(checked, id, fields, lacking)
    } else {
        vec![question(checked, id, fields, &lacking)]
    }
}

/// Adds the record's name to a question that is about only one record, and counts the guesses that
/// an answer would make needless.
fn add_particulars(question: &mut Question, checked: Checked<'_>, guesser: &Guesser<'_>) {
    let (records, field, this_year) = (
        checked.records,
        question.field,
        checked.findings.rulebook.context.today.year,
    );
    let rows_of = |only: &Option<Scope>| -> Vec<RowId> {
        Answer {
            field,
            text: "",
            only: only.as_ref(),
            this_year,
        }
        .rows(records)
        .map(|(row, _)| row)
        .collect()
    };
    let name = |rows: &[RowId]| {
        let [row] = *rows else { return None };
        let title = title(records, row)
            .map(|title| format!(", {}", quote(&title)))
            .unwrap_or_default();
        Some(format!("row {}{title}", records.sheet.number(row)))
    };
    let (rows, fields) = (
        rows_of(&question.only),
        records.profile.alternatives_of(field),
    );
    question.suggested = rows
        .iter()
        .filter(|row| {
            guesser
                .for_empty(**row, &fields)
                .iter()
                .any(|guess| guess.strength().is_some())
        })
        .count();
    question.named = name(&rows);
    for group in question
        .groups
        .iter_mut()
        .filter(|group| group.records == 1)
    {
        group.named = name(&rows_of(&group.scope));
    }
}

/// All the questions about the collection, in the guideline's order but with rights last.
pub fn questions(checked: Checked<'_>, draft: &Draft) -> Vec<Question> {
    let required = required_fields(&checked.findings.rulebook.context);
    let mut questions: Vec<Question> = required
        .iter()
        .flat_map(|fields| about(checked, fields))
        .collect();
    let guesser = Guesser::roughly(checked, draft);
    questions
        .iter_mut()
        .for_each(|question| add_particulars(question, checked, &guesser));
    questions.compact_sort_by_key(|question| !question.groups.is_empty());
    questions
}
