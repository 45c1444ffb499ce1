//! Meshes what grows in a mass, in squares that lie between the middles of four tiles.

use super::ground::{Neighbourhood, QUARTERS, tile_of};
use super::quads::{Quads, Style, corner_of};
use crate::app::art::{Form, TILE_PIXELS};

pub(super) fn add(quads: &mut Quads, around: &Neighbourhood) {
    let block = around.tile(0, 0).block;
    let is_same = |dx: i32, dy: i32| around.tile(dx, dy).block == block;
    let form = |dx: i32, dy: i32| &around.art.block(around.tile(dx, dy).block).form;
    // It grows out of the ground or a trunk, and into whatever grows above it.
    let bears = |dx: i32, dy: i32| around.ground(dx, dy).is_some() || matches!(form(dx, dy), Form::Trunk(_));
    let grows = |dx: i32, dy: i32| matches!(form(dx, dy), Form::Mass(_) | Form::Trunk(_) | Form::Foliage(_));
    let style = Style::PLAIN.glowing(if around.world.blocks[block].glow == [0.0; 3] { 0.0 } else { 0.7 });
    for (dx, dy) in QUARTERS {
        let is_left_to_neighbour =
            (dx < 0 && is_same(dx, 0)) || (dy < 0 && is_same(0, dy) && is_same(dx, dy));
        if is_left_to_neighbour {
            continue;
        }
        let (left, top) = (dx.min(0), dy.min(0));
        let upper = [left, left + 1].map(|x| is_same(x, top) || (is_same(x, top + 1) && grows(x, top)));
        let lower = [left, left + 1].map(|x| is_same(x, top + 1) || (is_same(x, top) && bears(x, top + 1)));
        let filled: usize = (0..)
            .zip(upper.into_iter().chain(lower))
            .map(|(bit, is_filled)| usize::from(is_filled) << bit)
            .sum();
        if let Form::Mass(sheets) | Form::Trunk(sheets) = form(0, 0) {
            let square = around.pos.offset(left, top);
            quads.put(
                tile_of(sheets[filled - 1], square),
                corner_of(square) + TILE_PIXELS as f32 / 2.0,
                style,
            );
        }
    }
}
