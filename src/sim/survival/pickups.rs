//! Items that lie about, and fly to the player.

use super::{Stack, Turn};
use crate::content::rules::Yield;
use crate::motion::{Body, TILE, Vector, tiles_a_second};
use crate::sim::Event;
use crate::world::{Dice, TilePos};

const PULLED_FROM: i32 = 7 * TILE;
const PULL_SPEED: i32 = tiles_a_second(17.0);
/// Further from the player than this, things lie still.
const AWAKE_WITHIN: i32 = 80 * TILE;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Pickup {
    pub stack: Stack,
    /// Ticks until it can be picked up.
    pub wait: u8,
}

impl Pickup {
    pub fn body_at(feet: Vector, velocity: Vector) -> Body {
        Body { feet, velocity, half_width: TILE / 4, height: TILE / 2 }
    }
}

/// What was made or lifted goes into the first free slot, or on the ground if there is none.
pub(super) fn give(turn: &mut Turn, stack: Stack) {
    let rest = turn.state.inventory.stow(stack, &turn.rules.items);
    if let Some(rest) = tell_gain(turn, stack, rest) {
        toss(turn, rest);
    }
}

/// Returns what has no room.
pub(super) fn stow(turn: &mut Turn, stack: Stack) -> Option<Stack> {
    let rest = turn.state.inventory.gather(stack, &turn.rules.items);
    tell_gain(turn, stack, rest)
}

fn tell_gain(turn: &mut Turn, stack: Stack, rest: Option<Stack>) -> Option<Stack> {
    turn.events
        .extend(stack.with_count(stack.count - rest.map_or(0, |rest| rest.count)).map(Event::Collected));
    rest
}

pub(super) fn toss(turn: &mut Turn, stack: Stack) {
    let velocity = Vector { x: turn.walker.facing.sign() * tiles_a_second(16.0), y: tiles_a_second(-12.0) };
    turn.spawn(Pickup::body_at(turn.middle(), velocity), Pickup { stack, wait: 240 });
}

/// It hops out of that tile.
pub(super) fn drop_at(turn: &mut Turn, at: TilePos, stack: Stack) {
    let aside = turn.dice("hop").nth(turn.state.next_serial.0).bits(at) % 7;
    let velocity = Vector { x: (aside as i32 - 3) * tiles_a_second(1.2), y: tiles_a_second(-7.0) };
    turn.spawn(
        Pickup::body_at(Vector::floor_of(turn.world.bounds().nearest(at)), velocity),
        Pickup { stack, wait: 12 },
    );
}

/// Of each item, `times` its mean, rounded up or down by chance.
pub(super) fn drop_yield(turn: &mut Turn, at: TilePos, gives: &Yield, times: usize) {
    let dice: Dice = turn.dice("yield");
    for &(item, mean) in gives {
        let count = (mean * times as f64 + dice.nth(item.0.into()).roll(at)) as u16;
        Stack::of(item, 1).with_count(count).into_iter().for_each(|stack| drop_at(turn, at, stack));
    }
}

pub(super) fn is_pulled(turn: &Turn, body: &Body, pickup: &Pickup) -> bool {
    pickup.wait == 0
        && turn.state.needs.dying.is_none()
        && (turn.middle() - body.middle()).is_within(PULLED_FROM)
        && turn.state.inventory.has_room_for(pickup.stack, &turn.rules.items)
}

pub(super) fn collect(turn: &mut Turn) {
    turn.each(|turn, body, pickup: &mut Pickup| {
        if !(turn.middle() - body.middle()).is_within(TILE) || !is_pulled(turn, body, pickup) {
            return true;
        }
        stow(turn, pickup.stack).map(|rest| pickup.stack = rest).is_some()
    });
}

pub(super) fn fall(turn: &mut Turn) {
    turn.each(|turn, body, pickup: &mut Pickup| {
        let to_player = turn.middle() - body.middle();
        pickup.wait = pickup.wait.saturating_sub(1);
        if is_pulled(turn, body, pickup) {
            body.steer(to_player.with_length(PULL_SPEED), PULL_SPEED / 6);
            body.drift(turn.world);
        } else if to_player.is_within(AWAKE_WITHIN) && body.fits(turn.world) {
            body.tumble(turn.world);
        }
        true
    });
}
