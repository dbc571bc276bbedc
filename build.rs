//! Builds in every profile in `schemas/`, and gives the command the term lists that are at hand.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

fn files(folder: &Path, extensions: &[&str]) -> Vec<(String, PathBuf)> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut found: Vec<(String, PathBuf)> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .filter_map(|entry| {
            let path = entry.ok()?.path();
            let (id, rest) = path.file_name()?.to_str()?.split_once('.')?;
            extensions
                .iter()
                .any(|extension| rest.ends_with(extension))
                .then_some((id.to_owned(), path.canonicalize().ok()?))
        })
        .collect();
    found.sort();
    found
}

fn write_table(name: &str, include: &str, files: &[(String, PathBuf)]) {
    let rows: String = files
        .iter()
        .map(|(id, path)| format!("({id:?}, {include}!({path:?})),\n"))
        .collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join(name), format!("&[\n{rows}]")).expect("OUT_DIR is writable");
}

fn main() {
    write_table(
        "profiles.rs",
        "include_str",
        &files(Path::new("schemas"), &["toml"]),
    );
    if env::var_os("CARGO_FEATURE_COMMAND").is_none() {
        return;
    }
    println!("cargo::rerun-if-env-changed=HUBCHECK_VOCABULARIES");
    let mut lists = Vec::new();
    if let Some(folder) = env::var_os("HUBCHECK_VOCABULARIES") {
        let catalog = fs::read_to_string("schemas/lists/catalog.toml")
            .expect("the catalog is in the repository");
        lists = files(Path::new(&folder), &["terms", "tsv", "tsv.gz"]);
        lists.retain(|(id, _)| catalog.contains(&format!("id = {id:?}")));
    }
    let mut packaged = files(Path::new("schemas/lists"), &["terms"]);
    packaged.retain(|(id, _)| lists.iter().all(|(given, _)| given != id));
    lists.extend(packaged);
    write_table("lists.rs", "include_bytes", &lists);
}
