//! What happens where the player, enemies and shots meet.

use super::{Actor, Happening, Mishap, Turn, Will};
use crate::motion::{Body, Facing, Vector, tiles};
use crate::world::challenge::Role;

/// Feet that were this far below an enemy's top still come down on it.
const STOMP_MERCY: i32 = tiles(0.35);
/// For so long after a stomp or a kick, a shell and the player ignore each other.
const SHELL_GRACE: u8 = 14;
const RELOAD_TICKS: u8 = 22;

impl Actor {
    fn is_rolling(&self) -> bool {
        self.role == Role::Shell && self.body.velocity.x != 0
    }

    /// Whether a stone or a rolling shell would fell it.
    fn can_be_felled(&self) -> bool {
        self.body.height > 0 && !self.role.is_gun() && !matches!(self.role, Role::Stone | Role::Dart)
    }
}

impl Turn<'_> {
    pub(super) fn sling(&mut self, will: Will) {
        if !self.attempt.has_sling || self.attempt.reloading > 0 || (will.aim.is_none() && !will.steering.up)
        {
            return;
        }
        let hand = self.walker.body.middle();
        let towards_aim = will.aim.map(|aim| Facing::of(aim.x.saturating_sub(hand.tile().x)));
        let facing = towards_aim.unwrap_or(self.walker.facing);
        self.attempt.actors.push(Actor::new(Role::Stone, hand, facing).launched(facing));
        self.attempt.reloading = RELOAD_TICKS;
        self.told.push(Happening::Slung);
    }

    /// `before` is the player's body as this tick began.
    pub(super) fn meet_actors(&mut self, before: &Body) {
        let mut gone = self.struck_by_missiles();
        let player = self.walker.body;
        for index in 0..self.attempt.actors.len() {
            let actor = self.attempt.actors[index];
            if !actor.body.overlaps(&player) || actor.body.height == 0 || gone.contains(&index) {
                continue;
            }
            let is_stomp = player.feet.y > before.feet.y
                && before.feet.y
                    <= actor.body.feet.y - actor.body.velocity.y - actor.body.height + STOMP_MERCY;
            match self.meet(actor, is_stomp) {
                Some(left) => self.attempt.actors[index] = left,
                None => gone.push(index),
            }
        }
        gone.sort_unstable();
        gone.dedup();
        for index in gone.into_iter().rev() {
            let actor = self.attempt.actors.remove(index);
            if actor.can_be_felled() {
                self.told.push(Happening::Felled { at: actor.body.middle() });
            }
        }
    }

    /// The indices of those that a stone or a shell has hit, and of those stones.
    fn struck_by_missiles(&self) -> Vec<usize> {
        let (actors, mut struck) = (self.attempt.actors.iter().enumerate(), Vec::new());
        for (index, missile) in
            actors.clone().filter(|(_, actor)| actor.role == Role::Stone || actor.is_rolling())
        {
            let is_hit = |(other, actor): &(usize, &Actor)| {
                *other != index && actor.can_be_felled() && actor.body.overlaps(&missile.body)
            };
            if let Some((victim, _)) = actors.clone().find(is_hit) {
                struck.push(victim);
                struck.extend((missile.role == Role::Stone).then_some(index));
            }
        }
        struck
    }

    /// What is left of an actor that the player touches.
    fn meet(&mut self, actor: Actor, is_stomp: bool) -> Option<Actor> {
        let (Vector { x, .. }, knocked) = (actor.body.feet, Happening::Knocked { at: actor.body.middle() });
        match actor.role {
            Role::Cannon | Role::DartTrap | Role::Stone => Some(actor),
            Role::Shell if actor.timer < SHELL_GRACE => Some(actor),
            Role::Shell if !actor.is_rolling() => {
                self.told.push(knocked);
                Some(actor.launched(Facing::of(x - self.walker.body.feet.x)))
            }
            Role::Roller | Role::Shell if is_stomp => {
                self.walker.bounce();
                self.told.push(knocked);
                Some(Actor::new(Role::Shell, actor.body.feet, actor.facing))
            }
            Role::Sentry | Role::Grub | Role::Hopper | Role::Cannonball if is_stomp => {
                self.walker.bounce();
                None
            }
            role => {
                self.suffer(Mishap::Hit(role));
                (role != Role::Dart).then_some(actor)
            }
        }
    }
}
