//! A flat array with a width and a height.

use std::ops::{Index, IndexMut};

use rayon::prelude::*;

use super::{Rect, Size, TilePos};

/// Fewer cells than this are not worth a task of their own.
const CELLS_PER_TASK: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Grid<T> {
    width: i32,
    height: i32,
    cells: Vec<T>,
}

impl<T: Copy> Grid<T> {
    pub fn filled(width: i32, height: i32, value: T) -> Self {
        Self { width, height, cells: vec![value; width as usize * height as usize] }
    }

    pub fn from_fn(width: i32, height: i32, value_at: impl FnMut(TilePos) -> T) -> Self {
        Self { width, height, cells: Rect::new(0, 0, width, height).positions().map(value_at).collect() }
    }

    /// `cells` runs row by row.
    pub fn from_cells(width: i32, height: i32, cells: Vec<T>) -> Self {
        debug_assert_eq!(cells.len(), width as usize * height as usize);
        Self { width, height, cells }
    }

    pub fn width(&self) -> i32 {
        self.width
    }

    pub fn height(&self) -> i32 {
        self.height
    }

    pub fn size(&self) -> Size {
        Size::unchecked(self.width, self.height)
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width, self.height)
    }

    pub fn cells(&self) -> &[T] {
        &self.cells
    }

    pub fn cells_mut(&mut self) -> &mut [T] {
        &mut self.cells
    }

    #[inline]
    pub fn get(&self, pos: TilePos) -> Option<T> {
        self.bounds().contains(pos).then(|| self[pos])
    }

    /// Does nothing outside the grid.
    #[inline]
    pub fn set(&mut self, pos: TilePos, value: T) {
        if self.bounds().contains(pos) {
            self[pos] = value;
        }
    }

    #[inline]
    pub fn row(&self, y: i32) -> &[T] {
        &self.cells[y as usize * self.width as usize..][..self.width as usize]
    }

    #[inline]
    pub fn row_mut(&mut self, y: i32) -> &mut [T] {
        &mut self.cells[y as usize * self.width as usize..][..self.width as usize]
    }

    pub fn map<U>(&self, convert: impl Fn(T) -> U) -> Grid<U> {
        Grid {
            width: self.width,
            height: self.height,
            cells: self.cells.iter().map(|&cell| convert(cell)).collect(),
        }
    }

    /// A copy of `area`, which lies inside the grid.
    pub fn crop(&self, area: Rect) -> Self {
        let mut cells = Vec::with_capacity(area.area() as usize);
        for y in area.rows() {
            cells.extend_from_slice(&self.row(y)[area.x as usize..area.right() as usize]);
        }
        Self { width: area.width, height: area.height, cells }
    }

    /// Copies `patch` in with its top left on `corner`. It must fit.
    pub fn paste(&mut self, corner: TilePos, patch: &Self) {
        for y in 0..patch.height {
            self.row_mut(corner.y + y)[corner.x as usize..][..patch.width as usize]
                .copy_from_slice(patch.row(y));
        }
    }
}

impl<T: Copy + Send> Grid<T> {
    pub fn par_from_fn(width: i32, height: i32, value_at: impl Fn(TilePos) -> T + Sync) -> Self
    where
        T: Default,
    {
        let mut grid = Self::filled(width, height, T::default());
        grid.par_rows_mut().for_each(|(y, row)| {
            for (x, cell) in (0..).zip(row) {
                *cell = value_at(TilePos::new(x, y));
            }
        });
        grid
    }

    /// Runs of whole rows, each with the number of its first, to be worked on in parallel.
    pub fn par_bands_mut(&mut self) -> impl IndexedParallelIterator<Item = (i32, &mut [T])> {
        let width = self.width.max(1) as usize;
        let rows = (CELLS_PER_TASK / width).max(32);
        self.cells
            .par_chunks_mut(rows * width)
            .enumerate()
            .map(move |(band, cells)| ((band * rows) as i32, cells))
    }

    pub fn par_rows_mut(&mut self) -> impl IndexedParallelIterator<Item = (i32, &mut [T])> {
        let width = self.width.max(1) as usize;
        let rows = self.cells.par_chunks_mut(width).enumerate().map(|(y, row)| (y as i32, row));
        rows.with_min_len(CELLS_PER_TASK.div_ceil(width))
    }
}

impl<T> Index<TilePos> for Grid<T> {
    type Output = T;

    #[inline]
    fn index(&self, pos: TilePos) -> &T {
        debug_assert!((0..self.width).contains(&pos.x));
        &self.cells[pos.y as usize * self.width as usize + pos.x as usize]
    }
}

impl<T> IndexMut<TilePos> for Grid<T> {
    #[inline]
    fn index_mut(&mut self, pos: TilePos) -> &mut T {
        debug_assert!((0..self.width).contains(&pos.x));
        &mut self.cells[pos.y as usize * self.width as usize + pos.x as usize]
    }
}
