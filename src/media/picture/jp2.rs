//! A JPEG 2000. It holds its picture at several levels, each half as wide as the one before, so a
//! small one is decoded.

use hayro_jpeg2000::{ComponentData, DecodeSettings, DecoderContext, Image};

use super::{LONGEST_SIDE, Picture, fitted, from_inks, picked};
use crate::media::{
    container::{boxes, find},
    source::Source,
};

/// The decoder wants the whole file in memory.
const LARGEST_FILE: u64 = 256 << 20;
/// A legal sheet in colour at 600 ppi, in a file that has no smaller level. Decoding takes about
/// seven bytes for each.
const MOST_SAMPLES: u64 = 130_000_000;

fn has_palette(source: &mut Source<'_>) -> bool {
    let header = find(&boxes(source, 0..source.length), b"jp2h");
    header.is_some_and(|header| find(&boxes(source, header), b"pclr").is_some())
}

/// A level that is a little too small is taken, since the next would take four times as long.
fn halvings(longer_side: u32, longest: u32) -> u32 {
    let least = longest - longest / 3;
    (longer_side / least).checked_ilog2().unwrap_or(0)
}

fn shrunk(
    components: &[ComponentData],
    [full_width, full_height]: [u32; 2],
    longest: u32,
) -> Picture {
    let [width, height] = fitted([full_width, full_height], longest);
    let scale =
        |component: &ComponentData| 255.0 / (2_f32.powi(component.bit_depth().into()) - 1.0);
    let planes: Vec<_> = components
        .iter()
        .take(4)
        .map(|component| (component.samples(), scale(component)))
        .collect();
    let columns = picked(full_width, width);
    let mut pixels = Vec::with_capacity(width as usize * height as usize * 4);
    for y in picked(full_height, height) {
        for x in &columns {
            let (place, mut samples) = (y as usize * full_width as usize + *x as usize, [0; 4]);
            for (sample, (plane, scale)) in samples.iter_mut().zip(&planes) {
                *sample = plane
                    .get(place)
                    .map_or(0, |value| (value * scale + 0.5) as u8);
            }
            let [red, green, blue] = match planes.len() {
                3 => [samples[0], samples[1], samples[2]],
                4 => from_inks(samples),
                _ => [samples[0]; 3],
            };
            pixels.extend([red, green, blue, 255]);
        }
    }
    Picture {
        width,
        height,
        pixels,
    }
}

fn decoded(bytes: &[u8], target: [u32; 2], longest: u32) -> Option<Picture> {
    let settings = DecodeSettings {
        target_resolution: Some(target.into()),
        ..DecodeSettings::default()
    };
    let image = Image::new(bytes, &settings).ok()?;
    let (size, colours) = (
        [image.width(), image.height()],
        image.color_space().num_channels(),
    );
    let channels = u64::from(colours) + u64::from(image.has_alpha());
    if (u64::from(size[0]) * u64::from(size[1])).saturating_mul(channels.max(2)) > MOST_SAMPLES {
        return None;
    }
    let mut context = DecoderContext::default();
    let decoded = image.decode(&mut context).ok()?;
    let components = decoded.components();
    Some(shrunk(
        components.get(..colours.into()).unwrap_or(components),
        size,
        longest,
    ))
}

pub fn picture(source: &mut Source<'_>, longest: u32) -> Option<Picture> {
    let bytes = (source.length <= LARGEST_FILE).then(|| source.piece(0, source.length as usize))?;
    let full = Image::new(&bytes, &DecodeSettings::default())
        .ok()
        .map(|image| [image.width(), image.height()])?;
    let longer_side = Some(full[0].max(full[1])).filter(|side| *side <= LONGEST_SIDE)?;
    // A smaller level averages the palette's indexes, which gives other colours.
    let most = if has_palette(source) {
        0
    } else {
        halvings(longer_side, longest)
    };
    // A tile can have fewer levels than the file announces, and the decoder then gives up.
    let mut attempts = [most].into_iter().chain((most > 0).then_some(0));
    attempts
        .find_map(|halvings| decoded(&bytes, full.map(|side| (side >> halvings).max(1)), longest))
}
