//! A female with energy to spare turns it into young. Any fed male of her herd is the father.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::Day;
use crate::content::Biology;
use crate::world::TilePos;
use crate::world::fauna::{Animal, AnimalId, Chromosome, Diet, Habitat, Level, Stats};

/// An animal with less energy than this looks for food, and not for a mate.
pub(crate) const WELL_FED: Level = Level::of(55.0);
const LARGEST_LITTER: usize = 5;

/// How many young a mother can pay for and still be fed.
pub(crate) fn litter_for(energy: Level, biology: &Biology) -> usize {
    (((energy.points() - WELL_FED.points()) / biology.figures.birth_cost) as usize).min(LARGEST_LITTER)
}

impl AnimalId {
    pub(crate) fn take_next(&mut self) -> Self {
        std::mem::replace(self, Self(self.0.wrapping_add(1)))
    }
}

impl Habitat {
    /// By one of its plants.
    pub(super) fn any_place(&self, rng: &mut impl Rng) -> TilePos {
        self.plants.choose(rng).map_or(self.area.centre(), |plant| plant.at)
    }
}

impl Animal {
    pub(crate) fn is_in_heat(&self) -> bool {
        self.chromosome.is_female() & (self.days_to_heat == 0) & self.is_adult()
    }

    /// One of a litter, at her cost.
    pub(crate) fn bear(
        &mut self,
        father: &Chromosome,
        id: AnimalId,
        (biology, reroll): (&Biology, f32),
        rng: &mut impl Rng,
    ) -> Self {
        let chromosome = Chromosome::child_of([&self.chromosome, father], reroll, biology, rng);
        self.energy.add(-biology.figures.birth_cost);
        self.days_to_heat = biology.figures.days_between_litters as u8;
        Self {
            id,
            chromosome,
            stats: Stats::of(chromosome.genes(biology), biology),
            age: 0,
            days_to_heat: 0,
            energy: Level::of(40.0),
            mother: Some(self.id),
            at: self.at,
            is_abroad: false,
        }
    }
}

pub(super) fn breed(day: &mut Day, habitat: &mut Habitat) {
    let (mut room, herds) = (habitat.room(), habitat.herds.len());
    let enough = Level::of(WELL_FED.points() + day.biology.figures.birth_cost);
    // Where room runs out, no herd is always the last to ask for it.
    let first = day.rng.random_range(0..herds.max(1) as u32) as usize;
    for herd in (first..first + herds).map(|herd| herd % herds) {
        for mother in 0..habitat.herds[herd].animals.len() {
            let animals = &habitat.herds[herd].animals;
            // One test of all three, since each alone is a branch that cannot be foreseen.
            if !((animals[mother].energy >= enough)
                & animals[mother].is_in_heat()
                & !animals[mother].is_abroad)
            {
                continue;
            }
            let litter = litter_for(animals[mother].energy, day.biology).min(room);
            let Some(father) = (litter > 0)
                .then(|| find_father(animals, animals[mother].stats.diet, &mut day.rng))
                .flatten()
            else {
                continue;
            };
            for _ in 0..litter {
                let (at, animals) = (habitat.any_place(&mut day.rng), &mut habitat.herds[herd].animals);
                let young = animals[mother].bear(
                    &father,
                    day.next_id.take_next(),
                    (day.biology, day.plan.reroll),
                    &mut day.rng,
                );
                animals.push(Animal { at, ..young });
            }
            room -= litter;
            day.tally.births = day.tally.births.saturating_add(litter as u32);
        }
    }
}

/// The first that she meets where she feeds. One who is hungry, or has another diet, does only if there is no other.
fn find_father(herd: &[Animal], diet: Diet, rng: &mut impl Rng) -> Option<Chromosome> {
    let (before, after) = herd.split_at(rng.random_range(0..herd.len() as u32) as usize);
    let mut best: Option<(u8, &Animal)> = None;
    for male in after.iter().chain(before).filter(|male| !male.chromosome.is_female() & male.is_adult()) {
        let flaws = 2 * u8::from(male.stats.diet != diet) + u8::from(male.energy < WELL_FED);
        best = best.filter(|&(fewest, _)| fewest <= flaws).or(Some((flaws, male)));
        if flaws == 0 {
            break;
        }
    }
    best.map(|(_, male)| male.chromosome)
}
