//! How each kind of common enemy moves and attacks.

use super::{Enemy, Phase};
use crate::content::rules::{EnemyKind, Gait};
use crate::motion::{Body, GRAVITY, TILE, Vector, tiles, tiles_a_second};
use crate::sim::survival::Turn;
use crate::sim::survival::shots::{self, Missile, Shot};
use crate::world::Fluid;

const GRIP: i32 = tiles_a_second(0.9);
/// It clears a wall of two tiles.
const JUMP_SPEED: i32 = tiles_a_second(16.0);

/// Whether it can begin an attack now.
pub(super) fn has_opening(turn: &Turn, body: &Body, enemy: &Enemy, kind: &EnemyKind) -> bool {
    let (gap, range) = (turn.middle() - body.middle(), tiles(kind.range));
    let sees = || body.middle().sees(turn.middle(), turn.world);
    match kind.gait {
        Gait::Guardian => true,
        Gait::Hopper => enemy.is_grounded || body.immersed_in(turn.world).is_some(),
        Gait::Burrower => gap.x.abs() < range && (-9 * TILE..0).contains(&gap.y) && is_buried(turn, body),
        Gait::Ambusher if enemy.phase == Phase::Lurking => {
            gap.x.abs() < range && (0..16 * TILE).contains(&gap.y) && sees()
        }
        Gait::Flier => gap.is_within(range) && sees(),
        Gait::Swimmer => gap.is_within(range) && is_in_water(turn, body) && sees(),
        Gait::Shooter => gap.is_within(range) && enemy.is_grounded && sees(),
        Gait::Walker | Gait::Ambusher | Gait::Armoured => {
            gap.x.abs() < range && gap.y.abs() < 3 * TILE && enemy.is_grounded && sees()
        }
    }
}

/// The first tick of its strike.
pub(super) fn strike(turn: &mut Turn, body: &mut Body, enemy: &mut Enemy, kind: &EnemyKind) {
    let (gap, speed) = (enemy.aim - body.middle(), enemy.pace(kind.lunge));
    let leap = |up: f64| Vector { x: enemy.facing.sign() * speed, y: -tiles_a_second(up) };
    body.velocity = match kind.gait {
        Gait::Walker => leap(kind.lunge / 2.0),
        Gait::Armoured => leap(0.0),
        Gait::Hopper => Vector {
            x: (gap.x / 36).clamp(-speed, speed),
            y: -tiles_a_second(if enemy.attacks % 3 == 2 { 21.0 } else { 15.0 }),
        },
        Gait::Ambusher if enemy.is_grounded => leap(9.0),
        Gait::Burrower => Vector { x: (gap.x / 20).clamp(-speed, speed), y: -speed * 5 / 4 },
        Gait::Shooter => {
            // Aimed high by as much as it will fall on the way.
            let ticks = gap.length() / speed.max(1);
            let velocity = gap.with_length(speed) + Vector { x: 0, y: -GRAVITY / 3 * ticks.min(120) / 2 };
            shots::launch(
                turn,
                body.middle(),
                velocity,
                Shot {
                    missile: Missile::Spit(enemy.kind),
                    damage: kind.damage.into(),
                    element: None,
                    life: 150,
                },
            );
            body.velocity
        }
        Gait::Ambusher | Gait::Flier | Gait::Swimmer | Gait::Guardian => gap.with_length(speed),
    };
    enemy.is_grounded &= body.velocity.y >= 0;
}

pub(super) fn advance(turn: &Turn, body: &mut Body, enemy: &mut Enemy, kind: &EnemyKind) {
    let before = *body;
    match kind.gait {
        Gait::Burrower => burrow(turn, body, enemy, kind),
        Gait::Flier => hover(turn, body, enemy, kind),
        Gait::Swimmer if is_in_water(turn, body) => hover(turn, body, enemy, kind),
        Gait::Ambusher if matches!(enemy.phase, Phase::Lurking | Phase::WindingUp) && clings(turn, body) => {}
        _ => walk(turn, body, enemy, kind),
    }
    // Doors stop them all, and built walls stop what no rock does.
    let is_barred = |body: &Body| {
        body.tiles().positions().any(|pos| {
            turn.is_in_door(pos) || (kind.gait == Gait::Burrower && turn.state.built_walls.contains(&pos))
        })
    };
    if body.tiles() != before.tiles() && is_barred(body) && !is_barred(&before) {
        let upright = Body {
            feet: Vector { x: before.feet.x, ..body.feet },
            velocity: Vector { x: 0, ..body.velocity },
            ..before
        };
        *body = if is_barred(&upright) || !upright.fits(turn.world) {
            Body { velocity: Vector::default(), ..before }
        } else {
            upright
        };
    }
}

fn is_in_water(turn: &Turn, body: &Body) -> bool {
    body.immersed_in(turn.world) == Some(Fluid::Water)
}

fn is_buried(turn: &Turn, body: &Body) -> bool {
    turn.world.is_solid(body.middle().tile())
}

fn clings(turn: &Turn, body: &Body) -> bool {
    body.clone().sink(turn.world, -TILE / 4, true)
}

fn walk(turn: &Turn, body: &mut Body, enemy: &mut Enemy, kind: &EnemyKind) {
    let (gap, is_afloat) = (turn.middle() - body.middle(), body.immersed_in(turn.world).is_some());
    let keeps_off = kind.gait == Gait::Shooter && gap.is_within(tiles(kind.range / 2.0));
    let wanted = match enemy.phase {
        Phase::Roaming | Phase::Lurking if kind.gait != Gait::Swimmer => {
            enemy.facing.sign() * enemy.pace(kind.speed) * if keeps_off { -1 } else { 1 }
        }
        Phase::Striking if kind.gait != Gait::Shooter => body.velocity.x,
        _ => 0,
    };
    let grip = if enemy.reeling > 0 || !(enemy.is_grounded || is_afloat || wanted != 0) { 0 } else { GRIP };
    body.velocity.x += (wanted - body.velocity.x).clamp(-grip, grip);
    body.velocity.y = if is_afloat {
        (body.velocity.y - GRAVITY / 2).clamp(-JUMP_SPEED, TILE / 16)
    } else {
        (body.velocity.y + GRAVITY).min(TILE / 2)
    };
    let is_blocked = body.slide(turn.world, body.velocity.x);
    let has_stopped =
        body.sink(turn.world, body.velocity.y, gap.y > 2 * TILE && enemy.phase == Phase::Roaming);
    enemy.is_grounded = has_stopped && body.velocity.y > 0;
    if has_stopped {
        body.velocity.y = 0;
    }
    match enemy.phase {
        Phase::Roaming if is_blocked && enemy.is_grounded => body.velocity.y = -JUMP_SPEED,
        Phase::Striking if kind.gait == Gait::Hopper && enemy.is_grounded => {
            (enemy.timer, body.velocity.x) = (0, 0)
        }
        Phase::Striking if kind.gait == Gait::Armoured && is_blocked => enemy.timer = 0,
        _ => {}
    }
}

/// In the air or in water. It circles above the player, and draws back before it darts.
fn hover(turn: &Turn, body: &mut Body, enemy: &Enemy, kind: &EnemyKind) {
    let (gap, speed) = (turn.middle() - body.middle(), enemy.pace(kind.speed));
    let beat = (turn.clock.0 + u64::from(enemy.aim.x.unsigned_abs())) / 24 % 2;
    let flutter = Vector { x: 0, y: if beat == 0 { speed / 2 } else { -speed / 2 } };
    let is_lured = kind.gait == Gait::Flier || is_in_water(turn, &turn.walker.body);
    let wanted = match enemy.phase {
        Phase::Striking => body.velocity,
        Phase::WindingUp => (body.middle() - enemy.aim).with_length(speed / 3),
        Phase::Resting => Vector {
            x: -gap.x.signum() * speed / 2,
            y: if kind.gait == Gait::Flier { -speed / 2 } else { 0 },
        },
        _ if is_lured => (gap + Vector { x: 0, y: -2 * TILE }).with_length(speed) + flutter,
        _ => Vector { x: enemy.facing.sign() * speed / 2, y: speed / 8 },
    };
    body.steer(wanted, if enemy.reeling > 0 { GRIP / 4 } else { GRIP / 2 });
    body.glide(turn.world);
}

/// Through rock to a place under the player, from which it leaps.
fn burrow(turn: &Turn, body: &mut Body, enemy: &Enemy, kind: &EnemyKind) {
    let lair = turn.middle() + Vector { x: 0, y: 5 * TILE } - body.middle();
    match enemy.phase {
        Phase::WindingUp => body.steer(Vector::default(), GRIP),
        Phase::Roaming | Phase::Resting if is_buried(turn, body) => {
            body.steer(lair.with_length(enemy.pace(kind.speed)), GRIP)
        }
        _ => body.velocity.y = (body.velocity.y + GRAVITY).min(TILE / 3),
    }
    body.drift(turn.world);
}
