//! A field that is sampled at every fourth tile, and interpolated in between.

use std::ops::Range;

use wide::{f32x4, f32x8};

use super::vector_noise::{LANES, lanes_from};
use crate::world::{Grid, Rect, TilePos};

pub(crate) const PITCH: i32 = 4;
/// The rows that are worked on together. Only a strip's field is in memory, never the whole map's.
pub(crate) const STRIP_ROWS: i32 = 64;

pub(crate) struct Lattice {
    area: Rect,
    samples: Grid<f32>,
}

impl Lattice {
    /// `field` gets the first of eight tiles in a row that are a pitch apart, and the `x` and `y` of all eight.
    pub fn sample(area: Rect, mut field: impl FnMut(TilePos, f32x8, f32x8) -> f32x8) -> Self {
        let columns = ((area.width / PITCH + 2) as usize).next_multiple_of(LANES);
        let mut samples = Grid::filled(columns as i32, (area.height - 1).max(0) / PITCH + 2, 0.0);
        for row in samples.bounds().rows() {
            for (eighth, values) in (0..).zip(samples.row_mut(row).as_chunks_mut::<LANES>().0) {
                let first = TilePos::new(area.x + eighth * LANES as i32 * PITCH, area.y + row * PITCH);
                let (x, y) = (lanes_from(first.x as f32, PITCH as f32), f32x8::splat(first.y as f32));
                *values = field(first, x, y).to_array();
            }
        }
        Self { area, samples }
    }

    /// Fills `values` with those along row `y` of the area, and a few beyond its end.
    pub fn row(&self, y: i32, values: &mut Vec<f32>) {
        const SHARES: f32x4 = f32x4::from_array([0.0, 0.25, 0.5, 0.75]);
        let (row, share) = ((y - self.area.y) / PITCH, ((y - self.area.y) % PITCH) as f32 / PITCH as f32);
        let mut column =
            self.samples.row(row).iter().zip(self.samples.row(row + 1)).map(|(a, b)| a + (b - a) * share);
        values.resize((self.samples.width() * PITCH) as usize, 0.0);
        let mut left = column.next().unwrap_or_default();
        for (four, right) in values.as_chunks_mut::<4>().0.iter_mut().zip(column) {
            *four = (SHARES * (right - left) + left).to_array();
            left = right;
        }
    }

    /// Calls `visit` with every tile of the area and its value.
    pub fn for_each(&self, mut visit: impl FnMut(TilePos, f32)) {
        let mut values = Vec::new();
        for y in self.area.rows() {
            self.row(y, &mut values);
            self.area.columns().zip(&values).for_each(|(x, &value)| visit(TilePos::new(x, y), value));
        }
    }
}

/// The rows of the `index`th strip of `area`.
pub(crate) fn strip_rows(area: Rect, index: usize) -> Range<i32> {
    let top = area.y + index as i32 * STRIP_ROWS;
    top..(top + STRIP_ROWS).min(area.bottom())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plane_comes_back_exactly() {
        let (area, mut count) = (Rect::new(-7, 5, 61, 18), 0);
        Lattice::sample(area, |_, x, y| x * 2.0 - y).for_each(|pos, value| {
            assert_eq!(value, (2 * pos.x - pos.y) as f32);
            count += 1;
        });
        assert_eq!(count, area.area());
    }
}
