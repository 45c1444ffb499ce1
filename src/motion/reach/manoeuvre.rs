//! Short sequences of keys that take a walker from one resting place to the next.

use crate::motion::body::is_one_way_floor;
use crate::motion::figures::{AIR_GRIP, CLIMB_SPEED, GROUND_GRIP, SINK_SPEED, WATER_GRIP};
use crate::motion::{Stance, Steering, TILE, Vector, Walker};
use crate::world::{TilePos, World};

/// Long enough for a fall of 200 tiles.
const MOST_TICKS: u32 = 400;
const MOST_TICKS_SWIMMING: u32 = 150;
/// How far from the middle of a tile still counts as there: a little more than half the shortest step.
const TOLERANCE: i32 = TILE / 64;
/// How long the key is held for a full jump from the ground, and from the water.
const JUMP_TICKS: [u32; 2] = [14, 36];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Manoeuvre {
    /// Walks or swims this many columns, up any step and down any drop.
    Stride(i32),
    /// Climbs or swims a tile up.
    Rise,
    /// Climbs or swims a tile down, or drops through a platform.
    Sink,
    /// Jumps, and steers for a column after `wait` ticks, which gets it around an overhang.
    Leap { columns: i32, wait: u32 },
}

/// A walker at rest with its feet in `tile`, if one can stand, hang or float there unharmed.
pub(crate) fn resting_at(world: &World, tile: TilePos) -> Option<Walker> {
    let walker = Walker::standing_on(tile);
    let stance = match () {
        () if !walker.body.fits(world) || walker.body.touches_harm(world) => return None,
        () if walker.body.immersed_in(world).is_some() => Stance::Swimming,
        // In a gap between two ladders, a climber may or may not let go.
        () if [tile.above(), tile, tile.below()].map(|rung| world.is_ladder(rung)) == [true, false, true] => {
            return None;
        }
        () if world.is_solid(tile.below()) || is_one_way_floor(world, tile.below()) => Stance::Grounded,
        () if world.is_ladder(tile) => Stance::Climbing,
        () => return None,
    };
    Some(Walker { stance, ..walker })
}

impl Manoeuvre {
    /// Every jump to one side, the shortest first. `way` is -1 or 1.
    pub fn leaps(way: i32) -> impl Iterator<Item = Self> {
        let kinds = [(1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (6, 0), (1, 12), (2, 10)];
        kinds.into_iter().map(move |(columns, wait)| Self::Leap { columns: way * columns, wait })
    }

    /// Runs the real controller and hands each tick's keys to `record`. `None` if it gets stuck or hurt.
    pub fn perform(
        self,
        world: &World,
        mut walker: Walker,
        mut record: impl FnMut(Steering),
    ) -> Option<Walker> {
        let start = walker.body.feet_tile();
        let began_swimming = walker.stance == Stance::Swimming;
        let mut ticks_swimming = 0;
        for tick in 0..MOST_TICKS {
            let (steering, before) = (self.steer(world, &walker, start, tick, began_swimming), walker);
            walker.step(world, steering);
            record(steering);
            ticks_swimming += u32::from(walker.stance == Stance::Swimming);
            let is_in_new_tiles = tick == 0 || walker.body.tiles() != before.body.tiles();
            if is_in_new_tiles && walker.body.touches_harm(world) {
                return None;
            } else if self.has_arrived(world, &walker, start) {
                return Some(walker);
            } else if walker == before || ticks_swimming > MOST_TICKS_SWIMMING {
                return None;
            }
        }
        None
    }

    /// Where it ends, unless that `is_known` already, or hangs on just where in its tile the walker came to rest.
    pub fn trace(self, world: &World, walker: Walker, is_known: impl Fn(TilePos) -> bool) -> Option<TilePos> {
        let end_from = |walker: Walker| Some(self.perform(world, walker, |_| {})?.body.feet_tile());
        let nudged = |[across, up, sinking]: [i32; 3]| {
            let mut walker = walker;
            walker.body.slide(world, across);
            walker.body.sink(world, -up, true);
            walker.body.velocity.y = sinking;
            walker
        };
        let extremes: &[[i32; 3]] = match walker.stance {
            Stance::Climbing => &[[0, CLIMB_SPEED - 1, 0]],
            Stance::Swimming => &[[TOLERANCE, CLIMB_SPEED - 1, SINK_SPEED], [-TOLERANCE, 0, SINK_SPEED]],
            _ => &[[TOLERANCE, 0, 0], [-TOLERANCE, 0, 0]],
        };
        end_from(walker).filter(|&end| {
            !is_known(end) && extremes.iter().all(|&nudge| end_from(nudged(nudge)) == Some(end))
        })
    }

    pub fn goal(self, start: TilePos) -> TilePos {
        match self {
            Self::Stride(columns) | Self::Leap { columns, .. } => start.offset(columns, 0),
            Self::Rise => start.above(),
            Self::Sink => start.below(),
        }
    }

    fn steer(
        self,
        world: &World,
        walker: &Walker,
        start: TilePos,
        tick: u32,
        began_swimming: bool,
    ) -> Steering {
        let (goal, feet, tile) =
            (Vector::floor_of(self.goal(start)), walker.body.feet, walker.body.feet_tile());
        let is_in_column = tile.x == goal.tile().x;
        let way =
            if matches!(self, Self::Leap { wait, .. } if tick < wait) { 0 } else { way_to(goal.x, walker) };
        let mut steering = Steering { left: way < 0, right: way > 0, ..Steering::default() };
        match (self, walker.stance) {
            (Self::Leap { .. }, _) if tick < JUMP_TICKS[usize::from(began_swimming)] => steering.jump = true,
            (Self::Rise, _) => steering.up = feet.y > goal.y,
            // Once it is through any platform, a swimmer sinks by itself.
            (Self::Sink, Stance::Swimming) => steering.down = tile == start,
            (Self::Sink, _) => steering.down = feet.y <= goal.y - CLIMB_SPEED,
            (Self::Stride(_), Stance::Swimming) => {
                steering.up = began_swimming && way != 0 && feet.y > goal.y - TILE / 8
            }
            (_, Stance::Airborne) => steering.up = is_in_column && world.is_ladder(tile),
            (_, Stance::Climbing) => {
                steering.down = is_in_column && !(is_level(walker) && world.is_ladder(tile))
            }
            _ => {}
        }
        steering
    }

    fn has_arrived(self, world: &World, walker: &Walker, start: TilePos) -> bool {
        let (tile, velocity) = (walker.body.feet_tile(), walker.body.velocity);
        let is_still = match walker.stance {
            Stance::Grounded => velocity.x == 0,
            Stance::Climbing => velocity == Vector::default() && is_level(walker),
            Stance::Swimming => velocity.x == 0 && (0..=SINK_SPEED).contains(&velocity.y) && is_level(walker),
            Stance::Airborne | Stance::Flying => false,
        };
        is_still
            && !walker.jump_was_held
            && (Vector::floor_of(self.goal(start)).x - walker.body.feet.x).abs() <= TOLERANCE
            && (tile != start || matches!(self, Self::Leap { .. }))
            && resting_at(world, tile).is_some_and(|resting| resting.stance == walker.stance)
    }
}

/// Whether its feet are as near the foot of their tile as a tick of climbing can bring them.
fn is_level(walker: &Walker) -> bool {
    Vector::floor_of(walker.body.feet_tile()).y - walker.body.feet.y < CLIMB_SPEED
}

/// Which way to push so as to stop at `x`; 0 to brake.
fn way_to(x: i32, walker: &Walker) -> i32 {
    let (gap, speed) = (x - walker.body.feet.x, walker.body.velocity.x);
    let grip = match walker.stance {
        // A ladder draws its climber to the middle.
        Stance::Climbing => return if gap.abs() < TILE / 2 { 0 } else { gap.signum() },
        Stance::Grounded => GROUND_GRIP,
        Stance::Swimming => WATER_GRIP,
        Stance::Airborne | Stance::Flying => AIR_GRIP,
    };
    let would_overshoot =
        speed.signum() == gap.signum() && speed * speed / (2 * grip) + speed.abs() > gap.abs();
    if gap.abs() <= TOLERANCE || would_overshoot { 0 } else { gap.signum() }
}
