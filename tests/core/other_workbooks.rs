//! Workbooks as programs other than Excel write them, and tables that only pass for workbooks.

use hubcheck::work::{edit::Action, sheet::unpack};

use crate::fixtures::{cells, exported_text, found, ods_rows, open, read, table, zip};

const HEADER: &str = r#"<row r="1"><c t="str"><v>Title</v></c><c t="str"><v>Date</v></c></row>"#;

fn row(number: u32, texts: &[&str]) -> String {
    let cells: String = texts
        .iter()
        .map(|text| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#))
        .collect();
    format!(r#"<row r="{number}">{cells}</row>"#)
}

/// The least that makes an XLSX file. `after` follows the rows.
fn xlsx(rows: &str, after: &str, links: &str) -> Vec<u8> {
    zip(&[
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="Records"/></sheets></workbook>"#,
        ),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData>{HEADER}{rows}</sheetData>{after}</worksheet>"),
        ),
        (
            "xl/worksheets/_rels/sheet1.xml.rels",
            &format!("<Relationships>{links}</Relationships>"),
        ),
    ])
}

fn records(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    cells(&read(bytes))[1..]
        .iter()
        .map(|row| row.join("|"))
        .collect()
}

#[test]
fn a_cell_merged_downwards_fills_its_rows() {
    let rows = [
        row(2, &["Barn", "1900"]),
        row(3, &["Mill"]),
        row(4, &["Shop"]),
    ]
    .concat();
    let merged = xlsx(
        &rows,
        r#"<mergeCells><mergeCell ref="B2:B3"/></mergeCells>"#,
        "",
    );
    assert_eq!(records(merged), ["Barn|1900", "Mill|1900", "Shop|"]);
}

#[test]
fn a_link_behind_a_text_is_offered() {
    let link = r#"<Relationship Id="a" Type="x/hyperlink" Target="https://example.org/1"/>"#;
    let book = xlsx(
        &row(2, &["Barn"]),
        r#"<hyperlinks><hyperlink ref="A2" r:id="a"/></hyperlinks>"#,
        link,
    );
    let finding = open("dublin-core", book).report().findings.remove(0);
    assert_eq!(
        (&*finding.rule, &*finding.fixes[0].edits[0].value),
        ("hidden-link", "Barn https://example.org/1")
    );
}

#[test]
fn two_rows_of_one_number_are_each_mended_in_their_own_place() {
    let rows = [
        row(2, &["Barn", "1900"]),
        row(2, &["Mill", "May 1901"]),
        row(3, &["Shop", "June 1902"]),
    ]
    .concat();
    let mut file = open("dublin-core", xlsx(&rows, "", ""));
    assert!(
        found(&file, "uncertain-reading")[0]
            .1
            .contains("two rows numbered 2")
    );
    file.act(Action::FixSafely(None)).unwrap();
    assert_eq!(
        exported_text(&file, "csv"),
        "Title,Date\r\nBarn,1900\r\nMill,1901-05\r\nShop,1902-06\r\n"
    );
}

#[test]
fn escapes_and_phonetic_guides_are_no_part_of_the_text() {
    let guided = "東京</t><rPh><t>トウキョウ</t></rPh><t>";
    assert_eq!(
        records(xlsx(
            &row(2, &["Two_x000D_\nlines _x005F_x0041_", guided]),
            "",
            ""
        )),
        ["Two\nlines _x0041_|東京"]
    );
}

#[test]
fn a_part_may_be_in_utf_16() {
    let mut book = hubcheck::work::sheet::Zip::default();
    let sheet = format!(
        "\u{FEFF}<worksheet><sheetData>{HEADER}{}</sheetData></worksheet>",
        row(2, &["Café", "1900"])
    );
    book.add(
        "xl/workbook.xml",
        br#"<workbook><sheets><sheet name="Records"/></sheets></workbook>"#,
    )
    .unwrap();
    book.add(
        "xl/worksheets/sheet1.xml",
        &Vec::from_iter(sheet.encode_utf16().flat_map(u16::to_be_bytes)),
    )
    .unwrap();
    assert_eq!(records(book.finish().unwrap()), ["Café|1900"]);
}

#[test]
fn a_web_page_is_read_as_a_browser_shows_it() {
    let page = "<div><style>td{}</style><table><tr><th>Title<th>Creator<th>Date\
                <tr><td>Mines &amp;\n mills<br>east<td rowspan=2>Lee<td>&nbsp;<tr><td><b>Barn</b><td>1900</table></div>";
    assert_eq!(records(page), ["Mines & mills\neast|Lee|", "Barn|Lee|1900"]);
}

#[test]
fn excels_xml_of_2003_is_read() {
    let text = |text: &str| format!(r#"<Cell><Data ss:Type="String">{text}</Data></Cell>"#);
    let date =
        r#"<Cell ss:Index="3"><Data ss:Type="DateTime">1950-07-04T00:00:00.000</Data></Cell>"#;
    let book = format!(
        r#"<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="A">
        <Table><Row>{}</Row><Row>{}{date}</Row></Table></Worksheet></Workbook>"#,
        ["Title", "Creator", "Date"].map(text).concat(),
        text("Barn"),
    );
    assert_eq!(records(book), ["Barn||1950-07-04"]);
}

#[test]
fn a_hidden_sheet_is_not_chosen() {
    let sheet = |style: &str, rows: &[&[&str]]| {
        format!(
            r#"<table:table table:name="{style}" table:style-name="{style}">{}</table:table>"#,
            ods_rows(&table(rows))
        )
    };
    let flat = format!(
        r#"<office:document><style:style style:name="old"><style:table-properties table:display="false"/></style:style>
        <office:spreadsheet>{}{}</office:spreadsheet></office:document>"#,
        sheet(
            "old",
            &[
                &["Title", "Creator", "Date"],
                &["Old barn", "Lee", "1900"],
                &["Old mill", "Lee", "1900"]
            ]
        ),
        sheet("new", &[&["Title", "Date"], &["Barn", "1900"]]),
    );
    assert_eq!(records(flat), ["Barn|1900"]);
}

#[test]
fn a_members_name_is_short_and_holds_no_escape_code() {
    let archive = zip(&[(
        &format!("{}\u{1B}[2Jé.csv", "é".repeat(30_000)),
        "Title\nBarn\n",
    )]);
    let (name, bytes) = unpack(&archive).unwrap().next().unwrap();
    assert!(
        name.len() < 220 && name.ends_with("␛[2Jé.csv") && bytes.is_ok(),
        "{name}"
    );
}
