//! Which tiles may be about to move.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::world::{Fluid, Liquid, TilePos, World};

/// Held as row and column, so that the lowest comes out first and a stretch of a row is a range.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Awake(BTreeSet<(i32, i32)>);

impl Awake {
    pub fn iter(&self) -> impl Iterator<Item = TilePos> {
        self.0.iter().map(|&(y, x)| TilePos::new(x, y))
    }

    pub(super) fn add(&mut self, pos: TilePos) {
        self.0.insert((pos.y, pos.x));
    }

    pub(super) fn add_all(&mut self, mut others: Self) {
        self.0.append(&mut others.0);
    }

    pub(super) fn take_lowest(&mut self) -> Option<TilePos> {
        self.0.pop_last().map(|(y, x)| TilePos::new(x, y))
    }

    pub(super) fn take_highest(&mut self) -> Option<TilePos> {
        self.0.pop_first().map(|(y, x)| TilePos::new(x, y))
    }

    pub(super) fn remove_stretch(&mut self, y: i32, columns: Range<i32>) {
        if !columns.is_empty() {
            self.0.extract_if((y, columns.start)..(y, columns.end), |_| true).for_each(drop);
        }
    }
}

impl FromIterator<TilePos> for Awake {
    fn from_iter<I: IntoIterator<Item = TilePos>>(tiles: I) -> Self {
        Self(tiles.into_iter().map(|pos| (pos.y, pos.x)).collect())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Unrest {
    pub water: Awake,
    pub magma: Awake,
    pub sand: Awake,
}

impl Unrest {
    /// The block at `pos` has changed. Sand beside it stays, or one stroke would bring down a whole desert.
    pub(in crate::sim) fn disturb(&mut self, world: &World, pos: TilePos) {
        self.stir(world, pos);
        for loose in [pos, pos.above()] {
            if world.tile(loose).is_some_and(|tile| world.blocks[tile.block].falls) {
                self.sand.add(loose);
            }
        }
    }

    /// Sets a tile's liquid, and wakes it and the liquid around it.
    pub(in crate::sim) fn pour(&mut self, world: &mut World, pos: TilePos, liquid: Liquid) {
        world.set_liquid(pos, liquid);
        self.stir(world, pos);
    }

    pub(super) fn of(&mut self, fluid: Fluid) -> &mut Awake {
        match fluid {
            Fluid::Water => &mut self.water,
            Fluid::Magma => &mut self.magma,
        }
    }

    fn stir(&mut self, world: &World, pos: TilePos) {
        for near in pos.side_neighbours().into_iter().chain([pos]) {
            if let Some(fluid) = world.liquid(near).fluid() {
                self.of(fluid).add(near);
            }
        }
    }
}
