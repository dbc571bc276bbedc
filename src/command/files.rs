//! Reading and writing files, with errors that name them.

use std::{
    fmt::Display,
    fs,
    io::{self, IsTerminal, Read, Seek, SeekFrom, Write},
    path::Path,
    thread,
};

use hubcheck::{
    Error,
    work::sheet::{MAX_FILE_BYTES, ReadError},
};

pub fn about(path: &Path, error: impl Display) -> Error {
    format!("{}: {error}", path.display()).into()
}

const LARGE: u64 = 8_000_000;

/// Most of the time goes on the system's supplying memory, which two threads have it do side by
/// side. `None` if the file cannot be read so, or no longer has that size.
fn in_halves(path: &Path, size: usize) -> Option<Vec<u8>> {
    let fill = |half: &mut [u8], start: usize| {
        let mut file = fs::File::open(path).ok()?;
        file.seek(SeekFrom::Start(start as u64))
            .and_then(|_| file.read_exact(half))
            .ok()
    };
    let mut bytes = vec![0; size];
    let (first, second) = bytes.split_at_mut(size / 2);
    thread::scope(|scope| {
        let other = scope.spawn(|| fill(second, size / 2));
        fill(first, 0).and(other.join().ok()?)
    })?;
    (fs::metadata(path).ok()?.len() == size as u64).then_some(bytes)
}

/// A file's bytes, or why not, without its name.
pub fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let file = fs::File::open(path).map_err(|error| error.to_string())?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    if size > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge.into());
    }
    if let Some(bytes) = (size > LARGE)
        .then(|| in_halves(path, size as usize))
        .flatten()
    {
        return Ok(bytes);
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    // A pipe has no size, and the reader refuses what is over the limit.
    file.take(MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| error.to_string())?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    bytes(path).map_err(|error| about(path, error))
}

/// The text with no character that a terminal would take as an order. A file's name or content can
/// hold those.
pub fn for_terminal(text: &str) -> String {
    text.chars()
        .map(|c| {
            if c.is_control() && !matches!(c, '\n' | '\t') {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            }
        })
        .collect()
}

pub fn tell(remark: &str) {
    eprintln!("hubcheck: {}", for_terminal(remark));
}

fn print(bytes: &[u8]) -> Result<(), Error> {
    match io::stdout()
        .write_all(bytes)
        .and_then(|()| io::stdout().flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string().into()),
        _ => Ok(()),
    }
}

pub fn write_out(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    match path {
        Some(path) => fs::write(path, bytes).map_err(|error| about(path, error)),
        None if !io::stdout().is_terminal() => print(bytes),
        None if bytes.starts_with(b"PK\x03\x04") => Err(
            "This format is not text, so it cannot be printed. Name a file for it with -o.".into(),
        ),
        None => {
            print(for_terminal(&String::from_utf8_lossy(bytes).replace("\r\n", "\n")).as_bytes())
        }
    }
}
