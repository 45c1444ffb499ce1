//! The tiles, in squares that are compressed on their own.

use serde::{Deserialize, Serialize};

use super::plane::Plane;
use crate::content::{BlockId, BlockTable, Substance};
use crate::world::{Grid, Layers, Liquid, Rect};

pub(super) const SIDE: i32 = 256;

/// Row by row. Those at the right and the bottom are cropped to the map.
pub(super) fn areas(bounds: Rect) -> Vec<Rect> {
    let area = |cell: crate::world::TilePos| {
        Rect::new(cell.x * SIDE, cell.y * SIDE, SIDE, SIDE).intersection(bounds)
    };
    bounds.in_cells_of(SIDE).positions().map(area).collect()
}

#[derive(Serialize, Deserialize)]
pub(super) struct Region {
    /// The block in the low byte and the liquid in the high one. They share outlines, so they share a plane.
    front: Plane,
    walls: Plane,
}

impl Region {
    pub fn encode(tiles: &Layers) -> Self {
        let front = tiles.blocks.cells().iter().zip(tiles.liquids.cells());
        let front = front.map(|(block, liquid)| u16::from_le_bytes([block.0, liquid.to_byte()])).collect();
        Self {
            front: Plane::encode(&Grid::from_cells(tiles.blocks.width(), tiles.blocks.height(), front)),
            walls: Plane::encode(&tiles.walls.map(|wall| wall.0.into())),
        }
    }

    /// `ids` gives the block in `table` for each id of the file.
    pub fn decode(&self, area: Rect, ids: &[BlockId], table: &BlockTable) -> Option<Layers> {
        let front = self.front.decode(area.width, area.height, |value| {
            let [block, liquid] = value.to_le_bytes();
            let block = *ids.get(usize::from(block))?;
            (table[block].substance != Substance::Liquid).then_some((block, Liquid::from_byte(liquid)?))
        })?;
        let walls = self.walls.decode(area.width, area.height, |wall| ids.get(usize::from(wall)).copied())?;
        Some(Layers {
            blocks: front.map(|(block, _)| block),
            liquids: front.map(|(_, liquid)| liquid),
            walls,
        })
    }
}
