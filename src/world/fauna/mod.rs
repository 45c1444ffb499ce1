//! The animals of a world and where they live. `ecology` holds the rules by which they do.

mod animal;
mod habitat;

use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::sync::Arc;

pub(crate) use animal::{Animal, AnimalId, Chromosome, Diet, Genes, Level, Stats};
pub(crate) use habitat::{Habitat, Herd, Plant};

use crate::content::Biology;

/// A year is also called a generation.
pub(crate) const DAYS_A_YEAR: u32 = 8;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fauna {
    pub biology: Arc<Biology>,
    pub plan: Plan,
    /// Counted from the founders.
    pub day: u32,
    pub next_id: AnimalId,
    /// All that ever lived, each after its parent.
    pub species: Vec<Species>,
    pub habitats: Vec<Habitat>,
    /// Since the world was finished.
    pub tally: Tally,
}

/// How evolution is run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    pub generations: u32,
    /// With 0, as many as suit the land.
    pub founders: u32,
    /// Of each founding species of plant-eaters. Hunters start with half as many.
    pub members: u32,
    /// The chance that a bit of a newborn is drawn anew.
    pub reroll: f32,
    pub temperature_harms: bool,
}

impl Default for Plan {
    fn default() -> Self {
        Self { generations: 200, founders: 0, members: 16, reroll: 0.01, temperature_harms: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SpeciesId(pub u32);

#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Species {
    pub name: String,
    pub parent: Option<SpeciesId>,
    /// What its herd was like when it arose.
    pub chromosome: Chromosome,
    pub first_year: u32,
    /// Its numbers at the start of each year from the first, for as long as it lived.
    pub history: Vec<u16>,
    /// How often it has moved into a habitat that had no animals of its diet.
    pub settlings: u32,
}

impl Species {
    /// The latest at whose start it lived.
    pub fn last_year(&self) -> u32 {
        self.first_year + self.history.len().saturating_sub(1) as u32
    }
}

/// What an animal died of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fate {
    OldAge,
    Hunger,
    Thirst,
    Temperature,
    Predation,
    Player,
    /// Magma, spikes, or being walled in.
    Accident,
}

impl Fate {
    pub const ALL: [Self; 7] = [
        Self::OldAge,
        Self::Hunger,
        Self::Thirst,
        Self::Temperature,
        Self::Predation,
        Self::Player,
        Self::Accident,
    ];

    pub fn name(self) -> &'static str {
        ["old_age", "hunger", "thirst", "temperature", "predation", "player", "accident"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub(crate) struct Tally {
    pub births: u32,
    /// In the order of [`Fate::ALL`].
    pub deaths: [u32; Fate::ALL.len()],
    /// Of the dead, those that had grown up.
    pub adult_deaths: u32,
    pub grown_up: u32,
}

impl Fauna {
    pub fn year(&self) -> u32 {
        self.day / DAYS_A_YEAR
    }

    /// Each with its habitat and its species.
    pub fn animals(&self) -> impl Iterator<Item = (&Habitat, SpeciesId, &Animal)> {
        let herds =
            self.habitats.iter().flat_map(|habitat| habitat.herds.iter().map(move |herd| (habitat, herd)));
        herds.flat_map(|(habitat, herd)| {
            herd.animals.iter().map(move |animal| (habitat, herd.species, animal))
        })
    }

    /// Kin breed with one another, and never fight.
    pub fn are_kin(&self, one: SpeciesId, other: SpeciesId) -> bool {
        are_kin(&self.species, one, other)
    }

    /// The species itself, its parent, and so on to its founder.
    pub fn ancestry(&self, species: SpeciesId) -> impl Iterator<Item = SpeciesId> {
        std::iter::successors(Some(species), |&species| self[species].parent)
    }
}

#[inline]
pub(crate) fn are_kin(all: &[Species], one: SpeciesId, other: SpeciesId) -> bool {
    one == other || all[one.max(other).0 as usize].parent == Some(one.min(other))
}

impl Index<SpeciesId> for Fauna {
    type Output = Species;

    fn index(&self, species: SpeciesId) -> &Species {
        &self.species[species.0 as usize]
    }
}

/// Of all that changes.
impl Hash for Fauna {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.day, self.next_id, &self.habitats, self.species.len()).hash(hasher);
        // Slices of numbers would be hashed in the machine's own byte order.
        self.tally.deaths.iter().chain([&self.tally.births]).for_each(|count| count.hash(hasher));
    }
}
