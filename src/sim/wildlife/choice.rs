//! What a creature that is safe and not busy does next: the first of these that applies.

use super::vitals::Want;
use super::{State, Topic, Wild, fighting, mating, moving};
use crate::content::Gene;
use crate::motion::Manner;
use crate::world::TilePos;
use crate::world::fauna::Diet;

/// The young follow when their mother is further off than this, in tiles.
const APRON_STRING: i32 = 10;
/// How far it goes for food or water that it does not need yet.
const AT_HAND: i32 = 12;
/// It moves for the sake of a gain in comfort of this much.
const DISCOMFORT: f32 = 0.03;

pub(super) fn choose(wild: &mut Wild, me: usize) {
    let vitals = wild.creature(me).life.vitals;
    let (hunger, thirst, weariness) = (vitals.hunger(), vitals.thirst(), vitals.weariness());
    let is_desperate = hunger.max(thirst) == Want::Urgent;
    let has_chosen = (!is_desperate && (follow_mother(wild, me) || seek_comfort(wild, me)))
        || (weariness >= Want::Seeking && !is_desperate && go_to_bed(wild, me, weariness))
        || (thirst >= hunger.max(Want::Seeking) && quench(wild, me, thirst))
        || (hunger >= Want::Seeking && feed(wild, me, hunger))
        || (thirst >= Want::Seeking && quench(wild, me, thirst))
        || (vitals.is_content() && mating::seek_mate(wild, me))
        || (thirst == Want::Idle && go_for(wild, me, Topic::Water, thirst))
        || (hunger == Want::Idle && go_for(wild, me, Topic::Food, hunger))
        || (weariness == Want::Idle
            && vitals.is_content()
            && is_bedtime(wild, me)
            && go_to_bed(wild, me, weariness));
    if !has_chosen {
        wild.enter(me, if vitals.is_content() { State::Wander } else { State::Explore });
        moving::roam(wild, me);
    }
}

/// Those that see in the dark sleep by day.
fn is_bedtime(wild: &Wild, me: usize) -> bool {
    wild.almanac.is_night() != (wild.creature(me).nature.stats.night_sight > 0.85)
}

fn follow_mother(wild: &mut Wild, me: usize) -> bool {
    let nature = &wild.creature(me).nature;
    let mother = nature
        .mother
        .filter(|_| !nature.is_adult && nature.stats.has(Gene::Paternity))
        .and_then(|id| wild.find(id));
    let goal = mother.filter(|&mother| (APRON_STRING..6 * APRON_STRING).contains(&wild.distance(me, mother)));
    goal.is_some_and(|mother| moving::set_out(wild, me, State::FollowParent, wild.feet(mother), 3))
}

fn seek_comfort(wild: &mut Wild, me: usize) -> bool {
    let exposure = wild.exposure_at(me, wild.feet(me));
    // Where nothing near is better, it looks again only now and then.
    if exposure < 2.0 * DISCOMFORT || !wild.creature(me).life.brain.thoughts.is_multiple_of(64) {
        return false;
    }
    let gain = |at: TilePos| ((exposure - wild.exposure_at(me, at)) / DISCOMFORT) as i32;
    let route = moving::best_way(wild, me, |at, manner| if manner == Manner::Walk { gain(at) } else { 0 });
    !route.is_empty() && moving::take(wild, me, State::SeekComfort, route)
}

/// On dry ground, away from what has frightened it; if it is exhausted, on the nearest.
fn go_to_bed(wild: &mut Wild, me: usize, weariness: Want) -> bool {
    let (memory, here) = (&wild.creature(me).life.memory, wild.feet(me));
    let unease =
        |at: TilePos| at.distance(here) + if weariness == Want::Urgent { 0 } else { 2 * memory.dread_at(at) };
    let jostling = moving::jostling(wild, me);
    let route = moving::best_way(wild, me, |at, manner| {
        -unease(at) - 6 * jostling(at) - 1000 * i32::from(manner != Manner::Walk)
    });
    moving::take(wild, me, State::GoToBed, route)
}

/// With no water to be had, there is some in food.
fn quench(wild: &mut Wild, me: usize, thirst: Want) -> bool {
    go_for(wild, me, Topic::Water, thirst) || feed(wild, me, thirst)
}

/// An omnivore hunts only when it knows of nothing to eat, and is in real need.
fn feed(wild: &mut Wild, me: usize, want: Want) -> bool {
    let hunts = match wild.creature(me).nature.stats.diet {
        Diet::Herbivore => false,
        Diet::Omnivore => want == Want::Urgent,
        Diet::Carnivore => true,
    };
    go_for(wild, me, Topic::Food, want) || (hunts && fighting::hunt(wild, me))
}

fn go_for(wild: &mut Wild, me: usize, topic: Topic, want: Want) -> bool {
    let (memory, here) = (&wild.creature(me).life.memory, wild.feet(me));
    let is_worth_it = |at: &TilePos| want > Want::Idle || at.distance(here) + memory.dread_at(*at) <= AT_HAND;
    let Some(place) = memory.best(topic, here, want == Want::Urgent).filter(is_worth_it) else {
        return false;
    };
    let (state, reach) = if topic == Topic::Water { (State::GoToDrink, 2) } else { (State::GoToEat, 1) };
    wild.creature_mut(me).life.brain.place = place;
    moving::set_out(wild, me, state, place, reach)
}
