//! Rights: that there is one standard statement, at its exact address.
//!
//! Sheets often have the text in one column and the address in another, so these rules see all of them together.

use super::{Cell, Context, Notes, Record, RowCheck, row::fields_of};
use crate::{
    profile::{FieldId, Kind, RightsUri},
    spelling::{is_blank, letters, trim},
    vocabulary::rights::{self, Address, Statement},
    wording::quote,
};

rules! {
    MISSING = "rights-uri-missing", Error, "No standard rights statement",
        "The address of a standard statement tells people and programs alike what they may do with the item.",
        "In Copyright needs http://rightsstatements.org/vocab/InC/1.0/ beside it.";
    BROKEN = "rights-uri-broken", Error, "A broken rights address",
        "DPLA compares the address letter for letter, and drops one that it does not know.",
        "A space, www. or deed.en in the address.";
    SPELLING = "rights-uri-spelling", Warning, "A rights address in another form",
        "This is the address of a page about the statement, or lacks a detail. DPLA mends it, but others do not.",
        "https://rightsstatements.org/page/InC/1.0/ becomes http://rightsstatements.org/vocab/InC/1.0/.";
    CONTRADICTION = "rights-contradiction", Error, "The rights text and address disagree",
        "A visitor reads one thing and a program another.",
        "In Copyright beside the address of No Copyright - United States.";
    SEVERAL = "rights-several", Warning, "Two rights statements",
        "DPLA rejects a record that has more than one rights address.",
        "The addresses of In Copyright and No Known Copyright in one record.";
}

/// A cell, its addresses, and the text around them.
struct Part<'a> {
    cell: Cell<'a>,
    addresses: Vec<Address>,
    text: String,
}

impl<'a> Part<'a> {
    fn new(cell: Cell<'a>) -> Self {
        let (addresses, mut text) = (rights::addresses(cell.text), cell.text.to_owned());
        addresses.iter().rev().for_each(|address| text.replace_range(address.range.clone(), " "));
        Self { cell, addresses, text }
    }

    fn has_words(&self) -> bool {
        self.text.contains(char::is_alphanumeric)
    }
}

/// True if an address is wrong beyond mending.
fn check_addresses(part: &Part<'_>, out: &mut Notes<'_>) -> bool {
    let (cell, mut unknown) = (&part.cell, false);
    for address in &part.addresses {
        let written = &cell.text[address.range.clone()];
        match address.proper(cell.text) {
            Some(proper) if proper == written => {}
            Some(proper) => {
                let rule = if address.survives_harvest(cell.text) { &SPELLING } else { &BROKEN };
                let fault = if written.contains(char::is_whitespace) {
                    "has a space in it"
                } else {
                    "is not the statement's exact address"
                };
                out.flag(rule, cell, written)
                    .safe(|| &proper)
                    .say(|| format!("{} {fault}. Use {proper}", cell.with(written)));
            }
            // Prose may well point to some other page of the two sites.
            None if part.has_words() && written.trim_end_matches('/').matches('/').count() < 4 => {}
            None => {
                unknown = true;
                let step =
                    |statement: &Statement| written.split('/').any(|step| letters(step) == letters(statement.kind()));
                out.flag(&BROKEN, cell, written).suggest(|| rights::current().filter(step).map(Statement::uri)).say_or(
                    || format!("{} is not the address of any statement or licence.", cell.with(written)),
                    || "Copy the address from RightsStatements.org or Creative Commons.".to_owned(),
                );
            }
        }
    }
    unknown
}

/// Whether a text that names one statement can stand beside the address of another.
fn agree(named: Statement, linked: Statement) -> bool {
    let in_copyright = |one: Statement| one.kind().starts_with("InC") || matches!(one, Statement::Licence { .. });
    let is_free = |one: Statement| one.kind().starts_with('N') || matches!(one, Statement::Tool { .. });
    let is_standard = |one| matches!(one, Statement::Standard { .. });
    match (is_standard(named), is_standard(linked)) {
        _ if named.kind() == linked.kind() => true,
        (true, true) => named.kind() == "InC" && in_copyright(linked),
        (false, false) => false,
        _ => in_copyright(named) && in_copyright(linked) || is_free(named) && is_free(linked),
    }
}

fn check_name(part: &Part<'_>, linked: &[Statement], out: &mut Notes<'_>) {
    let (cell, text) = (&part.cell, trim(part.cell.text));
    // Within a sentence, "in copyright" is more often plain English than the statement's name.
    let is_meant = |(named, whole): &(Statement, bool)| {
        *whole || named.kind() != "InC" || ["In Copyright", "IN COPYRIGHT"].iter().any(|name| text.contains(name))
    };
    let contradicts = match rights::named_in(&part.text).filter(is_meant) {
        Some((named, _)) => !linked.iter().any(|linked| agree(named, *linked)),
        None => letters(&part.text) == "publicdomain" && linked.iter().all(|linked| linked.kind().starts_with("InC")),
    };
    if contradicts {
        out.flag(&CONTRADICTION, cell, text).say(|| {
            let (field, words, name) = (&cell.field.name, quote(trim(&part.text)), quote(&linked[0].name()));
            format!("{field} says {words}, but the address is that of {name}. Correct the one that is wrong.")
        });
    }
}

fn flag_missing(part: &Part<'_>, out: &mut Notes<'_>) {
    let (cell, text) = (&part.cell, trim(part.cell.text));
    let beside = |statement: Statement| {
        if letters(text) == letters(statement.kind()) { statement.uri() } else { format!("{text} {}", statement.uri()) }
    };
    let exact = rights::named_in(text)
        .filter(|(named, whole)| *whole && matches!(named, Statement::Standard { .. }))
        .map(|(named, _)| named);
    out.flag(&MISSING, cell, text).offer(true, exact.map(beside)).suggest(|| rights::hinted_by(text).into_iter().map(beside)).say(|| match exact {
        Some(named) => format!("{} names a statement but lacks its address. Add {}", cell.with(text), named.uri()),
        None => format!("{} has no address from RightsStatements.org or Creative Commons. Choose the statement that applies, and add its address.", cell.with(text)),
    });
}

fn check(fields: &[FieldId], record: Record<'_>, out: &mut Notes<'_>) {
    let context = out.context;
    let parts: Vec<Part<'_>> = fields.iter().flat_map(|field| context.filled(record, *field)).map(Part::new).collect();
    let unknown = parts.iter().filter(|part| check_addresses(part, out)).count() > 0;
    let mut linked: Vec<Statement> = Vec::new();
    for (part, address) in parts.iter().flat_map(|part| part.addresses.iter().map(move |address| (part, address))) {
        let Some(statement) = address.statement.filter(|statement| !linked.contains(statement)) else { continue };
        if let Some(first) = linked.first() {
            out.flag(&SEVERAL, &part.cell, &part.cell.text[address.range.clone()]).say(|| {
                format!(
                    "The record has two rights statements, {} and {}. Keep the one that applies.",
                    quote(&first.name()),
                    quote(&statement.name())
                )
            });
        }
        linked.push(statement);
    }
    if !linked.is_empty() {
        parts.iter().filter(|part| part.has_words()).for_each(|part| check_name(part, &linked, out));
    }
    let wanting =
        |wanted| parts.iter().rev().find(|part| part.cell.field.rights_uri == wanted && !is_blank(part.cell.text));
    let survives = |part: &Part<'_>| {
        part.has_words() || part.addresses.iter().any(|address| address.survives_harvest(part.cell.text))
    };
    if let Some(part) = wanting(RightsUri::Required).filter(|_| linked.is_empty() && !unknown && !record.is_page) {
        flag_missing(part, out);
    } else if let Some(part) = wanting(RightsUri::OrText).filter(|_| !parts.iter().any(survives)) {
        let message = || {
            format!(
                "{} leaves the record with neither rights text nor a valid address. Correct the address.",
                part.cell.with(part.cell.text)
            )
        };
        out.flag(&MISSING, &part.cell, part.cell.text).say(message);
    }
}

pub(super) fn row_checks(context: &Context) -> Vec<RowCheck> {
    let fields = fields_of(context, Kind::Rights);
    let inputs = fields.clone();
    vec![RowCheck::new(move |record, out| check(&fields, record, out)).reading(context, &inputs)]
}
