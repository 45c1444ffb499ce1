//! What happens to a colony as time passes, whatever its ants do.

use super::crawling::{self, is_dry_air, refuge_near};
use super::swarm::any_of;
use super::{Swarm, books::Books};
use crate::content::BlockId;
use crate::nesting;
use crate::world::colony::{Antland, ColonyId, Load, Nest};
use crate::world::{Rect, TilePos, World};

/// No more kernels are shed while so many lie around a nest.
const MOST_WINDFALLS: usize = 12;
/// How far from a nest's mouth plants shed them, in tiles.
const PASTURE: i32 = 70;
const TICKS_TO_DROP_A_TILE: u64 = 5;

pub(super) fn keep(swarm: &mut Swarm, id: ColonyId) {
    let is_awake = swarm.land[id].is_awake;
    if swarm.is_due(id, 3) {
        fade_trails(swarm, id);
    }
    if swarm.land[id].is_alive() && swarm.is_due(id, if is_awake { 1 } else { 10 }) {
        nesting::survey(swarm.world, &mut swarm.land[id]);
    }
    if swarm.is_due(id, if is_awake { 2 } else { 10 }) {
        let (stock, dice) = (Books::of(swarm, id).stock, swarm.dice("plan", id.0.into()));
        nesting::plan_what_is_short(swarm.world, &mut swarm.land[id], &stock, dice);
    }
    if is_awake && swarm.land[id].is_alive() && swarm.is_due(id, 12) {
        shed_a_kernel(swarm, id);
    }
    if swarm.land[id].queen.is_none() && swarm.is_due(id, 20) {
        dwindle(swarm, id);
    }
}

/// Rain wears down those in the open twice as fast.
fn fade_trails(swarm: &mut Swarm, id: ColonyId) {
    swarm.land[id].trails.retain(|&pos, strength| {
        *strength = strength.saturating_sub(1 + u8::from(swarm.is_raining && swarm.world.is_outdoors(pos)));
        *strength > 0
    });
}

/// From a plant, or in a world without wildlife from the grass. Where cobs are hidden, they are all the food there is.
fn shed_a_kernel(swarm: &mut Swarm, id: ColonyId) {
    let (colony, world) = (&swarm.land[id], &*swarm.world);
    let pasture = Rect::around(colony.mouth, PASTURE, PASTURE / 3);
    let loose =
        swarm.land.items.values().filter(|item| pasture.contains(item.at) && !colony.nest.contains(item.at));
    if loose.count() >= MOST_WINDFALLS
        || swarm.land.cobs.keys().any(|cob| cob.distance(colony.mouth) <= 2 * Nest::REACH)
    {
        return;
    }
    let places: Vec<TilePos> = match &world.fauna {
        Some(fauna) => {
            let plants = fauna.habitats.iter().flat_map(|habitat| &habitat.plants);
            plants
                .filter(|plant| plant.bare_for == 0 && pasture.contains(plant.at))
                .map(|plant| plant.at)
                .collect()
        }
        None => {
            let is_grassy = |pos: &TilePos| world.layers().blocks.get(pos.below()) == Some(BlockId::GRASS);
            pasture.columns().filter_map(|x| world.surface_at(x)).filter(is_grassy).collect()
        }
    };
    if let Some(at) = any_of(&places, swarm.dice("windfall", id.0.into()))
        .filter(|_| swarm.land.items.len() < Antland::MOST_ITEMS)
    {
        swarm.land.put(at, Load::Kernel);
    }
}

fn dwindle(swarm: &mut Swarm, id: ColonyId) {
    let oldest = swarm.members(id).next();
    match oldest {
        Some(me) => crawling::die(swarm, me),
        None if !swarm.land[id].is_awake => swarm.land[id].workers = swarm.land[id].workers.saturating_sub(1),
        None => {}
    }
}

/// Items and cobs drop to the floor, and are nudged out of what has buried them.
pub(super) fn settle(swarm: &mut Swarm) {
    if !swarm.clock.0.is_multiple_of(TICKS_TO_DROP_A_TILE) {
        return;
    }
    for item in swarm.land.items.values_mut() {
        item.at = settled(swarm.world, item.at);
    }
    for from in Vec::from_iter(swarm.land.cobs.keys().copied()) {
        let to = settled(swarm.world, from);
        if !swarm.land.cobs.contains_key(&to)
            && let Some(cob) = swarm.land.cobs.remove(&from)
        {
            swarm.land.cobs.insert(to, cob);
        }
    }
}

fn settled(world: &World, at: TilePos) -> TilePos {
    if world.is_solid(at) {
        refuge_near(world, at).unwrap_or(world.bounds().nearest(at.above()))
    } else if is_dry_air(world, at.below()) {
        at.below()
    } else {
        at
    }
}
