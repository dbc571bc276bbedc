//! The command, run as a user would run it.

use std::{fs, path::PathBuf, process::Command};

use serde_json::{Value, json};

use crate::fixtures::zip;

/// Runs the command in a folder of its own, and gives its exit status, output and messages.
fn run(test: &str, files: &[(&str, &[u8])], line: &str) -> (i32, String, String) {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(test);
    fs::create_dir_all(&folder).unwrap();
    files
        .iter()
        .for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    let done = Command::new(env!("CARGO_BIN_EXE_hubcheck"))
        .args(line.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    (
        done.status.code().unwrap(),
        String::from_utf8(done.stdout).unwrap(),
        String::from_utf8(done.stderr).unwrap(),
    )
}

#[test]
fn the_exit_status_tells_clean_from_faulty_from_unreadable() {
    let files: [(&str, &[u8]); 3] = [
        ("good.csv", b"Title,Date\nBarn,May 1900\n"),
        ("bad.csv", b"Title,Date\n,1900\n"),
        ("scan.csv", b"%PDF-1.4"),
    ];
    let status = |line| run("status", &files, line).0;
    assert_eq!(
        [
            "check good.csv",
            "check bad.csv",
            "check scan.csv",
            "check absent.csv",
            "check good.csv --profile nothing",
            "export bad.csv --to qdc",
            "frobnicate"
        ]
        .map(status),
        [0, 1, 2, 2, 2, 0, 2]
    );
    assert!(
        run("status", &files, "check scan.csv")
            .2
            .starts_with("hubcheck: scan.csv: This is a PDF")
    );
}

#[test]
fn the_json_report_keeps_its_shape() {
    let (_, out, _) = run(
        "json",
        &[("a.csv", b"Title,Date\nBarn,May 1900\n")],
        "check a.csv --format json",
    );
    let finding = json!({
        "rule": "date-format", "severity": "warning", "row": 2, "column": "B", "field": "Date", "value": "May 1900",
        "message": "Date \"May 1900\" is not in a searchable form. Use 1900-05.",
        "fixes": [{"safe": true, "edits": [{"field": "Date", "column": "B", "value": "1900-05"}]}],
    });
    let reading = "Read as UTF-8 text separated by commas, with the column names in row 1.";
    let column =
        |letter, name| json!({"column": letter, "header": name, "field": name, "proposed": []});
    let columns = [column("A", "Title"), column("B", "Date")];
    let lists = [
        json!({"id": "spelling", "name": "English spelling", "edition": "SCOWL 2020.12.07, FAST 2026.7.24"}),
    ];
    let file = json!({"name": "a.csv", "profile": "dublin-core", "records": 1, "ready": 1, "pages": 0, "reading": reading, "lists": lists, "columns": columns, "findings": [finding]});
    assert_eq!(
        serde_json::from_str::<Value>(&out).unwrap(),
        json!({"report_version": 1, "files": [file]})
    );
}

#[test]
fn read_and_export_take_the_reading_flags() {
    let files: [(&str, &[u8]); 1] = [("a.txt", b"x;y\nTitle;Date\nBarn, red;May 1900\n")];
    let read: Value = serde_json::from_str(
        &run(
            "flags",
            &files,
            "read a.txt --header-row 2 --separator semicolon",
        )
        .1,
    )
    .unwrap();
    assert_eq!(
        (&read["header_row"], &read["rows"]),
        (
            &json!(2),
            &json!([{"row": 3, "cells": ["Barn, red", "May 1900"]}])
        )
    );
    assert_eq!(
        run(
            "flags",
            &files,
            "export a.txt --header-row 2 --separator ; --fix --to csv"
        )
        .1,
        "Title,Date\r\n\"Barn, red\",1900-05\r\n"
    );
}

#[test]
fn a_folder_is_triaged_past_an_unreadable_file() {
    let archive = zip(&[
        ("inner/c.csv", "Title,Identifier\nShop,X1\n"),
        ("__MACOSX/._c.csv", "junk"),
    ]);
    let files: [(&str, &[u8]); 4] = [
        ("a.csv", b"Title,Identifier\nBarn,x1\n"),
        ("b.xlsx", b"PK\x03\x04cut"),
        ("more.zip", &archive),
        ("scan.jpg", b""),
    ];
    let (status, out, _) = run("folder", &files, "check .");
    let table = out.split("after the quick steps\n").nth(1).unwrap();
    assert_eq!(
        (
            status,
            table.lines().take_while(|line| !line.is_empty()).count()
        ),
        (2, 3),
        "{out}"
    );
    assert!(
        table.contains("damaged")
            && table.contains("is in ./a.csv (row 2) and ./more.zip/inner/c.csv (row 2)"),
        "{out}"
    );
    assert_eq!(
        run("folder", &files, "check . --format json")
            .1
            .matches("unique-across-files")
            .count(),
        2
    );
}

#[test]
fn a_dictionary_and_a_list_become_a_working_profile() {
    let files: [(&str, &[u8]); 3] = [
        ("fields.txt", include_bytes!("../fixtures/dictionary.txt")),
        ("terms.txt", b"Barns\n"),
        (
            "a.csv",
            b"Title,Photo Date,Format,Topics\nBarn,1900,image/jpeg,Barnz\n",
        ),
    ];
    assert!(
        run("own", &files, "profile import fields.txt -o county.toml")
            .2
            .contains("Donor")
    );
    assert_eq!(
        run(
            "own",
            &files,
            "vocabulary terms.txt --edition spring -o tgm.terms"
        )
        .0,
        0
    );
    let (status, out, _) = run(
        "own",
        &files,
        "check a.csv --profile county.toml --vocabularies .",
    );
    assert!(
        status == 0 && out.contains("TGM (spring)") && out.contains("Did you mean \"Barns\"?"),
        "{out}"
    );
}

#[test]
fn generated_files_are_current() {
    assert_eq!(
        run("generated", &[], "rules").1,
        include_str!("../../docs/rules.md"),
        "run: hubcheck rules > docs/rules.md"
    );
    assert_eq!(
        run("generated", &[], "profile schema").1,
        include_str!("../../schemas/profile.schema.json"),
        "run: hubcheck profile schema > schemas/profile.schema.json"
    );
}

#[test]
fn an_export_names_the_rows_that_it_lacks() {
    let files: [(&str, &[u8]); 1] = [("a.csv", b"Title,Date\nRequired,Optional\nBarn,1900\n")];
    let (_, out, told) = run("left-out", &files, "export a.csv --to csv");
    assert!(
        !out.contains("Required")
            && told.contains("Left out row 2 (instructions)")
            && told.contains("--put-back")
    );
    let (_, out, told) = run("left-out", &files, "export a.csv --to csv --put-back");
    assert_eq!(
        (out.as_str(), told.as_str()),
        ("Title,Date\r\nRequired,Optional\r\nBarn,1900\r\n", "")
    );
}

#[test]
fn choices_are_made_by_flags_and_repeated_by_their_recipe() {
    let header = "Heading,Photographer,Shelf,scan\n";
    let [first, next] = [
        "Photograph of horses,Lee,3,C:\\scans\\a.jpg\n",
        "Map of the mines,Kim,4,b.tif\n",
    ]
    .map(|row| format!("{header}{row}"));
    let files: [(&str, &[u8]); 2] = [
        ("first.csv", first.as_bytes()),
        ("next.csv", next.as_bytes()),
    ];
    let choices =
        "--profile big-sky --match Heading=Title --ideas --answer Contributing-Institution=Museum";
    assert_eq!(
        run(
            "recipe",
            &files,
            &format!("export first.csv {choices} --to recipe -o r.toml")
        )
        .0,
        0
    );
    let (_, out, told) = run(
        "recipe",
        &files,
        "export next.csv --recipe r.toml --hub-columns --to csv",
    );
    let table = crate::fixtures::cells(&crate::fixtures::read(out));
    let cell =
        |name: &str| table[1][table[0].iter().position(|header| header == name).unwrap()].as_str();
    assert_eq!(
        [
            "Title",
            "Creator",
            "Digital Format",
            "Type",
            "Contributing Institution"
        ]
        .map(cell),
        ["Map of the mines", "Kim", "image/tiff", "Image", "Museum"]
    );
    assert!(
        told.contains("Left out 1 column") && told.contains("\"Shelf\""),
        "{told}"
    );
    let (status, _, told) = run(
        "recipe",
        &files,
        "check next.csv --profile big-sky --answer Titel=x",
    );
    assert!(
        status == 2 && told.contains("Did you mean \"Title\"?"),
        "{told}"
    );
}

#[test]
fn compare_tells_what_has_changed() {
    let files: [(&str, &[u8]); 2] = [
        ("old.csv", b"Identifier,Title\na,\n"),
        (
            "new.xml",
            b"<dc><identifier>a</identifier><title>Barn</title></dc>",
        ),
    ];
    let (status, out, _) = run("compare", &files, "compare old.csv new.xml");
    assert!(
        status == 0 && out.contains("1 changed") && out.contains("1 problem mended"),
        "{out}"
    );
    let (status, out, _) = run("compare", &files, "compare new.xml old.csv --format json");
    assert_eq!(
        (
            status,
            &serde_json::from_str::<Value>(&out).unwrap()["new"][0]["rule"]
        ),
        (1, &json!("required"))
    );
}

#[test]
fn start_makes_a_sheet_that_check_finds_the_files_of() {
    let scans = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/media");
    let hubcheck = |words: &[&str]| {
        Command::new(env!("CARGO_BIN_EXE_hubcheck"))
            .args(words)
            .current_dir(env!("CARGO_TARGET_TMPDIR"))
            .output()
            .unwrap()
    };
    assert!(
        hubcheck(&[
            "start",
            scans,
            "--profile",
            "dublin-core",
            "-o",
            "started.xlsx"
        ])
        .status
        .success()
    );
    let checked = hubcheck(&["check", "started.xlsx", "--media", scans, "--suggestions"]);
    assert!(
        String::from_utf8(checked.stdout)
            .unwrap()
            .starts_with("started.xlsx: 8 records: 5 ready")
    );
}

#[test]
fn grouping_is_told_and_contentdm_gets_a_zip_unless_a_text_is_named() {
    let files: [(&str, &[u8]); 1] = [(
        "a.csv",
        b"Title,File Name\n,l_p2.jpg\n,l_p1.jpg\n,photo_1.jpg\n,photo_2.jpg\n",
    )];
    let pages = |flags: &str| {
        let (_, out, told) = run(
            "group",
            &files,
            &format!("check a.csv --format json{flags}"),
        );
        (
            serde_json::from_str::<Value>(&out).unwrap()["files"][0]["pages"].clone(),
            told,
        )
    };
    assert_eq!(pages(""), (json!(0), String::new()));
    assert_eq!(pages(" --group all").0, 4);
    let (count, told) = pages(" --group likely");
    assert!(
        count == 2
            && told.contains("Made one item of l: 2 pages")
            && told.contains("Did not make one item of photo")
    );

    let (_, text, told) = run(
        "group",
        &files,
        "export a.csv --group likely --to contentdm",
    );
    assert!(
        text.ends_with("photo_2.jpg") && !text.contains("l_p1") && told.contains("Name a ZIP file"),
        "{told}"
    );
    run(
        "group",
        &files,
        "export a.csv --group likely --to contentdm -o out.zip",
    );
    let zip = fs::read(concat!(env!("CARGO_TARGET_TMPDIR"), "/group/out.zip")).unwrap();
    let object = crate::fixtures::member(&zip, "compound-objects/001-l-p1/001-l-p1.txt");
    assert_eq!(
        object,
        "Title\tFile Name\r\n\t\r\nPage 1\tl_p1.jpg\r\nPage 2\tl_p2.jpg"
    );
}
