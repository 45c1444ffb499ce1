//! Grows a world from a recipe and a seed.

mod canvas;
mod dial;
mod error;
mod generator;
mod land;
mod level;
mod observer;
mod parameter;
mod recipe;
mod repair;
mod scan;
mod spawn;
mod stage;
mod structure;
mod technique;

pub(crate) use dial::{Dial, Position};
pub use error::GenerateError;
pub use generator::Generator;
pub(crate) use observer::Observer;
pub(crate) use parameter::Spec;
pub(crate) use spawn::choose as choose_spawn;
pub(crate) use stage::StageKind;
pub(crate) use structure::{Piece, Species};
