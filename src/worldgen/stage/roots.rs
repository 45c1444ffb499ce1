use std::f32::consts::FRAC_PI_2;

use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::TilePos;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::stroke::{Shoot, point_of};

parameters! {
    /// Sends giant roots down through a biome's rock and caves. It needs `land`.
    struct Roots {
        /// The biome.
        biome: Biome = "root_caves";
        /// The columns from one root to the next.
        spacing: i32 = 130, 30..=2000;
        /// The length of the longest, in tiles.
        length: i32 = 380, 20..=900;
        /// What they are made of.
        block: BlockId = "rootwood";
    }
}

impl Stage for Roots {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        let spacing = geography.scaled(self.spacing);
        for first in canvas.bounds().columns().step_by(spacing as usize) {
            let x = (first + rng.random_range(0..=spacing / 2)).min(canvas.bounds().width - 1);
            let foot = TilePos::new(x, geography.ground[x as usize]);
            let depth = (foot.y..canvas.bounds().height)
                .filter(|&y| canvas.biomes.at(TilePos::new(x, y)) == self.biome)
                .count();
            let length =
                (geography.scaled(self.length) as f32).min(depth as f32 * 1.1) * rng.random_range(0.7..1.0);
            let root = Shoot {
                from: point_of(foot),
                heading: FRAC_PI_2 + rng.random_range(-0.3..0.3),
                length,
                radius: 2.0 + length / 52.0,
                curl: 0.035,
                forks: 7.0,
            };
            for dab in root.grow(&mut rng).concat() {
                dab.paint(&mut canvas.blocks, |pos, block| {
                    if pos.y > geography.ground[pos.x as usize] + 3 {
                        *block = self.block;
                    }
                });
            }
        }
        Ok(())
    }
}
