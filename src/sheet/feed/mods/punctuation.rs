//! Joining the parts of a title or a name, which may or may not have kept a catalogue card's
//! punctuation.

/// Adds the part after a joint such as `, `. The joint's mark is left out where the text has one of
/// its own.
pub fn add(text: &mut String, joint: &str, part: &str) {
    let is_marked = match joint {
        ". " | ": " if text.ends_with(['?', '!']) => true,
        ". " if text.ends_with('.') => true,
        _ => text.ends_with([',', ':', ';', '=']),
    };
    if !text.is_empty() && !part.is_empty() {
        text.push_str(if is_marked && !joint.is_empty() {
            " "
        } else {
            joint
        });
    }
    text.push_str(part);
}

/// Drops the mark that led on to the next part of a catalogue card, as in `Leiden :` or `Brill,`.
pub fn without_last_mark(mut text: &str) -> &str {
    while let Some(shorter) = [",", " :", " ;", " /", " ="]
        .iter()
        .find_map(|mark| text.strip_suffix(mark))
    {
        text = shorter.trim_end();
    }
    text
}
