//! Web addresses.

/// Whether the text is a whole address, which would work as a link.
pub fn is_url(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once("://") else { return false };
    let host = rest.split(['/', '?', '#']).next().unwrap_or_default();
    ["http", "https", "ftp", "rtsp"].iter().any(|known| known.eq_ignore_ascii_case(scheme))
        && host.trim_matches('.').contains('.')
        && !text.contains(char::is_whitespace)
}

/// The address that a text with spaces, or with no scheme, may mean.
pub fn guess(text: &str) -> Option<String> {
    [text.replace(' ', "%20"), format!("https://{text}")].into_iter().find(|address| is_url(address))
}
