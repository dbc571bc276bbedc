//! One step of the way to ready, with the list of all beside it.

use hubcheck::work::edit::Stage;
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::{
        file_line::FileLine,
        history::History,
        notes::Notes,
        steps::{
            CollectionStep, ColumnsStep, GuessesStep, HandInStep, ItemsStep, RestStep, TidyStep,
        },
        verdict::Reach,
        way::WayList,
    },
    state::{Current, Navigation, Screen, Steps},
    widgets::{button, when},
};

#[component]
pub fn StepScreen(stage: Stage) -> impl IntoView {
    let (current, navigation, steps) = (Current::get(), Navigation::get(), Steps::get());
    let way = current.watch(|client| Box::pin(client.way()));
    // A step holds fields by their place in the profile, and what has been chosen in it until that
    // is applied.
    let edition = Memo::new(move |_| (current.profile.get(), steps.applied.get()));
    let content = move |()| match stage {
        Stage::Columns => view! { <ColumnsStep /> }.into_any(),
        Stage::Items => view! { <ItemsStep /> }.into_any(),
        Stage::Collection => view! { <CollectionStep /> }.into_any(),
        Stage::Tidy => view! { <TidyStep /> }.into_any(),
        Stage::Guesses => view! { <GuessesStep /> }.into_any(),
        Stage::Rest => view! { <RestStep /> }.into_any(),
        Stage::HandIn => view! { <HandInStep /> }.into_any(),
    };
    let verdict = move || {
        format!(
            "{} for {}",
            current.about(|file| file.tally.verdict()),
            current.profile.with(|it| it.name.clone())
        )
    };
    view! {
        <div class="step-screen">
            <FileLine>
                {button("quiet back", "Back to the records", move || navigation.go(Screen::Result))}
                <strong class="name">{move || current.about(|file| file.name.clone())}</strong> <Reach />
            </FileLine>
            <nav aria-label="Steps">
                <p role="status">{verdict}</p>
                <WayList way=way.into() marked=Signal::stored(stage) />
            </nav>
            <section class="step" aria-labelledby="step-title">
                <div class="step-head">
                    <h1 id="step-title">{stage.title()}</h1>
                    <History />
                </div>
                <Notes />
                {when(move || edition.with(|_| Some(())), content)}
            </section>
        </div>
    }
}
