//! Meshes what grows in a mass: caps, stalks and thick trunks. Wedges smooth the steps of their outlines.

use super::ground::{Neighbourhood, QUARTERS, border, tile_of};
use super::quads::{Quads, Style, corner_of};
use crate::app::art::Form;
use crate::content::BlockId;
use crate::world::{Rect, TilePos, World};

/// Its outline follows the tiles of the same block, and it grows out of the ground and into a cap.
pub(super) fn add(quads: &mut Quads, around: &Neighbourhood) {
    let block = around.tile(0, 0).block;
    let is_open = |dx: i32, dy: i32| {
        let is_wedged = || {
            let wedge = wedge_in(around, around.pos.offset(dx, dy));
            wedge.is_some_and(|(of, _)| of == block) && (dx == 0 || dy == 0)
        };
        let other = around.tile(dx, dy).block;
        let is_cap = (dx, dy) == (0, -1) && matches!(around.art.block(other).form, Form::Mass);
        other != block && !is_cap && (dx != 0 || around.ground(dx, dy).is_none()) && !is_wedged()
    };
    let sheets = QUARTERS.map(|quarter| around.art.block(block).sheets[border(quarter, is_open) as usize]);
    around.add_quarters(quads, sheets, style_of(around.world, block));
}

/// In an empty tile.
pub(super) fn add_wedge(quads: &mut Quads, around: &Neighbourhood) {
    if let Some((block, corner)) = wedge_in(around, around.pos) {
        let wedge = tile_of(around.art.block(block).wedges[corner], around.pos);
        quads.put(wedge, corner_of(around.pos), style_of(around.world, block));
    }
}

/// A thick or crooked trunk cannot be put together from upright lengths.
pub(super) fn is_crooked(world: &World, pos: TilePos) -> bool {
    let is_same = |other: TilePos| block_at(world, other) == block_at(world, pos);
    Rect::around(pos, 1, 1).positions().any(|other| other.x != pos.x && is_same(other))
}

/// The block that meets an empty tile on two sides and no more, and the quarter between those sides.
fn wedge_in(around: &Neighbourhood, pos: TilePos) -> Option<(BlockId, usize)> {
    let at = |dx: i32, dy: i32| block_at(around.world, pos.offset(dx, dy));
    if at(0, 0) != BlockId::AIR {
        return None;
    }
    QUARTERS.into_iter().enumerate().find_map(|(quarter, (dx, dy))| {
        let block = at(dx, 0);
        let is_step =
            block != BlockId::AIR && at(0, dy) == block && at(-dx, 0) != block && at(0, -dy) != block;
        (is_step && !around.art.block(block).wedges.is_empty()).then_some((block, quarter))
    })
}

fn block_at(world: &World, pos: TilePos) -> BlockId {
    world.tile(pos).unwrap_or_default().block
}

fn style_of(world: &World, block: BlockId) -> Style {
    Style::PLAIN.glowing(if world.blocks[block].glow == [0.0; 3] { 0.0 } else { 0.7 })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::art::Art;
    use crate::content::Content;

    #[test]
    fn a_wedge_fills_a_step_in_a_mass_but_not_a_notch_or_a_step_in_the_ground() {
        let art = Art::paint(&Content::built_in()).unwrap();
        let mut world = World::sketch(".....#. ....###");
        let cap = world.blocks.find("cap").unwrap();
        for (x, y) in [(0, 1), (1, 1), (2, 1), (3, 1), (1, 0), (3, 0)] {
            world.set_block(TilePos::new(x, y), cap);
        }
        let around = Neighbourhood::of(&world, &art, TilePos::default());
        assert_eq!([0, 2, 6].map(|x| wedge_in(&around, TilePos::new(x, 0))), [Some((cap, 3)), None, None]);
    }
}
