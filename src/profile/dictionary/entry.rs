//! One entry of a dictionary, read as a field.

use super::{
    Dictionary, Role,
    constraint::constrain,
    demands, kinds,
    mapping::{self, UNMAPPED},
    schemes,
    table::plain,
};
use crate::{
    profile::{Field, Obligation, OtherTerms},
    text::{WordList, fold, letters, word_list, wording::quote, words},
    value::Kind,
    vocabulary::dcmi,
};

static INTERNAL: WordList = word_list!("dictionaries", "internal");

/// Bytes.
const LONGEST_ALIAS: usize = 40;
const LONGEST_EXAMPLE: usize = 200;

pub(super) struct FieldRead {
    pub field: Field,
    /// What was not understood, or had to be assumed.
    pub doubts: Vec<String>,
    /// Whether it is a date or a language that the dictionary gives no form.
    pub is_form_assumed: bool,
}

pub(super) struct Entry<'a> {
    pub dictionary: &'a Dictionary,
    /// The row or line where it starts.
    pub row: u32,
    pub cells: &'a [String],
}

impl<'a> Entry<'a> {
    /// The cells that have this role and say something, as they are.
    pub fn raw(&self, role: Role) -> impl Iterator<Item = &'a str> + use<'a> {
        self.dictionary.cells_with(role, self.cells)
    }

    /// The same, each as one line of plain text.
    fn each(&self, role: Role) -> impl Iterator<Item = String> + use<'a> {
        self.raw(role).map(plain)
    }

    pub fn text(&self, role: Role) -> String {
        self.each(role).collect::<Vec<_>>().join(" ")
    }

    fn named_field(&self) -> Field {
        let names = self.each(Role::Name).chain(self.each(Role::Label));
        let mut names = names.map(|name| name.trim_matches(['*', ' ']).to_owned());
        let term = || {
            self.text(Role::Mapping)
                .rsplit(['/', ':', '#'])
                .next()
                .unwrap_or_default()
                .to_owned()
        };
        let mut field = Field::named(&names.next().unwrap_or_else(term));
        for alias in names.filter(|alias| alias.len() <= LONGEST_ALIAS) {
            let is_known = field
                .aliases
                .iter()
                .chain([&field.name])
                .any(|known| letters(known) == letters(&alias));
            field.aliases.extend((!is_known).then_some(alias));
        }
        field
    }

    /// A definition often has no full stop, and would run into the notes after it.
    fn help(&self) -> String {
        let join = |help: String, more: String| {
            let stop = if help.ends_with(char::is_alphanumeric) {
                "."
            } else {
                ""
            };
            format!("{help}{stop} {more}")
        };
        self.each(Role::Help).reduce(join).unwrap_or_default()
    }

    /// The first of several, and no line that only introduces them.
    fn example(&self) -> Option<String> {
        let lines = self
            .raw(Role::Example)
            .flat_map(str::lines)
            .flat_map(|line| line.split("<li>"))
            .map(plain);
        let mut examples =
            lines.filter(|line| line.contains(char::is_alphanumeric) && !line.ends_with(':'));
        examples
            .next()
            .filter(|example| example.len() <= LONGEST_EXAMPLE)
    }

    /// The narrowest term that any column gives. A MODS path or a name gives one only in a
    /// dictionary with no terms, since a field that the hub has left unmapped is to stay out of
    /// Dublin Core.
    fn term(&self, field: &Field) -> Option<String> {
        let of_mods = self
            .each(Role::Mods)
            .find_map(|cell| mapping::term_of_mods(&cell))
            .map(str::to_owned);
        if !self.dictionary.has(Role::Mapping) {
            // The name comes first, as creators and contributors are both a `name` in MODS.
            return [&field.name]
                .into_iter()
                .chain(&field.aliases)
                .find_map(|name| mapping::by_name(name))
                .or(of_mods);
        }
        let given: Vec<String> = self
            .each(Role::Mapping)
            .filter_map(|cell| mapping::dublin_core(&cell))
            .collect();
        let first = given.first()?;
        let narrower = given
            .iter()
            .find(|term| !dcmi::ELEMENTS.contains(&term.as_str()))
            .cloned();
        narrower
            .or(of_mods.filter(|term| term.split('.').next() == Some(first)))
            .or(Some(first.clone()))
    }

    fn map(&self, field: &mut Field, doubts: &mut Vec<String>) {
        let term = self.term(field);
        if let Some(given) = self.each(Role::Mapping).next().filter(|_| term.is_none()) {
            doubts.push(format!(
                "{} is not a Dublin Core term, so the field is not mapped",
                quote(&given)
            ));
        }
        field.dc = term.unwrap_or_else(|| UNMAPPED.to_owned());
        let property = self
            .each(Role::Mapping)
            .find_map(|cell| mapping::other_property(&cell));
        field.qdc = property.map(|(property, _)| property.to_owned());
        field.mods = self.raw(Role::Mods).find_map(mapping::mods_path);
        if let Some(given) = self
            .each(Role::Mods)
            .next()
            .filter(|_| field.mods.is_none())
        {
            doubts.push(format!(
                "{} is left out, as it is not one plain MODS path",
                quote(&given)
            ));
        }
        field.marc = self.each(Role::Marc).find_map(|cell| mapping::marc(&cell));
        if let Some(given) = self
            .each(Role::Marc)
            .next()
            .filter(|_| field.marc.is_none())
        {
            doubts.push(format!(
                "{} is not one MARC field, and is left out",
                quote(&given)
            ));
        }
    }

    fn obligation(&self, doubts: &mut Vec<String>) -> Obligation {
        let roles = [Role::Obligation, Role::Mandatory, Role::Cardinality];
        let Some((role, stated)) = roles
            .into_iter()
            .find_map(|role| Some((role, self.each(role).next()?)))
        else {
            return Obligation::Optional;
        };
        // Beside an M for mandatory, an R is for recommended.
        let has_letter =
            |entry: Entry<'_>, letter: &str| entry.text(role).eq_ignore_ascii_case(letter);
        if stated.eq_ignore_ascii_case("r")
            && self
                .dictionary
                .entries()
                .any(|entry| has_letter(entry, "m"))
        {
            return Obligation::Recommended;
        }
        match demands::obligation(&stated) {
            Some(Obligation::Required | Obligation::IfApplicable) | None
                if demands::has_own_condition(&stated) =>
            {
                doubts.push(format!(
                    "{} has a condition, so the field is optional until you set that condition",
                    quote(&stated)
                ));
                Obligation::Optional
            }
            Some(obligation) => obligation,
            None => {
                doubts.push(format!(
                    "the obligation {} is not understood, so the field is optional",
                    quote(&stated)
                ));
                Obligation::Optional
            }
        }
    }

    fn flag(
        &self,
        role: Role,
        read: fn(&str) -> Option<bool>,
        doubts: &mut Vec<String>,
    ) -> Option<bool> {
        let stated = self.each(role).next()?;
        let flag = read(&stated);
        doubts.extend(
            flag.is_none()
                .then(|| format!("{} is neither yes nor no, so it is ignored", quote(&stated))),
        );
        flag
    }

    fn set_flags(&self, field: &mut Field, doubts: &mut Vec<String>) {
        // A bare 1 under "Required" is a yes, and no cardinality.
        let bounds = self
            .each(Role::Cardinality)
            .chain(self.each(Role::Mandatory).filter(|cell| cell.len() > 1));
        let by_bounds = bounds
            .filter_map(|cell| demands::cardinality(&cell))
            .map(|bounds| bounds.repeats)
            .next();
        let by_most = self.each(Role::Most).next().map(|most| most != "1");
        field.repeatable = self
            .flag(Role::Repeatable, demands::repeats, doubts)
            .or(by_most)
            .or(by_bounds)
            != Some(false);
        let is_hidden = self.each(Role::Hidden).any(|cell| demands::hides(&cell));
        field.public =
            self.flag(Role::Public, demands::yes_or_no, doubts) != Some(false) && !is_hidden;
        let is_unsaid = self
            .raw(Role::Public)
            .chain(self.raw(Role::Hidden))
            .next()
            .is_none();
        if is_unsaid && words(&fold(&field.name)).any(|word| INTERNAL.has(word)) {
            field.public = false;
            doubts.push("its name suggests that it is for staff, so it is not public".to_owned());
        }
        if let Some(given) = self
            .each(Role::Cardinality)
            .next()
            .filter(|cell| demands::cardinality(cell).is_none())
        {
            doubts.push(format!(
                "the cardinality {} is not understood, so it does not limit the number of values",
                quote(&given)
            ));
        }
        field.searchable = self.flag(Role::Searchable, demands::yes_or_no, doubts) != Some(false);
    }

    /// A column of allowed values closes the list. One that is only read out of a scheme's words
    /// may be incomplete.
    fn set_terms(&self, field: &mut Field) {
        let listed = self
            .raw(Role::Terms)
            .next()
            .filter(|cell| !schemes::names_any(cell));
        let terms = listed
            .map(|cell| schemes::terms(cell, &['|', '\n', ';', ',']))
            .unwrap_or_default();
        if terms.len() > 1 {
            (field.terms, field.other_terms) = (terms, OtherTerms::Error);
        } else {
            field.terms = schemes::listed_terms(&self.scheme());
        }
    }

    /// A column of allowed values can name a vocabulary instead.
    pub fn scheme(&self) -> String {
        let named = self
            .each(Role::Terms)
            .filter(|cell| schemes::names_any(cell));
        // A MODS path can have `@encoding="edtf"` or `@authority="lcsh"`.
        let attributes = self
            .raw(Role::Mods)
            .filter_map(|path| Some(path.split_once('@')?.1.to_owned()));
        let attributes = attributes.filter(|attributes| schemes::names_any(attributes));
        self.each(Role::Scheme)
            .chain(named)
            .chain(attributes)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn field(&self) -> FieldRead {
        let (mut field, mut doubts) = (self.named_field(), Vec::new());
        (field.help, field.examples) = (self.help(), Vec::from_iter(self.example()));
        self.map(&mut field, &mut doubts);
        field.obligation = self.obligation(&mut doubts);
        self.set_flags(&mut field, &mut doubts);
        self.set_terms(&mut field);
        let assumed = kinds::infer(&mut field, &self.scheme());
        let constraint = self.raw(Role::Constraint).next().unwrap_or_default();
        doubts.extend(assumed.filter(|_| constraint.is_empty()).map(str::to_owned));
        doubts.extend(constrain(&mut field, constraint, &self.text(Role::ConstraintType)).err());
        if letters(&self.text(Role::NodeType)) == "iri"
            && constraint.is_empty()
            && field.kind == Kind::Text
        {
            field.set_kind(Kind::Url);
        }
        FieldRead {
            field,
            doubts,
            is_form_assumed: assumed.is_some(),
        }
    }
}
