//! A bucket holds exactly one tile of liquid.

use pathfinding::directed::bfs::bfs_reach;

use super::{Stack, Turn};
use crate::content::rules::Role;
use crate::sim::{Event, Refusal};
use crate::world::{Fluid, Liquid, TilePos};

/// A shallow pool is scooped from this many tiles at most.
const WIDEST_SCOOP: usize = 24;

pub(super) fn fill(turn: &mut Turn, at: TilePos) -> Result<(), Refusal> {
    let fluid = turn.tile_in_reach(at)?.liquid.fluid().ok_or(Refusal::NothingToUse)?;
    let world = &*turn.world;
    let onward = |pos: &TilePos| {
        pos.side_neighbours().into_iter().filter(|&side| world.liquid(side).fluid() == Some(fluid))
    };
    let pool: Vec<(TilePos, u8)> =
        bfs_reach(at, onward).take(WIDEST_SCOOP).map(|pos| (pos, world.liquid(pos).level())).collect();
    if pool.iter().map(|&(_, level)| u32::from(level)).sum::<u32>() < Liquid::FULL.into() {
        return Err(Refusal::TooShallow);
    }
    swap_bucket(turn, if fluid == Fluid::Water { Role::WaterBucket } else { Role::MagmaBucket })?;
    let mut wanted = Liquid::FULL;
    for (pos, level) in pool {
        turn.world.set_liquid(pos, Liquid::new(fluid, level.saturating_sub(wanted)));
        turn.unrest.disturb(turn.world, pos);
        wanted = wanted.saturating_sub(level);
    }
    turn.events.push(Event::Chipped { at, block: fluid.block() });
    Ok(())
}

pub(super) fn empty(turn: &mut Turn, at: TilePos, fluid: Fluid) -> Result<(), Refusal> {
    if turn.tile_in_reach(at)?.liquid != Liquid::NONE || turn.world.is_solid(at) {
        return Err(Refusal::Occupied);
    }
    swap_bucket(turn, Role::Bucket)?;
    turn.world.set_liquid(at, Liquid::full(fluid));
    turn.unrest.disturb(turn.world, at);
    turn.events.push(Event::Placed { at, block: fluid.block() });
    Ok(())
}

/// The one in hand, for the one with this role.
fn swap_bucket(turn: &mut Turn, role: Role) -> Result<(), Refusal> {
    let item = turn.rules.items.with_role(role).next().ok_or(Refusal::NothingToUse)?;
    turn.state.inventory.bag[turn.selected] = Some(Stack::of(item, 1));
    Ok(())
}
