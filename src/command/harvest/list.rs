//! What the pages so far add up to, and whether that is the whole list.

use foldhash::HashSet;
use hubcheck::work::text::wording::{count, number, quote};

use super::{envelope::Envelope, fault::Fault, folder::Folder};

const MOST_FAULTS_NAMED: usize = 20;

#[derive(Default)]
pub struct List {
    pub pages: usize,
    identifiers: HashSet<String>,
    /// Records that came again under the same identifier, and all that came.
    repeats: usize,
    copies: usize,
    deleted: usize,
    /// The `completeListSize` that was given first, and the latest. A repository may revise it as
    /// it goes.
    sizes: Option<(usize, usize)>,
    token: Option<String>,
    used_tokens: HashSet<String>,
    /// With the page's number.
    faults: Vec<(usize, Fault)>,
}

impl List {
    pub fn add(&mut self, page: Envelope) {
        self.pages += 1;
        self.copies += page.records.len();
        for record in page.records {
            let identifier = record.identifier.trim();
            if identifier.is_empty() || self.identifiers.insert(identifier.to_owned()) {
                self.deleted += usize::from(record.is_deleted);
            } else {
                self.repeats += 1;
            }
        }
        if let Some(size) = page.size {
            self.sizes = Some((self.sizes.map_or(size, |(first, _)| first), size));
        }
        self.used_tokens
            .extend(std::mem::replace(&mut self.token, page.token));
        self.faults
            .extend(page.fault.map(|fault| (self.pages, fault)));
    }

    pub fn records(&self) -> usize {
        self.copies - self.repeats
    }

    /// For the next page.
    pub fn token(&self) -> Option<&str> {
        self.token.as_deref()
    }

    fn repeated_token(&self) -> Option<&str> {
        self.token()
            .filter(|token| self.used_tokens.contains(*token))
    }

    /// Whether there is no page left to ask for.
    pub fn is_over(&self) -> bool {
        self.pages > 0 && self.token.is_none() || self.repeated_token().is_some()
    }

    /// Whether the page has neither a new token nor a new record.
    pub fn is_repeated_by(&self, page: &Envelope) -> bool {
        let is_known =
            |token: &str| self.token() == Some(token) || self.used_tokens.contains(token);
        page.token.as_deref().is_some_and(is_known)
            && page
                .records
                .iter()
                .all(|record| self.identifiers.contains(record.identifier.trim()))
    }

    pub fn progress(&self) -> String {
        match self.sizes {
            Some((_, size)) => format!("{} of {}", number(self.records()), count(size, "record")),
            None => count(self.records(), "record"),
        }
    }

    pub fn records_in_words(&self) -> String {
        let deleted =
            (self.deleted > 0).then(|| format!(" ({} marked as deleted)", number(self.deleted)));
        count(self.records(), "record") + &deleted.unwrap_or_default()
    }

    /// A record that comes twice has often pushed another out, unless the list has grown to make
    /// room for it.
    pub fn shortfall(&self) -> Option<String> {
        let (first, latest) = self.sizes?;
        if self.copies >= latest && self.records() >= first.min(latest) {
            return None;
        }
        let repeats =
            (self.repeats > 0).then(|| format!(", and {} came again", number(self.repeats)));
        Some(format!(
            "The list ended after {} of the {} that its completeListSize promises{}.",
            number(self.records()),
            count(latest, "record"),
            repeats.unwrap_or_default()
        ))
    }

    /// What is wrong with the saved pages, a line for each.
    pub fn flaws(&self, folder: &Folder) -> Vec<String> {
        let mut flaws = Vec::new();
        if let Some(token) = self.repeated_token() {
            let (page, token) = (number(self.pages), quote(token));
            flaws.push(format!(
                "Page {page} repeated the resumption token {token}, so the list would never end."
            ));
        } else if self.is_over() {
            flaws.extend(self.shortfall());
        }
        if !flaws.is_empty() {
            flaws.push(format!(
                "To ask for the last page again, delete {}.",
                folder.page(self.pages).display()
            ));
        }
        for (page, Fault { line, cause }) in self.faults.iter().take(MOST_FAULTS_NAMED) {
            flaws.push(format!(
                "{} is not well-formed XML on line {line}: {cause}.",
                folder.page(*page).display()
            ));
        }
        if self.faults.len() > MOST_FAULTS_NAMED {
            flaws.push(format!(
                "The same goes for {}.",
                count(self.faults.len() - MOST_FAULTS_NAMED, "more page")
            ));
        }
        if !self.faults.is_empty() {
            flaws.push("Each page is saved as it came. Mend that line, or have the partner mend the record.".into());
        }
        flaws
    }
}
