//! Finding kernels and eggs, and taking each to where it belongs.

use super::books::Books;
use super::swarm::{SENSES, any_of};
use super::{Job, Swarm, Task, digging, roaming};
use crate::motion::crawl::Route;
use crate::world::TilePos;
use crate::world::colony::{Item, ItemId, Load, Purpose, Stock};

/// How many steps off a cob an ant can pluck from it.
const COB_REACH: i32 = 1;

/// The nearest loose kernel or cob that it senses.
pub(super) fn gather(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let here = swarm.place(me);
    let is_for_the_queen = books.is_queen_short() && books.stock.food + books.incoming < Stock::QUEENS_SHARE;
    let is_sensed =
        |at: TilePos| at.distance(here) <= SENSES && (books.has_room_for_food() || is_for_the_queen);
    let is_stored =
        |at: TilePos| swarm.land.colonies.iter().any(|colony| colony.nest.chamber_at(at).is_some());
    let kernels = unclaimed(swarm, books)
        .filter(|(_, item)| item.load == Load::Kernel && is_sensed(item.at) && !is_stored(item.at));
    let cobs = swarm.land.cobs.iter().filter(|(at, cob)| cob.kernels > 0 && is_sensed(**at));
    let tasks = kernels.map(fetching).chain(cobs.map(|(&at, _)| Task::to(Job::Harvest, at, Task::HANDLING)));
    let Some(task) = tasks.min_by_key(|task| task.target.distance(here)) else { return false };
    let reach = if task.job == Job::Harvest { COB_REACH } else { 0 };
    let route = swarm.ground_in_sight(me).route_to(here, task.target, reach);
    swarm.assign(me, task, route.filter(|_| delivery(swarm, me, Load::Kernel, books).is_some()))
}

/// Moves something that is misplaced, or takes a kernel from a store to the queen.
pub(super) fn tidy(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let (colony, stock) = (swarm.colony(me), books.stock);
    let is_queen_hungry = books.is_queen_short()
        && colony.queen.is_some()
        && stock.queens_food + books.for_the_queen.iter().sum::<usize>() < Stock::QUEENS_SHARE;
    let is_to_be_moved = |item: &Item| match (item.load, colony.nest.chamber_at(item.at)) {
        (Load::Kernel, Some(Purpose::Food)) => is_queen_hungry,
        (Load::Kernel, Some(Purpose::Queen)) => {
            stock.queens_food > Stock::QUEENS_SHARE && books.has_room_for_food()
        }
        (Load::Kernel, _) => colony.nest.contains(item.at) && (books.has_room_for_food() || is_queen_hungry),
        (Load::Egg { colony: owner, .. }, _) if owner != swarm.ant(me).colony => false,
        (_, Some(Purpose::Eggs)) => false,
        (_, Some(_)) => stock.chambers[2] > 0,
        (_, None) => stock.chambers != [0; 3],
    };
    let tasks: Vec<Task> =
        unclaimed(swarm, books).filter(|(_, item)| is_to_be_moved(item)).map(fetching).collect();
    let Some(task) = any_of(&tasks, swarm.dice_for(me, "item")) else { return false };
    let (route, load) =
        (swarm.known_ground(me).route_to(swarm.place(me), task.target, 0), swarm.land.items[&task.item].load);
    swarm.assign(me, task, route.filter(|_| delivery(swarm, me, load, books).is_some()))
}

/// The nest forgets a cob that is gone, bare, or at the end of no trail.
pub(super) fn harvest(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let (id, here) = (swarm.ant(me).colony, swarm.place(me));
    // One that is outside may itself be the one that is cut off.
    while books.has_room_for_food() && swarm.is_indoors(me) && swarm.has_time_to_think() {
        let known = Vec::from_iter(swarm.land[id].known_cobs.iter().copied());
        let Some(at) = any_of(&known, swarm.dice_for(me, "cob")) else { break };
        let cob = swarm.land.cobs.get(&at).filter(|cob| cob.kernels > 0);
        let route = cob.and_then(|_| swarm.known_ground(me).route_to(here, at, COB_REACH));
        if swarm.assign(me, Task::to(Job::Harvest, at, Task::HANDLING), route) {
            return true;
        }
        swarm.land[id].known_cobs.remove(&at);
    }
    false
}

pub(super) fn carry_off(swarm: &mut Swarm, me: usize, load: Load, books: &Books) -> bool {
    if load == Load::Spoil {
        return digging::carry_out(swarm, me);
    }
    let (here, route) = (swarm.place(me), delivery(swarm, me, load, books));
    let spot = route.as_ref().and_then(|route| route.first().copied()).unwrap_or(here);
    swarm.assign(me, Task::to(Job::Deliver, spot, Task::HANDLING), route)
        || (books.stock.chambers != [0; 3] && !swarm.is_indoors(me) && roaming::go_inside(swarm, me))
        || swarm.assign(me, Task::to(Job::Deliver, here, Task::HANDLING), Some(Route::new()))
}

/// To the emptiest chamber of the right kind, or else the nearest. An ant asks before it picks
/// anything up, or one that is cut off would lift and drop the same thing for ever.
fn delivery(swarm: &Swarm, me: usize, load: Load, books: &Books) -> Option<Route> {
    let purpose = match load {
        Load::Kernel if books.is_queen_short() && swarm.colony(me).queen.is_some() => Purpose::Queen,
        Load::Kernel | Load::Spoil => Purpose::Food,
        Load::Egg { .. } => Purpose::Eggs,
    };
    let (nest, here) = (&swarm.colony(me).nest, swarm.place(me));
    let mut fullness = vec![0; nest.parts.len()];
    let bound_for = swarm.ants.iter().map(|other| other.ant.task).filter(|task| task.job == Job::Deliver);
    let places = swarm.land.items.values().map(|item| item.at).chain(bound_for.map(|task| task.target));
    places.filter_map(|at| nest.index_at(at)).for_each(|index| fullness[index] += 1);
    let emptiest = nest
        .finished(purpose)
        .min_by_key(|chamber| nest.index_at(chamber.area().centre()).map(|index| fullness[index]));
    let spot = swarm.spot_in(emptiest.or_else(|| nest.chambers().next())?, swarm.dice_for(me, "spot"));
    let is_fit = |pos: TilePos| nest.chamber_at(pos) == Some(purpose) && swarm.world.is_solid(pos.below());
    let crawl = swarm.known_ground(me);
    spot.and_then(|spot| crawl.route_to(here, spot, 0)).or_else(|| crawl.route_to_any(here, is_fit))
}

pub(super) fn pick_up(swarm: &mut Swarm, me: usize, task: Task) {
    if swarm.land.items.get(&task.item).is_some_and(|item| item.at == task.target) {
        swarm.ant_mut(me).load = swarm.land.items.remove(&task.item).map(|item| item.load);
    }
}

pub(super) fn pluck(swarm: &mut Swarm, me: usize, task: Task) {
    if let Some(cob) = swarm.land.cobs.get_mut(&task.target).filter(|cob| cob.kernels > 0) {
        cob.kernels -= 1;
        swarm.ant_mut(me).load = Some(Load::Kernel);
    }
}

pub(super) fn put_down(swarm: &mut Swarm, me: usize) {
    if let Some(load) = swarm.ant_mut(me).load.take() {
        swarm.land.put(swarm.place(me), load);
    }
}

pub(super) fn unclaimed<'a>(swarm: &'a Swarm, books: &'a Books) -> impl Iterator<Item = (ItemId, Item)> + 'a {
    swarm.land.items.iter().map(|(&id, &item)| (id, item)).filter(|(id, _)| !books.claimed_items.contains(id))
}

pub(super) fn fetching((id, item): (ItemId, Item)) -> Task {
    Task { item: id, ..Task::to(Job::Fetch, item.at, Task::HANDLING) }
}
