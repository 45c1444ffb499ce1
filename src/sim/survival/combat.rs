//! The player's swing: a wind-up, a moment at which it lands, and a follow-through.

use std::num::NonZeroU8;

use super::enemy::{self, Enemy};
use super::{Turn, animals, ants, shots};
use crate::content::rules::{Blow, Role};
use crate::motion::{Body, Facing, TILE, Vector};
use crate::sim::{Event, Input};
use crate::world::World;

const SWORD_REACH: i32 = TILE * 11 / 4;
const TOOL_REACH: i32 = TILE * 9 / 4;
const FIST: Blow = Blow { damage: 2, ticks: NonZeroU8::new(18).unwrap(), element: None };

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Swing {
    /// In ticks, as is its length.
    pub age: u8,
    pub length: u8,
    /// From the player's middle.
    pub aim: Vector,
}

impl Swing {
    /// The age at which it lands.
    pub fn landing(self) -> u8 {
        (self.length / 3).max(1)
    }
}

pub(super) fn swing(turn: &mut Turn, input: &Input) {
    let role = turn.state.inventory.bag[turn.selected].map(|stack| stack.role(turn.rules));
    let (blow, reach) = match role {
        Some(Role::Sword(blow) | Role::Bow(blow)) => (blow, SWORD_REACH),
        Some(Role::Pick(tool) | Role::Axe(tool)) => (Blow { damage: tool.damage, ..FIST }, TOOL_REACH),
        _ => (FIST, TOOL_REACH),
    };
    let aim = input.mine.map(|at| Vector::middle_of(turn.world.bounds().nearest(at)) - turn.middle());
    // A swing that was begun with a quick thing does not land with a slow one.
    let ongoing = turn.state.arm.swing.filter(|swing| {
        swing.age < swing.length && (swing.length == blow.ticks.get() || swing.age >= swing.landing())
    });
    turn.state.arm.swing = match ongoing {
        Some(swing) => Some(Swing {
            age: swing.age + 1,
            aim: aim.filter(|_| swing.age < swing.landing()).unwrap_or(swing.aim),
            ..swing
        }),
        None => aim.map(|aim| Swing { age: 1, length: blow.ticks.get(), aim }),
    };
    let Some(swing) = turn.state.arm.swing else { return };
    turn.walker.facing = if swing.aim.x < 0 { Facing::Left } else { Facing::Right };
    if swing.age != swing.landing() {
        return;
    }
    if let Some(Role::Bow(blow)) = role {
        let outcome = shots::loose_arrow(turn, swing.aim, blow);
        turn.tell_if_refused(outcome);
    } else {
        turn.events.extend(matches!(role, Some(Role::Sword(_))).then_some(Event::Swung));
        sweep(turn, swing.aim, blow, reach);
    }
}

/// It hits all that is in reach on that side, with nothing solid between.
fn sweep(turn: &mut Turn, aim: Vector, blow: Blow, reach: i32) {
    let from = turn.middle();
    let is_hit = |world: &World, body: &Body| {
        let nearest = body.nearest_point(from);
        let gap = nearest - from;
        gap.is_within(reach) && (gap.is_within(TILE / 2) || gap.dot(aim) >= 0) && from.sees(nearest, world)
    };
    turn.each(|turn, body, foe: &mut Enemy| {
        !is_hit(turn.world, body) || enemy::suffer(turn, body, foe, (blow.damage.into(), blow.element), from)
    });
    // One who works at a block does not harm what grazes beside it.
    if turn.state.arm.digging.is_none() {
        animals::strike_by_hand(turn, blow.damage.into(), from, is_hit);
        ants::strike(turn, blow.damage.into(), is_hit);
    }
}
