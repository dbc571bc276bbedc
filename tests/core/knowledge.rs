//! Places, names, subjects and spelling: what is offered, and above all what is left alone.

use hubcheck::work::{edit::Action, view};

use crate::fixtures::{LIBRARY, found, one, open, open_with};

/// The rule and first fix of each finding in the field, as `rule: fix`.
fn said(field: &str, value: &str) -> Vec<String> {
    let findings = one("big-sky", &[(field, value)])
        .report()
        .findings
        .into_iter();
    let line = |finding: hubcheck::Finding| {
        format!(
            "{}: {}",
            finding.rule,
            finding.fixes.first().map_or("", |fix| &fix.edits[0].value)
        )
    };
    findings
        .filter(|finding| finding.field.as_deref() == Some(field))
        .map(line)
        .collect()
}

/// Each case is a value alone, which must raise nothing, or a value, ` => ` and what is said of it.
fn holds(field: &str, cases: &[&str]) {
    let wrong: Vec<String> = cases
        .iter()
        .map(|case| case.split_once(" => ").unwrap_or((case, "")))
        .map(|(value, wanted)| (value, wanted, said(field, value).join(" & ")))
        .filter(|(_, wanted, got)| wanted != got)
        .map(|(value, _, got)| format!("{value} => {got}"))
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn places_are_read_in_every_form() {
    holds(
        "Geographic Coverage",
        &[
            "Helena (Mont.); Montana--Lewis and Clark County--Helena; United States, Montana, Helena; Helena MT",
            "North and Central America > United States > Ohio (state) > Dayton (inhabited place)",
            "St. Louis, Mo.; Saint Paul, Minn.; Ft. Benton, Montana; Washington, D.C.; New York, New York",
            "Indiana, Pennsylvania; Wyoming, Ohio; Montana, Eastern; Tbilisi, Georgia; Calgary, Alberta, Canada",
            "Brooklyn, Kings County, New York; Portland, Washington County, Oregon; Yellowstone National Park, Wyoming",
            "Portland, Montana; Cold Spring Ranch, Montana; Orleans Parish, Louisiana; Firenze, Italy",
            "Chicago",
            "Bozeman, Gallatin, Montana; United States--New York--Suffolk--Amityville; Coney Island (New York, N.Y.)",
            "Lake Michigan; Western Montana; University of Montana; Bozeman Montana; near Ismay, MT 59336",
            "Ohio; Springfield",
            "Central",
            "West",
            "-33.87, 151.21",
            "Bozman, Montana => place-misspelt: Bozeman, Montana",
            "Montana--Misoula => place-misspelt: Montana--Missoula",
            "Cincinatti (Ohio) => place-misspelt: Cincinnati (Ohio)",
            "Galatin County, Mont. => place-misspelt: Gallatin County, Mont.",
            "Pensylvania => place-misspelt: Pennsylvania",
            "Barcellona, Spain",
            "Owensborro, Daviess, Kentucky => place-misspelt: Owensboro, Daviess, Kentucky",
            "Bozman Montana => place-misspelt: Bozeman Montana",
            "near Bozman, MT 59715 => place-misspelt: near Bozeman, MT 59715",
            "Dayton, Ohoi => place-misspelt: Dayton, Ohio",
            "Lebanon, Kentcuky => place-misspelt: Lebanon, Kentucky",
            "Glacier National Prak => place-misspelt: Glacier National Park",
            "Portland => place-ambiguous: Portland, Oregon",
            "Missoula (Wyo.) => place-elsewhere: Missoula (Mont.)",
            "Missoula, ID => place-elsewhere: Missoula, MT",
            "Eugene, Marion County, Oregon => place-misplaced: Eugene, Lane County, Oregon",
            "Yellowstone County, Wyoming => place-misplaced: Yellowstone County, Montana",
            "Missoula, Idaho => place-elsewhere: Missoula, Montana",
            "-73.99, 40.73 => coordinates: 40.73, -73.99",
            "145.2, -108.5 => coordinates: ",
        ],
    );
}

#[test]
fn a_place_is_drawn_at_its_smallest_listed_part() {
    let file = open(
        "big-sky",
        "Title,Place\nA,\"Billings, Montana\"\nB,\"Billings, Montana\"\nC,\"Hollis Ranch, Garfield County, Mont.\"\nD,Springfield\n",
    );
    let spots: Vec<_> = view::spots(file.checked(), None)
        .iter()
        .map(|spot| (spot.records, spot.latitude.round(), spot.longitude.round()))
        .collect();
    assert_eq!(spots, [(2, 46.0, -109.0), (1, 47.0, -107.0)]);
}

#[test]
fn only_a_person_is_turned_round() {
    holds(
        "Creator",
        &[
            "Plenty Coups; Chief Joseph; Buffalo Bill; Billy the Kid; Leonardo da Vinci; Von Bottger",
            "John Deere Company; Virginia City; The Daily Missoulian; Helena Herald; Lewis & Clark Brewery; Fish and Wildlife Service",
            "Pascal Frères; Adolphe Braun Cie; Otto Meyer Söhne; Julius Springer Verlag; Antonio Valleto Hermanos",
            "Medicine Crow, Joseph; Beethoven, Ludwig van; King, Martin Luther, Jr.",
            "Warren Street Chapel; Pearl Assurance; Grace Lumber; Lloyd George, David Henry; Currier and Ives",
            "Barney Old Coyote => name-order: Old Coyote, Barney",
            "Ansel Hollis => name-order: Hollis, Ansel",
            "Gabriel García Márquez => name-order: García Márquez, Gabriel",
            "Photo by Edna Hollis => name-form: Hollis, Edna",
            "John and Mary Hollis => two-names: Hollis, John; Hollis, Mary",
            "John Hollis, Mary Jones => two-names: Hollis, John; Jones, Mary",
            "John Hollis, Mary Jones, and Edna Smith => two-names: Hollis, John; Jones, Mary; Smith, Edna",
            "Hollis, John and Wang, Tiecheng => two-names: Hollis, John; Wang, Tiecheng",
            "Dorothea Lange => name-order: Lange, Dorothea",
            "Henry Real Bird => name-order: Real Bird, Henry",
            "Luther Standing Bear => name-order: Standing Bear, Luther",
            "Vincent van Gogh => name-order: Gogh, Vincent van",
            "Ursula K. Le Guin => name-order: Le Guin, Ursula K.",
            "Martin Luther King, Jr. => name-order: King, Martin Luther, Jr.",
            "Mrs. John Hollis => name-order: Hollis, John, Mrs.",
            "Edna Hollis (1880-1950) => name-order: Hollis, Edna, 1880-1950",
            "John Hollis and Mary Roe => two-names: Hollis, John; Roe, Mary",
            "Hollis, John and Mary => two-names: Hollis, John; Hollis, Mary",
            "Hollis, John, Roe, Mary => two-names: Hollis, John; Roe, Mary",
        ],
    );
}

#[test]
fn a_listed_person_is_offered_only_where_the_dates_vouch_for_it() {
    holds(
        "Creator",
        &[
            "Dickens, Charles; Dickens, Charles, 1812-1870; Dickens, Charles, 1901-1977; Dikens, Charles",
            "0000-0002-1825-0097; Hollis family, 1700-1950; Hollis Mercantile Company, 1850-1999",
            "Hollis, Edna, 1800-1980 => life-dates: ",
            "Dickens, Charles, 1821-1870 => name-authority: Dickens, Charles, 1812-1870",
            "Hemingway, Ernest, 1899- => name-authority: Hemingway, Ernest, 1899-1961",
            "Hemmingway, Ernest, 1899-1961 => name-authority: Hemingway, Ernest, 1899-1961",
        ],
    );
}

#[test]
fn names_and_places_are_headings_and_subdivisions_are_checked() {
    holds(
        "Subject (LCSH)",
        &[
            "Hollis, Edna; Hollis family; Sagebrush Mercantile Company; Ismay (Mont.); Montana. Dept. of Highways",
            "Railroads--Montana--Ismay--History--20th century; Ranches--Social life and customs.",
            "Railroads--Montanna => heading-misspelt: Railroads--Montana",
            "Miners--Social life and custmos => heading-misspelt: Miners--Social life and customs",
            "Old Mining Tools => heading-unknown: ",
        ],
    );
}

#[test]
fn spelling_is_judged_only_in_the_writers_own_english() {
    holds(
        "Description",
        &[
            "Men at the stockpen beside an unfenced colour guard, near Absarokee.",
            "A sign says \"no tresspassing\" and [ilegible]. Written on the back: our new carrige.",
            "Vue de la maison et des jardins, avec une automobille.",
            "The writer attaches a note.",
            "A quilt with appliques.",
            "Guests at the fetes and soirees.",
            "A specimen of Lewisia rediviva in flower.",
            "Children wait for the carrige. => spelling: Children wait for the carriage.",
            "The goverment building [sic] on the square.",
            "Wagons cross the praries in spring.",
            "Two men recieve a prize. => spelling: Two men receive a prize.",
            "The town of tommorow in plaster. => spelling: The town of tomorrow in plaster.",
            "A photgraph of the buidling. => spelling: A photograph of the buidling. & spelling: A photgraph of the building.",
            "Same as above. => placeholder: ",
            "TODO: ask about this one => placeholder: ",
            "Description not available => placeholder: ",
        ],
    );
}

#[test]
fn a_word_that_is_usual_or_added_is_left_alone() {
    let sheet = |rows: usize| {
        format!(
            "Title,Description\n{}",
            (0..rows)
                .map(|row| format!("Barn {row},The {row} carrige\n"))
                .collect::<String>()
        )
    };
    assert_eq!(found(&open("dublin-core", sheet(3)), "spelling"), []);
    let mut file = open(
        "dublin-core",
        "Title,Description\nA carrige,Horses and their carrige\n",
    );
    let group = view::problems(file.checked()).remove(0).group;
    assert_eq!(found(&file, "spelling").len(), 2);
    file.act(Action::Accept {
        group,
        value: "carrige".into(),
    })
    .unwrap();
    assert_eq!(found(&file, "spelling"), []);
}

#[test]
fn a_list_on_its_way_is_not_missing_and_a_missing_one_is_named() {
    let mut library = hubcheck::work::Library::new(LIBRARY.today);
    library.lists.expect("lcsh");
    let file = open_with(
        &library,
        "dublin-core",
        "Title,Subject (LCSH),Place\nBarn,Barnz,Ohio\n",
    );
    assert_eq!(
        (file.overview().still_to_check, file.report().findings),
        (vec!["LCSH".to_owned()], vec![])
    );
    assert!(
        file.report()
            .lists
            .iter()
            .any(|list| list.id == "places" && list.edition.is_none())
    );
}

#[test]
fn a_list_whose_rules_are_off_is_not_needed() {
    let mut library = hubcheck::work::Library::new(LIBRARY.today);
    library
        .profiles
        .add("version = 1\nid = \"x\"\nname = \"X\"\nextends = \"dublin-core\"\n[rules]\nspelling = \"off\"")
        .unwrap();
    let lacking = |profile| open_with(&library, profile, "Title\nBarn\n").lists_lacking();
    assert_eq!(
        (lacking("dublin-core"), lacking("x")),
        (vec!["spelling".to_owned()], vec![])
    );
}
