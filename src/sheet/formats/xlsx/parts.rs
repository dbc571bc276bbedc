//! How the parts of an XLSX file point to one another.

use crate::sheet::{
    ReadError,
    workbook::{
        package::Package,
        xml::{Flow, Node, attribute},
    },
};

/// The most sheets, styles or links that are read. It is more than Excel itself allows.
pub const MAX_LISTED: usize = 100_000;

pub struct Relationship {
    pub id: String,
    /// The last segment of its type's address, which is the same in transitional and strict OOXML.
    pub kind: String,
    /// A part's name, or an address outside the file.
    pub target: String,
}

fn resolved(folder: &str, target: &str) -> String {
    let target = target.replace('\\', "/").replace("%20", " ");
    let mut steps: Vec<&str> = if target.starts_with('/') {
        Vec::new()
    } else {
        folder.split_terminator('/').collect()
    };
    for step in target.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// The relationships of a part. An empty name gives those of the package itself.
pub fn relationships(
    package: &mut Package<'_>,
    part: &str,
) -> Result<Vec<Relationship>, ReadError> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let (list, mut found) = (format!("{folder}_rels/{name}.rels"), Vec::new());
    if !package.has(&list) {
        return Ok(found);
    }
    package.walk(&list, |node| {
        if let Node::Open("Relationship", tag) = node {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|name| attribute(tag, name).unwrap_or_default());
            let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
            found.push(Relationship {
                id,
                target: if kind == "hyperlink" {
                    target
                } else {
                    resolved(folder, &target)
                },
                kind,
            });
        }
        Ok(if found.len() < MAX_LISTED {
            Flow::Continue
        } else {
            Flow::Stop
        })
    })?;
    Ok(found)
}
