//! Judging as a cataloguer does: the cases in `judgement.txt`, and those that need more than
//! one value.

use hubcheck::{
    Finding,
    work::{
        edit::Instruction,
        internals::value::{date::in_title, heading::filed_under, rights::addresses},
    },
};

use crate::fixtures::{LIBRARY, csv, exported_text, follow, found, one, open, open_with, under};

/// What a fix puts in: a statement by its kind, and a value that moves as it arrives.
fn offers(finding: &Finding) -> Vec<String> {
    let texts = finding
        .fixes
        .iter()
        .map(|fix| fix.edits.last().unwrap().value.as_str());
    let kind = |text: &str| Some(addresses(text).last()?.statement?.kind());
    texts
        .map(|text| kind(text).unwrap_or(text).to_owned())
        .collect()
}

fn said(changes: &[(&str, &str)]) -> String {
    let findings = one("big-sky", changes).report().findings;
    let of_field = findings
        .iter()
        .filter(|finding| finding.field.as_deref() == Some(changes[0].0));
    let line = |finding: &Finding| {
        format!("{}: {}", finding.rule, offers(finding).join(" ¦ "))
            .trim_end()
            .to_owned()
    };
    of_field.map(line).collect::<Vec<_>>().join(" & ")
}

#[test]
fn each_value_is_judged_as_written() {
    let (mut changes, mut wrong) = (Vec::new(), Vec::new());
    for line in include_str!("judgement.txt")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let section = line
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        if let Some(section) = section.filter(|section| section.starts_with(char::is_uppercase)) {
            changes = section
                .split(" && ")
                .map(|change| change.split_once('=').unwrap_or((change, "")))
                .collect();
            continue;
        }
        let (value, wanted) = line.split_once(" => ").unwrap_or((line, ""));
        changes[0].1 = value;
        let got = said(&changes);
        if !wanted
            .strip_suffix('…')
            .map_or(got == wanted, |start| got.starts_with(start))
        {
            wrong.push(format!("{value} => {got}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn a_year_in_a_title_is_not_the_items_if_it_names_something_else() {
    let date = |title| in_title(title, 2026).map_or("", |(written, _)| written);
    for title in [
        "Veterans of the War of 1812",
        "Soldiers of the World War, 1914-1918",
        "Relics of the Civil War (1861-1865)",
        "Memorial to the Korean War, 1950-1953",
        "Reunion of the Class of 1925",
        "Class of 1960, fiftieth reunion",
        "1925 class reunion",
        "Notes on the Homestead Act of 1862",
        "The 1900 block of Main Street",
        "House at 1912 Main Street",
        "1902-1904 Grand Avenue",
        "Mail for P.O. Box 1912",
        "Crew of CCC Company 1962",
        "Wreck on Highway 1806",
        "Locomotive No. 1901",
        "Edna Hollis, 1864-1926",
        "Hollis, Edna, 1864-1926",
        "Grave of Nils Berg (1901-1912)",
        "Edna Hollis (1924- )",
        "Edna Hollis, born March 3, 1864",
        "Nils Berg, d. 1921",
        "Old courthouse, built in 1889",
        "Oral history about the 1964 flood",
        "1900 feet underground",
        "Monument to the battle of 1876",
        "Map of Montana as it was in 1865",
        "History of Butte, 1864-1900",
        "Sagebrush Mercantile, founded 1902",
    ] {
        assert_eq!(date(title), "", "{title}");
    }
    for (title, written) in [
        ("Class of 1925 reunion, 1975", "1975"),
        ("Edna Hollis (1864-1926) at her desk, May 1910", "May 1910"),
        ("Home from the war, 1919", "1919"),
        ("Sheep camp, 1912", "1912"),
        (
            "Letter, March 3, 1921, about the winter of 1886",
            "March 3, 1921",
        ),
        ("Freshman class, 1932", "1932"),
        ("Flood of 1908", "1908"),
        ("Minutes, 1902-1931", "1902-1931"),
        ("Edna Hollis, 1910", "1910"),
        ("1925 football team", "1925"),
    ] {
        assert_eq!(date(title), written, "{title}");
    }
}

#[test]
fn a_letters_own_words_are_no_title() {
    let title = |description| said(&[("Title", ""), ("Description", description)]);
    for own in [
        "My dear children. The parcel came.",
        "Dear Mother, all is well.",
        "We reached Butte on Monday.",
    ] {
        assert_eq!(title(own), "required:");
    }
    assert_eq!(
        title("Two riders cross a creek. Black and white."),
        "required: Two riders cross a creek"
    );
}

#[test]
fn marks_for_sorting_go_without_a_trace() {
    assert_eq!(
        said(&[("Title", "\u{98}The \u{9C}old mill")]),
        "control-character: The old mill"
    );
}

#[test]
fn every_everyday_name_leads_to_headings_that_the_list_has() {
    let words: toml::Table = include_str!("../../schemas/words/headings.toml")
        .parse()
        .unwrap();
    for entry in words["everyday_names"].as_array().unwrap() {
        let (name, headings) = entry.as_str().unwrap().split_once('=').unwrap();
        assert_eq!(
            filed_under(&name.to_uppercase(), LIBRARY.lists.get("lcsh").unwrap()).join("|"),
            headings
        );
    }
}

#[test]
fn a_list_with_variants_offers_its_own_heading() {
    let mut library = LIBRARY.clone();
    let label = |kind: &str, text: &str| {
        format!(
            "<http://id.loc.gov/authorities/subjects/sh1> <http://www.w3.org/2004/02/skos/core#{kind}> \"{text}\"@en .\n"
        )
    };
    library
        .add_list(
            "lcsh",
            (label("prefLabel", "Prospecting") + &label("altLabel", "Gold Seeking")).as_bytes(),
        )
        .unwrap();
    let file = open_with(
        &library,
        "big-sky",
        "Title,Subject (LCSH)\nCamp,Gold Seeking--Montana\n",
    );
    let finding = file
        .report()
        .findings
        .into_iter()
        .find(|finding| finding.rule == "term-variant")
        .unwrap();
    assert_eq!(offers(&finding), ["Prospecting--Montana"]);
}

#[test]
fn an_activity_is_no_genre() {
    let mut library = LIBRARY.clone();
    library.add_list("aat", b"drawing\ndrawings\n").unwrap();
    let file = open_with(
        &library,
        "big-sky",
        "Title,Genre (AAT),Subject (AAT)\nBarn,Drawing,drawing\n",
    );
    let of_rows = file
        .report()
        .findings
        .into_iter()
        .filter(|finding| finding.row.is_some());
    assert_eq!(
        of_rows
            .flat_map(|finding| offers(&finding))
            .collect::<Vec<_>>(),
        ["drawings"]
    );
}

#[test]
fn a_restriction_is_spared_a_free_statement_and_a_label_is_kept() {
    const FREE: &str = "http://rightsstatements.org/vocab/NoC-US/1.0/";
    let mut file = open(
        "big-sky",
        "Title,Rights Management\nA,Use is restricted by tribal law.\nB,TK Attribution\n",
    );
    follow(
        &mut file,
        Instruction::Answer {
            field: "Rights Management".into(),
            text: FREE.into(),
            only: None,
        },
    );
    assert_eq!(
        under(&file, "Rights Management"),
        [
            "Use is restricted by tribal law.",
            &format!("TK Attribution {FREE}")
        ]
    );
    for format in ["oai_dc", "mods"] {
        assert!(
            exported_text(&file, format).contains("TK Attribution"),
            "{format}"
        );
    }
}

#[test]
fn no_fix_takes_a_label_or_a_restriction_out_of_a_field_for_the_address_alone() {
    let mut library = LIBRARY.clone();
    let field = "[[field]]\nname = \"Statement\"\nkind = \"rights\"\ndc = \"rights\"\nrights_uri = \"alone\"";
    library
        .profiles
        .add(&format!(
            "version = 1\nid = \"own\"\nname = \"Own\"\n{field}"
        ))
        .unwrap();
    for (text, fixes) in [
        ("Public domain", 2),
        ("Public domain. Use is restricted by tribal law.", 0),
        ("http://rightsstatements.org/vocab/InC/1.0/ TK Clan", 0),
    ] {
        let findings = open_with(&library, "own", format!("Statement\n{text}\n"))
            .report()
            .findings;
        assert_eq!(
            findings
                .iter()
                .find(|finding| finding.row.is_some())
                .unwrap()
                .fixes
                .len(),
            fixes,
            "{text}"
        );
    }
}

#[test]
fn a_rare_spelling_gives_way_only_to_a_sound_one() {
    let sent = |field: &str, values: &[&str]| {
        let rows = values
            .iter()
            .map(|value| vec!["Barn".to_owned(), (*value).to_owned()]);
        let file = open(
            "big-sky",
            csv(&[vec!["Title".to_owned(), field.to_owned()]]
                .into_iter()
                .chain(rows)
                .collect()),
        );
        ["variant-spelling", "name-variant", "spelling"]
            .iter()
            .flat_map(|rule| found(&file, rule))
            .map(|(row, _)| row.unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        sent("Creator", &["Edna Hollis", "Edna Hollis", "Hollis, Edna"]),
        [0; 0]
    );
    assert_eq!(
        sent(
            "Creator",
            &["Tiecheng Wang", "Tiecheng Wang", "Wang, Tiecheng"]
        ),
        [2, 3]
    );
    assert_eq!(
        sent(
            "Creator",
            &[
                "Coyote, Barney Old",
                "Coyote, Barney Old",
                "Old Coyote, Barney"
            ]
        ),
        [2, 3]
    );
    assert_eq!(
        sent(
            "Creator",
            &[
                "Peterson, Carl",
                "Peterson, Carl",
                "Peterson, Carl",
                "Petersen, Carl"
            ]
        ),
        [0; 0]
    );
    assert_eq!(
        sent(
            "Creator",
            &["Hileman, Tomar", "Hileman, Tomar", "Hilemna, Tomar"]
        ),
        [4]
    );
    assert_eq!(
        sent(
            "Creator",
            &["Berg, Margaret", "Berg, Margaret", "Berg, Margraet"]
        ),
        [4]
    );
    assert_eq!(
        sent("Subject (Keyword)", &["Absarokee", "Absarokee", "Absarkee"]),
        [4]
    );
    assert_eq!(
        sent(
            "Subject (Keyword)",
            &["Nakoda dancers", "Nakoda dancers", "Nakota dancers"]
        ),
        [0; 0]
    );
    assert_eq!(
        sent(
            "Subject (Keyword)",
            &["Main_Street", "Main_Street", "Main Street"]
        ),
        [0; 0]
    );
}

#[test]
fn a_word_that_the_sheet_uses_often_shows_a_slip_for_it() {
    let usual = "Title,Subject (LCSH)\nAbsarokee by Mr. Blissett,Barns--Montana--Zortman\nNear Absarokee with Blissett,Farms--Montana--Zortman\n\
        Blissett in Absarokee,Sheep--Montana--Zortman\n";
    let file = open(
        "big-sky",
        format!("{usual}Mr. Bissett at Absarkee,Mills--Montana--Zortamn\n"),
    );
    assert_eq!(
        ["spelling", "heading-misspelt"].map(|rule| found(&file, rule)
            .into_iter()
            .map(|(_, message)| message)
            .collect::<String>()),
        [
            "Title has \"Absarkee\", where the sheet mostly has \"Absarokee\". Use the right one.",
            "Subject (LCSH) \"Mills--Montana--Zortamn\" has \"Zortamn\", where the sheet mostly has \"Zortman\".",
        ]
    );
}

#[test]
fn a_place_without_its_state_is_offered_the_sheets_own_first() {
    let sheet = "Title,Geographic Coverage\nA,\"Boise, Idaho\"\nB,\"Moscow, Idaho\"\nIdaho mines,Gold Hill\nD,Albion\nE,Portland\n";
    let findings = open("big-sky", sheet)
        .report()
        .findings
        .into_iter()
        .filter(|it| it.rule == "place-ambiguous");
    let first: Vec<String> = findings.map(|finding| offers(&finding).remove(0)).collect();
    assert_eq!(
        first,
        ["Gold Hill, Idaho", "Albion, Idaho", "Portland, Oregon"]
    );
}

#[test]
fn a_whole_column_beyond_the_header_is_one_finding() {
    let rows: String = (0..12)
        .map(|row| format!("Barn {row},1900,{row}\n"))
        .collect();
    let findings = found(
        &open("dublin-core", format!("Title,Date\n{rows}")),
        "extra-cell",
    );
    assert_eq!(
        findings.iter().map(|(row, _)| *row).collect::<Vec<_>>(),
        [None]
    );
}
