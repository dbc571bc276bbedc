//! What stands between a cell's values, and values that are there twice.

use foldhash::HashSet;

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{
        Check, Context, Fault, Flags, Rule, Topic, meaning::adds_nothing_again, phrases::named,
    },
    text::{range_in, trim},
    value::{Kind, may_be_several, shape::Shape},
};

static SEPARATOR: Fault = Fault {
    name: "separator",
    topic: Topic::SeveralValues,
    severity: Severity::Warning,
    headline: "Pipes between values",
    why: "The hub splits values at semicolons. With pipes it would take them for one long value.",
    example: "Houses|Miners becomes Houses; Miners.",
};

static OTHER_SCRIPT: Fault = Fault {
    name: "separator-script",
    topic: Topic::SeveralValues,
    severity: Severity::Warning,
    headline: "Another script's mark between values",
    why: "The hub splits values only at the ordinary semicolon (;). It would take values with an \
          Arabic, Chinese or Japanese one for one long value.",
    example: "寺庙；市场 becomes 寺庙; 市场.",
};

/// The semicolons of Arabic, Chinese and Japanese, and of Ethiopic.
const OTHER_SEMICOLONS: [char; 4] = ['؛', '；', '﹔', '፤'];
/// The commas of those scripts. They part keywords, but also the surname from the forename and the
/// town from its land.
const OTHER_COMMAS: [char; 3] = ['،', '、', '，'];

static NO_VALUE: Fault = Fault {
    name: "only-separators",
    topic: Topic::SeveralValues,
    severity: Severity::Warning,
    headline: "Only separators",
    why: "The cell has only the marks that go between values. It counts as empty.",
    example: "A cell that holds only \";\".",
};

static REPEATED_VALUE: Fault = Fault {
    name: "repeated-value",
    topic: Topic::SeveralValues,
    severity: Severity::Notice,
    headline: "The same value twice in a cell",
    why: "Visitors would see the value twice.",
    example: "Houses; Houses becomes Houses.",
};

pub struct Separators;

impl Rule for Separators {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&SEPARATOR, &OTHER_SCRIPT, &NO_VALUE, &REPEATED_VALUE]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let split = context.fields_where(|field| !field.kind.is_prose());
        split
            .into_iter()
            .map(|id| Check::Values(id, Box::new(judge)))
            .collect()
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    if !cell.text.is_ascii() && cell.field.repeatable && !cell.field.kind.is_exact() {
        cell.values()
            .for_each(|value| judge_other_script(cell, value, flags));
    }
    if !may_be_several(cell.text) {
        return;
    }
    let (text, values): (_, Vec<&str>) = (trim(cell.text), cell.values().collect());
    match values.len() {
        0 => flags.raise(&NO_VALUE, cell, text).suggest(|| [""]).say(|| {
            format!(
                "{} holds no value. Type one or empty the cell.",
                named(cell, text)
            )
        }),
        // Another rule reports that there are several.
        2.. if !cell.field.repeatable => {}
        // In a lone file name a pipe is a forbidden character, which another rule reports.
        1 if cell.field.kind == Kind::FileName => {}
        _ => {
            judge_pipes(cell, &values, flags);
            judge_repeats(cell, &values, flags);
        }
    }
}

fn judge_other_script(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let holds_keywords = cell.field.dc == "subject"
        && cell.field.lists.is_empty()
        && !value.contains(OTHER_SEMICOLONS);
    let marks: &[char] = if holds_keywords {
        &OTHER_COMMAS
    } else {
        &OTHER_SEMICOLONS
    };
    let pieces: Vec<&str> = value
        .split(marks)
        .map(trim)
        .filter(|piece| !piece.is_empty())
        .collect();
    // Two pieces around a comma can be one name. Only the comma for lists never parts one.
    if pieces.len() > 2 || pieces.len() == 2 && (!holds_keywords || value.contains('、')) {
        flags
            .raise(&OTHER_SCRIPT, cell, value)
            .suggest(|| [pieces.join("; ")])
            .say(|| {
                format!(
                    "{} has a mark from another writing system between its values. Put \";\" \
                     between them instead.",
                    named(cell, value)
                )
            });
    }
}

/// What stands between each value and the next, and around them all.
fn gaps<'a>(text: &'a str, values: &[&str]) -> impl Iterator<Item = &'a str> {
    let ends = std::iter::once(0).chain(values.iter().map(move |value| range_in(text, value).end));
    let starts = values
        .iter()
        .map(move |value| range_in(text, value).start)
        .chain([text.len()]);
    ends.zip(starts).map(move |(end, start)| &text[end..start])
}

/// `Lee, Ann, photographer` for the values `Lee, Ann` and `photographer`.
fn with_roles_joined(values: &[&str]) -> String {
    let joints = values
        .iter()
        .skip(1)
        .map(|value| if Shape::Role.fits(value) { ", " } else { "; " })
        .chain([""]);
    values
        .iter()
        .zip(joints)
        .flat_map(|(value, joint)| [value, joint])
        .collect()
}

fn judge_pipes(cell: &Cell<'_>, values: &[&str], flags: &mut Flags<'_>) {
    if gaps(cell.text, values).any(|gap| gap.contains('|')) {
        let text = trim(cell.text);
        // Some systems put a pipe between a name and its role.
        let has_role =
            cell.field.kind == Kind::Name && values.iter().any(|value| Shape::Role.fits(value));
        flags
            .raise(&SEPARATOR, cell, text)
            .suggest(|| has_role.then(|| with_roles_joined(values)))
            .propose((!has_role).then(|| values.join("; ")))
            .say(|| {
                format!(
                    "{} has pipes (|) between its values. Use semicolons.",
                    named(cell, text)
                )
            });
    }
}

fn judge_repeats(cell: &Cell<'_>, values: &[&str], flags: &mut Flags<'_>) {
    const MOST_COMPARED_IN_PAIRS: usize = 8;
    let is_repeat = |index: usize| values[..index].contains(&values[index]);
    if values.len() <= MOST_COMPARED_IN_PAIRS && !(1..values.len()).any(is_repeat) {
        return;
    }
    let mut seen = HashSet::default();
    let (mut distinct, mut repeats) = (Vec::new(), Vec::new());
    for (index, &value) in values.iter().enumerate() {
        let is_idle = !seen.insert(value) && adds_nothing_again(cell.field, values, index);
        if is_idle { &mut repeats } else { &mut distinct }.push(value);
    }
    if let Some(repeat) = repeats.first() {
        flags
            .raise(&REPEATED_VALUE, cell, trim(cell.text))
            .propose(Some(distinct.join("; ")))
            .say(|| {
                format!(
                    "{} is in the cell more than once. Keep just one.",
                    named(cell, repeat)
                )
            });
    }
}
