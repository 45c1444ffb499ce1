//! What flies: arrows, bombs, and what enemies throw.

use super::enemy::{self, Enemy};
use super::needs::{self, Cause};
use super::{Slot, Turn, animals, ants, mining, quest};
use crate::content::BlockId;
use crate::content::rules::{Blow, Element, EnemyId, ItemId, Role};
use crate::motion::{Body, GRAVITY, TILE, Vector, tiles_a_second};
use crate::sim::{Event, Refusal};
use crate::world::{Rect, TilePos};

const ARROW_SPEED: i32 = tiles_a_second(38.0);
const FUSE: u8 = 150;

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Missile {
    Arrow(ItemId),
    Bomb(ItemId),
    /// It arcs, and walls stop it.
    Spit(EnemyId),
    /// These two go straight, and through anything.
    Ember(EnemyId),
    Wave(EnemyId),
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) struct Shot {
    pub missile: Missile,
    pub damage: u16,
    pub element: Option<Element>,
    /// In ticks.
    pub life: u8,
}

impl Shot {
    pub fn body_at(feet: Vector, velocity: Vector, missile: Missile) -> Body {
        Body {
            feet,
            velocity,
            half_width: TILE / 5,
            height: if matches!(missile, Missile::Wave(_)) { TILE } else { TILE * 2 / 5 },
        }
    }
}

pub(super) fn launch(turn: &mut Turn, from: Vector, velocity: Vector, shot: Shot) {
    turn.spawn(Shot::body_at(from, velocity, shot.missile), shot);
}

/// It takes the first arrow in the bag.
pub(super) fn loose_arrow(turn: &mut Turn, aim: Vector, bow: Blow) -> Result<(), Refusal> {
    let as_shot = |(index, slot): (usize, &Slot)| match turn.rules.items[(*slot)?.item].role {
        Role::Arrow { damage, element } => {
            let damage = u16::from(damage) + u16::from(bow.damage);
            Some((
                index,
                Shot {
                    missile: Missile::Arrow((*slot)?.item),
                    damage,
                    element: element.or(bow.element),
                    life: 150,
                },
            ))
        }
        _ => None,
    };
    let (index, shot) =
        turn.state.inventory.bag.iter().enumerate().find_map(as_shot).ok_or(Refusal::NoArrows)?;
    turn.state.inventory.spend_one_from(index);
    launch(turn, turn.middle(), aim.with_length(ARROW_SPEED), shot);
    turn.events.push(Event::Loosed);
    Ok(())
}

/// Harder the further off `at` is.
pub(super) fn throw_bomb(turn: &mut Turn, at: TilePos) -> Result<(), Refusal> {
    let bomb = turn.state.inventory.bag[turn.selected].ok_or(Refusal::NothingToUse)?.item;
    let aim = Vector::middle_of(at) - turn.middle();
    let velocity = aim.with_length((aim.length() / 24).min(tiles_a_second(24.0)))
        + Vector { x: 0, y: tiles_a_second(-6.0) };
    turn.state.inventory.spend_one_from(turn.selected);
    launch(
        turn,
        turn.middle(),
        velocity,
        Shot { missile: Missile::Bomb(bomb), damage: 0, element: None, life: FUSE },
    );
    turn.events.push(Event::Swung);
    Ok(())
}

pub(super) fn fly(turn: &mut Turn) {
    turn.each(|turn, body, shot: &mut Shot| {
        shot.life = shot.life.saturating_sub(1);
        let is_spent = match shot.missile {
            Missile::Bomb(bomb) => {
                body.tumble(turn.world);
                (shot.life == 0).then(|| explode(turn, body.middle(), bomb)).is_some()
            }
            Missile::Arrow(_) => arc(turn, body, GRAVITY / 4) | pierce(turn, body, shot),
            Missile::Spit(enemy) => {
                arc(turn, body, GRAVITY / 3)
                    || turn.is_in_door(body.middle().tile())
                    || hit_player(turn, body, shot, enemy)
            }
            Missile::Ember(enemy) | Missile::Wave(enemy) => {
                body.drift(turn.world);
                hit_player(turn, body, shot, enemy)
            }
        };
        !is_spent && shot.life > 0
    });
}

/// True if it has hit the ground.
fn arc(turn: &Turn, body: &mut Body, gravity: i32) -> bool {
    body.velocity.y = (body.velocity.y + gravity).min(TILE);
    body.slide(turn.world, body.velocity.x) | body.sink(turn.world, body.velocity.y, true)
}

/// True if it has hit an enemy or an animal.
fn pierce(turn: &mut Turn, arrow: &Body, shot: &Shot) -> bool {
    let (mut has_hit, from) = (false, arrow.middle() - arrow.velocity.with_length(2 * TILE));
    if turn.any(|body, _: &Enemy| body.overlaps(arrow)) {
        turn.each(|turn, body, foe: &mut Enemy| {
            let is_hit = body.overlaps(arrow) && !std::mem::replace(&mut has_hit, true);
            !is_hit || enemy::suffer(turn, body, foe, (shot.damage, shot.element), from)
        });
    }
    has_hit
        || animals::strike_first(turn, shot.damage, from, |_, body| body.overlaps(arrow))
        || ants::strike(turn, shot.damage, |_, body| body.overlaps(arrow))
}

fn hit_player(turn: &mut Turn, body: &Body, shot: &Shot, thrower: EnemyId) -> bool {
    let is_hit = body.overlaps(&turn.walker.body);
    if is_hit {
        needs::strike(
            turn,
            shot.damage.min(255) as u8,
            Cause::Enemy(thrower),
            body.middle() - body.velocity.with_length(TILE),
        );
    }
    is_hit
}

fn explode(turn: &mut Turn, middle: Vector, bomb: ItemId) {
    let Role::Bomb { radius, damage, tier } = turn.rules.items[bomb].role else { return };
    let (radius, centre) = (i32::from(radius), middle.tile());
    for at in Rect::around(centre, radius, radius).positions() {
        let block = turn.block_at(at);
        let is_within = (at.x - centre.x).pow(2) + (at.y - centre.y).pow(2) <= radius * radius + 1;
        if is_within
            && block != BlockId::AIR
            && turn.rules.gathering.of(block).tier <= tier
            && !quest::is_guarded(turn, at)
        {
            mining::break_block(turn, at);
        }
    }
    let is_caught = |body: &Body| (body.nearest_point(middle) - middle).is_within(radius * TILE);
    turn.each(|turn, body, foe: &mut Enemy| {
        !is_caught(body) || enemy::suffer(turn, body, foe, (damage.into(), None), middle)
    });
    animals::strike_all(turn, damage.into(), middle, |_, body| is_caught(body));
    ants::strike(turn, damage.into(), |_, body| is_caught(body));
    if is_caught(&turn.walker.body) {
        needs::strike(turn, damage, Cause::Blast, middle);
    }
    turn.events.push(Event::Blast { at: middle });
}
