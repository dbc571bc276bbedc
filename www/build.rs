//! What the linker has to do for the page and the engine.

use std::env;

/// Unoptimised code copies each nested future to the stack. Opening a file then needs about 1.5 MB,
/// and the usual stack has 1 MB.
const UNOPTIMISED_STACK: usize = 8 << 20;

fn main() {
    if env::var("CARGO_CFG_TARGET_FAMILY").as_deref() == Ok("wasm") {
        for program in ["page", "engine"] {
            // They are cut into parts after linking, which takes their relocations.
            println!("cargo::rustc-link-arg-bin={program}=--emit-relocs");
            if env::var("OPT_LEVEL").as_deref() == Ok("0") {
                println!("cargo::rustc-link-arg-bin={program}=-zstack-size={UNOPTIMISED_STACK}");
            }
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
}
