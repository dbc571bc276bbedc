//! Subjects, genres and types from a record's own words, and from the records that are already
//! described.

use hubcheck::work::{
    Library, OpenFile,
    edit::Action,
    rules::Strength,
    sheet::RowNumber,
    view::{self, GuessItem, GuessLine, Tick, Ticks},
};

use crate::fixtures::{LIBRARY, guess_items, open, open_with, review, under};

/// The terms of the test's own thesaurus, which has all that a name or a modified noun could be
/// mistaken for.
const TERMS: &str = "Antiques Bases Bears Birds Bulls Buttes Children Clouds Crows Dogs Eagles Elk Enemies Falls Forks Foxes Guns \
    Halls Horses Kings Logging Materials Medicines Men Miners Mills Moon Parks Plains Roundups Roses Rules Sheep Sitting Springs \
    Standing Wagons Wolves Women";

fn with_thesaurus() -> Library {
    let mut library = LIBRARY.clone();
    let terms =
        TERMS.replace(' ', "\n") + "\nGrain elevators\nBlack bears\nTuning forks\nHot springs\n";
    library.add_list("tgm", terms.as_bytes()).unwrap();
    library
}

fn ideas(file: &OpenFile, row: u32) -> Vec<String> {
    let record = view::record(file.checked(), file.draft(), RowNumber(row), None).unwrap();
    record
        .ideas
        .iter()
        .map(|idea| format!("{} < {}", idea.text, idea.reason))
        .collect()
}

#[test]
fn a_title_gives_only_the_terms_that_it_names_as_whole_phrases() {
    let library = with_thesaurus();
    let named = |title: &str| {
        let file = open_with(
            &library,
            "big-sky",
            format!("Title,Subject (TGM)\n\"{title}\",\n"),
        );
        ideas(&file, 2).join("; ").replace(" < the title", "")
    };
    for name in [
        "Red Cloud and American Horse",
        "Portrait of Spotted Eagle",
        "Mrs. Bull Child",
        "Sitting Bull",
        "Black Bear",
        "Chief Black Bear at His Lodge",
        "Two Moons",
        "Crow Dog",
        "Many Horses",
        "Joe Medicine Crow",
        "Lame Wolf and Running Fox",
        "Frank Mills",
        "Mills, John, portrait",
        "Parks and Barnes at their desks",
        "Crow Fair",
        "Crows at the agency",
        "Three Forks, Montana",
        "Street in Roundup",
        "Plains, Montana",
        "Hot Springs, Montana",
        "Glacier Park",
        "Standing rules of the county fair",
        "Antique Rose and Pale Green Quilt",
        "Harbor of Port Ansel [cartographic material]",
        "Salad fork on a wooden base",
    ] {
        assert_eq!(named(name), "", "{name}");
    }
    for (title, terms) in [
        ("Crow woman and child", "Women; Children"),
        ("Butte miners", "Miners"),
        ("Tuning fork on a wooden base", "Tuning forks"),
        (
            "Two old wagons beside a grain elevator",
            "Grain elevators; Wagons",
        ),
        ("Miners standing at the shaft", "Miners"),
        ("Logging near Libby", "Logging"),
        ("A black bear in camp", "Black bears"),
        ("Grain Elevators Along the Tracks", "Grain elevators"),
    ] {
        assert_eq!(named(title), terms, "{title}");
    }
}

const PARTLY_DESCRIBED: &str = "Title,Subject (Keyword),Genre (Short List),Type
Shearing at the Hollis ranch,Sheep; Wool,photographs,Image
Shearing crew at noon,\"Sheep; Wool; Berg, Nils\",photographs,Image
Horses in the corral,Horses,photographs,Image
Crow dancers at the fair,Dancing; Crow Indians,photographs,Image
Berg to Hollis on the price of hay,Hay,letters,Text
Berg to Hollis on the lease,Leases,letters,Text
Shearing shed,,,
American Horse,,photographs,Image
Cheyenne dancers at the fair,,photographs,Image
Berg to Hollis on a loan,Loans,,
Crow camp,,photographs,Image
";

#[test]
fn a_record_is_offered_the_terms_of_those_most_like_it() {
    let file = open("big-sky", PARTLY_DESCRIBED);
    let terms = ["Sheep", "Wool", "photographs", "Image"];
    assert_eq!(
        ideas(&file, 8),
        terms.map(|term| format!("{term} < row 2, \"Shearing at the Hollis ranch\""))
    );
    assert_eq!(
        ideas(&file, 11),
        ["letters", "Text"].map(|term| format!("{term} < row 7, \"Berg to Hollis on the lease\""))
    );
}

#[test]
fn a_person_or_a_people_is_offered_only_to_a_record_that_names_it() {
    let file = open("big-sky", PARTLY_DESCRIBED);
    assert_eq!(ideas(&file, 9), [""; 0]);
    assert_eq!(
        ideas(&file, 10),
        ["Dancing < row 5, \"Crow dancers at the fair\""]
    );
    assert!(ideas(&file, 12).contains(&"Crow Indians < the title".to_owned()));
}

#[test]
fn words_that_every_record_has_make_no_likeness() {
    let row = |title: &str, subject: &str| {
        format!("{title},Black and white print from the county's old files.,{subject}\n")
    };
    let others =
        ["Depot", "Ferry", "Parade", "Harvest", "Wedding", "School"].map(|title| row(title, ""));
    let file = open(
        "big-sky",
        format!(
            "Title,Description,Subject (Keyword)\n{}{}",
            row("Lion cage", "Zoos"),
            others.concat().repeat(5)
        ),
    );
    assert_eq!(ideas(&file, 3), [""; 0]);
}

#[test]
fn what_is_described_next_teaches_at_once() {
    let mut file = open(
        "big-sky",
        "Title,Subject (Keyword)\nBranding calves,\nBranding irons,\n",
    );
    assert_eq!(ideas(&file, 3), [""; 0]);
    let field = file.profile().find("Subject (Keyword)").unwrap();
    for text in ["Ranching", "Cattle"] {
        file.act(Action::AddValue {
            row: RowNumber(2),
            field,
            text: text.into(),
        })
        .unwrap();
    }
    assert_eq!(
        ideas(&file, 3),
        ["Ranching", "Cattle"].map(|term| format!("{term} < row 2, \"Branding calves\""))
    );
}

#[test]
fn one_subject_for_all_is_not_asked_for_while_there_are_ideas() {
    let is_asked_first = |sheet: &str| {
        let file = open("big-sky", sheet);
        file.way()
            .asked_first
            .contains(&file.profile().find("Subject (Keyword)").unwrap())
    };
    assert!(is_asked_first(
        "Title,Subject (Keyword)\nShearing crew,\nShearing shed,\n"
    ));
    assert!(!is_asked_first(
        "Title,Subject (Keyword)\nShearing crew,Sheep\nShearing shed,\n"
    ));
}

fn line(file: &OpenFile, row: u32, guess: &str) -> GuessLine {
    let wanted = |item| match item {
        GuessItem::Line(line) if line.row.0 == row && line.guess == guess => Some(line),
        _ => None,
    };
    guess_items(file).into_iter().find_map(wanted).unwrap()
}

#[test]
fn each_idea_has_its_own_tick_in_the_review() {
    for (ticked, subjects) in [
        (vec![("Wool", Tick::On)], "Wool"),
        (vec![("Sheep", Tick::On), ("Wool", Tick::On)], "Sheep; Wool"),
        (
            vec![("Sheep", Tick::Edited("Lambs".into())), ("Wool", Tick::On)],
            "Lambs; Wool",
        ),
    ] {
        let (mut file, mut ticks) = (open("big-sky", PARTLY_DESCRIBED), Ticks::default());
        for (guess, tick) in ticked {
            let line = line(&file, 8, guess);
            assert!(
                !line.is_ticked && line.change[0].contains("Shearing"),
                "{line:?}"
            );
            ticks.set(line.group, Some(line.id), tick);
        }
        review(&mut file, &ticks);
        assert_eq!(under(&file, "Subject (Keyword)")[6], subjects);
    }
}

#[test]
fn a_ticked_idea_is_taken_although_an_edit_has_outranked_it() {
    let sheet = "Title,Subject (Keyword)\nShearing crew,Sheep\nBarn,Barns\nShearing shed roof,\nShearing shed roof,\n";
    let (mut file, mut ticks) = (open("big-sky", sheet), Ticks::default());
    for (row, tick) in [(4, Tick::Edited("Roofs".into())), (5, Tick::On)] {
        let line = line(&file, row, "Sheep");
        ticks.set(line.group, Some(line.id), tick);
    }
    review(&mut file, &ticks);
    assert_eq!(under(&file, "Subject (Keyword)")[2..], ["Roofs", "Sheep"]);
}

#[test]
fn all_ideas_give_a_record_its_subjects_but_one_genre() {
    let mut file = open(
        "big-sky",
        "Title,Subject (Keyword),Genre (Short List)\nDepot east,Trains; Depots,postcards\nDepot west,Depots; Trains,photographs\nBarn,Barns,art\nDepot,,\n",
    );
    file.take_guesses(Strength::Suggestion);
    assert_eq!(under(&file, "Subject (Keyword)")[3], "");
    file.take_guesses(Strength::Idea);
    assert_eq!(under(&file, "Subject (Keyword)")[3], "Depots; Trains");
    assert_eq!(under(&file, "Genre (Short List)")[3], "postcards");
}
