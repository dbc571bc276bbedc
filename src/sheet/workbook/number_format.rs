//! Showing a workbook's number as its format does, and a date in ISO form.

use crate::{
    sheet::CellKind,
    text::wording::group_thousands,
    value::date::{DateSystem, Day},
};

/// Which parts of a date a format shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DateParts {
    pub year: bool,
    pub month: bool,
    pub day: bool,
    pub time: bool,
}

impl DateParts {
    pub const ALL: Self = Self { year: true, month: true, day: true, time: true };
}

/// One character of a format code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece {
    Code(char),
    Literal(char),
    /// `[h]`, `[m]` or `[s]`: a unit that does not wrap round.
    Elapsed(char),
}

#[derive(Debug)]
pub enum NumberFormat {
    General,
    Date(DateParts),
    Time(Vec<Piece>),
    /// The sections for positive numbers, negative ones and zero.
    Digits(Vec<Vec<Piece>>),
}

impl NumberFormat {
    /// The formats that ECMA-376 gives by number alone.
    pub fn built_in(id: u16) -> Self {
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
            45 | 47 => "mm:ss",
            46 => "[h]:mm:ss",
            _ => "",
        })
    }

    pub fn parse(code: &str) -> Self {
        let sections = sections(code);
        let codes: String =
            sections[0].iter().filter_map(|piece| if let Piece::Code(c) = piece { Some(*c) } else { None }).collect();
        if codes.contains("general") || codes.contains("e+") || codes.contains("e-") {
            // An exponent hides digits that the cell still holds.
            return Self::General;
        }
        let codes = codes.replace("am/pm", "h");
        let time = codes.contains(['h', 's']) || sections[0].iter().any(|piece| matches!(piece, Piece::Elapsed(_)));
        let (year, day) = (codes.contains('y'), codes.contains('d'));
        if year || day || codes.contains('m') && !time {
            Self::Date(DateParts { year, month: codes.contains('m'), day, time })
        } else if time {
            Self::Time(sections.into_iter().next().unwrap_or_default())
        } else if codes.contains(['0', '#', '?']) {
            Self::Digits(sections)
        } else {
            Self::General
        }
    }

    pub fn date_parts(&self) -> DateParts {
        if let Self::Date(parts) = self { *parts } else { DateParts::ALL }
    }

    /// The text for a stored number.
    pub fn show(&self, stored: &str, system: DateSystem) -> (String, CellKind) {
        let Some(value) = stored.parse::<f64>().ok().filter(|value| value.is_finite()) else {
            return (stored.to_owned(), CellKind::Text);
        };
        let shown = match self {
            Self::Date(parts) => match serial_date(value, system, *parts) {
                Some(date) => return (date, if parts.year { CellKind::Date } else { CellKind::YearlessDate }),
                None => general(value),
            },
            Self::Time(pieces) => time(value, pieces),
            Self::Digits(sections) => match sections.get(1).filter(|_| value < 0.0) {
                Some(negative) => digits(-value, negative),
                None if value < 0.0 => format!("-{}", digits(-value, &sections[0])),
                None => digits(value, sections.get(2).filter(|_| value == 0.0).unwrap_or(&sections[0])),
            },
            // Another program may have stored more digits than a float holds.
            Self::General if stored.len() > 15 && stored.bytes().all(|byte| byte.is_ascii_digit()) => stored.to_owned(),
            Self::General => general(value),
        };
        (shown, CellKind::Number)
    }
}

fn sections(code: &str) -> Vec<Vec<Piece>> {
    let (mut sections, mut section) = (Vec::new(), Vec::new());
    let mut chars = code.chars().take(255);
    while let Some(c) = chars.next() {
        match c {
            ';' => sections.push(std::mem::take(&mut section)),
            '"' => section.extend(chars.by_ref().take_while(|c| *c != '"').map(Piece::Literal)),
            '\\' => section.extend(chars.next().map(Piece::Literal)),
            '_' | '*' => drop(chars.next()),
            '[' => {
                let inner: String = chars.by_ref().take_while(|c| *c != ']').collect();
                match inner.to_ascii_lowercase().as_str() {
                    unit @ ("h" | "hh" | "m" | "mm" | "s" | "ss") => section.extend(unit.chars().map(Piece::Elapsed)),
                    _ => section.extend(
                        inner
                            .strip_prefix('$')
                            .unwrap_or_default()
                            .chars()
                            .take_while(|c| *c != '-')
                            .map(Piece::Literal),
                    ),
                }
            }
            _ => section.push(Piece::Code(c.to_ascii_lowercase())),
        }
    }
    sections.push(section);
    sections
}

/// A number with no format: whole if it is whole, else to Excel's 15 significant digits, and never with an exponent.
pub fn general(value: f64) -> String {
    let rounded = if value.fract() == 0.0 { value } else { format!("{value:.14e}").parse().unwrap_or(value) };
    (rounded + 0.0).to_string()
}

pub fn serial_date(value: f64, system: DateSystem, parts: DateParts) -> Option<String> {
    let seconds = (value * 86_400.0).round() as i64;
    let (day, time) = (Day::from_serial(seconds.div_euclid(86_400), system)?, seconds.rem_euclid(86_400));
    Some(iso_date(&format!("{day}T{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60), parts))
}

/// Cuts an ISO date and time down to the parts that are shown. Midnight is no time.
pub fn iso_date(stored: &str, parts: DateParts) -> String {
    let (date, time) = stored.split_once('T').unwrap_or((stored, ""));
    match parts {
        DateParts { year: true, month: false, day: false, .. } => date.get(..4).unwrap_or(date).to_owned(),
        DateParts { year: true, day: false, .. } => date.get(..7).unwrap_or(date).to_owned(),
        DateParts { time: true, .. } if time.contains(|c: char| ('1'..='9').contains(&c)) => stored.to_owned(),
        _ => date.to_owned(),
    }
}

fn time(value: f64, pieces: &[Piece]) -> String {
    let seconds = (value.abs() * 86_400.0).round() as u64;
    let noon = pieces.iter().position(|piece| *piece == Piece::Code('a'));
    let mut shown = String::new();
    for run in pieces[..noon.unwrap_or(pieces.len())].chunk_by(|a, b| a == b) {
        let number = match run[0] {
            Piece::Elapsed('h') => seconds / 3600,
            Piece::Elapsed('m') => seconds / 60,
            Piece::Elapsed(_) => seconds,
            Piece::Code('h') if noon.is_some() => (seconds / 3600 + 11) % 12 + 1,
            Piece::Code('h') => seconds / 3600 % 24,
            Piece::Code('m') => seconds / 60 % 60,
            Piece::Code('s') => seconds % 60,
            Piece::Code(c) | Piece::Literal(c) => {
                shown.extend(run.iter().map(|_| c));
                continue;
            }
        };
        shown.push_str(&format!("{number:0width$}", width = run.len()));
    }
    shown + noon.map_or("", |_| if seconds / 3600 % 24 < 12 { "AM" } else { "PM" })
}

fn digits(mut value: f64, pieces: &[Piece]) -> String {
    let is_place = |piece: &Piece| matches!(piece, Piece::Code('0' | '#' | '?'));
    let literal = |piece: &Piece| match piece {
        Piece::Code('0' | '#' | '?' | ',') | Piece::Elapsed(_) => None,
        Piece::Code(c) => Some(c.to_ascii_uppercase()),
        Piece::Literal(c) => Some(*c),
    };
    if let Some(slash) = pieces.windows(2).position(|pair| pair == [Piece::Code('?'), Piece::Code('/')]) {
        return fraction(value, pieces[slash + 2..].iter().take_while(|piece| is_place(piece)).count());
    }
    if pieces.contains(&Piece::Code('%')) {
        value *= 100.0;
    }
    let (before, after) =
        pieces.split_at(pieces.iter().position(|piece| *piece == Piece::Code('.')).unwrap_or(pieces.len()));
    let places = after.iter().filter(|piece| is_place(piece)).count().min(30);
    // Spreadsheets round halves away from zero; formatting alone would round them to even.
    let scale = 10_f64.powi(places as i32);
    let rounded = if value * scale < 1e15 {
        general(value * scale).parse().map_or(value, |scaled: f64| scaled.round() / scale)
    } else {
        value
    };
    let text = format!("{rounded:.places$}");
    let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
    let zeros = |pieces: &[Piece]| pieces.iter().filter(|piece| **piece == Piece::Code('0')).count();
    let mut whole = format!("{:0>width$}", whole.trim_start_matches('0'), width = zeros(before));
    let first = before.iter().position(is_place).unwrap_or(before.len());

    let mut shown: String = before[..first].iter().filter_map(literal).collect();
    let mut reversed = Vec::new();
    if before.contains(&Piece::Code(',')) {
        whole = group_thousands(&whole);
    }
    for piece in before[first..].iter().rev() {
        reversed.extend(if is_place(piece) { whole.pop() } else { literal(piece) });
    }
    shown.push_str(&whole);
    shown.extend(reversed.iter().rev());
    let mut decimals = decimals[..decimals.trim_end_matches('0').len().max(zeros(after)).min(decimals.len())].chars();
    shown.extend(after.iter().filter_map(|piece| if is_place(piece) { decimals.next() } else { literal(piece) }));
    shown.trim().to_owned()
}

fn fraction(value: f64, places: usize) -> String {
    let (whole, part) = (value.trunc(), value.fract());
    let miss = |below: &u32| (part - (part * f64::from(*below)).round() / f64::from(*below)).abs();
    let below = (1..10_u32.pow(places.clamp(2, 3) as u32 - u32::from(places == 1)))
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
        .unwrap_or(1);
    match (part * f64::from(below)).round() {
        above if below == 1 => general(whole + above),
        above if whole == 0.0 => format!("{above}/{below}"),
        above => format!("{whole} {above}/{below}"),
    }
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
        ] {
            assert_eq!(NumberFormat::parse(code).show(stored, DateSystem::From1900).0, shown, "{code}");
        }
    }
}
