//! A box that moves through tiles and is stopped by them.

use std::ops::Range;

use super::figures::{FASTEST_FALL, GRAVITY};
use super::{TILE, Vector};
use crate::content::Substance;
use crate::world::{Fluid, Rect, TilePos, World};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Body {
    /// The middle of its lower edge.
    pub feet: Vector,
    /// In units a tick.
    pub velocity: Vector,
    pub half_width: i32,
    pub height: i32,
}

impl Body {
    /// The tiles that it overlaps.
    pub fn tiles(&self) -> Rect {
        let Vector { x, y } = self.feet;
        Rect::spanning(tiles_under(x - self.half_width..x + self.half_width), tiles_under(y - self.height..y))
    }

    pub fn feet_tile(&self) -> TilePos {
        Vector { y: self.feet.y - 1, ..self.feet }.tile()
    }

    pub fn middle(&self) -> Vector {
        Vector { y: self.feet.y - self.height / 2, ..self.feet }
    }

    pub fn fits(&self, world: &World) -> bool {
        let tiles = self.tiles();
        !tiles.rows().any(|y| tiles.columns().any(|x| world.is_solid(TilePos::new(x, y))))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (self.feet.x - other.feet.x).abs() < self.half_width + other.half_width
            && self.feet.y - self.height < other.feet.y
            && other.feet.y - other.height < self.feet.y
    }

    pub fn nearest_point(&self, to: Vector) -> Vector {
        let Vector { x, y } = self.feet;
        Vector { x: to.x.clamp(x - self.half_width, x + self.half_width), y: to.y.clamp(y - self.height, y) }
    }

    /// The liquid that it is in up to its middle.
    pub fn immersed_in(&self, world: &World) -> Option<Fluid> {
        world.liquid(self.middle().tile()).deep_fluid()
    }

    pub fn touches_harm(&self, world: &World) -> bool {
        let tiles = self.tiles();
        tiles.rows().any(|y| tiles.columns().any(|x| world.is_harmful(TilePos::new(x, y))))
    }

    /// Moves sideways as far as it can, up to `distance`. True if a wall stopped it.
    pub fn slide(&mut self, world: &World, distance: i32) -> bool {
        let rows = self.tiles().rows();
        let edge = self.feet.x + self.half_width * distance.signum();
        let stop =
            first_obstacle(edge, distance, |x| rows.clone().any(|y| world.is_solid(TilePos::new(x, y))));
        self.feet.x += stop.unwrap_or(distance);
        stop.is_some()
    }

    /// Moves down (or up, if negative) as far as it can. True if a floor or a ceiling stopped it.
    pub fn sink(&mut self, world: &World, distance: i32, through_platforms: bool) -> bool {
        let columns = self.tiles().columns();
        let one_way = distance > 0 && !through_platforms;
        let stops = |pos: TilePos| world.is_solid(pos) || (one_way && is_one_way_floor(world, pos));
        let edge = if distance > 0 { self.feet.y } else { self.feet.y - self.height };
        let stop = first_obstacle(edge, distance, |y| columns.clone().any(|x| stops(TilePos::new(x, y))));
        self.feet.y += stop.unwrap_or(distance);
        stop.is_some()
    }

    /// Brings its velocity nearer to `wanted`, by `grip` at most.
    pub fn steer(&mut self, wanted: Vector, grip: i32) {
        let change = wanted - self.velocity;
        self.velocity =
            self.velocity + if change.is_within(grip) { change } else { change.with_length(grip) };
    }

    /// Moves with no weight, along whatever is solid.
    pub fn glide(&mut self, world: &World) {
        self.velocity.x *= i32::from(!self.slide(world, self.velocity.x));
        self.velocity.y *= i32::from(!self.sink(world, self.velocity.y, true));
    }

    /// Falls, bounces off walls and skids to a stop, as a thrown thing does.
    pub fn tumble(&mut self, world: &World) {
        let fastest = if self.immersed_in(world).is_some() { FASTEST_FALL / 10 } else { FASTEST_FALL };
        self.velocity.y = (self.velocity.y + GRAVITY).min(fastest);
        if self.slide(world, self.velocity.x) {
            self.velocity.x /= -3;
        }
        if self.sink(world, self.velocity.y, false) {
            self.velocity = Vector { x: self.velocity.x * 3 / 4, y: 0 };
        }
    }

    /// Moves through everything but the edge of the world.
    pub fn drift(&mut self, world: &World) {
        let bounds = world.bounds();
        self.feet.x =
            (self.feet.x + self.velocity.x).clamp(self.half_width, bounds.width * TILE - self.half_width);
        self.feet.y = (self.feet.y + self.velocity.y).clamp(self.height, bounds.height * TILE);
    }

    /// The same body where it is if it fits, else on the nearest tile within `reach` where it does.
    pub fn nearest_fit(&self, world: &World, reach: i32) -> Option<Self> {
        if self.fits(world) {
            return Some(*self);
        }
        let from = self.feet_tile();
        let moved = |tile: TilePos| Self { feet: Vector::floor_of(tile), ..*self };
        let free = Rect::around(from, reach, reach).positions().filter(|&tile| moved(tile).fits(world));
        free.min_by_key(|tile| (tile.x - from.x).pow(2) + (tile.y - from.y).pow(2)).map(moved)
    }
}

/// A platform or the top of a ladder: it holds whatever comes from above.
pub(super) fn is_one_way_floor(world: &World, pos: TilePos) -> bool {
    match world.substance(pos) {
        Substance::Platform => true,
        Substance::Ladder => !world.is_ladder(pos.above()),
        _ => false,
    }
}

fn tiles_under(units: Range<i32>) -> Range<i32> {
    units.start.div_euclid(TILE)..(units.end - 1).div_euclid(TILE) + 1
}

/// How far an edge gets before the first line of tiles that `blocks` it. Every line that it would
/// enter is tried, so no speed is high enough to pass through one.
fn first_obstacle(edge: i32, distance: i32, blocks: impl Fn(i32) -> bool) -> Option<i32> {
    if distance > 0 {
        let mut entered = (edge + TILE - 1).div_euclid(TILE)..=(edge + distance - 1).div_euclid(TILE);
        entered.find(|&line| blocks(line)).map(|line| line * TILE - edge)
    } else {
        let entered = (edge + distance).div_euclid(TILE)..edge.div_euclid(TILE);
        entered.rev().find(|&line| blocks(line)).map(|line| (line + 1) * TILE - edge)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::motion::Walker;

    #[test]
    fn no_speed_passes_through_a_thin_floor() {
        let world = World::sketch(". @ . . # . . . .");
        let mut body = Walker::standing_on(world.spawn).body;
        assert!(body.sink(&world, 7 * TILE, false));
        assert_eq!(body.feet_tile(), TilePos::new(0, 3));
    }

    #[test]
    fn the_edge_of_the_world_is_a_wall() {
        let world = World::sketch("... .@.");
        let mut body = Walker::standing_on(world.spawn).body;
        assert!(body.slide(&world, -100 * TILE));
        assert_eq!(body.feet.x, body.half_width);
    }
}
