//! The readers of scans and recordings, as a program of their own. `js/folder-worker.js` runs it.
//!
//! A reader that meets a damaged file can trap. Here that ends only this worker, and the open file
//! is not in it.

use std::io::{self, Read, Seek, SeekFrom};

use hubcheck::work::{
    media::{self, Facts},
    text::hash,
};
use js_sys::{Function, Uint8Array};
use wasm_bindgen::{Clamped, prelude::*};
use web_sys::{Blob, FileReaderSync, ImageData};

/// wasm-bindgen runs this when the module is loaded.
fn main() {
    console_error_panic_hook::set_once();
}

struct BlobReader {
    blob: Blob,
    position: u64,
}

impl From<Blob> for BlobReader {
    fn from(blob: Blob) -> Self {
        Self { blob, position: 0 }
    }
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = self.blob.slice_with_f64_and_f64(
            self.position as f64,
            self.position as f64 + buffer.len() as f64,
        );
        let read = piece.and_then(|piece| FileReaderSync::new()?.read_as_array_buffer(&piece));
        let bytes = Uint8Array::new(&read.map_err(|_| io::ErrorKind::NotFound)?.into());
        let length = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..length]);
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::End(offset) => (self.blob.size() as u64).saturating_add_signed(offset),
            SeekFrom::Current(offset) => self.position.saturating_add_signed(offset),
        };
        Ok(self.position)
    }
}

#[wasm_bindgen(js_name = isMediaName)]
pub fn is_media_name(path: &str) -> bool {
    media::is_media_name(path)
}

/// The facts, as JSON.
#[wasm_bindgen]
pub fn inspect(file: Blob) -> String {
    let facts: Facts = media::inspect(&mut BlobReader::from(file));
    serde_json::to_string(&facts).unwrap_or_default()
}

/// The sets of files that may have the same content, as JSON.
#[wasm_bindgen(js_name = likelyCopies)]
pub fn likely_copies(files: Vec<Blob>, progress: &Function) -> String {
    let sizes: Vec<u64> = files.iter().map(|file| file.size() as u64).collect();
    let open = |index: usize| Ok(BlobReader::from(files[index].clone()));
    let sets = media::likely_copies(&sizes, open, |share| {
        drop(progress.call1(&JsValue::NULL, &share.into()))
    });
    serde_json::to_string(&sets).unwrap_or_default()
}

#[wasm_bindgen]
pub fn digest(bytes: &[u8]) -> String {
    format!("{:016x}", hash(bytes))
}

/// For each file, the place of another with the same content, as JSON. A file that was not read has
/// an empty digest.
#[wasm_bindgen(js_name = confirmCopies)]
pub fn confirm_copies(likely: &str, digests: Vec<String>) -> String {
    let content = |index: usize| digests.get(index).filter(|digest| !digest.is_empty());
    let copies = media::confirm_copies(
        digests.len(),
        serde_json::from_str(likely).unwrap_or_default(),
        content,
    );
    serde_json::to_string(&copies).unwrap_or_default()
}

#[wasm_bindgen]
pub fn picture(file: Blob, longest: u32) -> Option<ImageData> {
    let picture = media::picture(&mut BlobReader::from(file), longest)?;
    ImageData::new_with_u8_clamped_array_and_sh(
        Clamped(&picture.pixels),
        picture.width,
        picture.height,
    )
    .ok()
}
