//! The ridges on the horizon. They repeat sideways.

use super::noise::{Cells, Noise};
use super::paint::{self, CLEAR, Image, jitter, opaque, shade_of};
use super::skyline::{SEA_LEVEL, Skyline, WIDTH};
use crate::content::art::{Outline, Rgba, Ridge, Sprites};
use crate::content::{Biome, Rgb};
use crate::world::{Dice, TilePos};

const HEIGHT: i32 = 150;

/// The nearest is several slopes, one before the other, so that it also fills the view from a deep valley.
pub(super) fn ridge(ridge: &Ridge, biome: Biome, depth: u64, sprites: &Sprites) -> Image {
    const DROP: i32 = 46;
    let slopes: i32 = if depth == 2 { 5 } else { 1 };
    let mut image = Image::filled(WIDTH, HEIGHT + (slopes - 1) * DROP, CLEAR);
    let slopes: Vec<Slope> = (0..slopes)
        .map(|number| Slope::new(ridge, Dice(depth).stream(biome.name()).nth(number as u64)))
        .collect();
    for (number, slope) in slopes.iter().enumerate() {
        let (top, next) = (number as i32 * DROP, slopes.get(number + 1));
        for (x, &first) in (0..).zip(&slope.skyline.rows) {
            let covered = next.map_or(HEIGHT, |next| HEIGHT.min(next.skyline.rows[x as usize] + DROP));
            for y in first.max(0)..covered {
                // Mist lies at the foot of each, and sets off the next.
                let mist = if next.is_some() { ((y - 70).max(0) / 12) as f32 * 0.07 } else { 0.0 };
                let colour = slope.colour(TilePos::new(x, y)).mixed(ridge.ramp[4], mist);
                image[TilePos::new(x, top + y)] = opaque(colour);
            }
        }
        slope.plant(slopes.len() as i32, sprites, |pos, pixel| image.set(pos.offset(0, top), pixel));
    }
    image
}

/// The shade of the sea, which glints on its highest waves.
fn swell(height: f32) -> f32 {
    if height > 0.9 { 3.4 } else { 1.6 + 0.36 * height }
}

struct Slope<'a> {
    ridge: &'a Ridge,
    dice: Dice,
    skyline: Skyline,
    /// From the broadest to the finest.
    grains: [Noise; 3],
    /// The ragged edges of a snowcap and of the plain foot.
    edge: Noise,
    swell: Noise,
    crowns: Cells,
}

impl<'a> Slope<'a> {
    fn new(ridge: &'a Ridge, dice: Dice) -> Self {
        let noise = |swells: [i32; 2]| Noise::new(dice.nth(7), swells, [WIDTH, HEIGHT]);
        let grains = match ridge.outline {
            Outline::Peaks | Outline::Spires => [[12, 7], [40, 26], [110, 4]],
            Outline::Dunes => [[5, 4], [14, 60], [1, 1]],
            Outline::Hills => [[26, 22], [1, 1], [1, 1]],
            Outline::Mesas => [[4, 44], [40, 9], [130, 4]],
            Outline::Towers | Outline::Islets => [[40, 9], [90, 24], [170, 5]],
            Outline::Canopy => [[20, 6], [250, 50], [1, 1]],
            Outline::Fields => [[6, 3], [120, 60], [1, 1]],
            Outline::Marsh => [[9, 24], [30, 70], [300, 26]],
            Outline::Sea => [[7, 30], [1, 1], [1, 1]],
        };
        Self {
            ridge,
            dice,
            skyline: Skyline::new(ridge.outline, dice),
            grains: grains.map(noise),
            edge: noise([64, 6]),
            swell: noise([56, 120]),
            crowns: Cells::new(dice, [36, 56], WIDTH),
        }
    }

    fn colour(&self, pos: TilePos) -> Rgb {
        let (ramp, below) = (&self.ridge.ramp, pos.y - self.skyline.rows[pos.x as usize]);
        let trim = self.ridge.trim.as_ref().unwrap_or(ramp);
        let grain = |index: usize| self.grains[index].at(pos);
        // The line between sun and shadow wanders more the further down it runs.
        let slope_near = |wander: f32| self.skyline.gradient(pos.x + (wander * below as f32) as i32);
        let crest = f32::from(below < 2);
        let is_foot = pos.y == HEIGHT - 1
            || (pos.y > HEIGHT - 27 && pos.y > HEIGHT - 14 + (12.0 * self.edge.at(pos)) as i32);
        let (ramp, shade) = match self.ridge.outline {
            Outline::Islets if pos.y == HEIGHT - 1 => (trim, swell(0.0)),
            Outline::Islets if pos.y >= SEA_LEVEL => {
                let is_mirrored = pos.y - SEA_LEVEL < (below - pos.y + SEA_LEVEL) / 3 && pos.y % 3 != 0;
                (trim, if is_mirrored { 1.3 } else { swell(self.swell.at(pos)) })
            }
            Outline::Sea if is_foot => (ramp, swell(0.0)),
            _ if is_foot => (ramp, 2.0),
            Outline::Peaks | Outline::Spires => {
                let shade =
                    2.0 + 0.6 * slope_near(0.3 * grain(0) + 0.12 * grain(1)).signum() + 0.3 * grain(2);
                match &self.ridge.trim {
                    Some(snow) if (pos.y as f32) < 58.0 + 13.0 * self.edge.at(pos) => {
                        (snow, shade * 1.8 - 1.2)
                    }
                    _ => (ramp, shade),
                }
            }
            Outline::Dunes => (ramp, 2.2 + 0.5 * slope_near(0.5 + 0.5 * grain(0)).signum() + 0.28 * grain(1)),
            Outline::Hills => (ramp, 2.0 + 0.6 * crest + 0.45 * grain(0)),
            Outline::Mesas => {
                let sun = (slope_near(0.1 * grain(1)) * 60.0).clamp(-0.6, 0.6);
                (ramp, 2.0 + 0.5 * grain(0) + 0.3 * grain(2) + sun)
            }
            Outline::Towers | Outline::Islets => {
                let sun = (slope_near(0.06 * grain(0)) * 50.0).clamp(-0.5, 0.5);
                // Woods hang on the tops, the ledges and the feet of the bare rock.
                let is_wooded = (below as f32) < 7.0 + 6.0 * grain(1)
                    || grain(0) + 0.5 * grain(1) > (110 - pos.y) as f32 / 90.0;
                match self.ridge.outline {
                    Outline::Towers if !is_wooded => (trim, 2.0 + sun + 0.5 * grain(2)),
                    _ => (ramp, 2.0 + sun + 0.45 * grain(1)),
                }
            }
            Outline::Canopy => {
                let (crown, [x, y]) = self.crowns.nearest(pos.offset(0, (2.5 * grain(1)) as i32));
                let sun = 0.6 - 1.7 * (x + 0.1).hypot(y + 0.3) + 0.3 * jitter(self.dice, crown.x, crown.y);
                (ramp, 2.0 + 0.5 * crest + sun + 0.25 * grain(0))
            }
            Outline::Fields => {
                let strip = ((below as f32 + 9.0 * grain(0) + 9.0) / 11.0) as i32;
                let crop = jitter(self.dice, strip, 3);
                (
                    if crop > 0.4 { trim } else { ramp },
                    2.3 + 0.5 * crest + 0.4 * jitter(self.dice, strip, 4) + 0.25 * grain(1),
                )
            }
            Outline::Marsh => match grain(0) + 0.2 * grain(1) {
                0.3.. if below > 3 => (trim, 3.0 + 0.6 * grain(1)),
                0.15.. if below > 3 => (ramp, 1.2 + 0.5 * grain(2)),
                _ => (ramp, 2.0 + 0.5 * grain(2)),
            },
            Outline::Sea => (ramp, swell(self.swell.at(pos) + 0.3 * grain(0))),
        };
        shade_of(ramp, shade)
    }

    /// It has its share of the ridge's plants, which are for all `slopes`.
    fn plant(&self, slopes: i32, sprites: &Sprites, mut put: impl FnMut(TilePos, Rgba)) {
        let Some((name, count)) = &self.ridge.plants else { return };
        let count = (i32::from(*count) + slopes - 1) / slopes;
        let variants: Vec<Image> =
            sprites.get(name).unwrap_or_default().iter().map(paint::image_of).collect();
        let is_islets = self.ridge.outline == Outline::Islets;
        for (index, plant) in (0..count).zip(variants.iter().cycle()) {
            let x = (self.dice.bits(TilePos::new(index, 5)) % WIDTH as u32) as i32;
            // Later ones stand lower on the slope, in front of the earlier.
            let foot = self.skyline.rows[x as usize] + 3 + (index * 3 - count * 2).max(0) * 26 / count;
            if is_islets && foot >= SEA_LEVEL {
                continue;
            }
            for pos in plant.bounds().positions().filter(|&pos| plant[pos] != CLEAR) {
                let y = (foot - plant.height() + pos.y).min(HEIGHT - 2);
                put(TilePos::new((x + pos.x - plant.width() / 2).rem_euclid(WIDTH), y), plant[pos]);
            }
        }
    }
}
