//! Renders a sound's recipe to samples.

use std::f32::consts::{PI, TAU};
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;

use crate::content::sound::{Part, Wave};
use crate::world::Dice;

/// Samples a second.
pub(super) const RATE: f32 = 44_100.0;
const LOOP_SECONDS: f32 = 6.0;
const CROSSFADE_SECONDS: f32 = 0.5;

pub(super) type Samples = Arc<[f32]>;

pub(super) fn effect<'a>(parts: impl Iterator<Item = &'a Part>, dice: Dice) -> Samples {
    let (mut samples, mut rng): (Vec<f32>, _) = (Vec::new(), dice.rng());
    for (part, grain) in parts.flat_map(|part| (0..part.grains).map(move |grain| (part, grain))) {
        let mut stray = |most: f32| if grain == 0 { 0.0 } else { rng.random_range(-most..=most) };
        let moment = (f32::from(grain) + stray(0.4)) / f32::from(part.grains);
        let (detune, gain) = (1.0 + stray(0.14), part.gain * (1.0 - 0.5 * moment));
        let (start, length) = (count(part.delay + part.spread * moment), count(part.attack + part.seconds));
        samples.resize(samples.len().max(start + length), 0.0);
        let mut source = Source::new(part, dice.nth(rng.random()));
        for (index, sample) in samples[start..start + length].iter_mut().enumerate() {
            let time = index as f32 / RATE;
            let loudness =
                (time / part.attack).min((1.0 - (time - part.attack) / part.seconds).min(1.0).powi(4));
            let pitch = part.pitch[0] + (part.pitch[1] - part.pitch[0]) * index as f32 / length as f32;
            *sample += gain * loudness * source.next(pitch * detune);
        }
    }
    samples.into()
}

/// Its end runs into its start.
pub(super) fn endless<'a>(parts: impl Iterator<Item = &'a Part>, dice: Dice) -> Samples {
    let (length, overlap) = (count(LOOP_SECONDS), count(CROSSFADE_SECONDS));
    let mut samples = vec![0.0; length + overlap];
    for (number, part) in (0..).zip(parts) {
        let mut source = Source::new(part, dice.nth(number));
        for (index, sample) in samples.iter_mut().enumerate() {
            let swell = (index as f32 / RATE / part.seconds * TAU + number as f32).sin();
            *sample += part.gain * (0.75 + 0.25 * swell) * source.next(part.pitch[0] * (1.0 + 0.12 * swell));
        }
    }
    for index in 0..overlap {
        let share = index as f32 / overlap as f32;
        samples[index] = samples[index] * share.sqrt() + samples[length + index] * (1.0 - share).sqrt();
    }
    samples[..length].into()
}

fn count(seconds: f32) -> usize {
    (seconds * RATE) as usize
}

struct Source {
    wave: Wave,
    width: f32,
    /// From 0 to 1.
    phase: f32,
    /// The two integrators of a state-variable filter.
    filter: [f32; 2],
    rng: Xoshiro256PlusPlus,
}

impl Source {
    fn new(part: &Part, dice: Dice) -> Self {
        Self { wave: part.wave, width: part.width, phase: 0.0, filter: [0.0; 2], rng: dice.rng() }
    }

    fn next(&mut self, pitch: f32) -> f32 {
        self.phase = (self.phase + pitch / RATE).fract();
        match self.wave {
            Wave::Sine => (self.phase * TAU).sin(),
            Wave::Triangle => 4.0 * (self.phase - 0.5).abs() - 1.0,
            Wave::Square => (0.5 - self.phase).signum(),
            Wave::Noise => self.band_of_noise(pitch),
        }
    }

    fn band_of_noise(&mut self, pitch: f32) -> f32 {
        let (tuning, [band_state, low_state]) = (PI * pitch / RATE, self.filter);
        let band = (band_state + tuning * (self.rng.random_range(-1.0..1.0) - low_state))
            / (1.0 + tuning * (tuning + self.width));
        self.filter = [2.0 * band - band_state, low_state + 2.0 * tuning * band];
        // A narrow or low band passes little, so it is raised to be as loud as a wide one.
        band * 0.6 * (self.width / tuning).sqrt()
    }
}
