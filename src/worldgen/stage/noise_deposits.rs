use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::noise::Field;

parameters! {
    /// Puts water, realgar and gold in the dirt, where a Perlin field of its own is lowest and highest.
    struct NoiseDeposits {
        /// Swells of the field per tile.
        scale: f64 = 0.05, 0.001..=0.5;
        /// How many fields are added up, each twice as fine as the last.
        octaves: u32 = 1, 1..=6;
        /// How strong each octave is beside the last.
        persistence: f64 = 0.5, 0.0..=1.0;
        /// The share of the field, at its low end, that is water.
        water: f64 = 0.035, 0.0..=1.0;
        /// The share of the field, just above the water, that can hold realgar.
        shore: f64 = 0.006, 0.0..=1.0;
        /// The chance of realgar there, if water is within `realgar_reach`.
        realgar: f64 = 0.3, 0.0..=1.0;
        /// How far from water realgar can be, in tiles.
        realgar_reach: i32 = 2, 1..=8;
        /// The share of the field, at its high end, that is gold.
        gold: f64 = 0.0023, 0.0..=1.0;
    }
}

impl Stage for NoiseDeposits {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let field = Field::new(run.dice, self.scale, self.octaves, self.persistence).sample(canvas.bounds());
        let [water_below, shore_below, gold_from] =
            field.levels([self.water, self.water + self.shore, 1.0 - self.gold]);
        let before = canvas.blocks.clone();
        let holds_water = |pos: TilePos| {
            [pos.offset(-1, 0), pos.offset(1, 0), pos.below()]
                .iter()
                .all(|&side| before.get(side) != Some(BlockId::AIR))
        };
        let shore_rows = canvas.blocks.par_rows_mut().map(|(y, row)| {
            let mut shore: Vec<TilePos> = Vec::new();
            for ((x, block), value) in (0..).zip(row).zip(field.row(y)) {
                let pos = TilePos::new(x, y);
                if (shore_below..gold_from).contains(&value) || *block != BlockId::DIRT {
                    continue;
                } else if value >= gold_from {
                    *block = BlockId::GOLD;
                } else if value >= water_below {
                    shore.push(pos);
                } else if holds_water(pos) {
                    *block = BlockId::WATER;
                }
            }
            shore
        });
        let shore: Vec<Vec<TilePos>> = shore_rows.collect();
        for pos in shore.into_iter().flatten().filter(|&pos| run.dice.chance(pos, self.realgar)) {
            let mut nearby = Rect::around(pos, self.realgar_reach, self.realgar_reach).positions();
            if nearby.any(|near| canvas.blocks.get(near) == Some(BlockId::WATER)) {
                canvas.blocks[pos] = BlockId::REALGAR;
            }
        }
        Ok(())
    }
}
