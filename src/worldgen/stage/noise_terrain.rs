use rayon::prelude::*;

use super::{Outcome, Run, Stage, shared};
use crate::content::BlockId;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::noise::Field;

parameters! {
    /// Cuts stone, dirt and caves from one Perlin field, under rolling hills.
    struct NoiseTerrain {
        /// Swells of the field per tile.
        scale: f64 = 0.05, 0.001..=0.5;
        /// How many fields are added up, each twice as fine as the last.
        octaves: u32 = 1, 1..=6;
        /// How strong each octave is beside the last.
        persistence: f64 = 0.5, 0.0..=1.0;
        /// The share of the field, at its low end, that is stone.
        stone: f64 = 0.048, 0.0..=1.0;
        /// The share of the field, at its high end, that is air.
        air: f64 = 0.22, 0.0..=1.0;
        /// The share of the height that is sky.
        sky: f64 = 0.15, 0.0..=0.9;
        /// How far hills rise and fall, in tiles.
        hills: f64 = 26, 0.0..=200.0;
        /// The length of a hill, in tiles.
        hill_length: f64 = 70, 8.0..=2000.0;
    }
}

impl Stage for NoiseTerrain {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let surface = shared::hills(canvas, run, self.sky, self.hills, self.hill_length);
        let field = Field::new(run.dice, self.scale, self.octaves, self.persistence).sample(canvas.bounds());
        let [stone_below, air_from] = field.levels([self.stone, 1.0 - self.air]);
        canvas.blocks.par_rows_mut().for_each(|(y, row)| {
            for ((block, value), &surface) in row.iter_mut().zip(field.row(y)).zip(&surface) {
                let ground = if value < stone_below { BlockId::STONE } else { BlockId::DIRT };
                *block = if y < surface || value >= air_from { BlockId::AIR } else { ground };
            }
        });
        shared::mark_underground(canvas, run, &surface);
        Ok(())
    }
}
