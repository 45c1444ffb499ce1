//! One step of a fluid: it hardens where it meets the other, falls where it can, and else levels out.

use super::pool::Pool;
use super::{Awake, Unrest};
use crate::content::BlockId;
use crate::sim::Event;
use crate::world::{Fluid, Liquid, Rect, TilePos, World};

/// The budget of a step. What it does not reach stays awake for the next.
const MOST_TILES_WOKEN: usize = 4000;
const MOST_TILES_POOLED: usize = 16_000;

pub(super) fn step(
    world: &mut World,
    unrest: &mut Unrest,
    (fluid, is_odd_step): (Fluid, bool),
    bodies: &[Rect],
    events: &mut Vec<Event>,
) {
    let mut due = std::mem::take(unrest.of(fluid));
    let mut resting = Awake::default();
    for _ in 0..MOST_TILES_WOKEN {
        let Some(pos) = due.take_lowest() else { break };
        harden(world, unrest, pos, bodies, events);
        if world.liquid(pos).fluid() != Some(fluid) {
            continue;
        }
        match fall(world, unrest, pos, fluid) {
            Some(top) => due.add(top.above()),
            None => resting.add(pos),
        }
    }

    let mut pooled = 0;
    while pooled < MOST_TILES_POOLED {
        // From either end in turn, so that one restless sea does not keep the budget from all the others.
        let Some(pos) = (if is_odd_step { resting.take_highest() } else { resting.take_lowest() }) else {
            break;
        };
        let pool = Pool::around(world, pos, fluid);
        pooled += pool.size();
        pool.settle_in(&mut resting);
        pool.level(world, unrest);
    }
    unrest.of(fluid).add_all(due);
    unrest.of(fluid).add_all(resting);
}

/// How much more of `fluid` a tile can hold.
#[inline]
pub(super) fn room(world: &World, pos: TilePos, fluid: Fluid) -> u8 {
    let liquid = world.liquid(pos);
    let is_open = liquid.fluid().map_or_else(|| !world.is_solid(pos), |held| held == fluid);
    if is_open { Liquid::FULL - liquid.level() } else { 0 }
}

pub(super) fn transfer(
    world: &mut World,
    unrest: &mut Unrest,
    [from, to]: [TilePos; 2],
    fluid: Fluid,
    amount: u8,
) {
    unrest.pour(world, to, Liquid::new(fluid, world.liquid(to).level() + amount));
    unrest.pour(world, from, Liquid::new(fluid, world.liquid(from).level() - amount));
}

/// A column of full tiles sinks as one, so that it leaves no bubble. Returns the tile that was its top.
fn fall(world: &mut World, unrest: &mut Unrest, pos: TilePos, fluid: Fluid) -> Option<TilePos> {
    let amount =
        Some(world.liquid(pos).level().min(room(world, pos.below(), fluid))).filter(|&amount| amount > 0)?;
    let column =
        (0..).map(|up| pos.offset(0, -up)).take_while(|&tile| world.liquid(tile) == Liquid::full(fluid));
    let top = column.last().unwrap_or(pos);
    transfer(world, unrest, [top, pos.below()], fluid, amount);
    Some(top)
}

/// Magma that touches water turns to obsidian, as soon as nobody is in it.
fn harden(world: &mut World, unrest: &mut Unrest, pos: TilePos, bodies: &[Rect], events: &mut Vec<Event>) {
    for side in pos.side_neighbours() {
        let at = match [pos, side].map(|tile| world.liquid(tile).fluid()) {
            [Some(Fluid::Magma), Some(Fluid::Water)] => pos,
            [Some(Fluid::Water), Some(Fluid::Magma)] => side,
            _ => continue,
        };
        if bodies.iter().any(|body| body.contains(at)) {
            unrest.magma.add(at);
        } else {
            world.set_block(at, BlockId::OBSIDIAN);
            unrest.disturb(world, at);
            events.push(Event::Hardened { at });
        }
    }
}
