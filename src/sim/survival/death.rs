//! A death leaves a pack with all that was carried, and the player returns to bed or spawn.

use super::{Arm, Enemy, Needs, Pack, Pickup, Turn, pickups};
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
    let carried = std::mem::take(&mut turn.state.inventory);
    if carried.stacks().next().is_some() {
        // Not in the magma that killed the player, nor in mid-air.
        let feet = turn.walker.body.feet_tile();
        let place = Vector::floor_of(resting_place_near(turn.world, feet).unwrap_or(feet));
        turn.spawn(Pickup::body_at(place, Vector::default()), Pack(carried.into()));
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
    // Nobody wakes empty-handed among the enemies that killed them.
    turn.each(|_, _, _: &mut Enemy| false);
    turn.events.push(Event::Returned);
}

/// Each stack goes back to its own slot if that is free, and what has no room stays in the pack.
pub(super) fn recover_packs(turn: &mut Turn) {
    turn.each(|turn, body, Pack(pack): &mut Pack| {
        if (body.middle() - turn.middle()).is_within(2 * TILE) {
            let own = &mut turn.state.inventory;
            for (old, new) in
                pack.bag.iter_mut().chain(&mut pack.worn).zip(own.bag.iter_mut().chain(&mut own.worn))
            {
                if new.is_none() {
                    *new = old.take();
                    turn.events.extend(new.map(Event::Collected));
                }
            }
            for slot in pack.bag.iter_mut().chain(&mut pack.worn).chain([&mut pack.lifted]) {
                *slot = slot.and_then(|stack| pickups::stow(turn, stack));
            }
        }
        pack.stacks().next().is_some()
    });
}
