//! The fields that a guideline names for the values of a Dublin Core element, in its fields' `from_feed`.

use super::{How, Match, Sample, decorations::undecorated};
use crate::{
    profile::{FeedValues, FieldId, Profile, Selection},
    text::letters,
    value::{Kind, values, variety::Variety},
};

/// A few odd values do not change what a column is.
const LEAST_SHARE: f32 = 0.8;

/// That of nearly all the values, for a column whose header gives none.
fn variety_in(sample: &Sample, element: &str) -> Option<Variety> {
    let (all, kind) = (Variety::all_of(element), if element == "rights" { Kind::Rights } else { Kind::Text });
    let is_so = |cell: &str, variety: Variety| values(cell, kind).all(|value| Variety::among(all, value) == variety);
    all.iter().copied().find(|variety| sample.share(|cell| is_so(cell, *variety)) >= LEAST_SHARE)
}

/// `earlier` are the matches of the columns before this one. `None` if the guideline says nothing of these values.
pub(super) fn route(header: &str, sample: &Sample, profile: &Profile, earlier: &[Match]) -> Option<Match> {
    let bare = Some(undecorated(header)).filter(|bare| bare.is_dublin_core)?;
    let listed = profile.each_field().flat_map(|(id, field)| field.from_feed.iter().map(move |text| (id, text)));
    let routes: Vec<(FieldId, Selection)> = listed
        .filter_map(|(id, text)| Some((id, FeedValues::parse(text).ok()?)))
        .filter(|(_, route)| letters(route.element) == letters(&bare.name))
        .map(|(id, route)| (id, route.selection))
        .collect();
    let taking = |wanted: Selection| routes.iter().find(|(_, selection)| *selection == wanted).map(|(id, _)| *id);
    let tells_apart = routes.iter().any(|(_, selection)| matches!(selection, Selection::Only(_)));
    let variety = if tells_apart { bare.variety.or_else(|| variety_in(sample, &bare.name)) } else { None };
    let first = variety.and_then(|variety| taking(Selection::Only(variety))).or(taking(Selection::All));
    let is_full = |id: FieldId| {
        !profile.field(id).repeatable && earlier.iter().any(|found| found.field == Some(id) && found.how <= How::Alias)
    };
    match first {
        Some(id) if !is_full(id) => Some(Match::sure(id, How::Alias)),
        Some(id) => Some(
            taking(Selection::Further)
                .map_or(Match { others: vec![id], ..Match::none() }, |further| Match::sure(further, How::Alias)),
        ),
        None => variety.map(|_| Match::none()),
    }
}
