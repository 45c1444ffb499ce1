//! Carries a body along a route, under gravity and against the tiles.

use super::Ways;
use crate::motion::figures::{FASTEST_FALL, GRAVITY, SINK_SPEED};
use crate::motion::{Body, Facing, TILE, Vector, tiles_a_second};
use crate::world::TilePos;

/// A step that takes longer than this many ticks has failed, and the route with it.
const PATIENCE: u8 = 200;
const LEAST_SPEED_ALOFT: i32 = tiles_a_second(4.0);
const VAULT_SPEED: i32 = tiles_a_second(8.0);
/// A jump rises this much above its goal.
const CLEARANCE: i32 = TILE * 2 / 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Manner {
    /// With jumps and drops.
    #[default]
    Walk,
    /// Over a hole.
    Vault,
    Swim,
    Climb,
    Fly,
}

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(crate) struct Legs {
    /// The next step is the last.
    pub route: Vec<TilePos>,
    pub manner: Manner,
    pub facing: Facing,
    pub is_grounded: bool,
    /// Ticks spent on the present step.
    pub effort: u8,
}

impl Legs {
    pub fn follow(&mut self, route: Vec<TilePos>) {
        (self.route, self.effort) = (route, 0);
    }

    pub fn stop(&mut self) {
        self.route.clear();
    }

    /// Whether it could turn to another route now.
    pub fn is_steady(&self) -> bool {
        self.is_grounded || !matches!(self.manner, Manner::Walk | Manner::Vault)
    }

    pub fn face(&mut self, dx: i32) {
        if dx != 0 {
            self.facing = if dx < 0 { Facing::Left } else { Facing::Right };
        }
    }

    /// One tick. A route whose next tile has been filled or undermined is dropped.
    pub fn step(&mut self, body: &mut Body, ways: &Ways) {
        let Some(&next) = self.route.last() else { return self.idle(body, ways) };
        if self.effort == 0 {
            match manner_of_step(ways, body, next) {
                Some(manner) => self.manner = manner,
                None => return self.stop(),
            }
        }
        let ([ground, tree, air], gap) = (ways.build.speeds, Vector::floor_of(next) - body.feet);
        self.face(gap.x);
        match self.manner {
            Manner::Walk | Manner::Vault => self.stride(body, ways, gap),
            Manner::Swim => {
                self.glide(body, ways, gap, if ways.build.dives { ground } else { ground * 2 / 3 })
            }
            Manner::Climb => self.glide(body, ways, gap, tree),
            Manner::Fly => self.glide(body, ways, gap, air),
        }
        self.effort = self.effort.saturating_add(1);
        if body.feet == Vector::floor_of(next) {
            self.route.pop();
            self.effort = 0;
            body.velocity.x *= i32::from(!self.route.is_empty());
        } else if self.effort > PATIENCE {
            self.stop();
        }
    }

    fn stride(&mut self, body: &mut Body, ways: &Ways, gap: Vector) {
        let vaults = self.manner == Manner::Vault && gap.x.abs() > TILE * 5 / 4;
        if self.is_grounded && (gap.y < 0 || vaults) {
            let rise = (-gap.y).clamp(TILE, (ways.build.jump + 1) * TILE) + CLEARANCE;
            (body.velocity.y, self.is_grounded) = (-(2 * GRAVITY * rise).isqrt(), false);
        }
        let speed = match self.manner {
            _ if self.is_grounded => ways.build.speeds[0],
            Manner::Vault => VAULT_SPEED,
            _ => ways.build.speeds[0].max(LEAST_SPEED_ALOFT),
        };
        body.velocity.x = sideways(gap, speed);
        // What drops into water, or down a wall that it can hold, stops there.
        let hold = (gap.x == 0 && gap.y < TILE).then(|| ways.manner_at(body.feet_tile())).flatten();
        self.manner =
            hold.filter(|manner| matches!(manner, Manner::Swim | Manner::Climb)).unwrap_or(self.manner);
        self.fall(body, ways, FASTEST_FALL);
    }

    fn glide(&mut self, body: &mut Body, ways: &Ways, gap: Vector, speed: i32) {
        body.velocity = Vector {
            x: if self.manner == Manner::Fly { gap.x.clamp(-speed, speed) } else { sideways(gap, speed) },
            y: gap.y.clamp(-speed, speed),
        };
        body.glide(ways.world);
        self.is_grounded = body.feet.y % TILE == 0 && ways.manner_at(body.feet_tile()) == Some(Manner::Walk);
    }

    fn fall(&mut self, body: &mut Body, ways: &Ways, fastest: i32) {
        if body.velocity.x != 0 && body.slide(ways.world, body.velocity.x) {
            body.velocity.x = 0;
        }
        body.velocity.y = (body.velocity.y + GRAVITY).min(fastest);
        let is_stopped = body.sink(ways.world, body.velocity.y, false);
        self.is_grounded = is_stopped && body.velocity.y > 0;
        body.velocity.y *= i32::from(!is_stopped);
    }

    /// It floats up, clings, flutters down or falls.
    fn idle(&mut self, body: &mut Body, ways: &Ways) {
        let feet = body.feet_tile();
        if ways.is_water(feet) {
            let rises = ways.is_water(feet.above()) && !ways.build.dives;
            let gap = Vector::floor_of(if rises { feet.above() } else { feet }) - body.feet;
            self.manner = Manner::Swim;
            self.glide(body, ways, Vector { x: 0, ..gap }, SINK_SPEED);
        } else if self.manner == Manner::Climb && ways.manner_at(feet) == Some(Manner::Climb) {
            body.velocity = Vector::default();
        } else {
            body.velocity.x = if self.is_grounded { body.velocity.x * 2 / 3 } else { body.velocity.x };
            self.fall(body, ways, if ways.build.flies { SINK_SPEED } else { FASTEST_FALL });
            self.manner = if ways.build.flies && !self.is_grounded { Manner::Fly } else { Manner::Walk };
        }
    }
}

/// It rises first, or it could get under the ledge that it is making for.
fn sideways(gap: Vector, speed: i32) -> i32 {
    if gap.y < -TILE * 3 / 4 { 0 } else { gap.x.clamp(-speed, speed) }
}

fn manner_of_step(ways: &Ways, body: &Body, next: TilePos) -> Option<Manner> {
    let from = ways.footing(body).unwrap_or(body.feet_tile());
    Some(match (ways.manner_at(from).unwrap_or_default(), ways.manner_at(next)?) {
        _ if (next.x - from.x).abs() > 1 => Manner::Vault,
        _ if next.y > from.y + 1 => Manner::Walk,
        (Manner::Walk, there) => there,
        (here, _) => here,
    })
}
