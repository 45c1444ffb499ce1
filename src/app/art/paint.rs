//! What all the painters share.

use crate::content::art::{Bitmap, Rgba};
use crate::content::{Ramp, Rgb};
use crate::world::{Dice, Grid, Rect, TilePos};

pub(crate) type Image = Grid<Rgba>;

pub(super) const CLEAR: Rgba = [0; 4];

pub(super) fn image_of(bitmap: &Bitmap) -> Image {
    Image::from_cells(bitmap.width, bitmap.height, bitmap.pixels.clone())
}

pub(super) fn opaque(Rgb([red, green, blue]): Rgb) -> Rgba {
    [red, green, blue, 255]
}

/// The colour at `shade` (0 to 4) of a ramp, in half steps, which keeps the look of a fixed palette.
pub(super) fn shade_of(ramp: &Ramp, shade: f32) -> Rgb {
    let halves = ((shade * 2.0 + 0.5) as usize).min(8);
    let (Rgb([red, green, blue]), Rgb(lighter)) = (ramp[halves / 2], ramp[halves.div_ceil(2)]);
    Rgb([red.midpoint(lighter[0]), green.midpoint(lighter[1]), blue.midpoint(lighter[2])])
}

/// A ramp with `colour` in the middle.
pub(super) fn ramp_around(colour: Rgb) -> Ramp {
    let (shadow, light) = (Rgb([16, 12, 36]), Rgb([255, 250, 225]));
    [
        colour.mixed(shadow, 0.7),
        colour.mixed(shadow, 0.35),
        colour,
        colour.mixed(light, 0.25),
        colour.mixed(light, 0.55),
    ]
}

/// From -1 to 1, by the place alone.
pub(super) fn jitter(dice: Dice, x: i32, y: i32) -> f32 {
    dice.roll(TilePos::new(x, y)) as f32 * 2.0 - 1.0
}

/// The image with what it has in one ramp drawn in another.
pub(super) fn swapped(image: &Image, from: &Ramp, to: &Ramp) -> Image {
    image
        .map(|pixel| from.iter().position(|&shade| opaque(shade) == pixel).map_or(pixel, |at| opaque(to[at])))
}

/// At half the size, with hard edges.
pub(super) fn halved(image: &Image) -> Image {
    Image::from_fn((image.width() + 1) / 2, (image.height() + 1) / 2, |pos| {
        let square = Rect::new(pos.x * 2, pos.y * 2, 2, 2).positions();
        let filled: Vec<Rgba> =
            square.filter_map(|pos| image.get(pos)).filter(|pixel| pixel[3] > 0).collect();
        let mean = |channel: usize| {
            filled.iter().map(|pixel: &Rgba| usize::from(pixel[channel])).sum::<usize>() / filled.len()
        };
        if filled.len() < 2 { CLEAR } else { std::array::from_fn(|channel| mean(channel) as u8) }
    })
}
