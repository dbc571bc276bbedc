//! What users have stored in a released format. These fixtures never change: a new version gets a
//! new folder.

use hubcheck::work::{Configuration, DeskEntry, Saved, WorkFile, edit::Recipe};

use crate::fixtures::{LIBRARY, exported_text, found, open_with, rows_with, under};

#[test]
fn a_version_1_profile_and_list_still_work() {
    let mut library = LIBRARY.clone();
    library
        .profiles
        .add(include_str!("../fixtures/version-1/profile.toml"))
        .unwrap();
    library
        .add_list(
            "counties",
            include_bytes!("../fixtures/version-1/counties.terms"),
        )
        .unwrap();
    let file = open_with(
        &library,
        "prairie",
        "Title,Shire\nBarn,Dawson\nMill,Narnia\nShop,\n",
    );
    assert_eq!(
        (
            rows_with(&file, "term-not-allowed"),
            rows_with(&file, "one-of")
        ),
        (vec![3], vec![4])
    );
    assert!(exported_text(&file, "qdc").contains("<dcterms:spatial>County: Dawson<"));
}

#[test]
fn a_version_1_configuration_still_opens() {
    let configuration =
        Configuration::parse(include_str!("../fixtures/version-1/hubcheck.toml")).unwrap();
    assert_eq!(
        (
            configuration.name.as_deref(),
            configuration.lists["counties"].as_str()
        ),
        (Some("Prairie Hub"), "lists/counties.txt")
    );
    assert!(
        Configuration::parse("version = 1\nlogo = \"https://example.org/a.png\"")
            .unwrap_err()
            .to_string()
            .contains("another site")
    );
}

#[test]
fn version_1_work_resumes_with_its_history() {
    let lines: Vec<String> = include_str!("../fixtures/version-1/work.jsonl")
        .lines()
        .map(str::to_owned)
        .collect();
    let bytes = b"Title,Kind,Date\nBarn,Photo,soon\nMill,Image,\n,Image,\n".to_vec();
    let saved = Saved::from_json(&lines[0]).unwrap();
    let sheet = hubcheck::work::sheet::read(bytes, &saved.read_as).unwrap();
    let mut file = saved
        .resume(&LIBRARY, sheet, &lines[1..])
        .unwrap()
        .check(&LIBRARY, &mut |_| {});
    assert_eq!((file.report().findings, file.tally().pages), (vec![], 1));
    file.redo().unwrap();
    assert_eq!(
        exported_text(&file, "csv"),
        "Title,Kind,Date,Creator\r\nRed barn,Photo,soon,Lee\r\n,Image,,\r\n"
    );
    (0..3).for_each(|_| drop(file.undo()));
    assert_eq!(
        (file.tally().records, rows_with(&file, "type")),
        (3, vec![2])
    );
}

const WORK_FILE: &[u8] = include_bytes!("../fixtures/version-1/work.hubcheck");

#[test]
fn a_version_1_work_file_resumes_and_is_written_back_whole() {
    let (work, original) = WorkFile::read(WORK_FILE).unwrap();
    let sheet = hubcheck::work::sheet::read(original.to_vec(), &work.record.read_as).unwrap();
    let mut file = work
        .record
        .resume(&LIBRARY, sheet, &work.steps)
        .unwrap()
        .check(&LIBRARY, &mut |_| {});
    file.redo().unwrap();
    assert!(exported_text(&file, "csv").contains("Red barn,Photo,soon,Lee"));
    let any_bytes = b"\n\xff\r\n\0";
    assert_eq!(
        WorkFile::read(&work.write(any_bytes).unwrap()).unwrap(),
        (work, &any_bytes[..])
    );
}

#[test]
fn a_work_file_that_is_cut_changed_or_newer_is_refused() {
    let cause = |bytes: &[u8]| WorkFile::read(bytes).unwrap_err().to_string();
    assert!((0..WORK_FILE.len()).all(|length| cause(&WORK_FILE[..length]).contains("cut short")));
    let text = str::from_utf8(WORK_FILE).unwrap();
    assert!(cause(text.replace('\n', "\r\n").as_bytes()).contains("changed"));
    assert!(
        cause(
            text.replace("hubcheck-work 1", "hubcheck-work 2")
                .as_bytes()
        )
        .contains("newer")
    );
}

#[test]
fn released_rule_names_stay() {
    for name in include_str!("../fixtures/version-1/rules.txt").split_whitespace() {
        assert!(
            hubcheck::work::rules::faults()
                .iter()
                .any(|fault| fault.name == name),
            "{name}"
        );
    }
}

#[test]
fn a_version_1_recipe_is_still_followed() {
    let recipe = Recipe::parse(include_str!("../fixtures/version-1/recipe.toml")).unwrap();
    let sheet = "Heading,From,To,Kind,Rights,Scan\nState  Bldg.,1900,1905,Snap,,a.jpg\nBarn,1950,,Image,,b.tif\n";
    let mut file = open_with(&LIBRARY, &recipe.profile, sheet);
    assert_eq!(file.follow(&recipe).unapplied, [""; 0]);
    assert_eq!(
        exported_text(&file, "csv")
            .lines()
            .skip(1)
            .collect::<Vec<_>>(),
        [
            "Barn,1950,,Image,,b.tif,1950,image/tiff",
            "State Building,1900,1905,Image,http://rightsstatements.org/vocab/NoC-US/1.0/,a.jpg,1900-1905,image/jpeg"
        ]
    );
}

#[test]
fn a_version_1_desk_entry_still_opens() {
    let entry =
        DeskEntry::from_json(include_str!("../fixtures/version-1/desk-entry.json")).unwrap();
    assert_eq!(
        (entry.standing.words(), &*entry.remark, &*entry.name),
        ("Sent back", "Asked for dates", "barns.csv")
    );
}

#[test]
fn version_1_steps_keep_their_decisions_for_the_recipe() {
    let record = include_str!("../fixtures/version-1/work.jsonl")
        .lines()
        .next()
        .unwrap();
    let mut saved = Saved::from_json(record).unwrap();
    (saved.steps, saved.done) = (1, 1);
    let step = r#"{"label":"Fill in 2 answers","changes":[{"set":{"row":2,"column":2,"text":"1900"}}],"instructions":[
        {"do":"answer","field":"Date","text":"1900","only":null},{"do":"safe-fixes","only":{"rule":"a","field":"Title"}}]}"#;
    let sheet =
        hubcheck::work::sheet::read(b"Title,Kind,Date\nBarn,Image,\n".to_vec(), &saved.read_as)
            .unwrap();
    let mut file = saved
        .resume(&LIBRARY, sheet, &[step.to_owned()])
        .unwrap()
        .check(&LIBRARY, &mut |_| {});
    assert_eq!(
        (under(&file, "Date"), file.recipe().steps.len()),
        (vec!["1900".to_owned()], 2)
    );
    file.undo();
    assert!(file.recipe().steps.is_empty());
}

const SHEET_2: &str = "Title,Date Original,File Name,Shelf\nRed  barn,May 1900,a.jpg,3\nMill,1901,b.jpg,4\nDam,1902,c.pdf,5\nShop,,d.jpg,6\n";
const DECIDED_2: &str = "Title,Date Original,File Name,Shelf,Digital Collection,Digital Format\r\n\
    Red barn,May 1900,a.jpg,3,Farm life,image/jpeg\r\nOld mill,1901,b.jpg,4,Farm life,\r\nDam,1902,c.pdf,5,Farm life,\r\n";

#[test]
fn a_version_2_recipe_is_still_followed() {
    let recipe = Recipe::parse(include_str!("../fixtures/version-2/recipe.toml")).unwrap();
    let mut file = open_with(&LIBRARY, &recipe.profile, SHEET_2);
    assert_eq!(file.follow(&recipe).unapplied, [""; 0]);
    assert_eq!(exported_text(&file, "csv"), DECIDED_2);
}

#[test]
fn version_2_work_resumes_with_its_decisions() {
    let lines: Vec<String> = include_str!("../fixtures/version-2/work.jsonl")
        .lines()
        .map(str::to_owned)
        .collect();
    let saved = Saved::from_json(&lines[0]).unwrap();
    let sheet = hubcheck::work::sheet::read(SHEET_2.into(), &saved.read_as).unwrap();
    let file = saved
        .resume(&LIBRARY, sheet, &lines[1..])
        .unwrap()
        .check(&LIBRARY, &mut |_| {});
    assert_eq!(exported_text(&file, "csv"), DECIDED_2);
    assert_eq!(
        file.recipe(),
        Recipe::parse(include_str!("../fixtures/version-2/recipe.toml")).unwrap()
    );
}

#[test]
fn work_on_xml_keeps_the_rows_and_columns_that_its_steps_name() {
    let mut saved = Saved::from_json(
        include_str!("../fixtures/version-1/work.jsonl")
            .lines()
            .next()
            .unwrap(),
    )
    .unwrap();
    (saved.steps, saved.done, saved.choices) = (1, 1, Default::default());
    let steps =
        [r#"{"label":"Edit","changes":[{"set":{"row":3,"column":8,"text":"1910"}}]}"#.to_owned()];
    let resume = |saved: &Saved| {
        let sheet = hubcheck::work::sheet::read(
            include_bytes!("../fixtures/version-1/feed.xml").to_vec(),
            &saved.read_as,
        );
        saved
            .resume(&LIBRARY, sheet.unwrap(), &steps)
            .unwrap()
            .check(&LIBRARY, &mut |_| {})
    };
    let file = resume(&saved);
    let wanted = [
        "dc:title,dc:date,dc:date 2,dc:identifier,dc:identifier 2,identifier,Private dcterms:abstract,dc:subject,\
         dcterms:created,dc:publisher,Private dcterms:provenance,dc:type,OAI identifier",
        "Moulin,2016-03-02T17:20:11Z,1912,m1,https://example.org/1,m2,,,,,,,oai:1",
        "Mill,,,,,,Licensed.,Mills,1910,,,,oai:1",
        "Barn,,,,,,,,,Lake Jobbers,Bought for 40 dollars.,Image,oai:3",
    ];
    assert_eq!(
        exported_text(&file, "csv").lines().collect::<Vec<_>>(),
        wanted
    );
    assert!(
        !["Licensed", "40 dollars"]
            .iter()
            .any(|secret| exported_text(&file, "qdc").contains(secret))
    );
    assert_eq!(found(&file, "uncertain-reading").len(), 1);

    saved.update(&file, 0.0);
    let saved_again = Saved::from_json(&serde_json::to_string(&saved).unwrap()).unwrap();
    assert_eq!(
        exported_text(&resume(&saved_again), "csv"),
        exported_text(&file, "csv")
    );
}
