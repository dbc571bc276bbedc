//! What the page knows, with a context for each concern. This layer draws nothing.
//!
//! A part of the page asks for just the contexts that it uses, with `Editing::get()` and the like.

mod backups;
mod comparing;
mod current;
mod desk;
mod desk_mending;
mod editing;
mod hub;
mod intake;
mod keeping;
mod navigation;
mod opening;
mod profile_draft;
mod recovery;
mod scans;
mod site_maker;
mod steps;
mod tasks;
mod typing;
mod viewing;

pub use comparing::Comparing;
pub use current::Current;
pub use desk::{Desk, DeskFile, DeskOrder};
pub use desk_mending::DeskMending;
pub use editing::Editing;
pub use hub::Hub;
pub use intake::Intake;
pub use keeping::Keeping;
use leptos::prelude::{expect_context, provide_context};
pub use navigation::{Navigation, Screen};
pub use opening::{Opening, saved_source};
pub use profile_draft::ProfileDraft;
pub use recovery::Recovery;
pub use scans::Scans;
pub use site_maker::SiteMaker;
pub use steps::Steps;
pub use tasks::Tasks;
pub use typing::Typing;
pub use viewing::{Part, Tab, Viewing};

use crate::platform::Client;

macro_rules! contexts {
    ($($context:ident),+) => {
        $(impl $context {
            /// Only while something is being drawn. An event's handler has to be given it.
            pub fn get() -> Self {
                expect_context()
            }
        })+

        pub fn provide_all() {
            provide_context(Client::new());
            $(provide_context($context::new());)+
        }
    };
}

// Each can use only those before it.
contexts!(
    Tasks,
    Hub,
    Current,
    Viewing,
    Typing,
    Navigation,
    Keeping,
    Editing,
    Steps,
    Comparing,
    ProfileDraft,
    Opening,
    Scans,
    Desk,
    DeskMending,
    SiteMaker,
    Intake,
    Recovery
);
