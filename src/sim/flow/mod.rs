//! Liquids that flow and sand that falls. Only what has been disturbed is awake.

mod awake;
mod displacement;
mod liquid;
mod pool;
mod sand;
#[cfg(test)]
mod tests;

pub(crate) use awake::{Awake, Unrest};
pub(super) use displacement::make_room;

use super::Game;
use crate::motion::Walker;
use crate::world::{Fluid, Rect};

/// How many ticks pass between two steps of each.
const WATER_PACE: u64 = 3;
const MAGMA_PACE: u64 = 15;
const SAND_PACE: u64 = 3;

/// The three take turns, so that no tick does the work of two.
pub(super) fn flow(game: &mut Game) {
    let bodies: Vec<Rect> =
        game.entities.query_mut::<&Walker>().into_iter().map(|walker| walker.body.tiles()).collect();
    let Game { world, unrest, events, clock, .. } = game;
    for (fluid, pace, turn) in [(Fluid::Water, WATER_PACE, 0), (Fluid::Magma, MAGMA_PACE, 1)] {
        if clock.0 % pace == turn {
            liquid::step(world, unrest, (fluid, clock.0 / pace % 2 == 1), &bodies, events);
        }
    }
    if clock.0 % SAND_PACE == 2 {
        sand::step(world, unrest, &bodies, events);
    }
}
