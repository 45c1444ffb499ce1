//! What happens by the hour and by the day, all over the world.

use super::creature::Nature;
use super::{Deed, TICKS_A_BEAT, Wild};
use crate::ecology::{can_grow_at, reseed};
use crate::sim::almanac::TICKS_PER_HOUR;
use crate::world::fauna::{DAYS_A_YEAR, Fate, Plant};

pub(crate) const TICKS_A_DAY: u64 = 24 * TICKS_PER_HOUR;

pub(super) fn keep(wild: &mut Wild) {
    let (world, watched) = (wild.world, wild.wilds.watched);
    if wild.clock.0.is_multiple_of(TICKS_A_BEAT) {
        for habitat in wild.fauna.habitats.iter_mut().filter(|habitat| habitat.area.overlaps(watched)) {
            habitat.plants.retain(|plant| can_grow_at(world, plant.at, plant.forage));
        }
    }
    if wild.clock.next().0.is_multiple_of(TICKS_PER_HOUR) {
        for (index, habitat) in (0..).zip(&mut wild.fauna.habitats) {
            habitat.plants.iter_mut().for_each(Plant::grow_for_an_hour);
            reseed(habitat, world, wild.dice.nth(wild.clock.0).stream("seeds").nth(index));
        }
    }
    let first_day = u64::from(wild.fauna.plan.generations) * u64::from(DAYS_A_YEAR);
    if u64::from(wild.fauna.day) < first_day + wild.calendar.0 / TICKS_A_DAY {
        wild.fauna.live_a_day(wild.dice);
        (0..wild.beasts.len()).for_each(|me| grow_older(wild, me));
    }
}

fn grow_older(wild: &mut Wild, me: usize) {
    let creature = &mut *wild.beasts[me].creature;
    let Some((species, animal)) = wild.fauna.habitats[usize::from(creature.home)].animal(creature.id) else {
        return;
    };
    let before = std::mem::replace(&mut creature.nature, Nature::of(species, animal));
    if f32::from(animal.age) >= animal.stats.lifespan {
        creature.life.vitals.harm(100.0, Fate::OldAge);
    } else if animal.is_adult() && !before.is_adult {
        wild.tell(me, Deed::GrewUp);
    }
}
