//! The hour and the weather. Both follow from the seed and the clock, so neither is saved.

use super::Ticks;
use crate::motion::TICKS_PER_SECOND;
use crate::world::{TilePos, World};

/// A day lasts 24 minutes.
pub(super) const TICKS_PER_HOUR: u64 = 60 * TICKS_PER_SECOND as u64;
const FIRST_HOUR: u64 = 9;
const DAWN: u64 = 5;
const DUSK: f32 = 19.5;
/// The weather is rolled anew every few hours. A world's first spell is fair.
const HOURS_PER_SPELL: u64 = 3;
const STORM_CHANCE: f64 = 0.3;
/// The share of a spell over which its weather sets in.
const ONSET: f32 = 0.12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Almanac {
    /// From 0 to 24.
    pub hour: f32,
    /// From 0 when fair to 1 in heavy rain, snow or blown sand.
    pub storm: f32,
}

impl Almanac {
    pub fn is_night(self) -> bool {
        !(DAWN as f32..DUSK).contains(&self.hour)
    }

    /// True for one tick a day, an hour before the night.
    pub fn sun_begins_to_set(clock: Ticks) -> bool {
        clock.0 % (24 * TICKS_PER_HOUR) == ((DUSK - 1.0 - FIRST_HOUR as f32) * TICKS_PER_HOUR as f32) as u64
    }

    pub fn ticks_until_dawn(clock: Ticks) -> u64 {
        let day = 24 * TICKS_PER_HOUR;
        ((48 + DAWN - FIRST_HOUR) * TICKS_PER_HOUR - clock.0 % day) % day
    }

    pub fn at(world: &World, clock: Ticks) -> Self {
        let (day, spell_length) = (24 * TICKS_PER_HOUR, HOURS_PER_SPELL * TICKS_PER_HOUR);
        let dice = world.origin.seed.dice().stream("weather");
        let storm_in =
            |spell: u64| f32::from(spell > 0 && dice.nth(spell).chance(TilePos::default(), STORM_CHANCE));
        let spell = clock.0 / spell_length;
        let (before, now) = (storm_in(spell.saturating_sub(1)), storm_in(spell));
        let set_in = ((clock.0 % spell_length) as f32 / spell_length as f32 / ONSET).min(1.0);
        let hour = ((clock.0 % day + FIRST_HOUR * TICKS_PER_HOUR) % day) as f32 / TICKS_PER_HOUR as f32;
        Self { hour, storm: before + (now - before) * set_in }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_day_lasts_24_minutes_and_storms_come_and_go_gently() {
        let world = World::sketch(".");
        let at = |seconds: u32| Almanac::at(&world, Ticks::from_seconds(seconds.into()));
        assert_eq!([at(0).hour, at(180).hour, at(24 * 60).hour], [9.0, 12.0, 9.0]);
        let storms: Vec<f32> = (0..20_000).map(|second| at(second).storm).collect();
        assert!(storms[0] == 0.0 && storms.contains(&1.0));
        assert!(storms.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.05));
    }
}
