//! Flood fill.

use crate::world::{Grid, Rect, TilePos};

/// Turns to `fill` every cell of `limit` that is `empty` and joined, side by side, to one of `sources`.
pub(crate) fn flood<T: Copy + PartialEq>(
    cells: &mut Grid<T>,
    sources: Vec<TilePos>,
    limit: Rect,
    empty: T,
    fill: T,
) {
    debug_assert!(empty != fill);
    let limit = limit.intersection(cells.bounds());
    let mut open = sources;
    while let Some(pos) = open.pop() {
        for side in pos.side_neighbours() {
            if limit.contains(side) && cells[side] == empty {
                cells[side] = fill;
                open.push(side);
            }
        }
    }
}
