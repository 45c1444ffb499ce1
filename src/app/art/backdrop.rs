//! The ridges on the horizon, and the pillars at the back of a cave. All repeat sideways.

use super::paint::{self, CLEAR, Image, jitter, opaque, repeating_noise, shade_of};
use crate::content::art::{Outline, Ridge, Sprites};
use crate::content::{Biome, Rgb};
use crate::world::{Dice, TilePos};

const WIDTH: i32 = 760;
const HEIGHT: i32 = 150;
const CAVE_SIDE: i32 = 320;

/// A ridge's skyline, and the broad form under its small bumps, which decides what is in shadow.
struct Skyline {
    outline: Outline,
    dice: Dice,
}

impl Skyline {
    fn wave(&self, x: f32, swells: i32) -> f32 {
        repeating_noise(self.dice.nth(swells as u64), [swells, 1], x / WIDTH as f32, 0.0)
    }

    /// From 0 in the valleys to 1 on the summits.
    fn form(&self, x: f32) -> f32 {
        // The highest of a row of cones, which are steeper to the right by `lean`.
        let cones = |count: i32, slope: f32, lean: f32| {
            let pitch = WIDTH as f32 / count as f32;
            let cone = |index: i32| {
                let roll = |purpose: i32| jitter(self.dice, index.rem_euclid(count), purpose);
                let away = (x - (index as f32 + 0.35 * roll(0)) * pitch) / pitch;
                0.75 + 0.25 * roll(1) - slope * away.abs() * if away > 0.0 { lean } else { 1.0 }
            };
            (-2..=2).map(|offset| cone((x / pitch) as i32 + offset)).fold(0.0, f32::max)
        };
        match self.outline {
            Outline::Peaks => cones(6, 0.95, 1.1),
            Outline::Dunes => cones(4, 0.45, 2.0) * 0.55 + 0.04 * self.wave(x, 9),
            Outline::Hills => 0.4 + 0.22 * self.wave(x, 5) + 0.08 * self.wave(x, 13),
            Outline::Mesas => {
                let land = self.wave(x, 9) + 0.3 * self.wave(x, 19);
                0.15 + 0.2 * (land + 0.5).clamp(0.0, 0.6)
                    + 0.28 * ((land - 0.1) * 14.0).clamp(0.0, 1.0)
                    + 0.2 * ((land - 0.6) * 14.0).clamp(0.0, 1.0)
            }
        }
    }

    fn row(&self, x: i32) -> i32 {
        let bumps = match self.outline {
            Outline::Peaks => 4.0 * self.wave(x as f32, 41) + 1.5 * self.wave(x as f32, 150),
            Outline::Mesas => 0.8 * self.wave(x as f32, 90),
            Outline::Hills | Outline::Dunes => 0.0,
        };
        (8.0 + (1.0 - self.form(x as f32)) * 104.0 + bumps) as i32
    }
}

/// The nearest is several slopes, one before the other, so that it also fills the view from a deep valley.
pub(super) fn ridge(ridge: &Ridge, biome: Biome, depth: u64, sprites: &Sprites) -> Image {
    const DROP: i32 = 46;
    let slopes: i32 = if depth == 2 { 5 } else { 1 };
    let mut image = Image::filled(WIDTH, HEIGHT + (slopes - 1) * DROP, CLEAR);
    for number in 0..slopes {
        let slope = slope(ridge, Dice(depth).stream(biome.name()).nth(number as u64), slopes, sprites);
        for pos in slope.bounds().positions().filter(|&pos| slope[pos] != CLEAR) {
            let [red, green, blue, _] = slope[pos];
            // Mist lies at the foot of each, and sets off the next.
            let mist = if number + 1 < slopes { ((pos.y - 70).max(0) / 12) as f32 * 0.07 } else { 0.0 };
            image[pos.offset(0, number * DROP)] = opaque(Rgb([red, green, blue]).mixed(ridge.ramp[4], mist));
        }
    }
    image
}

/// It has its share of the ridge's plants, which are for all `slopes`.
fn slope(ridge: &Ridge, dice: Dice, slopes: i32, sprites: &Sprites) -> Image {
    let skyline = Skyline { outline: ridge.outline, dice };
    let rows: Vec<i32> = (0..WIDTH).map(|x| skyline.row(x)).collect();
    let gradients: Vec<f32> =
        (0..WIDTH).map(|x| skyline.form(x as f32 + 1.0) - skyline.form(x as f32 - 1.0)).collect();
    let mut image = Image::par_from_fn(WIDTH, HEIGHT, |pos| {
        let below = pos.y - rows[pos.x as usize];
        let noise = |swells: [i32; 2]| {
            repeating_noise(dice.nth(7), swells, pos.x as f32 / WIDTH as f32, pos.y as f32 / HEIGHT as f32)
        };
        // The line between sun and shadow wanders more the further down it runs.
        let slope_near =
            |wander: f32| gradients[(pos.x + (wander * below as f32) as i32).rem_euclid(WIDTH) as usize];
        let shade = match ridge.outline {
            _ if below < 0 => return CLEAR,
            _ if pos.y > HEIGHT - 14 + (12.0 * noise([60, 8])) as i32 || pos.y == HEIGHT - 1 => 2.0,
            Outline::Peaks => {
                2.0 + 0.6 * slope_near(0.3 * noise([12, 7]) + 0.12 * noise([40, 26])).signum()
                    + 0.3 * noise([110, 4])
            }
            Outline::Dunes => {
                2.2 + 0.5 * slope_near(0.5 + 0.5 * noise([5, 4])).signum() + 0.28 * noise([14, 60])
            }
            Outline::Hills => 2.0 + f32::from(below < 2) * 0.6 + 0.45 * noise([26, 22]),
            Outline::Mesas => {
                2.0 + 0.5 * noise([4, 44])
                    + 0.3 * noise([130, 4])
                    + (slope_near(0.1 * noise([40, 9])) * 60.0).clamp(-0.6, 0.6)
            }
        };
        match &ridge.cap {
            Some(cap) if (pos.y as f32) < 58.0 + 13.0 * noise([70, 5]) => {
                opaque(shade_of(cap, shade * 1.8 - 1.2))
            }
            _ => opaque(shade_of(&ridge.ramp, shade)),
        }
    });
    if let Some((Ok(variants), count)) = ridge
        .plants
        .as_ref()
        .map(|(name, count)| (sprites.get(name), (i32::from(*count) + slopes - 1) / slopes))
    {
        for (index, plant) in (0..count).zip(variants.iter().cycle()) {
            let x = (dice.bits(TilePos::new(index, 5)) % WIDTH as u32) as i32;
            // Later ones stand lower on the slope, in front of the earlier.
            let foot = rows[x as usize] + 3 + (index * 3 - count * 2).max(0) * 26 / count;
            let plant = paint::image_of(plant);
            for pos in plant.bounds().positions().filter(|&pos| plant[pos] != CLEAR) {
                let y = (foot - plant.height() + pos.y).min(HEIGHT - 2);
                image.set(TilePos::new((x + pos.x - plant.width() / 2).rem_euclid(WIDTH), y), plant[pos]);
            }
        }
    }
    image
}

/// Layer 0 is a wall of rock; layer 1 is pillars and shelves with gaps between. Both repeat downward too.
pub(super) fn cave(depth: u64) -> Image {
    let dice = Dice(depth).stream("cave");
    let rock_at = |pos: TilePos| {
        let noise = |swells: [i32; 2]| {
            repeating_noise(dice, swells, pos.x as f32 / CAVE_SIDE as f32, pos.y as f32 / CAVE_SIDE as f32)
        };
        0.6 * noise([7, 2]) + 0.45 * noise([2, 3]) + 0.25 * noise([27, 4]) + 0.05 * noise([40, 44])
    };
    Image::par_from_fn(CAVE_SIDE, CAVE_SIDE, |pos| {
        let rock = rock_at(pos);
        let is_rim = rock_at(pos.offset(-2, -1)) < 0.1;
        let grey: u8 = match (depth, rock) {
            (0, ..-0.2) => 70,
            (0, ..0.1) => 84,
            (0, _) => {
                if is_rim {
                    116
                } else {
                    100
                }
            }
            (_, ..0.1) => return CLEAR,
            _ if is_rim => 200,
            (_, ..0.35) => 160,
            _ => 138,
        };
        [grey, grey, grey, 255]
    })
}
