//! Breaking blocks, a little each tick.

use super::{Stack, Turn, felling, loot, pickups, quest};
use crate::content::BlockId;
use crate::content::rules::{Bearing, Role, ToolKind};
use crate::sim::{Event, Input, Refusal};
use crate::world::{Tile, TilePos};

/// In per cent of a wooden tool's.
const SPEED_BY_HAND: u32 = 34;
const WALL_TICKS: u32 = 20;
const TICKS_BETWEEN_CHIPS: u64 = 14;

pub(super) fn mine(turn: &mut Turn, input: &Input) {
    let is_weapon = matches!(turn.held_role(), Some(Role::Sword(_) | Role::Found | Role::Bow(_)));
    let outcome = input.mine.filter(|_| !is_weapon).map(|at| work_on(turn, at));
    if outcome != Some(Ok(())) {
        // The cracks close slowly, so that a slip of the pointer loses little.
        turn.state.arm.digging =
            turn.state.arm.digging.and_then(|(at, work)| Some((at, work.checked_sub(150)?)));
    }
    turn.tell_if_refused(outcome.unwrap_or(Ok(())));
}

fn work_on(turn: &mut Turn, at: TilePos) -> Result<(), Refusal> {
    turn.tile_in_reach(at)?;
    let (at, tool) = (turn.fixture_under(at), turn.held_role().and_then(Role::tool));
    let block = turn.block_at(at);
    let toughness = turn.rules.gathering.of(block);
    let (kind, tier, ticks) = match block {
        BlockId::AIR if turn.state.built_walls.contains(&at) => (ToolKind::Axe, 1, WALL_TICKS),
        BlockId::AIR => return Err(Refusal::NothingToMine),
        _ => (toughness.tool, toughness.tier, toughness.ticks),
    };
    let tool = tool.filter(|(held, _)| *held == kind).map(|(_, tool)| tool);
    if tool.map_or(0, |tool| tool.tier) < tier {
        return Err(if block == BlockId::AIR { Refusal::NothingToMine } else { Refusal::TooHard(block) });
    } else if quest::is_guarded(turn, at) {
        return Err(Refusal::Guarded(at));
    }
    let before = turn.state.arm.digging.filter(|(tile, _)| *tile == at).map_or(0, |(_, work)| work);
    let work = before.saturating_add(tool.map_or(SPEED_BY_HAND, |tool| tool.speed.get().into()));
    turn.state.arm.digging = Some((at, work)).filter(|_| work < ticks * 100);
    if turn.state.arm.digging.is_some() {
        turn.events.extend(
            (turn.is_due(TICKS_BETWEEN_CHIPS) && block != BlockId::AIR)
                .then_some(Event::Chipped { at, block }),
        );
    } else if block == BlockId::AIR {
        take_down_wall(turn, at);
    } else if toughness.bearing == Some(Bearing::Trunk) {
        felling::fell(turn, at);
    } else {
        break_block(turn, at);
    }
    Ok(())
}

/// What stood on it breaks too.
pub(super) fn break_block(turn: &mut Turn, mut at: TilePos) {
    let rules = turn.rules;
    loop {
        let block = turn.block_at(at);
        if block == rules.fixtures.chest {
            let contents = *loot::chest(turn, at);
            turn.state.chests.remove(&at);
            turn.state.open_chest.take_if(|open| *open == at);
            contents.into_iter().flatten().for_each(|stack| pickups::drop_at(turn, at, stack));
        }
        turn.state.crops.remove(&at);
        turn.set_block(at, BlockId::AIR);
        turn.events.push(Event::Mined { at, block });
        pickups::drop_yield(turn, at, &rules.gathering.of(block).gives, 1);
        at = at.above();
        let stood_on_it = rules.gathering.of(turn.block_at(at)).bearing == Some(Bearing::Standing);
        if !stood_on_it || !turn.world.blocks[block].substance.bears() {
            break;
        }
    }
}

/// One that the player has built gives its item back.
pub(super) fn take_down_wall(turn: &mut Turn, at: TilePos) {
    let Some(tile) = turn.world.tile(at).filter(|_| turn.state.built_walls.remove(&at)) else { return };
    turn.world.set_tile(at, Tile { wall: BlockId::AIR, ..tile });
    turn.events.push(Event::Chipped { at, block: tile.wall });
    if let Some(item) = turn.rules.items.with_role(Role::Wall(tile.wall)).next() {
        pickups::drop_at(turn, at, Stack::of(item, 1));
    }
}
