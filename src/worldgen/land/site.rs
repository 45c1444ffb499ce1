//! Finds room for things, and makes the ground ready for them.

use std::ops::Range;

use rand::{Rng, RngExt};

use super::Geography;
use crate::content::{Biome, BlockId};
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::lattice::Lattice;
use crate::worldgen::technique::vector_noise::Noise;

/// The least gap between two places, and between one and the spawn, in tiles.
const ELBOW_ROOM: i32 = 14;
const SPAWN_ROOM: i32 = 45;
/// This far under the horizon, a missing back wall is a window and not a slope.
const WALLS_BEGIN: i32 = 40;

/// A building on the surface.
pub(crate) struct Plot<'a> {
    /// The width that must be dry and can be levelled.
    pub footing: i32,
    /// How far it reaches to either side, above the ground and below it.
    pub reach: [i32; 3],
    pub biomes: &'a [Biome],
}

impl Plot<'_> {
    /// The ground under the middle of the best free plot: in one of its biomes, level, and far from the others.
    pub fn find(&self, canvas: &Canvas, geography: &Geography, dice: Dice) -> Option<TilePos> {
        const STRIDE: usize = 6;
        let (half, [aside, above, below]) = (self.footing / 2, self.reach);
        let appeal = |x: i32| {
            let ground = TilePos::new(x, canvas.horizon[x as usize] - 1);
            let (highest, lowest) = span(canvas.horizon.get((x - aside) as usize..(x + aside) as usize)?)?;
            let claim =
                Rect::spanning(x - aside..x + aside, (highest - above).max(ELBOW_ROOM)..lowest + below)
                    .grown(ELBOW_ROOM);
            let columns = (x - half - ELBOW_ROOM).max(0) as usize
                ..((x + half + ELBOW_ROOM) as usize).min(geography.ground.len());
            let is_free = (x - geography.home).abs() > (half + SPAWN_ROOM).max(aside + ELBOW_ROOM)
                && ground.y > above + ELBOW_ROOM
                && canvas.bounds().encloses(claim)
                && !geography.is_wet[columns.clone()].contains(&true)
                && canvas.is_unclaimed(claim);
            is_free.then_some(())?;
            let slope = span(&canvas.horizon[columns.clone()]).map(|(highest, lowest)| lowest - highest)?;
            let at_home = [columns.start, x as usize, columns.end - 1]
                .into_iter()
                .filter(|&x| self.biomes.contains(&geography.surface[x]))
                .count() as i32;
            let whim = (dice.bits(TilePos::new(x / 60, 0)) % 60) as i32;
            Some((
                at_home * 150 - slope * 8
                    + loneliness(canvas, ground, |other| other.built).min(400) / 3
                    + whim,
                ground,
            ))
        };
        canvas.bounds().columns().step_by(STRIDE).filter_map(appeal).max().map(|(_, ground)| ground)
    }
}

/// The least and the greatest.
fn span(rows: &[i32]) -> Option<(i32, i32)> {
    let first = *rows.first()?;
    Some(rows.iter().fold((first, first), |(least, most), &row| (least.min(row), most.max(row))))
}

/// Something under the ground.
pub(crate) struct Berth<'a> {
    pub kind: &'a str,
    pub size: [i32; 2],
    /// Between which shares of the height its middle is.
    pub depths: [f64; 2],
    /// The least share of the ground around and under it that is rock.
    pub firmness: f32,
    pub biomes: &'a [Biome],
}

impl Berth<'_> {
    /// Of the first few free areas that it comes upon, the best: in one of its biomes, and far from its like.
    pub fn find(&self, canvas: &Canvas, geography: &Geography, rng: &mut impl Rng) -> Option<Rect> {
        const TRIES: usize = 400;
        const COMPARED: usize = 14;
        const COVER: i32 = 16;
        let [width, height] = self.size;
        let [top, bottom] = self.depths.map(|share| canvas.row_at(share));
        let candidates = (0..TRIES).map(|_| {
            let middle = rng.random_range(top.min(bottom)..=bottom);
            Rect::new(
                rng.random_range(canvas.bounds().columns()) - width / 2,
                middle - height / 2,
                width,
                height,
            )
        });
        let free = candidates.filter(|&area| {
            let claim = area.grown(ELBOW_ROOM);
            canvas.bounds().encloses(claim)
                && canvas.is_unclaimed(claim)
                && area.y > geography.lowest_ground(claim.columns()) + COVER
                && (self.firmness == 0.0 || firmness(canvas, area) >= self.firmness)
        });
        let appeal = |area: &Rect| {
            let probes = [-1, 0, 1].map(|side| area.centre().offset(side * width / 2, 0));
            let at_home =
                probes.into_iter().filter(|&pos| self.biomes.contains(&canvas.biomes.at(pos))).count() as i32;
            at_home * 500
                + loneliness(canvas, area.centre(), |other| other.kind == self.kind).min(1200)
                + loneliness(canvas, area.centre(), |_| true).min(300) * 2
        };
        free.take(COMPARED).max_by_key(appeal)
    }
}

/// The share of some tiles in, beside and under `area` that is solid.
fn firmness(canvas: &Canvas, area: Rect) -> f32 {
    const PROBES: Rect = Rect::new(0, 0, 9, 6);
    let probe = |at: TilePos| {
        TilePos::new(
            area.x + at.x * area.width / (PROBES.width - 1),
            area.y + at.y * (area.height + 30) / (PROBES.height - 1),
        )
    };
    let solid = PROBES
        .positions()
        .filter_map(|at| canvas.blocks.get(probe(at)))
        .filter(|&block| canvas.table[block].is_solid());
    solid.count() as f32 / PROBES.area() as f32
}

/// How far it is to the nearest landmark that `counts`.
fn loneliness(canvas: &Canvas, pos: TilePos, counts: impl Fn(&crate::world::Landmark) -> bool) -> i32 {
    let others = canvas
        .landmarks
        .iter()
        .filter(|other| other.area.area() > 0 && counts(other))
        .map(|other| other.area.nearest(pos));
    others.map(|near| (near.x - pos.x).abs() + (near.y - pos.y).abs()).min().unwrap_or(i32::MAX)
}

/// Cuts and fills `columns` to their mean height, with a gentle bank to either side. Returns the top row of the ground.
pub(crate) fn terrace(canvas: &mut Canvas, geography: &Geography, columns: Range<i32>) -> i32 {
    const LONGEST_BANK: i32 = 60;
    let columns = columns.start.max(0)..columns.end.min(canvas.bounds().width);
    let row =
        columns.clone().map(|x| canvas.horizon[x as usize] - 1).sum::<i32>() / columns.len().max(1) as i32;
    columns.clone().for_each(|x| set_ground(canvas, geography, x, row));
    for (edge, way) in [(columns.start, -1), (columns.end - 1, 1)] {
        for away in 1..LONGEST_BANK {
            let x = edge + way * away;
            let is_dry = |x: i32| geography.is_wet.get(x as usize) == Some(&false);
            let Some(old) =
                canvas.horizon.get(x as usize).filter(|_| is_dry(x + 3 * way)).map(|horizon| horizon - 1)
            else {
                break;
            };
            let slack = (away * away / 14).min(away * 3 / 2);
            if (old - row).abs() <= slack {
                break;
            }
            set_ground(canvas, geography, x, old.clamp(row - slack, row + slack));
        }
    }
    row
}

fn set_ground(canvas: &mut Canvas, geography: &Geography, x: i32, row: i32) {
    const OVERHANG: i32 = 30;
    const SOIL: i32 = 5;
    let old = canvas.horizon[x as usize] - 1;
    let soil = geography.habitats[canvas.biomes.at(TilePos::new(x, old))].soil;
    for y in old.min(row) - OVERHANG..old.max(row) + SOIL {
        canvas.blocks.set(TilePos::new(x, y), if y < row { BlockId::AIR } else { soil });
        canvas.walls.set(TilePos::new(x, y), if y <= row + 1 { BlockId::AIR } else { soil });
    }
    canvas.horizon[x as usize] = (row + 1).clamp(0, canvas.bounds().height);
}

/// Fills the caves in `area`, and for an uneven way of up to `margin` around it, with the rock of their back walls.
pub(crate) fn pack(canvas: &mut Canvas, area: Rect, margin: i32, dice: Dice) {
    let noise = Noise::new(dice);
    let reach = Lattice::sample(area.grown(margin).intersection(canvas.bounds()), |_, x, y| {
        (noise.at(x * (1.0 / 13.0), y * (1.0 / 13.0)) * 0.35 + 0.6) * margin as f32
    });
    reach.for_each(|pos, reach| {
        if canvas.blocks[pos] != BlockId::AIR {
            return;
        }
        let (near, wall) = (area.nearest(pos), canvas.walls[pos]);
        let is_near = (((near.x - pos.x).pow(2) + (near.y - pos.y).pow(2)) as f32) < reach * reach;
        let rock = if wall == BlockId::AIR && pos.y > canvas.horizon[pos.x as usize] + WALLS_BEGIN {
            BlockId::STONE
        } else {
            wall
        };
        if is_near && !canvas.table[rock].backdrop {
            (canvas.blocks[pos], canvas.walls[pos]) = (rock, rock);
        }
    });
}
