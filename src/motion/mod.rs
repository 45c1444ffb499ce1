//! Bodies against tiles, and what a body can reach. Everything is in whole numbers, so a run is the same on every machine.

mod body;
mod figures;
mod reach;
mod walker;

pub(crate) use body::{Body, TILE, Vector};
pub(crate) use figures::TICKS_PER_SECOND;
pub(crate) use reach::{Effort, Reach, Survey, heart_of, resting_at, resting_place_near};
pub(crate) use walker::{Facing, Stance, Steering, Walker};
