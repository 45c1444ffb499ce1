//! The player on screen, put together from parts.

use std::f32::consts::{PI, TAU};

use macroquad::math::{Vec2, vec2};

use super::quads::{Quads, Style, pixels};
use crate::app::art::{Art, Sprite, TILE_PIXELS};
use crate::content::BlockId;
use crate::motion::{Facing, Stance, TILE, Walker};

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

    pub fn add(&self, quads: &mut Quads, art: &Art, walker: &Walker, feet: Vec2, held: BlockId, time: f32) {
        let velocity = walker.body.velocity;
        let is_moving = velocity.x != 0;
        let (frame, wave) = (|count: f32| (self.gait * count) as usize, (self.gait * TAU).cos());
        let paddle = (time * 5.0) as usize;
        // The legs, how far the body dips, the angle of the near arm, and the lean.
        let (legs, dip, arm, lean) = match walker.stance {
            Stance::Grounded if is_moving => (
                art.sprite("player_legs_run", frame(6.0)),
                f32::from(frame(6.0) % 3 == 1),
                0.9 * wave - 0.2,
                0.0,
            ),
            Stance::Grounded => (art.sprite("player_legs_stand", 0), f32::from(time % 1.6 > 0.9), -0.35, 0.0),
            Stance::Airborne if velocity.y < 0 => (art.sprite("player_legs_jump", 0), 0.0, 0.9, 0.0),
            Stance::Airborne => (art.sprite("player_legs_jump", 1), 0.0, -1.9, 0.0),
            Stance::Climbing => (art.sprite("player_legs_climb", frame(4.0)), 0.0, 0.0, 0.0),
            Stance::Swimming => (
                art.sprite("player_legs_swim", paddle),
                0.0,
                -1.4 + (time * 7.0).sin(),
                0.6 * f32::from(is_moving),
            ),
            Stance::Flying => (
                art.sprite("player_legs_swim", 0),
                (time * 3.0).sin().round(),
                -1.2,
                0.3 * f32::from(is_moving),
            ),
        };
        let facing = self.swing.map_or(walker.facing, |swing| swing.towards);
        // It stands a pixel into the ground, whose edge is uneven.
        let mut puppet = Puppet { quads, feet: feet + Vec2::Y, is_mirrored: facing == Facing::Left, lean };
        let from_behind = walker.stance == Stance::Climbing && self.swing.is_none();
        let shoulder = SHOULDER + Vec2::Y * dip;
        let add_arm = |puppet: &mut Puppet, at: Vec2, angle: f32| {
            puppet.turn(art.sprite("player_arm", 0), vec2(2.5, 1.5), at, angle)
        };

        if from_behind {
            for (side, reach) in [(-1.0, frame(4.0) % 2), (1.0, (frame(4.0) + 1) % 2)] {
                add_arm(&mut puppet, shoulder + vec2(side * 6.0, -4.0 * reach as f32), PI);
            }
        } else {
            add_arm(&mut puppet, shoulder + Vec2::X * 2.0, -arm - 0.4);
            let flutter = if is_moving || velocity.y != 0 { 1 + (time * 9.0) as usize % 2 } else { 0 };
            puppet.put(art.sprite("player_scarf", flutter), vec2(-10.0, dip - 20.0));
        }
        puppet.put(legs, vec2(-8.0, -9.0));
        puppet.put(art.sprite("player_body", usize::from(from_behind)), vec2(-7.0, dip - 18.0));
        puppet.put(
            art.sprite("player_head", if from_behind { 2 } else { usize::from(time % 3.7 < 0.14) }),
            vec2(-7.0, dip - 30.0),
        );
        if !from_behind {
            let angle = self.swing.map_or(arm, |swing| -3.0 + 2.6 * (swing.age / SWING_SECONDS).powi(2));
            let hand = shoulder + Vec2::from_angle(angle).rotate(Vec2::Y * ARM_LENGTH);
            match self.swing.map_or(Some(held), |swing| swing.block) {
                Some(block) => puppet.hold(art.block(block).icon, hand),
                None => puppet.turn(art.sprite("pick", 0), vec2(7.5, 13.0), hand, angle + 2.5),
            }
            add_arm(&mut puppet, shoulder, angle);
        }
    }
}

impl Puppet<'_> {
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
        self.quads.shape(sprite, corners, [Style::PLAIN.glowing(0.12); 4]);
    }
}
