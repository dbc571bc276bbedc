//! Guessing the encoding of text that is not Unicode.
//!
//! chardetng knows the world's legacy encodings but not Mac Roman. So the two Western ones are
//! weighed here, by whether each puts its accents and punctuation where a writer would.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

use crate::text::wording::quote;

/// How much text around the bytes outside ASCII a guess rests on.
const SAMPLE_BYTES: usize = 64 << 10;
/// With fewer bytes outside ASCII than this, chardetng's guess is little better than chance.
const FEWEST_FOR_DETECTOR: i32 = 8;

/// An encoding's name as people know it.
pub fn encoding_label(name: &str) -> String {
    if name == MACINTOSH.name() {
        "Mac Roman".into()
    } else {
        name.replace("windows", "Windows")
    }
}

pub(super) fn lossy(bytes: &[u8], encoding: &'static Encoding) -> String {
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

pub(super) struct Guess {
    pub encoding: &'static Encoding,
    /// Another encoding that fits nearly as well.
    rival: Option<&'static Encoding>,
}

fn words_outside_ascii(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes
        .split(|byte| b" \t\r\n,;\"".contains(byte))
        .filter(|word| !word.is_ascii())
}

fn detected(sample: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    detector.guess(None, Utf8Detection::Deny)
}

impl Guess {
    pub fn of(bytes: &[u8]) -> Self {
        let spaced = words_outside_ascii(bytes).flat_map(|word| word.iter().chain(b" "));
        let sample: Vec<u8> = spaced.copied().take(SAMPLE_BYTES).collect();
        let outside_ascii = sample.iter().filter(|byte| !byte.is_ascii()).count() as i32;
        let [windows, mac] =
            [WINDOWS_1252, MACINTOSH].map(|encoding| plausibility(&lossy(&sample, encoding)));

        let has_old_mac_lines = bytes.contains(&b'\r') && !bytes.contains(&b'\n');
        let is_mac = mac + i32::from(has_old_mac_lines) > windows;
        let (western, other_western) = if is_mac {
            (MACINTOSH, WINDOWS_1252)
        } else {
            (WINDOWS_1252, MACINTOSH)
        };
        let is_close = (windows - mac).abs() < 2 || windows.max(mac) <= 0;
        let is_convincing = windows.max(mac) >= 2 * outside_ascii;
        let foreign =
            Some(detected(&sample)).filter(|found| *found != WINDOWS_1252 && !is_convincing);
        match foreign {
            Some(foreign) if outside_ascii >= FEWEST_FOR_DETECTOR => Self {
                encoding: foreign,
                rival: Some(western),
            },
            _ if is_close => Self {
                encoding: western,
                rival: Some(other_western),
            },
            _ => Self {
                encoding: western,
                rival: foreign.filter(|_| !is_mac),
            },
        }
    }

    /// What to tell the user, with a word that the two encodings read differently.
    pub fn doubt(&self, bytes: &[u8]) -> Option<String> {
        let (encoding, rival) = (self.encoding, self.rival?);
        let word = words_outside_ascii(bytes)
            .take(200)
            .find(|word| lossy(word, encoding) != lossy(word, rival))?;
        Some(format!(
            "The file does not say which encoding it uses. It was read as {}, which gives {}; {} would give {}. If the \
             letters are wrong, choose another encoding, or save the file as CSV UTF-8.",
            encoding_label(encoding.name()),
            quote(&lossy(word, encoding)),
            encoding_label(rival.name()),
            quote(&lossy(word, rival)),
        ))
    }
}

/// The sum of the points of the characters outside ASCII: from 5 for one in its typical place to -5
/// for nonsense.
fn plausibility(text: &str) -> i32 {
    let padded: Vec<char> = "  "
        .chars()
        .chain(text.chars())
        .chain("   ".chars())
        .collect();
    let placed = padded.windows(6).map(|near| Placed {
        before: [near[1], near[0]],
        c: near[2],
        after: [near[3], near[4], near[5]],
    });
    placed.map(|placed| placed.points()).sum()
}

/// A character and its neighbours, the nearest first.
struct Placed {
    before: [char; 2],
    c: char,
    after: [char; 3],
}

impl Placed {
    fn follows_letter(&self) -> bool {
        self.before[0].is_alphabetic()
    }

    fn precedes_letter(&self) -> bool {
        self.after[0].is_alphabetic()
    }

    fn is_within_word(&self) -> bool {
        self.follows_letter() && self.precedes_letter()
    }

    fn stands_alone(&self) -> bool {
        !self.follows_letter() && !self.precedes_letter()
    }

    /// Whether it stands where the apostrophe does in `it's`, `we'll`, `O'Neil` or `l'eau`.
    fn joins_contraction(&self) -> bool {
        let ends_word = match self.after {
            ['l', 'l', next] | ['r' | 'v', 'e', next] | ['s' | 't' | 'd' | 'm', next, _] => {
                !next.is_alphabetic()
            }
            _ => false,
        };
        ends_word || "OoDdLl".contains(self.before[0]) && !self.before[1].is_alphabetic()
    }

    fn points(&self) -> i32 {
        match self.c {
            c if c.is_ascii() => 0,
            c if c.is_control() => -5,
            _ if !self.before[0].is_ascii() && !self.after[0].is_ascii() => -1,
            'º' if !self.follows_letter() => self.points_of_sign(),
            c if c.is_alphabetic() => self.points_of_letter(),
            _ => self.points_of_sign(),
        }
    }

    fn points_of_sign(&self) -> i32 {
        let [before, after] = [self.before[0], self.after[0]];
        match self.c {
            '’' if self.is_within_word() && self.joins_contraction() => 5,
            '’' if self.is_within_word() => 0,
            '»' if !self.precedes_letter() => 3,
            '’' | '”' | '…' | '®' | '™' if !self.precedes_letter() && before != ' ' => 3,
            '“' | '‘' | '«' | '¿' | '¡' if !before.is_alphanumeric() => 3,
            '–' | '—' if self.stands_alone() => 4,
            '—' if self.is_within_word() => 3,
            '–' if self.is_within_word() && after.is_uppercase() => 3,
            '–' if self.is_within_word() => 1,
            '©' | '£' | '€' | '§' | '•' | '\u{A0}' if !self.follows_letter() => 3,
            '\u{A0}' => 2,
            '°' | '½' | '¼' | '¾' | '×' | 'º' | '¢'
                if !self.follows_letter() && before.is_numeric() =>
            {
                4
            }
            '°' | '½' | '¼' | '¾' | '×' | 'º' | '¢' if !self.follows_letter() => 1,
            _ if self.is_within_word() => -3,
            _ => -1,
        }
    }

    fn points_of_letter(&self) -> i32 {
        const COMMON: &str = "ÉÁÅÖÜÄØÇÑÎÆéèáñüöäçíóúøåãâêôàßæëïîõ";
        let ends_in_n = self.after[0] == 'n' && !self.after[1].is_alphabetic();
        match self.c {
            'ó' if self.follows_letter() && ends_in_n => 5,
            'à' if self.stands_alone() => 3,
            _ if self.stands_alone() => -1,
            c if c.is_uppercase() && self.before[0].is_lowercase() => -3,
            c if !c.is_uppercase() && self.after[0].is_uppercase() => -2,
            'ì' | 'î' | 'ë' | 'ï' | 'ñ' | 'ò' if !self.follows_letter() => -1,
            c if COMMON.contains(c) => 3,
            c if c.is_uppercase() => 0,
            _ => 1,
        }
    }
}
