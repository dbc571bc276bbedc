//! Reviewing and adjusting a profile.

use hubcheck::work::{
    profile::{Field, Imported, Obligation, OtherTerms, Profile, RightsUri},
    value::{Kind, LanguageForm},
    vocabulary::{catalog, dcmi},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::profile_files::file_buttons,
    platform::Client,
    state::{Current, Hub, Opening, ProfileDraft, Tasks, Typing},
    widgets::{bullets, button, checkbox, each, input, scrolling, select, shown, table, table_row, text, unseen, when},
};

const OWN_LISTS: [(OtherTerms, &str); 3] = [
    (OtherTerms::Error, "Own list, closed"),
    (OtherTerms::Warning, "Own list, preferred"),
    (OtherTerms::Allowed, "Own list, open"),
];

/// A field of another kind loses the keys that only its old kind had.
fn set_kind(field: &mut Field, kind: Kind) {
    if field.kind != kind {
        (field.date_forms, field.uncertain_dates, field.estimates_to, field.not_before) = Default::default();
        (field.language_form, field.rights_uri) = (LanguageForm::default(), RightsUri::default());
        (field.inverted, field.roles, field.folders) = (false, false, false);
        (field.kind, field.unique) = (kind, matches!(kind, Kind::Identifier | Kind::FileName));
    }
}

fn numbered<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<(String, String)> {
    names.into_iter().enumerate().map(|(index, name)| (index.to_string(), name.to_owned())).collect()
}

fn term_list(field: RwSignal<Field>, name: &str) -> AnyView {
    let start = field.get_untracked();
    let own_list = OWN_LISTS
        .iter()
        .find(|(others, _)| *others == start.other_terms && !start.terms.is_empty())
        .map(|(_, words)| (*words).to_owned());
    let (chosen, terms) = (
        RwSignal::new(own_list.or(start.lists.first().cloned()).unwrap_or_default()),
        RwSignal::new(start.terms.join("; ")),
    );
    let published: Vec<&str> = catalog::thesauri().map(|list| list.id.as_str()).collect();
    let lists =
        published.iter().copied().chain(start.lists.iter().map(String::as_str).filter(|id| !published.contains(id)));
    let options = lists.map(|id| (id, catalog::short_name(id))).chain(OWN_LISTS.map(|(_, words)| (words, words)));
    let options = [("", "None")].into_iter().chain(options).map(|(value, words)| (value.to_owned(), words.to_owned()));
    let own_kind =
        move || OWN_LISTS.iter().find(|(_, words)| chosen.with(|chosen| chosen == words)).map(|(others, _)| *others);
    let apply = move || {
        field.update(|field| {
            let typed = terms.get_untracked();
            field.terms = typed
                .split(';')
                .map(str::trim)
                .filter(|term| own_kind().is_some() && !term.is_empty())
                .map(str::to_owned)
                .collect();
            field.lists =
                Some(chosen.get_untracked()).filter(|id| own_kind().is_none() && !id.is_empty()).into_iter().collect();
            field.other_terms = own_kind().unwrap_or_default();
        });
    };
    let setter = move |signal: RwSignal<String>| {
        move |value| {
            signal.set(value);
            apply();
        }
    };
    let label = format!("Terms of {name}, with semicolons between them");
    view! {
        {select(unseen(format!("Term list of {name}")), options.collect(), chosen.into(), setter(chosen))}
        {shown(move || own_kind().is_some(), move || input(unseen(label.clone()), "text", terms.into(), setter(terms)))}
    }
    .into_any()
}

fn row(field: RwSignal<Field>, remove: impl Fn() + 'static) -> AnyView {
    let start = field.get_untracked();
    let place = |found: Option<usize>| Signal::stored(found.unwrap_or_default().to_string());
    let index = |value: String| value.parse::<usize>().unwrap_or_default();
    let flag = |what: &str, key: fn(&mut Field) -> &mut bool| {
        checkbox(unseen(format!("{} is {what}", start.name)), Signal::stored(*key(&mut start.clone())), move |on| {
            field.update(|field| *key(field) = on)
        })
    };
    let refined = dcmi::refinements()
        .map(|(element, term)| element.map_or(term.to_owned(), |element| format!("{element}.{term}")));
    let mut terms: Vec<String> = dcmi::ELEMENTS
        .into_iter()
        .map(str::to_owned)
        .chain(refined)
        .chain([start.dc.clone()])
        .filter(|term| !["", "none"].contains(&term.as_str()))
        .collect();
    terms.sort_unstable();
    terms.dedup();
    let terms = std::iter::once(("none".to_owned(), "Not mapped".to_owned()))
        .chain(terms.into_iter().map(|term| (term.clone(), term)));
    let mapped = Signal::stored(if start.dc.is_empty() { "none".to_owned() } else { start.dc.clone() });
    let set_obligation = move |value| {
        field.update(|field| (field.obligation, field.required_when) = (Obligation::ALL[index(value)], None))
    };
    let cells = vec![
        select(
            unseen(format!("Obligation of {}", start.name)),
            numbered(Obligation::ALL.map(Obligation::words)),
            place(Obligation::ALL.iter().position(|obligation| *obligation == start.obligation)),
            set_obligation,
        ),
        flag("repeatable", |field| &mut field.repeatable),
        flag("public", |field| &mut field.public),
        select(
            unseen(format!("Kind of value of {}", start.name)),
            numbered(Kind::ALL.map(|(_, words)| words)),
            place(Kind::ALL.iter().position(|(kind, _)| *kind == start.kind)),
            move |value| {
                field.update(|field| set_kind(field, Kind::ALL[index(value)].0));
            },
        ),
        term_list(field, &start.name),
        select(unseen(format!("Dublin Core mapping of {}", start.name)), terms.collect(), mapped, move |term| {
            field.update(|field| field.dc = term)
        }),
        button("link", "Remove", remove),
    ];
    table_row("", start.name, cells)
}

#[component]
pub fn ProfileForm(imported: Imported) -> impl IntoView {
    let (client, tasks, hub, open_file) = (Client::get(), Tasks::get(), Hub::get(), Current::get());
    let (opening, draft, Imported { profile, doubts }) = (Opening::get(), ProfileDraft::get(), imported);
    let (name, id, new_name) = (
        RwSignal::new(profile.name.clone()),
        RwSignal::new(profile.id.clone()),
        Typing::get().kept_outside_work("new-field", String::new()),
    );
    let fields = RwSignal::new(profile.fields.iter().cloned().map(ArcRwSignal::new).collect::<Vec<_>>());
    let rest = StoredValue::new(profile);
    let current = move || {
        let fields: Vec<Field> = fields.get().iter().map(|field| field.get()).collect();
        let mut profile = Profile { name: name.get(), id: id.get(), fields: fields.clone(), ..rest.get_value() };
        // A removed field leaves the groups and catalogues that named it.
        let lists = profile
            .one_of
            .iter_mut()
            .map(|group| &mut group.fields)
            .chain(profile.catalogues.iter_mut().flat_map(|catalogue| catalogue.headers.values_mut()));
        lists.for_each(|names| names.retain(|name| fields.iter().any(|field| field.name == *name)));
        profile.one_of.retain(|group| !group.fields.is_empty());
        profile
    };
    let kept_doubts = doubts.clone();
    Effect::new(move || draft.keep(Some(&Imported { profile: current(), doubts: kept_doubts.clone() })));
    let keep = move || {
        let profile = untrack(current);
        tasks.run(async move {
            let id = profile.id.clone();
            client.keep_profile(profile).await?;
            hub.load_site().await?;
            if untrack(|| open_file.about(|file| file.profile == id || opening.needs_hub.get())) {
                opening.choose_profile(id.clone()).await?;
            }
            hub.choose(id);
            draft.open(None);
            tasks.done.set(Some("Kept in this browser, and chosen for your next file".to_owned()));
            Ok(())
        });
    };
    let add = move || {
        let name = new_name.try_update(std::mem::take).unwrap_or_default();
        fields.update(|fields| {
            fields.extend((!name.trim().is_empty()).then(|| ArcRwSignal::new(Field::named(name.trim()))))
        });
    };
    let rows = move |shown: Vec<ArcRwSignal<Field>>| {
        let rows = each(shown.into_iter().enumerate(), |(index, field)| {
            row(field.into(), move || fields.update(|fields| drop(fields.remove(index))))
        });
        table(
            "profile-form",
            &["Field", "Obligation", "Repeatable", "Public", "Kind of value", "Term list", "Dublin Core", "Remove"],
            rows,
        )
    };
    let doubts = (!doubts.is_empty()).then(|| {
        view! {
            <div class="note warning">
                <strong>"What could not be understood"</strong>
                {bullets("", doubts)}
            </div>
        }
    });
    view! {
        <h1>"Review your guideline"</h1>
        {text("lead", "Look over each field, change what is not right, and keep the guideline in this browser.")}
        {doubts}
        <div class="card stack">
            <div class="form-grid">
                {input("Name", "text", name.into(), move |text| name.set(text))}
                {input("Short id, in lower case with hyphens", "text", id.into(), move |text| id.set(text))}
            </div>
            {scrolling("Fields", when(move || Some(fields.get()), rows))}
            <div class="row bottom">
                {input("New field", "text", new_name.into(), move |text| new_name.set(text))}
                {button("", "Add the field", add)}
            </div>
            <div class="row">
                {button("primary", "Keep this guideline", keep)}{file_buttons(move || untrack(current))}
                {button("quiet", "Discard", move || draft.open(None))}
            </div>
        </div>
    }
}
