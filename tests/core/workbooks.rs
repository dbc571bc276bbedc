//! Cells of XLSX, XLS and ODS, as the person sees them.

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use crate::fixtures::{
    cells, exported_text, flagged, found, member, ods, ods_rows, open, read, refusal, rows_with,
    table, zip,
};

fn xlsx(header: &[&str], fill: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    fill(
        book.add_worksheet()
            .write_row(0, 0, header.iter().copied())
            .unwrap(),
    );
    book.save_to_buffer().unwrap()
}

fn number(sheet: &mut Worksheet, row: u32, value: f64, format: &str) {
    sheet
        .write(row, 0, format!("Item {row}"))
        .unwrap()
        .write_with_format(row, 1, value, &Format::new().set_num_format(format))
        .unwrap();
}

#[test]
fn numbers_and_dates_read_as_they_are_shown() {
    let cases = [
        (123.0, "000000", "000123"),
        (1918.0, "General", "1918"),
        (1_234_567_890_123_450.0, "General", "1234567890123450"),
        (1.5, "0.00", "1.50"),
        (0.1 + 0.2, "General", "0.3"),
        (157_052.0, "#,##0", "157,052"),
        (18_448.0, "m/d/yy", "1950-07-04"),
        (18_448.0, "mmm-yy", "1950-07"),
        (18_448.0, "yyyy-mm-dd hh:mm", "1950-07-04"),
    ];
    let book = xlsx(&["Title", "Note"], |sheet| {
        (1..)
            .zip(cases)
            .for_each(|(row, (value, format, _))| number(sheet, row, value, format))
    });
    let shown: Vec<String> = cells(&read(book))
        .into_iter()
        .skip(1)
        .map(|mut row| row.remove(1))
        .collect();
    assert_eq!(shown, cases.map(|(.., shown)| shown));
}

#[test]
fn dates_follow_the_1904_system() {
    let book = xlsx(&["Title", "Date"], |sheet| {
        number(sheet, 1, 16_986.0, "m/d/yy")
    });
    let names = [
        "[Content_Types].xml",
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels",
        "xl/styles.xml",
        "xl/sharedStrings.xml",
        "xl/worksheets/sheet1.xml",
    ];
    let parts = names
        .map(|name| member(&book, name).replace("<workbookPr ", "<workbookPr date1904=\"1\" "));
    let members: Vec<(&str, &str)> = names
        .into_iter()
        .zip(parts.iter().map(String::as_str))
        .collect();
    assert_eq!(cells(&read(zip(&members)))[1][1], "1950-07-04");
}

#[test]
fn a_true_date_satisfies_an_american_form_and_is_exported_in_it() {
    let date = ExcelDateTime::from_ymd(2002, 3, 14).unwrap().to_excel();
    let file = open(
        "ebmp",
        xlsx(&["Title", "Copyright date"], |sheet| {
            number(sheet, 1, date, "m/d/yyyy")
        }),
    );
    assert_eq!(flagged(&file), []);
    assert!(exported_text(&file, "csv").contains("03/14/2002"));
}

#[test]
fn formulas_hidden_rows_and_damage_are_seen() {
    let book = xlsx(&["Title", "Identifier"], |sheet| {
        sheet
            .write_formula(1, 0, Formula::new("=\"Ba\"&\"rn\"").set_result("Barn"))
            .unwrap();
        sheet
            .write_formula(2, 0, Formula::new("=Z9").set_result("#REF!"))
            .unwrap();
        number(sheet, 3, 45_293.0, "d-mmm");
        sheet.set_row_hidden(3).unwrap();
    });
    let file = open("dublin-core", book);
    assert_eq!(cells(file.sheet())[1][0], "Barn");
    assert_eq!(
        (
            rows_with(&file, "formula-error"),
            rows_with(&file, "spreadsheet-damage")
        ),
        (vec![3], vec![4])
    );
    assert!(found(&file, "hidden-rows")[0].1.contains("hides 1 row: 4"));
}

#[test]
fn the_sheet_of_records_is_chosen_and_named() {
    let mut book = Workbook::new();
    book.add_worksheet()
        .set_name("Read me")
        .unwrap()
        .write_column(0, 0, (0..50).map(|line| format!("Instruction {line}")))
        .unwrap();
    book.add_worksheet()
        .set_name("Photos")
        .unwrap()
        .write_row_matrix(
            0,
            0,
            [["Title", "Creator", "Date"], ["Barn", "Lee", "1900"]],
        )
        .unwrap();
    assert!(
        read(book.save_to_buffer().unwrap())
            .reading
            .describe()
            .contains("sheet \"Photos\" (one of 2)")
    );
}

#[test]
fn far_cells_and_repeated_empty_rows_cost_nothing() {
    let book = xlsx(&["Title", "Date"], |sheet| {
        sheet
            .write(1, 0, "Barn")
            .unwrap()
            .write(1_048_575, 16_383, "x")
            .unwrap();
    });
    let sheet = read(book);
    assert_eq!((sheet.rows().count(), sheet.header().len()), (1, 2));
    assert!(sheet.reading.doubts[0].contains("XFD1048576"));

    let rows = ods_rows(&table(&[&["Title", "Date"], &["Barn", "1900"]]));
    let repeated = |cell: &str| {
        format!(
            r#"{rows}<table:table-row table:number-rows-repeated="1048000">{cell}</table:table-row>"#
        )
    };
    assert_eq!(
        read(ods(&repeated(
            r#"<table:table-cell table:number-columns-repeated="16384"/>"#
        )))
        .rows()
        .count(),
        1
    );
    assert!(
        refusal(ods(&repeated(
            "<table:table-cell><text:p>x</text:p></table:table-cell>"
        )))
        .contains("1,000,000 rows")
    );
}

#[test]
fn an_older_workbook_reads_like_the_csv_that_it_was_saved_from() {
    let wanted = table(&[
        &["Title", "Date", "Identifier"],
        &["Café on Main Street", "1950-07-04", "1918"],
    ]);
    assert_eq!(
        cells(&read(include_bytes!("../fixtures/small.xls").as_slice())),
        wanted
    );
}
