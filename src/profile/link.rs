//! A profile in the fragment of a link, which a browser sends to no server.
//!
//! The fragment is `guideline=1.DATA`. The 1 is the version of this format, and DATA is the
//! profile's TOML, compressed with zlib and written in the Base64 for addresses. Its checksum shows
//! a link that has been cut short.

use std::io::Read;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{
    Compression,
    read::{ZlibDecoder, ZlibEncoder},
};
use regex_lite::RegexBuilder;

use super::{Profile, Profiles};
use crate::text::{Error, stable_hash, toml, wording::excerpt};

pub const LINK_KEY: &str = "guideline=";
const VERSION: &str = "1";
const MOST_CHARACTERS: usize = 32_000;
/// Unpacked. A few characters can unpack to a great many.
const MOST_BYTES: usize = 256_000;
const MOST_PATTERNS: usize = 100;
const MOST_PATTERN_BYTES: usize = 100_000;
const LONGEST_NAME: usize = 80;

const ID_PREFIX: &str = "link-";
const NAME_SUFFIX: &str = " (from a link)";
const GROUP: &str = "From a link";
const DAMAGED: &str = "The link has been cut short or changed. Ask whoever sent it to send it \
    again.";

pub fn is_from_link(id: &str) -> bool {
    id.strip_prefix(ID_PREFIX)
        .is_some_and(|hash| hash.len() == 16 && hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

/// A profile's name without the words that say that it is from a link.
pub fn name_without_origin(name: &str) -> &str {
    name.strip_suffix(NAME_SUFFIX).unwrap_or(name)
}

/// The fragment, without its `#`.
pub fn to_link(profile: &Profile) -> Result<String, Error> {
    let (text, mut packed) = (profile.to_toml(), Vec::new());
    ZlibEncoder::new(text.as_bytes(), Compression::best())
        .read_to_end(&mut packed)
        .map_err(|error| error.to_string())?;
    let fragment = format!("{LINK_KEY}{VERSION}.{}", URL_SAFE_NO_PAD.encode(packed));
    if fragment.len() > MOST_CHARACTERS || text.len() > MOST_BYTES || has_costly_patterns(&text) {
        return Err("This guideline is too large for a link. Make a site for it.".into());
    }
    Ok(fragment)
}

fn unpacked(fragment: &str) -> Result<String, Error> {
    const TOO_LARGE: &str = "The guideline is too large for a link.";
    let (version, data) = fragment
        .strip_prefix(LINK_KEY)
        .and_then(|rest| rest.split_once('.'))
        .ok_or(DAMAGED)?;
    if version != VERSION {
        return Err("It was made by a newer Hubcheck than this site has.".into());
    } else if fragment.len() > MOST_CHARACTERS {
        return Err(TOO_LARGE.into());
    }
    let (packed, mut bytes) = (
        URL_SAFE_NO_PAD.decode(data).map_err(|_| DAMAGED)?,
        Vec::new(),
    );
    ZlibDecoder::new(&packed[..])
        .take(MOST_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|_| DAMAGED)?;
    if bytes.len() > MOST_BYTES {
        return Err(TOO_LARGE.into());
    }
    Ok(String::from_utf8(bytes).map_err(|_| DAMAGED)?)
}

/// A few characters, such as `(a{999}){999}`, can make a pattern that takes long to compile.
fn has_costly_patterns(text: &str) -> bool {
    let fields = toml::parse::<Profile>(text).unwrap_or_default().fields;
    let patterns: Vec<String> = fields
        .into_iter()
        .filter_map(|field| field.pattern)
        .collect();
    let is_costly = |pattern: &String| {
        RegexBuilder::new(pattern)
            .size_limit(MOST_PATTERN_BYTES)
            .build()
            .is_err()
    };
    patterns.len() > MOST_PATTERNS || patterns.iter().any(is_costly)
}

/// Anyone can make a link, so its profile takes no other's id, is never chosen for a file unasked,
/// and says in its name where it is from. The id follows from the content, so the same guideline
/// has the same id in every browser.
pub fn from_link(fragment: &str, profiles: &Profiles) -> Result<Profile, Error> {
    let text = unpacked(fragment)?;
    if has_costly_patterns(&text) {
        return Err("It has too many patterns for a link, or one that is too complex.".into());
    }
    let given = profiles.parse(&text).map_err(|error| error.cause)?;
    let profile = Profile {
        id: String::new(),
        name: format!(
            "{}{NAME_SUFFIX}",
            excerpt(name_without_origin(&given.name), LONGEST_NAME)
        ),
        group: GROUP.to_owned(),
        only_by_choice: true,
        fallback: false,
        extends: None,
        compare_with: None,
        ..given
    };
    Ok(Profile {
        id: format!("{ID_PREFIX}{:016x}", stable_hash(profile.to_toml())),
        ..profile
    })
}
