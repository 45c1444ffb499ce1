//! Eating and drinking.

use super::vitals::Want;
use super::{Corpse, Deed, State, Topic, Wild};
use crate::content::{Forage, Gene};
use crate::world::fauna::{Diet, Level, Plant};
use crate::world::{Fluid, Rect, TilePos};

/// A mouthful takes this many thoughts.
const CHEWING: u16 = 8;
const SIP: f32 = 2.0;
/// The water in food, for each point of its energy.
const JUICE: f32 = 2.5;
/// The energy that a bite tears from a corpse, for each point of damage.
const TEARING: f32 = 0.4;
/// The poison in a mouthful of a corpse that has rotted through, in percent of health.
const ROT_POISON: f32 = 12.0;
const SATED: Level = Level::of(97.0);

/// The places of what it would eat.
pub(super) fn food_in<'a>(wild: &'a Wild, me: usize, area: Rect) -> impl Iterator<Item = TilePos> + 'a {
    let habitats = wild.fauna.habitats.iter().filter(move |habitat| habitat.area.grown(16).overlaps(area));
    let plants = habitats.flat_map(|habitat| &habitat.plants).filter(move |plant| browses(wild, me, plant));
    let corpses = wild.wilds.corpses.iter().filter(move |corpse| scavenges(wild, me, corpse));
    plants
        .map(|plant| plant.at)
        .chain(corpses.map(|corpse| corpse.body.feet_tile()))
        .filter(move |&at| area.contains(at))
}

fn browses(wild: &Wild, me: usize, plant: &Plant) -> bool {
    let stats = &wild.creature(me).nature.stats;
    stats.diet != Diet::Carnivore
        && plant.bare_for == 0
        && (plant.forage != Forage::Fruit || stats.reaches_fruit())
}

/// Only a scavenger eats what has begun to rot, unless it is starving.
fn scavenges(wild: &Wild, me: usize, corpse: &Corpse) -> bool {
    let (stats, vitals) = (&wild.creature(me).nature.stats, &wild.creature(me).life.vitals);
    stats.diet != Diet::Herbivore
        && corpse.meat > Level::EMPTY
        && (corpse.rot() == 0.0 || stats.has(Gene::Scavenger) || vitals.hunger() == Want::Urgent)
}

/// False if it is full, or the food is gone.
pub(super) fn eat(wild: &mut Wild, me: usize) -> bool {
    let life = &wild.creature(me).life;
    let (place, is_full) =
        (life.brain.place, life.vitals.energy >= SATED && life.vitals.thirst() < Want::Seeking);
    let is_there = food_in(wild, me, Rect::around(place, 0, 0)).next().is_some();
    if !settle_to(wild, me, State::Eat, Topic::Food, is_there) || is_full {
        return false;
    }
    if wild.creature(me).life.brain.thoughts % CHEWING == CHEWING - 1 {
        let energy = bite_corpse(wild, me, place).or_else(|| bite_plant(wild, me, place)).unwrap_or(0.0);
        let creature = wild.creature_mut(me);
        creature.life.vitals.energy.add(energy * creature.nature.stats.digestion);
        creature.life.vitals.water.add(energy * JUICE);
    }
    true
}

/// False if it has had its fill, or the water is gone.
pub(super) fn drink(wild: &mut Wild, me: usize) -> bool {
    let is_there = wild.world.liquid(wild.creature(me).life.brain.place).fluid() == Some(Fluid::Water);
    if !settle_to(wild, me, State::Drink, Topic::Water, is_there) {
        return false;
    }
    if wild.creature(me).life.brain.thoughts.is_multiple_of(CHEWING / 2) {
        wild.tell(me, Deed::Drank);
    }
    let water = &mut wild.creature_mut(me).life.vitals.water;
    water.add(SIP);
    *water < Level::FULL
}

/// Turns to its place and enters `state`, unless nothing is there or it has not got there.
fn settle_to(wild: &mut Wild, me: usize, state: State, topic: Topic, is_there: bool) -> bool {
    let (place, here) = (wild.creature(me).life.brain.place, wild.feet(me));
    if !is_there {
        wild.creature_mut(me).life.memory.forget(topic, |known| known == place);
    } else if here.distance(place) > 2 {
        wild.remember(me, Topic::OutOfReach, place);
    } else {
        wild.enter(me, state);
        wild.creature_mut(me).life.legs.face(place.x - here.x);
        return true;
    }
    false
}

fn jaws(wild: &Wild, me: usize) -> f32 {
    let nature = &wild.creature(me).nature;
    (nature.stats.damage * nature.growth).max(5.0)
}

fn bite_plant(wild: &mut Wild, me: usize, place: TilePos) -> Option<f32> {
    let (damage, fauna) = (jaws(wild, me), &mut *wild.fauna);
    let mut plants = fauna.habitats.iter_mut().flat_map(|habitat| &mut habitat.plants);
    let plant = plants.find(|plant| plant.at == place && plant.bare_for == 0)?;
    let (energy, stripped) = (plant.bite(damage, &fauna.biology), plant.bare_for > 0);
    wild.tell(me, Deed::Grazed { stripped });
    Some(energy)
}

fn bite_corpse(wild: &mut Wild, me: usize, place: TilePos) -> Option<f32> {
    let is_it = |corpse: &Corpse| corpse.body.feet_tile() == place && scavenges(wild, me, corpse);
    let (index, bite) = (wild.wilds.corpses.iter().position(is_it)?, jaws(wild, me) * TEARING);
    let corpse = &mut wild.wilds.corpses[index];
    let (meat, rot) = (corpse.meat.points().min(bite), corpse.rot());
    corpse.meat.add(-bite);
    wild.tell(me, Deed::Devoured);
    let creature = wild.creature_mut(me);
    if creature.nature.stats.has(Gene::Scavenger) {
        return Some(meat * 1.2);
    }
    creature.life.vitals.poison.add(ROT_POISON * rot * rot);
    Some(meat * (1.0 - rot))
}
