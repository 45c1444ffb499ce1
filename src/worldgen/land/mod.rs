//! The lie of a world whose biomes follow from its climate. The stage `land` works it out, and later ones build on it.

mod boring;
mod cave_field;
mod cavern;
mod habitats;
mod raising;
mod regions;
mod relief;
pub(super) mod site;
mod zones;

use std::ops::Range;
use std::sync::Arc;

pub(super) use boring::{Boring, Link};
pub(super) use cave_field::CaveField;
pub(super) use cavern::Cavern;
pub(super) use habitats::Habitats;
pub(super) use raising::raise;
pub(super) use regions::paint_regions;
pub(super) use relief::{Shaping, Skyline};
pub(super) use zones::{Shape, Zone, Zones};

use crate::content::{Biome, BlockId};
use crate::world::{Climate, Rect};

/// Counts and sizes in recipes are for a map of this width and height.
const USUAL_SIZE: [f64; 2] = [4200.0, 1200.0];

/// Each list has an entry for every column.
pub(super) struct Geography {
    pub habitats: Arc<Habitats>,
    pub bounds: Rect,
    pub sea_level: i32,
    /// The back wall behind open water.
    pub murk: BlockId,
    /// The column where the player is to start.
    pub home: i32,
    pub climate: Vec<Climate>,
    pub surface: Vec<Biome>,
    /// The first row from which the ground is unbroken, before anything was dug or built.
    pub ground: Vec<i32>,
    /// Whether a sea or a lake lies on it.
    pub is_wet: Vec<bool>,
}

impl Geography {
    /// How much larger than usual things are made. They grow more slowly than the map, and their number makes up for it.
    pub fn scale_of(bounds: Rect) -> f32 {
        let share = (f64::from(bounds.width) / USUAL_SIZE[0]).min(f64::from(bounds.height) / USUAL_SIZE[1]);
        share.sqrt().clamp(0.3, 1.3) as f32
    }

    pub fn scaled(&self, length: i32) -> i32 {
        (length as f32 * Self::scale_of(self.bounds)) as i32
    }

    /// How many there are, in the ground, of something that a usual map has `count` of.
    pub fn count_by_area(&self, count: u32) -> u32 {
        let scale = f64::from(Self::scale_of(self.bounds));
        at_least_one(count, self.bounds.area() as f64 / (USUAL_SIZE[0] * USUAL_SIZE[1]) / (scale * scale))
    }

    /// The same for what stands on the surface.
    pub fn count_by_width(&self, count: u32) -> u32 {
        at_least_one(count, f64::from(self.bounds.width) / USUAL_SIZE[0])
    }

    /// The lowest ground among those of `columns` that are on the map.
    pub fn lowest_ground(&self, columns: Range<i32>) -> i32 {
        columns.filter_map(|x| self.ground.get(x as usize)).copied().max().unwrap_or(self.sea_level)
    }

    /// Each stretch of the surface that is of one biome.
    pub fn stretches(&self) -> impl Iterator<Item = (Range<i32>, Biome)> {
        runs(&self.surface).map(|(columns, biome)| (columns.start as i32..columns.end as i32, biome))
    }
}

fn at_least_one(count: u32, share: f64) -> u32 {
    ((f64::from(count) * share).round() as u32).max(count.min(1))
}

/// The places of each run of equal values, and the value.
pub(super) fn runs<T: Copy + PartialEq>(values: &[T]) -> impl Iterator<Item = (Range<usize>, T)> {
    values.chunk_by(|a, b| a == b).scan(0, |end: &mut usize, run| {
        *end += run.len();
        Some((*end - run.len()..*end, run[0]))
    })
}

/// From 0 where `value` is `from` to 1 where it is `to`, with no corner at either.
pub(super) fn ease(value: f32, from: f32, to: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Each value as the mean of those within `reach` of it.
fn blurred(values: &[f32], reach: usize) -> Vec<f32> {
    let at = |index: usize| f64::from(values[index.saturating_sub(reach).min(values.len() - 1)]);
    let mut sum: f64 = (0..2 * reach).map(at).sum();
    let mean = |index: usize| {
        let whole = sum + at(index + 2 * reach);
        sum = whole - at(index);
        (whole / (2 * reach + 1) as f64) as f32
    };
    (0..values.len()).map(mean).collect()
}
