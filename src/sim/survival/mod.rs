//! Survival: one rule a file, and a tick that lists them.

mod animals;
mod ants;
mod buckets;
mod building;
mod combat;
mod crafting;
mod crowd;
mod death;
mod enemy;
mod felling;
mod growth;
mod handling;
mod hook;
mod inventory;
mod loot;
mod mining;
mod needs;
mod pickups;
mod quest;
mod seen;
mod shots;
mod steps;
mod surroundings;
#[cfg(test)]
mod tests;
mod things;
mod turn;
mod using;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub(crate) use combat::Swing;
pub(crate) use crafting::stations_near;
pub(crate) use enemy::{Enemy, Phase};
pub(crate) use handling::{Command, Place};
pub(crate) use inventory::{CHEST_SLOTS, Chest, Inventory, Slot, Stack};
pub(crate) use loot::Make;
pub(crate) use needs::{Cause, Needs};
pub(crate) use pickups::Pickup;
pub(crate) use seen::Seen;
pub(crate) use shots::{Missile, Shot};
pub(crate) use steps::next_steps;
pub(crate) use things::{Pack, Serial, Thing};
use turn::Turn;
pub(crate) use turn::{fixture_under, is_in_reach};

use super::{Game, Input};
use crate::content::Content;
use crate::content::rules::Rules;
use crate::motion::Vector;
use crate::world::{TilePos, World};
use crate::worldgen::Species;

/// How much there is to fear in survival.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Difficulty {
    /// No enemies and no hunger; other harm is halved.
    Peaceful,
    /// Hunger weakens, but does not kill.
    #[default]
    Normal,
    /// More enemies, which hurt more; hunger kills.
    Hard,
}

impl Difficulty {
    pub(crate) const ALL: [Self; 3] = [Self::Peaceful, Self::Normal, Self::Hard];

    pub(crate) fn name(self) -> &'static str {
        ["peaceful", "normal", "hard"][self as usize]
    }
}

/// What survival adds to a game. It is kept, but lies still, while the player explores.
pub(crate) struct Survival {
    pub rules: Arc<Rules>,
    /// Those that crops grow into, by name.
    species: BTreeMap<String, Species>,
    pub state: State,
}

/// All of it is saved.
#[derive(Clone, Debug, PartialEq, Hash)]
pub(crate) struct State {
    /// With none, the player is exploring.
    pub difficulty: Option<Difficulty>,
    pub inventory: Inventory,
    pub needs: Needs,
    pub arm: Arm,
    /// A chest of the world is here only once it has been opened.
    pub chests: BTreeMap<TilePos, Chest>,
    pub open_chest: Option<TilePos>,
    /// Each with the tick of the calendar at which it ripens.
    pub crops: BTreeMap<TilePos, u64>,
    pub built_walls: BTreeSet<TilePos>,
    pub bed: Option<TilePos>,
    /// How far sleep has put the calendar ahead of the clock, in ticks.
    pub slept: u64,
    /// The vaults whose guardians are dead.
    pub unguarded: BTreeSet<TilePos>,
    pub steps_done: BTreeSet<String>,
    pub deaths: u32,
    pub kills: u32,
    pub has_won: bool,
    pub next_serial: Serial,
    pub seen: Seen,
}

/// What the player's hand is busy with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub(crate) struct Arm {
    pub swing: Option<Swing>,
    /// The tile that is being broken, and the work that has gone into it, in ticks of a wooden tool times 100.
    pub digging: Option<(TilePos, u32)>,
    /// Ticks until something can be used again.
    pub busy: u8,
    /// Where the hook holds.
    pub anchor: Option<Vector>,
}

impl Survival {
    /// For a player who has just begun.
    pub fn new(content: &Content, world: &World) -> Self {
        let rules = content.rules.clone();
        let mut inventory = Inventory::default();
        for &(item, count) in &rules.items.start {
            inventory.stow(Stack::of(item, count), &rules.items);
        }
        let state = State {
            difficulty: None,
            inventory,
            needs: Needs::default(),
            arm: Arm::default(),
            chests: BTreeMap::new(),
            open_chest: None,
            crops: BTreeMap::new(),
            built_walls: BTreeSet::new(),
            bed: None,
            slept: 0,
            unguarded: BTreeSet::new(),
            steps_done: BTreeSet::new(),
            deaths: 0,
            kills: 0,
            has_won: false,
            next_serial: Serial(0),
            seen: Seen::none_of(world.bounds()),
        };
        Self::of(content, rules, state)
    }

    pub fn of(content: &Content, rules: Arc<Rules>, state: State) -> Self {
        Self { species: growth::species_of(content), rules, state }
    }

    /// Whether the keys move the player as they usually do.
    pub(super) fn lets_walk(&self) -> bool {
        self.state.needs.dying.is_none() && self.state.arm.anchor.is_none()
    }
}

pub(super) fn tick(game: &mut Game, input: &Input) {
    Turn::take(game, |turn| {
        if turn.state.needs.dying.is_none() {
            handling::obey(turn, input);
            hook::pull(turn, input);
            mining::mine(turn, input);
            combat::swing(turn, input);
            using::use_held(turn, input);
            pickups::collect(turn);
            death::recover_packs(turn);
            animals::suffer_bites(turn);
            ants::meet(turn);
            needs::feel(turn);
            seen::look_around(turn);
        }
        enemy::appear(turn, input);
        quest::wake_guardians(turn);
        enemy::act(turn);
        shots::fly(turn);
        pickups::fall(turn);
        growth::ripen(turn);
        death::die_and_return(turn);
        steps::note(turn);
    });
}
