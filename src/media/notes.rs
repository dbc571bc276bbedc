//! What a file says about its making. Much of that is only a default, so all is gathered before any
//! is believed.

use super::{
    Facts,
    idle::{is_device_name, is_idle},
};
use crate::{
    text::{WordList, fold, squeeze, without_controls, word_list},
    value::date::Day,
};

static SCANNER_WORDS: WordList = word_list!("media", "scanner_words");

const LONGEST_TEXT: usize = 2000;
/// Of each kind, since a damaged file can repeat a note without end.
const MOST_NOTES: usize = 32;

/// What a date is of, with the likeliest day of digitization first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Occasion {
    Digitized,
    /// The making of the file.
    Created,
    /// The making of what the file shows. For a scan, a person may have put the date of the
    /// original here.
    Taken,
    Saved,
}

struct Date {
    occasion: Occasion,
    day: Day,
    /// A clock gives the time as well, and a person leaves it out or at a full hour.
    is_by_clock: bool,
}

/// Of several notes of a kind, the first that is worth having counts.
#[derive(Default)]
pub struct Notes {
    titles: Vec<String>,
    captions: Vec<String>,
    devices: Vec<String>,
    programs: Vec<String>,
    dates: Vec<Date>,
    resolution: Option<u32>,
    /// Whether it states an exposure, an aperture or a focal length.
    pub has_exposure: bool,
    /// Whether Exif's FileSource says that a scanner made it.
    pub is_from_scanner: bool,
}

fn add(texts: &mut Vec<String>, text: &str) {
    let text = squeeze(&without_controls(text)).into_owned();
    if text.contains(char::is_alphabetic) && text.len() <= LONGEST_TEXT && texts.len() < MOST_NOTES
    {
        texts.push(text);
    }
}

/// Any form that starts with year, month and day. A clock that was never set shows a year that is
/// too early.
fn date(occasion: Occasion, text: &str) -> Option<Date> {
    const FIRST_YEAR: u16 = 1981;
    let digits = |length| {
        text.trim()
            .chars()
            .take(length)
            .filter(char::is_ascii_digit)
            .collect::<String>()
    };
    let (day, with_time) = (digits(12), digits(19));
    let day = Day::new(
        day.get(..4)?.parse().ok()?,
        day.get(4..6)?.parse().ok()?,
        day.get(6..8)?.parse().ok()?,
    )?;
    let is_by_clock = with_time
        .bytes()
        .skip(10)
        .take(4)
        .any(|digit| digit != b'0');
    (day.year >= FIRST_YEAR).then_some(Date {
        occasion,
        day,
        is_by_clock,
    })
}

/// Whether the picture would be just as large as a usual sheet or print.
fn is_size_of_paper(pixels: [u32; 2], resolution: u32) -> bool {
    /// Prints, letter, legal, tabloid, A5 to A3, and a flatbed's glass, in inches.
    const PAPERS: [[f64; 2]; 11] = [
        [3.5, 5.0],
        [4.0, 6.0],
        [5.0, 7.0],
        [8.0, 10.0],
        [8.5, 11.0],
        [8.5, 14.0],
        [11.0, 17.0],
        [5.83, 8.27],
        [8.27, 11.69],
        [11.69, 16.54],
        [8.5, 11.69],
    ];
    let sides = [pixels[0].min(pixels[1]), pixels[0].max(pixels[1])]
        .map(|side| f64::from(side) / f64::from(resolution));
    PAPERS.iter().any(|paper| {
        paper
            .iter()
            .zip(sides)
            .all(|(usual, side)| (side / usual - 1.0).abs() < 0.01)
    })
}

impl Notes {
    pub fn title(&mut self, text: &str) {
        add(&mut self.titles, text);
    }

    pub fn caption(&mut self, text: &str) {
        add(&mut self.captions, text);
    }

    pub fn program(&mut self, name: &str) {
        add(&mut self.programs, name);
    }

    pub fn device(&mut self, maker: &str, model: &str) {
        let is_repeated = maker
            .split_whitespace()
            .next()
            .is_some_and(|first| fold(model).starts_with(&fold(first)));
        add(
            &mut self.devices,
            &if is_repeated {
                model.to_owned()
            } else {
                format!("{maker} {model}")
            },
        );
    }

    pub fn day(&mut self, occasion: Occasion, text: &str) {
        if self.dates.len() < MOST_NOTES {
            self.dates.extend(date(occasion, text));
        }
    }

    pub fn resolution(&mut self, per_inch: f64) {
        self.resolution = self.resolution.or((2.0..1e6)
            .contains(&per_inch)
            .then_some(per_inch.round() as u32));
    }

    /// `unit` is TIFF's: 2 for the inch and 3 for the centimetre.
    pub fn tiff_resolution(&mut self, per_unit: f64, unit: Option<u32>) {
        match unit {
            None | Some(2) => self.resolution(per_unit),
            Some(3) => self.resolution(per_unit * 2.54),
            _ => {}
        }
    }

    /// Some scanners of film and of books state an exposure too.
    fn is_from_camera(&self) -> bool {
        self.has_exposure
            && !self.is_from_scanner
            && !self.devices.iter().any(|name| fold(name).contains("scan"))
    }

    fn names_scanner(&self) -> bool {
        let mut names = self.devices.iter().chain(&self.programs);
        self.is_from_scanner || names.any(|name| SCANNER_WORDS.occurs_in(&fold(name)))
    }

    /// A camera cannot know how large its subject is, and programs write 72 or 96 where they know
    /// no better.
    fn true_resolution(&self, pixels: Option<[u32; 2]>) -> Option<u32> {
        let resolution = self.resolution.filter(|_| !self.is_from_camera())?;
        let is_meant = ![72, 96].contains(&resolution)
            || self.names_scanner()
            || pixels.is_some_and(|pixels| is_size_of_paper(pixels, resolution));
        is_meant.then_some(resolution)
    }

    fn day_of_digitization(&self) -> Option<Day> {
        let is_from_camera = self.is_from_camera();
        let rank = |date: &Date| match date.occasion {
            // A camera digitizes as it takes the picture, and an editor may have made this file
            // years later.
            Occasion::Taken if is_from_camera => Some((Occasion::Digitized, true)),
            Occasion::Taken if !date.is_by_clock => None,
            occasion => Some((occasion, false)),
        };
        let ranked = self
            .dates
            .iter()
            .filter_map(|date| Some((rank(date)?, date.day)));
        ranked.min_by_key(|(rank, _)| *rank).map(|(_, day)| day)
    }

    /// Adds what can be believed to the facts.
    pub fn settle(self, facts: &mut Facts) {
        let tools = [&self.devices[..], &self.programs].concat();
        let written = |texts: &[String]| texts.iter().find(|text| !is_idle(text, &tools)).cloned();
        (facts.title, facts.caption) = (written(&self.titles), written(&self.captions));
        facts.device = self
            .devices
            .iter()
            .find(|name| is_device_name(name))
            .cloned();
        facts.resolution = self.true_resolution(facts.pixels);
        facts.captured = self.day_of_digitization().map(|day| day.to_string());
    }
}
