//! Whether a format is a media type, under its registered name.

use super::terms::flag_spelling;
use crate::{
    columns::Cell,
    profile::Severity,
    rules::{
        Check, Context, Fault, Flags, Rule, Topic,
        phrases::{named, such_as},
    },
    value::{Kind, genre, media_type, quantity, rejoined},
    vocabulary::media_types,
};

static MEDIA_TYPE: Fault = Fault {
    name: "media-type",
    topic: Topic::Formats,
    severity: Severity::Error,
    headline: "Not a media type",
    why: "A media type tells a browser how to open the file. It has two parts with a slash \
          between them, as in image/jpeg.",
    example: "jpg becomes image/jpeg.",
};

static MISSPELT: Fault = Fault {
    name: "media-type-spelling",
    topic: Topic::Formats,
    severity: Severity::Warning,
    headline: "A misspelt media type",
    why: "The format has a registered name, and programs know only that one.",
    example: "image/jpg becomes image/jpeg.",
};

static UNREGISTERED: Fault = Fault {
    name: "media-type-unregistered",
    topic: Topic::Formats,
    severity: Severity::Notice,
    headline: "An unregistered media type",
    why: "The value is not in the official list of media types. That is fine if the list lacks \
          the format, but check the spelling.",
    example: "audio/wav.",
};

pub struct MediaType;

impl Rule for MediaType {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&MEDIA_TYPE, &MISSPELT, &UNREGISTERED]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(context, |field| field.kind == Kind::MediaType, judge)
    }
}

fn judge(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let name = media_type::without_parameters(value).trim_end();
    let known = media_types::find(name);
    if let Some(registered) = known.filter(|known| known.registered) {
        if registered.name != name {
            flag_spelling(cell, name, registered.name, flags);
        }
    } else if let Some(right) = media_types::misspelling_of(name) {
        flags
            .raise(&MISSPELT, cell, name)
            .propose(Some(right))
            .say(|| {
                format!(
                    "{} is a common misspelling. Use {right}.",
                    named(cell, name)
                )
            });
    } else if media_type::is_well_formed(name) {
        let guesses = || {
            if known.is_some() {
                Vec::new()
            } else {
                media_type::guesses(name)
            }
        };
        flags
            .raise(&UNREGISTERED, cell, name)
            .suggest(guesses)
            .suggest_near(|| media_type::near(name).filter(|_| known.is_none()))
            .say_or(
                || format!("{} is not a registered media type.", named(cell, name)),
                || "Check the spelling. If the format has no registered type, leave it.".to_owned(),
            );
    } else {
        flag_other_text(cell, name, flags);
    }
}

fn flag_other_text(cell: &Cell<'_>, text: &str, flags: &mut Flags<'_>) {
    let one = cell
        .field
        .instead_of(text)
        .or_else(|| media_type::parse(text.trim_end_matches('.')));
    let several = || {
        rejoined(text, Kind::MediaType.joints(text), |piece| {
            media_type::parse(piece).map(str::to_owned)
        })
    };
    let meant = one
        .map(str::to_owned)
        .or_else(|| several().filter(|_| cell.field.repeatable));
    let guesses = || {
        if meant.is_some() {
            Vec::new()
        } else {
            media_type::guesses(text)
        }
    };
    // Many catalogues call the original's size or genre its format.
    let Context {
        columns, profile, ..
    } = flags.context;
    let place = || match (quantity::is_size_of_original(text), genre::of_term(text)) {
        (true, _) => columns.meaning("dimensions").first().copied(),
        (false, genre) => genre.and(columns.meaning("genre").last().copied()),
    };
    flags
        .raise(&MEDIA_TYPE, cell, text)
        .propose(meant.as_deref())
        .suggest(guesses)
        .suggest_move(place)
        .suggest_near(|| media_type::near(text).filter(|_| meant.is_none()))
        .say_or(
            || format!("{} is not a media type.", named(cell, text)),
            || {
                let other = place()
                    .map(|id| format!(" This belongs in {}.", profile.field(id).name))
                    .unwrap_or_default();
                format!("Type the file's format{}.{other}", such_as(cell.field))
            },
        );
}
