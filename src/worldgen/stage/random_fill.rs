use super::{Outcome, Run, Stage};
use crate::content::BlockId;
use crate::world::Grid;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;

parameters! {
    /// Makes every tile air, dirt or stone, by chance alone.
    struct RandomFill {
        /// The weight of air.
        air: f64 = 1, 0.0..=100.0;
        /// The weight of dirt.
        dirt: f64 = 1, 0.0..=100.0;
        /// The weight of stone.
        stone: f64 = 1, 0.0..=100.0;
    }
}

impl Stage for RandomFill {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, dice) = (canvas.bounds(), run.dice);
        let total = self.air + self.dirt + self.stone;
        canvas.blocks = Grid::par_from_fn(bounds.width, bounds.height, |pos| {
            let roll = dice.roll(pos) * total;
            [BlockId::AIR, BlockId::DIRT, BlockId::STONE]
                [usize::from(roll > self.air) + usize::from(roll > self.air + self.dirt)]
        });
        Ok(())
    }
}
