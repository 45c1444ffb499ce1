//! Patterns of chance that repeat without a seam.

use super::paint::jitter;
use crate::world::{Dice, Grid, Rect, TilePos};

/// Smooth noise from -1 to 1.
pub(super) struct Noise {
    knots: Grid<f32>,
    /// Knots to a pixel.
    scale: [f32; 2],
}

impl Noise {
    /// It has `swells` across and down before it repeats, after `size` pixels.
    pub fn new(dice: Dice, swells: [i32; 2], size: [i32; 2]) -> Self {
        let [across, down] = swells;
        Self {
            // The first row and column come again at the end.
            knots: Grid::from_fn(across + 1, down + 1, |pos| jitter(dice, pos.x % across, pos.y % down)),
            scale: [0, 1].map(|axis| swells[axis] as f32 / size[axis] as f32),
        }
    }

    pub fn at(&self, pos: TilePos) -> f32 {
        self.between(pos.x as f32 + 0.5, pos.y as f32 + 0.5)
    }

    pub fn along(&self, x: f32) -> f32 {
        self.between(x, 0.0)
    }

    fn between(&self, x: f32, y: f32) -> f32 {
        let split = |place: f32, swells: i32| {
            let knot = place as i32 - i32::from(place < 0.0);
            let share = place - knot as f32;
            let knot = if (0..swells).contains(&knot) { knot } else { knot.rem_euclid(swells) };
            (knot, share * share * (3.0 - 2.0 * share))
        };
        let (x, across) = split(x * self.scale[0], self.knots.width() - 1);
        let (y, down) = split(y * self.scale[1], self.knots.height() - 1);
        let [upper, lower] = [y, y + 1].map(|y| {
            let row = &self.knots.row(y)[x as usize..];
            row[0] + (row[1] - row[0]) * across
        });
        upper + (lower - upper) * down
    }
}

/// A square that is shared out among scattered points, one in each cell of a grid.
pub(super) struct Cells {
    /// Where each lies within its cell, from 0 to 1.
    points: Grid<[f32; 2]>,
    side: i32,
}

impl Cells {
    pub fn new(dice: Dice, [across, down]: [i32; 2], side: i32) -> Self {
        let point = |cell: TilePos| [0, 1].map(|axis| 0.5 + 0.45 * jitter(dice.nth(axis), cell.x, cell.y));
        Self { points: Grid::from_fn(across, down, point), side }
    }

    /// The cell whose point is nearest to a pixel, and the way from that point to the pixel, in cells.
    pub fn nearest(&self, pos: TilePos) -> (TilePos, [f32; 2]) {
        let (across, down) = (self.points.width(), self.points.height());
        let [x, y] = [pos.x * across, pos.y * down].map(|place| place as f32 / self.side as f32);
        let home = TilePos::new(x.floor() as i32, y.floor() as i32);
        let candidate = |near: TilePos| {
            let cell = TilePos::new(near.x.rem_euclid(across), near.y.rem_euclid(down));
            (cell, [x - near.x as f32 - self.points[cell][0], y - near.y as f32 - self.points[cell][1]])
        };
        let distance = |(_, [x, y]): &(TilePos, [f32; 2])| ((x * x + y * y) * 1e6) as i32;
        Rect::around(home, 1, 1).positions().map(candidate).min_by_key(distance).unwrap_or_default()
    }

    /// The cell of every pixel.
    pub fn map(&self) -> Grid<TilePos> {
        Grid::from_fn(self.side, self.side, |pos| self.nearest(pos).0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_and_cells_repeat_in_every_direction() {
        let (noise, cells) = (Noise::new(Dice(1), [5, 3], [64, 64]), Cells::new(Dice(1), [4, 8], 64));
        for pos in Rect::new(0, 0, 64, 64).positions() {
            for far in [pos.offset(-64, 64), pos.offset(128, -64)] {
                assert!((noise.at(pos) - noise.at(far)).abs() < 1e-4, "{pos:?}");
                assert_eq!(cells.nearest(pos).0, cells.nearest(far).0);
            }
        }
    }
}
