//! The line of the surface: the heights of the zones, with each biome's own hills on them.

use rand::RngExt;

use super::zones::{Zone, influence, reshaped};
use super::{Geography, Habitats, blurred, ease, runs};
use crate::content::{Biome, Landform, Profile, Relief};
use crate::world::{Dice, Rect, TilePos};
use crate::worldgen::technique::diamond_square::diamond_square;
use crate::worldgen::technique::vector_noise::Noise;

/// The height of the tallest mountain as a share of the sky's, and the depth of the sea as a share of the map's.
const SUMMITS: f32 = 0.66;
const SEA_FLOOR: f32 = 0.1;
/// Around the spawn, the land is calm for this many columns.
const CALM: f32 = 70.0;

/// Each list has an entry for every column.
pub(crate) struct Skyline {
    /// The first row of the ground.
    pub rows: Vec<f32>,
    pub soil: Vec<f32>,
    /// How far a slope may lean sideways.
    pub overhang: Vec<f32>,
    /// The columns of hollows that were dug to hold a lake.
    pub lakes: Vec<i32>,
}

pub(crate) struct Shaping<'a> {
    pub zones: &'a [Zone],
    pub habitats: &'a Habitats,
    pub profile: Option<(&'a Profile, f32)>,
    pub bounds: Rect,
    pub sea_level: i32,
    pub home: i32,
    /// How tall mountains and hills are, beside the usual.
    pub ruggedness: f32,
}

impl Shaping<'_> {
    pub fn skyline(&self, lakes: u32, dice: Dice) -> Skyline {
        let (width, scale) = (self.zones.len(), Geography::scale_of(self.bounds));
        let mut heights = self
            .profile
            .map_or_else(|| self.broad_heights(dice), |(profile, sea)| self.drawn_heights(profile, sea));
        let (mut soil, mut overhang) = (vec![0.0; width], vec![0.0; width]);
        let strength = self.ruggedness * scale * if self.profile.is_some() { 0.12 } else { 1.0 };
        for biome in Biome::ALL.into_iter().filter(|biome| biome.is_on_the_surface()) {
            let (habitat, noise) = (&self.habitats[biome], Noise::new(dice.stream(biome.name())));
            let is_here: Vec<f32> = self.zones.iter().map(|zone| f32::from(zone.biome == biome)).collect();
            let reach = (24.0 * scale) as usize;
            let (hills, cliffs) =
                (hills(&habitat.relief, noise, width, scale), cliffs(noise.nth(9), width, scale));
            for (x, share) in blurred(&blurred(&is_here, reach), reach)
                .into_iter()
                .enumerate()
                .filter(|(_, share)| *share > 0.001)
            {
                let unrest =
                    share * strength * (0.1 + 0.9 * ease((x as f32 - self.home as f32).abs(), 10.0, CALM));
                let cliff = cliffs[x] * habitat.relief.cliffs * unrest;
                let is_marsh = habitat.relief.form == Landform::Marsh && self.profile.is_none();
                heights[x] += hills[x] * habitat.relief.height * unrest + cliff
                    - if is_marsh { share * heights[x] } else { 0.0 };
                // A mesa is bare rock.
                soil[x] += share * habitat.soil_depth * scale
                    - if habitat.relief.form == Landform::Dunes { 2.0 * cliff } else { 0.0 };
                overhang[x] += unrest.min(share) * habitat.relief.overhang;
            }
        }
        let lakes = (0..lakes)
            .filter_map(|lake| self.dig_lake(&mut heights, dice.stream("lakes").nth(lake.into())))
            .collect();
        self.raise_home(&mut heights);
        let steepness = blurred(
            &(0..width)
                .map(|x| (heights[(x + 2).min(width - 1)] - heights[x.saturating_sub(2)]).abs() / 4.0)
                .collect::<Vec<f32>>(),
            5,
        );
        Skyline {
            rows: heights
                .iter()
                .map(|height| (self.sea_level as f32 - height).clamp(14.0, self.bounds.height as f32 * 0.6))
                .collect(),
            soil: soil
                .iter()
                .zip(steepness)
                .map(|(soil, slope)| soil.max(0.0) * (1.0 - ease(slope, 0.7, 2.0)))
                .collect(),
            overhang,
            lakes,
        }
    }

    /// In tiles above the sea.
    fn broad_heights(&self, dice: Dice) -> Vec<f32> {
        let (sky, crags) = (self.sea_level as f32, crags(self.zones.len(), dice.stream("crags")));
        let ridges = Noise::new(dice.stream("ridges")).line(self.zones.len(), sky * 0.85, 1);
        let height = |(zone, (crag, ridge)): (&Zone, (f32, f32))| {
            let influence = influence(reshaped(zone.height));
            let upland = sky * 0.13 * ease(zone.height, 0.29, 0.6) * self.ruggedness;
            // The fold of the noise at zero makes a summit sharp.
            let summits = (1.12 - 1.0 * ridge.abs() + 0.26 * crag).max(0.15);
            match influence {
                ..0.0 => upland + influence * self.bounds.height as f32 * SEA_FLOOR * (0.85 - 0.3 * crag),
                _ => {
                    upland + (influence + influence.sqrt()) / 2.0 * summits * sky * SUMMITS * self.ruggedness
                }
            }
        };
        // Summits that would leave the map are pressed down, not cut off.
        let pressed = |height: f32| {
            if height > sky * 0.7 { sky * (0.92 - 0.0484 / (height / sky - 0.48)) } else { height }
        };
        self.zones.iter().zip(crags.into_iter().zip(ridges)).map(height).map(pressed).collect()
    }

    fn drawn_heights(&self, profile: &Profile, sea: f32) -> Vec<f32> {
        let range = self.sea_level as f32 * 0.75 * self.ruggedness.min(1.2) / (1.0 - sea).max(0.7);
        (0..self.zones.len())
            .map(|x| (profile.at(x as f32 / (self.zones.len() - 1) as f32) - sea) * range)
            .collect()
    }

    /// Returns its middle.
    fn dig_lake(&self, heights: &mut [f32], dice: Dice) -> Option<i32> {
        let (mut rng, scale) = (dice.rng(), Geography::scale_of(self.bounds));
        let biomes: Vec<Biome> = self.zones.iter().map(|zone| zone.biome).collect();
        let half = (rng.random_range(35.0..70.0) * scale) as usize;
        let has_rain =
            |biome: Biome| matches!(biome, Biome::Forest | Biome::Grassland | Biome::Jungle | Biome::Tundra);
        let is_inland: Vec<bool> = (0..)
            .zip(biomes)
            .map(|(x, biome): (i32, Biome)| has_rain(biome) && (x - self.home).abs() > 30)
            .collect();
        let places: Vec<usize> = runs(&is_inland)
            .filter(|(_, is_inland)| *is_inland)
            .flat_map(|(columns, _)| columns.start + half..columns.end.saturating_sub(half))
            .collect();
        let tilt = |&x: &usize| {
            ((heights[x - half] - heights[x + half]).abs() + (heights[x] - heights[x - half]).abs()) as i32
        };
        let middle = (0..6)
            .filter(|_| !places.is_empty() && self.profile.is_none())
            .map(|_| places[rng.random_range(0..places.len())])
            .min_by_key(tilt)?;
        let (depth, bed) = (
            half as f32 * rng.random_range(0.35..0.55),
            Noise::new(dice).line(2 * half, half as f32 * 0.7, 2),
        );
        for (step, (height, bed)) in heights[middle - half..].iter_mut().zip(bed).enumerate() {
            *height -=
                depth * (1.0 + 0.4 * bed) * ease(step.min(2 * half - step) as f32, 0.0, half as f32 * 0.8);
        }
        Some(middle as i32)
    }

    /// Whatever the shape, there is dry land to start on.
    fn raise_home(&self, heights: &mut [f32]) {
        for (x, height) in (0..).zip(heights) {
            let away = (x - self.home).abs() as f32;
            *height = height.max(5.0 - (away - 40.0).max(0.0) * 0.6);
        }
    }
}

/// From about 0 in the valleys to 1 on the tops.
fn hills(relief: &Relief, noise: Noise, width: usize, scale: f32) -> Vec<f32> {
    let length = relief.length * scale;
    let (broad, fine) = (noise.line(width, length, 4), noise.nth(7).line(width, length / 3.0, 2));
    let height = |(x, (broad, fine)): (usize, (f32, f32))| match relief.form {
        Landform::Hills => 0.6 + broad,
        Landform::Marsh => broad + 0.1,
        Landform::Towers => ease(broad, 0.0, 0.42) * (0.85 + 0.35 * fine) + 0.25 * broad + 0.15,
        Landform::Dunes => {
            // A long slope faces the wind, and a short one the lee.
            let phase = (x as f32 / length + 0.5 * broad).rem_euclid(1.0);
            0.2 + ease(phase, -0.1, 0.85).min(ease(phase, 1.05, 0.62)) * (0.9 + 0.5 * broad)
        }
    };
    broad.into_iter().zip(fine).enumerate().map(height).collect()
}

/// Two steps up to 1, each sheer above a slope of scree.
fn cliffs(noise: Noise, width: usize, scale: f32) -> Vec<f32> {
    let step =
        |land: f32, at: f32| 0.14 * ease(land, at - 0.16, at) + 0.36 * ease(land, at - 0.012, at + 0.012);
    noise.line(width, 260.0 * scale, 2).into_iter().map(|land| step(land, 0.14) + step(land, 0.36)).collect()
}

/// Rows of diamond-square grids, end to end, from about -1 to 1.
fn crags(width: usize, dice: Dice) -> Vec<f32> {
    const LEVELS: u32 = 6;
    /// Columns to a cell of a grid.
    const STRETCH: usize = 4;
    let mut points: Vec<f32> = vec![0.0];
    for grid in 0..=((width / STRETCH) >> LEVELS) as u64 {
        let heights = diamond_square(LEVELS, [0.0; 4], 1.25, 0.56, dice.nth(grid));
        // Off the lines of the coarse levels, along which the algorithm leaves creases.
        let row = |x: i32| heights[TilePos::new(x, 27)];
        let gap = points[points.len() - 1] - row(0);
        points.extend((1..heights.width()).map(|x| row(x) + gap * (1.0 - x as f32 / 16.0).max(0.0)));
    }
    (0..width)
        .map(|x| {
            points[x / STRETCH]
                + (points[x / STRETCH + 1] - points[x / STRETCH]) * (x % STRETCH) as f32 / STRETCH as f32
        })
        .collect()
}
