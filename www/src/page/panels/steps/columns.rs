//! Your columns: every column with some of its values, and where it goes.

use std::collections::BTreeMap;

use hubcheck::work::{
    columns::Mark,
    edit::{Action, Instruction, Stage},
    profile::FieldId,
    sheet::ColumnId,
    text::wording::{count, number},
    view::{ColumnMatch, Placing},
};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::frame::StepFrame;
use crate::{
    state::{Current, Editing, Steps},
    widgets::{
        FieldHelp, FileLink, FileProblemList, badge, button, checkbox, details, each, folded,
        select, shown, text, unseen, when,
    },
};

const ABOUT: &str = "The hub gets only the columns that go to one of its fields. Your cells are \
    not changed, and your choices are remembered for the next file with these columns.";
const PRIVATE: &str = "This column looks private. If you give it a field, the hub may publish it.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Pick {
    Undecided,
    LeftOut,
    /// It goes with another column's values.
    Paired,
    Field(FieldId),
}

impl Pick {
    /// A likely match starts selected, and a possible one does not.
    fn at_first(placing: Placing) -> Self {
        match placing {
            Placing::Sure(field) | Placing::Likely(field) | Placing::Chosen(Some(field)) => {
                Self::Field(field)
            }
            Placing::Chosen(None) | Placing::Private | Placing::System | Placing::Structure => {
                Self::LeftOut
            }
            Placing::Paired(..) => Self::Paired,
            Placing::Possible(_) | Placing::Undecided => Self::Undecided,
        }
    }

    fn field(self) -> Option<FieldId> {
        if let Self::Field(field) = self {
            Some(field)
        } else {
            None
        }
    }

    /// As an option of a menu has it.
    fn value(self) -> String {
        match self {
            Self::Undecided => "undecided".to_owned(),
            Self::LeftOut => String::new(),
            Self::Paired => "paired".to_owned(),
            Self::Field(field) => field.0.to_string(),
        }
    }

    fn of_value(value: &str) -> Self {
        match value {
            "" => Self::LeftOut,
            "paired" => Self::Paired,
            _ => value
                .parse()
                .map_or(Self::Undecided, |id| Self::Field(FieldId(id))),
        }
    }
}

/// What the user has changed in the step.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Picks {
    fields: BTreeMap<ColumnId, Pick>,
    /// The columns of start dates that are not to be joined with their ends.
    unjoined: Vec<ColumnId>,
}

impl Picks {
    fn of(&self, column: ColumnId, placing: Placing) -> Pick {
        self.fields
            .get(&column)
            .copied()
            .unwrap_or(Pick::at_first(placing))
    }

    /// And how many columns they are about.
    fn actions(&self, columns: &[ColumnMatch], current: Current) -> (Vec<Action>, usize) {
        let (mut matches, mut ranges) = (Vec::new(), Vec::new());
        for ColumnMatch {
            column,
            name,
            placing,
            range_end,
            ..
        } in columns
        {
            let pick = self.of(*column, *placing);
            if pick == Pick::Undecided
                || pick == Pick::at_first(*placing) && !matches!(placing, Placing::Likely(_))
            {
                continue;
            }
            match range_end
                .clone()
                .zip(pick.field())
                .filter(|_| !self.unjoined.contains(column))
            {
                Some((end, field)) => ranges.push(Instruction::JoinDates {
                    start: name.clone(),
                    end,
                    field: current.field_name(field),
                }),
                None => matches.push((*column, pick.field())),
            }
        }
        let total = matches.len() + ranges.len();
        (
            [Action::MatchAll(matches)]
                .into_iter()
                .chain(ranges.into_iter().map(Action::Follow))
                .collect(),
            total,
        )
    }
}

/// The fields that it may be come first.
fn options(one: &ColumnMatch, current: Current) -> Vec<(String, String)> {
    let option = |field: FieldId| (Pick::Field(field), current.field_name(field));
    let as_it_stands = match one.placing {
        Placing::Likely(_) | Placing::Possible(_) | Placing::Undecided => {
            Some((Pick::Undecided, "Not decided: stays out for now".to_owned()))
        }
        Placing::Paired(Mark::Address, of) => {
            Some((Pick::Paired, format!("Addresses of the values in {of}")))
        }
        Placing::Paired(Mark::Language, of) => {
            Some((Pick::Paired, format!("Language of the values in {of}")))
        }
        _ => None,
    };
    let all = (0..current
        .profile
        .with_untracked(|profile| profile.fields.len()) as u16)
        .map(FieldId);
    let first = as_it_stands
        .into_iter()
        .chain(one.others.iter().copied().map(option))
        .chain([(Pick::LeftOut, "Leave it out".to_owned())]);
    let options = first.chain(all.filter(|field| !one.others.contains(field)).map(option));
    options.map(|(pick, words)| (pick.value(), words)).collect()
}

/// What there is to say of where a column goes, beside its menu.
#[component]
fn PlacingNote(placing: Placing, pick: Pick, choose: Callback<Pick>) -> impl IntoView {
    let note = match (placing, pick) {
        (Placing::Possible(field), Pick::Undecided) => {
            let label = format!("Use as {}", Current::get().field_name(field));
            view! {
                "A possible match. "
                {button("link", label, move || choose.run(Pick::Field(field)))}
            }
            .into_any()
        }
        (Placing::Likely(field), Pick::Field(picked)) if field == picked => {
            "A likely match. ".into_any()
        }
        (Placing::Private, Pick::Field(_)) => text("hint", PRIVATE),
        (Placing::Private, _) => badge("notice", "Looks private"),
        (Placing::System, Pick::LeftOut) => {
            "The program that exported the file added this column.".into_any()
        }
        (Placing::Paired(Mark::Address, _), Pick::Paired) => {
            "If you change a value, the web address that goes with it is dropped.".into_any()
        }
        (Placing::Structure, Pick::LeftOut) => {
            "This column only tells Hubcheck which files belong to which item.".into_any()
        }
        _ => ().into_any(),
    };
    let help = pick.field().map(|field| {
        details(
            "why",
            "About this field",
            view! { <FieldHelp field /> }.into_any(),
        )
    });
    view! { <div class="row muted">{note}{help}</div> }
}

#[component]
fn ColumnLine(one: ColumnMatch, picks: RwSignal<Picks>) -> impl IntoView {
    let (current, editing, options) = (
        Current::get(),
        Editing::get(),
        options(&one, Current::get()),
    );
    let ColumnMatch {
        column,
        name,
        placing,
        range_end,
        joined,
        filled,
        values,
        ..
    } = one;
    let pick = Memo::new(move |_| picks.with(|picks| picks.of(column, placing)));
    let choose =
        Callback::new(move |pick| picks.update(|picks| _ = picks.fields.insert(column, pick)));
    let (label, value) = (
        unseen(format!("Field for column {column}, {name}")),
        Signal::derive(move || pick.get().value()),
    );
    let is_joined = Signal::derive(move || picks.with(|picks| !picks.unjoined.contains(&column)));
    let join = move |is_on: bool| {
        picks.update(|picks| {
            if is_on {
                picks.unjoined.retain(|other| *other != column)
            } else {
                picks.unjoined.push(column)
            }
        });
    };
    let joined = joined.map(|(field, place)| {
        view! {
            <p class="muted">
                {format!("Its dates were joined into {field}. ")}
                {button("link", "Take that back", move || editing.act(Action::TakeBack(place)))}
            </p>
        }
    });
    let records = untrack(|| current.about(|file| file.tally.records));
    view! {
        <li>
            <div>
                <strong>
                    <span class="place">{column.to_string()}</span>
                    {name}
                </strong>
                <span class="muted">{format!(" {} of {} filled", number(filled), number(records))}</span>
                <p class="muted column-values">{each(values, |value| view! { <samp>{value}</samp> }.into_any())}</p>
            </div>
            <div class:unplaced=move || {
                matches!(pick.get(), Pick::Undecided | Pick::LeftOut)
            }>
                {select(label, options, value, move |value| choose.run(Pick::of_value(&value)))}
                {range_end.map(|end| checkbox(format!("Make ranges that end with {end}"), is_joined, join))} {joined}
                {when(move || Some(pick.get()), move |pick| view! { <PlacingNote placing pick choose /> }.into_any())}
            </div>
        </li>
    }
}

fn sections(columns: Vec<ColumnMatch>, picks: RwSignal<Picks>) -> AnyView {
    let list = move |columns: Vec<ColumnMatch>| {
        view! { <ul class="column-lines">{each(columns, |one| view! { <ColumnLine one picks /> }.into_any())}</ul> }
            .into_any()
    };
    let mut parts: [Vec<ColumnMatch>; 4] = Default::default();
    for one in columns {
        let part = match one.placing {
            Placing::Likely(_) | Placing::Possible(_) => 0,
            _ if one.filled == 0 => 3,
            Placing::Sure(_) | Placing::Chosen(Some(_)) | Placing::Paired(..) => 1,
            _ => 2,
        };
        parts[part].push(one);
    }
    let [open, going, staying, empty] = parts;
    let section = |(heading, columns): (&str, Vec<ColumnMatch>)| {
        (!columns.is_empty()).then(|| {
            view! {
                <h2>{format!("{heading}: {}", number(columns.len()))}</h2>
                {list(columns)}
            }
        })
    };
    let sections = [
        ("For you to decide", open),
        ("Going to the hub", going),
        ("Staying with you", staying),
    ]
    .map(section);
    let empty = (!empty.is_empty()).then(|| {
        folded(count(empty.len(), "empty column"), move || {
            list(empty.clone())
        })
    });
    view! {
        {sections}
        {empty}
    }
    .into_any()
}

#[component]
fn CatalogueSelect() -> impl IntoView {
    let (current, editing) = (Current::get(), Editing::get());
    let names: Vec<String> = current.profile.with_untracked(|profile| {
        profile
            .catalogues
            .iter()
            .map(|it| it.name.clone())
            .collect()
    });
    let options = [(String::new(), "None".to_owned())]
        .into_iter()
        .chain(names.iter().map(|name| (name.clone(), name.clone())));
    let chosen = Signal::derive(move || {
        current
            .about(|file| file.catalogue.clone())
            .unwrap_or_default()
    });
    let choose = move |name: String| editing.act(Action::Follow(Instruction::Catalogue { name }));
    (!names.is_empty()).then(|| {
        select(
            "Exported from a catalogue",
            options.collect(),
            chosen,
            choose,
        )
    })
}

#[component]
pub fn ColumnsStep() -> impl IntoView {
    let (current, steps) = (Current::get(), Steps::get());
    let answer = current.watch(|client| Box::pin(client.column_matches()));
    let (columns, picks) = (
        Memo::new(move |_| answer.get()),
        steps.kept(Stage::Columns, "picks", Picks::default()),
    );
    let doubts = Memo::new(move |_| {
        current.about(|file| {
            file.file_problems
                .iter()
                .filter(|it| it.is_about_rows || it.is_misfit)
                .cloned()
                .collect::<Vec<_>>()
        })
    });
    let actions =
        move || columns.with(|columns| Some(picks.get().actions(columns.as_ref()?, current)));
    let label = Signal::derive(move || {
        actions().map(|(_, total)| {
            if total == 0 {
                "Continue".to_owned()
            } else {
                format!("Confirm {}", count(total, "column"))
            }
        })
    });
    let press = Callback::new(move |()| {
        if let Some((actions, total)) = untrack(actions) {
            let label = if total == 0 {
                "Leave the columns as they are".to_owned()
            } else {
                format!("Match {}", count(total, "column"))
            };
            steps.settle(Stage::Columns, label, actions);
        }
    });
    view! {
        <StepFrame stage=Stage::Columns label press>
            {text("muted", ABOUT)}

            {when(
                move || Some(doubts.get()).filter(|it| !it.is_empty()),
                |problems| view! { <FileProblemList problems /> }.into_any(),
            )}

            {when(move || columns.get(), move |columns| sections(columns, picks))}
            {shown(
                move || columns.with(Option::is_some),
                || {
                    view! {
                        <div class="row bottom">
                            <CatalogueSelect />
                            <FileLink label="Follow a recipe from a file" endings=".toml" />
                        </div>
                    }
                        .into_any()
                },
            )}
        </StepFrame>
    }
}
