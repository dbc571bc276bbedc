//! The kinds of error that a caller of the released API can match.

use hubcheck::{Checker, Error, ErrorKind};

fn checker() -> Checker {
    Checker::new("2026-01-31".parse().unwrap())
}

fn refusal_of(file: &[u8]) -> Error {
    checker().check("any", file.to_vec(), None).unwrap_err()
}

#[test]
fn an_id_that_no_profile_has() {
    let sheet = b"Title\nMain Street\n".to_vec();
    let error = checker()
        .check("a.csv", sheet, Some("nowhere"))
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownProfile);
    assert!(
        error
            .to_string()
            .starts_with("There is no profile \"nowhere\".")
    );
}

#[test]
fn a_profile_that_is_not_valid() {
    for toml in [
        "not TOML",
        "version = 1",
        "version = 1\nid = \"a\"\nname = \"A\"\nextends = \"nowhere\"",
    ] {
        let error = checker().add_profile(toml).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidProfile, "{error}");
    }
}

#[test]
fn a_list_that_is_not_valid() {
    for list in ["", "<!doctype html>\n<html></html>"] {
        let error = checker().add_list("tgm", list.as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidList, "{error}");
    }
}

#[test]
fn a_file_of_another_type() {
    assert_eq!(
        refusal_of(b"%PDF-1.7\n").kind(),
        ErrorKind::UnsupportedFormat
    );
}

#[test]
fn a_file_that_is_empty_or_cut_short() {
    let workbook = include_bytes!("../fixtures/small.xls");
    for file in [&[], &workbook[..600]] {
        let error = refusal_of(file);
        assert_eq!(error.kind(), ErrorKind::UnreadableFile, "{error}");
    }
}

#[test]
fn a_file_over_a_limit() {
    let wide_row = "a,".repeat(3000) + "\n";
    let error = refusal_of(wide_row.repeat(2).as_bytes());
    assert_eq!(error.kind(), ErrorKind::FileTooLarge, "{error}");
}

#[test]
fn an_error_made_from_words_keeps_them_and_has_no_special_kind() {
    let error = Error::from("It failed.");
    assert_eq!(error.kind(), ErrorKind::Other);
    assert_eq!(error.to_string(), "It failed.");
}
