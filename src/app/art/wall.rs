//! Back walls: darker, cooler and flatter than their blocks, so that they read as behind.

use std::sync::LazyLock;

use super::paint::{Image, jitter, opaque, repeating_noise};
use super::texture::{self, Texel, Texture};
use crate::content::Rgb;
use crate::content::art::Edge;
use crate::world::{Dice, Grid, TilePos};

/// Three textures wide, so that a large cave does not show it repeating.
const SIDE: i32 = 3 * texture::SIDE;
const SHADOW: Rgb = Rgb([20, 26, 58]);

/// How much each pixel of a natural wall is lightened: slabs of rock, lit from above.
static CRAGS: LazyLock<Grid<f32>> = LazyLock::new(|| {
    let dice = Dice(0xc4a6);
    let noise = |purpose: u64, swells: [i32; 2], pos: TilePos| {
        repeating_noise(dice.nth(purpose), swells, pos.x as f32 / SIDE as f32, pos.y as f32 / SIDE as f32)
    };
    let slabs = Grid::from_fn(SIDE, SIDE, |pos| {
        let [dx, dy] = [1, 2].map(|axis| (3.5 * noise(axis, [14, 14], pos)) as i32);
        texture::nearest_cell(dice, [6, 9], SIDE, pos.offset(dx, dy))
    });
    Grid::from_fn(SIDE, SIDE, |pos| {
        let slab_at = |dx: i32, dy: i32| {
            slabs[TilePos::new((pos.x + dx).rem_euclid(SIDE), (pos.y + dy).rem_euclid(SIDE))]
        };
        let reach =
            |dx: i32, dy: i32| (1..7).take_while(|&step| slab_at(dx * step, dy * step) == slabs[pos]).count();
        let relief = match (reach(0, -1), reach(0, 1), reach(1, 0)) {
            (_, 0, _) | (_, _, 0) => -1.5,
            (0..2, ..) => 0.9,
            (_, 1..4, _) | (.., 1) => -0.6,
            _ => 0.0,
        };
        // Cracks fade in and out, so that it is no paving.
        relief * (0.65 + 0.7 * noise(3, [5, 5], pos)).clamp(0.0, 1.0)
            + 0.35 * jitter(dice, slabs[pos].x, slabs[pos].y)
    })
});

pub(super) fn colour(texel: Texel) -> Rgb {
    Texel { shade: 0.7 + 0.5 * texel.shade, ..texel }.colour().mixed(SHADOW, 0.52)
}

/// The wall where it has no edge.
pub(super) fn face(texture: &Texture, edge: Edge) -> Image {
    if edge == Edge::Cut {
        return texture.map(|texel| opaque(colour(texel)));
    }
    Image::from_fn(SIDE, SIDE, |pos| {
        let texel = texture[TilePos::new(pos.x % texture::SIDE, pos.y % texture::SIDE)];
        opaque(colour(Texel { shade: 1.0 + 0.5 * texel.shade + 1.7 * CRAGS[pos], ..texel }))
    })
}
