//! Finds the children of a MODS element that no reader has taken yet.

use crate::sheet::feed::tree::Element;

/// Its children of that name that have text which nothing has taken.
pub fn filled<'a>(
    parent: Element<'a>,
    name: &'static str,
) -> impl Iterator<Item = Element<'a>> + Clone {
    parent.named(name).filter(|child| child.is_left())
}

/// Its children of that name that nothing has taken, for those that hold other elements or can be
/// empty.
pub fn untaken<'a>(
    parent: Element<'a>,
    name: &'static str,
) -> impl Iterator<Item = Element<'a>> + Clone {
    parent.named(name).filter(|child| !child.is_taken())
}
