//! Places and speeds, in whole units.

use std::ops::{Add, Sub};

use crate::world::{TilePos, World};

/// The side of a tile, in the units of a [`Vector`].
pub(crate) const TILE: i32 = 4096;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Vector {
    pub x: i32,
    pub y: i32,
}

impl Vector {
    /// The middle of the tile's lower edge.
    pub const fn floor_of(tile: TilePos) -> Self {
        Self { x: tile.x * TILE + TILE / 2, y: (tile.y + 1) * TILE }
    }

    pub const fn middle_of(tile: TilePos) -> Self {
        Self { x: tile.x * TILE + TILE / 2, y: tile.y * TILE + TILE / 2 }
    }

    pub const fn tile(self) -> TilePos {
        TilePos::new(self.x.div_euclid(TILE), self.y.div_euclid(TILE))
    }

    pub fn dot(self, other: Self) -> i64 {
        i64::from(self.x) * i64::from(other.x) + i64::from(self.y) * i64::from(other.y)
    }

    pub fn length(self) -> i32 {
        self.dot(self).isqrt() as i32
    }

    pub fn is_within(self, length: i32) -> bool {
        self.dot(self) <= i64::from(length).pow(2)
    }

    /// In the same direction. One with none stays as it is.
    pub fn with_length(self, length: i32) -> Self {
        let own = i64::from(self.length().max(1));
        let [x, y] = [self.x, self.y].map(|part| (i64::from(part) * i64::from(length) / own) as i32);
        Self { x, y }
    }

    /// The points between the two, a third of a tile apart.
    pub fn line_to(self, end: Self) -> impl Iterator<Item = Self> {
        (0..(end - self).length())
            .step_by(TILE as usize / 3)
            .map(move |gone| self + (end - self).with_length(gone))
    }

    /// Whether nothing solid lies between the two.
    pub fn sees(self, other: Self, world: &World) -> bool {
        !self.line_to(other).any(|point| world.is_solid(point.tile()))
    }

    #[cfg(test)]
    pub fn in_tiles(self) -> [f32; 2] {
        [self.x, self.y].map(|units| (f64::from(units) / f64::from(TILE)) as f32)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}
