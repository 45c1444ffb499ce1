//! What several sections have in common.

use crate::motion::{TILE, Vector};
use crate::world::{Rect, TilePos};

pub(super) type Pair = [i32; 2];

/// A variant of an enum is stored as its place in a list that is frozen.
pub(super) fn index_in<T: PartialEq>(list: &[T], value: T) -> u8 {
    list.iter().take_while(|other| **other != value).count() as u8
}

pub(super) fn of_tile(pos: &TilePos) -> Pair {
    [pos.x, pos.y]
}

pub(super) fn of_vector(vector: Vector) -> Pair {
    [vector.x, vector.y]
}

pub(super) fn of_area(area: &Rect) -> [i32; 4] {
    [area.x, area.y, area.width, area.height]
}

pub(super) fn tile_in(bounds: Rect, [x, y]: Pair) -> Option<TilePos> {
    Some(TilePos::new(x, y)).filter(|&pos| bounds.contains(pos))
}

/// A place near the world, or the way from one to another.
pub(super) fn vector_in(bounds: Rect, pair: Pair) -> Option<Vector> {
    let most = ((bounds.width.max(bounds.height) + 64) * TILE).unsigned_abs();
    pair.iter().all(|part| part.unsigned_abs() <= most).then_some(Vector { x: pair[0], y: pair[1] })
}

pub(super) fn sane_area([x, y, width, height]: [i32; 4]) -> Option<Rect> {
    let is_sane = [x, y, width, height].iter().all(|figure| figure.unsigned_abs() < 1 << 20);
    is_sane.then_some(Rect::new(x, y, width, height))
}

/// `None` if there is a value and `read` makes nothing of it.
pub(super) fn if_any<T, U>(value: Option<T>, read: impl FnOnce(T) -> Option<U>) -> Option<Option<U>> {
    value.map_or(Some(None), |value| read(value).map(Some))
}

/// `None` if `read` makes nothing of one of them.
pub(super) fn all_of<T, U>(values: Vec<T>, read: impl FnMut(T) -> Option<U>) -> Option<Vec<U>> {
    values.into_iter().map(read).collect()
}
