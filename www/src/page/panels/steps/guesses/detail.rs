//! The selected guess: why it was made, a box to change it in, and its record.

use hubcheck::work::{
    profile::FieldId,
    sheet::RowNumber,
    text::wording::{excerpt, number},
    view::{CellView, GroupId, GuessHeading, GuessItem, GuessLine, LineId, RecordView, Tick},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::state::Review;
use crate::{
    state::Current,
    widgets::{
        FieldHelp, each,
        editor::{Editor, Ending},
        scans, text, when,
    },
};

pub const DETAIL: &str = "guess-detail";
pub const EDITOR: &str = "guess-editor";
const LONGEST_SHOWN: usize = 400;

/// With no line, the text is for the whole group.
#[component]
fn GuessEditor(
    review: Review,
    label: String,
    field: FieldId,
    group: GroupId,
    line: Option<LineId>,
    guess: String,
) -> impl IntoView {
    let edited =
        Memo::new(
            move |_| match review.ticks.with(|ticks| ticks.get(group, line).cloned()) {
                Some(Tick::Edited(text)) => Some(text),
                _ => None,
            },
        );
    let (guess, draft) = (
        StoredValue::new(guess.clone()),
        RwSignal::new(edited.get_untracked().unwrap_or(guess)),
    );
    Effect::new(move || draft.set(edited.get().unwrap_or_else(|| guess.get_value())));
    let typed = Callback::new(move |text: String| {
        review.set(
            group,
            line,
            if text == guess.get_value() {
                Tick::On
            } else {
                Tick::Edited(text)
            },
        )
    });
    let ended = Callback::new(move |ending| {
        if ending == Ending::Escape && edited.get_untracked().is_some() {
            typed.run(guess.get_value());
        }
        if matches!(ending, Ending::Enter | Ending::Escape) {
            review.focus();
        }
        false
    });
    view! {
        <div class="field">
            <label for=EDITOR>{label}</label>
            <Editor id=EDITOR field=Some(field) draft typed ended />
        </div>
    }
}

#[component]
fn RecordCells(row: RowNumber) -> impl IntoView {
    let current = Current::get();
    let answer = current.watch(move |client| Box::pin(client.record(row)));
    let cells = move |record: RecordView| {
        let filled = record
            .cells
            .into_iter()
            .filter(|cell| !cell.text.trim().is_empty());
        let cell = |cell: CellView| {
            view! {
                <dt>{current.column_name(cell.column)}</dt>
                <dd>{excerpt(&cell.text, LONGEST_SHOWN)}</dd>
            }
            .into_any()
        };
        view! {
            {scans(record.scans.into(), || ().into_any())}
            <dl class="cells">{each(filled, cell)}</dl>
        }
        .into_any()
    };
    when(move || answer.get().flatten(), cells)
}

fn of_heading(
    review: Review,
    GuessHeading {
        group,
        field,
        headline,
        reason,
        becomes,
        lines,
        ..
    }: GuessHeading,
) -> AnyView {
    let label = format!(
        "{} for all {}",
        Current::get().field_name(field),
        number(lines)
    );
    view! {
        <h2>{headline}</h2>
        {text("", reason)}
        {becomes.map(|guess| view! { <GuessEditor review label field group line=None guess /> })}
        <FieldHelp field />
    }
    .into_any()
}

fn of_line(
    review: Review,
    GuessLine {
        group,
        id,
        field,
        row,
        title,
        guess,
        ..
    }: GuessLine,
) -> AnyView {
    let label = format!("{} for row {row}", Current::get().field_name(field));
    view! {
        <h2>{title.unwrap_or_else(|| "No title".to_owned())}</h2>
        <GuessEditor review label field group line=Some(id) guess />
        <RecordCells row />
    }
    .into_any()
}

#[component]
pub fn GuessDetail(review: Review) -> impl IntoView {
    // It is drawn again only for another item, so that the box keeps the focus while it is typed
    // in.
    let which = Memo::new(move |_| match review.active_item.get().flatten()? {
        GuessItem::Heading(heading) => Some((heading.group, None)),
        GuessItem::Line(line) => Some((line.group, Some(line.id))),
        GuessItem::More { .. } => None,
    });
    let detail = move |_| match review.active_item.get().flatten() {
        Some(GuessItem::Heading(heading)) => of_heading(review, heading),
        Some(GuessItem::Line(line)) => of_line(review, line),
        _ => ().into_any(),
    };
    view! {
        <section class="card guess-detail" id=DETAIL aria-label="The selected guess" tabindex="0">
            {when(move || which.get(), detail)}
        </section>
    }
}
