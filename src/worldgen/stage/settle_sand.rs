use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::Marks;

parameters! {
    /// Turns to rock every block that would fall, where nothing solid is under it.
    struct SettleSand {
        /// What it turns to.
        rock: BlockId = "sandstone";
    }
}

impl Stage for SettleSand {
    fn run(&self, canvas: &mut Canvas, _: &mut Run) -> Outcome {
        let loose: Vec<BlockId> =
            canvas.table.iter().filter(|(_, block)| block.falls).map(|(id, _)| id).collect();
        for pos in Marks::of(&canvas.blocks, &loose).facing(0, 1) {
            if !canvas.table[canvas.blocks[pos.below()]].is_solid() {
                canvas.blocks[pos] = self.rock;
            }
        }
        Ok(())
    }
}
