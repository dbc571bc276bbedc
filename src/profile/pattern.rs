//! A field's `pattern`.

use regex_lite::Regex;

/// An expression that matches only a whole value.
pub fn compile_pattern(pattern: &str) -> Result<Regex, regex_lite::Error> {
    // By itself first, as `a)(b` would pass for an expression once it is wrapped.
    Regex::new(pattern)?;
    Regex::new(&format!("^(?:{pattern})$"))
}
