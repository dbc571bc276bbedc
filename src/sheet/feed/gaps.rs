//! Whether the pages of a harvest are all there (OAI-PMH 2.0, section 3.5).
//!
//! Resumption tokens are the best evidence. `completeListSize` may be an estimate, and a cursor may
//! count pages, start from 1, or include its own page. So those two are used only where the
//! repository does not repeat its tokens.

use foldhash::{HashMap, HashSet};

use super::{envelope::Envelope, paging::Page};
use crate::text::wording::{count, number};

const LACKS_NEXT: &str = "a page ends in a resumption token, and the page after it is not here";
const LACKS_EARLIER: &str = "a page continues an earlier one that is not here";

/// How many different records the pages hold.
fn held<'a>(pages: impl IntoIterator<Item = &'a Envelope>) -> usize {
    pages
        .into_iter()
        .flat_map(|page| &page.records)
        .collect::<HashSet<_>>()
        .len()
}

/// The pages from which tokens lead back to a first page and on to a last one.
fn on_whole_chains<'a>(harvest: &[Page], all: &'a [Envelope]) -> Vec<&'a Envelope> {
    let mut has_start = HashSet::default();
    for page in harvest {
        if page
            .follows
            .map_or(all[page.index].resumes.is_none(), |earlier| {
                has_start.contains(&earlier)
            })
        {
            has_start.insert(page.index);
        }
    }
    // An empty last reply may not say which token it answers, so it is taken to answer the last
    // one.
    let is_bare_end =
        |page: &Envelope| page.is_last() && page.resumes.is_none() && page.records.is_empty();
    let mut has_end = HashSet::default();
    if harvest.iter().any(|page| is_bare_end(&all[page.index])) {
        has_end.extend(
            harvest
                .iter()
                .rev()
                .map(|page| page.index)
                .find(|index| all[*index].token.is_some()),
        );
    }
    for page in harvest.iter().rev() {
        if all[page.index].is_last() || has_end.contains(&page.index) {
            has_end.extend([page.index].into_iter().chain(page.follows));
        }
    }
    has_start
        .intersection(&has_end)
        .map(|index| &all[*index])
        .collect()
}

/// Says what the tokens show to be missing. A page that was saved twice, or an abandoned attempt,
/// does no harm if a complete chain of pages has all the records.
fn gap_in_tokens(harvest: &[Page], all: &[Envelope]) -> Option<&'static str> {
    let pages = || harvest.iter().map(|page| &all[page.index]);
    let whole = on_whole_chains(harvest, all);
    if !whole.is_empty() && held(whole) == held(pages()) {
        return None;
    }
    let followed: HashSet<usize> = harvest.iter().filter_map(|page| page.follows).collect();
    let is_open = |page: &Page| all[page.index].token.is_some() && !followed.contains(&page.index);
    Some(
        if harvest.iter().any(is_open) || !pages().any(Envelope::is_last) {
            LACKS_NEXT
        } else {
            LACKS_EARLIER
        },
    )
}

/// Whether each cursor is the number of records before its page, as the protocol has it.
fn cursors_are_unbroken(pages: &[&Envelope]) -> bool {
    let mut before = 0;
    pages.iter().all(|page| {
        let fits = page.cursor == Some(before);
        before += page.records.len();
        fits
    })
}

/// Says what the cursors and the list's size show to be missing. `pages` must be in order and
/// without repeats.
fn gap_in_counts(pages: &[&Envelope], is_short: bool) -> Option<&'static str> {
    let (first, has_size) = (pages.first()?, pages.iter().any(|page| page.size.is_some()));
    let is_whole_list = pages.len() == 1 && first.cursor.is_none() && first.request.is_known();
    if is_whole_list || cursors_are_unbroken(pages) || has_size && !is_short {
        return None;
    }
    let longest = pages
        .iter()
        .map(|page| page.records.len())
        .max()
        .unwrap_or_default();
    let jumps = |pair: &[&Envelope]| {
        pair[0]
            .cursor
            .zip(pair[1].cursor)
            .is_some_and(|(a, b)| b.saturating_sub(a) > longest)
    };
    let starts_late = first
        .cursor
        .is_some_and(|cursor| cursor > usize::from(first.request.is_known() && longest > 1));
    match starts_late {
        true => Some(LACKS_EARLIER),
        false => (is_short || pages.windows(2).any(jumps)).then_some("a page is missing"),
    }
}

/// The pages that hold records, without those that were saved again.
fn each_once<'a>(pages: &[&'a Envelope]) -> Vec<&'a Envelope> {
    let mut seen = HashSet::default();
    pages
        .iter()
        .copied()
        .filter(|page| !page.records.is_empty() && seen.insert(&page.records))
        .collect()
}

/// Whether a token is given more than once. Some repositories use one token for the whole harvest,
/// and it then says nothing about a page's place.
fn repeats_a_token(pages: &[&Envelope]) -> bool {
    let mut asked_with = HashMap::<&str, &Option<String>>::default();
    let mut giving = pages
        .iter()
        .filter_map(|page| Some((page.token.as_deref()?, &page.resumes)));
    giving.any(|(token, resumes)| *asked_with.entry(token).or_insert(resumes) != resumes)
}

/// Why the pages are not the whole harvest, as a sentence.
pub fn gap(harvest: &[Page], all: &[Envelope]) -> Option<String> {
    let (failed, pages): (Vec<&Envelope>, Vec<&Envelope>) = harvest
        .iter()
        .map(|page| &all[page.index])
        .partition(|page| page.failure().is_some());
    let size = pages.iter().filter_map(|page| page.size).max();
    if failed.is_empty()
        && pages
            .iter()
            .all(|page| page.is_last() && page.resumes.is_none() && page.cursor.or(size).is_none())
    {
        return None;
    }
    let held = held(pages.iter().copied());
    if size == Some(held) {
        return None;
    }
    let short_of = size.filter(|size| held < *size);
    let by_counts = || gap_in_counts(&each_once(&pages), short_of.is_some());
    let cause = match pages.iter().any(|page| page.resumes.is_some()) {
        true if repeats_a_token(&pages) => gap_in_tokens(harvest, all).or_else(by_counts),
        true => gap_in_tokens(harvest, all),
        // Only the cursors could show that the page which failed was fetched after all.
        false
            if !failed.is_empty()
                && pages.len() > 1
                && pages.iter().all(|page| page.cursor.is_none()) =>
        {
            Some(LACKS_NEXT)
        }
        false if pages.iter().any(|page| page.is_last()) => by_counts(),
        false => Some(LACKS_NEXT),
    }?;
    let cause = match failed.iter().find_map(|page| page.failure()) {
        Some(failure) => format!("in place of a page, the repository answered {failure}"),
        None => cause.to_owned(),
    };
    let share = short_of.map(|size| {
        format!(
            " The repository counts {}, and these pages hold {}.",
            count(size, "record"),
            number(held)
        )
    });
    Some(format!(
        "The harvest is not complete: {cause}.{}",
        share.unwrap_or_default()
    ))
}

/// The repository's `completeListSize`, if the pages hold fewer records.
pub fn higher_count(harvest: &[Page], all: &[Envelope]) -> Option<usize> {
    let pages = || harvest.iter().map(|page| &all[page.index]);
    pages()
        .filter_map(|page| page.size)
        .next_back()
        .filter(|size| *size > held(pages()))
}
