//! The outline of a part of a nest.

use std::ops::RangeInclusive;

use crate::world::{Rect, TilePos};

/// It is measured from the middles of tiles, and holds those that lie strictly inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    /// A capsule, whose radius is in quarters of a tile.
    Tunnel { ends: [TilePos; 2], quarters: i32 },
    /// An ellipse, with half its width and half its height.
    Chamber { centre: TilePos, axes: [i32; 2] },
}

impl Shape {
    pub const QUARTERS: RangeInclusive<i32> = 4..=10;
    pub const AXES: [RangeInclusive<i32>; 2] = [4..=9, 2..=4];
    pub const LONGEST_TUNNEL: i32 = 40;

    pub fn has_a_legal_size(self) -> bool {
        match self {
            Self::Tunnel { ends: [from, to], quarters } => {
                Self::QUARTERS.contains(&quarters) && (1..=Self::LONGEST_TUNNEL).contains(&from.distance(to))
            }
            Self::Chamber { axes: [wide, high], .. } => {
                Self::AXES[0].contains(&wide) && Self::AXES[1].contains(&high) && wide > high
            }
        }
    }

    pub fn area(self) -> Rect {
        match self {
            Self::Tunnel { ends: [from, to], quarters } => {
                Rect::around(from, 0, 0).union(Rect::around(to, 0, 0)).grown((quarters + 3) / 4)
            }
            Self::Chamber { centre, axes: [wide, high] } => Rect::around(centre, wide, high),
        }
    }

    pub fn contains(self, pos: TilePos) -> bool {
        self.area().contains(pos) && self.distance(pos, [0.0; 2]) < -1e-4
    }

    pub fn tiles(self) -> impl Iterator<Item = TilePos> {
        self.area().positions().filter(move |&pos| self.contains(pos))
    }

    /// From its outline to a point that lies `shift` off the middle of a tile. It is negative inside.
    pub fn distance(self, pos: TilePos, shift: [f32; 2]) -> f32 {
        let length = |x: f32, y: f32| (x * x + y * y).sqrt();
        let from =
            |origin: TilePos| [(pos.x - origin.x) as f32 + shift[0], (pos.y - origin.y) as f32 + shift[1]];
        match self {
            Self::Tunnel { ends: [start, end], quarters } => {
                let ([x, y], [dx, dy]) = (from(start), [(end.x - start.x) as f32, (end.y - start.y) as f32]);
                let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1.0)).clamp(0.0, 1.0);
                length(x - along * dx, y - along * dy) - quarters as f32 / 4.0
            }
            Self::Chamber { centre, axes } => {
                // The ellipse's own measure over its slope: exact on the outline, and close near it.
                let ([x, y], [wide, high]) = (from(centre), axes.map(|axis| axis as f32));
                let (out, slope) = (length(x / wide, y / high), length(x / (wide * wide), y / (high * high)));
                if slope == 0.0 { -high } else { out * (out - 1.0) / slope }
            }
        }
    }
}
