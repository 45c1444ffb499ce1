//! The part that is being drawn.

use crate::world::colony::{Colony, Purpose, Shape};
use crate::world::{TilePos, World};

/// A first tunnel that is begun up to so far under the ground starts at the surface, in tiles.
const SNAP: i32 = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Draft {
    pub purpose: Purpose,
    quarters: i32,
    /// Where the button went down: the start of a tunnel, or the middle of a chamber.
    anchor: Option<TilePos>,
    pointed: Option<TilePos>,
}

impl Draft {
    pub fn new(purpose: Purpose) -> Self {
        Self { purpose, quarters: 5, anchor: None, pointed: None }
    }

    /// A tunnel uses up the wheel's notches.
    pub fn quarters_by(&mut self, notches: &mut i32) {
        if self.purpose == Purpose::Tunnel {
            self.quarters = (self.quarters + std::mem::take(notches))
                .clamp(*Shape::QUARTERS.start(), *Shape::QUARTERS.end());
        }
    }

    pub fn follow(
        &mut self,
        world: &World,
        colony: &Colony,
        pressed: Option<TilePos>,
        pointed: Option<TilePos>,
    ) {
        let is_first = self.purpose == Purpose::Tunnel && colony.nest.parts.is_empty();
        let snapped = |tile: TilePos| {
            (0..=SNAP)
                .map(|up| tile.offset(0, -up))
                .find(|&pos| is_first && !world.is_solid(pos))
                .unwrap_or(tile)
        };
        self.anchor = pressed.map(snapped).or(self.anchor);
        self.pointed = pointed.or(self.pointed.filter(|_| self.anchor.is_some()));
    }

    pub fn finish_unless(&mut self, is_held: bool) -> Option<Shape> {
        let shape = self.shape().filter(|_| self.is_judged());
        self.anchor.take_if(|_| !is_held).and(shape)
    }

    /// A tunnel is only a dot until it has been dragged out.
    pub fn is_judged(&self) -> bool {
        self.purpose != Purpose::Tunnel || self.anchor.is_some_and(|anchor| Some(anchor) != self.pointed)
    }

    pub fn shape(&self) -> Option<Shape> {
        let pointed = self.pointed?;
        let from = self.anchor.unwrap_or(pointed);
        let [dx, dy] = [pointed.x - from.x, pointed.y - from.y];
        Some(if self.purpose == Purpose::Tunnel {
            let cut =
                |part: i32| part * Shape::LONGEST_TUNNEL / from.distance(pointed).max(Shape::LONGEST_TUNNEL);
            Shape::Tunnel { ends: [from, from.offset(cut(dx), cut(dy))], quarters: self.quarters }
        } else {
            let [wide, high] = [0, 1]
                .map(|axis| [dx, dy][axis].abs().clamp(*Shape::AXES[axis].start(), *Shape::AXES[axis].end()));
            Shape::Chamber { centre: from, axes: [wide.max(high + 1), high] }
        })
    }
}
