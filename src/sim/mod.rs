//! The running game: an [`Input`] goes in each tick, and events come out.

mod almanac;
mod building;
mod event;
mod flow;
mod input;
mod movement;
mod player;
mod script;
mod ticks;
#[cfg(test)]
mod walk_tests;

use std::hash::{Hash, Hasher};

use hecs::Entity;
use xxhash_rust::xxh3::Xxh3;

pub(crate) use almanac::Almanac;
pub(crate) use event::{Event, Refusal};
pub(crate) use flow::{Awake, Unrest};
pub use input::Input;
pub(crate) use player::{HOTBAR_SLOTS, Hands, Health, Player};
pub(crate) use script::Script;
pub(crate) use ticks::Ticks;

use crate::motion::{Stance, Walker};
use crate::world::{TilePos, World};

/// A world and everything that moves in it.
pub struct Game {
    world: World,
    entities: hecs::World,
    player: Entity,
    clock: Ticks,
    unrest: Unrest,
    /// What happened in the latest tick.
    events: Vec<Event>,
}

impl Game {
    /// Starts play in `world`, with the player at its spawn.
    pub fn new(world: World) -> Self {
        let player = Player::at(world.spawn());
        Self::resume(world, player, Ticks(0), Unrest::default())
    }

    pub(crate) fn resume(world: World, player: Player, clock: Ticks, unrest: Unrest) -> Self {
        let mut entities = hecs::World::new();
        let player = entities.spawn((player.walker, player.hands, player.health));
        Self { world, entities, player, clock, unrest, events: Vec::new() }
    }

    /// Advances the game by a sixtieth of a second.
    pub fn tick(&mut self, input: &Input) {
        self.events.clear();
        movement::travel(self, input);
        movement::toggle_flight(self, input);
        movement::walk(self, input);
        building::choose_block(self, input);
        building::mine_and_place(self, input);
        flow::flow(self);
        self.clock = self.clock.next();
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

    /// A hash of the tiles, what is flowing, the player and the clock. Equal games have equal hashes on every platform.
    pub fn state_hash(&self) -> u64 {
        let mut hasher = PortableHasher(Xxh3::new());
        let Player { walker, hands, health } = self.player();
        (self.world.tile_hash(), self.clock, walker, health, hands.selected, &self.unrest).hash(&mut hasher);
        for block in hands.hotbar {
            self.world.blocks[block].name.as_bytes().hash(&mut hasher);
        }
        hasher.finish()
    }

    #[cfg(test)]
    pub(crate) fn world_mut(&mut self) -> &mut World {
        &mut self.world
    }

    pub(crate) fn clock(&self) -> Ticks {
        self.clock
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
