//! Merges the pieces of one structure before they go into the world.

use std::collections::BTreeMap;

use super::Piece;
use crate::content::{BlockId, Substance};
use crate::world::{Dice, Landmark, Rect, TilePos};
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
    let mut merged: BTreeMap<TilePos, (BlockId, Option<BlockId>)> = BTreeMap::new();
    for piece in pieces {
        let mut own: BTreeMap<TilePos, (BlockId, Option<BlockId>)> = BTreeMap::new();
        piece.lay(dice, |pos, block, wall| {
            own.insert(pos, (block, wall));
        });
        for (pos, new) in own {
            let old = merged.entry(pos).or_insert(new);
            if precedence[usize::from(new.0.0)] > precedence[usize::from(old.0.0)] {
                *old = new;
            }
        }
    }
    for (pos, (block, wall)) in merged {
        canvas.build(pos, block, wall);
    }
    landmark.area = area_of(pieces).intersection(canvas.bounds());
    canvas.landmarks.push(landmark);
}

pub(super) fn area_of(pieces: &[Piece]) -> Rect {
    pieces.iter().map(Piece::area).reduce(Rect::union).unwrap_or_default()
}
