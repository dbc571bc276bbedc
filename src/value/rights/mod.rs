//! Rights, as an address and in words.

mod address;
mod claim;
mod restriction;
mod text;
mod wording;

pub use address::{Address, addresses, without_addresses};
pub use claim::{TERM_OF_COPYRIGHT, speaks_of_rights};
pub use restriction::{has_label, restriction_in};
pub use text::RightsText;
pub use wording::{
    claims_copyright, contradicts, hinted_by, leans_against, named_in, restricts_what_is_free,
    settles, settles_what_is_open,
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_statement_is_found_by_its_address_and_its_name() {
        for statement in crate::vocabulary::rights::current() {
            assert_eq!(addresses(&statement.uri())[0].statement, Some(statement));
            assert_eq!(
                named_in(&statement.name()).map(|named| named.statement),
                Some(statement)
            );
        }
    }
}
