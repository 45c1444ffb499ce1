//! Hunger, breath, cold and heat, and all that hurts the player.

use super::{Difficulty, Turn};
use crate::content::rules::{EnemyId, Gathering};
use crate::content::{Biome, BlockId};
use crate::motion::{Stance, TILE, Vector, tiles_a_second};
use crate::sim::{Event, Health, Hit};
use crate::world::fauna::SpeciesId;
use crate::world::{Fluid, Rect, TilePos};

const SECOND: u64 = 60;
/// After a blow, no other lands for this many ticks.
const MOMENT_OF_SAFETY: u8 = 50;
/// A longer fall hurts, in tiles.
const SAFE_FALL: i32 = 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    Fall,
    Spikes,
    Magma,
    Drowning,
    Hunger,
    Cold,
    Heat,
    Blast,
    Ants,
    Enemy(EnemyId),
    Animal(SpeciesId),
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Needs {
    /// Up to [`Needs::FULL`].
    pub food: i32,
    /// Up to [`Needs::FULL`].
    pub breath: i32,
    /// From minus [`Needs::FULL`], freezing, to that much, scorched.
    pub heat: i32,
    /// The top of the present fall.
    pub highest: i32,
    /// Ticks for which no blow lands.
    pub safe: u8,
    /// Ticks until wounds begin to heal.
    pub sore: u16,
    /// Ticks until the player returns.
    pub dying: Option<u8>,
}

impl Needs {
    /// A hundredth of a full bar. A stomach empties by one unit a tick, so in half an hour.
    pub const POINT: i32 = 1080;
    pub const FULL: i32 = 100 * Self::POINT;
    /// With less food than this, wounds do not heal.
    pub const HUNGRY: i32 = 30 * Self::POINT;

    /// What changes a bar from empty to full in so many seconds, each tick.
    const fn pace(seconds: i32) -> i32 {
        Self::FULL / (seconds * SECOND as i32)
    }
}

impl Default for Needs {
    /// With room for a first meal.
    fn default() -> Self {
        Self {
            food: 80 * Self::POINT,
            breath: Self::FULL,
            heat: 0,
            highest: i32::MAX,
            safe: 0,
            sore: 0,
            dying: None,
        }
    }
}

pub(super) fn feel(turn: &mut Turn) {
    let needs = &mut turn.state.needs;
    (needs.safe, needs.sore) = (needs.safe.saturating_sub(1), needs.sore.saturating_sub(1));
    land(turn);
    touch(turn);
    breathe(turn);
    digest(turn);
    if turn.is_due(SECOND) {
        feel_weather(turn);
    }
}

/// Armour softens it, and it throws the player away `from` where it came.
pub(super) fn strike(turn: &mut Turn, damage: u8, cause: Cause, from: Vector) {
    if turn.state.needs.safe > 0 || turn.state.needs.dying.is_some() {
        return;
    }
    let [armour, ..] = turn.state.inventory.protection(&turn.rules.items);
    (turn.state.needs.safe, turn.state.arm.anchor) = (MOMENT_OF_SAFETY, None);
    let away = (turn.middle().x - from.x).signum();
    turn.walker.body.velocity = Vector { x: away * tiles_a_second(13.0), y: tiles_a_second(-10.0) };
    (turn.walker.stance, turn.walker.rising) = (Stance::Airborne, false);
    wound(turn, i32::from(damage) * 100 / (100 + 6 * armour), cause);
}

fn wound(turn: &mut Turn, damage: i32, cause: Cause) {
    let percent = match turn.difficulty {
        Difficulty::Peaceful => 50,
        Difficulty::Normal => 100,
        Difficulty::Hard => 150,
    };
    let damage = (damage * percent / 100).clamp(1, 9999) as u16;
    let was_alive = turn.health.0 > 0;
    (turn.health.0, turn.state.needs.sore) = (turn.health.0.saturating_sub(damage), 6 * SECOND as u16);
    turn.events.push(Event::Struck { at: turn.middle(), damage, hit: Hit::Player });
    turn.events.extend((was_alive && turn.health.0 == 0).then_some(Event::Died(cause)));
}

pub(super) fn heal(turn: &mut Turn, points: u16) {
    if turn.health.0 > 0 {
        turn.health = Health(turn.health.0.saturating_add(points)).min(Health::FULL);
    }
}

fn land(turn: &mut Turn) {
    let (feet, stance) = (turn.walker.body.feet, turn.walker.stance);
    let fallen = (feet.y + TILE / 2).saturating_sub(turn.state.needs.highest) / TILE;
    let is_wet = turn.world.liquid(turn.walker.body.feet_tile()).fluid().is_some();
    turn.state.needs.highest =
        if stance == Stance::Airborne && !is_wet { turn.state.needs.highest.min(feet.y) } else { feet.y };
    if stance == Stance::Grounded && !is_wet && fallen > SAFE_FALL {
        wound(turn, (fallen - SAFE_FALL) * 3, Cause::Fall);
    }
}

fn touch(turn: &mut Turn) {
    if let Some(pos) = turn.walker.body.tiles().positions().find(|&pos| turn.world.is_harmful(pos)) {
        let is_magma = turn.world.liquid(pos).deep_fluid() == Some(Fluid::Magma);
        let (damage, cause) = if is_magma { (40, Cause::Magma) } else { (14, Cause::Spikes) };
        strike(turn, damage, cause, turn.middle());
    }
}

fn breathe(turn: &mut Turn) {
    let body = turn.walker.body;
    let nose = Vector { y: body.feet.y - body.height + TILE / 3, ..body.feet }.tile();
    let change =
        if turn.world.liquid(nose).deep_fluid().is_some() { -Needs::pace(20) } else { Needs::pace(2) };
    turn.state.needs.breath = (turn.state.needs.breath + change).clamp(0, Needs::FULL);
    if turn.state.needs.breath == 0 && turn.is_due(SECOND / 2) {
        wound(turn, 5, Cause::Drowning);
    }
}

fn digest(turn: &mut Turn) {
    let needs = &mut turn.state.needs;
    let (is_peaceful, weakest) =
        (turn.difficulty == Difficulty::Peaceful, if turn.difficulty == Difficulty::Hard { 0 } else { 10 });
    needs.food = (needs.food - i32::from(!is_peaceful)).max(0);
    let needs = *needs;
    if needs.food == 0 && !is_peaceful && turn.health.0 > weakest && turn.is_due(3 * SECOND) {
        wound(turn, 1, Cause::Hunger);
    } else if (needs.food >= Needs::HUNGRY || is_peaceful) && needs.sore == 0 && turn.is_due(3 * SECOND / 2) {
        heal(turn, 1);
    }
}

fn feel_weather(turn: &mut Turn) {
    let [_, warmth, shade] = turn.state.inventory.protection(&turn.rules.items);
    let (weather, heat) = (weather_around(turn), turn.state.needs.heat);
    let beyond_clothes = (weather + warmth).min(0) + (weather - shade).max(0);
    let change = match beyond_clothes {
        0 => -heat.clamp(-Needs::FULL / 12, Needs::FULL / 12),
        degrees => degrees * Needs::FULL / 90,
    };
    turn.state.needs.heat = (heat + change).clamp(-Needs::FULL, Needs::FULL);
    if turn.state.needs.heat.abs() == Needs::FULL {
        wound(turn, 1, if heat < 0 { Cause::Cold } else { Cause::Heat });
    }
}

/// From -2, bitter, to 2, scorching. Built walls keep out both, a fire the cold, and water the heat.
fn weather_around(turn: &Turn) -> i32 {
    let here = turn.middle().tile();
    let (is_outdoors, is_night) = (turn.world.is_outdoors(here), turn.is_night());
    let weather = match turn.world.biomes.at(here) {
        _ if turn.state.built_walls.contains(&here) => 0,
        Biome::Tundra => -1 - i32::from(is_outdoors && is_night),
        Biome::IceCaves => -1,
        Biome::Mountains => -i32::from(is_outdoors && is_night),
        Biome::Desert => i32::from(is_outdoors && !is_night),
        Biome::Mantle => 2,
        _ => 0,
    };
    let reach = Gathering::WARMEST.into();
    let warms = |pos: TilePos| {
        let block = turn.block_at(pos);
        block != BlockId::AIR
            && (pos.x - here.x).abs().max((pos.y - here.y).abs()) < turn.rules.gathering.of(block).warms
    };
    let is_by_a_fire = || Rect::around(here, reach, reach).positions().any(warms);
    let is_in_water = turn.world.liquid(turn.walker.body.feet_tile()).fluid() == Some(Fluid::Water);
    if (weather < 0 && is_by_a_fire()) || (weather > 0 && is_in_water) { 0 } else { weather }
}
