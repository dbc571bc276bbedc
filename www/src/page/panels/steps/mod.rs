//! The steps of the way to ready, each with the room of a screen.

mod columns;
mod frame;
mod guesses;
mod hand_in;
mod items;
mod questions;
mod rest;
mod rights;
mod tidy;
mod withheld;

pub use columns::ColumnsStep;
pub use guesses::GuessesStep;
pub use hand_in::HandInStep;
pub use items::ItemsStep;
pub use questions::CollectionStep;
pub use rest::RestStep;
pub use tidy::TidyStep;
