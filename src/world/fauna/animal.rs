//! One animal: what it inherited, what follows from that, and how it fares.

use std::hash::{Hash, Hasher};
use std::ops::Index;

use crate::content::{Gene, MOST_BITS};
use crate::world::TilePos;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AnimalId(pub u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Chromosome(pub [u64; MOST_BITS / 64]);

impl Hash for Chromosome {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|word| word.hash(hasher));
    }
}

/// The value of each gene.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Genes(pub [u8; Gene::COUNT]);

impl Index<Gene> for Genes {
    type Output = u8;

    #[inline]
    fn index(&self, gene: Gene) -> &u8 {
        &self.0[gene as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Diet {
    Herbivore,
    Omnivore,
    Carnivore,
}

impl Diet {
    pub const ALL: [Self; 3] = [Self::Herbivore, Self::Omnivore, Self::Carnivore];

    pub fn name(self) -> &'static str {
        ["herbivore", "omnivore", "carnivore"][self as usize]
    }
}

/// Those of an adult.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stats {
    pub genes: Genes,
    /// A bit for each gene that is an ability and works.
    pub abilities: u32,
    pub diet: Diet,
    pub legs: u8,
    /// From 0 to 1: its size, with the differences that evolution leaves made large enough to see.
    pub stature: f32,
    pub health: f32,
    pub damage: f32,
    pub armour: f32,
    pub perforation: f32,
    pub venom: f32,
    pub thorns: f32,
    /// Where 100 is usual; 0 in a medium that it cannot use.
    pub ground_speed: f32,
    pub tree_speed: f32,
    pub air_speed: f32,
    /// In tiles, as is its sight.
    pub jump: u8,
    pub sight: f32,
    /// The share of its sight that is left in the dark.
    pub night_sight: f32,
    /// The share of another's sight within which it is noticed.
    pub visibility: f32,
    pub intimidation: f32,
    /// What intimidates it must be above this.
    pub courage: f32,
    /// The coldest and the hottest that it bears.
    pub comfort: [f32; 2],
    /// In days, as are the two after it.
    pub lifespan: f32,
    pub childhood: f32,
    pub memory: f32,
    /// What a day takes of the 100 points of each need.
    pub energy_use: f32,
    pub water_use: f32,
    pub rest_use: f32,
    /// How well it finds low plants, fruit and carrion, where 1 is usual; and 0, to make up a vector.
    pub foraging: [f32; 4],
    /// The share of its growth that a day of childhood adds.
    pub growing: f32,
    /// The share of a food's worth that it gets.
    pub digestion: f32,
    /// The energy in its corpse.
    pub meat: f32,
}

/// From 0 to 100 points. It is a whole number inside, so that it is saved and hashed exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Level(pub u32);

impl Level {
    const POINT: f32 = 10_000.0;
    pub const EMPTY: Self = Self(0);
    pub const FULL: Self = Self::of(100.0);

    #[inline]
    pub const fn of(points: f32) -> Self {
        Self((points.clamp(0.0, 100.0) * Self::POINT) as u32)
    }

    #[inline]
    pub fn points(self) -> f32 {
        self.0 as f32 / Self::POINT
    }

    #[inline]
    pub fn add(&mut self, points: f32) {
        *self = Self(self.0.saturating_add_signed((points * Self::POINT) as i32)).min(Self::FULL);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Animal {
    pub id: AnimalId,
    pub chromosome: Chromosome,
    pub stats: Stats,
    /// In days.
    pub age: u16,
    /// Until a female can breed again.
    pub days_to_heat: u8,
    pub energy: Level,
    pub mother: Option<AnimalId>,
    /// Where it was last seen, or will be found.
    pub at: TilePos,
    /// Whether it has a body near the player, and lives or dies by what happens to that.
    pub is_abroad: bool,
}

impl Hash for Animal {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Self { id, chromosome, stats: _, age, days_to_heat, energy, mother, at, is_abroad } = self;
        (id, chromosome, age, days_to_heat, energy, mother, at, is_abroad).hash(hasher);
    }
}
