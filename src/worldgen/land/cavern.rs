//! One vast cave, and what stands and hangs in it.

use std::f32::consts::FRAC_PI_2;

use rand::{Rng, RngExt};
use wide::f32x8;

use super::CaveField;
use crate::content::BlockId;
use crate::world::{Dice, TilePos};
use crate::worldgen::canvas::Canvas;
use crate::worldgen::technique::bit_grid::BitGrid;
use crate::worldgen::technique::lattice::Lattice;
use crate::worldgen::technique::lobes::Lobes;
use crate::worldgen::technique::stroke::{Spike, point_of};

pub(crate) struct Cavern<'a> {
    pub lobes: &'a Lobes,
    /// The depth in the lobes, from 0 at their hearts to 1, at which its wall is.
    pub hollow: f32,
}

/// A run of air in one column: the first tile, and how many there are.
type Gap = (TilePos, i32);

impl Cavern<'_> {
    /// `lesser` are caves in the rock around it. They stop short of the depth `rind`.
    pub fn carve(&self, canvas: &mut Canvas, lesser: Option<&CaveField>, rind: f32, dice: Dice) {
        let area = self.lobes.area;
        let sharpness = area.width.min(area.height) as f32 / 45.0;
        let mut open = BitGrid::scattered(area, dice, |_, x, y| {
            let depth = self.lobes.depth(x, y);
            let own = if self.hollow > 0.0 { (self.hollow - depth) * sharpness } else { f32x8::splat(-1.0) };
            let field = lesser.map_or(own, |lesser| own.fast_max(lesser.at(x, y)));
            field.fast_min((rind - depth) * sharpness * 4.0)
        });
        for _ in 0..CaveField::STEPS {
            open = open.smoothed();
        }
        for y in area.rows() {
            open.stamp(y, canvas.blocks.row_mut(y), BlockId::AIR);
        }
    }

    /// Stalactites and stalagmites of the rock behind them, some of which meet.
    pub fn add_dripstone(&self, canvas: &mut Canvas, rng: &mut impl Rng) {
        for (top, height) in self.gaps(canvas, 6..24, rng) {
            let own = canvas.blocks[top.above()];
            let is_pillar = rng.random_bool(0.07);
            for (foot, heading, most) in
                [(top.offset(0, -3), FRAC_PI_2, 0.55), (top.offset(0, height + 2), -FRAC_PI_2, 0.3)]
            {
                let size = rng.random::<f32>();
                let length = 5.0 + height as f32 * if is_pillar { 0.8 } else { most * size * size };
                let spike = Spike {
                    foot: point_of(foot),
                    heading,
                    length,
                    half_width: 1.6 + length * 0.085,
                    point: 1.0,
                };
                for (pos, _) in spike.tiles() {
                    if let (Some(BlockId::AIR), Some(rock)) = (canvas.blocks.get(pos), canvas.walls.get(pos))
                    {
                        canvas.blocks[pos] = if rock == BlockId::AIR { own } else { rock };
                    }
                }
            }
        }
    }

    /// Crystals, with a face of each of two blocks.
    pub fn add_prisms(&self, canvas: &mut Canvas, faces: [BlockId; 2], rng: &mut impl Rng) {
        for (top, height) in self.gaps(canvas, 6..16, rng) {
            for (foot, heading) in [(top.offset(0, -3), FRAC_PI_2), (top.offset(0, height + 2), -FRAC_PI_2)] {
                let size = rng.random::<f32>();
                let length = 7.0 + height as f32 * 0.62 * size * size;
                let heading = heading + rng.random_range(-0.6..0.6);
                let spike = Spike {
                    foot: point_of(foot),
                    heading,
                    length,
                    half_width: 1.2 + length * 0.09,
                    point: 0.28,
                };
                spike.tiles().for_each(|(pos, is_left)| {
                    canvas.blocks.set(pos, faces[usize::from(is_left == (heading > 0.0))])
                });
            }
        }
    }

    /// Takes the back wall from its middle, so that one sees far into the distance.
    pub fn open_up(&self, canvas: &mut Canvas) {
        Lattice::sample(self.lobes.area, |_, x, y| self.lobes.depth(x, y)).for_each(|pos, depth| {
            if depth < self.hollow * 0.92 && canvas.blocks[pos] == BlockId::AIR {
                canvas.walls[pos] = BlockId::AIR;
            }
        });
    }

    /// The tallest gap in every few columns, from the ceiling to the floor.
    pub fn gaps(&self, canvas: &Canvas, spacing: std::ops::Range<i32>, rng: &mut impl Rng) -> Vec<Gap> {
        const LOWEST: usize = 12;
        let area = self.lobes.area;
        let columns = std::iter::successors(Some(area.x), |x| Some(x + rng.random_range(spacing.clone())));
        let tallest = |x: i32| {
            let is_open: Vec<bool> =
                area.rows().map(|y| canvas.blocks[TilePos::new(x, y)] == BlockId::AIR).collect();
            let gaps = super::runs(&is_open).filter(|(rows, is_air)| {
                *is_air && rows.len() >= LOWEST && rows.start > 0 && rows.end < is_open.len()
            });
            gaps.max_by_key(|(rows, _)| rows.len())
                .map(|(rows, _)| (TilePos::new(x, area.y + rows.start as i32), rows.len() as i32))
        };
        columns.take_while(|&x| x < area.right()).filter_map(tallest).collect()
    }
}
