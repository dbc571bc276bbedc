//! Main and added entries: people, bodies and meetings, and the works that are entered under them.

use foldhash::HashMap;

use super::{
    field::Field,
    punctuation::{bare, joined},
    roles,
    row::Row,
};
use crate::sheet::feed::DONOR_COLUMN;

/// The mark that is due before a subfield of a heading. The tag's last two digits say what kind of
/// heading it is.
pub fn mark_before(tag: &str, code: char) -> &'static str {
    match (tag.get(1..).unwrap_or_default(), code) {
        ("00", 'b' | 'q') => "",
        (_, 'c' | 'd' | 'g' | 'j' | 'm' | 'n' | 'r') => ",",
        _ => ".",
    }
}

/// The codes of the name's parts, and that of its relator term.
fn codes(tag: &str) -> (&'static str, &'static str) {
    match tag {
        "100" | "700" => ("abcdgjq", "e"),
        "111" | "711" => ("acdegnq", "j"),
        _ => ("abcdgn", "e"),
    }
}

/// An added entry with a title names another work. Its author may have had no hand in this one.
fn read_work(field: &Field<'_>, row: &mut Row<'_>) {
    let is_contained = field.indicators[1] == '2';
    let relationship = if is_contained {
        String::new()
    } else {
        field.take("i")
    };
    let parts = format!("{}fklmnoprst", codes(&field.tag).0);
    let work = joined(field.coded(&parts), |code| mark_before(&field.tag, code));
    let column = if is_contained {
        "dcterms:hasPart"
    } else {
        "dc:relation"
    };
    row.put_with_address(
        column,
        format!("{relationship} {}", bare(&work)).trim(),
        field.take_address(),
    );
}

#[derive(Default)]
pub struct Names {
    /// The column that each name went to, by its occurrence number. An 880 often lacks the roles of
    /// its field, and must still go to the same column.
    columns: HashMap<u32, &'static str>,
}

impl Names {
    pub fn read(&mut self, field: &Field<'_>, row: &mut Row<'_>) {
        let (is_main_entry, has_title) = (field.tag.starts_with('1'), field.has("tk"));
        if has_title && !is_main_entry {
            return read_work(field, row);
        }
        let (parts, role_code) = codes(&field.tag);
        // The address beside "Follower of" is the master's, and that beside a title is the work's.
        let has_own_address = !(has_title || parts.contains('j') && field.has("j"));
        let before_title = field.rest().take_while(|subfield| subfield.code != 't');
        let name_parts = before_title.filter(|subfield| parts.contains(subfield.code));
        let name = joined(name_parts, |code| mark_before(&field.tag, code));
        if bare(&name).is_empty() {
            return;
        }
        let roles = roles::take(field, role_code);
        let mut column = roles::column(&roles, is_main_entry);
        match field.occurrence {
            Some(link) if field.is_other_script => {
                column = self.columns.get(&link).copied().unwrap_or(column)
            }
            Some(link) => _ = self.columns.insert(link, column),
            None => {}
        }
        let mut text = bare(&name).to_owned();
        if ["dc:creator", "dc:contributor", "Provenance"].contains(&column) {
            roles
                .iter()
                .filter(|role| !roles::is_private(role))
                .for_each(|role| text.extend([", ", role]));
        }
        if roles.iter().any(|role| roles::is_private(role)) {
            row.put(DONOR_COLUMN, bare(&name));
        }
        row.put_with_address(
            column,
            &text,
            if has_own_address {
                field.take_address()
            } else {
                ""
            },
        );
    }
}
