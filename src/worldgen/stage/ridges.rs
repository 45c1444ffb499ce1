use rayon::prelude::*;

use super::{Outcome, Run, Stage, shared};
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Landmark, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::parameter::parameters;
use crate::worldgen::technique::automaton::Automaton;
use crate::worldgen::technique::diamond_square::diamond_square;
use crate::worldgen::technique::noise::Field;

/// A wide map is several grids in a row, each fading into the next over this share of its side.
const OVERLAP: f32 = 0.25;
/// The first offsets at a roughness of 1, for each tile of the grid's side: ±35 for a side of 129.
const RANGE: f64 = 35.0 / 128.0;
/// The backdrop, the furthest first. It is pressed towards the ground by these shares, or it would hide the sky.
const BACKDROPS: [(BlockId, f64); 2] = [(BlockId::FAR_CRAG, 0.6), (BlockId::CRAG, 0.75)];
/// No cave comes nearer to the surface, so none drains a lake.
const CRUST: i32 = 12;

parameters! {
    /// Raises mountains from one row of a diamond-square grid, with the rows behind it as their backdrop.
    struct Ridges {
        /// The grid has a side of two to this power, plus one. That is about the width of a mountain.
        levels: u32 = 7, 5..=9;
        /// How large the offsets are. At 1 the first is ±35 on a grid of side 129, and follows the side.
        roughness: f64 = 1, 0.0..=3.0;
        /// How large each level's offsets are beside the last's.
        falloff: f64 = 0.5, 0.3..=0.7;
        /// The share of the land, from the lowest up, that is below the bare rock.
        rock_line: f64 = 0.5, 0.0..=1.0;
        /// The share of it that is below the snow.
        snow_line: f64 = 0.7, 0.0..=1.0;
        /// The depth of the deepest lake, in tiles.
        lakes: i32 = 14, 0..=60;
        /// The chance that a tile deep in the ground starts as rock, in the automaton that makes the caves.
        fill: f64 = 0.55, 0.0..=1.0;
    }
}

impl Stage for Ridges {
    fn kinds_of_place(&self) -> Vec<&str> {
        vec!["lake"]
    }

    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let [far, near, ground] = self.profiles(canvas.bounds(), run);
        let mut sorted = ground.clone();
        sorted.sort_unstable();
        let valley = sorted[sorted.len() - 1];
        let wander = |purpose: &str, level: f64, swing: f64| {
            Field::rolling(run.dice.stream(purpose), 26.0).line(ground.len() as i32, level, swing)
        };
        let [rock, snow] = [("rock", self.rock_line), ("snow", self.snow_line)].map(|(name, share)| {
            wander(name, sorted[((1.0 - share) * (sorted.len() - 1) as f64) as usize].into(), 7.0)
        });
        let (cover, water) = (wander("cover", 7.0, 6.0), self.lake_levels(&ground));

        let is_rock = Automaton::CAVES.pattern(
            canvas.blocks.width(),
            canvas.blocks.height(),
            self.fill,
            4,
            run.dice.stream("caves"),
        );
        canvas.blocks.par_rows_mut().for_each(|(y, row)| {
            for (x, block) in row.iter_mut().enumerate() {
                let (depth, is_snowy) = (y - ground[x], ground[x] < snow[x]);
                *block = match () {
                    () if depth < 0 && y < water[x] => BlockId::AIR,
                    () if depth < 0 && water[x] < snow[x] && y < water[x] + 2 => BlockId::ICE,
                    () if depth < 0 => BlockId::WATER,
                    () if is_snowy && depth <= cover[x].max(2).min(snow[x] - ground[x]) => BlockId::SNOW,
                    () if depth > CRUST && !is_rock[TilePos::new(x as i32, y)] => BlockId::AIR,
                    () if depth < (cover[x] + CRUST).min(2 * (rock[x] - ground[x])) => BlockId::STONE,
                    () if water[x] < ground[x] && depth < 3 => BlockId::SAND,
                    () => BlockId::DIRT,
                };
            }
        });
        shared::mark_underground(canvas, run, &ground.iter().map(|row| row + 3).collect::<Vec<i32>>());
        for (profile, (block, pressed)) in [far, near].into_iter().zip(BACKDROPS) {
            for (x, top) in (0..).zip(profile) {
                for y in (top + (f64::from(ground[x as usize] - top) * pressed) as i32).max(0)
                    ..canvas.horizon[x as usize]
                {
                    canvas.walls[TilePos::new(x, y)] = block;
                }
            }
        }
        canvas.biomes.paint(Rect { height: valley, ..canvas.bounds() }, Biome::Tundra, |pos| {
            ground[pos.x as usize] < snow[pos.x as usize] && pos.y < ground[pos.x as usize] + 24
        });
        mark_lakes(canvas, &ground, &water);
        Ok(())
    }
}

impl Ridges {
    /// The row of the surface in each column: of the two backdrops, and of the ground.
    fn profiles(&self, bounds: Rect, run: &Run) -> [Vec<i32>; 3] {
        let rows = self.heights(bounds.width as usize, run.dice);
        let values = || rows.iter().flatten().copied();
        let (lowest, highest) = (values().fold(f32::MAX, f32::min), values().fold(f32::MIN, f32::max));
        // Mountains that would not fit are pressed down until they do.
        let squeeze = (bounds.height as f32 * 0.55 / (highest - lowest).max(1.0)).min(1.0);
        let foot = bounds.height as f32 * 0.47 + (highest - lowest) * squeeze / 2.0;
        // Averaged with its neighbours, no column stands out alone.
        let smoothed = |row: &[f32], x: usize| {
            [0, 1, 2, 2, 3, 4]
                .map(|near| row[(x + near).saturating_sub(2).min(row.len() - 1)])
                .iter()
                .sum::<f32>()
                / 6.0
        };
        rows.map(|row| {
            (0..row.len()).map(|x| (foot - (smoothed(&row, x) - lowest) * squeeze) as i32).collect()
        })
    }

    /// Three rows of the grids, the hindmost first.
    fn heights(&self, width: usize, dice: Dice) -> [Vec<f32>; 3] {
        let side = 1_usize << self.levels;
        let (range, overlap) = ((self.roughness * RANGE) as f32 * side as f32, side as f32 * OVERLAP);
        let mut rows = [(); 3].map(|()| vec![0.0; width]);
        for (number, start) in (0..).zip((0..width).step_by(side - overlap as usize)) {
            let dice = dice.nth(number);
            let corners = [0, 1, 2, 3].map(|corner| {
                range * (dice.stream("corners").roll(TilePos::new(corner, 0)) as f32 * 2.0 - 1.0)
            });
            let grid = diamond_square(self.levels, corners, range, self.falloff as f32, dice);
            // Off the lines of the coarse levels, along which the algorithm leaves creases.
            for (row, part) in rows.iter_mut().zip([5, 14, 23]) {
                for (x, (height, new)) in
                    row[start..].iter_mut().zip(grid.row(grid.height() * part / 47)).enumerate()
                {
                    let share = if start == 0 { 1.0 } else { (x as f32 / overlap).min(1.0) };
                    *height += (new - *height) * share;
                }
            }
        }
        rows
    }

    /// For each column, the first row that rain would fill: a hollow holds water to its lower rim, or to the set depth.
    fn lake_levels(&self, ground: &[i32]) -> Vec<i32> {
        const SHALLOWEST: i32 = 3;
        let mut water = ground.to_vec();
        let mut lowest_first: Vec<usize> = (0..ground.len()).collect();
        lowest_first.sort_by_key(|&x| std::cmp::Reverse(ground[x]));
        for bottom in lowest_first {
            let basin_at = |level: i32| {
                let is_bank = |&x: &usize| ground[x] <= level;
                let (left, right) = ((0..bottom).rev().find(is_bank)?, (bottom..ground.len()).find(is_bank)?);
                (left + 1..right)
                    .all(|x| ground[x] <= ground[bottom] && water[x] == ground[x])
                    .then_some((left + 1..right, level))
            };
            let is_hollow = water[bottom] == ground[bottom]
                && ground.get(bottom + 1).is_some_and(|next| *next < ground[bottom]);
            let basins = (SHALLOWEST..=self.lakes)
                .take_while(|_| is_hollow)
                .map_while(|depth| basin_at(ground[bottom] - depth));
            if let Some((columns, level)) = basins.last() {
                water[columns].fill(level);
            }
        }
        water
    }
}

fn mark_lakes(canvas: &mut Canvas, ground: &[i32], water: &[i32]) {
    let columns: Vec<usize> = (0..ground.len()).filter(|&x| water[x] < ground[x]).collect();
    for lake in columns.chunk_by(|a, b| a + 1 == *b) {
        let bottom = lake.iter().map(|&x| ground[x]).max().unwrap_or(0);
        canvas.landmarks.push(Landmark::feature(
            "lake",
            Rect::spanning(lake[0] as i32..(lake[0] + lake.len()) as i32, water[lake[0]]..bottom),
        ));
    }
}
