//! Keeps a mesh for each chunk near the camera, and rebuilds one only when its tiles change.

use std::collections::BTreeMap;

use super::quads::Quads;
use super::{burrow, ground, props};
use crate::app::art::Art;
use crate::world::{CHUNK_SIDE, ChunkPos, Rect, Revision, TilePos, World};

#[derive(Default)]
pub(crate) struct ChunkMesh {
    pub walls: Quads,
    /// Trunks, ladders and dressing: what the player walks in front of.
    pub props: Quads,
    /// Leaves, which hang over the trunks.
    pub crowns: Quads,
    pub ground: Quads,
    /// Tiles whose sprites change from frame to frame.
    pub animated: Vec<TilePos>,
    revision: Revision,
}

#[derive(Default)]
pub(crate) struct Chunks {
    meshes: BTreeMap<ChunkPos, ChunkMesh>,
    /// The tiles whose chunks are drawn.
    shown: Rect,
    /// How many meshes the latest update built.
    pub rebuilt: usize,
}

impl Chunks {
    pub fn update(&mut self, world: &World, art: &Art, view: Rect) {
        /// Crowns and dressing reach this far out of their tiles.
        const OVERHANG: i32 = 2;
        self.shown = view.grown(OVERHANG).intersection(world.bounds());
        let kept = self.shown.grown(CHUNK_SIDE);
        self.meshes.retain(|chunk, _| chunk.area().overlaps(kept));
        self.rebuilt = 0;
        for chunk in ChunkPos::touching(self.shown) {
            let revision = world.revision_in(chunk.area());
            if self.meshes.get(&chunk).is_none_or(|mesh| mesh.revision != revision) {
                self.meshes
                    .insert(chunk, build(world, art, chunk.area().intersection(world.bounds()), revision));
                self.rebuilt += 1;
            }
        }
    }

    /// From the bottom up, so that the leaves of one chunk hang over those of the chunk below.
    pub fn visible(&self) -> Vec<&ChunkMesh> {
        let mut meshes: Vec<&ChunkMesh> =
            ChunkPos::touching(self.shown).filter_map(|chunk| self.meshes.get(&chunk)).collect();
        meshes.reverse();
        meshes
    }

    pub fn count(&self) -> usize {
        self.meshes.len()
    }
}

fn build(world: &World, art: &Art, area: Rect, revision: Revision) -> ChunkMesh {
    let mut mesh = ChunkMesh { revision, ..ChunkMesh::default() };
    for pos in area.rows().rev().flat_map(|y| area.columns().rev().map(move |x| TilePos::new(x, y))) {
        if burrow::add(&mut mesh, world, art, pos) {
            continue;
        }
        let around = ground::Neighbourhood::of(world, art, pos);
        around.add_wall(&mut mesh.walls);
        around.add_ground(&mut mesh.ground);
        props::add(&mut mesh, &around);
    }
    mesh
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::content::{BlockId, Content};

    #[test]
    fn only_chunks_near_the_view_are_meshed_and_an_edit_rebuilds_only_its_own() {
        let art = Art::paint(&Content::built_in()).unwrap();
        let mut world = World::sketch(&format!("{} ", "#".repeat(400)).repeat(100));
        let mut chunks = Chunks::default();
        let view = Rect::new(36, 20, 40, 24);
        chunks.update(&world, &art, view);
        assert_eq!(chunks.rebuilt, 6);

        world.set_block(TilePos::new(56, 24), BlockId::AIR);
        chunks.update(&world, &art, view);
        assert_eq!(chunks.rebuilt, 1);

        chunks.update(&world, &art, Rect { x: 36 + 320, ..view });
        assert_eq!(chunks.count(), 6);
    }
}
