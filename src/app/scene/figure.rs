//! The player on screen, put together from parts.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use macroquad::math::{Vec2, vec2};

use super::quads::{Quads, Style, pixels};
use crate::app::art::{Art, Sprite, TILE_PIXELS};
use crate::arcade::{Attempt, Outcome};
use crate::content::BlockId;
use crate::content::rules::Role;
use crate::motion::{Facing, Stance, TILE, Walker};
use crate::sim::survival::Survival;
use crate::sim::{Game, Player};
use crate::world::challenge::Kind;

const SWING_SECONDS: f32 = 0.24;
/// The run's six frames cover this many pixels of ground.
const STRIDE_PIXELS: f32 = 66.0;
/// From the point between the feet.
const SHOULDER: Vec2 = vec2(0.0, -15.0);
const ARM_LENGTH: f32 = 5.0;

#[derive(Clone, Copy)]
struct Swing {
    age: f32,
    /// With none, it is the pick that swings.
    block: Option<BlockId>,
    towards: Facing,
}

#[derive(Default)]
pub(super) struct Figure {
    /// How far through its cycle of steps it is, in whole cycles.
    gait: f32,
    swing: Option<Swing>,
}

/// Places parts that are drawn facing right.
struct Puppet<'a> {
    quads: &'a mut Quads,
    feet: Vec2,
    is_mirrored: bool,
    /// The whole figure's lean about its middle.
    lean: f32,
    opacity: f32,
}

impl Figure {
    pub fn swing(&mut self, block: Option<BlockId>, towards: Facing) {
        let age = self.swing.map_or(0.0, |swing| swing.age);
        self.swing = Some(Swing { age, block, towards });
    }

    /// True if a foot has just come down.
    pub fn advance(&mut self, walker: &Walker, seconds: f32) -> bool {
        let speed = |units: i32| units.abs() as f32 * 60.0 * TILE_PIXELS as f32 / TILE as f32;
        let (across, down) = (speed(walker.body.velocity.x), speed(walker.body.velocity.y));
        let before = self.gait;
        self.gait += seconds / STRIDE_PIXELS
            * if walker.stance == Stance::Grounded { across } else { across.max(down) };
        let stepped = (self.gait * 2.0) as u32 != (before * 2.0) as u32;
        self.gait = self.gait.fract();
        self.swing = self
            .swing
            .map(|swing| Swing { age: swing.age + seconds, ..swing })
            .filter(|swing| swing.age < SWING_SECONDS);
        stepped
    }

    pub fn add(&self, quads: &mut Quads, art: &Art, game: &Game, feet: Vec2, time: f32) {
        let (Player { walker, hands, .. }, survival) = (game.player(), game.survival());
        let needs = survival.map(|survival| survival.state.needs).unwrap_or_default();
        let attempt = game.attempt();
        if needs.dying.is_some() || attempt.is_some_and(|attempt| attempt.outcome == Some(Outcome::Lost)) {
            return;
        }
        let worn = survival.map(|survival| survival.state.inventory.worn).unwrap_or_default();
        let part = |name: &'static str, frame: usize| art.clothed(name, frame, &worn);
        let velocity = walker.body.velocity;
        let is_moving = velocity.x != 0;
        let (frame, wave) = (|count: f32| (self.gait * count) as usize, (self.gait * TAU).cos());
        let paddle = (time * 5.0) as usize;
        // The legs, how far the body dips, the angle of the near arm, and the lean.
        let (legs, dip, arm, lean) = match walker.stance {
            Stance::Grounded if is_moving => {
                (part("player_legs_run", frame(6.0)), f32::from(frame(6.0) % 3 == 1), 0.9 * wave - 0.2, 0.0)
            }
            Stance::Grounded => (part("player_legs_stand", 0), f32::from(time % 1.6 > 0.9), -0.35, 0.0),
            Stance::Airborne if velocity.y < 0 => (part("player_legs_jump", 0), 0.0, 0.9, 0.0),
            Stance::Airborne => (part("player_legs_jump", 1), 0.0, -1.9, 0.0),
            Stance::Climbing => (part("player_legs_climb", frame(4.0)), 0.0, 0.0, 0.0),
            Stance::Swimming => {
                (part("player_legs_swim", paddle), 0.0, -1.4 + (time * 7.0).sin(), 0.6 * f32::from(is_moving))
            }
            Stance::Flying => {
                (part("player_legs_swim", 0), (time * 3.0).sin().round(), -1.2, 0.3 * f32::from(is_moving))
            }
        };
        let facing = self.swing.filter(|_| survival.is_none()).map_or(walker.facing, |swing| swing.towards);
        let opacity = if attempt.map_or(needs.safe, |attempt| attempt.safe) % 12 >= 6 { 0.5 } else { 1.0 };
        // It stands a pixel into the ground, whose edge is uneven.
        let mut puppet =
            Puppet { quads, feet: feet + Vec2::Y, is_mirrored: facing == Facing::Left, lean, opacity };
        let from_behind = walker.stance == Stance::Climbing
            && self.swing.is_none()
            && survival.is_none_or(|survival| survival.state.arm.swing.is_none());
        let shoulder = SHOULDER + Vec2::Y * dip;
        let add_arm = |puppet: &mut Puppet, at: Vec2, angle: f32| {
            puppet.turn(part("player_arm", 0), vec2(2.5, 1.5), at, angle)
        };

        if from_behind {
            for (side, reach) in [(-1.0, frame(4.0) % 2), (1.0, (frame(4.0) + 1) % 2)] {
                add_arm(&mut puppet, shoulder + vec2(side * 6.0, -4.0 * reach as f32), PI);
            }
        } else {
            add_arm(&mut puppet, shoulder + Vec2::X * 2.0, -arm - 0.4);
            let flutter = if is_moving || velocity.y != 0 { 1 + (time * 9.0) as usize % 2 } else { 0 };
            puppet.put(part("player_scarf", flutter), vec2(-10.0, dip - 20.0));
        }
        puppet.put(legs, vec2(-8.0, -9.0));
        puppet.put(part("player_body", usize::from(from_behind)), vec2(-7.0, dip - 18.0));
        puppet.put(
            part("player_head", if from_behind { 2 } else { usize::from(time % 3.7 < 0.14) }),
            vec2(-7.0, dip - 30.0),
        );
        if !from_behind {
            let angle = match survival {
                Some(survival) => puppet.wield(art, survival, hands.selected.into(), shoulder, arm),
                None => {
                    let held = attempt.map_or(art.block(hands.held()).icon, |attempt| held_in(attempt, art));
                    self.work(&mut puppet, art, held, shoulder, arm)
                }
            };
            add_arm(&mut puppet, shoulder, angle);
        }
    }

    /// The pick or the block of an explorer. Returns the angle of the arm, which is `resting` unless it swings.
    fn work(&self, puppet: &mut Puppet, art: &Art, held: Sprite, shoulder: Vec2, resting: f32) -> f32 {
        let angle = self.swing.map_or(resting, |swing| -3.0 + 2.6 * (swing.age / SWING_SECONDS).powi(2));
        match self.swing.map_or(Some(held), |swing| swing.block.map(|block| art.block(block).icon)) {
            Some(icon) => puppet.hold(icon, hand_at(shoulder, angle)),
            None => {
                puppet.turn(art.sprite("pick", 0), vec2(7.5, 13.0), hand_at(shoulder, angle), angle + 2.5)
            }
        }
        angle
    }
}

fn held_in(attempt: &Attempt, art: &Art) -> Sprite {
    match attempt.objective.kind {
        Kind::Isles => art.sprite("dowsing_rod", 0),
        _ if attempt.has_sling => art.sprite("boon_sling", 0),
        _ => Sprite::default(),
    }
}

fn hand_at(shoulder: Vec2, angle: f32) -> Vec2 {
    shoulder + Vec2::from_angle(angle).rotate(Vec2::Y * ARM_LENGTH)
}

impl Puppet<'_> {
    /// The same for what a survivor has in the slot `selected`. It is drawn back, and then comes down fast.
    fn wield(
        &mut self,
        art: &Art,
        survival: &Survival,
        selected: usize,
        shoulder: Vec2,
        resting: f32,
    ) -> f32 {
        let (held, swing) = (survival.state.inventory.bag[selected], survival.state.arm.swing);
        let role = held.map(|stack| stack.role(&survival.rules));
        let pitch = swing.map_or(0.0, |swing| (swing.aim.y as f32).atan2((swing.aim.x as f32).abs()));
        // From -1, through 0 as it lands, and on.
        let progress = swing.map(|swing| f32::from(swing.age) / f32::from(swing.landing()) - 1.0);
        let angle = match progress {
            None => resting,
            Some(_) if matches!(role, Some(Role::Bow(_))) => pitch - FRAC_PI_2,
            Some(early @ ..-0.25) => pitch * 0.6 - 3.4 - 1.2 * (early + 0.25),
            Some(late) => pitch * 0.6 - 3.4 + 2.8 * ((late + 0.25) * 1.6).min(1.0),
        };
        let hand = hand_at(shoulder, angle);
        for sprite in held.map(|stack| art.item(stack)).unwrap_or_default() {
            match role {
                Some(Role::Bow(_)) => self.turn(
                    sprite,
                    pixels(sprite.width, sprite.height) * vec2(0.6, 0.5),
                    hand + Vec2::X * 2.0,
                    pitch,
                ),
                Some(Role::Pick(_) | Role::Axe(_) | Role::Sword(_)) => {
                    let tilt = if swing.is_some() { angle + 1.7 } else { 0.35 + angle * 0.4 };
                    self.turn(sprite, vec2(3.0, sprite.height as f32 - 3.0), hand, tilt)
                }
                _ => self.hold(sprite, hand),
            }
        }
        if let (Some(Role::Sword(_)), Some(late @ 0.0..1.0)) = (role, progress) {
            self.turn(art.sprite("slash", (late * 3.0) as usize), vec2(-6.0, 16.0), shoulder, pitch);
        }
        angle
    }

    fn put(&mut self, sprite: Sprite, corner: Vec2) {
        self.turn(sprite, Vec2::ZERO, corner, 0.0);
    }

    /// Small things are carried at full size, and blocks at half.
    fn hold(&mut self, icon: Sprite, hand: Vec2) {
        let size = pixels(icon.width, icon.height) * if icon.width < TILE_PIXELS { 1.0 } else { 0.5 };
        let corner = (hand + vec2(5.0 - size.x / 2.0, 3.0 - size.y)).round();
        self.draw(icon, size, |point| corner + point);
    }

    /// Puts the sprite's `pivot` on `at`, and turns it clockwise about that.
    fn turn(&mut self, sprite: Sprite, pivot: Vec2, at: Vec2, angle: f32) {
        self.draw(sprite, pixels(sprite.width, sprite.height), |point| {
            at + Vec2::from_angle(angle).rotate(point - pivot)
        });
    }

    fn draw(&mut self, sprite: Sprite, size: Vec2, place: impl Fn(Vec2) -> Vec2) {
        let corners = [Vec2::ZERO, vec2(size.x, 0.0), size, vec2(0.0, size.y)].map(|corner| {
            let leaning = SHOULDER + Vec2::from_angle(self.lean).rotate(place(corner) - SHOULDER);
            self.feet + leaning * vec2(if self.is_mirrored { -1.0 } else { 1.0 }, 1.0)
        });
        self.quads.shape(sprite, corners, [Style::faint(self.opacity).glowing(0.12); 4]);
    }
}
