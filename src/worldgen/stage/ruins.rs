use super::{Outcome, Run, Stage, shared};
use crate::content::BlockId;
use crate::world::TilePos;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{Ruin, TileSet};

/// The cells of open ground in the middle, where the player starts.
const CLEARING: i32 = 2;

parameters! {
    /// Lays level ground, and builds on it and under it by wave function collapse.
    struct Ruins {
        /// How many rows of the grid stand above the ground, at most.
        storeys: i32 = 6, 0..=12;
        /// How many rows lie under it, at most.
        cellars: i32 = 5, 0..=12;
        /// The share of the height that is sky.
        sky: f64 = 0.5, 0.1..=0.9;
        /// The folder of the tile set.
        templates: TileSet = "ruins";
    }
}

impl Stage for Ruins {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["ruins"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (bounds, set, floor) = (canvas.bounds(), &self.templates, canvas.row_at(self.sky));
        let storeys = self.storeys.min((floor + 1) / set.height - 1);
        let cellars = self.cellars.min((bounds.height - floor - 3) / set.height);
        let columns = bounds.width / set.width;
        if storeys < 0 || cellars < 0 || columns < CLEARING {
            return Err(
                run.failure(format!("the map is too small for tiles of {}×{}", set.width, set.height))
            );
        }
        canvas.blocks.cells_mut()[(floor * bounds.width) as usize..].fill(BlockId::DIRT);
        shared::mark_underground(canvas, run, &vec![floor; bounds.width as usize]);

        let ruin = Ruin { set, columns, storeys, cellars, clearing: CLEARING };
        let corner = TilePos::new((bounds.width - columns * set.width) / 2, floor);
        Ruin::build(
            canvas,
            ruin.plan(corner, &mut run.dice.rng()).map_err(|reason| run.failure(reason))?,
            run.dice,
        );
        Ok(())
    }
}
