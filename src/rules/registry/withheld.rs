//! Records that their own sheet keeps from the public.

use crate::{
    columns::Record,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{trim, wording::quote},
};

pub static WITHHELD: Fault = Fault {
    name: "withheld",
    topic: Topic::Privacy,
    severity: Severity::Error,
    headline: "Kept from the public",
    why: "Your sheet marks this record as private, but the hub ignores that column and publishes \
          every record that it gets. Until you decide, the record is left out of every download \
          except a plain copy of your sheet.",
    example: "\"No\" under Public View, \"restricted\" under Visibility, or an embargo that has \
              not ended.",
};

pub struct Withheld;

impl Rule for Withheld {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&WITHHELD]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let read = context
            .columns
            .gates
            .iter()
            .map(|(column, _)| *column)
            .collect();
        vec![Check::Record(read, Box::new(judge))]
    }
}

fn judge(record: &Record<'_>, flags: &mut Flags<'_>) {
    let (context, gates) = (
        flags.context,
        record.columns.gates.iter().filter(|_| !record.is_released),
    );
    // A page that says nothing follows its item.
    let gates =
        gates.filter(|(column, _)| !record.is_page || !trim(record.text(*column)).is_empty());
    let mut closed = gates.filter(|(column, gate)| {
        let text = trim(record.text(*column));
        (!context.takes_shortcuts || gate.may_withhold(text)) && gate.withholds(text, context.today)
    });
    let Some(&(column, _)) = closed.next() else {
        return;
    };
    let text = record.text(column);
    flags.raise_at(&WITHHELD, Some(column), record.columns.field(column), text).say(|| {
        let said =
            if trim(text).is_empty() { "is not ticked".to_owned() } else { format!("says {}", quote(trim(text))) };
        format!(
            "The sheet keeps this record from the public: {} {said}. Leave the record out, or say that it is public.",
            quote(context.header[column.index()].trim())
        )
    });
}
