//! Which statement a text names or hints at.

use crate::{
    text::{WordList, fold, word_list, words},
    vocabulary::rights::{self, Statement},
};

/// Phrases, and the kinds of statement that they hint at. The first that fits counts.
static HINTS: [(WordList, &[&str]); 6] = [
    (word_list!("rights", "public_domain"), &["NoC-US", "mark"]),
    (word_list!("rights", "none_known"), &["NKC"]),
    (word_list!("rights", "not_evaluated"), &["CNE"]),
    (word_list!("rights", "undetermined"), &["UND", "CNE"]),
    (word_list!("rights", "educational"), &["InC-EDU", "InC"]),
    (word_list!("rights", "in_copyright"), &["InC"]),
];

/// Other spellings of the words in statements' names.
const VARIANTS: [(&str, &str); 7] = [
    ("non commercial", "noncommercial"),
    ("share alike", "sharealike"),
    (" cc 0 ", " cc0 "),
    ("no derivative works", "noderivs"),
    ("no derivatives", "noderivs"),
    ("noderivatives", "noderivs"),
    ("no derivs", "noderivs"),
];

/// The conditions of a licence besides attribution, in the order of its kind: their letters and their word.
const CONDITIONS: [(&str, &str); 3] = [("nc", "noncommercial"), ("sa", "sharealike"), ("nd", "noderivs")];

/// A statement whose name a text holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub statement: Statement,
    /// Whether the name is all of the text.
    pub is_whole: bool,
}

/// The words alone, each between single spaces, so that `contains` finds whole words.
fn spaced_words(text: &str) -> String {
    let spaced = format!(" {} ", words(&fold(text)).collect::<Vec<_>>().join(" "));
    VARIANTS.iter().fold(spaced, |text, (variant, usual)| text.replace(variant, usual))
}

/// What follows the word for attribution, if the text names a licence.
fn after_attribution(spaced: &str) -> Option<&str> {
    let openings = [" cc by ", " creative commons attribution ", " cc attribution "];
    if let Some((_, rest)) = openings.iter().find_map(|opening| spaced.split_once(opening)) {
        return Some(rest);
    }
    // The bare word needs a version or a condition after it: "Attribution required" names no licence.
    spaced.strip_prefix(" attribution ").filter(|rest| rest.contains(" 0 ") || rest.starts_with(['n', 's']))
}

fn licence_named(spaced: &str) -> Option<Statement> {
    let rest = after_attribution(spaced)?;
    let is_condition = |word: &&str| CONDITIONS.iter().any(|(short, long)| word == short || word == long);
    let given: Vec<&str> = rest.split(' ').take_while(is_condition).collect();
    let mut kind = "by".to_owned();
    for (short, _) in CONDITIONS.iter().filter(|(short, long)| given.contains(short) || given.contains(long)) {
        kind = format!("{kind}-{short}");
    }
    let version = rest.split(' ').skip(given.len()).take(2).collect::<Vec<_>>().join(".");
    let port = (rest.contains("0 united states") || rest.contains("0 us ")).then_some("us");
    rights::licence(&kind, &version, port).or_else(|| rights::licence(&kind, "4.0", None))
}

/// The statement whose name the text holds.
pub fn named_in(text: &str) -> Option<Named> {
    let spaced = spaced_words(text);
    let names = rights::standard().map(|statement| (statement, spaced_words(&statement.name())));
    if let Some((statement, name)) = names.filter(|(_, name)| spaced.contains(name)).max_by_key(|(_, name)| name.len())
    {
        let is_denied = ["not", "longer"].iter().any(|word| spaced.contains(&format!(" {word}{name}")));
        return (!is_denied).then_some(Named { statement, is_whole: spaced == name });
    }
    let statement = if spaced.contains(" cc0 ") {
        rights::ZERO
    } else if spaced.contains(" public domain mark ") {
        rights::MARK
    } else {
        licence_named(&spaced)?
    };
    // These have names of many lengths, but none of more than ten words.
    Some(Named { statement, is_whole: words(&spaced).count() <= 10 })
}

/// The statements that free text may be getting at. Only a person can tell.
pub fn hinted_by(text: &str) -> Vec<Statement> {
    if let Some(named) = named_in(text) {
        return vec![named.statement];
    }
    let spaced = spaced_words(&text.replace('©', " copyright "));
    let says = |phrase: &str| spaced.contains(&format!(" {phrase} "));
    match HINTS.iter().find(|(phrases, _)| phrases.iter().any(says)) {
        Some((_, kinds)) => kinds.iter().filter_map(|kind| rights::by_kind(kind)).collect(),
        None => rights::by_kind(text.trim()).into_iter().collect(),
    }
}

/// Whether a text that names one statement can stand beside the address of another.
pub fn agree(named: Statement, linked: Statement) -> bool {
    match (named.is_standard(), linked.is_standard()) {
        _ if named.kind() == linked.kind() => true,
        (true, true) => named.kind() == "InC" && linked.claims_copyright(),
        (false, false) => false,
        _ => {
            named.claims_copyright() && linked.claims_copyright()
                || named.denies_copyright() && linked.denies_copyright()
        }
    }
}
