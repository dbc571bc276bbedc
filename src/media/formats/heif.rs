//! HEIF, which HEIC and AVIF are. Its `meta` box lists items: the main picture, its tiles, and
//! notes such as Exif. The usual reader, libheif, is not Rust, so the few boxes that are needed are
//! read here.

use std::ops::Range;

use crate::media::{
    Damage, Facts,
    container::{Fields, Part, boxes, find},
    notes::Notes,
    source::Source,
};

const LONGEST_PADDING: u64 = 64;

/// A box that starts with its version and its flags.
struct Versioned {
    version: u64,
    flags: u64,
    rest: Vec<u8>,
}

fn versioned(source: &mut Source<'_>, place: Range<u64>) -> Option<Versioned> {
    let bytes = source.note(place);
    let mut fields = Fields(&bytes);
    Some(Versioned {
        version: fields.number(1)?,
        flags: fields.number(3)?,
        rest: fields.0.to_vec(),
    })
}

/// Later versions of a box give its numbers four bytes in place of two.
fn width(is_wide: bool) -> usize {
    if is_wide { 4 } else { 2 }
}

/// The places of an item's properties in the list of all, counted from 1.
fn properties_of(item: u64, links: &Versioned) -> Option<Vec<usize>> {
    let (mut fields, (link_width, mask)) = (
        Fields(&links.rest),
        if links.flags & 1 == 1 {
            (2, 0x7FFF)
        } else {
            (1, 0x7F)
        },
    );
    for _ in 0..fields.number(4)? {
        let (owner, count) = (fields.number(width(links.version > 0))?, fields.number(1)?);
        let places = (0..count)
            .map(|_| Some((fields.number(link_width)? & mask) as usize))
            .collect::<Option<_>>()?;
        if owner == item {
            return Some(places);
        }
    }
    None
}

fn read_property(name: &[u8; 4], bytes: &[u8], facts: &mut Facts) -> Option<()> {
    let number = |index: usize| {
        bytes
            .as_chunks::<4>()
            .0
            .get(index)
            .map(|number| u32::from_be_bytes(*number))
    };
    match (name, bytes) {
        (b"ispe", _) => facts.pixels = facts.pixels.or(Some([number(1)?, number(2)?])),
        // The coding fills a picture up to whole blocks, and this cuts it back.
        (b"clap", _) => {
            facts.pixels = Some([
                number(0)?.checked_div(number(1)?)?,
                number(2)?.checked_div(number(3)?)?,
            ])
        }
        (b"pixi", [_, _, _, _, channels, bits, ..]) => {
            (facts.channels, facts.bit_depth) =
                (Some(if *channels < 3 { 1 } else { 3 }), Some(*bits));
        }
        (b"hvcC", _) if facts.bit_depth.is_none() => {
            let &[colours, bits] = bytes.get(16..18)? else {
                return None;
            };
            (facts.channels, facts.bit_depth) = (
                Some(if colours & 3 == 0 { 1 } else { 3 }),
                Some((bits & 7) + 8),
            );
        }
        (b"av1C", [_, _, flags, ..]) if facts.bit_depth.is_none() => {
            let bits = [8, 8, 10, 12][usize::from(flags >> 5 & 3)];
            (facts.channels, facts.bit_depth) =
                (Some(if flags & 0x10 == 0 { 3 } else { 1 }), Some(bits));
        }
        _ => {}
    }
    Some(())
}

fn read_picture(source: &mut Source<'_>, meta: &[Part], facts: &mut Facts) -> Option<()> {
    let main = versioned(source, find(meta, b"pitm")?)?;
    let main = Fields(&main.rest).number(width(main.version > 0))?;
    let parts = boxes(source, find(meta, b"iprp")?);
    let (all, links) = (
        boxes(source, find(&parts, b"ipco")?),
        versioned(source, find(&parts, b"ipma")?)?,
    );
    let own = properties_of(main, &links)?
        .into_iter()
        .filter_map(|place| all.get(place.checked_sub(1)?));
    // A picture that is made of tiles may leave it to them to state the depth.
    for property in own.chain(
        all.iter()
            .find(|property| [b"hvcC", b"av1C"].contains(&&property.name)),
    ) {
        read_property(
            &property.name,
            &source.piece(property.content.start, 32),
            facts,
        );
    }
    Some(())
}

/// Each item that lies in the file by itself, with the place of its first piece.
fn places(list: &Versioned) -> Option<Vec<(u64, Range<u64>)>> {
    let (mut fields, id_width, mut places) =
        (Fields(&list.rest), width(list.version > 1), Vec::new());
    let widths = fields.number(2)? as usize;
    let [offset_width, length_width, base_width, index_width] =
        [12, 8, 4, 0].map(|shift| widths >> shift & 15);
    let (method_width, index_width) = if list.version > 0 {
        (2, index_width)
    } else {
        (0, 0)
    };
    for _ in 0..fields.number(id_width)? {
        let (item, method, other_file) = (
            fields.number(id_width)?,
            fields.number(method_width)?,
            fields.number(2)?,
        );
        let (base, count) = (fields.number(base_width)?, fields.number(2)? as usize);
        let mut pieces = Fields(fields.bytes(count * (index_width + offset_width + length_width))?);
        if count > 0 && method == 0 && other_file == 0 {
            pieces.bytes(index_width)?;
            let start = base.checked_add(pieces.number(offset_width)?)?;
            places.push((
                item,
                start..start.checked_add(pieces.number(length_width)?)?,
            ));
        }
    }
    Some(places)
}

/// An item's kind, and where it lies.
fn item(source: &mut Source<'_>, entry: &Part, places: &[(u64, Range<u64>)]) -> Option<Part> {
    let entry = versioned(source, entry.content.clone()).filter(|entry| entry.version >= 2)?;
    let mut fields = Fields(&entry.rest);
    let (id, _protection, kind) = (
        fields.number(width(entry.version > 2))?,
        fields.number(2)?,
        fields.bytes(4)?,
    );
    let (_, place) = places.iter().find(|(owner, _)| *owner == id)?;
    Some(Part {
        name: *kind.first_chunk()?,
        content: place.clone(),
    })
}

fn items(source: &mut Source<'_>, meta: &[Part]) -> Option<Vec<Part>> {
    let (places, list) = (
        places(&versioned(source, find(meta, b"iloc")?)?)?,
        find(meta, b"iinf")?,
    );
    let count_width = width(source.piece(list.start, 1) != [0]) as u64;
    let entries = boxes(source, list.start + 4 + count_width..list.end);
    Some(
        entries
            .iter()
            .filter_map(|entry| item(source, entry, &places))
            .collect(),
    )
}

/// The item starts with the length of what comes before the tags.
fn read_exif(item: &[u8], notes: &mut Notes) -> Option<()> {
    let mut fields = Fields(item);
    let before = fields.number(4)?;
    notes.read_exif(fields.0.get(before as usize..)?);
    Some(())
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    let parts = boxes(source, 0..source.length);
    let is_content = |part: &&Part| [b"meta", b"mdat", b"moov", b"mini"].contains(&&part.name);
    if parts
        .iter()
        .filter(is_content)
        .map(|part| part.content.end)
        .max()
        .is_none_or(|end| end > source.length)
    {
        return Err(Damage::CutOff);
    }
    // A sequence of pictures need not have items.
    let Some(meta) = find(&parts, b"meta") else {
        return Ok(());
    };
    let meta = boxes(source, meta.start + 4..meta.end);
    read_picture(source, &meta, facts);
    let (items, filled) = (
        items(source, &meta).unwrap_or_default(),
        source.end_before_zeros(),
    );
    for item in &items {
        match &item.name {
            _ if item.content.end > source.length => return Err(Damage::CutOff),
            // HEIC's coding allows no run of zeros.
            b"hvc1" if item.content.end > filled + LONGEST_PADDING => return Err(Damage::CutOff),
            b"mime" => notes.read_xmp(&source.note(item.content.clone())),
            b"Exif" => read_exif(&source.note(item.content.clone()), notes).unwrap_or_default(),
            _ => {}
        }
    }
    Ok(())
}
