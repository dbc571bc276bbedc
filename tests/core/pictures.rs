//! The pictures that Hubcheck decodes itself: their size, their codings and which way up they are.

use std::{fs, io::Cursor};

use hubcheck::work::{internals::media::Picture, media::picture};

const WIDTH: u16 = 256;
const HEIGHT: u16 = 257;
const BITS: u16 = 258;
const COMPRESSION: u16 = 259;
const PHOTOMETRIC: u16 = 262;
const FILL_ORDER: u16 = 266;
const ORIENTATION: u16 = 274;
const GROUP_3_OPTIONS: u16 = 292;

/// A TIFF of one strip, with one value for each tag.
fn tiff(tags: &[(u16, u16)], strip: &[u8]) -> Vec<u8> {
    let mut tags = [tags, &[(273, 8), (279, strip.len() as u16)]].concat();
    tags.sort_unstable();
    let mut bytes = [b"II*\0", &(8 + strip.len() as u32).to_le_bytes(), strip].concat();
    bytes.extend((tags.len() as u16).to_le_bytes());
    bytes.extend(
        tags.iter()
            .flat_map(|(tag, value)| [*tag, 3, 1, 0, *value, 0])
            .flat_map(u16::to_le_bytes),
    );
    [bytes, vec![0; 4]].concat()
}

fn shown(bytes: &[u8], longest: u32) -> Picture {
    picture(&mut Cursor::new(bytes), longest).unwrap()
}

fn greys(picture: &Picture) -> Vec<u8> {
    picture.pixels.iter().step_by(4).copied().collect()
}

#[test]
fn a_tiff_is_shown_the_way_up_that_it_asks_for() {
    let wanted = [
        (3, [1, 2, 3, 4, 5, 6]),
        (3, [3, 2, 1, 6, 5, 4]),
        (3, [6, 5, 4, 3, 2, 1]),
        (3, [4, 5, 6, 1, 2, 3]),
        (2, [1, 4, 2, 5, 3, 6]),
        (2, [4, 1, 5, 2, 6, 3]),
        (2, [6, 3, 5, 2, 4, 1]),
        (2, [3, 6, 2, 5, 1, 4]),
    ];
    for (orientation, (width, pixels)) in (1..).zip(wanted) {
        let tags = [
            (WIDTH, 3),
            (HEIGHT, 2),
            (BITS, 8),
            (PHOTOMETRIC, 1),
            (ORIENTATION, orientation),
        ];
        let picture = shown(&tiff(&tags, &[1, 2, 3, 4, 5, 6]), 100);
        assert_eq!(
            (picture.width, greys(&picture)),
            (width, pixels.to_vec()),
            "{orientation}"
        );
    }
}

#[test]
fn every_fax_coding_gives_the_same_picture_in_either_order_of_bits() {
    let plain = greys(&shown(
        &fs::read("tests/fixtures/faxes/plain.tif").unwrap(),
        100,
    ));
    assert!(plain.len() == 45 * 20 && plain.contains(&0) && plain.contains(&255));
    for path in fs::read_dir("tests/fixtures/faxes")
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        assert_eq!(
            greys(&shown(&fs::read(&path).unwrap(), 100)),
            plain,
            "{path:?}"
        );
    }
}

#[test]
fn run_lengths_start_each_row_at_a_byte() {
    // Two white and two black pixels are 0111 and 11. Four white ones are 1011.
    let rows = [0b0111_1100, 0b1011_0000_u8];
    for (order, strip) in [(1, rows), (2, rows.map(u8::reverse_bits))] {
        for (photometric, white) in [(0, 255), (1, 0)] {
            let tags = [
                (WIDTH, 4),
                (HEIGHT, 2),
                (COMPRESSION, 2),
                (PHOTOMETRIC, photometric),
                (FILL_ORDER, order),
            ];
            assert_eq!(
                greys(&shown(&tiff(&tags, &strip), 100)),
                [white, white, !white, !white, white, white, white, white]
            );
        }
    }
}

#[test]
fn a_fax_may_lack_the_mark_before_its_first_row() {
    let tags = [
        (WIDTH, 4),
        (HEIGHT, 2),
        (COMPRESSION, 3),
        (PHOTOMETRIC, 0),
        (GROUP_3_OPTIONS, 4),
    ];
    let picture = shown(&tiff(&tags, &[0b0111_1100, 0, 1, 0b1011_0000]), 100);
    assert_eq!(greys(&picture), [255, 255, 0, 0, 255, 255, 255, 255]);
}

#[test]
fn a_tiff_is_shrunk_to_just_the_size_that_is_asked_for() {
    let picture = shown(
        &tiff(
            &[(WIDTH, 50), (HEIGHT, 101), (BITS, 8), (PHOTOMETRIC, 1)],
            &[9; 5050],
        ),
        100,
    );
    assert_eq!(
        (picture.width, picture.height, greys(&picture)),
        (50, 100, vec![9; 5000])
    );
}

#[test]
fn a_jpeg_2000_of_legal_size_is_shown_whatever_its_levels() {
    let cases = [
        ("legal", 3000, (1275, 2100)),
        ("legal", 250, (152, 250)),
        ("legal-one-level", 300, (182, 300)),
    ];
    for (name, longest, size) in cases {
        let picture = shown(
            &fs::read(format!("tests/fixtures/more-media/{name}.jp2")).unwrap(),
            longest,
        );
        assert_eq!(
            ((picture.width, picture.height), &picture.pixels[..4]),
            (size, &[128, 128, 128, 255][..])
        );
    }
}

#[test]
fn a_damaged_fax_is_shown_in_its_size_or_not_at_all() {
    for name in ["g3-1d", "g3-2d-fill", "g4"] {
        let whole = fs::read(format!("tests/fixtures/faxes/{name}.tif")).unwrap();
        for (at, stray) in (8..150).flat_map(|at| [(at, 0), (at, 0xFF)]) {
            let mut bytes = whole.clone();
            bytes[at..at + 4].fill(stray);
            assert!(
                picture(&mut Cursor::new(bytes), 100)
                    .is_none_or(|shown| shown.pixels.len() == 45 * 20 * 4)
            );
        }
    }
}
