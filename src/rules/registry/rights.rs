//! Rights: that there is one standard statement, at its exact address.
//!
//! Sheets often have the text in one column and the address in another, so this rule reads all of
//! them together.

use crate::{
    columns::{Cell, Record},
    profile::{FieldId, RightsUri, Severity, dpla::Property},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{letters, markup::plain_text, trim, wording::quote},
    value::{
        Kind,
        rights::{self, Address, RightsText},
    },
    vocabulary::rights::{Statement, current},
};

static MISSING: Fault = Fault {
    name: "rights-uri-missing",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "No standard rights statement",
    why: "The web address of a standard rights statement tells both people and programs what they \
          may do with the item.",
    example: "In Copyright needs http://rightsstatements.org/vocab/InC/1.0/ beside it.",
};

static BROKEN: Fault = Fault {
    name: "rights-uri-broken",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "A broken rights address",
    why: "DPLA compares the address letter for letter, and drops one that it does not know.",
    example: "http://www.rightsstatements.org/vocab/InC/1.0/ becomes \
              http://rightsstatements.org/vocab/InC/1.0/.",
};

static SPELLING: Fault = Fault {
    name: "rights-uri-spelling",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "A rights address in another form",
    why: "The address differs a little from the official one, often because it was copied from a \
          browser. DPLA corrects it, but other sites do not.",
    example: "https://rightsstatements.org/page/InC/1.0/ becomes http://rightsstatements.org/vocab/InC/1.0/.",
};

static CONTRADICTION: Fault = Fault {
    name: "rights-contradiction",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "The rights text and address disagree",
    why: "The words name one rights statement and the address names another, so nobody can tell \
          which applies.",
    example: "In Copyright beside the address of No Copyright - United States.",
};

static SETTLED: Fault = Fault {
    name: "rights-settled",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "The text gives rights that the statement calls unknown",
    why: "The statement says that nobody knows the rights, but the words beside it say what they are.",
    example: "Public Domain beside the address of Copyright Not Evaluated.",
};

static RESTRICTED: Fault = Fault {
    name: "rights-restricted",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "The words restrict what the statement leaves free",
    why: "The statement tells visitors that the item is free to use, but the words beside it \
          limit its use. RightsStatements.org has three statements for items that have no \
          copyright but are restricted.",
    example: "\"Use is restricted by tribal law\" beside the address of No Copyright - United \
              States.",
};

static SEVERAL: Fault = Fault {
    name: "rights-several",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "Two rights statements",
    why: "DPLA rejects a record that has more than one rights address.",
    example: "The addresses of In Copyright and No Known Copyright in one record.",
};

static NOT_ALONE: Fault = Fault {
    name: "rights-uri-alone",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "Words beside the rights address",
    why: "The hub expects only a web address in this field. Any words about rights go in the \
          field for rights text.",
    example: "In Copyright http://rightsstatements.org/vocab/InC/1.0/ in a field for the address alone.",
};

pub struct Rights;

impl Rule for Rights {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![
            &MISSING,
            &BROKEN,
            &SPELLING,
            &CONTRADICTION,
            &SETTLED,
            &RESTRICTED,
            &SEVERAL,
            &NOT_ALONE,
        ]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let fields = context.fields_where(|field| field.kind == Kind::Rights);
        vec![Check::record(
            context,
            &fields.clone(),
            move |record, flags| judge(record, &fields, flags),
        )]
    }
}

/// A cell, its addresses, and the words around them.
struct RightsCell<'a> {
    cell: Cell<'a>,
    addresses: Vec<Address<'a>>,
    words: String,
}

impl<'a> RightsCell<'a> {
    fn new(cell: Cell<'a>) -> Self {
        let mut addresses = rights::addresses(cell.text);
        let words = plain_text(&rights::without_addresses(cell.text, &addresses, |_| {
            " ".to_owned()
        }));
        // Prose may well point to some other page of the two sites.
        let is_shallow =
            |address: &Address<'_>| address.written.trim_end_matches('/').matches('/').count() < 4;
        if words.contains(char::is_alphanumeric) {
            addresses.retain(|address| address.statement.is_some() || !is_shallow(address));
        }
        Self {
            cell,
            addresses,
            words,
        }
    }

    fn has_words(&self) -> bool {
        self.words.contains(char::is_alphanumeric)
    }
}

fn judge(record: &Record<'_>, fields: &[FieldId], flags: &mut Flags<'_>) {
    let cells: Vec<RightsCell<'_>> = fields
        .iter()
        .flat_map(|field| record.filled(*field))
        .map(RightsCell::new)
        .collect();
    let addresses = || {
        cells.iter().flat_map(|rights| {
            rights
                .addresses
                .iter()
                .map(|address| (&rights.cell, address))
        })
    };
    addresses().for_each(|(cell, address)| judge_address(cell, address, flags));

    // DPLA counts addresses, so where it is their reader, even the same one twice is too many.
    let is_read_as_words = |cell: &Cell<'_>| cell.field.dpla == Some(Property::RightsText);
    let counts_repeats = cells
        .iter()
        .any(|rights| rights.cell.field.rights_uri != RightsUri::Optional)
        && addresses()
            .filter(|(cell, _)| !is_read_as_words(cell))
            .nth(1)
            .is_some();
    let mut linked: Vec<Statement> = Vec::new();
    for (cell, address, statement) in
        addresses().filter_map(|(cell, address)| Some((cell, address, address.statement?)))
    {
        match linked.first() {
            None => linked.push(statement),
            Some(_) if linked.contains(&statement) && counts_repeats => {
                flags.raise(&SEVERAL, cell, address.written).suggest(|| [""]).say(|| {
                    format!(
                        "The record has the address of {} twice, and DPLA rejects that. Keep one.",
                        quote(&statement.name())
                    )
                });
            }
            Some(_) if linked.contains(&statement) => {}
            Some(first) => {
                flags.raise(&SEVERAL, cell, address.written).say(|| {
                    let (first, second) = (quote(&first.name()), quote(&statement.name()));
                    format!("The record has two rights statements, {first} and {second}. Keep the one that applies.")
                });
                linked.push(statement);
            }
        }
    }
    if !linked.is_empty() {
        cells
            .iter()
            .filter(|rights| rights.has_words())
            .for_each(|rights| judge_words(rights, &linked, flags));
    }

    cells
        .iter()
        .filter(|rights| rights.cell.field.rights_uri == RightsUri::Alone)
        .for_each(|rights| judge_alone(rights, record, flags));
    let last_with = |need| {
        cells
            .iter()
            .rev()
            .map(|rights| &rights.cell)
            .find(|cell| cell.field.rights_uri == need)
    };
    let reaches_dpla = || {
        cells.iter().any(RightsCell::has_words)
            || addresses().any(|(_, address)| address.survives_harvest())
    };
    if let Some(cell) =
        last_with(RightsUri::Required).filter(|_| addresses().next().is_none() && !record.is_page)
    {
        flag_missing(cell, record.link(cell.column), flags);
    } else if let Some(cell) = last_with(RightsUri::OrText).filter(|_| !reaches_dpla()) {
        flags.raise(&MISSING, cell, cell.text).say(|| {
            let is_sound = addresses().all(|(_, address)| address.is_nearly_proper());
            let advice = if is_sound {
                "DPLA does not know this licence, so add its name in words."
            } else {
                "Correct the address."
            };
            format!(
                "{} leaves the record with neither rights text nor an address that DPLA takes. {advice}",
                named(cell, cell.text)
            )
        });
    }
}

/// Whether the words have a restriction or a label, which no fix may drop.
fn must_stay(words: &str) -> bool {
    let is_name = rights::named_in(words)
        .is_some_and(|named| named.is_whole && named.statement.is_standard());
    rights::has_label(words)
        || !is_name && rights::restriction_in(&RightsText::new(words)).is_some()
}

fn judge_alone(rights: &RightsCell<'_>, record: &Record<'_>, flags: &mut Flags<'_>) {
    let (cell, text) = (&rights.cell, trim(rights.cell.text));
    match rights.addresses.first() {
        None => flag_missing(cell, record.link(cell.column), flags),
        Some(address) if rights.has_words() => flags
            .raise(&NOT_ALONE, cell, text)
            .propose(address.proper().filter(|_| !must_stay(&rights.words)))
            .say(|| {
                format!(
                    "{} takes the address alone. Move the words to the field for rights text.",
                    cell.field.name
                )
            }),
        Some(_) => {}
    }
}

fn judge_address(cell: &Cell<'_>, address: &Address<'_>, flags: &mut Flags<'_>) {
    let written = address.written;
    match address.proper() {
        Some(proper) if proper == written => {}
        Some(proper) => {
            let fault = if address.is_nearly_proper() {
                &SPELLING
            } else {
                &BROKEN
            };
            let has_space = written.contains(char::is_whitespace);
            let problem = if has_space {
                "has a space in it"
            } else {
                "is not the statement's exact address"
            };
            let with_details = || {
                let details: Vec<&str> = address
                    .details()
                    .iter()
                    .map(|detail| detail.strip_prefix("relatedURL=").unwrap_or(detail))
                    .collect();
                (!details.is_empty()).then(|| format!("{proper} ({})", details.join(", ")))
            };
            flags
                .raise(fault, cell, written)
                .suggest(with_details)
                .propose(Some(&proper))
                .say(|| format!("{} {problem}. Use {proper}", named(cell, written)));
        }
        None => {
            let is_a_step = |statement: &Statement| {
                written
                    .split('/')
                    .any(|step| letters(step) == letters(statement.kind()))
            };
            flags
                .raise(&BROKEN, cell, written)
                .suggest(|| current().filter(is_a_step).map(Statement::uri))
                .say_or(
                    || {
                        format!(
                            "{} is not the address of any statement or licence.",
                            named(cell, written)
                        )
                    },
                    || "Copy the address from RightsStatements.org or Creative Commons.".to_owned(),
                );
        }
    }
}

fn judge_words(rights: &RightsCell<'_>, linked: &[Statement], flags: &mut Flags<'_>) {
    let (RightsCell { cell, words, .. }, this_year) = (rights, flags.context.today.year);
    let text = RightsText::new(words);
    let fault = if linked
        .iter()
        .all(|linked| rights::contradicts(&text, *linked, this_year))
    {
        &CONTRADICTION
    } else if linked
        .iter()
        .all(|linked| rights::settles_what_is_open(&text, *linked, this_year))
    {
        &SETTLED
    } else if linked
        .iter()
        .all(|linked| rights::restricts_what_is_free(&text, *linked))
    {
        &RESTRICTED
    } else {
        return;
    };
    flags.raise(fault, cell, trim(cell.text)).say(|| {
        let (field, words, name) = (&cell.field.name, quote(trim(words)), quote(&linked[0].name()));
        format!("{field} says {words}, but the address is that of {name}. Correct the one that is wrong.")
    });
}

/// `link` is the address behind the cell's text.
fn flag_missing(cell: &Cell<'_>, link: Option<&str>, flags: &mut Flags<'_>) {
    let (text, this_year) = (trim(cell.text), flags.context.today.year);
    let with_address = |statement: Statement| {
        if letters(text) == letters(statement.kind()) || cell.field.rights_uri == RightsUri::Alone {
            statement.uri()
        } else {
            format!("{text} {}", statement.uri())
        }
    };
    let exact =
        rights::named_in(text).filter(|named| named.is_whole && named.statement.is_standard());
    let flag = flags
        .raise(&MISSING, cell, text)
        .propose(exact.map(|exact| with_address(exact.statement)));
    let linked = link.and_then(|link| rights::addresses(link).first()?.statement);
    let can_replace = || cell.field.rights_uri != RightsUri::Alone || !must_stay(text);
    let hinted = || {
        linked
            .into_iter()
            .chain(rights::hinted_by(text, this_year))
            .filter(|_| can_replace())
    };
    // That nobody has looked is always safe to say, and seldom all that is known.
    let is_open =
        |statement: &Statement| statement.kind() == "CNE" && rights::named_in(text).is_none();
    let flag = flag.suggest(|| hinted().filter(|it| !is_open(it)).map(with_address));
    flag.offer_ideas(|| hinted().filter(is_open).map(with_address)).say(|| match exact {
        Some(exact) => {
            format!("{} names a statement but lacks its address. Add {}", named(cell, text), exact.statement.uri())
        }
        None => {
            let label = match (rights::has_label(text), cell.field.rights_uri) {
                (true, RightsUri::Alone) => " Keep the Local Contexts label in the field for rights text.",
                (true, _) => " Keep the Local Contexts label: it stands beside a statement.",
                (false, _) => "",
            };
            format!(
                "{} has no address from RightsStatements.org or Creative Commons. Choose the statement that applies, and \
                 add its address.{label}",
                named(cell, text)
            )
        }
    });
}
