//! What becomes of a record: in Dublin Core, on the public site, at DPLA, and in MODS and MARC.

use hubcheck::work::{
    crosswalk::{dpla::Line, marc::DataField},
    text::wording::{count, series},
    view::{DcLine, DcView, MappingPair, RecordView},
};
use leptos::prelude::*;

use crate::{
    state::{Current, Hub, Tasks, Viewing},
    widgets::{
        badge, bullets, button, details, each, icon, scan_view, table, table_row, text, toggle,
        when,
    },
};

/// These stay as they are from record to record.
#[derive(Clone, Copy, Default)]
pub struct Choices {
    qualified: RwSignal<bool>,
    as_xml: RwSignal<bool>,
}

/// Every `<` in the text opens a tag, as the writer has escaped the rest.
fn highlighted(xml: &str) -> Vec<AnyView> {
    let piece = |piece: &str| {
        let (tag, content) = piece.split_once('>').unwrap_or((piece, ""));
        let (name, attributes) = tag.split_at(tag.find(' ').unwrap_or(tag.len()));
        view! {
            <span class="tag">{format!("<{name}")}<span class="attributes">{attributes.to_owned()}</span>">"</span>
            {content.to_owned()}
        }
        .into_any()
    };
    each(xml.split('<').skip(1), piece)
}

fn xml(xml: String) -> AnyView {
    let tasks = Tasks::get();
    view! {
        <pre class="xml">{highlighted(&xml)}</pre>
        {button("", "Copy the XML", move || tasks.copy(xml.clone(), "the XML"))}
    }
    .into_any()
}

pub fn mods(record: RecordView) -> AnyView {
    xml(record.mods)
}

fn dc_table(view: DcView) -> AnyView {
    let row = |line: DcLine| {
        table_row(
            "",
            line.element,
            vec![view! { {line.text}<span class="source">{line.language.map(|tag| format!("language {tag} · "))}"from "{line.source}{line.is_changed.then(|| view! { " · "{icon("changed")}"changed" })}</span> }.into_any()],
        )
    };
    let summary = format!("{} left out", count(view.left_out.len(), "value"));
    let left_out = (!view.left_out.is_empty()).then(|| {
        details(
            "folded",
            summary,
            table("pairs reasons", &["Why", "Value"], each(view.left_out, row)),
        )
    });
    let lines = if view.lines.is_empty() {
        text("muted", "Nothing in this row reaches Dublin Core.")
    } else {
        table(
            "pairs elements",
            &["Element", "Value"],
            each(view.lines, row),
        )
    };
    view! {
        {lines}
        {left_out}
    }
    .into_any()
}

pub fn dublin_core(Choices { qualified, as_xml }: Choices) -> AnyView {
    let pair = |label: &'static str, names: [&'static str; 2], signal: RwSignal<bool>| {
        let one = |on: bool| {
            toggle(
                Signal::stored(names[usize::from(on)].to_owned()),
                Signal::derive(move || signal.get() == on),
                move || signal.set(on),
            )
        };
        view! {
            <div class="switch" role="group" aria-label=label>
                {one(false)}
                {one(true)}
            </div>
        }
        .into_any()
    };
    let viewing = Viewing::get();
    let current = move || {
        viewing.record.with(|record| {
            Some((
                record.as_ref()?.dublin_core[usize::from(qualified.get())].clone(),
                as_xml.get(),
            ))
        })
    };
    let draw = move |(view, as_xml): (DcView, bool)| match as_xml {
        false => dc_table(view),
        true => xml(view.xml),
    };
    view! {
        <div class="row">
            {pair("Kind of Dublin Core", ["Simple", "Qualified"], qualified)}
            {pair("Shown as", ["Table", "XML"], as_xml)}
        </div>
        {when(current, draw)}
    }
    .into_any()
}

pub fn public(record: RecordView) -> AnyView {
    let field = |(name, values): (String, Vec<String>)| {
        view! {
            <dt>{name}</dt>
            {each(values, |value| view! { <dd>{value}</dd> }.into_any())}
        }
        .into_any()
    };
    let viewing = Viewing::get();
    let scan = Memo::new(move |_| viewing.scans()?.into_iter().next());
    let picture = move || match scan.get() {
        Some(scan) => scan_view(&scan, "record"),
        None => view! { <div class="item-picture">{icon("picture")}</div> }.into_any(),
    };
    view! {
        {text("muted", "Roughly what a visitor will see. Hidden fields are left out.")}
        <div class="item-page">
            {picture} {(!record.public.is_empty()).then(|| view! { <dl>{each(record.public.clone(), field)}</dl> })}
        </div>
    }
    .into_any()
}

pub fn dpla(record: RecordView) -> AnyView {
    let outcome = record.dpla;
    let verdict = if record.is_page {
        badge("notice", "A page: hubs harvest only the whole item")
    } else if outcome.rejections.is_empty() {
        badge("ready", "DPLA would accept this record")
    } else {
        view! {
            {badge("error", "DPLA would reject this record")}
            {bullets("", outcome.rejections)}
        }
        .into_any()
    };
    let row = |line: Line| {
        let (is_loss, is_dropped) = (line.is_loss, line.is_dropped);
        let remark = line.remark.map(|words| {
            view! {
                <span class="source" class:loss=is_loss>
                    {is_loss.then(|| icon("warning"))}
                    {words}
                </span>
            }
        });
        table_row(
            "",
            line.label,
            vec![view! { <span class:dropped=is_dropped>{line.text}</span>{remark} }.into_any()],
        )
    };
    view! {
        <div>{verdict}</div>
        {(!outcome.missing.is_empty())
            .then(|| text(
                "note warning",
                format!("DPLA would warn that the record has no {}.",
                    series(&outcome.missing, "or")),
            ))}
        {(!outcome.unread.is_empty()).then(|| text("note", format!("DPLA will not get {}.", series(&outcome.unread, "or"))))}
        {(!outcome.lines.is_empty()).then(|| table("pairs", &["At DPLA", "Value"], each(outcome.lines.clone(), row)))}
        {text("muted", format!("{} The hub adds its own name, and usually the link to the item.", outcome.basis))}
    }
    .into_any()
}

pub fn marc(record: RecordView) -> AnyView {
    let Some(record) = record.marc else {
        return ().into_any();
    };
    let fixed = |tag: &'static str, text: &str| {
        table_row(
            "",
            tag,
            vec![().into_any(), text.replace(' ', "#").into_any()],
        )
    };
    let field = |field: DataField| {
        let subfields = each(field.subfields, |(code, text)| {
            view! {
                <span class="tag">{format!("${code} ")}</span>
                {text}
                " "
            }
            .into_any()
        });
        table_row(
            "",
            field.tag,
            vec![
                String::from_iter(field.indicators)
                    .replace(' ', "#")
                    .into_any(),
                subfields.into_any(),
            ],
        )
    };
    let rows = [fixed("LDR", &record.leader), fixed("008", &record.fixed)]
        .into_iter()
        .chain(each(record.fields, field));
    view! {
        {table("marc", &["Tag", "Ind.", "Data"], rows.collect())}
        {text("muted", "# stands for a blank.")}
    }
    .into_any()
}

pub fn mappings(record: RecordView) -> AnyView {
    let differing = record
        .compared
        .iter()
        .filter(|pair| pair.sides[0] != pair.sides[1])
        .count();
    let row = |pair: MappingPair| {
        let differs = pair.sides[0] != pair.sides[1];
        let sides = each(pair.sides, |(term, value)| {
            view! {
                <code>{term}</code>
                <span class="source">{value}</span>
            }
            .into_any()
        });
        table_row(
            if differs { "differs" } else { "" },
            view! {
                {pair.field}
                {differs.then(|| badge("notice", "Differs"))}
            },
            sides,
        )
    };
    let other = Current::get()
        .profile
        .with_untracked(|profile| profile.compare_with.clone());
    let other = other.and_then(|id| Hub::get().name_of(&id));
    view! {
        {text(
            "muted",
            format!(
                "The other mapping is “{}”. It treats {} differently.",
                other.unwrap_or_default(),
                count(differing, "value"),
            ),
        )}
        {table("mappings", &["Field", "This mapping", "The other"], each(record.compared, row))}
    }
    .into_any()
}
