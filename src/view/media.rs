//! The sheet's file names against the names in a folder of scans.

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::{
    Error, check::Submission, order::Order, profile::Kind, rules::values::values, sheet::RowNumber, triage::is_hidden,
};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MediaCheck {
    pub matched: usize,
    /// The row, the name that it gives, and a file that differs from it only in case or extension.
    pub without_file: Vec<(RowNumber, String, Option<String>)>,
    pub without_row: Vec<String>,
}

/// macOS stores accents apart from their letters.
fn base_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).nfc().collect()
}

fn stem(name: &str) -> String {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_lowercase()
}

impl Submission {
    pub fn compare_media(&self, paths: &[String]) -> Result<MediaCheck, Error> {
        let fields = self.profile().each_field().filter(|(_, field)| field.kind == Kind::FileName);
        let columns: Vec<_> = fields.filter_map(|(id, _)| self.context.columns.filling(id).next()).collect();
        if columns.is_empty() {
            return Err("No column of this sheet is matched to a field of file names.".into());
        }
        let is_clutter = |name: &String| {
            ["thumbs.db", "desktop.ini"].contains(&name.to_lowercase().as_str()) || *name == base_name(&self.name)
        };
        let mut files: Vec<String> = paths
            .iter()
            .filter(|path| !is_hidden(path))
            .map(|path| base_name(path))
            .filter(|name| !is_clutter(name))
            .collect();
        files.order();
        files.dedup();
        let by_stem: HashMap<String, &String> = files.iter().map(|name| (stem(name), name)).collect();
        let (mut check, mut named) = (MediaCheck::default(), HashSet::default());
        for row in self.sheet.rows() {
            for name in
                columns.iter().flat_map(|column| values(self.sheet.text(row, *column), Kind::FileName)).map(base_name)
            {
                match files.binary_search(&name) {
                    Ok(_) => check.matched += 1,
                    Err(_) => check.without_file.push((
                        self.sheet.number(row),
                        name.clone(),
                        by_stem.get(&stem(&name)).map(|like| (*like).clone()),
                    )),
                }
                named.insert(name);
            }
        }
        check.without_row = files.iter().filter(|name| !named.contains(*name)).cloned().collect();
        Ok(check)
    }
}
