//! Every figure of the player's movement. Lengths are in 1/4096 tile, and times in ticks.

use super::TILE;

pub(crate) const TICKS_PER_SECOND: u32 = 60;

pub(crate) const fn tiles(count: f64) -> i32 {
    (count * TILE as f64) as i32
}

pub(crate) const fn tiles_a_second(count: f64) -> i32 {
    tiles(count / TICKS_PER_SECOND as f64)
}

const fn tiles_a_second_squared(count: f64) -> i32 {
    tiles_a_second(count / TICKS_PER_SECOND as f64)
}

pub(super) const HALF_WIDTH: i32 = tiles(0.375);
pub(super) const HEIGHT: i32 = tiles(1.875);

pub(super) const RUN_SPEED: i32 = tiles_a_second(9.0);
pub(super) const GROUND_GRIP: i32 = tiles_a_second_squared(90.0);
pub(super) const AIR_GRIP: i32 = tiles_a_second_squared(60.0);

pub(crate) const GRAVITY: i32 = tiles_a_second_squared(54.0);
pub(super) const FASTEST_FALL: i32 = tiles_a_second(34.0);
/// Rises three and a half tiles.
pub(super) const JUMP_SPEED: i32 = tiles_a_second(19.8);
/// What is left of a jump when its key is let go.
pub(super) const CUT_JUMP_SPEED: i32 = tiles_a_second(8.0);
pub(super) const HOP_SPEED: i32 = tiles_a_second(12.0);
/// How long a jump works after leaving a ledge, and is remembered before landing.
pub(super) const JUMP_GRACE: u8 = 6;

pub(super) const CLIMB_SPEED: i32 = tiles_a_second(7.0);

pub(super) const SWIM_SPEED: i32 = tiles_a_second(5.5);
pub(super) const SINK_SPEED: i32 = tiles_a_second(2.5);
pub(super) const WATER_GRIP: i32 = tiles_a_second_squared(45.0);
/// The leap out of water: enough for a bank two tiles above the surface.
pub(super) const BREACH_SPEED: i32 = tiles_a_second(17.0);

pub(super) const FLY_SPEED: i32 = tiles_a_second(32.0);
pub(super) const FLY_GRIP: i32 = tiles_a_second_squared(160.0);
