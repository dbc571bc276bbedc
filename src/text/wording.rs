//! Numbers, lists and quotations as they stand in messages.

/// `12345` as `12,345`.
pub fn number(n: usize) -> String {
    group_thousands(&n.to_string())
}

/// `12345` as `12,345`, for digits that no number type may hold.
pub fn group_thousands(digits: &str) -> String {
    let mut grouped = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// `1 row`, `2 rows`.
pub fn count(n: usize, noun: &str) -> String {
    format!(
        "{} {}",
        number(n),
        if n == 1 {
            noun.to_owned()
        } else {
            super::plural(noun)
        }
    )
}

/// `a, b or c`.
pub fn series(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((last, [])) => (*last).to_owned(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// The first few of `total` things: `2, 5, 9 and 40 more`.
pub fn some_of(shown: impl IntoIterator<Item = impl ToString>, total: usize) -> String {
    let mut items: Vec<String> = shown.into_iter().map(|item| item.to_string()).collect();
    if total > items.len() {
        items.push(format!("{} more", number(total - items.len())));
    }
    series(&items, "and")
}

/// At most `most` characters on one line, with control characters made visible.
pub fn excerpt(text: &str, most: usize) -> String {
    let visible = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        '\0'..='\u{1F}' => char::from_u32(0x2400 + c as u32).unwrap_or(c),
        _ if c.is_control() => '\u{2426}',
        _ => c,
    };
    let mut chars = text.chars();
    let mut shown: String = chars.by_ref().take(most).map(visible).collect();
    if chars.next().is_some() {
        shown.push('…');
    }
    shown
}

/// A value as a message shows it.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 80))
}
