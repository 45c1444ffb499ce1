//! Steps that several stages take.

use rand::{Rng, RngExt};
use rayon::prelude::*;

use super::{Outcome, Run};
use crate::content::{Biome, BlockId};
use crate::world::{Grid, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::growth::{self, Sowing, Spread};
use crate::worldgen::technique::noise::Field;

/// The kind of landmark that `terrain` makes and that later stages give a core.
pub(super) const PLANETOID: &str = "planetoid";
/// The kind that `sky_islands` makes and that `buildings` can build on.
pub(super) const SKY_ISLAND: &str = "sky_island";

/// A line of hills about `sky` of the way down, as a row for each column.
pub(super) fn hills(canvas: &Canvas, run: &Run, sky: f64, height: f64, length: f64) -> Vec<i32> {
    let level = f64::from(canvas.row_at(sky));
    // Hills leave some of the sky free, however small the map.
    let swing = canvas.scaled_length(height).max(height / 2.0).min(level * 0.7);
    Field::rolling(run.dice.stream("hills"), length).line(canvas.bounds().width, level, swing)
}

/// Sets the horizon from the ground as it came out, and puts back walls and the cave biome under it.
pub(super) fn mark_underground(canvas: &mut Canvas, run: &Run, intended: &[i32]) {
    /// A cave mouth deeper than this has a back wall.
    const DEEPEST_DIP: i32 = 10;
    const CAVES_BEGIN: i32 = 24;
    const STONE_WALLS_BEGIN: f64 = 0.55;
    let bounds = canvas.bounds();
    let ground: Vec<i32> = (0..)
        .zip(intended)
        .map(|(x, &row)| {
            canvas.first_block_below(TilePos::new(x, row - 3)).map_or(row, |pos| pos.y.min(row + DEEPEST_DIP))
        })
        .collect();
    // The lowest ground nearby, so that no wall shows above a slope.
    let lowest_near =
        |x: usize| ground[x.saturating_sub(2)..ground.len().min(x + 3)].iter().copied().max().unwrap_or(0);
    let horizon: Vec<i32> = (0..ground.len()).map(|x| (lowest_near(x) + 1).clamp(0, bounds.height)).collect();

    let stone_level = f64::from(canvas.row_at(STONE_WALLS_BEGIN));
    let stone =
        Field::rolling(run.dice.stream("walls"), 60.0).line(bounds.width, stone_level, stone_level / 8.0);
    canvas.walls.par_rows_mut().for_each(|(y, row)| {
        for ((wall, &horizon), &stone) in row.iter_mut().zip(&horizon).zip(&stone) {
            let underground = if y < stone { BlockId::DIRT } else { BlockId::STONE };
            *wall = if y < horizon { BlockId::AIR } else { underground };
        }
    });
    canvas.biomes.paint(bounds, Biome::Caves, |pos| pos.y > horizon[pos.x as usize] + CAVES_BEGIN);
    canvas.horizon = horizon;
}

/// Scatters seeds on dirt. Their chances are shares of all tiles, and are raised to allow for what is not dirt.
pub(super) fn sow(canvas: &mut Canvas, run: &Run, sowings: &mut [Sowing<BlockId>]) {
    const ROWS_PER_ROW_COUNTED: usize = 8;
    let counted = canvas.bounds().rows().step_by(ROWS_PER_ROW_COUNTED).map(|y| canvas.blocks.row(y));
    let (dirt, all) = counted.fold((1, 1), |(dirt, all), row| {
        (dirt + row.iter().filter(|block| **block == BlockId::DIRT).count(), all + row.len())
    });
    for sowing in &mut *sowings {
        sowing.chance *= all as f64 / dirt as f64;
    }
    growth::scatter(&mut canvas.blocks, BlockId::DIRT, sowings, run.dice.stream("seeds"));
}

pub(super) fn grow_into_dirt(
    canvas: &mut Canvas,
    run: &mut Run,
    steps: u32,
    rules: &[Spread<BlockId>],
) -> Outcome {
    let mut scratch = Grid::filled(canvas.blocks.width(), canvas.blocks.height(), 0);
    for step in 0..steps {
        run.show(canvas, Some(step))?;
        growth::grow(
            &mut canvas.blocks,
            &mut scratch,
            BlockId::DIRT,
            rules,
            run.dice.stream("growth").nth(step.into()),
        );
    }
    Ok(())
}

pub(super) fn spreads(block: BlockId, chance: f64) -> Spread<BlockId> {
    Spread { beside: block, becomes: block, chance }
}

/// Fills the heart of every second planetoid, from the `first`, out to `share` of its radius.
pub(super) fn fill_cores(canvas: &mut Canvas, first: usize, share: f64, block: BlockId) {
    let planetoids = canvas.landmarks.iter().filter(|landmark| landmark.kind == PLANETOID);
    for area in planetoids.skip(first).step_by(2).map(|planetoid| planetoid.area) {
        for pos in disc(area.centre(), f64::from(area.width) / 2.0 * share) {
            canvas.blocks.set(pos, block);
        }
    }
}

pub(super) fn disc(centre: TilePos, radius: f64) -> impl Iterator<Item = TilePos> {
    let within = move |pos: &TilePos| {
        f64::from((pos.x - centre.x).pow(2) + (pos.y - centre.y).pow(2)) < radius * radius
    };
    Rect::around(centre, radius as i32, radius as i32).positions().filter(within)
}

/// A centre within `zone` for a feature that covers `area_at` it. The first that is clear of every
/// landmark is taken; if the tries run out, the last.
pub(super) fn find_site(
    canvas: &Canvas,
    zone: Rect,
    rng: &mut impl Rng,
    area_at: impl Fn(TilePos) -> Rect,
) -> TilePos {
    const TRIES: u32 = 200;
    let mut site = zone.centre();
    for _ in 0..TRIES {
        site = TilePos::new(
            zone.x + rng.random_range(0..zone.width.max(1)),
            zone.y + rng.random_range(0..zone.height.max(1)),
        );
        let area = area_at(site);
        if canvas.bounds().encloses(area) && canvas.is_unclaimed(area) {
            break;
        }
    }
    site
}
