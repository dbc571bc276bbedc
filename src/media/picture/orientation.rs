//! Turns a picture the way that its file says it is to be seen.

use super::Picture;

/// `orientation` is TIFF's: 1 to 4 keep the rows as rows, and 5 to 8 make them columns.
pub fn upright(stored: Picture, orientation: usize) -> Picture {
    if !(2..=8).contains(&orientation) {
        return stored;
    }
    let (is_transposed, runs_left, runs_up) = (
        orientation >= 5,
        matches!(orientation, 2 | 3 | 7 | 8),
        matches!(orientation, 3 | 4 | 6 | 7),
    );
    let (width, height) = if is_transposed {
        (stored.height, stored.width)
    } else {
        (stored.width, stored.height)
    };
    let from = stored.pixels.as_chunks::<4>().0;
    let mut pixels = Vec::with_capacity(stored.pixels.len());
    for y in 0..height {
        for x in 0..width {
            let (column, row) = if is_transposed { (y, x) } else { (x, y) };
            let column = if runs_left {
                stored.width - 1 - column
            } else {
                column
            };
            let row = if runs_up {
                stored.height - 1 - row
            } else {
                row
            };
            pixels.extend(from[row as usize * stored.width as usize + column as usize]);
        }
    }
    Picture {
        width,
        height,
        pixels,
    }
}
