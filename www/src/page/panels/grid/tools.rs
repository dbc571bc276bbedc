//! The tools for a whole column. Each asks a few things, shows what it would change, and is one
//! step to undo.

use hubcheck::work::{
    edit::{Action, Instruction, Search, column_name},
    sheet::ColumnId,
    text::wording::count,
    view::{Filter, Preview},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use super::state::Grid;
use crate::{
    state::{Current, Editing, Typing},
    widgets::{change, checkbox, confirm_button, each, input, select, text, when},
};

/// What is typed in a tool stays when its dialog is closed, until a tool is applied.
const KEPT_AS: &str = "tool/";

/// A tool's own controls, and what they come to.
type Form = (Vec<AnyView>, Signal<Instruction>);
type Column = RwSignal<Option<ColumnId>>;

pub struct Tool {
    pub button: &'static str,
    pub title: &'static str,
    about: &'static str,
    /// It is given the column that the user is in.
    controls: fn(Column) -> Form,
}

pub static TOOLS: [Tool; 6] = [
    Tool {
        button: "Sort",
        title: "Sort the rows",
        about: "Sorting moves the rows, so their numbers change.",
        controls: sort,
    },
    Tool {
        button: "Replace",
        title: "Find and replace",
        about: "Type the text itself. Wildcards such as * do not work.",
        controls: replace,
    },
    Tool {
        button: "Fill down",
        title: "Fill down",
        about: "Each empty cell takes the value above it.",
        controls: fill_down,
    },
    Tool {
        button: "Split",
        title: "Split a column",
        about: "Each cell is cut into pieces. The first stays here, and the rest go into new \
            columns.",
        controls: split,
    },
    Tool {
        button: "Join",
        title: "Join two columns",
        about: "In each row, the text of one column is added to the end of the other.",
        controls: join,
    },
    Tool {
        button: "Move",
        title: "Move values to another field",
        about: "The moved values are added to any that the field already has.",
        controls: move_values,
    },
];

fn header() -> Vec<String> {
    untrack(|| {
        Current::get().about(|file| file.header.iter().map(|(name, _)| name.clone()).collect())
    })
}

/// `any` is the option for no column, where that is allowed.
pub fn column_select(label: &'static str, any: Option<&'static str>, column: Column) -> AnyView {
    let columns = (0..)
        .map(ColumnId)
        .zip(header())
        .map(|(id, name)| (id.0.to_string(), format!("{id}: {name}")));
    let options = any
        .map(|words| (String::new(), words.to_owned()))
        .into_iter()
        .chain(columns)
        .collect();
    let current =
        Signal::derive(move || column.get().map(|id| id.0.to_string()).unwrap_or_default());
    select(label, options, current, move |value| {
        column.set(value.parse().ok().map(ColumnId))
    })
}

/// The chosen column's name.
fn name(column: Column) -> Signal<String> {
    let header = header();
    Signal::derive(move || {
        column
            .get()
            .map(|column| column_name(&header, column))
            .unwrap_or_default()
    })
}

fn text_box(label: &'static str, start: &str) -> (AnyView, RwSignal<String>) {
    let typed = Typing::get().kept(&format!("{KEPT_AS}{label}"), start.to_owned());
    (
        input(label, "text", typed.into(), move |text| typed.set(text)),
        typed,
    )
}

fn flag(label: &'static str) -> (AnyView, RwSignal<bool>) {
    let is_on = RwSignal::new(false);
    (
        checkbox(label, is_on.into(), move |on| is_on.set(on)),
        is_on,
    )
}

fn sort(column: Column) -> Form {
    let (order, backwards) = flag("Backwards, from Z to A");
    let name = name(column);
    let instruction = move || Instruction::Sort {
        column: name.get(),
        backwards: backwards.get(),
    };
    (
        vec![column_select("By the column", None, column), order],
        Signal::derive(instruction),
    )
}

fn replace(_: Column) -> Form {
    let ((find_box, find), (with_box, with)) = (text_box("Find", ""), text_box("Replace with", ""));
    let ((case_box, match_case), (whole_box, whole_cell)) =
        (flag("Match capitals"), flag("Whole cells only"));
    let column = Column::default();
    let name = name(column);
    let instruction = move || {
        Instruction::FindAndReplace(Search {
            find: find.get(),
            with: with.get(),
            column: column.get().map(|_| name.get()),
            match_case: match_case.get(),
            whole_cell: whole_cell.get(),
        })
    };
    let within = column_select("In the column", Some("Every column"), column);
    (
        vec![find_box, with_box, within, case_box, whole_box],
        Signal::derive(instruction),
    )
}

fn fill_down(column: Column) -> Form {
    let name = name(column);
    let instruction = move || Instruction::FillDown { column: name.get() };
    (
        vec![column_select("The column", None, column)],
        Signal::derive(instruction),
    )
}

fn split(column: Column) -> Form {
    let (at_box, at) = text_box("At this text", ",");
    let name = name(column);
    let instruction = move || Instruction::Split {
        column: name.get(),
        at: at.get(),
    };
    (
        vec![column_select("The column", None, column), at_box],
        Signal::derive(instruction),
    )
}

fn join(column: Column) -> Form {
    let neighbour = column
        .get_untracked()
        .map(|id| ColumnId(id.0.checked_sub(1).unwrap_or(1)));
    let (into, (between_box, between)) = (
        RwSignal::new(neighbour),
        text_box("With this text between them", "; "),
    );
    let (name, into_name) = (name(column), name(into));
    let instruction = move || Instruction::Join {
        column: name.get(),
        into: into_name.get(),
        between: between.get(),
    };
    let controls = vec![
        column_select("The column", None, column),
        column_select("Goes to the end of", None, into),
        between_box,
    ];
    (controls, Signal::derive(instruction))
}

fn move_values(column: Column) -> Form {
    let names = Current::get().profile.with_untracked(|profile| {
        profile
            .fields
            .iter()
            .map(|field| field.name.clone())
            .collect::<Vec<_>>()
    });
    let (field, (holding_box, containing)) = (
        RwSignal::new(names.first().cloned().unwrap_or_default()),
        text_box("Only values that contain", ""),
    );
    let fields = names.into_iter().map(|name| (name.clone(), name)).collect();
    let to_field = select("To the field", fields, field.into(), move |name| {
        field.set(name)
    });
    let name = name(column);
    let instruction = move || Instruction::Move {
        column: name.get(),
        containing: containing.get(),
        field: field.get(),
    };
    (
        vec![
            column_select("From the column", None, column),
            holding_box,
            to_field,
        ],
        Signal::derive(instruction),
    )
}

fn preview(outcome: Result<Preview, String>) -> AnyView {
    match outcome {
        Err(cause) => text("muted", cause),
        Ok(preview) if preview.is_nothing => text("muted", "Nothing would change."),
        Ok(Preview { cells: 0, .. }) => ().into_any(),
        Ok(Preview { cells, first, .. }) => view! {
            {text("", format!("{} would change.", count(cells, "cell")))}
            <ul class="samples">{each(first, |(place, texts)| change(Some(place), texts))}</ul>
        }
        .into_any(),
    }
}

#[component]
pub fn ToolForm(tool: &'static Tool, grid: Grid, open: RwSignal<bool>) -> impl IntoView {
    let (editing, typing) = (Editing::get(), Typing::get());
    let (controls, instruction) = (tool.controls)(RwSignal::new(Some(ColumnId(
        grid.active.get_untracked().column as u16,
    ))));
    let outcome = Current::get().watch(move |client| {
        let asked = client.preview(instruction.get());
        Box::pin(async move { Ok(asked.await) })
    });
    let would_change = Signal::derive(move || {
        outcome
            .get()
            .is_some_and(|outcome| outcome.is_ok_and(|preview| !preview.is_nothing))
    });
    let apply = move || {
        editing.act(Action::Follow(instruction.get_untracked()));
        typing.forget(KEPT_AS);
        open.set(false);
    };
    let hidden_too = (grid.filter.get_untracked() != Filter::default()).then(|| {
        text(
            "note warning",
            "This tool works on every row, even those that the filter hides.",
        )
    });
    view! {
        {text("", tool.about)}
        {hidden_too}
        <div class="form-grid">{controls}</div>
        <div class="tool-preview" aria-live="polite">
            {when(move || outcome.get(), preview)}
        </div>
        {confirm_button(Signal::stored("Apply".to_owned()), would_change, apply)}
    }
}
