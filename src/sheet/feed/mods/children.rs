//! Finds the children of a MODS element that no reader has taken yet.

use crate::sheet::feed::tree::Element;

/// The children of this name that have text which nothing has taken.
pub fn filled<'a>(
    parent: Element<'a>,
    name: &'static str,
) -> impl Iterator<Item = Element<'a>> + Clone {
    parent.named(name).filter(|child| child.is_left())
}

/// The children of this name that nothing has taken. Use it for elements that hold others or can be
/// empty.
pub fn untaken<'a>(
    parent: Element<'a>,
    name: &'static str,
) -> impl Iterator<Item = Element<'a>> + Clone {
    parent.named(name).filter(|child| !child.is_taken())
}
