//! Merges the pieces of one structure before they go into the world.

use super::Piece;
use crate::content::{BlockId, Substance};
use crate::world::{Dice, Grid, Landmark, Rect};
use crate::worldgen::canvas::Canvas;

/// Builds the pieces and records the landmark, whose area is made to cover them.
///
/// Where pieces overlap, the more passable tile stays. So a wall laid across an older corridor
/// leaves it open, and a corridor that runs into a room cuts its own door.
pub(super) fn build(canvas: &mut Canvas, pieces: &[Piece], mut landmark: Landmark, dice: Dice) {
    let precedence = canvas.table.lookup(|block| match block.substance {
        Substance::Solid => 0,
        Substance::Open | Substance::Liquid => 1,
        Substance::Platform => 2,
        Substance::Ladder => 3,
    });
    let area = area_of(pieces);
    // Each tile with the number of the piece that laid it.
    let mut merged: Grid<Option<(u16, BlockId)>> = Grid::filled(area.width, area.height, None);
    for (number, piece) in (0..).zip(pieces) {
        piece.lay(dice, |pos, block, wall| {
            let place = pos.offset(-area.x, -area.y);
            let yields = |(owner, old): (u16, BlockId)| {
                owner == number || precedence[usize::from(block.0)] > precedence[usize::from(old.0)]
            };
            if merged.get(place).flatten().is_none_or(yields) {
                merged.set(place, Some((number, block)));
                canvas.build(pos, block, wall);
            }
        });
    }
    landmark.area = area.intersection(canvas.bounds());
    canvas.landmarks.push(landmark);
}

pub(super) fn area_of(pieces: &[Piece]) -> Rect {
    pieces.iter().map(Piece::area).reduce(Rect::union).unwrap_or_default()
}
