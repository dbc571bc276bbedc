//! The site. The page and the engine are separate WebAssembly modules that share only the [`protocol`].

pub mod protocol;
