//! What belongs together: the rows and files that could be one item, each with a tick.

use std::collections::BTreeMap;

use hubcheck::work::{
    edit::{Action, Stage},
    sheet::RowNumber,
    text::wording::{count, number},
    view::{OfferView, PageView},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::frame::StepFrame;
use crate::{
    state::{Current, Steps},
    widgets::{button, checkbox, each, scan_view, shown, text, when},
};

const ABOUT: &str = "Tick each set of files that is one item, such as a letter or a scrapbook. You then describe it once, \
                     and the hub shows it as one item with pages. Unticked files stay items of their own.";
const BY_HAND: &str = "To change an item’s pages, select it among the records and choose “Arrange”. To join other rows, \
                       select them in the Sheet and choose “Make one item of these rows” under “Rows and cells”.";
const SHOWN_AT_ONCE: usize = 50;

/// The ticks that the user has changed, by their offers' first rows.
type Ticks = RwSignal<BTreeMap<RowNumber, bool>>;

fn is_ticked(offer: &OfferView, ticks: Ticks) -> bool {
    ticks
        .with(|ticks| ticks.get(&offer.first_row).copied())
        .unwrap_or(offer.is_likely)
}

fn set_tick(offer: &OfferView, ticks: &mut BTreeMap<RowNumber, bool>, is_on: bool) {
    if is_on == offer.is_likely {
        ticks.remove(&offer.first_row)
    } else {
        ticks.insert(offer.first_row, is_on)
    };
}

fn line(
    heading: AnyView,
    OfferView {
        reason,
        pages,
        more,
        ..
    }: OfferView,
) -> AnyView {
    let page = |PageView { name, scan, .. }| {
        view! { <li title=name.clone()>{scan.map(|scan| scan_view(&scan, "thumbnail"))}<span>{name.clone()}</span></li> }.into_any()
    };
    view! {
        <li>
            <div>{heading}{text("muted", reason)}</div>
            <ol class="offered-pages">
                {each(pages, page)}
                {(more > 0).then(|| view! { <li class="muted">{format!("and {} more", number(more))}</li> })}
            </ol>
        </li>
    }
    .into_any()
}

#[component]
fn OfferLine(offer: OfferView, ticks: Ticks) -> impl IntoView {
    let stored = StoredValue::new(offer.clone());
    let ticked = Signal::derive(move || stored.with_value(|offer| is_ticked(offer, ticks)));
    let tick =
        move |is_on| ticks.update(|ticks| stored.with_value(|offer| set_tick(offer, ticks, is_on)));
    line(checkbox(offer.heading.clone(), ticked, tick), offer)
}

/// The items that have pages already.
#[component]
fn Made() -> impl IntoView {
    let current = Current::get();
    let lines = current.watch(|client| Box::pin(client.item_lines()));
    let item = |item: OfferView| {
        line(
            view! { <strong>{item.heading.clone()}</strong> }.into_any(),
            item,
        )
    };
    let list = move |(lines, more): (Vec<OfferView>, usize)| {
        view! {
            <h2>"Items that have pages"</h2>
            <ul class="offers">{each(lines, item)}</ul>
            {(more > 0).then(|| text("muted", format!("You will find the other {} in the list of \
                records.", number(more))))}
        }
        .into_any()
    };
    when(
        move || lines.get().filter(|(lines, _)| !lines.is_empty()),
        list,
    )
}

#[component]
fn Offers(offers: Memo<Option<Vec<OfferView>>>, ticks: Ticks) -> impl IntoView {
    let (most, all) = (RwSignal::new(SHOWN_AT_ONCE), move || {
        offers.get().unwrap_or_default()
    });
    let total = Memo::new(move |_| offers.with(|offers| offers.as_ref().map_or(0, Vec::len)));
    let tick_all = move |is_on| {
        ticks.update(|ticks| {
            untrack(all)
                .iter()
                .for_each(|it| set_tick(it, ticks, is_on))
        })
    };
    let for_all = move || {
        view! {
            <div class="row">
                {button("link", "Tick all", move || tick_all(true))}
                {button("link", "Untick all", move || tick_all(false))}
            </div>
        }
        .into_any()
    };
    let more = move |left: usize| {
        button(
            "",
            format!("Show more ({} left)", number(left)),
            move || most.update(|most| *most += SHOWN_AT_ONCE),
        )
    };
    view! {
        {text("muted", ABOUT)}
        {shown(move || { total.get() > 3 }, for_all)}
        <ul class="offers">
            <For
                each=move || all().into_iter().take(most.get())
                key=OfferView::clone
                children=move |offer| view! { <OfferLine offer ticks /> }
            />
        </ul>
        {when(move || total.get().checked_sub(most.get()).filter(|left| *left > 0), more)}
    }
}

#[component]
pub fn ItemsStep() -> impl IntoView {
    let (current, steps) = (Current::get(), Steps::get());
    let answer = current.watch(|client| Box::pin(client.offers()));
    let (offers, ticks): (_, Ticks) = (
        Memo::new(move |_| answer.get()),
        steps.kept(Stage::Items, "ticks", BTreeMap::new()),
    );
    let taken = Memo::new(move |_| {
        offers.with(|offers| {
            let ticked = offers
                .as_ref()?
                .iter()
                .filter(|offer| is_ticked(offer, ticks));
            Some(ticked.map(|offer| offer.first_row).collect::<Vec<_>>())
        })
    });
    let has_offers =
        move || offers.with(|offers| offers.as_ref().is_some_and(|offers| !offers.is_empty()));
    let label = Signal::derive(move || match taken.get()?.len() {
        0 if has_offers() && current.about(|file| file.tally.pages == 0) => {
            Some("Keep them all apart".to_owned())
        }
        0 => Some("Continue".to_owned()),
        items => Some(format!("Make {} with pages", count(items, "item"))),
    });
    let press = Callback::new(move |()| {
        let rows = taken.get_untracked().unwrap_or_default();
        let actions = Vec::from_iter((!rows.is_empty()).then_some(Action::TakeOffers(rows)));
        steps.settle(
            Stage::Items,
            label.get_untracked().unwrap_or_default(),
            actions,
        );
    });
    view! {
        <StepFrame stage=Stage::Items label press>
            {shown(has_offers, move || view! { <Offers offers ticks /> }.into_any())}
            {text("muted", BY_HAND)}
            <Made />
        </StepFrame>
    }
}
