//! Sends creatures on their way, and moves them along it.

use rand::RngExt;

use super::{State, Topic, Wild};
use crate::motion::{Manner, Ways};
use crate::world::TilePos;

/// The chance that an idle creature strolls off at a thought, and how far, in tiles.
const RESTLESSNESS: f64 = 0.08;
const STROLL: i32 = 9;
const SEARCH: i32 = 24;
/// It drifts back to its kin when the nearest is further off than this.
const LONELY: i32 = 8;

pub(super) fn step(wild: &mut Wild, me: usize) {
    let (legs, body) = (&wild.creature(me).life.legs, &wild.beasts[me].body);
    // One that stands still needs only to see, now and then, that its floor is still there.
    let is_still = legs.route.is_empty() && legs.is_grounded && body.velocity == Default::default();
    if !is_still || wild.is_due(me, 6) {
        let (ways, beast) =
            (Ways { world: wild.world, build: wild.creature(me).build() }, &mut wild.beasts[me]);
        beast.creature.life.legs.step(beast.body, &ways);
    }
}

/// False if there is no way, which it then remembers.
pub(super) fn set_out(wild: &mut Wild, me: usize, state: State, goal: TilePos, reach: i32) -> bool {
    if wild.creature(me).life.memory.is_out_of_reach(goal) {
        return false;
    }
    let ways = wild.ways(me);
    let Some(from) = ways.footing(wild.beasts[me].body) else { return false };
    match ways.route_to(from, goal, reach) {
        Some(route) => take(wild, me, state, route),
        None => {
            wild.remember(me, Topic::OutOfReach, goal);
            false
        }
    }
}

/// Always true, to end a chain of choices.
pub(super) fn take(wild: &mut Wild, me: usize, state: State, route: Vec<TilePos>) -> bool {
    wild.enter(me, state);
    wild.creature_mut(me).life.legs.follow(route);
    true
}

pub(super) fn best_way(wild: &Wild, me: usize, worth: impl Fn(TilePos, Manner) -> i32) -> Vec<TilePos> {
    let ways = wild.ways(me);
    ways.footing(wild.beasts[me].body).map_or(Vec::new(), |from| ways.route_to_best(from, worth))
}

/// For a place: how many others stand on it or beside it, or are on their way there.
pub(super) fn jostling(wild: &Wild, me: usize) -> impl Fn(TilePos) -> i32 + use<> {
    let bound_for = |other: usize| wild.creature(other).life.legs.route.first().copied();
    let taken: Vec<TilePos> =
        wild.near(me, SEARCH).map(|other| bound_for(other).unwrap_or(wild.feet(other))).collect();
    move |at: TilePos| taken.iter().filter(|other| other.distance(at) <= 1).count() as i32
}

/// A stroll near its kin, or a search that keeps its direction. Neither leads far from home.
pub(super) fn roam(wild: &mut Wild, me: usize) {
    let (creature, here, mut rng) = (wild.creature(me), wild.feet(me), wild.dice_for(me).rng());
    let (legs, is_searching) = (&creature.life.legs, creature.state() == State::Explore);
    let is_at_ease = legs.manner != Manner::Swim || creature.build().dives;
    if !legs.route.is_empty()
        || !rng.random_bool(if is_searching || !is_at_ease { 0.3 } else { RESTLESSNESS })
    {
        return;
    }
    let home = wild.fauna.habitats[usize::from(creature.home)].area;
    let kin = wild.kin(me).min_by_key(|&other| wild.distance(me, other)).map(|other| wild.feet(other));
    let towards = |x: i32| if x < here.x { -1 } else { 1 };
    let onward =
        legs.facing.sign() * if rng.random_ratio(1, if is_searching { 8 } else { 2 }) { -1 } else { 1 };
    let way = match kin {
        _ if !home.columns().contains(&here.x) => towards(home.centre().x),
        Some(kin) if !is_searching && kin.distance(here) > LONELY => towards(kin.x),
        _ => onward,
    };
    let wish = here.x + way * if is_searching { SEARCH } else { rng.random_range(2..=STROLL) };
    let (memory, dives) = (&creature.life.memory, creature.build().dives);
    let jostling = jostling(wild, me);
    let route = best_way(wild, me, |at, manner| {
        let is_restful = manner == Manner::Walk || (manner == Manner::Swim && dives);
        -(at.x - wish).abs() - memory.dread_at(at) / 2 - 3 * jostling(at) - 1000 * i32::from(!is_restful)
    });
    let legs = &mut wild.creature_mut(me).life.legs;
    // At a dead end it turns about.
    legs.face(if route.is_empty() { -way } else { way });
    legs.follow(route);
}
