//! Each profile as a guideline to read or print, and the way in for a hub's own.

use hubcheck::work::{
    profile::{DcTerm, Field, Profile, id_for, is_from_link, name_without_origin},
    text::wording::series,
    value::Kind,
    vocabulary::catalog,
};
use hubcheck_www::{
    messages::{Guide, GuidelineDraft, ProfileEntry, ProfileFile},
    protocol::Ask,
};
use leptos::{prelude::*, task::spawn_local};

use crate::{
    panels::{
        guideline::{
            dictionary::DictionaryColumns,
            files::{FilesMenu, downloader},
            form::ProfileForm,
            sharing::{LinkForPartners, Sharing},
        },
        site_notes::FROM_A_LINK,
    },
    platform::{
        Client,
        browser::{confirm, drop_fragment},
    },
    state::{Current, Hub, Navigation, ProfileDraft, Screen, Tasks},
    widgets::{DropZone, ProfileSelect, bullets, button, each, grouped_profiles, text, when},
};

fn facts(field: &Field) -> Vec<(&'static str, String)> {
    let lists = field
        .lists
        .iter()
        .map(|id| catalog::find(id).map_or(id.clone(), |list| list.name.clone()));
    let forms = field
        .date_forms()
        .iter()
        .filter(|_| field.kind == Kind::Date)
        .map(|form| form.pattern());
    let term = DcTerm::parse(&field.dc).ok().flatten();
    let seen = match (field.public, field.searchable) {
        (true, true) => "Shown and searchable",
        (true, false) => "Shown, not searchable",
        (false, true) => "Hidden, but searchable",
        (false, false) => "Hidden",
    };
    let facts = [
        (
            "Holds",
            format!(
                "{}, {}",
                field.kind.words(),
                if field.repeatable {
                    "one or more"
                } else {
                    "just one"
                }
            ),
        ),
        ("Written as", series(&forms.collect::<Vec<_>>(), "or")),
        (
            "Only when",
            field
                .only_when
                .as_ref()
                .map(ToString::to_string)
                .unwrap_or_default(),
        ),
        (
            "Terms",
            lists
                .chain(field.terms.iter().cloned())
                .collect::<Vec<_>>()
                .join("; "),
        ),
        ("Visitors", seen.to_owned()),
        (
            "Dublin Core",
            term.map_or("Not mapped".to_owned(), |term| term.to_string()),
        ),
        ("Prefix", field.prefix.clone().unwrap_or_default()),
        ("MODS", field.mods_path().unwrap_or_default().to_owned()),
        ("MARC", field.marc.clone().unwrap_or_default()),
        ("Also called", field.aliases.join(", ")),
    ];
    facts
        .into_iter()
        .filter(|(_, words)| !words.is_empty())
        .collect()
}

fn copy_of(original: Profile) -> Profile {
    let name = name_without_origin(&original.name).to_owned();
    let id = if is_from_link(&original.id) {
        id_for(&name)
    } else {
        original.id.clone()
    };
    Profile {
        id: format!("{id}-own"),
        name: format!("{name} (adjusted)"),
        fallback: false,
        group: String::new(),
        ..original
    }
}

fn guide(
    Guide {
        profile,
        rule_changes,
    }: Guide,
    chosen: RwSignal<String>,
) -> AnyView {
    let (client, tasks, hub, draft) =
        (Client::get(), Tasks::get(), Hub::get(), ProfileDraft::get());
    let entry = |field: &Field| {
        let examples = each(&field.examples, |example| {
            view! { <samp>{example.clone()}</samp> }.into_any()
        });
        let fact = |(name, words): (&'static str, String)| {
            view! {
                <dt>{name}</dt>
                <dd>{words}</dd>
            }
            .into_any()
        };
        view! {
            <section class="guide-field">
                <div>
                    <h3>{field.name.clone()}</h3>
                    {text("obligation", profile.obligation_in_words(field))}
                    {text("", field.help.clone())}
                    <p>{examples}</p>
                </div>
                <dl>{each(facts(field), fact)}</dl>
            </section>
        }
        .into_any()
    };
    let (fields, held) = (
        each(&profile.fields, entry),
        StoredValue::new(profile.clone()),
    );
    let (is_kept, is_linked, download) = (
        hub.is_own(&profile.id),
        is_from_link(&profile.id),
        downloader(),
    );
    let is_own = is_kept && !is_linked;
    let adjust = move || {
        let profile = if is_own {
            held.get_value()
        } else {
            copy_of(held.get_value())
        };
        let adjusts = is_own.then(|| profile.id.clone());
        draft.open(Some(GuidelineDraft {
            profile,
            adjusts,
            ..GuidelineDraft::default()
        }));
    };
    let remove = move || {
        if confirm("Remove this guideline from this browser?") {
            tasks.run(async move {
                let id = held.get_value().id;
                hub.wanted
                    .update(|wanted| *wanted = wanted.take().filter(|wanted| *wanted != id));
                if hub
                    .site
                    .with_untracked(|site| site.linked == Some(Ok(id.clone())))
                {
                    drop_fragment();
                }
                client.drop_profile(id).await?;
                chosen.try_set(String::new());
                hub.revise().await
            });
        }
    };
    view! {
        <article class="card guide">
            <h2>{profile.name.clone()}</h2>
            {text("lead", profile.description.clone())}
            {(!profile.source.is_empty()).then(|| text("muted", format!("Source: {}", profile.source)))}
            {is_linked.then(|| text("note notice", format!("This guideline came from a link. {FROM_A_LINK}")))}
            {is_own.then(|| view! { <Sharing profile=held /> })}
            <div class="row unprinted">
                {button("", "Blank Excel template", move || download(held.get_value(), ProfileFile::Template))}
                {button("", "Print", || drop(window().print()))}
                {button("quiet", if is_own { "Adjust" } else { "Adjust a copy" }, adjust)}
                {(!is_own).then(|| view! { <LinkForPartners profile=held class="quiet" /> })}
                {is_kept.then(|| button("quiet", "Remove", remove))}
                <FilesMenu profile=Callback::new(move |()| held.get_value()) />
            </div>
            {text("", "Put a semicolon between values, except in fields that hold sentences.")}
            {fields}
            {(!profile.rules.is_empty())
                .then(|| {
                    view! {
                        <h3>"Where this guideline differs from the usual rules"</h3>
                        {bullets("", rule_changes)}
                    }
                })}
        </article>
    }
    .into_any()
}

fn first_in_menu(entries: Vec<ProfileEntry>) -> Option<String> {
    grouped_profiles(entries)
        .into_iter()
        .flat_map(|(_, options)| options)
        .map(|(id, _)| id)
        .next()
}

#[component]
fn Reader() -> impl IntoView {
    let (client, hub, navigation) = (Client::get(), Hub::get(), Navigation::get());
    let open = Current::get()
        .overview
        .with_untracked(|file| file.as_ref().map(|file| file.profile.clone()));
    let (chosen, shown) = (
        RwSignal::new(hub.wanted.get_untracked().or(open).unwrap_or_default()),
        RwSignal::new(None),
    );
    let usual = move || {
        hub.site
            .with(|site| first_in_menu(site.profiles.clone()).unwrap_or_default())
    };
    let current = Memo::new(move |_| {
        Some(chosen.get())
            .filter(|id| !id.is_empty())
            .unwrap_or_else(usual)
    });
    Effect::new(move || {
        let asked = client.guide(current.get());
        spawn_local(async move { drop(shown.try_set(asked.await.ok())) });
    });
    view! {
        <div class="guidelines-head unprinted">
            <div>
                <h1>"Guidelines"</h1>
                {text("lead", "What each field wants, with a blank template to start from.")}
                <ProfileSelect chosen=current.into() choose=Callback::new(move |id| chosen.set(id)) />
                <p>{button("link", "For hubs: make a site of your own", move || navigation.go(Screen::HubSite))}</p>
            </div>
            <DropZone
                invitation="Bring your own guideline"
                formats="Drop a data dictionary, a DCTAP table or a Hubcheck guideline (TOML)."
            />
        </div>
        {when(move || shown.get(), move |shown| guide(shown, chosen))}
    }
}

#[component]
pub fn GuidelinesScreen() -> impl IntoView {
    let draft = ProfileDraft::get();
    draft.resume();
    let page = |opened| match opened {
        Some(GuidelineDraft {
            dictionary: Some(dictionary),
            is_at_columns: true,
            ..
        }) => view! { <DictionaryColumns dictionary /> }.into_any(),
        Some(opened) => view! { <ProfileForm opened /> }.into_any(),
        None => view! { <Reader /> }.into_any(),
    };
    view! { <div class="guidelines">{when(move || Some(draft.opened.get()), page)}</div> }
}
