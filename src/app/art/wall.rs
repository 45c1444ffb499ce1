//! Back walls: darker, cooler and flatter than their blocks, so that they read as behind.

use std::sync::LazyLock;

use super::noise::{Cells, Noise};
use super::paint::{Image, jitter, opaque};
use super::texture::{self, Texel, Texture};
use crate::content::Rgb;
use crate::content::art::Wall;
use crate::world::{Dice, Grid, TilePos};

/// Three textures wide, so that a large cave does not show it repeating.
const SIDE: i32 = 3 * texture::SIDE;
const SHADOW: Rgb = Rgb([20, 26, 58]);

static SLABS: LazyLock<Grid<f32>> = LazyLock::new(|| crags([6, 9], 3.5));
static LEDGES: LazyLock<Grid<f32>> = LazyLock::new(|| crags([3, 13], 2.0));
static COLUMNS: LazyLock<Grid<f32>> = LazyLock::new(|| crags([11, 3], 1.2));

/// How much each pixel of a natural wall is lightened: so many slabs of rock across and down, lit from above.
fn crags(counts: [i32; 2], warp: f32) -> Grid<f32> {
    let dice = Dice(0xc4a6);
    let noise = |purpose: u64, swells: i32| Noise::new(dice.nth(purpose), [swells; 2], [SIDE; 2]);
    let (cells, bends, wear) = (Cells::new(dice, counts, SIDE), [noise(1, 14), noise(2, 14)], noise(3, 5));
    let slabs = Grid::from_fn(SIDE, SIDE, |pos| {
        let [dx, dy] = bends.each_ref().map(|bend| (warp * bend.at(pos)) as i32);
        cells.nearest(pos.offset(dx, dy)).0
    });
    Grid::from_fn(SIDE, SIDE, |pos| {
        let slab_at = |dx: i32, dy: i32| {
            slabs[TilePos::new((pos.x + dx).rem_euclid(SIDE), (pos.y + dy).rem_euclid(SIDE))]
        };
        let reach =
            |dx: i32, dy: i32| (1..5).take_while(|&step| slab_at(dx * step, dy * step) == slabs[pos]).count();
        let relief = match (reach(0, -1), reach(0, 1), reach(1, 0)) {
            (_, 0, _) | (_, _, 0) => -1.5,
            (0..2, ..) => 0.9,
            (_, 1..4, _) | (.., 1) => -0.6,
            _ => 0.0,
        };
        // Cracks fade in and out, so that it is no paving.
        relief * (0.65 + 0.7 * wear.at(pos)).clamp(0.0, 1.0) + 0.35 * jitter(dice, slabs[pos].x, slabs[pos].y)
    })
}

pub(super) fn colour(texel: Texel) -> Rgb {
    // A dark material is shadowed less, or it would turn black.
    let brightness = texel.ramp[2].shares().into_iter().fold(0.0, f32::max);
    Texel { shade: 0.7 + 0.5 * texel.shade, ..texel }
        .colour()
        .mixed(SHADOW, (brightness - 0.02).clamp(0.25, 0.52))
}

/// The wall where it has no edge.
pub(super) fn face(texture: &Texture, relief: Wall) -> Image {
    let crags: &Grid<f32> = match relief {
        Wall::Depths => return texture.map(|texel| opaque(texel.colour())),
        Wall::Plain => return texture.map(|texel| opaque(colour(texel))),
        Wall::Slabs => &SLABS,
        Wall::Ledges => &LEDGES,
        Wall::Columns => &COLUMNS,
    };
    Image::from_fn(SIDE, SIDE, |pos| {
        let texel = texture[texture::wrapped(pos)];
        opaque(colour(Texel { shade: 1.0 + 0.5 * texel.shade + 1.7 * crags[pos], ..texel }))
    })
}
