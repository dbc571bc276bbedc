//! Work as a file that the user downloads, and opens again in any browser.

use hubcheck::{Error, work::WorkFile};
use js_sys::{Date, Uint8Array};

use crate::{
    site::Resources,
    storage::{StoredWork, new_id},
    work::Work,
};

pub fn write(
    resources: &Resources,
    Work {
        file, stored_work, ..
    }: &Work,
) -> Result<Vec<u8>, Error> {
    let profile = resources
        .users_profiles
        .contains(&file.profile().id)
        .then(|| file.profile().to_toml());
    WorkFile {
        record: stored_work.record.clone(),
        steps: stored_work.step_texts(),
        profile,
    }
    .write(&stored_work.bytes.to_vec())
}

pub fn is_in(bytes: &Uint8Array) -> bool {
    WorkFile::is_in(&bytes.subarray(0, 32).to_vec())
}

/// As new work, so that whatever the browser has of it stays too. A profile that the browser lacks
/// is kept from now on.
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
