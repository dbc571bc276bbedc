//! The hub's desk: many files in one table.

use hubcheck::work::{report::Verdict, text::wording::count};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    panels::{desk_mending::Mending, desk_table::desk_table},
    platform::{Client, browser::confirm},
    state::{Desk, DeskMending, Hub, Recovery, Tasks},
    widgets::{
        FileLink, Menu, ProfileSelect, bullets, button, live, menu_item, scrolling, shown, text,
        when,
    },
};

fn status(verdicts: &[Verdict], total: usize) -> String {
    if verdicts.len() < total {
        return format!("Checked {} of {}…", verdicts.len(), count(total, "file"));
    }
    let having = |has: fn(&Verdict) -> bool| verdicts.iter().filter(|verdict| has(verdict)).count();
    let (unreadable, empty) = (
        having(|it| it.unreadable.is_some()),
        having(|it| it.no_records.is_some()),
    );
    let waiting = having(|it| it.outlook.is_some() && it.tally.has_errors());
    let (ready, verb) = (
        total - unreadable - empty - waiting,
        if waiting == 1 { "needs" } else { "need" },
    );
    let others = [(empty, "with no records"), (unreadable, "unreadable")]
        .into_iter()
        .filter(|(files, _)| *files > 0);
    let others: String = others
        .map(|(files, words)| format!(", {files} {words}"))
        .collect();
    format!(
        "{}: {ready} ready, {waiting} {verb} work{others}",
        count(total, "file")
    )
}

#[component]
pub fn DeskScreen() -> impl IntoView {
    let (client, tasks, hub, desk, recovery) = (
        Client::get(),
        Tasks::get(),
        Hub::get(),
        Desk::get(),
        Recovery::get(),
    );
    let chosen = Signal::derive(move || hub.wanted.get().unwrap_or_default());
    desk.catch_up();
    let verdicts = move || {
        desk.files.with(|files| {
            files
                .iter()
                .filter_map(|file| file.verdict.clone())
                .collect::<Vec<_>>()
        })
    };
    let status = move || status(&verdicts(), desk.files.with(Vec::len));
    let choose =
        Callback::new(move |id: String| desk.choose_profile(Some(id).filter(|id| !id.is_empty())));
    let whom = move || {
        let mut ids: Vec<String> = verdicts()
            .into_iter()
            .filter(|it| it.unreadable.is_none())
            .map(|it| it.profile)
            .collect();
        ids.dedup();
        match &ids[..] {
            [] => String::new(),
            [only] => format!(" for {}", hub.name_of(only).unwrap_or_default()),
            _ => if hub.wanted.with(Option::is_some) {
                " for the chosen guideline, unless another is named under a file."
            } else {
                " for the guideline named under each file. Choose your hub to check them all \
                 against its guideline."
            }
            .to_owned(),
        }
    };
    let table = move || {
        let checked = desk
            .files
            .get_untracked()
            .into_iter()
            .filter_map(|file| Some((file.verdict?, file.entry)));
        tasks.download(client.desk_table(checked.collect()));
    };
    let clear = move || {
        if confirm(
            "Take all files off the desk, with their states and remarks? Your changes to files are kept.",
        ) {
            desk.remove(|_| true);
        }
    };
    let unsaved = |cause: String| {
        text(
            "note warning",
            format!("{cause} The desk will be gone after a reload, so download the table."),
        )
    };
    let reports = move || desk.download_reports();
    let (mending, has_work) = (DeskMending::get(), move || {
        desk.files
            .with_untracked(|files| files.iter().any(|file| file.entry.work.is_some()))
    });
    let is_checking = Memo::new(move |_| desk.checking.with(Option::is_some));
    let tools = move || {
        match is_checking.get() {
        true => button("", "Cancel the rest", move || recovery.cancel_desk()),
        false => view! {
            {button("", "Mend several files", move || mending.is_asking.set(true))}
            {button("primary", "Download all reports", reports)}
            <Menu label="More">
                {menu_item("Download the table", table)}
                {has_work().then(|| menu_item("Download the mended files", move || desk.download_sheets()))}
                {menu_item("Clear the desk", clear)}
            </Menu>
        }
        .into_any(),
    }
    };
    let shared = |(total, first): (usize, Vec<String>)| {
        let rest =
            (total > first.len()).then(|| text("muted", "The downloaded reports list them all."));
        view! {
            <section class="card">
                <h2>{format!("{} in more than one file", count(total, "value"))}</h2>
                {bullets("", first)}
                {rest}
            </section>
        }
        .into_any()
    };
    view! {
        <section class="verdict card" aria-label="Verdict">
            <div class="verdict-words">
                <h1>"All files"</h1>
                <p role="status">{status}<span class="whom">{whom}</span></p>
                {shown(
                    move || is_checking.get(),
                    move || {
                        view! {
                            <progress
                                aria-label="Files checked"
                                max=desk.files.with(Vec::len)
                                value=move || verdicts().len()
                            ></progress>
                        }
                            .into_any()
                    },
                )}
            </div>
            <div class="verdict-tools">
                <ProfileSelect none="Go by each file’s columns" chosen choose />
                <div class="row">{live(tools)}</div>
            </div>
        </section>
        <Mending />
        <div class="stack">
            {when(move || desk.unsaved.get(), unsaved)} <div class="card">{scrolling("Files", desk_table())}</div> <p>
                <FileLink label="Add files to the desk, or drop them here" multiple=true />
            </p> {when(move || Some(desk.shared.get()).filter(|shared| shared.0 > 0), shared)}
        </div>
    }
}
