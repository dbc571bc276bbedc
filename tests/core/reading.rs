//! Text files as people save them, and files that are no spreadsheet.

use csv::Terminator;
use hubcheck::work::sheet::{self, ReadOptions, RowNumber};

use crate::fixtures::{
    EXAMPLE, cells, delimited, exported, ods, ods_rows, open, read, refusal, rows_with, table, zip,
};

fn numbers(text: &str) -> (u32, Vec<u32>) {
    let sheet = read(text);
    (
        sheet.reading.header_row.0,
        sheet.rows().map(|row| sheet.number(row).0).collect(),
    )
}

#[test]
fn every_way_of_saving_gives_the_same_findings() {
    let mut rows = cells(&read(EXAMPLE));
    // Text that is garbled on purpose has no Mac Roman reading of its own to test.
    rows[20][0] = "Lunch counter of the “Café Señorita” – a façade".to_owned();
    let original = open("big-sky", delimited(&rows, b',', Terminator::CRLF));
    let mut saved = vec![exported(&original, "xlsx"), ods(&ods_rows(&rows))];
    for (separator, line_end) in [
        (b',', Terminator::Any(b'\n')),
        (b'\t', Terminator::Any(b'\r')),
        (b';', Terminator::CRLF),
        (b'|', Terminator::CRLF),
    ] {
        let text = delimited(&rows, separator, line_end);
        let marked = format!("\u{FEFF}{text}");
        saved.extend(
            [
                text.clone(),
                marked.clone(),
                format!("sep={}\r\n{text}", char::from(separator)),
            ]
            .map(String::into_bytes),
        );
        saved.push(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        saved.push(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        saved.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        saved.extend(
            [encoding_rs::WINDOWS_1252, encoding_rs::MACINTOSH]
                .map(|encoding| encoding.encode(&text).0.into_owned()),
        );
    }
    for bytes in saved {
        let again = open("big-sky", bytes);
        assert_eq!(
            cells(again.sheet()),
            rows,
            "{}",
            again.sheet().reading.describe()
        );
        assert_eq!(
            again.report().findings,
            original.report().findings,
            "{}",
            again.sheet().reading.describe()
        );
    }
}

#[test]
fn line_ends_may_be_mixed_and_rows_short_or_long() {
    let sheet = "Title,Creator,Date\r\nBarn,\"Lee,\nAnn\",1900\rMill\nShop,Kim,1901,stray\n";
    assert_eq!(
        cells(&read(sheet))[1..],
        table(&[
            &["Barn", "Lee,\nAnn", "1900", ""],
            &["Mill", "", "", ""],
            &["Shop", "Kim", "1901", "stray"]
        ])
    );
    assert_eq!(rows_with(&open("dublin-core", sheet), "extra-cell"), [4]);
}

#[test]
fn a_raw_export_keeps_its_quotes_and_a_resaved_one_loses_them() {
    let header = "Title\tDescription\tCONTENTdm number\n";
    let raw = cells(&read(format!(
        "{header}\"Hello!\"\tA \"big\" poster\t1\n\"Open\tNever closed\t2\n"
    )));
    assert_eq!(
        raw[1..],
        table(&[
            &["\"Hello!\"", "A \"big\" poster", "1"],
            &["\"Open", "Never closed", "2"]
        ])
    );
    let resaved = cells(&read(format!(
        "{header}\"\"\"Hello!\"\"\"\t\"A \"\"big\"\" poster\"\t1\r"
    )));
    assert_eq!(resaved[1], raw[1]);
}

#[test]
fn an_unclosed_quote_stays_in_its_row() {
    let file = open(
        "dublin-core",
        "Title,Creator,Date\nBarn,Lee,1900\n\"Mill,Kim,1901\nShop,\"Roe, Jo\",1902\nBank,Day,1903\n",
    );
    assert_eq!(
        (file.tally().records, rows_with(&file, "unclosed-quote")),
        (4, vec![3])
    );
    assert_eq!(cells(file.sheet())[3], ["Shop", "Roe, Jo", "1902"]);
}

#[test]
fn paragraphs_full_of_commas_are_not_taken_for_rows() {
    let sheet = read(
        "Title,Description,Date\nBarn,\"Hay, oats, rye, flax.\nCows, pigs, hens, geese.\",1900\n",
    );
    assert_eq!((sheet.rows().count(), sheet.reading.doubts), (1, vec![]));
}

#[test]
fn rows_keep_the_numbers_that_the_program_shows() {
    assert_eq!(
        numbers("Our photographs,,\n,,\nTitle,Creator,Date\nBarn,Lee,1900\n\n,,\nMill,Kim,1901\n"),
        (3, vec![4, 7])
    );
    assert_eq!(
        numbers("Title,Creator,Date\nRequired,Optional,Required (YYYY-MM-DD)\nBarn,Lee,1900\n"),
        (1, vec![3])
    );
    assert_eq!(
        numbers(
            "Title,Creator,Date\n\"Barn\nand yard\",Lee,1900\nTitle,Creator,Date\nMill,Kim,1901\n"
        ),
        (1, vec![2, 4])
    );
}

#[test]
fn the_user_can_overrule_the_reading() {
    let options = ReadOptions {
        header_row: Some(RowNumber(2)),
        separator: Some(';'),
        encoding: Some("macintosh".into()),
        ..ReadOptions::default()
    };
    let sheet = sheet::read(
        b"Title,Date\nName;Place\nRen\x8Ee;Butte, Mont.\n".to_vec(),
        &options,
    )
    .unwrap();
    assert_eq!(
        cells(&sheet),
        table(&[&["Name", "Place"], &["Renée", "Butte, Mont."]])
    );
}

#[test]
fn what_is_no_spreadsheet_is_named() {
    let workbook = exported(&open("big-sky", EXAMPLE), "xlsx");
    for (bytes, cause) in [
        (Vec::new(), "empty"),
        (b" \r\n\n".to_vec(), "empty"),
        (b"%PDF-1.7\n1 0 obj".to_vec(), "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".to_vec(), "image"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0".to_vec(), "image"),
        (
            zip(&[("[Content_Types].xml", ""), ("word/document.xml", "")]),
            "Word",
        ),
        (workbook[..workbook.len() / 2].to_vec(), "damaged"),
        (
            include_bytes!("../fixtures/password.xlsx").to_vec(),
            "password",
        ),
    ] {
        let message = refusal(bytes);
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn limits_are_refused_by_name() {
    assert!(refusal(format!("Title\n{}", "a\n".repeat(1_000_001))).contains("1,000,000 rows"));
    assert!(refusal("a,".repeat(2_500)).contains("2,000 columns"));
}

/// A row of two cells, followed by `stray` in the column with this number, counting from 1.
fn row_with_stray(separator: &str, column: usize, stray: &str) -> String {
    format!(
        "Barn{separator}1900{}{stray}\n",
        separator.repeat(column - 2)
    )
}

fn left_out(address: &str, text: &str) -> String {
    format!(
        "Cell {address} holds \"{text}\", far outside the table. It was left out; move or delete it."
    )
}

#[test]
fn stray_cells_beyond_the_last_column_are_reported_and_left_out() {
    for separator in [",", "\t", ";"] {
        let sheet = read(format!(
            "Title{separator}Date\n{}{}Mill{separator}1901\n",
            row_with_stray(separator, 2_001, &format!("one{separator} {separator}two")),
            row_with_stray(separator, 16_384, "three"),
        ));
        assert_eq!(
            cells(&sheet),
            table(&[
                &["Title", "Date"],
                &["Barn", "1900"],
                &["Barn", "1900"],
                &["Mill", "1901"]
            ])
        );
        assert_eq!(
            sheet.reading.doubts,
            [
                left_out("BXY2", "one"),
                left_out("BYA2", "two"),
                left_out("XFD3", "three")
            ]
        );
    }
}

#[test]
fn a_stray_cell_may_be_anywhere_and_hold_anything() {
    let far = ",".repeat(2_000);
    let sheet = read(format!(
        "Title,Date{far}header\n{far}alone\nBarn,1900{far}\"a,\nb\"\r\nMill,1901{far} \nShop,1902{far}last"
    ));
    assert_eq!(
        cells(&sheet),
        table(&[
            &["Title", "Date"],
            &["Barn", "1900"],
            &["Mill", "1901"],
            &["Shop", "1902"]
        ])
    );
    let addresses = sheet
        .reading
        .doubts
        .iter()
        .filter_map(|doubt| doubt.split(' ').nth(1));
    assert_eq!(Vec::from_iter(addresses), ["BXZ1", "BXY2", "BXZ3", "BXZ5"]);
}

#[test]
fn a_few_stray_cells_do_not_widen_a_long_sheet() {
    let part = "Mill,1901\n".repeat(24_999) + &row_with_stray(",", 16_384, "x");
    let sheet = read(format!("Title,Date\n{}", part.repeat(4)));
    assert_eq!((sheet.rows().count(), sheet.header().len()), (100_000, 2));
    assert_eq!(sheet.reading.doubts.len(), 4);
    assert_eq!(sheet.reading.doubts[3], left_out("XFD100001", "x"));
}

#[test]
fn a_table_that_is_really_too_wide_is_refused() {
    let with_strays = |rows| {
        format!(
            "Title,Date\n{}",
            row_with_stray(",", 3_000, "x").repeat(rows)
        )
    };
    assert_eq!(read(with_strays(20)).reading.doubts.len(), 20);
    assert!(refusal(with_strays(21)).starts_with("Row 22 has more than 2,000 columns"));
    assert!(refusal("a,".repeat(2_001)).starts_with("Row 1 has more than 2,000 columns"));
}

#[test]
fn a_record_that_looks_like_a_header_is_not_taken_for_it() {
    let labels = "Part,Shelf,Finder,Remark\n";
    let (record, lookalike) = ("Bowl 1001,12,Lee,1901\n", "Title,Creator,Date,Subject\n");
    assert_eq!(
        numbers(&format!("{labels}{record}{record}{lookalike}{record}")),
        (1, vec![2, 3, 4, 5])
    );
    assert_eq!(
        numbers(&format!("{labels}{lookalike}{record}")),
        (2, vec![3]),
        "two rows of headers"
    );
}
