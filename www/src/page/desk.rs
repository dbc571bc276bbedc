//! The hub's desk: many files in one table.

use hubcheck::{
    order::Order,
    triage::Verdict,
    wording::{count, number},
};
use hubcheck_www::protocol::{Ask, Source};
use leptos::{prelude::*, task::spawn_local};

use crate::{
    app::{App, Screen},
    widgets::{badge, bar, bullets, button, each, live, profile_select, scrolling, shown, table_row, text, when},
};

const HEADINGS: [&str; 4] = ["File", "Guideline", "Records", "Ready"];

#[derive(Clone, Copy, Default)]
pub struct Desk {
    /// Each file, and its verdict once there is one.
    files: RwSignal<Vec<(Source, Option<Verdict>)>>,
    /// The file being checked.
    checking: RwSignal<Option<usize>>,
    /// Counts the passes, so that one that has been overtaken stops.
    pass: StoredValue<u32>,
    shared: RwSignal<(usize, Vec<String>)>,
    /// The file that was last opened from here, which may have been changed since.
    opened: StoredValue<Option<usize>>,
    /// The column, and whether it runs backwards.
    order: RwSignal<(usize, bool)>,
}

impl Desk {
    pub fn is_open(self) -> bool {
        self.files.with(|files| !files.is_empty())
    }

    pub fn begin(self, app: App, sources: Vec<Source>) {
        self.files.set(sources.into_iter().map(|source| (source, None)).collect());
        self.opened.set_value(None);
        self.check(app, true);
        app.go(Screen::Desk);
    }

    /// After the worker was replaced. If it died, the file that it was checking is the likely cause.
    pub fn resume(self, app: App, died: bool) {
        if let Some(index) = self.checking.get_untracked() {
            let cause = "The checker stopped while reading it. It may be too large for this browser.";
            self.files.update(|files| files[index].1 = died.then(|| Verdict::unreadable(&files[index].0.name, cause)));
        }
        // The new worker has to see every readable file again, to find what they share.
        self.files.update(|files| {
            files.iter_mut().for_each(|(_, verdict)| *verdict = verdict.take().filter(|own| own.unreadable.is_some()))
        });
        self.check(app, true);
    }

    /// Checks the files that have no verdict, one after another.
    fn check(self, app: App, mut first: bool) {
        self.pass.update_value(|pass| *pass += 1);
        let pass = self.pass.get_value();
        let next = move || {
            self.files.with_untracked(|files| {
                files.iter().position(|(_, verdict)| verdict.is_none()).map(|index| (index, files[index].0.clone()))
            })
        };
        spawn_local(async move {
            while let Some((index, source)) = next() {
                self.checking.set(Some(index));
                let checked = app
                    .client
                    .triage(index, source, app.wanted_profile.get_untracked(), std::mem::take(&mut first))
                    .await;
                let Some(verdict) = checked.ok().filter(|_| self.pass.get_value() == pass) else { return };
                self.files.update(|files| files[index].1 = Some(verdict));
            }
            self.checking.set(None);
            self.shared.set(app.client.shared().await.unwrap_or_default());
        });
    }

    fn cancel(self, app: App) {
        self.checking.set(None);
        self.pass.update_value(|pass| *pass += 1);
        self.files.update(|files| files.retain(|(_, verdict)| verdict.is_some()));
        app.client.stop();
        app.close();
        app.run(app.load_site());
    }

    fn open(self, app: App, index: usize) {
        let source = self.files.with_untracked(|files| files[index].0.clone());
        if source.work.is_some() && source.work == app.work.get_untracked() {
            self.opened.set_value(Some(index));
            return app.go(Screen::Result);
        }
        if app.may_leave_work() {
            app.run(async move {
                app.open(source, app.wanted_profile.get_untracked()).await?;
                self.files.update(|files| files[index].0.work = app.work.get_untracked());
                self.opened.set_value(Some(index));
                Ok(())
            });
        }
    }

    fn sorted(self) -> Vec<(usize, String, Option<Verdict>)> {
        let mut rows: Vec<_> = self.files.with(|files| {
            files
                .iter()
                .enumerate()
                .map(|(index, (source, verdict))| (index, source.name.clone(), verdict.clone()))
                .collect()
        });
        let (column, backwards) = self.order.get();
        rows.order_by_key(|(index, _, verdict)| match (column, verdict) {
            (1, Some(verdict)) => (verdict.profile.clone(), 0),
            (2, Some(verdict)) => (String::new(), verdict.tally.records),
            (3, Some(verdict)) => (String::new(), verdict.percent_ready() + usize::from(verdict.unreadable.is_none())),
            _ => (String::new(), if column == 0 { *index } else { 0 }),
        });
        if backwards {
            rows.reverse();
        }
        rows
    }
}

fn row(app: App, (index, name, verdict): (usize, String, Option<Verdict>)) -> AnyView {
    let blank = || ().into_any();
    let Some(verdict) = verdict else {
        return table_row("", name, vec![blank(), blank(), text("muted", "Waiting…"), blank(), blank()]);
    };
    let note = verdict.note.clone();
    let copy = button("link", "Copy note for the partner", move || app.copy(note.clone(), "the note"));
    if let Some(cause) = verdict.unreadable {
        return table_row("", name, vec![blank(), blank(), badge("error", "Unreadable"), cause.into_any(), copy]);
    }
    let profile = app
        .site
        .with_untracked(|site| site.profiles.iter().find(|own| own.id == verdict.profile).map(|own| own.name.clone()));
    let share = view! {
        <div class="fullness">
            {bar(verdict.tally.ready, verdict.tally.records)}{format!("{}%", verdict.percent_ready())}
        </div>
    };
    let problems =
        if verdict.problems.is_empty() { badge("ready", "None") } else { bullets("plain", verdict.problems) };
    let cells = vec![profile.into_any(), number(verdict.tally.records).into_any(), share.into_any(), problems, copy];
    table_row("", button("link", name, move || app.desk.open(app, index)), cells)
}

fn files_table(app: App) -> AnyView {
    let desk = app.desk;
    let heading = |(column, name): (usize, &'static str)| {
        let direction = move || {
            Some(desk.order.get())
                .filter(|order| order.0 == column)
                .map(|order| if order.1 { "descending" } else { "ascending" })
        };
        let sort = move || desk.order.update(|order| *order = (column, order.0 == column && !order.1));
        view! {
            <th scope="col" aria-sort=direction>
                {button("sort", name, sort)}
            </th>
        }
        .into_any()
    };
    let key =
        |(index, _, verdict): &(usize, String, Option<Verdict>)| (*index, verdict.as_ref().map(|own| own.note.clone()));
    view! {
        <table class="desk">
            <thead>
                <tr>
                    {each(HEADINGS.into_iter().enumerate(), heading)}<th scope="col">"Biggest problems"</th>
                    <th scope="col">"Reply"</th>
                </tr>
            </thead>
            <tbody>
                <For each=move || desk.sorted() key=key children=move |one| row(app, one) />
            </tbody>
        </table>
    }
    .into_any()
}

pub fn screen(app: App) -> AnyView {
    let desk = app.desk;
    if let Some(index) = desk.opened.try_update_value(Option::take).flatten() {
        desk.files.update(|files| files[index].1 = None);
        desk.check(app, false);
    }
    let verdicts =
        move || desk.files.with(|files| files.iter().filter_map(|(_, verdict)| verdict.clone()).collect::<Vec<_>>());
    let status = move || {
        let (done, total) = (verdicts(), desk.files.with(Vec::len));
        let unreadable = done.iter().filter(|own| own.unreadable.is_some()).count();
        let ready = done.iter().filter(|own| own.unreadable.is_none() && own.tally.findings[0] == 0).count();
        match (done.len() < total, total.saturating_sub(ready + unreadable)) {
            (true, _) => format!("Checked {} of {}…", done.len(), count(total, "file")),
            (_, waiting) => {
                let unreadable = if unreadable > 0 { format!(", {unreadable} unreadable") } else { String::new() };
                format!(
                    "{}: {ready} ready, {waiting} {} work{unreadable}",
                    count(total, "file"),
                    if waiting == 1 { "needs" } else { "need" }
                )
            }
        }
    };
    let choose = Callback::new(move |id: String| {
        app.wanted_profile.set(Some(id).filter(|id| !id.is_empty()));
        desk.files.update(|files| files.iter_mut().for_each(|(_, verdict)| *verdict = None));
        desk.check(app, true);
    });
    let reports = move || {
        app.download(app.client.desk_reports(
            desk.files.get_untracked().into_iter().map(|(source, _)| source).collect(),
            app.wanted_profile.get_untracked(),
        ))
    };
    let is_checking = Memo::new(move |_| desk.checking.with(Option::is_some));
    let tools = move || match is_checking.get() {
        true => button("", "Cancel the rest", move || desk.cancel(app)),
        false => view! {
            {button("", "Download the table", move || app.download(app.client.desk_table(verdicts())))}
            {button("primary", "Download all reports", reports)}
        }
        .into_any(),
    };
    let shared = |(total, first): (usize, Vec<String>)| {
        let rest = (total > first.len()).then(|| text("muted", "The downloaded reports list them all."));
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
                <p role="status">{status}</p>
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
                {profile_select(
                    app,
                    Some("Suggest one for each file"),
                    Signal::derive(move || app.wanted_profile.get().unwrap_or_default()),
                    choose,
                )} <div class="row">{live(tools)}</div>
            </div>
        </section>
        <div class="stack">
            <div class="card">{scrolling("Files", files_table(app))}</div>
            {when(move || Some(desk.shared.get()).filter(|shared| shared.0 > 0), shared)}
        </div>
    }
    .into_any()
}
