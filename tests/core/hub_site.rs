//! The plan of a hub's site, and the files that it comes to.

use hubcheck::work::{Configuration, GivenFile, SitePlan, sheet::Zip};

use crate::fixtures::LIBRARY;

const CONFIGURATION: (&str, &str) = (
    "hubcheck.toml",
    include_str!("../fixtures/version-1/hubcheck.toml"),
);
const PROFILE: (&str, &str) = (
    "profiles/prairie.toml",
    include_str!("../fixtures/version-1/profile.toml"),
);
const LIST: (&str, &str) = ("lists/counties.txt", "Dawson\nWibaux\n");
const LOGO: (&str, &str) = ("logo.svg", include_str!("../../www/assets/icon.svg"));
const RECIPE: (&str, &str) = ("a.toml", include_str!("../fixtures/version-1/recipe.toml"));

fn with(plan: SitePlan, files: &[(&str, &str)]) -> Result<SitePlan, String> {
    let given = files
        .iter()
        .map(|(path, text)| ((*path).to_owned(), text.as_bytes().to_vec()))
        .collect();
    plan.with(given, &LIBRARY.profiles)
        .map_err(|error| error.to_string())
}

fn earlier_site() -> SitePlan {
    with(
        SitePlan::default(),
        &[CONFIGURATION, PROFILE, LIST, LOGO, ("index.html", "<html>")],
    )
    .unwrap()
}

fn files(plan: &SitePlan) -> Result<Vec<GivenFile>, String> {
    plan.files(&LIBRARY.profiles)
        .map_err(|error| error.to_string())
}

#[test]
fn an_earlier_site_is_carried_over_whole() {
    let made = files(&with(earlier_site(), &[RECIPE]).unwrap()).unwrap();
    let text = |path: &str| {
        String::from_utf8(made.iter().find(|file| file.0 == path).unwrap().1.clone()).unwrap()
    };
    let now = Configuration::parse(&text("hubcheck.toml")).unwrap();
    assert_eq!(
        [now.name, now.contact, now.default_profile].map(Option::unwrap),
        ["Prairie Hub", "desk@example.org", "prairie"]
    );
    let paths = [
        &now.profiles[0],
        &now.lists["counties"],
        &now.logo.unwrap(),
        &now.recipes[0],
    ];
    assert_eq!(
        paths.map(|path| text(path)),
        [PROFILE.1, LIST.1, LOGO.1, RECIPE.1]
    );
}

#[test]
fn a_made_site_upgrades_from_its_zip_file() {
    let (plan, mut zip) = (with(earlier_site(), &[RECIPE]).unwrap(), Zip::default());
    for (path, bytes) in files(&plan).unwrap() {
        zip.add(&format!("site/{path}"), &bytes).unwrap();
    }
    let again = SitePlan::default().with(
        vec![("old.zip".to_owned(), zip.finish().unwrap())],
        &LIBRARY.profiles,
    );
    assert_eq!(again.unwrap(), plan);
}

#[test]
fn a_configuration_alone_asks_for_the_files_that_it_names() {
    let plan = with(SitePlan::default(), &[CONFIGURATION]).unwrap();
    let lacking: Vec<&str> = plan.lacking.iter().map(|file| file.path.as_str()).collect();
    assert_eq!(lacking, [LOGO.0, PROFILE.0, LIST.0]);
    assert!(files(&plan).unwrap_err().contains("needs logo.svg"));
    assert_eq!(
        with(
            plan,
            &[("counties.txt", LIST.1), ("prairie.toml", PROFILE.1), LOGO]
        )
        .unwrap(),
        earlier_site()
    );
}

#[test]
fn a_guideline_asks_for_its_own_term_list() {
    let plan = with(SitePlan::default(), &[PROFILE]).unwrap();
    assert_eq!(plan.lacking[0].path, "lists/counties.terms");
    assert_eq!(with(plan, &[LIST]).unwrap().lists[0].0, "counties");
}

#[test]
fn a_site_that_would_start_with_a_fault_is_not_made() {
    let refusal = |change: fn(&mut SitePlan)| {
        let mut plan = earlier_site();
        change(&mut plan);
        files(&plan).unwrap_err()
    };
    assert!(refusal(|plan| plan.name = " ".into()).contains("name"));
    assert!(
        refusal(|plan| plan.contact = "javascript:alert(1)".into())
            .contains("not an e-mail address")
    );
    assert!(
        refusal(|plan| plan.guidelines[0].is_included = false)
            .contains("not among the site’s guidelines")
    );
    let stray = with(
        earlier_site(),
        &[("b.toml", &RECIPE.1.replace("big-sky", "gone"))],
    )
    .unwrap();
    assert!(
        files(&stray)
            .unwrap_err()
            .contains("is for the guideline \"gone\"")
    );
    assert!(
        with(earlier_site(), &[("sheet.csv", "Title\n")])
            .unwrap_err()
            .starts_with("sheet.csv could not be used")
    );
}

#[test]
fn the_browsers_guideline_wins_over_the_earlier_sites_of_the_same_id() {
    let mut own = LIBRARY.profiles.parse(PROFILE.1).unwrap();
    own.name = "Prairie, revised".into();
    let mut plan = SitePlan::default();
    plan.use_own_guidelines(&[&own], None);
    assert!(
        !plan.guidelines[0].is_included,
        "only the chosen one is published unasked"
    );
    let plan = with(plan, &[CONFIGURATION, PROFILE, LIST, LOGO]).unwrap();
    assert_eq!(
        plan.guidelines
            .iter()
            .map(|it| it.name.as_str())
            .collect::<Vec<_>>(),
        ["Prairie, revised"]
    );
    assert!(plan.guidelines[0].is_included);
    let mut plan = with(plan, &[PROFILE]).unwrap();
    plan.use_own_guidelines(&[&own], None);
    assert_eq!(
        plan.guidelines[0].name, "Prairie guideline",
        "a file that the user adds wins over both"
    );
}
