//! The map while stages work on it. Water and magma are blocks here, like any other.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::land::Geography;
use super::level::Level;
use crate::content::{BlockId, BlockTable};
use crate::world::{BiomeMap, Fluid, Grid, Landmark, Layers, Liquid, Origin, Rect, Size, TilePos, World};

/// Counts and lengths in recipes are for a square map of this side.
const REFERENCE_SIDE: f64 = 500.0;

#[derive(Clone)]
pub(super) struct Canvas {
    pub table: Arc<BlockTable>,
    pub blocks: Grid<BlockId>,
    pub walls: Grid<BlockId>,
    pub biomes: BiomeMap,
    /// For each column, the row at which the underground begins.
    pub horizon: Vec<i32>,
    pub landmarks: Vec<Landmark>,
    /// What the stage `land` has worked out, if there is one.
    pub geography: Option<Arc<Geography>>,
    /// Places in caves that a tunnel should lead to.
    pub openings: Vec<TilePos>,
    /// What makes it a challenge, if it is one.
    pub level: Option<Level>,
    /// The block and the wall of every tile of a structure.
    built: Vec<(TilePos, BlockId, BlockId)>,
}

impl Canvas {
    pub fn new(size: Size, table: Arc<BlockTable>) -> Self {
        let blocks = Grid::filled(size.width(), size.height(), BlockId::AIR);
        Self {
            table,
            walls: blocks.clone(),
            biomes: BiomeMap::new(blocks.bounds()),
            horizon: vec![size.height(); size.width() as usize],
            blocks,
            landmarks: Vec::new(),
            geography: None,
            openings: Vec::new(),
            level: None,
            built: Vec::new(),
        }
    }

    /// An empty one of the same size.
    pub fn blank(&self) -> Self {
        Self::new(self.blocks.size(), self.table.clone())
    }

    pub fn bounds(&self) -> Rect {
        self.blocks.bounds()
    }

    /// The row at `share` of the way down.
    pub fn row_at(&self, share: f64) -> i32 {
        (f64::from(self.blocks.height()) * share) as i32
    }

    /// The whole rows between two shares of the way down.
    pub fn band(&self, shares: Range<f64>) -> Rect {
        Rect::spanning(self.bounds().columns(), self.row_at(shares.start)..self.row_at(shares.end))
    }

    /// How many times longer the side of this map is than that of the reference, were it square.
    fn stretch(&self) -> f64 {
        ((self.bounds().area() as f64).sqrt() / REFERENCE_SIDE).max(1.0)
    }

    /// Features grow in number and in size, so that together they cover the same share of any map.
    pub fn scaled_count(&self, count: u32) -> u32 {
        (f64::from(count) * self.stretch()).round() as u32
    }

    pub fn scaled_length(&self, length: f64) -> f64 {
        let shorter_side = f64::from(self.blocks.height().min(self.blocks.width()));
        length * self.stretch().sqrt().min(shorter_side / REFERENCE_SIDE)
    }

    /// Whether `area` keeps clear of every landmark.
    pub fn is_unclaimed(&self, area: Rect) -> bool {
        !self.landmarks.iter().any(|landmark| landmark.area.overlaps(area))
    }

    pub fn is_built_over(&self, area: Rect) -> bool {
        self.landmarks.iter().any(|landmark| landmark.built && landmark.area.overlaps(area))
    }

    /// The first row at or below `from` in which column `x` holds anything but air.
    pub fn first_block_below(&self, from: TilePos) -> Option<TilePos> {
        let column = (from.y.max(0)..self.blocks.height()).map(|y| TilePos::new(from.x, y));
        column.into_iter().find(|&pos| self.blocks[pos] != BlockId::AIR)
    }

    /// Sets a tile of a structure, which no later stage can change. `None` keeps the back wall.
    pub fn build(&mut self, pos: TilePos, block: BlockId, wall: Option<BlockId>) {
        if let Some(old_wall) = self.walls.get(pos) {
            let wall = wall.unwrap_or(old_wall);
            (self.blocks[pos], self.walls[pos]) = (block, wall);
            self.built.push((pos, block, wall));
        }
    }

    /// The tiles that structures keep filled.
    pub fn blocks_of_structures(&self) -> impl Iterator<Item = TilePos> {
        self.built.iter().filter(|(_, block, _)| *block != BlockId::AIR).map(|(pos, ..)| *pos)
    }

    /// The tiles that structures keep empty and without a back wall.
    pub fn open_air_of_structures(&self) -> impl Iterator<Item = TilePos> {
        self.built
            .iter()
            .filter(|(_, block, wall)| [*block, *wall] == [BlockId::AIR; 2])
            .map(|(pos, ..)| *pos)
    }

    pub fn restore_structures(&mut self) {
        for &(pos, block, wall) in &self.built {
            (self.blocks[pos], self.walls[pos]) = (block, wall);
        }
    }

    pub fn into_world(mut self, origin: Origin) -> World {
        let mut liquids = Grid::filled(self.blocks.width(), self.blocks.height(), Liquid::NONE);
        self.blocks.par_rows_mut().zip(liquids.par_rows_mut()).for_each(|((_, blocks), (_, liquids))| {
            for (block, liquid) in blocks.iter_mut().zip(liquids) {
                *liquid = Fluid::of_block(*block).map_or(Liquid::NONE, Liquid::full);
                *block = if *liquid == Liquid::NONE { *block } else { BlockId::AIR };
            }
        });
        let layers = Layers { blocks: self.blocks, walls: self.walls, liquids };
        let mut world = World::new(origin, self.table, layers, self.biomes);
        world.landmarks = self.landmarks;
        world.horizon = self.horizon;
        world.climate = self.geography.map(|geography| geography.climate.clone()).unwrap_or_default();
        if let Some(Level { spawn, challenge }) = self.level {
            (world.spawn, world.challenge) = (spawn, Some(challenge));
        }
        world
    }
}
