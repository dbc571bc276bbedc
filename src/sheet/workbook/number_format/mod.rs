//! Showing a workbook's cell as its format does, and a date in ISO form.

mod code;
mod dates;
mod digits;

use code::{Piece, Section, literals};
pub use dates::{DateParts, iso_date, serial_date};
pub use digits::general;

use crate::{sheet::CellKind, value::date::DateSystem};

/// The number of 1 March 1900. Excel counts a 29 February 1900 that never was, so earlier numbers
/// are a day off.
const FIRST_TRUE_SERIAL: f64 = 61.0;

#[derive(Debug, Default)]
pub struct NumberFormat {
    /// The sections for positive numbers, negative ones and zero, unless they have conditions of
    /// their own. The general format has none.
    for_numbers: Vec<Section>,
    /// The section for texts, if it adds something to them.
    for_text: Option<Section>,
}

impl NumberFormat {
    /// The formats that ECMA-376 gives by number alone.
    pub fn built_in(id: u32) -> Self {
        Self::parse(match id {
            1 => "0",
            2 => "0.00",
            3 => "#,##0",
            4 => "#,##0.00",
            5 | 6 => "$#,##0;($#,##0)",
            7 | 8 => "$#,##0.00;($#,##0.00)",
            9 => "0%",
            10 => "0.00%",
            12 => "# ?/?",
            13 => "# ??/??",
            14 | 15 | 27..=31 | 34..=36 | 50..=58 => "yyyy-mm-dd",
            16 => "d-mmm",
            17 => "mmm-yy",
            18 => "h:mm AM/PM",
            19 => "h:mm:ss AM/PM",
            20 | 32 => "h:mm",
            21 | 33 => "h:mm:ss",
            22 => "yyyy-mm-dd h:mm",
            37 | 38 => "#,##0;(#,##0)",
            39 | 40 => "#,##0.00;(#,##0.00)",
            45 => "mm:ss",
            47 => "mm:ss.0",
            46 => "[h]:mm:ss",
            _ => "",
        })
    }

    pub fn parse(code: &str) -> Self {
        let mut for_numbers = code::sections(code);
        let is_for_text = for_numbers.len() > 3
            || for_numbers
                .last()
                .is_some_and(|last| last.pieces.contains(&Piece::Code('@')));
        let adds_something = |section: &Section| {
            section.pieces.contains(&Piece::Code('@'))
                && !literals(&section.pieces).trim().is_empty()
        };
        let for_text = for_numbers.pop_if(|_| is_for_text).filter(adds_something);
        for_numbers.pop_if(|_| code.is_empty() || code.eq_ignore_ascii_case("general"));
        Self {
            for_numbers,
            for_text,
        }
    }

    /// What is shown for a text, unless that is the text itself.
    pub fn show_text(&self, text: &str) -> Option<String> {
        let pieces = self
            .for_text
            .as_ref()?
            .pieces
            .split(|piece| *piece == Piece::Code('@'));
        // The text is shown once, however many `@` the format has. Otherwise a small file could
        // make a huge sheet.
        let parts: Vec<String> = pieces.map(literals).collect();
        Some([parts[0].as_str(), text, &parts[1..].concat()].concat())
    }

    /// The section for a value, and whether a minus sign goes before what it shows.
    fn section_for(&self, value: f64) -> Option<(&Section, bool)> {
        let sections = &self.for_numbers;
        let fits = |index: usize| match (&sections[index].condition, index) {
            (Some(condition), _) => condition.holds(value),
            (None, _) if index + 1 == sections.len() => true,
            (None, 0) => value > 0.0 || value == 0.0 && sections.len() == 2,
            (None, _) => value < 0.0,
        };
        let index = (0..sections.len()).find(|index| fits(*index))?;
        let is_second_of_plain_pair =
            index == 1 && (sections[0].condition.is_none() || sections.len() > 2);
        let shows_sign_itself = sections[index]
            .condition
            .as_ref()
            .map_or(is_second_of_plain_pair, |condition| {
                condition.is_for_negatives()
            });
        Some((&sections[index], value < 0.0 && !shows_sign_itself))
    }

    /// The text for a stored number.
    pub fn show(&self, stored: &str, system: DateSystem) -> (String, CellKind) {
        let Some(value) = stored.parse::<f64>().ok().filter(|value| value.is_finite()) else {
            return (stored.to_owned(), CellKind::Text);
        };
        // Another program may have stored more digits than a float holds.
        let plain = |value: f64| {
            if stored.len() > 15 && stored.bytes().all(|byte| byte.is_ascii_digit()) {
                stored.to_owned()
            } else {
                general(value)
            }
        };
        let Some((Section { pieces, .. }, needs_sign)) = self.section_for(value) else {
            return self.show_text(&plain(value)).map_or_else(
                || (plain(value), CellKind::Number),
                |text| (text, CellKind::Text),
            );
        };
        let exponent = pieces.windows(2).position(|pair| {
            pair[0] == Piece::Code('e') && matches!(pair[1], Piece::Code('+' | '-'))
        });
        let (parts, size) = (DateParts::of(pieces), value.abs());
        let shown = if let Some(at) = pieces.iter().position(|piece| *piece == Piece::General) {
            [
                literals(&pieces[..at]),
                plain(size),
                literals(&pieces[at + 1..]),
            ]
            .concat()
        } else if exponent.is_some() || pieces.is_empty() && value != 0.0 {
            // An exponent hides digits that the cell still holds, and an empty section hides them
            // all.
            return (plain(value), CellKind::Number);
        } else if parts.year || parts.month || parts.day {
            return show_date(value, system, pieces)
                .unwrap_or_else(|| (plain(value), CellKind::Number));
        } else if parts.time {
            dates::time(size, pieces)
        } else if let Some(slash) = digits::slash_of_fraction(pieces) {
            digits::fraction(size, pieces, slash)
        } else if pieces.iter().any(|piece| piece.is_place()) {
            digits::decimal(size, pieces)
        } else {
            return (literals(pieces).trim().to_owned(), CellKind::Text);
        };
        let has_sign = needs_sign && shown.contains(|c: char| ('1'..='9').contains(&c));
        (
            format!("{}{}", if has_sign { "-" } else { "" }, shown.trim()),
            CellKind::Number,
        )
    }

    /// The text for a date, a time or a duration that is stored in ISO form.
    pub fn show_iso(&self, stored: &str) -> (String, CellKind) {
        let Some(serial) = dates::iso_as_serial(stored) else {
            return (stored.to_owned(), CellKind::Text);
        };
        let has_date =
            stored.starts_with(|c: char| c.is_ascii_digit()) && stored.get(4..5) == Some("-");
        let parts = self
            .for_numbers
            .first()
            .map(|section| DateParts::of(&section.pieces))
            .unwrap_or_default();
        let shows_date = parts.year || parts.month || parts.day;
        let show = |format: &Self| format.show(&serial.to_string(), DateSystem::From1900);
        match (has_date, shows_date) {
            (_, false) if parts.time => show(self),
            (false, _) => show(&Self::built_in(46)),
            (true, _) if (0.0..FIRST_TRUE_SERIAL).contains(&serial) => (
                iso_date(stored, if shows_date { parts } else { DateParts::ALL }),
                CellKind::Date,
            ),
            (true, true) => show(self),
            (true, false) => show(&Self::built_in(22)),
        }
    }
}

/// Shows a number as a date, or returns `None` if it is not one. Day 0 is not a date, but what a
/// formula makes of an empty cell.
fn show_date(value: f64, system: DateSystem, pieces: &[Piece]) -> Option<(String, CellKind)> {
    let parts = DateParts::of(pieces);
    if system == DateSystem::From1900 && (0.0..1.0).contains(&value) {
        return (parts.time && value > 0.0)
            .then(|| NumberFormat::built_in(21).show(&value.to_string(), system));
    }
    let date = serial_date(value, system, parts)?;
    Some(match dates::remarks(pieces) {
        Some((before, after)) => (
            [before, date, after].concat().trim().to_owned(),
            CellKind::Text,
        ),
        None => (
            date,
            if parts.year {
                CellKind::Date
            } else {
                CellKind::YearlessDate
            },
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_they_are_shown() {
        for (code, stored, shown) in [
            ("000000", "123", "000123"),
            ("General", "1918.0", "1918"),
            ("General", "1.234567890123456E+15", "1234567890123456"),
            ("General", "0.30000000000000004", "0.3"),
            ("0.00E+00", "1230000000000000", "1230000000000000"),
            ("0.000", "1998.01", "1998.010"),
            ("0.00", "2.675", "2.68"),
            ("0", "2.5", "3"),
            ("#,##0", "1234567", "1,234,567"),
            ("#,##0.00;(#,##0.00)", "-1234.5", "(1,234.50)"),
            ("0.0", "-0.25", "-0.3"),
            ("0%", "0.125", "13%"),
            ("\"MS-\"0000", "42", "MS-0042"),
            ("000\\-00\\-0000", "1234567", "001-23-4567"),
            ("0.0\" cm\"", "27.5", "27.5 cm"),
            ("[$€-407]#,##0.00", "5", "€5.00"),
            ("# ?/?", "8.5", "8 1/2"),
            ("@", "7", "7"),
            ("m/d/yyyy", "18448", "1950-07-04"),
            ("[$-409]mmmm\\ yyyy;@", "18448", "1950-07"),
            ("yyyy", "18448", "1950"),
            ("m/d/yy h:mm", "18448", "1950-07-04"),
            ("m/d/yy h:mm", "18448.5", "1950-07-04T12:00:00"),
            ("m/d/yy", "18448.5", "1950-07-04"),
            ("mm:ss", "0.0111111111", "16:00"),
            ("[h]:mm:ss", "1.5", "36:00:00"),
            ("h:mm AM/PM", "0.75", "6:00 PM"),
            ("0 \"days\"", "3", "3 days"),
            ("\"ca. \"General", "1920", "ca. 1920"),
            ("General\" cm\"", "-2.5", "-2.5 cm"),
            ("\"MS-\"@", "7", "MS-7"),
            ("# ?/?\" in.\"", "8.5", "8 1/2 in."),
            ("# ?/4", "8.3", "8 1/4"),
            ("# ??/16", "8.5", "8 8/16"),
            ("# ?/10", "0.3", "3/10"),
            ("?/?", "1.5", "3/2"),
            ("# ?/?", "1.99", "2"),
            ("yyyy\"?\"", "18448", "1950?"),
            ("\\[yyyy\\]", "18448", "[1950]"),
            ("yyyy\"年\"m\"月\"d\"日\"", "18448", "1950-07-04"),
            ("yyyy h:mm", "18448", "1950"),
            ("m/d/yyyy", "0", "0"),
            ("mm:ss.00", "0.000717", "01:01.95"),
            ("h:mm A/P", "0.75", "6:00 P"),
            ("[mm]", "0.5", "720"),
            (
                "[<=9999999]###-####;(###) ###-####",
                "4065551234",
                "(406) 555-1234",
            ),
            ("[<=9999999]###-####;(###) ###-####", "5551234", "555-1234"),
            ("0;0\" BC\";\"n.d.\"", "-44", "44 BC"),
            ("0;0\" BC\";\"n.d.\"", "0", "n.d."),
            ("0;-0;;@", "0", ""),
            (";;;", "12", "12"),
            ("#,##0,\"K\"", "1234567", "1,235K"),
            ("[Red]0.0", "-0.04", "0.0"),
        ] {
            assert_eq!(
                NumberFormat::parse(code)
                    .show(stored, DateSystem::From1900)
                    .0,
                shown,
                "{code}"
            );
        }
    }

    #[test]
    fn what_is_stored_in_iso_form_reads_the_same() {
        for (format, stored, shown) in [
            (46, "PT0H11M0.000S", "0:11:00"),
            (46, "P1DT2H", "26:00:00"),
            (21, "10:59:59.99999999", "11:00:00"),
            (22, "2009-12-31T23:59:59.9999999", "2010-01-01"),
            (22, "2009-01-01T11:00:00.0000002Z", "2009-01-01T11:00:00"),
            (14, "1850-03-09", "1850-03-09"),
            (14, "1900-01-05", "1900-01-05"),
            (17, "1950-07-01T00:00:00", "1950-07"),
            (0, "1950-07-04", "1950-07-04"),
        ] {
            assert_eq!(
                NumberFormat::built_in(format).show_iso(stored).0,
                shown,
                "{stored}"
            );
        }
    }
}
