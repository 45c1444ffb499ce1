//! Perlin noise, sampled on a coarse lattice and interpolated in between.

use noise::{NoiseFn, Perlin};

use crate::world::{Dice, Grid, Rect, TilePos};

/// The sine and cosine of a turn of the plane. Unturned, Perlin noise shows its axes and soon repeats.
const TURN: (f64, f64) = (0.495_138, 0.868_814);
/// How many samples fall on one swell of the finest octave.
const SAMPLES_PER_SWELL: f64 = 5.0;

/// Smooth noise, roughly from -1 to 1.
pub(crate) struct Field {
    /// Each with its frequency and its weight.
    octaves: Vec<(Perlin, f64, f64)>,
    /// Perlin noise is zero on its lattice, so two fields on one lattice would rise and fall together.
    shift: [f64; 2],
}

impl Field {
    /// `scale` is swells per tile. Each further octave is twice as fine and `persistence` times as strong.
    pub fn new(dice: Dice, scale: f64, octaves: u32, persistence: f64) -> Self {
        let weights: Vec<f64> = std::iter::successors(Some(1.0), |weight| Some(weight * persistence))
            .take(octaves as usize)
            .collect();
        let total: f64 = weights.iter().sum();
        let octave = |(index, weight): (u32, &f64)| {
            (Perlin::new(dice.nth(index.into()).0 as u32), scale * f64::from(1 << index), weight / total)
        };
        let shift = [0, 1].map(|axis| dice.roll(TilePos::new(axis, 0)) * 100.0 / scale);
        Self { octaves: (0..).zip(&weights).map(octave).collect(), shift }
    }

    /// Swells of about `length` tiles with finer ripples on them: for hills and borders.
    pub fn rolling(dice: Dice, length: f64) -> Self {
        Self::new(dice, 1.0 / length, 3, 0.45)
    }

    pub fn at(&self, x: i32, y: i32) -> f64 {
        let (x, y) = (f64::from(x) + self.shift[0], f64::from(y) + self.shift[1]);
        let (across, down) = (x * TURN.1 - y * TURN.0, x * TURN.0 + y * TURN.1);
        self.octaves
            .iter()
            .map(|(perlin, scale, weight)| perlin.get([across * scale, down * scale]) * weight)
            .sum()
    }

    /// A line that wanders about `level` by up to `swing`, with a value for each of `length` places.
    pub fn line(&self, length: i32, level: f64, swing: f64) -> Vec<i32> {
        (0..length).map(|along| (level + swing * self.at(along, 0)).round() as i32).collect()
    }

    pub fn sample(&self, area: Rect) -> Samples {
        let finest = self.octaves.last().map_or(1.0, |(_, scale, _)| *scale);
        let pitch = (1.0 / (finest * SAMPLES_PER_SWELL) + 0.001).clamp(1.0, 32.0) as i32;
        self.sample_every(pitch, area)
    }

    /// With a sample every `pitch` tiles, whatever detail that loses.
    pub fn sample_every(&self, pitch: i32, area: Rect) -> Samples {
        // The curve between two samples also needs the one before them and the one after.
        let points = |tiles: i32| (tiles - 1).max(0) / pitch + 4;
        let lattice = Grid::par_from_fn(points(area.width), points(area.height), |point| {
            self.at(area.x + (point.x - 1) * pitch, area.y + (point.y - 1) * pitch) as f32
        });
        Samples {
            area,
            lattice,
            weights: (0..pitch).map(|step| catmull_rom(step as f32 / pitch as f32)).collect(),
        }
    }
}

/// A [`Field`] over one area.
pub(crate) struct Samples {
    area: Rect,
    lattice: Grid<f32>,
    /// The weights of four samples, for each tile from the second of them to the third.
    weights: Vec<[f32; 4]>,
}

impl Samples {
    /// The values along row `y` of the area.
    pub fn row(&self, y: i32) -> Vec<f32> {
        let pitch = self.weights.len();
        let down = (y - self.area.y) as usize;
        let [a, b, c, d] = [0, 1, 2, 3].map(|offset| self.lattice.row((down / pitch) as i32 + offset));
        let weights = &self.weights[down % pitch];
        let column: Vec<f32> = (0..a.len()).map(|x| blend(weights, &[a[x], b[x], c[x], d[x]])).collect();
        let mut values = vec![0.0; self.area.width as usize];
        for (run, samples) in values.chunks_mut(pitch).zip(column.array_windows()) {
            for (value, weights) in run.iter_mut().zip(&self.weights) {
                *value = blend(weights, samples);
            }
        }
        values
    }

    /// For each share, the value below which that share of the field lies.
    pub fn levels<const N: usize>(&self, shares: [f64; N]) -> [f32; N] {
        const ENOUGH_SAMPLES: usize = 30_000;
        let all = self.lattice.cells();
        let mut some: Vec<f32> = all.iter().copied().step_by((all.len() / ENOUGH_SAMPLES) | 1).collect();
        some.sort_unstable_by(f32::total_cmp);
        shares.map(|share| match (share * some.len() as f64).round() as usize {
            0 => f32::NEG_INFINITY,
            rank => some.get(rank).copied().unwrap_or(f32::INFINITY),
        })
    }
}

#[inline]
fn blend(weights: &[f32; 4], samples: &[f32; 4]) -> f32 {
    (weights[0] * samples[0] + weights[1] * samples[1]) + (weights[2] * samples[2] + weights[3] * samples[3])
}

fn catmull_rom(t: f32) -> [f32; 4] {
    let (t2, t3) = (t * t, t * t * t);
    [-t3 + 2.0 * t2 - t, 3.0 * t3 - 5.0 * t2 + 2.0, -3.0 * t3 + 4.0 * t2 + t, t3 - t2]
        .map(|weight| weight / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coarse_samples_stay_close_to_a_sample_per_tile() {
        let area = Rect::new(-7, 13, 203, 90);
        for octaves in [1, 2, 4] {
            let field = Field::new(Dice(3), 0.05, octaves, 0.5);
            let samples = field.sample(area);
            let coarse = area.rows().flat_map(|y| samples.row(y));
            let errors: Vec<f64> = area
                .positions()
                .zip(coarse)
                .map(|(pos, value)| (f64::from(value) - field.at(pos.x, pos.y)).abs())
                .collect();
            // The field runs from -1 to 1.
            assert!(errors.iter().all(|error| *error < 0.1), "{octaves} octaves");
            assert!(errors.iter().sum::<f64>() / (errors.len() as f64) < 0.01, "{octaves} octaves");
        }
    }

    #[test]
    fn a_level_has_its_share_of_the_field_below_it() {
        let area = Rect::new(0, 0, 400, 400);
        let samples = Field::new(Dice(4), 0.05, 1, 0.5).sample(area);
        let [level] = samples.levels([0.2]);
        let below = area.rows().flat_map(|y| samples.row(y)).filter(|value| *value < level).count();
        assert!((below as f64 / area.area() as f64 - 0.2).abs() < 0.01);
    }
}
