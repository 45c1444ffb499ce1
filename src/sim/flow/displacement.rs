//! Where the liquid goes when a block takes its place.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::liquid::room;
use crate::world::{Liquid, TilePos, World};

const MOST_TILES_SEARCHED: usize = 4000;

/// What other tiles are to hold once `pos` holds nothing. `None` if the liquid is sealed in.
pub(in crate::sim) fn make_room(world: &World, pos: TilePos) -> Option<Vec<(TilePos, Liquid)>> {
    let Some(fluid) = world.liquid(pos).fluid() else { return Some(Vec::new()) };
    let (mut left, mut filled) = (world.liquid(pos).level(), Vec::new());
    // The highest tile first, since that is where the surface is.
    let (mut frontier, mut seen) = (BinaryHeap::from([Reverse((pos.y, pos))]), BTreeSet::from([pos]));
    while let Some(Reverse((_, here))) = frontier.pop().filter(|_| seen.len() < MOST_TILES_SEARCHED) {
        for side in here.side_neighbours().into_iter().filter(|&side| seen.insert(side)) {
            let amount = room(world, side, fluid).min(left);
            if amount > 0 {
                filled.push((side, Liquid::new(fluid, world.liquid(side).level() + amount)));
                left -= amount;
            }
            if left == 0 {
                return Some(filled);
            }
            if amount > 0 || world.liquid(side).fluid() == Some(fluid) {
                frontier.push(Reverse((side.y, side)));
            }
        }
    }
    None
}
