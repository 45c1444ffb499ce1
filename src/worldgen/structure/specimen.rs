//! A plant that is grown once and planted many times.

use std::collections::BTreeMap;

use pathfinding::directed::bfs::bfs_reach;

use super::Species;
use crate::content::{BlockId, ContentError};
use crate::world::{Dice, Grid, Rect, TilePos};
use crate::worldgen::canvas::Canvas;

pub(crate) struct Specimen {
    /// From its root, each with whether it is of the trunk. Every one is joined to the root.
    tiles: Vec<(TilePos, bool)>,
    area: Rect,
    /// Those of its trunk and of its leaves.
    blocks: [BlockId; 2],
    /// Air or water.
    medium: BlockId,
    pub is_tree: bool,
}

impl Specimen {
    pub fn of(species: &Species, size: f64, dice: Dice) -> Result<Self, ContentError> {
        let (traits, grown): (_, BTreeMap<TilePos, BlockId>) = (&species.traits, species.grow(size, dice)?);
        let reach = grown
            .keys()
            .fold(Rect::around(TilePos::default(), 0, 0), |reach, &pos| reach.union(Rect::around(pos, 0, 0)));
        let mut picture: Grid<Option<BlockId>> = Grid::filled(reach.width, reach.height, None);
        grown.iter().for_each(|(pos, &block)| picture[pos.offset(-reach.x, -reach.y)] = Some(block));
        let block_at = |pos: TilePos| picture.get(pos.offset(-reach.x, -reach.y)).flatten();
        let beside = |&pos: &TilePos| {
            Rect::around(pos, 1, 1).positions().filter(|&near| near.y <= 0 && block_at(near).is_some())
        };
        let tiles: Vec<(TilePos, bool)> = bfs_reach(TilePos::default(), beside)
            .map(|pos| (pos, block_at(pos) != Some(traits.leaves)))
            .collect();
        Ok(Self {
            area: tiles
                .iter()
                .map(|&(pos, _)| Rect::around(pos, 0, 0))
                .reduce(Rect::union)
                .unwrap_or_default(),
            tiles,
            blocks: [traits.trunk, traits.leaves],
            medium: if traits.submerged { BlockId::WATER } else { BlockId::AIR },
            is_tree: traits.trunk == BlockId::TRUNK,
        })
    }

    pub fn area_at(&self, root: TilePos, is_mirrored: bool) -> Rect {
        let left = if is_mirrored { 1 - self.area.right() } else { self.area.x };
        Rect { x: root.x + left, y: root.y + self.area.y, ..self.area }
    }

    /// Plants it if there is room, with other `blocks` for its trunk and leaves where they are given.
    pub fn plant(
        &self,
        canvas: &mut Canvas,
        root: TilePos,
        is_mirrored: bool,
        blocks: [Option<BlockId>; 2],
        needs_daylight: bool,
    ) -> bool {
        let [trunk, leaves] = [0, 1].map(|part| blocks[part].unwrap_or(self.blocks[part]));
        let placed = || {
            self.tiles.iter().map(|&(pos, is_trunk)| {
                (root.offset(if is_mirrored { -pos.x } else { pos.x }, pos.y), is_trunk)
            })
        };
        if canvas.blocks[root] != self.medium || !canvas.bounds().encloses(self.area_at(root, is_mirrored)) {
            return false;
        }
        // It may lean on the ground or on another plant here and there.
        let mut spare = self.tiles.len() / 10;
        for (pos, _) in placed() {
            let (block, wall) = (canvas.blocks[pos], canvas.walls[pos]);
            let is_indoors = needs_daylight && wall != BlockId::AIR && !canvas.table[wall].backdrop;
            let is_solid = canvas.table[block].is_solid();
            let is_astray = !is_solid
                && (is_indoors
                    || (block == BlockId::WATER) != (self.medium == BlockId::WATER)
                    || block == BlockId::MAGMA);
            if is_astray || (is_solid && spare == 0) {
                return false;
            }
            spare -= usize::from(is_solid);
        }
        for (pos, is_trunk) in placed() {
            // The trunk goes on down where the ground falls away.
            for pos in (0..if is_trunk && pos.y == root.y { 3 } else { 1 }).map(|down| pos.offset(0, down)) {
                if canvas.blocks.get(pos) == Some(self.medium) {
                    canvas.blocks[pos] = if is_trunk { trunk } else { leaves };
                }
            }
        }
        true
    }
}
