//! The player's controller: running, jumping, climbing, swimming and flying.

use super::figures::*;
use super::{Body, TILE, Vector};
use crate::world::{TilePos, World};

/// The movement keys that are down during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Steering {
    pub left: bool,
    pub right: bool,
    pub up: bool,
    pub down: bool,
    pub jump: bool,
}

impl Steering {
    pub fn across(self) -> i32 {
        i32::from(self.right) - i32::from(self.left)
    }

    pub fn downward(self) -> i32 {
        i32::from(self.down) - i32::from(self.up)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stance {
    Grounded,
    Airborne,
    Climbing,
    Swimming,
    Flying,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Facing {
    Left,
    #[default]
    Right,
}

impl Facing {
    /// Right for 0.
    pub fn of(way: i32) -> Self {
        if way < 0 { Self::Left } else { Self::Right }
    }

    pub fn sign(self) -> i32 {
        if self == Self::Left { -1 } else { 1 }
    }
}

/// What happened in one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stride {
    pub jumped: bool,
    /// The speed at which it hit the ground.
    pub landed: Option<i32>,
    /// How far it was lifted on to a step.
    pub stepped_up: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Walker {
    pub body: Body,
    pub stance: Stance,
    pub facing: Facing,
    /// Ticks for which a jump still works although the footing is gone.
    pub footing_left: u8,
    /// Ticks for which a press of the jump key is still remembered.
    pub jump_wish_left: u8,
    pub jump_was_held: bool,
    /// In a jump that letting go of the key would cut short.
    pub rising: bool,
}

impl Walker {
    /// At rest, with its feet in `tile`.
    pub fn standing_on(tile: TilePos) -> Self {
        let feet = Vector::floor_of(tile);
        Self {
            body: Body { feet, velocity: Vector::default(), half_width: HALF_WIDTH, height: HEIGHT },
            stance: Stance::Grounded,
            facing: Facing::Right,
            footing_left: 0,
            jump_wish_left: 0,
            jump_was_held: false,
            rising: false,
        }
    }

    pub fn step(&mut self, world: &World, steering: Steering) -> Stride {
        match steering.across() {
            1 => self.facing = Facing::Right,
            -1 => self.facing = Facing::Left,
            _ => {}
        }
        if self.stance == Stance::Flying {
            self.fly(world, steering);
            return Stride::default();
        }
        let mut stride = Stride::default();
        self.choose_stance(world, steering);
        self.accelerate(steering);
        stride.jumped = self.jump(steering);
        stride.stepped_up = self.move_across(world);
        stride.landed = self.move_down(world, steering);
        stride
    }

    /// Off something that it has landed on: as high as a jump while that key is held, and else a hop.
    pub fn bounce(&mut self) {
        self.body.velocity.y = -if self.jump_was_held { JUMP_SPEED } else { HOP_SPEED };
        (self.stance, self.rising) = (Stance::Airborne, self.jump_was_held);
    }

    fn fly(&mut self, world: &World, steering: Steering) {
        let downward = Steering { up: steering.up || steering.jump, ..steering }.downward();
        approach(&mut self.body.velocity.x, steering.across() * FLY_SPEED, FLY_GRIP);
        approach(&mut self.body.velocity.y, downward * FLY_SPEED, FLY_GRIP);
        self.body.drift(world);
    }

    fn choose_stance(&mut self, world: &World, steering: Steering) {
        let feet = self.body.feet_tile();
        let on_ladder = world.is_ladder(feet) || world.is_ladder(self.body.middle().tile());
        let grabs = (steering.up && on_ladder && !self.rising)
            || (steering.down && world.is_ladder(self.body.feet.tile()));
        let was = self.stance;
        self.stance = match was {
            _ if grabs => Stance::Climbing,
            Stance::Climbing if on_ladder => Stance::Climbing,
            _ if self.body.immersed_in(world).is_some() => Stance::Swimming,
            Stance::Grounded => Stance::Grounded,
            _ => Stance::Airborne,
        };
        match (was, self.stance) {
            (Stance::Swimming, Stance::Airborne) if steering.jump && self.body.velocity.y < 0 => {
                self.body.velocity.y = -BREACH_SPEED;
                self.rising = true;
            }
            // Without this the climber would be thrown into the air at the top of the ladder.
            (Stance::Climbing, Stance::Airborne) => self.body.velocity.y = self.body.velocity.y.max(0),
            _ => {}
        }
    }

    fn accelerate(&mut self, steering: Steering) {
        let to_middle_of_tile = Vector::floor_of(self.body.feet_tile()).x - self.body.feet.x;
        let velocity = &mut self.body.velocity;
        match self.stance {
            Stance::Climbing => {
                // A climber slides to the middle of the ladder, and so fits through a hatch.
                let centring = to_middle_of_tile.clamp(-CLIMB_SPEED, CLIMB_SPEED);
                velocity.x = if steering.across() == 0 { centring } else { steering.across() * CLIMB_SPEED };
                velocity.y = steering.downward() * CLIMB_SPEED;
            }
            Stance::Swimming => {
                let downward = Steering { up: steering.up || steering.jump, ..steering }.downward();
                let wanted = if downward == 0 { SINK_SPEED } else { downward * SWIM_SPEED };
                // Water brakes a dive harder than a swimmer can push.
                let grip = if velocity.y > SWIM_SPEED { 4 * WATER_GRIP } else { WATER_GRIP };
                approach(&mut velocity.x, steering.across() * SWIM_SPEED, WATER_GRIP);
                approach(&mut velocity.y, wanted, grip);
            }
            stance => {
                let grip = if stance == Stance::Grounded { GROUND_GRIP } else { AIR_GRIP };
                approach(&mut velocity.x, steering.across() * RUN_SPEED, grip);
                approach(&mut velocity.y, FASTEST_FALL, GRAVITY);
            }
        }
    }

    /// True if a jump began.
    fn jump(&mut self, steering: Steering) -> bool {
        let has_footing = matches!(self.stance, Stance::Grounded | Stance::Climbing);
        let pressed = steering.jump && !self.jump_was_held;
        let renewed = |left: u8, now: bool| if now { JUMP_GRACE + 1 } else { left.saturating_sub(1) };
        self.footing_left = renewed(self.footing_left, has_footing);
        self.jump_wish_left = renewed(self.jump_wish_left, pressed);
        self.jump_was_held = steering.jump;

        let jumps = self.footing_left > 0 && self.jump_wish_left > 0;
        let rise = &mut self.body.velocity.y;
        if jumps {
            *rise = -JUMP_SPEED;
            (self.footing_left, self.jump_wish_left, self.stance) = (0, 0, Stance::Airborne);
        } else if self.rising && !steering.jump {
            *rise = (*rise).max(-CUT_JUMP_SPEED);
        }
        self.rising = (self.rising || jumps) && *rise < -CUT_JUMP_SPEED;
        jumps
    }

    /// Returns how far it was lifted on to a step.
    fn move_across(&mut self, world: &World) -> i32 {
        let start = self.body;
        if !self.body.slide(world, start.velocity.x) {
            return 0;
        }
        let lift = start.feet.y - start.feet_tile().y * TILE;
        let mut lifted = start;
        let may_step = self.stance != Stance::Airborne;
        if may_step && !lifted.sink(world, -lift, true) && !lifted.slide(world, start.velocity.x) {
            self.body = lifted;
            return lift;
        }
        self.body.velocity.x = 0;
        0
    }

    /// Returns the speed of a landing.
    fn move_down(&mut self, world: &World, steering: Steering) -> Option<i32> {
        let speed = self.body.velocity.y;
        let stopped = self.body.sink(world, speed, steering.down);
        if stopped {
            self.body.velocity.y = 0;
        }
        let was = self.stance;
        self.stance = match was {
            Stance::Swimming => was,
            _ if stopped && speed > 0 => Stance::Grounded,
            Stance::Grounded => Stance::Airborne,
            _ => was,
        };
        (was == Stance::Airborne && self.stance == Stance::Grounded).then_some(speed)
    }
}

fn approach(value: &mut i32, wanted: i32, most_change: i32) {
    *value += (wanted - *value).clamp(-most_change, most_change);
}

#[cfg(test)]
mod tests;
