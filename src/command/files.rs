//! Reading and writing files, with errors that name them.

use std::{
    fmt::Display,
    fs,
    io::{self, IsTerminal, Read, Write},
    path::Path,
};

use hubcheck::{
    Error,
    work::sheet::{MAX_FILE_BYTES, ReadError},
};

pub fn about(path: &Path, error: impl Display) -> Error {
    format!("{}: {error}", path.display()).into()
}

/// A file's bytes, or why not, without its name.
pub fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let file = fs::File::open(path).map_err(|error| error.to_string())?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    if size > MAX_FILE_BYTES {
        return Err(ReadError::TooLarge.into());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    // A pipe has no size, and the reader refuses what is over the limit.
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    bytes(path).map_err(|error| about(path, error))
}

/// The text with no character that a terminal would take as an order. A file's name or content can hold those.
pub fn for_terminal(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() && !matches!(c, '\n' | '\t') { char::REPLACEMENT_CHARACTER } else { c })
        .collect()
}

pub fn tell(remark: &str) {
    eprintln!("hubcheck: {}", for_terminal(remark));
}

fn print(bytes: &[u8]) -> Result<(), Error> {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.to_string().into()),
        _ => Ok(()),
    }
}

pub fn write_out(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    match path {
        Some(path) => fs::write(path, bytes).map_err(|error| about(path, error)),
        None if !io::stdout().is_terminal() => print(bytes),
        None if bytes.starts_with(b"PK\x03\x04") => Err("This format is not text. Name a file for it with -o.".into()),
        None => print(for_terminal(&String::from_utf8_lossy(bytes).replace("\r\n", "\n")).as_bytes()),
    }
}
