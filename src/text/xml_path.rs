//! A small part of XPath: `note[@type='content']` or `name[role/roleTerm='creator']/namePart`.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step<'a> {
    pub name: &'a str,
    /// Names and their values.
    pub attributes: Vec<(&'a str, &'a str)>,
    /// Paths of plain names below this element, and their texts.
    pub children: Vec<(&'a str, &'a str)>,
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// The first step, and what follows it.
fn step(text: &str) -> Option<(Step<'_>, &str)> {
    let (name, mut rest) = text.split_at(text.find(['[', '/']).unwrap_or(text.len()));
    let mut step = Step {
        name: Some(name).filter(|name| is_name(name))?,
        attributes: Vec::new(),
        children: Vec::new(),
    };
    while let Some(condition) = rest.strip_prefix('[') {
        let (key, quoted) = condition.split_once("='")?;
        let (value, after) = quoted.split_once("']")?;
        let is_new = |name: &str| step.attributes.iter().all(|(earlier, _)| *earlier != name);
        match key.strip_prefix('@') {
            Some(name) if is_name(name) && is_new(name) => step.attributes.push((name, value)),
            None if key.split('/').all(is_name) => step.children.push((key, value)),
            _ => return None,
        }
        rest = after;
    }
    Some((step, rest))
}

/// At least one step, the outermost first.
pub fn parse(mut text: &str) -> Option<Vec<Step<'_>>> {
    let mut steps = Vec::new();
    loop {
        let (next, rest) = step(text)?;
        steps.push(next);
        if rest.is_empty() {
            return Some(steps);
        }
        text = rest.strip_prefix('/')?;
    }
}
