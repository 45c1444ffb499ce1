//! Loose blocks fall through air and liquid, and wait on the head of anyone beneath them.

use super::Unrest;
use crate::content::BlockId;
use crate::sim::Event;
use crate::world::{Rect, Tile, World};

/// The budget of a step. What it does not reach stays awake for the next.
const MOST_TILES: usize = 2000;

pub(super) fn step(world: &mut World, unrest: &mut Unrest, bodies: &[Rect], events: &mut Vec<Event>) {
    let mut due = std::mem::take(&mut unrest.sand);
    for _ in 0..MOST_TILES {
        let Some(pos) = due.take_lowest() else { break };
        let to = pos.below();
        let (Some(grain), Some(space)) = (world.tile(pos), world.tile(to)) else { continue };
        if !world.blocks[grain.block].falls || space.block != BlockId::AIR {
            continue;
        }
        if bodies.iter().any(|body| body.contains(to)) {
            unrest.sand.add(pos);
            continue;
        }
        world.set_tile(to, Tile { wall: space.wall, ..grain });
        world.set_tile(pos, Tile { wall: grain.wall, ..space });
        unrest.disturb(world, to);
        due.add(pos.above());
        unrest.disturb(world, pos);
        if world.is_solid(to.below())
            && !world.tile(pos.above()).is_some_and(|next| world.blocks[next.block].falls)
        {
            events.push(Event::Settled { at: to, block: grain.block });
        }
    }
    unrest.sand.add_all(due);
}
