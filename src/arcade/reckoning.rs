//! The dowsing rod, the score, and how hard the next course is to be.

use std::cmp::Ordering;

use super::{Attempt, Outcome};
use crate::motion::TICKS_PER_SECOND;
use crate::world::TilePos;
use crate::world::challenge::{Challenge, Grading};

const POINTS_FOR_WINNING: i64 = 5000;
const POINTS_A_COIN: i64 = 100;
const COST_A_SECOND: i64 = 20;
const COST_A_TILE_DUG: i64 = 25;
const COST_A_DEATH: i64 = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rod {
    /// To the goal, in whole tiles.
    pub distance: u32,
    /// How it last changed: less is warmer.
    pub trend: Ordering,
}

impl Rod {
    /// From this near, in tiles, the diamond glints through the rock.
    pub const GLINT: u32 = 3;

    pub(super) fn held_at(at: TilePos, goal: TilePos) -> Self {
        let distance = ((at.x - goal.x).pow(2) + (at.y - goal.y).pow(2)).isqrt().unsigned_abs();
        Self { distance, trend: Ordering::Equal }
    }

    pub(super) fn carry_to(&mut self, at: TilePos, goal: TilePos) {
        let distance = Self::held_at(at, goal).distance;
        *self = Self { distance, trend: distance.cmp(&self.distance).then(self.trend) };
    }
}

impl Attempt {
    /// What the score is made of, each with its points.
    pub fn tally(&self) -> [(&'static str, i64); 5] {
        [
            ("Goal", POINTS_FOR_WINNING * i64::from(self.outcome == Some(Outcome::Won))),
            ("Treasure", POINTS_A_COIN * i64::from(self.treasure)),
            ("Time", -COST_A_SECOND * i64::from(self.ticks) / i64::from(TICKS_PER_SECOND)),
            ("Tiles dug", -COST_A_TILE_DUG * i64::from(self.dug)),
            ("Lives lost", -COST_A_DEATH * i64::from(self.deaths)),
        ]
    }

    pub fn score(&self) -> u32 {
        self.tally().iter().map(|(_, points)| points).sum::<i64>().max(0) as u32
    }

    /// For a course: higher after a clean, quick run, and lower after deaths, dawdling or a defeat.
    pub fn next_target(&self, challenge: &Challenge) -> Option<u32> {
        let pace = match u64::from(self.ticks) * 100 / u64::from(challenge.par.max(1)) {
            ..=150 => 10,
            151..=250 => 0,
            _ => -10,
        };
        let percent = match self.outcome {
            Some(Outcome::Won) => (110 + pace - 10 * i32::from(self.deaths)).max(75).unsigned_abs(),
            _ => 75,
        };
        let target = challenge.grading.as_ref()?.target.saturating_mul(percent) / 100;
        Some(target.clamp(*Grading::TARGETS.start(), *Grading::TARGETS.end()))
    }
}
