//! Finds the columns that can keep a record from the public, such as `Publish?` or `Embargo until`.
//! Such a column is called a gate.

use super::{How, Match, Sample, privacy::Wording};
use crate::{
    profile::{Field, Profile},
    sheet::ColumnId,
    text::{WordList, word_list},
    value::{
        Kind,
        shape::Shape,
        withholding::{Gate, is_open_status, says_open},
    },
};

static OPENING_WORDS: WordList = word_list!("withholding", "opening_words");
static FAINT_OPENING_WORDS: WordList = word_list!("withholding", "faint_opening_words");
static CONSENT_WORDS: WordList = word_list!("withholding", "consent_words");
static BANNING_WORDS: WordList = word_list!("withholding", "banning_words");
static FAINT_BANNING_WORDS: WordList = word_list!("withholding", "faint_banning_words");
static CLOSING_WORDS: WordList = word_list!("withholding", "closing_words");
static CLOSING_PHRASES: WordList = word_list!("withholding", "closing_phrases");
static EMBARGO_WORDS: WordList = word_list!("withholding", "embargo_words");
static ACCESS_WORDS: WordList = word_list!("withholding", "access_words");
static STATUS_WORDS: WordList = word_list!("withholding", "status_words");
static FILLER_WORDS: WordList = word_list!("withholding", "filler_words");
static DENIALS: WordList = word_list!("withholding", "denials");
static OTHER_QUESTIONS: WordList = word_list!("withholding", "other_questions");
static USE_WORDS: WordList = word_list!("withholding", "use_words");
static WEB_WORDS: WordList = word_list!("withholding", "web_words");
static TICKS: WordList = word_list!("withholding", "ticks");

/// A text of this many bytes or more is seldom a note to a colleague.
const LONGEST_ASIDE: usize = 280;

/// What a header asks about its record.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    IsPublic,
    IsBanned,
    IsRestricted,
    UntilWhen,
    WhoMaySee,
    HowFarAlong,
}

/// Whether the word can stand in a header that is only about publishing.
fn is_known(word: &str) -> bool {
    let telling = [
        &OPENING_WORDS,
        &FAINT_OPENING_WORDS,
        &CONSENT_WORDS,
        &BANNING_WORDS,
        &FAINT_BANNING_WORDS,
    ];
    let others = [
        &CLOSING_WORDS,
        &EMBARGO_WORDS,
        &ACCESS_WORDS,
        &STATUS_WORDS,
        &FILLER_WORDS,
        &DENIALS,
    ];
    telling
        .into_iter()
        .chain(others)
        .any(|list| Wording::is_listed(word, list))
}

impl Question {
    fn of(wording: &Wording) -> Option<Self> {
        // `Sealed container` is about a container, and `Show name` about a name.
        let asks = |list: &WordList| wording.has_before(list, is_known);
        // `Wheelchair access` and `Land status` are about the place.
        let asks_only = |list: &WordList| wording.has(list) && wording.has_only(is_known);
        let is_about_use = wording.has(&USE_WORDS) && !wording.has_word("access");
        let opens =
            asks(&OPENING_WORDS) || asks_only(&FAINT_OPENING_WORDS) || asks_only(&CONSENT_WORDS);
        let bans = asks(&BANNING_WORDS)
            || asks_only(&FAINT_BANNING_WORDS)
            || wording.has_phrase(&CLOSING_PHRASES);
        let closes = bans || asks(&CLOSING_WORDS);
        let is_cleared_for_web = asks_only(&CONSENT_WORDS) && wording.has(&WEB_WORDS);
        let is_dated = wording.has_word("until") || wording.has_word("before");
        Some(match (closes, wording.has(&DENIALS)) {
            (false, false) if is_cleared_for_web => Self::IsPublic,
            _ if wording.has(&OTHER_QUESTIONS) || is_about_use && !bans => return None,
            _ if wording.has_word("start") => return None,
            _ if wording.has(&EMBARGO_WORDS)
                || (closes || opens && wording.has(&DENIALS)) && is_dated =>
            {
                Self::UntilWhen
            }
            // Under `Public/Private`, each cell holds one of those two words.
            (true, false) if wording.has_word("public") && wording.has_word("private") => {
                Self::WhoMaySee
            }
            (true, false) if bans => Self::IsBanned,
            (true, false) => Self::IsRestricted,
            (false, true) if opens => Self::IsBanned,
            (true, true) if wording.has_phrase(&CLOSING_PHRASES) => Self::IsBanned,
            (true, true) => Self::IsPublic,
            _ if asks_only(&ACCESS_WORDS) && !wording.has(&OPENING_WORDS) => Self::WhoMaySee,
            _ if opens => Self::IsPublic,
            _ if asks_only(&STATUS_WORDS) => Self::HowFarAlong,
            _ => return None,
        })
    }

    fn gate(self, wording: &Wording, sample: &Sample) -> Gate {
        let has_open_ones = sample.values.iter().any(|value| says_open(value));
        let holds_answers = !holds_other_things(sample);
        match self {
            Self::UntilWhen => Gate::Embargo,
            Self::IsPublic if !holds_answers => Gate::Opening,
            Self::IsPublic if is_ticked(wording, sample) => Gate::Ticked,
            Self::IsPublic if has_open_ones => Gate::Consent,
            Self::WhoMaySee if has_open_ones && holds_answers => Gate::Visibility,
            Self::IsPublic | Self::WhoMaySee if holds_answers => Gate::Access,
            Self::IsBanned => Gate::Ban,
            Self::IsRestricted if holds_answers => Gate::Restriction,
            Self::HowFarAlong => Gate::Status,
            Self::IsPublic | Self::WhoMaySee | Self::IsRestricted => Gate::Opening,
        }
    }
}

/// Whether the public records are ticked and the others left empty. A few yeses under `Published`
/// may only say which items have been in print, so a yes counts as a tick only if most records have
/// it or the header asks for consent. A program that writes `1` writes `0` too, so in its columns
/// an empty cell only means that the row was added by hand.
fn is_ticked(wording: &Wording, sample: &Sample) -> bool {
    let all = |is_so: fn(&str) -> bool| {
        !sample.values.is_empty() && sample.values.iter().all(|value| is_so(value))
    };
    let is_programs = all(|value| value == "1" || value.eq_ignore_ascii_case("true"));
    let yes_is_tick = sample.is_mostly_filled() && !is_programs || wording.has(&CONSENT_WORDS);
    wording.has(&OPENING_WORDS)
        && (all(|value| TICKS.has_in_any_case(value)) || yes_is_tick && all(says_open))
}

/// Whether many values are not answers to the header's question. `Published` can hold years, and
/// `Web views` holds counts, some of which are 0.
fn holds_other_things(sample: &Sample) -> bool {
    let is_other = |value: &str| {
        Shape::Number.fits(value) && !["0", "1", "-1"].contains(&value)
            || [Shape::WebAddress, Shape::FileName, Shape::Date]
                .iter()
                .any(|shape| shape.fits(value))
    };
    sample.share(is_other) > 0.3
}

fn by_field(field: &Field) -> Option<Gate> {
    match field.kind {
        _ if field.dc.eq_ignore_ascii_case("rights.accessRights") => Some(Gate::Access),
        Kind::Rights => Some(Gate::Asides),
        Kind::Prose if field.dc == "provenance" => Some(Gate::Asides),
        Kind::Prose | Kind::Text => ["title", "description", "subject", "relation.isPartOf"]
            .contains(&&*field.dc)
            .then_some(Gate::Prose),
        _ => None,
    }
}

/// How the column can withhold a record, if it can.
fn gate(wording: &Wording, sample: &Sample, found: &Match, profile: &Profile) -> Option<Gate> {
    let question = Question::of(wording);
    // `Public notes` and `Private comments` hold free text, so a lone "no" there does not answer a
    // question.
    if let Some(question) =
        question.filter(|question| !wording.is_about_notes() || *question == Question::WhoMaySee)
    {
        return Some(question.gate(wording, sample));
    } else if wording.is_about_notes() {
        return Some(Gate::Notes);
    }
    let by_field = found.field.and_then(|id| by_field(profile.field(id)));
    // Nobody writes "do not publish" in a column of dates or names. But a column that was a gate
    // stays one when the user chooses a field for it.
    let is_plain_field = found.field.is_some() && found.how != How::Chosen;
    let has_levels = || sample.values.iter().any(|value| is_open_status(value));
    match by_field {
        None if is_plain_field => None,
        None if found.how == How::Private => Some(Gate::Remarks),
        None if has_levels() => Some(Gate::Marks),
        // A transcript can say anything.
        None if sample.share(|text| text.len() >= LONGEST_ASIDE) > 0.5 => Some(Gate::Prose),
        None => Some(Gate::Asides),
        by_field => by_field,
    }
}

/// The columns that can withhold a record.
pub(super) fn gates(
    wordings: &[Wording],
    samples: &[Sample],
    matches: &[Match],
    profile: &Profile,
) -> Vec<(ColumnId, Gate)> {
    let of_column = |index: usize| {
        let sample = samples.get(index).unwrap_or(Sample::none());
        Some((
            ColumnId(index as u16),
            gate(&wordings[index], sample, &matches[index], profile)?,
        ))
    };
    (0..wordings.len()).filter_map(of_column).collect()
}
