//! Fields 260 and 264: who published, made or distributed the item, and the choice of its date.

use super::{
    coded_dates::{COPYRIGHTED, CREATED, CodedDates},
    field::{Field, Subfield},
    punctuation::{Brackets, bare, unbracketed},
    row::Row,
    transcribed_dates,
};
use crate::text::{WordList, letters, word_list};

static UNKNOWN: WordList = word_list!("marc-codes", "unknown");
static DISTRIBUTORS: WordList = word_list!("marc-codes", "distributors");

const DATE: &str = "dc:date";
const MANUFACTURE: &str = "Manufacture details";
const DISTRIBUTION: &str = "Distribution details";

/// Whether the text is like `[s.n.]`, `[n.d.]` or `[publisher not identified]`.
fn says_unknown(text: &str) -> bool {
    let key = letters(text);
    let is_wordless = !text.contains(char::is_alphanumeric);
    is_wordless
        || !text.contains(char::is_numeric) && (UNKNOWN.has(&key) || key.ends_with("notidentified"))
}

/// The dates that have been met, by what they are the dates of.
#[derive(Default)]
pub struct Imprint<'a, 'b> {
    published: Vec<String>,
    produced: Vec<String>,
    copyrighted: Vec<String>,
    /// The dates of distribution or manufacture, which are used only if there is no other.
    lesser: Vec<String>,
    not_understood: Vec<(&'a Subfield<'b>, String)>,
}

impl<'a, 'b> Imprint<'a, 'b> {
    pub fn read(&mut self, field: &'a Field<'b>, row: &mut Row<'_>) {
        match if field.tag == "264" {
            field.indicators[1]
        } else {
            '1'
        } {
            '2' => self.read_statement(field, DISTRIBUTION, row),
            '3' => self.read_statement(field, MANUFACTURE, row),
            '4' => self.read_copyright(field),
            function => self.read_origin(field, function == '0', row),
        }
    }

    fn read_statement(&mut self, field: &Field<'_>, column: &'static str, row: &mut Row<'_>) {
        self.lesser.extend(
            field
                .coded("c")
                .filter_map(|date| transcribed_dates::read(bare(&date.text)).date),
        );
        row.put(column, bare(&field.take("abc")));
    }

    fn read_copyright(&mut self, field: &Field<'_>) {
        for subfield in field.coded("c") {
            let read = transcribed_dates::read(bare(&subfield.text));
            if let Some(years) = read.copyright.or(read.date) {
                subfield.take();
                self.copyrighted.push(years);
            }
        }
    }

    fn read_origin(&mut self, field: &'a Field<'b>, is_production: bool, row: &mut Row<'_>) {
        let mut brackets = Brackets::default();
        for subfield in field.coded("abc") {
            let text = brackets.balanced(&subfield.text);
            if says_unknown(&text) {
                subfield.take();
                continue;
            }
            let column = match subfield.code {
                'c' => {
                    self.read_date(field, subfield, text, is_production);
                    continue;
                }
                _ if is_production => "Production details",
                'a' => "Place of publication",
                _ if field.tag == "260" && is_distributor(&text) => DISTRIBUTION,
                _ => "dc:publisher",
            };
            subfield.take();
            row.put(column, unbracketed(&text));
        }
        let printing = field.take("efg");
        let printing = bare(&printing);
        row.put(
            MANUFACTURE,
            printing
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'))
                .unwrap_or(printing),
        );
    }

    fn read_date(
        &mut self,
        field: &Field<'_>,
        subfield: &'a Subfield<'b>,
        text: String,
        is_production: bool,
    ) {
        let read = transcribed_dates::read(&text);
        if read.date.is_none() && read.copyright.is_none() {
            return self.not_understood.push((subfield, text));
        }
        let is_later = matches!(field.indicators[0], '2' | '3') && !self.published.is_empty();
        let dates = if is_production {
            &mut self.produced
        } else {
            &mut self.published
        };
        // A later publisher's date, or one that differs in the 880, is left to be reported as not
        // carried.
        if is_later || field.is_other_script && !dates.is_empty() {
            if read.date.is_some_and(|date| dates.first() == Some(&date)) {
                subfield.take();
            }
            return;
        }
        subfield.take();
        dates.extend(read.date);
        self.copyrighted.extend(read.copyright);
    }

    /// Puts the dates into their columns. The imprint's date is preferred to the coded one, unless
    /// the coded one says the same more exactly.
    pub fn put_dates(mut self, coded: CodedDates, row: &mut Row<'_>) {
        let own = if self.published.is_empty() {
            std::mem::take(&mut self.produced)
        } else {
            self.published
        };
        let adds_to = |coded: &str| matches!(&*own, [only] if says_more(coded, only));
        let replaces = |coded: &str| {
            own.first()
                .is_some_and(|date| is_of_other_calendar(date, coded))
        };
        if coded.date.as_deref().is_some_and(replaces) {
            own.iter()
                .for_each(|date| row.put("Year in another calendar", date));
        }
        match coded.date {
            Some(date) if own.is_empty() || adds_to(&date) || replaces(&date) => {
                row.put(DATE, &date)
            }
            other => {
                own.iter().for_each(|date| row.put(DATE, date));
                row.put(
                    "Coded years",
                    &other
                        .filter(|coded| has_other_year(coded, &own))
                        .unwrap_or_default(),
                );
            }
        }
        if !row.has(DATE) {
            // The rules will say what is wrong with it.
            for (subfield, text) in &self.not_understood {
                subfield.take();
                row.put(DATE, text);
            }
        }
        if let Some(date) = self.lesser.first().filter(|_| !row.has(DATE)) {
            row.put(DATE, date);
        }
        self.produced.iter().for_each(|date| row.put(CREATED, date));
        self.copyrighted
            .iter()
            .for_each(|date| row.put(COPYRIGHTED, date));
        coded
            .others
            .iter()
            .for_each(|(column, date)| row.put(column, date));
    }
}

/// Whether the coded date says the same more exactly, as `1910-05-04` does for `1910`. So does
/// `1910-1911` for `1910-11`, which could be a month.
fn says_more(coded: &str, transcribed: &str) -> bool {
    let (year, rest) = transcribed.split_once('-').unwrap_or((transcribed, ""));
    let after_year = coded
        .strip_prefix(year)
        .and_then(|after| after.strip_prefix('-'));
    after_year.is_some_and(|after| rest.len() <= 2 && after.ends_with(rest))
}

/// Whether the coded date has a year that the imprint lacks, as `1915-1925` has beside `ca. 1920`.
fn has_other_year(coded: &str, transcribed: &[String]) -> bool {
    let mut years = coded
        .split(['-', '/'])
        .filter(|part| part.len() == 4 && part.parse::<u16>().is_ok());
    years.any(|year| !transcribed.iter().any(|date| date.contains(year)))
}

/// Whether the imprint's year is in another calendar. The coded date is always Gregorian, and
/// Buddhist, Islamic, Persian and Hebrew years are over five centuries from it.
fn is_of_other_calendar(transcribed: &str, coded: &str) -> bool {
    let year = |date: &str| date.get(..4)?.parse::<u16>().ok();
    year(transcribed)
        .zip(year(coded))
        .is_some_and(|(transcribed, coded)| transcribed.abs_diff(coded) > 500)
}

/// Whether the name is that of a distributor. Field 260 has no indicator for that, so only the
/// words can tell.
fn is_distributor(name: &str) -> bool {
    let name = name.to_lowercase();
    DISTRIBUTORS
        .opening_of(name.trim_start_matches('['))
        .is_some()
        || name.ends_with("[distributor]")
}
