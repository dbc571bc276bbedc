//! The parts of a hub's site, each with the ways to add to it and to take from it.

use hubcheck::work::{SiteGuideline, SitePlan, text::wording::count};
use leptos::prelude::*;

use crate::{
    state::{Hub, Intake, Navigation, Screen, SiteMaker, Tasks},
    widgets::{
        FileLink, button, checkbox, each, grouped_profiles, grouped_select, input, text, when,
    },
};

/// Draws a part of the plan again only when that part changes.
fn part<T: Clone + Default + PartialEq + Send + Sync + 'static>(
    of: fn(&SitePlan) -> T,
    draw: impl Fn(T) -> AnyView + Send + 'static,
) -> AnyView {
    let maker = SiteMaker::get();
    let value = Memo::new(move |_| maker.read(of));
    when(move || Some(value.get()), draw)
}

fn line(about: AnyView, label: &str, press: impl Fn() + 'static) -> AnyView {
    view! { <li><div>{about}</div>{button("link", label, press)}</li> }.into_any()
}

fn lines(lines: Vec<AnyView>) -> AnyView {
    (!lines.is_empty())
        .then(|| view! { <ul class="lines">{lines}</ul> })
        .into_any()
}

#[component]
pub fn HubIdentity() -> impl IntoView {
    let maker = SiteMaker::get();
    let (name, contact) = (
        move || maker.read(|plan| plan.name.clone()),
        move || maker.read(|plan| plan.contact.clone()),
    );
    let logo = move |address: Option<String>| match address {
        None => view! { <FileLink label="Add a logo" endings="image/*" /> }.into_any(),
        Some(address) => view! {
            <img class="logo" src=address alt="Your logo" />
            {button("link", "Remove the logo", move || maker.change(|plan| plan.logo = None))}
        }
        .into_any(),
    };
    view! {
        <div class="form-grid">
            {input("Your hub’s name", "text", Signal::derive(name), move |text| maker.change(|plan| plan.name = text))}
            {input("Contact: an e-mail or web address", "text", Signal::derive(contact), move |text| maker.change(|plan| plan.contact = text))}
        </div>
        <div class="row">{part(|plan| plan.logo.as_ref().map(|logo| logo.data_url()), logo)}</div>
    }
}

#[component]
pub fn SiteGuidelines() -> impl IntoView {
    let (maker, hub, navigation) = (SiteMaker::get(), Hub::get(), Navigation::get());
    let (tasks, intake) = (Tasks::get(), Intake::get());
    let adjust = move |index: usize| {
        maker.change(|plan| plan.guidelines[index].give_way());
        let guideline = maker
            .plan
            .with_untracked(|plan| plan.as_ref()?.guidelines.get(index).cloned());
        async move { intake.adjust(guideline.ok_or_else(String::new)?).await }
    };
    let tick = move |(index, (name, origin)): (usize, (String, &'static str))| {
        let is_on = Signal::derive(move || {
            maker.read(|plan| plan.guidelines.get(index).is_some_and(|it| it.is_included))
        });
        let set = move |on| {
            maker.change(|plan| {
                plan.guidelines[index].is_included = on;
                plan.default_profile
                    .take_if(|id| !on && *id == plan.guidelines[index].id);
            });
        };
        let adjust = button("link", "Adjust", move || tasks.run(adjust(index)));
        view! { <li>{checkbox(name, is_on, set)}{text("muted", origin)}{adjust}</li> }.into_any()
    };
    let usual = Signal::derive(move || {
        maker
            .read(|plan| plan.default_profile.clone())
            .unwrap_or_default()
    });
    let menu = move |guidelines: Vec<SiteGuideline>| {
        let included = guidelines
            .into_iter()
            .filter(|it| it.is_included)
            .map(|it| (it.id, it.name))
            .collect::<Vec<_>>();
        let mut built_in = hub.site.with_untracked(|site| site.profiles.clone());
        built_in
            .retain(|entry| entry.is_built_in && included.iter().all(|(id, _)| *id != entry.id));
        let none = (
            String::new(),
            "None: go by each file’s columns, or ask".to_owned(),
        );
        let groups = [(String::new(), [vec![none], included].concat())]
            .into_iter()
            .chain(grouped_profiles(built_in));
        let choose = move |id: String| {
            maker.change(|plan| plan.default_profile = Some(id).filter(|id| !id.is_empty()))
        };
        grouped_select(
            "The guideline that is chosen when the site opens".into(),
            groups.collect(),
            usual,
            Box::new(choose),
        )
    };
    view! {
        <h2>"Guidelines"</h2>
        {part(
            |plan| plan.guidelines.iter().map(|it| (it.name.clone(), it.origin.words())).collect::<Vec<_>>(),
            move |guidelines| lines(each(guidelines.into_iter().enumerate(), tick)),
        )}
        {part(|plan| plan.guidelines.clone(), menu)}
        <div class="row spaced">
            {button("link", "Make a guideline from your data dictionary", move || navigation.go(Screen::Guidelines))}
            <FileLink label="Add a guideline’s TOML file" endings=".toml" multiple=true />
        </div>
    }
}

#[component]
pub fn SiteRecipes() -> impl IntoView {
    let maker = SiteMaker::get();
    let recipe = move |(index, (name, record_changes)): (usize, (String, usize))| {
        let changes = count(record_changes, "change");
        let warning = format!(
            "This recipe has {changes} to single records. Anyone who visits the site can read \
             their text."
        );
        let about = view! { {name}{(record_changes > 0).then(|| text("note warning", warning))} };
        line(about.into_any(), "Remove", move || {
            maker.change(|plan| _ = plan.recipes.remove(index))
        })
    };
    view! {
        <h2>"Recipes"</h2>
        {text("muted", "A partner is offered a recipe when their file has the same columns. Anyone \
            can read a recipe, including its answers.")}
        {part(
            |plan| plan.recipes.iter().map(|it| (it.name.clone(), it.record_changes)).collect::<Vec<_>>(),
            move |recipes| lines(each(recipes.into_iter().enumerate(), recipe)),
        )}
        <p><FileLink label="Add a recipe" endings=".toml" multiple=true /></p>
    }
}

/// The term lists of an earlier site, and the files that are still to be given. Most hubs have
/// neither.
#[component]
pub fn OtherSiteFiles() -> impl IntoView {
    let maker = SiteMaker::get();
    let lists = |ids: Vec<String>| {
        (!ids.is_empty())
            .then(|| {
                text(
                    "muted",
                    format!(
                        "The site will include your own term lists: {}.",
                        ids.join(", ")
                    ),
                )
            })
            .into_any()
    };
    let lacking = move |paths: Vec<String>| {
        let file = |(index, path): (usize, String)| {
            line(path.into_any(), "Do without it", move || {
                maker.change(|plan| _ = plan.lacking.remove(index))
            })
        };
        let note = |files: Vec<AnyView>| {
            view! {
                <div class="note warning">
                    <strong>"The site needs these files too."</strong>
                    {lines(files)}
                    <FileLink label="Add the missing files" multiple=true />
                </div>
            }
        };
        Some(each(paths.into_iter().enumerate(), file))
            .filter(|files| !files.is_empty())
            .map(note)
            .into_any()
    };
    view! {
        {part(|plan| plan.lists.iter().map(|(id, _)| id.clone()).collect(), lists)}
        {part(|plan| plan.lacking.iter().map(|file| file.path.clone()).collect(), lacking)}
    }
}
