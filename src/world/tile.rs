//! What one place holds, and the three arrays that hold it for a whole map.

use super::{Grid, Rect, TilePos};
use crate::content::BlockId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fluid {
    Water,
    Magma,
}

impl Fluid {
    /// The block that stands for it in templates, reports and the hotbar.
    pub const fn block(self) -> BlockId {
        match self {
            Self::Water => BlockId::WATER,
            Self::Magma => BlockId::MAGMA,
        }
    }

    pub const fn of_block(block: BlockId) -> Option<Self> {
        match block {
            BlockId::WATER => Some(Self::Water),
            BlockId::MAGMA => Some(Self::Magma),
            _ => None,
        }
    }
}

/// A fluid and how much of it there is, in one byte: the top bit is set for magma.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Liquid(u8);

impl Liquid {
    pub const NONE: Self = Self(0);
    /// The level of a tile that is filled to the brim.
    pub const FULL: u8 = 64;
    const MAGMA_BIT: u8 = 0x80;

    pub const fn new(fluid: Fluid, level: u8) -> Self {
        debug_assert!(level <= Self::FULL);
        match fluid {
            Fluid::Magma if level > 0 => Self(level | Self::MAGMA_BIT),
            _ => Self(level),
        }
    }

    pub const fn full(fluid: Fluid) -> Self {
        Self::new(fluid, Self::FULL)
    }

    pub const fn level(self) -> u8 {
        self.0 & !Self::MAGMA_BIT
    }

    pub const fn fluid(self) -> Option<Fluid> {
        match self.0 {
            0 => None,
            1..Self::MAGMA_BIT => Some(Fluid::Water),
            _ => Some(Fluid::Magma),
        }
    }

    /// The fluid, if it fills at least half of the tile.
    pub const fn deep_fluid(self) -> Option<Fluid> {
        if self.level() >= Self::FULL / 2 { self.fluid() } else { None }
    }

    pub const fn to_byte(self) -> u8 {
        self.0
    }

    pub const fn from_byte(byte: u8) -> Option<Self> {
        if Self(byte).level() <= Self::FULL && byte != Self::MAGMA_BIT { Some(Self(byte)) } else { None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tile {
    pub block: BlockId,
    /// The block whose look the back wall has; air where there is none.
    pub wall: BlockId,
    pub liquid: Liquid,
}

impl Tile {
    /// What maps and reports show: a liquid that fills half of the tile or more, else the block.
    #[inline]
    pub const fn shown_block(self) -> BlockId {
        match self.liquid.deep_fluid() {
            Some(fluid) => fluid.block(),
            None => self.block,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layers {
    pub blocks: Grid<BlockId>,
    pub walls: Grid<BlockId>,
    pub liquids: Grid<Liquid>,
}

impl Layers {
    pub fn empty(width: i32, height: i32) -> Self {
        Self {
            blocks: Grid::filled(width, height, BlockId::AIR),
            walls: Grid::filled(width, height, BlockId::AIR),
            liquids: Grid::filled(width, height, Liquid::NONE),
        }
    }

    #[inline]
    pub fn tile(&self, pos: TilePos) -> Option<Tile> {
        let block = self.blocks.get(pos)?;
        Some(Tile { block, wall: self.walls[pos], liquid: self.liquids[pos] })
    }

    pub fn set(&mut self, pos: TilePos, tile: Tile) {
        self.blocks[pos] = tile.block;
        self.walls[pos] = tile.wall;
        self.liquids[pos] = tile.liquid;
    }

    pub fn row(&self, y: i32) -> impl Iterator<Item = Tile> {
        let layers = self.blocks.row(y).iter().zip(self.walls.row(y)).zip(self.liquids.row(y));
        layers.map(|((&block, &wall), &liquid)| Tile { block, wall, liquid })
    }

    pub fn crop(&self, area: Rect) -> Self {
        Self {
            blocks: self.blocks.crop(area),
            walls: self.walls.crop(area),
            liquids: self.liquids.crop(area),
        }
    }

    pub fn paste(&mut self, corner: TilePos, patch: &Self) {
        self.blocks.paste(corner, &patch.blocks);
        self.walls.paste(corner, &patch.walls);
        self.liquids.paste(corner, &patch.liquids);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn liquid_shows_from_half_full() {
        let with = |level| Tile { liquid: Liquid::new(Fluid::Magma, level), ..Tile::default() }.shown_block();
        assert_eq!(with(Liquid::FULL / 2 - 1), BlockId::AIR);
        assert_eq!(with(Liquid::FULL / 2), BlockId::MAGMA);
    }

    #[test]
    fn no_magma_is_no_liquid() {
        assert_eq!(Liquid::new(Fluid::Magma, 0), Liquid::NONE);
    }
}
