//! Sends a feed's column, such as `dc:identifier`, to the field that asks for it in its
//! `from_feed`. A guideline can send the links among an element's values to one field, and the rest
//! to another.

use super::{
    How, Match, Sample,
    decorations::{Bare, undecorated},
    headers::Matcher,
};
use crate::{
    profile::{FeedValues, FieldId, Profile, Selection},
    text::letters,
    value::{Kind, language, values, variety::Variety},
};

/// This share of a column's values must be of one variety. A few odd ones do not change what the
/// column is.
const LEAST_SHARE: f32 = 0.8;

/// The variety that nearly all the values have, for a column whose header does not give one.
fn variety_in(sample: &Sample, element: &str) -> Option<Variety> {
    let (all, kind) = (
        Variety::all_of(element),
        if element == "rights" {
            Kind::Rights
        } else {
            Kind::Text
        },
    );
    let is_so = |cell: &str, variety: Variety| {
        values(cell, kind).all(|value| Variety::among(all, value) == variety)
    };
    all.iter()
        .copied()
        .find(|variety| sample.share(|cell| is_so(cell, *variety)) >= LEAST_SHARE)
}

/// The fields that name this element, each with the values that it takes.
struct Routes(Vec<(FieldId, Selection)>);

impl Routes {
    fn of(profile: &Profile, element: &str) -> Self {
        let listed = profile
            .each_field()
            .flat_map(|(id, field)| field.from_feed.iter().map(move |text| (id, text)));
        let parsed = listed.filter_map(|(id, text)| Some((id, FeedValues::parse(text).ok()?)));
        let own = parsed.filter(|(_, values)| letters(values.element) == letters(element));
        Self(own.map(|(id, values)| (id, values.selection)).collect())
    }

    fn taking(&self, wanted: Selection) -> Option<FieldId> {
        self.0
            .iter()
            .find(|(_, selection)| *selection == wanted)
            .map(|(id, _)| *id)
    }

    fn tells_apart(&self) -> bool {
        self.0
            .iter()
            .any(|(_, selection)| matches!(selection, Selection::Only(_)))
    }
}

/// Routes one column of a sheet.
pub(super) struct Router<'a> {
    pub profile: &'a Profile,
    pub matcher: &'a Matcher<'a>,
    /// The names of all the sheet's columns.
    pub header: &'a [String],
    /// The matches of the columns to the left of the one that is routed.
    pub earlier: &'a [Match],
}

impl Router<'_> {
    /// Whether the field takes only one value, and an earlier column supplies it. An earlier title
    /// in another language does not count, because it belongs to other records.
    fn is_full(&self, id: FieldId, name: &str, bare: &Bare) -> bool {
        let supplies_it = |(other, found): (&String, &Match)| {
            found.field == Some(id)
                && found.how <= How::Alias
                && (bare.is_repeat || language::of_header(other) == language::of_header(name))
        };
        !self.profile.field(id).repeatable && self.header.iter().zip(self.earlier).any(supplies_it)
    }

    /// Returns `None` if the guideline does not say where this column's values go.
    pub fn route(&self, name: &str, sample: &Sample) -> Option<Match> {
        let bare = undecorated(name);
        let routes = Routes::of(self.profile, &bare.name);
        let variety = routes
            .tells_apart()
            .then(|| bare.variety.or_else(|| variety_in(sample, &bare.name)))
            .flatten();
        let first = variety
            .and_then(|variety| routes.taking(Selection::Only(variety)))
            .or(routes.taking(Selection::All));
        // A plain `Rights` or `Identifier` column of web addresses is routed too, unless the sheet
        // has another column for that field.
        let has_column = || {
            self.header.iter().any(|name| {
                self.matcher
                    .by_own_words(name)
                    .is_some_and(|it| it.field == first)
            })
        };
        if !bare.is_dublin_core
            && (!matches!(variety, Some(Variety::Statement | Variety::Link)) || has_column())
        {
            return None;
        }
        match first {
            Some(id) if !self.is_full(id, name, &bare) => Some(Match::sure(id, How::Alias)),
            Some(id) => match routes.taking(Selection::Further) {
                Some(further) => Some(Match::sure(further, How::Alias)),
                None => Some(Match {
                    others: vec![id],
                    ..Match::none()
                }),
            },
            None => variety.map(|_| Match::none()),
        }
    }
}
