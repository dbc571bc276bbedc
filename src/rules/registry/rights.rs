//! Rights: that there is one standard statement, at its exact address.
//!
//! Sheets often have the text in one column and the address in another, so this rule reads all of them together.

use crate::{
    columns::{Cell, Record},
    profile::{FieldId, RightsUri, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::{letters, trim, wording::quote},
    value::{
        Kind,
        rights::{self, Address, Named},
    },
    vocabulary::rights::{Statement, current},
};

static MISSING: Fault = Fault {
    name: "rights-uri-missing",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "No standard rights statement",
    why: "The address of a standard statement tells people and programs alike what they may do with the item.",
    example: "In Copyright needs http://rightsstatements.org/vocab/InC/1.0/ beside it.",
};

static BROKEN: Fault = Fault {
    name: "rights-uri-broken",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "A broken rights address",
    why: "DPLA compares the address letter for letter, and drops one that it does not know.",
    example: "A space, www. or deed.en in the address.",
};

static SPELLING: Fault = Fault {
    name: "rights-uri-spelling",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "A rights address in another form",
    why: "This is the address of a page about the statement, or lacks a detail. DPLA mends it, but others do not.",
    example: "https://rightsstatements.org/page/InC/1.0/ becomes http://rightsstatements.org/vocab/InC/1.0/.",
};

static CONTRADICTION: Fault = Fault {
    name: "rights-contradiction",
    topic: Topic::Rights,
    severity: Severity::Error,
    headline: "The rights text and address disagree",
    why: "A visitor reads one thing and a program another.",
    example: "In Copyright beside the address of No Copyright - United States.",
};

static SEVERAL: Fault = Fault {
    name: "rights-several",
    topic: Topic::Rights,
    severity: Severity::Warning,
    headline: "Two rights statements",
    why: "DPLA rejects a record that has more than one rights address.",
    example: "The addresses of In Copyright and No Known Copyright in one record.",
};

pub struct Rights;

impl Rule for Rights {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MISSING, &BROKEN, &SPELLING, &CONTRADICTION, &SEVERAL]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let fields = context.fields_where(|field| field.kind == Kind::Rights);
        vec![Check::record(context, &fields.clone(), move |record, flags| judge(record, &fields, flags))]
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
        let words = rights::without_addresses(cell.text, &addresses, |_| " ".to_owned());
        // Prose may well point to some other page of the two sites.
        let is_shallow = |address: &Address<'_>| address.written.trim_end_matches('/').matches('/').count() < 4;
        if words.contains(char::is_alphanumeric) {
            addresses.retain(|address| address.statement.is_some() || !is_shallow(address));
        }
        Self { cell, addresses, words }
    }

    fn has_words(&self) -> bool {
        self.words.contains(char::is_alphanumeric)
    }
}

fn judge(record: &Record<'_>, fields: &[FieldId], flags: &mut Flags<'_>) {
    let cells: Vec<RightsCell<'_>> =
        fields.iter().flat_map(|field| record.filled(*field)).map(RightsCell::new).collect();
    let addresses = || cells.iter().flat_map(|rights| rights.addresses.iter().map(|address| (&rights.cell, address)));
    addresses().for_each(|(cell, address)| judge_address(cell, address, flags));

    let mut linked: Vec<Statement> = Vec::new();
    for (cell, address) in addresses() {
        let Some(statement) = address.statement.filter(|statement| !linked.contains(statement)) else { continue };
        if let Some(first) = linked.first() {
            flags.raise(&SEVERAL, cell, address.written).say(|| {
                let (first, second) = (quote(&first.name()), quote(&statement.name()));
                format!("The record has two rights statements, {first} and {second}. Keep the one that applies.")
            });
        }
        linked.push(statement);
    }
    if !linked.is_empty() {
        cells.iter().filter(|rights| rights.has_words()).for_each(|rights| judge_words(rights, &linked, flags));
    }

    let last_with = |need| cells.iter().rev().map(|rights| &rights.cell).find(|cell| cell.field.rights_uri == need);
    let reaches_dpla =
        || cells.iter().any(RightsCell::has_words) || addresses().any(|(_, address)| address.survives_harvest());
    if let Some(cell) = last_with(RightsUri::Required).filter(|_| addresses().next().is_none() && !record.is_page) {
        flag_missing(cell, flags);
    } else if let Some(cell) = last_with(RightsUri::OrText).filter(|_| !reaches_dpla()) {
        flags.raise(&MISSING, cell, cell.text).say(|| {
            let cell = named(cell, cell.text);
            format!("{cell} leaves the record with neither rights text nor a valid address. Correct the address.")
        });
    }
}

fn judge_address(cell: &Cell<'_>, address: &Address<'_>, flags: &mut Flags<'_>) {
    let written = address.written;
    match address.proper() {
        Some(proper) if proper == written => {}
        Some(proper) => {
            let fault = if address.survives_harvest() { &SPELLING } else { &BROKEN };
            let has_space = written.contains(char::is_whitespace);
            let problem = if has_space { "has a space in it" } else { "is not the statement's exact address" };
            flags
                .raise(fault, cell, written)
                .safe(Some(&proper))
                .say(|| format!("{} {problem}. Use {proper}", named(cell, written)));
        }
        None => {
            let is_a_step =
                |statement: &Statement| written.split('/').any(|step| letters(step) == letters(statement.kind()));
            flags.raise(&BROKEN, cell, written).suggest(|| current().filter(is_a_step).map(Statement::uri)).say_or(
                || format!("{} is not the address of any statement or licence.", named(cell, written)),
                || "Copy the address from RightsStatements.org or Creative Commons.".to_owned(),
            );
        }
    }
}

fn judge_words(rights: &RightsCell<'_>, linked: &[Statement], flags: &mut Flags<'_>) {
    let RightsCell { cell, words, .. } = rights;
    // Within a sentence, "in copyright" is more often plain English than the statement's name.
    let is_meant = |named: &Named| {
        named.is_whole
            || named.statement.kind() != "InC"
            || words.contains("In Copyright")
            || words.contains("IN COPYRIGHT")
    };
    let contradicts = match rights::named_in(words).filter(is_meant) {
        Some(named) => !linked.iter().any(|linked| rights::agree(named.statement, *linked)),
        None => letters(words) == "publicdomain" && linked.iter().all(|linked| linked.kind().starts_with("InC")),
    };
    if contradicts {
        flags.raise(&CONTRADICTION, cell, trim(cell.text)).say(|| {
            let (field, words, name) = (&cell.field.name, quote(trim(words)), quote(&linked[0].name()));
            format!("{field} says {words}, but the address is that of {name}. Correct the one that is wrong.")
        });
    }
}

fn flag_missing(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let text = trim(cell.text);
    let with_address = |statement: Statement| {
        if letters(text) == letters(statement.kind()) { statement.uri() } else { format!("{text} {}", statement.uri()) }
    };
    let exact = rights::named_in(text).filter(|named| named.is_whole && named.statement.is_standard());
    let flag = flags.raise(&MISSING, cell, text).safe(exact.map(|exact| with_address(exact.statement)));
    flag.suggest(|| rights::hinted_by(text).into_iter().map(with_address)).say(|| match exact {
        Some(exact) => {
            format!("{} names a statement but lacks its address. Add {}", named(cell, text), exact.statement.uri())
        }
        None => format!(
            "{} has no address from RightsStatements.org or Creative Commons. Choose the statement that applies, and \
             add its address.",
            named(cell, text)
        ),
    });
}
