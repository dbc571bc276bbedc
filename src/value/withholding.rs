//! Whether a cell says that its record is not for the public.

use super::{
    clause::{Clause, may_have_command, names_web},
    date::{self, Day, Interpretation},
    shape::Shape,
};
use crate::text::{WordList, fold, word_list, words};

static YESES: WordList = word_list!("withholding", "yeses");
static NOES: WordList = word_list!("withholding", "noes");
static NOTHINGS: WordList = word_list!("withholding", "nothings");
static MARKS: WordList = word_list!("withholding", "marks");
static CLOSED_STATUSES: WordList = word_list!("withholding", "closed_statuses");
static CLOSED_ACCESS: WordList = word_list!("withholding", "closed_access");
static WAITING_STATUSES: WordList = word_list!("withholding", "waiting_statuses");
static LAPSES: WordList = word_list!("withholding", "lapses");

/// A longer note is more often a transcript, in which anyone can refuse to publish anything.
const LONGEST_REMARK: usize = 600;

/// How a column can withhold a record. Where the column is there for nothing else, a word that
/// Hubcheck does not know withholds the record, because the ways of saying no cannot be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    /// `Public?` where some records say yes, by anything else.
    Consent,
    /// The same where the others are left empty.
    Ticked,
    /// `Suppress`, by anything but a no.
    Ban,
    /// `Embargo until`, by anything but a no or a day that has passed.
    Embargo,
    /// `Available from`, by a day to come.
    Opening,
    /// `Access`, by a no or by words such as `restricted` or `campus`.
    Access,
    /// The same where some records are `public`, and then also by any other status. Each repository
    /// has its own.
    Visibility,
    /// `Restrictions`, by a yes or by those words.
    Restriction,
    /// `Status`, by words such as `draft` or `on hold`.
    Status,
    /// Notes, by a remark anywhere in them.
    Notes,
    /// A private column, likewise, but not by a lone word: `Confidential` under `Donor` is about
    /// the donor.
    Remarks,
    /// Any column where some records are `public`, likewise, or by an unmistakable mark such as
    /// `restricted`.
    Marks,
    /// Rights, and columns of the partner's own, by a command, or by forbidding the web.
    Asides,
    /// A title, a description or a list of terms, by a sentence that is a command.
    Prose,
}

/// Whether any of the time that the text names is yet to come. `None` if it names none.
fn is_to_come(text: &str, today: Day) -> Option<bool> {
    let latest = |when: &date::When| when.end.latest() > today.into();
    let years = || {
        words(text)
            .filter(|word| word.len() == 4)
            .filter_map(|word| word.parse::<u16>().ok())
    };
    match date::understand(text.trim_end_matches('.'), super::shape::LAST_YEAR, false) {
        Interpretation::Sure(when) => Some(latest(&when)),
        Interpretation::Guesses(guesses) => Some(guesses.iter().any(latest)),
        _ => years().max().map(|year| year >= today.year),
    }
}

/// A cell that is not empty, read as an answer or a statement.
struct Said<'a> {
    text: &'a str,
    folded: String,
    clauses: Vec<Clause>,
}

impl<'a> Said<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            folded: fold(text),
            clauses: Clause::all_of(text),
        }
    }

    fn any(&self, says: impl Fn(&Clause) -> bool) -> bool {
        self.clauses.iter().any(says)
    }

    fn first(&self, says: impl Fn(&Clause) -> bool) -> bool {
        self.clauses.first().is_some_and(says)
    }

    /// `Yes`, or `No, the family objects`. `No restrictions` is no answer.
    fn answers(&self, answers: &WordList) -> bool {
        let first = self
            .folded
            .split([',', ';', ':', '(', '-', '.', '!'])
            .next()
            .unwrap_or_default()
            .trim();
        answers.has(&self.folded) || answers.has(first)
    }

    fn says_yes(&self) -> bool {
        self.answers(&YESES) || self.first(|clause| clause.starts_with("yes"))
    }

    /// `None`, `N/A` or `No known restrictions`.
    fn says_nothing_applies(&self) -> bool {
        NOTHINGS.has(&self.folded)
            || self.first(|clause| clause.opens_with(&NOTHINGS) || clause.denies_restriction())
    }

    fn says_open(&self) -> bool {
        self.says_yes() || self.first(Clause::says_open)
    }

    /// After `Open for research`, only plain words about publishing count, since the rest is about
    /// the boxes.
    fn says_closed(&self) -> bool {
        let is_closed = |clause: &Clause| clause.says_closed() || clause.opens_with(&CLOSED_ACCESS);
        self.any(Clause::forbids_publishing)
            || !self.first(Clause::says_open) && self.any(is_closed)
    }

    /// Whether the time after one of the words is yet to come.
    fn is_to_come_after(&self, marks: &[&str], today: Day) -> Option<bool> {
        let (_, end) = marks
            .iter()
            .find_map(|mark| self.folded.split_once(&format!("{mark} ")))?;
        is_to_come(end, today)
    }

    /// `2040-01-01`, or `Open after 2040`.
    fn opens_later(&self, today: Day) -> bool {
        let is_date = || Shape::Date.fits(self.text) || Shape::Number.fits(self.text);
        self.is_to_come_after(&["after", "from", "until", "in"], today)
            .unwrap_or_else(|| is_date() && is_to_come(self.text, today) == Some(true))
    }

    /// `Embargoed until 2010`, or `Restriction lifted`.
    fn has_lapsed(&self, today: Day) -> bool {
        match self.is_to_come_after(&["until", "through", "till"], today) {
            Some(is_to_come) => !is_to_come,
            None => self.any(|clause| clause.affirms(&LAPSES)) && !self.any(Clause::commands),
        }
    }
}

/// `Yes`, `x` or `TRUE`, and nothing more.
pub fn is_yes(text: &str) -> bool {
    YESES.has_in_any_case(text)
}

/// Whether the text is a yes, or says that anyone may see the record.
pub fn says_open(text: &str) -> bool {
    Said::new(text).says_open()
}

/// Whether the text is just `Public` or the like, as a column of any name may say.
pub fn is_open_status(text: &str) -> bool {
    text.len() < 24
        && Clause::all_of(text)
            .first()
            .is_some_and(Clause::is_plainly_open)
}

impl Gate {
    /// A long remark is prose, in which fewer wordings count.
    fn for_text(self, text: &str) -> Self {
        let is_remark = matches!(self, Self::Notes | Self::Remarks | Self::Marks);
        if is_remark && text.len() > LONGEST_REMARK {
            Self::Asides
        } else {
            self
        }
    }

    /// A quick test that is true wherever [`withholds`](Self::withholds) is. Every title and
    /// description is asked, and this spares cutting most of them into clauses.
    pub fn may_withhold(self, text: &str) -> bool {
        match self.for_text(text) {
            Self::Prose | Self::Asides if text.is_empty() => false,
            Self::Prose => may_have_command(text),
            Self::Asides => may_have_command(text) || names_web(text),
            _ => true,
        }
    }

    /// `text` is the cell, trimmed.
    pub fn withholds(self, text: &str, today: Day) -> bool {
        if text.is_empty() {
            return self == Self::Ticked;
        } else if self.for_text(text) != self {
            return self.for_text(text).withholds(text, today);
        }
        let said = Said::new(text);
        let says_no = || said.answers(&NOES);
        let is_closed = || said.says_closed() || said.opens_later(today);
        let is_cleared = || said.says_open() || said.says_nothing_applies();
        // Under `Online` can stand where or since when.
        let is_out = || Shape::WebAddress.fits(text) || Shape::Date.fits(text);
        let is_unbanned =
            || said.first(|clause| clause.starts_with("no") || clause.opens_openly()) || says_no();
        let is_banned = || is_closed() || !is_unbanned() && !said.says_nothing_applies();
        let says_so = match self {
            Self::Consent | Self::Ticked => is_closed() || !is_cleared() && !is_out(),
            Self::Ban => is_banned(),
            Self::Embargo => is_to_come(text, today).unwrap_or_else(is_banned),
            Self::Opening => said.opens_later(today) || said.any(Clause::forbids_publishing),
            Self::Access => says_no() || is_closed(),
            Self::Visibility => {
                says_no()
                    || is_closed()
                    || said.first(Clause::is_status) && !is_cleared() && !is_out()
            }
            Self::Restriction => said.says_yes() || is_closed(),
            Self::Status => {
                said.any(Clause::forbids_publishing)
                    || said.first(|clause| {
                        clause.opens_with(&CLOSED_STATUSES) || clause.opens_with(&WAITING_STATUSES)
                    })
            }
            Self::Notes => {
                said.any(|clause| clause.forbids_publishing() || clause.is(&MARKS))
                    || CLOSED_STATUSES.has(&said.folded) && said.folded != "draft"
            }
            Self::Remarks => said.any(Clause::forbids_publishing),
            Self::Marks => said.any(|clause| clause.forbids_publishing() || clause.is(&MARKS)),
            Self::Asides => {
                said.any(Clause::is_plain_command)
                    || names_web(text)
                        && said.any(|clause| {
                            clause.commands() || clause.forbids_web() || clause.hinders_web()
                        })
            }
            Self::Prose => {
                said.any(Clause::is_plain_command)
                    || names_web(text) && said.any(Clause::keeps_record_offline)
            }
        };
        let is_remark = matches!(self, Self::Notes | Self::Remarks | Self::Status);
        says_so && !said.has_lapsed(today)
            || is_remark && said.any(|clause| clause.opens_after(today.year))
    }
}
