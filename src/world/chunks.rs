//! Remembers when each chunk last changed, so that meshes, maps and saves redo only what did.

use super::{Grid, Rect, TilePos};

pub(crate) const CHUNK_SIDE: i32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ChunkPos(TilePos);

impl ChunkPos {
    pub fn touching(area: Rect) -> impl Iterator<Item = Self> {
        area.in_cells_of(CHUNK_SIDE).positions().map(Self)
    }

    pub fn area(self) -> Rect {
        Rect::new(self.0.x * CHUNK_SIDE, self.0.y * CHUNK_SIDE, CHUNK_SIDE, CHUNK_SIDE)
    }
}

/// Counts the changes to a world since it was made or loaded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Revision(u64);

#[derive(Clone)]
pub(super) struct ChangeLog {
    latest: Revision,
    by_chunk: Grid<Revision>,
}

impl ChangeLog {
    pub fn new(bounds: Rect) -> Self {
        let chunks = bounds.in_cells_of(CHUNK_SIDE);
        Self { latest: Revision(0), by_chunk: Grid::filled(chunks.width, chunks.height, Revision(0)) }
    }

    /// A tile's look depends on its neighbours, so a change on a border counts for both sides.
    pub fn record(&mut self, pos: TilePos) {
        self.latest.0 += 1;
        for chunk in ChunkPos::touching(Rect::around(pos, 1, 1)) {
            self.by_chunk.set(chunk.0, self.latest);
        }
    }

    pub fn latest(&self) -> Revision {
        self.latest
    }

    pub fn latest_in(&self, area: Rect) -> Revision {
        ChunkPos::touching(area).filter_map(|chunk| self.by_chunk.get(chunk.0)).max().unwrap_or_default()
    }
}
