//! What one hub's mapping drops, moves or cuts.

use super::Line;
use crate::{
    profile::dpla::{Mapping, NoFormat, Property},
    text::{WordList, word_list, wording::number},
};

static FILE_FORMATS: WordList = word_list!("dpla-formats", "file_formats");
static TYPES: WordList = word_list!("dpla-formats", "types");

/// DPLA's own test: the text starts with a digit, or has an x with something but a letter on either
/// side.
fn looks_like_size(text: &str) -> bool {
    let is_by = |three: &[u8]| {
        three[1].eq_ignore_ascii_case(&b'x')
            && !three[0].is_ascii_alphabetic()
            && !three[2].is_ascii_alphabetic()
    };
    text.starts_with(|c: char| c.is_ascii_digit()) || text.as_bytes().windows(3).any(is_by)
}

fn as_format(mapping: &Mapping, line: Line) -> Line {
    let fits = |kind: &&NoFormat| match kind {
        NoFormat::FileFormats => FILE_FORMATS.has_in_any_case(&line.text),
        NoFormat::Types => TYPES.has_in_any_case(&line.text),
        NoFormat::Sizes => looks_like_size(&line.text),
    };
    match mapping.not_formats.iter().find(fits) {
        Some(NoFormat::Sizes) if mapping.moves_sizes => {
            Line::new(Property::Extent, &line.text).noting("Moved here from the format.".to_owned())
        }
        Some(NoFormat::Sizes) => line.dropped("it looks like a size, which is no format."),
        Some(NoFormat::Types) => line.dropped("a type is no format."),
        Some(NoFormat::FileFormats) => {
            line.dropped("DPLA shows what the original is, and not the file’s format.")
        }
        None => line,
    }
}

fn cut(line: Line, longest: usize) -> Line {
    let Some((end, _)) = line.text.char_indices().nth(longest) else {
        return line;
    };
    Line::new(line.property, &line.text[..end])
        .losing(format!("Cut after {} characters.", number(longest)))
}

pub(super) fn applied(mapping: &Mapping, lines: Vec<Line>) -> Vec<Line> {
    let mut filled: Vec<Property> = Vec::new();
    let mut apply = |line: Line| {
        let is_further = filled.contains(&line.property);
        filled.extend((!is_further).then_some(line.property));
        match line.property {
            property if is_further && mapping.only_first.contains(&property) => {
                line.dropped("only the first is read.")
            }
            Property::Format => as_format(mapping, line),
            Property::Extent if mapping.only_sizes_as_extent && !looks_like_size(&line.text) => {
                line.dropped("an extent must start with a number, or have two sides as in 8 x 10.")
            }
            Property::Description => cut(line, mapping.longest_description.unwrap_or(usize::MAX)),
            _ => line,
        }
    };
    lines.into_iter().map(&mut apply).collect()
}
