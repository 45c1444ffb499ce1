use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Fluid, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;

parameters! {
    /// Turns liquid to rock where nothing beside or beneath would hold it, so that a new world is at rest.
    struct SettleLiquids {
        /// What loose water turns to. In a desert it is sand.
        water: BlockId = "dirt";
        /// What loose magma turns to.
        magma: BlockId = "stone";
    }
}

impl Stage for SettleLiquids {
    fn run(&self, canvas: &mut Canvas, _: &mut Run) -> Outcome {
        let is_solid = canvas.table.lookup(|block| block.is_solid());
        let blocks = &canvas.blocks;
        let is_loose = |pos: TilePos| {
            let holds = |side: TilePos| {
                blocks.get(side).is_none_or(|block| block == blocks[pos] || is_solid[usize::from(block.0)])
            };
            !(holds(pos.offset(-1, 0)) && holds(pos.offset(1, 0)) && holds(pos.below()))
        };
        let loose_in_row = |y: i32| {
            let liquid = (0..).zip(blocks.row(y)).filter(|(_, block)| Fluid::of_block(**block).is_some());
            liquid.map(move |(x, _)| TilePos::new(x, y)).filter(|&pos| is_loose(pos))
        };
        let loose: Vec<TilePos> =
            blocks.bounds().rows().into_par_iter().flat_map_iter(loose_in_row).collect();
        for pos in loose {
            canvas.blocks[pos] = match (canvas.blocks[pos], canvas.biomes.at(pos)) {
                (BlockId::MAGMA, _) => self.magma,
                (_, Biome::Desert) => BlockId::SAND,
                _ => self.water,
            };
        }
        Ok(())
    }
}
