//! A death leaves a pack with all that was carried, and the player returns to bed or spawn.

use super::{Arm, Needs, Pack, Pickup, Stack, Turn, pickups};
use crate::content::rules::Role;
use crate::motion::{TILE, Vector, Walker, resting_place_near};
use crate::sim::{Event, Health};

const TICKS_DEAD: u8 = 200;

pub(super) fn die_and_return(turn: &mut Turn) {
    match turn.state.needs.dying {
        None if turn.health.0 == 0 => die(turn),
        None => {}
        Some(0) => come_back(turn),
        Some(ticks) => turn.state.needs.dying = Some(ticks - 1),
    }
}

fn die(turn: &mut Turn) {
    let carried: Vec<Stack> = std::mem::take(&mut turn.state.inventory).stacks().collect();
    if !carried.is_empty() {
        // Not in the magma that killed the player, nor in mid-air.
        let feet = turn.walker.body.feet_tile();
        let place = Vector::floor_of(resting_place_near(turn.world, feet).unwrap_or(feet));
        turn.spawn(Pickup::body_at(place, Vector::default()), Pack(carried));
    }
    let state = &mut turn.state;
    (state.needs.dying, state.arm, state.open_chest) = (Some(TICKS_DEAD), Arm::default(), None);
    state.deaths = state.deaths.saturating_add(1);
    turn.walker.body.velocity = Vector::default();
}

fn come_back(turn: &mut Turn) {
    let home = turn
        .state
        .bed
        .filter(|&bed| turn.block_at(bed) == turn.rules.fixtures.bed)
        .unwrap_or(turn.world.spawn());
    turn.walker = Walker::standing_on(resting_place_near(turn.world, home).unwrap_or(home));
    turn.state.needs =
        Needs { safe: u8::MAX, food: turn.state.needs.food.max(Needs::FULL / 2), ..Needs::default() };
    turn.health = Health::FULL;
    turn.events.push(Event::Returned);
}

/// What was worn is put on again, and what has no room stays in the pack.
pub(super) fn recover_packs(turn: &mut Turn) {
    turn.each(|turn, body, Pack(stacks): &mut Pack| {
        if (body.middle() - turn.middle()).is_within(2 * TILE) {
            *stacks =
                std::mem::take(stacks).into_iter().rev().filter_map(|stack| put_on(turn, stack)).collect();
            *stacks = std::mem::take(stacks)
                .into_iter()
                .rev()
                .filter_map(|stack| pickups::stow(turn, stack))
                .collect();
        }
        !stacks.is_empty()
    });
}

/// Returns it if it is no clothing, or that part is clothed already.
fn put_on(turn: &mut Turn, stack: Stack) -> Option<Stack> {
    match turn.rules.items[stack.item].role {
        Role::Worn { on, .. } if turn.state.inventory.worn[on as usize].is_none() => {
            turn.state.inventory.worn[on as usize].replace(stack)
        }
        _ => Some(stack),
    }
}
