//! A herd that has drifted far from the first of its species becomes a new one.
//!
//! Herds are judged and not newborns, since two animals of one herd often differ by more than two species must.

use rand::Rng;

use super::names;
use crate::world::Dice;
use crate::world::fauna::{Chromosome, Fauna, Species, SpeciesId};

/// Drift takes some twenty years, so a herd is looked at in one of so many.
const YEARS_BETWEEN_LOOKS: usize = 4;
/// A smaller herd is too few to be called a species.
pub(super) const FEWEST_MEMBERS: usize = 5;

pub(super) fn begin_year(fauna: &mut Fauna, dice: Dice) {
    let mut rng = dice.stream("names").nth(fauna.day.into()).rng();
    for home in
        (fauna.year() as usize % YEARS_BETWEEN_LOOKS..fauna.habitats.len()).step_by(YEARS_BETWEEN_LOOKS)
    {
        for index in 0..fauna.habitats[home].herds.len() {
            let herd = &fauna.habitats[home].herds[index];
            if herd.animals.len() >= FEWEST_MEMBERS {
                let (old, typical) = (
                    herd.species,
                    Chromosome::typical_of(herd.animals.iter().map(|animal| &animal.chromosome)),
                );
                fauna.habitats[home].herds[index].species = matching(fauna, old, &typical)
                    .unwrap_or_else(|| add_species(fauna, Some(old), typical, &mut rng));
            }
        }
    }
    record_numbers(fauna);
}

/// Its own species, or a living child or sibling of that, if it is like enough to one.
fn matching(fauna: &Fauna, own: SpeciesId, chromosome: &Chromosome) -> Option<SpeciesId> {
    let living = fauna.habitats.iter().flat_map(|habitat| &habitat.herds).map(|herd| herd.species);
    let is_close = |other: &SpeciesId| {
        fauna[*other].parent.is_some_and(|parent| parent == own || Some(parent) == fauna[own].parent)
    };
    std::iter::once(own).chain(living.filter(is_close)).find(|&other| {
        chromosome.likeness(&fauna[other].chromosome, &fauna.biology) >= fauna.biology.figures.likeness
    })
}

pub(super) fn add_species(
    fauna: &mut Fauna,
    parent: Option<SpeciesId>,
    chromosome: Chromosome,
    rng: &mut impl Rng,
) -> SpeciesId {
    let name = names::coin(fauna, parent, &chromosome.genes(&fauna.biology), rng);
    fauna.species.push(Species {
        name,
        parent,
        chromosome,
        first_year: fauna.year(),
        history: Vec::new(),
        settlings: 0,
    });
    SpeciesId(fauna.species.len() as u32 - 1)
}

pub(super) fn record_numbers(fauna: &mut Fauna) {
    let year = fauna.year();
    for herd in fauna.habitats.iter().flat_map(|habitat| &habitat.herds) {
        let species = &mut fauna.species[herd.species.0 as usize];
        let age = year.saturating_sub(species.first_year) as usize;
        species.history.resize(age + 1, 0);
        species.history[age] = species.history[age].saturating_add(herd.animals.len() as u16);
    }
}
