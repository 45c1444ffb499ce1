//! Paints the outlines of what grows in a mass: caps, stalks and crooked trunks.
//!
//! They are drawn in squares that have the middles of four tiles for corners, and a square's look depends only on
//! which of those are filled. So steps turn into slopes, and tiles that touch at a corner join.

use super::TILE_PIXELS;
use super::noise::Noise;
use super::paint::{CLEAR, Image, opaque};
use super::texture::{SIDE, Texture};
use crate::content::art::{Edge, Look, Shape};
use crate::world::{Dice, Grid};

/// A sheet for each set of filled corners but the empty one. Counting from 1, the bits of its number stand for
/// the upper left, the upper right, the lower left and the lower right.
pub(super) fn sheets(texture: &Texture, look: &Look) -> Vec<Image> {
    // A crooked trunk is as slim as an upright one.
    let reach = if look.shape == Shape::Trunk { 5.9 } else { 8.0 };
    let (swells, raggedness) = if look.edge == Edge::Rough { ([26, 16], 5.0) } else { ([9, 9], 1.2) };
    let wear = Noise::new(Dice(0).stream("mass"), swells, [SIDE; 2]);
    let reaches = Grid::from_fn(SIDE, SIDE, |pos| reach - raggedness * (0.5 + 0.5 * wear.at(pos)));
    let sheet = |filled: usize| {
        // For each pixel of a square: how far out it is, and how much it faces the light.
        let relief = Grid::from_fn(TILE_PIXELS, TILE_PIXELS, |pos| {
            let out = |dx: f32, dy: f32| distance(filled, pos.x as f32 + 0.5 + dx, pos.y as f32 + 0.5 + dy);
            (out(0.0, 0.0), 0.7 * (out(-0.5, 0.0) - out(0.5, 0.0)) + 0.6 * (out(0.0, -0.5) - out(0.0, 0.5)))
        });
        Image::from_fn(SIDE, SIDE, |pos| {
            let (out, exposure) = relief.row(pos.y % TILE_PIXELS)[(pos.x % TILE_PIXELS) as usize];
            let light = match reaches[pos] - out {
                ..0.0 => return CLEAR,
                ..1.0 => -2.2,
                ..3.2 => 1.2 * exposure,
                _ => 0.5 * exposure,
            };
            opaque(texture[pos].lit(light).colour())
        })
    };
    (1..16).map(sheet).collect()
}

/// From a point in a square to what its filled corners span, in steps along the axes.
fn distance(filled: usize, x: f32, y: f32) -> f32 {
    let side = TILE_PIXELS as f32;
    let has = |corner: usize| (filled >> corner) & 1 == 1;
    let from_corner = |corner: usize| {
        let (x, y) = (if corner & 1 == 0 { x } else { side - x }, if corner & 2 == 0 { y } else { side - y });
        match (has(corner ^ 1), has(corner ^ 2), has(corner ^ 3)) {
            (true, true, true) => 0.0,
            (true, true, false) => (x + y - side).max(0.0),
            (true, false, _) => y,
            (false, true, _) => x,
            (false, false, true) => (x - y).abs(),
            (false, false, false) => x + y,
        }
    };
    (0..4).filter(|&corner| has(corner)).map(from_corner).fold(f32::INFINITY, f32::min)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn squares_that_share_a_side_agree_along_it() {
        // Two columns of corners make a square, and the middle column is shared.
        let square = |left: usize, right: usize| left % 2 + right % 2 * 2 + left / 2 * 4 + right / 2 * 8;
        for columns in 0..64 {
            let [left, middle, right] = [0, 2, 4].map(|shift| (columns >> shift) & 3);
            for y in (0..=16).map(|y| y as f32) {
                let [before, after] =
                    [distance(square(left, middle), 16.0, y), distance(square(middle, right), 0.0, y)];
                assert_eq!(before.min(8.0), after.min(8.0), "{columns:06b} at {y}");
            }
        }
    }
}
