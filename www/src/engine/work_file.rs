//! Work as a file that the user downloads, and opens again in any browser.

use hubcheck::{Error, work::WorkFile};
use js_sys::{Date, Uint8Array};

use crate::{
    site::Supplies,
    storage::{Kept, new_id},
    work::Work,
};

pub fn write(supplies: &Supplies, Work { file, kept, .. }: &Work) -> Result<Vec<u8>, Error> {
    let profile = supplies
        .users_profiles
        .contains(&file.profile().id)
        .then(|| file.profile().to_toml());
    WorkFile {
        record: kept.record.clone(),
        steps: kept.step_texts(),
        profile,
    }
    .write(&kept.bytes.to_vec())
}

pub fn is_in(bytes: &Uint8Array) -> bool {
    WorkFile::is_in(&bytes.subarray(0, 32).to_vec())
}

/// As new work, so that whatever the browser has of it stays too. A profile that the browser lacks
/// is kept from now on.
pub async fn read(supplies: &mut Supplies, bytes: &[u8]) -> Result<Kept, Error> {
    let (
        WorkFile {
            mut record,
            steps,
            profile,
        },
        original,
    ) = WorkFile::read(bytes)?;
    if let Some(text) = profile.filter(|_| supplies.library.profiles.get(&record.profile).is_err())
    {
        let id = supplies.adopt(&text)?;
        supplies.keep(&id, text).await;
    }
    (record.id, record.saved) = (new_id(), Date::now());
    Ok(Kept::with_steps(record, original.into(), steps))
}
