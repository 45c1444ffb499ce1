//! A habitat's plants and carrion are shared out, each animal's part by how well it searches.

use wide::f32x4;

use super::Day;
use super::plants::daily_yield;
use super::stats::lesser;
use crate::content::Forage;
use crate::world::fauna::{Diet, Habitat, Herd, Stats};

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
    pub(super) fn carnivores(&self) -> usize {
        self.animals.iter().filter(|animal| animal.stats.diet == Diet::Carnivore).count()
    }

    /// From 0 for a pack of hunters to 1. An omnivore goes where its herd goes, and so eats much as the others do.
    pub(super) fn grazing(&self) -> f32 {
        (1.0 - self.carnivores() as f32 / self.animals.len().max(1) as f32 / PACK).max(0.0)
    }
}

pub(super) fn feed(day: &Day, habitat: &mut Habitat, carrion: f32) {
    let mut clumps = [0_u16; 3];
    habitat.plants.iter().for_each(|plant| clumps[plant.forage as usize] += 1);
    let yield_of = |forage: Forage| f32::from(clumps[forage as usize]) * daily_yield(forage, day.biology);
    let food = f32x4::from_array([
        yield_of(Forage::Grass) + yield_of(Forage::Bush),
        yield_of(Forage::Fruit),
        carrion,
        0.0,
    ]);

    // An animal feeds by day where there is one, and the ground that it searches goes with the square of its sight.
    let darkness = day.darkness_in(habitat) * day.darkness_in(habitat);
    let (mut claims, mut total, mut count) = ([f32x4::ZERO; Habitat::MOST_ANIMALS], f32x4::ZERO, 0);
    for herd in &habitat.herds {
        let grazing = herd.grazing();
        let tastes =
            [[1.0, 1.0, 0.0, 0.0], [grazing, grazing, 1.0 - grazing / 2.0, 0.0], [0.0, 0.0, 1.0, 0.0]];
        for (claim, animal) in claims[count..].iter_mut().zip(&herd.animals) {
            let (stats, sight) = (&animal.stats, usual_sight(&animal.stats, darkness));
            *claim = f32x4::from_array(stats.foraging)
                * f32x4::from_array(tastes[stats.diet as usize])
                * (animal.growth() * sight * sight);
            total += *claim;
        }
        count += herd.animals.len();
    }
    let (portions, mut claims) = (food / total.fast_max(f32x4::ONE), claims.iter());
    for herd in &mut habitat.herds {
        for (animal, &claim) in
            herd.animals.iter_mut().zip(&mut claims).filter(|(animal, _)| !animal.is_abroad)
        {
            let [low, fruit, meat, _] = (claim * portions).to_array();
            let used = animal.stats.energy_use * animal.growth();
            animal.energy.add(lesser((low + fruit + meat) * animal.stats.digestion, APPETITE * used) - used);
        }
    }
}
