//! What every rule of survival has to work with during one tick.

use std::collections::BTreeMap;

use super::{Difficulty, State};
use crate::content::BlockId;
use crate::content::rules::{Role, Rules};
use crate::motion::{Vector, Walker};
use crate::sim::{Almanac, Event, Game, Health, Refusal, Ticks, Unrest};
use crate::world::{Dice, Tile, TilePos, World};
use crate::worldgen::Species;

/// How far from the player's middle a tile can be worked on, in tiles.
const REACH: i32 = 5;

pub(super) struct Turn<'a> {
    pub rules: &'a Rules,
    pub species: &'a BTreeMap<String, Species>,
    pub difficulty: Difficulty,
    pub clock: Ticks,
    pub world: &'a mut World,
    pub unrest: &'a mut Unrest,
    pub entities: &'a mut hecs::World,
    pub events: &'a mut Vec<Event>,
    pub state: &'a mut State,
    pub walker: Walker,
    pub health: Health,
    /// The slot of the bag that is in hand.
    pub selected: usize,
}

impl Turn<'_> {
    /// Does nothing while the player explores.
    pub fn take(game: &mut Game, play: impl FnOnce(&mut Turn)) {
        let (player, Game { world, entities, clock, unrest, events, survival, player: entity, .. }) =
            (game.player(), game);
        let Some((difficulty, survival)) =
            survival.as_mut().and_then(|survival| Some((survival.state.difficulty?, survival)))
        else {
            return;
        };
        let mut turn = Turn {
            rules: &survival.rules,
            species: &survival.species,
            difficulty,
            clock: *clock,
            world,
            unrest,
            entities,
            events,
            state: &mut survival.state,
            walker: player.walker,
            health: player.health,
            selected: player.hands.selected.into(),
        };
        play(&mut turn);
        let changed = (turn.walker, turn.health);
        if let Ok((walker, health)) = entities.query_one_mut::<(&mut Walker, &mut Health)>(*entity) {
            (*walker, *health) = changed;
        }
    }

    /// It follows from the seed and the clock, so there is no generator whose state must be saved.
    pub fn dice(&self, purpose: &str) -> Dice {
        self.world.origin.seed.dice().stream(purpose).nth(self.clock.0)
    }

    pub fn is_due(&self, every_ticks: u64) -> bool {
        self.clock.0.is_multiple_of(every_ticks)
    }

    pub fn calendar(&self) -> Ticks {
        Ticks(self.clock.0.saturating_add(self.state.slept))
    }

    pub fn is_night(&self) -> bool {
        Almanac::at(self.world, self.calendar()).is_night()
    }

    pub fn middle(&self) -> Vector {
        self.walker.body.middle()
    }

    pub fn held_role(&self) -> Option<Role> {
        self.state.inventory.bag[self.selected].map(|stack| self.rules.items[stack.item].role)
    }

    /// Air outside the world.
    pub fn block_at(&self, pos: TilePos) -> BlockId {
        self.world.tile(pos).unwrap_or_default().block
    }

    pub fn tile_in_reach(&self, at: TilePos) -> Result<Tile, Refusal> {
        self.world.tile(at).filter(|_| is_in_reach(&self.walker, at)).ok_or(Refusal::OutOfReach)
    }

    pub fn fixture_under(&self, pointed: TilePos) -> TilePos {
        fixture_under(self.world, self.rules, pointed)
    }

    /// A shut door is three tiles high, and its block is the lowest.
    pub fn is_in_door(&self, pos: TilePos) -> bool {
        (0..3).any(|down| self.block_at(pos.offset(0, down)) == self.rules.fixtures.door)
    }

    pub fn set_block(&mut self, at: TilePos, block: BlockId) {
        self.world.set_block(at, block);
        self.unrest.disturb(self.world, at);
    }

    pub fn tell_if_refused(&mut self, outcome: Result<(), Refusal>) {
        self.events.extend(outcome.err().map(Event::Refused));
    }
}

/// `at` lies in the world.
pub(crate) fn is_in_reach(walker: &Walker, at: TilePos) -> bool {
    let from = walker.body.middle().tile();
    (at.x - from.x).pow(2) + (at.y - from.y).pow(2) <= REACH * (REACH + 1)
}

/// The tile that is meant by one in the world: itself, or that of a door, a station or the like whose picture covers it.
pub(crate) fn fixture_under(world: &World, rules: &Rules, pointed: TilePos) -> TilePos {
    let block_at = |pos: TilePos| world.tile(pos).unwrap_or_default().block;
    let covers = |&down: &i32| down < rules.gathering.of(block_at(pointed.offset(0, down))).height;
    let is_open = |&down: &i32| block_at(pointed.offset(0, down - 1)) == BlockId::AIR;
    (1..3).take_while(is_open).find(covers).map_or(pointed, |down| pointed.offset(0, down))
}
