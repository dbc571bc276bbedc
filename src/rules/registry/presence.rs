//! Fields that must be filled, or should be.

use crate::{
    columns::Record,
    profile::{FieldId, Obligation, Profile, Severity},
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        flags::Flag,
        phrases::{any_of, such_as},
    },
    sheet::ColumnId,
    value::{Kind, holds_nothing},
};

static REQUIRED: Fault = Fault {
    name: "required",
    topic: Topic::EmptyFields,
    severity: Severity::Error,
    headline: "Required, but empty",
    why: "The hub sends back a record that lacks a required field. Spaces alone count as empty.",
    example: "A record with no Title.",
};

pub static ONE_OF: Fault = Fault {
    name: "one-of",
    topic: Topic::EmptyFields,
    severity: Severity::Error,
    headline: "None of these fields is filled",
    why: "The guideline lets you choose between several fields, but wants at least one of them.",
    example: "A record with neither Date Original nor Date (unknown or estimated).",
};

static IF_APPLICABLE: Fault = Fault {
    name: "if-applicable",
    topic: Topic::EmptyFields,
    severity: Severity::Warning,
    headline: "Empty, but wanted if known",
    why: "The guideline asks for this field whenever it applies to the item and you know the \
          answer.",
    example: "A photograph with no Creator.",
};

static RECOMMENDED: Fault = Fault {
    name: "recommended",
    topic: Topic::EmptyFields,
    severity: Severity::Warning,
    headline: "Recommended, but empty",
    why: "The record is accepted without it, but fewer people will find it.",
    example: "A record with no subject.",
};

pub struct Presence;

impl Rule for Presence {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&REQUIRED, &ONE_OF, &IF_APPLICABLE, &RECOMMENDED]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let with_columns = |demand: Demand| {
            (
                demand
                    .fields
                    .iter()
                    .flat_map(|id| context.columns.filling(*id))
                    .collect::<Vec<_>>(),
                demand,
            )
        };
        let of_items = demands(context)
            .into_iter()
            .filter(|demand| !demand.is_one_finding(context));
        let (of_items, of_pages): (Vec<_>, Vec<_>) = (
            of_items.map(with_columns).collect(),
            page_demands(context).map(with_columns).collect(),
        );
        let read = of_items
            .iter()
            .chain(&of_pages)
            .flat_map(|(columns, _)| columns)
            .copied()
            .collect();
        let judge = move |record: &Record<'_>, flags: &mut Flags<'_>| {
            judge(
                record,
                if record.is_page { &of_pages } else { &of_items },
                flags,
            );
        };
        vec![Check::Record(read, Box::new(judge))]
    }
}

/// Fields of which one must be filled. Most demands name just one.
pub(super) struct Demand {
    pub fields: Vec<FieldId>,
    pub fault: &'static Fault,
}

impl Demand {
    fn new(fields: Vec<FieldId>, obligation: Obligation) -> Option<Self> {
        let fault = match obligation {
            Obligation::Required if fields.len() > 1 => &ONE_OF,
            Obligation::Required => &REQUIRED,
            Obligation::IfApplicable => &IF_APPLICABLE,
            Obligation::Recommended => &RECOMMENDED,
            Obligation::Optional | Obligation::System | Obligation::Retired => return None,
        };
        Some(Self { fields, fault })
    }

    /// Whether it is one finding about the file, and none in the rows: its fields have no column,
    /// or wholly empty ones. A field stays a finding of each record for someone who is about to
    /// fill it in: one who has added its column, or who needs it and has the scans at hand or few
    /// records.
    pub fn is_one_finding(&self, context: &Context) -> bool {
        let is_required = context.severity(self.fault) == Some(Severity::Error);
        let is_at_hand = is_required && (context.folder.is_some() || !context.whole.is_long);
        self.fields
            .iter()
            .all(|id| !context.columns.has(*id) || !is_at_hand && context.whole.empty.contains(id))
    }

    fn problem(&self, record: &Record<'_>) -> String {
        let names = any_of(record.profile, &self.fields);
        match self.fields[..] {
            [_] if *self.fault == REQUIRED && record.is_page => {
                format!("{names} is empty, and every page needs it.")
            }
            [_] if *self.fault == REQUIRED => {
                format!("{names} is empty, and every record needs it.")
            }
            [_] => format!("{names} is empty."),
            _ if *self.fault == ONE_OF => format!("Every record needs {names}."),
            _ => format!("The record has no {names}."),
        }
    }

    fn advice(&self, profile: &Profile) -> String {
        let example = such_as(profile.field(self.fields[0]));
        match self.fields[..] {
            [_] if *self.fault == REQUIRED => format!("Type a value{example}."),
            [_] if *self.fault == IF_APPLICABLE => format!("If it is known, type it{example}."),
            [_] => format!("People will find the record more easily with a value{example}."),
            _ if *self.fault == ONE_OF => "Fill in at least one.".to_owned(),
            _ => "Fill in one if you can.".to_owned(),
        }
    }
}

/// A published record cannot have a field that the guideline keeps from the public, such as its
/// file's name.
pub(super) fn demands(context: &Context) -> Vec<Demand> {
    let profile = &*context.profile;
    let can_be_there =
        |id: FieldId| profile.field(id).public || !context.is_published || context.columns.has(id);
    let unconditional = profile
        .each_field()
        .filter(|(id, field)| field.required_when.is_none() && can_be_there(*id));
    let single = unconditional.filter_map(|(id, field)| Demand::new(vec![id], field.obligation));
    let ids = |names: &[String]| names.iter().filter_map(|name| profile.find(name)).collect();
    single
        .chain(
            profile
                .one_of
                .iter()
                .filter_map(|group| Demand::new(ids(&group.fields), group.obligation)),
        )
        .collect()
}

/// What a page needs. The pages of a CONTENTdm export have their files in the repository already.
fn page_demands(context: &Context) -> impl Iterator<Item = Demand> {
    let is_sheets_own = |id: FieldId| !context.columns.is_contentdm && context.columns.has(id);
    context.profile.each_field().filter_map(move |(id, field)| {
        let of_file =
            (field.kind == Kind::FileName && is_sheets_own(id)).then_some(field.obligation);
        let of_file = of_file.filter(|_| !context.whole.empty.contains(&id));
        Demand::new(vec![id], field.for_pages.or(of_file)?)
    })
}

fn judge(record: &Record<'_>, demands: &[(Vec<ColumnId>, Demand)], flags: &mut Flags<'_>) {
    for (columns, demand) in demands {
        if columns
            .iter()
            .all(|column| holds_nothing(record.text(*column)))
            && !record.leaves_to_pages(demand.fields[0])
        {
            let shown = demand
                .fields
                .iter()
                .copied()
                .find(|field| record.columns.has(*field));
            raise_empty(
                demand.fault,
                shown.unwrap_or(demand.fields[0]),
                record,
                flags,
            )
            .say_or(|| demand.problem(record), || demand.advice(record.profile));
        }
    }
}

/// Flags an empty field at its first column, so that a fix has a cell to go in.
pub(super) fn raise_empty<'a>(
    fault: &'static Fault,
    id: FieldId,
    record: &Record<'a>,
    flags: &'a mut Flags<'_>,
) -> Flag<'a> {
    let column = record.columns.holding(id).first().copied();
    flags.raise_at(
        fault,
        column,
        Some(id),
        column.map_or("", |column| record.text(column)),
    )
}

pub fn is_about_empty_field(fault: &Fault) -> bool {
    [&REQUIRED, &ONE_OF, &IF_APPLICABLE, &RECOMMENDED].contains(&fault)
}

/// What no record is ready without. Of each list of fields, one must be filled.
pub fn required_fields(context: &Context) -> Vec<Vec<FieldId>> {
    let required = demands(context)
        .into_iter()
        .filter(|demand| context.severity(demand.fault) == Some(Severity::Error));
    required.map(|demand| demand.fields).collect()
}
