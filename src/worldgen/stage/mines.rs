use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::Biome;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::{self, Plot};
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{Burrow, Finish, GateKit};
use crate::worldgen::technique::digger::Digger;

parameters! {
    /// Sends a digger down from each of some headframes, to leave a mine of timbered tunnels and chambers. It needs `land`.
    struct Mines {
        /// How many there are.
        count: u32 = 2, 0..=16;
        /// The width of each, in tiles.
        width: i32 = 170, 90..=400;
        /// Its depth.
        depth: i32 = 140, 40..=400;
        /// The folder of the templates for a mine's mouth.
        gate_templates: GateKit = "burrows";
    }
}

impl Stage for Mines {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["mine"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        const FOOTING: i32 = 54;
        let geography = run.geography(canvas)?;
        for dice in (0..geography.count_by_width(self.count)).map(|index| run.dice.nth(index.into())) {
            let share = dice.rng().random_range(75..=100);
            let [half, deepest] =
                [self.width / 2, self.depth].map(|side| (geography.scaled(side) * share / 100).max(35));
            let plot = Plot {
                footing: FOOTING,
                reach: [half, 12, deepest + 50],
                biomes: &[Biome::Mountains, Biome::Tundra, Biome::Grassland, Biome::Forest],
            };
            let Some(ground) = plot.find(canvas, &geography, dice) else { continue };
            let columns = ground.x - half..ground.x + half;
            if geography.is_wet[columns.start as usize..columns.end as usize]
                .iter()
                .zip(columns.clone())
                .any(|(&is_wet, x)| is_wet && geography.ground[x as usize] > canvas.horizon[x as usize])
            {
                continue;
            }
            site::terrace(canvas, &geography, ground.x..ground.x + FOOTING / 2);
            let digger = Digger {
                is_sighted: true,
                turn_growth: 0.025,
                room_growth: 0.02,
                largest_room: [4, 2],
                stamina: 0.36,
            };
            let burrow = Burrow { kind: "mine", gates: &self.gate_templates, digger, deepest };
            let Some((works, landmark)) = burrow.plan(canvas, columns, dice) else { continue };
            landmark
                .rooms
                .iter()
                .copied()
                .chain(works.passages())
                .for_each(|area| site::pack(canvas, area, 3, dice));
            works.build(canvas, Finish::Dug, dice);
            canvas.landmarks.push(landmark);
        }
        Ok(())
    }
}
