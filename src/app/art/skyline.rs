//! The outline of a ridge against the sky.

use super::noise::Noise;
use super::paint::jitter;
use crate::content::art::Outline;
use crate::world::Dice;

/// After this many pixels it repeats.
pub(super) const WIDTH: i32 = 760;
/// The row of the water, on a ridge that has any.
pub(super) const SEA_LEVEL: i32 = 76;

pub(super) struct Skyline {
    /// The first row of land in each column.
    pub rows: Vec<i32>,
    /// The broad form under the small bumps, which decides what is in shadow: 0 in the valleys, 1 on the summits.
    form: Vec<f32>,
}

impl Skyline {
    pub fn new(outline: Outline, dice: Dice) -> Self {
        let row_of = |form: f32| 8.0 + (1.0 - form) * 104.0;
        let waves = |terms: &[(i32, f32)]| {
            let mut sums = vec![0.0; WIDTH as usize];
            for &(swells, height) in terms {
                let wave = Noise::new(dice.nth(swells as u64), [swells, 1], [WIDTH, 1]);
                (0..).zip(&mut sums).for_each(|(x, sum)| *sum += height * wave.along(x as f32));
            }
            sums
        };
        let (broad, bumps) = match outline {
            Outline::Peaks => (waves(&[]), waves(&[(41, 4.0), (150, 1.5)])),
            Outline::Spires => (waves(&[]), waves(&[(53, 4.0), (170, 2.0)])),
            Outline::Dunes => (waves(&[(9, 0.04)]), waves(&[])),
            Outline::Hills => (waves(&[(5, 0.22), (13, 0.08)]), waves(&[])),
            Outline::Fields => (waves(&[(4, 0.17), (9, 0.04)]), waves(&[])),
            Outline::Mesas => (waves(&[(9, 1.0), (19, 0.3)]), waves(&[(90, 0.8)])),
            Outline::Towers => (waves(&[(7, 0.07)]), waves(&[(170, 1.6)])),
            Outline::Canopy => (waves(&[(6, 0.15)]), waves(&[(250, 1.0)])),
            Outline::Marsh => (waves(&[(7, 0.03)]), waves(&[(380, 1.6)])),
            Outline::Islets => (waves(&[(11, 0.24), (37, 0.06)]), waves(&[(150, 1.0)])),
            Outline::Sea => (waves(&[]), waves(&[])),
        };
        let form: Vec<f32> =
            (0..).zip(broad).map(|(x, broad)| form(outline, dice, x as f32, broad)).collect();
        let rows = form.iter().zip(bumps).map(|(&form, bump)| match outline {
            Outline::Sea => SEA_LEVEL,
            Outline::Islets => SEA_LEVEL.min((row_of(form) + bump) as i32),
            _ => (row_of(form) + bump) as i32,
        });
        Self { rows: rows.collect(), form }
    }

    /// Above 0 where the land rises to the right, and so faces the sun.
    pub fn gradient(&self, x: i32) -> f32 {
        let form = |x: i32| self.form[x.rem_euclid(WIDTH) as usize];
        form(x + 1) - form(x - 1)
    }
}

fn form(outline: Outline, dice: Dice, x: f32, broad: f32) -> f32 {
    // The highest of a row of hills. `profile` takes the way from a hill's middle, and its size from -1 to 1.
    let highest = |count: i32, profile: &dyn Fn(f32, f32) -> f32| {
        let pitch = WIDTH as f32 / count as f32;
        let hill = |index: i32| {
            let roll = |purpose: i32| jitter(dice, index.rem_euclid(count), purpose);
            profile(x / pitch - index as f32 - 0.35 * roll(0), roll(1))
        };
        (-2..=2).map(|offset| hill((x / pitch) as i32 + offset)).fold(0.0, f32::max)
    };
    // They are steeper to the right by `lean`.
    let cones = |count: i32, slope: f32, lean: f32| {
        highest(count, &|away, size| {
            0.75 + 0.25 * size - slope * away.abs() * if away > 0.0 { lean } else { 1.0 }
        })
    };
    match outline {
        Outline::Peaks => cones(6, 0.95, 1.1),
        Outline::Spires => cones(4, 1.5, 1.2).max(0.6 * cones(11, 0.75, 1.2)),
        Outline::Dunes => cones(4, 0.45, 2.0) * 0.55 + broad,
        Outline::Hills => 0.4 + broad,
        Outline::Fields | Outline::Marsh | Outline::Islets | Outline::Sea => 0.3 + broad,
        Outline::Mesas => {
            0.15 + 0.2 * (broad + 0.5).clamp(0.0, 0.6)
                + 0.28 * ((broad - 0.1) * 14.0).clamp(0.0, 1.0)
                + 0.2 * ((broad - 0.6) * 14.0).clamp(0.0, 1.0)
        }
        Outline::Towers => {
            let tower =
                |away: f32, size: f32| (0.52 + 0.26 * size) / (1.0 + (away * 3.6).powi(6)) - 0.1 * away.abs();
            0.18 + broad + highest(10, &tower)
        }
        Outline::Canopy => 0.32 + broad + highest(34, &|away, size| 0.12 + 0.04 * size - 0.16 * away * away),
    }
}
