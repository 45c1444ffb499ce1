//! What creatures do, told as events.

use super::{State, Who};
use crate::motion::Vector;
use crate::world::fauna::{AnimalId, Fate, SpeciesId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Story {
    pub who: AnimalId,
    pub species: SpeciesId,
    /// Its middle, or that of what it eats or drinks.
    pub at: Vector,
    pub deed: Deed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Deed {
    Began(State),
    /// A mouthful of a plant, which may have been its last.
    Grazed {
        stripped: bool,
    },
    Devoured,
    Drank,
    Struck {
        victim: Who,
        damage: u16,
        poisons: bool,
    },
    Bore {
        young: AnimalId,
    },
    GrewUp,
    Died(Fate),
}
