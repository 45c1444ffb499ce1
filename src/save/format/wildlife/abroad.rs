//! The animals that have bodies, and the corpses.

use serde::{Deserialize, Serialize};

use super::level_of;
use crate::motion::{Body, Facing, Legs, Manner, TILE};
use crate::save::format::codes::{
    Pair, all_of, index_in, of_area, of_tile, of_vector, sane_area, tile_in, vector_in,
};
use crate::save::format::container::Tag;
use crate::save::format::record::Record;
use crate::sim::Game;
use crate::sim::wildlife::{
    Brain, Corpse, Creature, Life, Memory, Recollection, State, Topic, Vitals, Who, Wilds,
};
use crate::world::Rect;
use crate::world::fauna::{AnimalId, Fate, Fauna, Genes, SpeciesId};

const STATES: [State; 15] = {
    use State::*;
    [
        Wander,
        Explore,
        FollowParent,
        SeekComfort,
        GoToBed,
        Sleep,
        GoToDrink,
        Drink,
        GoToEat,
        Eat,
        GoToMate,
        Mate,
        Chase,
        Attack,
        Flee,
    ]
};
const FATES: [Fate; 7] = {
    use Fate::*;
    [OldAge, Hunger, Thirst, Temperature, Predation, Player, Accident]
};
const MANNERS: [Manner; 5] = [Manner::Walk, Manner::Vault, Manner::Swim, Manner::Climb, Manner::Fly];
const TOPICS: [Topic; 4] = [Topic::Food, Topic::Water, Topic::Danger, Topic::OutOfReach];

#[derive(Serialize, Deserialize)]
pub(in crate::save::format) struct StoredWilds {
    watched: [i32; 4],
    creatures: Vec<StoredCreature>,
    corpses: Vec<StoredCorpse>,
}

impl Record for StoredWilds {
    const TAG: Tag = *b"WILD";
}

/// The feet, the velocity, half the width and the height, and whether it faces left.
#[derive(Serialize, Deserialize)]
struct StoredBody(Pair, Pair, Pair, bool);

#[derive(Serialize, Deserialize)]
struct StoredCreature {
    id: u32,
    home: u16,
    body: StoredBody,
    /// Health, poison, energy, water and rest.
    levels: [u32; 5],
    bane: u8,
    state: u8,
    thoughts: u16,
    place: Pair,
    mate: Option<u32>,
    /// An animal, or with none the player; and the thoughts that are left.
    foe: Option<(Option<u32>, u8)>,
    is_provoked: bool,
    winded: u16,
    /// Each with its topic and the beats that are left.
    memory: Vec<(u8, Pair, u16)>,
    route: Vec<Pair>,
    manner: u8,
    is_grounded: bool,
    effort: u8,
}

#[derive(Serialize, Deserialize)]
struct StoredCorpse {
    id: u32,
    species: u32,
    genes: Vec<u8>,
    age: u16,
    body: StoredBody,
    meat: u32,
    /// Those that are left, and those in which it rots.
    beats: [u16; 2],
}

impl StoredWilds {
    pub fn of(game: &Game) -> Self {
        let corpse = |corpse: &Corpse| StoredCorpse {
            id: corpse.id.0,
            species: corpse.species.0,
            genes: corpse.genes.0.into(),
            age: corpse.age,
            body: StoredBody::of(&corpse.body, corpse.facing),
            meat: corpse.meat.0,
            beats: [corpse.beats_left, corpse.beats_of_rot],
        };
        Self {
            watched: of_area(&game.wilds().watched),
            creatures: game.creatures().iter().map(StoredCreature::of).collect(),
            corpses: game.wilds().corpses.iter().map(corpse).collect(),
        }
    }

    /// `None` unless just the animals that `fauna` calls abroad are here, once each.
    pub fn restore(self, fauna: &Fauna, bounds: Rect) -> Option<(Wilds, Vec<(Body, Creature)>)> {
        let corpse = |stored: StoredCorpse| {
            let (body, facing) = stored.body.restore(bounds)?;
            Some(Corpse {
                id: AnimalId(stored.id),
                species: fauna.species.get(stored.species as usize).map(|_| SpeciesId(stored.species))?,
                genes: Some(Genes(stored.genes.try_into().ok()?))
                    .filter(|genes| genes.fit(&fauna.biology))?,
                age: stored.age,
                body,
                facing,
                meat: level_of(stored.meat)?,
                beats_left: stored.beats[0],
                beats_of_rot: stored.beats[1],
            })
        };
        let wilds = Wilds {
            watched: sane_area(self.watched)?,
            is_reserve: false,
            corpses: all_of(self.corpses, corpse)?,
        };
        let creatures = all_of(self.creatures, |stored| stored.restore(fauna, bounds))?;
        let abroad = fauna.animals().filter(|(.., animal)| animal.is_abroad).count();
        let is_whole =
            creatures.len() == abroad && creatures.is_sorted_by(|(_, one), (_, other)| one.id < other.id);
        is_whole.then_some((wilds, creatures))
    }
}

impl StoredBody {
    fn of(body: &Body, facing: Facing) -> Self {
        Self(
            of_vector(body.feet),
            of_vector(body.velocity),
            [body.half_width, body.height],
            facing == Facing::Left,
        )
    }

    fn restore(self, bounds: Rect) -> Option<(Body, Facing)> {
        let Self(feet, velocity, [half_width, height], faces_left) = self;
        let body = Body {
            feet: vector_in(bounds, feet)?,
            velocity: vector_in(bounds, velocity)?,
            half_width,
            height,
        };
        let is_sane = [half_width, height].iter().all(|side| (1..=4 * TILE).contains(side))
            && body.velocity.is_within(2 * TILE)
            && bounds.contains(body.feet_tile());
        is_sane.then_some((body, if faces_left { Facing::Left } else { Facing::Right }))
    }
}

impl StoredCreature {
    fn of((body, creature): &(Body, Creature)) -> Self {
        let Life { vitals, brain, memory, legs } = &creature.life;
        let recollection =
            |known: &Recollection| (index_in(&TOPICS, known.topic), of_tile(&known.at), known.beats_left);
        Self {
            id: creature.id.0,
            home: creature.home,
            body: StoredBody::of(body, legs.facing),
            levels: [vitals.health, vitals.poison, vitals.energy, vitals.water, vitals.rest]
                .map(|level| level.0),
            bane: index_in(&FATES, vitals.bane),
            state: index_in(&STATES, brain.state),
            thoughts: brain.thoughts,
            place: of_tile(&brain.place),
            mate: brain.mate.map(|mate| mate.0),
            foe: brain
                .foe
                .map(|(foe, left)| (if let Who::Animal(id) = foe { Some(id.0) } else { None }, left)),
            is_provoked: brain.is_provoked,
            winded: brain.winded,
            memory: memory.0.iter().map(recollection).collect(),
            route: legs.route.iter().map(of_tile).collect(),
            manner: index_in(&MANNERS, legs.manner),
            is_grounded: legs.is_grounded,
            effort: legs.effort,
        }
    }

    fn restore(self, fauna: &Fauna, bounds: Rect) -> Option<(Body, Creature)> {
        let ((body, facing), tile) =
            (self.body.restore(bounds)?, |pair: Pair| tile_in(bounds.grown(1), pair));
        let [health, poison, energy, water, rest] = all_of(self.levels.into(), level_of)?.try_into().ok()?;
        let recollection = |(topic, at, beats_left): (u8, Pair, u16)| {
            Some(Recollection { topic: *TOPICS.get(usize::from(topic))?, at: tile(at)?, beats_left })
        };
        let life = Life {
            vitals: Vitals { health, poison, energy, water, rest, bane: *FATES.get(usize::from(self.bane))? },
            brain: Brain {
                state: *STATES.get(usize::from(self.state))?,
                thoughts: self.thoughts,
                place: tile(self.place)?,
                mate: self.mate.map(AnimalId),
                foe: self
                    .foe
                    .map(|(foe, left)| (foe.map_or(Who::Player, |id| Who::Animal(AnimalId(id))), left)),
                is_provoked: self.is_provoked,
                winded: self.winded,
            },
            memory: Memory(all_of(self.memory, recollection)?),
            legs: Legs {
                route: all_of(self.route, tile)?,
                manner: *MANNERS.get(usize::from(self.manner))?,
                facing,
                is_grounded: self.is_grounded,
                effort: self.effort,
            },
        };
        let (species, animal) = fauna.habitats.get(usize::from(self.home))?.animal(AnimalId(self.id))?;
        animal.is_abroad.then(|| (body, Creature::new(self.home, species, animal, life)))
    }
}
