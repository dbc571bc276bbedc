//! What is believed of a file: its kind, whether it is whole, and which of its notes mean
//! something.

use std::{fs, io::Cursor};

use hubcheck::work::{
    internals::media::{Damage, Fact},
    media::{Facts, inspect},
};

use crate::{
    fixtures::open,
    media::{folder, with_folder},
};

const FURTHER_KINDS: [&str; 6] = [
    "gate.gif",
    "lossy.webp",
    "lossless.webp",
    "noted.webp",
    "phone.heic",
    "call.flac",
];

fn sample(name: &str) -> Vec<u8> {
    let read = |folder| fs::read(format!("tests/fixtures/{folder}/{name}"));
    read("media").or_else(|_| read("more-media")).unwrap()
}

fn facts(bytes: &[u8]) -> Facts {
    inspect(&mut Cursor::new(bytes))
}

/// Bytes that look like a coded picture, with a blank part in the middle.
fn coded() -> Vec<u8> {
    let detail = b"\x12\xFF\x00\x34\x56".repeat(8000);
    [&detail[..], &[0; 50_000], &detail].concat()
}

/// A grey JPEG of this size with these segments, each as its marker and its content.
fn jpeg([width, height]: [u16; 2], segments: &[(u8, Vec<u8>)]) -> Vec<u8> {
    let frame = [
        &[8],
        &height.to_be_bytes()[..],
        &width.to_be_bytes(),
        &[1, 1, 0x11, 0],
    ]
    .concat();
    let mut bytes = b"\xFF\xD8".to_vec();
    for (marker, content) in segments
        .iter()
        .chain(&[(0xC0, frame), (0xDA, vec![1, 1, 0, 0, 63, 0])])
    {
        bytes.extend(
            [
                &[0xFF, *marker],
                &(content.len() as u16 + 2).to_be_bytes()[..],
                content,
            ]
            .concat(),
        );
    }
    [bytes, coded(), b"\xFF\xD9".to_vec()].concat()
}

fn xmp(attributes: &str, elements: &str) -> (u8, Vec<u8>) {
    let description =
        format!("<rdf:RDF><rdf:Description {attributes}>{elements}</rdf:Description></rdf:RDF>");
    (
        0xE1,
        format!("http://ns.adobe.com/xap/1.0/\0{description}").into_bytes(),
    )
}

fn density(per_inch: u16) -> (u8, Vec<u8>) {
    (
        0xE0,
        [
            &b"JFIF\0\x01\x01\x01"[..],
            &per_inch.to_be_bytes(),
            &per_inch.to_be_bytes(),
            &[0, 0],
        ]
        .concat(),
    )
}

fn exif(texts: &[(exif::Tag, &str)]) -> (u8, Vec<u8>) {
    let field = |(tag, text): &(exif::Tag, &str)| {
        let value = match *tag {
            exif::Tag::FNumber => exif::Value::Rational(vec![(text.parse().unwrap(), 1).into()]),
            _ => exif::Value::Ascii(vec![text.as_bytes().to_vec()]),
        };
        exif::Field {
            tag: *tag,
            ifd_num: exif::In::PRIMARY,
            value,
        }
    };
    let (fields, mut bytes): (Vec<_>, _) =
        (texts.iter().map(field).collect(), Cursor::new(Vec::new()));
    let mut writer = exif::experimental::Writer::new();
    fields.iter().for_each(|field| writer.push_field(field));
    writer.write(&mut bytes, true).unwrap();
    (0xE1, [b"Exif\0\0", &bytes.into_inner()[..]].concat())
}

/// A letter-size page that draws this, and has a picture of this size at hand.
fn pdf(drawing: &str, [width, height]: [u32; 2]) -> Vec<u8> {
    let stream = |about: &str, data: &str| {
        format!(
            "<<{about}/Length {}>>\nstream\n{data}\nendstream",
            data.len()
        )
    };
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        "<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 612 792]>>".to_owned(),
        "<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</XObject<</A 5 0 R>>>>>>".to_owned(),
        stream("", drawing),
        stream(
            &format!("/Subtype/Image/Width {width}/Height {height}"),
            &"x".repeat(300_000),
        ),
        "<</CreationDate(D:20160809)>>".to_owned(),
    ];
    let (mut text, mut table) = (
        "%PDF-1.4\n".to_owned(),
        "xref\n0 7\n0000000000 65535 f \n".to_owned(),
    );
    for (number, object) in (1..).zip(objects) {
        table += &format!("{:010} 00000 n \n", text.len());
        text += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!(
        "{text}{table}trailer <</Size 7/Root 1 0 R/Info 6 0 R>>\nstartxref\n{}\n%%EOF\n",
        text.len()
    )
    .into_bytes()
}

fn with_zeros_from(bytes: &[u8], start: usize) -> Vec<u8> {
    [&bytes[..start], &vec![0; bytes.len() - start]].concat()
}

#[test]
fn gif_webp_heic_and_flac_give_their_facts() {
    let wanted = [
        "image/gif | GIF, 64 x 48 pixels, 1-bit indexed color | 2012-03-04 | Garden gate",
        "image/webp | WebP, 64 x 48 pixels, 24-bit color",
        "image/webp | WebP, 64 x 48 pixels, 24-bit color",
        "image/webp | WebP, 64 x 48 pixels, 24-bit color; Apple iPhone 8 | 2012-03-04 | Garden gate",
        "image/heic | HEIC, 64 x 48 pixels, 24-bit color; Apple iPhone 8 | 2012-03-04 | Garden gate",
        "audio/flac | FLAC, 8,000 Hz, 16-bit, mono | 00:00:02 | Cattle call",
    ];
    let asked = [
        Fact::Type,
        Fact::Specifications,
        Fact::Duration,
        Fact::Captured,
        Fact::Title,
    ];
    let said = FURTHER_KINDS.map(|name| {
        asked
            .iter()
            .filter_map(|fact| facts(&sample(name)).in_words(*fact))
            .collect::<Vec<_>>()
            .join(" | ")
    });
    assert_eq!(said, wanted);
}

#[test]
fn a_tiff_that_is_only_its_first_bytes_is_damaged() {
    assert!(facts(b"II*\0\0\0\0\0").damage.is_some());
}

#[test]
fn gif_webp_heic_and_flac_are_damaged_when_cut_and_whole_with_a_trailer() {
    for name in FURTHER_KINDS {
        let bytes = sample(name);
        for tenths in [4, 5, 7, 9] {
            assert_eq!(
                facts(&bytes[..bytes.len() * tenths / 10]).damage,
                Some(Damage::CutOff),
                "{name} at {tenths}"
            );
        }
        assert_eq!(
            facts(&[bytes, b"TAG and more".repeat(20_000)].concat()).damage,
            None,
            "{name}"
        );
    }
}

#[test]
fn no_stray_bytes_upset_the_readers_of_containers() {
    let names = [
        "gate.gif",
        "noted.webp",
        "phone.heic",
        "call.flac",
        "sound.wma",
        "film.ogv",
        "sound.mka",
    ];
    for whole in names.map(sample) {
        for (at, stray) in
            (0..whole.len().min(900) - 4).flat_map(|at| [(at, 0), (at, 1), (at, 0xFF)])
        {
            let mut bytes = whole.clone();
            bytes[at..at + 4].fill(stray);
            assert_eq!(facts(&bytes).bytes, whole.len() as u64);
        }
    }
}

#[test]
fn a_file_whose_second_half_was_never_filled_is_cut_off() {
    let thumbnail = (0xE2, b"\xFF\xD8\xFF\xD9".to_vec());
    let made = [jpeg([900, 600], &[thumbnail]), pdf("/A Do", [2550, 3300])];
    for bytes in ["barn.jpg", "dam.png", "kiln.jp2", "gate.gif", "call.flac"]
        .map(sample)
        .iter()
        .chain(&made)
    {
        let half = facts(&with_zeros_from(bytes, bytes.len() / 2));
        assert_eq!(half.damage, Some(Damage::CutOff), "{:?}", half.media_type);
    }
}

#[test]
fn padding_and_trailers_are_no_damage() {
    let whole = jpeg([900, 600], &[]);
    for trailer in [
        vec![0; 1],
        vec![0; 3_000_000],
        vec![0xFF; 50_000],
        b"notes".repeat(9000),
        coded(),
        sample("fair.mp4"),
    ] {
        assert_eq!(
            facts(&[&whole[..], &trailer].concat()).damage,
            None,
            "{}",
            trailer.len()
        );
    }
    for name in ["mill.tif", "dam.png", "kiln.jp2", "letter.pdf", "talk.mp3"]
        .into_iter()
        .chain(FURTHER_KINDS)
    {
        for zeros in [4095, 4096, 70_000, 3_000_000] {
            let padded = facts(&[sample(name), vec![0; zeros]].concat());
            assert_eq!(
                (padded.damage, padded.pages),
                (None, facts(&sample(name)).pages),
                "{name} with {zeros}"
            );
        }
    }
}

#[test]
fn sound_is_told_from_film_by_its_streams() {
    let wanted = [
        ("sound.wma", "audio/x-ms-wma"),
        ("film.wmv", "video/x-ms-wmv"),
        ("sound.ogg", "audio/ogg"),
        ("sound.opus", "audio/ogg"),
        ("film.ogv", "video/ogg"),
        ("sound.mka", "audio/matroska"),
        ("film.mkv", "video/matroska"),
        ("sound.webm", "audio/webm"),
        ("film.webm", "video/webm"),
    ];
    for (name, media_type) in wanted {
        assert_eq!(
            facts(&sample(name)).media_type.as_deref(),
            Some(media_type),
            "{name}"
        );
    }
    let tagged = [b"ID3\x04\0\0\0\0\0\x10", &[0; 16][..], &sample("call.flac")].concat();
    assert_eq!(
        facts(&tagged).in_words(Fact::Type).as_deref(),
        Some("audio/flac")
    );
}

#[test]
fn every_type_that_a_file_can_have_passes_the_check_beside_its_extensions() {
    let branded = |brands: &str| [b"\0\0\0\x14ftyp", brands.as_bytes()].concat();
    let jpeg_2000 =
        |brand: &str| [b"\0\0\0\x0CjP  \r\n\x87\n\0\0\0\x14ftyp", brand.as_bytes()].concat();
    let starts: [(&[u8], &str); 23] = [
        (b"BM", "bmp"),
        (b"II\xBC", "jxr wdp"),
        (b"8BPS", "psd"),
        (b"\0\0\x01\0", "ico"),
        (b"\xFF\x0A", "jxl"),
        (b"AT&TFORM\0\0\0\0DJVU", "djvu"),
        (b"AC1015", "dwg"),
        (b"II*\0\x10\0\0\0CR\x02", "cr2"),
        (b"\xFF\x4F\xFF\x51", "j2k j2c"),
        (b"<svg ", "svg"),
        (b"<!DOCTYPE html>", "html htm"),
        (b"RIFF\0\0\0\0AVI ", "avi"),
        (b"\0\0\x01\xBA", "mpg mpeg vob"),
        (b"FLV\x01", "flv"),
        (b"MThd", "mid"),
        (b"#!AMR\n", "amr"),
        (b"\xFF\xF1", "aac"),
        (b"FORM\0\0\0\0AIFF", "aif aiff"),
        (b"DSD ", "dsf"),
        (b"MAC ", "ape"),
        (b"OggS", "ogg ogx"),
        (b"\x30\x26\xB2\x75\x8E\x66\xCF\x11\xA6\xD9", "asf wma wmv"),
        (b"RF64", "wav"),
    ];
    let mut files = starts
        .map(|(start, extensions)| (start.to_vec(), extensions))
        .to_vec();
    files.extend(
        [
            ("jp2 ", "jp2"),
            ("jpx ", "jpx jpf"),
            ("jpm ", "jpm"),
            ("mjp2", "mj2"),
        ]
        .map(|(a, b)| (jpeg_2000(a), b)),
    );
    let brands = [
        ("heic", "heic heif hif"),
        ("mif1", "heic heif hif"),
        ("avif", "avif"),
        ("crx ", "cr3"),
        ("qt  ", "mov"),
        ("M4A ", "m4a m4b mp4"),
        ("M4V ", "m4v mp4"),
        ("3gp4", "3gp"),
        ("3g2a", "3g2"),
    ];
    files.extend(brands.map(|(brand, extensions)| (branded(brand), extensions)));
    files.extend(
        [
            ("sound.wma", "asf"),
            ("film.ogv", "ogg"),
            ("mill.tif", "tiff dng"),
        ]
        .map(|(a, b)| (sample(a), b)),
    );
    let listed = ["media", "more-media"]
        .map(|folder| fs::read_dir(format!("tests/fixtures/{folder}")).unwrap());
    let names: Vec<_> = listed
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    files.extend(
        names
            .iter()
            .map(|name| (sample(name), name.rsplit('.').next().unwrap())),
    );

    let mut sheet = "Title,File Name,Format\n".to_owned();
    for (number, (start, extensions)) in files.iter().enumerate() {
        let found = facts(&[&start[..], &[0; 300]].concat())
            .media_type
            .unwrap_or_else(|| panic!("{extensions}"));
        extensions
            .split(' ')
            .for_each(|extension| sheet += &format!("Barn,{number}.{extension},{found}\n"));
    }
    let faults = |sheet: &str| {
        let findings = open("big-sky", sheet).report().findings.into_iter();
        let of_formats = findings.filter(|finding| {
            ["media-type", "media-type-spelling", "file-extension"].contains(&&*finding.rule)
        });
        of_formats
            .map(|finding| finding.message)
            .collect::<Vec<_>>()
    };
    assert_eq!(faults(&sheet), [""; 0]);
    assert_eq!(
        faults("Title,File Name,Format\nBarn,a.jpg,image/heic\n").len(),
        1
    );
}

#[test]
fn no_file_belies_the_usual_extension_of_its_kind() {
    let files = [
        ("a.heic", "phone.heic"),
        ("b.heif", "phone.heic"),
        ("c.flac", "call.flac"),
        ("d.wma", "sound.wma"),
        ("e.gif", "lossy.webp"),
    ];
    let sheet = files
        .iter()
        .fold("Title,File Name\n".to_owned(), |sheet, (name, _)| {
            format!("{sheet}Barn,{name}\n")
        });
    let findings = with_folder(
        open("dublin-core", sheet),
        folder(&files.map(|(name, source)| (name, sample(source)))),
    )
    .report()
    .findings;
    let belied: Vec<_> = findings
        .iter()
        .filter(|finding| finding.rule == "media-content")
        .map(|finding| finding.row)
        .collect();
    assert_eq!(belied, [Some(6)]);
}

#[test]
fn a_recording_has_no_colour_and_zero_is_no_depth() {
    assert_eq!(
        facts(&sample("phone.wav"))
            .in_words(Fact::Specifications)
            .as_deref(),
        Some("WAV, 8,000 Hz, mono")
    );
    let instant = Facts {
        milliseconds: None,
        channels: Some(2),
        ..facts(&sample("tune.wav"))
    };
    assert_eq!(instant.in_words(Fact::Depth).as_deref(), Some("16-bit"));
}

#[test]
fn the_day_of_digitization_is_preferred_to_other_days() {
    let saved = exif(&[(exif::Tag::DateTime, "2020:01:01 10:11:12")]);
    let cases = [
        ("", "", "2020-01-01"),
        (
            "xmp:CreateDate='2012-03-04T05:06:07-07:00'",
            "",
            "2012-03-04",
        ),
        (
            "",
            "<xap:CreateDate>2012-03-04</xap:CreateDate>",
            "2012-03-04",
        ),
        (
            "xmp:CreateDate='2012-03-04'",
            "<exif:DateTimeDigitized>2011-02-03</exif:DateTimeDigitized>",
            "2011-02-03",
        ),
        (
            "photoshop:DateCreated='2010-05-06T14:21:09'",
            "",
            "2010-05-06",
        ),
        // A person has typed the date of the original.
        ("photoshop:DateCreated='1987-05-06'", "", "2020-01-01"),
        (
            "exif:DateTimeOriginal='1987-05-06T14:21:09' xmp:CreateDate='2012-03-04'",
            "",
            "2012-03-04",
        ),
        (
            "exif:DateTimeOriginal='2009-05-06' xmp:CreateDate='2012-03-04' exif:FNumber='4/1'",
            "",
            "2009-05-06",
        ),
        (
            "",
            "<xmpMM:Pantry><rdf:Bag><rdf:li xmp:CreateDate='1999-01-01'/></rdf:Bag></xmpMM:Pantry>",
            "2020-01-01",
        ),
    ];
    for (attributes, elements, day) in cases {
        let found = facts(&jpeg(
            [900, 600],
            &[saved.clone(), xmp(attributes, elements)],
        ));
        assert_eq!(
            found.captured.as_deref(),
            Some(day),
            "{attributes}{elements}"
        );
    }
}

fn titled(title: &str) -> Facts {
    let element = format!(
        "<dc:title><rdf:Alt><rdf:li>{}</rdf:li></rdf:Alt></dc:title>",
        title.replace('&', "&amp;")
    );
    let device = exif(&[
        (exif::Tag::Make, "Canon"),
        (exif::Tag::Model, "CanoScan LiDE 220"),
    ]);
    facts(&jpeg(
        [900, 600],
        &[device, xmp("xmp:CreatorTool='Pixelmator 3.6'", &element)],
    ))
}

#[test]
fn a_title_that_a_program_filled_in_is_not_offered() {
    let idle = "Adobe Photoshop|Adobe Photoshop CS6|Adobe Photoshop PDF|Microsoft Word - minutes|untitled 1|Track 01|Slide 1|\
        Scan0001|New Recording 3|Document1|CanoScan LiDE 220|Pixelmator|C:\\scans\\barn|/Users/ann/barn|flyer.indd|barn_final|\
        https://example.org/a|040621-N-6536T-062|a=1 b=2 c=3|Sans titre";
    for title in idle.split('|') {
        assert_eq!(titled(title).title, None, "{title}");
    }
    let written = "Adobe house|Track meet, 1952|Slide at the park|Canon City|B-17|Gimpy the mule|Smith & Sons|Route 66|\
        Boys/girls basketball|Untitled portrait of a miner|1952年の東京";
    for title in written.split('|') {
        assert_eq!(titled(title).title.as_deref(), Some(title));
    }
}

#[test]
fn the_files_own_name_is_no_title_or_caption() {
    let barn = Facts {
        caption: Some("red barn 2.JPG".to_owned()),
        ..titled("Red Barn 2")
    };
    let own = barn.clone().without_own_name("box 1/red_barn-2.jpg");
    assert_eq!((own.title, own.caption), (None, None));
    assert_eq!(barn.clone().without_own_name("red barn 2/barn.jpg"), barn);
}

#[test]
fn only_a_resolution_that_was_meant_is_given() {
    let camera = [(exif::Tag::Model, "EPSON R-D1"), (exif::Tag::FNumber, "4")];
    let film_scanner = [(exif::Tag::Model, "COOLSCAN V"), (exif::Tag::FNumber, "4")];
    let cases: [(&[_], _, _, _); 9] = [
        (&camera, [900, 600], 72, None),
        (&camera, [900, 600], 300, None),
        (&film_scanner, [900, 600], 4000, Some(4000)),
        (&[(exif::Tag::Software, "GIMP")], [900, 600], 72, None),
        (&[(exif::Tag::Software, "GIMP")], [900, 600], 96, None),
        (&[(exif::Tag::Software, "GIMP")], [900, 600], 150, Some(150)),
        (&[(exif::Tag::Software, "GIMP")], [612, 792], 72, Some(72)),
        (
            &[(exif::Tag::Software, "VueScan")],
            [900, 600],
            72,
            Some(72),
        ),
        (
            &[(exif::Tag::Model, "Perfection V600")],
            [900, 600],
            96,
            Some(96),
        ),
    ];
    for (tags, pixels, stated, wanted) in cases {
        assert_eq!(
            facts(&jpeg(pixels, &[density(stated), exif(tags)])).resolution,
            wanted,
            "{tags:?} at {stated}"
        );
    }
}

#[test]
fn only_a_scanned_pdf_was_digitized() {
    let said = |drawing, pixels| {
        let found = facts(&pdf(drawing, pixels));
        [Fact::Pages, Fact::Specifications, Fact::Captured]
            .map(|fact| found.in_words(fact).unwrap_or_default())
    };
    for drawing in [
        "/A Do",
        "/A Do BT 3 Tr (recognised) Tj ET",
        "BT (recognised) Tj ET /A Do",
    ] {
        assert_eq!(
            said(drawing, [2549, 3299]),
            ["1", "PDF, 300 ppi", "2016-08-09"],
            "{drawing}"
        );
    }
    assert_eq!(
        said("/A Do BT (on a background) Tj ET", [2550, 3300]),
        ["1", "", ""]
    );
    assert_eq!(
        said("BT (beside a photograph) Tj ET /A Do", [1800, 1200]),
        ["1", "", ""]
    );
}
