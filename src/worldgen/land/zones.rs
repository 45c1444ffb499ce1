//! Height, temperature and humidity along the world, and the biomes that follow from them.

use std::f32::consts::PI;

use rand::RngExt;

use super::{blurred, ease, runs};
use crate::content::{Biome, Profile};
use crate::world::{Climate, Dice};
use crate::worldgen::technique::vector_noise::Noise;

/// The fields are known at this many places across the map, whatever its width.
const SAMPLES: usize = 192;
/// How often a field is drawn again in search of a world that has room for every biome.
const MOST_DRAWS: u64 = 700;
/// A biome with fewer samples in a row than this joins its neighbour.
const NARROWEST: usize = 4;
const MOUNTAINS_BEGIN: f32 = 0.06;

/// The share of the width that the widest stretch of each biome should have.
const WANTED: [(Biome, f32); 8] = [
    (Biome::Tundra, 0.11),
    (Biome::Desert, 0.12),
    (Biome::Jungle, 0.11),
    (Biome::Mountains, 0.1),
    (Biome::Forest, 0.095),
    (Biome::Grassland, 0.07),
    (Biome::Swamp, 0.05),
    (Biome::Ocean, 0.055),
];

/// A field is stretched by the rank of its values: each pair is a share of the samples, and the value that they stay below.
type Stretch = [[f32; 2]; 4];
const TEMPERATURES: Stretch = [[0.0, 0.08], [0.17, 0.25], [0.68, 0.7], [1.0, 0.82]];
const HUMIDITIES: Stretch = [[0.0, 0.05], [0.3, 0.35], [0.45, 0.62], [1.0, 1.0]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Continent,
    Island,
    Atoll,
    Swamp,
}

/// What one place is like.
#[derive(Clone, Copy)]
pub(crate) struct Zone {
    /// Below 0.3 is the sea, and above 0.6 are mountains.
    pub height: f32,
    pub climate: Climate,
    pub biome: Biome,
}

pub(crate) struct Zones {
    zones: Vec<Zone>,
}

struct Plan<'a> {
    shape: Shape,
    profile: Option<(&'a Profile, f32)>,
    /// How many swells the temperature has across the map. The other fields have twice as many.
    swells: f32,
}

impl Zones {
    /// With a profile, the share of its range that is under the sea.
    pub fn draw(shape: Shape, profile: Option<(&Profile, f32)>, width: i32, dice: Dice) -> Self {
        let plan = Plan { shape, profile, swells: 2.2 * (width as f32 / 4200.0).sqrt().max(1.0) };
        let mut fields = [0, 1, 2].map(|field| plan.field(field, dice.nth(field as u64)));
        let mut best = Self::of(&fields);
        let mut merit = best.merit();
        for draw in 3..MOST_DRAWS {
            if merit >= 1.0 {
                break;
            }
            // The land itself is drawn again seldom, or all worlds would tend to the roomiest.
            let field = if draw % 9 == 0 { 0 } else { 1 + draw as usize % 2 };
            let old = std::mem::replace(&mut fields[field], plan.field(field, dice.nth(draw)));
            let new = Self::of(&fields);
            if new.merit() > merit {
                (merit, best) = (new.merit(), new);
            } else {
                fields[field] = old;
            }
        }
        best
    }

    /// `share` is of the way across the map.
    pub fn at(&self, share: f32) -> Zone {
        let place = share * (SAMPLES - 1) as f32;
        let [a, b] = [0, 1].map(|next| self.zones[(place as usize + next).min(SAMPLES - 1)]);
        let between = |a: f32, b: f32| a + (b - a) * place.fract();
        Zone {
            height: between(a.height, b.height),
            climate: Climate {
                temperature: between(a.climate.temperature, b.climate.temperature),
                humidity: between(a.climate.humidity, b.climate.humidity),
            },
            biome: if place.fract() < 0.5 { a.biome } else { b.biome },
        }
    }

    /// The share of the way across at which a player should start: in mild country, near the middle.
    pub fn home(&self) -> f32 {
        let biomes: Vec<Biome> = self.zones.iter().map(|zone| zone.biome).collect();
        let appeal = |(samples, biome): &(std::ops::Range<usize>, Biome)| {
            let welcome = match biome {
                Biome::Forest | Biome::Grassland => 4,
                Biome::Tundra | Biome::Jungle => 3,
                Biome::Desert | Biome::Swamp => 2,
                Biome::Mountains => 1,
                _ => 0,
            };
            (
                welcome,
                (samples.len().min(12) * 16) as i32
                    - (samples.start + samples.end).abs_diff(SAMPLES) as i32 / 2,
            )
        };
        runs(&biomes)
            .max_by_key(appeal)
            .map_or(0.5, |(samples, _)| (samples.start + samples.end - 1) as f32 / 2.0 / (SAMPLES - 1) as f32)
    }

    fn of([heights, temperatures, humidities]: &[Vec<f32>; 3]) -> Self {
        let influences: Vec<f32> = heights.iter().map(|&height| influence(reshaped(height))).collect();
        // Water also tempers the shore beside it.
        let water =
            blurred(&influences.iter().map(|influence| (-influence).max(0.0)).collect::<Vec<f32>>(), 1);
        let mean = temperatures.iter().sum::<f32>() / SAMPLES as f32;
        let zone = |at: usize| {
            let altitude = influences[at].max(0.0);
            let climate = Climate {
                temperature: ((1.0 - water[at]) * (temperatures[at] - mean) + mean - altitude).max(0.0),
                humidity: (humidities[at] + altitude + water[at]).min(1.0),
            };
            let biome = match () {
                () if water[at] > 0.004 => Biome::Ocean,
                () if altitude > MOUNTAINS_BEGIN => Biome::Mountains,
                () => lowland(climate),
            };
            Zone { height: heights[at], climate, biome }
        };
        let mut zones = Self { zones: (0..SAMPLES).map(zone).collect() };
        zones.tidy();
        zones
    }

    fn tidy(&mut self) {
        let mut biomes: Vec<Biome> = self.zones.iter().map(|zone| zone.biome).collect();
        for (samples, biome) in runs(&biomes.clone()) {
            let is_lowland = |biome: &Biome| !matches!(biome, Biome::Ocean | Biome::Mountains);
            let neighbours = [samples.start.wrapping_sub(1), samples.end].map(|at| biomes.get(at).copied());
            if let Some(neighbour) = neighbours
                .into_iter()
                .flatten()
                .find(is_lowland)
                .filter(|_| samples.len() < NARROWEST && is_lowland(&biome))
            {
                biomes[samples].fill(neighbour);
            }
        }
        for (at, zone) in self.zones.iter_mut().enumerate() {
            let near = &biomes[at.saturating_sub(NARROWEST)..(at + NARROWEST + 1).min(SAMPLES)];
            zone.biome = if biomes[at] == Biome::Tundra && near.contains(&Biome::Desert) {
                Biome::Grassland
            } else {
                biomes[at]
            };
        }
    }

    /// 1 if every biome has its room. The one with the least counts most.
    fn merit(&self) -> f32 {
        let mut widest = [0; Biome::COUNT];
        for run in self.zones.chunk_by(|a, b| a.biome == b.biome) {
            widest[run[0].biome as usize] = widest[run[0].biome as usize].max(run.len());
        }
        let met =
            WANTED.map(|(biome, share)| (widest[biome as usize] as f32 / SAMPLES as f32 / share).min(1.0));
        (met.iter().copied().fold(1.0, f32::min) + met.iter().map(|met| met.sqrt()).sum::<f32>() / 8.0) / 2.0
    }
}

impl Plan<'_> {
    /// Field 0 is the height, 1 the temperature and 2 the humidity.
    fn field(&self, field: usize, dice: Dice) -> Vec<f32> {
        let wave =
            |swells: f32, octaves: u32| Noise::new(dice).line(SAMPLES, SAMPLES as f32 / swells, octaves);
        match (field, self.shape) {
            (0, _) => self.heights(dice),
            (1, _) => stretched(&wave(self.swells, 1), TEMPERATURES),
            (_, Shape::Swamp) => {
                stretched(&wave(2.0 * self.swells, 1), [[0.0, 0.1], [0.18, 0.4], [0.4, 0.86], [1.0, 1.0]])
            }
            _ => stretched(&wave(2.0 * self.swells, 1), HUMIDITIES),
        }
    }

    fn heights(&self, dice: Dice) -> Vec<f32> {
        let across = (0..SAMPLES).map(|at| at as f32 / (SAMPLES - 1) as f32);
        if let Some((profile, sea)) = self.profile {
            return across
                .map(|share| {
                    along(
                        &[[-0.001, 0.0], [sea - 0.0005, 0.3], [sea + (1.0 - sea) * 0.5, 0.66], [1.001, 1.0]],
                        profile.at(share),
                    )
                })
                .collect();
        }
        let mut rng = dice.rng();
        let wave = Noise::new(dice).line(
            SAMPLES,
            SAMPLES as f32 / self.swells / 2.0,
            if self.shape == Shape::Continent { 1 } else { 2 },
        );
        let (lowest, plains, highest) = match self.shape {
            Shape::Continent if rng.random_bool(0.35) => (0.08, 0.76, 1.0),
            Shape::Continent | Shape::Island => (0.33, 0.76, 1.0),
            Shape::Atoll => (0.33, 0.85, 0.88),
            Shape::Swamp => (0.2, 0.9, 0.8),
        };
        let land = stretched(&wave, [[0.0, lowest], [0.08, 0.35], [plains, 0.6], [1.0, highest]]);
        let mut coasts: [f32; 2] = [0.0; 2].map(|_| match self.shape {
            Shape::Continent | Shape::Swamp => rng.random_range(0.05..0.13),
            Shape::Island => rng.random_range(0.15..0.23),
            Shape::Atoll => rng.random_range(0.07..0.11),
        });
        if matches!(self.shape, Shape::Continent | Shape::Swamp) && rng.random_bool(0.45) {
            coasts[usize::from(rng.random::<bool>())] = -1.0;
        }
        let lagoon = if self.shape == Shape::Atoll { rng.random_range(0.11..0.16) } else { -1.0 };
        let sunk =
            |height: f32, floor: f32, inland: f32| floor + (height - floor) * ease(inland, -0.06, 0.05);
        let shaped = |(share, height): (f32, f32)| {
            sunk(
                sunk(height, 0.19, (share - 0.5).abs() - lagoon),
                0.02,
                (share - coasts[0]).min(1.0 - share - coasts[1]),
            )
        };
        across.zip(land).map(shaped).collect()
    }
}

/// Makes most of the land level.
pub(super) fn reshaped(height: f32) -> f32 {
    match height.clamp(0.0, 1.0) {
        low @ ..0.3 => 0.25 * libm::sinf(PI * (low - 0.15) / 0.3) + 0.25,
        ..0.6 => 0.5,
        high => 0.25 * libm::sinf(PI * (high - 0.8) / 0.4) + 0.75,
    }
}

/// From -1 on the floor of the sea to 1 on the summits.
pub(super) fn influence(reshaped: f32) -> f32 {
    if reshaped < 0.5 { 4.0 * reshaped * reshaped - 1.0 } else { 2.0 * (reshaped - 0.5) }
}

fn lowland(climate: Climate) -> Biome {
    match (climate.temperature, climate.humidity) {
        (..0.25, _) => Biome::Tundra,
        (0.7.., ..0.35) => Biome::Desert,
        (0.7.., 0.6..) => Biome::Jungle,
        (0.38.., 0.86..) => Biome::Swamp,
        _ if climate.flora() > 0.4 => Biome::Forest,
        _ => Biome::Grassland,
    }
}

fn stretched(values: &[f32], stretch: Stretch) -> Vec<f32> {
    let mut ranked: Vec<(usize, f32)> = values.iter().copied().enumerate().collect();
    ranked.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut stretched = vec![0.0; values.len()];
    for (rank, (at, _)) in ranked.into_iter().enumerate() {
        stretched[at] = along(&stretch, rank as f32 / (values.len() - 1) as f32);
    }
    blurred(&stretched, 1)
}

/// The value at `place` of the straight lines through `points`.
fn along(points: &Stretch, place: f32) -> f32 {
    let next = points[..3].partition_point(|[at, _]| *at <= place).max(1);
    let ([from, first], [to, last]) = (points[next - 1], points[next]);
    first + (last - first) * (place - from) / (to - from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reshaping_leaves_a_plain_between_the_sea_and_the_mountains() {
        for (height, wanted) in [(0.15, 0.25), (0.45, 0.5), (0.8, 0.75), (-1.0, 0.0), (2.0, 1.0)] {
            assert!((reshaped(height) - wanted).abs() < 1e-6, "{height}");
        }
        assert_eq!([0.0, 0.25, 0.5, 0.75].map(influence), [-1.0, -0.75, 0.0, 0.5]);
    }

    #[test]
    fn every_surface_biome_occurs_and_snow_never_touches_desert() {
        for (seed, shape) in
            (0..40).zip([Shape::Continent, Shape::Island, Shape::Atoll, Shape::Swamp].into_iter().cycle())
        {
            let biomes: Vec<Biome> =
                Zones::draw(shape, None, 4200, Dice(seed)).zones.iter().map(|zone| zone.biome).collect();
            assert!(WANTED.iter().all(|(biome, _)| biomes.contains(biome)), "{shape:?} {seed}");
            assert!(
                biomes
                    .windows(NARROWEST + 1)
                    .all(|near| !(near.contains(&Biome::Tundra) && near.contains(&Biome::Desert)))
            );
        }
    }
}
