use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::TilePos;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;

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
        let blocks = &canvas.blocks;
        let mut loose: Vec<TilePos> = Vec::new();
        for liquid in [BlockId::WATER, BlockId::MAGMA] {
            let marks = Marks::of(blocks, &[liquid]);
            for (dx, dy) in [(-1, 0), (1, 0), (0, 1)] {
                let is_loose = |pos: &TilePos| {
                    blocks.get(pos.offset(dx, dy)).is_some_and(|block| !canvas.table[block].is_solid())
                };
                loose.extend(marks.facing(dx, dy).into_iter().filter(is_loose));
            }
        }
        loose.sort_unstable();
        loose.dedup();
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
