use std::ops::ControlFlow;
use std::sync::Arc;

use super::{Outcome, Run, Stage};
use crate::content::Biology;
use crate::ecology::{self, Barren};
use crate::world::World;
use crate::world::fauna::Plan;
use crate::worldgen::parameter::parameters;

parameters! {
    /// Divides the land into habitats, founds species at random and lets survival alone select them. It changes no tile,
    /// and comes last in its recipe. A world with nothing to feed a herd gets no animals.
    struct Wildlife {
        /// For how many years of eight days they evolve.
        generations: u32 = 200, 0..=5000;
        /// How many species there are at first. With 0, a plant-eater for each habitat and a hunter for every second.
        founders: u32 = 0, 0..=1000;
        /// How many members each starts with; a hunter has half as many.
        members: u32 = 16, 2..=32;
        /// The chance that a bit of a newborn's chromosome is drawn anew. At 0.1, species split within a few generations.
        reroll: f64 = 0.01, 0.0..=0.5;
        /// Whether cold and heat kill. Without that, no coat suits its climate.
        temperature_harms: bool = true;
    }
}

impl Stage for Wildlife {
    fn needs_the_finished_world(&self) -> bool {
        true
    }

    fn finish(&self, world: &mut World, biology: &Arc<Biology>, run: &Run) -> Outcome {
        let Self { generations, founders, members, reroll, temperature_harms } = *self;
        let plan = Plan { generations, founders, members, reroll: reroll as f32, temperature_harms };
        let watch = |_: &_| {
            if run.check_cancelled().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        world.fauna = match ecology::evolve(world, Arc::clone(biology), plan, watch) {
            Ok(fauna) => Some(fauna),
            Err(Barren::NoHabitat) => None,
            Err(no_room) => return Err(run.failure(no_room.to_string())),
        };
        run.check_cancelled()
    }
}
