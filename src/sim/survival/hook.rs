//! The grappling hook.

use super::Turn;
use crate::motion::{Stance, TILE, Vector, tiles_a_second};
use crate::sim::{Event, Input, Refusal};
use crate::world::TilePos;

const PULL_SPEED: i32 = tiles_a_second(24.0);
/// Enough to get on to the ledge that the hook was in.
const LEAP_SPEED: i32 = tiles_a_second(19.0);

pub(super) fn throw(turn: &mut Turn, towards: TilePos, reach: u8) -> Result<(), Refusal> {
    let from = turn.middle();
    let mut line =
        from.line_to(from + (Vector::middle_of(towards) - from).with_length(i32::from(reach) * TILE));
    let anchor = line.find(|point| turn.world.substance(point.tile()).bears());
    turn.state.arm.anchor =
        Some(anchor.filter(|point| turn.world.bounds().contains(point.tile())).ok_or(Refusal::OutOfReach)?);
    turn.events.push(Event::Hooked);
    Ok(())
}

pub(super) fn pull(turn: &mut Turn, input: &Input) {
    let Some(anchor) = turn.state.arm.anchor else { return };
    let (to_anchor, walker) = (anchor - turn.middle(), &mut turn.walker);
    let lets_go = input.jump && !walker.jump_was_held;
    (walker.stance, walker.jump_was_held) = (Stance::Airborne, input.jump);
    turn.state.needs.highest = walker.body.feet.y;
    if lets_go || input.down || !turn.world.substance(anchor.tile()).bears() {
        turn.state.arm.anchor = None;
        walker.body.velocity.y = if lets_go { -LEAP_SPEED } else { 0 };
        return;
    }
    let wanted =
        if to_anchor.is_within(TILE) { Vector::default() } else { to_anchor.with_length(PULL_SPEED) };
    walker.body.steer(wanted, PULL_SPEED / 4);
    walker.body.glide(turn.world);
}
