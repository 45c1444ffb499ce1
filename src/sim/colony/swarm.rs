//! What every rule of the ants has to work with during one tick.

use std::cell::Cell;

use hecs::Entity;
use rand::RngExt;

use super::{Ant, AntId, Crawler, SECOND, Task};
use crate::motion::crawl::{Crawl, Route};
use crate::motion::{Body, Stance};
use crate::nesting;
use crate::sim::{Difficulty, Event, Game, Ticks};
use crate::world::colony::{Antland, Colony, ColonyId, Shape};
use crate::world::{Dice, TilePos, World};

/// Once searches have looked at so many tiles in a tick, other ants wait for the next to choose a task.
const MOST_EFFORT: u32 = 600;
/// How far an ant senses, and how far it strays from known ground for what it has sensed, in tiles.
pub(super) const SENSES: i32 = 6;
const SIGHT: i32 = 8;

pub(super) struct Swarm<'a> {
    pub world: &'a mut World,
    pub land: &'a mut Antland,
    /// In the order of their ids, since that of an ECS is not the same after a load.
    pub ants: Vec<Member<'a>>,
    pub player: Body,
    /// `None` while the player explores.
    pub difficulty: Option<Difficulty>,
    /// Whether the player is there to be minded: alive, and not flying.
    pub is_player_about: bool,
    pub is_raining: bool,
    pub clock: Ticks,
    pub events: &'a mut Vec<Event>,
    newcomers: Vec<(Ant, Crawler)>,
    dice: Dice,
    effort: Cell<u32>,
}

pub(super) struct Member<'a> {
    entity: Entity,
    pub ant: &'a mut Ant,
    pub crawler: &'a mut Crawler,
    /// Once it is, it has no entity after this tick.
    pub is_gone: bool,
}

impl Swarm<'_> {
    pub fn visit(game: &mut Game, act: impl FnOnce(&mut Swarm)) {
        let (player, difficulty, storm) = (game.player(), game.difficulty(), game.almanac().storm);
        let mut land = std::mem::take(&mut game.world.antland);
        let all = game.entities.query_mut::<(Entity, &mut Ant, &mut Crawler)>().into_iter();
        let mut ants: Vec<Member> =
            all.map(|(entity, ant, crawler)| Member { entity, ant, crawler, is_gone: false }).collect();
        ants.sort_by_key(|member| member.ant.id);
        let mut swarm = Swarm {
            dice: game.world.origin.seed.dice().stream("ants").nth(game.clock.0),
            world: &mut game.world,
            land: &mut land,
            ants,
            player: player.walker.body,
            difficulty,
            is_player_about: player.walker.stance != Stance::Flying && player.health.0 > 0,
            is_raining: storm > 0.5,
            clock: game.clock,
            events: &mut game.events,
            newcomers: Vec::new(),
            effort: Cell::new(0),
        };
        act(&mut swarm);
        let gone: Vec<Entity> =
            swarm.ants.iter().filter(|member| member.is_gone).map(|member| member.entity).collect();
        let newcomers = swarm.newcomers;
        gone.into_iter().for_each(|entity| _ = game.entities.despawn(entity));
        newcomers.into_iter().for_each(|ant| _ = game.entities.spawn(ant));
        game.world.antland = land;
    }

    /// Another ant comes first in each tick, so that none is always the one to wait.
    pub fn turns(&self) -> impl Iterator<Item = usize> + use<> {
        let (count, first) = (self.ants.len(), (self.clock.0 % self.ants.len().max(1) as u64) as usize);
        (first..count).chain(0..first)
    }

    /// Whether a colony's turn has come, once in so many seconds.
    pub fn is_due(&self, colony: ColonyId, seconds: u64) -> bool {
        (self.clock.0 % (seconds * SECOND)) == (7 * u64::from(colony.0)) % (seconds * SECOND)
    }

    pub fn has_time_to_think(&self) -> bool {
        self.effort.get() < MOST_EFFORT
    }

    /// It follows from the seed and the clock, so there is no generator whose state must be saved.
    pub fn dice(&self, purpose: &str, whose: u32) -> Dice {
        self.dice.stream(purpose).nth(whose.into())
    }

    pub fn dice_for(&self, me: usize, purpose: &str) -> Dice {
        self.dice(purpose, self.ant(me).id.0)
    }

    pub fn ant(&self, me: usize) -> &Ant {
        self.ants[me].ant
    }

    pub fn ant_mut(&mut self, me: usize) -> &mut Ant {
        self.ants[me].ant
    }

    pub fn place(&self, me: usize) -> TilePos {
        self.ants[me].crawler.at
    }

    pub fn colony(&self, me: usize) -> &Colony {
        &self.land[self.ant(me).colony]
    }

    /// Their places in the list.
    pub fn members(&self, colony: ColonyId) -> impl Iterator<Item = usize> {
        (0..self.ants.len()).filter(move |&me| self.ant(me).colony == colony && !self.ants[me].is_gone)
    }

    pub fn is_indoors(&self, me: usize) -> bool {
        self.colony(me).nest.contains(self.place(me))
    }

    pub fn crawl<F: Fn(TilePos) -> bool>(&self, may_cross: F) -> Crawl<'_, F> {
        Crawl { world: self.world, may_cross, effort: &self.effort }
    }

    pub fn known_ground(&self, me: usize) -> Crawl<'_, impl Fn(TilePos) -> bool> {
        let colony = self.colony(me);
        self.crawl(move |pos| colony.knows(pos))
    }

    pub fn ground_in_sight(&self, me: usize) -> Crawl<'_, impl Fn(TilePos) -> bool> {
        let here = self.place(me);
        self.crawl(move |pos| pos.distance(here) <= SIGHT)
    }

    /// A tile of its floor, by chance.
    pub fn spot_in(&self, chamber: Shape, dice: Dice) -> Option<TilePos> {
        any_of(&nesting::floor_of(self.world, chamber), dice)
    }

    /// False if there is no route.
    pub fn assign(&mut self, me: usize, task: Task, route: Option<Route>) -> bool {
        let Member { ant, crawler, .. } = &mut self.ants[me];
        route.map(|route| (ant.task, crawler.route, crawler.gone) = (task, route, 0)).is_some()
    }

    pub fn drop_task(&mut self, me: usize) {
        self.assign(me, Task::default(), Some(Route::new()));
    }

    /// It has an entity from the next tick on.
    pub fn embody(&mut self, colony: ColonyId, at: TilePos, is_queen: bool, age: u8) {
        self.newcomers.push((Ant::new(AntId(self.land.take_id()), colony, is_queen, age), Crawler::at(at)));
    }
}

pub(super) fn any_of<T: Copy>(choices: &[T], dice: Dice) -> Option<T> {
    (!choices.is_empty()).then(|| choices[dice.rng().random_range(0..choices.len() as u32) as usize])
}
