//! A habitat's plants and carrion are shared out, each animal's part by how well it searches.

use super::Day;
use super::plants::daily_yield;
use crate::content::{Forage, Gene};
use crate::world::fauna::{Animal, Diet, Habitat, Herd, Stats};

/// A herd of which this share are carnivores lives by hunting.
const PACK: f32 = 0.25;
/// Nobody eats more in a day than this many days' needs.
const APPETITE: f32 = 2.0;

/// The share of its sight that it has there, over a whole day.
pub(super) fn usual_sight(stats: &Stats, darkness: f32) -> f32 {
    1.0 - darkness * (1.0 - stats.night_sight)
}

impl Day<'_> {
    /// The share of the day that is dark there.
    pub(super) fn darkness_in(&self, habitat: &Habitat) -> f32 {
        if habitat.is_cave { 1.0 } else { self.biology.figures.night }
    }
}

impl Herd {
    /// From 0 for a pack of hunters to 1. An omnivore goes where its herd goes, and so eats much as the others do.
    pub(super) fn grazing(&self) -> f32 {
        let hunters = self.animals.iter().filter(|animal| animal.stats.diet == Diet::Carnivore).count();
        (1.0 - hunters as f32 / self.animals.len().max(1) as f32 / PACK).max(0.0)
    }
}

/// How hard it goes after low plants, fruit and carrion.
#[inline]
fn claims(animal: &Animal, darkness: f32, grazing: f32) -> [f32; 3] {
    let stats = &animal.stats;
    let skill = 0.85 + stats.sight / 250.0 + stats.best_speed() / 2000.0;
    // It feeds by day where there is one, and the ground that it searches goes with the square of its sight.
    let sight = usual_sight(stats, darkness * darkness);
    let effort = animal.growth() * skill * sight * sight;
    let [plants, meat] = match stats.diet {
        Diet::Herbivore => [effort, 0.0],
        Diet::Omnivore => [effort * grazing, effort * (1.0 - grazing / 2.0)],
        Diet::Carnivore => [0.0, effort],
    };
    [
        plants,
        plants * f32::from(stats.reaches_fruit()),
        meat * if stats.has(Gene::Scavenger) { 1.2 } else { 1.0 },
    ]
}

pub(super) fn feed(day: &Day, habitat: &mut Habitat, carrion: f32) {
    let mut clumps = [0_u16; 3];
    habitat.plants.iter().for_each(|plant| clumps[plant.forage as usize] += 1);
    let [grass, bushes, fruit] = [Forage::Grass, Forage::Bush, Forage::Fruit]
        .map(|forage| f32::from(clumps[forage as usize]) * daily_yield(forage, day.biology));

    let (mut all, mut totals) = ([[0.0; 3]; Habitat::MOST_ANIMALS], [0.0_f32; 3]);
    let herds = habitat.herds.iter().map(|herd| (herd, herd.grazing()));
    let animals = herds.flat_map(|(herd, grazing)| herd.animals.iter().map(move |animal| (animal, grazing)));
    for (own, (animal, grazing)) in all.iter_mut().zip(animals) {
        *own = claims(animal, day.darkness_in(habitat), grazing);
        totals = std::array::from_fn(|food| totals[food] + own[food]);
    }
    let portions: [f32; 3] =
        std::array::from_fn(|food| [grass + bushes, fruit, carrion][food] / totals[food].max(1.0));
    for (own, animal) in all.iter().zip(habitat.herds.iter_mut().flat_map(|herd| &mut herd.animals)) {
        if !animal.is_abroad {
            let found: f32 = own.iter().zip(portions).map(|(claim, portion)| claim * portion).sum();
            let used = animal.stats.energy_use * animal.growth();
            animal.energy.add((found * animal.stats.digestion).min(APPETITE * used) - used);
        }
    }
}
