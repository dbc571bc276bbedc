//! What the user has ticked, unticked and typed in the review, before it is applied.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::edit::Ruling;

/// Identifies a group by a hash of its content, not by its position, so that a tick survives a
/// reload and a change to the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct GroupId(pub(super) u64);

/// Identifies a line of a group in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LineId(pub(super) u64);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Tick {
    On,
    Off,
    /// The line is ticked, and the user has typed this text in place of the guess.
    Edited(String),
}

impl Tick {
    pub(super) fn ruling(&self) -> Ruling<'_> {
        match self {
            Self::On => Ruling::Ticked,
            Self::Edited(text) if !text.trim().is_empty() => Ruling::Edited(text.trim()),
            Self::Off | Self::Edited(_) => Ruling::Unticked,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct OfGroup {
    all: Option<Tick>,
    lines: BTreeMap<LineId, Tick>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ticks(BTreeMap<GroupId, OfGroup>);

impl Ticks {
    /// Ticks or unticks one line, or the whole group if `line` is `None`. Ticking a group keeps the
    /// texts that were typed for its lines.
    pub fn set(&mut self, group: GroupId, line: Option<LineId>, tick: Tick) {
        let of_group = self.0.entry(group).or_default();
        match line {
            Some(line) => _ = of_group.lines.insert(line, tick),
            None => {
                of_group
                    .lines
                    .retain(|_, own| tick == Tick::On && matches!(own, Tick::Edited(_)));
                of_group.all = Some(tick);
            }
        }
    }

    /// The line's own tick, or else its group's. `None` if the user has touched neither.
    pub fn get(&self, group: GroupId, line: Option<LineId>) -> Option<&Tick> {
        let of_group = self.0.get(&group)?;
        line.and_then(|line| of_group.lines.get(&line))
            .or(of_group.all.as_ref())
    }
}
