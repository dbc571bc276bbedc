//! Whether a web address is whole.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    value::{Kind, url},
};

static URL: Fault = Fault {
    name: "url",
    topic: Topic::OtherValues,
    severity: Severity::Error,
    headline: "Not a web address",
    why: "The value becomes a link, which works only with a whole address.",
    example: "www.example.org becomes https://www.example.org.",
};

pub struct Url;

impl Rule for Url {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&URL]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::Url, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if !url::is_url(value) {
        flags
            .raise(&URL, cell, value)
            .suggest(|| url::guess(value))
            .offer_ideas(|| url::opening(value))
            .say_or(
                || format!("{} is not a web address.", named(cell, value)),
                || "Copy the whole address, starting with http:// or https://.".to_owned(),
            );
    }
}
