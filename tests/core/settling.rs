//! Taking fixes in any order comes to an end, so no two rules undo each other.

use std::collections::HashSet;

use hubcheck::work::{
    edit::Action,
    sheet::{ColumnId, RowNumber},
};
use proptest::prelude::*;

use crate::fixtures::{cells, config, csv, open};

/// For each field, values that rules would send to one another.
const RIVALS: [(&str, &[&str]); 7] = [
    (
        "Creator",
        &[
            "Edna Hollis",
            "Hollis, Edna",
            "HOLLIS, EDNA",
            "Hollis,Edna",
            "Hollis, Edna (1890-1961)",
            "Hollis, Edna, 1890-1961",
            "Edna Hollis (1890-1961)",
            "Hollis, E.",
            "Holils, Edna",
            "Hemmingway, Ernest, 1899-1961",
            "Hemingway, Ernest, 1899-1961",
            "Two Moons, Mary",
            "Moons, Mary Two",
            "Mary Two Moons",
            "Photo by Edna Hollis",
            "Edna_Hollis",
        ],
    ),
    (
        "Subject (Keyword)",
        &[
            "Agriculure",
            "Agriculture",
            "agriculture",
            "Main_Street",
            "Main Street",
            "Sheep, Wool, Barns",
            "Sheep Wool Barns",
            "Subject: Sheep",
            "Subject Sheep",
        ],
    ),
    (
        "Geographic Coverage",
        &[
            "Bozman, Montana",
            "Bozeman, Montana",
            "Bozeman Montana",
            "Lewiston, Montana",
            "Lewistown, Montana",
            "Portland",
            "Spokane, Idaho",
        ],
    ),
    (
        "Subject (LCSH)",
        &[
            "World War II",
            "Civil War",
            "civil war",
            "Sioux Indians",
            "Korean War",
        ],
    ),
    (
        "Contributing Institution",
        &[
            "Musuem of the Rockies",
            "Museum of the Rockies",
            "Rockies, Museum of the",
        ],
    ),
    (
        "Date Original",
        &[
            "",
            "circa 1904",
            "4518",
            "Roundup, Sept. 14, 1936",
            "undated",
            "1904",
        ],
    ),
    (
        "Date (unknown or estimated)",
        &["", "1925", "July 4, 1921", "circa 1904", "1925-1920"],
    ),
];

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn taking_fixes_always_comes_to_an_end(
        rows in prop::collection::vec(prop::array::uniform7(any::<prop::sample::Index>()), 3..9),
        picks in prop::collection::vec(any::<prop::sample::Index>(), 200),
    ) {
        let row = |picks: &[prop::sample::Index; 7]| RIVALS.iter().zip(picks).map(|((_, values), pick)| (*pick.get(values)).to_owned()).collect();
        let header = RIVALS.iter().map(|(name, _)| (*name).to_owned()).collect();
        let mut file = open("big-sky", csv(&[header].into_iter().chain(rows.iter().map(row)).collect()));
        let mut seen = HashSet::new();
        for pick in picks {
            prop_assert!(seen.insert(cells(file.sheet())), "the fixes go round in a circle: {:?}", file.report().findings);
            let mut findings = file.report().findings;
            findings.retain(|finding| finding.row.is_some() && finding.value.as_ref().is_some_and(|value| !value.is_empty()) && !finding.fixes.is_empty());
            if findings.is_empty() {
                return Ok(());
            }
            let finding = pick.get(&findings);
            for edit in &finding.fixes[0].edits {
                let column = ColumnId(RIVALS.iter().position(|(name, _)| *name == edit.field).unwrap() as _);
                file.act(Action::Type { row: RowNumber(finding.row.unwrap()), column, cells: vec![vec![edit.value.clone()]] }).unwrap();
            }
        }
        prop_assert!(false, "fixes are left after 200 have been taken");
    }
}
