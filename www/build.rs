//! The page and the engine are cut into parts after linking, for which the linker must keep its
//! relocations.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").as_deref() == Ok("wasm") {
        for program in ["page", "engine"] {
            println!("cargo::rustc-link-arg-bin={program}=--emit-relocs");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
}
