//! Bodies against tiles, and what a body can reach. Everything is in whole numbers, so a run is the same on every machine.

mod beast;
mod body;
pub(crate) mod crawl;
mod figures;
mod reach;
mod vector;
mod walker;

pub(crate) use beast::{Build, Legs, Manner, Ways};
pub(crate) use body::Body;
pub(crate) use figures::{GRAVITY, TICKS_PER_SECOND, tiles, tiles_a_second};
pub(crate) use reach::{Effort, Reach, Survey, heart_of, resting_at, resting_place_near};
pub(crate) use vector::{TILE, Vector};
pub(crate) use walker::{Facing, Stance, Steering, Stride, Walker};
