//! Searches the whole map, with a bit for each tile and sixteen tiles at a time.

use std::ops::Range;

use rayon::prelude::*;
use wide::u8x16;

use super::technique::bit_grid::for_each_run;
use crate::content::BlockId;
use crate::world::{Grid, Rect, TilePos};

/// A bit for each of sixteen tiles, which is set if it holds `block`.
#[inline]
pub(super) fn places_of(block: BlockId, tiles: &[BlockId; 16]) -> u16 {
    let ids = u8x16::from_array(std::array::from_fn(|lane| tiles[lane].0));
    ids.simd_eq(u8x16::splat(block.0)).to_bitmask() as u16
}

/// Where some kinds of block are.
pub(super) struct Marks(Grid<u64>);

impl Marks {
    pub fn of(blocks: &Grid<BlockId>, wanted: &[BlockId]) -> Self {
        let mut words = Grid::filled((blocks.width() + 63) / 64, blocks.height(), 0);
        words.par_rows_mut().for_each(|(y, words)| {
            let (whole, rest) = blocks.row(y).as_chunks::<64>();
            for &block in wanted {
                for (word, tiles) in words.iter_mut().zip(whole) {
                    let quarters = tiles.as_chunks::<16>().0.iter();
                    *word |=
                        quarters.rfold(0, |bits, sixteen| bits << 16 | u64::from(places_of(block, sixteen)));
                }
            }
            for (x, block) in (whole.len() * 64..).zip(rest) {
                words[x / 64] |= u64::from(wanted.contains(block)) << (x % 64);
            }
        });
        Self(words)
    }

    /// `pos` lies on the map.
    pub fn add(&mut self, pos: TilePos) {
        self.0[TilePos::new(pos.x / 64, pos.y)] |= 1 << (pos.x % 64);
    }

    /// Takes the marks from each column above its row.
    pub fn clear_above(&mut self, rows: &[i32]) {
        for (index, rows) in (0..).zip(rows.chunks(64)) {
            let (mut rising, mut kept): (Vec<(i32, u32)>, u64) = (rows.iter().copied().zip(0..).collect(), 0);
            rising.sort_unstable();
            let mut y = 0;
            for (row, bit) in rising {
                (y..row).for_each(|y| self.0[TilePos::new(index, y)] &= kept);
                (y, kept) = (row, kept | 1 << bit);
            }
        }
    }

    /// `area` lies on the map, and is not empty.
    pub fn any_in(&self, area: Rect) -> bool {
        (area.x / 64..=(area.right() - 1) / 64).any(|index| {
            let bits = u64::MAX << (area.x - index * 64).max(0)
                & u64::MAX >> (index * 64 + 64 - area.right()).max(0);
            area.rows().any(|y| self.0[TilePos::new(index, y)] & bits != 0)
        })
    }

    /// The columns of each run of marks in row `y`.
    pub fn runs(&self, y: i32) -> Vec<Range<i32>> {
        let mut runs: Vec<Range<i32>> = Vec::new();
        for_each_run(self.0.row(y), |run| match runs.last_mut() {
            Some(last) if last.end == run.start as i32 => last.end = run.end as i32,
            _ => runs.push(run.start as i32..run.end as i32),
        });
        runs
    }

    /// The columns between those runs, on a map of this width.
    pub fn gaps(&self, y: i32, width: i32) -> Vec<Range<i32>> {
        let runs = self.runs(y);
        let starts = [0].into_iter().chain(runs.iter().map(|run| run.end));
        let ends = runs.iter().map(|run| run.start).chain([width]);
        starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty()).collect()
    }

    /// The marked tiles, row by row, that have an unmarked one `dx` columns and `dy` rows away. Each is -1, 0 or 1,
    /// and there is no tile beyond the top and the bottom.
    pub fn facing(&self, dx: i32, dy: i32) -> Vec<TilePos> {
        let mut found = Vec::new();
        for y in (-dy).max(0)..self.0.height() - dy.max(0) {
            let others = self.0.row(y + dy);
            for (index, &own) in self.0.row(y).iter().enumerate().filter(|(_, own)| **own != 0) {
                let word = |index: usize| others.get(index).copied().unwrap_or(0);
                let mut edge = own
                    & !match dx {
                        -1 => word(index) << 1 | word(index.wrapping_sub(1)) >> 63,
                        1 => word(index) >> 1 | word(index + 1) << 63,
                        _ => word(index),
                    };
                while edge != 0 {
                    found.push(TilePos::new(index as i32 * 64 + edge.trailing_zeros() as i32, y));
                    edge &= edge - 1;
                }
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Dice;

    #[test]
    fn runs_go_on_across_words_and_stop_where_marks_are_cleared() {
        let mut marks = Marks::of(&Grid::filled(150, 3, BlockId::AIR), &[BlockId::AIR]);
        marks.clear_above(&[vec![0; 70], vec![2; 10], vec![1; 70]].concat());
        assert_eq!(
            [0, 1, 2].map(|y| marks
                .runs(y)
                .into_iter()
                .flat_map(|run| [run.start, run.end])
                .collect::<Vec<_>>()),
            [vec![0, 70], vec![0, 70, 80, 150], vec![0, 150]]
        );
    }

    #[test]
    fn it_finds_what_a_look_at_every_tile_finds() {
        let blocks = Grid::from_fn(150, 9, |pos| BlockId(Dice(1).bits(pos) as u8 % 4));
        let (wanted, bounds) = ([BlockId(1), BlockId(3)], blocks.bounds());
        let is_marked = |pos: TilePos| blocks.get(pos).is_some_and(|block| wanted.contains(&block));
        for area in (0..147).map(|x| Rect::new(x, x % 9, 3, 1)) {
            assert_eq!(Marks::of(&blocks, &wanted).any_in(area), area.positions().any(is_marked), "{area:?}");
        }
        for (dx, dy) in [(-1, 0), (1, 0), (0, -1), (0, 1)] {
            let is_edge = |&pos: &TilePos| {
                is_marked(pos) && !is_marked(pos.offset(dx, dy)) && bounds.rows().contains(&(pos.y + dy))
            };
            assert_eq!(
                Marks::of(&blocks, &wanted).facing(dx, dy),
                bounds.positions().filter(is_edge).collect::<Vec<_>>()
            );
        }
    }
}
