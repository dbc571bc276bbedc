//! Work as a file that the user keeps, since a browser may erase what it stores.
//!
//! Line 1 is `hubcheck-work`, the format's version and a checksum of the rest. Line 2 is JSON: the
//! work's record, its steps, and its profile if that is the user's own. The bytes of the original
//! file follow.

use serde::{Deserialize, Serialize};

use super::Saved;
use crate::text::{Error, stable_hash};

const MAGIC: &str = "hubcheck-work";
const VERSION: &str = "1";
const DAMAGED: &str =
    "This copy of your work has been changed or cut short since it was downloaded.";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WorkFile {
    pub record: Saved,
    /// The steps, each as JSON.
    pub steps: Vec<String>,
    /// The profile as TOML, if it is the user's own.
    pub profile: Option<String>,
}

fn first_line(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let end = bytes.iter().position(|byte| *byte == b'\n')?;
    Some((std::str::from_utf8(&bytes[..end]).ok()?, &bytes[end + 1..]))
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:016x}", stable_hash(bytes))
}

impl WorkFile {
    pub const ENDING: &str = "work.hubcheck";

    /// Whether a file is a copy of work. Its first 14 bytes are enough to tell.
    pub fn is_in(bytes: &[u8]) -> bool {
        bytes
            .strip_prefix(MAGIC.as_bytes())
            .is_some_and(|rest| rest.starts_with(b" "))
    }

    pub fn write(&self, original: &[u8]) -> Result<Vec<u8>, Error> {
        let json = serde_json::to_string(self).map_err(|error| error.to_string())?;
        let rest = [json.as_bytes(), b"\n", original].concat();
        Ok([
            format!("{MAGIC} {VERSION} {}\n", checksum(&rest)).into_bytes(),
            rest,
        ]
        .concat())
    }

    /// The work, and the bytes of its original file.
    pub fn read(bytes: &[u8]) -> Result<(Self, &[u8]), Error> {
        let (head, rest) = first_line(bytes).ok_or(DAMAGED)?;
        match head.split(' ').collect::<Vec<_>>()[..] {
            [MAGIC, VERSION, sum] if sum == checksum(rest) => {}
            [MAGIC, version, ..] if version != VERSION => {
                return Err("This work was saved by a newer Hubcheck.".into());
            }
            _ => return Err(DAMAGED.into()),
        }
        let (json, original) = first_line(rest).ok_or(DAMAGED)?;
        let work: Self = serde_json::from_str(json).map_err(|_| DAMAGED)?;
        Ok((
            Self {
                record: work.record.migrated()?,
                ..work
            },
            original,
        ))
    }
}
