//! `hubcheck harvest`: saves the pages of an OAI-PMH list as they came. Nothing else in Hubcheck
//! uses the network.

mod client;
mod encoding;
mod envelope;
mod fault;
mod folder;
mod list;
mod pieces;
mod request;

use std::time::Duration;

use client::Client;
use envelope::{Envelope, Refusal};
use folder::Folder;
use hubcheck::{
    Error,
    work::text::wording::{count, number},
};
use list::List;
use request::Request;

use crate::{
    arguments::Harvest,
    files::{self, tell},
};

/// A repository that filters its list can send a run of empty pages, but one that is stuck makes up
/// tokens for ever.
const MOST_IDLE_PAGES: usize = 100;
const GO_ON: &str = "Run the same command to go on.";

pub fn run(arguments: &Harvest) -> Result<(), Error> {
    let request = Request::new(arguments)?;
    let mut folder = Folder::open(&arguments.output, &request)?;
    let mut list = saved_list(&folder)?;
    let was_over = list.is_over();
    let mut causes = Vec::new();
    if !was_over {
        if list.pages > 0 {
            tell(&format!(
                "Going on after page {}, with {}.",
                number(list.pages),
                list.progress()
            ));
        }
        let client = Client::new(&request, Duration::from_secs(arguments.timeout.into()));
        causes.extend(fetch_rest(&client, &request, &mut folder, &mut list).err());
    }
    causes.extend(list.flaws(&folder));
    let saved = format!(
        "{} in {}",
        list.records_in_words(),
        count(list.pages, "page")
    );
    let place = arguments.output.display();
    match (causes.join("\n"), list.pages) {
        (cause, _) if cause.is_empty() => {
            tell(&format!(
                "The harvest is {}whole: {place} has {saved}.",
                if was_over { "already " } else { "" }
            ));
            Ok(())
        }
        (cause, 0) => Err(format!("Nothing was harvested. {cause}").into()),
        (cause, _) => {
            Err(format!("The harvest is not whole: {place} has {saved}.\n{cause}").into())
        }
    }
}

/// The pages themselves say how far a harvest got, so there is no note of that to fall out of step
/// with them.
fn saved_list(folder: &Folder) -> Result<List, Error> {
    let mut list = List::default();
    for page in 1..=folder.pages_found {
        let path = folder.page(page);
        let envelope = Envelope::of(&files::read(&path)?).map_err(|cause| {
            files::about(
                &path,
                format!("{cause}. Delete it and any later pages to have them fetched again."),
            )
        })?;
        list.add(envelope);
    }
    Ok(list)
}

/// Asks for pages until the list is over, or says why it could not.
fn fetch_rest(
    client: &Client,
    request: &Request,
    folder: &mut Folder,
    list: &mut List,
) -> Result<(), String> {
    let mut idle_pages = 0;
    while !list.is_over() {
        let page = list.pages + 1;
        let advice = if page > 1 {
            format!(" {GO_ON}")
        } else {
            String::new()
        };
        let reply = client
            .fetch(&request.url(list.token()), page)
            .map_err(|cause| cause + &advice)?;
        if let Some(cause) = objection(&reply.envelope, list) {
            return Err(cause);
        }
        folder
            .save(page, &reply.bytes)
            .map_err(|error| error.to_string())?;
        let before = list.records();
        list.add(reply.envelope);
        tell(&format!("Page {}: {}.", number(page), list.progress()));
        idle_pages = if list.records() > before {
            0
        } else {
            idle_pages + 1
        };
        if idle_pages == MOST_IDLE_PAGES && !list.is_over() {
            return Err(format!(
                "The last {MOST_IDLE_PAGES} pages held no new record, so the list may never end."
            ));
        }
    }
    Ok(())
}

/// Why a reply is not the list's next page. Such a reply is not saved, so that a later run asks
/// again.
fn objection(envelope: &Envelope, list: &List) -> Option<String> {
    let page = number(list.pages + 1);
    let is_empty =
        envelope.records.is_empty() && envelope.token.is_none() && envelope.fault.is_none();
    match &envelope.refusal {
        None if is_empty && list.pages == 0 => {
            Some("The repository's list has no records.".to_owned())
        }
        None if list.is_repeated_by(envelope) => Some(format!(
            "Page {page} repeated an earlier resumption token, so the list would never end."
        )),
        None => None,
        Some(refusal @ Refusal { code, .. }) => match (code.as_str(), list.pages) {
            ("noRecordsMatch", 0) => Some(format!(
                "The repository has no records for this request: it answered {refusal}. Check any set and dates."
            )),
            // Some repositories give a token with a full last page, and only then find that nothing
            // is left.
            ("noRecordsMatch", _) if list.records() > 0 => list.shortfall().map(|shortfall| {
                format!("For page {page} the repository answered {refusal}. {shortfall} {GO_ON}")
            }),
            ("badResumptionToken", 1..) => Some(format!(
                "For page {page} the repository answered {refusal}. Its token has probably expired. The saved pages \
                 are kept, but a new list may be in another order, so harvest again into an empty folder."
            )),
            _ => Some(format!(
                "For page {page} the repository answered {refusal}."
            )),
        },
    }
}
