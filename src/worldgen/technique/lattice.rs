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
        let (upper, lower) = (self.samples.row(row), self.samples.row(row + 1));
        values.resize((self.samples.width() * PITCH) as usize, 0.0);
        let between = |upper: &[f32; 4], lower: &[f32; 4]| {
            let (upper, lower) = (f32x4::from_array(*upper), f32x4::from_array(*lower));
            (upper + (lower - upper) * share).to_array()
        };
        let (upper, lower) = (upper.as_chunks::<4>().0, lower.as_chunks::<4>().0);
        let mut own = between(&upper[0], &lower[0]);
        for (index, sixteen) in values.as_chunks_mut::<4>().0.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let onward = (index + 1).min(upper.len() - 1);
            let next = between(&upper[onward], &lower[onward]);
            let ramp = |left: f32, right: f32| (SHARES * (right - left) + left).to_array();
            *sixteen =
                [ramp(own[0], own[1]), ramp(own[1], own[2]), ramp(own[2], own[3]), ramp(own[3], next[0])];
            own = next;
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

/// A field so smooth that a sample at every sixteenth tile will do, for a whole map.
pub(crate) struct Broad(Lattice);

impl Broad {
    pub fn sample(bounds: Rect, field: impl Fn(f32x8, f32x8) -> f32x8) -> Self {
        let cells = Rect::new(0, 0, bounds.width / PITCH + 4 * LANES as i32, bounds.height / PITCH + 3);
        Self(Lattice::sample(cells, |_, x, y| field(x * PITCH as f32, y * PITCH as f32)))
    }

    /// Its values at the eight tiles of a lattice that begins in the first column of the map.
    pub fn at(&self, first: TilePos) -> f32x8 {
        let (column, row) = ((first.x / PITCH / PITCH) as usize, first.y / PITCH);
        let (upper, lower) = (self.0.samples.row(row / PITCH), self.0.samples.row(row / PITCH + 1));
        let [a, b, c] = [0, 1, 2].map(|next| {
            upper[column + next]
                + (lower[column + next] - upper[column + next]) * (row % PITCH) as f32 / PITCH as f32
        });
        let (from, to) =
            (f32x8::from_array([a, a, a, a, b, b, b, b]), f32x8::from_array([b, b, b, b, c, c, c, c]));
        from + (to - from) * f32x8::from_array([0.0, 0.25, 0.5, 0.75, 0.0, 0.25, 0.5, 0.75])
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

    #[test]
    fn a_broad_plane_does_too() {
        let bounds = Rect::new(0, 0, 131, 70);
        let broad = Broad::sample(bounds, |x, y| x * 2.0 - y);
        Lattice::sample(bounds, |first, _, _| broad.at(first))
            .for_each(|pos, value| assert_eq!(value, (2 * pos.x - pos.y) as f32));
    }
}
