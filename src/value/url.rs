//! Web addresses.

use crate::text::scan;

/// Whether the text is a whole address, which would work as a link.
pub fn is_url(text: &str) -> bool {
    let Some((scheme, after)) = scan::split_once(text, ":") else {
        return false;
    };
    let Some(rest) = after.strip_prefix("//") else {
        return false;
    };
    let host = &rest[..scan::find(rest.as_bytes(), *b"/?#").unwrap_or(rest.len())];
    ["http", "https", "ftp", "rtsp"]
        .iter()
        .any(|known| known.eq_ignore_ascii_case(scheme))
        && host.trim_matches('.').contains('.')
        && (scan::is_plain(text, [b' ']) || !text.contains(char::is_whitespace))
}

/// The address that a text with spaces, or with no scheme, may mean.
pub fn guess(text: &str) -> Option<String> {
    // Words after a whole address are a remark. Those that lead up to a file's name are a part of
    // it.
    let last_word = text.rsplit(' ').next().unwrap_or(text);
    let is_path = last_word.contains('/') && !last_word.contains("://")
        || super::file_name::is_of_media(last_word);
    let escaped = is_path.then(|| text.replace(' ', "%20"));
    // The extension of a file's name is no domain.
    let is_file_name = !text.contains('/') && super::file_name::is_of_media(text);
    escaped
        .into_iter()
        .chain((!is_file_name).then(|| format!("https://{text}")))
        .find(|address| is_url(address))
}

/// The address that a text opens with, without the words after it.
pub fn opening(text: &str) -> Option<&str> {
    text.split_once(' ')
        .map(|(first, _)| first)
        .filter(|first| is_url(first))
}

/// Whether a schema would take it as `anyURI`.
pub fn is_well_formed(text: &str) -> bool {
    let is_escape = |after: &str| {
        after
            .as_bytes()
            .get(..2)
            .is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
    };
    let host = text
        .split('/')
        .nth(2)
        .unwrap_or_default()
        .split(['?', '#'])
        .next()
        .unwrap_or_default();
    is_url(text)
        && !text.contains(['[', ']'])
        && text.matches('#').count() < 2
        && text.split('%').skip(1).all(is_escape)
        && !host.contains('@')
        && host
            .split_once(':')
            .is_none_or(|(_, port)| port.parse::<u16>().is_ok())
}
