//! The component of an animal that is abroad. Its entity also has a body.

use std::hash::{Hash, Hasher};

use super::{Brain, Memory, Recollection, State, Vitals};
use crate::content::Gene;
use crate::motion::{Body, Build, Legs, Manner, tiles_a_second};
use crate::world::TilePos;
use crate::world::fauna::{Animal, AnimalId, Level, SpeciesId, Stats};

/// With less rest than this, wings stay folded.
const TOO_TIRED_TO_FLY: Level = Level::of(25.0);
/// A fall that it takes to save its life, in tiles.
const DESPERATE_DROP: i32 = 9;

#[derive(Clone, Debug)]
pub(crate) struct Creature {
    pub id: AnimalId,
    /// The habitat whose list it stays in.
    pub home: u16,
    pub nature: Nature,
    pub life: Life,
}

/// A copy of what that list says of it, renewed each day.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nature {
    pub species: SpeciesId,
    pub stats: Stats,
    pub age: u16,
    pub growth: f32,
    pub is_adult: bool,
    pub is_female: bool,
    pub is_in_heat: bool,
    pub mother: Option<AnimalId>,
}

/// What it has only while it is abroad.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct Life {
    pub vitals: Vitals,
    pub brain: Brain,
    pub memory: Memory,
    pub legs: Legs,
}

impl Nature {
    pub fn of(species: SpeciesId, animal: &Animal) -> Self {
        Self {
            species,
            stats: animal.stats,
            age: animal.age,
            growth: animal.growth(),
            is_adult: animal.is_adult(),
            is_female: animal.chromosome.is_female(),
            is_in_heat: animal.is_in_heat(),
            mother: animal.mother,
        }
    }

    pub fn intimidation(&self) -> f32 {
        self.stats.intimidation * self.growth
    }

    pub fn courage(&self) -> f32 {
        self.stats.courage * self.growth
    }
}

impl Creature {
    pub fn new(home: u16, species: SpeciesId, animal: &Animal, life: Life) -> Self {
        Self { id: animal.id, home, nature: Nature::of(species, animal), life }
    }

    pub fn state(&self) -> State {
        self.life.brain.state
    }

    pub fn is_alive(&self) -> bool {
        self.life.vitals.health > Level::EMPTY
    }

    /// As it now moves: it ambles unless it is pressed, and wounds slow it.
    pub fn build(&self) -> Build {
        let (stats, vitals) = (&self.nature.stats, &self.life.vitals);
        let haste = match self.state() {
            State::Chase | State::Attack => 1.1,
            State::Flee => 1.0,
            State::Wander | State::GoToBed => 0.35,
            _ => 0.55,
        };
        let vigour = (0.7 + 0.3 * self.nature.growth) * (0.6 + 0.004 * vitals.health.points());
        let speed = |stat: f32| tiles_a_second(f64::from((2.5 + 0.04 * stat) * haste * vigour));
        let is_strolling = self.state() == State::Wander && self.life.legs.manner != Manner::Fly;
        let jump = i32::from(stats.jump);
        Build {
            height: 1 + (stats.stature * 2.4) as i32,
            jump,
            drop: if self.state() == State::Flee { DESPERATE_DROP } else { jump },
            climbs: stats.tree_speed > 0.0,
            flies: stats.air_speed > 0.0 && vitals.rest > TOO_TIRED_TO_FLY && !is_strolling,
            dives: stats.has(Gene::Gills),
            speeds: [speed(stats.ground_speed), speed(stats.tree_speed), speed(stats.air_speed)],
        }
    }

    /// The box that its picture fills, for blows and clicks.
    pub fn outline(&self, body: &Body) -> Body {
        let side = (body.height as f32 * self.nature.growth.max(0.6)) as i32;
        Body { half_width: body.half_width.max(side / 2), height: side, ..*body }
    }

    /// With its body and its entry in the list of its habitat.
    pub(super) fn bytes(&self) -> usize {
        size_of::<(Self, Body, Animal)>()
            + self.life.legs.route.capacity() * size_of::<TilePos>()
            + self.life.memory.0.capacity() * size_of::<Recollection>()
    }
}

impl Hash for Creature {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.id, self.home, &self.life).hash(hasher);
    }
}
