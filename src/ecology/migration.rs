//! Animals wander to a neighbouring habitat: one to join its kin, or a few to settle where none of their diet lives.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Day;
use crate::world::fauna::{Animal, Habitat, Herd, SpeciesId, are_kin};

/// The chance in a day that some of a habitat's animals set out.
const RESTLESSNESS: f32 = 0.9;
/// The chance that a herd which is not short of members takes one in.
const WELCOME: f32 = 0.15;
/// Two pairs settle, from a herd that keeps at least one.
const SETTLERS: usize = 4;

/// Returns the species of each party of settlers.
pub(super) fn migrate(day: &mut Day, habitats: &mut [Habitat]) -> Vec<SpeciesId> {
    let mut settled = Vec::new();
    for from in 0..habitats.len() {
        if day.rng.random::<f32>() < RESTLESSNESS
            && let Some(&to) = habitats[from].neighbours.choose(&mut day.rng)
            && let Ok([from, to]) = habitats.get_disjoint_mut([from, to.into()])
            && !from.herds.is_empty()
        {
            let herd = day.rng.random_range(0..from.herds.len() as u32) as usize;
            settled.extend(set_out(day, &mut from.herds[herd], to));
        }
    }
    settled
}

fn set_out(day: &mut Day, herd: &mut Herd, to: &mut Habitat) -> Option<SpeciesId> {
    if herd.animals.len() < SETTLERS + 2 || to.room() < SETTLERS {
        return None;
    }
    let are_hunters = herd.is_mostly_carnivorous();
    let mut alike =
        (0..to.herds.len()).filter(|&other| to.herds[other].is_mostly_carnivorous() == are_hunters);
    let kin = alike.clone().find(|&other| are_kin(day.species, herd.species, to.herds[other].species));
    let sexes: &[bool] = match kin {
        Some(kin) if to.herds[kin].animals.len() >= 2 * SETTLERS && day.rng.random::<f32>() >= WELCOME => {
            return None;
        }
        Some(kin) => {
            // They seek mates, and so make up for the sex that is scarce there.
            let females = to.herds[kin].animals.iter().filter(|animal| animal.chromosome.is_female()).count();
            &[2 * females < to.herds[kin].animals.len()]
        }
        None if alike.next().is_none() => &[true, false, true, false],
        None => return None,
    };
    let mut leave = |&is_female: &bool| {
        let is_free = |animal: &Animal| !animal.is_abroad && animal.chromosome.is_female() == is_female;
        let leaver = herd.animals.iter().rposition(|animal| is_free(animal) && animal.is_adult())?;
        Some(Animal { at: to.any_place(&mut day.rng), ..herd.animals.swap_remove(leaver) })
    };
    let animals: Vec<Animal> = sexes.iter().filter_map(&mut leave).collect();
    match kin {
        Some(kin) => to.herds[kin].animals.extend(animals),
        None if animals.is_empty() => {}
        None => {
            to.herds.push(Herd { species: herd.species, animals });
            return Some(herd.species);
        }
    }
    None
}

impl Herd {
    fn is_mostly_carnivorous(&self) -> bool {
        2 * self.carnivores() > self.animals.len()
    }
}
