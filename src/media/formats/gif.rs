//! GIF. It does not state its length, so its blocks are passed over to its end. No picture is
//! decoded.

use std::io::{self, Read, Seek};

use crate::media::{Damage, Facts, notes::Notes, source::Source};

const EXTENSION: u8 = 0x21;
const PICTURE: u8 = 0x2C;
const END: u8 = 0x3B;
const XMP: &[u8] = b"\xFF\x0BXMP DataXMP";

fn next<const N: usize>(source: &mut Source<'_>) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    source.read_exact(&mut bytes).map(|()| bytes)
}

/// The flags of the file, and those of each picture, say whether a palette follows and how large it
/// is.
fn pass_palette(source: &mut Source<'_>, flags: u8, facts: &mut Facts) -> io::Result<()> {
    let bits = (flags & 0x80 != 0).then_some((flags & 7) + 1);
    facts.bit_depth = facts.bit_depth.or(bits);
    source.seek_relative(bits.map_or(0, |bits| 3 << bits))
}

/// Data comes in pieces that each start with their length, until an empty one.
fn pass_data(source: &mut Source<'_>) -> io::Result<()> {
    while let [length @ 1..=255] = next(source)? {
        source.seek_relative(length.into())?;
    }
    Ok(())
}

fn read_blocks(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> io::Result<()> {
    let [_, _, _, _, _, _, a, b, c, d, flags, _, _] = next(source)?;
    let size = [[a, b], [c, d]].map(|side| u16::from_le_bytes(side).into());
    (facts.pixels, facts.channels, facts.is_indexed) =
        (Some(size).filter(|size| !size.contains(&0)), Some(1), true);
    pass_palette(source, flags, facts)?;
    loop {
        match next(source)? {
            [PICTURE] => {
                let [.., flags] = next::<9>(source)?;
                pass_palette(source, flags, facts)?;
                source.seek_relative(1)?;
                pass_data(source)?;
                // Some programs leave out the mark of the end.
                if source.stream_position()? == source.length {
                    return Ok(());
                }
            }
            [EXTENSION] => {
                let start = source.stream_position()?;
                let is_xmp = source.piece(start, XMP.len()) == XMP;
                pass_data(source.at(start + 1))?;
                let end = source.stream_position()?;
                if is_xmp {
                    notes.read_xmp(&source.note(start + XMP.len() as u64..end));
                    source.at(end);
                }
            }
            [END] => return Ok(()),
            // Viewers pass over stray bytes between blocks.
            _ => {}
        }
    }
}

pub fn read(source: &mut Source<'_>, facts: &mut Facts, notes: &mut Notes) -> Result<(), Damage> {
    match read_blocks(source, facts, notes) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(Damage::CutOff),
        _ => Ok(()),
    }
}
