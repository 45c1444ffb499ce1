//! Lives, and the ways to lose them.

use super::{Happening, Outcome, Turn};
use crate::motion::{Body, Stance, TICKS_PER_SECOND, Vector, Walker, tiles};
use crate::world::challenge::Role;

pub(crate) const FULL_BREATH: u16 = 30 * TICKS_PER_SECOND as u16;
/// Breath comes back this many times as fast as it goes.
const GASP: u16 = 20;
const SAFE_TICKS: u8 = 120;
/// A key that is still held would walk a returned player straight back.
const DAZED_TICKS: u8 = 40;
/// How far the body may reach into a tile of spikes unharmed.
const SPIKE_MERCY: i32 = tiles(0.2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mishap {
    Hit(Role),
    Spikes,
    Fall,
    Drowning,
}

impl Turn<'_> {
    pub(super) fn face_perils(&mut self) {
        let body = self.walker.body;
        let mouth = body.feet - Vector { x: 0, y: body.height * 4 / 5 };
        let is_submerged = self.world.liquid(mouth.tile()).deep_fluid().is_some();
        let breath = self.attempt.breath;
        self.attempt.breath =
            if is_submerged { breath.saturating_sub(1) } else { (breath + GASP).min(FULL_BREATH) };
        let core = Body {
            feet: body.feet - Vector { x: 0, y: SPIKE_MERCY },
            half_width: body.half_width - SPIKE_MERCY,
            height: body.height - 2 * SPIKE_MERCY,
            ..body
        };
        if self.attempt.breath == 0 {
            self.suffer(Mishap::Drowning);
        } else if body.feet_tile().y >= self.attempt.objective.area.bottom() - 1 {
            self.suffer(Mishap::Fall);
        } else if core.touches_harm(self.world) {
            self.suffer(Mishap::Spikes);
        } else if !is_submerged && self.is_at_a_haven() {
            self.attempt.haven = body.feet_tile();
        }
    }

    /// Afloat, or on level ground with nothing sharp beside it.
    fn is_at_a_haven(&self) -> bool {
        let feet = self.walker.body.feet_tile();
        let is_firm = |dx: i32| {
            self.world.substance(feet.offset(dx, 1)).bears() && !self.world.is_harmful(feet.offset(dx, 0))
        };
        match self.walker.stance {
            Stance::Grounded => (-1..=1).all(is_firm),
            stance => stance == Stance::Swimming,
        }
    }

    pub(super) fn suffer(&mut self, mishap: Mishap) {
        let (attempt, is_a_hit) = (&mut *self.attempt, matches!(mishap, Mishap::Hit(_)));
        if attempt.outcome.is_some() || (is_a_hit && attempt.safe > 0) {
            return;
        }
        attempt.safe = SAFE_TICKS;
        if std::mem::take(&mut attempt.has_shield) && is_a_hit {
            return self.told.push(Happening::ShieldBroke);
        }
        (attempt.lives, attempt.deaths) = (attempt.lives.saturating_sub(1), attempt.deaths.saturating_add(1));
        attempt.has_sling = false;
        self.told.push(Happening::Died(mishap));
        if attempt.lives == 0 {
            self.end(Outcome::Lost);
        } else if !is_a_hit {
            *self.walker = Walker::standing_on(attempt.haven);
            // A block may have been pushed there since.
            self.walker.body = self.walker.body.nearest_fit(self.world, 4).unwrap_or(self.walker.body);
            (attempt.dazed, attempt.breath) = (DAZED_TICKS, FULL_BREATH);
            self.told.push(Happening::Returned);
        }
    }
}
