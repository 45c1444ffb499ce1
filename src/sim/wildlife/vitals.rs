//! Health and needs, and how time wears at them.

use super::{Creature, State, TICKS_A_BEAT, Wild, calendar};
use crate::ecology::WELL_FED;
use crate::motion::Manner;
use crate::world::TilePos;
use crate::world::fauna::{Fate, Level};

pub(super) const BEATS_A_DAY: f32 = (calendar::TICKS_A_DAY / TICKS_A_BEAT) as f32;
/// What is left of the use of food and water in sleep, and how much faster it restores than waking tires.
const SLEEPERS_USE: f32 = 0.1;
const SLEEP_RESTORES: f32 = 3.0;
/// In percent of its health, each beat. The weather does its worst at [`WORST_EXPOSURE`] outside the band.
const HEALING: f32 = 0.1;
const WEATHERING: f32 = 0.2;
const WORST_EXPOSURE: f32 = 0.2;
const BURNING: f32 = 35.0;
/// Poison does its harm over this many beats, or so.
const POISON_BEATS: f32 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Vitals {
    /// In percent of its most, as is the poison that has yet to act.
    pub health: Level,
    pub poison: Level,
    pub energy: Level,
    pub water: Level,
    pub rest: Level,
    /// What last hurt it.
    pub bane: Fate,
}

/// How pressing a need is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Want {
    None,
    /// It takes what is at hand.
    Idle,
    Seeking,
    Urgent,
}

fn want(level: Level, [idle, seeking, urgent]: [f32; 3]) -> Want {
    match level.points() {
        points if points < urgent => Want::Urgent,
        points if points < seeking => Want::Seeking,
        points if points < idle => Want::Idle,
        _ => Want::None,
    }
}

impl Vitals {
    pub(super) fn hunger(&self) -> Want {
        want(self.energy, [85.0, WELL_FED.points(), 15.0])
    }

    pub(super) fn thirst(&self) -> Want {
        want(self.water, [85.0, 60.0, 20.0])
    }

    pub(super) fn weariness(&self) -> Want {
        want(self.rest, [70.0, 45.0, 12.0])
    }

    pub(super) fn is_content(&self) -> bool {
        self.hunger().max(self.thirst()).max(self.weariness()) < Want::Seeking
    }

    pub(super) fn harm(&mut self, percent: f32, bane: Fate) {
        if percent > 0.0 && self.health > Level::EMPTY {
            self.health.add(-percent);
            self.bane = bane;
        }
    }
}

impl Creature {
    /// Points of health as a percentage of its own.
    pub(super) fn percent_of_health(&self, points: f32) -> f32 {
        100.0 * points / (self.nature.stats.health * self.nature.growth)
    }
}

impl Wild<'_> {
    /// How far the temperature there is outside its band now. The night is coldest at 3, and the day warmest at 15.
    pub fn exposure_at(&self, me: usize, at: TilePos) -> f32 {
        let (creature, world) = (self.creature(me), self.world);
        let home = self.fauna.habitats[usize::from(creature.home)].climate;
        let mean = world.climate_away_from_water(at).unwrap_or(home).temperature;
        let warmth = ((self.almanac.hour + 9.0) % 24.0 - 12.0).abs() / 6.0 - 1.0;
        let swing = self.fauna.biology.figures.daily_swing * f32::from(!world.is_underground(at));
        creature.nature.stats.exposure(mean + swing * warmth) * f32::from(self.fauna.plan.temperature_harms)
    }
}

pub(super) fn wear(wild: &mut Wild, me: usize) {
    let (exposure, body) = (wild.exposure_at(me, wild.feet(me)), *wild.beasts[me].body);
    let freed = body.nearest_fit(wild.world, 3);
    let is_in_harm = freed.is_none() || body.touches_harm(wild.world);
    *wild.beasts[me].body = freed.unwrap_or(body);

    let creature = wild.creature_mut(me);
    let (nature, is_asleep, a_point) =
        (creature.nature, creature.state() == State::Sleep, creature.percent_of_health(1.0));
    let (vitals, stats) = (&mut creature.life.vitals, &nature.stats);
    let use_a_beat = nature.growth * if is_asleep { SLEEPERS_USE } else { 1.0 } / BEATS_A_DAY;
    vitals.energy.add(-stats.energy_use * use_a_beat);
    vitals.water.add(-stats.water_use * use_a_beat);
    let tiring = if creature.life.legs.manner == Manner::Fly { 3.0 } else { 1.0 };
    vitals.rest.add(stats.rest_use / BEATS_A_DAY * if is_asleep { SLEEP_RESTORES } else { -tiring });

    if vitals.hunger().max(vitals.thirst()) < Want::Seeking {
        vitals.health.add(HEALING);
    }
    let dose = vitals.poison.points().min((vitals.poison.points() / POISON_BEATS).max(1.0));
    vitals.poison.add(-dose);
    vitals.harm(dose, vitals.bane);
    vitals.harm(WEATHERING * (exposure / WORST_EXPOSURE).min(1.0), Fate::Temperature);
    vitals.harm(a_point * f32::from(vitals.energy == Level::EMPTY), Fate::Hunger);
    vitals.harm(a_point * f32::from(vitals.water == Level::EMPTY), Fate::Thirst);
    vitals.harm(BURNING * f32::from(is_in_harm), Fate::Accident);
}
