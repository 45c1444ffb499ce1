//! Putting down blocks and back walls from the hand.

use super::enemy::Enemy;
use super::{CHEST_SLOTS, Turn, mining};
use crate::content::rules::Bearing;
use crate::content::{BlockId, Substance};
use crate::sim::building::place;
use crate::sim::{Event, Refusal, colony, flow};
use crate::world::{Fluid, Rect, Tile, TilePos};

pub(super) fn place_block(turn: &mut Turn, pointed: TilePos, block: BlockId) -> Result<(), Refusal> {
    turn.tile_in_reach(pointed)?;
    let at = place_meant(turn, pointed, block);
    check_room(turn, at, block)?;
    check_support(turn, at, block)?;
    colony::check_placing(turn.world, at, block)?;
    turn.state.inventory.spend_one_from(turn.selected);
    turn.events.push(place(turn.world, turn.unrest, at, block));
    if block == turn.rules.fixtures.chest {
        turn.state.chests.entry(at).or_insert([None; CHEST_SLOTS]);
    }
    if let Some((_, ticks)) = turn.rules.gathering.crops.get(&block) {
        turn.state.crops.insert(at, turn.calendar().0.saturating_add(*ticks));
    }
    Ok(())
}

/// What stands goes down to the floor, if that is near, and a rope is paid out from the end of the one pointed at.
fn place_meant(turn: &Turn, pointed: TilePos, block: BlockId) -> TilePos {
    const LONGEST_ROPE: i32 = 60;
    let below = |most: i32| (0..most).map(move |down| pointed.offset(0, down));
    let found = if turn.world.blocks[block].substance == Substance::Ladder {
        below(LONGEST_ROPE).find(|&pos| turn.block_at(pos) != block)
    } else if turn.rules.gathering.of(block).bearing == Some(Bearing::Standing) {
        below(3)
            .take_while(|&pos| turn.block_at(pos) == BlockId::AIR)
            .find(|pos| turn.world.substance(pos.below()).bears())
    } else {
        None
    };
    found.unwrap_or(pointed)
}

fn check_room(turn: &Turn, at: TilePos, block: BlockId) -> Result<(), Refusal> {
    let is_solid = turn.world.blocks[block].is_solid();
    let is_free = |up: i32| turn.world.tile(at.offset(0, -up)).is_some_and(|tile| tile.block == BlockId::AIR);
    if !is_free(0) || turn.is_in_door(at) || Fluid::of_block(block).is_some() {
        Err(Refusal::Occupied)
    } else if !(1..turn.rules.gathering.of(block).height).all(is_free) {
        Err(Refusal::NoHeadroom)
    } else if is_solid
        && (turn.walker.body.tiles().contains(at) || turn.any(|body, _: &Enemy| body.tiles().contains(at)))
    {
        Err(Refusal::BodyInTheWay)
    } else if is_solid && flow::make_room(turn.world, at).is_none() {
        Err(Refusal::NowhereToFlow)
    } else {
        Ok(())
    }
}

fn check_support(turn: &Turn, at: TilePos, block: BlockId) -> Result<(), Refusal> {
    let gathering = &turn.rules.gathering;
    let (is_held, refusal) = if gathering.crops.contains_key(&block) {
        (gathering.soils.contains(&turn.block_at(at.below())), Refusal::NeedsSoil)
    } else if gathering.of(block).bearing == Some(Bearing::Standing) {
        (turn.world.substance(at.below()).bears(), Refusal::NeedsFloor)
    } else {
        (touches_something(turn, at), Refusal::NeedsSupport)
    };
    if is_held { Ok(()) } else { Err(refusal) }
}

fn touches_something(turn: &Turn, at: TilePos) -> bool {
    Rect::around(at, 1, 1).positions().any(|pos| {
        turn.is_in_door(pos)
            || turn.world.tile(pos).is_some_and(|tile| [tile.block, tile.wall] != [BlockId::AIR; 2])
    })
}

/// It takes the place of any wall of the world, or of one of another kind that the player has built.
pub(super) fn place_wall(turn: &mut Turn, at: TilePos, wall: BlockId) -> Result<(), Refusal> {
    let tile = turn.tile_in_reach(at)?;
    if turn.world.is_solid(at) || (tile.wall == wall && turn.state.built_walls.contains(&at)) {
        return Err(Refusal::Occupied);
    } else if !touches_something(turn, at) {
        return Err(Refusal::NeedsSupport);
    }
    turn.state.inventory.spend_one_from(turn.selected);
    mining::take_down_wall(turn, at);
    turn.world.set_tile(at, Tile { wall, ..tile });
    turn.state.built_walls.insert(at);
    turn.events.push(Event::Placed { at, block: wall });
    Ok(())
}
