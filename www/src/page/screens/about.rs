//! What Hubcheck keeps, and whom it has to thank.

use hubcheck::work::{text::wording::series, vocabulary::catalog::Published};
use hubcheck_www::protocol::Ask;
use leptos::prelude::*;

use crate::{
    platform::Client,
    state::{Hub, Recovery, Tasks},
    widgets::{button, each, live, scrolling, table, table_row},
};

async fn fetch_lists(client: Client, tasks: Tasks) -> Result<(), String> {
    let lacking = client.fetch_lists().await?;
    if !lacking.is_empty() {
        return Err(format!(
            "This site could not supply {}. The other lists are now kept for use offline.",
            series(&lacking, "or")
        ));
    }
    tasks
        .done
        .set(Some("All lists are kept for use offline".to_owned()));
    Ok(())
}

#[component]
pub fn AboutScreen() -> impl IntoView {
    let (client, tasks, hub, recovery) = (Client::get(), Tasks::get(), Hub::get(), Recovery::get());
    let credit = |list: Published| {
        table_row(
            "",
            list.name,
            vec![list.publisher.into_any(), list.licence.into_any()],
        )
    };
    let credits = move || {
        table(
            "",
            &["List", "Publisher", "Licence"],
            each(hub.site.with(|site| site.credits.clone()), credit),
        )
    };
    view! {
        <div class="prose">
            <h1>"About Hubcheck"</h1>
            <p class="lead">
                "Hubcheck compares a collection’s spreadsheet with the hub’s guideline before anyone has to send it back."
            </p>
            <h2>"Your records stay with you"</h2>
            <p>
                "The checking happens in this browser. It keeps a copy of your files, your desk, \
                 your changes, your column matches and what you are typing, so that a reload or a \
                 crash loses nothing. On a shared computer, erase them when you are done."
            </p>
            <p>{button("", "Forget all files", move || recovery.forget_all())}</p>
            <h2>"Without a network"</h2>
            <p>
                "After one visit, Hubcheck works offline with the term lists that it has used so \
                 far. You can also keep all the lists now, which takes about 9 MB."
            </p>
            <p>{button("", "Keep all term lists", move || tasks.run(fetch_lists(client, tasks)))}</p>
            <h2>"Credits"</h2>
            <p>"Terms are checked against these lists. Each report names the editions that it used."</p>
            {scrolling("Credits", live(credits))}
        </div>
    }
}
