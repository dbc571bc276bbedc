//! HTML that came along with copied text.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{
        markup::{first_markup, plain_text_with_links},
        wording::quote,
    },
};

static HTML: Fault = Fault {
    name: "html",
    topic: Topic::Characters,
    severity: Severity::Warning,
    headline: "HTML tags or codes",
    why: "Some sites strip HTML and others show it letter for letter. Plain text looks right everywhere.",
    example: "<p>Mines &amp; mills</p> becomes Mines & mills.",
};

pub struct Html;

impl Rule for Html {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&HTML]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::characters(context, judge)
    }
}

fn judge(cell: &Cell<'_>, flags: &mut Flags<'_>) {
    let Some(markup) = first_markup(cell.text) else {
        return;
    };
    flags
        .raise(&HTML, cell, cell.text)
        .suggest(|| [plain_text_with_links(cell.text)])
        .say(|| {
            format!(
                "{} holds HTML, such as {}. Use plain text.",
                cell.field.name,
                quote(&cell.text[markup.range])
            )
        });
}
