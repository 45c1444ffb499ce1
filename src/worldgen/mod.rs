//! Grows a world from a recipe and a seed.

mod canvas;
mod error;
mod generator;
mod observer;
mod parameter;
mod recipe;
mod spawn;
mod stage;
mod structure;
mod technique;

pub use error::GenerateError;
pub use generator::Generator;
pub(crate) use observer::Observer;
