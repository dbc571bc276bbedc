//! A safe fix of a good value that has been damaged gives its letters and digits back, or does not
//! apply.

use hubcheck::work::{edit::Action, text::letters};
use proptest::{
    prelude::*,
    sample::{Index, select},
};

use crate::fixtures::{config, one, under};

const STATEMENTS: [&str; 9] = [
    "InC",
    "InC-EDU",
    "InC-NC",
    "InC-RUU",
    "InC-OW-EU",
    "NoC-US",
    "NoC-NC",
    "NKC",
    "CNE",
];
const LICENCES: [&str; 6] = ["by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"];

/// A profile, a field, and values of it with no fault.
const GOOD: &[(&str, &str, &[&str])] = &[
    (
        "big-sky",
        "Date Original",
        &["1896", "1896-07", "1896-07-04", "1911-12-10", "1901-1912"],
    ),
    (
        "big-sky",
        "Type",
        &[
            "Image",
            "StillImage",
            "MovingImage",
            "Text",
            "Sound",
            "PhysicalObject",
            "Image; Text",
        ],
    ),
    (
        "big-sky",
        "Digital Format",
        &[
            "image/jpeg",
            "image/jp2",
            "image/tiff",
            "application/pdf",
            "audio/mpeg",
            "video/mp4",
        ],
    ),
    (
        "big-sky",
        "Language",
        &[
            "eng", "spa", "fra", "deu", "nor", "zho", "cro", "bla", "rus", "ita", "eng; swe",
        ],
    ),
    (
        "big-sky",
        "Subject (TGM)",
        &["Houses", "Horses", "Miners", "Automobiles"],
    ),
    (
        "big-sky",
        "Genre (Short List)",
        &["photographs", "maps", "postcards", "oral histories"],
    ),
    (
        "big-sky",
        "Creator",
        &["Hollis, Edna", "Berg, Nils, 1880-1950"],
    ),
    ("big-sky", "File Name", &["barn-01.jpg"]),
    ("dpla", "Date", &["1896-07-04", "1901/1912", "1911-12"]),
];

fn good_values() -> Vec<(&'static str, &'static str, String)> {
    let statements =
        STATEMENTS.map(|kind| format!("http://rightsstatements.org/vocab/{kind}/1.0/"));
    let licences = LICENCES.map(|kind| format!("https://creativecommons.org/licenses/{kind}/4.0/"));
    let rights = statements
        .into_iter()
        .chain(licences)
        .map(|value| ("big-sky", "Rights Management", value));
    let others = GOOD.iter().flat_map(|&(profile, field, values)| {
        values
            .iter()
            .map(move |&value| (profile, field, value.into()))
    });
    rights.chain(others).collect()
}

/// Each way in which a space, a dash or a dropped letter can damage the value.
fn damaged(value: &str) -> Vec<String> {
    let at_place = |(at, c): (usize, char)| {
        let (before, rest, after) = (&value[..at], &value[at..], &value[at + 1..]);
        let mut all = vec![format!("{before} {rest}")];
        // A dash within a number can make another good date, which nobody could tell from a damaged
        // one.
        all.extend(
            (!c.is_numeric() || !before.ends_with(char::is_numeric))
                .then(|| format!("{before}-{rest}")),
        );
        all.extend(
            ["–", " - ", " "]
                .iter()
                .filter(|_| c == '-')
                .map(|dash| format!("{before}{dash}{after}")),
        );
        all.extend(c.is_alphabetic().then(|| format!("{before}{after}")));
        all
    };
    value.char_indices().flat_map(at_place).collect()
}

fn after_safe_fixes(profile: &str, field: &str, value: &str) -> String {
    let mut file = one(profile, &[(field, value)]);
    file.act(Action::FixSafely(None)).unwrap();
    under(&file, field).remove(0)
}

#[test]
fn the_good_values_have_no_safe_fix() {
    for (profile, field, good) in good_values() {
        assert_eq!(after_safe_fixes(profile, field, &good), good);
    }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn a_safe_fix_restores_a_damaged_value_or_does_not_apply((profile, field, good) in select(good_values()), way: Index) {
        let bad = way.get(&damaged(&good)).clone();
        let fixed = after_safe_fixes(profile, field, &bad);
        prop_assert!(letters(&fixed) == letters(&good) || fixed == bad, "{bad:?} became {fixed:?}");
    }
}
