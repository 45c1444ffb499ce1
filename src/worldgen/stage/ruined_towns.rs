use std::ops::RangeInclusive;

use rand::{Rng, RngExt};

use super::{Outcome, Run, Stage};
use crate::content::Biome;
use crate::world::{Landmark, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::site::{self, Plot};
use crate::worldgen::parameter::parameters;
use crate::worldgen::structure::{Piece, Ruin, TileSet};

/// A collapse can leave little but meadow, so the richest of a few is built, and more are made while all are poor.
const DRAFTS: RangeInclusive<usize> = 3..=16;
const FEWEST_ROOMS: usize = 3;

parameters! {
    /// Levels plots on the surface, and raises ruins on them by wave function collapse. It needs `land`.
    struct RuinedTowns {
        /// How many there are.
        count: u32 = 2, 0..=16;
        /// How many columns the grid of the largest has.
        columns: i32 = 12, 5..=30;
        /// How many of its rows stand above the ground.
        storeys: i32 = 5, 0..=8;
        /// How many lie under it.
        cellars: i32 = 2, 0..=8;
        /// The folder of the tile set.
        templates: TileSet = "ruins";
    }
}

impl Stage for RuinedTowns {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["ruins"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let geography = run.geography(canvas)?;
        for dice in (0..geography.count_by_width(self.count)).map(|index| run.dice.nth(index.into())) {
            let mut rng = dice.rng();
            let columns = (geography.scaled(self.columns) - rng.random_range(0..3)).clamp(5, self.columns);
            let ruin = Ruin {
                set: &self.templates,
                columns,
                storeys: self.storeys,
                cellars: self.cellars,
                clearing: 1,
            };
            let extent = ruin.area(TilePos::default());
            let half = extent.width / 2;
            let plot = Plot {
                footing: extent.width + 4,
                reach: [half, -extent.y, extent.bottom()],
                biomes: &[Biome::Grassland, Biome::Forest, Biome::Jungle],
            };
            let Some(ground) = plot.find(canvas, &geography, dice) else { continue };
            let floor = TilePos::new(
                ground.x - half,
                site::terrace(canvas, &geography, ground.x - half - 2..ground.x + half + 3),
            );
            let plan = richest_plan(&ruin, floor, &mut rng).map_err(|reason| run.failure(reason))?;
            site::pack(canvas, ruin.area(floor), 6, dice);
            Ruin::build(canvas, plan, dice);
        }
        Ok(())
    }
}

fn richest_plan<'a>(
    ruin: &Ruin<'a>,
    floor: TilePos,
    rng: &mut impl Rng,
) -> Result<(Vec<Piece<'a>>, Landmark), String> {
    let mut best = ruin.plan(floor, rng)?;
    for made in 1..*DRAFTS.end() {
        if made >= *DRAFTS.start() && best.1.rooms.len() >= FEWEST_ROOMS {
            break;
        }
        best = std::cmp::max_by_key(best, ruin.plan(floor, rng)?, |(_, landmark)| landmark.rooms.len());
    }
    Ok(best)
}
