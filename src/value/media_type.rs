//! Media types, as they are written and as they are meant.

use crate::{
    text::{WordList, fold, nearest, word_list, words},
    vocabulary::media_types::{
        TOP_LEVEL, by_extension, find, has_further_extension, misspelling_of,
    },
};

static FORMAT_NAMES: WordList = word_list!("values", "format_names");
static PLAIN_EXTENSIONS: WordList = word_list!("values", "plain_extensions");

/// `text/plain` for `text/plain; charset=utf-8`.
pub fn without_parameters(text: &str) -> &str {
    text.split(';').next().unwrap_or(text)
}

fn is_top_level(text: &str) -> bool {
    TOP_LEVEL
        .iter()
        .any(|known| known.eq_ignore_ascii_case(text))
}

/// Whether the text has the form of a media type, registered or not.
pub fn is_well_formed(text: &str) -> bool {
    let Some((top, subtype)) = text.split_once('/') else {
        return false;
    };
    is_top_level(top)
        && subtype.starts_with(char::is_alphanumeric)
        && !subtype.ends_with('.')
        && subtype
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b".+-_".contains(&byte))
}

/// The known type that the text surely means: by its name, a misspelling, its address or its plain
/// extension.
pub fn parse(text: &str) -> Option<&'static str> {
    let text = text
        .to_ascii_lowercase()
        .replace('\\', "/")
        .replace(' ', "");
    let registry_steps = ["/mediatype/", "/mediatypes/", "/media-types/"];
    let name = registry_steps
        .iter()
        .find_map(|step| text.rsplit_once(step))
        .map_or(text.as_str(), |(_, name)| name);
    let extension = name.trim_start_matches('.');
    let known =
        find(name).or_else(|| by_extension(extension).filter(|_| PLAIN_EXTENSIONS.has(extension)));
    misspelling_of(name).or(known.map(|known| known.name))
}

/// The extensions of the format that the text names in words, such as `Microsoft Word`.
fn extensions_named(text: &str) -> Option<&'static str> {
    let spaced = format!(" {} ", words(&fold(text)).collect::<Vec<_>>().join(" "));
    let mut names = FORMAT_NAMES.iter().filter_map(|pair| pair.split_once('='));
    names
        .find(|(name, _)| spaced.contains(&format!(" {name} ")))
        .map(|(_, extensions)| extensions)
}

/// The types that a text which is none may be getting at, likeliest first.
pub fn guesses(text: &str) -> Vec<&'static str> {
    let mut guesses = Vec::new();
    for word in text
        .rsplit(|c: char| !c.is_alphanumeric())
        .chain(extensions_named(text).unwrap_or_default().split(' '))
    {
        if word.eq_ignore_ascii_case("mp4") {
            guesses.extend(["video/mp4", "audio/mp4"]);
        }
        guesses.extend(parse(word));
    }
    guesses.retain(|name| *name != text);
    guesses
}

/// Whether the text has more to say than a format, as `JPEG, 600 ppi` and `image/tiff (master)`
/// have.
pub fn says_more(text: &str) -> bool {
    let is_figure =
        |word: &str| word.starts_with(char::is_numeric) && word != "2000" && parse(word).is_none();
    let aside = text.split_once('(').map(|(_, aside)| aside);
    words(text).any(is_figure)
        || aside.is_some_and(|aside| guesses(aside).is_empty() && parse(aside).is_none())
}

/// The common types that are spelt nearly so, each as the spelling and as the type.
pub fn near(text: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    nearest(text, PLAIN_EXTENSIONS.iter().filter_map(parse))
        .into_iter()
        .map(|name| (name, name))
}

/// Whether a file of this format can hold sound or moving pictures. One that is no media type
/// might.
pub fn may_play(format: &str) -> bool {
    const CONTAINERS: [&str; 6] = [
        "audio/",
        "video/",
        "application/ogg",
        "application/mp4",
        "application/mxf",
        "application/vnd.rn-",
    ];
    let name = parse(format).map_or_else(|| format.to_ascii_lowercase(), str::to_owned);
    !name.contains('/') || CONTAINERS.iter().any(|start| name.starts_with(start))
}

/// Whether a file with this extension can be of the format. One that is no media type might fit
/// any.
pub fn may_have_extension(format: &str, extension: &str) -> bool {
    let usual = by_extension(extension).map(|usual| usual.name);
    if usual == Some(format) {
        return true;
    }
    let name = without_parameters(format).trim_end_matches('.');
    let Some((_, subtype)) = name.split_once('/').filter(|(top, _)| is_top_level(top)) else {
        return true;
    };
    let name = misspelling_of(name).unwrap_or(name);
    let is_listed =
        find(name).is_some_and(|known| Some(known.name) == usual || known.has_extension(extension));
    if is_listed || has_further_extension(name, extension) {
        return true;
    }
    let subtype = subtype
        .trim_start_matches("x-")
        .trim_start_matches("vnd.")
        .to_ascii_lowercase();
    usual.is_some_and(|usual| usual.ends_with(&format!("/{subtype}")))
        || subtype == "wave" && extension.eq_ignore_ascii_case("wav")
        || subtype
            .split('/')
            .any(|part| part.eq_ignore_ascii_case(extension))
}

/// The extension that files of this format usually have.
pub fn usual_extension(format: &str) -> Option<&'static str> {
    let known = find(parse(format)?)?;
    PLAIN_EXTENSIONS
        .iter()
        .find(|extension| known.has_extension(extension))
        .or_else(|| known.extensions().next())
}
