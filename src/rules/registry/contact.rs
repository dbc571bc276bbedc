//! A person's telephone number, e-mail address or Social Security number where the public would see
//! it.

use crate::{
    columns::Cell,
    profile::{Field, FieldId, Severity},
    rules::{Check, Context, Fault, Flags, Rule, Topic},
    text::{WordList, fold, word_list, wording::quote},
    value::{
        Kind,
        contact::{Sort, find_all},
    },
};

static CONTACT_WORDS: WordList = word_list!("privacy", "contact_words");

static PERSONAL: Fault = Fault {
    name: "personal-details",
    topic: Topic::Privacy,
    severity: Severity::Warning,
    headline: "Personal details in a public field",
    why: "Anyone can read and search this field once it is published. Contact details are fine in \
          the fields for the rights and the institution.",
    example: "\"Call the donor at 406-555-0142\" as a Description.",
};

pub struct Contact;

impl Rule for Contact {
    fn faults(&self) -> Vec<&'static Fault> {
        vec![&PERSONAL]
    }

    fn checks(&self, context: &Context) -> Vec<Check> {
        // Codes and dates are made of such digits.
        let holds_words = |field: &Field| {
            matches!(
                field.kind,
                Kind::Text | Kind::Prose | Kind::Name | Kind::Rights
            )
        };
        let check = |id: FieldId| {
            let takes_contact = takes_contact(id, context);
            Check::Cell(
                id,
                Box::new(move |cell, flags| judge(cell, takes_contact, flags)),
            )
        };
        context
            .fields_where(|field| field.public && holds_words(field))
            .into_iter()
            .map(check)
            .collect()
    }

    fn only_suggests(&self) -> bool {
        true
    }
}

fn takes_contact(id: FieldId, context: &Context) -> bool {
    let field = context.profile.field(id);
    field.kind == Kind::Rights
        || field.dc.starts_with("rights")
        || ["institution", "digital-publisher"]
            .iter()
            .any(|meaning| context.columns.meaning(meaning).contains(&id))
        || CONTACT_WORDS.occurs_in(&fold(&field.name))
}

fn judge(cell: &Cell<'_>, takes_contact: bool, flags: &mut Flags<'_>) {
    for found in find_all(cell.text)
        .into_iter()
        .filter(|found| !takes_contact || found.sort == Sort::SocialSecurity)
    {
        flags.raise(&PERSONAL, cell, found.written).offer_ideas(|| [""]).say(|| {
            let (field, sort, written) = (&cell.field.name, found.sort.words(), quote(found.written));
            format!("{field} is public, and seems to hold {sort}, {written}. Remove it unless it may be published.")
        });
    }
}
