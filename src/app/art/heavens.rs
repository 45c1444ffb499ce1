//! Clouds, the sun and the moon.

use super::paint::{CLEAR, Image, jitter};
use crate::world::{Dice, TilePos};

/// A heap of round billows on a flat base.
pub(super) fn cloud(variant: u64) -> Image {
    const HEIGHT: i32 = 46;
    let dice = Dice(variant).stream("cloud");
    let count = 5 + variant as i32 * 2;
    let width = count * 9 + 30;
    let billows: Vec<[f32; 3]> = (0..count)
        .map(|index| {
            let towards_middle = 1.0 - (2.0 * index as f32 / (count - 1) as f32 - 1.0).powi(2);
            let radius = 6.0 + towards_middle * (5.0 + variant as f32 * 0.8 + 3.5 * jitter(dice, index, 0));
            [
                18.0 + index as f32 * 9.0 + 2.0 * jitter(dice, index, 1),
                HEIGHT as f32 - radius * (0.85 + 0.4 * jitter(dice, index, 2)),
                radius,
            ]
        })
        .collect();
    let covers = |pos: TilePos| {
        pos.y < HEIGHT
            && billows
                .iter()
                .any(|[x, y, radius]| ((pos.x as f32 - x) / 1.3).hypot(pos.y as f32 - y) < *radius)
    };
    let is_lit = |pos: TilePos, by: f32| {
        billows.iter().any(|[x, y, radius]| {
            ((pos.x as f32 - x + by) / 1.3).hypot(pos.y as f32 - y + by * 1.6) < radius * 0.92
        })
    };
    Image::from_fn(width, HEIGHT, |pos| match () {
        () if !covers(pos) => CLEAR,
        () if is_lit(pos, 4.0) && pos.y < HEIGHT - 3 => [255; 4],
        () if is_lit(pos, 1.5) && pos.y < HEIGHT - 1 => [228, 236, 250, 255],
        () => [196, 210, 238, 255],
    })
}

fn disc(radius: i32, colour_at: impl Fn(f32, [f32; 2]) -> [u8; 4]) -> Image {
    Image::from_fn(2 * radius, 2 * radius, |pos| {
        let [x, y] = [pos.x, pos.y].map(|place| (place as f32 + 0.5) / radius as f32 - 1.0);
        if x.hypot(y) < 1.0 { colour_at(x.hypot(y), [x, y]) } else { CLEAR }
    })
}

pub(super) fn sun() -> Image {
    disc(14, |out, _| if out < 0.86 { [255, 252, 228, 255] } else { [255, 232, 150, 255] })
}

pub(super) fn moon() -> Image {
    const CRATERS: [[f32; 3]; 4] =
        [[-0.35, -0.3, 0.26], [0.3, 0.15, 0.2], [-0.15, 0.5, 0.16], [0.3, -0.5, 0.12]];
    disc(12, |_, [x, y]| match () {
        () if (x + 0.25).hypot(y + 0.15) > 1.03 => [165, 180, 215, 255],
        () if CRATERS.iter().any(|[across, down, radius]| (x - across).hypot(y - down) < *radius) => {
            [196, 208, 232, 255]
        }
        () => [236, 242, 252, 255],
    })
}

/// White, and fading outward in rings.
pub(super) fn halo() -> Image {
    disc(40, |out, _| [255, 255, 255, (((1.0 - out) * 8.0).ceil().powi(2) * 3.9) as u8])
}
