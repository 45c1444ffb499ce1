use std::sync::Arc;

use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::Biology;
use crate::world::World;
use crate::world::colony::{Antland, Cob, Colony};
use crate::worldgen::parameter::parameters;

/// From the spawn to the queen, in tiles: past the mound that she will have.
const ASIDE: i32 = Colony::YARD;
const NEAREST_COB: i32 = 24;

parameters! {
    /// Sets a lone queen down beside the spawn, and hides cobs on the surface for her colony to strip.
    struct AntFarm {
        /// How many cobs are hidden.
        cobs: i32 = 8, 1..=24;
        /// How many kernels a cob has.
        kernels: u32 = 36, 1..=129;
        /// How far from the queen the furthest cob can lie, in tiles. Scouts go about 90.
        range: i32 = 75, 40..=200;
    }
}

impl Stage for AntFarm {
    fn needs_the_finished_world(&self) -> bool {
        true
    }

    fn finish(&self, world: &mut World, _: &Arc<Biology>, run: &Run) -> Outcome {
        let queen = world
            .surface_at(world.spawn.x + ASIDE)
            .filter(|_| world.antland.colonies.len() < Antland::MOST_COLONIES);
        let queen = queen.ok_or_else(|| run.failure("there is no ground for the queen beside the spawn"))?;
        world.antland.colonies.push(Colony::at(queen));
        let (mut rng, rings) = (run.dice.rng(), (self.cobs + 1) / 2);
        for cob in 0..self.cobs {
            let way = if cob % 2 == 0 { 1 } else { -1 };
            let to_the_edge = if way > 0 { world.bounds().width - 1 - queen.x } else { queen.x };
            let span = (self.range.min(to_the_edge - 2) - NEAREST_COB).max(rings);
            let away = NEAREST_COB + rng.random_range(span * (cob / 2) / rings..span * (cob / 2 + 1) / rings);
            let at = world
                .surface_at(queen.x + way * away)
                .ok_or_else(|| run.failure("there is no ground for a cob"))?;
            world.antland.cobs.insert(at, Cob { kernels: self.kernels as u8, is_found: false });
        }
        Ok(())
    }
}
