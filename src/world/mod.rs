//! Tiles, chunks, coordinates and landmarks.

mod biome_map;
mod burrows;
pub(crate) mod challenge;
mod chunks;
mod climate;
pub(crate) mod colony;
pub(crate) mod contour;
pub(crate) mod fauna;
mod geometry;
mod grid;
mod landmark;
mod light;
mod name;
mod seed;
mod size;
#[cfg(test)]
mod sketch;
mod tile;

use std::sync::Arc;

use xxhash_rust::xxh3::Xxh3;

pub(crate) use biome_map::BiomeMap;
pub(crate) use burrows::Density;
pub(crate) use chunks::{CHUNK_SIDE, ChunkPos, Revision};
pub(crate) use climate::Climate;
pub use geometry::{Rect, TilePos};
pub(crate) use grid::Grid;
pub(crate) use landmark::Landmark;
pub(crate) use light::{Glow, LightMap};
pub(crate) use name::WorldName;
pub(crate) use seed::Dice;
pub use seed::Seed;
pub use size::{Size, SizeError};
pub(crate) use tile::{Fluid, Layers, Liquid, Tile};

use crate::content::{BlockId, BlockTable, Substance};
use burrows::Burrows;
use challenge::Challenge;
use chunks::ChangeLog;
use colony::Antland;
use fauna::Fauna;

/// How a world came to be.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Origin {
    pub generator: String,
    pub generator_version: u32,
    pub seed: Seed,
    pub stages: Vec<String>,
    /// Parameters that were changed from the recipe's, as `stage.parameter=value`.
    pub overrides: Vec<String>,
}

/// A map of tiles, with its biomes and landmarks.
#[derive(Clone)]
pub struct World {
    pub(crate) name: WorldName,
    pub(crate) origin: Origin,
    pub(crate) blocks: Arc<BlockTable>,
    pub(crate) biomes: BiomeMap,
    pub(crate) landmarks: Vec<Landmark>,
    pub(crate) spawn: TilePos,
    /// For each column, the row at which the sky ends and the underground begins.
    pub(crate) horizon: Vec<i32>,
    /// For each column, at the surface. Empty if the generator has no climate.
    pub(crate) climate: Vec<Climate>,
    /// `None` if the generator has no wildlife.
    pub(crate) fauna: Option<Fauna>,
    pub(crate) antland: Antland,
    pub(crate) burrows: Burrows,
    pub(crate) challenge: Option<Challenge>,
    layers: Layers,
    changes: ChangeLog,
}

impl World {
    pub(crate) fn new(origin: Origin, blocks: Arc<BlockTable>, layers: Layers, biomes: BiomeMap) -> Self {
        Self {
            name: WorldName::tidied(&format!("{} {}", origin.generator, origin.seed)),
            origin,
            blocks,
            biomes,
            landmarks: Vec::new(),
            spawn: TilePos::new(0, 0),
            horizon: vec![layers.blocks.height(); layers.blocks.width() as usize],
            climate: Vec::new(),
            fauna: None,
            antland: Antland::default(),
            burrows: Burrows::default(),
            challenge: None,
            changes: ChangeLog::new(layers.blocks.bounds()),
            layers,
        }
    }

    /// One of air, which no generator has made.
    pub(crate) fn empty(name: &str, blocks: Arc<BlockTable>, [width, height]: [i32; 2]) -> Self {
        let origin = Origin {
            generator: name.into(),
            generator_version: 1,
            seed: Seed::from(0),
            stages: Vec::new(),
            overrides: Vec::new(),
        };
        let layers = Layers::empty(width, height);
        let biomes = BiomeMap::new(layers.blocks.bounds());
        Self::new(origin, blocks, layers, biomes)
    }

    /// The width and height in tiles.
    pub fn size(&self) -> Size {
        self.layers.blocks.size()
    }

    /// The tile that holds the feet of a new player.
    pub fn spawn(&self) -> TilePos {
        self.spawn
    }

    /// The name of the block at `pos`, or of the liquid that fills it. `None` outside the world.
    pub fn block_name(&self, pos: TilePos) -> Option<&str> {
        self.tile(pos).map(|tile| self.blocks[tile.shown_block()].name.as_str())
    }

    /// A hash of the tiles alone. Equal worlds have equal hashes on every platform.
    pub fn tile_hash(&self) -> u64 {
        // Blocks count by name, so that the hash outlives a change of ids.
        let names: [u32; 256] =
            self.blocks.lookup(|block| xxhash_rust::xxh3::xxh3_64(block.name.as_bytes()) as u32);
        let mut hasher = Xxh3::new();
        hasher.update(&self.size().width().to_le_bytes());
        let mut row: Vec<[u8; 8]> = Vec::new();
        for y in self.bounds().rows() {
            row.clear();
            row.extend(self.layers.row(y).map(|tile| {
                let (block, wall) = (names[usize::from(tile.block.0)], names[usize::from(tile.wall.0)]);
                (u64::from(block) << 32 | u64::from(wall ^ u32::from(tile.liquid.to_byte()))).to_le_bytes()
            }));
            hasher.update(row.as_flattened());
        }
        hasher.digest()
    }

    pub(crate) fn bounds(&self) -> Rect {
        self.layers.blocks.bounds()
    }

    pub(crate) fn layers(&self) -> &Layers {
        &self.layers
    }

    #[inline]
    pub(crate) fn tile(&self, pos: TilePos) -> Option<Tile> {
        self.layers.tile(pos)
    }

    #[inline]
    pub(crate) fn liquid(&self, pos: TilePos) -> Liquid {
        self.layers.liquids.get(pos).unwrap_or_default()
    }

    /// Beyond the edge everything is solid, so that nothing leaves the world.
    #[inline]
    pub(crate) fn substance(&self, pos: TilePos) -> Substance {
        self.layers.blocks.get(pos).map_or(Substance::Solid, |block| self.blocks[block].substance)
    }

    #[inline]
    pub(crate) fn is_solid(&self, pos: TilePos) -> bool {
        self.substance(pos) == Substance::Solid
    }

    #[inline]
    pub(crate) fn is_ladder(&self, pos: TilePos) -> bool {
        self.substance(pos) == Substance::Ladder
    }

    /// Whether its block hurts, or the liquid that fills it.
    #[inline]
    pub(crate) fn is_harmful(&self, pos: TilePos) -> bool {
        let is_harmful = |block: BlockId| self.blocks[block].harmful;
        self.layers.blocks.get(pos).is_some_and(|block| {
            is_harmful(block)
                || self.layers.liquids[pos].deep_fluid().is_some_and(|fluid| is_harmful(fluid.block()))
        })
    }

    /// Whether daylight falls on a tile directly: it is above the ground, with nothing built or buried behind it.
    pub(crate) fn is_outdoors(&self, pos: TilePos) -> bool {
        let wall = self.layers.walls.get(pos).unwrap_or_default();
        (wall == BlockId::AIR || self.blocks[wall].backdrop) && !self.is_underground(pos)
    }

    pub(crate) fn is_underground(&self, pos: TilePos) -> bool {
        pos.y >= self.horizon[self.bounds().nearest(pos).x as usize]
    }

    /// The tile on the ground of a column. It is sought near the horizon, which leaves planetoids out.
    pub(crate) fn surface_at(&self, x: i32) -> Option<TilePos> {
        const HORIZON_REACH: i32 = 16;
        let horizon = *self.horizon.get(usize::try_from(x).ok()?)?;
        let rows = (horizon - HORIZON_REACH).max(1)..(horizon + 2).min(self.bounds().bottom());
        rows.map(|y| TilePos::new(x, y)).find(|&pos| self.is_solid(pos)).map(TilePos::above)
    }

    /// The name of the building that `pos` is in, or else that of its biome.
    pub(crate) fn place_name(&self, pos: TilePos) -> &str {
        let is_walled = |landmark: &Landmark| {
            let wall_at = |pos: TilePos| self.layers.walls.get(pos).filter(|&wall| wall != BlockId::AIR);
            wall_at(pos).is_some()
                && landmark.rooms.first().is_some_and(|room| wall_at(room.centre()) == wall_at(pos))
        };
        let is_inside = |landmark: &&Landmark| {
            landmark.area.contains(pos)
                && (is_walled(landmark) || landmark.rooms.iter().any(|room| room.contains(pos)))
        };
        self.landmarks.iter().find(is_inside).map_or(self.biomes.at(pos).title(), Landmark::title)
    }

    /// Does nothing outside the world.
    pub(crate) fn set_tile(&mut self, pos: TilePos, tile: Tile) {
        let Some(old) = self.tile(pos).filter(|&old| old != tile) else { return };
        if self.blocks[old.block].is_solid() != self.blocks[tile.block].is_solid() {
            self.burrows.densities.remove(&pos);
            self.burrows.built.remove(&pos);
        }
        self.layers.set(pos, tile);
        self.changes.record(pos);
    }

    pub(crate) fn set_liquid(&mut self, pos: TilePos, liquid: Liquid) {
        self.set_tile(pos, Tile { liquid, ..self.tile(pos).unwrap_or_default() });
    }

    /// Replaces the block and keeps the back wall. A solid block takes the place of any liquid.
    pub(crate) fn set_block(&mut self, pos: TilePos, block: BlockId) {
        let Some(old) = self.tile(pos) else { return };
        let tile = match Fluid::of_block(block) {
            Some(fluid) => Tile { block: BlockId::AIR, liquid: Liquid::full(fluid), ..old },
            None if self.blocks[block].is_solid() => Tile { block, liquid: Liquid::NONE, ..old },
            None => Tile { block, ..old },
        };
        self.set_tile(pos, tile);
    }

    /// As a template does: any liquid goes, and `None` keeps the back wall.
    pub(crate) fn lay(&mut self, pos: TilePos, block: BlockId, wall: Option<BlockId>) {
        let wall = wall.unwrap_or(self.tile(pos).unwrap_or_default().wall);
        self.set_tile(pos, Tile { wall, ..Tile::default() });
        self.set_block(pos, block);
    }

    /// The revision of the latest change anywhere.
    pub(crate) fn revision(&self) -> Revision {
        self.changes.latest()
    }

    /// The revision of the latest change in or right beside a chunk that `area` touches.
    pub(crate) fn revision_in(&self, area: Rect) -> Revision {
        self.changes.latest_in(area)
    }

    /// How many tiles show each block, by id.
    pub(crate) fn census(&self) -> [u64; 256] {
        let mut counts = [0; 256];
        for tile in self.bounds().rows().flat_map(|y| self.layers.row(y)) {
            counts[usize::from(tile.shown_block().0)] += 1;
        }
        counts
    }
}

impl std::fmt::Debug for World {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "World({:?}, {})", self.name.as_str(), self.size())
    }
}
