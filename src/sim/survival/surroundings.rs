//! The open space that the player is in.

use super::Turn;
use crate::world::{Grid, Rect, TilePos};

/// The tiles of `area` that are joined to the player's by a way with nothing solid in it.
pub(super) fn open_within(turn: &Turn, area: Rect) -> Vec<TilePos> {
    let area = area.intersection(turn.world.bounds());
    let mut is_known = Grid::filled(area.width, area.height, false);
    let (mut open, mut waiting) = (Vec::new(), vec![turn.middle().tile()]);
    while let Some(pos) = waiting.pop() {
        let cell = pos.offset(-area.x, -area.y);
        if is_known.get(cell) == Some(false) && !turn.world.is_solid(pos) {
            is_known[cell] = true;
            open.push(pos);
            waiting.extend(pos.side_neighbours());
        }
    }
    open
}
