//! The tiles that an attempt has changed, so that a retry or the solver can take them back.

use crate::content::BlockId;
use crate::world::{TilePos, World};

/// Water counts as a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Change {
    pub at: TilePos,
    pub first: BlockId,
    pub now: BlockId,
}

/// A tile stands in it once at most.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Journal(pub Vec<Change>);

impl Journal {
    pub(super) fn write(&mut self, world: &mut World, at: TilePos, now: BlockId) {
        let Some(tile) = world.tile(at) else { return };
        match self.0.iter_mut().find(|change| change.at == at) {
            Some(change) => change.now = now,
            None => self.0.push(Change { at, first: tile.shown_block(), now }),
        }
        world.set_block(at, now);
    }

    pub fn undo(&self, world: &mut World) {
        self.0.iter().for_each(|change| world.set_block(change.at, change.first));
    }

    pub(super) fn redo(&self, world: &mut World) {
        self.0.iter().for_each(|change| world.set_block(change.at, change.now));
    }
}
