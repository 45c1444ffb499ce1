use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;

parameters! {
    /// Turns to rock every block that would fall, where nothing solid is under it.
    struct SettleSand {
        /// What it turns to.
        rock: BlockId = "sandstone";
    }
}

impl Stage for SettleSand {
    fn run(&self, canvas: &mut Canvas, _: &mut Run) -> Outcome {
        let (table, width) = (canvas.table.clone(), canvas.blocks.width() as usize);
        for (loose, _) in table.iter().filter(|(_, block)| block.falls) {
            for y in 1..canvas.blocks.height() as usize {
                let (row, below) = canvas.blocks.cells_mut()[(y - 1) * width..].split_at_mut(width);
                // Most spans have none, and are passed over at once.
                for (span, below) in row
                    .chunks_mut(64)
                    .zip(below.chunks(64))
                    .filter(|(span, _)| span.iter().fold(false, |found, &block| found | (block == loose)))
                {
                    for (block, _) in span
                        .iter_mut()
                        .zip(below)
                        .filter(|(block, below)| **block == loose && !table[**below].is_solid())
                    {
                        *block = self.rock;
                    }
                }
            }
        }
        Ok(())
    }
}
