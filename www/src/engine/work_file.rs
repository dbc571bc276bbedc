//! Work as a file that the user downloads, and opens again in any browser.

use hubcheck::{
    Error,
    work::{WorkFile, profile::Profile},
};
use js_sys::{Date, Uint8Array};

use crate::{
    site::Resources,
    storage::{StoredWork, new_id},
};

/// The user's own profile goes into the file too, since another browser will not have it.
pub fn write(
    resources: &Resources,
    stored_work: &StoredWork,
    profile: &Profile,
) -> Result<Vec<u8>, Error> {
    let is_users_own = resources.users_profiles.contains(&profile.id);
    WorkFile {
        record: stored_work.record.clone(),
        steps: stored_work.step_texts(),
        profile: is_users_own.then(|| profile.to_toml()),
    }
    .write(&stored_work.bytes.to_vec())
}

pub fn is_in(bytes: &Uint8Array) -> bool {
    WorkFile::is_in(&bytes.subarray(0, 32).to_vec())
}

/// Reads a downloaded copy as new work, so that it does not replace what the browser has stored. If
/// it brings a profile that the browser lacks, that is stored too.
pub async fn read(resources: &mut Resources, bytes: &[u8]) -> Result<StoredWork, Error> {
    let (
        WorkFile {
            mut record,
            steps,
            profile,
        },
        original,
    ) = WorkFile::read(bytes)?;
    if let Some(text) = profile.filter(|_| resources.library.profiles.get(&record.profile).is_err())
    {
        let id = resources.adopt(&text)?;
        resources.keep(&id, text).await;
    }
    (record.id, record.saved) = (new_id(), Date::now());
    Ok(StoredWork::with_steps(record, original.into(), steps))
}
