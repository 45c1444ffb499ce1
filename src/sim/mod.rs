//! The running game: an [`Input`] goes in each tick, and events come out.

mod almanac;
mod building;
mod challenge;
pub(crate) mod colony;
mod event;
mod flow;
mod input;
mod movement;
mod player;
mod script;
pub(crate) mod survival;
mod ticks;
#[cfg(test)]
mod walk_tests;
pub(crate) mod wildlife;

use std::hash::{Hash, Hasher};

use hecs::Entity;
use xxhash_rust::xxh3::Xxh3;

pub(crate) use almanac::Almanac;
pub(crate) use event::{Event, Hit, Refusal};
pub(crate) use flow::{Awake, Unrest};
pub use input::Input;
pub(crate) use player::{HOTBAR_SLOTS, Hands, Health, Player};
pub(crate) use script::Script;
pub use survival::Difficulty;
use survival::Survival;
pub(crate) use ticks::Ticks;
use wildlife::Wilds;

use crate::arcade::{Attempt, Outcome};
use crate::content::Content;
use crate::content::rules::RecipeId;
use crate::motion::{Stance, Walker};
use crate::world::{TilePos, World, WorldName};

/// A world and everything that moves in it.
pub struct Game {
    world: World,
    entities: hecs::World,
    player: Entity,
    clock: Ticks,
    unrest: Unrest,
    /// What happened in the latest tick.
    events: Vec<Event>,
    /// From the first time that survival is played.
    survival: Option<Box<Survival>>,
    wilds: Wilds,
    /// In a challenge, whose rules are all its own.
    attempt: Option<Box<Attempt>>,
}

impl Game {
    /// Starts to explore `world`, or to play its challenge, with the player at its spawn.
    pub fn new(world: World) -> Self {
        let player = Player::at(world.spawn());
        Self::resume(world, player, Ticks(0), Unrest::default())
    }

    pub(crate) fn resume(world: World, player: Player, clock: Ticks, unrest: Unrest) -> Self {
        let mut entities = hecs::World::new();
        let player = entities.spawn((player.walker, player.hands, player.health));
        Self {
            attempt: world.challenge.as_ref().map(|challenge| Box::new(Attempt::at(challenge, world.spawn))),
            world,
            entities,
            player,
            clock,
            unrest,
            events: Vec::new(),
            survival: None,
            wilds: Wilds::default(),
        }
    }

    /// Switches to survival at a difficulty, or with `None` to exploring. What survival has gathered is kept.
    ///
    /// It does nothing in a challenge.
    ///
    /// ```
    /// use loamfall::{Content, Difficulty, Game, Generator, Seed};
    ///
    /// let content = Content::built_in();
    /// let generator = Generator::load(&content, "perlin")?;
    /// let mut game = Game::new(generator.generate(&Seed::from(1), generator.default_size())?);
    /// assert!(game.recipe_for("torch").is_none());
    /// game.set_difficulty(Some(Difficulty::Peaceful), &content);
    /// assert!(game.recipe_for("torch").is_some());
    /// # Ok::<(), loamfall::GenerateError>(())
    /// ```
    pub fn set_difficulty(&mut self, difficulty: Option<Difficulty>, content: &Content) {
        if difficulty.is_some() && self.difficulty().is_none() && self.attempt.is_none() {
            movement::come_down(self);
            let survival = self.survival.get_or_insert_with(|| Box::new(Survival::new(content, &self.world)));
            (survival.state.needs.highest, survival.state.arm) = (i32::MAX, Default::default());
        }
        if let Some(survival) = &mut self.survival {
            survival.state.difficulty = difficulty;
        }
    }

    /// That of survival, or `None` while the player explores.
    pub fn difficulty(&self) -> Option<Difficulty> {
        self.survival.as_ref()?.state.difficulty
    }

    /// For [`Input::craft`]: the recipe that makes the item of this name, in survival.
    pub fn recipe_for(&self, item: &str) -> Option<RecipeId> {
        self.survival()?.rules.recipe_for(item).ok()
    }

    /// Advances the game by a sixtieth of a second.
    pub fn tick(&mut self, input: &Input) {
        self.events.clear();
        if self.attempt.is_some() {
            challenge::tick(self, input);
        } else {
            self.tick_open_world(input);
        }
        self.clock = self.clock.next();
    }

    fn tick_open_world(&mut self, input: &Input) {
        building::choose_slot(self, input);
        wildlife::tick(self, input);
        colony::tick(self, input);
        if let Some(survival) = self.survival() {
            if survival.lets_walk() {
                movement::walk(self, input);
            }
            survival::tick(self, input);
        } else {
            movement::travel(self, input);
            movement::toggle_flight(self, input);
            movement::walk(self, input);
            building::pick_block(self, input);
            building::mine_and_place(self, input);
        }
        colony::put_and_take(self, input);
        flow::flow(self);
    }

    /// Whether the challenge or the ant farm has been won, or the beacon of survival lit.
    pub fn is_won(&self) -> bool {
        self.attempt().is_some_and(|attempt| attempt.outcome == Some(Outcome::Won))
            || self.kept_survival().is_some_and(|survival| survival.state.has_won)
            || self.world.antland.is_won()
    }

    /// The map as it now stands.
    pub fn world(&self) -> &World {
        &self.world
    }

    /// How many ticks have been played in this world.
    pub fn ticks(&self) -> u64 {
        self.clock.0
    }

    /// The tile that holds the player's feet.
    pub fn player_position(&self) -> TilePos {
        self.player().walker.body.feet_tile()
    }

    /// A hash of the tiles, what is flowing, the player, the clock, the animals, the ants, and all of survival or of a challenge. Equal games have equal hashes on every platform.
    pub fn state_hash(&self) -> u64 {
        let mut hasher = PortableHasher(Xxh3::new());
        let Player { walker, hands, health } = self.player();
        (self.world.tile_hash(), self.clock, walker, health, hands.selected, &self.unrest).hash(&mut hasher);
        for block in hands.hotbar {
            self.world.blocks[block].name.as_bytes().hash(&mut hasher);
        }
        if let Some(survival) = &self.survival {
            (&survival.state, self.things()).hash(&mut hasher);
        }
        if let Some(fauna) = &self.world.fauna {
            (fauna, &self.wilds, self.creatures()).hash(&mut hasher);
        }
        (&self.world.antland, &self.world.burrows, self.ants()).hash(&mut hasher);
        if let Some(attempt) = &self.attempt {
            attempt.hash(&mut hasher);
        }
        hasher.finish()
    }

    #[cfg(test)]
    pub(crate) fn world_mut(&mut self) -> &mut World {
        &mut self.world
    }

    pub(crate) fn rename(&mut self, name: WorldName) {
        self.world.name = name;
    }

    pub(crate) fn clock(&self) -> Ticks {
        self.clock
    }

    /// The clock, and the time that has been slept through. Each attempt at a challenge starts in the morning.
    pub(crate) fn calendar(&self) -> Ticks {
        if let Some(attempt) = &self.attempt {
            return Ticks(attempt.ticks.into());
        }
        Ticks(self.clock.0.saturating_add(self.survival.as_ref().map_or(0, |survival| survival.state.slept)))
    }

    pub(crate) fn almanac(&self) -> Almanac {
        Almanac::at(&self.world, self.calendar())
    }

    /// `None` while the player explores.
    pub(crate) fn survival(&self) -> Option<&Survival> {
        self.kept_survival().filter(|survival| survival.state.difficulty.is_some())
    }

    /// Whether or not it is being played now.
    pub(crate) fn kept_survival(&self) -> Option<&Survival> {
        self.survival.as_deref()
    }

    pub(crate) fn resume_survival(&mut self, survival: Survival) {
        self.survival = Some(Box::new(survival));
        if self.difficulty().is_some() {
            movement::come_down(self);
        }
    }

    pub(crate) fn is_flying(&self) -> bool {
        self.player().walker.stance == Stance::Flying
    }

    pub(crate) fn unrest(&self) -> &Unrest {
        &self.unrest
    }

    pub(crate) fn events(&self) -> &[Event] {
        &self.events
    }

    pub(crate) fn player(&self) -> Player {
        let mut query = self.entities.query_one::<(&Walker, &Hands, &Health)>(self.player);
        let (&walker, &hands, &health) = query.get().expect("the player is never despawned");
        Player { walker, hands, health }
    }
}

impl std::fmt::Debug for Game {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Game({:?}, tick {})", self.world, self.clock.0)
    }
}

/// Derived hashes write integers in the machine's own width and byte order; this one does not.
struct PortableHasher(Xxh3);

impl Hasher for PortableHasher {
    fn finish(&self) -> u64 {
        self.0.digest()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn write_u16(&mut self, value: u16) {
        self.write_u64(value.into());
    }

    fn write_u32(&mut self, value: u32) {
        self.write_u64(value.into());
    }

    fn write_u64(&mut self, value: u64) {
        self.write(&value.to_le_bytes());
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }
}
