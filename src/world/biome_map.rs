use std::collections::BTreeMap;

use super::{Grid, Rect, TilePos};
use crate::content::Biome;

/// The biome of every square of a few tiles.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BiomeMap {
    bounds: Rect,
    pub cells: Grid<Biome>,
}

impl BiomeMap {
    pub const CELL_SIDE: i32 = 4;

    pub fn new(bounds: Rect) -> Self {
        let cells = bounds.in_cells_of(Self::CELL_SIDE);
        Self { bounds, cells: Grid::filled(cells.width, cells.height, Biome::default()) }
    }

    /// Outside the world, the biome at its nearest edge.
    #[inline]
    pub fn at(&self, pos: TilePos) -> Biome {
        let pos = self.bounds.nearest(pos);
        self.cells[TilePos::new(pos.x / Self::CELL_SIDE, pos.y / Self::CELL_SIDE)]
    }

    /// Gives `biome` to the cells of `area` whose middle tile `belongs`.
    pub fn paint(&mut self, area: Rect, biome: Biome, belongs: impl Fn(TilePos) -> bool) {
        for cell in area.intersection(self.bounds).in_cells_of(Self::CELL_SIDE).positions() {
            if belongs(self.tiles_of(cell).centre()) {
                self.cells[cell] = biome;
            }
        }
    }

    /// How many tiles each biome that occurs covers.
    pub fn census(&self) -> BTreeMap<Biome, u64> {
        let mut counts = [0; Biome::ALL.len()];
        for cell in self.cells.bounds().positions() {
            counts[self.cells[cell] as usize] += self.tiles_of(cell).area() as u64;
        }
        Biome::ALL.into_iter().zip(counts).filter(|(_, count)| *count > 0).collect()
    }

    fn tiles_of(&self, cell: TilePos) -> Rect {
        let side = Self::CELL_SIDE;
        Rect::new(cell.x * side, cell.y * side, side, side).intersection(self.bounds)
    }
}
