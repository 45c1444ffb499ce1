//! The parts of the map that the player has seen.

use std::hash::{Hash, Hasher};

use super::Turn;
use super::surroundings::open_within;
use crate::world::{Grid, Rect, TilePos};

/// How far the player sees, in tiles across and down.
const SIGHT: [i32; 2] = [40, 26];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Seen {
    pub cells: Grid<bool>,
    /// It rises whenever more is seen.
    pub count: usize,
}

impl Seen {
    pub const CELL_SIDE: i32 = 8;

    pub fn none_of(bounds: Rect) -> Self {
        let cells = bounds.in_cells_of(Self::CELL_SIDE);
        Self::of(Grid::filled(cells.width, cells.height, false))
    }

    pub fn of(cells: Grid<bool>) -> Self {
        Self { count: cells.cells().iter().filter(|&&is_seen| is_seen).count(), cells }
    }

    pub fn has(&self, pos: TilePos) -> bool {
        self.cells.get(Self::cell_of(pos)) == Some(true)
    }

    fn cell_of(pos: TilePos) -> TilePos {
        TilePos::new(pos.x.div_euclid(Self::CELL_SIDE), pos.y.div_euclid(Self::CELL_SIDE))
    }
}

impl Hash for Seen {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.cells.cells().hash(hasher);
    }
}

/// The eye goes through open space, and a little way into the rock around that.
pub(super) fn look_around(turn: &mut Turn) {
    if !turn.is_due(20) {
        return;
    }
    let (eye, [across, down]) = (turn.middle().tile(), SIGHT);
    let is_in_sight = |pos: &TilePos| {
        ((pos.x - eye.x) * down).pow(2) + ((pos.y - eye.y) * across).pow(2) <= (across * down).pow(2)
    };
    let (open, seen) = (open_within(turn, Rect::around(eye, across, down)), &mut turn.state.seen);
    for pos in open.into_iter().filter(is_in_sight) {
        for cell in [(-3, -3), (3, -3), (-3, 3), (3, 3)].map(|(dx, dy)| Seen::cell_of(pos.offset(dx, dy))) {
            if seen.cells.get(cell) == Some(false) {
                (seen.cells[cell], seen.count) = (true, seen.count + 1);
            }
        }
    }
}
