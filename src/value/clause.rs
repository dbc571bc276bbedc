//! What a clause of a cell says about who may see its record.

use crate::text::{WordList, fold, scan, word_list, words};

static COMMANDS: WordList = word_list!("withholding", "commands");
static COMMAND_OPENINGS: WordList = word_list!("withholding", "command_openings");
static LONE_COMMANDS: WordList = word_list!("withholding", "lone_commands");
static REFUSALS: WordList = word_list!("withholding", "refusals");
static REMOVALS: WordList = word_list!("withholding", "removals");
static REMARKS: WordList = word_list!("withholding", "remarks");
static PUBLISHING_WORDS: WordList = word_list!("withholding", "publishing_words");
static WEB_WORDS: WordList = word_list!("withholding", "web_words");
static REUSE_WORDS: WordList = word_list!("withholding", "reuse_words");
static ORIGINAL_WORDS: WordList = word_list!("withholding", "original_words");
static HINDRANCES: WordList = word_list!("withholding", "hindrances");
static VERDICTS: WordList = word_list!("withholding", "verdicts");
static NO_HINDRANCES: WordList = word_list!("withholding", "no_hindrances");
static PUBLIC_THINGS: WordList = word_list!("withholding", "public_things");
static OPENING_TIMES: WordList = word_list!("withholding", "opening_times");
static SELF_REFERENCES: WordList = word_list!("withholding", "self_references");
static NEGATIONS: WordList = word_list!("withholding", "negations");
static CLOSED_WORDS: WordList = word_list!("withholding", "closed_words");
static CLOSED_STATUSES: WordList = word_list!("withholding", "closed_statuses");
static OPEN_STATUSES: WordList = word_list!("withholding", "open_statuses");

/// After `not to be`, the word for publishing comes within so many:
/// `made available on the internet`.
const REACH: usize = 7;
/// A status has no more words than this. A longer text is a statement.
const LONGEST_STATUS: usize = 5;
/// Each of these ends a clause.
const ENDS: [char; 11] = ['.', ';', '!', '|', '\n', '(', ')', '[', ']', '–', '—'];

/// Folded words, with no punctuation.
#[derive(Debug)]
pub struct Clause(Vec<String>);

/// `closedAccess` is two words, and `don't` is one.
fn folded_words(text: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(text.len());
    for c in text.chars() {
        spaced.extend((c.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '));
        spaced.push(c);
    }
    words(&fold(&spaced).replace('\'', ""))
        .map(str::to_owned)
        .collect()
}

/// What stands in quotation marks is the item's own text, such as that of a sign.
fn unquoted(text: &str) -> String {
    let parts: Vec<&str> = text.split(['"', '“', '”']).collect();
    let is_all_quoted = parts
        .iter()
        .step_by(2)
        .all(|outside| outside.trim().is_empty());
    parts
        .into_iter()
        .step_by(if is_all_quoted { 1 } else { 2 })
        .collect::<Vec<_>>()
        .join(" ")
}

/// Whether the text starts with the first word of one of the phrases.
fn opens_like(text: &str, phrases: &WordList) -> bool {
    phrases.starting_like(text).any(|phrase| {
        // Folding drops apostrophes and accents, and a capital can start the next word.
        let mut typed = text.bytes();
        let is_next = |letter: u8| {
            let next = typed.find(|byte| byte.is_ascii() && *byte != b'\'');
            next.is_some_and(|next| next.eq_ignore_ascii_case(&letter))
        };
        phrase.bytes().take_while(|byte| *byte != b' ').all(is_next)
            && typed.next().is_none_or(|next| !next.is_ascii_lowercase())
    })
}

/// A quick test, far cheaper than cutting the text into clauses. It is true wherever a clause
/// [`is_plain_command`](Clause::is_plain_command), and wherever one
/// [`keeps_record_offline`](Clause::keeps_record_offline) in a text that [`names_web`].
pub fn may_have_command(text: &str) -> bool {
    // The first byte of each of `ENDS`, of a hyphen and of a quotation mark.
    const MARKS: [u8; 12] = *b".;!|\n()[]\xE2-\"";
    let mut names_record = false;
    for start in [0].into_iter().chain(scan::places(text, MARKS)) {
        let rest = text[start..].trim_start_matches(|c: char| !c.is_alphanumeric());
        if opens_like(rest, &COMMAND_OPENINGS) {
            return true;
        }
        names_record |= opens_like(rest, &SELF_REFERENCES);
    }
    names_record && names_web(text)
}

/// Whether the text has a word for the web. One within a file's name or a compound does not count:
/// `barn_web.jpg`, `web-ready`.
pub fn names_web(text: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-')
        .any(|word| WEB_WORDS.has_in_any_case(word))
}

/// Where the first listed word stands. That of `public library` does not count.
fn first_of(words: &[String], list: &WordList) -> Option<usize> {
    (0..words.len()).find(|at| {
        list.has(&words[*at])
            && words
                .get(at + 1)
                .is_none_or(|next| !PUBLIC_THINGS.has(next))
    })
}

impl Clause {
    pub fn all_of(text: &str) -> Vec<Self> {
        let text = unquoted(text).replace(" - ", ";").replace(" -- ", ";");
        let clauses = text.split(ENDS).map(|clause| Self(folded_words(clause)));
        clauses.filter(|clause| !clause.0.is_empty()).collect()
    }

    /// The words that follow the first of the phrases that stands at this place.
    fn after(&self, start: usize, phrases: &WordList) -> Option<&[String]> {
        let rest = self.0.get(start..)?;
        phrases.starting_like(rest.first()?).find_map(|phrase| {
            let length = phrase.split(' ').count();
            rest.get(..length)?
                .iter()
                .eq(phrase.split(' '))
                .then(|| &rest[length..])
        })
    }

    pub fn opens_with(&self, phrases: &WordList) -> bool {
        self.after(0, phrases).is_some()
    }

    pub fn starts_with(&self, word: &str) -> bool {
        self.0[0] == word
    }

    /// Whether the clause is one of the phrases, and nothing more.
    pub fn is(&self, phrases: &WordList) -> bool {
        phrases.has(&self.0.join(" "))
    }

    fn has_word(&self, list: &WordList) -> bool {
        self.0.iter().any(|word| list.has(word))
    }

    /// Whether one of the two words before this place turns it round: `not currently restricted`.
    fn is_negated(&self, at: usize) -> bool {
        self.0[at.saturating_sub(2)..at]
            .iter()
            .any(|word| NEGATIONS.has(word))
    }

    /// Whether one of the phrases stands anywhere, and is not turned round.
    pub fn affirms(&self, phrases: &WordList) -> bool {
        (0..self.0.len()).any(|at| self.after(at, phrases).is_some() && !self.is_negated(at))
    }

    /// `Do not publish without permission` is about what a reader may do with the item.
    fn is_about_reuse(&self) -> bool {
        self.has_word(&REUSE_WORDS)
    }

    /// `Do not display the original` is not.
    fn is_about_record(&self) -> bool {
        !self.is_about_reuse() && !self.has_word(&ORIGINAL_WORDS)
    }

    pub fn is_status(&self) -> bool {
        self.0.len() <= LONGEST_STATUS && self.is_about_record()
    }

    /// A refusal and then one of the objects (`not to be put online`), or a removal from the web
    /// (`keep it off the site`).
    fn forbids_at(&self, at: usize, objects: &WordList) -> bool {
        let reaches = |rest: &[String], list: &WordList| {
            first_of(rest, list).is_some_and(|at| at < REACH)
                || rest.first().is_some_and(|verb| verb == "put")
                    && rest.last().is_some_and(|last| last == "up")
        };
        let is_removed = |rest: &[String]| {
            let from = rest
                .iter()
                .take(REACH)
                .position(|word| ["off", "from", "out"].contains(&word.as_str()));
            from.is_some_and(|from| reaches(&rest[from..], objects))
        };
        // `Never before published` is what a title page says.
        let is_history = |rest: &[String]| {
            rest.first()
                .is_some_and(|next| ["before", "previously"].contains(&next.as_str()))
        };
        self.after(at, &REFUSALS).is_some_and(|rest| {
            reaches(rest, objects) && !(is_history(rest) && self.0[at] == "never")
        }) || !self.is_negated(at) && self.after(at, &REMOVALS).is_some_and(is_removed)
    }

    /// Whether it opens by telling someone to keep the record back.
    pub fn commands(&self) -> bool {
        let start = usize::from(self.starts_with("please"));
        let says_so =
            self.after(start, &COMMANDS).is_some() || self.forbids_at(start, &PUBLISHING_WORDS);
        self.is(&LONE_COMMANDS) || says_so && self.is_about_record() || self.keeps_record_offline()
    }

    /// The same, in words that cannot be a part of the item's history: `Take off the website`, but
    /// not `Taken from the Denver Post`.
    pub fn is_plain_command(&self) -> bool {
        self.opens_with(&COMMAND_OPENINGS) && self.commands()
    }

    /// `This item must not go online`.
    pub fn keeps_record_offline(&self) -> bool {
        self.opens_with(&SELF_REFERENCES) && self.forbids_web()
    }

    /// Whether it says anywhere that the record is not for the web.
    pub fn forbids_web(&self) -> bool {
        !self.is_about_reuse() && (0..self.0.len()).any(|at| self.forbids_at(at, &WEB_WORDS))
    }

    /// Whether anything in it stands in the way of the web, as in
    /// `has not yet agreed to anything online`. Only a remark can be read so loosely.
    pub fn hinders_web(&self) -> bool {
        let Some(at) = first_of(&self.0, &WEB_WORDS) else {
            return false;
        };
        let (before, after) = self.0.split_at(at);
        // `Before it was opened to the public` is history.
        let is_web = after[0] != "public" || before.last().is_none_or(|word| word != "the");
        let is_hindered = is_web
            && before
                .iter()
                .rev()
                .take(REACH)
                .any(|word| HINDRANCES.has(word))
            || after.iter().take(3).any(|word| VERDICTS.has(word));
        is_hindered && !self.is_about_reuse() && !self.has_word(&NO_HINDRANCES)
    }

    /// `Embargo extended to 2040`, or `Opens in 2040`.
    pub fn opens_after(&self, this_year: u16) -> bool {
        let is_to_come = |word: &String| {
            word.parse()
                .is_ok_and(|year| (this_year + 1..this_year + 150).contains(&year))
        };
        let time = self.0.iter().position(|word| OPENING_TIMES.has(word));
        time.is_some_and(|at| self.0[at..].iter().any(is_to_come)) && self.is_about_record()
    }

    /// Whether it says anywhere that the record is not to be published.
    pub fn forbids_publishing(&self) -> bool {
        let says_so = || {
            self.affirms(&REMARKS)
                || (0..self.0.len()).any(|at| self.forbids_at(at, &PUBLISHING_WORDS))
        };
        self.commands()
            || self.forbids_web()
            || self.hinders_web()
            || self.is_about_record() && says_so()
    }

    /// For a column about access: `Private`, `Access is restricted` or `Family only`.
    pub fn says_closed(&self) -> bool {
        let names_few = self.is_status() && self.0.len() > 1 && self.0.contains(&"only".to_owned());
        let says_so = self.opens_with(&CLOSED_STATUSES) || self.affirms(&CLOSED_WORDS);
        self.forbids_publishing()
            || says_so && self.is_about_record()
            || names_few && !self.has_word(&WEB_WORDS)
    }

    /// `No known restrictions`, or `Not embargoed`.
    pub fn denies_restriction(&self) -> bool {
        let is_restriction = |word: &String| {
            CLOSED_WORDS.has(word) || word.starts_with("restriction") || word == "embargo"
        };
        self.0
            .iter()
            .position(is_restriction)
            .is_some_and(|at| self.0[..at].iter().any(|word| NEGATIONS.has(word)))
    }

    /// `Public` or `Open access`, but not `Public Library`.
    pub fn is_plainly_open(&self) -> bool {
        self.opens_with(&OPEN_STATUSES)
            && self.0[1..]
                .iter()
                .all(|word| word == "access" || WEB_WORDS.has(word))
    }

    /// Whether it opens by saying that anyone may see the record.
    pub fn opens_openly(&self) -> bool {
        self.opens_with(&OPEN_STATUSES) && !self.says_closed()
    }

    /// `Public`, or `Open for research`.
    pub fn says_open(&self) -> bool {
        self.affirms(&OPEN_STATUSES) && !self.says_closed()
    }
}
