//! The dates, roles and order of people's names.

use crate::{
    columns::Cell,
    profile::Severity,
    rules::{Check, Context, Fault, Flags, Rule, Strength, Topic, phrases::named},
    text::{fold, nearest, scan, wording::quote, words},
    value::{
        Kind,
        name::{self, Addition, Certainty, Person, roles},
        shape::Shape,
        spelling::Dictionary,
    },
    vocabulary::{
        TermList,
        catalog::{RELATORS, SPELLING},
    },
};

static LIFE_DATES: Fault = Fault {
    name: "life-dates",
    topic: Topic::Names,
    severity: Severity::Warning,
    headline: "Impossible life dates",
    why: "The year of birth comes first, and the year of death follows within a lifetime.",
    example: "Shakespeare, William, 1616-1564.",
};

static ROLE_CODE: Fault = Fault {
    name: "role-code",
    topic: Topic::Names,
    severity: Severity::Warning,
    headline: "A code in place of a role",
    why: "Visitors do not know the MARC codes for roles, so the guideline spells them out.",
    example: "pht becomes photographer.",
};

static ORDER: Fault = Fault {
    name: "name-order",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "A name with the surname last",
    why: "People's names are filed by surname. Organizations and nicknames stay as they are.",
    example: "Evelyn Cameron becomes Cameron, Evelyn.",
};

static PUNCTUATION: Fault = Fault {
    name: "name-punctuation",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "A name's commas or capitals",
    why: "A name that is punctuated in another way is filed apart from the same name in other collections.",
    example: "HOLLIS,EDNA (1890-1961) becomes Hollis, Edna, 1890-1961.",
};

static SEVERAL: Fault = Fault {
    name: "two-names",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "Two names in one value",
    why: "The hub splits names at semicolons. Without one it takes them for a single person.",
    example: "Smith, John and Jones, Mary becomes Smith, John; Jones, Mary.",
};

static NO_NAME: Fault = Fault {
    name: "name-form",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "A label before a name",
    why: "Names are listed in alphabetical order, so a label in front puts the name in the wrong \
          place.",
    example: "Author (aut): Cope, Thomas P.",
};

static COLLECTION: Fault = Fault {
    name: "name-collection",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "A collection in place of a maker",
    why: "The field is for who made the item. The collection that holds it has a field of its own.",
    example: "Hollis Photograph Collection as the Creator.",
};

static ROLE_MISSPELT: Fault = Fault {
    name: "role-misspelt",
    topic: Topic::Names,
    severity: Severity::Notice,
    headline: "A misspelt role",
    why: "The word differs by a letter or two from one in the Library of Congress's list of roles \
          (the MARC relators).",
    example: "photgrapher becomes photographer.",
};

const LONGEST_LIFE: i16 = 122;

pub struct Name;

impl Rule for Name {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![
            &LIFE_DATES,
            &ROLE_CODE,
            &ROLE_MISSPELT,
            &ORDER,
            &PUNCTUATION,
            &SEVERAL,
            &NO_NAME,
            &COLLECTION,
        ]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        Check::each_value(
            context,
            |field| field.kind == Kind::Name,
            |cell, value, flags| {
                judge_dates(cell, value, flags);
                judge_roles(cell, value, flags);
                judge_form(cell, value, flags);
            },
        )
    }
}

fn judge_dates(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let is_person = || {
        Person::parse(value)
            .is_some_and(|person| person.years().is_some() && !fold(person.name).contains("family"))
    };
    if let Some(year) = name::mistyped_year(value).filter(|_| Person::parse(value).is_some()) {
        flags.raise(&LIFE_DATES, cell, year).say(|| {
            format!(
                "{} has a year with too {} digits. Check that year.",
                named(cell, value),
                if year.len() < 4 { "few" } else { "many" }
            )
        });
    }
    for dates in name::life_dates(value) {
        if dates.years_lived() < 0 && !name::is_ancient(value) {
            flags
                .raise(&LIFE_DATES, cell, dates.written)
                .suggest(|| [format!("{}-{}", dates.died, dates.born)])
                .say(|| {
                    format!(
                        "{} has the year of death before the year of birth. Check both years.",
                        named(cell, value)
                    )
                });
        } else if dates.years_lived() > LONGEST_LIFE && is_person() {
            flags.raise(&LIFE_DATES, cell, dates.written).say(|| {
                format!(
                    "{} has a longer life than anyone has had. Check both years.",
                    named(cell, value)
                )
            });
        }
    }
}

fn judge_roles(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    let Some(relators) = cell
        .field
        .roles
        .then(|| flags.context.lists.get(RELATORS))
        .flatten()
    else {
        return;
    };
    judge_role_spelling(cell, value, relators, flags);
    for code in name::role_codes(value) {
        let Some(role) = relators
            .terms()
            .find(|term| term.code() == Some(code.trim_end_matches('.')) && term.is_preferred())
        else {
            continue;
        };
        let role = role.text().to_lowercase();
        flags
            .raise(&ROLE_CODE, cell, code)
            .suggest(|| [&role])
            .say(|| {
                format!(
                    "{} gives the role as a code. Write {} for {}.",
                    named(cell, value),
                    quote(&role),
                    quote(code)
                )
            });
    }
}

fn judge_role_spelling(cell: &Cell<'_>, value: &str, relators: &TermList, flags: &mut Flags<'_>) {
    let Some(dictionary) = flags
        .context
        .lists
        .get(SPELLING)
        .map(|list| Dictionary(list))
    else {
        return;
    };
    let roles = name::parse(value)
        .additions
        .into_iter()
        .filter(|(kind, _)| *kind == Addition::Role);
    for role in roles
        .map(|(_, role)| role.trim_end_matches('.'))
        .filter(|role| role.len() > 4)
    {
        let is_known = words(&role.to_lowercase()).all(|word| dictionary.knows(word))
            || relators.find(role).is_some();
        let meant = if is_known {
            Vec::new()
        } else {
            nearest(role, relators.terms().map(|term| term.text()))
        };
        if let Some(meant) = meant.first() {
            flags
                .raise(&ROLE_MISSPELT, cell, role)
                .suggest(|| [meant.to_lowercase()])
                .say_or(
                    || format!("{} seems to have a misspelt role.", named(cell, value)),
                    String::new,
                );
        }
    }
}

/// Most names are a surname, a comma and one word more, each with one capital.
fn is_plain_name(value: &str) -> bool {
    let is_word = |word: &str| matches!(word.as_bytes(), [b'A'..=b'Z', rest @ ..] if rest.iter().all(u8::is_ascii_lowercase));
    scan::split_once(value, ", ")
        .is_some_and(|(surname, forename)| is_word(surname) && is_word(forename))
}

/// Whether this rule would change the name's form. Other rules then leave it alone, and send no
/// other name to it.
pub(super) fn is_out_of_form(value: &str, is_inverted: bool) -> bool {
    !is_plain_name(value)
        && (name::tidied(value).is_some() || is_inverted && name::is_in_natural_order(value))
}

fn judge_form(cell: &Cell<'_>, value: &str, flags: &mut Flags<'_>) {
    if flags.context.takes_shortcuts && is_plain_name(value) {
        return;
    }
    let in_order = |name: &str| {
        name::inverted(name)
            .filter(|_| cell.field.inverted)
            .unwrap_or_else(|| name.to_owned())
    };
    let labelled = || name::split_label(value).map(|(role, name)| (Some(role), name));
    if let Some((role, name)) = labelled().or_else(|| name::split_credit(value)) {
        flag_label(cell, value, role, &in_order(name), flags);
    } else if value.ends_with(" Collection") || value.ends_with(" collection") {
        flags.raise(&COLLECTION, cell, value).say(|| {
            format!(
                "{} names a collection. Type the name of whoever made the item, or leave the cell \
                 empty.",
                named(cell, value)
            )
        });
    } else if let Some(names) = cell
        .field
        .repeatable
        .then(|| name::several(value.trim_end_matches(',')))
        .flatten()
    {
        flags
            .raise(&SEVERAL, cell, value)
            .suggest(|| {
                [names
                    .iter()
                    .map(|name| in_order(name))
                    .collect::<Vec<_>>()
                    .join("; ")]
            })
            .say_or(
                || format!("{} looks like more than one person.", named(cell, value)),
                String::new,
            );
    } else if let Some(inversion) = cell
        .field
        .inverted
        .then(|| name::inversion(value))
        .flatten()
    {
        flag_order(cell, value, inversion, flags);
    } else if let Some(tidy) = name::tidied(value) {
        flags
            .raise(&PUNCTUATION, cell, value)
            .suggest(|| [in_order(&tidy)])
            .say_or(
                || {
                    format!(
                        "{} differs from the usual way to punctuate or capitalize a name.",
                        named(cell, value)
                    )
                },
                String::new,
            );
    }
}

/// A recipient is no creator, so the name goes with its role to the field that takes roles.
fn flag_label(cell: &Cell<'_>, value: &str, role: Option<&str>, name: &str, flags: &mut Flags<'_>) {
    // Another rule says that a note on a gift is no name.
    if Shape::Gift.fits(value) && !cell.field.roles {
        return;
    }
    let role = role.map(|role| role.to_lowercase()).map(|role| {
        role.strip_suffix("rs")
            .map_or(role.clone(), |stem| format!("{stem}r"))
    });
    let with_role = role.as_ref().map(|role| format!("{name}, {role}"));
    let for_roles = flags
        .context
        .profile
        .each_field()
        .find(|(_, field)| field.roles)
        .map(|(id, field)| (id, &field.name));
    let flag = flags.raise(&NO_NAME, cell, value);
    if cell.field.roles || !role.is_some_and(|role| roles::is_no_maker(&role)) {
        let flag = flag
            .suggest(|| with_role.filter(|_| cell.field.roles))
            .suggest(|| [name]);
        return flag.say_or(
            || format!("{} has a label before the name.", named(cell, value)),
            String::new,
        );
    }
    let problem = || {
        format!(
            "{} names someone who did not make the item.",
            named(cell, value)
        )
    };
    match for_roles.zip(with_role) {
        Some(((id, field), text)) => flag
            .offer_moved(Strength::Idea, &text, id)
            .say(|| format!("{} Move it to {field}, or remove it.", problem())),
        None => flag.say(|| format!("{} Move it to where it belongs, or remove it.", problem())),
    }
}

fn flag_order(
    cell: &Cell<'_>,
    value: &str,
    (form, certainty): (Option<String>, Certainty),
    flags: &mut Flags<'_>,
) {
    let form = form.map(|form| name::tidied(&form).unwrap_or(form));
    let (flag, here) = (flags.raise(&ORDER, cell, value), || named(cell, value));
    match certainty {
        Certainty::Sure => flag.suggest(|| &form).say(|| {
            format!("{} has the surname last. If this is a person, write {}.", here(), quote(form.as_deref().unwrap_or_default()))
        }),
        Certainty::Doubtful => flag.offer_ideas(|| &form).say(|| {
            let question = match &form {
                Some(form) => format!("Is it {}? If not, put", quote(form)),
                None => "Put".to_owned(),
            };
            format!("{} has the surname last, and the surname may have several words. {question} the whole surname before a comma.", here())
        }),
    }
}
