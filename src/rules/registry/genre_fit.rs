//! Genres that disagree with the type, or that stand among the subjects.

use crate::{
    columns::{Cell, Record},
    profile::{FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic, phrases::named},
    text::wording::quote,
    value::{Kind, dcmi_type, genre},
};

static TYPE_GENRE: Fault = Fault {
    name: "type-genre",
    topic: Topic::Formats,
    severity: Severity::Notice,
    headline: "Type and genre disagree",
    why: "The type goes by what the original is. A scan of a letter is Text, though its file is an image.",
    example: "Type Image with the genre letters.",
};

static AS_SUBJECT: Fault = Fault {
    name: "genre-as-subject",
    topic: Topic::Terms,
    severity: Severity::Notice,
    headline: "The item's form as a subject",
    why: "A subject says what the item shows or is about. What kind of item it is goes in another \
          field.",
    example: "Photographs as the subject of a photograph.",
};

pub struct GenreFit;

impl Rule for GenreFit {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&TYPE_GENRE, &AS_SUBJECT]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        let mut checks = Check::each_value(context, |field| field.no_genres, judge_subject);
        let types = context.fields_where(|field| field.kind == Kind::Type);
        let is_genre = |field: &&FieldId| context.columns.has(**field);
        let genres: Vec<FieldId> = context
            .columns
            .meaning("genre")
            .iter()
            .filter(is_genre)
            .copied()
            .collect();
        if !types.is_empty() && !genres.is_empty() {
            let read = [&types[..], &genres].concat();
            checks.push(Check::record(context, &read, move |record, flags| {
                judge_type(record, &types, &genres, flags)
            }));
        }
        checks
    }
}

fn judge_subject(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    // A picture can well show books or letters, but seldom another picture.
    if matches!(
        genre::of_term(value),
        Some("photographs" | "postcards" | "maps" | "posters")
    ) {
        flags
            .raise(&AS_SUBJECT, cell, value)
            .suggest(|| [""])
            .say(|| {
                format!(
                    "{} is a kind of item. Keep it as a subject only if the item shows or is \
                     about such things.",
                    named(cell, value)
                )
            });
    }
}

/// `None` for a genre that can be of several types, as a postcard or a map can.
fn type_of(term: &str) -> Option<&'static str> {
    genre::of_term(term)
        .filter(|genre| {
            ![
                "postcards",
                "maps",
                "posters",
                "scrapbooks",
                "art",
                "oral histories",
            ]
            .contains(genre)
        })
        .and_then(dcmi_type::meant_by)
}

fn judge_type(record: &Record<'_>, types: &[FieldId], genres: &[FieldId], flags: &mut Flags<'_>) {
    let (mut given, mut terms) = (record.values_of(types), record.values_of(genres));
    let (Some((cell, value)), None, Some((_, term))) = (given.next(), given.next(), terms.next())
    else {
        return;
    };
    let is = match dcmi_type::parse(value) {
        Some("Image" | "StillImage") => "Image",
        Some(name @ ("Text" | "Sound")) => name,
        _ => return,
    };
    // A moving image is an Image too.
    let disagrees = |wanted: &&str| *wanted != is && (*wanted, is) != ("MovingImage", "Image");
    if let Some(wanted) = type_of(term)
        .filter(disagrees)
        .filter(|wanted| terms.all(|(_, other)| type_of(other) == Some(wanted)))
    {
        flags
            .raise(&TYPE_GENRE, &cell, value)
            .suggest(|| [wanted])
            .say_or(
                || {
                    format!(
                        "{} does not fit the genre {}.",
                        named(&cell, value),
                        quote(term)
                    )
                },
                String::new,
            );
    }
}
