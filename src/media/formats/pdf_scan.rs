//! Whether a PDF is a scan or was born digital. A scanned page is a picture of the page's shape,
//! with no text in sight.

use memchr::memmem;
use pdf::{
    object::{PlainRef, Resolve, Stream},
    primitive::{Dictionary, Primitive},
};

use super::pdf::entry;

const DEEPEST_TREE: usize = 16;
const MOST_OBJECTS: usize = 40;
const POINTS_IN_AN_INCH: f32 = 72.0;

pub struct Scan {
    /// In pixels per inch.
    pub resolution: Option<f64>,
}

pub struct Document<'a, R> {
    pub resolver: &'a R,
    /// Gives a stream's dictionary without its data, which for a scan is too much to read.
    pub heading: &'a dyn Fn(PlainRef) -> Option<Dictionary>,
}

/// The page's resolution if the picture fills it, and by what share the two differ in shape.
fn fit(picture: [f32; 2], page: [f32; 2]) -> (f32, f32) {
    let sorted = |[a, b]: [f32; 2]| [a.min(b), a.max(b)];
    let [short, long] =
        [0, 1].map(|side| sorted(picture)[side] / sorted(page)[side] * POINTS_IN_AN_INCH);
    (long, (short / long - 1.0).abs())
}

/// A page's size is rounded, so that 300 ppi can come out as 299.
fn rounded(resolution: f32) -> f64 {
    let usual = (resolution / 50.0).round() * 50.0;
    if (resolution - usual).abs() < usual / 100.0 {
        usual
    } else {
        resolution
    }
    .into()
}

impl<R: Resolve> Document<'_, R> {
    fn dictionary(&self, outer: &Dictionary, key: &str) -> Option<Dictionary> {
        entry(outer, key, self.resolver)?.into_dictionary().ok()
    }

    /// The page at about this many halves of the way through, with what it inherits.
    fn page(&self, pages: &Dictionary, halves: usize) -> Option<Dictionary> {
        let mut node = pages.clone();
        for _ in 0..DEEPEST_TREE {
            let Some(Primitive::Array(kids)) = entry(&node, "Kids", self.resolver) else {
                return Some(node);
            };
            let kid = kids.get(kids.len().saturating_sub(1) * halves / 2)?;
            let mut kid = kid
                .clone()
                .resolve(self.resolver)
                .ok()?
                .into_dictionary()
                .ok()?;
            for key in ["MediaBox", "Resources"] {
                if let (None, Some(inherited)) = (kid.get(key), node.remove(key)) {
                    kid.insert(key, inherited);
                }
            }
            node = kid;
        }
        None
    }

    fn size(&self, page: &Dictionary) -> Option<[f32; 2]> {
        let corners = entry(page, "MediaBox", self.resolver)?.into_array().ok()?;
        let corner = |index: usize| corners.get(index)?.as_number().ok();
        Some([
            (corner(2)? - corner(0)?).abs(),
            (corner(3)? - corner(1)?).abs(),
        ])
    }

    /// The dictionaries of the pictures and forms that a page or a form can draw.
    fn objects(&self, owner: &Dictionary) -> Vec<Dictionary> {
        let named = self
            .dictionary(owner, "Resources")
            .and_then(|all| self.dictionary(&all, "XObject"));
        let heading =
            |(_, object): (_, &Primitive)| (self.heading)(object.clone().into_reference().ok()?);
        named
            .unwrap_or_default()
            .iter()
            .take(MOST_OBJECTS)
            .filter_map(heading)
            .collect()
    }

    fn pictures(&self, page: &Dictionary) -> Vec<[f32; 2]> {
        let mut objects = self.objects(page);
        let in_forms: Vec<_> = objects
            .iter()
            .take(4)
            .flat_map(|form| self.objects(form))
            .collect();
        objects.extend(in_forms);
        let side = |object, key| entry(object, key, self.resolver)?.as_number().ok();
        objects
            .iter()
            .filter_map(|object| Some([side(object, "Width")?, side(object, "Height")?]))
            .collect()
    }

    /// Recognised text is drawn invisibly or under the picture. `None` if the page cannot be read.
    fn shows_text(&self, page: &Dictionary) -> Option<bool> {
        const MOST_STREAMS: usize = 16;
        let streams = match entry(page, "Contents", self.resolver)? {
            Primitive::Array(streams) => streams,
            stream => vec![stream],
        };
        let mut drawing = Vec::new();
        for stream in streams.into_iter().take(MOST_STREAMS) {
            let stream = stream
                .resolve(self.resolver)
                .ok()?
                .into_stream(self.resolver)
                .ok()?;
            drawing.extend_from_slice(
                &Stream::<()>::from_stream(stream, self.resolver)
                    .ok()?
                    .data(self.resolver)
                    .ok()?,
            );
        }
        let last = |operator: &[u8]| memmem::rfind(&drawing, operator);
        Some(
            last(b"3 Tr").is_none()
                && last(b"Tj").max(last(b"TJ")) > memmem::rfind(&drawing, b"Do"),
        )
    }

    fn scanned_page(&self, page: &Dictionary) -> Option<Scan> {
        const LEAST_RESOLUTION: f32 = 50.0;
        let (size, mut pictures) = (self.size(page)?, self.pictures(page));
        // Some scanners cut a page into strips.
        if let [[width, _], _, ..] = pictures[..]
            && pictures.iter().all(|[other, _]| *other == width)
            && pictures.iter().all(|picture| fit(*picture, size).1 > 0.1)
        {
            pictures = vec![[width, pictures.iter().map(|[_, height]| height).sum()]];
        }
        let fits: Vec<_> = pictures.iter().map(|picture| fit(*picture, size)).collect();
        let is_filled = fits
            .iter()
            .any(|(resolution, misfit)| *resolution >= LEAST_RESOLUTION && *misfit < 0.05);
        if !is_filled || self.shows_text(page)? {
            return None;
        }
        // A page in several layers keeps its background at less than the resolution of the scan.
        let resolution = match fits[..] {
            [(resolution, misfit)] if misfit < 0.01 => Some(rounded(resolution)),
            _ => None,
        };
        Some(Scan { resolution })
    }

    /// By the first, the middle and the last page, since a library may add a cover to a scan, and a
    /// report may have a photograph as its cover.
    pub fn scan(&self, pages: &Dictionary) -> Option<Scan> {
        let scanned = |halves| self.scanned_page(&self.page(pages, halves)?);
        let scans: Vec<Scan> = (0..=2).filter_map(scanned).collect();
        let [first, _, ..] = &scans[..] else {
            return None;
        };
        let is_even = scans.iter().all(|scan| scan.resolution == first.resolution);
        Some(Scan {
            resolution: first.resolution.filter(|_| is_even),
        })
    }
}
