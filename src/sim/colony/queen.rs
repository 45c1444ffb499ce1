//! The queen digs until she has a chamber, and from then on turns kernels into eggs.

use super::books::Books;
use super::{Job, Swarm, Task, carrying, digging};
use crate::world::TilePos;
use crate::world::colony::{Colony, ColonyId, Load, Purpose, Stock};

/// What an egg costs her, and what a kernel gives.
const EGG_ENERGY: u8 = 5;
const FIRST_BROOD: u32 = 4;

pub(super) fn choose(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let (colony, here) = (swarm.colony(me), swarm.place(me));
    if colony.nest.chamber_at(here) != Some(Purpose::Queen) {
        return walk_in_her_chamber(swarm, me, Job::GoInside, 0)
            || digging::nearby(swarm, me, books)
            || digging::anywhere(swarm, me, books);
    } else if can_lay(colony, &books.stock) {
        return walk_in_her_chamber(swarm, me, Job::Lay, Task::HANDLING);
    }
    let is_hers = |at: TilePos| colony.nest.index_at(at) == colony.nest.index_at(here) && is_hungry(colony);
    let kernels =
        carrying::unclaimed(swarm, books).filter(|(_, item)| item.load == Load::Kernel && is_hers(item.at));
    let Some(kernel) = kernels.min_by_key(|(_, item)| item.at.distance(here)) else { return false };
    let route = swarm.known_ground(me).route_to(here, kernel.1.at, 1);
    swarm.assign(me, Task { job: Job::Eat, ..carrying::fetching(kernel) }, route)
}

fn walk_in_her_chamber(swarm: &mut Swarm, me: usize, job: Job, ticks: u16) -> bool {
    let (nest, here) = (&swarm.colony(me).nest, swarm.place(me));
    let chamber = nest.finished(Purpose::Queen).min_by_key(|chamber| !chamber.contains(here));
    let Some(spot) = chamber.and_then(|chamber| swarm.spot_in(chamber, swarm.dice_for(me, "spot"))) else {
        return false;
    };
    let route = swarm.known_ground(me).route_to(here, spot, 0);
    swarm.assign(me, Task::to(job, spot, ticks), route)
}

pub(super) fn can_lay(colony: &Colony, stock: &Stock) -> bool {
    colony.queen >= Some(EGG_ENERGY)
        && stock.has_room_for_an_egg()
        && 1 + stock.workers + stock.eggs < colony.most_ants()
}

pub(super) fn is_hungry(colony: &Colony) -> bool {
    colony.queen.is_some_and(|energy| energy + EGG_ENERGY <= Colony::FULL_ENERGY)
}

pub(super) fn eat(swarm: &mut Swarm, me: usize, task: Task) {
    let colony = swarm.ant(me).colony;
    if swarm.land.items.remove(&task.item).is_some() {
        digest(&mut swarm.land[colony]);
    }
}

pub(super) fn digest(colony: &mut Colony) {
    colony.queen = colony.queen.map(|energy| (energy + EGG_ENERGY).min(Colony::FULL_ENERGY));
    colony.kernels_eaten = colony.kernels_eaten.saturating_add(1);
}

pub(super) fn lay(swarm: &mut Swarm, me: usize) {
    lay_at(swarm, swarm.ant(me).colony, swarm.place(me));
}

pub(super) fn lay_at(swarm: &mut Swarm, id: ColonyId, at: TilePos) {
    let colony = &mut swarm.land[id];
    colony.queen = colony.queen.map(|energy| energy.saturating_sub(EGG_ENERGY));
    colony.eggs_laid = colony.eggs_laid.saturating_add(1);
    let is_of_first_brood = colony.eggs_laid <= FIRST_BROOD;
    swarm.land.put(at, Load::Egg { colony: id, age: 0, is_of_first_brood });
}
