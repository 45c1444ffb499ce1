//! Warmth and moisture: known for each column at the surface, and continued downward.

use super::{Fluid, Rect, TilePos, World};

/// Over this many tiles of depth, the surface's temperature gives way to that of caves.
const FADING_DEPTH: f32 = 40.0;
const CAVE_TEMPERATURE: f32 = 0.45;
const MANTLE_TEMPERATURE: f32 = 0.95;
/// Water moistens the air this far from it, in tiles.
const WATER_REACH: i32 = 8;

/// Both run from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Climate {
    pub temperature: f32,
    pub humidity: f32,
}

impl Climate {
    /// The chance that a tile bears a plant.
    pub fn flora(self) -> f32 {
        let (root, discomfort) = (self.humidity.sqrt(), 2.0 * self.temperature - 1.0);
        // The humidity to the power of 1.75.
        (self.humidity * root * root.sqrt() - discomfort * discomfort).clamp(0.0, 1.0)
    }

    /// For people to read. Snow begins at 0.
    pub fn celsius(self) -> f32 {
        (self.temperature - 0.25) * 64.0
    }

    /// Worlds hold a byte of each, so that a saved one equals a fresh one.
    pub fn to_bytes(self) -> [u8; 2] {
        [self.temperature, self.humidity].map(|share| (share * 255.0 + 0.5) as u8)
    }

    pub fn from_bytes(bytes: [u8; 2]) -> Self {
        let [temperature, humidity] = bytes.map(|byte| f32::from(byte) / 255.0);
        Self { temperature, humidity }
    }
}

impl World {
    /// `None` outside the world, and in one whose generator has no climate.
    pub(crate) fn climate_at(&self, pos: TilePos) -> Option<Climate> {
        self.tile(pos)?;
        let (surface, ground) = (*self.climate.get(pos.x as usize)?, self.horizon[pos.x as usize]);
        let (depth, to_mantle) = ((pos.y - ground) as f32, (self.bounds().height * 19 / 20 - ground) as f32);
        let part = |from: f32, to: f32, share: f32| from + (to - from) * share.clamp(0.0, 1.0);
        let cooled = part(surface.temperature, CAVE_TEMPERATURE, depth / FADING_DEPTH);
        let water = Rect::around(pos, WATER_REACH, WATER_REACH)
            .positions()
            .filter(|&near| self.liquid(near).fluid() == Some(Fluid::Water));
        let distance =
            water.map(|near| (near.x - pos.x).abs().max((near.y - pos.y).abs())).min().unwrap_or(WATER_REACH);
        Some(Climate {
            temperature: part(
                cooled,
                MANTLE_TEMPERATURE,
                (depth - FADING_DEPTH) / (to_mantle - FADING_DEPTH).max(1.0),
            ),
            humidity: part(surface.humidity, 1.0, 0.5 - 0.5 * distance as f32 / WATER_REACH as f32),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flora_thrives_where_it_is_mild_and_moist() {
        let flora = |temperature, humidity| Climate { temperature, humidity }.flora();
        assert!((flora(0.5, 0.5) - 0.297_302).abs() < 1e-6);
        assert_eq!([flora(0.5, 1.0), flora(0.0, 1.0), flora(0.9, 0.2)], [1.0, 0.0, 0.0]);
    }

    #[test]
    fn depth_evens_out_the_cold_and_then_brings_heat_and_water_moistens() {
        let mut world = World::sketch(&format!("~ {}", "# ".repeat(199)));
        (world.horizon, world.climate) = (vec![20], vec![Climate { temperature: 0.1, humidity: 0.2 }]);
        let at = |y| world.climate_at(TilePos::new(0, y)).unwrap();
        for (y, temperature) in [(0, 0.1), (20, 0.1), (40, 0.275), (60, 0.45), (125, 0.7), (199, 0.95)] {
            assert!((at(y).temperature - temperature).abs() < 1e-6, "{y}");
        }
        assert!(at(0).humidity > at(4).humidity && at(4).humidity > 0.2 && at(9).humidity == 0.2);
    }
}
