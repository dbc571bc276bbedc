//! Where the grid's columns stand. The title's column is pinned to an edge whenever it would be out
//! of sight.

/// In pixels.
pub const NARROWEST: usize = 40;
const WIDEST_FITTED: usize = 300;
const WIDEST_TITLE: usize = 400;
const PER_CHARACTER: usize = 7;
/// The padding, and room for a finding's sign or a column's letters.
const MARGIN: usize = 34;

/// Wide enough for so many characters, and for most of its name. Titles that have yet to be typed
/// need room too.
pub fn fitted(characters: usize, name: &str, is_title: bool) -> usize {
    let characters = characters
        .max(name.chars().count().min(22) + 1)
        .max(if is_title { 20 } else { 0 });
    (characters * PER_CHARACTER + MARGIN).min(if is_title {
        WIDEST_TITLE
    } else {
        WIDEST_FITTED
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub column: usize,
    /// In pixels, from the row numbers.
    pub left: usize,
    pub width: usize,
    pub is_cut: bool,
    pub is_pinned: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// By column.
    pub widths: Vec<usize>,
    pub title: Option<usize>,
    /// The pixels that there are for the columns.
    pub room: usize,
}

impl Layout {
    /// These columns side by side, as far as they fit between two edges.
    fn fill(&self, columns: std::ops::Range<usize>, mut left: usize, right: usize) -> Vec<Slot> {
        let (mut slots, most) = (Vec::new(), right - left);
        for column in columns {
            if left >= right {
                break;
            }
            let whole = self.widths[column].min(most);
            let width = whole.min(right - left);
            slots.push(Slot {
                column,
                left,
                width,
                is_cut: width < whole,
                is_pinned: false,
            });
            left += width;
        }
        slots
    }

    /// From left to right, when the grid has been scrolled to this column.
    pub fn slots(&self, first: usize) -> Vec<Slot> {
        let plain = self.fill(first..self.widths.len(), 0, self.room);
        let is_hidden = |title: &usize| {
            *title < self.widths.len()
                && plain
                    .iter()
                    .all(|slot| slot.column != *title || slot.is_cut)
        };
        let Some(title) = self.title.filter(is_hidden) else {
            return plain;
        };
        let width = self.widths[title].min(self.room * 2 / 5);
        let pinned = |left| Slot {
            column: title,
            left,
            width,
            is_cut: false,
            is_pinned: true,
        };
        if title < first {
            [
                vec![pinned(0)],
                self.fill(first..self.widths.len(), width, self.room),
            ]
            .concat()
        } else {
            let before = self.fill(first..title, 0, self.room - width);
            let left = before.last().map_or(0, |slot| slot.left + slot.width);
            [
                before,
                vec![Slot {
                    width: self.room - left,
                    ..pinned(left)
                }],
            ]
            .concat()
        }
    }

    /// The column to scroll to so that `wanted` is whole in its own place, moving as little as can
    /// be.
    pub fn first_for(&self, wanted: usize, first: usize) -> usize {
        let shows = |first: &usize| {
            self.slots(*first)
                .iter()
                .any(|slot| slot.column == wanted && !slot.is_cut && !slot.is_pinned)
        };
        (first..wanted).find(shows).unwrap_or(wanted)
    }

    /// The furthest that the grid can be scrolled.
    pub fn last_first(&self) -> usize {
        let last = self.widths.len().saturating_sub(1);
        self.first_for(last, last.saturating_sub(self.room / NARROWEST))
    }
}
