use rand::{Rng, RngExt};

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::Geography;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::basin::basin;

/// A place for a pool is tried in each square of this side.
const PLOT: i32 = 36;
/// Water counts as near the surface down to this depth.
const SHALLOW: i32 = 90;
const WATERING_TRIES: i32 = 600;

parameters! {
    /// Floods the mantle with magma, fills hollows in the caves, and digs a pond or a cave pool wherever the surface is far from water. It needs `land`.
    struct Pools {
        /// How many pools there are, beside what the biomes' files say.
        wetness: f64 = 1, 0.0..=3.0;
        /// The depth of the deepest, in tiles.
        depth: i32 = 11, 1..=40;
        /// The most columns in a row that have no water.
        driest: i32 = 80, 60..=16384;
        /// The share of the height below which every cave is full of magma.
        magma: f64 = 0.962, 0.5..=1.0;
    }
}

impl Stage for Pools {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, mut rng) = (run.geography(canvas)?, run.dice.rng());
        for y in canvas.band(self.magma..1.0).rows() {
            canvas
                .blocks
                .row_mut(y)
                .iter_mut()
                .for_each(|block| *block = if *block == BlockId::AIR { BlockId::MAGMA } else { *block });
        }
        for plot in canvas.bounds().in_cells_of(PLOT).positions() {
            let start = TilePos::new(
                plot.x * PLOT + rng.random_range(0..PLOT),
                plot.y * PLOT + rng.random_range(0..PLOT),
            );
            let habitat = &geography.habitats[canvas.biomes.at(start)];
            let is_cave =
                canvas.blocks.get(start) == Some(BlockId::AIR) && start.y > canvas.horizon[start.x as usize];
            if is_cave && rng.random::<f64>() < habitat.pools * self.wetness {
                pour(canvas, start, rng.random_range((self.depth + 2) / 3..=self.depth), habitat.liquid);
            }
        }
        self.water_the_surface(canvas, &geography, &mut rng);
        Ok(())
    }
}

/// Fills the hollow that a drop from `start` runs into, and returns the pool's area. No building gets wet.
fn pour(canvas: &mut Canvas, start: TilePos, depth: i32, liquid: BlockId) -> Option<Rect> {
    const REACH: i32 = 50;
    let pool = basin(&canvas.blocks, trickle(canvas, start), [REACH, depth], BlockId::AIR, |block| {
        canvas.table[block].is_solid()
    });
    let area = pool.iter().map(|&pos| Rect::around(pos, 0, 0)).reduce(Rect::union)?;
    (area.height > 1 && !canvas.is_built_over(area.grown(3))).then(|| {
        pool.into_iter().for_each(|pos| canvas.blocks[pos] = liquid);
        area
    })
}

/// Where a drop comes to rest.
fn trickle(canvas: &Canvas, mut pos: TilePos) -> TilePos {
    const MOST_STEPS: usize = 150;
    let is_air = |pos: &TilePos| canvas.blocks.get(*pos) == Some(BlockId::AIR);
    for _ in 0..MOST_STEPS {
        let along = |way: i32| {
            (0..14).map(|step| pos.offset(way * step, 0)).take_while(is_air).map(TilePos::below).find(is_air)
        };
        let Some(lower) = along(1).or_else(|| along(-1)) else { break };
        pos = lower;
    }
    pos
}

impl Pools {
    fn water_the_surface(&self, canvas: &mut Canvas, geography: &Geography, rng: &mut impl Rng) {
        let mut last_wet = -1;
        for x in canvas.bounds().columns() {
            let ground = canvas.horizon[x as usize];
            let mut near_surface = (ground - 8..ground + SHALLOW).step_by(2).map(|y| TilePos::new(x, y));
            if near_surface.any(|pos| canvas.blocks.get(pos) == Some(BlockId::WATER)) {
                last_wet = x;
            } else if x - last_wet >= self.driest {
                let mut attempts = 0..WATERING_TRIES;
                last_wet = attempts
                    .find_map(|attempt| self.water_near(canvas, geography, x, attempt, rng))
                    .unwrap_or(x);
            }
        }
    }

    /// One try at water for the dry stretch that ends in column `end`. Returns its last wet column.
    fn water_near(
        &self,
        canvas: &mut Canvas,
        geography: &Geography,
        end: i32,
        attempt: i32,
        rng: &mut impl Rng,
    ) -> Option<i32> {
        let column = end - rng.random_range(0..self.driest / 2);
        let is_rainy = geography.climate[column as usize].humidity > 0.4
            && geography.surface[column as usize] != Biome::Tundra;
        if attempt < 3 && is_rainy {
            return dig_pool(canvas, geography, column, 0, rng).then_some(column);
        }
        // Later tries go deeper, to get under a building.
        let depth = rng.random_range(14..(SHALLOW - 15 + attempt * 2).min(canvas.bounds().height * 3 / 5));
        let start = TilePos::new(column, canvas.horizon[column as usize] + depth);
        let is_cave = canvas.blocks.get(start) == Some(BlockId::AIR);
        if is_cave && geography.habitats[canvas.biomes.at(start)].liquid == BlockId::WATER {
            let last_wet = pour(canvas, start, 6, BlockId::WATER)?.right() - 1;
            (end - self.driest + 1..end).contains(&last_wet).then_some(last_wet)
        } else {
            // A cave that is there already is better than a new one.
            (attempt > 30 && dig_pool(canvas, geography, column, depth, rng)).then_some(column)
        }
    }
}

/// A pond if `depth` is 0, and else a small cave with a pool. Only sound ground is dug.
fn dig_pool(canvas: &mut Canvas, geography: &Geography, column: i32, depth: i32, rng: &mut impl Rng) -> bool {
    let (half, deepest, lean) =
        (rng.random_range(4..11), rng.random_range(3.0..5.0), rng.random_range(-0.5..0.5));
    let Some(banks) = canvas.horizon.get((column - half - 1) as usize..(column + half + 2) as usize) else {
        return false;
    };
    let [highest, lowest] = [banks.iter().min(), banks.iter().max()].map(|row| row.copied().unwrap_or(0) - 1);
    let level = lowest + depth;
    let ground = Rect::spanning(column - half - 1..column + half + 2, level - depth.min(7)..level + 7);
    let is_natural = |pos: TilePos| {
        canvas.table[canvas.blocks[pos]].is_solid()
            && geography.habitats.is_ground(if depth == 0 { canvas.blocks[pos] } else { canvas.walls[pos] })
    };
    let is_sound = canvas.bounds().encloses(ground) && ground.positions().all(is_natural);
    let suits_a_pond = || {
        lowest - highest <= 3
            && (column - geography.home).abs() >= half + 14
            && !canvas.is_built_over(ground.grown(4))
    };
    if !is_sound || (depth == 0 && !suits_a_pond()) {
        return false;
    }
    for x in column - half..=column + half {
        let across = (x - column) as f32 / (half as f32 + 0.5);
        let bulge = |lean: f32| (1.0 - across * across) * (1.0 + lean * across);
        let (top, bed) = (
            level - if depth == 0 { 4 } else { (bulge(-lean) * 5.0 + rng.random_range(0.5..1.5)) as i32 },
            level + (bulge(lean) * deepest + 0.6) as i32,
        );
        for y in top..bed {
            canvas.blocks.set(TilePos::new(x, y), if y < level { BlockId::AIR } else { BlockId::WATER });
        }
        if depth == 0 {
            (top..level).for_each(|y| canvas.walls.set(TilePos::new(x, y), BlockId::AIR));
            (level..bed).for_each(|y| canvas.walls.set(TilePos::new(x, y), geography.murk));
            canvas.horizon[x as usize] = bed + 1;
        }
    }
    true
}
