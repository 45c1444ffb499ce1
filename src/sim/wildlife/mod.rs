//! Live creatures near the player. Further off, the same animals live a day at a time in `ecology`.

mod brain;
mod calendar;
mod choice;
mod corpse;
mod creature;
mod fighting;
mod foraging;
mod mating;
mod memory;
mod moving;
mod passage;
mod senses;
mod story;
#[cfg(test)]
mod tests;
mod vitals;
mod wild;

pub(crate) use brain::{Brain, State, Who};
pub(crate) use calendar::TICKS_A_DAY;
pub(crate) use corpse::Corpse;
pub(crate) use creature::{Creature, Life};
pub(crate) use memory::{Memory, Recollection, Topic};
pub(crate) use story::{Deed, Story};
pub(crate) use vitals::Vitals;
use wild::Wild;

use super::{Game, Input};
use crate::motion::Body;
use crate::world::Rect;

/// Needs and plants change this often: fifty times in an hour of the game.
pub(crate) const TICKS_A_BEAT: u64 = 72;
/// A creature looks around and makes up its mind this often, each on a tick of its own.
const TICKS_A_THOUGHT: u64 = TICKS_A_BEAT / 4;

/// What the live model keeps beside its entities.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Wilds {
    /// Where animals have bodies.
    pub watched: Rect,
    /// Whether every animal there has one, and there is no player to mind. It is not saved.
    pub is_reserve: bool,
    pub corpses: Vec<Corpse>,
}

pub(super) fn tick(game: &mut Game, input: &Input) {
    if game.clock.0.is_multiple_of(TICKS_A_THOUGHT) {
        passage::come_and_go(game, input);
    }
    Wild::visit(game, |wild| {
        calendar::keep(wild);
        for me in 0..wild.beasts.len() {
            if wild.is_due(me, TICKS_A_BEAT) {
                vitals::wear(wild, me);
                senses::survey(wild, me);
            }
            if wild.is_due(me, TICKS_A_THOUGHT) {
                brain::think(wild, me);
            }
            moving::step(wild, me);
        }
        corpse::lay_out_the_dead(wild);
        corpse::rot(wild);
    });
}

impl Game {
    /// The oldest first.
    pub(crate) fn creatures(&self) -> Vec<(Body, Creature)> {
        let mut query = self.entities.query::<(&Body, &Creature)>();
        let mut all: Vec<(Body, Creature)> =
            query.iter().map(|(&body, creature)| (body, creature.clone())).collect();
        all.sort_unstable_by_key(|(_, creature)| creature.id);
        all
    }

    pub(crate) fn wilds(&self) -> &Wilds {
        &self.wilds
    }

    pub(crate) fn resume_wildlife(&mut self, (wilds, creatures): (Wilds, Vec<(Body, Creature)>)) {
        self.wilds = wilds;
        self.entities.spawn_batch(creatures);
    }

    /// For benchmarks and studies: gives a body to every animal within so many columns of the player, whom they
    /// ignore from then on. Returns how many have one, and the bytes that the largest of them takes.
    #[doc(hidden)]
    pub fn release_wildlife(&mut self, columns: i32) -> [usize; 2] {
        let bounds = self.world.bounds();
        let area = Rect::around(self.player_position(), columns.min(bounds.width), bounds.height);
        (self.wilds.watched, self.wilds.is_reserve) = (area, true);
        passage::come_and_go(self, &Input::default());
        let mut query = self.entities.query::<&Creature>();
        query.iter().fold([0, 0], |[count, most], creature| [count + 1, most.max(creature.bytes())])
    }
}
