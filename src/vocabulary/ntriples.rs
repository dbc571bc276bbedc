//! Terms from a publisher's N-Triples, in MADS, SKOS or SKOS-XL.

use foldhash::HashMap;

use super::import::Entry;

/// The few statements that matter, kept as the lines stream by.
#[derive(Default)]
pub(super) struct Graph {
    /// Concept and text.
    preferred: Vec<(String, String)>,
    variants: Vec<(String, String)>,
    /// Concept, the node that holds its label, and whether that label is preferred.
    links: Vec<(String, String, bool)>,
    node_labels: HashMap<String, String>,
    codes: HashMap<String, String>,
}

pub(super) fn is_triple(line: &str) -> bool {
    parts(line).is_some()
}

fn parts(line: &str) -> Option<(&str, &str, &str)> {
    let (subject, rest) = line.trim().split_once([' ', '\t'])?;
    let (predicate, object) = rest.trim_start().strip_prefix('<')?.split_once('>')?;
    let object = object.strip_suffix('.')?.trim();
    (subject.starts_with('<') || subject.starts_with("_:")).then_some((subject, predicate, object))
}

/// A literal's text, if it is English or of no stated language.
fn english(object: &str) -> Option<String> {
    let (quoted, tag) = object.strip_prefix('"')?.rsplit_once('"')?;
    if tag.strip_prefix('@').is_some_and(|tag| !tag.split('-').next().unwrap_or(tag).eq_ignore_ascii_case("en")) {
        return None;
    }
    let (mut text, mut chars) = (String::new(), quoted.chars());
    while let Some(c) = chars.next() {
        text.push(match (c == '\\').then(|| chars.next()).flatten() {
            Some(form @ ('u' | 'U')) => {
                let digits: String = chars.by_ref().take(if form == 'u' { 4 } else { 8 }).collect();
                char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
            }
            Some('t' | 'n' | 'r' | 'b' | 'f') => ' ',
            Some(escaped) => escaped,
            None => c,
        });
    }
    Some(text)
}

impl Graph {
    /// Takes in one line. `None` if it is no statement.
    pub fn add(&mut self, line: &str) -> Option<()> {
        let (subject, predicate, object) = parts(line)?;
        let name = predicate.rsplit(['#', '/']).next()?;
        let labelled = || english(object).map(|text| (subject.to_owned(), text));
        match (name, object.starts_with('"')) {
            // A blank node's label is a piece of another heading, not a term.
            ("authoritativeLabel" | "prefLabel", true) if subject.starts_with('<') => self.preferred.extend(labelled()),
            ("altLabel", true) => self.variants.extend(labelled()),
            ("variantLabel" | "literalForm", true) => self.node_labels.extend(labelled()),
            ("code" | "notation", true) => self.codes.extend(labelled()),
            ("hasVariant" | "altLabel" | "prefLabel", false) => {
                self.links.push((subject.to_owned(), object.to_owned(), name == "prefLabel"));
            }
            _ => {}
        }
        Some(())
    }

    pub fn entries(mut self) -> Vec<Entry> {
        for (concept, node, preferred) in self.links {
            let labels = if preferred { &mut self.preferred } else { &mut self.variants };
            labels.extend(self.node_labels.get(&node).map(|text| (concept, text.clone())));
        }
        let names: HashMap<&str, &str> =
            self.preferred.iter().rev().map(|(concept, text)| (concept.as_str(), text.as_str())).collect();
        let code = |concept: &str| self.codes.get(concept).map_or("", String::as_str);
        let terms = self.preferred.iter().map(|(concept, text)| Entry::new(text, code(concept), ""));
        let variants =
            self.variants.iter().filter_map(|(concept, text)| Some(Entry::new(text, "", names.get(concept.as_str())?)));
        terms.chain(variants).collect()
    }
}
