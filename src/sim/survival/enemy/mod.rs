//! Every enemy roams, winds up, strikes and rests in turn, and hurts only while it strikes.

mod gaits;
mod guardian;
mod spawning;

pub(super) use spawning::appear;

use super::needs::{self, Cause};
use super::{Difficulty, Turn, pickups};
use crate::content::rules::{Element, EnemyId, EnemyKind, Gait, Rules};
use crate::motion::{Body, Facing, TILE, Vector, tiles, tiles_a_second};
use crate::sim::{Event, Hit};
use crate::world::{Fluid, TilePos};

/// Further from the player than this, it is forgotten.
const FORGOTTEN_BEYOND: i32 = 170 * TILE;
const AILMENT_TICKS: u8 = 180;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Phase {
    /// Under a ceiling, until the player passes beneath.
    Lurking,
    Roaming,
    WindingUp,
    Striking,
    Resting,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Enemy {
    pub kind: EnemyId,
    pub health: u16,
    pub facing: Facing,
    pub phase: Phase,
    /// Ticks until the phase may end.
    pub timer: u8,
    /// Where its attack is to go.
    pub aim: Vector,
    /// How many attacks it has made.
    pub attacks: u8,
    /// Ticks for which it is thrown by a blow.
    pub reeling: u8,
    /// With the ticks that it lasts.
    pub ailment: Option<(Element, u8)>,
    pub is_grounded: bool,
    /// What it guards.
    pub vault: Option<TilePos>,
}

impl Enemy {
    pub fn new(id: EnemyId, rules: &Rules, feet: Vector) -> (Body, Self) {
        let kind = &rules.enemies[id.0];
        let enemy = Self {
            kind: id,
            health: kind.health,
            facing: Facing::Right,
            phase: if kind.gait == Gait::Ambusher { Phase::Lurking } else { Phase::Roaming },
            timer: 0,
            aim: feet,
            attacks: 0,
            reeling: 0,
            ailment: None,
            is_grounded: false,
            vault: None,
        };
        (
            Body {
                feet,
                velocity: Vector::default(),
                half_width: tiles(kind.size[0] / 2.0),
                height: tiles(kind.size[1]),
            },
            enemy,
        )
    }

    fn enter(&mut self, phase: Phase, ticks: u8) {
        (self.phase, self.timer) = (phase, ticks);
    }

    /// In units a tick.
    fn pace(&self, tiles_each_second: f64) -> i32 {
        tiles_a_second(tiles_each_second)
            / if matches!(self.ailment, Some((Element::Frost, _))) { 2 } else { 1 }
    }
}

pub(super) fn act(turn: &mut Turn) {
    turn.each(|turn, body, enemy: &mut Enemy| {
        let (kind, to_player) = (&turn.rules.enemies[enemy.kind.0], turn.middle() - body.middle());
        // A guardian goes back to sleep, and heals, when the player flees or dies.
        let has_left = |vault: TilePos| {
            turn.state.needs.dying.is_some()
                || !(Vector::middle_of(vault) - turn.middle()).is_within(70 * TILE)
        };
        if turn.difficulty == Difficulty::Peaceful
            || !to_player.is_within(FORGOTTEN_BEYOND)
            || enemy.vault.is_some_and(has_left)
        {
            return false;
        }
        (enemy.timer, enemy.reeling) = (enemy.timer.saturating_sub(1), enemy.reeling.saturating_sub(1));
        enemy.ailment = enemy.ailment.and_then(|(element, ticks)| Some((element, ticks.checked_sub(1)?)));
        think(turn, body, enemy, kind);
        if kind.gait == Gait::Guardian {
            guardian::advance(turn, body, enemy, kind)
        } else {
            gaits::advance(turn, body, enemy, kind)
        }
        if enemy.phase == Phase::Striking && body.overlaps(&turn.walker.body) {
            needs::strike(turn, kind.damage, Cause::Enemy(enemy.kind), body.middle());
        }
        let is_burning = matches!(enemy.ailment, Some((Element::Fire, _)))
            || (enemy.vault.is_none() && body.immersed_in(turn.world) == Some(Fluid::Magma));
        !(is_burning && turn.is_due(30)) || lose_health(turn, body, enemy, 3, Hit::Enemy)
    });
}

fn think(turn: &mut Turn, body: &mut Body, enemy: &mut Enemy, kind: &EnemyKind) {
    let (player, [wind_up, strike, rest]) = (turn.middle(), kind.ticks);
    if matches!(enemy.phase, Phase::Roaming | Phase::Lurking) && (player.x - body.feet.x).abs() > TILE / 4 {
        enemy.facing = if player.x < body.feet.x { Facing::Left } else { Facing::Right };
    }
    match enemy.phase {
        _ if enemy.timer > 0 => {}
        Phase::Lurking | Phase::Roaming
            if turn.state.needs.dying.is_none() && gaits::has_opening(turn, body, enemy, kind) =>
        {
            enemy.enter(Phase::WindingUp, wind_up);
            enemy.aim = player;
            turn.events.push(Event::WoundUp { at: body.middle(), kind: enemy.kind });
        }
        Phase::Lurking | Phase::Roaming => {}
        Phase::WindingUp => {
            enemy.enter(Phase::Striking, strike);
            if kind.gait == Gait::Guardian {
                guardian::strike(turn, body, enemy, kind)
            } else {
                gaits::strike(turn, body, enemy, kind)
            }
        }
        Phase::Striking => {
            let is_desperate = kind.gait == Gait::Guardian && enemy.health < kind.health / 2;
            enemy.enter(Phase::Resting, if is_desperate { rest / 3 * 2 } else { rest });
            enemy.attacks = enemy.attacks.wrapping_add(1);
        }
        Phase::Resting => enemy.enter(Phase::Roaming, if kind.gait == Gait::Guardian { wind_up } else { 0 }),
    }
}

/// A blow that comes `from` somewhere. False if it kills.
pub(super) fn suffer(
    turn: &mut Turn,
    body: &mut Body,
    enemy: &mut Enemy,
    (damage, element): (u16, Option<Element>),
    from: Vector,
) -> bool {
    let (gait, away) = (turn.rules.enemies[enemy.kind.0].gait, if from.x < body.feet.x { 1 } else { -1 });
    let is_on_shield = gait == Gait::Armoured
        && enemy.phase != Phase::Resting
        && enemy.facing.sign() != away
        && from.y > body.feet.y - 2 * body.height;
    if is_on_shield {
        return lose_health(turn, body, enemy, damage.div_ceil(6), Hit::Shield);
    }
    enemy.ailment = element.map(|element| (element, AILMENT_TICKS)).or(enemy.ailment);
    if !matches!(gait, Gait::Guardian | Gait::Burrower) {
        let force = if element == Some(Element::Spark) { 2 } else { 1 };
        body.velocity = Vector { x: away * force * tiles_a_second(8.0), y: tiles_a_second(-8.0) };
        (enemy.reeling, enemy.is_grounded) = (14 * force as u8, false);
        // A blow breaks off a strike, but what has begun to wind up goes through with it.
        if matches!(enemy.phase, Phase::Striking | Phase::Lurking) || element == Some(Element::Spark) {
            enemy.enter(Phase::Resting, enemy.reeling);
        }
    }
    lose_health(turn, body, enemy, damage, Hit::Enemy)
}

/// False if it is dead.
fn lose_health(turn: &mut Turn, body: &Body, enemy: &mut Enemy, damage: u16, hit: Hit) -> bool {
    enemy.health = enemy.health.saturating_sub(damage);
    turn.events.push(Event::Struck { at: body.middle(), damage, hit });
    if enemy.health == 0 {
        let rules = turn.rules;
        pickups::drop_yield(
            turn,
            enemy.vault.unwrap_or(body.middle().tile()),
            &rules.enemies[enemy.kind.0].drops,
            1,
        );
        turn.state.unguarded.extend(enemy.vault);
        turn.state.kills = turn.state.kills.saturating_add(1);
        turn.events.push(Event::Slain { at: body.middle(), kind: enemy.kind });
    }
    enemy.health > 0
}
