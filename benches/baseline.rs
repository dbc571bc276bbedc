//! The yardsticks for `scripts/bench`: reading a file with the `csv` crate, calamine or quick-xml,
//! and doing nothing else.

use calamine::{Reader, Xlsx};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args()
        .nth(1)
        .ok_or("give a .csv, .xlsx or .xml file")?;
    let mut cells = 0;
    if path.ends_with(".xlsx") {
        let mut book: Xlsx<_> = calamine::open_workbook(&path)?;
        cells = book
            .worksheet_range_at(0)
            .ok_or("the workbook has no sheet")??
            .used_cells()
            .count();
    } else if path.ends_with(".xml") {
        let (mut reader, mut buffer) = (quick_xml::Reader::from_file(&path)?, Vec::new());
        while reader.read_event_into(&mut buffer)? != quick_xml::events::Event::Eof {
            cells += 1;
            buffer.clear();
        }
    } else {
        let (mut reader, mut record) = (csv::Reader::from_path(&path)?, csv::StringRecord::new());
        while reader.read_record(&mut record)? {
            cells += record.len();
        }
    }
    println!("{cells} cells");
    Ok(())
}
