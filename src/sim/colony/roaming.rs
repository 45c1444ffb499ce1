//! Scouting, coming home, being lost, and doing nothing.

use rand::RngExt;

use super::books::Books;
use super::swarm::any_of;
use super::{Job, SECOND, Swarm, Task, jobs};
use crate::motion::crawl::Route;
use crate::world::TilePos;

/// A trip is short enough for its trail to last until the scout is home.
const LEGS: u8 = 10;
const STEPS_A_LEG: usize = 12;
/// In tiles.
const SHORTEST_LEG: i32 = 3;

pub(super) fn scout_if_few_do(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    books.are_few(books.exploring) && scout(swarm, me)
}

pub(super) fn scout(swarm: &mut Swarm, me: usize) -> bool {
    let heading = if swarm.dice_for(me, "heading").rng().random() { 1 } else { -1 };
    let route =
        if swarm.world.is_open_air(swarm.place(me)) { leg(swarm, me, heading) } else { way_out(swarm, me) };
    swarm.assign(me, Task { rounds: LEGS, ..Task::to(Job::Explore, TilePos::new(heading, 0), 0) }, route)
}

pub(super) fn scout_on(swarm: &mut Swarm, me: usize, task: Task) {
    let books = Books::of(swarm, swarm.ant(me).colony);
    if !jobs::take_what_is_sensed(swarm, me, &books) {
        let route = (task.rounds > 0).then(|| leg(swarm, me, task.target.x)).flatten();
        _ = swarm.assign(me, Task { rounds: task.rounds.saturating_sub(1), ..task }, route)
            || go_inside(swarm, me);
    }
}

/// It keeps its heading and the open air, and trails repel it. `None` at a dead end.
fn leg(swarm: &Swarm, me: usize, heading: i32) -> Option<Route> {
    let (colony, here, dice) = (swarm.colony(me), swarm.place(me), swarm.dice_for(me, "leg"));
    let worth = |pos: TilePos, steps: usize| {
        let bonus =
            i32::from(!colony.trails.contains_key(&pos)) * 3 + i32::from(swarm.world.is_open_air(pos)) * 8;
        2 * heading * (pos.x - here.x) + steps as i32 + bonus + (dice.bits(pos) % 3) as i32
    };
    let is_outside = |pos: TilePos| {
        !colony.nest.contains(pos)
            || pos.distance(colony.mouth) <= 3
            || !swarm.world.is_underground(pos.offset(0, -2))
    };
    if_it_leads_away(here, swarm.crawl(is_outside).route_to_best(here, STEPS_A_LEG, worth))
}

/// An ant that is walled in waits, and does not pace its cell.
fn if_it_leads_away(here: TilePos, route: Route) -> Option<Route> {
    route.iter().any(|pos| pos.distance(here) >= SHORTEST_LEG).then_some(route)
}

pub(super) fn go_outside(swarm: &mut Swarm, me: usize) -> bool {
    let route = swarm.is_indoors(me).then(|| way_out(swarm, me)).flatten();
    swarm.assign(me, Task::to(Job::GoOutside, swarm.colony(me).mouth, 0), route)
}

fn way_out(swarm: &Swarm, me: usize) -> Option<Route> {
    let colony = swarm.colony(me);
    // A mouth may lie in a cave.
    let is_out = |pos: TilePos| {
        !colony.nest.contains(pos) && (pos.y <= colony.mouth.y || swarm.world.is_open_air(pos))
    };
    let (crawl, here) = (swarm.known_ground(me), swarm.place(me));
    if is_out(here) {
        leg(swarm, me, if swarm.ant(me).id.0.is_multiple_of(2) { 1 } else { -1 })
    } else {
        crawl.route_to_any(here, is_out)
    }
}

/// To a chamber, or else to any part of the nest. With no known way there, it is lost.
pub(super) fn go_inside(swarm: &mut Swarm, me: usize) -> bool {
    let (colony, here) = (swarm.colony(me), swarm.place(me));
    let is_home =
        |pos: TilePos| colony.nest.contains(pos) || (colony.nest.parts.is_empty() && pos == colony.mouth);
    let route = to_any_chamber(swarm, me).or_else(|| swarm.known_ground(me).route_to_any(here, is_home));
    swarm.assign(me, Task::to(Job::GoInside, colony.mouth, 0), route) || wander_homeward(swarm, me, LEGS)
}

/// After ten legs it gives up, and does whatever can be done where it is.
pub(super) fn search_for_home(swarm: &mut Swarm, me: usize, task: Task) {
    if task.rounds > 0 && !swarm.is_indoors(me) {
        let (colony, here) = (swarm.colony(me), swarm.place(me));
        let route = swarm.known_ground(me).route_to_any(here, |pos| colony.nest.contains(pos));
        _ = swarm.assign(me, Task::to(Job::GoInside, task.target, 0), route)
            || wander_homeward(swarm, me, task.rounds - 1);
    }
}

fn wander_homeward(swarm: &mut Swarm, me: usize, rounds: u8) -> bool {
    let (colony, dice) = (swarm.colony(me), swarm.dice_for(me, "lost"));
    let worth = |pos: TilePos, steps: usize| {
        100 * i32::from(colony.nest.contains(pos)) + steps as i32 - pos.distance(colony.mouth)
            + (dice.bits(pos) % 16) as i32
    };
    let route = swarm.crawl(|_| true).route_to_best(swarm.place(me), STEPS_A_LEG, worth);
    swarm.assign(
        me,
        Task { rounds, ..Task::to(Job::Lost, colony.mouth, 0) },
        if_it_leads_away(swarm.place(me), route),
    )
}

pub(super) fn rest(swarm: &mut Swarm, me: usize, books: &Books) -> bool {
    let ticks = swarm.dice_for(me, "rest").rng().random_range(10..=30) * SECOND as u16;
    let route = books.are_few(books.resting).then(|| to_any_chamber(swarm, me)).flatten();
    swarm.assign(me, Task::to(Job::Rest, swarm.place(me), ticks), route)
}

pub(super) fn wait(swarm: &mut Swarm, me: usize) {
    swarm.assign(me, Task::to(Job::Wait, swarm.place(me), 3 * SECOND as u16), Some(Route::new()));
}

/// To any open tile of it, so that ants sit on its walls too.
fn to_any_chamber(swarm: &Swarm, me: usize) -> Option<Route> {
    let chamber = any_of(&Vec::from_iter(swarm.colony(me).nest.chambers()), swarm.dice_for(me, "chamber"))?;
    let open = Vec::from_iter(chamber.tiles().filter(|&pos| !swarm.world.is_solid(pos)));
    swarm.known_ground(me).route_to(swarm.place(me), any_of(&open, swarm.dice_for(me, "seat"))?, 0)
}
