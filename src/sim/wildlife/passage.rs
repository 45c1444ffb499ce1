//! Animals get a body when the player comes near, and give it up when left behind. Both happen out of sight.

use hecs::Entity;
use rand::RngExt;

use super::fighting::WINDED;
use super::{Creature, Life, Vitals};
use crate::ecology;
use crate::motion::{Body, Facing, Legs, Ways};
use crate::sim::{Game, Input};
use crate::world::fauna::{Diet, Fate, Fauna, Level, SpeciesId};
use crate::world::{Dice, Rect, TilePos, World};

/// They have bodies this far beyond the view, in tiles, and keep them a little further.
const WATCHED: i32 = 40;
const KEPT: i32 = 16;
/// Where so many of its species are abroad within so many tiles, an animal stays in hiding. Hunters show less.
const CROWD: (usize, i32) = (2, 14);
const CROWD_OF_HUNTERS: (usize, i32) = (2, 60);

impl Life {
    pub(super) fn rested(energy: Level) -> Self {
        let (full, poison) = (Level::FULL, Level::EMPTY);
        Self {
            vitals: Vitals { health: full, poison, energy, water: full, rest: full, bane: Fate::Accident },
            brain: Default::default(),
            memory: Default::default(),
            legs: Legs::default(),
        }
    }

    /// The coarse model knows nothing of thirst and sleep, so it is met at any point of its day.
    fn met_by_chance(energy: Level, dice: Dice) -> Self {
        let (mut life, mut rng) = (Self::rested(energy), dice.rng());
        life.vitals.water = Level::of(rng.random_range(50.0..100.0));
        life.vitals.rest = Level::of(rng.random_range(38.0..100.0));
        life.brain.winded = rng.random_range(WINDED / 4..=WINDED);
        life.legs.facing = if rng.random() { Facing::Left } else { Facing::Right };
        life
    }
}

pub(super) fn come_and_go(game: &mut Game, input: &Input) {
    let Some(mut fauna) = game.world.fauna.take() else { return };
    let (sight, before) = (input.sight_around(game.player_position()), game.wilds.watched);
    if !game.wilds.is_reserve {
        game.wilds.watched = sight.grown(WATCHED);
        call_back(game, &mut fauna);
    }
    // After a leap across the map, nothing has been in sight yet.
    let hidden_from = if game.wilds.is_reserve || before.intersection(sight).area() == 0 {
        Rect::default()
    } else {
        sight.grown(2)
    };
    release(game, &mut fauna, hidden_from);
    game.world.fauna = Some(fauna);
}

/// Never inside what has been built, or in a hole that a surface animal has strayed into.
fn is_haunt(world: &World, at: TilePos, is_cave: bool) -> bool {
    is_cave || world.is_outdoors(at)
}

fn call_back(game: &mut Game, fauna: &mut Fauna) {
    let kept = game.wilds.watched.grown(KEPT);
    game.wilds.corpses.retain(|corpse| kept.contains(corpse.body.feet_tile()));
    let mut gone: Vec<Entity> = Vec::new();
    for (entity, body, creature) in game.entities.query_mut::<(Entity, &Body, &Creature)>() {
        let (at, habitat) = (body.feet_tile(), &mut fauna.habitats[usize::from(creature.home)]);
        let stays_there = creature.life.legs.is_grounded && is_haunt(&game.world, at, habitat.is_cave);
        if !kept.contains(at)
            && creature.is_alive()
            && let Some(animal) = habitat.animal_mut(creature.id)
        {
            (animal.is_abroad, animal.energy) = (false, creature.life.vitals.energy);
            animal.at = if stays_there { at } else { animal.at };
            gone.push(entity);
        }
    }
    gone.into_iter().for_each(|entity| _ = game.entities.despawn(entity));
}

fn release(game: &mut Game, fauna: &mut Fauna, hidden_from: Rect) {
    let (world, watched) = (&game.world, game.wilds.watched);
    let dice = ecology::dice_of(world).stream("release").nth(game.clock.0);
    let place_of = |(body, creature): (&Body, &Creature)| (creature.nature.species, body.feet_tile());
    let mut abroad: Vec<(SpeciesId, TilePos)> =
        game.entities.query_mut::<(&Body, &Creature)>().into_iter().map(place_of).collect();
    for (home, habitat) in (0..).zip(&mut fauna.habitats) {
        for herd in &mut habitat.herds {
            for animal in
                herd.animals.iter_mut().filter(|animal| !animal.is_abroad && watched.contains(animal.at))
            {
                let (at, (most, reach)) =
                    (animal.at, if animal.stats.diet == Diet::Carnivore { CROWD_OF_HUNTERS } else { CROWD });
                let crowd = abroad
                    .iter()
                    .filter(|(species, other)| *species == herd.species && other.distance(at) <= reach);
                if hidden_from.contains(at) || (!game.wilds.is_reserve && crowd.count() >= most) {
                    continue;
                }
                let life = Life::met_by_chance(animal.energy, dice.nth(animal.id.0.into()));
                let creature = Creature::new(home, herd.species, animal, life);
                let ways = Ways { world, build: creature.build() };
                let mut places = [0, 1, -1, 2, -2]
                    .into_iter()
                    .filter_map(|dx| ways.landing(at.offset(dx, -dx.abs() / 2), 6));
                if let Some(feet) =
                    places.find(|&feet| is_haunt(world, feet, habitat.is_cave) && !hidden_from.contains(feet))
                {
                    animal.is_abroad = true;
                    abroad.push((herd.species, feet));
                    game.entities.spawn((ways.build.body_on(feet), creature));
                }
            }
        }
    }
}
