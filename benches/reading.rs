//! For `scripts/bench`: reads XML into a sheet as the command does, and checks nothing.

use std::{fs::File, io::BufReader};

use hubcheck::work::sheet::{ReadOptions, read_if_xml};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = File::open(std::env::args().nth(1).ok_or("give an .xml file")?)?;
    let sheet = read_if_xml(&mut BufReader::new(file), &ReadOptions::default())
        .ok_or("it holds no records")??;
    println!("{} records", sheet.rows_read());
    Ok(())
}
