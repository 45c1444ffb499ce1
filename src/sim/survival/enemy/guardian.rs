//! A guardian floats through walls, shows each attack before it makes it, and sinks within reach to rest.

use super::{Enemy, Phase};
use crate::content::rules::{Attack, EnemyKind};
use crate::motion::{Body, TILE, Vector, tiles, tiles_a_second};
use crate::sim::Event;
use crate::sim::survival::Turn;
use crate::sim::survival::shots::{self, Missile, Shot};

const GRIP: i32 = tiles_a_second(0.8);
/// How far above its aim a slam or a rain begins.
const HEIGHT: i32 = 7 * TILE;

impl Enemy {
    /// That of a guardian: the one that it is making, or will make next.
    pub fn attack(&self, kind: &EnemyKind) -> Option<Attack> {
        kind.attacks.get(usize::from(self.attacks).checked_rem(kind.attacks.len())?).copied()
    }

    /// Where each ember of a rain begins.
    pub fn clouds(&self) -> impl Iterator<Item = Vector> {
        (-3..=3).map(|column| self.aim + Vector { x: column * 3 * TILE, y: -HEIGHT - TILE * (column & 1) })
    }
}

pub(super) fn strike(turn: &mut Turn, body: &mut Body, enemy: &mut Enemy, kind: &EnemyKind) {
    let (gap, speed) = (enemy.aim - body.middle(), enemy.pace(kind.lunge));
    let ember = Shot {
        missile: Missile::Ember(enemy.kind),
        damage: u16::from(kind.damage) * 2 / 3,
        element: None,
        life: 120,
    };
    body.velocity = Vector::default();
    match enemy.attack(kind) {
        Some(Attack::Dash) => body.velocity = gap.with_length(speed),
        Some(Attack::Slam) => body.velocity.y = speed,
        Some(Attack::Volley) => {
            for spread in -1..=1 {
                let heading = gap + Vector { x: -gap.y * spread * 2 / 5, y: gap.x * spread * 2 / 5 };
                shots::launch(turn, body.middle(), heading.with_length(speed / 2), ember);
            }
        }
        Some(Attack::Rain) => enemy.clouds().for_each(|cloud| {
            shots::launch(turn, cloud, Vector { x: 0, y: speed / 2 }, Shot { life: 70, ..ember })
        }),
        None => {}
    }
}

pub(super) fn advance(turn: &mut Turn, body: &mut Body, enemy: &mut Enemy, kind: &EnemyKind) {
    let (player, attack) = (turn.middle(), enemy.attack(kind));
    let floor = enemy.aim.y + turn.walker.body.height / 2;
    let goal = match (enemy.phase, attack) {
        (Phase::Striking, Some(Attack::Slam))
            if body.feet.y + body.velocity.y >= floor && body.velocity.y > 0 =>
        {
            (body.feet.y, body.velocity.y, enemy.timer) = (floor, 0, 0);
            send_waves(turn, body, enemy, kind);
            None
        }
        (Phase::Striking, _) => None,
        (Phase::WindingUp, Some(Attack::Slam)) => Some(enemy.aim + Vector { x: 0, y: -HEIGHT }),
        (Phase::WindingUp, _) => Some(body.middle()),
        (Phase::Resting, _) if !player.sees(body.middle(), turn.world) => Some(player),
        (Phase::Resting, _) => Some(Vector { y: player.y - body.height / 4, ..body.middle() }),
        (_, Some(Attack::Slam)) => Some(player + Vector { x: 0, y: -HEIGHT }),
        (_, Some(Attack::Dash)) => {
            Some(player + Vector { x: -enemy.facing.sign() * tiles(kind.range), y: 0 })
        }
        _ => Some(player + Vector { x: -enemy.facing.sign() * tiles(kind.range), y: -3 * TILE }),
    };
    if let Some(gap) = goal.map(|goal| goal - body.middle()) {
        body.steer(
            gap.with_length((gap.length() / 10).min(enemy.pace(kind.speed))),
            if enemy.phase == Phase::Resting { 4 * GRIP } else { GRIP },
        );
    }
    body.drift(turn.world);
}

fn send_waves(turn: &mut Turn, body: &Body, enemy: &Enemy, kind: &EnemyKind) {
    let wave = Shot {
        missile: Missile::Wave(enemy.kind),
        damage: u16::from(kind.damage) * 2 / 3,
        element: None,
        life: 80,
    };
    for way in [-1, 1] {
        shots::launch(turn, body.feet, Vector { x: way * tiles_a_second(12.0), y: 0 }, wave);
    }
    turn.events.push(Event::Blast { at: body.feet });
}
