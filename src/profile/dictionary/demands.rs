//! Whether a field is required and whether it repeats, in the many ways that dictionaries say it.

use crate::{
    profile::Obligation,
    text::{WordList, fold, word_list, words},
};

static YES: WordList = word_list!("dictionaries", "yes");
static NO: WordList = word_list!("dictionaries", "no");
static SHOWN: WordList = word_list!("dictionaries", "shown");
static SEVERAL: WordList = word_list!("dictionaries", "several");
static SINGLE: WordList = word_list!("dictionaries", "single");
static BOUNDS: WordList = word_list!("dictionaries", "bounds");
static BETWEEN_BOUNDS: WordList = word_list!("dictionaries", "between_bounds");
static REQUIRED: WordList = word_list!("dictionaries", "required");
static IF_APPLICABLE: WordList = word_list!("dictionaries", "if_applicable");
static RECOMMENDED: WordList = word_list!("dictionaries", "recommended");
static OPTIONAL: WordList = word_list!("dictionaries", "optional");
static DERIVED: WordList = word_list!("dictionaries", "derived");
static CONDITIONS: WordList = word_list!("dictionaries", "conditions");
static USUAL_CONDITIONS: WordList = word_list!("dictionaries", "usual_conditions");

fn says(text: &str, list: &WordList) -> bool {
    words(&fold(text)).any(|word| list.has(word))
}

/// Which of two lists has the text's first word.
fn opens_with(text: &str, yes: &WordList, no: &WordList) -> Option<bool> {
    let folded = fold(text);
    let first = words(&folded).next()?;
    (yes.has(first) || no.has(first)).then(|| yes.has(first))
}

pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    let is_tick = text.starts_with(['✓', '✔', '☑']);
    opens_with(text, &YES, &NO).or(is_tick.then_some(true))
}

/// For a cell under `Hidden`. Whatever is not a plain no hides the field, since the other mistake
/// would publish it.
pub(super) fn hides(text: &str) -> bool {
    !says(text, &SHOWN)
}

pub(super) fn repeats(text: &str) -> Option<bool> {
    let by_bounds = cardinality(text)
        .filter(|_| text.len() > 1)
        .map(|cardinality| cardinality.repeats);
    by_bounds
        .or_else(|| yes_or_no(text))
        .or_else(|| opens_with(text, &SEVERAL, &SINGLE))
}

#[derive(Clone, Copy)]
pub(super) struct Cardinality {
    pub is_required: bool,
    pub repeats: bool,
}

/// Reads `{1}`, `0...1`, `{1,n}`, `1-*`, `1+` and `zero or more`.
pub(super) fn cardinality(text: &str) -> Option<Cardinality> {
    let folded = fold(text)
        .replace(['*', '+', '∞'], " n ")
        .replace(",}", " n");
    let bounds = words(&folded).filter(|word| !BETWEEN_BOUNDS.has(word));
    let bounds: Vec<&str> = bounds
        .map(|word| BOUNDS.value_of(word).unwrap_or(word))
        .collect();
    match bounds[..] {
        [only @ ("0" | "1")] => Some(Cardinality {
            is_required: only == "1",
            repeats: only == "0",
        }),
        [least @ ("0" | "1"), most] if most == "n" || most.parse::<u8>().is_ok() => {
            Some(Cardinality {
                is_required: least == "1",
                repeats: most != "1",
            })
        }
        _ => None,
    }
}

/// Whether the text has a whole word for an obligation, and not just a letter or a yes.
pub(super) fn names_obligation(text: &str) -> bool {
    let is_named = |word: &str| {
        word.len() > 1
            && [&REQUIRED, &RECOMMENDED, &OPTIONAL]
                .iter()
                .any(|list| list.has(word))
    };
    words(&fold(text)).any(is_named)
}

/// `M`, `R`, `O`, `MA` and the like.
pub(super) fn is_code(text: &str) -> bool {
    text.len() <= 3
        && [&REQUIRED, &OPTIONAL, &IF_APPLICABLE]
            .iter()
            .any(|list| list.has_in_any_case(text))
}

/// Whether the requirement depends on something other than that the item has such a thing.
pub(super) fn has_own_condition(text: &str) -> bool {
    text.ends_with('*') && cardinality(text).is_none()
        || says(text, &CONDITIONS) && !says(text, &USUAL_CONDITIONS)
}

pub(super) fn obligation(text: &str) -> Option<Obligation> {
    let folded = fold(text);
    let opens_as_required = words(&folded)
        .next()
        .is_some_and(|first| REQUIRED.has(first));
    if let Some(named) = Obligation::ALL
        .into_iter()
        .find(|obligation| fold(obligation.words()) == folded)
    {
        return Some(named);
    } else if says(text, &DERIVED) {
        return Some(Obligation::System);
    } else if says(text, &RECOMMENDED) && !opens_as_required {
        return Some(Obligation::Recommended);
    } else if IF_APPLICABLE.has(&folded) {
        return Some(Obligation::IfApplicable);
    }
    let by_bounds = cardinality(text).map(|cardinality| cardinality.is_required);
    let is_optional = words(&folded)
        .next()
        .is_none_or(|first| OPTIONAL.has(first));
    match yes_or_no(text)
        .or(by_bounds)
        .or(is_optional.then_some(false))
        .or(says(text, &REQUIRED).then_some(true))
    {
        Some(true) if says(text, &CONDITIONS) => Some(Obligation::IfApplicable),
        Some(true) => Some(Obligation::Required),
        Some(false) => Some(Obligation::Optional),
        None => says(text, &OPTIONAL).then_some(Obligation::Optional),
    }
}
