//! The open space that the player is in.

use pathfinding::directed::bfs::bfs_reach;

use super::Turn;
use crate::content::BlockId;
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

/// Whether the player is in a room that blocks and doors close, with a wall behind every tile and the player's own among them.
pub(super) fn is_sheltered(turn: &Turn) -> bool {
    const LARGEST: usize = 400;
    let start = turn.middle().tile();
    if !turn.state.built_walls.contains(&start) {
        return false;
    }
    let is_inside = |pos: &TilePos| !turn.world.substance(*pos).bears() && !turn.is_in_door(*pos);
    let room: Vec<TilePos> =
        bfs_reach(start, |pos| pos.side_neighbours().into_iter().filter(is_inside)).take(LARGEST).collect();
    room.len() < LARGEST
        && room.iter().all(|&pos| turn.world.tile(pos).is_some_and(|tile| tile.wall != BlockId::AIR))
}
