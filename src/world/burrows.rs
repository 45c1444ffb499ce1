//! The density of the ground where ants have dug, which gives their walls a shape finer than a tile.

use std::collections::{BTreeMap, BTreeSet};

use super::{TilePos, World};

/// From 0 for air to 255 for rock, at the middle of a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Density(pub u8);

impl Density {
    /// Where the wall lies.
    pub const SURFACE: f32 = 127.5;
    pub const LEAST_SOLID: Self = Self(128);

    /// At this distance from a wall, in tiles; negative on its open side.
    pub fn at_depth(depth: f32) -> Self {
        Self((Self::SURFACE * (1.0 + depth) + 0.5) as u8)
    }

    pub fn is_solid(self) -> bool {
        self >= Self::LEAST_SOLID
    }
}

/// A tile leaves both lists when it turns from solid to open or back, so a density never contradicts its tile.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Burrows {
    /// Of the tiles that ants have dug, and of the rim around those.
    pub densities: BTreeMap<TilePos, Density>,
    /// The solid blocks that the player has put down, which ants leave alone.
    pub built: BTreeSet<TilePos>,
}

impl World {
    pub(crate) fn density(&self, pos: TilePos) -> Density {
        let whole = || Density(if self.is_solid(pos) { u8::MAX } else { 0 });
        self.burrows.densities.get(&pos).copied().unwrap_or_else(whole)
    }

    /// Whether ants have dug that tile out.
    pub(crate) fn is_burrow(&self, pos: TilePos) -> bool {
        self.burrows.densities.get(&pos).is_some_and(|density| !density.is_solid())
    }

    pub(crate) fn is_anthill(&self, pos: TilePos) -> bool {
        self.layers().blocks.get(pos) == Some(self.blocks.anthill)
    }

    pub(crate) fn is_shaped_by_ants(&self, pos: TilePos) -> bool {
        self.is_anthill(pos) || self.is_burrow(pos)
    }

    /// Lowers a tile's density as near to `target` as its block allows.
    pub(crate) fn wear_down(&mut self, pos: TilePos, target: Density) {
        let lowered = match self.burrows.densities.get(&pos) {
            _ if self.is_solid(pos) => self.density(pos).min(target.max(Density::LEAST_SOLID)),
            Some(&density) => density.min(target),
            None => return,
        };
        self.set_density(pos, lowered);
    }

    pub(crate) fn set_density(&mut self, pos: TilePos, density: Density) {
        if self.burrows.densities.get(&pos) != Some(&density) {
            self.restore_density(pos, density);
            self.changes.record(pos);
        }
    }

    /// Does nothing outside the world, or if the density contradicts the tile.
    pub(crate) fn restore_density(&mut self, pos: TilePos, density: Density) {
        if self.bounds().contains(pos) && density.is_solid() == self.is_solid(pos) {
            self.burrows.densities.insert(pos, density);
        }
    }
}
