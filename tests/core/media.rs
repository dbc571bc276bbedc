//! The items' files: their facts, their faults, their pictures, and a sheet made from them.

use std::{
    fs,
    io::{self, Cursor, Read, Seek},
    sync::Arc,
};

use hubcheck::work::{
    OpenFile, Unchecked,
    edit::Action,
    export::start_sheet,
    internals::media::{Damage, Fact},
    media::{Facts, File, Folder, find_copies, inspect, picture},
    sheet::{ColumnId, RowNumber},
};

use crate::fixtures::{LIBRARY, open, open_with, under};

const NAMES: [&str; 8] = [
    "barn.jpg",
    "mill.tif",
    "dam.png",
    "kiln.jp2",
    "letter.pdf",
    "tune.wav",
    "talk.mp3",
    "fair.mp4",
];

fn sample(name: &str) -> Vec<u8> {
    fs::read(format!("tests/fixtures/media/{name}")).unwrap()
}

fn facts(bytes: &[u8]) -> Facts {
    inspect(&mut Cursor::new(bytes))
}

pub fn folder(files: &[(&str, Vec<u8>)]) -> Folder {
    let sizes: Vec<u64> = files.iter().map(|(_, bytes)| bytes.len() as u64).collect();
    let copies = find_copies(&sizes, |index| Ok(Cursor::new(&files[index].1)));
    let file = |((path, bytes), copy_of): (&(&str, Vec<u8>), _)| File {
        path: (*path).to_owned(),
        facts: facts(bytes),
        copy_of,
    };
    Folder::new(files.iter().zip(copies).map(file).collect())
}

/// One with each kind of fault, beside the sound ones.
pub fn faulty_folder() -> Folder {
    let files = [
        ("barn.jpg", "barn.jpg"),
        ("a.tif", "mill.tif"),
        ("b.tif", "mill.tif"),
        ("dam.jpg", "dam.png"),
    ];
    folder(
        &[
            &files.map(|(name, source)| (name, sample(source)))[..],
            &[("empty.jpg", Vec::new())],
        ]
        .concat(),
    )
}

pub fn with_folder(file: OpenFile, folder: Folder) -> OpenFile {
    Unchecked {
        folder: Some(Arc::new(folder)),
        ..file.into_unchecked()
    }
    .check(&LIBRARY, &mut |_| {})
}

#[test]
fn each_kind_of_file_gives_its_facts() {
    let wanted = [
        "image/jpeg | JPEG, 64 x 48 pixels, 300 ppi, 24-bit color; EPSON V700 | 2019-05-06 | Red barn & silo | A barn at dusk.",
        "image/tiff | TIFF, 64 x 48 pixels, 600 ppi, 24-bit color; Flatbed 9 | 1 | 2020-01-02 | Old mill",
        "image/png | PNG, 64 x 48 pixels, 150 ppi, 24-bit color",
        "image/jp2 | JPEG 2000, 64 x 48 pixels, 24-bit color",
        "application/pdf | 2 | Letter to a rancher",
        "audio/wav | WAV, 8,000 Hz, 16-bit, mono | 00:00:01 | 2018-07-04 | Fiddle tune",
        "audio/mpeg | MP3, 22,050 Hz, mono | 00:00:03 | Interview with a miner",
        "video/mp4 | MP4, 64 x 48 pixels, 8,000 Hz, mono | 00:00:02 | 2017-03-04",
    ];
    let asked = [
        Fact::Type,
        Fact::Specifications,
        Fact::Pages,
        Fact::Duration,
        Fact::Captured,
        Fact::Title,
        Fact::Caption,
    ];
    let said = NAMES.map(|name| {
        asked
            .iter()
            .filter_map(|fact| facts(&sample(name)).in_words(*fact))
            .collect::<Vec<_>>()
            .join(" | ")
    });
    assert_eq!(said, wanted);
}

#[test]
fn a_file_that_is_cut_off_anywhere_is_damaged_and_one_with_a_trailer_is_not() {
    for name in NAMES {
        let bytes = sample(name);
        for tenths in [3, 5, 7, 9] {
            assert!(
                facts(&bytes[..bytes.len() * tenths / 10]).damage.is_some(),
                "{name} at {tenths} tenths"
            );
        }
        assert_eq!(
            facts(&[&bytes[..], &[0; 100]].concat()).damage,
            None,
            "{name}"
        );
    }
    assert_eq!(facts(b"").damage, Some(Damage::Empty));
}

#[test]
fn no_stray_bytes_keep_a_reader_from_ending() {
    let mut damaged = 0;
    for bytes in NAMES.map(sample) {
        for (at, stray) in (0..bytes.len() - 4)
            .step_by(7)
            .flat_map(|at| [(at, 0), (at, 0xFF)])
        {
            let mut bytes = bytes.clone();
            bytes[at..at + 4].fill(stray);
            damaged += usize::from(
                std::panic::catch_unwind(|| facts(&bytes))
                    .is_ok_and(|facts| facts.damage.is_some()),
            );
        }
    }
    assert!(damaged > 20);
}

#[test]
fn absurd_dimensions_are_damage() {
    let mut bytes = sample("barn.jpg");
    let frame = bytes
        .windows(4)
        .position(|marker| marker == b"\xFF\xC0\x00\x11")
        .unwrap();
    bytes[frame + 5..frame + 9].fill(0xFE);
    assert_eq!(facts(&bytes).damage, Some(Damage::Absurd));
}

/// A file of zeros after its start, which counts what is read of it.
struct Huge {
    start: Vec<u8>,
    position: u64,
    read: usize,
}

impl Read for Huge {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        buffer.fill(0);
        self.start
            .get(self.position as usize..)
            .unwrap_or_default()
            .read(buffer)?;
        (self.position, self.read) = (
            self.position + buffer.len() as u64,
            self.read + buffer.len(),
        );
        Ok(buffer.len())
    }
}

impl Seek for Huge {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.position = if let io::SeekFrom::Start(position) = to {
            position
        } else {
            1 << 31
        };
        Ok(self.position)
    }
}

#[test]
fn only_headers_are_read_and_only_alike_files_compared() {
    for name in NAMES {
        let mut file = Huge {
            start: sample(name),
            position: 0,
            read: 0,
        };
        assert!(
            inspect(&mut file).media_type.is_some() && file.read < 2 << 20,
            "{name}: {}",
            file.read
        );
    }
    let mut files = [
        vec![1; 50_000],
        vec![1; 50_000],
        vec![1; 50_000],
        vec![2; 50_000],
        vec![1; 7],
    ];
    files[1][10_000] = 0;
    let mut opened = Vec::new();
    let open = |index: usize| {
        opened.push(index);
        Ok(Cursor::new(&files[index]))
    };
    assert_eq!(
        find_copies(&files.each_ref().map(|file| file.len() as u64), open),
        [Some(2), None, Some(0), None, None]
    );
    assert_eq!(opened, [0, 1, 2, 3, 0, 1, 2]);
}

#[test]
fn every_kind_of_tiff_is_shown_in_its_colours() {
    let tiffs = fs::read_dir("tests/fixtures/tiffs")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    for path in tiffs.chain(["tests/fixtures/media/kiln.jp2".into()]) {
        let shown =
            picture(&mut fs::File::open(&path).unwrap(), 32).unwrap_or_else(|| panic!("{path:?}"));
        let corners = [0, shown.pixels.len() - 4]
            .map(|at| [0, 1, 2].map(|channel| shown.pixels[at + channel] > 127));
        let wanted = if path.to_string_lossy().contains("grey") {
            [[true; 3], [false; 3]]
        } else {
            [[true, false, false], [false, false, true]]
        };
        assert_eq!(
            (corners, shown.width * 3, shown.width <= 32),
            (wanted, shown.height * 4, true),
            "{path:?}"
        );
    }
}

#[test]
fn the_files_faults_are_findings_with_their_fixes() {
    let mut library = LIBRARY.clone();
    library
        .profiles
        .add("version = 1\nid = \"fine\"\nname = \"Fine\"\nextends = \"dublin-core\"\nleast_resolution = 400")
        .unwrap();
    let sheet = "Title,File Name,Format\nBarn,scans/BARN.jpeg,\nMill,a.tif,\nDam,dam.jpg,image/jpeg\nKiln,empty.jpg,\nShop,https://example.org/e.jpg,\n";
    let findings = with_folder(open_with(&library, "fine", sheet), faulty_folder())
        .report()
        .findings;
    let said: Vec<_> = findings
        .iter()
        .map(|finding| {
            (
                finding.row,
                &*finding.rule,
                finding.fixes.first().map(|fix| &*fix.edits[0].value),
            )
        })
        .collect();
    let wanted = [
        (None, "media-unlisted", None),
        (Some(2), "media-missing", Some("scans/barn.jpg")),
        (Some(3), "media-copy", None),
        (Some(4), "media-content", None),
        (Some(4), "media-resolution", None),
        (Some(4), "media-content", Some("image/png")),
        (Some(5), "media-damaged", None),
    ];
    assert_eq!(said, wanted);
}

#[test]
fn a_near_name_differs_in_case_extension_or_leading_zeros_alone() {
    let folder =
        folder(&["Box_007_0.TIF", "box_70_0.tif", "box_8_0.tif"].map(|name| (name, vec![1])));
    for name in ["box_7_0.tif", "BOX_07_00", "box_007_0.jpg"] {
        assert_eq!(
            folder
                .near(name)
                .iter()
                .map(|file| file.name())
                .collect::<Vec<_>>(),
            ["Box_007_0.TIF"]
        );
    }
}

#[test]
fn the_files_fill_only_empty_fields() {
    let sheet = "Title,File Name,Date Digitized\nMy own,barn.jpg,2001\n,a.tif,\nNone,empty.jpg,\n";
    let mut file = with_folder(open("big-sky", sheet), faulty_folder());
    file.take_guesses(hubcheck::work::rules::Strength::Suggestion);
    assert_eq!(under(&file, "Title"), ["My own", "Old mill", "None"]);
    assert_eq!(under(&file, "Date Digitized"), ["2001", "2020-01-02", ""]);
    assert_eq!(
        under(&file, "Format-Extent")[1..],
        [format!("{} bytes", sample("mill.tif").len()), String::new()]
    );
}

#[test]
fn a_folder_starts_a_sheet_under_every_guideline() {
    for profile in LIBRARY.profiles.all() {
        let files = folder(&NAMES.map(|name| (name, sample(name))));
        let file = with_folder(
            open(&profile.id, start_sheet(&files, &profile).unwrap()),
            files,
        );
        let mut sorted = NAMES;
        sorted.sort_unstable();
        assert_eq!(under(&file, "File Name"), sorted, "{}", profile.id);
        let findings = file.report().findings;
        let faulty = findings.iter().find(|finding| {
            finding.severity.name() == "error"
                && finding
                    .value
                    .as_ref()
                    .is_some_and(|value| !value.is_empty())
        });
        assert_eq!(faulty, None, "{}", profile.id);
    }
}

#[test]
fn the_same_as_the_last_record_spares_what_is_the_items_own() {
    let mut file = open(
        "big-sky",
        "Title,Creator,Type,File Name,Format-Extent\nBarn,\"Lee, Ann\",Image,a.jpg,5 bytes\n,,Text,,\n",
    );
    file.act(Action::SameAsLast {
        row: RowNumber(3),
        column: None,
    })
    .unwrap();
    assert_eq!(
        crate::fixtures::cells(file.sheet())[2],
        ["", "Lee, Ann", "Text", "", ""]
    );
    file.act(Action::SameAsLast {
        row: RowNumber(3),
        column: Some(ColumnId(2)),
    })
    .unwrap();
    assert_eq!(under(&file, "Type"), ["Image", "Image"]);
}

#[test]
fn an_accent_is_the_same_however_it_is_stored_and_a_path_chooses_among_namesakes() {
    let folder =
        folder(&["cafe\u{301}.jpg", "master/a.tif", "access/a.tif"].map(|name| (name, vec![1])));
    assert!(
        folder.only("café.jpg").is_some()
            && folder
                .only("a.tif")
                .is_some_and(|file| file.path == "access/a.tif")
    );
    assert_eq!(
        folder.only("C:\\scans\\master\\a.tif").unwrap().path,
        "master/a.tif"
    );
}
