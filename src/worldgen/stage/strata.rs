use std::hint::select_unpredictable;

use rand::RngExt;
use rayon::prelude::*;
use wide::{f32x8, f32x16};

use super::{Outcome, Run, Stage};
use crate::content::{Biome, BlockId};
use crate::world::{BiomeMap, Dice, Grid, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::land::{Geography, paint_regions};
use crate::worldgen::parameter::parameters;
use crate::worldgen::scan::places_of;
use crate::worldgen::technique::lattice::{Broad, Lattice, STRIP_ROWS, strip_rows};
use crate::worldgen::technique::vector_noise::Noise;

/// No fold or fault moves a stratum further than this, in rows.
const MOST_FOLD: i32 = 700;
/// The side of the pattern that hides the squares of the biome map.
const FRAY_SIDE: usize = 128;
/// The tiles that are painted together.
const SPAN: usize = 16;
/// Below this temperature, a mountain has snow for soil.
const SNOW_LINE: f32 = 0.2;

parameters! {
    /// Carries the biomes down into the ground, and gives each its soil, its folded and faulted rock, and its back walls. It needs `land`.
    struct Strata {
        /// How far folds rise and fall, in tiles.
        folds: f64 = 80, 0.0..=200.0;
        /// The thickness of the thickest stratum, in tiles.
        thickness: i32 = 46, 6..=200;
        /// How many faults break the strata.
        faults: u32 = 9, 0..=64;
        /// The share of the height at which the obsidian deep begins.
        obsidian: f64 = 0.8, 0.5..=1.0;
        /// The share of the height at which the mantle begins.
        mantle: f64 = 0.9, 0.5..=1.0;
    }
}

impl Stage for Strata {
    fn run(&self, canvas: &mut Canvas, run: &mut Run) -> Outcome {
        let (geography, bounds) = (run.geography(canvas)?, canvas.bounds());
        paint_regions(
            &mut canvas.biomes,
            &geography,
            [self.obsidian, self.mantle],
            run.dice.stream("regions"),
        );
        let fray = fray(run.dice.stream("fray"));
        let painter = Painter {
            rocks: self.rocks(&geography, run.dice.stream("rocks")),
            soils: Biome::ALL.map(|biome| geography.habitats[biome].soil),
            throws: self.throws(&geography, run.dice.stream("faults")),
            roughness: fray.map(|[dx, _]| f32::from(dx) * 0.3),
            fray,
            biomes: &canvas.biomes,
        };
        let (noise, height) = (Noise::new(run.dice), self.folds as f32 * Geography::scale_of(bounds));
        let broad = Broad::sample(bounds, |x, y| {
            noise.nth(0).swell(x, y, [520.0, 800.0]) + noise.nth(1).swell(x, y, [170.0, 210.0]) * 0.42
        });
        let fold = |first: TilePos, x: f32x8, y: f32x8| {
            (broad.at(first) + noise.swell(x, y, [46.0, 54.0]) * 0.11) * height
        };
        let (width, highest) =
            (bounds.width as usize, geography.ground.iter().copied().min().unwrap_or(0) - STRIP_ROWS);
        let strips = [&mut canvas.blocks, &mut canvas.walls]
            .map(|layer| layer.cells_mut().par_chunks_mut(width * STRIP_ROWS as usize));
        let ([blocks, walls], wall_tops) = (strips, wall_tops(&geography.ground));
        blocks.zip(walls).enumerate().filter(|(index, _)| strip_rows(bounds, *index).end > highest).for_each(
            |(index, (blocks, walls))| {
                let rows = strip_rows(bounds, index);
                let (lattice, mut folds) =
                    (Lattice::sample(Rect::spanning(bounds.columns(), rows.clone()), fold), Vec::new());
                let mut spans = Vec::new();
                for (y, (blocks, walls)) in rows.zip(blocks.chunks_mut(width).zip(walls.chunks_mut(width))) {
                    lattice.row(y, &mut folds);
                    if y % BiomeMap::CELL_SIDE == 0 {
                        spans = painter.survey(y);
                    }
                    painter.paint(y, &folds, &spans, blocks);
                    for ((wall, &block), &top) in walls.iter_mut().zip(&*blocks).zip(&wall_tops) {
                        *wall = select_unpredictable(y >= top, block, *wall);
                    }
                }
            },
        );
        lay_snow(canvas, &geography, run.dice.stream("snow"));
        freeze_lakes(canvas, &geography);
        Ok(())
    }
}

struct Painter<'a> {
    /// For each row of the unfolded rock, from [`MOST_FOLD`] above the map, its block in each biome.
    rocks: Vec<[BlockId; Biome::COUNT]>,
    soils: [BlockId; Biome::COUNT],
    /// How far faults drop the rock along a row, and for each row where in that list it begins.
    throws: (Vec<f32>, Vec<usize>),
    fray: Grid<[i8; 2]>,
    /// The same pattern, as the unevenness of a stratum's edge.
    roughness: Grid<f32>,
    biomes: &'a BiomeMap,
}

impl Painter<'_> {
    /// For each span of row `y`, its biome if no border comes near it.
    fn survey(&self, y: i32) -> Vec<Option<Biome>> {
        const CELLS: usize = SPAN / BiomeMap::CELL_SIDE as usize;
        let cells = &self.biomes.cells;
        let near =
            [-1, 0, 1].map(|dy| cells.row((y / BiomeMap::CELL_SIDE + dy).clamp(0, cells.height() - 1)));
        let biome_of = |first: usize| {
            let (around, own) =
                (first.saturating_sub(1)..(first + CELLS + 1).min(near[1].len()), near[1][first]);
            near.iter().all(|row| row[around.clone()].iter().all(|&biome| biome == own)).then_some(own)
        };
        (0..near[1].len()).step_by(CELLS).map(biome_of).collect()
    }

    fn paint(&self, y: i32, folds: &[f32], spans: &[Option<Biome>], blocks: &mut [BlockId]) {
        let (throws, fray) = (
            self.throws.0[self.throws.1[y as usize]..].as_chunks::<SPAN>().0,
            self.fray.row(y % FRAY_SIDE as i32),
        );
        let roughness = self.roughness.row(y % FRAY_SIDE as i32).as_chunks::<SPAN>().0.iter().cycle();
        let shifts = folds.as_chunks::<SPAN>().0.iter().zip(throws).zip(roughness);
        for (((blocks, ((fold, throw), rough)), span), first) in
            blocks.chunks_mut(SPAN).zip(shifts).zip(spans).zip((0..).step_by(SPAN))
        {
            let is_all =
                |block: BlockId| blocks.as_array().is_some_and(|span| places_of(block, span) == u16::MAX);
            let is_stone = is_all(BlockId::STONE);
            if is_all(BlockId::AIR) {
                continue;
            }
            let shift = f32x16::from_array(*fold) + f32x16::from_array(*throw) + f32x16::from_array(*rough);
            let strata = (shift + (y + MOST_FOLD) as f32).fast_trunc_int().to_array();
            let painted = |block: BlockId, stratum: i32, biome: Biome| match block {
                BlockId::STONE => self.rocks[stratum as usize][biome as usize],
                BlockId::DIRT => self.soils[biome as usize],
                other => other,
            };
            if let Some(biome) = span.filter(|_| is_stone) {
                let rock = |stratum: i32| self.rocks[stratum as usize][biome as usize];
                blocks[..SPAN].iter_mut().zip(strata).for_each(|(block, stratum)| *block = rock(stratum));
                continue;
            } else if let Some(biome) = *span {
                let tiles = blocks.iter_mut().zip(strata);
                tiles.for_each(|(block, stratum)| *block = painted(*block, stratum, biome));
                continue;
            }
            for (x, (block, stratum)) in (first..).zip(blocks.iter_mut().zip(strata)) {
                let [dx, dy] = fray[x as usize % FRAY_SIDE];
                *block = painted(
                    *block,
                    stratum,
                    self.biomes.at(TilePos::new(x + i32::from(dx), y + i32::from(dy))),
                );
            }
        }
    }
}

impl Strata {
    fn rocks(&self, geography: &Geography, dice: Dice) -> Vec<[BlockId; Biome::COUNT]> {
        let (mut rng, mut rocks) = (dice.rng(), Vec::<[BlockId; Biome::COUNT]>::new());
        let crust =
            (self.obsidian as f32 * geography.bounds.height as f32 - geography.sea_level as f32).max(1.0);
        while rocks.len() < (geography.bounds.height + 2 * MOST_FOLD) as usize {
            let depth = (rocks.len() as i32 - MOST_FOLD - geography.sea_level) as f32 / crust
                + rng.random_range(-0.07..0.07);
            let size: f32 = rng.random();
            let stratum = Biome::ALL.map(|biome| {
                let tiers = &geography.habitats[biome].rock;
                let tier = &tiers[((depth * tiers.len() as f32) as usize).min(tiers.len() - 1)];
                // Every other stratum is of the tier's first rock, and thicker.
                let is_first = rocks.last().is_none_or(|above| above[biome as usize] != tier[0]);
                if is_first || tier.len() == 1 { tier[0] } else { tier[rng.random_range(1..tier.len())] }
            });
            rocks.extend(std::iter::repeat_n(
                stratum,
                4 + (size * size.sqrt() * (self.thickness - 4) as f32) as usize,
            ));
        }
        rocks
    }

    fn throws(&self, geography: &Geography, dice: Dice) -> (Vec<f32>, Vec<usize>) {
        const WOBBLE: f32 = 40.0;
        let (mut rng, Rect { width, height, .. }) = (dice.rng(), geography.bounds);
        let mut throws = vec![0.0; (width + height) as usize + 4 * WOBBLE as usize];
        for _ in 0..geography.count_by_width(self.faults) {
            // The drop fades away to one side, so that drops do not add up without end.
            let (at, drop) = (rng.random_range(0..throws.len()), rng.random_range(-45.0..45.0));
            for (gone, throw) in throws[at..].iter_mut().take(400).enumerate() {
                *throw = f32::clamp(*throw + drop * (1.0 - gone as f32 / 400.0), -90.0, 90.0);
            }
        }
        let (leans_left, wobble) = (rng.random::<bool>(), Noise::new(dice).line(height as usize, 130.0, 4));
        let start = |(y, wobble): (i32, f32)| {
            ((if leans_left { y } else { height - y }) as f32 * 0.45 + (2.0 + wobble) * WOBBLE) as usize
        };
        (throws, (0..).zip(wobble).map(start).collect())
    }
}

/// Offsets of up to a cell of the biome map, which change from one tile to the next but little.
fn fray(dice: Dice) -> Grid<[i8; 2]> {
    let mut fray = Grid::filled(FRAY_SIDE as i32, FRAY_SIDE as i32, [0; 2]);
    for axis in [0, 1] {
        let noise = Noise::new(dice.nth(axis as u64));
        Lattice::sample(fray.bounds(), |_, x, y| noise.at(x * 0.13, y * 0.13))
            .for_each(|pos, value| fray[pos][axis] = (value * 6.0).clamp(-4.0, 4.0) as i8);
    }
    fray
}

/// Walls begin under the lowest ground nearby, so that none shows above a slope.
fn wall_tops(ground: &[i32]) -> Vec<i32> {
    let lowest_near =
        |x: usize| ground[x.saturating_sub(1)..ground.len().min(x + 2)].iter().copied().max().unwrap_or(0);
    (0..ground.len()).map(|x| lowest_near(x) + 1).collect()
}

/// Caps the mountains that are high and cold.
fn lay_snow(canvas: &mut Canvas, geography: &Geography, dice: Dice) {
    let drifts = Noise::new(dice).line(geography.ground.len(), 22.0, 3);
    for (x, drift) in
        drifts.into_iter().enumerate().filter(|&(x, _)| geography.surface[x] == Biome::Mountains)
    {
        let ground = geography.ground[x];
        let altitude = (geography.sea_level - ground) as f32 / geography.sea_level as f32;
        let fallen = (altitude - 0.33) * geography.scaled(95) as f32 * (1.0 + 0.7 * drift);
        let melted = (geography.climate[x].temperature - SNOW_LINE).max(0.0) * 160.0;
        let depth = ((fallen - melted) as i32).max(0);
        let column = Rect::new(x as i32, 0, 1, ground + depth);
        replace_topmost(canvas, column, depth, |block| block != BlockId::AIR, BlockId::SNOW);
    }
}

fn freeze_lakes(canvas: &mut Canvas, geography: &Geography) {
    for (x, &bed) in geography.ground.iter().enumerate() {
        if geography.is_wet[x] && geography.surface[x] == Biome::Tundra {
            replace_topmost(
                canvas,
                Rect::new(x as i32, 0, 1, bed),
                2,
                |block| block == BlockId::WATER,
                BlockId::ICE,
            );
        }
    }
}

/// Replaces the first `count` tiles of `column` that are `wanted`.
fn replace_topmost(
    canvas: &mut Canvas,
    column: Rect,
    count: i32,
    wanted: fn(BlockId) -> bool,
    with: BlockId,
) {
    let found = column.positions().filter(|&pos| canvas.blocks.get(pos).is_some_and(wanted));
    for pos in found.take(count as usize).collect::<Vec<TilePos>>() {
        canvas.blocks[pos] = with;
    }
}
