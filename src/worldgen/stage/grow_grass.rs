use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::{Dice, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;

parameters! {
    /// Turns dirt under air to grass, near the surface and above it. Deeper down, glowcaps grow on it.
    struct GrowGrass {
        /// How far under the surface grass still grows, in tiles.
        depth: i32 = 8, 0..=4096;
        /// The chance of a glowcap on each tile of a cave's dirt floor.
        glowcaps: f64 = 0, 0.0..=1.0;
    }
}

impl Stage for GrowGrass {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let deepest = canvas.horizon.iter().copied().max().unwrap_or(0) + self.depth;
        for y in 1..deepest.min(canvas.bounds().height) {
            for (x, horizon) in (0..).zip(&canvas.horizon) {
                let pos = TilePos::new(x, y);
                if canvas.blocks[pos] == BlockId::DIRT
                    && matches!(canvas.blocks[pos.above()], BlockId::AIR | BlockId::TRUNK | BlockId::LEAVES)
                    && y < horizon + self.depth
                {
                    canvas.blocks[pos] = BlockId::GRASS;
                }
            }
        }
        if self.glowcaps > 0.0 {
            self.grow_glowcaps(canvas, run.dice, deepest);
        }
        Ok(())
    }
}

impl GrowGrass {
    fn grow_glowcaps(&self, canvas: &mut Canvas, dice: Dice, from_row: i32) {
        let blocks = &canvas.blocks;
        let floors_in_row = |y: i32| {
            let pairs = (0..).zip(blocks.row(y).iter().zip(blocks.row(y + 1)));
            pairs
                .filter(|(_, (block, below))| (**block == BlockId::AIR) & (**below == BlockId::DIRT))
                .map(move |(x, _)| TilePos::new(x, y))
        };
        let floors = (from_row..blocks.height() - 1).into_par_iter().flat_map_iter(floors_in_row);
        for pos in floors.filter(|&pos| dice.chance(pos, self.glowcaps)).collect::<Vec<TilePos>>() {
            canvas.blocks[pos] = BlockId::GLOWCAP;
        }
    }
}
