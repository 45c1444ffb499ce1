//! Genomes, stats and species, and the coarse model in which they evolve a day at a time.
//!
//! Nothing here scores an animal or hands it a trait: it eats, is eaten, bears the weather and breeds, or it does not.

mod breeding;
mod census;
mod feeding;
mod founding;
mod genome;
mod habitats;
mod hazards;
mod hunting;
mod migration;
mod names;
mod plants;
mod speciation;
mod stats;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;
use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;

pub(crate) use breeding::{WELL_FED, litter_for};
pub(crate) use census::{Census, Profile};
pub(crate) use founding::Barren;
pub(crate) use plants::{can_grow_at, reseed};

use crate::content::Biology;
use crate::world::fauna::{AnimalId, DAYS_A_YEAR, Fauna, Habitat, Plan, Species, Tally};
use crate::world::{Dice, World};

/// What the rules of one day work with, beside a habitat.
struct Day<'a> {
    biology: &'a Biology,
    plan: Plan,
    species: &'a [Species],
    next_id: &'a mut AnimalId,
    tally: &'a mut Tally,
    rng: Xoshiro256PlusPlus,
}

pub(crate) fn dice_of(world: &World) -> Dice {
    world.origin.seed.dice().stream("wildlife")
}

/// Founds species in `world` and lets them evolve. `watch` sees the founders, and then each year with its own tally.
pub(crate) fn evolve(
    world: &World,
    biology: Arc<Biology>,
    plan: Plan,
    watch: impl FnMut(&Fauna) -> ControlFlow<()>,
) -> Result<Fauna, Barren> {
    let dice = dice_of(world);
    let mut fauna = Fauna::founded(habitats::survey(world, dice), biology, plan, dice)?;
    fauna.run_generations(dice, watch);
    Ok(fauna)
}

impl Fauna {
    fn run_generations(&mut self, dice: Dice, mut watch: impl FnMut(&Self) -> ControlFlow<()>) {
        while watch(self).is_continue() && self.year() < self.plan.generations {
            self.tally = Tally::default();
            (0..DAYS_A_YEAR).for_each(|_| self.live_a_day(dice));
        }
        self.tally = Tally::default();
    }

    /// Animals that are abroad take their share of the food and grow older, and are otherwise left alone.
    pub(crate) fn live_a_day(&mut self, dice: Dice) {
        let Self { biology, plan, species, next_id, tally, habitats, .. } = self;
        let mut day =
            Day { biology, plan: *plan, species, next_id, tally, rng: dice.nth(self.day.into()).rng() };
        habitats.iter_mut().for_each(|habitat| day.pass_in(habitat));
        for settlers in migration::migrate(&mut day, habitats) {
            let settlings = &mut self.species[settlers.0 as usize].settlings;
            *settlings = settlings.saturating_add(1);
        }
        self.day = self.day.saturating_add(1);
        if self.day.is_multiple_of(DAYS_A_YEAR) {
            speciation::begin_year(self, dice);
        }
    }
}

impl Day<'_> {
    fn pass_in(&mut self, habitat: &mut Habitat) {
        let carrion = hunting::hunt(self, habitat) + hazards::take_toll(self, habitat);
        feeding::feed(self, habitat, carrion);
        habitat.herds.retain(|herd| !herd.animals.is_empty());
        breeding::breed(self, habitat);
    }
}
