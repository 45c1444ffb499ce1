//! Finds what rain would fill of a hollow: row by row, until it would spill.

use crate::world::{Grid, Rect, TilePos};

/// A hollow that opens on one that is deeper by more than this has spilled.
const SPILL: i32 = 2;

/// The `empty` cells that a pool with its bottom at `floor` covers. It keeps within `reach` columns of the floor and
/// has `most_rows` above it, and only cells that `hold` bound it.
pub(crate) fn basin<T: Copy + PartialEq>(
    cells: &Grid<T>,
    floor: TilePos,
    [reach, most_rows]: [i32; 2],
    empty: T,
    holds: impl Fn(T) -> bool,
) -> Vec<TilePos> {
    let limit = Rect::new(floor.x - reach, floor.y + 1 - most_rows, 2 * reach + 1, most_rows + SPILL);
    let mut is_filled = Grid::filled(limit.width, limit.height, false);
    let (mut pool, mut open): (Vec<TilePos>, Vec<TilePos>) = (Vec::new(), vec![floor]);
    for level in (limit.y..=floor.y).rev() {
        let settled = pool.len();
        while let Some(pos) = open.pop() {
            let Some(cell) = cells.get(pos).filter(|&cell| !holds(cell)) else { continue };
            if cell != empty || !limit.contains(pos) {
                pool.truncate(settled);
                return pool;
            }
            if !std::mem::replace(&mut is_filled[pos.offset(-limit.x, -limit.y)], true) {
                pool.push(pos);
                open.extend((pos.y > level).then(|| pos.above()));
                open.extend([pos.offset(-1, 0), pos.offset(1, 0), pos.below()]);
            }
        }
        open.extend(pool[settled..].iter().filter(|pos| pos.y == level).map(|pos| pos.above()));
    }
    pool
}

#[cfg(test)]
mod tests {
    use super::*;

    fn poured(drawing: &str, floor: [i32; 2], most_rows: i32) -> String {
        let rows: Vec<&str> = drawing.split(' ').collect();
        let mut cells =
            Grid::from_cells(rows[0].len() as i32, rows.len() as i32, rows.concat().chars().collect());
        for pos in basin(&cells, TilePos::new(floor[0], floor[1]), [9, most_rows], '.', |cell| cell == '#') {
            cells[pos] = '~';
        }
        cells.cells().chunks(rows[0].len()).map(String::from_iter).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn it_rises_to_the_lower_rim() {
        assert_eq!(
            poured("#.... #..#. #..#. ####. ####. ####.", [1, 2], 9),
            "#.... #~~#. #~~#. ####. ####. ####."
        );
    }

    #[test]
    fn it_stops_at_its_depth_and_before_what_would_not_hold_it() {
        assert_eq!(poured("#..# #..# #..# ####", [1, 2], 2), "#..# #~~# #~~# ####");
        assert_eq!(poured("#..# #..! #..# ####", [1, 2], 9), "#..# #..! #~~# ####");
    }
}
