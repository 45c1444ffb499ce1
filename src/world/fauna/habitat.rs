//! A stretch of land or a cave, with what grows and lives in it.

use std::hash::{Hash, Hasher};

use super::{Animal, AnimalId, SpeciesId};
use crate::content::Forage;
use crate::world::{Climate, Rect, TilePos};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Habitat {
    pub area: Rect,
    pub climate: Climate,
    /// A cave is dark, and as warm by night as by day.
    pub is_cave: bool,
    /// The share of its plants that have water near them, out of 255.
    pub watered: u8,
    /// Places in the list of habitats.
    pub neighbours: Vec<u16>,
    pub plants: Vec<Plant>,
    /// How many clumps it had at first, and reseeds up to.
    pub fertility: u16,
    pub herds: Vec<Herd>,
}

/// A clump.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Plant {
    /// The open tile over its soil.
    pub at: TilePos,
    pub forage: Forage,
    /// The health that it has lost.
    pub eaten: u16,
    /// Once it is stripped, the hours until it has grown back.
    pub bare_for: u16,
}

/// Animals of one species that live and breed together. It is never empty.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Herd {
    pub species: SpeciesId,
    pub animals: Vec<Animal>,
}

impl Habitat {
    pub const MOST_ANIMALS: usize = 64;

    pub fn population(&self) -> usize {
        self.herds.iter().map(|herd| herd.animals.len()).sum()
    }

    /// How many more animals it can hold.
    pub fn room(&self) -> usize {
        Self::MOST_ANIMALS.saturating_sub(self.population())
    }

    /// The place of its herd in the list, and its own in that herd.
    pub fn find(&self, id: AnimalId) -> Option<(usize, usize)> {
        let place_in = |herd: &Herd| herd.animals.iter().position(|animal| animal.id == id);
        self.herds.iter().enumerate().find_map(|(index, herd)| Some((index, place_in(herd)?)))
    }

    pub fn animal(&self, id: AnimalId) -> Option<(SpeciesId, &Animal)> {
        self.find(id).map(|(herd, place)| (self.herds[herd].species, &self.herds[herd].animals[place]))
    }

    pub fn remove(&mut self, id: AnimalId) -> Option<Animal> {
        let animal = self.find(id).map(|(herd, place)| self.herds[herd].animals.swap_remove(place));
        self.herds.retain(|herd| !herd.animals.is_empty());
        animal
    }

    pub fn animal_mut(&mut self, id: AnimalId) -> Option<&mut Animal> {
        self.find(id).map(|(herd, place)| &mut self.herds[herd].animals[place])
    }
}

impl Hash for Habitat {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.plants, &self.herds).hash(hasher);
    }
}
