//! From a folder to items: the copies of one page, files of one name, and what the names say
//! belongs together.

use std::fs;

use hubcheck::work::{
    Fit, OpenFile,
    edit::Instruction,
    export::start_sheet,
    media::{File, Folder},
};

use crate::{
    fixtures::{LIBRARY, follow, found, open, outline, read, rows_with, under},
    grouping::offered,
    media::{folder, with_folder},
};

/// A sample of the name's format, made unlike any other file.
fn content(name: &str) -> Vec<u8> {
    let samples = [
        "barn.jpg",
        "mill.tif",
        "dam.png",
        "letter.pdf",
        "tune.wav",
        "talk.mp3",
    ];
    let sample = samples
        .iter()
        .find(|sample| name.to_lowercase().ends_with(&sample[sample.len() - 4..]))
        .unwrap();
    let mut bytes = fs::read(format!("tests/fixtures/media/{sample}")).unwrap();
    bytes.extend(name.bytes().filter(|_| !name.ends_with("pdf")));
    bytes
}

fn folder_of(names: &str) -> Folder {
    folder(
        &names
            .split(' ')
            .map(|name| (name, content(name)))
            .collect::<Vec<_>>(),
    )
}

fn started_with(profile: &str, files: Folder) -> OpenFile {
    with_folder(
        open(
            profile,
            start_sheet(&files, &LIBRARY.profiles.get(profile).unwrap()).unwrap(),
        ),
        files,
    )
}

fn started(names: &str) -> OpenFile {
    started_with("big-sky", folder_of(names))
}

#[test]
fn numbers_sort_as_numbers() {
    assert_eq!(
        under(&started("10.png 1.png b.png 2.png"), "File Name"),
        ["1.png", "2.png", "10.png", "b.png"]
    );
}

#[test]
fn copies_in_parallel_folders_or_formats_are_one_page() {
    for (names, access, master) in [
        ("masters/a.tif access/a.jpg", "a.jpg", "masters/a.tif"),
        (
            "Lee_TIFFs/a.tif Lee_JPEGs/A.JPG Lee_thumbs/a.jpg",
            "A.JPG",
            "Lee_TIFFs/a.tif",
        ),
        ("a.tif a.jpg", "a.jpg", "a.tif"),
        ("a_master.png a_access.png", "a_access.png", "a_master.png"),
        (
            "masters/a_m.tif access/a_a.jpg thumbs/a_t.jpg",
            "a_a.jpg",
            "masters/a_m.tif",
        ),
        ("a.tif a.jpg a_tn.jpg", "a.jpg", "a.tif"),
        ("a.wav a.mp3", "a.mp3", "a.wav"),
        ("masters/a.jpg access/a.jpg", "a.jpg", "masters/a.jpg"),
    ] {
        let file = started(names);
        assert_eq!(
            (under(&file, "File Name"), under(&file, "Master Copy")),
            (vec![access.into()], vec![master.into()])
        );
        assert!(
            file.report()
                .findings
                .iter()
                .all(|finding| !finding.rule.starts_with("media-")),
            "{names}"
        );
    }
    let file = started("masters/a.tif access/a.jpg");
    assert_eq!(under(&file, "Digital Format"), ["image/jpeg"]);
    assert!(
        under(&file, "Digitization Specifications")[0].starts_with("TIFF, 64 x 48 pixels, 600 ppi")
    );
    for names in [
        "spider_web.jpg spider.jpg",
        "Bristol_TN.jpg Bristol.jpg",
        "access/c.jpg access/c_a.jpg",
    ] {
        assert_eq!(under(&started(names), "File Name").len(), 2, "{names}");
    }
}

#[test]
fn a_damaged_master_is_found_though_the_record_names_a_good_copy() {
    let files = folder(&[
        ("masters/b.jpg", Vec::new()),
        ("access/b.jpg", content("b.jpg")),
    ]);
    let file = with_folder(open("big-sky", "Title,File Name\nBarn,b.jpg\n"), files);
    assert_eq!(
        found(&file, "media-damaged"),
        [(
            Some(2),
            "The file \"masters/b.jpg\" is empty. Copy or make it again.".into()
        )]
    );
}

#[test]
fn a_name_that_several_pages_have_needs_its_folder() {
    let sheet = "Title,File Name,Scan Folder\nA,1.png,\nB,1.png,b\nC,2.png,\n";
    let file = with_folder(
        open("dublin-core", sheet),
        folder_of("a/1.png b/1.png 2.png a/2.png"),
    );
    assert_eq!(rows_with(&file, "media-ambiguous"), [2]);
}

#[test]
fn the_names_and_the_folders_say_what_may_belong_together() {
    for (names, wanted) in [
        (
            "l_p10.jpg l_p2.jpg l_p1.jpg l.pdf barn.jpg",
            &["l: 4 pages [l_p1.jpg | l_p2.jpg | l_p10.jpg | l.pdf]"][..],
        ),
        (
            "c_back.jpg c_front.jpg d.jpg d-verso.jpg",
            &[
                "c: 2 pages [c_front.jpg | c_back.jpg]",
                "d: 2 pages [d.jpg | d-verso.jpg]",
            ],
        ),
        (
            "photo_1.jpg photo_2.jpg",
            &["photo: 2 pages? [photo_1.jpg | photo_2.jpg]"],
        ),
        (
            "lee.mp3 lee.wav lee_transcript.pdf",
            &["lee: 2 pages [lee.mp3 | lee_transcript.pdf]"],
        ),
        (
            "book/IMG_2.jpg book/IMG_1.jpg book/cover.jpg",
            &["book: 3 pages [cover.jpg | IMG_1.jpg | IMG_2.jpg]"],
        ),
        (
            "ranch/barn.jpg ranch/cow.jpg",
            &["ranch: 2 pages? [barn.jpg | cow.jpg]"],
        ),
        (
            "Box1/1.jpg Box1/2.jpg photos/barn.jpg photos/cow.jpg",
            &["Box1: 2 pages? [1.jpg | 2.jpg]"],
        ),
        (
            "mail/a_p1.jpg mail/a_p2.jpg mail/b.jpg",
            &["a: 2 pages [a_p1.jpg | a_p2.jpg]"],
        ),
        (
            "Lee/001.jpg Lee/002.jpg",
            &["Lee: 2 pages [001.jpg | 002.jpg]"],
        ),
        (
            "ms4/ms4_01.jpg ms4/ms4_02.jpg",
            &["ms4: 2 pages [ms4_01.jpg | ms4_02.jpg]"],
        ),
        (
            "Ranching/IMG_1.jpg Ranching/IMG_2.jpg",
            &["Ranching: 2 pages? [IMG_1.jpg | IMG_2.jpg]"],
        ),
        (
            "Gift/2011.5.1.jpg Gift/2011.5.2.jpg",
            &["Gift: 2 pages? [2011.5.1.jpg | 2011.5.2.jpg]"],
        ),
        ("1998/1.jpg 1998/2.jpg", &["1998: 2 pages? [1.jpg | 2.jpg]"]),
        (
            "Lee/17.jpg Lee/40.jpg",
            &["Lee: 2 pages? [17.jpg | 40.jpg]"],
        ),
        (
            "backs/7.jpg fronts/7.jpg fronts/8.jpg",
            &["7: 2 pages [7.jpg | 7.jpg]"],
        ),
        (
            "c_b.jpg c_f.jpg 4v.jpg 4r.jpg d_b.jpg",
            &[
                "4: 2 pages [4r.jpg | 4v.jpg]",
                "c: 2 pages [c_f.jpg | c_b.jpg]",
            ],
        ),
        (
            "b_backcover.jpg b_p1.jpg b_p2-3.jpg",
            &["b: 3 pages [b_p1.jpg | b_p2-3.jpg | b_backcover.jpg]"],
        ),
        (
            "m_2of2.jpg m_1of2.jpg",
            &["m: 2 pages [m_1of2.jpg | m_2of2.jpg]"],
        ),
        (
            "k_audio.wav k_release.pdf k_transcript.pdf",
            &["k: 2 pages [k_audio.wav | k_transcript.pdf]"],
        ),
        (
            "masters/l_p1_m.tif masters/l_p2_m.tif access/l_p1_a.jpg access/l_p2_a.jpg",
            &["l: 2 pages [l_p1_a.jpg | l_p2_a.jpg]"],
        ),
        ("a/x_p1.jpg b/x_p2.jpg barn.jpg", &[]),
    ] {
        assert_eq!(offered(&started(names)), wanted, "{names}");
    }
}

#[test]
fn a_text_is_a_page_only_if_its_name_says_so() {
    let text = || b"Where were you born?".to_vec();
    let files = folder(&[
        ("lee.mp3", content("lee.mp3")),
        ("lee_transcript.txt", text()),
        ("notes.txt", text()),
    ]);
    assert_eq!(
        under(&started_with("big-sky", files), "File Name"),
        ["lee.mp3", "lee_transcript.txt"]
    );
}

#[test]
fn an_item_from_a_folder_stands_before_its_pages_and_has_their_facts_together() {
    let names = "access/l_p1.jpg access/l_p2.jpg masters/l_p1.tif masters/l_p2.tif access/mill.jpg";
    let mut file = started(names);
    follow(&mut file, Instruction::GroupPages { doubtful: false });
    assert_eq!(
        under(&file, "File Name"),
        ["", "l_p1.jpg", "l_p2.jpg", "mill.jpg"]
    );
    let bytes = hubcheck::work::text::wording::number(2 * content("access/l_p1.jpg").len());
    let of_item = [
        "Digital Format",
        "Format-Extent",
        "Digitization Specifications",
    ]
    .map(|name| under(&file, name).remove(0));
    assert_eq!(
        of_item,
        [
            "image/jpeg",
            &format!("{bytes} bytes; 2 pages"),
            "TIFF, 64 x 48 pixels, 600 ppi, 24-bit color; Flatbed 9"
        ]
    );

    file.act(hubcheck::work::edit::Action::Group(
        [2, 5].map(hubcheck::work::sheet::RowNumber).into(),
    ))
    .unwrap();
    assert!(under(&file, "Format-Extent")[0].ends_with("; 3 pages"));
}

#[test]
fn a_started_sheet_has_no_name_that_its_own_check_rejects() {
    for profile in LIBRARY.profiles.all() {
        let mut file = started_with(
            &profile.id,
            folder_of("a/1.png a/2.png b/1.png b/2.png c/1.png 1.png"),
        );
        follow(&mut file, Instruction::GroupPages { doubtful: false });
        assert_eq!(
            outline(&file),
            ["1.png", " [Page 1 | Page 2]", " [Page 1 | Page 2]", "1.png"],
            "{}",
            profile.id
        );
        for rule in [
            "file-name",
            "unique",
            "media-missing",
            "media-ambiguous",
            "media-unlisted",
        ] {
            assert_eq!(found(&file, rule), [], "{}", profile.id);
        }
    }
}

#[test]
fn the_folder_that_a_browser_names_is_no_item() {
    let files = |names: &str| {
        Folder::from_browser(folder_of(names).files.into_iter().collect::<Vec<File>>())
    };
    assert_eq!(
        offered(&started_with(
            "big-sky",
            files("ranch/barn.jpg ranch/cow.jpg")
        )),
        [""; 0]
    );
    assert_eq!(
        offered(&started_with("big-sky", files("a/1.jpg a/2.jpg b/1.jpg"))),
        ["a: 2 pages [1.jpg | 2.jpg]"]
    );
}

#[test]
fn of_several_sheets_among_scans_the_one_that_describes_them_is_chosen() {
    let (scans, general) = (
        ["scans/barn.tif".to_owned()],
        LIBRARY.profiles.get("dublin-core").unwrap(),
    );
    let fit = |sheet: &str| Fit::of(&read(sheet), &scans, &general);
    let [notes, others, sums, records] = [
        "Task,Due\nScan it,May\n",
        "Title\nA mill\n",
        "file,md5\nbarn.tif,0a\n",
        "Title,Scan\nA barn,Barn.jpg\n",
    ]
    .map(fit);
    assert_eq!(
        [
            &[notes, sums, records][..],
            &[sums, notes],
            &[records, records],
            &[notes],
            &[others, records]
        ]
        .map(Fit::best),
        [Some(2), Some(0), None, None, None]
    );
}
