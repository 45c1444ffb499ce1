//! How animals get about: the ways that are open to each build, and legs that follow them.
//!
//! Ways are read from the tiles as they now stand, so there is no graph that mining could outdate.

mod legs;
#[cfg(test)]
mod tests;
mod ways;

pub(crate) use legs::{Legs, Manner};
pub(crate) use ways::Ways;

use super::{Body, TILE, Vector};
use crate::world::TilePos;

/// What a body can do. Lengths are in tiles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Build {
    pub height: i32,
    pub jump: i32,
    /// The longest fall that it takes on purpose.
    pub drop: i32,
    /// Trunks and walls.
    pub climbs: bool,
    pub flies: bool,
    /// Whether it is at home under water. Others keep to the surface, and would rather go around.
    pub dives: bool,
    /// On the ground, climbing and in the air, in units a tick.
    pub speeds: [i32; 3],
}

impl Build {
    /// It is one column wide, however long its picture.
    pub fn body_on(&self, feet: TilePos) -> Body {
        Body {
            feet: Vector::floor_of(feet),
            velocity: Vector::default(),
            half_width: TILE * 2 / 5,
            height: self.height * TILE - TILE / 8,
        }
    }
}
