//! What no row says, as one question for the whole collection.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::charts::counted;
use crate::{
    check::Checked,
    columns::{Record, Records},
    edit::{Scope, lacks_statement, said_in, wants_statement, year_of},
    profile::{FieldId, Profile},
    rules::{Context, derive::derive, required_fields},
    text::{
        squeeze, toml,
        wording::{excerpt, quote},
    },
    value::{Kind, rights},
    vocabulary::{dcmi, rights::by_kind},
};

const MOST_TEXTS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Question {
    pub field: FieldId,
    /// How many records lack it.
    pub records: usize,
    /// How many of those have a suggestion for it.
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

fn rights_choices() -> Vec<RightsChoice> {
    #[derive(Deserialize)]
    struct File {
        choice: Vec<RightsChoice>,
    }
    let file: File = toml::parse(include_str!("../../schemas/words/rights-chooser.toml")).expect("the file is tested");
    let with_statement = |choice: RightsChoice| {
        by_kind(&choice.kind).map(|statement| RightsChoice { name: statement.name(), uri: statement.uri(), ..choice })
    };
    file.choice.into_iter().filter_map(with_statement).collect()
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RightsGroup {
    /// `None` for all.
    pub scope: Option<Scope>,
    /// `that say "Public domain"`.
    pub words: String,
    pub records: usize,
    /// The kind of statement that their words point to.
    pub hint: Option<String>,
}

/// Of fields that can stand in for one another, the one that is easiest to answer. `None` if each record needs its own.
pub(super) fn field_to_ask(fields: &[FieldId], records: Records<'_>) -> Option<FieldId> {
    let is_individual = |id: &FieldId| {
        let means = |meaning| records.columns.meaning(meaning).contains(id);
        records.profile.field(*id).unique || means("title") || means("description")
    };
    let difficulty =
        |id: &FieldId| (!records.profile.field(*id).lists.is_empty(), records.profile.field(*id).kind == Kind::Date);
    fields.iter().copied().filter(|id| !is_individual(id)).min_by_key(difficulty)
}

/// Whether an answer would reach the record.
pub(super) fn is_unanswered(record: &Record<'_>, fields: &[FieldId], profile: &Profile) -> bool {
    if wants_statement(profile.field(fields[0])) { lacks_statement(record, fields[0]) } else { record.lacks(fields) }
}

fn rights_groups(lacking: &[Record<'_>], field: FieldId, context: &Context) -> Vec<RightsGroup> {
    let group = |scope, words: String, records| RightsGroup { scope, words, records, hint: None };
    let mut groups = vec![group(None, "that have no statement".to_owned(), lacking.len())];
    for text in counted(lacking.iter().map(|record| said_in(record, field).into())).into_iter().take(MOST_TEXTS) {
        let words = if text.label.is_empty() {
            "that say nothing of rights".to_owned()
        } else {
            format!("that say {}", quote(&excerpt(&text.label, 70)))
        };
        let hint =
            rights::hinted_by(&text.label, context.today.year).first().map(|statement| statement.kind().to_owned());
        groups.push(RightsGroup { hint, ..group(Some(Scope::Saying(text.label)), words, text.count) });
    }
    if let [all, only] = &groups[..] {
        groups = vec![RightsGroup { words: only.words.clone(), hint: only.hint.clone(), ..all.clone() }];
    }
    let (limit, mut by_age) =
        (context.today.year - rights::TERM_OF_COPYRIGHT, HashMap::<Option<bool>, usize>::default());
    lacking.iter().for_each(|record| {
        *by_age.entry(year_of(record, context.today.year).map(|year| year < limit)).or_default() += 1
    });
    let ages = [
        (Some(true), Scope::DatedBefore(limit), format!("dated before {limit}")),
        (Some(false), Scope::DatedFrom(limit), format!("dated {limit} or later")),
        (None, Scope::Undated, "with no clear date".to_owned()),
    ];
    let by_date =
        ages.into_iter().filter_map(|(age, scope, words)| Some(group(Some(scope), words, *by_age.get(&age)?)));
    groups.extend(by_date.filter(|_| by_age.len() > 1));
    groups
}

fn question(checked: Checked<'_>, fields: &[FieldId]) -> Option<Question> {
    let (records, context) = (checked.records, &checked.findings.rulebook.context);
    let id = field_to_ask(fields, records)?;
    let (field, all) = (records.profile.field(id), || records.sheet.rows().map(|row| records.get(row)));
    let lacking: Vec<Record<'_>> = all().filter(|record| is_unanswered(record, fields, records.profile)).collect();
    lacking.first()?;
    let choices = match field.kind {
        Kind::Rights => Vec::new(),
        Kind::Type => dcmi::TYPES.map(str::to_owned).into(),
        _ if !field.terms.is_empty() => field.terms.clone(),
        _ if fields.len() > 1 => Vec::new(),
        _ => {
            let said = counted(all().filter_map(|record| Some(squeeze(record.filled(id).next()?.text))));
            said.into_iter().take(3).map(|value| value.label).collect()
        }
    };
    Some(Question {
        field: id,
        records: lacking.len(),
        suggested: lacking.iter().filter(|record| !derive(record, fields, context).is_empty()).count(),
        choices,
        groups: if field.kind == Kind::Rights { rights_groups(&lacking, id, context) } else { Vec::new() },
        statements: if field.kind == Kind::Rights { rights_choices() } else { Vec::new() },
    })
}

/// In the guideline's order, but with rights last.
pub fn questions(checked: Checked<'_>) -> Vec<Question> {
    let required = required_fields(&checked.findings.rulebook.context);
    let mut questions: Vec<Question> = required.iter().filter_map(|fields| question(checked, fields)).collect();
    questions.sort_by_key(|question| !question.groups.is_empty());
    questions
}
