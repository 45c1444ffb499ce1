//! The sections for the animals of a world, and for those of them that are abroad. A world with none lacks both.

mod abroad;

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(super) use abroad::StoredWilds;

use super::codes::{Pair, all_of, if_any, index_in, of_area, of_tile, sane_area, tile_in};
use super::container::Tag;
use super::record::Record;
use crate::content::{Biology, Forage, SourceFile};
use crate::world::fauna::{
    Animal, AnimalId, Chromosome, DAYS_A_YEAR, Fauna, Habitat, Herd, Level, Plan, Plant, Species, SpeciesId,
    Stats, Tally,
};
use crate::world::{Climate, Rect};

const FORAGES: [Forage; 3] = [Forage::Grass, Forage::Bush, Forage::Fruit];

/// The bits from the lowest of the first byte, with no zeros at the end.
type Bits = Vec<u8>;

#[derive(Serialize, Deserialize)]
pub(super) struct StoredFauna {
    /// The text of `wildlife.toml`, without which a chromosome means nothing.
    biology: String,
    /// Generations, founders and members.
    plan: [u32; 3],
    reroll: f32,
    temperature_harms: bool,
    day: u32,
    next_id: u32,
    species: Vec<StoredSpecies>,
    habitats: Vec<StoredHabitat>,
    /// Births, adult deaths and young that grew up.
    counts: [u32; 3],
    deaths: [u32; 7],
}

impl Record for StoredFauna {
    const TAG: Tag = *b"FAUN";
}

#[derive(Serialize, Deserialize)]
struct StoredSpecies {
    name: String,
    parent: Option<u32>,
    chromosome: Bits,
    first_year: u32,
    history: Vec<u16>,
    settlings: u32,
}

#[derive(Serialize, Deserialize)]
struct StoredHabitat {
    area: [i32; 4],
    climate: [u8; 2],
    is_cave: bool,
    watered: u8,
    neighbours: Vec<u16>,
    /// Each with its kind, what has been eaten of it, and the hours for which it is bare.
    plants: Vec<(Pair, u8, u16, u16)>,
    fertility: u16,
    herds: Vec<(u32, Vec<StoredAnimal>)>,
}

#[derive(Serialize, Deserialize)]
struct StoredAnimal {
    id: u32,
    chromosome: Bits,
    age: u16,
    days_to_heat: u8,
    energy: u32,
    mother: Option<u32>,
    at: Pair,
    is_abroad: bool,
}

fn bits_of(chromosome: &Chromosome) -> Bits {
    let mut bytes = chromosome.0.map(u64::to_le_bytes).as_flattened().to_vec();
    bytes.truncate(bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
    bytes
}

fn chromosome_of(bits: &[u8]) -> Option<Chromosome> {
    let mut words = Chromosome::default().0.map(u64::to_le_bytes);
    words.as_flattened_mut().get_mut(..bits.len())?.copy_from_slice(bits);
    Some(Chromosome(words.map(u64::from_le_bytes)))
}

fn level_of(stored: u32) -> Option<Level> {
    Some(Level(stored)).filter(|&level| level <= Level::FULL)
}

impl StoredFauna {
    pub fn of(fauna: &Fauna) -> Self {
        let (plan, tally) = (fauna.plan, fauna.tally);
        let species = |species: &Species| StoredSpecies {
            name: species.name.clone(),
            parent: species.parent.map(|parent| parent.0),
            chromosome: bits_of(&species.chromosome),
            first_year: species.first_year,
            history: species.history.clone(),
            settlings: species.settlings,
        };
        Self {
            biology: fauna.biology.text.clone(),
            plan: [plan.generations, plan.founders, plan.members],
            reroll: plan.reroll,
            temperature_harms: plan.temperature_harms,
            day: fauna.day,
            next_id: fauna.next_id.0,
            species: fauna.species.iter().map(species).collect(),
            habitats: fauna.habitats.iter().map(StoredHabitat::of).collect(),
            counts: [tally.births, tally.adult_deaths, tally.grown_up],
            deaths: tally.deaths,
        }
    }

    /// `None` if it makes no sense in a world of these bounds.
    pub fn restore(self, bounds: Rect) -> Option<Fauna> {
        let biology = Arc::new(Biology::parse(&SourceFile::new("wildlife", self.biology.as_bytes())).ok()?);
        let ([generations, founders, members], [births, adult_deaths, grown_up]) = (self.plan, self.counts);
        let year = self.day / DAYS_A_YEAR;
        let species = |(id, stored): (u32, StoredSpecies)| {
            (stored.first_year <= year).then_some(Species {
                name: stored.name,
                parent: if_any(stored.parent, |parent| (parent < id).then_some(SpeciesId(parent)))?,
                chromosome: chromosome_of(&stored.chromosome)?,
                first_year: stored.first_year,
                history: stored.history,
                settlings: stored.settlings,
            })
        };
        let fauna = Fauna {
            plan: Plan {
                generations,
                founders,
                members,
                reroll: self.reroll,
                temperature_harms: self.temperature_harms,
            },
            day: self.day,
            next_id: AnimalId(self.next_id),
            species: (0..).zip(self.species).map(species).collect::<Option<_>>()?,
            habitats: all_of(self.habitats, |habitat| habitat.restore(bounds, &biology))?,
            tally: Tally { births, deaths: self.deaths, adult_deaths, grown_up },
            biology,
        };
        holds_together(&fauna).then_some(fauna)
    }
}

fn holds_together(fauna: &Fauna) -> bool {
    const OLDEST: u32 = 1 << 20;
    let mut ids = BTreeSet::new();
    let is_sound = |habitat: &Habitat| {
        habitat.population() <= Habitat::MOST_ANIMALS
            && habitat.plants.len() <= habitat.fertility.into()
            && habitat.neighbours.iter().all(|&other| usize::from(other) < fauna.habitats.len())
            && habitat
                .herds
                .iter()
                .all(|herd| !herd.animals.is_empty() && (herd.species.0 as usize) < fauna.species.len())
    };
    (0.0..=1.0).contains(&fauna.plan.reroll)
        && (fauna.plan.generations..OLDEST).contains(&fauna.year())
        && fauna.habitats.len() <= u16::MAX.into()
        && fauna.habitats.iter().all(is_sound)
        && fauna.animals().all(|(.., animal)| animal.id < fauna.next_id && ids.insert(animal.id))
}

impl StoredHabitat {
    fn of(habitat: &Habitat) -> Self {
        let plant = |plant: &Plant| {
            (of_tile(&plant.at), index_in(&FORAGES, plant.forage), plant.eaten, plant.bare_for)
        };
        let animal = |animal: &Animal| StoredAnimal {
            id: animal.id.0,
            chromosome: bits_of(&animal.chromosome),
            age: animal.age,
            days_to_heat: animal.days_to_heat,
            energy: animal.energy.0,
            mother: animal.mother.map(|mother| mother.0),
            at: of_tile(&animal.at),
            is_abroad: animal.is_abroad,
        };
        Self {
            area: of_area(&habitat.area),
            climate: habitat.climate.to_bytes(),
            is_cave: habitat.is_cave,
            watered: habitat.watered,
            neighbours: habitat.neighbours.clone(),
            plants: habitat.plants.iter().map(plant).collect(),
            fertility: habitat.fertility,
            herds: habitat
                .herds
                .iter()
                .map(|herd| (herd.species.0, herd.animals.iter().map(animal).collect()))
                .collect(),
        }
    }

    fn restore(self, bounds: Rect, biology: &Biology) -> Option<Habitat> {
        let plant = |(at, forage, eaten, bare_for): (Pair, u8, u16, u16)| {
            Some(Plant {
                at: tile_in(bounds, at)?,
                forage: *FORAGES.get(usize::from(forage))?,
                eaten,
                bare_for,
            })
        };
        let animal = |stored: StoredAnimal| {
            let chromosome = chromosome_of(&stored.chromosome)?;
            Some(Animal {
                id: AnimalId(stored.id),
                chromosome,
                stats: Stats::of(chromosome.genes(biology), biology),
                age: stored.age,
                days_to_heat: stored.days_to_heat,
                energy: level_of(stored.energy)?,
                mother: stored.mother.map(AnimalId),
                at: tile_in(bounds, stored.at)?,
                is_abroad: stored.is_abroad,
            })
        };
        let herd = |(species, animals)| {
            Some(Herd { species: SpeciesId(species), animals: all_of(animals, animal)? })
        };
        Some(Habitat {
            area: sane_area(self.area).filter(|area| bounds.contains(area.centre()))?,
            climate: Climate::from_bytes(self.climate),
            is_cave: self.is_cave,
            watered: self.watered,
            neighbours: self.neighbours,
            plants: all_of(self.plants, plant)?,
            fertility: self.fertility,
            herds: all_of(self.herds, herd)?,
        })
    }
}
