use super::{Outcome, Run, Stage};
use crate::world::Size;
use crate::worldgen::canvas::Canvas;
use crate::worldgen::level::cavern::{self, CELL};
use crate::worldgen::level::{self, framed};
use crate::worldgen::parameter::parameters;

parameters! {
    /// Makes the whole map a challenge: a flooded cavern of land and sea tiles, with a diamond hidden in the land.
    struct Isles {
        /// How many cells of 8 tiles there are across.
        columns: i32 = 10, 6..=20;
        /// How many there are down.
        rows: i32 = 10, 6..=20;
    }
}

impl Stage for Isles {
    fn size_of_challenge(&self) -> Option<Size> {
        Some(framed([self.columns, self.rows], [CELL; 2], CELL))
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        level::prove(canvas, run, |draft, dice| cavern::build(draft, [self.columns, self.rows], dice))
    }
}
