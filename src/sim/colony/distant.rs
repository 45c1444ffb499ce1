//! A wild colony that nobody is near has no ants, only their number.

use super::swarm::any_of;
use super::{Ant, Swarm, crawling, queen};
use crate::nesting;
use crate::sim::Input;
use crate::world::TilePos;
use crate::world::colony::{Antland, ColonyId, Load, Purpose, Stock};

/// It wakes when the view comes this near to its nest, and sleeps when that is further off than any scout goes. In tiles.
const WAKING: i32 = 48;
const SLEEPING: i32 = 128;
/// The counters move once in so many seconds.
const STEP: u64 = 20;
/// With so many workers, a kernel comes in at every step.
const FULL_HARVEST: f64 = 40.0;

pub(super) fn wake_or_sleep(swarm: &mut Swarm, id: ColonyId, input: &Input) {
    let colony = &swarm.land[id];
    let near = colony.nest.area().grown(if colony.is_awake { SLEEPING } else { WAKING });
    let views = [Some(input.sight_around(swarm.player.feet_tile())), input.sight];
    let is_watched = !colony.is_wild || views.into_iter().flatten().any(|view| view.overlaps(near));
    match (colony.is_awake, is_watched) {
        (false, true) => wake(swarm, id),
        (true, false) => {
            Vec::from_iter(swarm.members(id)).into_iter().for_each(|me| crawling::leave(swarm, me));
            swarm.land[id].trails.clear();
        }
        _ => {}
    }
    swarm.land[id].is_awake = is_watched;
}

fn wake(swarm: &mut Swarm, id: ColonyId) {
    let (colony, dice) = (&swarm.land[id], swarm.dice("waking", id.0.into()));
    let (mouth, has_queen) = (colony.mouth, colony.queen.is_some());
    let open = Vec::from_iter(
        colony.nest.area().positions().filter(|&pos| colony.nest.contains(pos) && !swarm.world.is_solid(pos)),
    );
    for worker in 0..colony.workers {
        swarm.embody(id, any_of(&open, dice.nth(worker.into())).unwrap_or(mouth), false, Ant::GROWN);
    }
    if has_queen {
        swarm.embody(id, spot_for(swarm, id, Purpose::Queen).unwrap_or(mouth), true, Ant::GROWN);
    }
}

/// At about the pace of a colony that is watched.
pub(super) fn run_on_counters(swarm: &mut Swarm, id: ColonyId) {
    if swarm.land[id].is_awake || !swarm.is_due(id, STEP) {
        return;
    }
    let (stock, mouth) = (Stock::of(swarm.land, id), swarm.land[id].mouth);
    let is_lucky = swarm.dice("harvest", 0).chance(mouth, stock.workers as f64 / FULL_HARVEST);
    let has_room = stock.food < stock.food_capacity() && swarm.land.items.len() < Antland::MOST_ITEMS;
    if let Some(at) = spot_for(swarm, id, Purpose::Food).filter(|_| is_lucky && has_room) {
        swarm.land.put(at, Load::Kernel);
    }
    if let Some(at) = spot_for(swarm, id, Purpose::Eggs).filter(|_| queen::can_lay(&swarm.land[id], &stock)) {
        queen::lay_at(swarm, id, at);
    } else if queen::is_hungry(&swarm.land[id]) && 2 * stock.food > stock.food_capacity() {
        // She lives on the surplus, so a raider always finds something.
        let nest = &swarm.land[id].nest;
        let stored = swarm
            .land
            .items
            .iter()
            .find(|(_, item)| item.load == Load::Kernel && nest.chamber_at(item.at).is_some());
        if let Some((&kernel, _)) = stored {
            swarm.land.items.remove(&kernel);
            queen::digest(&mut swarm.land[id]);
        }
    }
    _ = (0..stock.workers).all(|_| nesting::dig_the_most_exposed(swarm.world, &mut swarm.land[id]));
}

fn spot_for(swarm: &Swarm, id: ColonyId, purpose: Purpose) -> Option<TilePos> {
    let (chambers, dice) =
        (Vec::from_iter(swarm.land[id].nest.finished(purpose)), swarm.dice("counters", id.0.into()));
    swarm.spot_in(any_of(&chambers, dice)?, dice.nth(1))
}
