use rand::RngExt;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::TilePos;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::{self, Plot};
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::GiantTree;

parameters! {
    /// Grows a giant tree with a ladder and rooms in its trunk, from among its roots up to its crown. It needs `land`.
    struct HollowTree {
        /// How many there are.
        count: u32 = 1, 0..=8;
        /// The height of the tallest trunk, in tiles.
        height: i32 = 140, 50..=220;
        /// What its wood is.
        wood: BlockId = "rootwood";
        /// What its leaves are.
        leaves: BlockId = "leaves";
        /// What half of such trees have for leaves instead.
        other_leaves: BlockId = "blossom";
    }
}

impl Stage for HollowTree {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["hollow_tree"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let geography = run.geography(canvas)?;
        for dice in (0..geography.count_by_width(self.count)).map(|index| run.dice.nth(index.into())) {
            let mut rng = dice.rng();
            let leaves = if rng.random() { self.leaves } else { self.other_leaves };
            let tallest = geography.scaled(self.height) * rng.random_range(80..=100) / 100;
            let found = [4, 3, 2].into_iter().find_map(|quarters| {
                let tree = GiantTree {
                    height: (tallest * quarters / 4).max(GiantTree::LEAST_HEIGHT),
                    wood: self.wood,
                    leaves,
                };
                let plot = Plot {
                    footing: 2 * tree.foot(),
                    reach: tree.reach(),
                    biomes: &[Biome::Forest, Biome::Jungle, Biome::Grassland],
                };
                Some((plot.find(canvas, &geography, dice)?.x, tree))
            });
            if let Some((x, tree)) = found {
                let row = site::terrace(canvas, &geography, x - tree.foot() - 3..x + tree.foot() + 4);
                tree.build(canvas, TilePos::new(x, row), dice);
            }
        }
        Ok(())
    }
}
