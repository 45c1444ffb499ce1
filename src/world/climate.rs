//! Warmth and moisture: known for each column at the surface, and continued downward.

use super::{Fluid, Grid, Rect, TilePos, World};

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
        self.tile(pos).filter(|_| !self.climate.is_empty())?;
        let water =
            Rect::around(pos, WATER_REACH, WATER_REACH).positions().filter(|&near| self.is_water(near));
        let distance = water.map(|near| near.distance(pos)).min();
        Some(self.climate_near_water(pos, distance.unwrap_or(WATER_REACH)))
    }

    /// The same as if there were no water near, at a far lower cost.
    pub(crate) fn climate_away_from_water(&self, pos: TilePos) -> Option<Climate> {
        (self.bounds().contains(pos) && !self.climate.is_empty())
            .then(|| self.climate_near_water(pos, WATER_REACH))
    }

    /// What `class_of` makes of [`World::climate_at`] for every tile, at a far lower cost.
    pub(crate) fn map_of_climate(&self, class_of: impl Fn(Climate) -> u8 + Sync) -> Option<Grid<u8>> {
        self.climate.first()?;
        let (distances, size) = (self.distances_to_water(), self.size());
        Some(Grid::par_from_fn(size.width(), size.height(), |pos| {
            class_of(self.climate_near_water(pos, distances[pos].into()))
        }))
    }

    fn climate_near_water(&self, pos: TilePos, distance: i32) -> Climate {
        let (surface, ground) = (self.climate[pos.x as usize], self.horizon[pos.x as usize]);
        let (depth, to_mantle) = ((pos.y - ground) as f32, (self.bounds().height * 19 / 20 - ground) as f32);
        let part = |from: f32, to: f32, share: f32| from + (to - from) * share.clamp(0.0, 1.0);
        let cooled = part(surface.temperature, CAVE_TEMPERATURE, depth / FADING_DEPTH);
        Climate {
            temperature: part(
                cooled,
                MANTLE_TEMPERATURE,
                (depth - FADING_DEPTH) / (to_mantle - FADING_DEPTH).max(1.0),
            ),
            humidity: part(surface.humidity, 1.0, 0.5 - 0.5 * distance as f32 / WATER_REACH as f32),
        }
    }

    /// In a king's moves, up to the water's reach: one sweep from each corner.
    fn distances_to_water(&self) -> Grid<u8> {
        let Rect { width, height, .. } = self.bounds();
        let mut distances =
            Grid::par_from_fn(width, height, |pos| if self.is_water(pos) { 0 } else { WATER_REACH as u8 });
        for way in [1, -1] {
            for step in self.bounds().positions() {
                let pos = if way > 0 { step } else { TilePos::new(width - 1 - step.x, height - 1 - step.y) };
                let passed = [(-1, 0), (-1, -1), (0, -1), (1, -1)]
                    .map(|(dx, dy)| distances.get(pos.offset(way * dx, way * dy)));
                distances[pos] =
                    passed.into_iter().flatten().fold(distances[pos], |least, near| least.min(near + 1));
            }
        }
        distances
    }

    fn is_water(&self, pos: TilePos) -> bool {
        self.liquid(pos).fluid() == Some(Fluid::Water)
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
    fn the_map_of_the_climate_agrees_with_each_tile() {
        let dry = format!("{} ", ".".repeat(24));
        let mut world = World::sketch(&format!(
            "{0}...~.................... {0}..................~..... {0}",
            dry.repeat(6)
        ));
        world.climate = vec![Climate { temperature: 0.1, humidity: 0.2 }; 24];
        let humidity = |climate: Climate| climate.to_bytes()[1];
        let map = world.map_of_climate(humidity).unwrap();
        assert!(world.bounds().positions().all(|pos| Some(map[pos]) == world.climate_at(pos).map(humidity)));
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
