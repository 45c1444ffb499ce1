use rand::RngExt;
use rayon::prelude::*;

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::noise::Field;

const DESERT: &[(BlockId, BlockId)] = &[(BlockId::DIRT, BlockId::SAND), (BlockId::STONE, BlockId::SANDSTONE)];
const TUNDRA: &[(BlockId, BlockId)] =
    &[(BlockId::DIRT, BlockId::SNOW), (BlockId::STONE, BlockId::ICE), (BlockId::WATER, BlockId::BLUE_ICE)];

parameters! {
    /// Turns one side of the map to desert and the other to tundra, from the top down to a varying depth.
    struct Biomes {
        /// The share of the width that each covers.
        width: f64 = 0.22, 0.0..=0.4;
        /// The share of the width between each and its edge of the map, at most.
        margin: f64 = 0.08, 0.0..=0.1;
        /// The share of the height that the shallowest reaches.
        least_depth: f64 = 0.44, 0.0..=1.0;
        /// The share of the height that the deepest reaches.
        most_depth: f64 = 0.56, 0.0..=1.0;
        /// The width of the dithered border, in tiles.
        dither: f64 = 12, 1.0..=100.0;
    }
}

/// A bowl that is open to the top of the map, with wandering sides and floor.
struct Region {
    area: Rect,
    /// For each row, the columns of its two sides.
    sides: Vec<(i32, i32)>,
    /// For each column of the map, the row of its floor.
    floor: Vec<i32>,
}

impl Region {
    /// How many tiles inside its border `pos` lies.
    fn inset(&self, pos: TilePos) -> i32 {
        let (left, right) = self.sides[pos.y as usize];
        (pos.x - left).min(right - pos.x).min(self.floor[pos.x as usize] - pos.y)
    }
}

impl Stage for Biomes {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let desert_is_left = run.dice.rng().random_bool(0.5);
        for (biome, swaps, on_left) in
            [(Biome::Desert, DESERT, desert_is_left), (Biome::Tundra, TUNDRA, !desert_is_left)]
        {
            let dice = run.dice.stream(biome.name());
            let region = self.region(canvas, on_left, dice);
            self.convert(canvas, &region, swaps, dice);
            canvas.biomes.paint(region.area, biome, |pos| region.inset(pos) > 0);
        }
        Ok(())
    }
}

impl Biomes {
    fn region(&self, canvas: &Canvas, on_left: bool, dice: Dice) -> Region {
        let mut rng = dice.rng();
        let bounds = canvas.bounds();
        let half_width = f64::from(bounds.width) * self.width / 2.0;
        let from_edge = f64::from(bounds.width) * self.margin * rng.random_range(0.3..1.0) + half_width;
        let middle = if on_left { from_edge } else { f64::from(bounds.width) - from_edge };
        let depth = f64::from(bounds.height)
            * (self.least_depth + (self.most_depth - self.least_depth) * rng.random::<f64>());

        let swing = canvas.scaled_length(22.0);
        let wander = |purpose: &str, length: i32, level: f64| {
            Field::rolling(dice.stream(purpose), swing * 4.0).line(length, level, swing)
        };
        let (left, right) = (
            wander("left", bounds.height, middle - half_width),
            wander("right", bounds.height, middle + half_width),
        );
        let rounding = |x: i32| {
            (libm::pow((f64::from(x) - middle) / half_width.max(1.0), 4.0).min(4.0) * depth * 0.16) as i32
        };
        let floor =
            (0..).zip(wander("floor", bounds.width, depth)).map(|(x, row)| row - rounding(x)).collect();
        let reach = (swing + self.dither) as i32;
        let area =
            Rect::spanning((middle - half_width) as i32..(middle + half_width) as i32, 0..depth as i32);
        Region {
            area: area.grown(reach).intersection(bounds),
            sides: left.into_iter().zip(right).collect(),
            floor,
        }
    }

    fn convert(&self, canvas: &mut Canvas, region: &Region, swaps: &[(BlockId, BlockId)], dice: Dice) {
        let mut swapped: [BlockId; 256] = std::array::from_fn(|id| BlockId(id as u8));
        for (from, to) in swaps {
            swapped[usize::from(from.0)] = *to;
        }
        let solid_from = (self.dither / 2.0) as i32;
        let rows =
            canvas.blocks.par_rows_mut().zip(canvas.walls.par_rows_mut()).take(region.area.bottom() as usize);
        rows.for_each(|((y, blocks), (_, walls))| {
            for x in region.area.columns() {
                let (pos, at) = (TilePos::new(x, y), x as usize);
                let inset = region.inset(pos);
                if inset > solid_from || dice.chance(pos, 0.5 + f64::from(inset) / self.dither) {
                    blocks[at] = swapped[usize::from(blocks[at].0)];
                }
                if inset > 0 {
                    walls[at] = swapped[usize::from(walls[at].0)];
                }
            }
        });
    }
}
