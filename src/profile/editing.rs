//! Changes to a profile that keep it sound: a field is named in groups, conditions and catalogues
//! too.

use super::{Field, Profile};
use crate::{
    text::{Error, fold, letters, squeeze, wording::quote, words},
    value::Kind,
};

/// `county-history` for `County History`.
pub fn id_for(name: &str) -> String {
    let id = words(&fold(name))
        .filter(|word| word.is_ascii())
        .collect::<Vec<_>>()
        .join("-");
    if id.is_empty() {
        "imported".to_owned()
    } else {
        id
    }
}

impl Field {
    /// A field of another kind loses the keys that only its old kind had.
    pub fn set_kind(&mut self, kind: Kind) {
        if self.kind != kind {
            (
                self.date_forms,
                self.uncertain_dates,
                self.estimates_to,
                self.not_before,
            ) = Default::default();
            (
                self.language_form,
                self.rights_uri,
                self.inverted,
                self.roles,
                self.folders,
            ) = Default::default();
            (self.kind, self.unique) = (kind, matches!(kind, Kind::Identifier | Kind::FileName));
        }
    }
}

impl Profile {
    /// The name without stray spaces, if no other field has it. `own` is the place of the field
    /// that is to get it.
    fn free_name(&self, name: &str, own: Option<usize>) -> Result<String, Error> {
        match self.find_loosely(name).filter(|id| Some(id.index()) != own) {
            _ if letters(name).is_empty() => {
                Err("A field needs a name with letters or digits in it.".into())
            }
            Some(id) => Err(format!(
                "There is a field called {} already.",
                quote(&self.field(id).name)
            )
            .into()),
            None => Ok(squeeze(name).into_owned()),
        }
    }

    pub fn add_field(&mut self, name: &str) -> Result<(), Error> {
        self.fields.push(Field::named(&self.free_name(name, None)?));
        Ok(())
    }

    pub fn rename_field(&mut self, index: usize, name: &str) -> Result<(), Error> {
        let name = self.free_name(name, Some(index))?;
        let old = std::mem::replace(&mut self.fields[index].name, name.clone());
        self.retain_mentions(|mention| {
            if *mention == old {
                mention.clone_from(&name);
            }
            true
        });
        Ok(())
    }

    /// Whether a group or another field's condition names it.
    pub fn depends_on(&self, index: usize) -> bool {
        let (mut without, mut others) = (self.clone(), self.fields.clone());
        without.remove_field(index);
        others.remove(index);
        without.fields != others || without.one_of != self.one_of
    }

    /// The conditions that test it go with it.
    pub fn remove_field(&mut self, index: usize) {
        let old = self.fields.remove(index).name;
        self.retain_mentions(|mention| *mention != old);
        self.one_of.retain(|group| !group.fields.is_empty());
    }

    /// Visits each place where a field is named, and drops those for which `keep` says no.
    fn retain_mentions(&mut self, keep: impl Fn(&mut String) -> bool + Copy) {
        let catalogued = self
            .catalogues
            .iter_mut()
            .flat_map(|catalogue| catalogue.headers.values_mut());
        self.one_of
            .iter_mut()
            .map(|group| &mut group.fields)
            .chain(catalogued)
            .for_each(|names| names.retain_mut(keep));
        for field in &mut self.fields {
            for condition in [&mut field.required_when, &mut field.only_when] {
                condition.take_if(|condition| !keep(&mut condition.field));
            }
            for other in [
                &mut field.same_as,
                &mut field.estimates_to,
                &mut field.not_before,
            ] {
                other.take_if(|name| !keep(name));
            }
            field.belongs_in.take_if(|other| !keep(&mut other.field));
        }
    }
}
