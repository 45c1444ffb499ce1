//! The right button: it uses what it points at, or else what is in the hand.

use super::enemy::Enemy;
use super::surroundings::is_sheltered;
use super::turn::is_in_reach;
use super::{Needs, Place, Turn, ants, buckets, building, handling, hook, loot, needs, quest, shots};
use crate::content::rules::Role;
use crate::motion::TILE;
use crate::sim::{Almanac, Event, Health, Input, Refusal};
use crate::world::{Fluid, Rect, TilePos};

/// How long the hand is busy afterwards, in ticks.
const BUILDING: u8 = 6;
const HANDLING: u8 = 24;
const EATING: u8 = 45;

pub(super) fn use_held(turn: &mut Turn, input: &Input) {
    // The press that puts a chest down, on the floor under the pointer, does not go on to open it.
    let is_fixture = |pos: TilePos| turn.rules.fixtures.can_be_used(turn.block_at(pos));
    let is_on_fixture =
        |at: TilePos| Rect::around(turn.world.bounds().nearest(at).below(), 1, 1).positions().any(is_fixture);
    let least = turn.state.arm.busy.min(input.place.is_some_and(is_on_fixture).into());
    turn.state.arm.busy = turn.state.arm.busy.saturating_sub(1).max(least);
    let Some(at) = input.place.filter(|_| turn.state.arm.busy == 0) else { return };
    let at = turn.world.bounds().grown(1).nearest(at);
    let (outcome, ticks) = match use_fixture(turn, at) {
        Some(outcome) => (outcome, HANDLING),
        None if ants::capture_queen(turn, at) => (Ok(()), EATING),
        None => use_item(turn, at),
    };
    // The pictures of most fixtures are wider than their tile.
    let beside = || [-1, 1].into_iter().find_map(|dx| use_fixture(turn, at.offset(dx, 0)));
    let beside = (outcome == Err(Refusal::NothingToUse)).then(beside).flatten();
    let (outcome, ticks) = beside.map_or((outcome, ticks), |outcome| (outcome, HANDLING));
    turn.state.arm.busy = if outcome.is_ok() { ticks } else { 0 };
    turn.tell_if_refused(outcome);
}

/// `None` if there is none to use there.
fn use_fixture(turn: &mut Turn, pointed: TilePos) -> Option<Result<(), Refusal>> {
    let (at, fixtures) = (turn.fixture_under(pointed), turn.rules.fixtures);
    let block = Some(turn.block_at(at))
        .filter(|_| is_in_reach(&turn.walker, at) && !matches!(turn.held_role(), Some(Role::Wall(_))))?;
    if block == fixtures.chest {
        loot::chest(turn, at);
        turn.state.open_chest = Some(at);
    } else if block == fixtures.bed {
        return Some(sleep(turn, at));
    } else if block == fixtures.beacon {
        return Some(quest::light_beacon(turn, at));
    } else {
        fixtures
            .station_of(block)
            .filter(|_| at == pointed || !matches!(turn.held_role(), Some(Role::Block(_))))?;
    }
    turn.events.push(Event::Opened);
    Some(Ok(()))
}

fn use_item(turn: &mut Turn, at: TilePos) -> (Result<(), Refusal>, u8) {
    match turn.held_role() {
        Some(Role::Block(block)) => (building::place_block(turn, at, block), BUILDING),
        Some(Role::Wall(wall)) => (building::place_wall(turn, at, wall), BUILDING / 2),
        Some(Role::Food { food, health }) => (eat(turn, food, health), EATING),
        Some(Role::Bucket) => (buckets::fill(turn, at), HANDLING),
        Some(Role::WaterBucket) => (buckets::empty(turn, at, Fluid::Water), HANDLING),
        Some(Role::MagmaBucket) => (buckets::empty(turn, at, Fluid::Magma), HANDLING),
        Some(Role::Hook { reach }) => (hook::throw(turn, at, reach), HANDLING),
        Some(Role::Bomb { .. }) => (shots::throw_bomb(turn, at), EATING),
        Some(Role::Worn { .. }) => {
            turn.state.open_chest = None;
            handling::quick_move(turn.state, Place::Bag(turn.selected), &turn.rules.items);
            turn.events.push(Event::Picked);
            (Ok(()), HANDLING)
        }
        _ => (Err(Refusal::NothingToUse), 0),
    }
}

fn eat(turn: &mut Turn, food: u8, health: u8) -> Result<(), Refusal> {
    let is_of_use = (food > 0 && turn.state.needs.food <= Needs::FULL - Needs::POINT)
        || (health > 0 && turn.health < Health::FULL);
    is_of_use.then_some(()).ok_or(Refusal::Sated)?;
    turn.state.inventory.spend_one_from(turn.selected);
    turn.state.needs.food = (turn.state.needs.food + i32::from(food) * Needs::POINT).min(Needs::FULL);
    needs::heal(turn, health.into());
    turn.events.push(Event::Ate);
    Ok(())
}

/// By day it only makes this the player's bed.
fn sleep(turn: &mut Turn, bed: TilePos) -> Result<(), Refusal> {
    turn.state.bed = Some(bed);
    let is_night = turn.is_night();
    if is_night
        && !is_sheltered(turn)
        && turn.any(|body, _: &Enemy| (body.middle() - turn.middle()).is_within(14 * TILE))
    {
        return Err(Refusal::EnemiesNear);
    } else if is_night {
        turn.state.slept = turn.state.slept.saturating_add(Almanac::ticks_until_dawn(turn.calendar()));
    }
    turn.events.push(Event::Rested { until_dawn: is_night });
    Ok(())
}
