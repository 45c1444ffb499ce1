//! What every rule of wildlife has to work with during one tick.

use hecs::Entity;

use super::{Creature, Deed, Story, Who, Wilds};
use crate::ecology;
use crate::motion::{Body, Stance, Vector, Ways};
use crate::sim::{Almanac, Difficulty, Event, Game, Ticks};
use crate::world::fauna::{Animal, AnimalId, Fauna};
use crate::world::{Dice, TilePos, World};

/// Of a player with bare hands, on the scale of the animals' own.
const PLAYERS_INTIMIDATION: f32 = 90.0;

pub(super) struct Wild<'a> {
    pub world: &'a World,
    pub fauna: &'a mut Fauna,
    pub wilds: &'a mut Wilds,
    /// In the order of their ids, since that of an ECS is not the same after a load.
    pub beasts: Vec<Beast<'a>>,
    pub newborn: Vec<(Body, Creature)>,
    /// `None` if the animals take no notice of the player.
    pub player: Option<Intruder>,
    pub clock: Ticks,
    pub calendar: Ticks,
    pub almanac: Almanac,
    pub dice: Dice,
    /// Each beast's column as the tick began, and its place in the list; from left to right.
    by_column: Vec<(i32, usize)>,
    events: &'a mut Vec<Event>,
}

pub(super) struct Beast<'a> {
    entity: Entity,
    pub body: &'a mut Body,
    pub creature: &'a mut Creature,
    /// Once it is, it has no entity after this tick.
    pub is_buried: bool,
}

/// The player, as the animals see it.
#[derive(Clone, Copy)]
pub(super) struct Intruder {
    pub body: Body,
    pub intimidation: f32,
    pub can_be_hurt: bool,
}

impl Wild<'_> {
    /// Does nothing in a world with no animals.
    pub fn visit(game: &mut Game, act: impl FnOnce(&mut Wild)) {
        let Some(mut fauna) = game.world.fauna.take() else { return };
        let (player, calendar, almanac) = (Intruder::of(game), game.calendar(), game.almanac());
        let all = game.entities.query_mut::<(Entity, &mut Body, &mut Creature)>().into_iter();
        let mut beasts: Vec<Beast> =
            all.map(|(entity, body, creature)| Beast { entity, body, creature, is_buried: false }).collect();
        beasts.sort_by_key(|beast| beast.creature.id);
        let mut by_column: Vec<(i32, usize)> =
            beasts.iter().map(|beast| beast.body.feet_tile().x).zip(0..).collect();
        by_column.sort_unstable();
        let mut wild = Wild {
            world: &game.world,
            fauna: &mut fauna,
            wilds: &mut game.wilds,
            beasts,
            newborn: Vec::new(),
            player,
            clock: game.clock,
            calendar,
            almanac,
            dice: ecology::dice_of(&game.world),
            by_column,
            events: &mut game.events,
        };
        act(&mut wild);
        let buried: Vec<Entity> =
            wild.beasts.iter().filter(|beast| beast.is_buried).map(|beast| beast.entity).collect();
        let newborn = wild.newborn;
        buried.into_iter().for_each(|entity| _ = game.entities.despawn(entity));
        newborn.into_iter().for_each(|young| _ = game.entities.spawn(young));
        game.world.fauna = Some(fauna);
    }

    /// Whether a living beast's turn has come, once in so many ticks.
    pub fn is_due(&self, me: usize, every_ticks: u64) -> bool {
        let creature = &self.beasts[me].creature;
        self.clock.0.wrapping_add(creature.id.0.into()).is_multiple_of(every_ticks) && creature.is_alive()
    }

    /// It follows from the seed and the clock, so there is no generator whose state must be saved.
    pub fn dice_for(&self, me: usize) -> Dice {
        self.dice.nth(self.clock.0).nth(self.beasts[me].creature.id.0.into())
    }

    pub fn creature(&self, me: usize) -> &Creature {
        self.beasts[me].creature
    }

    pub fn creature_mut(&mut self, me: usize) -> &mut Creature {
        self.beasts[me].creature
    }

    pub fn animal_mut(&mut self, me: usize) -> Option<&mut Animal> {
        let Creature { id, home, .. } = *self.beasts[me].creature;
        self.fauna.habitats[usize::from(home)].animal_mut(id)
    }

    pub fn feet(&self, me: usize) -> TilePos {
        self.beasts[me].body.feet_tile()
    }

    pub fn ways(&self, me: usize) -> Ways<'_> {
        Ways { world: self.world, build: self.creature(me).build() }
    }

    /// Its place in the list, if it is abroad and alive.
    pub fn find(&self, id: AnimalId) -> Option<usize> {
        let found = self.beasts.binary_search_by_key(&id, |beast| beast.creature.id).ok();
        found.filter(|&other| self.creature(other).is_alive())
    }

    pub fn body_of(&self, who: Who) -> Option<Body> {
        match who {
            Who::Player => self.player.map(|player| player.body),
            Who::Animal(id) => self.find(id).map(|other| *self.beasts[other].body),
        }
    }

    /// The living others within `reach` tiles of it.
    pub fn near(&self, me: usize, reach: i32) -> impl Iterator<Item = usize> {
        let here = self.feet(me);
        let first = self.by_column.partition_point(|&(x, _)| x < here.x - reach);
        let in_reach = self.by_column[first..].iter().take_while(move |(x, _)| *x <= here.x + reach);
        in_reach.map(|&(_, other)| other).filter(move |&other| {
            other != me && (self.feet(other).y - here.y).abs() <= reach && self.creature(other).is_alive()
        })
    }

    /// Those of one species or of a parent and its child; and a mother and her young, whatever they are.
    pub fn are_kin(&self, me: usize, other: usize) -> bool {
        let [one, other] = [me, other].map(|index| self.creature(index));
        self.fauna.are_kin(one.nature.species, other.nature.species)
            || one.nature.mother == Some(other.id)
            || other.nature.mother == Some(one.id)
    }

    pub fn tell(&mut self, me: usize, deed: Deed) {
        let (creature, body) = (self.creature(me), &self.beasts[me].body);
        let at = match deed {
            Deed::Grazed { .. } | Deed::Devoured | Deed::Drank => {
                Vector::middle_of(creature.life.brain.place)
            }
            _ => body.middle(),
        };
        self.events.push(Event::Wild(Story { who: creature.id, species: creature.nature.species, at, deed }));
    }
}

impl Intruder {
    /// One who flies is a watcher, and no part of the scene.
    fn of(game: &Game) -> Option<Self> {
        let (player, survival) = (game.player(), game.survival());
        let is_there =
            player.walker.stance != Stance::Flying && player.health.0 > 0 && !game.wilds.is_reserve;
        let gear = survival.map_or(0, |survival| survival.menace(player.hands.selected));
        is_there.then_some(Self {
            body: player.walker.body,
            intimidation: PLAYERS_INTIMIDATION + f32::from(gear),
            can_be_hurt: game.difficulty().is_some_and(|difficulty| difficulty != Difficulty::Peaceful),
        })
    }
}
