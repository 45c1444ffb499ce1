//! The distance of a great cave: shelves of rock, and what stands on them and hangs under them.

mod formations;
mod plane;

use super::paint::{CLEAR, Image, opaque, shade_of};
use crate::content::art::Cave;
use crate::content::{Biome, Rgb};
use crate::world::{Dice, TilePos};
use plane::{Mark, Plane};

/// They differ, so that the two layers seldom repeat together.
const FAR_SIZE: [i32; 2] = [406, 254];
const NEAR_SIZE: [i32; 2] = [580, 318];

/// An opaque far layer, and a near one with gaps. Both repeat sideways and downward.
pub(super) fn layers(cave: &Cave, biome: Biome) -> [Image; 2] {
    let plane = |depth: u64, size: [i32; 2], scale: f32, level: f32| {
        let mut plane = Plane::new(Dice(depth).stream(biome.name()), size, scale, level);
        cave.formations.iter().for_each(|&formation| formations::add(&mut plane, formation));
        plane.add_shelf();
        plane
    };
    // Their floors are staggered, so that something stands in view at any height.
    let [furthest, far, near] =
        [plane(0, FAR_SIZE, 0.44, 0.42), plane(1, FAR_SIZE, 0.62, 0.86), plane(2, NEAR_SIZE, 1.0, 0.85)];
    let colour = |plane: &Plane, pos: TilePos, haze: f32| {
        let mist = if plane.scale < 1.0 { 0.05 * plane.mist(pos) } else { 0.0 };
        plane.mark(pos).map(|mark| match mark {
            Mark::Rock(shade) => shade_of(&cave.rock, shade * 0.7).mixed(cave.air, (haze + mist).min(1.0)),
            Mark::Accent(shade) => shade_of(&cave.accent, shade).mixed(cave.air, 0.12 + 0.76 * haze),
        })
    };
    let air = |pos: TilePos| -> Rgb { cave.air.mixed(cave.accent[3], 0.02 + 0.045 * far.mist(pos)) };
    [
        Image::from_fn(FAR_SIZE[0], FAR_SIZE[1], |pos| {
            opaque(colour(&far, pos, 0.6).or_else(|| colour(&furthest, pos, 0.8)).unwrap_or_else(|| air(pos)))
        }),
        Image::from_fn(NEAR_SIZE[0], NEAR_SIZE[1], |pos| colour(&near, pos, 0.38).map_or(CLEAR, opaque)),
    ]
}
