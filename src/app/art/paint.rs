//! What all the painters share.

use crate::content::art::{Bitmap, Rgba};
use crate::content::{Ramp, Rgb};
use crate::world::{Dice, Grid, TilePos};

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
    let halves = (shade * 2.0).round().clamp(0.0, 8.0) as usize;
    ramp[halves / 2].mixed(ramp[halves.div_ceil(2)], 0.5)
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

/// Smooth noise from -1 to 1 that repeats when `u` or `v` has gone from 0 to 1, with `swells` in each.
pub(super) fn repeating_noise(dice: Dice, [across, down]: [i32; 2], u: f32, v: f32) -> f32 {
    let (x, y) = (u * across as f32, v * down as f32);
    let corner = |dx: i32, dy: i32| {
        jitter(dice, (x.floor() as i32 + dx).rem_euclid(across), (y.floor() as i32 + dy).rem_euclid(down))
    };
    let between = |from: f32, to: f32, place: f32| {
        let share = place - place.floor();
        from + (to - from) * share * share * (3.0 - 2.0 * share)
    };
    between(between(corner(0, 0), corner(1, 0), x), between(corner(0, 1), corner(1, 1), x), y)
}
