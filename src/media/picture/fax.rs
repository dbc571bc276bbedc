//! The fax codings of a TIFF in black and white. The TIFF decoder has only Group 4, and gives up at
//! its first fault.

use hayro_ccitt::{DecodeSettings, Decoder, EncodingMode};

#[derive(Clone, Copy)]
pub struct Fax {
    encoding: EncodingMode,
    rows_start_at_bytes: bool,
}

/// One bit for each pixel, set in the runs that the coding calls black.
struct Rows {
    bytes: Vec<u8>,
    width: u32,
    done: usize,
}

impl Decoder for Rows {
    fn push_row(&mut self, changes: &[u32]) {
        let Some(row) = self
            .bytes
            .chunks_exact_mut(self.width.div_ceil(8) as usize)
            .nth(self.done)
        else {
            return;
        };
        for run in changes.chunks(2) {
            for x in run[0]..run.get(1).map_or(self.width, |end| self.width.min(*end)) {
                row[x as usize / 8] |= 0x80 >> (x % 8);
            }
        }
        self.done += 1;
    }
}

impl Fax {
    /// From the TIFF's tags. `None` for any other compression.
    pub fn new(compression: usize, group_3_options: usize) -> Option<Self> {
        let encoding = match compression {
            3 if group_3_options & 1 == 1 => EncodingMode::Group3_2D,
            2 | 3 => EncodingMode::Group3_1D,
            4 => EncodingMode::Group4,
            _ => return None,
        };
        let rows_start_at_bytes = compression == 2 || compression == 3 && group_3_options & 4 != 0;
        Some(Self {
            encoding,
            rows_start_at_bytes,
        })
    }

    fn rows(self, coded: &[u8], width: u32, height: u32, end_of_line: bool) -> Rows {
        let settings = DecodeSettings {
            columns: width,
            rows: height,
            end_of_block: true,
            end_of_line,
            rows_are_byte_aligned: self.rows_start_at_bytes,
            encoding: self.encoding,
            strict: false,
            cancel: None,
        };
        let mut rows = Rows {
            bytes: vec![0; width.div_ceil(8) as usize * height as usize],
            width,
            done: 0,
        };
        hayro_ccitt::decode(coded, &mut rows, &settings).ok();
        rows
    }

    /// The rows of a strip or tile. Those after a fault are left blank, as on a fax machine.
    pub fn decode(self, coded: &[u8], width: u32, height: u32) -> Option<Vec<u8>> {
        let mut rows = self.rows(coded, width, height, false);
        // The decoder recovers at the marks between rows only if it expects them, and some files
        // lack the first.
        if rows.done < height as usize && self.encoding != EncodingMode::Group4 {
            let marked = self.rows(coded, width, height, true);
            rows = if marked.done > rows.done {
                marked
            } else {
                rows
            };
        }
        (rows.done > 0).then_some(rows.bytes)
    }
}
